//! A disc on three balls, loaded by a flat piston. The peak is that of ISO 6872's formula, read at second hand.

use std::sync::Arc;

use super::centred_disc::CentredDisc;
use super::definition::{Built, Constant, DIAMETER, Definition, Given, THICKNESS, TYPE, length};
use super::shape::Proportion;

pub const DEFINITION: Definition = Definition {
    name: "piston_on_three_balls",
    keys: &[
        TYPE,
        DIAMETER,
        THICKNESS,
        length("support_diameter", "The diameter of the circle through the balls."),
        length("load_diameter", "The piston's diameter."),
    ],
    constants: &[Constant::PoissonRatio],
    build,
};

fn build(given: &Given) -> Built {
    let mut disc = CentredDisc::new(DEFINITION.name, given, "support_diameter", given.length("support_diameter")?)?;
    let piston = given.length_under("load_diameter", "support_diameter")?;
    (disc.piston, disc.is_on_balls) = (Some(piston), true);
    disc.proportions = vec![
        // Under a narrower piston the formula's stress grows without limit, and the disc's does not.
        Proportion {
            keys: ["dimension.load_diameter", "dimension.thickness"],
            ratio: piston / disc.thickness,
            range: 0.6..f64::INFINITY,
        },
        // A wider one bears on its rim, and feels where the balls are.
        Proportion {
            keys: ["dimension.load_diameter", "dimension.support_diameter"],
            ratio: piston / disc.support_diameter,
            range: 0.0..0.3,
        },
    ];
    Ok(Arc::new(disc))
}
