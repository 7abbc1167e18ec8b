//! The model and the part's fields, under one set of assumptions.

use std::sync::Arc;

use indexmap::IndexMap;

use super::assumptions::{Assumptions, Subject};
use super::body::{Body, Focus};
use super::fitting::fit;
use super::results;
use crate::error::{Error, Result};
use crate::numeric::largest;
use crate::reliability::competing;
use crate::reliability::design::{Design, Proof};
use crate::reliability::evidence::{Evidence, Outcome, TestSeries};
use crate::reliability::goal::Goal;
use crate::reliability::history::{History, ProofCycle};
use crate::reliability::model::{Model, Source};
use crate::spec::Spec;
use crate::spec::geometry::Geometry;
use crate::spec::material::Flaws;
use crate::stress::FlawKind;
use crate::stress::criterion::{Criterion, Planes};
use crate::stress::field::Field;
use crate::stress::shape::Shape;
use crate::text::{Phrase, phrase};
use crate::units::Stress;

/// Only for comparing the criteria; a design under Batdorf's must state its own.
pub const TYPICAL_POISSON_RATIO: f64 = 0.25;

pub struct Study {
    pub assumptions: Assumptions,
    /// Of the populations.
    pub names: Vec<String>,
    pub kinds: Vec<FlawKind>,
    pub planes: Vec<Planes>,
    pub model: Model,
    /// Which of the spec's series are in the model's evidence, in order.
    pub pooled: Vec<usize>,
    pub part: Option<LoadedPart>,
}

pub struct LoadedPart {
    pub fields: Vec<Arc<Field>>,
    pub stress: Stress,
    pub proof: Option<Proof<'static>>,
}

/// Why a set of assumptions cannot be studied.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Obstacle {
    NoSize(FlawKind),
    LineLoads,
    NoSurface,
    NoTension,
    NoFit,
    EdgeFlaws,
}

impl Obstacle {
    pub fn phrase(self) -> Phrase {
        match self {
            Self::NoSize(FlawKind::Volume) => {
                phrase!("a geometry gives no volume", "uma geometria não informa o volume")
            }
            Self::NoSize(FlawKind::Surface) => phrase!("a geometry gives no area", "uma geometria não informa a área"),
            Self::LineLoads => phrase!(
                "its integral is infinite under the line loads of diametral compression",
                "a integral é infinita sob as cargas lineares da compressão diametral"
            ),
            Self::NoSurface => {
                phrase!("a cut plane touches no face of the mesh", "um plano de corte não toca nenhuma face da malha")
            }
            Self::NoTension => phrase!("such flaws see no tension", "tais defeitos não sofrem tração"),
            Self::NoFit => {
                phrase!("the strengths cannot be fitted under it", "as resistências não podem ser ajustadas sob ela")
            }
            Self::EdgeFlaws => phrase!("flaws on edges are not modelled", "defeitos de aresta não são modelados"),
        }
    }
}

/// An obstacle, with what to tell the user if it is the spec's own assumptions that meet it.
#[derive(Debug)]
pub struct Refusal {
    pub obstacle: Obstacle,
    pub error: Error,
}

impl From<Refusal> for Error {
    fn from(refusal: Refusal) -> Self {
        refusal.error
    }
}

pub fn planes(spec: &Spec, criterion: Criterion, kind: FlawKind) -> Planes {
    let constants = &spec.content.material.constants;
    criterion.planes(kind, constants.poisson_ratio.unwrap_or(TYPICAL_POISSON_RATIO), constants.shetty_constant)
}

/// One field for each population; those of one kind share theirs.
pub fn fields_of(
    spec: &Spec,
    body: &Body,
    assumptions: &Assumptions,
    focus: Focus,
) -> Result<Vec<Arc<Field>>, Refusal> {
    let opened = body.with_pressure_in_cracks().filter(|_| assumptions.has_pressure_in_cracks);
    let mut fields: Vec<Arc<Field>> = Vec::new();
    for population in &assumptions.populations {
        let made = assumptions.populations.iter().zip(&fields).find(|(other, _)| other.kind == population.kind);
        let make =
            || opened.as_ref().unwrap_or(body).field(planes(spec, assumptions.criterion, population.kind), focus);
        let field = made.map_or_else(|| make().map(Arc::new), |(_, field)| Ok(field.clone()));
        fields.push(field.map_err(|error| Refusal { obstacle: Obstacle::NoSurface, error })?);
    }
    Ok(fields)
}

fn check_bodies(subject: Subject, assumptions: &Assumptions) -> Result<(), Refusal> {
    for kind in assumptions.populations.iter().map(|population| population.kind) {
        if let Some((Some(geometry), _)) = subject.scaled_bodies().find(|(_, body)| !body.has_size(kind)) {
            let size = kind.size_dimension().name();
            let error = subject.spec.refuse(
                &geometry.key,
                format!("{} flaws scale by {size}, and this geometry gives no `{size}`", kind.name()),
                format!("add the `{size}`, or change `material.flaws`"),
            );
            return Err(Refusal { obstacle: Obstacle::NoSize(kind), error });
        }
    }
    let has_line_loads = subject.scaled_bodies().any(|(_, body)| matches!(body, Body::Shape(Shape::DiametralDisc(_))));
    if assumptions.criterion == Criterion::Batdorf && has_line_loads {
        let error = refuse_batdorf(subject.spec, &Obstacle::LineLoads.phrase().english);
        return Err(Refusal { obstacle: Obstacle::LineLoads, error });
    }
    Ok(())
}

fn refuse_batdorf(spec: &Spec, reason: &str) -> Error {
    spec.refuse(
        "material.multiaxial",
        format!("`batdorf` cannot be used: {reason}"),
        "mend that, or choose `independent_action` or `normal_stress`",
    )
}

/// Whether Batdorf's criterion would need a Poisson's ratio that the spec does not give.
pub fn lacks_poisson_ratio(subject: Subject, assumptions: &Assumptions) -> bool {
    subject.spec.content.material.constants.poisson_ratio.is_none()
        && subject.is_multiaxial()
        && assumptions.populations.iter().any(|population| population.kind == FlawKind::Volume)
}

/// The spec's series that are in tension.
fn pooled(spec: &Spec) -> Vec<usize> {
    let tests = &spec.content.material.tests;
    (0..tests.len()).filter(|&index| !tests[index].is_compression()).collect()
}

/// The tests or the datasheet, fitted. Crack growth is fitted only if `may_fit_growth`.
fn fit_model(subject: Subject, assumptions: &Assumptions, may_fit_growth: bool) -> Result<Model, Refusal> {
    let Subject { spec, series, bodies } = subject;
    let material = &spec.content.material;
    let specimen_fields = |index: usize, geometry: &Option<Geometry>| {
        let fields = fields_of(spec, &bodies.specimens[index], assumptions, Focus::default())?;
        match geometry.as_ref().filter(|_| !fields.iter().all(|field| field.has_tension())) {
            Some(geometry) => Err(Refusal {
                obstacle: Obstacle::NoFit,
                error: spec.refuse(
                    &geometry.key,
                    "the flaws of these specimens see no tension",
                    "check the stresses, and `material.flaws`",
                ),
            }),
            None => Ok(fields),
        }
    };
    if let Some(sheet) = &material.datasheet {
        let source = Source::Datasheet {
            field: specimen_fields(0, &sheet.geometry)?.remove(0),
            characteristic_strength: sheet.characteristic_strength,
            specimens: sheet.specimens,
        };
        let confidence = spec.content.confidence();
        return Ok(Model::of_datasheet(
            sheet.modulus,
            source,
            assumptions.threshold,
            material.crack_growth,
            confidence,
        ));
    }
    let pooled = pooled(spec);
    let mut evidence = Evidence { series: Vec::new(), threshold: assumptions.threshold };
    for &index in &pooled {
        let is_alike = |other: usize| Arc::ptr_eq(&bodies.specimens[other], &bodies.specimens[index]);
        let fields = match pooled.iter().zip(&evidence.series).find(|(other, _)| is_alike(**other)) {
            Some((_, alike)) => alike.fields.clone(),
            None => specimen_fields(index, &material.tests[index].geometry)?,
        };
        let observations = assumptions.observations[index].clone();
        evidence.series.push(TestSeries { fields, rate: material.tests[index].stress_rate, observations });
    }
    fit(spec, series, &assumptions.populations, evidence, may_fit_growth)
        .map_err(|error| Refusal { obstacle: Obstacle::NoFit, error })
}

pub fn steepest_modulus(model: &Model) -> f64 {
    1.2 * largest(model.populations.iter().map(|population| population.modulus))
}

fn load_part(subject: Subject, assumptions: &Assumptions, model: &Model) -> Result<Option<LoadedPart>, Refusal> {
    let spec = subject.spec;
    let no_fit = |error| Refusal { obstacle: Obstacle::NoFit, error };
    if spec.content.life().is_some() && model.growth.is_none() {
        return Err(no_fit(spec.refuse(
            "requirement.life",
            "a life cannot be shown from strengths alone: there are no crack-growth data",
            "state `material.crack_growth: {exponent, b}`, or give series at two or more values of `stress_rate`",
        )));
    }
    let Some((stated, body)) = spec.content.part.as_ref().zip(subject.bodies.part.as_deref()) else { return Ok(None) };
    let stress = stated.stress.or(body.own_stress()).ok_or_else(|| no_fit(Error::fault("the part has no stress")))?;
    let proof = proof(spec, model, body).map_err(no_fit)?;
    let focus = Focus {
        steepest_modulus: steepest_modulus(model),
        proof_ratio: proof.map_or(0.0, |proof| proof.stress.0 / stress.0),
    };
    let fields = fields_of(spec, body, assumptions, focus)?;
    if !fields.iter().any(|field| field.has_tension()) {
        let error = spec.refuse(
            "part.geometry",
            "the part's flaws see no tension, so nothing can be assessed",
            "check the stresses and sizes, any `cut_planes`, and `material.flaws`",
        );
        return Err(Refusal { obstacle: Obstacle::NoTension, error });
    }
    Ok(Some(LoadedPart { fields, stress, proof }))
}

/// The target for the part, under each of `studies`.
pub fn goal<'a>(spec: &'a Spec, studies: &'a [Study], target: f64) -> Option<Goal<'a>> {
    let mut designs = studies.iter().filter_map(|study| study.design(spec));
    Some(Goal::new(designs.next()?, designs, target))
}

impl Study {
    /// One for each kind of flaw that the spec leaves open. The one that gives the lower allowable governs, and is first.
    pub fn stated(subject: Subject) -> Result<Vec<Self>> {
        let spec = subject.spec;
        let study = |assumptions: Assumptions| {
            check_bodies(subject, &assumptions)?;
            if assumptions.criterion == Criterion::Batdorf && lacks_poisson_ratio(subject, &assumptions) {
                return Err(refuse_batdorf(spec, "it needs the material's `poisson_ratio`"));
            }
            let model = fit_model(subject, &assumptions, true)?;
            Ok(Self::assemble(subject, assumptions, model)?)
        };
        let mut studies = Assumptions::stated(subject).into_iter().map(study).collect::<Result<Vec<_>>>()?;
        if let [volume, surface] = &studies[..] {
            // A hard proof test leaves both kinds the same allowable, and then the untested part decides.
            let mut gaps = [true, false]
                .into_iter()
                .map(|is_proved| surface.favour(spec, is_proved) - volume.favour(spec, is_proved));
            if gaps.find(|gap| gap.abs() > 1e-6).is_some_and(|gap| gap < 0.0) {
                studies.swap(0, 1);
            }
        }
        Ok(studies)
    }

    /// The whole study again under other assumptions. Crack growth is fitted again only if it was fitted here.
    pub fn under(&self, subject: Subject, assumptions: Assumptions) -> Result<Self, Refusal> {
        check_bodies(subject, &assumptions)?;
        let model = fit_model(subject, &assumptions, self.model.growth_fit.is_some())?;
        Self::assemble(subject, assumptions, model)
    }

    /// Uniaxial specimens give the same fit under every criterion, so theirs is kept.
    pub fn under_criterion(&self, subject: Subject, criterion: Criterion) -> Result<Self, Refusal> {
        let assumptions = Assumptions { criterion, ..self.assumptions.clone() };
        if subject.specimens().any(|(_, body)| !body.is_uniaxial()) {
            return self.under(subject, assumptions);
        }
        check_bodies(subject, &assumptions)?;
        Self::assemble(subject, assumptions, self.model.clone())
    }

    fn assemble(subject: Subject, assumptions: Assumptions, model: Model) -> Result<Self, Refusal> {
        let populations = || assumptions.populations.iter();
        Ok(Self {
            names: populations().map(|population| population.name.clone()).collect(),
            kinds: populations().map(|population| population.kind).collect(),
            planes: populations()
                .map(|population| planes(subject.spec, assumptions.criterion, population.kind))
                .collect(),
            pooled: pooled(subject.spec),
            part: load_part(subject, &assumptions, &model)?,
            model,
            assumptions,
        })
    }

    /// Lower for the kind of flaw that should be assumed: the one that is worse for the part, or else the likelier.
    fn favour(&self, spec: &Spec, is_proved: bool) -> f64 {
        let level = self.model.governing();
        let design = self.design(spec).map(|design| if is_proved { design } else { design.unproved() });
        match (design, spec.content.target(), self.model.evidence()) {
            (Some(design), Some(target), _) => {
                Goal::new(design, [], target).allowable_stress().at(level).map_or(f64::INFINITY, f64::ln)
            }
            (Some(design), None, _) => -self.model.ln_risk(&design.loading(), level),
            (None, _, Some(evidence)) => -competing::residuals(evidence, &self.model.populations, self.model.growth).1,
            (None, _, None) => 0.0,
        }
    }

    pub fn design<'a>(&'a self, spec: &'a Spec) -> Option<Design<'a>> {
        let (part, duty) = (self.part.as_ref()?, &spec.content.part.as_ref()?.duty);
        Some(Design {
            model: &self.model,
            fields: &part.fields,
            stress: part.stress,
            life: spec.content.life(),
            duty,
            proof: part.proof,
        })
    }

    /// The spec's series `index`, unless it is in compression.
    pub fn tested(&self, index: usize) -> Option<&TestSeries> {
        self.model.evidence()?.series.get(self.pooled.iter().position(|pooled| *pooled == index)?)
    }

    /// Each source of strength, with its fields.
    pub fn specimen_fields(&self) -> Vec<&[Arc<Field>]> {
        match &self.model.source {
            Source::Tests(evidence) => evidence.series.iter().map(|series| &series.fields[..]).collect(),
            Source::Datasheet { field, .. } => vec![std::slice::from_ref(field)],
        }
    }

    /// Whether the inert strength is known; series at stress rates alone do not give it.
    pub fn knows_inert_strength(&self) -> bool {
        self.model.growth.is_none_or(|growth| growth.b().is_some())
    }

    pub fn populations(&self, spec: &Spec) -> IndexMap<String, results::Population> {
        let (material, evidence) = (&spec.content.material, self.model.evidence());
        let has_size = material.specimen_geometries().all(|geometry| geometry.is_some());
        let population = |(index, fitted): (usize, &crate::reliability::likelihood::Population)| {
            let count = |outcome: Outcome| evidence.map(|evidence| evidence.count(outcome));
            let (failures, unidentified) = (count(Outcome::Failed(index)), count(Outcome::Unidentified));
            results::Population {
                flaws: (has_size || !matches!(material.flaws, Flaws::Unstated)).then_some(self.kinds[index]),
                failures: failures.or(material.datasheet.as_ref().and_then(|datasheet| datasheet.specimens)),
                censored: evidence.map(|evidence| {
                    evidence.observations().count() - failures.unwrap_or(0) - unidentified.unwrap_or(0)
                }),
                unidentified,
                modulus: fitted.modulus,
                modulus_interval: self.model.interval(|posterior, share| posterior.modulus_quantile(index, share)),
                scale: (has_size && self.knows_inert_strength()).then(|| fitted.scale()),
                threshold: self.model.threshold,
            }
        };
        self.names.iter().cloned().zip(self.model.populations.iter().enumerate().map(population)).collect()
    }

    pub fn crack_growth(&self) -> Option<results::CrackGrowth> {
        let (growth, fitted) = (self.model.growth?, self.model.growth_fit.is_some());
        let interval = || {
            self.model.interval(|posterior, share| {
                posterior.growth_quantile(|growth| growth.map_or(f64::NAN, |growth| growth.exponent), share)
            })
        };
        Some(results::CrackGrowth {
            exponent: growth.exponent,
            exponent_interval: fitted.then(interval).flatten(),
            b: growth.b(),
            fitted,
        })
    }
}

fn proof(spec: &Spec, model: &Model, body: &Body) -> Result<Option<Proof<'static>>> {
    let Some(test) = &spec.content.proof_test else { return Ok(None) };
    if model.growth.is_some_and(|growth| growth.b().is_none()) {
        let message = "a proof test cannot be credited: with no inert series, the stress-rate data give neither the inert strength nor B";
        return Err(spec.refuse(
            "proof_test",
            message,
            "add an inert series (one with no `stress_rate`), or state `material.crack_growth`",
        ));
    }
    let history = match test.unloading {
        _ if test.is_inert || model.growth.is_none() => History::Inert,
        Some(unloading) => History::Proof(ProofCycle { loading: test.loading, hold: test.hold, unloading }),
        None => {
            let message = "cracks can grow during this proof test, so what it guarantees depends on `unloading_rate`, which is missing";
            return Err(spec.refuse(
                "proof_test",
                message,
                "add it, as in `unloading_rate: 100 MPa/s`, or an `unloading_time`; or `environment: inert` if no crack can grow in the test",
            ));
        }
    };
    let of_step = body.mesh().and_then(|body| body.mesh.proof.as_ref()).map(|case| case.peak);
    Ok(test.stress.or(of_step).map(|stress| Proof { stress, history }))
}
