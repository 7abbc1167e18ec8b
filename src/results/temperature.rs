//! Strength by temperature, and the part's own.

use indexmap::IndexMap;
use serde::Serialize;

use super::findings::Check;
use super::material::{CrackGrowth, Datasheet, Population};
use super::worked::Reference;
use crate::stress::FlawKind;
use crate::units::Temperature;

/// The fit of the tests at one temperature.
#[derive(Debug, Clone, Serialize)]
#[non_exhaustive]
pub struct AtTemperature {
    /// The mean of its series'.
    pub temperature: Temperature,
    /// Their names.
    pub series: Vec<String>,
    /// In place of series.
    pub datasheet: Option<Datasheet>,
    /// By name.
    pub populations: IndexMap<String, Population>,
    /// For each of those: its first specimens, whose characteristic strength and size give σ₀ if they were inert.
    pub references: Vec<Option<Reference>>,
    /// For each: ln λ, which is −m ln σ₀.
    pub ln_intensities: Vec<f64>,
    /// Of this fit alone.
    pub checks: IndexMap<&'static str, Check>,
}

/// A row of the stated table.
#[derive(Debug, Clone, Copy, Serialize)]
#[non_exhaustive]
pub struct GrowthAtTemperature {
    /// As stated.
    pub temperature: Temperature,
    /// In the file, its keys stand beside the temperature.
    #[serde(flatten)]
    pub growth: CrackGrowth,
}

/// The temperature of the part in service.
#[derive(Debug, Clone, Serialize)]
#[non_exhaustive]
pub struct PartTemperature {
    /// The lowest and the highest of its stressed material.
    pub range: [Temperature; 2],
    /// Some of it is not given, so the worst of those tested is taken.
    pub is_assumed: bool,
    /// If it varies and matters: between which nine tenths of the estimated risk lie.
    pub of_the_risk: Option<[Temperature; 2]>,
    /// If it is uniform and matters.
    pub interpolation: Option<Interpolation>,
}

/// The material at the part's one temperature.
#[derive(Debug, Clone, Serialize)]
#[non_exhaustive]
pub struct Interpolation {
    /// The fits on each side; the same one twice at or beyond its own temperature.
    pub between: [Temperature; 2],
    /// The second one's.
    pub weight: f64,
    /// By name.
    pub populations: IndexMap<String, Interpolated>,
}

/// One population at that temperature.
#[derive(Debug, Clone, Copy, Serialize)]
#[non_exhaustive]
pub struct Interpolated {
    /// Where they lie.
    pub flaws: FlawKind,
    /// m
    pub modulus: f64,
    /// ln λ
    pub ln_intensity: f64,
    /// σ₀
    pub scale: f64,
}
