//! Geometries with their files read, ready to give a stress field for any kind of flaw and criterion.

use std::sync::Arc;

pub use super::mesh_body::{Accuracy, Focus, MeshBody};
use super::schedule::Schedule;
use crate::data::stress_table::StressTable;
use crate::error::{Error, Result};
use crate::geometry::shape::{Shape, StressState, field_of};
use crate::inputs::Role;
use crate::mesh::request::Flat;
use crate::spec::Spec;
use crate::spec::design::Part;
use crate::spec::geometry::{Form, Geometry};
use crate::stress::FlawKind;
use crate::stress::criterion::Planes;
use crate::stress::field::Field;
use crate::units::Stress;

pub enum Body {
    Unstated,
    Shape(Arc<dyn Shape>),
    Mesh(Box<MeshBody>),
    Table(StressTable),
}

pub struct Bodies {
    /// One for each series, or for each datasheet. Equal geometries share one.
    pub specimens: Vec<Arc<Body>>,
    pub part: Option<Arc<Body>>,
}

impl Bodies {
    pub fn read(spec: &Spec) -> Result<Self> {
        let material = &spec.content.material;
        let mut known = Vec::<(Option<&Form>, Result<Arc<Body>>)>::new();
        let mut outcomes = Vec::new();
        for geometry in material
            .tests
            .iter()
            .map(|series| &series.geometry)
            .chain(material.datasheets.iter().map(|datasheet| &datasheet.geometry))
        {
            let form = geometry.as_ref().map(|geometry| &geometry.form);
            let outcome = known
                .iter()
                .find(|(other, _)| *other == form)
                .map_or_else(|| Body::read(spec, geometry.as_ref(), None).map(Arc::new), |(_, body)| body.clone());
            known.push((form, outcome.clone()));
            outcomes.push(outcome);
        }
        let proof_step = spec.content.proof_test.as_ref().and_then(|proof| proof.step);
        outcomes.extend(
            spec.content
                .part
                .as_ref()
                .map(|part| Body::read(spec, Some(&part.geometry), proof_step)?.scheduled(spec, part).map(Arc::new)),
        );
        let mut specimens = Error::gather(outcomes)?;
        Ok(Self { part: spec.content.part.as_ref().and_then(|_| specimens.pop()), specimens })
    }
}

impl Body {
    fn read(spec: &Spec, geometry: Option<&Geometry>, proof_step: Option<usize>) -> Result<Self> {
        let Some(Geometry { form, key, .. }) = geometry else { return Ok(Self::Unstated) };
        let missing = |problem| spec.place(&format!("{key}.file"), problem);
        Ok(match form {
            Form::Shape(standard) => Self::Shape(standard.shape.clone()),
            Form::Table(request) => {
                let table = spec
                    .inputs
                    .read_with(&request.file, Role::Mesh, |bytes| StressTable::read(bytes, request))
                    .map_err(missing)?;
                Self::Table(table.map_err(|problem| problem.in_file(&spec.inputs.display(&request.file)))?)
            }
            Form::Mesh(request) => {
                Self::Mesh(Box::new(MeshBody::read(&spec.inputs, request, proof_step).map_err(missing)?))
            }
        })
    }

    fn scheduled(mut self, spec: &Spec, part: &Part) -> Result<Self> {
        let life = spec.content.life().filter(|_| part.entries.iter().any(|entry| entry.needs_steps()));
        if let (Self::Mesh(body), Some(life)) = (&mut self, life) {
            let schedule = Schedule::of_duty(&part.entries, life, &body.increments());
            body.schedule = schedule.map_err(|problem| spec.place("part.duty", problem))?;
        }
        Ok(self)
    }

    pub fn has_size(&self, kind: FlawKind) -> bool {
        match self {
            Self::Shape(shape) => shape.has_size(kind),
            Self::Table(table) => table.sizes(kind).is_some(),
            // The edges of an axisymmetric mesh are points, which are not integrated.
            Self::Mesh(body) => kind != FlawKind::Edge || !matches!(body.mesh.flat, Some(Flat::Axisymmetric { .. })),
            Self::Unstated => true,
        }
    }

    pub fn stress_state(&self) -> StressState {
        match self {
            Self::Unstated => StressState::Uniaxial,
            Self::Shape(shape) => shape.stress_state(),
            Self::Mesh(_) | Self::Table(_) => StressState::Multiaxial,
        }
    }

    pub fn is_uniaxial(&self) -> bool {
        match self.stress_state() {
            StressState::Uniaxial | StressState::Compression => true,
            StressState::NearlyUniaxial | StressState::Multiaxial | StressState::UnderLineLoads => false,
        }
    }

    /// `None` unless its load is a fluid that can enter its cracks.
    pub fn with_pressure_in_cracks(&self) -> Option<Self> {
        let Self::Shape(shape) = self else { return None };
        shape.with_pressure_in_cracks().map(Self::Shape)
    }

    /// The peak stress of a file's own load case.
    pub fn own_stress(&self) -> Option<Stress> {
        match self {
            Self::Mesh(body) => Some(body.states.service.peak()),
            Self::Table(table) => Some(table.peak),
            Self::Unstated | Self::Shape(_) => None,
        }
    }

    pub fn mesh(&self) -> Option<&MeshBody> {
        if let Self::Mesh(body) = self { Some(body) } else { None }
    }

    pub fn field(&self, planes: Planes, accuracy: Accuracy, focus: Focus) -> Result<Field> {
        Ok(match self {
            Self::Unstated => Field::of_unit_size(),
            Self::Shape(shape) => field_of(shape, planes),
            Self::Table(table) => Field::of_points(&table.points(planes.kind), planes),
            Self::Mesh(body) => body.field(planes, accuracy, focus)?,
        })
    }
}
