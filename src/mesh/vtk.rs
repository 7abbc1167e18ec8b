//! What both VTK formats share: cells, and finding the stress among the arrays.

use super::array::Array;
use super::contents::{Contents, Elements, Stresses, broken, unsupported};
use super::element::Kind;
use super::request::{MeshRequest, Purpose};
use crate::error::Problem;
use crate::stress::tensor::{Tensor, component_index};
use crate::text::{listed, quoted};

pub struct NamedArray<'a> {
    pub name: String,
    pub per_cell: bool,
    pub components: usize,
    pub component_names: Vec<String>,
    /// Given the number of values that there must be.
    pub load: Box<dyn Fn(usize) -> Result<Array<'a>, Problem> + 'a>,
}

impl<'a> NamedArray<'a> {
    pub fn values(&self, length: usize) -> Result<Array<'a>, Problem> {
        let array = (self.load)(length)?;
        if array.len() == length {
            Ok(array)
        } else {
            Err(broken(format!(
                "the array {} holds {} values, and the header claims {length}",
                quoted(&self.name),
                array.len()
            )))
        }
    }
}

#[derive(Default)]
pub struct Cells {
    pub types: Vec<u32>,
    pub ends: Vec<u32>,
    pub nodes: Vec<u32>,
}

pub struct Dataset<'a> {
    pub points: Vec<[f64; 3]>,
    pub cells: Cells,
    pub fields: Vec<NamedArray<'a>>,
}

impl Cells {
    fn elements(mut self, points: usize) -> Result<Elements, Problem> {
        if self.types.len() != self.ends.len() || self.ends.last().map_or(0, |&end| end as usize) != self.nodes.len() {
            return Err(broken("its lists of cells, cell types and nodes differ in length"));
        }
        let mut kinds = Vec::with_capacity(self.types.len());
        let mut start = 0;
        for (index, (&cell_type, &end)) in self.types.iter().zip(&self.ends).enumerate() {
            // A pixel or a voxel is a quadrilateral or a hexahedron numbered in rows.
            let is_in_rows = matches!(cell_type, 8 | 11);
            let kind = u8::try_from(cell_type)
                .ok()
                .and_then(|code| Kind::of_vtk(code + u8::from(is_in_rows)))
                .ok_or_else(|| {
                    let name = match cell_type {
                        14 | 27 | 37 => "a pyramid, ",
                        7 => "a polygon, ",
                        42 => "a polyhedron, ",
                        28 | 29 | 32 | 33 => "a cell with nodes in its faces, ",
                        _ => "",
                    };
                    unsupported(&format!("{name}VTK cell type {cell_type}"), index as i64)
                })?;
            let nodes = self.nodes.get_mut(start..end as usize).filter(|nodes| nodes.len() == kind.nodes());
            let nodes = nodes
                .ok_or_else(|| broken(format!("cell {index} does not have the {} nodes of its type", kind.nodes())))?;
            if nodes.iter().any(|&node| node as usize >= points) {
                return Err(broken(format!("cell {index} uses a node that is not among the {points} points")));
            }
            nodes.chunks_exact_mut(4).filter(|_| is_in_rows).for_each(|layer| layer.swap(2, 3));
            kinds.push(kind);
            start = end as usize;
        }
        Ok(Elements { kinds, ends: self.ends, nodes: self.nodes, ..Elements::default() })
    }
}

impl<'a> Dataset<'a> {
    fn tuples(&self, field: &NamedArray) -> usize {
        if field.per_cell { self.cells.types.len() } else { self.points.len() }
    }

    /// Values at the nodes are preferred to those of the cells.
    fn find(&self, name: &str, accepts: impl Fn(&NamedArray) -> bool) -> Option<&NamedArray<'a>> {
        self.fields
            .iter()
            .filter(|field| field.name.eq_ignore_ascii_case(name) && accepts(field))
            .min_by_key(|field| (field.per_cell, field.name != name))
    }

    fn tensors(&self, field: &NamedArray, stated: Option<[usize; 6]>, is_flat: bool) -> Result<Vec<Tensor>, Problem> {
        let array = field.values(self.tuples(field).saturating_mul(field.components))?;
        let named = field
            .component_names
            .iter()
            .map(|name| component_index(name))
            .collect::<Option<Vec<_>>>()
            .and_then(|order| <[usize; 6]>::try_from(order).ok());
        let named = named.filter(|order| (0..6).all(|index| order.contains(&index)));
        match field.components {
            9 => Ok(array
                .tuples::<9>()
                .iter()
                .map(|t| [t[0], t[4], t[8], (t[1] + t[3]) / 2.0, (t[5] + t[7]) / 2.0, (t[2] + t[6]) / 2.0])
                .collect()),
            4 if is_flat => {
                Ok(array.tuples::<4>().iter().map(|&[xx, yy, zz, xy]| [xx, yy, zz, xy, 0.0, 0.0]).collect())
            }
            6 if named.zip(stated).is_some_and(|(named, stated)| named != stated) => Err(Problem::new(
                format!(
                    "the file names the components {}, and `components` gives another order",
                    listed(&field.component_names)
                ),
                "remove `components`",
            )),
            6 => {
                let mut values: Vec<Tensor> = array.tuples();
                if let Some(order) = stated.or(named) {
                    for tensor in &mut values {
                        order.into_iter().zip(*tensor).for_each(|(slot, value)| tensor[slot] = value);
                    }
                }
                Ok(values)
            }
            other => Err(Problem::new(
                format!("the array {} has {other} components, so it is no stress tensor", quoted(&field.name)),
                "name an array of six or nine components with `field`",
            )),
        }
    }

    /// Six arrays such as `stress_xx`, as Elmer writes them.
    fn scalars(&self, stem: &str) -> Option<[&NamedArray<'a>; 6]> {
        let component = |index: usize| {
            let is_it = |field: &&NamedArray| {
                let suffix = field
                    .name
                    .get(..stem.len())
                    .filter(|start| start.eq_ignore_ascii_case(stem))
                    .map(|_| field.name[stem.len()..].trim_start_matches(['_', ' ', '.']));
                field.components == 1
                    && suffix.is_some_and(|suffix| {
                        suffix.len() == 2
                            && !suffix.contains(char::is_numeric)
                            && component_index(suffix) == Some(index)
                    })
            };
            self.fields.iter().filter(is_it).min_by_key(|field| field.per_cell)
        };
        let fields: [&NamedArray; 6] = (0..6).map(component).collect::<Option<Vec<_>>>()?.try_into().ok()?;
        fields.iter().all(|field| field.per_cell == fields[0].per_cell).then_some(fields)
    }

    fn stresses(&self, request: &MeshRequest) -> Result<Stresses, Problem> {
        let names = request.field.as_deref().map_or(vec!["S", "stress", "sigma"], |name| vec![name]);
        let is_tensor = |field: &NamedArray| request.field.is_some() || field.components >= 4;
        let found: Vec<&NamedArray> = names.iter().filter_map(|name| self.find(name, is_tensor)).collect();
        if let [field] = found[..] {
            let values = self.tensors(field, request.components, request.flat.is_some())?;
            return Ok(Stresses { values, per_element: field.per_cell, step: None, field: field.name.clone() });
        }
        if let Some((stem, fields)) =
            names.iter().filter(|_| found.is_empty()).find_map(|stem| Some((stem, self.scalars(stem)?)))
        {
            let columns = fields
                .iter()
                .map(|field| Ok(field.values(self.tuples(field))?.map(|value| value)))
                .collect::<Result<Vec<_>, Problem>>()?;
            let values = (0..columns[0].len()).map(|row| std::array::from_fn(|index| columns[index][row])).collect();
            return Ok(Stresses { values, per_element: fields[0].per_cell, step: None, field: format!("{stem}_*") });
        }
        let present = if self.fields.is_empty() {
            "no arrays".into()
        } else {
            listed(self.fields.iter().map(|field| &field.name))
        };
        let how_many = if found.is_empty() { "no" } else { "more than one" };
        Err(Problem::new(
            format!("the file has {how_many} stress field named {}; it holds {present}", listed(names)),
            "name the stress tensor with `field`",
        ))
    }

    pub fn contents(mut self, request: &MeshRequest) -> Result<Contents, Problem> {
        let service = self.stresses(request)?;
        let labels = ["MaterialIDs", "material", "material_id", "materials"]
            .iter()
            .find_map(|name| self.find(name, |field| field.per_cell && field.components == 1));
        let materials = labels
            .map(|field| field.values(self.tuples(field)))
            .transpose()?
            .map(|array| array.map(|value| value as i64))
            .unwrap_or_default();
        let elements = Elements { materials, ..std::mem::take(&mut self.cells).elements(self.points.len())? };
        Ok(Contents {
            points: self.points,
            node_ids: Vec::new(),
            elements,
            material_names: Vec::new(),
            states: vec![(Purpose::Service, service)],
        })
    }
}
