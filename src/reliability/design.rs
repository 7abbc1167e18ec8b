//! The questions that a design asks of the model: how likely to break, how high a load, how long a life, how hard a test.

use std::sync::Arc;

use super::demand::Demand;
use super::history::{CrackGrowth, Duty, History};
use super::model::{LN_STRESSES, Model};
use super::posterior::Loading;
use super::{Bounded, Level, probability_of};
use crate::numeric::ln_sub;
use crate::numeric::solve::{rising_root, root_between};
use crate::stress::field::Field;
use crate::units::{Stress, StressRate, Time};

#[derive(Debug, Clone, Copy)]
pub struct Proof<'a> {
    pub stress: Stress,
    pub history: History<'a>,
}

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
const LN_LIVES: (f64, f64) = (-25.0, 69.0);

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

    pub fn service_history(self) -> History<'a> {
        self.life.map_or(History::Inert, |life| History::Service { life, duty: self.duty })
    }

    /// Service, for a part that has passed the proof test if there is one.
    pub fn loading(self) -> impl Loading<'a> {
        move |population: usize, growth| {
            let (field, service) = (&*self.fields[population], self.service_history().at(self.stress, growth));
            match self.proof {
                Some(proof) => {
                    Demand::after_proof(field, proof.history.at(proof.stress, growth), service, self.model.threshold)
                }
                None => Demand::of(field, service, self.model.threshold),
            }
        }
    }

    /// The proof test alone.
    pub fn proof_loading(self, proof: Proof<'a>) -> impl Loading<'a> {
        move |population: usize, growth| {
            let field = &*self.fields[population];
            Demand::of(
                field.proof_case.as_ref().map_or(field, |case| &case.field),
                proof.history.at(proof.stress, growth),
                self.model.threshold,
            )
        }
    }

    pub fn failure_probability(self) -> Bounded {
        self.model.ln_risks(&self.loading()).map(probability_of)
    }

    pub fn meets(self, target: f64, level: Level) -> bool {
        self.model.excess(&self.loading(), level, target) <= 0.0
    }

    pub fn allowable_stress(self, target: f64) -> Bounded {
        self.model.stress_at(|stress| Self { stress, ..self }.loading(), target)
    }

    /// In seconds. It is zero if the part fails on loading, and stops at 10³⁰.
    pub fn allowable_life(self, target: f64) -> Bounded {
        self.model.bounded(|level, estimate| {
            let excess = |ln_life: f64| {
                self.model.excess(&Self { life: Some(Time(ln_life.exp())), ..self }.loading(), level, target)
            };
            let root = rising_root(excess, estimate.map_or(18.0, f64::ln), 3.0, LN_LIVES, 1e-8);
            Some(root.map_or_else(|| if excess(LN_LIVES.0) > 0.0 { 0.0 } else { LN_LIVES.1.exp() }, f64::exp))
        })
    }

    pub fn survival_probability(self, proof: Proof<'a>) -> Bounded {
        self.model.ln_risks(&self.proof_loading(proof)).map(survival_of)
    }

    /// The best estimate of the share that survives the test, if it is run to `stress`.
    pub fn yield_at(self, stress: Stress) -> f64 {
        survival_of(self.model.ln_risk(&self.proof_loading(self.proof_at(stress)), Level::Estimate))
    }

    /// The lowest proof stress that meets `target`, at each level where a test is both needed and able to.
    pub fn required_proof_stress(self, target: f64) -> Bounded {
        self.model.bounded(|level, estimate| {
            if self.unproved().meets(target, level) {
                return None;
            }
            let margin =
                |ln_stress: f64| -self.model.excess(&self.proved_at(Stress(ln_stress.exp())).loading(), level, target);
            let start = estimate.unwrap_or(self.stress.0).ln();
            let history = self.proof_at(self.stress).history;
            let mut last = (start, margin(start));
            if last.1 >= 0.0 || matches!(history, History::Inert) {
                return rising_root(margin, start, 0.02, (LN_STRESSES.0, start + 5.0), 1e-10).map(f64::exp);
            }
            // A test that damages the part can do worse as it gets harder, so look in small steps,
            // and stop where no part at all would survive it.
            for ln_stress in (1..200).map(|step| start + 0.04 * f64::from(step)) {
                let next = (ln_stress, margin(ln_stress));
                if next.1 >= 0.0 {
                    return root_between(margin, last, next, 1e-10).map(f64::exp);
                }
                if self
                    .model
                    .ln_risk(&self.proof_loading(Proof { stress: Stress(ln_stress.exp()), history }), Level::Estimate)
                    > 700f64.ln()
                {
                    break;
                }
                last = next;
            }
            None
        })
    }

    /// The least strength of a survivor. With fitted crack growth this and the next three hold at the model's confidence.
    pub fn minimum_strength(self, proof: Proof) -> Stress {
        Stress(self.model.over_growth(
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
        self.model.growth.map(|_| Time(self.model.over_growth(life, 1.0 - self.model.confidence)))
    }

    /// The proof stress after which no part at all can break in service; `None` if unloading is too slow for any.
    pub fn guaranteeing_stress(self, proof: Proof) -> Option<Stress> {
        let stress = |growth: Option<CrackGrowth>| {
            let ln_needed = self.service_history().at(self.stress, growth).ln_needed(0.0);
            let spare = |ln_stress: f64| {
                proof.history.at(Stress(ln_stress.exp()), growth).minimum_strength().0.ln() - ln_needed
            };
            rising_root(spare, ln_needed, 0.01, (ln_needed - 1.0, ln_needed + 1.0), 1e-10)
                .map_or(f64::INFINITY, f64::exp)
        };
        Some(self.model.over_growth(stress, self.model.confidence)).filter(|stress| stress.is_finite()).map(Stress)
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
            .map(|_| StressRate(self.model.over_growth(|growth| growth.map_or(0.0, rate), self.model.confidence)))
    }

    /// How many times as many specimens would bring the bound down to `target`, if the estimates stayed as they are.
    pub fn copies_needed(self, target: f64) -> Option<f64> {
        const MOST: f64 = 1000.0;
        let passes = |ln_copies: f64| {
            Design { model: &self.model.clone().with_copies(ln_copies.exp()), ..self }.meets(target, Level::Bound)
        };
        if self.model.posterior.is_none() || !self.meets(target, Level::Estimate) || !passes(MOST.ln()) {
            return None;
        }
        // To within 3 %, on the side that passes.
        let (mut low, mut high) = (0.0, MOST.ln());
        for _ in 0..8 {
            let middle = (low + high) / 2.0;
            *(if passes(middle) { &mut high } else { &mut low }) = middle;
        }
        Some(high.exp())
    }
}
