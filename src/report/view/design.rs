//! The part, its proof test and its life.

use serde_json::{Value, json};

use super::{interval, scaling};
use crate::analysis::part::as_load;
use crate::analysis::results::{Alternative, Part};
use crate::analysis::study::{TYPICAL_POISSON_RATIO, goal, lacks_poisson_ratio};
use crate::reliability::Bounded;
use crate::reliability::design::Design;
use crate::reliability::history::Pace;
use crate::report::Context;
use crate::units::display::{Round, count, decimals, percent, risk, significant, stated, stated_percent, with_unit};
use crate::units::{Dimension, SECONDS_PER_YEAR, Stress, StressRate};

/// Longer lives are not printed as numbers: nothing is known about a million years.
const LONGEST_LIFE: f64 = 1e6 * SECONDS_PER_YEAR;

impl Context<'_> {
    fn allowable(&self, stress: Option<Bounded>) -> Option<Value> {
        stress.map(|stress| self.pair(stress, |stress| self.style.stress(stress, Round::Down)))
    }

    fn load_dimension(&self) -> Option<Dimension> {
        Some(self.content().part.as_ref()?.geometry.load_law()?.dimension)
    }

    fn allowable_load(&self, load: Option<Bounded>) -> Option<Value> {
        load.zip(self.load_dimension())
            .map(|(load, dimension)| self.pair(load, |load| self.style.measure(load, dimension, 4, Round::Down)))
    }

    fn load(&self, load: Option<f64>) -> Option<String> {
        load.zip(self.load_dimension()).map(|(load, dimension)| self.style.given(load, dimension))
    }

    fn life(&self, seconds: f64) -> String {
        // A life goes as the twentieth power of the stress, so a third digit would mean nothing.
        let text = self.style.duration_to(seconds.min(LONGEST_LIFE), 2, Round::Down);
        if seconds > LONGEST_LIFE { format!(">\u{a0}{text}") } else { text }
    }
}

/// A risk too small for a float is not zero; only one that the model rules out is.
fn probability(context: &Context, probability: Bounded, can_be_zero: bool) -> Value {
    context.pair(probability, |p| {
        if p < 1e-99 && !(can_be_zero && p == 0.0) {
            format!("<\u{a0}{}", crate::units::display::power_of_ten(-99))
        } else {
            risk(p)
        }
    })
}

/// As many digits as it takes to show that a share is not quite all.
fn yield_percent(share: f64) -> String {
    percent(share.min(1.0 - 1e-7), (2.0 - (1.0 - share).log10().ceil()).clamp(3.0, 6.0) as usize, Round::Down)
}

fn margin(allowable: f64, stress: f64) -> String {
    let tenths = ((allowable / stress - 1.0) * 1000.0 + 1e-9).floor() / 10.0;
    let number =
        if tenths.abs() < 100.0 { decimals(tenths, 1) } else { crate::units::display::rounded(tenths, 3, Round::Down) };
    with_unit(format!("{}{number}", if tenths >= 0.0 { "+" } else { "" }), "%")
}

pub fn part(context: &Context) -> Option<Value> {
    let (assessment, style) = (context.assessment, context.style);
    let (part, stated_part, study, design) = (
        assessment.results.part.as_ref()?,
        context.content().part.as_ref()?,
        assessment.study()?,
        assessment.design()?,
    );
    let (level, target) = (study.model.governing(), context.content().target());
    let mut probabilities: Vec<f64> = [1e-2, 1e-4, 1e-6, 1e-8]
        .into_iter()
        .filter(|&p| target.is_none_or(|target| (target / p - 1.0).abs() > 1e-9))
        .chain(target)
        .collect();
    probabilities.sort_by(|a, b| b.total_cmp(a));
    let law = stated_part.geometry.load_law();
    let allowables = probabilities.into_iter().map(|p| {
        let known = part.allowable_stress.filter(|_| Some(p) == target);
        let stress = known.unwrap_or_else(|| goal(&assessment.spec, &assessment.studies, p).map(|goal| goal.varied(Design::unproved).allowable_stress()).unwrap_or_default());
        let load = as_load(Some(stress), law);
        json!({"probability": stated(p), "is_target": Some(p) == target, "stress": context.allowable(Some(stress)), "load": context.allowable_load(load)})
    });
    let flaw = |(name, size): (&String, &Option<crate::units::Length>)| {
        size.map(|size| json!({"population": name, "size": style.measure(size.0, Dimension::Length, 3, Round::Down)}))
    };
    let duty = design
        .duty
        .blocks
        .iter()
        .map(|block| json!({"level": stated_percent(block.level), "share": stated_percent(block.share)}));
    let row = |name_key: &str, name: Value, alternative: &Alternative| match alternative {
        Alternative::Unavailable { unavailable } => {
            json!({name_key: name, "unavailable": context.say(unavailable.clone())})
        }
        Alternative::Computed { allowable_stress, failure_probability, verdict } => {
            json!({name_key: name, "unavailable": null, "allowable_stress": context.allowable(Some(*allowable_stress)), "failure_probability": probability(context, *failure_probability, true), "verdict": verdict})
        }
    };
    let criteria = part.criteria.iter().flatten().map(|(key, alternative)| row("criterion", json!(key), alternative));
    let alternatives = part.alternatives.iter().map(|(name, alternative)| row("name", json!(name), alternative));
    let lacks_ratio =
        assessment.studies.iter().any(|study| lacks_poisson_ratio(assessment.subject(), &study.assumptions));
    Some(json!({
        "name": stated_part.name,
        "geometry": context.geometry(&stated_part.geometry),
        "stress": style.quantity(part.stress),
        "load": context.load(part.load),
        "life": design.life.map(|life| style.duration(life.0, Round::Down)),
        "duty": duty.collect::<Vec<_>>(),
        "cycle_ratio": design.duty.cycle_ratio.map(stated),
        "duty_factor": study.model.growth.map(|growth| design.duty.severity(growth.exponent)).filter(|severity| *severity != 1.0).map(|severity| significant(severity, 4)),
        "allowable_stress": context.allowable(part.allowable_stress),
        "allowable_load": context.allowable_load(part.allowable_load),
        "allowable_life": part.allowable_life.map(|life| context.pair(life, |life| context.life(life))),
        "failure_probability": probability(context, part.failure_probability, study.model.threshold.0 > 0.0),
        "margin": assessment.results.deciding().and_then(|(allowable, _)| allowable.at(level)).map(|allowable| margin(allowable, part.stress.0)),
        "allowables": allowables.collect::<Vec<_>>(),
        "worked": scaling::allowable(context, study, design),
        "critical_flaw_sizes": part.critical_flaw_size.iter().filter_map(flaw).collect::<Vec<_>>(),
        "specimens_needed": part.specimens_needed.map(count),
        "proof_stress_needed": part.proof_stress_needed.map(|stress| style.stress(stress.0, Round::Up)),
        "proof_yield": part.proof_stress_needed.map(|stress| yield_percent(design.yield_at(stress))),
        "criteria": criteria.collect::<Vec<_>>(),
        "alternatives": alternatives.collect::<Vec<_>>(),
        "assumed_poisson_ratio": lacks_ratio.then(|| stated(TYPICAL_POISSON_RATIO)),
        "mesh": mesh(context, part),
        "hot_spots": hot_spots(context, part),
    }))
}

fn mesh(context: &Context, part: &Part) -> Option<Value> {
    let mesh = part.mesh.as_ref()?;
    Some(json!({
        "elements": count(mesh.elements),
        "element_types": mesh.element_types,
        "boundary_cells": (mesh.boundary_cells > 0).then(|| count(mesh.boundary_cells)),
        "elements_of_other_materials": (mesh.elements_of_other_materials > 0).then(|| count(mesh.elements_of_other_materials)),
        "field": mesh.field,
        "step": mesh.step,
        "peak_stress_in_file": context.style.stress(mesh.peak_stress_in_file.0, Round::Nearest),
        "is_rescaled": mesh.peak_stress_in_file != part.stress,
        "integration_points": count(mesh.integration_points),
        "integration_error": percent(mesh.integration_error.max(1e-5), 1, Round::Up),
    }))
}

fn hot_spots(context: &Context, part: &Part) -> Vec<Value> {
    let unit = context.style.factor(Dimension::Length);
    let reach = part
        .hot_spots
        .iter()
        .flatten()
        .flat_map(|spot| spot.position)
        .flatten()
        .fold(1e-9, |reach: f64, coordinate| reach.max(coordinate.abs() / unit));
    let places = (3.0 - reach.log10().floor()).clamp(0.0, 9.0);
    // Adding zero turns −0 into 0.
    let coordinate =
        |value: f64| decimals((value / unit * 10f64.powf(places)).round() / 10f64.powf(places) + 0.0, places as usize);
    let spot = |spot: &crate::analysis::results::HotSpot| json!({"element": spot.element.to_string(), "position": spot.position.map(|position| position.map(coordinate)), "stress": context.bare_stress(spot.stress.0), "share": percent(spot.share.min(1.0), 2, Round::Nearest)});
    part.hot_spots.iter().flatten().map(spot).collect()
}

pub fn proof_test(context: &Context) -> Option<Value> {
    let (test, stated_test, design, style) = (
        context.assessment.results.proof_test.as_ref()?,
        context.content().proof_test.as_ref()?,
        context.assessment.design()?,
        context.style,
    );
    let (proof, level) = (design.proof?, design.model.governing());
    let cycle = proof.cycle();
    let time_of = |pace: Pace| match pace {
        Pace::Duration(time) => Some(style.duration(time.0, Round::Nearest)),
        Pace::Rate(_) => None,
    };
    // Each end rounds inwards.
    let unloading_range = test.unloading_rates.map(|[slowest, fastest]| {
        let rate = |rate: Option<StressRate>, round| rate.map(|rate| style.measure(rate.0, Dimension::StressRate, 3, round));
        let time = |rate: Option<StressRate>, round| rate.map(|rate| style.duration_to(test.stress.0 / rate.0, 3, round));
        json!({"slowest": rate(slowest, Round::Up), "fastest": rate(fastest, Round::Down), "longest": time(slowest, Round::Down), "shortest": time(fastest, Round::Up)})
    });
    let revised = test.revised.map(|revised| {
        json!({"stress": style.stress(revised.stress.0, Round::Up), "unloading_rate": style.quantity(revised.unloading_rate), "yield": yield_percent(revised.survival_probability)})
    });
    let required = test.required_stress.and_then(|required| required.at(level));
    let guarantee = test.guarantee.map(|guarantee| {
        json!({
            "stress": guarantee.stress.map(|stress| style.stress(stress.0, Round::Up)),
            "slowest_unloading_rate": guarantee.slowest_unloading_rate.map(|rate| style.measure(rate.0, Dimension::StressRate, 3, Round::Up)),
        })
    });
    Some(json!({
        "stress": style.quantity(test.stress),
        "load": context.load(test.load),
        "ratio": significant(test.stress.0 / design.stress.0, 3),
        "step": stated_test.step,
        "is_inert": stated_test.is_inert,
        "cycle": cycle.map(|cycle| json!({
            "loading_rate": test.loading_rate.map(|rate| style.quantity(rate)),
            "loading_time": cycle.loading.and_then(time_of),
            "hold": (cycle.hold.0 > 0.0).then(|| style.duration(cycle.hold.0, Round::Nearest)),
            "unloading_rate": test.unloading_rate.map(|rate| style.quantity(rate)),
            "unloading_time": time_of(cycle.unloading),
        })),
        "unloading_range": unloading_range,
        "revised": revised,
        "worst_plane": Some(design.ln_worst_plane().exp()).filter(|ratio| *ratio > 1.0005).map(|ratio| significant(ratio, 4)),
        "survival_if_loaded_slowly": test.survival_if_loaded_slowly.map(|survival| context.pair(survival, yield_percent)),
        "survival_probability": context.pair(test.survival_probability, yield_percent),
        "failure_probability_after": probability(context, test.failure_probability_after, true),
        "allowable_stress": context.allowable(test.allowable_stress),
        "allowable_load": context.allowable_load(test.allowable_load),
        "allowable_life": test.allowable_life.map(|life| context.pair(life, |life| context.life(life))),
        "required_stress": test.required_stress.map(|required| context.pair(required, |stress| style.stress(stress, Round::Up))),
        "required_yield": required.map(|stress| yield_percent(design.yield_at(Stress(stress)))),
        "unreached_share": test.unreached_share.map(|share| percent(share, 3, Round::Up)),
        "strength_needed": test.strength_needed.map(|stress| style.stress(stress.0, Round::Nearest)),
        "minimum_strength": test.minimum_strength.map(|stress| style.stress(stress.0, Round::Down)),
        "minimum_life": test.minimum_life.map(|life| context.life(life.0)),
        "guarantee": guarantee,
    }))
}

pub fn crack_growth(context: &Context) -> Option<Value> {
    let growth = context.assessment.results.crack_growth?;
    let fastest = context.assessment.study()?.model.growth?.fastest_rate;
    Some(json!({
        "fitted": growth.fitted,
        "exponent": if growth.fitted { significant(growth.exponent, 3) } else { stated(growth.exponent) },
        "exponent_interval": growth.exponent_interval.map(|ends| interval(ends, 3)),
        "b": growth.b.map(|b| if growth.fitted { context.style.measure(b.0, Dimension::GrowthConstant, 2, Round::Nearest) } else { context.style.quantity(b) }),
        "fastest_rate": fastest.map(|rate| context.style.quantity(rate)),
    }))
}
