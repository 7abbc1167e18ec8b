//! `geometry`: one vocabulary for specimens and parts.

use super::keys::{self, GEOMETRIES};
use super::material::Constants;
use super::reader::{Entry, Section};
use crate::data::stress_table::{self, TableRequest};
use crate::mesh::{CutPlane, FileUnits, Flat, MeshRequest};
use crate::numeric::largest;
use crate::numeric::linear::{dot, unit};
use crate::stress::beam::{self, Beam, Loading};
use crate::stress::plate::{RingOnRing, Window};
use crate::stress::round::{DiametralDisc, Shaft, SpinningDisc, Tube};
use crate::stress::shape::{LoadLaw, Shape, UNIAXIAL};
use crate::stress::tensor::component_index;
use crate::units::{Dimension, Length};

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
    Shape(Shape),
    Mesh(MeshRequest),
    Table(TableRequest),
}

impl Geometry {
    pub fn shape(&self) -> Option<Shape> {
        if let Form::Shape(shape) = self.form { Some(shape) } else { None }
    }

    pub fn load_law(&self) -> Option<LoadLaw> {
        self.shape()?.load_law()
    }

    pub fn is_compression(&self) -> bool {
        self.shape().is_some_and(|shape| shape.is_compression())
    }
}

pub fn read(entry: &Entry, constants: &Constants) -> Option<Geometry> {
    let names: Vec<&str> = GEOMETRIES.iter().map(|geometry| geometry.0).collect();
    if entry.node.get("type").is_none() {
        return entry.refuse(
            "the geometry has no `type`",
            format!("write a map with a `type`, one of {}", crate::text::listed(names)),
        );
    }
    let type_entry = entry.map(&[])?.into_iter().find(|(key, _)| *key == "type")?.1;
    let (kind, keys) = GEOMETRIES[type_entry.choice(&names)?];
    let section = entry.section(keys)?;
    let form = match kind {
        "finite_element" => Form::Mesh(mesh(&section)?),
        "stress_table" => Form::Table(table(&section)?),
        _ => Form::Shape(shape(kind, &section, constants)?),
    };
    if let Form::Shape(shape) = &form
        && let Some((smaller, larger)) = shape.misfit()
    {
        return section.get(smaller)?.refuse(
            format!("`{smaller}` must be smaller than `{larger}`"),
            "check that the two are not exchanged, and their units",
        );
    }
    Some(Geometry { kind, key: entry.path.clone(), form })
}

/// All are read before any is given up on, so that every mistake is reported.
fn lengths<const N: usize>(section: &Section, names: [&str; N]) -> Option<[Length; N]> {
    let values = names.map(|name| section.quantity(name));
    values.into_iter().collect::<Option<Vec<_>>>()?.try_into().ok()
}

fn shape(kind: &str, section: &Section, constants: &Constants) -> Option<Shape> {
    let needs = |constant: &'static str| constants.require(constant, &section.entry, &format!("`{kind}`"));
    let poisson_ratio = || needs("poisson_ratio").and(constants.poisson_ratio);
    Some(match kind {
        "effective_size" | "uniform" => {
            if !section.has("volume") && !section.has("area") {
                return section.entry.refuse(format!("`{kind}` has no size"), "give `volume`, `area` or both");
            }
            let (volume, area) = (section.quantity("volume"), section.quantity("area"));
            let ratios = if kind == "uniform" { section.read("stress_ratios", stress_ratios) } else { None };
            Shape::Uniform { volume, area, ratios: ratios.unwrap_or(UNIAXIAL) }
        }
        "diametral_compression" => lengths(section, ["diameter", "thickness"])
            .map(|[diameter, thickness]| Shape::DiametralDisc(DiametralDisc { diameter, thickness }))?,
        "torsion" => lengths(section, ["diameter", "length"])
            .map(|[diameter, length]| Shape::Shaft(Shaft { diameter, length }))?,
        "ring_on_ring" => {
            let poisson_ratio = poisson_ratio();
            let [diameter, thickness, support_diameter, load_diameter] =
                lengths(section, ["diameter", "thickness", "support_diameter", "load_diameter"])?;
            Shape::RingOnRing(RingOnRing {
                diameter,
                thickness,
                support_diameter,
                load_diameter,
                poisson_ratio: poisson_ratio?,
            })
        }
        "pressure_window" => {
            let (support, poisson_ratio) = (section.choice("support"), poisson_ratio());
            let [diameter, thickness] = lengths(section, ["diameter", "thickness"])?;
            Shape::Window(Window { diameter, thickness, clamped: support? == 1, poisson_ratio: poisson_ratio? })
        }
        "pressurised_tube" => {
            let ends = section.choice("ends");
            let [diameter, bore, length] = lengths(section, ["diameter", "bore", "length"])?;
            Shape::Tube(Tube { diameter, bore, length, closed: ends? == 1, has_pressure_in_cracks: false })
        }
        "spinning_disc" => {
            let (bore, poisson_ratio, density) = (
                section.read("bore", Entry::quantity_or_zero),
                poisson_ratio(),
                needs("density").and(constants.density),
            );
            let [diameter, thickness] = lengths(section, ["diameter", "thickness"])?;
            Shape::SpinningDisc(SpinningDisc {
                diameter,
                bore: bore?,
                thickness,
                poisson_ratio: poisson_ratio?,
                density: density?,
            })
        }
        _ => {
            let loading = match kind {
                "tension" => section.quantity("length").map(|length| Loading::Tension { length }),
                "compression" => section.quantity("length").map(|length| Loading::Compression { length }),
                "pure_bending" => section.quantity("length").map(|length| Loading::PureBending { length }),
                "three_point" => section.quantity("span").map(|span| Loading::ThreePoint { span }),
                _ => lengths(section, ["outer_span", "inner_span"])
                    .map(|[outer_span, inner_span]| Loading::FourPoint { outer_span, inner_span }),
            };
            Shape::Beam(Beam { section: cross_section(section)?, loading: loading? })
        }
    })
}

fn cross_section(section: &Section) -> Option<beam::Section> {
    match ["width", "height", "diameter"].map(|name| section.has(name)) {
        [true, true, false] => {
            lengths(section, ["width", "height"]).map(|[width, height]| beam::Section::Bar { width, height })
        }
        [false, false, true] => section.quantity("diameter").map(|diameter| beam::Section::Rod { diameter }),
        _ => section
            .entry
            .refuse("the section is not clear", "give `width` and `height` for a bar, or `diameter` for a rod"),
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
    let (length, stress) = (
        units.read("length", |entry| entry.unit(Dimension::Length)),
        units.read("stress", |entry| entry.unit(Dimension::Stress)),
    );
    Some(FileUnits { length: length?, stress: stress? })
}

fn copies(section: &Section) -> f64 {
    section.read("copies", |entry| entry.number(1.0..=1e9)).unwrap_or(1.0)
}

fn cut_plane(entry: &Entry) -> Option<CutPlane> {
    let section = entry.section(keys::CUT_PLANE)?;
    let (normal, offset) =
        (section.read("normal", triple), section.read("offset", |entry| entry.signed(Dimension::Length)));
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
        section.one_of("axis", "thickness");
    }
    let (file, units) = (section.read("file", Entry::file_path), file_units(section));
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
            .map(|axis| Flat::Axisymmetric { radial: 1 - axis })
            .or(section.quantity("thickness").map(|thickness| Flat::Plane { thickness })),
        file: file?,
        units: units?,
    })
}

fn table(section: &Section) -> Option<TableRequest> {
    let (file, units, copies) = (section.read("file", Entry::file_path), file_units(section), copies(section));
    let named = section.read("columns", |entry| entry.map(&stress_table::NAMES)).unwrap_or_default();
    let columns = stress_table::NAMES
        .map(|name| named.iter().find(|(key, _)| *key == name).and_then(|(_, entry)| entry.text()).map(str::to_owned));
    Some(TableRequest { file: file?, units: units?, copies, columns })
}
