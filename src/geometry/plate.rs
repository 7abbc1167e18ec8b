//! What plates in bending share: thin-plate theory, with small deflections.

use std::f64::consts::TAU;

use super::shape::{Deflection, Slenderness, Theory};
use crate::numeric::quadrature::{Rule, graded};
use crate::stress::{FlawKind, Point};
use crate::units::Length;

pub fn slenderness(span: Length, thickness: Length) -> Slenderness {
    // A very thin plate deflects by more than its thickness before it breaks, and then acts as a membrane.
    Slenderness { ratio: span / thickness, range: 10.0..100.0, theory: Theory::ThinPlate }
}

/// (stress over that of the face, weight) through half of the thickness.
fn through(thickness: Length) -> Rule {
    graded(1.0, 0.0).into_iter().map(|(depth, weight)| (depth, weight * thickness.0 / 2.0)).collect()
}

fn in_layers(kind: FlawKind, layers: &Rule, size: f64, stresses: [f64; 2]) -> impl Iterator<Item = Point> {
    let sides = layers.iter().flat_map(|&(depth, weight)| [(depth, weight), (-depth, weight)]);
    sides.map(move |(side, weight)| Point::in_plane(kind, size * weight, stresses.map(|stress| stress * side)))
}

/// `face` has areas, and the principal stresses on one face. They vary linearly through the thickness, to their opposites.
pub fn bent(kind: FlawKind, thickness: Length, face: impl Iterator<Item = (f64, [f64; 2])>) -> Vec<Point> {
    let layers = match kind {
        FlawKind::Volume => through(thickness),
        FlawKind::Surface => vec![(1.0, 1.0)],
        FlawKind::Edge => Vec::new(),
    };
    face.flat_map(|(area, stresses)| in_layers(kind, &layers, area, stresses)).collect()
}

/// Of a round plate. `ratios` are the radial and hoop stresses on one face.
pub fn points(
    kind: FlawKind,
    radii: &Rule,
    thickness: Length,
    free_rim: Option<f64>,
    ratios: impl Fn(f64) -> [f64; 2],
) -> Vec<Point> {
    let mut points = bent(kind, thickness, radii.iter().map(|&(radius, width)| (TAU * radius * width, ratios(radius))));
    if let Some(rim) = free_rim.filter(|_| kind == FlawKind::Surface) {
        points.extend(in_layers(kind, &through(thickness), TAU * rim, [ratios(rim)[1], 0.0]));
    }
    points
}

/// Of a round plate's centre below the end of `radii`. `strains` are its radial and hoop stresses over Young's modulus.
pub fn deflection(
    radii: &Rule,
    thickness: Length,
    poisson_ratio: f64,
    strains: impl Fn(f64) -> [f64; 2],
) -> Deflection {
    // The slope is the radius times the hoop curvature.
    let slope = |r: f64| r * (strains(r)[1] - poisson_ratio * strains(r)[0]) * 2.0 / thickness.0;
    Deflection::OfPlate(Length(radii.iter().map(|&(r, width)| slope(r) * width).sum()) / thickness)
}
