//! A part in service: how likely it is to break, and what its proof test costs and guarantees.

use std::sync::Arc;

use super::history::{CrackGrowth, Duty, History, Pace, Proof, ProofCycle};
use super::model::{Model, UNIT_STRESS};
use super::source::{ProportionalLoad, Stage};
use crate::bounded::{Bounded, Level};
use crate::numeric::solve::rising_root;
use crate::numeric::{largest, ln_sub, probability_of};
use crate::stress::field::Field;
use crate::units::{Stress, StressRate, Time};

/// A part in service. Each question varies one of these and keeps the rest.
#[derive(Debug, Clone, Copy)]
pub struct Design<'a> {
    pub model: &'a Model,
    /// One for each population.
    pub fields: &'a [Arc<Field>],
    pub stress: Stress,
    pub life: Option<Time>,
    pub duty: &'a Duty,
    pub proof: Option<Proof<'a>>,
}

/// Lives are sought between these, in ln seconds.
pub const LN_LIVES: (f64, f64) = (-25.0, 69.0);

/// How far past a root, in its logarithm, a figure is put, so that it passes when it is fed back.
pub const PAST_THE_ROOT: f64 = 1e-9;

fn survival_of(ln_risk: f64) -> f64 {
    (-ln_risk.exp()).exp()
}

impl<'a> Design<'a> {
    pub fn unproved(self) -> Self {
        Self { proof: None, ..self }
    }

    /// The design's proof test at another stress; an inert one if it has none.
    fn proof_at(self, stress: Stress) -> Proof<'a> {
        Proof { stress, history: self.proof.map_or(History::Inert, |proof| proof.history) }
    }

    pub fn proved_at(self, stress: Stress) -> Self {
        Self { proof: Some(self.proof_at(stress)), ..self }
    }

    pub fn unloaded_at(self, rate: StressRate) -> Self {
        let unload = |cycle| ProofCycle { unloading: Pace::Rate(rate), ..cycle };
        Self { proof: self.proof.map(|proof| proof.with_cycle(unload)), ..self }
    }

    pub fn service_history(self) -> History<'a> {
        self.life.map_or(History::Inert, |life| History::Service { life, duty: self.duty })
    }

    /// Service, for a part that has passed the proof test if there is one.
    pub fn service(self) -> ProportionalLoad<'a> {
        let untested = self.model.source(self.fields, self.service_history(), self.stress);
        ProportionalLoad { stage: self.proof.map_or(Stage::Untested, Stage::After), ..untested }
    }

    /// The proof test alone.
    pub fn proof_test(self, proof: Proof<'a>) -> ProportionalLoad<'a> {
        ProportionalLoad { stage: Stage::ProofTest, ..self.model.source(self.fields, proof.history, proof.stress) }
    }

    /// The service stress at which the failure probability reaches `target`. The search starts `near` a value, if given.
    pub fn stress_at(self, target: f64, level: Level, near: Option<f64>) -> Option<f64> {
        self.model.stress_at_level(&Self { stress: UNIT_STRESS, ..self }.service(), target, level, near)
    }

    pub fn ln_risk(self, level: Level) -> f64 {
        self.model.ln_risk(&self.service(), level)
    }

    /// Of the estimated risk, with no credit for a proof test.
    pub fn share_of(self, population: usize) -> f64 {
        let own = self.model.ln_risk_of_population(&self.unproved().service(), population);
        if own == f64::NEG_INFINITY { 0.0 } else { (own - self.unproved().ln_risk(Level::Estimate)).exp() }
    }

    pub fn probability_at(self, level: Level) -> f64 {
        probability_of(self.ln_risk(level))
    }

    pub fn failure_probability(self) -> Bounded {
        self.model.bounded(|level, _| Some(self.probability_at(level)))
    }

    pub fn survival_probability(self, proof: Proof<'a>) -> Bounded {
        self.model.ln_risks(&self.proof_test(proof)).map(survival_of)
    }

    /// The best estimate of the share that survives the test, if it is run to `stress`.
    pub fn yield_at(self, stress: Stress) -> f64 {
        survival_of(self.model.ln_risk(&self.proof_test(self.proof_at(stress)), Level::Estimate))
    }

    /// ln of the highest equivalent stress on any crack plane, over that in uniaxial tension of the same peak.
    /// Integration points fall just short of the peak, so the ratio is never taken below 1.
    pub fn ln_worst_plane(self) -> f64 {
        largest(self.fields.iter().map(|field| field.ln_top_ratio())).max(0.0)
    }

    /// A figure that holds on the worst crack plane, at that `quantile` if crack growth was fitted.
    fn on_worst_plane(self, figure: impl Fn(Option<CrackGrowth>) -> f64, quantile: f64) -> f64 {
        let ln_ratio = self.ln_worst_plane();
        self.model.over_growth(|growth| figure(growth.map(|growth| growth.on_plane(ln_ratio))), quantile)
    }

    /// The least strength of a survivor. With fitted crack growth this and the next three hold at the model's confidence.
    pub fn minimum_strength(self, proof: Proof) -> Stress {
        Stress(self.on_worst_plane(
            |growth| proof.history.at(proof.stress, growth).minimum_strength().0,
            1.0 - self.model.confidence,
        ))
    }

    /// B·(S_min^(n−2) − σ^(n−2))/σⁿ, lengthened by the duty.
    pub fn minimum_life(self, proof: Proof) -> Option<Time> {
        let life = |growth: Option<CrackGrowth>| {
            let one_second = History::Service { life: Time(1.0), duty: self.duty }.at(self.stress, growth);
            let ln_spare = ln_sub(proof.history.at(proof.stress, growth).ln_reserve(0.0), one_second.ln_reserve(0.0));
            (ln_spare - one_second.ln_damage(0.0)).min(LN_LIVES.1).exp()
        };
        self.model.growth.map(|_| Time(self.on_worst_plane(life, 1.0 - self.model.confidence)))
    }

    /// The proof stress after which no part at all can break in service; `None` if unloading is too slow for any.
    pub fn guaranteeing_stress(self, proof: Proof) -> Option<Stress> {
        let stress = |growth: Option<CrackGrowth>| {
            let ln_needed = self.service_history().at(self.stress, growth).ln_needed(0.0);
            let spare = |ln_stress: f64| {
                proof.history.at(Stress(ln_stress.exp()), growth).minimum_strength().0.ln() - ln_needed
            };
            rising_root(spare, ln_needed, 0.01, (ln_needed - 1.0, ln_needed + 1.0), 1e-10)
                .map_or(f64::INFINITY, |root| (root + PAST_THE_ROOT).exp())
        };
        Some(self.on_worst_plane(stress, self.model.confidence)).filter(|stress| stress.is_finite()).map(Stress)
    }

    /// The slowest unloading at which some proof stress gives that guarantee.
    pub fn slowest_unloading(self) -> Option<StressRate> {
        let rate = |growth: CrackGrowth| {
            growth
                .slowest_unloading(Stress(self.service_history().at(self.stress, Some(growth)).ln_needed(0.0).exp()))
                .0
        };
        self.model
            .growth
            .map(|_| StressRate(self.on_worst_plane(|growth| growth.map_or(0.0, rate), self.model.confidence)))
    }
}
