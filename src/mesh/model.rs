//! A checked mesh, in mm, with stresses as ratios to their peak.

use std::collections::BTreeSet;

use rayon::prelude::*;

use super::contents::{Contents, Elements, Stresses, broken, no_tension, unsupported};
use super::element::Kind;
use super::request::{CutPlane, Flat, MeshRequest, Purpose};
use crate::error::Problem;
use crate::numeric::largest;
use crate::stress::tensor::{Tensor, principal};
use crate::text::{folded, listed, quoted};
use crate::units::Stress;

/// Fewer items than this are not worth a second thread.
pub const PARALLEL_LENGTH: usize = 4096;

/// The stresses of one load case.
#[derive(Debug)]
pub struct State {
    pub purpose: Purpose,
    /// The largest principal stress at a node.
    pub peak: Stress,
    pub ratios: Vec<Tensor>,
    /// The largest principal value of each of those.
    pub highest: Vec<f32>,
    pub per_element: bool,
    pub step: Option<usize>,
    pub field: String,
}

#[derive(Debug)]
pub struct Mesh {
    pub points: Vec<[f64; 3]>,
    pub elements: Elements,
    /// The elements of the chosen materials.
    pub assessed: Vec<u32>,
    /// Of the elements that fill the body.
    pub dimension: usize,
    /// Faces, edges and points that only mark the body's boundary.
    pub markers: usize,
    pub assessed_materials: BTreeSet<i64>,
    pub materials_in_file: BTreeSet<i64>,
    /// Service comes first.
    pub states: Vec<State>,
    pub copies: f64,
    pub flat: Option<Flat>,
    pub cut_planes: Vec<CutPlane>,
    /// Coordinates are trusted to this, since text files keep six digits.
    pub tolerance: f64,
    /// The longest side of the box that holds it.
    pub extent: f64,
    /// One of the file's lengths, in mm.
    pub length_unit: f64,
}

fn used_nodes(elements: &Elements, chosen: &[u32], count: usize) -> Vec<bool> {
    let mut used = vec![false; count];
    chosen.iter().flat_map(|&element| elements.nodes_of(element as usize)).for_each(|&node| used[node as usize] = true);
    used
}

fn chosen_materials(contents: &Contents, present: &BTreeSet<i64>, wanted: &[String]) -> Result<BTreeSet<i64>, Problem> {
    let name_of =
        |number: i64| contents.material_names.iter().find(|(known, _)| *known == number).map(|(_, name)| name);
    let find = |wanted: &String| {
        present
            .iter()
            .copied()
            .find(|&number| {
                number.to_string() == *wanted || name_of(number).is_some_and(|name| folded(name) == folded(wanted))
            })
            .ok_or_else(|| {
                let known = present
                    .iter()
                    .map(|&number| name_of(number).map_or(number.to_string(), |name| format!("{number} ({name})")));
                let hint = if present.is_empty() {
                    "the file does not number its materials; remove `materials`".into()
                } else {
                    format!("choose among {}", listed(known))
                };
                Problem::new(format!("no element has the material {}", quoted(wanted)), hint)
            })
    };
    if wanted.is_empty() { Ok(present.clone()) } else { wanted.iter().map(find).collect() }
}

impl State {
    /// `used` marks the nodes, or the elements, that count; `name` says which one an index is.
    fn new(
        purpose: Purpose,
        stresses: Stresses,
        unit: f64,
        used: &[bool],
        name: impl Fn(usize) -> String,
    ) -> Result<Self, Problem> {
        let Stresses { values: mut ratios, per_element, step, field } = stresses;
        let is_sound = |tensor: &Tensor| tensor.iter().all(|value| value.abs() * unit < 1e30);
        let top = |(tensor, &used): (&Tensor, &bool)| match () {
            _ if !used => 0.0,
            _ if is_sound(tensor) => principal(tensor.map(|value| value * unit))[0],
            _ => f64::INFINITY,
        };
        let tops: Vec<f64> = ratios.par_iter().zip(used).with_min_len(PARALLEL_LENGTH).map(top).collect();
        if let Some(index) = tops.iter().position(|top| top.is_infinite()) {
            let message = format!("the stress at {} is missing, NaN or infinite", name(index));
            return Err(Problem::new(
                message,
                "check that the solver converged and wrote stresses for the whole part; `materials` can leave other bodies out",
            ));
        }
        let peak = largest(tops.iter().copied());
        if peak < 1e-20 {
            return Err(no_tension());
        }
        ratios
            .par_iter_mut()
            .with_min_len(PARALLEL_LENGTH)
            .for_each(|tensor| *tensor = tensor.map(|value| value * (unit / peak)));
        Ok(Self {
            purpose,
            peak: Stress(peak),
            ratios,
            highest: tops.iter().map(|top| (top / peak) as f32).collect(),
            per_element,
            step,
            field,
        })
    }
}

impl Mesh {
    pub fn new(contents: Contents, request: &MeshRequest) -> Result<Self, Problem> {
        let elements = &contents.elements;
        let dimension = elements.kinds.iter().map(|kind| kind.dimension()).max().filter(|dimension| *dimension >= 2);
        let dimension = dimension.ok_or_else(|| {
            Problem::new("the file has no solid or flat elements", "export the volume mesh with its stresses")
        })?;
        let (body, markers): (Vec<u32>, Vec<u32>) = (0..elements.kinds.len() as u32)
            .partition(|&element| elements.kinds[element as usize].dimension() == dimension);
        let mut used = used_nodes(elements, &body, contents.points.len());
        if let Some(&loose) = markers.iter().find(|&&marker| {
            elements.kinds[marker as usize] != Kind::Vertex
                && elements.nodes_of(marker as usize).iter().any(|&node| !used[node as usize])
        }) {
            return Err(unsupported(
                "a shell or a beam that does not lie on the other elements",
                elements.id(loose as usize),
            ));
        }
        let mut present = BTreeSet::new();
        present.extend(body.iter().filter_map(|&element| elements.materials.get(element as usize)));
        let chosen = chosen_materials(&contents, &present, &request.materials)?;
        let mut assessed = body;
        if chosen.len() < present.len() {
            assessed.retain(|&element| chosen.contains(&elements.materials[element as usize]));
            used = used_nodes(elements, &assessed, contents.points.len());
        }

        let Contents { mut points, node_ids, elements, states, .. } = contents;
        let node_name = |index: usize| format!("node {}", node_ids.get(index).copied().unwrap_or(index as i64));
        let length_unit = request.units.length.factor;
        let mut ranges = [(f64::INFINITY, f64::NEG_INFINITY); 3];
        for (index, point) in points.iter_mut().enumerate().filter(|(index, _)| used[*index]) {
            *point = point.map(|coordinate| coordinate * length_unit);
            if !point.iter().all(|coordinate| coordinate.abs() < 1e20) {
                return Err(broken(format!("the coordinates of {} are not finite", node_name(index))));
            }
            ranges = [0, 1, 2].map(|axis| (ranges[axis].0.min(point[axis]), ranges[axis].1.max(point[axis])));
        }
        let state = |(purpose, stresses): (Purpose, Stresses)| {
            if !stresses.per_element {
                return State::new(purpose, stresses, request.units.stress.factor, &used, node_name);
            }
            let mut is_assessed = vec![false; elements.kinds.len()];
            assessed.iter().for_each(|&element| is_assessed[element as usize] = true);
            State::new(purpose, stresses, request.units.stress.factor, &is_assessed, |index| {
                format!("element {}", elements.id(index))
            })
        };
        let states = states.into_iter().map(state).collect::<Result<_, _>>()?;
        let reach = largest(ranges.map(|(low, high)| high.max(-low)));
        let mesh = Self {
            points,
            elements,
            assessed,
            dimension,
            markers: markers.len(),
            assessed_materials: chosen,
            materials_in_file: present,
            states,
            copies: request.copies,
            flat: request.flat,
            cut_planes: request.cut_planes.clone(),
            tolerance: 2e-5 * reach,
            extent: largest(ranges.map(|(low, high)| high - low)),
            length_unit,
        };
        mesh.check_section(ranges)?;
        Ok(mesh)
    }

    pub fn service(&self) -> &State {
        &self.states[0]
    }

    pub fn state_for(&self, purpose: Purpose) -> Option<&State> {
        self.states.iter().find(|state| state.purpose == purpose)
    }

    fn check_section(&self, ranges: [(f64, f64); 3]) -> Result<(), Problem> {
        let (message, hint) = match (self.dimension, self.flat) {
            (3, None) => return Ok(()),
            (3, Some(_)) => ("`axis` and `thickness` are for flat meshes, and this one is solid", "remove the key"),
            _ if ranges[2].1 - ranges[2].0 > self.tolerance => (
                "the mesh is of triangles or quadrilaterals that do not lie in the x–y plane; shells are not supported",
                "export solid elements, or a flat mesh in the x–y plane",
            ),
            (_, None) => (
                "the mesh is flat, and the file does not say whether it is axisymmetric or plane",
                "set `axis` (CalculiX uses `y`) for an axisymmetric mesh, or `thickness` for a plane one",
            ),
            (_, Some(Flat::Axisymmetric { radial }))
                if ranges[radial].0 < -self.tolerance && ranges[radial].1 > self.tolerance =>
            {
                (
                    "the mesh lies on both sides of its `axis`",
                    "check `axis`: it is the axis of revolution, not the radial direction",
                )
            }
            _ if self.cut_planes.iter().any(|plane| plane.normal[2].abs() > 1e-9) => {
                ("a cut plane of a flat mesh must stand upright on it", "give its normal as `[x, y, 0]`")
            }
            _ => return Ok(()),
        };
        Err(Problem::new(message, hint))
    }

    /// The mean of an element's corners.
    pub fn centre(&self, element: usize) -> [f64; 3] {
        let corners = &self.elements.nodes_of(element)[..self.elements.kinds[element].corners()];
        [0, 1, 2].map(|axis| {
            corners.iter().map(|&node| self.points[node as usize][axis]).sum::<f64>() / corners.len() as f64
        })
    }
}
