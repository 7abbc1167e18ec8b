//! What a spec says about reading a mesh.

use crate::units::{Length, Unit};

#[derive(Debug, Clone, PartialEq)]
pub struct FileUnits {
    pub length: Unit,
    pub stress: Unit,
}

/// The points x with normal · x = offset.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct CutPlane {
    pub normal: [f64; 3],
    pub offset: Length,
}

/// What a mesh in the x–y plane stands for.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Flat {
    /// `radial` is the index of the coordinate that is the radius.
    Axisymmetric {
        radial: usize,
    },
    Plane {
        thickness: Length,
    },
}

#[derive(Debug, Clone, PartialEq)]
pub struct MeshRequest {
    pub file: String,
    pub units: FileUnits,
    pub step: Option<usize>,
    pub field: Option<String>,
    /// For each of the file's six components, its position in a tensor.
    pub components: Option<[usize; 6]>,
    pub materials: Vec<String>,
    pub copies: f64,
    pub cut_planes: Vec<CutPlane>,
    pub flat: Option<Flat>,
}

/// What a state of stress is for.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    Service,
    Proof,
}

/// A state that is to be read from the file.
#[derive(Debug, Clone, Copy)]
pub struct WantedState {
    pub purpose: Purpose,
    /// `None` if the file is to hold only one.
    pub step: Option<usize>,
}

impl MeshRequest {
    /// Service, and then any other step that a proof test names.
    pub fn states(&self, proof_step: Option<usize>) -> Vec<WantedState> {
        let service = WantedState { purpose: Purpose::Service, step: self.step };
        let proof = proof_step.map(|step| WantedState { purpose: Purpose::Proof, step: Some(step) });
        [service].into_iter().chain(proof).collect()
    }
}
