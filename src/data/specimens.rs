//! A table's rows as specimens.

use std::collections::HashMap;
use std::sync::Arc;

use super::columns::Columns;
use super::grid::{Cell, Grid, Medium, Row};
use super::labels::{Labels, is_censored, matches};
use super::measured::{Measured, is_load};
use super::reading::{Ranges, Reading, Reason, leave_out};
use super::request::{Origin, ROLES, Request, Target};
use super::table::Table;
use super::{formats, summary};
use crate::error::{Error, Problem, Result};
use crate::geometry::definition::StandardShape;
use crate::inputs::{Inputs, Role};
use crate::limits;
use crate::message::{Message, Value, message};
use crate::text::{listed, quoted, suggest};
use crate::units::display::Round;
use crate::units::{Dimension, Length, Stress, Unit};

#[derive(Debug, Clone)]
pub struct Specimen {
    pub row: usize,
    pub strength: Stress,
    /// What was measured, if not the stress.
    pub load: Option<f64>,
    pub censored: bool,
    /// In the spelling of its first use. `None` if unidentified.
    pub origin: Option<Arc<str>>,
    pub batch: Option<Arc<str>>,
    pub id: Option<Arc<str>>,
}

#[derive(Debug, Clone)]
pub struct Specimens {
    pub all: Vec<Specimen>,
    pub reading: Reading,
    pub has_origins: bool,
    /// What was read one way and could have been meant another.
    pub doubts: Vec<Message>,
}

/// `shape` turns loads into stresses. A problem that names no file is the spec's.
pub fn read(request: &Request, shape: Option<&StandardShape>, inputs: &Inputs) -> Result<Specimens> {
    match &request.origin {
        Origin::Inline(grid) => from_grid(grid.clone(), request, shape),
        Origin::File(path) => {
            let bytes = inputs.read(path, Role::Data)?;
            let read = || from_grid(formats::read(&bytes, &request.dialect)?, request, shape);
            read().map_err(|error| error.in_file(&inputs.display(path)))
        }
    }
}

struct RowReader<'a> {
    table: &'a Table,
    columns: &'a Columns,
    values: Measured,
    /// For loads: the nominal shape, and the columns that correct its lengths.
    shape: Option<(&'a StandardShape, Vec<(&'a str, Measured)>)>,
    origins: Labels,
    batches: Labels,
    /// The own dimension that is furthest from the geometry's, if any is too far.
    misfit: Option<Misfit>,
}

/// A specimen's own dimension, as a ratio to the geometry's.
#[derive(Debug, Clone, Copy)]
struct Misfit {
    key: &'static str,
    ratio: f64,
    row: usize,
}

/// The effective size stays the geometry's, which is doubtful for a specimen that differs by more than this.
const MOST_MISFIT: f64 = 0.1 + 1e-9;

impl RowReader<'_> {
    fn stress(&mut self, load: f64, row: &Row) -> Result<Stress, Problem> {
        let Some((nominal, own)) = &self.shape else { return Ok(Stress(load)) };
        let mut lengths = Vec::new();
        for (key, length) in nominal.given.lengths() {
            let Some((_, measured)) = own.iter().find(|(own_key, _)| *own_key == key) else { continue };
            let value = measured.positive(self.table, row)?;
            if !(0.5..=2.0).contains(&(value / length.0)) {
                let message = format!("this specimen's {key} is {value} mm, and the geometry's {} mm", length.0);
                return Err(Problem::new(
                    message,
                    "check the column and its unit; specimens of another size belong in a series of their own",
                ));
            }
            let ratio = value / length.0;
            if (ratio - 1.0).abs() > self.misfit.map_or(MOST_MISFIT, |worst| (worst.ratio - 1.0).abs()) {
                self.misfit = Some(Misfit { key, ratio, row: row.number });
            }
            lengths.push((key, Length(value)));
        }
        let law = match lengths.is_empty() {
            true => nominal.shape.load_law(),
            false => nominal.with_lengths(&lengths).ok().and_then(|shape| shape.load_law()),
        };
        law.map(|law| law.stress(load)).ok_or_else(|| {
            Problem::new("this specimen's dimensions do not make the stated geometry", "check them against each other")
        })
    }

    /// The specimen, and how many the row stands for.
    fn read(&mut self, row: &Row) -> Result<(Specimen, usize), Problem> {
        let Columns { censored, origin, batch, count, id, .. } = *self.columns;
        let value = self.values.positive(self.table, row)?;
        let strength = self.stress(value, row)?;
        let whole = |cell: &Cell| {
            let count = cell
                .readings()
                .and_then(|both| both.with(self.values.mark))
                .filter(|count| *count >= 0.0 && count.fract() == 0.0);
            let default = (cell.is_empty() && self.table.medium == Medium::Inline).then_some(1.0);
            count.or(default).ok_or_else(|| {
                Problem::new(
                    format!("the count {} is not a whole number", quoted(&cell.shown())),
                    "give the number of specimens with this value",
                )
            })
        };
        let specimen = Specimen {
            row: row.number,
            strength,
            load: self.shape.as_ref().map(|_| value),
            censored: censored.map_or(Ok(false), |column| is_censored(row.cell(column), self.table, column))?,
            origin: origin
                .and_then(|column| self.origins.of(row.cell(column), &["?", "unknown", "unidentified", "-", "n/a"])),
            batch: batch.and_then(|column| self.batches.of(row.cell(column), &[])),
            id: id.map(|column| row.cell(column)).filter(|cell| !cell.is_empty()).map(|cell| cell.shown().into()),
        };
        Ok((specimen, count.map_or(Ok(1.0), |column| whole(row.cell(column)))? as usize))
    }
}

fn own_dimensions<'a>(
    table: &Table,
    columns: &Columns,
    request: &'a Request,
    shape: &StandardShape,
) -> Result<Vec<(&'a str, Measured)>, Problem> {
    let keys: Vec<&str> = shape.given.lengths().map(|(key, _)| key).collect();
    let one = |((key, _), &column): (&'a (String, String), &usize)| {
        if !keys.contains(&key.as_str()) {
            return Err(Problem::new(
                format!("`dimensions` names {}, which this geometry does not have", quoted(key)),
                suggest(key, keys.iter().copied()),
            ));
        }
        let measured = Measured::new(table, column, request.dimension_unit.as_ref(), "dimension_unit", request)?;
        Unit::of(&measured.unit.symbol, Dimension::Length)?;
        Ok((key.as_str(), measured))
    };
    request.dimensions.iter().zip(&columns.dimensions).map(one).collect()
}

/// For each exclusion, the one row that it names.
fn excluded_rows(
    table: &Table,
    columns: &Columns,
    request: &Request,
    is_selected: impl Fn(&Row) -> bool,
) -> Result<HashMap<usize, Reason>, Problem> {
    let find = |exclusion: &super::request::Exclusion| {
        let names = |row: &Row| match &exclusion.target {
            Target::OnRow(number) => row.number == *number,
            Target::Named(name) => columns.id.is_some_and(|column| matches(row.cell(column), name)),
        };
        let what = match &exclusion.target {
            Target::OnRow(number) => format!("row {number}"),
            Target::Named(name) => format!("the id {}", quoted(name)),
        };
        match (0..table.rows.len())
            .filter(|&index| names(&table.rows[index]) && is_selected(&table.rows[index]))
            .collect::<Vec<_>>()[..]
        {
            [only] => Ok((only, Reason::Excluded(exclusion.reason.clone()))),
            ref found => Err(Problem::new(
                format!("`exclude` names {what}, which matches {} specimens of this series", found.len()),
                "name exactly one, by its `row` or by its `id` in the column that `id` names",
            )),
        }
    };
    request.exclusions.iter().map(find).collect()
}

/// A row above the headings that is shaped like the specimens means that the headings are really a bad cell.
fn check_nothing_is_stranded(table: &Table, columns: &Columns) -> Result<(), Problem> {
    let pattern = |row: &Row| {
        row.cells
            .iter()
            .take(columns.value + 1)
            .map(|cell| (cell.is_number(), cell.shown().contains(|c: char| c.is_ascii_digit())))
            .collect::<Vec<_>>()
    };
    let first = &table.rows[0];
    let is_like_a_specimen = |row: &&Row| {
        row.cell(columns.value).is_number()
            && pattern(row) == pattern(first)
            && pattern(row).iter().take(columns.value.max(1)).any(|cell| cell.1)
    };
    match (table.above.last().filter(is_like_a_specimen), table.header.first()) {
        (Some(stranded), Some(header))
            if !header.follows_blank || table.above.iter().filter(is_like_a_specimen).count() > 2 =>
        {
            let message = format!("this row of words is under row {}, which looks like a specimen", stranded.number);
            Err(table.medium.locate(
                Problem::new(
                    message,
                    format!("if it holds the headings, set `header_row: {}`; otherwise correct it", header.number),
                ),
                header,
            ))
        }
        _ => Ok(()),
    }
}

fn from_grid(grid: Grid, request: &Request, shape: Option<&StandardShape>) -> Result<Specimens> {
    let table = &Table::find(grid, &request.dialect, request.column.as_deref())?;
    let columns = &Columns::choose(table, request)?;
    if request.dialect.header_row.is_none() {
        check_nothing_is_stranded(table, columns)?;
    }
    let values = Measured::new(table, columns.value, request.unit.as_ref(), "unit", request)?;
    let is_load = is_load(table, &values, request, shape.and_then(|standard| standard.shape.load_law()))?;
    let shape = shape
        .filter(|_| is_load)
        .map(|shape| own_dimensions(table, columns, request, shape).map(|own| (shape, own)))
        .transpose()?;
    let is_selected = |row: &Row| {
        request
            .filters
            .iter()
            .zip(&columns.filters)
            .all(|((_, wanted), &column)| wanted.iter().any(|wanted| matches(row.cell(column), wanted)))
    };
    let mut excluded = excluded_rows(table, columns, request, is_selected)?;
    let is_end_stated = request.dialect.last_row.is_some() || table.medium == Medium::Inline || table.is_list;
    let is_wanted = |index: usize| !excluded.contains_key(&index) && is_selected(&table.rows[index]);
    let summary::Sorting { reasons, mut doubts } =
        summary::sort(table, columns, values.mark, is_end_stated, is_wanted)?;

    let mut reading = describe(table, columns, request, &values, is_load);
    let mut reader = RowReader {
        table,
        columns,
        values,
        shape,
        origins: Labels::default(),
        batches: Labels::default(),
        misfit: None,
    };
    let mut all = Vec::new();
    let mut problems = Vec::new();
    for (index, (row, reason)) in table.rows.iter().zip(reasons).enumerate() {
        if let Some(reason) =
            excluded.remove(&index).or(reason).or_else(|| (!is_selected(row)).then_some(Reason::OtherSeries))
        {
            leave_out(&mut reading.left_out, row, reason);
            continue;
        }
        match table
            .check_width(row)
            .and_then(|()| reader.read(row).map_err(|problem| table.medium.locate(problem, row)))
        {
            Ok((_, 0)) => leave_out(&mut reading.left_out, row, Reason::ZeroCount),
            Ok((_, count)) if count > limits::SPECIMENS - all.len() => {
                return Err(limits::exceeded("the number of specimens", limits::SPECIMENS).into());
            }
            Ok((specimen, count)) => {
                reading.rows_used.add(row.number);
                all.extend(std::iter::repeat_n(specimen, count));
            }
            Err(problem) if problems.len() < 10 => problems.push(problem),
            Err(_) => break,
        }
    }
    Error::unless_empty(problems)?;
    if all.is_empty() {
        return Err(nothing_selected(table, columns).into());
    }
    reading.left_out.sort_by_key(|omission| omission.rows.0[0]);
    doubts.extend(
        columns.overlooked.map(|(column, role)| message!("doubt.unused_column", title = table.title_of(column), role)),
    );
    doubts.extend(table.commented_out.map(|row| message!("doubt.commented_out", row)));
    doubts.extend(reader.misfit.map(|Misfit { key, ratio, row }| {
        message!(
            "doubt.own_dimension",
            key,
            row,
            share = Value::Percent { share: ratio, digits: 3, round: Round::Nearest }
        )
    }));
    Ok(Specimens { all, reading, has_origins: columns.origin.is_some(), doubts })
}

fn nothing_selected(table: &Table, columns: &Columns) -> Problem {
    let Some(&column) = columns.filters.first() else {
        return Problem::new("no row holds a specimen", "give at least 3 strengths, one to a row");
    };
    let present: std::collections::BTreeSet<_> = table.rows.iter().map(|row| row.cell(column).shown()).collect();
    Problem::new(
        "no row matches `where`",
        format!("column {} holds {}", quoted(&table.title_of(column)), listed(present)),
    )
}

fn describe(table: &Table, columns: &Columns, request: &Request, values: &Measured, is_load: bool) -> Reading {
    let roles = ROLES.into_iter().zip([columns.censored, columns.origin, columns.batch, columns.count, columns.id]);
    let dimensions =
        request.dimensions.iter().zip(&columns.dimensions).map(|((key, _), &column)| (key.as_str(), Some(column)));
    let (encoding, separator) = if let Medium::Text { encoding, separator } = table.medium {
        (Some(encoding), Some(separator))
    } else {
        (None, None)
    };
    Reading {
        file: if let Origin::File(path) = &request.origin { Some(path.clone()) } else { None },
        sheet: if let Medium::Sheet(name) = &table.medium { Some(name.clone()) } else { None },
        encoding,
        separator,
        decimal: values.mark,
        header_row: table.header.first().map(|row| row.number).filter(|number| *number > 0),
        column: table.title_of(columns.value),
        unit: values.unit.symbol.clone(),
        is_load,
        other_columns: roles
            .chain(dimensions)
            .filter_map(|(role, column)| Some((role.to_owned(), table.title_of(column?))))
            .collect(),
        selection: request.filters.iter().cloned().collect(),
        rows_used: Ranges::default(),
        left_out: table.left_out.clone(),
    }
}
