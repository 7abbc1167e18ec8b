//! Sources of risk: whatever gives a body's risk for one draw of the material's parameters.

use std::sync::Arc;

use super::history::{CrackGrowth, History, Proof};
use super::integral::RiskIntegral;
use crate::numeric::knots::Knots;
use crate::stress::field::Field;
use crate::units::Stress;

/// Every estimate, bound and search asks only this of a part, so new physics is a new implementation.
pub trait RiskSource: Sync + Sized {
    /// ln(R/λ) of one population, at a modulus and a crack growth.
    fn ln_integral(&self, population: usize, modulus: f64, growth: Option<CrackGrowth>) -> f64;

    /// The same with its load multiplied. A proof test that it has passed stays as it was.
    fn scaled(&self, load_factor: f64) -> Self;

    /// A fast form for many moduli, if there is one. Otherwise every draw is evaluated by itself.
    fn tabulated(&self, _population: usize, _growth: Option<CrackGrowth>, _: &Knots) -> Option<SizeTable> {
        None
    }
}

/// ln(R/λ) = m·`ln_peak` + ln size(m), with the size given at knots in ln m.
pub struct SizeTable {
    pub ln_peak: f64,
    pub ln_sizes: Vec<f64>,
}

/// A load under which every stress keeps its ratio to the peak, so that a spectrum of those ratios describes the body.
#[derive(Debug, Clone, Copy)]
pub struct ProportionalLoad<'a> {
    /// One for each population.
    pub fields: &'a [Arc<Field>],
    pub threshold: Stress,
    pub history: History<'a>,
    pub peak: Stress,
    pub stage: Stage<'a>,
}

#[derive(Debug, Clone, Copy)]
pub enum Stage<'a> {
    /// The body has borne no load before.
    Untested,
    /// The load is the proof test's, which may stress the body in another way than service does.
    ProofTest,
    After(Proof<'a>),
}

impl<'a> ProportionalLoad<'a> {
    pub fn integral(&self, population: usize, growth: Option<CrackGrowth>) -> RiskIntegral<'a> {
        let field = &*self.fields[population];
        let exposure = self.history.at(self.peak, growth);
        match self.stage {
            Stage::Untested => RiskIntegral::of(field, exposure, self.threshold),
            Stage::ProofTest => {
                RiskIntegral::of(field.proof_case.as_deref().unwrap_or(field), exposure, self.threshold)
            }
            Stage::After(proof) => {
                RiskIntegral::after_proof(field, proof.history.at(proof.stress, growth), exposure, self.threshold)
            }
        }
    }
}

impl RiskSource for ProportionalLoad<'_> {
    fn ln_integral(&self, population: usize, modulus: f64, growth: Option<CrackGrowth>) -> f64 {
        self.integral(population, growth).ln_integral(modulus)
    }

    fn scaled(&self, load_factor: f64) -> Self {
        Self { peak: self.peak * load_factor, ..*self }
    }

    fn tabulated(&self, population: usize, growth: Option<CrackGrowth>, knots: &Knots) -> Option<SizeTable> {
        let integral = self.integral(population, growth);
        let ln_sizes = knots.positions().map(|ln_modulus| integral.ln_size(ln_modulus.exp())).collect();
        Some(SizeTable { ln_peak: integral.ln_peak, ln_sizes })
    }
}
