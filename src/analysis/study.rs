//! The model and the part's fields, for one choice of flaw kinds and multiaxial criterion.

use std::sync::Arc;

use indexmap::IndexMap;

use super::body::{Bodies, Body, Focus};
use super::fitting::fit;
use super::results;
use super::series::Series;
use crate::error::{Error, Result};
use crate::numeric::largest;
use crate::reliability::competing;
use crate::reliability::design::{Design, Proof};
use crate::reliability::evidence::{Evidence, Outcome, TestSeries};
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

pub struct Study {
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

/// The geometry and the body of each source of tensile strength, and of the part.
pub fn scaled_bodies<'a>(spec: &'a Spec, bodies: &'a Bodies) -> Vec<(Option<&'a Geometry>, &'a Body)> {
    let content = &spec.content;
    let tested = content
        .material
        .tests
        .iter()
        .map(|series| &series.geometry)
        .chain(content.material.datasheet.iter().map(|datasheet| &datasheet.geometry));
    let geometries = tested.map(Option::as_ref).chain(content.part.iter().map(|part| Some(&part.geometry)));
    let all = geometries.zip(bodies.specimens.iter().chain(&bodies.part).map(|body| &**body));
    all.filter(|(geometry, _)| !geometry.is_some_and(Geometry::is_compression)).collect()
}

/// Whether the criterion matters to any specimen or to the part.
pub fn is_multiaxial(spec: &Spec, bodies: &Bodies) -> bool {
    scaled_bodies(spec, bodies).iter().any(|(_, body)| !body.is_uniaxial())
}

/// Why a criterion cannot be used here.
pub fn objection(spec: &Spec, bodies: &Bodies, kinds: &[FlawKind], criterion: Criterion) -> Option<Phrase> {
    let scaled = scaled_bodies(spec, bodies);
    if criterion == Criterion::Batdorf
        && scaled.iter().any(|(_, body)| matches!(body, Body::Shape(Shape::DiametralDisc(_))))
    {
        return Some(phrase!(
            "its integral is infinite under the line loads of diametral compression",
            "a integral é infinita sob as cargas lineares da compressão diametral"
        ));
    }
    let lacks_ratio = kinds.iter().any(|&kind| spec.content.material.constants.planes(criterion, kind).is_none());
    (lacks_ratio && is_multiaxial(spec, bodies))
        .then(|| phrase!("it needs the material's `poisson_ratio`", "exige o `poisson_ratio` do material"))
}

impl Study {
    /// With the kind of flaw unstated, the one that gives the lower allowable.
    pub fn governing(spec: &Spec, series: &[Series], bodies: &Bodies) -> Result<Option<Self>> {
        let (material, scaled) = (&spec.content.material, scaled_bodies(spec, bodies));
        if scaled.is_empty() {
            return Ok(None);
        }
        let is_known = |kind: &FlawKind| scaled.iter().all(|(_, body)| body.has_size(*kind));
        let mut candidates: Vec<Vec<FlawKind>> = match &material.flaws {
            Flaws::One(kind) => vec![vec![*kind]],
            Flaws::ByOrigin(labels) => vec![labels.iter().filter_map(|(_, kind)| *kind).collect()],
            Flaws::Unstated if matches!(scaled[0].1, Body::Unstated) => vec![vec![FlawKind::Volume]],
            Flaws::Unstated => FlawKind::BOTH.into_iter().filter(is_known).map(|kind| vec![kind]).collect(),
        };
        if candidates.is_empty() {
            candidates.push(vec![FlawKind::Volume]);
        }
        for &kind in candidates.iter().flatten() {
            if let Some((Some(geometry), _)) = scaled.iter().find(|(_, body)| !body.has_size(kind)) {
                let size = kind.size_dimension().name();
                return Err(spec.refuse(
                    &geometry.key,
                    format!("{} flaws scale by {size}, and this geometry gives no `{size}`", kind.name()),
                    format!("add the `{size}`, or change `material.flaws`"),
                ));
            }
        }
        let study = |kinds: Vec<FlawKind>| match objection(spec, bodies, &kinds, material.criterion) {
            Some(reason) => Err(spec.refuse(
                "material.multiaxial",
                format!("`{}` cannot be used: {reason}", material.criterion.key()),
                "mend that, or choose `independent_action` or `normal_stress`",
            )),
            None => Self::new(spec, series, bodies, kinds, material.criterion, None),
        };
        let mut studies = candidates.into_iter().map(study).collect::<Result<Vec<_>>>()?;
        if let [volume, surface] = &studies[..] {
            // A hard proof test leaves both kinds the same allowable, and then the untested part decides.
            let mut gaps = [true, false]
                .into_iter()
                .map(|is_proved| surface.favour(spec, is_proved) - volume.favour(spec, is_proved));
            if gaps.find(|gap| gap.abs() > 1e-6).is_some_and(|gap| gap < 0.0) {
                studies.swap(0, 1);
            }
        }
        Ok(studies.into_iter().next())
    }

    /// Lower for the kind of flaw that should be assumed: the one that is worse for the part, or else the likelier.
    fn favour(&self, spec: &Spec, is_proved: bool) -> f64 {
        let level = self.model.governing();
        let design = self.design(spec).map(|design| if is_proved { design } else { design.unproved() });
        match (design, spec.content.target(), self.model.evidence()) {
            (Some(design), Some(target), _) => design.allowable_stress(target).at(level).map_or(f64::INFINITY, f64::ln),
            (Some(design), None, _) => -self.model.ln_risk(&design.loading(), level),
            (None, _, Some(evidence)) => -competing::residuals(evidence, &self.model.populations, self.model.growth).1,
            (None, _, None) => 0.0,
        }
    }

    /// `known` is a model that does not depend on the criterion.
    pub fn new(
        spec: &Spec,
        series: &[Series],
        bodies: &Bodies,
        kinds: Vec<FlawKind>,
        criterion: Criterion,
        known: Option<&Model>,
    ) -> Result<Self> {
        let material = &spec.content.material;
        let names: Vec<String> = match &material.flaws {
            Flaws::ByOrigin(labels) => {
                labels.iter().filter(|(_, kind)| kind.is_some()).map(|(label, _)| label.clone()).collect()
            }
            _ => vec!["all".into()],
        };
        // A criterion that lacks a constant is let through only where every stress is uniaxial.
        let planes: Vec<Planes> = kinds
            .iter()
            .map(|&kind| material.constants.planes(criterion, kind).unwrap_or(Planes::principal(kind)))
            .collect();
        let fields_of = |body: &Body, focus: Focus| {
            let mut fields: Vec<Arc<Field>> = Vec::new();
            for own in &planes {
                let made = planes.iter().zip(&fields).find(|(other, _)| *other == own).map(|(_, field)| field.clone());
                fields.push(made.map_or_else(|| body.field(*own, focus).map(Arc::new), Ok)?);
            }
            Ok::<_, Error>(fields)
        };
        let specimen_fields = |index: usize, geometry: &Option<Geometry>| {
            let fields = fields_of(&bodies.specimens[index], Focus::default())?;
            match geometry.as_ref().filter(|_| !fields.iter().all(|field| field.has_tension())) {
                Some(geometry) => Err(spec.refuse(
                    &geometry.key,
                    "the flaws of these specimens see no tension",
                    "check the stresses, and `material.flaws`",
                )),
                None => Ok(fields),
            }
        };
        let pooled: Vec<usize> = (0..series.len()).filter(|&index| !material.tests[index].is_compression()).collect();
        let model = match (known, &material.datasheet) {
            (Some(model), _) => model.clone(),
            (None, Some(sheet)) => {
                let source = Source::Datasheet {
                    field: specimen_fields(0, &sheet.geometry)?.remove(0),
                    characteristic_strength: sheet.characteristic_strength,
                    specimens: sheet.specimens,
                };
                Model::of_datasheet(
                    sheet.modulus,
                    source,
                    material.threshold,
                    material.crack_growth,
                    spec.content.confidence(),
                )
            }
            (None, None) => {
                let mut evidence = Evidence { series: Vec::new(), threshold: material.threshold };
                for &index in &pooled {
                    let twin = pooled
                        .iter()
                        .zip(&evidence.series)
                        .find(|(other, _)| Arc::ptr_eq(&bodies.specimens[**other], &bodies.specimens[index]));
                    let fields = twin.map_or_else(
                        || specimen_fields(index, &material.tests[index].geometry),
                        |(_, twin)| Ok(twin.fields.clone()),
                    )?;
                    evidence.series.push(TestSeries {
                        fields,
                        rate: material.tests[index].stress_rate,
                        observations: series[index].observations.clone(),
                    });
                }
                fit(spec, series, &names, evidence)?
            }
        };
        if spec.content.life().is_some() && model.growth.is_none() {
            let hint =
                "state `material.crack_growth: {exponent, b}`, or give series at two or more values of `stress_rate`";
            return Err(spec.refuse(
                "requirement.life",
                "a life cannot be shown from strengths alone: there are no crack-growth data",
                hint,
            ));
        }
        let mut part = None;
        if let Some((stated, body)) = spec.content.part.as_ref().zip(bodies.part.as_deref()) {
            let (stress, proof) =
                (stated.stress.or(body.own_stress()).unwrap_or(Stress(f64::NAN)), proof(spec, &model, body)?);
            let steepest_modulus = 1.2 * largest(model.populations.iter().map(|population| population.modulus));
            let fields = fields_of(
                body,
                Focus { steepest_modulus, proof_ratio: proof.map_or(0.0, |proof| proof.stress.0 / stress.0) },
            )?;
            if !fields.iter().any(|field| field.has_tension()) {
                return Err(spec.refuse(
                    "part.geometry",
                    "the part's flaws see no tension, so nothing can be assessed",
                    "check the stresses and sizes, any `cut_planes`, and `material.flaws`",
                ));
            }
            part = Some(LoadedPart { fields, stress, proof });
        }
        Ok(Self { names, kinds, planes, model, pooled, part })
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
    let Some(test) = spec.content.proof_test else { return Ok(None) };
    if model.growth.is_some_and(|growth| growth.b().is_none()) {
        let message = "a proof test cannot be credited: with no inert series, the stress-rate data give neither the inert strength nor B";
        return Err(spec.refuse(
            "proof_test",
            message,
            "add an inert series (one with no `stress_rate`), or state `material.crack_growth`",
        ));
    }
    let history = match test.unloading_rate {
        _ if test.is_inert || model.growth.is_none() => History::Inert,
        Some(unloading_rate) => {
            History::Proof(ProofCycle { loading_rate: test.loading_rate, hold: test.hold, unloading_rate })
        }
        None => {
            let message = "cracks can grow during this proof test, so what it guarantees depends on `unloading_rate`, which is missing";
            return Err(spec.refuse(
                "proof_test",
                message,
                "add it, as in `unloading_rate: 100 MPa/s`; or `environment: inert` if no crack can grow in the test",
            ));
        }
    };
    let of_step = body.mesh().and_then(|body| body.mesh.proof.as_ref()).map(|case| case.peak);
    Ok(test.stress.or(of_step).map(|stress| Proof { stress, history }))
}
