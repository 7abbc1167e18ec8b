//! A disc on a support ring, loaded by a smaller ring.

use std::f64::consts::PI;
use std::sync::Arc;

use super::definition::{Built, Constant, DIAMETER, Definition, Given, Misfit, THICKNESS, TYPE, length};
use super::plate;
use super::shape::{Deflection, LoadKind, LoadLaw, Shape, Slenderness, StressState, Wording};
use super::sketch::edge_on::{self, BOTTOM, CENTRE, RADIUS, TOP};
use super::sketch::{Callout, Element, SUPPORT, Sketch};
use crate::numeric::quadrature::{even, graded};
use crate::stress::{FlawKind, Point};
use crate::units::Length;

pub const DEFINITION: Definition = Definition {
    name: "ring_on_ring",
    keys: &[
        TYPE,
        DIAMETER,
        THICKNESS,
        length("support_diameter", "The support ring's diameter."),
        length("load_diameter", "The load ring's diameter."),
    ],
    constants: &[Constant::PoissonRatio],
    build,
};

#[derive(Debug)]
struct RingOnRing {
    diameter: Length,
    thickness: Length,
    support_diameter: Length,
    load_diameter: Length,
    poisson_ratio: f64,
}

fn build(given: &Given) -> Built {
    let plate = RingOnRing {
        diameter: given.length("diameter")?,
        thickness: given.length("thickness")?,
        support_diameter: given.length("support_diameter")?,
        load_diameter: given.length_under("load_diameter", "support_diameter")?,
        poisson_ratio: given.poisson_ratio()?,
    };
    // The support may lie at the very rim.
    if plate.support_diameter > plate.diameter {
        return Err(Misfit::NotSmaller { smaller: "support_diameter", larger: "diameter" });
    }
    Ok(Arc::new(plate))
}

impl RingOnRing {
    /// Of the rim, the support ring and the load ring.
    fn radii(&self) -> [f64; 3] {
        [self.diameter, self.support_diameter, self.load_diameter].map(|diameter| diameter.0 / 2.0)
    }

    /// Radial and hoop stress on the tensile face, in units of 3F/(2πt²).
    fn stresses(&self, radius: f64) -> [f64; 2] {
        let [rim, a, b] = self.radii();
        let nu = self.poisson_ratio;
        let overhang = (1.0 - nu) * (a * a - b * b) / (2.0 * rim * rim);
        let r = radius.max(b);
        let (mean, half_difference) = match r < a {
            true => (overhang + (1.0 + nu) * (a / r).ln(), (1.0 - nu) / 2.0 * (1.0 - (b / r).powi(2))),
            false => (overhang, overhang * (rim / r).powi(2)),
        };
        [mean - half_difference, mean + half_difference]
    }

    fn peak(&self) -> f64 {
        self.stresses(0.0)[0]
    }
}

impl Shape for RingOnRing {
    fn points(&self, kind: FlawKind) -> Vec<Point> {
        let [rim, a, b] = self.radii();
        let radii = [vec![(b / 2.0, b)], graded(b, a), even(a, rim, 4)].concat();
        plate::points(kind, &radii, self.thickness, Some(rim), |radius| {
            self.stresses(radius).map(|stress| stress / self.peak())
        })
    }

    fn load_law(&self) -> Option<LoadLaw> {
        Some(LoadLaw { kind: LoadKind::Force, coefficient: 3.0 / (2.0 * PI * self.thickness.0.powi(2)) * self.peak() })
    }

    fn stress_state(&self) -> StressState {
        StressState::Multiaxial
    }

    fn wording(&self) -> Wording {
        Wording::default()
    }

    fn slenderness(&self) -> Option<Slenderness> {
        Some(plate::slenderness(self.support_diameter, self.thickness))
    }

    /// Of the centre below the support ring.
    fn deflection(&self, strain: f64) -> Option<Deflection> {
        // The slope is the radius times the hoop curvature, which follows from the stresses.
        let [_, a, b] = self.radii();
        let slope = |r: f64| {
            let [radial, hoop] = self.stresses(r);
            r * (hoop - self.poisson_ratio * radial) / self.peak() * 2.0 * strain / self.thickness.0
        };
        let deflection = [even(0.0, b, 1), even(b, a, 8)].concat().into_iter().map(|(r, width)| slope(r) * width).sum();
        Some(Deflection::OfPlate(Length(deflection) / self.thickness))
    }

    fn sketch(&self) -> Option<Sketch> {
        let support = (RADIUS * (self.support_diameter / self.diameter)).clamp(45.0, 74.0);
        let load = (RADIUS * (self.load_diameter / self.diameter)).clamp(14.0, 40.0);
        let mut sketch = edge_on::plate(self.diameter, self.thickness, 38.0);
        for side in [-1.0, 1.0] {
            sketch.add(Element::Support((CENTRE + side * support, BOTTOM)));
            sketch.load((CENTRE + side * load, TOP - 16.0), (CENTRE + side * load, TOP));
        }
        sketch.across((CENTRE - load, CENTRE + load), TOP - 16.0, TOP - 23.0, Callout::Diameter(self.load_diameter));
        sketch.across(
            (CENTRE - support, CENTRE + support),
            BOTTOM + SUPPORT,
            BOTTOM + 14.0,
            Callout::Diameter(self.support_diameter),
        );
        Some(sketch)
    }
}
