//! The worked calculation, with enough digits for a checker to reproduce the allowable's estimate.

use std::sync::Arc;

use serde_json::{Value, json};

use super::figures::specimen_geometries;
use crate::analysis::study::Study;
use crate::reliability::demand::ln_excess;
use crate::reliability::design::Design;
use crate::reliability::history::History;
use crate::reliability::{Level, ln_risk_of, probability_of};
use crate::report::Context;
use crate::spec::geometry::Geometry;
use crate::stress::beam::{Beam, Loading, Section};
use crate::stress::criterion::Planes;
use crate::stress::field::Field;
use crate::stress::shape::Shape;
use crate::units::display::{Round, significant, stated};
use crate::units::{Dimension, Length, Stress};

const DIGITS: usize = 5;

/// σ₀ for the document's units of stress and size.
pub fn scale(context: &Context, study: &Study, population: usize) -> f64 {
    let fitted = study.model.populations[population];
    fitted.scale()
        / context.style.factor(Dimension::Stress)
        / context.style.factor(study.kinds[population].size_dimension()).powf(1.0 / fitted.modulus)
}

impl Context<'_> {
    fn worked(&self, value: f64, dimension: Dimension) -> String {
        self.bare(value, dimension, DIGITS, Round::Nearest)
    }

    fn worked_length(&self, length: f64) -> String {
        stated(length / self.style.factor(Dimension::Length))
    }
}

/// A body's effective size, with the terms of its formula if it is a beam.
fn body(
    context: &Context,
    study: &Study,
    population: usize,
    geometry: &Geometry,
    field: &Field,
    series: Option<Vec<&str>>,
) -> Value {
    let (modulus, dimension) = (study.model.populations[population].modulus, study.kinds[population].size_dimension());
    let beam =
        geometry.shape().and_then(|shape| if let Shape::Beam(beam) = shape { Some(beam) } else { None }).map(|beam| {
            let (width, height, radius) = match beam.section {
                Section::Bar { width, height } => (Some(width.0), Some(height.0), None),
                Section::Rod { diameter } => (None, None, Some(diameter.0 / 2.0)),
            };
            let gamma_ratio = Section::Rod { diameter: Length(2.0) }.bent_extent(study.kinds[population], modulus);
            let [width, height, radius] =
                [width, height, radius].map(|length| length.map(|length| context.worked_length(length)));
            json!({
                "is_bent": beam.is_bent(),
                "outer": context.worked_length(beam.spans().0),
                "inner": context.worked_length(beam.spans().1),
                "length": context.worked(beam.effective_length(modulus), Dimension::Length),
                "width": width,
                "height": height,
                "radius": radius,
                "rod_factor": significant(gamma_ratio, DIGITS),
            })
        });
    json!({"is_part": series.is_none(), "series": series.unwrap_or_default(), "type": geometry.kind, "beam": beam, "size": context.worked(field.size(modulus), dimension)})
}

/// The characteristic strength of one standard bar, 3 by 4 mm on 40 and 20 mm, under three loadings.
fn equivalents(context: &Context, study: &Study) -> Vec<Value> {
    let (span, model) = (Length(40.0), &study.model);
    let loadings = [
        ("tension", Loading::Tension { length: span }),
        ("four_point", Loading::FourPoint { outer_span: span, inner_span: Length(20.0) }),
        ("three_point", Loading::ThreePoint { span }),
    ];
    let row = |(kind, loading): (&str, Loading)| {
        let shape = Shape::Beam(Beam { loading, section: Section::Bar { width: Length(4.0), height: Length(3.0) } });
        let fields: Vec<Arc<Field>> =
            study.kinds.iter().map(|&kind| Arc::new(Field::of_shape(&shape, Planes::principal(kind)))).collect();
        let strength = model.strength(&fields, History::Inert, probability_of(0.0));
        let size = |(index, field): (usize, &Arc<Field>)| {
            context.style.measure(
                field.size(model.populations[index].modulus),
                study.kinds[index].size_dimension(),
                4,
                Round::Nearest,
            )
        };
        json!({"type": kind, "sizes": fields.iter().enumerate().map(size).collect::<Vec<_>>(), "strength": strength.map(|strength| context.bare_stress(strength))})
    };
    loadings.map(row).to_vec()
}

pub fn scaling(context: &Context, study: &Study) -> Option<Value> {
    let (content, model) = (context.content(), &study.model);
    let geometries: Vec<&Geometry> = content.material.specimen_geometries().collect::<Option<_>>()?;
    let fields = study.specimen_fields();
    let groups = specimen_geometries(context);
    // A series whose characteristic strength gives σ₀ in one step.
    let is_plain = |member: &usize| {
        model.threshold.0 == 0.0
            && (model.growth.is_none()
                || model.evidence().is_none_or(|evidence| evidence.series[*member].rate.is_none()))
    };
    let reference = (0..fields.len()).find(is_plain);
    let population = |(index, name): (usize, &String)| {
        let (fitted, dimension) = (model.populations[index], study.kinds[index].size_dimension());
        let tested = groups.iter().filter_map(|(geometry, names)| {
            let member = geometries.iter().position(|other| other.form == geometry.form)?;
            Some(body(context, study, index, geometry, &fields[member][index], Some(names.clone())))
        });
        let part = content
            .part
            .as_ref()
            .zip(study.part.as_ref())
            .map(|(stated, part)| body(context, study, index, &stated.geometry, &part.fields[index], None));
        let reference = reference.map(|member| {
            let size = fields[member][index].size(fitted.modulus);
            json!({
                "series": study.pooled.get(member).map(|&series| &content.material.tests[series].name),
                "size": context.worked(size, dimension),
                "characteristic_strength": context.worked(fitted.scale() / size.powf(1.0 / fitted.modulus), Dimension::Stress),
            })
        });
        json!({
            "name": name,
            "flaws": study.kinds[index],
            "modulus": significant(fitted.modulus, DIGITS),
            "scale": significant(scale(context, study, index), DIGITS),
            "size_unit": context.style.symbol(dimension),
            "bodies": tested.chain(part).collect::<Vec<_>>(),
            "reference": reference,
        })
    };
    let [span, inner, width, height] = [40.0, 20.0, 4.0, 3.0].map(|length| context.style.quantity(Length(length)));
    Some(json!({
        "populations": study.names.iter().enumerate().map(population).collect::<Vec<_>>(),
        "equivalents": study.knows_inert_strength().then(|| json!({"span": span, "inner_span": inner, "width": width, "height": height, "rows": equivalents(context, study)})),
    }))
}

/// The risk at the estimated allowable, term by term. It must come to the target.
pub fn allowable(context: &Context, study: &Study, design: Design) -> Option<Value> {
    let (model, target) = (design.model, context.content().target()?);
    let stress = Stress(model.stress_at_level(
        |stress| Design { stress, ..design.unproved() }.loading(),
        target,
        Level::Estimate,
        None,
    )?);
    let at_allowable = Design { stress, ..design.unproved() };
    let passage = design.service_history().at(stress, model.growth);
    let term = |(index, name): (usize, &String)| {
        let (fitted, dimension, demand) = (
            model.populations[index],
            study.kinds[index].size_dimension(),
            at_allowable.loading()(index, model.growth),
        );
        let ln_excess = Some(ln_excess(passage.ln_needed(0.0), model.threshold))
            .filter(|ln| ln.is_finite())
            .unwrap_or(demand.ln_peak);
        json!({
            "name": name,
            "modulus": significant(fitted.modulus, DIGITS),
            "scale": significant(scale(context, study, index), DIGITS),
            "excess": context.worked(ln_excess.exp(), Dimension::Stress),
            "size": context.worked((demand.ln_integral(fitted.modulus) - fitted.modulus * ln_excess).exp(), dimension),
            "size_unit": context.style.symbol(dimension),
            "risk": significant(model.ln_risk_of_population(&at_allowable.loading(), index).exp(), 4),
        })
    };
    let growth = model.growth.filter(|_| passage.time_at_peak().0 > 0.0).map(|growth| {
        json!({
            "exponent": significant(growth.exponent, DIGITS),
            "b": context.worked(growth.ln_b.exp(), Dimension::GrowthConstant),
            "time": significant(passage.time_at_peak().0, DIGITS),
            "needed": context.worked(passage.ln_needed(0.0).exp(), Dimension::Stress),
            "has_reserve": growth.b().is_some(),
        })
    });
    Some(json!({
        "is_closed_form": study.names.len() == 1 && growth.is_none() && model.threshold.0 == 0.0,
        "stress": context.worked(stress.0, Dimension::Stress),
        "risk": significant(ln_risk_of(target).exp(), DIGITS),
        "growth": growth,
        "terms": study.names.iter().enumerate().map(term).collect::<Vec<_>>(),
    }))
}
