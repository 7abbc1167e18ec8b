//! The slow twin, part 1: each body as a list of points, from the textbook formulas.

use std::f64::consts::{PI, TAU};

use super::case::{Body, Gradient, Kind, Section};

/// Principal stresses in service and in the proof test, each over its own peak. On a surface the third is along the normal.
#[derive(Debug, Clone, Copy)]
pub struct Point {
    pub size: f64,
    pub service: [f64; 3],
    pub proof: [f64; 3],
}

/// (middle, width) of cells that shrink towards both ends, where the peaks are.
pub fn cells(from: f64, to: f64, count: usize) -> Vec<(f64, f64)> {
    let edge = |index: usize| from + (to - from) * (1.0 - (PI * index as f64 / count as f64).cos()) / 2.0;
    (0..count).map(|index| ((edge(index) + edge(index + 1)) / 2.0, edge(index + 1) - edge(index))).collect()
}

const CELLS: usize = 40;

fn point(size: f64, stress: [f64; 3]) -> Point {
    Point { size, service: stress, proof: stress }
}

/// (height over the half depth, area or length of perimeter) on the tensile side.
fn fibres(section: Section, kind: Kind) -> Vec<(f64, f64)> {
    let heights = cells(0.0, 1.0, CELLS).into_iter();
    match (section, kind) {
        (Section::Bar { width, height }, Kind::Volume) => {
            heights.map(|(y, dy)| (y, width * dy * height / 2.0)).collect()
        }
        (Section::Bar { width, height }, Kind::Surface) => {
            heights.map(|(y, dy)| (y, dy * height)).chain([(1.0, width)]).collect()
        }
        (Section::Rod { diameter }, Kind::Volume) => {
            heights.map(|(y, dy)| (y, diameter * (1.0 - y * y).sqrt() * dy * diameter / 2.0)).collect()
        }
        (Section::Rod { diameter }, Kind::Surface) => {
            cells(0.0, PI / 2.0, CELLS).into_iter().map(|(angle, turn)| (angle.cos(), diameter * turn)).collect()
        }
    }
}

/// A round plate in bending, from its radial and hoop stresses on one face.
fn plate(
    kind: Kind,
    rings: &[f64],
    thickness: f64,
    has_free_rim: bool,
    stresses: impl Fn(f64) -> [f64; 2],
) -> Vec<Point> {
    let through = cells(-1.0, 1.0, CELLS).into_iter().map(|(z, dz)| (z, dz * thickness / 2.0)).collect::<Vec<_>>();
    let layers = if kind == Kind::Volume { through.clone() } else { vec![(-1.0, 1.0), (1.0, 1.0)] };
    let mut points = Vec::new();
    for (r, dr) in rings.windows(2).flat_map(|pair| cells(pair[0], pair[1], CELLS / (rings.len() - 1) + 8)) {
        let [radial, hoop] = stresses(r);
        points.extend(layers.iter().map(|(z, dz)| point(TAU * r * dr * dz, [z * radial, z * hoop, 0.0])));
    }
    if kind == Kind::Surface && has_free_rim {
        let rim = rings[rings.len() - 1];
        points.extend(through.iter().map(|(z, dz)| point(TAU * rim * dz, [z * stresses(rim)[1], 0.0, 0.0])));
    }
    points
}

pub fn stress_in_block(gradient: Gradient, x: f64, z: f64) -> [f64; 3] {
    let at = |x: f64, z: f64| gradient.map(|[constant, per_x, per_z]| constant + per_x * x + per_z * z);
    let peak = [at(0.0, 0.0), at(0.0, 1.0), at(1.0, 0.0), at(1.0, 1.0)].concat().into_iter().fold(0.0, f64::max);
    at(x, z).map(|stress| stress / peak)
}

fn block(kind: Kind, [a, b, c]: [f64; 3], service: Gradient, proof: Gradient) -> Vec<Point> {
    // `axes` puts a face's normal last.
    let at = |size: f64, x: f64, z: f64, axes: [usize; 3]| {
        let [service, proof] = [service, proof].map(|gradient| axes.map(|axis| stress_in_block(gradient, x, z)[axis]));
        Point { size, service, proof }
    };
    let mut points = Vec::new();
    for (u, du) in cells(0.0, 1.0, 18) {
        let depth = if kind == Kind::Volume { b } else { 2.0 };
        points.extend(cells(0.0, 1.0, 18).into_iter().map(|(z, dz)| at(a * du * c * dz * depth, u, z, [0, 2, 1])));
        for end in [0.0, 1.0].into_iter().filter(|_| kind == Kind::Surface) {
            points.extend([at(a * du * b, u, end, [0, 1, 2]), at(c * du * b, end, u, [1, 2, 0])]);
        }
    }
    points
}

/// Hertz's solution, over the stress at the centre, for a disc of radius 1 that is loaded along y.
fn diametral(x: f64, y: f64) -> [f64; 3] {
    let (mut xx, mut yy, mut xy) = (1.0, 1.0, 0.0);
    for dy in [1.0 - y, -1.0 - y] {
        let squeeze = 2.0 * dy.abs() / (x * x + dy * dy).powi(2);
        (xx, yy, xy) = (xx - squeeze * x * x, yy - squeeze * dy * dy, xy + squeeze * x * dy);
    }
    let radius = ((xx - yy) / 2.0).hypot(xy);
    [(xx + yy) / 2.0 + radius, (xx + yy) / 2.0 - radius, 0.0]
}

pub fn points(body: &Body, kind: Kind, nu: f64) -> Vec<Point> {
    let by_kind = |volume: f64, area: f64| if kind == Kind::Volume { volume } else { area };
    match *body {
        Body::Uniform { volume, area, ratios } => vec![point(by_kind(volume, area), ratios)],
        Body::Tension { length, section } => {
            let extent = match section {
                Section::Bar { width, height } => by_kind(width * height, 2.0 * (width + height)),
                Section::Rod { diameter } => by_kind(PI * diameter * diameter / 4.0, PI * diameter),
            };
            vec![point(length * extent, [1.0, 0.0, 0.0])]
        }
        Body::Bent { outer, inner, section } => {
            let stations =
                cells(0.0, 1.0, CELLS).into_iter().map(|(x, dx)| (x, dx * (outer - inner))).chain([(1.0, inner)]);
            let across = |(x, dx): (f64, f64)| {
                fibres(section, kind).into_iter().map(move |(y, dy)| point(dx * dy, [x * y, 0.0, 0.0]))
            };
            stations.filter(|station| station.1 > 0.0).flat_map(across).collect()
        }
        Body::Ring { diameter, thickness, support, load } => {
            let (rim, a, b) = (diameter / 2.0, support / 2.0, load / 2.0);
            // One ring of force on a plate that is simply supported at its rim; the support is such a ring, reversed.
            let ring = |c: f64, r: f64| {
                let r = r.max(c);
                let common = (1.0 + nu) * (rim / r).ln() - (1.0 - nu) / 2.0 * c * c / (rim * rim);
                [common + (1.0 - nu) / 2.0 * c * c / (r * r), common + (1.0 - nu) / 2.0 * (2.0 - c * c / (r * r))]
            };
            let peak = ring(b, 0.0)[0] - ring(a, 0.0)[0];
            plate(kind, &[0.0, b, a, rim], thickness, true, |r| [0, 1].map(|i| (ring(b, r)[i] - ring(a, r)[i]) / peak))
        }
        Body::Window { diameter, thickness, is_clamped } => {
            let (centre, peak) = if is_clamped { (1.0 + nu, 2.0) } else { (3.0 + nu, 3.0 + nu) };
            plate(kind, &[0.0, diameter / 2.0], thickness, !is_clamped, |r| {
                [3.0 + nu, 1.0 + 3.0 * nu].map(|fall| (centre - fall * (2.0 * r / diameter).powi(2)) / peak)
            })
        }
        Body::Tube { diameter, bore, length, is_closed } => {
            let (inner, outer) = (bore / 2.0, diameter / 2.0);
            let peak = 1.0 + (outer / inner).powi(2);
            let lame =
                |r: f64| [1.0 + (outer / r).powi(2), f64::from(is_closed), 1.0 - (outer / r).powi(2)].map(|s| s / peak);
            let shells =
                if kind == Kind::Volume { cells(inner, outer, 2 * CELLS) } else { vec![(inner, 1.0), (outer, 1.0)] };
            shells.into_iter().map(|(r, dr)| point(TAU * r * dr * length, lame(r))).collect()
        }
        Body::SpinningDisc { diameter, bore, thickness } => {
            let (a, b) = (bore / 2.0, diameter / 2.0);
            let hole = |r: f64| if a > 0.0 { (a * b / r).powi(2) } else { 0.0 };
            let hoop = |r: f64| a * a + b * b + hole(r) - (1.0 + 3.0 * nu) / (3.0 + nu) * r * r;
            let stress = |r: f64| [hoop(r) / hoop(a), (a * a + b * b - hole(r) - r * r) / hoop(a), 0.0];
            let faces = cells(a, b, 3 * CELLS)
                .into_iter()
                .map(|(r, dr)| point(TAU * r * dr * by_kind(thickness, 2.0), stress(r)));
            faces.chain([a, b].map(|r| point(by_kind(0.0, TAU * r * thickness), stress(r)))).collect()
        }
        Body::Shaft { diameter, length } => {
            let radius = diameter / 2.0;
            let shells = if kind == Kind::Volume { cells(0.0, radius, 2 * CELLS) } else { vec![(radius, 1.0)] };
            shells.into_iter().map(|(r, dr)| point(TAU * r * dr * length, [r / radius, -r / radius, 0.0])).collect()
        }
        Body::Diametral { diameter, thickness } => {
            let size = diameter * diameter * by_kind(thickness, 2.0);
            let row = |(y, dy): (f64, f64)| {
                cells(0.0, (1.0 - y * y).sqrt(), CELLS)
                    .into_iter()
                    .map(move |(x, dx)| point(size * dx * dy, diametral(x, y)))
            };
            cells(0.0, 1.0, CELLS / 2).into_iter().flat_map(row).collect()
        }
        Body::Table(ref rows) => {
            rows.iter().map(|&(size, [first, second])| point(size, [first, second, 0.0])).collect()
        }
        Body::Block { sides, service, proof } => block(kind, sides, service, proof.unwrap_or(service)),
        // Its principal axes turn, so `states` makes its sites.
        Body::Transient { .. } => Vec::new(),
    }
}
