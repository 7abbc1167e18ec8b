//! From test results to risk: the pooled fit, its confidence bound, load histories and the design figures.
//!
//! The risk of rupture is R = Σ λ ∫ (S* − σᵤ)ᵐ dV over the flaw populations, and P = 1 − exp(−R).
//! `docs/methods.md` derives what is done here.

pub mod competing;
pub mod demand;
pub mod design;
pub mod evidence;
pub mod goal;
pub mod growth;
pub mod history;
pub mod likelihood;
pub mod model;
pub mod posterior;
#[cfg(test)]
mod tests;

/// A figure at the best fit, and on the safe side at the spec's confidence.
#[derive(Debug, Clone, Copy, Default, PartialEq, serde::Serialize)]
pub struct Bounded {
    pub estimate: Option<f64>,
    pub bound: Option<f64>,
}

impl Bounded {
    pub fn map(self, convert: impl Fn(f64) -> f64) -> Self {
        Self { estimate: self.estimate.map(&convert), bound: self.bound.map(&convert) }
    }

    pub fn at(self, level: Level) -> Option<f64> {
        if level == Level::Estimate { self.estimate } else { self.bound }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Level {
    Estimate,
    Bound,
}

pub fn probability_of(ln_risk: f64) -> f64 {
    -(-ln_risk.exp()).exp_m1()
}

pub fn ln_risk_of(probability: f64) -> f64 {
    crate::statistics::least_squares::reduced(probability)
}
