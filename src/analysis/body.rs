//! Geometries with their files read, ready to give a stress field for any kind of flaw and criterion.

use std::sync::{Arc, OnceLock};

use crate::data::stress_table::StressTable;
use crate::error::{Error, Problem, Result};
use crate::inputs::Role;
use crate::mesh::integrate::{Job, Reduction};
use crate::mesh::model::{LoadCase, Mesh};
use crate::mesh::surface::{self, Patch};
use crate::mesh::{self};
use crate::spec::Spec;
use crate::spec::geometry::{Form, Geometry};
use crate::stress::criterion::Planes;
use crate::stress::field::{Field, ProofCase};
use crate::stress::round::Tube;
use crate::stress::shape::Shape;
use crate::stress::{FlawKind, paired};
use crate::units::Stress;

pub enum Body {
    Unstated,
    Shape(Shape),
    Mesh(Box<MeshBody>),
    Table(StressTable),
}

pub struct MeshBody {
    pub mesh: Mesh,
    /// As it is shown in errors.
    file: String,
    /// For each kind of flaw. The mesh is integrated once, under the criterion that is asked for first.
    integrated: [OnceLock<Result<Integrated, Problem>>; 2],
}

pub struct Integrated {
    pub patches: Vec<Patch>,
    pub planes: Planes,
    pub service: Reduction,
    proof: Option<Reduction>,
    steepest: f64,
}

/// What the integration of a mesh should resolve.
#[derive(Debug, Clone, Copy, Default)]
pub struct Focus {
    pub steepest_modulus: f64,
    /// The proof stress over the service stress.
    pub proof_ratio: f64,
}

pub struct Bodies {
    /// One for each series, then the datasheet's. Equal geometries share one.
    pub specimens: Vec<Arc<Body>>,
    pub part: Option<Arc<Body>>,
}

impl Bodies {
    pub fn read(spec: &Spec) -> Result<Self> {
        let (material, mut known) = (&spec.content.material, Vec::<(Option<&Form>, Result<Arc<Body>>)>::new());
        let mut outcomes = Vec::new();
        for geometry in material
            .tests
            .iter()
            .map(|series| &series.geometry)
            .chain(material.datasheet.iter().map(|datasheet| &datasheet.geometry))
        {
            let form = geometry.as_ref().map(|geometry| &geometry.form);
            let outcome = known
                .iter()
                .find(|(other, _)| *other == form)
                .map_or_else(|| Body::read(spec, geometry.as_ref(), None), |(_, body)| body.clone());
            known.push((form, outcome.clone()));
            outcomes.push(outcome);
        }
        let proof_step = spec.content.proof_test.as_ref().and_then(|proof| proof.step);
        outcomes.extend(spec.content.part.as_ref().map(|part| Body::read(spec, Some(&part.geometry), proof_step)));
        let mut specimens = Error::gather(outcomes)?;
        Ok(Self { part: spec.content.part.as_ref().and_then(|_| specimens.pop()), specimens })
    }
}

impl Body {
    fn read(spec: &Spec, geometry: Option<&Geometry>, proof_step: Option<usize>) -> Result<Arc<Self>> {
        let Some(Geometry { form, key, .. }) = geometry else { return Ok(Arc::new(Self::Unstated)) };
        let missing = |problem| spec.place(&format!("{key}.file"), problem);
        Ok(Arc::new(match form {
            Form::Shape(shape) => Self::Shape(*shape),
            Form::Table(request) => {
                let table = spec
                    .inputs
                    .read_with(&request.file, Role::Mesh, |bytes| StressTable::read(bytes, request))
                    .map_err(missing)?;
                Self::Table(table.map_err(|problem| problem.in_file(&spec.inputs.display(&request.file)))?)
            }
            Form::Mesh(request) => {
                let file = spec.inputs.display(&request.file);
                let contents = spec
                    .inputs
                    .read_with(&request.file, Role::Mesh, |bytes| mesh::parse(bytes, request, proof_step))
                    .map_err(missing)?;
                let mesh = contents
                    .and_then(|contents| Mesh::new(contents, request))
                    .map_err(|problem| problem.in_file(&file))?;
                Self::Mesh(Box::new(MeshBody { mesh, file, integrated: Default::default() }))
            }
        }))
    }

    pub fn has_size(&self, kind: FlawKind) -> bool {
        match self {
            Self::Shape(shape) => shape.has_size(kind),
            Self::Table(table) => table.has_size(kind),
            Self::Unstated | Self::Mesh(_) => true,
        }
    }

    pub fn is_uniaxial(&self) -> bool {
        matches!(self, Self::Unstated) || matches!(self, Self::Shape(shape) if shape.is_uniaxial())
    }

    /// `None` unless it is a pressurised tube.
    pub fn with_pressure_in_cracks(&self) -> Option<Self> {
        let Self::Shape(Shape::Tube(tube)) = self else { return None };
        Some(Self::Shape(Shape::Tube(Tube { has_pressure_in_cracks: true, ..*tube })))
    }

    /// The peak stress of a file's own load case.
    pub fn own_stress(&self) -> Option<Stress> {
        match self {
            Self::Mesh(body) => Some(body.mesh.service.peak),
            Self::Table(table) => Some(table.peak),
            _ => None,
        }
    }

    pub fn mesh(&self) -> Option<&MeshBody> {
        if let Self::Mesh(body) = self { Some(body) } else { None }
    }

    pub fn field(&self, planes: Planes, focus: Focus) -> Result<Field> {
        Ok(match self {
            Self::Unstated => Field::of_unit_size(),
            Self::Shape(shape) => Field::of_shape(shape, planes),
            Self::Table(table) => Field::of_points(&table.points(planes.kind), planes),
            Self::Mesh(body) => body.field(planes, focus)?,
        })
    }
}

impl MeshBody {
    pub fn integrated(&self, kind: FlawKind) -> Option<&Integrated> {
        self.integrated[kind as usize].get()?.as_ref().ok()
    }

    pub fn job<'a>(&'a self, integrated: &'a Integrated, case: &'a LoadCase) -> Job<'a> {
        Job {
            mesh: &self.mesh,
            case,
            patches: &integrated.patches,
            planes: integrated.planes,
            steepest: integrated.steepest,
        }
    }

    fn field(&self, planes: Planes, focus: Focus) -> Result<Field> {
        let mesh = &self.mesh;
        let integrate = || {
            let patches = surface::patches(mesh, planes.kind).map_err(|problem| problem.in_file(&self.file))?;
            let reduce =
                |case| Job { mesh, case, patches: &patches, planes, steepest: focus.steepest_modulus }.reduce();
            Ok(Integrated {
                service: reduce(&mesh.service),
                proof: mesh.proof.as_ref().map(reduce),
                patches,
                planes,
                steepest: focus.steepest_modulus,
            })
        };
        let integrated =
            self.integrated[planes.kind as usize].get_or_init(integrate).as_ref().map_err(Problem::clone)?;
        let is_design = integrated.planes == planes;
        let field_of = |reduction: &Reduction| {
            if is_design {
                Field::of_spectrum(reduction.spectrum.clone(), planes)
            } else {
                Field::of_points(&reduction.sample, planes)
            }
        };
        let mut field = field_of(&integrated.service);
        if let Some((case, reduction)) = mesh.proof.as_ref().zip(integrated.proof.as_ref()) {
            // Each point costs a thousand planes under the averaging criteria.
            let budget = if planes.shear_weight.is_some() { 10_000 } else { 250_000 } * if is_design { 4 } else { 1 };
            let points = Job { planes, ..self.job(integrated, &mesh.service) }.pair(case, focus.proof_ratio, budget);
            field.proof_case = Some(Box::new(ProofCase {
                field: field_of(reduction),
                pairs: paired::reduce(&points, planes, field.spectrum().ln_top),
            }));
        }
        Ok(field)
    }
}
