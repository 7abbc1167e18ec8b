//! The curves and points of the report's figures, in MPa, mm and s. Each says what it shows, and not how it is drawn.

pub mod axis;
pub mod chart;

use crate::geometry::sketch::Sketch;
pub use crate::mesh::skin::Facet;
use crate::results::Geometry;
use chart::Chart;

/// A figure that does not apply is `None`.
#[derive(Default)]
pub struct Plots {
    pub weibull: Option<Chart>,
    /// It shows every specimen at its equivalent strength in the first series.
    pub weibull_is_reduced: bool,
    pub compression: Option<Chart>,
    /// Of a comparison, as is the next.
    pub groups: Option<Chart>,
    pub contours: Option<Chart>,
    pub lot: Option<Chart>,
    /// One for each series.
    pub histograms: Vec<Option<Chart>>,
    /// One for each population.
    pub size_effects: Vec<Chart>,
    pub risk_map: Option<RiskMap>,
    pub stress_against_time: Option<Chart>,
    pub temperature_against_time: Option<Chart>,
    /// Empty with one temperature, and for datasheets.
    pub weibull_by_temperature: Vec<Chart>,
    /// The modulus, and the strength.
    pub against_temperature: Option<[Chart; 2]>,
    pub static_fatigue: Option<Chart>,
    pub risk_against_stress: Option<Chart>,
    pub critical_flaws: Option<Chart>,
    pub proof_test: Option<Chart>,
    pub strength_against_rate: Option<Chart>,
    pub strength_probability_time: Option<Chart>,
    pub risk_against_time: Option<Chart>,
    pub proof_diagram: Option<Chart>,
    /// Each different specimen, and then the part.
    pub bodies: Vec<SketchedBody>,
}

/// The lower edge of each band of the risk map, in per cent of the density of risk at the peak.
pub const RISK_BANDS: [f64; 6] = [0.0, 0.1, 1.0, 5.0, 20.0, 50.0];

/// The outside of a mesh.
pub struct RiskMap {
    pub facets: Vec<Facet>,
    pub is_solid: bool,
    /// The stress over the peak at which each of [`RISK_BANDS`] starts.
    pub band_ratios: [f64; RISK_BANDS.len()],
    pub hottest: Option<[f64; 3]>,
}

pub struct SketchedBody {
    /// The series that have this geometry; `None` for the part.
    pub series: Option<Vec<String>>,
    pub geometry: Geometry,
    pub sketch: Option<Sketch>,
}
