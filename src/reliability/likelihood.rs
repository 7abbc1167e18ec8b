//! One likelihood for complete, censored and pooled data of one flaw population.
//!
//! Specimen i has the cumulative hazard λ·Hᵢ(m) and the hazard λ·hᵢ(m). With r failures and T = Σ Hᵢ,
//! the estimate of λ is r/T, which leaves Π hᵢ / Tʳ to maximise over the modulus.

use super::evidence::{Evidence, Outcome, TestSeries};
use super::history::CrackGrowth;
use super::terms::{Failures, Hazard, Term, of_series};
use crate::numeric::solve::peak;
use crate::numeric::{largest, ln_add};

/// The moduli among which a maximum is sought.
const LEAST_MODULUS: f64 = 0.05;
const GREATEST_MODULUS: f64 = 1e5;

/// A fitted flaw population: its risk is λ·I(modulus).
#[derive(Debug, Clone, Copy)]
pub struct Parameters {
    pub modulus: f64,
    /// ln λ
    pub ln_intensity: f64,
}

impl Parameters {
    /// σ₀, the characteristic strength of unit size.
    pub fn scale(self) -> f64 {
        (-self.ln_intensity / self.modulus).exp()
    }
}

pub struct Likelihood<'a> {
    /// One for each series.
    terms: Vec<Box<dyn Term + 'a>>,
    /// This population's, in each term.
    failures: Vec<Failures>,
    pub weighting: Weighting,
}

/// What the likelihood ℓ(m) is multiplied by, to give the density of the modulus.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Weighting {
    /// 1/m², which makes the bound exact for plain tests.
    Exact,
    /// 1/(m + 1)². Under a threshold or a residual stress, a size that grows with the load keeps ℓ from vanishing as m → 0, and then ℓ/m²
    /// has no finite integral.
    Shifted,
}

impl Weighting {
    /// As a density in ln m.
    pub fn ln_weight(self, ln_modulus: f64) -> f64 {
        match self {
            Self::Exact => -ln_modulus,
            Self::Shifted => ln_modulus - 2.0 * ln_modulus.exp().ln_1p(),
        }
    }
}

/// The likelihood's two parts at one modulus, with strengths measured against the highest.
#[derive(Debug, Clone, Copy)]
pub struct Parts {
    /// ln T − m·ln(highest)
    pub ln_total: f64,
    /// ln(Π hᵢ / Tʳ)
    pub ln_shape: f64,
}

impl<'a> Likelihood<'a> {
    /// Unidentified fractures count as survivors until [`Self::apportion`] says otherwise.
    pub fn new(evidence: &'a Evidence, population: usize, growth: Option<CrackGrowth>) -> Self {
        let term = |series: &'a TestSeries| of_series(series, &series.fields[population], evidence.threshold, growth);
        let terms: Vec<_> = evidence.series.iter().map(term).collect();
        let has_onset = |series: &TestSeries| evidence.threshold.0 > 0.0 || series.fields[population].residual.0 < 0.0;
        let is_shifted =
            evidence.series.iter().zip(&terms).any(|(series, term)| has_onset(series) && term.has_varying_size());
        let weighting = if is_shifted { Weighting::Shifted } else { Weighting::Exact };
        let mut likelihood = Self { terms, failures: Vec::new(), weighting };
        likelihood.apportion(
            evidence.observations().map(|observation| f64::from(observation.outcome == Outcome::Failed(population))),
        );
        likelihood
    }

    /// Sets what share of each specimen's fracture is this population's.
    pub fn apportion(&mut self, mut shares: impl Iterator<Item = f64>) {
        self.failures = self.terms.iter().map(|term| Failures::among(term.excesses(), &mut shares)).collect();
    }

    pub fn failures(&self) -> f64 {
        self.failures.iter().map(|failures| failures.count).sum()
    }

    /// ln of the highest S* − σᵤ of any specimen.
    pub fn ln_top(&self) -> f64 {
        largest(self.terms.iter().map(|term| term.excesses().ln_top))
    }

    pub fn parts(&self, modulus: f64) -> Parts {
        let ln_top = self.ln_top();
        let mut ln_total = f64::NEG_INFINITY;
        let mut ln_product = 0.0;
        for (term, failures) in self.terms.iter().zip(&self.failures) {
            let lift = modulus * (term.excesses().ln_top - ln_top);
            let totals = term.totals(modulus, failures);
            ln_total = ln_add(ln_total, totals.ln_cumulative + lift);
            ln_product += totals.ln_rates + failures.count * lift;
        }
        Parts { ln_total, ln_shape: ln_product - self.failures() * ln_total }
    }

    /// The log-likelihood at `modulus`, with λ at its best.
    pub fn profile(&self, modulus: f64) -> f64 {
        self.parts(modulus).ln_shape + self.failures() * (self.failures().ln() - 1.0)
    }

    /// A place to start a search: the mean failure lies about this many times 1/m under the highest, in ln strength.
    pub fn rough_modulus(&self) -> f64 {
        const TYPICAL_DEPTH: f64 = 1.8;
        -TYPICAL_DEPTH * self.failures() / self.failures.iter().map(|sums| sums.ln_relative).sum::<f64>().min(-1e-3)
    }

    pub fn fit(&self) -> Option<Parameters> {
        if !self.failures.iter().all(Failures::is_finite) {
            return None;
        }
        let ln_shape = |ln_modulus: f64| self.parts(ln_modulus.exp()).ln_shape;
        let modulus = peak(ln_shape, self.rough_modulus().ln(), (LEAST_MODULUS.ln(), GREATEST_MODULUS.ln()))?.exp();
        let ln_intensity = self.failures().ln() - self.parts(modulus).ln_total - modulus * self.ln_top();
        Some(Parameters { modulus, ln_intensity })
    }

    /// Each specimen's hazards under `fitted`, in the evidence's order.
    pub fn hazards(&self, fitted: Parameters) -> impl Iterator<Item = Hazard> {
        self.terms.iter().flat_map(move |term| {
            let lift = fitted.ln_intensity + fitted.modulus * term.excesses().ln_top;
            term.hazards(fitted.modulus).map(move |hazard| Hazard {
                ln_cumulative: hazard.ln_cumulative + lift,
                ln_rate: hazard.ln_rate + lift,
            })
        })
    }
}
