//! The pieces over which each kind of flaw is integrated: elements, or their free faces.

use rayon::prelude::*;

use super::element::{Kind, MOST_NODES};
use super::model::{Mesh, PARALLEL_LENGTH};
use super::request::{CutPlane, Flat};
use crate::error::Problem;
use crate::numeric::linear::dot;
use crate::stress::FlawKind;

/// An element, or one of its faces.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Patch {
    pub element: u32,
    pub face: Option<u8>,
}

impl Patch {
    pub fn whole(element: u32) -> Self {
        Self { element, face: None }
    }

    /// Its type, and that type's number of nodes in a buffer.
    #[inline(always)]
    pub fn nodes(self, mesh: &Mesh) -> (Kind, [u32; MOST_NODES]) {
        let kind = mesh.elements.kinds[self.element as usize];
        let all = mesh.elements.nodes_of(self.element as usize);
        let mut nodes = [0; MOST_NODES];
        let Some(face) = self.face.map(|face| &kind.faces()[face as usize]) else {
            nodes[..all.len()].copy_from_slice(all);
            return (kind, nodes);
        };
        nodes.iter_mut().zip(&face.nodes).for_each(|(node, &position)| *node = all[position]);
        (face.kind, nodes)
    }

    fn lies_on(self, mesh: &Mesh, plane: &CutPlane) -> bool {
        let (kind, nodes) = self.nodes(mesh);
        // The normal, too, may be typed to only a few digits.
        nodes[..kind.nodes()]
            .iter()
            .all(|&node| (dot(mesh.points[node as usize], plane.normal) - plane.offset.0).abs() <= 5.0 * mesh.tolerance)
    }
}

/// The faces that only one of `elements` has. For a flat mesh these are edges.
pub fn boundary(mesh: &Mesh, elements: &[u32]) -> Vec<Patch> {
    // Three distinct corners tell a face from any other, and match a collapsed quadrilateral with a triangle.
    let keyed = |&element: &u32| {
        let kind = mesh.elements.kinds[element as usize];
        let nodes = mesh.elements.nodes_of(element as usize);
        kind.faces().iter().enumerate().filter_map(move |(index, face)| {
            let mut corners = [u32::MAX; 4];
            for (slot, &position) in face.nodes[..face.kind.corners()].iter().enumerate() {
                corners[slot] = if corners.contains(&nodes[position]) { u32::MAX } else { nodes[position] };
            }
            corners.sort_unstable();
            let key = u128::from(corners[0]) << 96 | u128::from(corners[1]) << 64 | u128::from(corners[2]) << 32;
            (corners[face.kind.dimension()] != u32::MAX).then_some(key | u128::from(element << 3 | index as u32))
        })
    };
    let mut faces: Vec<u128> = elements.iter().flat_map(keyed).collect();
    if faces.len() > PARALLEL_LENGTH {
        faces.par_sort_unstable()
    } else {
        faces.sort_unstable()
    }
    let lone = faces.chunk_by(|a, b| a >> 32 == b >> 32).filter(|same| same.len() == 1);
    let mut patches: Vec<Patch> =
        lone.map(|same| Patch { element: same[0] as u32 >> 3, face: Some(same[0] as u8 & 7) }).collect();
    patches.sort_unstable();
    patches
}

fn whole_elements(mesh: &Mesh) -> impl Iterator<Item = Patch> {
    mesh.assessed.iter().copied().map(Patch::whole)
}

pub fn patches(mesh: &Mesh, kind: FlawKind) -> Result<Vec<Patch>, Problem> {
    match kind {
        FlawKind::Volume => Ok(whole_elements(mesh).collect()),
        FlawKind::Surface => free_surface(mesh),
    }
}

fn free_surface(mesh: &Mesh) -> Result<Vec<Patch>, Problem> {
    // A face bonded to another material is not free, but a cut plane may run along it.
    let body: Vec<u32> = (0..mesh.elements.kinds.len() as u32)
        .filter(|&element| mesh.elements.kinds[element as usize].dimension() == mesh.dimension)
        .collect();
    let mut free = boundary(mesh, &body);
    free.retain(|patch| mesh.assessed.binary_search(&patch.element).is_ok());
    if let Some(index) = mesh.cut_planes.iter().position(|plane| !free.iter().any(|patch| patch.lies_on(mesh, plane))) {
        let hint = "check its `normal` and `offset`: the plane holds the points x with normal · x = offset, for a normal of length 1";
        return Err(Problem::new(format!("no face of the mesh lies on cut plane {} of `cut_planes`", index + 1), hint));
    }
    free.retain(|patch| !mesh.cut_planes.iter().any(|plane| patch.lies_on(mesh, plane)));
    if matches!(mesh.flat, Some(Flat::Plane { .. })) {
        free.extend(whole_elements(mesh));
    }
    Ok(free)
}
