//! The nodes and the solid elements of an Ansys result file.

use std::collections::HashMap;

use super::records::{File, Record};
use crate::error::Problem;
use crate::mesh::contents::{Contents, Joins, broken, unsupported};
use crate::mesh::element::Kind;

/// Places in the geometry's header.
const TYPE_COUNT: usize = 1;
const NODE_COUNT: usize = 3;
const ELEMENT_COUNT: usize = 4;
const TYPES: [usize; 2] = [20, 21];
const NODES: [usize; 2] = [26, 27];
const ELEMENTS: [usize; 2] = [28, 29];
const TYPES_ARE_MAPPED: usize = 64;

/// Places in an element's record.
const MATERIAL: usize = 0;
const TYPE: usize = 1;
const IS_DEAD: usize = 5;
const NUMBER: usize = 8;
const FIRST_NODE: usize = 10;

/// No header, type, node or element has more values than this.
pub const SHORT_RECORD: usize = 4096;

enum Role {
    Solid(Kind),
    LeftOut,
    Refused(String),
}

/// A solid element, and where its results are.
pub struct Solid {
    /// Among all of the file's elements.
    pub place: usize,
    pub number: i64,
    /// The points at which Ansys gives its stresses, with any that a collapsed shape repeats.
    pub corners: Vec<u32>,
}

fn role(record: &Record) -> Role {
    const ROUTINE: usize = 1;
    const THIRD_OPTION: usize = 4;
    let routine = record.whole(ROUTINE);
    match routine {
        185 | 186 if record.whole(THIRD_OPTION) == 1 => Role::Refused(format!("a layered solid (SOLID{routine})")),
        45 | 185 => Role::Solid(Kind::Hex8),
        95 | 186 => Role::Solid(Kind::Hex20),
        92 | 187 => Role::Solid(Kind::Tet10),
        285 => Role::Solid(Kind::Tet4),
        // Springs, masses and matrices; surface effects; targets and contacts; pretension, joints, and mesh only.
        14 | 21 | 27 | 37 | 39 | 40 | 214 | 250 | 151..=156 | 169..=178 | 179 | 184 | 200 | 201 => Role::LeftOut,
        28 | 41 | 43 | 61 | 63 | 93 | 181 | 190 | 208 | 209 | 281 => Role::Refused(format!("a shell (type {routine})")),
        3 | 4 | 8 | 10 | 44 | 180 | 188 | 189 | 288..=290 => Role::Refused(format!("a beam (type {routine})")),
        42 | 82 | 182 | 183 => Role::Refused(format!("a plane element (PLANE{routine}), which is read only from VTK")),
        _ => Role::Refused(format!("Ansys's type {routine}")),
    }
}

fn roles(file: File, header: &Record) -> Result<HashMap<i64, Role>, Problem> {
    let base = header.pointer(TYPES);
    let mut offsets = file.list(base, 1, "the table of element types")?;
    if header.whole(TYPES_ARE_MAPPED) != 0 {
        offsets = file.list(offsets.next, 1, "the table of element types")?;
    }
    let used = (0..offsets.values.len().min(header.count(TYPE_COUNT))).filter(|&index| offsets.whole(index) > 0);
    let read = |index: usize| file.record(base.saturating_add(offsets.count(index)), SHORT_RECORD, "an element type");
    used.map(|index| read(index).map(|record| (record.whole(0), role(&record)))).collect()
}

/// A brick with repeated nodes as the shape that it is, and which of its nodes that keeps. A pyramid stays a brick.
fn collapsed(kind: Kind, nodes: &[i64]) -> (Kind, Vec<usize>) {
    let is_quadratic = kind == Kind::Hex20;
    let (kind, kept): (Kind, &[usize]) = match nodes {
        _ if kind.corners() != 8 => return (kind, (0..kind.nodes()).collect()),
        [_, _, k, l, m, n, o, p, ..] if k == l && m == n && n == o && o == p => {
            (if is_quadratic { Kind::Tet10 } else { Kind::Tet4 }, &[0, 1, 2, 4, 8, 9, 11, 16, 17, 18])
        }
        [_, _, k, l, _, _, o, p, ..] if k == l && o == p => (
            if is_quadratic { Kind::Wedge15 } else { Kind::Wedge6 },
            &[0, 1, 2, 4, 5, 6, 8, 9, 11, 12, 13, 15, 16, 17, 18],
        ),
        _ => return (kind, (0..kind.nodes()).collect()),
    };
    (kind, kept[..kind.nodes()].to_vec())
}

/// Gives each material its own copy of a node, so that stresses are not averaged across materials.
#[derive(Default)]
struct Builder {
    /// By node number: its position, and its first copy.
    nodes: HashMap<i64, ([f64; 3], Option<u32>)>,
    copies: HashMap<(i64, i64), u32>,
    same_as: Vec<u32>,
    contents: Contents,
}

impl Builder {
    fn add_point(&mut self, number: i64, position: [f64; 3], first: Option<u32>) -> u32 {
        let index = self.same_as.len() as u32;
        self.contents.points.push(position);
        self.contents.node_ids.push(number);
        self.same_as.push(first.unwrap_or(index));
        index
    }

    fn point(&mut self, number: i64, material: i64) -> Option<u32> {
        if let Some(&index) = self.copies.get(&(number, material)) {
            return Some(index);
        }
        let (position, first) = *self.nodes.get(&number)?;
        let index = self.add_point(number, position, first);
        self.nodes.insert(number, (position, first.or(Some(index))));
        self.copies.insert((number, material), index);
        Some(index)
    }

    /// The points of the corners as Ansys lists them; `None` if a node is not defined.
    fn add_solid(&mut self, listed: Kind, record: &Record) -> Option<Vec<u32>> {
        let material = record.whole(MATERIAL);
        let numbers: Vec<i64> = (0..listed.nodes()).map(|node| record.whole(FIRST_NODE + node)).collect();
        let (kind, kept) = collapsed(listed, &numbers);
        let mut points: Vec<u32> = Vec::new();
        for (slot, number) in kept.into_iter().map(|node| numbers[node]).enumerate() {
            let edge =
                slot.checked_sub(kind.corners()).map(|edge| kind.edges_with_nodes()[edge].map(|end| points[end]));
            points.push(match edge {
                Some([a, b]) if a == b => a,
                // A midside node that was dropped leaves its edge straight.
                Some(ends) if number == 0 => {
                    let [a, b] = ends.map(|end| self.contents.points[end as usize]);
                    self.add_point(0, [0, 1, 2].map(|axis| (a[axis] + b[axis]) / 2.0), None)
                }
                _ => self.point(number, material)?,
            });
        }
        self.contents.elements.push(kind, points);
        self.contents.elements.ids.push(record.whole(NUMBER));
        self.contents.elements.materials.push(material);
        numbers[..listed.corners()].iter().map(|&number| self.point(number, material)).collect()
    }
}

/// The solids are in the order of their numbers, which does not depend on how the run was distributed.
pub fn read(file: File, header: &Record) -> Result<(Contents, Vec<Solid>), Problem> {
    let roles = roles(file, header)?;
    let mut builder = Builder::default();
    let mut place = header.pointer(NODES);
    for _ in 0..header.count(NODE_COUNT) {
        let record = file.record(place, SHORT_RECORD, "a node")?;
        let &[_, x, y, z, ..] = &record.values[..] else { return Err(broken("a node has no coordinates")) };
        if builder.nodes.insert(record.whole(0), ([x, y, z], None)).is_some() {
            return Err(broken(format!("node {} is defined twice", record.whole(0))));
        }
        place = record.next;
    }
    let base = header.pointer(ELEMENTS);
    let count = header.count(ELEMENT_COUNT);
    let offsets = file.list(base, count.saturating_mul(2), "the table of elements")?;
    let element = |place: usize| {
        file.record(base.saturating_add(offsets.pointer([2 * place, 2 * place + 1])), SHORT_RECORD, "an element")
    };
    let mut order =
        (0..count).map(|place| Ok((element(place)?.whole(NUMBER), place))).collect::<Result<Vec<_>, Problem>>()?;
    order.sort_unstable();
    if let Some(pair) = order.windows(2).find(|pair| pair[0].0 == pair[1].0) {
        return Err(broken(format!("element {} is defined twice", pair[0].0)));
    }
    let mut solids = Vec::new();
    for (number, place) in order {
        let record = element(place)?;
        match roles.get(&record.whole(TYPE)) {
            None => return Err(broken(format!("element {number} is of a type that is not defined"))),
            Some(Role::Refused(name)) => return Err(unsupported(name, number)),
            Some(Role::LeftOut) => builder.contents.left_out += 1,
            Some(Role::Solid(_)) if record.whole(IS_DEAD) != 0 => {
                return Err(unsupported("one that was killed, so that the part's shape is not the mesh's", number));
            }
            Some(&Role::Solid(kind)) => {
                let undefined = || broken(format!("element {number} uses a node that is not defined"));
                solids.push(Solid { place, number, corners: builder.add_solid(kind, &record).ok_or_else(undefined)? });
            }
        }
    }
    let joins = Joins::Listed(builder.same_as);
    Ok((Contents { joins, is_averaged_by_material: true, ..builder.contents }, solids))
}
