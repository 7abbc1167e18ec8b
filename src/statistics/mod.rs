//! Distributions, estimators and tests for one sample of strengths. Nothing here knows of parts.

pub mod catalogue;
pub mod diagnostics;
pub mod distribution;
pub mod goodness;
pub mod groups;
pub mod least_squares;
pub mod mixture;
pub mod moments;
pub mod normal;
pub mod null_laws;
pub mod pivots;
pub mod sample;
#[cfg(test)]
mod tests;
pub mod weibull;

use distribution::Distribution;

/// A fitted distribution, or why there is none.
pub type Fitted = Result<Distribution, Unavailable>;

/// Why a method gives no fit.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Unavailable {
    TooFewValues,
    TooFewClasses,
    Censored,
    NoConvergence,
    NoInteriorMaximum,
    Skewness,
    NegativeThreshold,
    NoCeiling,
    SingleComponent,
}
