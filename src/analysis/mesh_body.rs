//! A mesh, with the integrals that have been taken over it.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use crate::error::Result;
use crate::mesh::integrate::{Job, Reduction};
use crate::mesh::model::Mesh;
use crate::mesh::request::Purpose;
use crate::mesh::surface::{self, Patch};
use crate::stress::criterion::Planes;
use crate::stress::field::{Field, ProofCase};
use crate::stress::{FlawKind, paired};

pub struct MeshBody {
    pub mesh: Mesh,
    /// As it is shown in errors.
    file: String,
    /// Kept, since they are most of the work.
    integrated: Mutex<Vec<Arc<Integrated>>>,
}

/// Every state of a mesh, integrated in full for one kind of flaw under one criterion.
pub struct Integrated {
    pub patches: Vec<Patch>,
    planes: Planes,
    /// In the order of the mesh's states.
    reductions: Vec<Reduction>,
    steepest: f64,
}

#[derive(Debug, Clone, Copy)]
pub enum Accuracy {
    Full,
    /// From the thinned points of the full integral under these planes, which is enough to compare criteria.
    SampleOf(Planes),
}

/// What the integration should resolve.
#[derive(Debug, Clone, Copy, Default)]
pub struct Focus {
    pub steepest_modulus: f64,
    /// The proof stress over the service stress.
    pub proof_ratio: f64,
}

impl Integrated {
    pub fn service(&self) -> &Reduction {
        &self.reductions[0]
    }
}

/// How many points carry both a service and a proof stress.
fn paired_points(planes: Planes, accuracy: Accuracy) -> usize {
    // Each point costs a thousand planes under the averaging criteria.
    let sample = if planes.shear_weight.is_some() { 10_000 } else { 250_000 };
    match accuracy {
        Accuracy::Full => 4 * sample,
        Accuracy::SampleOf(_) => sample,
    }
}

impl MeshBody {
    pub fn new(mesh: Mesh, file: String) -> Self {
        Self { mesh, file, integrated: Mutex::default() }
    }

    fn kept(&self) -> MutexGuard<'_, Vec<Arc<Integrated>>> {
        self.integrated.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// The integral for a kind of flaw, if a field has needed one.
    pub fn integrated(&self, kind: FlawKind) -> Option<Arc<Integrated>> {
        self.kept().iter().find(|integrated| integrated.planes.kind == kind).cloned()
    }

    fn integrate(&self, planes: Planes, steepest: f64) -> Result<Arc<Integrated>> {
        if let Some(kept) = self.kept().iter().find(|integrated| integrated.planes == planes) {
            return Ok(kept.clone());
        }
        let mesh = &self.mesh;
        let patches = surface::patches(mesh, planes.kind).map_err(|problem| problem.in_file(&self.file))?;
        let reduce = |state| Job { mesh, state, patches: &patches, planes, steepest }.reduce();
        let integrated =
            Arc::new(Integrated { reductions: mesh.states.iter().map(reduce).collect(), patches, planes, steepest });
        self.kept().push(integrated.clone());
        Ok(integrated)
    }

    /// Further work on the service state, over the same patches.
    pub fn job<'a>(&'a self, integrated: &'a Integrated) -> Job<'a> {
        let Integrated { ref patches, planes, steepest, .. } = *integrated;
        Job { mesh: &self.mesh, state: self.mesh.service(), patches, planes, steepest }
    }

    pub fn field(&self, planes: Planes, accuracy: Accuracy, focus: Focus) -> Result<Field> {
        let in_full = match accuracy {
            Accuracy::Full => planes,
            Accuracy::SampleOf(other) => other,
        };
        let integrated = self.integrate(in_full, focus.steepest_modulus)?;
        let field_of = |reduction: &Reduction| match accuracy {
            Accuracy::Full => Field::of_spectrum(reduction.spectrum.clone(), planes),
            Accuracy::SampleOf(_) => Field::of_points(&reduction.sample, planes),
        };
        let mut field = field_of(integrated.service());
        for (state, reduction) in self.mesh.states.iter().zip(&integrated.reductions) {
            match state.purpose {
                Purpose::Service => {}
                Purpose::Proof => {
                    let job = Job { planes, ..self.job(&integrated) };
                    let points = job.pair(state, focus.proof_ratio, paired_points(planes, accuracy));
                    let pairs = paired::reduce(&points, planes, field.spectrum().ln_top);
                    field.proof_case = Some(Box::new(ProofCase { field: field_of(reduction), pairs }));
                }
            }
        }
        Ok(field)
    }
}
