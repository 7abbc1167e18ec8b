//! A specimen's or a part's geometry, as the spec states it.

use indexmap::IndexMap;
use serde::Serialize;

use crate::geometry::shape::LoadKind;
use crate::units::{Area, Length, Volume};

/// One of a geometry's dimensions.
#[derive(Debug, Clone, Copy, Serialize)]
#[serde(untagged)]
#[non_exhaustive]
pub enum Extent {
    /// Such as a span.
    Length(Length),
    /// A stated area.
    Area(Area),
    /// A stated volume.
    Volume(Volume),
}

/// A shape, a mesh or a table of stresses.
#[derive(Debug, Clone, Default, Serialize)]
#[non_exhaustive]
pub struct Geometry {
    #[serde(rename = "type")]
    /// Its `type` in the spec, and in the file.
    pub kind: &'static str,
    /// `bar` or `rod`, for a beam.
    pub section: Option<&'static str>,
    /// Such as `clamped`, `closed` or `axisymmetric`.
    pub variant: Option<&'static str>,
    /// By their keys in the spec.
    pub dimensions: IndexMap<&'static str, Extent>,
    /// Of a uniform stress.
    pub stress_ratios: Option<[f64; 3]>,
    /// `None` if no load gives its stress.
    pub load: Option<LoadKind>,
    /// Of a mesh or a table.
    pub file: Option<String>,
    /// How many of the file's model make the whole.
    pub copies: Option<f64>,
    /// How many the mesh has.
    pub cut_planes: usize,
    /// Which formula for the peak stress the report prints.
    #[serde(skip)]
    pub(crate) formula: Option<&'static str>,
    /// A number in that formula.
    #[serde(skip)]
    pub(crate) factor: Option<f64>,
    /// Which note on its accuracy.
    #[serde(skip)]
    pub(crate) accuracy: Option<&'static str>,
}
