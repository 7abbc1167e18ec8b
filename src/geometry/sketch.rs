//! A dimensioned sketch as data, in points with y downwards. It is not to scale, and the report draws it.

use std::f64::consts::TAU;

use crate::numeric::plane::{Position, polygon, rectangle};
use crate::units::Length;

pub const WIDTH: f64 = 228.0;
pub const HEIGHT: f64 = 98.0;
/// The height of the body's centre line.
pub const MIDDLE: f64 = 48.0;
/// The height of a support's triangle.
pub const SUPPORT: f64 = 7.0;

/// The value that a dimension line carries.
#[derive(Debug, Clone, Copy)]
pub enum Callout {
    Length(Length),
    Diameter(Length),
    /// The sides of a rectangle.
    Sides(Length, Length),
}

#[derive(Debug, Clone, Copy)]
pub enum Side {
    Left,
    Right,
    Above,
}

#[derive(Debug, Clone)]
pub enum Element {
    Solid(Vec<Position>),
    Hole(Vec<Position>),
    Clamp(Vec<Position>),
    Edge(Vec<Position>),
    CentreLine(Position, Position),
    /// With its tip here.
    Support(Position),
    /// An arrow along this path.
    Load(Vec<Position>),
    /// A horizontal dimension at `height`, of a feature at the height `feature`.
    Across {
        ends: (f64, f64),
        feature: f64,
        height: f64,
        callout: Callout,
    },
    /// A vertical dimension at `x`, about the centre line, of a feature that ends at `feature`.
    Upright {
        half_height: f64,
        feature: f64,
        x: f64,
        callout: Callout,
    },
    /// A stress as a ratio to the peak, written to one side of a position.
    Ratio {
        position: Position,
        side: Side,
        ratio: f64,
    },
}

#[derive(Debug, Clone, Default)]
pub struct Sketch(pub Vec<Element>);

impl Sketch {
    pub fn add(&mut self, element: Element) {
        self.0.push(element);
    }

    /// A body about the centre line.
    pub fn slab(&mut self, (left, right): (f64, f64), half_height: f64) {
        self.add(Element::Solid(rectangle((left, MIDDLE - half_height), (right, MIDDLE + half_height)).to_vec()));
    }

    pub fn load(&mut self, from: Position, to: Position) {
        self.add(Element::Load(vec![from, to]));
    }

    /// A load along an ellipse, between two angles in turns from the top.
    pub fn turning(&mut self, (x, y): Position, (across, up): (f64, f64), from: f64, to: f64) {
        // The last fifth is left straight for the arrow's head.
        let fractions = (0..=10).map(|step| f64::from(step) * 0.08).chain([1.0]);
        let angles = fractions.map(|fraction| (TAU * (from + (to - from) * fraction)).sin_cos());
        self.add(Element::Load(angles.map(|(sin, cos)| (x + across * sin, y - up * cos)).collect()));
    }

    pub fn across(&mut self, ends: (f64, f64), feature: f64, height: f64, callout: Callout) {
        self.add(Element::Across { ends, feature, height, callout });
    }

    pub fn upright(&mut self, half_height: f64, feature: f64, x: f64, callout: Callout) {
        self.add(Element::Upright { half_height, feature, x, callout });
    }

    /// A round section, seen end on at the right.
    pub fn round_section(&mut self, diameter: Length, bore: Length) {
        const CENTRE: f64 = 194.0;
        self.add(Element::Solid(polygon((CENTRE, MIDDLE), 9.0, 36, 0.0)));
        self.upright(9.0, 196.0, 211.0, Callout::Diameter(diameter));
        if bore.0 > 0.0 {
            let radius = (9.0 * (bore / diameter)).clamp(5.0, 7.5);
            self.add(Element::Hole(polygon((CENTRE, MIDDLE), radius, 36, 0.0)));
            self.across((CENTRE - radius, CENTRE + radius), MIDDLE, MIDDLE + 25.0, Callout::Diameter(bore));
        }
    }
}

/// A plate or a disc, seen edge on.
pub mod edge_on {
    use super::{Callout, Element, Length, MIDDLE, Sketch};

    pub const CENTRE: f64 = 104.0;
    pub const RADIUS: f64 = 80.0;
    pub const TOP: f64 = MIDDLE - 6.0;
    pub const BOTTOM: f64 = MIDDLE + 6.0;

    pub fn press(sketch: &mut Sketch) {
        (0..8).map(|step| 34.0 + 20.0 * f64::from(step)).for_each(|x| sketch.load((x, TOP - 18.0), (x, TOP)));
    }

    /// Its `width` is dimensioned this far `below` the centre line.
    pub fn plate(width: Callout, thickness: Length, below: f64) -> Sketch {
        let ends = (CENTRE - RADIUS, CENTRE + RADIUS);
        let mut sketch = Sketch::default();
        sketch.slab(ends, BOTTOM - MIDDLE);
        sketch.add(Element::CentreLine((CENTRE, TOP - 6.0), (CENTRE, BOTTOM + 6.0)));
        sketch.upright(BOTTOM - MIDDLE, ends.1, 208.0, Callout::Length(thickness));
        sketch.across(ends, MIDDLE + 13.0, MIDDLE + below, width);
        sketch
    }
}
