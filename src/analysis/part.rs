//! The part's figures, its proof test and the verdict.

use std::f64::consts::PI;

use indexmap::IndexMap;

use super::body::Bodies;
use super::hot_spots;
use super::results::{self, Alternative, Guarantee, Results, Verdict};
use super::series::Series;
use super::study::{Study, is_multiaxial, objection, scaled_bodies};
use crate::error::Result;
use crate::reliability::design::{Design, Proof};
use crate::reliability::history::History;
use crate::reliability::{Bounded, Level};
use crate::spec::Spec;
use crate::stress::FlawKind;
use crate::stress::criterion::Criterion;
use crate::stress::shape::LoadLaw;
use crate::text::phrase;
use crate::units::{Length, Stress, Toughness};

/// (K/(Yσ))²/π
pub fn critical_flaw_size(toughness: Toughness, kind: FlawKind, stress: Stress) -> Length {
    let shape_factor = if kind == FlawKind::Surface { 1.12 } else { 1.0 };
    Length((toughness.0 / (shape_factor * stress.0)).powi(2) / PI)
}

/// A probability that could not be computed never passes.
fn verdict(probability: Bounded, level: Level, target: f64) -> Verdict {
    if probability.at(level).is_some_and(|probability| probability <= target) { Verdict::Pass } else { Verdict::Fail }
}

pub fn as_load(stress: Option<Bounded>, law: Option<LoadLaw>) -> Option<Bounded> {
    stress.zip(law).map(|(stress, law)| stress.map(|stress| law.load(Stress(stress))))
}

pub fn assess(spec: &Spec, series: &[Series], bodies: &Bodies, study: &Study, results: &mut Results) -> Result<()> {
    let (Some(design), Some(stated), Some(body)) = (study.design(spec), &spec.content.part, &bodies.part) else {
        return Ok(());
    };
    let (model, target, law) = (design.model, spec.content.target(), stated.geometry.load_law());
    let allowable_stress = target.map(|target| design.unproved().allowable_stress(target));
    let failure_probability = design.unproved().failure_probability();
    let proof_test = design.proof.map(|proof| proof_test(design, proof, target, law));
    let deciding = proof_test.as_ref().map_or(failure_probability, |proof| proof.failure_probability_after);
    if deciding.at(model.governing()).is_none_or(f64::is_nan) {
        return Err(spec.refuse(
            "part",
            "the failure probability could not be computed",
            "check the magnitudes and units of the part, its load and the material",
        ));
    }
    results.verdict = target.map(|target| verdict(deciding, model.governing(), target));
    let missed = target.filter(|_| results.verdict == Some(Verdict::Fail));
    let tested = model.evidence().map(|evidence| evidence.observations().count()).or(spec
        .content
        .material
        .datasheet
        .as_ref()
        .and_then(|sheet| sheet.specimens));
    let toughness = spec.content.material.constants.fracture_toughness;
    let could_be_proved = |_: &f64| design.proof.is_none() && study.knows_inert_strength();
    results.part = Some(results::Part {
        stress: design.stress,
        load: law.map(|law| law.load(design.stress)),
        effective_size: study
            .names
            .iter()
            .cloned()
            .zip(design.fields.iter().zip(&model.populations).map(|(field, population)| field.size(population.modulus)))
            .collect(),
        critical_flaw_size: study
            .names
            .iter()
            .cloned()
            .zip(
                study
                    .kinds
                    .iter()
                    .map(|&kind| toughness.map(|toughness| critical_flaw_size(toughness, kind, design.stress))),
            )
            .collect(),
        allowable_stress,
        allowable_load: as_load(allowable_stress, law),
        failure_probability,
        allowable_life: target
            .filter(|_| model.growth.is_some())
            .map(|target| design.unproved().allowable_life(target)),
        specimens_needed: missed
            .and_then(|target| design.copies_needed(target))
            .zip(tested)
            .map(|(copies, tested)| round_up(copies * tested as f64)),
        proof_stress_needed: missed
            .filter(could_be_proved)
            .and_then(|target| design.required_proof_stress(target).at(model.governing()))
            .map(Stress),
        criteria: None,
        mesh: body.mesh().map(|body| hot_spots::describe(body, study)),
        hot_spots: hot_spots::find(body, study, design),
    });
    results.proof_test = proof_test;
    let criteria = target.and_then(|target| compare_criteria(spec, series, bodies, study, results, target));
    results.part.iter_mut().for_each(|part| part.criteria.clone_from(&criteria));
    Ok(())
}

/// To two digits, since the figure is rough.
fn round_up(count: f64) -> usize {
    let step = 10f64.powf(count.log10().floor() - 1.0).max(1.0);
    ((count / step).ceil() * step) as usize
}

fn proof_test(design: Design, proof: Proof, target: Option<f64>, law: Option<LoadLaw>) -> results::ProofTest {
    let model = design.model;
    let allowable_stress = target.map(|target| design.allowable_stress(target));
    // In another load case each point has a guarantee of its own.
    let is_like_service = design.fields.iter().all(|field| field.proof_case.is_none());
    let can_damage = matches!(proof.history, History::Proof(_));
    let ln_share = model.ln_risk(&design.loading(), Level::Estimate)
        - model.ln_risk(&design.unproved().loading(), Level::Estimate);
    results::ProofTest {
        stress: proof.stress,
        load: law.map(|law| law.load(proof.stress)),
        survival_probability: design.survival_probability(proof),
        failure_probability_after: design.failure_probability(),
        allowable_stress,
        allowable_load: as_load(allowable_stress, law),
        allowable_life: target.filter(|_| model.growth.is_some()).map(|target| design.allowable_life(target)),
        required_stress: target
            .filter(|&target| !design.unproved().meets(target, model.governing()))
            .map(|target| design.required_proof_stress(target)),
        unreached_share: Some(ln_share.exp()).filter(|share| share.is_finite()),
        strength_needed: can_damage.then(|| Stress(proof.history.at(proof.stress, model.growth).ln_needed(0.0).exp())),
        minimum_strength: is_like_service.then(|| design.minimum_strength(proof)),
        minimum_life: design.minimum_life(proof).filter(|_| is_like_service),
        guarantee: (is_like_service && model.growth.is_some()).then(|| Guarantee {
            stress: design.guaranteeing_stress(proof),
            slowest_unloading_rate: design.slowest_unloading().filter(|_| can_damage),
        }),
    }
}

/// The whole analysis again under each other criterion, where any stress is multiaxial.
fn compare_criteria(
    spec: &Spec,
    series: &[Series],
    bodies: &Bodies,
    study: &Study,
    results: &Results,
    target: f64,
) -> Option<IndexMap<&'static str, Alternative>> {
    if !is_multiaxial(spec, bodies) {
        return None;
    }
    let scaled = scaled_bodies(spec, bodies);
    let shared_model = scaled.iter().rev().skip(1).all(|(_, body)| body.is_uniaxial()).then_some(&study.model);
    let figures = |criterion: Criterion| {
        if criterion == spec.content.material.criterion {
            return results.deciding();
        }
        let other = Study::new(spec, series, bodies, study.kinds.clone(), criterion, shared_model).ok()?;
        other.design(spec).map(|design| (design.allowable_stress(target), design.failure_probability()))
    };
    let alternative = |criterion: Criterion| {
        let computed = objection(spec, bodies, &study.kinds, criterion).map_or_else(
            || figures(criterion).ok_or_else(|| phrase!("the fit does not converge", "o ajuste não converge")),
            Err,
        );
        computed.map_or_else(
            |unavailable| Alternative::Unavailable { unavailable },
            |(allowable_stress, failure_probability)| Alternative::Computed {
                allowable_stress,
                failure_probability,
                verdict: verdict(failure_probability, study.model.governing(), target),
            },
        )
    };
    Some(Criterion::ALL.into_iter().map(|criterion| (criterion.key(), alternative(criterion))).collect())
}
