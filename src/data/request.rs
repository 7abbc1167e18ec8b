//! What a spec says about reading one series.

use encoding_rs::Encoding;

use super::grid::Grid;
use crate::error::Problem;
use crate::units::number::DecimalMark;
use crate::units::{Dimension, Unit};

/// Columns that say something about each specimen, by their keys in the spec.
pub const ROLES: [&str; 5] = ["censored", "origin", "batch", "count", "id"];

#[derive(Debug, Clone)]
pub enum Origin {
    File(String),
    Inline(Grid),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Separator {
    Comma,
    Semicolon,
    Tab,
    Pipe,
    Space,
    None,
}

impl Separator {
    pub const ALL: [Self; 6] = [Self::Comma, Self::Semicolon, Self::Tab, Self::Pipe, Self::Space, Self::None];

    pub fn character(self) -> Option<char> {
        ",;\t| ".chars().nth(self as usize)
    }
}

/// Each is detected unless it is stated.
#[derive(Debug, Clone, Default)]
pub struct Dialect {
    pub sheet: Option<String>,
    pub separator: Option<Separator>,
    pub decimal: Option<DecimalMark>,
    pub encoding: Option<&'static Encoding>,
    /// Zero for none.
    pub header_row: Option<usize>,
    pub last_row: Option<usize>,
    pub is_list: Option<bool>,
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
    /// Settles whether values in a unit of pressure are loads.
    pub is_load: Option<bool>,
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

pub const LOADS: [Dimension; 3] = [Dimension::Force, Dimension::Moment, Dimension::Speed];

impl Request {
    pub fn of_file(path: String) -> Self {
        Self {
            origin: Origin::File(path),
            dialect: Dialect::default(),
            unit: None,
            is_load: None,
            column: None,
            filters: Vec::new(),
            roles: Default::default(),
            dimensions: Vec::new(),
            dimension_unit: None,
            exclusions: Vec::new(),
        }
    }

    /// A unit of stress or of a load.
    pub fn unit(symbol: &str) -> Result<Unit, Problem> {
        Unit::of(symbol, Dimension::Stress)
            .or_else(|problem| LOADS.iter().find_map(|&load| Unit::of(symbol, load).ok()).ok_or(problem))
    }
}
