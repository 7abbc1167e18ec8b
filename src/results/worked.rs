//! The steps by which a checker can reproduce the allowable's estimate.

use serde::Serialize;

use crate::geometry::shape::BeamTerms;
use crate::stress::FlawKind;
use crate::units::{GrowthConstant, Length, Stress, Time};

/// From the specimens' size to the part's.
#[derive(Debug, Clone, Serialize)]
#[non_exhaustive]
pub struct Scaling {
    /// In the order of the results' own.
    pub populations: Vec<ScaledPopulation>,
    /// `None` if the inert strength is not known.
    pub equivalents: Option<Equivalents>,
}

/// One population in every body.
#[derive(Debug, Clone, Serialize)]
#[non_exhaustive]
pub struct ScaledPopulation {
    /// The population's.
    pub name: String,
    /// Whether its sizes are volumes or areas.
    pub flaws: FlawKind,
    /// m
    pub modulus: f64,
    /// σ₀. With no inert strength it is a convention, as is the B of [`WorkedGrowth`].
    pub scale: f64,
    /// Each different specimen, and then the part.
    pub bodies: Vec<EffectiveSize>,
    /// If some specimens give σ₀ in one step.
    pub reference: Option<Reference>,
}

/// The effective size of one body, with no threshold.
#[derive(Debug, Clone, Serialize)]
#[non_exhaustive]
pub struct EffectiveSize {
    /// Otherwise it is a specimen.
    pub is_part: bool,
    /// Those that have this geometry.
    pub series: Vec<String>,
    #[serde(rename = "type")]
    /// Its `type` in the spec, and in the file.
    pub kind: &'static str,
    /// If it has a closed form.
    pub beam: Option<BeamTerms>,
    /// A volume or an area.
    pub size: f64,
}

/// Specimens whose characteristic strength and size give σ₀.
#[derive(Debug, Clone, Serialize)]
#[non_exhaustive]
pub struct Reference {
    /// `None` for a datasheet.
    pub series: Option<String>,
    /// Effective.
    pub size: f64,
    /// Under the pooled fit.
    pub characteristic_strength: Stress,
}

/// What the fit predicts for a standard bar.
#[derive(Debug, Clone, Serialize)]
#[non_exhaustive]
pub struct Equivalents {
    /// Between the supports.
    pub span: Length,
    /// Between the loads, with four points.
    pub inner_span: Length,
    /// Of the bar.
    pub width: Length,
    /// Of the bar.
    pub height: Length,
    /// One for each way of loading it.
    pub rows: Vec<Equivalent>,
}

/// The standard bar under one loading.
#[derive(Debug, Clone, Serialize)]
#[non_exhaustive]
pub struct Equivalent {
    #[serde(rename = "type")]
    /// Its `type` in a spec, and in the file.
    pub kind: &'static str,
    /// Effective, for each population.
    pub sizes: Vec<f64>,
    /// Characteristic and inert.
    pub strength: Option<Stress>,
}

/// The risk at the estimated allowable of an untested part, term by term.
#[derive(Debug, Clone, Serialize)]
#[non_exhaustive]
pub struct Worked {
    /// One population, no threshold and no crack growth.
    pub is_closed_form: bool,
    /// That allowable, times any safety factor.
    pub stress: Stress,
    /// −ln(1 − target) over the quantity of parts, to which the terms add up.
    pub risk: f64,
    /// Where cracks grow in service.
    pub growth: Option<WorkedGrowth>,
    /// One for each population.
    pub terms: Vec<RiskTerm>,
}

/// The inert strength that a flaw at the peak needs.
#[derive(Debug, Clone, Copy, Serialize)]
#[non_exhaustive]
pub struct WorkedGrowth {
    /// n
    pub exponent: f64,
    /// B
    pub b: GrowthConstant,
    /// At the peak, for the same damage.
    pub time: Time,
    /// S*
    pub needed: Stress,
    /// Whether S* also counts the strength that the peak itself takes.
    pub has_reserve: bool,
}

/// One population's risk: size·(excess/σ₀)ᵐ.
#[derive(Debug, Clone, Serialize)]
#[non_exhaustive]
pub struct RiskTerm {
    /// The population's.
    pub name: String,
    /// Whether the size is a volume or an area.
    pub flaws: FlawKind,
    /// m
    pub modulus: f64,
    /// σ₀
    pub scale: f64,
    /// S* − σᵤ at the peak.
    pub excess: Stress,
    /// Effective, under this load; `None` if nothing can break.
    pub size: Option<f64>,
    /// Of rupture.
    pub risk: f64,
}
