//! Points and outlines in a drawing, with y downwards.

use std::f64::consts::TAU;

pub type Position = (f64, f64);

pub fn between(from: Position, to: Position, fraction: f64) -> Position {
    (from.0 + fraction * (to.0 - from.0), from.1 + fraction * (to.1 - from.1))
}

pub fn rectangle((left, top): Position, (right, bottom): Position) -> [Position; 4] {
    [(left, top), (right, top), (right, bottom), (left, bottom)]
}

/// A regular polygon with a corner at the top, turned by a fraction of a full turn.
pub fn polygon((x, y): Position, radius: f64, corners: usize, turn: f64) -> Vec<Position> {
    let angle = |corner: usize| TAU * (corner as f64 / corners as f64 + turn);
    (0..corners).map(|corner| (x + radius * angle(corner).sin(), y - radius * angle(corner).cos())).collect()
}
