//! Distributions, estimators and tests for one sample of strengths. Nothing here knows of parts.

pub mod catalogue;
pub mod diagnostics;
pub mod distribution;
pub mod goodness;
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

use crate::text::{Phrase, phrase};
use distribution::Distribution;

/// A fitted distribution, or why there is none.
pub type Fitted = Result<Distribution, Unavailable>;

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

impl Unavailable {
    pub fn reason(self) -> Phrase {
        match self {
            Self::TooFewValues => phrase!("too few distinct values", "poucos valores distintos"),
            Self::TooFewClasses => phrase!("too few classes hold five values", "poucas classes com cinco valores"),
            Self::Censored => phrase!("needs a sample with no censoring", "exige amostra sem censura"),
            Self::NoConvergence => phrase!("the search found no optimum", "a busca não encontrou um ótimo"),
            Self::NoInteriorMaximum => phrase!(
                "the likelihood has no maximum between zero and the lowest value",
                "a verossimilhança não tem máximo entre zero e o menor valor"
            ),
            Self::Skewness => phrase!(
                "the sample's skewness is outside its range",
                "a assimetria da amostra está fora do seu alcance"
            ),
            Self::NegativeThreshold => phrase!("the best threshold is below zero", "o melhor limiar é negativo"),
            Self::NoCeiling => phrase!("the data show no upper limit", "os dados não mostram limite superior"),
            Self::SingleComponent => {
                phrase!("no two distinct components were found", "não foram encontradas duas componentes distintas")
            }
        }
    }
}
