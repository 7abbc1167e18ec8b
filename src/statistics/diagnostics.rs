//! Tests of a fitted model, on its residuals.
//!
//! A specimen's residual is its cumulative hazard at fracture. If the model is right the residuals are a standard
//! exponential sample, whatever the sizes and populations, so one set of tests serves every kind of spec.

use super::distribution::Weibull;
use super::goodness::{anderson_darling, chi_squared_p};
use super::mixture;
use super::null_laws::Law;
use super::sample::Sample;
use super::weibull::fit_logs;
use crate::numeric::{random::Random, sorted};

/// p-values.
#[derive(Debug, Clone, Copy)]
pub struct Diagnostics {
    pub anderson_darling: f64,
    pub lowest: f64,
    pub highest: f64,
    /// `None` for a sample too small to fit one.
    pub mixture: Option<f64>,
}

/// Logarithms of a complete sample, in order and reduced by their own Weibull fit.
pub fn standardised(logs: impl IntoIterator<Item = f64>) -> Option<Vec<f64>> {
    let logs = sorted(logs);
    let (modulus, location) = fit_logs(&logs, &[], None)?;
    Some(logs.iter().map(|value| modulus * (value - location)).collect())
}

pub fn ln_survivals(standardised: &[f64]) -> Vec<f64> {
    standardised.iter().map(|value| -value.max(-700.0).exp()).collect()
}

/// How extreme the lowest and the highest value are, on scales that settle as n grows.
pub fn extremes(standardised: &[f64]) -> [f64; 2] {
    let ln_count = (standardised.len() as f64).ln();
    [-standardised[0] - ln_count, standardised[standardised.len() - 1].exp() - ln_count]
}

pub fn mixture_ratio(standardised: &[f64]) -> f64 {
    let reduced = Sample { failures: standardised.to_vec(), survivors: Vec::new() };
    mixture::fit(&reduced, Weibull { modulus: 1.0, scale: 1.0 }).likelihood_ratio
}

impl Diagnostics {
    /// `residuals` holds ln cumulative hazards.
    ///
    /// A survivor would have broken a standard exponential later. A censored sample is completed so, several times
    /// with fixed seeds, and each test takes its median p, which errs towards fewer alarms.
    pub fn of(residuals: &Sample) -> Option<Self> {
        let size = residuals.size();
        let completions = if residuals.is_complete() { 1 } else { 9 };
        let test = |seed: u64| {
            let mut random = Random::seeded(seed);
            let completed = residuals.survivors.iter().map(|ln| (ln.exp() + random.exponential()).ln());
            let values = standardised(residuals.failures.iter().copied().chain(completed))?;
            let [lowest, highest] = extremes(&values);
            Some([
                Law::WeibullAd.p_value(size, anderson_darling(&ln_survivals(&values))),
                Law::Lowest.p_value(size, lowest),
                Law::Highest.p_value(size, highest),
                Law::Mixture.p_value(size, mixture_ratio(&values)),
            ])
        };
        let runs: Vec<[f64; 4]> = (0..completions).map(test).collect::<Option<_>>()?;
        let [anderson_darling, lowest, highest, mixture] =
            [0, 1, 2, 3].map(|index| sorted(runs.iter().map(|run| run[index]))[runs.len() / 2]);
        Some(Self {
            anderson_darling,
            lowest,
            highest,
            mixture: (residuals.failures.len() >= mixture::FEWEST_FAILURES).then_some(mixture),
        })
    }

    /// Both ends are examined, so each has half the level.
    pub fn outlier(self) -> f64 {
        (2.0 * self.lowest.min(self.highest)).min(1.0)
    }
}

/// A likelihood-ratio test of separate Weibull fits against pooled ones.
#[derive(Debug, Default, Clone, Copy)]
pub struct PoolingTest {
    gain: f64,
    expected: f64,
    freedom: isize,
}

impl PoolingTest {
    pub fn add_separate(&mut self, ln_likelihood: f64, failures: f64) {
        self.add(1, ln_likelihood, failures, 2);
    }

    pub fn add_pooled(&mut self, ln_likelihood: f64, failures: f64, parameters: usize) {
        self.add(-1, ln_likelihood, failures, parameters);
    }

    /// In a small sample a fit gains more than its parameters' worth: Bartlett's correction, by simulation.
    fn add(&mut self, sign: isize, ln_likelihood: f64, failures: f64, parameters: usize) {
        self.gain += sign as f64 * 2.0 * ln_likelihood;
        self.expected += sign as f64 * parameters as f64 * failures / (failures - 1.15);
        self.freedom += sign * parameters as isize;
    }

    /// `None` if the separate fits have no more parameters than the pooled ones.
    pub fn p_value(self) -> Option<f64> {
        (self.freedom > 0)
            .then(|| chi_squared_p(self.gain * self.freedom as f64 / self.expected, self.freedom as usize))
    }
}
