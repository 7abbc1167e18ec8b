//! What round plates in bending share: thin-plate theory, with small deflections.

use std::f64::consts::TAU;

use super::shape::{Slenderness, Theory};
use crate::numeric::quadrature::{Rule, graded};
use crate::stress::{FlawKind, Point};
use crate::units::Length;

pub fn slenderness(span: Length, thickness: Length) -> Slenderness {
    // A very thin plate deflects by more than its thickness before it breaks, and then acts as a membrane.
    Slenderness { ratio: span / thickness, range: 10.0..100.0, theory: Theory::ThinPlate }
}

/// `ratios` are the radial and hoop stresses on one face. They vary linearly through the thickness, to their opposites.
pub fn points(
    kind: FlawKind,
    radii: &Rule,
    thickness: Length,
    free_rim: Option<f64>,
    ratios: impl Fn(f64) -> [f64; 2],
) -> Vec<Point> {
    let through: Rule =
        graded(1.0, 0.0).into_iter().map(|(depth, weight)| (depth, weight * thickness.0 / 2.0)).collect();
    let faces = vec![(1.0, 1.0)];
    let (layers, rim) = match kind {
        FlawKind::Volume => (&through, None),
        FlawKind::Surface => (&faces, free_rim),
    };
    let mut points = Vec::new();
    let mut add_layers = |layers: &Rule, size: f64, stresses: [f64; 2]| {
        for (depth, weight) in layers {
            for side in [*depth, -depth] {
                points.push(Point::in_plane(kind, size * weight, stresses.map(|stress| stress * side)));
            }
        }
    };
    for &(radius, width) in radii {
        add_layers(layers, TAU * radius * width, ratios(radius));
    }
    if let Some(rim) = rim {
        add_layers(&through, TAU * rim, [ratios(rim)[1], 0.0]);
    }
    points
}
