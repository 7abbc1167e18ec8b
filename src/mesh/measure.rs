//! The volume of a mesh, and the checks that it can be trusted.

use rayon::prelude::*;

use super::contents::broken;
use super::model::{Mesh, PARALLEL_LENGTH};
use super::sampling::volume_of;
use crate::error::Problem;
use crate::units::Volume;

/// Of the solver's own total. Its rule for a curved element is not ours.
const VOLUME_TOLERANCE: f64 = 0.01;

/// With its copies. An element that is folded over itself is refused, as is a total that the solver's own belies.
pub fn volume(mesh: &Mesh) -> Result<Volume, Problem> {
    let chunks: Vec<_> = mesh.assessed.par_chunks(PARALLEL_LENGTH).map(|chunk| volume_of(mesh, chunk)).collect();
    let volume = chunks.into_iter().sum::<Result<f64, usize>>().map_err(|folded| {
        let element = mesh.elements.id(folded);
        Problem::new(
            format!("the Jacobian of element {element} changes sign, so the element is folded over itself"),
            "mend the mesh there, or check the order of its nodes",
        )
    })?;
    match mesh.solver_volume.filter(|own| (volume - own).abs() > VOLUME_TOLERANCE * volume) {
        Some(own) => Err(broken(format!(
            "its elements hold {volume:.5e} mm³ as they were read, and {own:.5e} mm³ by the solver's own volumes"
        ))),
        None => Ok(Volume(volume * mesh.copies)),
    }
}
