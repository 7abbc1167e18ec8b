//! One row of a table as a specimen.

use super::columns::{Columns, unit_of};
use super::grid::{Cell, Medium, Row};
use super::heading::Heading;
use super::labels::Labels;
use super::measured::Measured;
use super::outcomes::Outcomes;
use super::request::{ColumnRole, Request};
use super::specimens::Specimen;
use super::table::Table;
use crate::error::Problem;
use crate::geometry::definition::StandardShape;
use crate::message::{Message, Value, message};
use crate::text::{quoted, suggest};
use crate::units::display::Round;
use crate::units::number::{DecimalMark, Readings};
use crate::units::{Dimension, Length, Stress, Time, Unit, number};

pub struct RowReader<'a> {
    table: &'a Table,
    columns: &'a Columns,
    values: &'a Measured,
    /// For loads: the nominal shape, and the columns that correct its lengths.
    shape: Option<(&'a StandardShape, Vec<(&'a str, Measured)>)>,
    times: Option<Times>,
    outcomes: Option<Outcomes>,
    origins: Labels,
    batches: Labels,
    groups: Labels,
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

impl<'a> RowReader<'a> {
    /// `shape` is given only if the values are loads.
    pub fn new(
        table: &'a Table,
        columns: &'a Columns,
        request: &'a Request,
        values: &'a Measured,
        shape: Option<&'a StandardShape>,
    ) -> Result<Self, Problem> {
        Ok(Self {
            table,
            columns,
            values,
            shape: shape
                .map(|shape| own_dimensions(table, columns, request, shape).map(|own| (shape, own)))
                .transpose()?,
            times: columns.of(ColumnRole::Time).map(|column| times(table, column, request)).transpose()?,
            outcomes: columns.outcomes().map(|(column, sense)| Outcomes::new(table, column, sense)).transpose()?,
            origins: Labels::default(),
            batches: Labels::default(),
            groups: Labels::default(),
            misfit: None,
        })
    }

    /// About the rows that have been read.
    pub fn doubts(&self) -> impl Iterator<Item = Message> {
        let misfit = self.misfit.map(|Misfit { key, ratio, row }| {
            message!(
                "doubt.own_dimension",
                key,
                row,
                share = Value::Percent { share: ratio, digits: 3, round: Round::Nearest }
            )
        });
        let unexplained = self.outcomes.as_ref().filter(|outcomes| outcomes.is_in_doubt).map(|outcomes| {
            message!(
                "doubt.unexplained_outcomes",
                title = self.table.title_of(outcomes.column),
                key = self.table.key_of(outcomes.column)
            )
        });
        misfit.into_iter().chain(unexplained)
    }

    pub fn time_unit(&self) -> Option<&Unit> {
        Some(&self.times.as_ref()?.in_the_heading.as_ref()?.unit)
    }

    fn own_lengths(&mut self, row: &Row) -> Result<Box<[(&'static str, Length)]>, Problem> {
        let Some((nominal, own)) = &self.shape else { return Ok(Box::default()) };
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
        Ok(lengths.into())
    }

    fn stress(&self, load: f64, lengths: &[(&'static str, Length)]) -> Result<Stress, Problem> {
        let Some((nominal, _)) = &self.shape else { return Ok(Stress(load)) };
        let law = match lengths.is_empty() {
            true => nominal.shape.load_law(),
            false => nominal.with_lengths(lengths).ok().and_then(|shape| shape.load_law()),
        };
        law.map(|law| law.stress(load)).ok_or_else(|| {
            Problem::new("this specimen's dimensions do not make the stated geometry", "check them against each other")
        })
    }

    /// The specimen, and how many the row stands for.
    pub fn read(&mut self, row: &Row) -> Result<(Specimen, usize), Problem> {
        let [origin, batch, count, id] = [ColumnRole::Origin, ColumnRole::Batch, ColumnRole::Count, ColumnRole::Id]
            .map(|role| self.columns.of(role));
        let value = self.values.positive(self.table, row)?;
        let lengths = self.own_lengths(row)?;
        let strength = self.stress(value, &lengths)?;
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
        let group = |column: usize| {
            let hint = "write its label in every row; a merged cell holds it only in the first";
            self.groups.of(row.cell(column), &[]).ok_or_else(|| Problem::new("this specimen is in no group", hint))
        };
        let specimen = Specimen {
            row: row.number,
            strength,
            lengths,
            load: self.shape.as_ref().map(|_| value),
            time: self.times.as_ref().map(|times| time_in(self.table, times, row)).transpose()?,
            censored: self
                .outcomes
                .as_mut()
                .map_or(Ok(false), |outcomes| outcomes.is_censored(row.cell(outcomes.column), self.table))?,
            origin: origin
                .and_then(|column| self.origins.of(row.cell(column), &["?", "unknown", "unidentified", "-", "n/a"])),
            batch: batch.and_then(|column| self.batches.of(row.cell(column), &[])),
            group: self.columns.of(ColumnRole::Group).map(group).transpose()?,
            id: id.map(|column| row.cell(column)).filter(|cell| !cell.is_empty()).map(|cell| cell.shown().into()),
        };
        Ok((specimen, count.map_or(Ok(1.0), |column| whole(row.cell(column)))? as usize))
    }
}

/// A column of times under load. Each has its own unit, or else the heading's.
struct Times {
    column: usize,
    in_the_heading: Option<Measured>,
    mark: Option<DecimalMark>,
}

fn times(table: &Table, column: usize, request: &Request) -> Result<Times, Problem> {
    // In a heading that is all capitals, `S` and `H` are still times.
    let in_capitals = || Heading::new(&table.heading(column).text.to_lowercase()).unit;
    let unit = unit_of(table, column).or_else(in_capitals).filter(|unit| unit.dimension == Dimension::Time);
    let in_the_heading = unit.map(|unit| Measured::new(table, column, Some(&unit), "time", request)).transpose()?;
    Ok(Times { column, in_the_heading, mark: request.dialect.decimal })
}

fn time_in(table: &Table, times: &Times, row: &Row) -> Result<Time, Problem> {
    let shown = row.cell(times.column).shown();
    let (digits, symbol) = number::split_unit(&shown);
    let seconds = match (Unit::of(symbol, Dimension::Time), &times.in_the_heading) {
        (Ok(own), _) if !digits.is_empty() => {
            let marked = times.mark.and_then(|mark| Readings::of(digits)?.with(mark));
            if marked.is_none() && table.medium != Medium::Inline && !digits.contains(['e', 'E']) {
                number::refuse_grouping_point(digits)?;
            }
            own.factor * marked.map_or_else(|| number::parse_typed(digits), Ok)?
        }
        (_, Some(measured)) => measured.signed(table, row)?,
        (_, None) => {
            let message =
                format!("{} in column {} has no unit of time", quoted(&shown), quoted(&table.title_of(times.column)));
            return Err(Problem::new(message, "put it in the heading, as in `time (s)`, or after each value"));
        }
    };
    match seconds {
        ..=0.0 => Err(Problem::new(
            "a time under load must be greater than zero",
            "put specimens that broke on loading in a series of their own, with its `stress_rate` and the stress at which each broke",
        )),
        time => Ok(Time(time)),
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
