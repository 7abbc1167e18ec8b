//! Numerical tools that know nothing of strength.

pub mod density;
pub mod knots;
pub mod linear;
pub mod plane;
pub mod quadrature;
pub mod random;
pub mod solve;
pub mod vector;

use statrs::function::erf::{erfc, erfc_inv};
use std::f64::consts::SQRT_2;

/// ln(eᵃ + eᵇ)
pub fn ln_add(a: f64, b: f64) -> f64 {
    let (high, low) = if a > b { (a, b) } else { (b, a) };
    if low == f64::NEG_INFINITY { high } else { high + ln_1p((low - high).exp()) }
}

/// ln(1 + x), to about 1e-12 of itself. The library's takes three times as long, and sums of logarithms are most of a life.
pub fn ln_1p(x: f64) -> f64 {
    const SERIES_HOLDS: f64 = 1e-4;
    if x.abs() < SERIES_HOLDS { x * (1.0 - x * (0.5 - x * (1.0 / 3.0))) } else { (1.0 + x).ln() }
}

/// ln(eᵃ − eᵇ), or −∞ where that is not positive.
pub fn ln_sub(a: f64, b: f64) -> f64 {
    if a <= b { f64::NEG_INFINITY } else { a + (-(b - a).exp_m1()).ln() }
}

pub fn ln_sum(terms: impl IntoIterator<Item = f64>) -> f64 {
    terms.into_iter().fold(f64::NEG_INFINITY, ln_add)
}

/// P = 1 − exp(−R)
pub fn probability_of(ln_risk: f64) -> f64 {
    -(-ln_risk.exp()).exp_m1()
}

/// The height of a probability on Weibull paper.
pub fn ln_risk_of(probability: f64) -> f64 {
    (-(-probability).ln_1p()).ln()
}

pub fn normal_cdf(score: f64) -> f64 {
    0.5 * erfc(-score / SQRT_2)
}

pub fn normal_score(probability: f64) -> f64 {
    -SQRT_2 * erfc_inv(2.0 * probability)
}

pub fn largest(values: impl IntoIterator<Item = f64>) -> f64 {
    values.into_iter().fold(f64::NEG_INFINITY, f64::max)
}

pub fn smallest(values: impl IntoIterator<Item = f64>) -> f64 {
    values.into_iter().fold(f64::INFINITY, f64::min)
}

pub fn sorted(values: impl IntoIterator<Item = f64>) -> Vec<f64> {
    let mut values: Vec<f64> = values.into_iter().collect();
    values.sort_unstable_by(f64::total_cmp);
    values
}

/// `count` values from `low` to `high` in equal ratios.
pub fn log_spaced(low: f64, high: f64, count: usize) -> Vec<f64> {
    (0..count).map(|index| low * (high / low).powf(index as f64 / (count - 1) as f64)).collect()
}

/// The value below which `share` of the weight lies, each weight being centred on its value.
pub fn weighted_quantile(mut values: Vec<(f64, f64)>, share: f64) -> f64 {
    values.sort_by(|a, b| a.0.total_cmp(&b.0));
    let wanted = share * values.iter().map(|(_, weight)| weight).sum::<f64>();
    let mut below = 0.0;
    let mut previous: Option<(f64, f64)> = None;
    for &(value, weight) in &values {
        let centre = below + weight / 2.0;
        if centre >= wanted {
            return match previous {
                Some((last, last_centre)) if (value - last).is_finite() => {
                    last + (value - last) * (wanted - last_centre) / (centre - last_centre)
                }
                _ => value,
            };
        }
        below += weight;
        previous = Some((value, centre));
    }
    previous.map_or(f64::NAN, |(value, _)| value)
}

#[cfg(test)]
#[track_caller]
pub fn assert_close(got: f64, wanted: f64, relative: f64) {
    assert!((got - wanted).abs() <= relative * wanted.abs(), "got {got}, wanted {wanted} within {relative}");
}

/// The midpoint rule, for tests to integrate by.
#[cfg(test)]
pub fn midpoint(from: f64, to: f64, steps: usize, function: impl Fn(f64) -> f64) -> f64 {
    let width = (to - from) / steps as f64;
    (0..steps).map(|step| function(from + (step as f64 + 0.5) * width) * width).sum()
}

#[cfg(test)]
pub fn tensile_power(ratio: f64, modulus: f64) -> f64 {
    ratio.max(0.0).powf(modulus)
}
