//! The part under its service load and its proof test.

use std::sync::Arc;

use super::assumptions::Assumptions;
use super::body::{Body, Focus};
use super::fields::fields_of;
use super::obstacle::{Obstacle, Refusal};
use super::subject::Subject;
use crate::error::{Error, Result};
use crate::numeric::largest;
use crate::reliability::history::{History, Proof, ProofCycle};
use crate::reliability::model::Model;
use crate::spec::Spec;
use crate::spec::options::Environment;
use crate::stress::field::Field;
use crate::units::Stress;

pub struct LoadedPart {
    /// One for each population.
    pub fields: Vec<Arc<Field>>,
    pub stress: Stress,
    pub proof: Option<Proof<'static>>,
}

pub fn focus(model: &Model, proof_ratio: f64) -> Focus {
    let modulus = largest(model.populations.iter().map(|population| population.modulus));
    Focus { modulus, exponent: model.growth.map(|growth| growth.exponent), proof_ratio }
}

pub fn load_part(subject: Subject, assumptions: &Assumptions, model: &Model) -> Result<Option<LoadedPart>, Refusal> {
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
    let fields = fields_of(spec, body, assumptions, focus(model, proof.map_or(0.0, |proof| proof.stress / stress)))?;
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
    let growth = match test.environment {
        Environment::Service => model.growth,
        Environment::Inert => None,
    };
    let history = match test.unloading {
        _ if growth.is_none() => History::Inert,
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
    let of_step = body.mesh().and_then(|body| body.states.proof.as_ref()).map(|proof| proof.peak());
    Ok(test.stress.or(of_step).map(|stress| Proof { stress, history }))
}
