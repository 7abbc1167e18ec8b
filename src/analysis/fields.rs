//! The stress fields of the bodies under one set of assumptions, or why they cannot be had.

use std::sync::Arc;

use super::assumptions::{AssumedPopulation, Assumptions};
use super::body::{Accuracy, Body, Focus};
use super::combinations::{
    BATDORF_AND_LINE_LOADS, RESIDUAL_AND_AVERAGING, RESIDUAL_AND_STEPS, RESIDUAL_AND_VOLUME_FLAWS,
};
use super::obstacle::{Obstacle, Refusal};
use super::subject::Subject;
use crate::choice::Choice;
use crate::error::Result;
use crate::geometry::shape::StressState;
use crate::spec::Spec;
use crate::stress::FlawKind;
use crate::stress::criterion::{Criterion, Planes};
use crate::stress::field::Field;
use crate::units::Stress;

/// Only for comparing the criteria; a design under Batdorf's must state its own.
pub const TYPICAL_POISSON_RATIO: f64 = 0.25;

pub fn planes(spec: &Spec, criterion: Criterion, kind: FlawKind) -> Planes {
    let constants = &spec.content.material.constants;
    criterion.planes(kind, constants.poisson_ratio.unwrap_or(TYPICAL_POISSON_RATIO), constants.shetty_constant)
}

/// One field for each population; those of one kind share theirs.
pub fn fields_of(
    spec: &Spec,
    body: &Body,
    assumptions: &Assumptions,
    residual: Stress,
    focus: Focus,
) -> Result<Vec<Arc<Field>>, Refusal> {
    let opened = body.with_pressure_in_cracks().filter(|_| assumptions.has_pressure_in_cracks);
    let mut fields: Vec<Arc<Field>> = Vec::new();
    for population in &assumptions.populations {
        let made = assumptions.populations.iter().zip(&fields).find(|(other, _)| other.kind == population.kind);
        let wanted = planes(spec, assumptions.criterion, population.kind);
        let stated = planes(spec, spec.content.material.criterion, population.kind);
        let accuracy = if wanted == stated { Accuracy::Full } else { Accuracy::SampleOf(stated) };
        let make = || {
            opened.as_ref().unwrap_or(body).field(wanted, accuracy, focus).map(|field| field.with_residual(residual))
        };
        let field = made.map_or_else(|| make().map(Arc::new), |(_, field)| Ok(field.clone()));
        fields.push(field.map_err(|error| Refusal { obstacle: Obstacle::NoSurface, error })?);
    }
    Ok(fields)
}

pub fn check_bodies(subject: Subject, assumptions: &Assumptions) -> Result<(), Refusal> {
    for kind in assumptions.populations.iter().map(|population| population.kind) {
        if let Some((Some(geometry), _)) = subject.scaled_bodies().find(|(_, body)| !body.has_size(kind)) {
            let size = kind.size_dimension().name();
            let (cause, cure) = match kind {
                FlawKind::Volume | FlawKind::Surface => (format!("gives no `{size}`"), format!("add the `{size}`")),
                FlawKind::Edge => (
                    "has no edges".into(),
                    "use a bar, an `effective_size` with a `length`, or a solid or plane mesh".into(),
                ),
            };
            let message = format!("{} flaws scale by {size}, and this geometry {cause}", kind.key());
            let error = subject.spec.refuse(&geometry.key, message, format!("{cure}, or change `material.flaws`"));
            return Err(Refusal { obstacle: Obstacle::NoSize(kind), error });
        }
    }
    let has_line_loads = subject.scaled_bodies().any(|(_, body)| body.stress_state() == StressState::UnderLineLoads);
    if assumptions.criterion == Criterion::Batdorf && has_line_loads {
        return Err(Refusal { obstacle: Obstacle::LineLoads, error: BATDORF_AND_LINE_LOADS.refuse(subject.spec) });
    }
    check_residual(subject, assumptions).map_err(|error| Refusal { obstacle: Obstacle::Residual, error })
}

fn check_residual(subject: Subject, assumptions: &Assumptions) -> Result<()> {
    let spec = subject.spec;
    if !spec.content.has_residual_stress() {
        return Ok(());
    }
    let is_inside = |kind: FlawKind| match kind {
        FlawKind::Volume => true,
        FlawKind::Surface | FlawKind::Edge => false,
    };
    RESIDUAL_AND_VOLUME_FLAWS
        .refuse_if(assumptions.populations.iter().any(|population| is_inside(population.kind)), spec)?;
    let is_averaged =
        |population: &AssumedPopulation| planes(spec, assumptions.criterion, population.kind).shear_weight.is_some();
    RESIDUAL_AND_AVERAGING
        .refuse_if(assumptions.populations.iter().any(is_averaged) && subject.is_multiaxial(), spec)?;
    let is_timed = subject.part().and_then(|(_, body)| body.mesh()).is_some_and(|body| body.schedule.is_timed());
    RESIDUAL_AND_STEPS.refuse_if(is_timed && assumptions.residual_stress.0 < 0.0, spec)
}

/// Whether Batdorf's criterion would need a Poisson's ratio that the spec does not give.
pub fn lacks_poisson_ratio(subject: Subject, assumptions: &Assumptions) -> bool {
    let needs_it = |kind: FlawKind| match kind {
        FlawKind::Volume => true,
        FlawKind::Surface | FlawKind::Edge => false,
    };
    subject.spec.content.material.constants.poisson_ratio.is_none()
        && subject.is_multiaxial()
        && assumptions.populations.iter().any(|population| needs_it(population.kind))
}
