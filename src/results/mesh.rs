//! A finite-element model of the part.

use serde::Serialize;

use crate::mesh::contents::Increment;
use crate::mesh::element::Kind;
use crate::units::{Stress, Temperature, Volume};

/// What was read from a solver's file, and how well it was integrated.
#[derive(Debug, Clone, Serialize)]
#[non_exhaustive]
pub struct Mesh {
    /// That were assessed.
    pub elements: usize,
    /// Of those.
    pub element_types: Vec<Kind>,
    /// They are among the hexahedra, with their tops shrunk to a point.
    pub pyramids: usize,
    /// Faces, edges and points that only mark the boundary.
    pub boundary_cells: usize,
    /// Springs, masses, contacts and surface loads.
    pub elements_left_out: usize,
    /// They were not assessed.
    pub elements_of_other_materials: usize,
    /// Pairs of faces that share no nodes but lie at one place, and so are not free.
    pub joined_faces: usize,
    /// Of the assessed elements, with their copies.
    pub volume: Volume,
    /// The name of the stresses.
    pub field: String,
    /// If there is just one, and the file has steps.
    pub step: Option<usize>,
    /// Of service.
    pub steps: Vec<usize>,
    /// How many increments those hold.
    pub states: usize,
    /// The one with the highest risk by itself.
    pub worst_state: Increment,
    /// Every state, in order.
    pub history: Vec<MeshState>,
    /// Empty with one step.
    pub step_shares: Vec<StepShare>,
    /// Before it was rescaled.
    pub peak_stress_in_file: Stress,
    /// For every kind of flaw together.
    pub integration_points: usize,
    /// Relative, in the effective size.
    pub integration_error: f64,
}

/// An element that holds much of the risk.
#[derive(Debug, Clone, Serialize)]
#[non_exhaustive]
pub struct HotSpot {
    /// Its number in the file; for a stress table, its row.
    pub element: i64,
    /// Its centre.
    pub position: Option<[f64; 3]>,
    /// Its highest in service.
    pub stress: Stress,
    /// Of the risk in service, with no credit for a proof test.
    pub share: f64,
}

/// One increment of a step.
#[derive(Debug, Clone, Copy, Serialize)]
#[non_exhaustive]
pub struct MeshState {
    /// In the file, its `step` and `time`.
    #[serde(flatten)]
    pub increment: Increment,
    /// Rescaled as the part's is.
    pub peak_stress: Stress,
    /// Where that peak is, if the file's temperatures were read.
    pub temperature: Option<Temperature>,
    /// It has the highest risk by itself.
    pub is_worst: bool,
}

/// The risk of the crack planes that are most stressed in one step.
#[derive(Debug, Clone, Copy, Serialize)]
#[non_exhaustive]
pub struct StepShare {
    /// Its number.
    pub step: usize,
    /// Of the risk in service, with no credit for a proof test.
    pub share: f64,
}
