//! The model and the loaded part under one set of assumptions.

use std::sync::Arc;

use super::assumptions::{AssumedPopulation, Assumptions};
use super::fields::{check_bodies, lacks_poisson_ratio, planes, refuse_batdorf};
use super::fitting::{fit_model, pooled};
use super::loading::{LoadedPart, load_part};
use super::obstacle::Refusal;
use super::subject::Subject;
use crate::error::Result;
use crate::reliability::design::Design;
use crate::reliability::evidence::TestSeries;
use crate::reliability::likelihood::Parameters;
use crate::reliability::model::{Model, StrengthData};
use crate::spec::Spec;
use crate::stress::FlawKind;
use crate::stress::criterion::{Criterion, Planes};
use crate::stress::field::Field;

pub struct Fit {
    pub assumptions: Assumptions,
    /// In the order of the model's parameters, and of every body's fields.
    pub populations: Vec<Population>,
    pub model: Model,
    /// Which of the spec's series are in the model's evidence, in order.
    pub pooled: Vec<usize>,
    pub part: Option<LoadedPart>,
}

pub struct Population {
    pub name: String,
    pub kind: FlawKind,
    pub planes: Planes,
    pub parameters: Parameters,
}

impl Fit {
    /// Under assumptions that the spec itself makes: check the bodies, fit the model, load the part.
    pub fn stated(subject: Subject, assumptions: Assumptions) -> Result<Self> {
        check_bodies(subject, &assumptions)?;
        if assumptions.criterion == Criterion::Batdorf && lacks_poisson_ratio(subject, &assumptions) {
            return Err(refuse_batdorf(subject.spec, "it needs the material's `poisson_ratio`"));
        }
        let model = fit_model(subject, &assumptions, true)?;
        Ok(Self::with_part(subject, assumptions, model)?)
    }

    /// All of that again under other assumptions. Crack growth is fitted again only if it was fitted here.
    pub fn under(&self, subject: Subject, assumptions: Assumptions) -> Result<Self, Refusal> {
        check_bodies(subject, &assumptions)?;
        let model = fit_model(subject, &assumptions, self.model.growth_fit.is_some())?;
        Self::with_part(subject, assumptions, model)
    }

    /// Uniaxial specimens give the same model under every criterion, so theirs is kept.
    pub fn under_criterion(&self, subject: Subject, criterion: Criterion) -> Result<Self, Refusal> {
        let assumptions = Assumptions { criterion, ..self.assumptions.clone() };
        if subject.specimens().any(|(_, body)| !body.is_uniaxial()) {
            return self.under(subject, assumptions);
        }
        check_bodies(subject, &assumptions)?;
        Self::with_part(subject, assumptions, self.model.clone())
    }

    fn with_part(subject: Subject, assumptions: Assumptions, model: Model) -> Result<Self, Refusal> {
        let population = |(assumed, &parameters): (&AssumedPopulation, &Parameters)| Population {
            name: assumed.name.clone(),
            kind: assumed.kind,
            planes: planes(subject.spec, assumptions.criterion, assumed.kind),
            parameters,
        };
        Ok(Self {
            populations: assumptions.populations.iter().zip(&model.populations).map(population).collect(),
            pooled: pooled(subject.spec),
            part: load_part(subject, &assumptions, &model)?,
            model,
            assumptions,
        })
    }

    pub fn has_flaws(&self, kind: FlawKind) -> bool {
        self.populations.iter().any(|population| population.kind == kind)
    }

    /// The part in service, after its proof test if it has one.
    pub fn design<'a>(&'a self, spec: &'a Spec) -> Option<Design<'a>> {
        let part = self.part.as_ref()?;
        Some(Design {
            model: &self.model,
            fields: &part.fields,
            stress: part.stress,
            life: spec.content.life(),
            duty: &spec.content.part.as_ref()?.duty,
            proof: part.proof,
        })
    }

    /// The spec's series `index`, unless it is in compression.
    pub fn tested(&self, index: usize) -> Option<&TestSeries> {
        self.model.evidence()?.series.get(self.pooled.iter().position(|pooled| *pooled == index)?)
    }

    /// The fields of each pooled series, or of the datasheet's specimen.
    pub fn specimen_fields(&self) -> Vec<&[Arc<Field>]> {
        match &self.model.data {
            StrengthData::Tests(evidence) => evidence.series.iter().map(|series| &series.fields[..]).collect(),
            StrengthData::Datasheet { field, .. } => vec![std::slice::from_ref(field)],
        }
    }

    /// Whether the inert strength is known; series at stress rates alone do not give it.
    pub fn knows_inert_strength(&self) -> bool {
        self.model.growth.is_none_or(|growth| growth.b().is_some())
    }
}
