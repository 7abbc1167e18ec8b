//! Each test series: its specimens, what became of each, and its own statistics.

use std::collections::HashMap;
use std::sync::Arc;

use indexmap::IndexMap;

use super::results::{Basis, Test, TestedPopulation};
use super::study::Study;
use crate::data::request::Origin;
use crate::data::specimens::{self, Specimen, Specimens};
use crate::error::{Problem, Result};
use crate::reliability::evidence::{Evidence, Observation, Outcome, TestSeries};
use crate::reliability::history::History;
use crate::reliability::model::{Growth, Model};
use crate::reliability::probability_of;
use crate::spec::material::Flaws;
use crate::spec::{self, Spec};
use crate::statistics::catalogue::fit_all;
use crate::statistics::moments::Moments;
use crate::statistics::pivots::Standard;
use crate::statistics::sample::Sample;
use crate::statistics::weibull;
use crate::stress::field::Field;
use crate::text::{folded, listed, quoted};
use crate::units::Stress;

pub struct Series {
    pub specimens: Specimens,
    /// In the order of the specimens.
    pub observations: Arc<[Observation]>,
    /// Fractures from every population together.
    pub sample: Sample,
}

impl Series {
    pub fn read(spec: &Spec, series: &spec::material::Series) -> Result<Self> {
        let (key, material) = (format!("{}.data", series.key), &spec.content.material);
        let shape = series.geometry.as_ref().and_then(|geometry| geometry.shape());
        let specimens = specimens::read(&series.data, shape, &spec.inputs)
            .map_err(|error| error.map(|problem| spec.place(&key, problem)))?;
        let at_specimen = |specimen: &Specimen, problem: Problem| match &series.data.origin {
            Origin::File(path) => problem.in_file(&spec.inputs.display(path)).at(format!("row {}", specimen.row)),
            Origin::Inline(_) => spec.place(&format!("{key}.values[{}]", specimen.row - 1), problem),
        };
        let labels = match &material.flaws {
            Flaws::ByOrigin(labels) if !series.is_compression() => &labels[..],
            _ => &[],
        };
        let populations = || labels.iter().filter(|(_, kind)| kind.is_some()).map(|(label, _)| label);
        let outcome_of = |label: &String| {
            populations().position(|population| population == label).map_or(Outcome::Survived, Outcome::Failed)
        };
        let outcomes: HashMap<String, Outcome> =
            labels.iter().map(|(label, _)| (folded(label), outcome_of(label))).collect();
        let observe = |specimen: &Specimen| {
            let outcome = match &specimen.origin {
                _ if specimen.censored => Outcome::Survived,
                Some(origin) if !labels.is_empty() => *outcomes.get(&folded(origin)).ok_or_else(|| {
                    let hint = format!(
                        "add it there as `volume`, `surface` or `censor`, or correct it to one of {}",
                        listed(labels.iter().map(|(label, _)| label))
                    );
                    at_specimen(
                        specimen,
                        Problem::new(format!("the origin {} is not in `material.flaws`", quoted(origin)), hint),
                    )
                })?,
                _ if populations().count() > 1 => Outcome::Unidentified,
                _ => Outcome::Failed(0),
            };
            if outcome != Outcome::Survived
                && !series.is_compression()
                && specimen.strength.0 <= material.threshold.0 * (1.0 + 1e-6)
            {
                let message = format!(
                    "this specimen broke at {} MPa, which is not above the `threshold` of {} MPa",
                    specimen.strength.0, material.threshold.0
                );
                return Err(at_specimen(specimen, Problem::new(message, "lower `material.threshold`, or remove it")));
            }
            Ok(Observation { strength: specimen.strength, outcome })
        };
        let observations: Arc<[Observation]> = specimens.all.iter().map(observe).collect::<Result<_, _>>()?;
        let sample = Sample::new(observations.iter().map(|one| (one.strength.0, one.outcome != Outcome::Survived)));
        if series.is_compression() && !sample.can_be_fitted() {
            return Err(spec.refuse(
                &key,
                "a series in compression needs at least 3 failures that are not all equal",
                "add specimens, or remove the series",
            ));
        }
        Ok(Self { specimens, observations, sample })
    }
}

/// The stresses that 99 % and 90 % of a series' specimens survive, at 95 % confidence.
fn basis(model: &Model, series: &TestSeries) -> Option<Basis> {
    let model = Model { confidence: 0.95, ..model.clone() };
    let stress = |probability: f64| {
        model
            .stress_at(|stress| model.loading(&series.fields, History::of_test(series.rate), stress), probability)
            .bound
    };
    Some(Basis { a: stress(0.01)?, b: stress(0.1)? })
}

/// A series by itself, as one two-parameter population.
fn own_basis(series: &Series) -> Option<Basis> {
    let alone = TestSeries {
        fields: vec![Arc::new(Field::of_unit_size())],
        rate: None,
        observations: series.observations.clone(),
    };
    let evidence = Some(Evidence { series: vec![alone.clone()], threshold: Stress(0.0) })
        .filter(|evidence| evidence.can_fit(0))?;
    basis(&Model::fit(evidence, Growth::Given(None), 0.95)?, &alone)
}

/// The stress at which one population alone would break 63.2 % of the specimens.
pub fn characteristic_strength(model: &Model, series: &TestSeries, population: usize) -> Option<f64> {
    let fields = &series.fields[population..=population];
    model.only(population).strength(fields, History::of_test(series.rate), probability_of(0.0))
}

pub fn summarise(spec: &Spec, all: &[Series], study: Option<&Study>) -> IndexMap<String, Test> {
    let summary = |(index, (stated, series)): (usize, (&spec::material::Series, &Series))| {
        let (sample, pooled) = (&series.sample, study.and_then(|study| Some((study, study.tested(index)?))));
        let moments = Moments::of(&sample.failures);
        let populations = pooled.iter().flat_map(|(study, tested)| {
            study.names.iter().enumerate().map(|(population, name)| {
                let effective_size = stated
                    .geometry
                    .as_ref()
                    .map(|_| tested.fields[population].size(study.model.populations[population].modulus));
                (
                    name.clone(),
                    TestedPopulation {
                        effective_size,
                        characteristic_strength: characteristic_strength(&study.model, tested, population),
                    },
                )
            })
        });
        let is_simple = pooled.is_none_or(|(study, _)| study.names.len() == 1);
        let test = Test {
            specimens: sample.size(),
            failures: sample.failures.len(),
            mean: Some(moments.mean).filter(|mean| mean.is_finite()),
            standard_deviation: Some(moments.deviation).filter(|_| sample.failures.len() > 1),
            stress_rate: stated.stress_rate,
            populations: populations.collect(),
            standard: weibull::two_parameter(sample)
                .ok()
                .filter(|_| is_simple && sample.is_complete() && sample.can_be_fitted())
                .map(|law| Standard::of(law, sample.size(), spec.content.confidence())),
            basis: match pooled {
                Some((study, tested)) if !is_simple || study.model.threshold.0 > 0.0 => basis(&study.model, tested),
                _ => own_basis(series),
            },
            fits: fit_all(sample, spec.content.statistics),
            reading: series.specimens.reading.clone(),
        };
        (stated.name.clone(), test)
    };
    spec.content.material.tests.iter().zip(all).enumerate().map(summary).collect()
}
