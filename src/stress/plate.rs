//! Round plates in bending, by thin-plate theory with small deflections.

use std::f64::consts::{PI, TAU};

use super::{FlawKind, Point};
use crate::numeric::quadrature::{Rule, even, graded};
use crate::units::Length;

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct RingOnRing {
    pub diameter: Length,
    pub thickness: Length,
    pub support_diameter: Length,
    pub load_diameter: Length,
    pub poisson_ratio: f64,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Window {
    pub diameter: Length,
    pub thickness: Length,
    pub clamped: bool,
    pub poisson_ratio: f64,
}

impl RingOnRing {
    /// Radial and hoop stress on the tensile face, in units of 3F/(2πt²).
    fn stresses(self, radius: f64) -> [f64; 2] {
        let (rim, a, b, nu) =
            (self.diameter.0 / 2.0, self.support_diameter.0 / 2.0, self.load_diameter.0 / 2.0, self.poisson_ratio);
        let overhang = (1.0 - nu) * (a * a - b * b) / (2.0 * rim * rim);
        let r = radius.max(b);
        let (mean, half_difference) = match r < a {
            true => (overhang + (1.0 + nu) * (a / r).ln(), (1.0 - nu) / 2.0 * (1.0 - (b / r).powi(2))),
            false => (overhang, overhang * (rim / r).powi(2)),
        };
        [mean - half_difference, mean + half_difference]
    }

    pub fn stress_per_load(self) -> f64 {
        3.0 / (2.0 * PI * self.thickness.0.powi(2)) * self.stresses(0.0)[0]
    }

    /// Of the centre below the support ring, when the peak stress over Young's modulus is `strain`.
    pub fn deflection(self, strain: f64) -> Length {
        // The slope is the radius times the hoop curvature, which follows from the stresses.
        let (a, b) = (self.support_diameter.0 / 2.0, self.load_diameter.0 / 2.0);
        let slope = |r: f64| {
            let [radial, hoop] = self.stresses(r);
            r * (hoop - self.poisson_ratio * radial) / self.stresses(0.0)[0] * 2.0 * strain / self.thickness.0
        };
        Length([even(0.0, b, 1), even(b, a, 8)].concat().into_iter().map(|(r, width)| slope(r) * width).sum())
    }

    pub fn points(self, kind: FlawKind) -> Vec<Point> {
        let (rim, a, b) = (self.diameter.0 / 2.0, self.support_diameter.0 / 2.0, self.load_diameter.0 / 2.0);
        let radii = [vec![(b / 2.0, b)], graded(b, a), even(a, rim, 4)].concat();
        let peak = self.stresses(0.0)[0];
        plate_points(kind, &radii, self.thickness, Some(rim), |radius| {
            self.stresses(radius).map(|stress| stress / peak)
        })
    }
}

impl Window {
    /// Radial and hoop stress on the face away from the pressure, in units of 3p·a²/(8t²).
    fn stresses(self, radius: f64) -> [f64; 2] {
        let (nu, share) = (self.poisson_ratio, (2.0 * radius / self.diameter.0).powi(2));
        let centre = if self.clamped { 1.0 + nu } else { 3.0 + nu };
        [centre - (3.0 + nu) * share, centre - (1.0 + 3.0 * nu) * share]
    }

    fn peak(self) -> f64 {
        if self.clamped { 2.0 } else { 3.0 + self.poisson_ratio }
    }

    pub fn stress_per_load(self) -> f64 {
        3.0 / 32.0 * (self.diameter.0 / self.thickness.0).powi(2) * self.peak()
    }

    /// Of the centre, when the peak stress over Young's modulus is `strain`.
    pub fn deflection(self, strain: f64) -> Length {
        let nu = self.poisson_ratio;
        let support = if self.clamped { 1.0 + nu } else { 5.0 + nu };
        Length(strain * (1.0 - nu) * support * self.diameter.0.powi(2) / (8.0 * self.peak() * self.thickness.0))
    }

    pub fn points(self, kind: FlawKind) -> Vec<Point> {
        let rim = self.diameter.0 / 2.0;
        let radii = [even(0.0, 0.6 * rim, 16), graded(rim, 0.6 * rim)].concat();
        let ratios = |radius: f64| self.stresses(radius).map(|stress| stress / self.peak());
        plate_points(kind, &radii, self.thickness, (!self.clamped).then_some(rim), ratios)
    }
}

/// Stress varies linearly through the thickness, and changes sign between the faces.
fn plate_points(
    kind: FlawKind,
    radii: &Rule,
    thickness: Length,
    free_rim: Option<f64>,
    ratios: impl Fn(f64) -> [f64; 2],
) -> Vec<Point> {
    let through: Rule =
        graded(1.0, 0.0).into_iter().map(|(depth, weight)| (depth, weight * thickness.0 / 2.0)).collect();
    let faces = vec![(1.0, 1.0)];
    let mut points = Vec::new();
    let mut add_layers = |layers: &Rule, size: f64, stresses: [f64; 2]| {
        for (depth, weight) in layers {
            for side in [*depth, -depth] {
                points.push(Point::in_plane(kind, size * weight, stresses.map(|stress| stress * side)));
            }
        }
    };
    for &(radius, width) in radii {
        add_layers(if kind == FlawKind::Volume { &through } else { &faces }, TAU * radius * width, ratios(radius));
    }
    if let (FlawKind::Surface, Some(rim)) = (kind, free_rim) {
        add_layers(&through, TAU * rim, [ratios(rim)[1], 0.0]);
    }
    points
}
