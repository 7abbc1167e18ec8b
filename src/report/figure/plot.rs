//! A framed plot with two axes. Everything drawn in it is clipped to the frame.

use super::axis::Axis;
use super::canvas::{Anchor, Canvas, Colour, GRID, INK, Marker, Pen, Position, rectangle};

/// The width of the text block.
pub const FULL_WIDTH: f64 = 470.0;
/// More markers than this are thinned.
const MOST_MARKERS: usize = 300;

pub struct Plot {
    pub canvas: Canvas,
    pub x: Axis,
    pub y: Axis,
    top_left: Position,
    bottom_right: Position,
}

impl Plot {
    pub fn new(x: Axis, y: Axis, width: f64, height: f64) -> Self {
        let widest = y.ticks.iter().map(|(_, label)| label.chars().count()).max().unwrap_or(0) as f64;
        Self {
            canvas: Canvas::new(width, height),
            x,
            y,
            top_left: (22.0 + 4.1 * widest.max(4.0), 5.0),
            bottom_right: (width - 12.0, height - 27.0),
        }
    }

    fn place(&self, (across, up): Position) -> Position {
        let ((left, top), (right, bottom)) = (self.top_left, self.bottom_right);
        (left + across * (right - left), bottom + up * (top - bottom))
    }

    fn shares(&self, &(x, y): &Position) -> Position {
        (self.x.share(x), self.y.share(y))
    }

    /// Draws the grid and the ticks' labels. Call it after any fills, and before the lines.
    pub fn grid(&mut self) {
        let mut taken: Vec<(f64, f64)> = Vec::new();
        let mut has_room = |centre: f64, half: f64| {
            let is_free = taken.iter().all(|(other, reach)| (centre - other).abs() > half + reach);
            taken.extend(is_free.then_some((centre, half)));
            is_free
        };
        for (value, label) in &self.x.ticks {
            let (foot, head) = (self.place((self.x.share(*value), 0.0)), self.place((self.x.share(*value), 1.0)));
            let half = 2.5 + 2.1 * label.chars().count() as f64;
            if foot.0 + half < self.canvas.width + 4.0 && has_room(foot.0, half) {
                self.canvas.line(&[foot, head], Pen::solid(GRID, 0.4));
                self.canvas.label((foot.0, foot.1 + 4.0), Anchor::Top, label);
            }
        }
        for (value, label) in &self.y.ticks {
            let (left, right) = (self.place((0.0, self.y.share(*value))), self.place((1.0, self.y.share(*value))));
            // Offset, so that the two axes do not compete for room.
            if has_room(-1000.0 - left.1, 4.6) {
                self.canvas.line(&[left, right], Pen::solid(GRID, 0.4));
                self.canvas.label((left.0 - 4.0, left.1), Anchor::Right, label);
            }
        }
    }

    pub fn curve(&mut self, points: &[Position], pen: Pen) {
        let shares: Vec<Position> = points.iter().map(|point| self.shares(point)).collect();
        let mut run: Vec<Position> = Vec::new();
        for (from, to) in shares.windows(2).filter_map(|pair| clip(pair[0], pair[1])) {
            let (from, to) = (self.place(from), self.place(to));
            if run.last().is_none_or(|last| (last.0 - from.0).hypot(last.1 - from.1) > 1e-6) {
                self.canvas.line(&std::mem::replace(&mut run, vec![from]), pen);
            }
            run.push(to);
        }
        self.canvas.line(&run, pen);
    }

    pub fn named_curve(&mut self, name: String, points: &[Position], pen: Pen) {
        self.curve(points, pen);
        self.canvas.key_line(name, pen);
    }

    pub fn vertical(&mut self, name: String, x: f64, pen: Pen) {
        self.named_curve(name, &[(x, self.y.low), (x, self.y.high)], pen);
    }

    pub fn horizontal(&mut self, name: String, y: f64, pen: Pen) {
        self.named_curve(name, &[(self.x.low, y), (self.x.high, y)], pen);
    }

    pub fn area(&mut self, points: &[Position], colour: Colour) {
        let mut shape: Vec<Position> =
            points.iter().map(|point| self.shares(point)).filter(|(x, y)| !x.is_nan() && !y.is_nan()).collect();
        for depth in INSIDE {
            shape = clip_polygon(&shape, |&point| depth(point), |a, b, share| between(*a, *b, share));
        }
        self.canvas.fill(&shape.into_iter().map(|point| self.place(point)).collect::<Vec<_>>(), colour);
    }

    /// Of many points, in order, the tails are kept whole and the middle is thinned.
    pub fn markers(&mut self, points: &[Position], marker: Marker) {
        let (count, mut index) = (points.len(), 0);
        let marker = Marker { size: if count > 100 { 0.75 * marker.size } else { marker.size }, ..marker };
        while index < count {
            let shares = self.shares(&points[index]);
            if INSIDE.iter().all(|depth| depth(shares) >= 0.0) {
                self.canvas.marker(self.place(shares), marker);
            }
            index += if count > MOST_MARKERS { 1 + index.min(count - 1 - index) / 12 } else { 1 };
        }
    }

    pub fn finish(mut self) -> Canvas {
        self.canvas.outline(&rectangle(self.top_left, self.bottom_right), Pen::solid(INK, 0.5));
        let (centre, middle) = self.place((0.5, 0.5));
        self.canvas.label((centre, self.canvas.height - 2.0), Anchor::Bottom, self.x.title);
        self.canvas.label((6.0, middle), Anchor::Upright, self.y.title);
        self.canvas
    }
}

/// How far inside each side of the unit square a point is.
const INSIDE: [fn(Position) -> f64; 4] = [|(x, _)| x, |(x, _)| 1.0 - x, |(_, y)| y, |(_, y)| 1.0 - y];

pub fn between(from: Position, to: Position, share: f64) -> Position {
    (from.0 + share * (to.0 - from.0), from.1 + share * (to.1 - from.1))
}

fn clip(mut from: Position, mut to: Position) -> Option<(Position, Position)> {
    for depth in INSIDE {
        let (start, end) = (depth(from) + 1e-9, depth(to) + 1e-9);
        match (start >= 0.0, end >= 0.0) {
            _ if (start + end).is_nan() => return None,
            (false, false) => return None,
            (false, true) => from = between(from, to, start / (start - end)),
            (true, false) => to = between(from, to, start / (start - end)),
            (true, true) => {}
        }
    }
    Some((from, to))
}

/// The part of a polygon where `depth` is not negative.
pub fn clip_polygon<T: Copy>(corners: &[T], depth: impl Fn(&T) -> f64, mix: impl Fn(&T, &T, f64) -> T) -> Vec<T> {
    let mut kept = Vec::new();
    for (index, corner) in corners.iter().enumerate() {
        let next = &corners[(index + 1) % corners.len()];
        let (here, there) = (depth(corner), depth(next));
        kept.extend((here >= 0.0).then_some(*corner));
        kept.extend(((here >= 0.0) != (there >= 0.0)).then(|| mix(corner, next, here / (here - there))));
    }
    kept
}
