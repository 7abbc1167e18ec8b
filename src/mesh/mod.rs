//! Finite-element results: solver formats, elements, free surfaces and integration.

mod array;
pub mod element;
pub mod export;
mod frd;
pub mod integrate;
mod legacy;
pub mod model;
mod sampling;
pub mod skin;
pub mod surface;
#[cfg(test)]
mod tests;
mod vtk;
mod vtu;

use crate::error::Problem;
use crate::stress::tensor::Tensor;
use crate::units::{Length, Unit};
use element::Kind;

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
    /// For each of the file's six components, its position in a [`Tensor`].
    pub components: Option<[usize; 6]>,
    pub materials: Vec<String>,
    pub copies: f64,
    pub cut_planes: Vec<CutPlane>,
    pub flat: Option<Flat>,
}

/// Elements, with their nodes in VTK's order.
#[derive(Debug, Default)]
pub struct Elements {
    pub kinds: Vec<Kind>,
    /// Where each element's nodes end.
    pub ends: Vec<u32>,
    pub nodes: Vec<u32>,
    /// The file's numbers; empty where it counts from 0.
    pub ids: Vec<i64>,
    /// Empty if the file gives none.
    pub materials: Vec<i64>,
}

impl Elements {
    pub fn nodes_of(&self, element: usize) -> &[u32] {
        let end = self.ends[element] as usize;
        &self.nodes[end - self.kinds[element].nodes()..end]
    }

    pub fn id(&self, element: usize) -> i64 {
        self.ids.get(element).copied().unwrap_or(element as i64)
    }
}

/// One load case. A node with no result holds NaN.
#[derive(Debug)]
pub struct Stresses {
    pub values: Vec<Tensor>,
    pub per_element: bool,
    pub step: Option<usize>,
    pub field: String,
}

/// A file's contents, in its own units and not yet checked.
#[derive(Debug)]
pub struct Contents {
    pub points: Vec<[f64; 3]>,
    /// The file's numbers; empty where it counts from 0.
    pub node_ids: Vec<i64>,
    pub elements: Elements,
    pub material_names: Vec<(i64, String)>,
    pub service: Stresses,
    pub proof: Option<Stresses>,
}

/// Reads a file by its content, whatever its name.
pub fn parse(bytes: &[u8], request: &MeshRequest, proof_step: Option<usize>) -> Result<Contents, Problem> {
    let bytes = bytes.strip_prefix(b"\xef\xbb\xbf").unwrap_or(bytes);
    let start = bytes.trim_ascii_start();
    if ["1C", "1U", "2C"].iter().any(|key| start.starts_with(key.as_bytes())) {
        return frd::read(bytes, request, proof_step);
    }
    let dataset = match start {
        [b'<', ..] => vtu::read(start)?,
        [b'#', ..] => legacy::read(start)?,
        _ => {
            return Err(Problem::new(
                "this is not a CalculiX .frd or a VTK file",
                "export the result in one of those formats, unchanged by any editor, or use `stress_table`",
            ));
        }
    };
    if request.step.or(proof_step).is_some() {
        return Err(Problem::new(
            "a VTK file holds one load case, so `step` cannot choose one",
            "remove `step`; steps are read from .frd files",
        ));
    }
    dataset.contents(request)
}

fn broken(what: impl std::fmt::Display) -> Problem {
    Problem::new(
        format!("the file is truncated or inconsistent: {what}"),
        "write it again from the solver, and check that the run and any copy finished",
    )
}

fn unsupported(name: &str, element: i64) -> Problem {
    Problem::new(
        format!("element {element} is of an unsupported type: {name}"),
        "use linear or quadratic tetrahedra, wedges or hexahedra, or triangles and quadrilaterals in a flat mesh; otherwise export a `stress_table`",
    )
}

pub fn no_tension() -> Problem {
    Problem::new(
        "no principal stress in the file is tensile, and the model covers tension only",
        "check the load case, and that tension is positive",
    )
}
