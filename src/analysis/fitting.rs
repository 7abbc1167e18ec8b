//! The pooled fit, or why the tests cannot give one.

use super::assumptions::Flaw;
use super::series::Series;
use crate::error::{Error, Result};
use crate::reliability::evidence::{Evidence, Outcome};
use crate::reliability::growth::{self, GrowthFit, NoGrowth};
use crate::reliability::model::{Growth, Model};
use crate::spec::Spec;
use crate::spec::material::Flaws;
use crate::text::quoted;

pub fn fit(
    spec: &Spec,
    series: &[Series],
    populations: &[Flaw],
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
    Error::gather(populations.iter().enumerate().filter(|(index, _)| !evidence.can_fit(*index)).map(|(index, Flaw { name, .. })| {
        let failures = evidence.count(Outcome::Failed(index));
        let whose = if is_labelled { format!("the origin {} has", quoted(name)) } else { "the data have".into() };
        let message = match failures {
            ..3 => format!("{whose} {failures} failure{}{sources}, and a fit needs at least 3", if failures == 1 { "" } else { "s" }),
            _ => format!("{whose} {failures} failures{sources} that are all equal, so they show no scatter to fit"),
        };
        Err::<(), _>(match is_labelled {
            true => spec.refuse(&format!("material.flaws.{name}"), message, format!("merge it with a like origin by giving both one label in the data, or censor it with `{name}: censor`, which leaves its risk out")),
            false => spec.refuse("material.tests", message, "test more specimens, 30 if possible, and check that the right column is read with all its digits"),
        })
    }))?;
    let growth = if may_fit_growth { choose_growth(spec, &evidence)? } else { Growth::Given(material.crack_growth) };
    let has_threshold = evidence.threshold.0 > 0.0;
    let has_unidentified = evidence.count(Outcome::Unidentified) > 0;
    let model = Model::fit(evidence, growth, spec.content.confidence());
    if has_unidentified
        && model
            .as_ref()
            .and_then(|model| model.posterior.as_ref())
            .is_some_and(|posterior| posterior.effective_draws() < 1000.0)
    {
        let message = "too many fractures have an unidentified origin for the populations to be told apart with a trustworthy bound";
        return Err(spec.refuse("material.flaws", message, "identify more of the origins"));
    }
    let is_open_ended = |model: &Model| {
        model.growth_fit.is_some() && model.posterior.as_ref().is_some_and(|posterior| posterior.is_cut_short())
    };
    if model.as_ref().is_some_and(is_open_ended) {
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

fn choose_growth(spec: &Spec, evidence: &Evidence) -> Result<Growth> {
    let (stated, needs_life) = (spec.content.material.crack_growth, spec.content.life().is_some());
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
