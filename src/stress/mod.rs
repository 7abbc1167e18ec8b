//! Every geometry as a stress field, and the criteria that turn multiaxial stress into risk.

pub mod beam;
pub mod criterion;
pub mod field;
pub mod paired;
pub mod plate;
pub mod round;
pub mod shape;
pub mod spectrum;
pub mod tensor;
#[cfg(test)]
mod tests;

use crate::units::Dimension;

#[derive(Debug, Clone, Copy, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "snake_case")]
pub enum FlawKind {
    Volume,
    Surface,
}

impl FlawKind {
    pub const BOTH: [Self; 2] = [Self::Volume, Self::Surface];

    pub fn name(self) -> &'static str {
        if self == Self::Volume { "volume" } else { "surface" }
    }

    pub fn size_dimension(self) -> Dimension {
        if self == Self::Volume { Dimension::Volume } else { Dimension::Area }
    }
}

/// A piece of volume or surface and its principal stresses, as ratios to the body's peak.
#[derive(Debug, Clone, Copy)]
pub struct Point {
    pub size: f64,
    /// Largest first. On a surface only the first two count.
    pub principal: [f64; 3],
}

impl Point {
    pub fn in_volume(size: f64, mut principal: [f64; 3]) -> Self {
        principal.sort_by(|a, b| b.total_cmp(a));
        Self { size, principal }
    }

    pub fn on_surface(size: f64, [a, b]: [f64; 2]) -> Self {
        Self { size, principal: [a.max(b), a.min(b), 0.0] }
    }

    /// A point in plane stress.
    pub fn in_plane(kind: FlawKind, size: f64, [a, b]: [f64; 2]) -> Self {
        match kind {
            FlawKind::Volume => Self::in_volume(size, [a, b, 0.0]),
            FlawKind::Surface => Self::on_surface(size, [a, b]),
        }
    }
}
