//! Which column holds the strengths, and which say something else about each specimen.

use std::collections::BTreeSet;

use super::grid::Row;
use super::heading::Heading;
use super::request::{ROLES, Request};
use super::table::Table;
use crate::error::Problem;
use crate::text::{listed, quoted};
use crate::units::{Dimension, LOADS, Unit};

const NAMES_OF_ID: &str = "id bar rod disc test_bar specimen specimen_id specimen_no specimen_number sample sample_id sample_no no nr n° nº no° # number index probe proben-nr cp corpo_de_prova amostra probeta muestra eprouvette provino";
/// Stems of headings that should probably have been given a role.
const LIKE_COUNT: &str = "freq qty quantit counts anzahl haufigkeit frecuencia cantidad effectif";
const LIKE_CENSORED: &str = "censor censur zensiert suspen runout run-out surviv failed broken event f/s";
const LIKE_VALIDITY: &str = "status valid gultig";
const LIKE_STRENGTH: &str = "strength festigkeit resistencia resistance σ sigma";

pub struct Columns {
    pub value: usize,
    pub censored: Option<usize>,
    pub origin: Option<usize>,
    pub batch: Option<usize>,
    pub count: Option<usize>,
    pub id: Option<usize>,
    pub filters: Vec<usize>,
    pub dimensions: Vec<usize>,
    /// A column that looks as if it has a role, and was given none: with that role.
    pub overlooked: Option<(usize, &'static str)>,
}

impl Columns {
    pub fn choose(table: &Table, request: &Request) -> Result<Self, Problem> {
        let is_stated = |heading: &Heading| request.roles.iter().flatten().any(|name| heading.is_exactly(name));
        let by_name = |role: &str| {
            table.headings.iter().position(|heading| heading.name.trim_end_matches('?') == role && !is_stated(heading))
        };
        let mut roles = [None; 5];
        for ((column, role), stated) in roles.iter_mut().zip(ROLES).zip(&request.roles) {
            *column = stated.as_deref().map(|name| table.required_column(name)).transpose()?.or_else(|| by_name(role));
        }
        let filters =
            request.filters.iter().map(|(name, _)| table.required_column(name)).collect::<Result<Vec<_>, _>>()?;
        let dimensions =
            request.dimensions.iter().map(|(_, name)| table.required_column(name)).collect::<Result<Vec<_>, _>>()?;
        let taken: Vec<usize> = roles.iter().flatten().chain(&filters).chain(&dimensions).copied().collect();
        let value = match &request.column {
            Some(name) => table.required_column(name)?,
            None => default_value_column(table, &taken)?,
        };
        let free = || (0..table.headings.len()).filter(|column| *column != value && !taken.contains(column));
        let [censored, origin, batch, count, id] = roles;
        if let Some(column) =
            count.filter(|&column| request.roles[3].is_none() && table.rows.len() >= 5 && is_counter(table, column))
        {
            let title = table.title_of(column);
            let hint = format!("set `id: {title}` if it numbers the specimens, or `count: {title}` if it counts them");
            return Err(Problem::new(
                format!("column {} runs 1, 2, 3, so it may number the rows", quoted(&title)),
                hint,
            ));
        }
        // A column that says the same of every specimen changes nothing, unless it counts them.
        let matters = |column: usize, role: &str| {
            table.rows.iter().any(|row| {
                if role == "count" {
                    row.cell(column).shown() != "1"
                } else {
                    row.cell(column) != table.rows[0].cell(column)
                }
            })
        };
        let unused =
            [(count, LIKE_COUNT, "count"), (censored, LIKE_CENSORED, "censored"), (censored, LIKE_VALIDITY, "where")]
                .into_iter()
                .filter(|(used, ..)| used.is_none());
        let is_like = |column: usize, stems: &str| {
            table.headings[column].mentions(stems) && table.headings[column].unit.is_none()
        };
        let overlooked = unused
            .filter_map(|(_, stems, role)| {
                Some((free().find(|&column| is_like(column, stems) && matters(column, role))?, role))
            })
            .next();
        let id = id.or_else(|| free().find(|&column| table.headings[column].is_any_of(NAMES_OF_ID)));
        Ok(Self { value, censored, origin, batch, count, id, filters, dimensions, overlooked })
    }
}

fn is_counter(table: &Table, column: usize) -> bool {
    table.headings.len() > 1
        && table
            .rows
            .iter()
            .take(5)
            .zip(1..)
            .all(|(row, index): (_, i32)| row.cell(column).shown() == index.to_string())
}

/// A unit that the file states away from the values: in a column of units, or in a line such as `Units: ksi`.
pub fn units_elsewhere(table: &Table) -> Vec<Unit> {
    const NAMES: &str = "unit units einheit unidade unidad unite";
    let column = table.headings.iter().position(|heading| heading.is_any_of(NAMES));
    let in_column =
        column.into_iter().flat_map(|column| table.rows.iter().map(move |row| row.cell(column).shown().into_owned()));
    let in_line = |row: &Row| {
        let line = row.excerpt();
        let (name, unit) = line.split_once([':', '=', '|'])?;
        Heading::new(name).is_any_of(NAMES).then(|| unit.trim_matches([' ', '|']).to_owned())
    };
    let symbols: BTreeSet<String> = in_column.chain(table.above.iter().filter_map(in_line)).collect();
    symbols.iter().filter_map(|symbol| Unit::of_stress_or_load(symbol).ok()).collect()
}

/// The column's unit: from its heading, or else from its first cell that has one.
pub fn unit_of(table: &Table, column: usize) -> Option<Unit> {
    table.headings[column]
        .unit
        .clone()
        .or_else(|| table.rows.iter().take(5).find_map(|row| row.cell(column).measure()?.1))
}

fn default_value_column(table: &Table, taken: &[usize]) -> Result<usize, Problem> {
    let free = || {
        (0..table.headings.len())
            .filter(|&column| !taken.contains(&column) && !table.headings[column].is_any_of(NAMES_OF_ID))
    };
    let with_unit = |dimensions: &[Dimension]| {
        free()
            .filter(|&column| unit_of(table, column).is_some_and(|unit| dimensions.contains(&unit.dimension)))
            .collect::<Vec<_>>()
    };
    let cells = |column: usize| table.rows.iter().take(200).map(move |row| row.cell(column));
    let is_numeric = |column: usize| {
        2 * cells(column).filter(|cell| cell.is_number()).count()
            > cells(column).filter(|cell| !cell.is_empty()).count()
    };
    let unitless =
        free().filter(|&column| unit_of(table, column).is_none() && is_numeric(column) && !is_counter(table, column));
    let tiers =
        [with_unit(&[Dimension::Stress]), with_unit(&[Dimension::Force]), with_unit(&LOADS), unitless.collect()];
    let hint = match table.header.is_empty() {
        true => "give its number with `column`, or set `layout: list` if every number is a specimen",
        false => "name it with `column`",
    };
    let message = match tiers.iter().find(|tier| !tier.is_empty()).map(Vec::as_slice) {
        Some(&[only])
            if table.headings[only].mentions("young elastic e-modul hardness")
                || table.headings[only].is_any_of("modulus e flexural_modulus") =>
        {
            format!(
                "the only column in a unit of stress, {}, does not look like a strength",
                quoted(&table.title_of(only))
            )
        }
        Some(&[only]) => match tiers[3].iter().find(|&&other| table.headings[other].mentions(LIKE_STRENGTH)) {
            Some(&other) if other != only && !table.headings[only].mentions(LIKE_STRENGTH) => {
                format!(
                    "either {}, which has no unit, or {} could hold the strengths",
                    quoted(&table.title_of(other)),
                    quoted(&table.title_of(only))
                )
            }
            _ => return Ok(only),
        },
        Some(several) => format!(
            "several columns could hold the strengths: {}",
            listed(several.iter().map(|&column| table.title_of(column)))
        ),
        None if table.headings.len() == 1 && taken.is_empty() => return Ok(0),
        None => format!(
            "no column holds strengths or loads; the columns are {}",
            listed((0..table.headings.len()).map(|column| table.title_of(column)))
        ),
    };
    Err(Problem::new(message, hint))
}
