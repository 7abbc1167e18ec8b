//! A material whose strength or crack growth depends on its temperature.
//!
//! Each temperature has a fit of its own. Between two of them m and ln λ are linear in the temperature, as are n and ln B;
//! outside them, the nearest holds.

use std::sync::Arc;

use super::history::CrackGrowth;
use super::likelihood::Parameters;
use super::model::Model;
use super::posterior::Posterior;
use crate::units::Temperature;

/// Where a temperature lies among rising ones.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct Between {
    pub lower: usize,
    pub upper: usize,
    /// The upper one's.
    pub weight: f64,
}

impl Between {
    pub fn of(temperature: Temperature, known: impl ExactSizeIterator<Item = Temperature> + Clone) -> Self {
        let last = known.len() - 1;
        let lower = known.clone().take_while(|own| *own <= temperature).count().saturating_sub(1);
        let mut ends = known.skip(lower);
        match (ends.next(), ends.next()) {
            (Some(below), Some(above)) if temperature > below => {
                Self { lower, upper: lower + 1, weight: (temperature.0 - below.0) / (above.0 - below.0) }
            }
            _ => Self { lower: lower.min(last), upper: lower.min(last), weight: 0.0 },
        }
    }

    #[inline(always)]
    pub fn apply(self, value: impl Fn(usize) -> f64) -> f64 {
        value(self.lower) + self.weight * (value(self.upper) - value(self.lower))
    }

    #[inline(always)]
    pub fn parameters(self, at: impl Fn(usize) -> Parameters) -> Parameters {
        Parameters { modulus: self.apply(|fit| at(fit).modulus), ln_intensity: self.apply(|fit| at(fit).ln_intensity) }
    }

    #[inline(always)]
    pub fn drawn(self, at: impl Fn(usize) -> Drawn) -> Parameters {
        let (lower, upper, mixing) = (at(self.lower), at(self.upper), self.weight * (1.0 - self.weight));
        let plain = self.parameters(|fit| at(fit).parameters);
        Parameters {
            modulus: plain.modulus - mixing * (lower.surplus.modulus + upper.surplus.modulus),
            ln_intensity: plain.ln_intensity - mixing * (lower.surplus.ln_intensity + upper.surplus.ln_intensity),
        }
    }
}

/// One fit's parameters in one draw.
///
/// Draws of a modulus are too high on average, by the variance of its logarithm. In one fit their skew makes up for that
/// exactly. A mean of two fits has less skew and as much bias, so with few specimens its bound would hold too seldom.
#[derive(Debug, Clone, Copy)]
pub struct Drawn {
    pub parameters: Parameters,
    /// The part of them that is that bias.
    pub surplus: Parameters,
}

impl Drawn {
    pub fn exact(parameters: Parameters) -> Self {
        Self { parameters, surplus: Parameters { modulus: 0.0, ln_intensity: 0.0 } }
    }
}

/// `draws` are by draw and population.
fn with_surplus(draws: Vec<Vec<Parameters>>) -> Vec<Vec<Drawn>> {
    /// The variance of ln m from nearly 30 specimens, at which the plain quantile covers well enough. The correction
    /// fades in above it.
    const HARMLESS_VARIANCE: f64 = 0.025;
    let covariance = |population: usize, first: fn(Parameters) -> f64, second: fn(Parameters) -> f64| {
        let mean = |of: &dyn Fn(Parameters) -> f64| {
            draws.iter().map(|draw| of(draw[population])).sum::<f64>() / draws.len() as f64
        };
        mean(&|one| first(one) * second(one)) - mean(&first) * mean(&second)
    };
    let of_population = |population: usize| {
        let variance = covariance(population, |one| one.modulus.ln(), |one| one.modulus.ln());
        // ln λ follows m as the draws have it, which leaves the specimens' own strength alone.
        let slope = covariance(population, |one| one.modulus, |one| one.ln_intensity)
            / covariance(population, |one| one.modulus, |one| one.modulus);
        let bias = (variance - HARMLESS_VARIANCE.powi(2) / variance).max(0.0);
        (-(-bias).exp_m1(), slope)
    };
    let biases: Vec<(f64, f64)> = (0..draws[0].len()).map(of_population).collect();
    let drawn = |(&parameters, &(share, slope)): (&Parameters, &(f64, f64))| {
        let modulus = share * parameters.modulus;
        Drawn { parameters, surplus: Parameters { modulus, ln_intensity: slope * modulus } }
    };
    draws.iter().map(|draw| draw.iter().zip(&biases).map(drawn).collect()).collect()
}

/// Stated crack growth, by rising temperature; empty if there is none.
#[derive(Debug, Clone, Default)]
pub struct GrowthTable(pub Vec<(Temperature, CrackGrowth)>);

impl GrowthTable {
    pub fn at(&self, temperature: Temperature) -> Option<CrackGrowth> {
        let first = self.0.first()?.1;
        let between = Between::of(temperature, self.0.iter().map(|row| row.0));
        let exponent = between.apply(|row| self.0[row].1.exponent);
        Some(CrackGrowth { exponent, ln_b: between.apply(|row| self.0[row].1.ln_b), ..first })
    }
}

#[derive(Debug, Clone)]
pub struct Thermal {
    /// By rising temperature.
    pub fits: Vec<(Temperature, Model)>,
    pub growth: GrowthTable,
    /// Equally likely parameters, by fit, draw and population. Any first part of the draws is spread evenly too.
    /// `None` if some fit has no bound.
    pub draws: Option<Vec<Vec<Vec<Drawn>>>>,
}

/// The fewest draws that must lie beyond a bound.
const IN_THE_TAIL: f64 = 40.0;
const FOR_A_CURVE: usize = 800;

/// Enough that a bound's own noise is about 0.1 % of a stress.
fn draw_count(confidence: f64) -> usize {
    const USUAL: f64 = 16_384.0;
    (IN_THE_TAIL / (1.0 - confidence)).max(USUAL) as usize
}

/// Steps by the roots of primes fill a cube evenly, in any number of dimensions.
fn evenly(dimension: usize) -> impl Fn(usize) -> f64 {
    let mut primes = (2u32..).filter(|number| (2..=number.isqrt()).all(|factor| number % factor != 0));
    let step = f64::from(primes.nth(dimension).unwrap_or(2)).sqrt().fract();
    move |index| (0.5 + step * index as f64).fract()
}

impl Thermal {
    pub fn new(fits: Vec<(Temperature, Model)>, growth: GrowthTable) -> Self {
        let draws_of = |(fit, (_, model)): (usize, &(Temperature, Model))| {
            let [first, second] = [2 * fit, 2 * fit + 1].map(evenly);
            let pairs = (0..draw_count(model.confidence)).map(|index| [first(index), second(index)]);
            Some(with_surplus(model.posterior.as_ref()?.at_quantiles(pairs)))
        };
        Self { draws: fits.iter().enumerate().map(draws_of).collect(), fits, growth }
    }

    /// The same estimates, with the uncertainty of `copies` times as many specimens at every temperature.
    pub fn with_copies(&self, copies: f64) -> Self {
        let fits = self.fits.iter().map(|(temperature, model)| (*temperature, model.clone().with_copies(copies)));
        Self::new(fits.collect(), self.growth.clone())
    }

    /// With fewer draws: good enough for a curve.
    pub fn coarse(&self, confidence: f64) -> Self {
        let count = (IN_THE_TAIL / (1.0 - confidence)) as usize;
        let first = |draws: &Vec<Vec<Drawn>>| draws.iter().take(count.max(FOR_A_CURVE)).cloned().collect();
        let draws = self.draws.as_ref().map(|by_fit| by_fit.iter().map(first).collect());
        Self { fits: self.fits.clone(), growth: self.growth.clone(), draws }
    }

    pub fn between(&self, temperature: Temperature) -> Between {
        Between::of(temperature, self.fits.iter().map(|fit| fit.0))
    }

    pub fn estimate(&self, between: Between, population: usize) -> Parameters {
        between.parameters(|fit| self.fits[fit].1.populations[population])
    }

    /// The material as it is at one temperature. Its data are those of the nearest fit.
    pub fn at(&self, temperature: Temperature) -> Model {
        let between = self.between(temperature);
        let nearest = &self.fits[if between.weight > 0.5 { between.upper } else { between.lower }].1;
        let growth = self.growth.at(temperature);
        let populations = 0..nearest.populations.len();
        let posterior = self.draws.as_ref().zip(nearest.posterior.as_deref()).map(|(draws, own)| {
            if between.weight == 0.0 {
                return own.clone().with_growth(growth);
            }
            let joint =
                |draw: usize| populations.clone().map(|one| between.drawn(|fit| draws[fit][draw][one])).collect();
            Posterior::of_draws(&(0..draws[0].len()).map(joint).collect::<Vec<_>>(), growth)
        });
        Model {
            populations: populations.map(|population| self.estimate(between, population)).collect(),
            growth,
            posterior: posterior.map(Arc::new),
            ..nearest.clone()
        }
    }
}
