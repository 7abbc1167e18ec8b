//! The pooled fit, or why the tests cannot give one.

use std::sync::Arc;

use super::assumptions::{AssumedPopulation, Assumptions};
use super::body::Focus;
use super::fields::fields_of;
use super::obstacle::{Obstacle, Refusal};
use super::series::Series;
use super::subject::Subject;
use crate::error::{Error, Result};
use crate::reliability::evidence::{Evidence, Outcome, TestSeries};
use crate::reliability::growth::{self, GrowthFit, NoGrowth};
use crate::reliability::model::{Growth, Model, StrengthData};
use crate::spec::Spec;
use crate::spec::geometry::Geometry;
use crate::spec::material::Flaws;
use crate::text::quoted;

/// With fewer draws' worth than this, a sampled bound is too noisy.
const FEWEST_EFFECTIVE_DRAWS: f64 = 1000.0;

/// The spec's series that are in tension.
pub fn pooled(spec: &Spec) -> Vec<usize> {
    let tests = &spec.content.material.tests;
    (0..tests.len()).filter(|&index| !tests[index].is_compression()).collect()
}

/// The tests or the datasheet, fitted. Crack growth is fitted only if `may_fit_growth`.
pub fn fit_model(subject: Subject, assumptions: &Assumptions, may_fit_growth: bool) -> Result<Model, Refusal> {
    let Subject { spec, series, bodies } = subject;
    let material = &spec.content.material;
    let specimen_fields = |index: usize, geometry: &Option<Geometry>| {
        let fields = fields_of(spec, &bodies.specimens[index], assumptions, Focus::default())?;
        match geometry.as_ref().filter(|_| !fields.iter().all(|field| field.has_tension())) {
            Some(geometry) => Err(Refusal {
                obstacle: Obstacle::NoFit,
                error: spec.refuse(
                    &geometry.key,
                    "the flaws of these specimens see no tension",
                    "check the stresses, and `material.flaws`",
                ),
            }),
            None => Ok(fields),
        }
    };
    if let Some(sheet) = &material.datasheet {
        let data = StrengthData::Datasheet {
            field: specimen_fields(0, &sheet.geometry)?.remove(0),
            characteristic_strength: sheet.characteristic_strength,
            specimens: sheet.specimens,
        };
        let confidence = spec.content.confidence();
        return Ok(Model::of_datasheet(sheet.modulus, data, assumptions.threshold, material.crack_growth, confidence));
    }
    let pooled = pooled(spec);
    let mut evidence = Evidence { series: Vec::new(), threshold: assumptions.threshold };
    for &index in &pooled {
        let is_alike = |other: usize| Arc::ptr_eq(&bodies.specimens[other], &bodies.specimens[index]);
        let fields = match pooled.iter().zip(&evidence.series).find(|(other, _)| is_alike(**other)) {
            Some((_, alike)) => alike.fields.clone(),
            None => specimen_fields(index, &material.tests[index].geometry)?,
        };
        let observations = assumptions.observations[index].clone();
        evidence.series.push(TestSeries { fields, rate: material.tests[index].stress_rate, observations });
    }
    fit_tests(spec, series, &assumptions.populations, evidence, may_fit_growth)
        .map_err(|error| Refusal { obstacle: Obstacle::NoFit, error })
}

fn fit_tests(
    spec: &Spec,
    series: &[Series],
    populations: &[AssumedPopulation],
    evidence: Evidence,
    may_fit_growth: bool,
) -> Result<Model> {
    let material = &spec.content.material;
    let is_labelled = matches!(material.flaws, Flaws::ByOrigin(_));
    if is_labelled && !series.iter().any(|series| series.specimens.has_origins) {
        return Err(spec.refuse(
            "material.flaws",
            "`flaws` names origins, but no series has a column of them",
            "name that column with `origin` under `data`, or write `flaws: volume` or `flaws: surface`",
        ));
    }
    let sources = crate::text::listed(series.iter().filter_map(|series| series.specimens.reading.file.as_ref()));
    let sources = if sources.is_empty() { String::new() } else { format!(" in {sources}") };
    let refuse = |(index, AssumedPopulation { name, .. }): (usize, &AssumedPopulation)| {
        let failures = evidence.count(Outcome::Failed(index));
        let whose = if is_labelled { format!("the origin {} has", quoted(name)) } else { "the data have".into() };
        let message = match failures {
            1 => format!("{whose} 1 failure{sources}, and a fit needs at least 3"),
            0 | 2 => format!("{whose} {failures} failures{sources}, and a fit needs at least 3"),
            _ => format!("{whose} {failures} failures{sources} that are all equal, so they show no scatter to fit"),
        };
        Err::<(), _>(if is_labelled {
            let hint = format!(
                "merge it with a like origin by giving both one label in the data, or censor it with `{name}: censor`, which leaves its risk out"
            );
            spec.refuse(&format!("material.flaws.{name}"), message, hint)
        } else {
            let hint =
                "test more specimens, 30 if possible, and check that the right column is read with all its digits";
            spec.refuse("material.tests", message, hint)
        })
    };
    Error::gather(populations.iter().enumerate().filter(|(index, _)| !evidence.can_fit(*index)).map(refuse))?;
    let growth = if may_fit_growth { choose_growth(spec, &evidence)? } else { Growth::Given(material.crack_growth) };
    let has_threshold = evidence.threshold.0 > 0.0;
    let has_unidentified = evidence.count(Outcome::Unidentified) > 0;
    let model = Model::fit(evidence, growth, spec.content.confidence());
    if has_unidentified
        && model
            .as_ref()
            .and_then(|model| model.posterior.as_ref())
            .is_some_and(|posterior| posterior.effective_draws() < FEWEST_EFFECTIVE_DRAWS)
    {
        let message = "too many fractures have an unidentified origin for the populations to be told apart with a trustworthy bound";
        return Err(spec.refuse("material.flaws", message, "identify more of the origins"));
    }
    if model.as_ref().is_some_and(leaves_growth_open) {
        return Err(spec.refuse(
            "material.tests",
            "these series do not fix the crack growth well enough for a bound",
            "test at slower values of `stress_rate`, or more specimens; or state `material.crack_growth`",
        ));
    }
    let message = "the likelihood has no maximum for a modulus between 0.05 and 100 000";
    model.ok_or_else(|| match has_threshold {
        true => spec.refuse(
            "material.threshold",
            format!("{message}: above this threshold the strengths scatter more than any modulus allows"),
            "lower the threshold or remove it, or test more specimens",
        ),
        false => spec.refuse("material.tests", message, "check the values and their units, and the geometries"),
    })
}

/// Whether the weight of a fitted crack growth runs off its grid, or down a ridge and away from the best fit. A low
/// exponent is not the worst case for every load, so a bound that neglects the best fit can be optimistic.
fn leaves_growth_open(model: &Model) -> bool {
    const LEAST_WEIGHT_ABOVE_THE_BEST: f64 = 0.1;
    let (Some(_), Some(best), Some(posterior)) = (&model.growth_fit, model.growth, &model.posterior) else {
        return false;
    };
    let high_exponent =
        || posterior.growth_quantile(|drawn| drawn.unwrap_or(best).exponent, 1.0 - LEAST_WEIGHT_ABOVE_THE_BEST);
    posterior.is_cut_short() || (posterior.is_widened && high_exponent() < best.exponent)
}

fn choose_growth(spec: &Spec, evidence: &Evidence) -> Result<Growth> {
    let stated = spec.content.material.crack_growth;
    let needs_life = spec.content.life().is_some();
    if stated.is_some() || !growth::can_fit(evidence) {
        return Ok(Growth::Given(stated));
    }
    let refuse = |message: String, cure: &str| {
        Err(spec.refuse("material.tests", message, format!("{cure}; or state `material.crack_growth`")))
    };
    if evidence.populations() > 1 || evidence.threshold.0 > 0.0 {
        let message = "crack growth is fitted only for one flaw population with no threshold";
        return if needs_life {
            refuse(message.into(), "fit it in a spec that has no threshold and censors the other origins")
        } else {
            Ok(Growth::Given(None))
        };
    }
    match GrowthFit::new(evidence) {
        Ok(fit) => Ok(Growth::Fitted(fit)),
        Err(NoGrowth::WithinScatter { .. }) if !needs_life => Ok(Growth::Given(None)),
        Err(NoGrowth::WithinScatter { slope }) => refuse(
            format!(
                "strength does not rise with stress rate by more than its scatter (the log–log slope is {slope:.4}), so no crack-growth exponent can be fitted"
            ),
            "test over a wider range of `stress_rate`, or more specimens",
        ),
        Err(NoGrowth::DoesNotRise { slope }) => refuse(
            format!(
                "strength does not rise with stress rate (the log–log slope is {slope:.4}); slow crack growth would make it rise, as a faster test leaves cracks less time"
            ),
            "check each `stress_rate` and its unit, and that the series differ in nothing else",
        ),
        Err(NoGrowth::TooSteep) => refuse(
            "strength rises with stress rate faster than any crack-growth exponent of 3 or more explains".into(),
            "check each `stress_rate` and its unit",
        ),
        Err(NoGrowth::InertIsNotStronger) => refuse(
            "the series with no `stress_rate` is taken as inert, but is no stronger than those tested at a rate".into(),
            "give it its `stress_rate`, or remove it",
        ),
    }
}
