//! A table of element stresses and sizes, for solvers whose own files are not read.

use super::dialect::{Dialect, Layout};
use super::formats;
use super::grid::{Cell, Row};
use super::heading::Heading;
use super::table::Table;
use super::{abaqus, decimal};
use crate::error::Problem;
use crate::mesh::request::FileUnits;
use crate::numeric::largest;
use crate::stress::tensor::{component_index, principal};
use crate::stress::{FlawKind, Point};
use crate::text::{listed, quoted};
use crate::units::number::DecimalMark;
use crate::units::{Dimension, Stress};

pub const NAMES: [&str; 8] = ["sxx", "syy", "szz", "sxy", "syz", "sxz", "volume", "area"];
/// Places in [`NAMES`], after the six components.
const VOLUME: usize = 6;
const AREA: usize = 7;
/// As a share of the row's largest principal stress.
const NOISE_ON_THE_NORMAL: f64 = 0.05;

#[derive(Debug, Clone, PartialEq)]
pub struct TableRequest {
    pub file: String,
    pub units: FileUnits,
    pub copies: f64,
    /// The file's headings for the six components, the volume and the area, where they differ.
    pub columns: [Option<String>; 8],
}

#[derive(Debug)]
pub struct StressTable {
    pub peak: Stress,
    /// The line of each row.
    pub rows: Vec<usize>,
    ratios: Vec<[f64; 3]>,
    /// These two count the copies.
    volumes: Option<Vec<f64>>,
    areas: Option<Vec<f64>>,
}

fn find_column(table: &Table, request: &TableRequest, index: usize) -> Result<Option<usize>, Problem> {
    if let Some(name) = &request.columns[index] {
        return table.required_column(name).map(Some);
    }
    let is_usual = |heading: &Heading| {
        let name = heading.text.split_whitespace().next().unwrap_or_default().to_lowercase();
        match index {
            VOLUME => ["evol", "ivol"].contains(&name.as_str()),
            AREA => false,
            // Such as `szx`, Ansys's `SX`, and Abaqus's `S.S11` and `S-S11`.
            _ => {
                let name = ["s.", "s-", "s:"].iter().find_map(|stem| name.strip_prefix(stem)).unwrap_or(&name);
                name.len() <= 3 && name.starts_with('s') && component_index(name) == Some(index)
            }
        }
    };
    let is_transposed = |heading: &Heading| {
        heading.name.len() == 3 && heading.name.starts_with('s') && component_index(&heading.name) == Some(index)
    };
    Ok(table
        .column(NAMES[index])?
        .or_else(|| table.headings.iter().position(|heading| is_usual(heading) || is_transposed(heading))))
}

fn numbers(table: &Table, column: usize, dimension: Dimension, factor: f64) -> Result<Vec<f64>, Problem> {
    let title = quoted(&table.title_of(column));
    if let Some(own) = table
        .heading(column)
        .unit
        .as_ref()
        .filter(|own| own.dimension != dimension || (own.factor / factor - 1.0).abs() > 1e-9)
    {
        return Err(Problem::new(
            format!("column {title} is in {}, which `units` contradicts", own.symbol),
            "correct `units`, or the heading",
        ));
    }
    let mark: DecimalMark = decimal::decide(table, column, |_| true).map_err(|problem| Problem {
        hint: "export the table with decimal points and commas between the columns".into(),
        ..problem
    })?;
    let number = |row: &Row| {
        let cell: &Cell = row.cell(column);
        let value = cell.readings().and_then(|both| both.with(mark)).map(|value| value * factor);
        value.filter(|value| value.abs() < 1e20 && (dimension == Dimension::Stress || *value >= 0.0)).ok_or_else(|| {
            let message = format!(
                "{} in column {title} is not a valid {}",
                quoted(&cell.shown()),
                if dimension == Dimension::Stress { "stress" } else { dimension.name() }
            );
            table.medium.locate(
                Problem::new(message, "export the table again; every row must be an element, and none is skipped"),
                row,
            )
        })
    };
    table.rows.iter().map(number).collect()
}

impl StressTable {
    pub fn read(bytes: &[u8], request: &TableRequest) -> Result<Self, Problem> {
        let dialect = Dialect { layout: Some(Layout::Table), ..Dialect::default() };
        let table = Table::find(
            if abaqus::is_report(bytes) { abaqus::read(bytes) } else { formats::read(bytes, &dialect) }?,
            &dialect,
            Some(request.columns[0].as_deref().unwrap_or(NAMES[0])),
        )?;
        table.rows.iter().try_for_each(|row| table.check_width(row))?;
        let missing = |name: &str| {
            let present = listed(table.headings.iter().map(|heading| &heading.text));
            Problem::new(
                format!("the table has no column {name}; it has {present}"),
                "name the file's headings with `columns`, as in `columns: {sxx: S11}`",
            )
        };
        let mut components = Vec::new();
        for (index, name) in NAMES[..VOLUME].iter().enumerate() {
            let column = find_column(&table, request, index)?.ok_or_else(|| missing(&quoted(name)))?;
            components.push(numbers(&table, column, Dimension::Stress, request.units.stress.factor)?);
        }
        let sizes_of = |index: usize, dimension: Dimension, power: i32| {
            let sizes = find_column(&table, request, index)?
                .map(|column| numbers(&table, column, dimension, request.units.length.factor.powi(power)));
            Ok::<_, Problem>(
                sizes.transpose()?.map(|sizes| sizes.iter().map(|size| size * request.copies).collect::<Vec<_>>()),
            )
        };
        let volumes = sizes_of(VOLUME, Dimension::Volume, 3)?;
        let areas = sizes_of(AREA, Dimension::Area, 2)?;
        if volumes.is_none() && areas.is_none() {
            return Err(missing("`volume` or `area`"));
        }
        let stresses: Vec<[f64; 3]> =
            (0..table.rows.len()).map(|row| principal(std::array::from_fn(|index| components[index][row]))).collect();
        let peak = largest(stresses.iter().map(|stress| stress[0]));
        if peak <= 0.0 {
            return Err(crate::mesh::contents::no_tension());
        }
        Ok(Self {
            peak: Stress(peak),
            rows: table.rows.iter().map(|row| row.number).collect(),
            ratios: stresses.iter().map(|stress| stress.map(|value| value / peak)).collect(),
            volumes,
            areas,
        })
    }

    pub fn sizes(&self, kind: FlawKind) -> Option<&[f64]> {
        match kind {
            FlawKind::Volume => self.volumes.as_deref(),
            FlawKind::Surface => self.areas.as_deref(),
            FlawKind::Edge => None,
        }
    }

    /// One for each row, if the table gives sizes of this kind.
    pub fn points(&self, kind: FlawKind) -> Vec<Point> {
        let point = |(&size, &[first, second, third]): (&f64, &[f64; 3])| match kind {
            FlawKind::Edge => Point::uniaxial(size, first),
            FlawKind::Volume => Point { size, principal: [first, second, third] },
            // The table gives no normal. A free surface has no stress along it, so it is the principal stress nearest
            // zero if that could be noise, and otherwise the least.
            FlawKind::Surface => {
                let second_is_normal = second.abs() < third.abs() && second.abs() < NOISE_ON_THE_NORMAL * first;
                Point::on_surface(size, [first, if second_is_normal { third } else { second }])
            }
        };
        self.sizes(kind).into_iter().flatten().zip(&self.ratios).map(point).collect()
    }
}
