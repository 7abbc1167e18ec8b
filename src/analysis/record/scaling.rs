//! The effective size of every body, and what the fit predicts for a standard bar.

use std::sync::Arc;

use crate::analysis::fit::{Fit, Population};
use crate::analysis::study::Study;
use crate::geometry::beam::{FOUR_POINT, TENSION, THREE_POINT};
use crate::geometry::definition::{Definition, Given, Value};
use crate::geometry::shape::field_of;
use crate::numeric::probability_of;
use crate::reliability::history::History;
use crate::results::{EffectiveSize, Equivalent, Equivalents, Reference, ScaledPopulation, Scaling};
use crate::spec::geometry::Geometry;
use crate::stress::criterion::Planes;
use crate::stress::field::Field;
use crate::units::{Length, Stress};

/// `series` is `None` for the part.
fn effective_size(
    population: &Population,
    geometry: &Geometry,
    field: &Field,
    series: Option<&[String]>,
) -> EffectiveSize {
    let modulus = population.parameters.modulus;
    EffectiveSize {
        is_part: series.is_none(),
        series: series.unwrap_or_default().to_vec(),
        kind: geometry.kind,
        beam: geometry.shape().and_then(|shape| shape.beam_terms(population.kind, modulus)),
        size: field.size(modulus),
    }
}

fn equivalents(fit: &Fit) -> Equivalents {
    const SPAN: Length = Length(40.0);
    const INNER_SPAN: Length = Length(20.0);
    const WIDTH: Length = Length(4.0);
    const HEIGHT: Length = Length(3.0);
    let lengths = [
        ("length", SPAN),
        ("span", SPAN),
        ("outer_span", SPAN),
        ("inner_span", INNER_SPAN),
        ("width", WIDTH),
        ("height", HEIGHT),
    ];
    let given =
        Given { values: lengths.map(|(key, length)| (key, Value::Length(length))).to_vec(), ..Given::default() };
    let row = |definition: Definition| {
        let shape = (definition.build)(&given).expect("the standard bar has every length of a beam");
        let field = |population: &Population| Arc::new(field_of(&shape, Planes::principal(population.kind)));
        let fields: Vec<Arc<Field>> = fit.populations.iter().map(field).collect();
        Equivalent {
            kind: definition.name,
            sizes: fields.iter().zip(&fit.populations).map(|(field, one)| field.size(one.parameters.modulus)).collect(),
            strength: fit.model.strength(&fields, History::Inert, probability_of(0.0)).map(Stress),
        }
    };
    Equivalents {
        span: SPAN,
        inner_span: INNER_SPAN,
        width: WIDTH,
        height: HEIGHT,
        rows: [TENSION, FOUR_POINT, THREE_POINT].map(row).to_vec(),
    }
}

pub fn of(study: Study) -> Option<Scaling> {
    let fit = study.governing()?;
    let model = &fit.model;
    let material = &study.spec().content.material;
    let geometries: Vec<&Geometry> = material.specimen_geometries().collect::<Option<_>>()?;
    let fields = fit.specimen_fields();
    let groups = study.subject.specimen_geometries();
    let is_inert = |member: usize| {
        model.growth.is_none() || model.evidence().is_none_or(|evidence| evidence.series[member].rate.is_none())
    };
    let reference = (0..fields.len()).find(|&member| model.threshold.0 == 0.0 && is_inert(member));
    let scaled = |(index, population): (usize, &Population)| {
        let parameters = population.parameters;
        let tested = groups.iter().filter_map(|(geometry, names)| {
            let member = geometries.iter().position(|other| other.form == geometry.form)?;
            Some(effective_size(population, geometry, &fields[member][index], Some(names)))
        });
        let part = study.subject.part().zip(fit.part.as_ref());
        let part =
            part.map(|((geometry, _), loaded)| effective_size(population, geometry, &loaded.fields[index], None));
        let reference = reference.map(|member| {
            let size = fields[member][index].size(parameters.modulus);
            Reference {
                series: fit.pooled.get(member).map(|&series| material.tests[series].name.clone()),
                size,
                characteristic_strength: Stress(parameters.scale() / size.powf(1.0 / parameters.modulus)),
            }
        });
        ScaledPopulation {
            name: population.name.clone(),
            flaws: population.kind,
            modulus: parameters.modulus,
            scale: parameters.scale(),
            bodies: tested.chain(part).collect(),
            reference,
        }
    };
    Some(Scaling {
        populations: fit.populations.iter().enumerate().map(scaled).collect(),
        equivalents: fit.knows_inert_strength().then(|| equivalents(fit)),
    })
}
