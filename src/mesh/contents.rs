//! What every solver's file is read into, and what can be wrong with any of them.

use super::element::Kind;
use super::request::Purpose;
use crate::error::Problem;
use crate::stress::tensor::Tensor;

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

/// One state. A node with no result holds NaN.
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
    /// In the order in which they were wanted.
    pub states: Vec<(Purpose, Stresses)>,
}

pub fn broken(what: impl std::fmt::Display) -> Problem {
    Problem::new(
        format!("the file is truncated or inconsistent: {what}"),
        "write it again from the solver, and check that the run and any copy finished",
    )
}

pub fn unsupported(name: &str, element: i64) -> Problem {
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
