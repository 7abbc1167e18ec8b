//! Each series' own statistics, and its specimens.

use std::sync::Arc;

use indexmap::IndexMap;

use super::comparison;
use super::geometry::describe;
use crate::analysis::fit::Fit;
use crate::analysis::series::Series;
use crate::analysis::study::Study;
use crate::data::specimens::Specimen;
use crate::numeric::probability_of;
use crate::reliability::evidence::{Evidence, Outcome, TestSeries};
use crate::reliability::model::{Growth, Model, UNIT_STRESS};
use crate::results::{Basis, Level, ListedSpecimen, Listing, Standard, Test, TestedPopulation};
use crate::spec::material::StatedSeries;
use crate::statistics::moments::Moments;
use crate::statistics::weibull;
use crate::stress::field::Field;
use crate::units::Stress;

const BASIS_CONFIDENCE: f64 = 0.95;
/// With more specimens than this in all, a long series lists only its extremes and percentiles.
const MOST_LISTED: usize = 1200;
const LONG_SERIES: usize = 60;

fn basis(model: &Model, series: &TestSeries) -> Option<Basis> {
    let model = Model { confidence: BASIS_CONFIDENCE, ..model.clone() };
    let specimen = model.source(&series.fields, series.history(), UNIT_STRESS);
    let stress = |probability: f64| {
        model.bounded(|level, near| model.stress_at_level(&specimen, probability, level, near)).at(Level::Bound)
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
    basis(&Model::fit(evidence, Growth::Given(None), BASIS_CONFIDENCE)?, &alone)
}

fn populations(fit: &Fit, tested: &TestSeries, has_geometry: bool) -> IndexMap<String, TestedPopulation> {
    let history = tested.history();
    let mut all = IndexMap::new();
    for (index, population) in fit.populations.iter().enumerate() {
        let effective_size = has_geometry.then(|| tested.fields[index].size(population.parameters.modulus));
        let characteristic_strength = fit
            .model
            .only(index)
            .strength(&tested.fields[index..=index], history, probability_of(0.0))
            .filter(|_| !tested.is_held());
        all.insert(population.name.clone(), TestedPopulation { effective_size, characteristic_strength });
    }
    all
}

fn listed(specimen: &Specimen, rank: Option<usize>) -> ListedSpecimen {
    let text = |label: &Option<Arc<str>>| label.as_deref().map(str::to_owned);
    ListedSpecimen {
        rank,
        row: specimen.row,
        id: text(&specimen.id),
        strength: specimen.strength,
        load: specimen.load,
        time: specimen.time,
        censored: specimen.censored,
        origin: text(&specimen.origin),
        batch: text(&specimen.batch),
    }
}

fn listing(specimens: &[Specimen], may_abridge: bool) -> Listing {
    const WEAKEST: usize = 25;
    const STRONGEST: usize = 5;
    const STEPS: usize = 20;
    let size = specimens.len();
    if !may_abridge || size <= LONG_SERIES {
        return Listing { is_abridged: false, rows: specimens.iter().map(|specimen| listed(specimen, None)).collect() };
    }
    let mut in_order: Vec<&Specimen> = specimens.iter().collect();
    in_order.sort_by(|a, b| a.strength.0.total_cmp(&b.strength.0));
    let percentiles =
        (1..STEPS).map(|step| step * size / STEPS).chain([size / 1000, size / 100, size - 1 - size / 100]);
    let mut places: Vec<usize> = (0..WEAKEST).chain(percentiles).chain(size - STRONGEST..size).collect();
    places.sort_unstable();
    places.dedup();
    Listing {
        is_abridged: true,
        rows: places.into_iter().map(|place| listed(in_order[place], Some(place + 1))).collect(),
    }
}

pub fn all(study: Study) -> IndexMap<String, Test> {
    let content = &study.spec().content;
    let may_abridge = study.subject.series.iter().map(|series| series.specimens.all.len()).sum::<usize>() > MOST_LISTED;
    let one = |(index, (stated, series)): (usize, (&StatedSeries, &Series))| {
        let sample = &series.sample;
        let pooled = study.governing().into_iter().flat_map(Fit::each).find_map(|fit| Some((fit, fit.tested(index)?)));
        let is_one_population = pooled.is_none_or(|(fit, _)| fit.populations.len() == 1);
        let moments = Moments::of(&sample.failures);
        let test = Test {
            geometry: stated.geometry.as_ref().map(describe),
            is_compression: stated.is_compression(),
            conditions: stated.conditions.iter().cloned().collect(),
            specimens: series.observations.len(),
            failures: series.observations.iter().filter(|one| one.outcome != Outcome::Survived).count(),
            mean: Some(moments.mean).filter(|mean| mean.is_finite()),
            standard_deviation: Some(moments.deviation).filter(|_| sample.failures.len() > 1),
            lowest: sample.failures.first().copied(),
            highest: sample.failures.last().copied(),
            stress_rate: stated.stress_rate,
            is_held: series.is_held(),
            temperature: stated.temperature,
            residual_stress: stated.residual_stress,
            populations: pooled
                .map(|(fit, tested)| populations(fit, tested, stated.geometry.is_some()))
                .unwrap_or_default(),
            standard: Some(sample)
                .filter(|sample| is_one_population && sample.is_complete() && sample.can_be_fitted())
                .and_then(|sample| weibull::two_parameter(sample).ok())
                .map(|law| Standard::of(law, sample.size(), content.confidence())),
            basis: match pooled {
                _ if series.is_held() => None,
                Some((fit, tested)) if !is_one_population || (fit.model.threshold - stated.residual_stress).0 > 0.0 => {
                    basis(&fit.model, tested)
                }
                Some(_) | None => own_basis(series),
            },
            fits: if series.is_held() { Vec::new() } else { comparison::all(sample, content.statistics) },
            reading: series.specimens.reading.clone(),
            listing: listing(&series.specimens.all, may_abridge),
        };
        (stated.name.clone(), test)
    };
    study.subject.tests().enumerate().map(one).collect()
}
