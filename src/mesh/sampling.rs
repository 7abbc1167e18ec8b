//! Stress and size at a rule's points within one patch, a vector of points at a time.

use std::f64::consts::TAU;

use multiversion::multiversion;

use super::element::{Kind, MOST_NODES, Table};
use super::model::{Mesh, State};
use super::request::Flat;
use super::surface::Patch;
use crate::numeric::linear::{cross, dot, unit};
use crate::numeric::vector::{LANES, Lanes, lanes};
use crate::stress::FlawKind;
use crate::stress::tensor::{Tensor, plane_principal, principal, traction};

/// A patch's nodal values, gathered once for all the rules that are tried on it.
pub struct Gathered {
    pub kind: Kind,
    points: [[f64; 3]; MOST_NODES],
    stresses: [Tensor; MOST_NODES],
    /// The largest principal stress at its nodes.
    pub highest: f64,
}

/// A vector of points. On a surface the stress is in axes of which the first two lie in it.
pub struct Block {
    pub sizes: Lanes,
    stresses: [Lanes; 6],
}

#[inline(always)]
fn lane_of<const N: usize>(vectors: &[Lanes; N], lane: usize) -> [f64; N] {
    let mut values = [0.0; N];
    for (value, vector) in values.iter_mut().zip(vectors) {
        *value = vector[lane];
    }
    values
}

/// Like [`lanes`], for several values at once.
#[inline(always)]
pub fn each_lane<const N: usize>(values: impl Fn(usize) -> [f64; N]) -> [Lanes; N] {
    let mut vectors = [[0.0; LANES]; N];
    for lane in 0..LANES {
        for (vector, value) in vectors.iter_mut().zip(values(lane)) {
            vector[lane] = value;
        }
    }
    vectors
}

/// Σ over the nodes of a shape function, or of one of its derivatives, times the nodal values.
#[inline(always)]
fn interpolate<const N: usize>(basis: &[[Lanes; 4]], slot: usize, nodal: &[[f64; N]]) -> [Lanes; N] {
    let mut sums = [[0.0; LANES]; N];
    for (functions, values) in basis.iter().zip(nodal) {
        for (sum, value) in sums.iter_mut().zip(values) {
            *sum = lanes(|lane| sum[lane] + functions[slot][lane] * value);
        }
    }
    sums
}

impl Gathered {
    pub fn empty() -> Self {
        Self { kind: Kind::Tet4, points: [[0.0; 3]; MOST_NODES], stresses: [[0.0; 6]; MOST_NODES], highest: 0.0 }
    }

    #[inline(always)]
    pub fn load(&mut self, mesh: &Mesh, state: &State, patch: Patch) {
        let (kind, nodes) = patch.nodes(mesh);
        let mut highest = 0f32;
        for (slot, &node) in nodes[..kind.nodes()].iter().enumerate() {
            let source = if state.per_element { patch.element } else { node } as usize;
            (self.points[slot], self.stresses[slot]) = (mesh.points[node as usize], state.ratios[source]);
            highest = if state.highest[source] > highest { state.highest[source] } else { highest };
        }
        (self.kind, self.highest) = (kind, highest.into());
    }

    #[inline(always)]
    pub fn block(&self, mesh: &Mesh, flaws: FlawKind, table: &Table, index: usize) -> Block {
        let basis = &table.basis[index * self.kind.nodes()..][..self.kind.nodes()];
        let stresses = interpolate(basis, 0, &self.stresses);
        let first = interpolate(basis, 1, &self.points);
        let second = match self.kind.dimension() {
            // An edge of a flat mesh sweeps a surface along z.
            1 => [[0.0; LANES], [0.0; LANES], [1.0; LANES]],
            _ => interpolate(basis, 2, &self.points),
        };
        let normal = each_lane(
            #[inline(always)]
            |lane| cross(lane_of(&first, lane), lane_of(&second, lane)),
        );
        let weights = lanes(|lane| table.weights[index][lane] * mesh.copies);
        if self.kind.dimension() == 3 {
            let third = interpolate(basis, 3, &self.points);
            return Block {
                sizes: lanes(
                    #[inline(always)]
                    |lane| weights[lane] * dot(lane_of(&normal, lane), lane_of(&third, lane)).abs(),
                ),
                stresses,
            };
        }
        let depths = match mesh.flat {
            None => [1.0; LANES],
            Some(Flat::Plane { thickness }) if self.kind.dimension() == 2 => [flaws.size_per_area(thickness); LANES],
            Some(Flat::Plane { thickness }) => [thickness.0; LANES],
            Some(Flat::Axisymmetric { radial }) => {
                interpolate(basis, 0, &self.points)[radial].map(|radius| TAU * radius.abs())
            }
        };
        let sizes =
            lanes(|lane| weights[lane] * depths[lane] * dot(lane_of(&normal, lane), lane_of(&normal, lane)).sqrt());
        match flaws {
            FlawKind::Volume => return Block { sizes, stresses },
            FlawKind::Surface => {}
        }
        let stresses = each_lane(
            #[inline(always)]
            |lane| {
                let tensor = lane_of(&stresses, lane);
                let along = unit(lane_of(&first, lane));
                let across = unit(cross(lane_of(&normal, lane), along));
                [
                    dot(traction(tensor, along), along),
                    dot(traction(tensor, across), across),
                    0.0,
                    dot(traction(tensor, along), across),
                    0.0,
                    0.0,
                ]
            },
        );
        Block { sizes, stresses }
    }
}

impl Block {
    #[inline(always)]
    pub fn tensor(&self, lane: usize) -> Tensor {
        lane_of(&self.stresses, lane)
    }

    #[inline(always)]
    pub fn principal(&self, flaws: FlawKind) -> [Lanes; 3] {
        match flaws {
            FlawKind::Volume => each_lane(
                #[inline(always)]
                |lane| principal(self.tensor(lane)),
            ),
            FlawKind::Surface => each_lane(
                #[inline(always)]
                |lane| {
                    let [first, second] =
                        plane_principal(self.stresses[0][lane], self.stresses[1][lane], self.stresses[3][lane]);
                    [first, second, 0.0]
                },
            ),
        }
    }
}

/// The first of `elements` whose Jacobian takes both signs. Either sign alone is only a way of numbering the nodes.
#[multiversion(targets("x86_64+avx512f+avx512dq+avx512vl", "x86_64+avx2"))]
pub fn first_folded(mesh: &Mesh, elements: &[u32]) -> Option<usize> {
    let mut points = [[0.0; 3]; MOST_NODES];
    for &element in elements {
        let kind = mesh.elements.kinds[element as usize];
        let nodes = mesh.elements.nodes_of(element as usize);
        points.iter_mut().zip(nodes).for_each(|(point, &node)| *point = mesh.points[node as usize]);
        let mut lowest = [0.0; LANES];
        let mut highest = [0.0; LANES];
        for basis in kind.inspection().basis.chunks_exact(nodes.len()) {
            let (first, second) = (interpolate(basis, 1, &points), interpolate(basis, 2, &points));
            let third = if kind.dimension() == 3 {
                interpolate(basis, 3, &points)
            } else {
                [[0.0; LANES], [0.0; LANES], [1.0; LANES]]
            };
            let jacobian = lanes(
                #[inline(always)]
                |lane| dot(cross(lane_of(&first, lane), lane_of(&second, lane)), lane_of(&third, lane)),
            );
            lowest = lanes(|lane| if jacobian[lane] < lowest[lane] { jacobian[lane] } else { lowest[lane] });
            highest = lanes(|lane| if jacobian[lane] > highest[lane] { jacobian[lane] } else { highest[lane] });
        }
        // A collapsed corner has a Jacobian of zero, give or take the rounding of the coordinates.
        let negative = -lowest.into_iter().fold(0.0, f64::min);
        let positive = highest.into_iter().fold(0.0, f64::max);
        if negative.min(positive) > 0.01 * negative.max(positive) {
            return Some(element as usize);
        }
    }
    None
}
