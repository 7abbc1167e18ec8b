//! `geometry`: one vocabulary for specimens and parts.

use super::constants::Constants;
use super::keys;
use super::options::Axis;
use super::reader::{Entry, Section};
use crate::data::stress_table::{self, TableRequest};
use crate::geometry::DEFINITIONS;
use crate::geometry::definition::{Definition, Given, Misfit, StandardShape, Value};
use crate::geometry::shape::{LoadLaw, Shape, StressState};
use crate::key::{Holds, Key};
use crate::mesh::request::{CutPlane, FileUnits, Flat, MeshRequest};
use crate::numeric::largest;
use crate::numeric::linear::{dot, unit};
use crate::stress::tensor::component_index;
use crate::units::{Dimension, Length};

/// What a geometry's `type` can name.
#[derive(Debug, Clone, Copy)]
pub enum GeometryType {
    Shape(Definition),
    Mesh,
    Table,
}

impl GeometryType {
    pub fn all() -> impl Iterator<Item = Self> {
        DEFINITIONS.iter().copied().map(Self::Shape).chain([Self::Mesh, Self::Table])
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Shape(definition) => definition.name,
            Self::Mesh => "finite_element",
            Self::Table => "stress_table",
        }
    }

    pub fn keys(self) -> &'static [Key] {
        match self {
            Self::Shape(definition) => definition.keys,
            Self::Mesh => keys::FINITE_ELEMENT,
            Self::Table => keys::STRESS_TABLE,
        }
    }
}

#[derive(Debug, Clone)]
pub struct Geometry {
    /// Its `type`.
    pub kind: &'static str,
    /// Where it stands in the spec.
    pub key: String,
    pub form: Form,
}

#[derive(Debug, Clone, PartialEq)]
pub enum Form {
    Shape(StandardShape),
    Mesh(MeshRequest),
    Table(TableRequest),
}

impl Geometry {
    pub fn standard(&self) -> Option<&StandardShape> {
        match &self.form {
            Form::Shape(standard) => Some(standard),
            Form::Mesh(_) | Form::Table(_) => None,
        }
    }

    pub fn shape(&self) -> Option<&dyn Shape> {
        self.standard().map(|standard| &*standard.shape)
    }

    pub fn load_law(&self) -> Option<LoadLaw> {
        self.shape()?.load_law()
    }

    pub fn is_compression(&self) -> bool {
        self.shape().is_some_and(|shape| shape.stress_state() == StressState::Compression)
    }
}

pub fn read(entry: &Entry, constants: &Constants) -> Option<Geometry> {
    let names: Vec<&str> = GeometryType::all().map(GeometryType::name).collect();
    if entry.node.get("type").is_none() {
        return entry.refuse(
            "the geometry has no `type`",
            format!("write a map with a `type`, one of {}", crate::text::listed(names)),
        );
    }
    let name = entry.map(&[])?.into_iter().find(|(key, _)| *key == "type")?.1.one_of(&names)?;
    let kind = GeometryType::all().find(|kind| kind.name() == name)?;
    let section = entry.section(kind.keys())?;
    let form = match kind {
        GeometryType::Shape(definition) => Form::Shape(shape(definition, &section, constants)?),
        GeometryType::Mesh => Form::Mesh(mesh(&section)?),
        GeometryType::Table => Form::Table(table(&section)?),
    };
    Some(Geometry { kind: name, key: entry.path.clone(), form })
}

/// The value of one of a shape's keys.
fn value(entry: &Entry, holds: Holds) -> Option<Value> {
    match holds {
        Holds::Quantity(Dimension::Length) => entry.quantity().map(Value::Length),
        Holds::QuantityOrZero(Dimension::Length) => entry.quantity_or_zero().map(Value::Length),
        Holds::Quantity(Dimension::Area) => entry.quantity().map(Value::Area),
        Holds::Quantity(Dimension::Volume) => entry.quantity().map(Value::Volume),
        Holds::OneOf(choices) => entry.one_of(choices).map(Value::Choice),
        Holds::StressRatios => stress_ratios(entry).map(Value::StressRatios),
        other => unreachable!("no shape has a key that holds {other:?}; the tests read every shape"),
    }
}

fn shape(definition: Definition, section: &Section, constants: &Constants) -> Option<StandardShape> {
    for &constant in definition.constants {
        constants.require(constant, &section.entry, definition.name);
    }
    let read = |key: &Key| Some(value(section.get(key.name)?, key.holds).map(|value| (key.name, value)));
    // All are read before any is given up on, so that every mistake is reported.
    let values: Vec<_> = definition.keys.iter().filter(|key| key.name != "type").filter_map(read).collect();
    let given = Given {
        values: values.into_iter().collect::<Option<_>>()?,
        poisson_ratio: constants.poisson_ratio,
        density: constants.density,
    };
    match StandardShape::new(definition, given) {
        Ok(standard) => Some(standard),
        Err(Misfit::NotSmaller { smaller, larger }) => section.get(smaller)?.refuse(
            format!("`{smaller}` must be smaller than `{larger}`"),
            "check that the two are not exchanged, and their units",
        ),
        Err(Misfit::UnclearSection) => section
            .entry
            .refuse("the section is not clear", "give `width` and `height` for a bar, or `diameter` for a rod"),
        Err(Misfit::NoSize) => {
            section.entry.refuse(format!("`{}` has no size", definition.name), "give `volume`, `area` or both")
        }
        // It was noted when the section, or the material, was read.
        Err(Misfit::Missing(_)) => None,
    }
}

fn triple(entry: &Entry) -> Option<[f64; 3]> {
    entry
        .each(|item| item.number(-1e6..=1e6))?
        .try_into()
        .ok()
        .or_else(|| entry.refuse("this needs three numbers", "write it as in `[1, 0.5, 0]`"))
}

fn stress_ratios(entry: &Entry) -> Option<[f64; 3]> {
    let ratios = triple(entry)?;
    let peak = largest(ratios);
    if peak < 1e-6 {
        return entry
            .refuse("no principal stress is tensile, and the model covers tension only", "make the largest ratio 1");
    }
    Some(ratios.map(|ratio| ratio / peak))
}

fn file_units(section: &Section) -> Option<FileUnits> {
    let units = section.get("units")?.section(keys::UNITS)?;
    let length = units.read("length", |entry| entry.unit(Dimension::Length));
    let stress = units.read("stress", |entry| entry.unit(Dimension::Stress));
    Some(FileUnits { length: length?, stress: stress? })
}

fn copies(section: &Section) -> f64 {
    section.read("copies", |entry| entry.number(1.0..=1e9)).unwrap_or(1.0)
}

fn cut_plane(entry: &Entry) -> Option<CutPlane> {
    let section = entry.section(keys::CUT_PLANE)?;
    let normal = section.read("normal", triple);
    let offset = section.read("offset", |entry| entry.signed(Dimension::Length));
    if dot(normal?, normal?) < 1e-20 {
        return entry.refuse("the normal has no direction", "write it as in `[1, 0, 0]`");
    }
    Some(CutPlane { normal: unit(normal?), offset: Length(offset?) })
}

fn components(entry: &Entry) -> Option<[usize; 6]> {
    let words: Vec<&str> = entry
        .one_or_many()
        .iter()
        .filter_map(Entry::text)
        .flat_map(|text| text.split([' ', ',']))
        .filter(|word| !word.is_empty())
        .collect();
    let order = words
        .iter()
        .map(|word| component_index(word))
        .collect::<Option<Vec<_>>>()
        .and_then(|order| <[usize; 6]>::try_from(order).ok());
    order.filter(|order| (0..6).all(|index| order.contains(&index))).or_else(|| {
        entry.refuse(
            "`components` must name each of the six components once",
            "give the file's order, as in `[xx, yy, zz, xy, xz, yz]`",
        )
    })
}

fn mesh(section: &Section) -> Option<MeshRequest> {
    if section.has("axis") {
        section.needs_either("axis", "thickness");
    }
    let file = section.read("file", Entry::file_path);
    let units = file_units(section);
    Some(MeshRequest {
        step: section.read("step", |entry| entry.whole(1..=1_000_000)),
        field: section.text("field"),
        components: section.read("components", components),
        materials: section
            .get("materials")
            .map(Entry::one_or_many)
            .unwrap_or_default()
            .iter()
            .filter_map(Entry::text)
            .map(str::to_owned)
            .collect(),
        copies: copies(section),
        cut_planes: section.read("cut_planes", |entry| entry.each(cut_plane)).unwrap_or_default(),
        flat: section
            .choice("axis")
            .map(|axis| match axis {
                Axis::X => Flat::Axisymmetric { radial: 1 },
                Axis::Y => Flat::Axisymmetric { radial: 0 },
            })
            .or(section.quantity("thickness").map(|thickness| Flat::Plane { thickness })),
        file: file?,
        units: units?,
    })
}

fn table(section: &Section) -> Option<TableRequest> {
    let file = section.read("file", Entry::file_path);
    let units = file_units(section);
    let copies = copies(section);
    let named = section.read("columns", |entry| entry.map(&stress_table::NAMES)).unwrap_or_default();
    let columns = stress_table::NAMES
        .map(|name| named.iter().find(|(key, _)| *key == name).and_then(|(_, entry)| entry.text()).map(str::to_owned));
    Some(TableRequest { file: file?, units: units?, copies, columns })
}
