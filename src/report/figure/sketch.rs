//! Dimensioned sketches of the standard shapes. They are not to scale.

use super::canvas::{Anchor, Canvas, Dash, INK, PALE, Pen, Position, RED, WHITE, polygon, rectangle};
use crate::stress::beam::{Beam, Loading, Section};
use crate::stress::shape::{Shape, UNIAXIAL};
use crate::units::Length;
use crate::units::display::{Style, significant};

const EDGE: Pen = Pen::solid(INK, 0.7);
const THIN: Pen = Pen::solid(INK, 0.35);
const LOAD: Pen = Pen::solid(RED, 1.0);
const WIDTH: f64 = 228.0;
/// The centre line of the body.
const MIDDLE: f64 = 48.0;

struct Sketch {
    canvas: Canvas,
    style: Style,
}

impl Sketch {
    fn solid(&mut self, points: &[Position]) {
        self.canvas.fill(points, PALE);
        self.canvas.outline(points, EDGE);
    }

    fn slab(&mut self, (left, right): (f64, f64), half_height: f64) {
        self.solid(&rectangle((left, MIDDLE - half_height), (right, MIDDLE + half_height)));
    }

    fn arrow(&mut self, path: &[Position], pen: Pen) {
        let (from, to) = (path[path.len() - 2], path[path.len() - 1]);
        let (length, size) = ((to.0 - from.0).hypot(to.1 - from.1), 3.0 + 2.5 * pen.width);
        let (along, across) = (size * (to.0 - from.0) / length, size * (to.1 - from.1) / length);
        let base = (to.0 - along, to.1 - across);
        self.canvas.line(&[&path[..path.len() - 1], &[base]].concat(), pen);
        self.canvas.fill(
            &[to, (base.0 - 0.35 * across, base.1 + 0.35 * along), (base.0 + 0.35 * across, base.1 - 0.35 * along)],
            pen.colour,
        );
    }

    /// An arrow along a circle, between two angles in turns from the top.
    fn turning(&mut self, (x, y): Position, (across, up): (f64, f64), from: f64, to: f64) {
        let point = |share: f64| (std::f64::consts::TAU * (from + (to - from) * share)).sin_cos();
        let path = (0..=10)
            .map(|step| f64::from(step) * 0.08)
            .chain([1.0])
            .map(point)
            .map(|(sin, cos)| (x + across * sin, y - up * cos));
        self.arrow(&path.collect::<Vec<_>>(), LOAD);
    }

    fn support(&mut self, (x, y): Position) {
        self.canvas.outline(&[(x, y), (x - 4.0, y + 7.0), (x + 4.0, y + 7.0)], EDGE);
    }

    fn centre_line(&mut self, from: Position, to: Position) {
        self.canvas.line(&[from, to], THIN.with(Dash::Chain));
    }

    fn text(&self, length: Length, is_diameter: bool) -> String {
        format!("{}{}", if is_diameter { "Ø\u{a0}" } else { "" }, self.style.quantity(length))
    }

    /// A horizontal dimension at height `y`, of a feature at height `feature`.
    fn across(&mut self, (left, right): (f64, f64), feature: f64, y: f64, length: Length, is_diameter: bool) {
        let side = (y - feature).signum();
        for x in [left, right] {
            self.canvas.line(&[(x, feature + 2.0 * side), (x, y + 2.5 * side)], THIN);
            self.arrow(&[((left + right) / 2.0, y), (x, y)], THIN);
        }
        self.canvas.label(
            ((left + right) / 2.0, y + 3.0 * side),
            if side > 0.0 { Anchor::Top } else { Anchor::Bottom },
            self.text(length, is_diameter),
        );
    }

    /// A vertical dimension at `x`, to the right of a feature that ends at `feature`.
    fn upright(&mut self, half_height: f64, feature: f64, x: f64, length: Length, is_diameter: bool) {
        for y in [MIDDLE - half_height, MIDDLE + half_height] {
            self.canvas.line(&[(feature + 2.0, y), (x + 2.5, y)], THIN);
            self.arrow(&[(x, MIDDLE), (x, y)], THIN);
        }
        self.canvas.label((x + 7.0, MIDDLE), Anchor::Upright, self.text(length, is_diameter));
    }

    fn section(&mut self, section: Section) {
        match section {
            Section::Rod { diameter } => {
                self.solid(&polygon((194.0, MIDDLE), 9.0, 36, 0.0));
                self.upright(9.0, 196.0, 211.0, diameter, true);
            }
            Section::Bar { width, height } => {
                let half = (9.0 * width.0 / height.0).clamp(5.0, 14.0);
                self.slab((191.0 - half, 191.0 + half), 9.0);
                self.upright(9.0, 191.0 + half, 213.0, height, false);
                self.across((191.0 - half, 191.0 + half), MIDDLE + 9.0, MIDDLE + 21.0, width, false);
            }
        }
    }

    fn beam(&mut self, beam: Beam) {
        let ((outer, inner), ends, (top, bottom)) = (beam.spans(), (24.0, 144.0), (MIDDLE - 9.0, MIDDLE + 9.0));
        let is_supported = matches!(beam.loading, Loading::ThreePoint { .. } | Loading::FourPoint { .. });
        self.slab(if is_supported { (ends.0 - 10.0, ends.1 + 10.0) } else { ends }, 9.0);
        for (x, outwards) in [(ends.0, -1.0), (ends.1, 1.0)] {
            let axial = [(x + 2.0 * outwards, MIDDLE), (x + 20.0 * outwards, MIDDLE)];
            match beam.loading {
                Loading::Tension { .. } => self.arrow(&axial, LOAD),
                Loading::Compression { .. } => self.arrow(&[axial[1], axial[0]], LOAD),
                Loading::PureBending { .. } => {
                    self.turning((x, MIDDLE), (14.0, 16.0), 0.42 * outwards, 0.05 * outwards)
                }
                _ => self.support((x, bottom)),
            }
        }
        let half = if inner > 0.0 { (60.0 * inner / outer).clamp(12.0, 50.0) } else { 0.0 };
        for x in [84.0 - half, 84.0 + half].into_iter().filter(|_| is_supported) {
            self.arrow(&[(x, top - 16.0), (x, top)], LOAD);
        }
        if is_supported && inner > 0.0 {
            self.across((84.0 - half, 84.0 + half), top - 16.0, top - 23.0, Length(inner), false);
        }
        self.across(ends, bottom + if is_supported { 7.0 } else { 0.0 }, bottom + 19.0, Length(outer), false);
        self.section(beam.section);
    }

    /// A round plate seen edge on.
    fn plate(&mut self, diameter: Length, thickness: Length, dimension_at: f64) {
        self.slab((24.0, 184.0), 6.0);
        self.centre_line((104.0, MIDDLE - 12.0), (104.0, MIDDLE + 12.0));
        self.upright(6.0, 184.0, 208.0, thickness, false);
        self.across((24.0, 184.0), MIDDLE + 13.0, dimension_at, diameter, true);
    }

    fn draw(&mut self, shape: Shape) -> Option<()> {
        let (top, bottom) = (MIDDLE - 6.0, MIDDLE + 6.0);
        match shape {
            Shape::Uniform { ratios, .. } if ratios == UNIAXIAL => return None,
            Shape::Uniform { ratios, .. } => {
                self.solid(&[(84.0, 42.0), (98.0, 32.0), (134.0, 32.0), (134.0, 68.0), (120.0, 78.0), (84.0, 78.0)]);
                self.canvas.line(&[(84.0, 42.0), (120.0, 42.0), (120.0, 78.0)], EDGE);
                self.canvas.line(&[(120.0, 42.0), (134.0, 32.0)], EDGE);
                let faces = [
                    ((127.0, 55.0), (160.0, 55.0), Anchor::Left),
                    ((109.0, 37.0), (109.0, 14.0), Anchor::Bottom),
                    ((102.0, 60.0), (72.0, 81.0), Anchor::Right),
                ];
                for (ratio, (root, tip, anchor)) in ratios.into_iter().zip(faces).filter(|(ratio, _)| *ratio != 0.0) {
                    self.arrow(&if ratio > 0.0 { [root, tip] } else { [tip, root] }, LOAD);
                    self.canvas.label(
                        super::plot::between(root, tip, 1.12),
                        anchor,
                        format!("{}\u{a0}σ", significant(ratio, 3)),
                    );
                }
            }
            Shape::Beam(beam) => self.beam(beam),
            Shape::DiametralDisc(disc) => {
                self.solid(&polygon((74.0, MIDDLE), 28.0, 60, 0.0));
                [-1.0, 1.0]
                    .into_iter()
                    .for_each(|side| self.arrow(&[(74.0, MIDDLE + 45.0 * side), (74.0, MIDDLE + 28.0 * side)], LOAD));
                self.upright(28.0, 80.0, 114.0, disc.diameter, true);
                let width = (56.0 * disc.thickness.0 / disc.diameter.0).clamp(12.0, 60.0);
                self.slab((150.0, 150.0 + width), 28.0);
                self.across((150.0, 150.0 + width), MIDDLE + 28.0, MIDDLE + 38.0, disc.thickness, false);
            }
            Shape::RingOnRing(plate) => {
                let (support, load) = (
                    (80.0 * plate.support_diameter.0 / plate.diameter.0).clamp(45.0, 74.0),
                    (80.0 * plate.load_diameter.0 / plate.diameter.0).clamp(14.0, 40.0),
                );
                self.plate(plate.diameter, plate.thickness, MIDDLE + 38.0);
                for side in [-1.0, 1.0] {
                    self.support((104.0 + side * support, bottom));
                    self.arrow(&[(104.0 + side * load, top - 16.0), (104.0 + side * load, top)], LOAD);
                }
                self.across((104.0 - load, 104.0 + load), top - 16.0, top - 23.0, plate.load_diameter, true);
                self.across(
                    (104.0 - support, 104.0 + support),
                    bottom + 7.0,
                    bottom + 14.0,
                    plate.support_diameter,
                    true,
                );
            }
            Shape::Window(window) => {
                self.plate(window.diameter, window.thickness, MIDDLE + 28.0);
                (0..8)
                    .map(|step| 34.0 + 20.0 * f64::from(step))
                    .for_each(|x| self.arrow(&[(x, top - 18.0), (x, top)], LOAD));
                for (x, outwards) in [(24.0, -1.0), (184.0, 1.0)] {
                    match window.clamped {
                        true => self.canvas.fill(&rectangle((x, top - 7.0), (x + 6.0 * outwards, bottom + 7.0)), INK),
                        false => self.support((x, bottom)),
                    }
                }
            }
            Shape::Tube(tube) => {
                let (half_bore, cap) =
                    ((24.0 * tube.bore.0 / tube.diameter.0).clamp(12.0, 20.0), if tube.closed { 7.0 } else { 0.0 });
                self.slab((24.0 - cap, 164.0 + cap), 24.0);
                let hollow = rectangle((24.0, MIDDLE - half_bore), (164.0, MIDDLE + half_bore));
                self.canvas.fill(&hollow, WHITE);
                self.canvas.outline(&hollow, EDGE);
                for (x, side) in [44.0, 77.0, 111.0, 144.0].into_iter().flat_map(|x| [(x, -1.0), (x, 1.0)]) {
                    self.arrow(&[(x, MIDDLE + 2.0 * side), (x, MIDDLE + half_bore * side)], LOAD);
                }
                self.centre_line((10.0, MIDDLE), (176.0, MIDDLE));
                self.upright(half_bore, 164.0 + cap, 184.0, tube.bore, true);
                self.upright(24.0, 164.0 + cap, 208.0, tube.diameter, true);
                self.across((24.0, 164.0), MIDDLE + 24.0, MIDDLE + 35.0, tube.length, false);
            }
            Shape::SpinningDisc(disc) => {
                self.plate(disc.diameter, disc.thickness, MIDDLE + 38.0);
                if disc.bore.0 > 0.0 {
                    let half = (80.0 * disc.bore.0 / disc.diameter.0).clamp(12.0, 60.0);
                    let hole = rectangle((104.0 - half, top), (104.0 + half, bottom));
                    self.canvas.fill(&hole, WHITE);
                    self.canvas.outline(&hole, EDGE);
                    self.across((104.0 - half, 104.0 + half), bottom, bottom + 12.0, disc.bore, true);
                }
                self.centre_line((104.0, 10.0), (104.0, bottom + 6.0));
                self.turning((104.0, 22.0), (20.0, 7.0), 0.9, 0.2);
            }
            Shape::Shaft(shaft) => {
                self.slab((24.0, 144.0), 9.0);
                self.centre_line((10.0, MIDDLE), (158.0, MIDDLE));
                self.turning((32.0, MIDDLE), (7.0, 18.0), -0.05, 0.55);
                self.turning((136.0, MIDDLE), (7.0, 18.0), 0.55, -0.05);
                self.across((24.0, 144.0), MIDDLE + 18.0, MIDDLE + 30.0, shaft.length, false);
                self.section(Section::Rod { diameter: shaft.diameter });
            }
        }
        Some(())
    }
}

/// `None` for a stated effective size, which has no shape.
pub fn sketch(shape: Shape, style: Style) -> Option<Canvas> {
    let mut sketch = Sketch { canvas: Canvas::new(WIDTH, 98.0), style };
    sketch.draw(shape).map(|()| sketch.canvas)
}
