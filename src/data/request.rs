//! What a spec says about reading one series.

use super::dialect::Dialect;
use super::grid::Grid;
use crate::choice::choices;
use crate::units::Unit;

choices! {
    /// What values in a unit of pressure are.
    pub enum Measures { Stress = "stress", Load = "load" }
}

/// Columns that say something about each specimen, by their keys in the spec.
pub const ROLES: [&str; 5] = ["censored", "origin", "batch", "count", "id"];

#[derive(Debug, Clone)]
pub enum Origin {
    File(String),
    Inline(Grid),
}

#[derive(Debug, Clone)]
pub enum Target {
    Named(String),
    OnRow(usize),
}

#[derive(Debug, Clone)]
pub struct Exclusion {
    pub target: Target,
    pub reason: String,
}

#[derive(Debug, Clone)]
pub struct Request {
    pub origin: Origin,
    pub dialect: Dialect,
    pub unit: Option<Unit>,
    pub measures: Option<Measures>,
    pub column: Option<String>,
    /// A column and the values to keep.
    pub filters: Vec<(String, Vec<String>)>,
    /// In the order of [`ROLES`].
    pub roles: [Option<String>; 5],
    /// A key of the geometry and its column.
    pub dimensions: Vec<(String, String)>,
    pub dimension_unit: Option<Unit>,
    pub exclusions: Vec<Exclusion>,
}

impl Request {
    pub fn of_file(path: String) -> Self {
        Self {
            origin: Origin::File(path),
            dialect: Dialect::default(),
            unit: None,
            measures: None,
            column: None,
            filters: Vec::new(),
            roles: Default::default(),
            dimensions: Vec::new(),
            dimension_unit: None,
            exclusions: Vec::new(),
        }
    }
}
