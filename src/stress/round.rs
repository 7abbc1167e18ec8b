//! Tubes, spinning discs, shafts and diametral discs, each by its classical elastic solution.

use std::f64::consts::{FRAC_PI_2, FRAC_PI_4, PI, TAU};

use super::tensor::plane_principal;
use super::{FlawKind, Point};
use crate::numeric::quadrature::{even, graded};
use crate::units::{Density, Length};

/// Internal pressure, by Lamé's solution.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Tube {
    pub diameter: Length,
    pub bore: Length,
    pub length: Length,
    pub closed: bool,
    /// The fluid enters cracks in the bore, and its pressure pushes them open.
    pub has_pressure_in_cracks: bool,
}

/// Plane stress. A solid disc has a bore of zero.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct SpinningDisc {
    pub diameter: Length,
    pub bore: Length,
    pub thickness: Length,
    pub poisson_ratio: f64,
    pub density: Density,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Shaft {
    pub diameter: Length,
    pub length: Length,
}

/// Hertz's solution for two opposed line loads.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct DiametralDisc {
    pub diameter: Length,
    pub thickness: Length,
}

impl Tube {
    pub fn stress_per_load(self) -> f64 {
        let squared_ratio = (self.diameter.0 / self.bore.0).powi(2);
        (squared_ratio + 1.0) / (squared_ratio - 1.0)
    }

    pub fn points(self, kind: FlawKind) -> Vec<Point> {
        let (inner, outer) = (self.bore.0 / 2.0, self.diameter.0 / 2.0);
        // Hoop, axial and radial.
        let ratios = |radius: f64| {
            let swell = (outer / radius).powi(2);
            [1.0 + swell, f64::from(self.closed), 1.0 - swell].map(|stress| stress / (1.0 + (outer / inner).powi(2)))
        };
        let wall = |radius: f64| TAU * radius * self.length.0;
        match kind {
            FlawKind::Volume => {
                graded(inner, outer).iter().map(|&(r, width)| Point::in_volume(wall(r) * width, ratios(r))).collect()
            }
            FlawKind::Surface => {
                let pressure = if self.has_pressure_in_cracks { 1.0 / self.stress_per_load() } else { 0.0 };
                let face =
                    |(r, added): (f64, f64)| Point::on_surface(wall(r), [ratios(r)[0] + added, ratios(r)[1] + added]);
                [(inner, pressure), (outer, 0.0)].map(face).to_vec()
            }
        }
    }
}

impl SpinningDisc {
    /// Hoop and radial stress, in units of ρω²(3 + ν)/8.
    fn stresses(self, radius: f64) -> [f64; 2] {
        let (inner, outer, nu) = (self.bore.0 / 2.0, self.diameter.0 / 2.0, self.poisson_ratio);
        let hole = if inner > 0.0 { (inner * outer / radius).powi(2) } else { 0.0 };
        let mean = inner * inner + outer * outer;
        [mean + hole - (1.0 + 3.0 * nu) / (3.0 + nu) * radius * radius, mean - hole - radius * radius]
    }

    fn peak(self) -> f64 {
        self.stresses(self.bore.0 / 2.0)[0]
    }

    pub fn stress_per_squared_rpm(self) -> f64 {
        self.density.0 * (TAU / 60.0).powi(2) * (3.0 + self.poisson_ratio) / 8.0 * self.peak()
    }

    pub fn points(self, kind: FlawKind) -> Vec<Point> {
        let (inner, outer) = (self.bore.0 / 2.0, self.diameter.0 / 2.0);
        let ratios = |radius: f64| self.stresses(radius).map(|stress| stress / self.peak());
        // A small bore's stress falls off over a few of its own radii.
        let near = if inner > 0.0 { outer.min(5.0 * inner) } else { 0.0 };
        let radii = [graded(inner, near), graded(near, outer)].concat();
        let layers = if kind == FlawKind::Volume { self.thickness.0 } else { 2.0 };
        let mut points: Vec<Point> =
            radii.iter().map(|&(r, width)| Point::in_plane(kind, TAU * r * width * layers, ratios(r))).collect();
        if kind == FlawKind::Surface {
            points.extend([inner, outer].map(|r| Point::on_surface(TAU * r * self.thickness.0, [ratios(r)[0], 0.0])));
        }
        points
    }
}

impl Shaft {
    pub fn stress_per_load(self) -> f64 {
        16.0 / (PI * self.diameter.0.powi(3))
    }

    pub fn points(self, kind: FlawKind) -> Vec<Point> {
        let outer = self.diameter.0 / 2.0;
        let shells = if kind == FlawKind::Volume { graded(outer, 0.0) } else { vec![(outer, 1.0)] };
        shells
            .iter()
            .map(|(r, width)| Point::in_plane(kind, TAU * r * width * self.length.0, [r / outer, -r / outer]))
            .collect()
    }
}

impl DiametralDisc {
    pub fn stress_per_load(self) -> f64 {
        2.0 / (PI * self.diameter.0 * self.thickness.0)
    }

    /// One quadrant, in polar coordinates about its load, where the field is smooth.
    pub fn points(self, kind: FlawKind) -> Vec<Point> {
        let layers = if kind == FlawKind::Volume { self.thickness.0 } else { 2.0 };
        let along = even(0.0, 1.0, 8);
        let mut points = Vec::new();
        for (angle, turn) in [even(0.0, FRAC_PI_4, 20), even(FRAC_PI_4, FRAC_PI_2, 4)].concat() {
            let (sin, cos) = angle.sin_cos();
            // In diameters: to the rim, or to the midline.
            let reach = cos.min(0.5 / cos);
            for (share, step) in &along {
                let (x, y) = (share * reach * sin, share * reach * cos);
                // Uniform tension, less a radial compression from each load.
                let (mut xx, mut yy, mut xy) = (1.0, 1.0, 0.0);
                for rise in [y, y - 1.0] {
                    let squeeze = rise.abs() / (x * x + rise * rise).powi(2);
                    (xx, yy, xy) = (xx - squeeze * x * x, yy - squeeze * rise * rise, xy - squeeze * x * rise);
                }
                let area = 4.0 * (self.diameter.0 * reach).powi(2) * share * step * turn;
                points.push(Point::in_plane(kind, area * layers, plane_principal(xx, yy, xy)));
            }
        }
        points
    }
}
