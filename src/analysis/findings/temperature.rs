//! Findings about temperatures that were assumed, or that lie far from the tests.

use super::raised::Raised;
use crate::analysis::fit::Fit;
use crate::analysis::isotherms::SAME_TEMPERATURE;
use crate::analysis::subject::Subject;
use crate::message::{Message, message};
use crate::results::{Code, Results, Temperature};
use crate::spec::growth::ROOM;
use crate::spec::material::StatedSeries;

/// In kelvin.
const FAR_FROM_A_TEST: f64 = 200.0;

pub fn raise(subject: Subject, fit: &Fit, results: &Results, raised: &mut Raised) {
    let tests = &subject.spec.content.material.tests;
    let mut raise = |statement: Message| raised.add(Code::TemperatureAssumed, statement);
    for isotherm in fit.by_temperature.iter().map(|fit| &fit.isotherm) {
        if let Some(&first) =
            isotherm.series.first().filter(|_| isotherm.series.iter().all(|&index| tests[index].temperature.is_none()))
        {
            raise(message!(
                "finding.series_at_room",
                name = &tests[first].name,
                temperature = isotherm.temperature_or_room()
            ));
        }
    }
    for series in tests.iter().filter(|series| series.temperature.is_none() && seems_to_have_one(series)) {
        raise(message!("finding.temperature_not_read", name = &series.name));
    }
    let tested: Vec<Temperature> = fit.each().iter().map(|fit| fit.isotherm.temperature_or_room()).collect();
    // A proof test in the shop is taken to be at room temperature.
    let proof = subject.spec.content.proof_test.as_ref();
    let of_the_test = proof.and_then(|test| test.temperature.or(test.step.is_none().then_some(ROOM)));
    for (temperature, nearest) in of_the_test.into_iter().flat_map(|own| outside([own; 2], &tested)) {
        raise(message!("finding.proof_beyond_the_tests", temperature, nearest));
    }
    let Some(part) = results.part.as_ref().and_then(|part| part.temperature.as_ref()) else { return };
    if let Some(temperature) = fit.assumptions.temperature {
        raise(message!("finding.part_temperature_assumed", temperature));
    }
    outside(part.range, &tested)
        .into_iter()
        .for_each(|(temperature, nearest)| raise(message!("finding.beyond_the_tests", temperature, nearest)));
    if results.life().is_some() {
        // Crack growth with no temperature of its own is taken to be that of the tests.
        let stated = subject.spec.content.material.crack_growth.temperatures();
        let is_undivided = stated.is_empty() && tested.len() > 1;
        outside(part.range, &stated)
            .into_iter()
            .for_each(|(temperature, nearest)| raise(message!("finding.beyond_the_growth", temperature, nearest)));
        is_undivided.then(|| raise(message!("finding.one_growth_for_all")));
    }
    let is_far = |(at, _): &(Temperature, f64)| tested.iter().all(|own| (own.0 - at.0).abs() > FAR_FROM_A_TEST);
    let shares = fit.part.iter().flat_map(|part| part.risk_by_temperature(subject.spec));
    if shares.filter(is_far).map(|(_, share)| share).sum::<f64>() > 0.5 {
        raise(message!("finding.far_from_the_tests"));
    }
}

/// Each end of a range that lies beyond the `known` temperatures, with the nearest of those.
fn outside([low, high]: [Temperature; 2], known: &[Temperature]) -> Vec<(Temperature, Temperature)> {
    let colder = known.first().filter(|first| first.0 - low.0 > SAME_TEMPERATURE).map(|first| (low, *first));
    let hotter = known.last().filter(|last| high.0 - last.0 > SAME_TEMPERATURE).map(|last| (high, *last));
    colder.into_iter().chain(hotter).collect()
}

/// Its text has a number that is no room's, or its rows were selected by a temperature.
fn seems_to_have_one(series: &StatedSeries) -> bool {
    const HOTTEST_ROOM: f64 = 100.0;
    let is_hot = |text: &str| {
        text.split(|c: char| !c.is_ascii_digit())
            .any(|digits| digits.parse().is_ok_and(|number: f64| number >= HOTTEST_ROOM))
    };
    let is_selected = |(column, values): &(String, Vec<String>)| {
        let column = column.to_lowercase();
        (column.starts_with("temp") && !column.starts_with("tempo") || column.contains('°'))
            && values.iter().any(|value| is_hot(value))
    };
    series.conditions.iter().any(|(key, text)| *key == "temperature" && is_hot(text))
        || series.data.filters.iter().any(is_selected)
}
