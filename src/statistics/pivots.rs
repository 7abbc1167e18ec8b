//! Inference from the pivots m̂/m and m̂·ln(σ̂/σ), whose laws depend on n alone (Thoman, Bain and Antle, 1969).

use std::sync::{Arc, Mutex, PoisonError};

use rayon::prelude::*;
use serde::Serialize;

use super::distribution::Weibull;
use super::null_laws::Law;
use super::weibull::fit_logs;
use crate::numeric::random::Random;

/// The summary of a complete sample that users of ASTM C1239 and ISO 20501 expect.
#[derive(Debug, Clone, Copy, Serialize)]
#[non_exhaustive]
pub struct Standard {
    /// By maximum likelihood.
    pub modulus: f64,
    /// With that estimate's bias taken out.
    pub modulus_unbiased: f64,
    /// Each end holds at the spec's confidence.
    pub modulus_interval: [f64; 2],
    /// In MPa.
    pub characteristic_strength: f64,
    /// Each end holds at the spec's confidence.
    pub characteristic_strength_interval: [f64; 2],
}

impl Standard {
    /// Each end of an interval holds at `confidence`.
    pub(crate) fn of(Weibull { modulus, scale }: Weibull, size: usize, confidence: f64) -> Self {
        let ends =
            |law: Law| [confidence, 1.0 - confidence].map(|share| law.quantile(size, share) / (size as f64).sqrt());
        Self {
            modulus,
            modulus_unbiased: modulus / (1.0 + Law::ModulusBias.row(size)[0] / (size as f64 - 2.0)),
            modulus_interval: ends(Law::Modulus).map(|ln_ratio| modulus / ln_ratio.exp()),
            characteristic_strength: scale,
            characteristic_strength_interval: ends(Law::Scale).map(|pivot| scale * (-pivot / modulus).exp()),
        }
    }
}

#[derive(Debug, Clone, Copy)]
pub struct Pivot {
    /// ln(m̂/m)
    pub ln_modulus_ratio: f64,
    /// m̂·ln(σ̂/σ)
    pub scale_error: f64,
}

pub const SAMPLES: usize = 100_000;

/// Applies `statistic` to the logarithms of seeded standard exponential samples, in the same order on any number of threads.
pub fn simulate<T: Send>(size: usize, samples: usize, statistic: impl Fn(&[f64]) -> Option<T> + Sync) -> Vec<T> {
    let one = |index: usize| {
        let mut random = Random::seeded((size as u64) << 32 | index as u64);
        statistic(&(0..size).map(|_| random.exponential().ln()).collect::<Vec<_>>())
    };
    (0..samples).into_par_iter().filter_map(one).collect()
}

impl Pivot {
    pub fn of(logs: &[f64]) -> Option<Self> {
        fit_logs(logs, &[], Some(1.0))
            .map(|(modulus, location)| Self { ln_modulus_ratio: modulus.ln(), scale_error: modulus * location })
    }

    /// Above 200 specimens the pivots of 200 are shrunk as 1/√n, which keeps a little more than their true bias.
    pub fn simulated(size: usize) -> Vec<Self> {
        let drawn = size.min(200);
        let shrink = (drawn as f64 / size as f64).sqrt();
        let shrunk = |pivot: &Self| Self {
            ln_modulus_ratio: shrink * pivot.ln_modulus_ratio,
            scale_error: shrink * pivot.scale_error,
        };
        Self::remembered(drawn).iter().map(shrunk).collect()
    }

    /// Each alternative to a datasheet's design asks for the same pivots again, and they take a while.
    fn remembered(size: usize) -> Arc<[Self]> {
        const MOST_KEPT: usize = 24;
        static KEPT: Mutex<Vec<(usize, Arc<[Pivot]>)>> = Mutex::new(Vec::new());
        let kept = || KEPT.lock().unwrap_or_else(PoisonError::into_inner);
        let known = kept().iter().find(|(known, _)| *known == size).map(|(_, pivots)| pivots.clone());
        known.unwrap_or_else(|| {
            let pivots: Arc<[Self]> = simulate(size, SAMPLES, Self::of).into();
            let mut kept = kept();
            kept.insert(0, (size, pivots.clone()));
            kept.truncate(MOST_KEPT);
            pivots
        })
    }
}
