//! What both VTK formats are read into: points, cells and named arrays.

use super::array::Array;
use super::cells::Cells;
use crate::error::Problem;
use crate::mesh::contents::broken;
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
pub struct Dataset<'a> {
    pub points: Vec<[f64; 3]>,
    pub cells: Cells,
    pub fields: Vec<NamedArray<'a>>,
}

impl<'a> Dataset<'a> {
    pub fn values(&self, field: &NamedArray<'a>) -> Result<Array<'a>, Problem> {
        let tuples = if field.per_cell { self.cells.types.len() } else { self.points.len() };
        field.values(tuples.saturating_mul(field.components))
    }

    pub fn numbers(&self, field: &NamedArray<'a>) -> Result<Vec<f64>, Problem> {
        Ok(self.values(field)?.map(|value| value))
    }

    /// Values at the nodes are preferred to those of the cells.
    pub fn find(&self, name: &str, accepts: impl Fn(&NamedArray) -> bool) -> Option<&NamedArray<'a>> {
        self.fields
            .iter()
            .filter(|field| field.name.eq_ignore_ascii_case(name) && accepts(field))
            .min_by_key(|field| (field.per_cell, field.name != name))
    }

    /// Its arrays, for a message.
    pub fn inventory(&self) -> String {
        if self.fields.is_empty() { "no arrays".into() } else { listed(self.fields.iter().map(|field| &field.name)) }
    }
}
