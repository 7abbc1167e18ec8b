//! Elements that are folded over themselves, whose sizes would be wrong.

use rayon::prelude::*;

use super::model::{Mesh, PARALLEL_LENGTH};
use super::sampling::first_folded;
use crate::error::Problem;

pub fn refuse_folds(mesh: Mesh) -> Result<Mesh, Problem> {
    let folded = mesh.assessed.par_chunks(PARALLEL_LENGTH).find_map_first(|chunk| first_folded(&mesh, chunk));
    let Some(element) = folded.map(|element| mesh.elements.id(element)) else { return Ok(mesh) };
    Err(Problem::new(
        format!("the Jacobian of element {element} changes sign, so the element is folded over itself"),
        "mend the mesh there, or check the order of its nodes",
    ))
}
