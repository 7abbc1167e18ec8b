//! Findings about the verdict: what it rests on, and what the loading and the proof test leave out.

use super::raised::Raised;
use crate::analysis::record::proof::ASSUMED_LOADING_TIME;
use crate::message::{Value, message};
use crate::results::{Alternative, AlternativeName, Bounded, Code, Criterion, Part, ProofTest, Results, Verdict};
use crate::units::display::Round;

const LEAST_YIELD: f64 = 0.9;

pub fn raise(results: &Results, raised: &mut Raised) {
    let Some(part) = &results.part else { return };
    criteria(part, part.verdict, raised);
    if part.verdict == Some(Verdict::Pass) {
        part.alternatives.iter().for_each(|(name, alternative)| assumption(*name, alternative, raised));
    }
    if results.life().is_none() && results.crack_growth.is_some() {
        raised.add(Code::NoLife, message!("finding.no_life"));
    }
    if part.cycle_ratio.is_some() {
        raised.add(Code::CyclicFatigue, message!("finding.cyclic_fatigue"));
    }
    let Some(proof) = &results.proof_test else { return };
    if proof.ratio < 1.0 - 1e-12 {
        raised.add(Code::ProofBelowService, message!("finding.proof_below_service"));
    }
    if results.crack_growth.is_none() {
        raised.add(Code::ProofAssumedInert, message!("finding.proof_assumed_inert"));
    }
    proof_yield(proof, raised);
}

fn criteria(part: &Part, verdict: Option<Verdict>, raised: &mut Raised) {
    for (criterion, alternative) in part.criteria.iter().flatten() {
        if alternative.verdict().is_some_and(|other| Some(other) != verdict) {
            let criterion = match criterion {
                Criterion::IndependentAction => message!("finding.independent_action"),
                Criterion::NormalStress => message!("finding.normal_stress"),
                Criterion::Batdorf => message!("finding.batdorf"),
            };
            raised.add(Code::CriterionMatters, message!("finding.criterion_matters", criterion));
        }
    }
}

fn assumption(name: AlternativeName, alternative: &Alternative, raised: &mut Raised) {
    let (condition, cure) = match name {
        AlternativeName::OtherFlaws => (message!("finding.if_other_flaws"), message!("finding.cure_other_flaws")),
        AlternativeName::NoThreshold => (message!("finding.if_no_threshold"), message!("finding.cure_no_threshold")),
        AlternativeName::CensoredOrigins => {
            (message!("finding.if_censored_origins"), message!("finding.cure_censored_origins"))
        }
        AlternativeName::LessResidualStress => {
            (message!("finding.if_less_residual_stress"), message!("finding.cure_less_residual_stress"))
        }
        AlternativeName::CrackFacePressure => {
            (message!("finding.if_crack_face_pressure"), message!("finding.cure_crack_face_pressure"))
        }
    };
    let statement = match alternative {
        Alternative::Computed { verdict: Verdict::Pass, .. } => return,
        Alternative::Computed { verdict: Verdict::Fail, .. } => message!("finding.fails_if", condition, cure),
        Alternative::Unavailable { unavailable } => {
            message!("finding.may_fail_if", condition, why = unavailable.clone(), cure)
        }
    };
    raised.add(Code::AssumptionMatters, statement);
}

fn proof_yield(proof: &ProofTest, raised: &mut Raised) {
    let low = |survival: Bounded| {
        let share = survival.estimate.filter(|survival| *survival < LEAST_YIELD)?;
        Some(Value::Percent { share, digits: 3, round: Round::Down })
    };
    if let Some(survival) = low(proof.survival_probability) {
        raised.add(Code::LowProofYield, message!("finding.low_proof_yield", survival));
    } else if let Some(survival) = proof.survival_if_loaded_slowly.and_then(low) {
        let time = Value::Stated(ASSUMED_LOADING_TIME.0);
        raised.add(Code::LowProofYield, message!("finding.yield_needs_instant_loading", survival, time));
    }
}
