//! The crack planes of a point that goes through many states of stress.
//!
//! Under the averaging criteria every plane has its own history. Under independent action the planes are the principal
//! ones of some state, and each such set is a *choice*: the point's risk is that of its worst.

use std::f64::consts::{PI, TAU};
use std::sync::LazyLock;

use super::FlawKind;
use super::criterion::Planes;
use super::tensor::{
    Tensor, in_axes, plane_principal, plane_principal_axes, principal, principal_axes, traction, turned_to_suit,
};
use crate::numeric::linear::dot;

type Axes = [[f64; 3]; 3];

/// One point of a body.
pub struct PointStates<'a> {
    /// Neighbours have consecutive numbers.
    pub number: usize,
    /// The part of the body that it lies in.
    pub patch: usize,
    /// Either half of the points would serve by itself.
    pub is_in_second_half: bool,
    pub size: f64,
    /// In each state of service and then of a proof test, each over its own peak. A surface lies in the first two axes.
    pub tensors: &'a [Tensor],
    /// Likewise, in °C; NaN where there is none.
    pub temperatures: &'a [f64],
    pub service_states: usize,
}

pub trait Points: Sync {
    /// Adds each point to one of several sums, which come back in a fixed order.
    fn fold<T: Send>(&self, start: impl Fn() -> T + Sync, add: impl Fn(&mut T, &PointStates) + Sync) -> Vec<T>;
}

/// The same points, with only the states of their proof test, as if those were service.
pub struct InProofTest<'a, P>(pub &'a P);

impl<P: Points> Points for InProofTest<'_, P> {
    fn fold<T: Send>(&self, start: impl Fn() -> T + Sync, add: impl Fn(&mut T, &PointStates) + Sync) -> Vec<T> {
        self.0.fold(start, |sum, point| {
            let tensors = &point.tensors[point.service_states..];
            let temperatures = &point.temperatures[point.service_states..];
            add(sum, &PointStates { tensors, temperatures, service_states: tensors.len(), ..*point })
        })
    }
}

/// Each point takes this many of the averaging criteria's planes, and its neighbours take others.
const PLANES_OF_A_POINT: usize = 24;
/// A prime, so that the runs of planes do not repeat with the points.
const DIRECTIONS: usize = 4099;
/// The steps of a lattice that is even over the half sphere, in any run of it.
const STRIDES: [usize; 2] = [3094, 2336];

/// Two principal stresses are equal if they differ by this share of the point's highest stress.
const EQUAL: f64 = 5e-3;
/// So many of the other states are suited in turn.
const MOST_SUITED: usize = 6;
/// Axes within half a degree are the same.
const SAME_AXIS: f64 = 0.99996;

fn lattice(index: usize, axis: usize) -> f64 {
    ((index * STRIDES[axis] % DIRECTIONS) as f64 + 0.5) / DIRECTIONS as f64
}

static IN_SPACE: LazyLock<Vec<[f64; 3]>> = LazyLock::new(|| {
    let normal = |index: usize| {
        let rise = lattice(index, 0);
        let (sin, cos) = (TAU * lattice(index, 1)).sin_cos();
        let across = (1.0 - rise * rise).sqrt();
        [across * cos, across * sin, rise]
    };
    (0..DIRECTIONS).map(normal).collect()
});

static IN_A_SURFACE: LazyLock<Vec<[f64; 3]>> = LazyLock::new(|| {
    (0..DIRECTIONS).map(|index| (PI * lattice(index, 1)).sin_cos()).map(|(sin, cos)| [cos, sin, 0.0]).collect()
});

/// The choices of planes at one point, with the equivalent stress on each plane in each state. It is kept between points.
#[derive(Default)]
pub struct Choices {
    frames: Vec<Axes>,
    stresses: Vec<f64>,
    states: usize,
    planes: usize,
    /// Of the point's size, for each plane.
    pub share: f64,
}

impl Choices {
    pub fn load(&mut self, criterion: Planes, point: &PointStates) {
        self.stresses.clear();
        self.states = point.tensors.len();
        let mut add = |normal: [f64; 3]| {
            self.stresses.extend(point.tensors.iter().map(|&tensor| criterion.on_plane(tensor, normal)))
        };
        if criterion.shear_weight.is_none() {
            find_frames(&mut self.frames, criterion.kind, point);
            self.planes = criterion.kind.directions();
            self.share = 1.0;
            return self.frames.iter().flat_map(|axes| &axes[..self.planes]).copied().for_each(add);
        }
        let normals = match criterion.kind {
            FlawKind::Volume => &*IN_SPACE,
            FlawKind::Surface | FlawKind::Edge => &*IN_A_SURFACE,
        };
        (0..PLANES_OF_A_POINT).for_each(|plane| add(normals[(point.number * PLANES_OF_A_POINT + plane) % DIRECTIONS]));
        self.planes = PLANES_OF_A_POINT;
        self.share = 1.0 / PLANES_OF_A_POINT as f64;
    }

    pub fn len(&self) -> usize {
        self.stresses.len() / (self.planes * self.states)
    }

    /// For each plane of one choice, its stress in each state.
    pub fn planes(&self, choice: usize) -> impl Iterator<Item = &[f64]> {
        self.stresses[choice * self.planes * self.states..][..self.planes * self.states].chunks(self.states)
    }

    /// The choice whose planes add up to the most risk, with that sum.
    pub fn worst(&self, mut risk: impl FnMut(&[f64]) -> f64) -> Option<(usize, f64)> {
        let sums = (0..self.len()).map(|choice| (choice, self.planes(choice).map(&mut risk).sum::<f64>()));
        sums.reduce(|worst, next| if next.1 > worst.1 { next } else { worst })
    }
}

fn add_frame(frames: &mut Vec<Axes>, axes: Axes) {
    let has = |frame: &Axes, axis: [f64; 3]| frame.iter().any(|&own| dot(own, axis).abs() > SAME_AXIS);
    if !frames.iter().any(|frame| has(frame, axes[0]) && has(frame, axes[1])) {
        frames.push(axes);
    }
}

/// The principal axes of each state of service that has tension, the most stressed first.
fn find_frames(frames: &mut Vec<Axes>, kind: FlawKind, point: &PointStates) {
    frames.clear();
    let service = point.tensors[..point.service_states].iter();
    let mut tensile: Vec<(f64, Tensor)> =
        service.map(|&tensor| (principal(tensor)[0], tensor)).filter(|(top, _)| *top > 0.0).collect();
    tensile.sort_by(|a, b| b.0.total_cmp(&a.0));
    let Some(&(highest, _)) = tensile.first() else { return };
    for (_, tensor) in tensile {
        let axes = match kind {
            FlawKind::Volume => principal_axes(tensor),
            FlawKind::Surface | FlawKind::Edge => plane_principal_axes(tensor),
        };
        add_frame(frames, axes);
        let values = in_axes(tensor, axes);
        for first in (0..kind.directions() - 1).filter(|&first| values[first] - values[first + 1] < EQUAL * highest) {
            let pair = [axes[first], axes[first + 1], axes[(first + 2) % 3]];
            suited(pair, point.tensors, EQUAL * highest).for_each(|axes| add_frame(frames, axes));
        }
    }
}

/// The first two axes turned about the third, to be principal for each of the states that pull hardest between them.
fn suited([first, second, third]: Axes, tensors: &[Tensor], negligible: f64) -> impl Iterator<Item = Axes> {
    let in_plane = |&tensor: &Tensor| {
        let pull = traction(tensor, first);
        let shear = dot(pull, second);
        let [top, _] = plane_principal(dot(pull, first), dot(traction(tensor, second), second), shear);
        (shear.abs() > negligible && top > 0.0).then_some((top, tensor))
    };
    let mut askew: Vec<(f64, Tensor)> = tensors.iter().filter_map(in_plane).collect();
    askew.sort_by(|a, b| b.0.total_cmp(&a.0));
    askew.into_iter().take(MOST_SUITED).map(move |(_, tensor)| {
        let [a, b] = turned_to_suit(tensor, [first, second]);
        [a, b, third]
    })
}
