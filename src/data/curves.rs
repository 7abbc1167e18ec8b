//! `curves`: one specimen from the peak of each file or sheet.

use std::collections::BTreeSet;

use super::columns::Columns;
use super::curve::{is_curve, magnitudes};
use super::dialect::{Dialect, Layout};
use super::grid::{Cell, Grid, Row};
use super::labels::matches;
use super::measured::{Measured, is_load};
use super::reading::{Curve, Reading, Reason, leave_out};
use super::request::{Request, Target};
use super::sections::start_of_curves;
use super::specimens::{Specimen, Specimens, describe};
use super::table::Table;
use super::unused::Sample;
use super::{formats, unreadable};
use crate::error::{Error, Problem, Result};
use crate::geometry::shape::LoadLaw;
use crate::inputs::{Inputs, Role, file_name};
use crate::limits;
use crate::message::{Message, message};
use crate::numeric::{largest, smallest};
use crate::text::{as_yaml, folded, quoted};
use crate::units::Stress;

/// A column that starts low is taken for a curve from this length on, whatever its shape.
const SHORTEST_RECORD: usize = 5;

/// What is kept of one curve.
struct Peak {
    /// With only the row of the peak.
    table: Table,
    columns: Columns,
    reading: Reading,
    load: Option<f64>,
    strength: Stress,
    doubt: Option<Message>,
}

/// Whether the record goes on in this row: it has words only where the first row has.
fn is_a_point(row: &Row, first: &Row) -> bool {
    row.cells
        .iter()
        .enumerate()
        .all(|(column, cell)| !cell.is_words() || cell.is_overflow() || first.cell(column).is_words())
}

/// What may make the greatest value something else than one specimen's fracture.
fn doubt(signed: &[f64], peak: usize, name: &str) -> Option<Message> {
    const SPIKE: f64 = 1.5;
    /// Of the peak. More than this is no noise: the specimen may have cracked, and held.
    const LARGEST_FALL: f64 = 0.1;
    /// Of the peak. A preload is gone once the specimen has broken, and a load cell's offset is not.
    const LARGEST_OFFSET: f64 = 0.02;
    const RESTING_POINTS: usize = 3;
    // A rebound has the other sign.
    let values: Vec<f64> = signed.iter().map(|value| value * signed[peak].signum()).collect();
    let top = values[peak];
    let neighbours = largest(
        [peak.checked_sub(1), Some(peak + 1)].into_iter().flatten().filter_map(|place| values.get(place).copied()),
    );
    let mut highest: f64 = 0.0;
    let mut after_a_fall = values.iter().skip_while(|value| {
        highest = highest.max(**value);
        highest < top / 5.0 || **value > highest / 4.0
    });
    let mut reached: f64 = 0.0;
    let falls_on_the_way = values[..peak].iter().any(|value| {
        reached = reached.max(*value);
        reached - value > LARGEST_FALL * top
    });
    let rests_at = |ends: &mut dyn Iterator<Item = &f64>| smallest(ends.take(RESTING_POINTS).copied());
    let [before, after] = [rests_at(&mut values.iter()), rests_at(&mut values.iter().rev())];
    let is_offset = before.min(after) > LARGEST_OFFSET * top && (0.7..1.4).contains(&(after / before));
    match () {
        _ if is_offset => Some(message!("doubt.not_zeroed", name)),
        _ if top > SPIKE * neighbours => Some(message!("doubt.spike", name)),
        _ if after_a_fall.any(|value| *value > top / 2.0) => Some(message!("doubt.several_peaks", name)),
        _ if falls_on_the_way => Some(message!("doubt.fall_before_peak", name)),
        _ => None,
    }
}

enum Sheet {
    Curve(Box<Peak>),
    /// It is passed over in a workbook that has curves, and refused otherwise.
    Other {
        rows_of_numbers: usize,
        why: Problem,
    },
}

/// The column starts with `numbers` numbers, which make no curve.
fn why_no_curve(table: &Table, column: usize, numbers: usize) -> Problem {
    let title = quoted(&table.title_of(column));
    match table.rows.get(numbers) {
        Some(row) => {
            let message = format!("{} in column {title} is not a number", quoted(&row.cell(column).shown()));
            table.medium.locate(Problem::new(message, "correct it, or export the curve with plain numbers"), row)
        }
        None if numbers == 0 => Problem::new(
            format!("column {title} is empty"),
            "export the curve again; if the loads are in another column, name it with `column`",
        ),
        None => Problem::new(
            format!("column {title} does not rise from nothing, as a load curve does"),
            "leave this file out of `curves`; a table of specimens goes under `file`",
        ),
    }
}

fn read_sheet(mut grid: Grid, name: &str, request: &Request, law: Option<LoadLaw>) -> Result<Sheet, Problem> {
    // Here it is the table of results that is not wanted.
    if let Some(start) = start_of_curves(&grid.rows, None).filter(|_| request.dialect.header_row.is_none()) {
        grid.rows.drain(..start);
    }
    // With its end stated, nothing is cut off the table.
    let last_row = request.dialect.last_row.or(Some(usize::MAX));
    let dialect = Dialect { last_row, layout: Some(Layout::Table), ..request.dialect.clone() };
    let rows_of_numbers = grid.rows.iter().filter(|row| row.filled().all(Cell::is_number)).count();
    let found = Table::find(grid, &dialect, request.column.as_deref())
        .and_then(|table| Ok((Columns::choose(&table, request)?, table)));
    let (columns, mut table) = match found {
        Ok(found) => found,
        Err(why) => return Ok(Sheet::Other { rows_of_numbers, why }),
    };
    let count = table.rows.iter().take_while(|row| is_a_point(row, &table.rows[0])).count();
    let rest = table.rows.split_off(count);
    let is_more = |row: &&Row| is_a_point(row, &table.rows[0]) && row.cell(columns.value).is_number();
    let broken_off = rest.iter().find(is_more).map(|more| {
        let problem = Problem::new(
            format!("the curve is broken off at row {}, and numbers go on here", rest[0].number),
            "correct that row; or give each specimen's curve a file or a sheet of its own",
        );
        table.medium.locate(problem, more)
    });
    unreadable::check(&table.medium, table.rows.iter(), &[columns.value])?;
    // A shorter channel, or a line of particulars, leaves the cell empty.
    table.rows.retain(|row| !row.cell(columns.value).is_empty());
    let values = magnitudes(&table.rows, columns.value);
    let starts_low = values.len() >= SHORTEST_RECORD && values[0] < largest(values.iter().copied()) / 4.0;
    if !starts_low && !is_curve(&table.headings, &table.rows, columns.value) {
        let why = broken_off.unwrap_or_else(|| why_no_curve(&table, columns.value, values.len()));
        return Ok(Sheet::Other { rows_of_numbers, why });
    }
    if let Some(problem) = broken_off {
        return Err(problem);
    }
    let measured = Measured::new(&table, columns.value, request.unit.as_ref(), "unit", request)?;
    let is_load = is_load(&table, &measured, request, law)?;
    let value = |row: &Row| {
        table.check_width(row)?;
        measured
            .signed(&table, row)
            .map_err(|problem| table.medium.locate(Problem { hint: "correct it".into(), ..problem }, row))
    };
    let values = table.rows.iter().map(value).collect::<Result<Vec<f64>, _>>()?;
    let peak = (0..values.len()).rev().max_by(|&a, &b| values[a].abs().total_cmp(&values[b].abs())).unwrap_or(0);
    let greatest = values[peak].abs();
    table.rows = vec![table.rows.swap_remove(peak)];
    Ok(Sheet::Curve(Box::new(Peak {
        reading: describe(&table, &columns, request, &measured, is_load),
        load: is_load.then_some(greatest),
        strength: law.filter(|_| is_load).map_or(Stress(greatest), |law| law.stress(greatest)),
        doubt: doubt(&values, peak, name),
        table,
        columns,
    })))
}

/// Each file once, in the order given; a pattern's files in the order of their numbers.
fn files(paths: &[String], inputs: &Inputs) -> Result<Vec<String>, Problem> {
    let mut files = Vec::new();
    for path in paths {
        files.extend(if path.contains(['*', '?']) { inputs.matching(path)? } else { vec![path.clone()] });
    }
    let mut seen = BTreeSet::new();
    match files.iter().find(|file| !seen.insert(*file)) {
        Some(twice) => Err(Problem::new(format!("`curves` names {} twice", quoted(twice)), "name each file once")),
        None if files.len() > limits::CURVES => Err(limits::exceeded("the number of curves", limits::CURVES)),
        None => Ok(files),
    }
}

/// One file, or one of its sheets.
struct Named {
    name: String,
    curve: Curve,
    /// `None` if the spec ignores it.
    sheet: Option<Sheet>,
}

fn read_file(file: &str, request: &Request, law: Option<LoadLaw>, inputs: &Inputs) -> Result<Vec<Named>> {
    let bytes = inputs.read(file, Role::Data)?;
    let in_file = |problem: Problem| Error::from(problem.in_file(&inputs.display(file)));
    let grids = formats::read_each_sheet(&bytes, &request.dialect).map_err(in_file)?;
    let sheets: Vec<String> = grids.iter().filter_map(|grid| grid.medium.sheet().map(folded)).collect();
    let (ignored_sheets, ignored): (Vec<String>, _) =
        request.ignored.iter().cloned().partition(|name| sheets.contains(&folded(name)));
    let request = Request { ignored, ..request.clone() };
    let stem = file_name(file).rsplit_once('.').map_or(file_name(file), |(stem, _)| stem);
    let mut all = Vec::new();
    for grid in grids {
        let sheet = grid.medium.sheet().map(str::to_owned);
        let name = sheet.clone().filter(|_| sheets.len() > 1).unwrap_or(stem.to_owned());
        let is_ignored = ignored_sheets.iter().any(|ignored| Some(folded(ignored)) == sheet.as_deref().map(folded));
        let read = (!is_ignored).then(|| read_sheet(grid, &name, &request, law)).transpose().map_err(in_file)?;
        all.push(Named { name, curve: Curve { file: file.to_owned(), sheet, peak_row: None }, sheet: read });
    }
    let has_curve = all.iter().any(|named| matches!(named.sheet, Some(Sheet::Curve(_))));
    match all.iter().rev().find_map(|named| named.sheet.as_ref().filter(|_| !has_curve)) {
        Some(Sheet::Other { why, .. }) => Err(in_file(why.clone())),
        Some(Sheet::Curve(_)) | None => Ok(all),
    }
}

/// For each specimen, why the spec leaves it out.
fn exclusions(request: &Request, names: &[&str]) -> Result<Vec<Option<String>>, Problem> {
    let mut reasons = vec![None; names.len()];
    for exclusion in &request.exclusions {
        let is_named = |index: &usize| match &exclusion.target {
            Target::OnRow(number) => index + 1 == *number,
            Target::Named(name) => matches(&Cell::text(names[*index]), name),
        };
        let [only] = (0..names.len()).filter(is_named).collect::<Vec<_>>()[..] else {
            let hint = format!(
                "give as its `id` the name of a file or a sheet, such as {}",
                quoted(names.first().unwrap_or(&""))
            );
            return Err(Problem::new("an entry of `exclude` does not name exactly one of the curves", hint));
        };
        reasons[only] = Some(exclusion.reason.clone());
    }
    Ok(reasons)
}

pub fn read(paths: &[String], request: &Request, law: Option<LoadLaw>, inputs: &Inputs) -> Result<Specimens> {
    let each = files(paths, inputs)?.into_iter().map(|file| read_file(&file, request, law, inputs));
    let sheets: Vec<Named> = Error::gather(each)?.into_iter().flatten().collect();
    let peaks: Vec<(&Named, &Peak)> = sheets
        .iter()
        .filter_map(|named| if let Some(Sheet::Curve(peak)) = &named.sheet { Some((named, &**peak)) } else { None })
        .collect();
    let Some(&(_, first)) = peaks.first() else {
        return Err(Error::new("every sheet of `curves` is ignored", "remove some from `ignore`"));
    };
    let is_load = |peak: &Peak| peak.load.is_some() || peak.reading.is_of_forces();
    if let Some((other, _)) = peaks.iter().find(|(_, peak)| is_load(peak) != is_load(first)) {
        let problem =
            Problem::new("some of the curves give loads, and others stresses", "name a `column` that they all have");
        return Err(problem.in_file(&inputs.display(&other.curve.file)).into());
    }
    let reasons = exclusions(request, &peaks.iter().map(|(named, _)| named.name.as_str()).collect::<Vec<_>>())?;

    let mut reading = Reading { sheet: None, left_out: Vec::new(), ..first.reading.clone() };
    let mut all = Vec::new();
    let mut doubts = Vec::new();
    let mut alike = Vec::new();
    let mut reasons = (1..).zip(reasons);
    for Named { name, curve, sheet } in &sheets {
        let mut curve = curve.clone();
        match sheet
            .as_ref()
            .and_then(|sheet| if let Sheet::Curve(peak) = sheet { Some((peak, reasons.next()?)) } else { None })
        {
            Some((_, (row, Some(reason)))) => {
                leave_out(&mut reading.left_out, &Row::new(row, vec![Cell::text(name)]), Reason::Excluded(reason))
            }
            Some((peak, (row, None))) => {
                let Peak { strength, load, .. } = **peak;
                all.push(Specimen {
                    time: None,
                    lengths: Box::default(),
                    row,
                    strength,
                    load,
                    censored: false,
                    origin: None,
                    batch: None,
                    group: None,
                    id: Some(name.as_str().into()),
                });
                reading.rows_used.add(row);
                curve.peak_row = Some(peak.table.rows[0].number);
                doubts.extend(peak.doubt.clone());
                if peak.table.headings.iter().map(|heading| &heading.text).eq(first
                    .table
                    .headings
                    .iter()
                    .map(|heading| &heading.text))
                {
                    alike.push((&peak.table.rows[0], strength.0));
                }
            }
            // A table of results has about a row for each curve.
            None if matches!(sheet, Some(Sheet::Other { rows_of_numbers, .. }) if *rows_of_numbers > peaks.len() + 3) =>
            {
                doubts.push(message!("doubt.sheet_is_no_curve", name, key = as_yaml(name)));
            }
            None => {}
        }
        reading.curves.push(curve);
    }
    let sample = Sample {
        table: &first.table,
        columns: &first.columns,
        rows: &alike,
        mark: reading.decimal,
        is_load: reading.is_load,
        is_of_curves: true,
    };
    doubts.extend(sample.against_loads(law).or_else(|| sample.against_heading()));
    let account = sample.account();
    reading.unused_columns = account.columns;
    Ok(Specimens { all, reading, has_origins: false, doubts, unused: account.warnings, rests_on_a_correction: false })
}
