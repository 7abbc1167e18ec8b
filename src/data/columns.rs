//! Which column holds the strengths, and which say something else about each specimen.

use super::grid::Cell;
use super::request::{LOADS, ROLES, Request};
use super::table::Table;
use crate::error::Problem;
use crate::text::{listed, quoted};
use crate::units::{Dimension, Unit};

const NAMES_OF_ID: &str = "id bar rod disc test_bar specimen specimen_id specimen_no specimen_number sample sample_id sample_no no nr n° nº no° # number index probe proben-nr cp corpo_de_prova amostra probeta muestra eprouvette provino";
const NAMES_OF_COUNT: &str =
    "frequency freq qty quantity counts anzahl haufigkeit frequencia quantidade frecuencia cantidad effectif";
const NAMES_OF_CENSORED: &str =
    "censor censoring suspended suspension runout run-out run_out survived failed status censurado zensiert";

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
        let by_name = |role: &str| table.headings.iter().position(|heading| heading.name == role);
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
        let free = |names: &str| {
            (0..table.headings.len())
                .find(|column| *column != value && !taken.contains(column) && table.headings[*column].is_any_of(names))
        };
        let [censored, origin, batch, count, id] = roles;
        let varies = |column: &usize| table.rows.iter().any(|row| row.cell(*column) != table.rows[0].cell(*column));
        let overlooked =
            [(count, NAMES_OF_COUNT, "count"), (censored, NAMES_OF_CENSORED, "censored")].into_iter().find_map(
                |(used, names, role)| Some((free(names).filter(|column| used.is_none() && varies(column))?, role)),
            );
        Ok(Self {
            value,
            censored,
            origin,
            batch,
            count,
            id: id.or_else(|| free(NAMES_OF_ID)),
            filters,
            dimensions,
            overlooked,
        })
    }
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
    let is_counter = |column: usize| {
        table.headings.len() > 1
            && cells(column).take(5).zip(1..).all(|(cell, index): (&Cell, i32)| cell.shown() == index.to_string())
    };
    let unitless =
        free().filter(|&column| unit_of(table, column).is_none() && is_numeric(column) && !is_counter(column));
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
        Some(&[only]) => return Ok(only),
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
