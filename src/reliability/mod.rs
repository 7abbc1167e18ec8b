//! From test results to risk: the pooled fit, its confidence bound, load histories and the design figures.
//!
//! The risk of rupture is R = Σ λ ∫ (S* − σᵤ)ᵐ dV over the flaw populations, and P = 1 − exp(−R).
//! `docs/methods.md` derives what is done here.

pub mod competing;
pub mod design;
pub mod evidence;
pub mod goal;
pub mod growth;
pub mod heated;
pub mod history;
pub mod integral;
pub mod likelihood;
pub mod lot;
pub mod model;
pub mod posterior;
pub mod rank;
mod scenario;
pub mod source;
pub mod spots;
pub mod terms;
#[cfg(test)]
mod tests;
pub mod thermal;
