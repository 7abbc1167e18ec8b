//! How well a distribution fits a sample.

use serde::Serialize;
use statrs::function::gamma::gamma_ur;

use super::distribution::Distribution;
use super::least_squares::Plotted;
use super::null_laws::Law;
use super::sample::Sample;

/// A test of how well a distribution fits.
#[derive(Debug, Clone, Copy, Serialize)]
#[non_exhaustive]
pub struct TestOfFit {
    /// The larger it is, the worse the fit.
    pub statistic: f64,
    /// `None` where the statistic's law is not known for this method.
    pub p: Option<f64>,
}

/// A measure is `None` under censoring, or where the fit gives some value no probability.
#[derive(Debug, Clone, Serialize)]
#[non_exhaustive]
pub struct Goodness {
    /// For strengths in MPa.
    pub log_likelihood: Option<f64>,
    /// Akaike's criterion, corrected for a small sample.
    pub aicc: Option<f64>,
    /// Of the plotted probabilities against the fitted ones.
    pub r_squared: f64,
    /// Kolmogorov–Smirnov.
    pub ks: Option<TestOfFit>,
    /// Anderson–Darling.
    pub anderson_darling: Option<TestOfFit>,
    /// Over classes of equal probability.
    pub chi_squared: Option<TestOfFit>,
}

/// The supremum distance, from ln survival probabilities in the sample's order.
pub fn kolmogorov_smirnov(ln_survivals: &[f64]) -> f64 {
    let count = ln_survivals.len() as f64;
    let distance = |(index, ln): (usize, &f64)| (-ln.exp_m1() - (index as f64 + 0.5) / count).abs();
    ln_survivals.iter().enumerate().map(distance).fold(0.0, f64::max) + 0.5 / count
}

pub fn anderson_darling(ln_survivals: &[f64]) -> f64 {
    let count = ln_survivals.len() as f64;
    let term = |(index, ln): (usize, &f64)| {
        let weight = 2.0 * index as f64 + 1.0;
        weight * (-ln.exp_m1()).ln() + (2.0 * count - weight) * ln
    };
    -count - ln_survivals.iter().enumerate().map(term).sum::<f64>() / count
}

pub fn chi_squared_p(statistic: f64, freedom: usize) -> f64 {
    if statistic > 0.0 { gamma_ur(freedom as f64 / 2.0, statistic.min(1e9) / 2.0) } else { 1.0 }
}

/// On classes of equal probability.
fn chi_squared(ln_survivals: &[f64], classes: usize, parameters: usize) -> TestOfFit {
    let mut counts = vec![0.0; classes];
    for ln in ln_survivals {
        counts[((-ln.exp_m1() * classes as f64) as usize).min(classes - 1)] += 1.0;
    }
    let expected = ln_survivals.len() as f64 / classes as f64;
    let statistic = counts.iter().map(|count: &f64| (count - expected).powi(2) / expected).sum();
    TestOfFit { statistic, p: (classes > parameters + 1).then(|| chi_squared_p(statistic, classes - 1 - parameters)) }
}

pub struct Judge<'a> {
    pub sample: &'a Sample,
    pub plotted: &'a Plotted,
    pub chi_squared_classes: usize,
}

impl Judge<'_> {
    /// `laws` are the null laws of the Kolmogorov–Smirnov and Anderson–Darling statistics, where they are known.
    pub fn of(&self, distribution: Distribution, parameters: usize, laws: Option<[Law; 2]>) -> Goodness {
        let size = self.sample.size();
        let k = parameters as f64;
        let ln_survivals: Vec<f64> =
            self.sample.failures.iter().map(|&value| distribution.ln_survival(value)).collect();
        let log_likelihood = Some(distribution.ln_likelihood(self.sample)).filter(|value| value.is_finite());
        let penalty = (size > parameters + 1).then(|| 2.0 * k + 2.0 * k * (k + 1.0) / (size as f64 - k - 1.0));
        let mean = self.plotted.iter().map(|point| point.1).sum::<f64>() / self.plotted.len() as f64;
        let missed: f64 =
            self.plotted.iter().zip(&ln_survivals).map(|(point, ln)| (point.1 + ln.exp_m1()).powi(2)).sum();
        let test = |statistic: f64, law: Option<Law>, scale: f64| {
            (self.sample.is_complete() && statistic.is_finite())
                .then(|| TestOfFit { statistic, p: law.map(|law| law.p_value(size, statistic * scale)) })
        };
        Goodness {
            log_likelihood,
            aicc: log_likelihood.zip(penalty).map(|(ln, penalty)| penalty - 2.0 * ln),
            r_squared: 1.0 - missed / self.plotted.iter().map(|point| (point.1 - mean).powi(2)).sum::<f64>(),
            ks: test(kolmogorov_smirnov(&ln_survivals), laws.map(|laws| laws[0]), (size as f64).sqrt()),
            anderson_darling: test(anderson_darling(&ln_survivals), laws.map(|laws| laws[1]), 1.0),
            chi_squared: self
                .sample
                .is_complete()
                .then(|| chi_squared(&ln_survivals, self.chi_squared_classes, parameters)),
        }
    }
}
