//! Values that no real material or part has. A slip in a unit is usually a factor of a thousand, and lands outside these.

use std::ops::RangeInclusive;

use super::raised::Raised;
use crate::analysis::body::Body;
use crate::analysis::subject::Subject;
use crate::message::{Message, Value, message};
use crate::numeric::sorted;
use crate::results::{Code, Results};
use crate::spec::geometry::Geometry;
use crate::units::{Density, Length, Quantity, Stress, Toughness};

const STRENGTHS: RangeInclusive<Stress> = Stress(1.0)..=Stress(15_000.0);
const SERVICE_STRESSES: RangeInclusive<Stress> = Stress(0.05)..=Stress(15_000.0);
const RESIDUAL_COMPRESSIONS: RangeInclusive<Stress> = Stress(0.5)..=Stress(1500.0);
const DENSITIES: RangeInclusive<Density> = Density(1e-10)..=Density(2.5e-8);
const YOUNGS_MODULI: RangeInclusive<Stress> = Stress(1000.0)..=Stress(1_300_000.0);
const TOUGHNESSES: RangeInclusive<Toughness> = Toughness(1.5)..=Toughness(1500.0);
const MESH_SIZES: RangeInclusive<Length> = Length(0.2)..=Length(10_000.0);

/// A fibre may be very thin, and very long.
fn plausible_lengths(key: &str) -> RangeInclusive<Length> {
    match key {
        "length" => Length(0.2)..=Length(1e9),
        _ if key.contains("span") => Length(0.2)..=Length(5000.0),
        _ => Length(0.002)..=Length(5000.0),
    }
}

fn check<Q: Quantity + PartialOrd>(
    raised: &mut Raised,
    what: Message,
    quantity: Option<Q>,
    plausible: RangeInclusive<Q>,
) {
    if let Some(quantity) = quantity.filter(|quantity| !plausible.contains(quantity)) {
        let value = Value::Measure { value: quantity.value(), dimension: Q::DIMENSION, digits: 3 };
        raised.add(Code::ImplausibleValue, message!("finding.implausible_value", what, value));
    }
}

pub fn raise(subject: Subject, results: &Results, raised: &mut Raised) {
    for (stated, series) in subject.tests_and_lot().filter(|(_, series)| !series.specimens.are_bare_loads()) {
        let held = || sorted(series.observations.iter().map(|one| one.strength.0));
        let strengths = if series.is_held() { &held() } else { &series.sample.failures };
        let median = strengths.get(strengths.len() / 2).copied().map(Stress);
        check(raised, message!("finding.median_strength", name = &stated.name), median, STRENGTHS);
    }
    let material = &results.material;
    for sheet in &subject.spec.content.material.datasheets {
        check(raised, message!("finding.characteristic_strength"), Some(sheet.characteristic_strength), STRENGTHS);
    }
    let compression = results.part.as_ref().map(|part| part.residual_stress * -1.0).filter(|stress| stress.0 > 0.0);
    check(raised, message!("finding.residual_compression"), compression, RESIDUAL_COMPRESSIONS);
    check(raised, message!("finding.density"), material.density, DENSITIES);
    check(raised, message!("finding.youngs_modulus"), material.youngs_modulus, YOUNGS_MODULI);
    check(raised, message!("finding.fracture_toughness"), material.fracture_toughness, TOUGHNESSES);
    check(raised, message!("finding.service_stress"), results.part.as_ref().map(|part| part.stress), SERVICE_STRESSES);
    for (geometry, body) in subject.scaled_bodies() {
        let lengths = geometry.and_then(Geometry::standard).into_iter().flat_map(|standard| standard.given.lengths());
        for (key, length) in lengths.filter(|(_, length)| length.0 > 0.0) {
            check(raised, message!("finding.dimension", key), Some(length), plausible_lengths(key));
        }
        check(raised, message!("finding.mesh_size"), Body::mesh(body).map(|body| Length(body.mesh.extent)), MESH_SIZES);
    }
}
