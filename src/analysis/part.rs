//! The part's figures, its proof test and the verdict.

use std::f64::consts::PI;

use super::alternatives::{Comparison, verdict};
use super::assumptions::Subject;
use super::hot_spots;
use super::results::{self, Alternative, Guarantee, Results, RevisedTest, Verdict};
use super::study::{Study, goal};
use crate::error::Result;
use crate::reliability::design::{Design, Proof};
use crate::reliability::goal::Goal;
use crate::reliability::history::{Pace, ProofCycle};
use crate::reliability::{Bounded, Level};
use crate::stress::FlawKind;
use crate::stress::shape::LoadLaw;
use crate::units::display::{Round, round_to};
use crate::units::{Dimension, Length, Stress, StressRate, Time, Toughness};

/// With no loading rate or time, the yield is also judged for a ramp this long.
pub const ASSUMED_LOADING_TIME: Time = Time(10.0);

/// A revised test that fewer parts survive is not offered.
const LEAST_USEFUL_YIELD: f64 = 0.01;

/// (K/(Yσ))²/π
pub fn critical_flaw_size(toughness: Toughness, kind: FlawKind, stress: Stress) -> Length {
    let shape_factor = if kind == FlawKind::Surface { 1.12 } else { 1.0 };
    Length((toughness.0 / (shape_factor * stress.0)).powi(2) / PI)
}

pub fn as_load(stress: Option<Bounded>, law: Option<LoadLaw>) -> Option<Bounded> {
    stress.zip(law).map(|(stress, law)| stress.map(|stress| law.load(Stress(stress))))
}

/// `studies` are those of the stated assumptions, the governing one first. Whatever a user could feed back holds under all.
pub fn assess(subject: Subject, studies: &[Study], results: &mut Results) -> Result<()> {
    let Subject { spec, .. } = subject;
    let Some((study, (geometry, body))) = studies.first().zip(subject.part()) else { return Ok(()) };
    let Some(design) = study.design(spec) else { return Ok(()) };
    let (model, law) = (design.model, geometry.load_law());
    let target = spec.content.target();
    let goal = target.and_then(|target| goal(spec, studies, target));
    let unproved = goal.as_ref().map(|goal| goal.varied(Design::unproved));
    let allowable_stress = unproved.as_ref().map(Goal::allowable_stress);
    let failure_probability = design.unproved().failure_probability();
    results.proof_test = design.proof.map(|proof| proof_test(subject, studies, design, proof, goal.as_ref()));
    let deciding = results.proof_test.as_ref().map_or(failure_probability, |proof| proof.failure_probability_after);
    results.verdict = target.map(|target| verdict(deciding, model.governing(), target));
    let missed = goal.as_ref().filter(|_| results.verdict == Some(Verdict::Fail));
    let stated_count = spec.content.material.datasheet.as_ref().and_then(|sheet| sheet.specimens);
    let tested = model.evidence().map(|evidence| evidence.observations().count()).or(stated_count);
    let toughness = spec.content.material.constants.fracture_toughness;
    let names = || study.names.iter().cloned();
    let sizes = design.fields.iter().zip(&model.populations).map(|(field, population)| field.size(population.modulus));
    let flaw_sizes =
        study.kinds.iter().map(|&kind| toughness.map(|toughness| critical_flaw_size(toughness, kind, design.stress)));
    let mut part = results::Part {
        stress: design.stress,
        load: law.map(|law| law.load(design.stress)),
        effective_size: names().zip(sizes).collect(),
        critical_flaw_size: names().zip(flaw_sizes).collect(),
        allowable_stress,
        allowable_load: as_load(allowable_stress, law),
        failure_probability,
        allowable_life: unproved.filter(|_| model.growth.is_some()).map(|goal| goal.allowable_life()),
        specimens_needed: missed.zip(tested).and_then(|(goal, tested)| goal.specimens_needed(tested)),
        proof_stress_needed: missed
            .filter(|_| design.proof.is_none() && study.knows_inert_strength())
            .and_then(|goal| goal.required_proof_stress().at(model.governing()))
            .map(Stress),
        criteria: None,
        alternatives: Default::default(),
        mesh: body.mesh().map(|body| hot_spots::describe(body, study)),
        hot_spots: hot_spots::find(body, study, design),
    };
    if let Some((target, verdict)) = target.zip(results.verdict) {
        let allowable_stress = results.proof_test.as_ref().map_or(allowable_stress, |proof| proof.allowable_stress);
        let stated = Alternative::Computed {
            allowable_stress: allowable_stress.unwrap_or_default(),
            failure_probability: deciding,
            verdict,
        };
        let comparison = Comparison { subject, studies, target };
        part.criteria = comparison.criteria(&stated)?;
        part.alternatives = comparison.alternatives()?;
    }
    results.part = Some(part);
    Ok(())
}

fn proof_test(
    subject: Subject,
    studies: &[Study],
    design: Design,
    proof: Proof,
    goal: Option<&Goal>,
) -> results::ProofTest {
    let (model, cycle) = (design.model, proof.cycle());
    let law = subject.part().and_then(|(geometry, _)| geometry.load_law());
    let allowable_stress = goal.map(Goal::allowable_stress);
    let required_stress = goal.filter(|goal| !goal.varied(Design::unproved).is_met()).map(Goal::required_proof_stress);
    let ln_share = model.ln_risk(&design.loading(), Level::Estimate)
        - model.ln_risk(&design.unproved().loading(), Level::Estimate);
    // In another load case each point has a guarantee of its own.
    let is_like_service = design.fields.iter().all(|field| field.proof_case.is_none());
    let designs: Vec<Design> = studies.iter().filter_map(|study| study.design(subject.spec)).collect();
    let worst = |figure: &dyn Fn(Design) -> Option<f64>, worse: fn(f64, f64) -> f64| {
        designs.iter().map(|&design| figure(design)).reduce(|a, b| Some(worse(a?, b?))).flatten()
    };
    let slowest_unloading = worst(&|design| Some(design.slowest_unloading()?.0), f64::max).filter(|_| cycle.is_some());
    let is_hopeless = required_stress.is_some_and(|required| required.at(model.governing()).is_none());
    let slowly_loaded =
        proof.with_cycle(|cycle| ProofCycle { loading: Some(Pace::Duration(ASSUMED_LOADING_TIME)), ..cycle });
    results::ProofTest {
        stress: proof.stress,
        load: law.map(|law| law.load(proof.stress)),
        loading_rate: cycle.and_then(|cycle| cycle.loading).map(|pace| pace.rate(proof.stress)),
        unloading_rate: cycle.map(|cycle| cycle.unloading.rate(proof.stress)),
        unloading_rates: goal.and_then(Goal::unloading_range),
        survival_probability: design.survival_probability(proof),
        survival_if_loaded_slowly: cycle
            .filter(|cycle| cycle.loading.is_none())
            .map(|_| design.survival_probability(slowly_loaded)),
        failure_probability_after: design.failure_probability(),
        allowable_stress,
        allowable_load: as_load(allowable_stress, law),
        allowable_life: goal.filter(|_| model.growth.is_some()).map(Goal::allowable_life),
        required_stress,
        revised: goal
            .zip(slowest_unloading)
            .filter(|_| is_hopeless)
            .and_then(|(goal, rate)| revised(subject, design, goal, StressRate(rate))),
        unreached_share: Some(ln_share.exp()).filter(|share| share.is_finite()),
        strength_needed: cycle.map(|_| Stress(proof.history.at(proof.stress, model.growth).ln_needed(0.0).exp())),
        minimum_strength: worst(&|design| Some(design.minimum_strength(proof).0), f64::min)
            .filter(|_| is_like_service)
            .map(Stress),
        minimum_life: worst(&|design| Some(design.minimum_life(proof)?.0), f64::min)
            .filter(|_| is_like_service)
            .map(Time),
        guarantee: (is_like_service && model.growth.is_some()).then(|| Guarantee {
            stress: worst(&|design| Some(design.guaranteeing_stress(proof)?.0), f64::max).map(Stress),
            slowest_unloading_rate: slowest_unloading.map(StressRate),
        }),
    }
}

/// A test that meets the target where no proof stress does at the stated rate. `slowest` is the least that allows a guarantee.
fn revised(subject: Subject, design: Design, goal: &Goal, slowest: StressRate) -> Option<RevisedTest> {
    // The rate is a round number in the report's units, since the stress holds only for the rate that is printed.
    let unit = subject.spec.content.document.style.factor(Dimension::StressRate);
    let unloading_rate = StressRate(unit * round_to(2.0 * slowest.0 / unit, 2, Round::Up));
    let required = goal.varied(|design| design.unloaded_at(unloading_rate)).required_proof_stress();
    let stress = Stress(required.at(design.model.governing())?);
    let survival_probability = design.unloaded_at(unloading_rate).yield_at(stress);
    (survival_probability >= LEAST_USEFUL_YIELD).then_some(RevisedTest { stress, unloading_rate, survival_probability })
}
