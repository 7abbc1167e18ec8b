//! `.xlsx`, `.xls` and `.ods`, through calamine. Formulas give the values that were saved with them.

use std::io::{Cursor, Read, sink};
use std::panic::{AssertUnwindSafe, catch_unwind};

use calamine::{Data, Range, Reader, Sheets, open_workbook_auto_from_rs};

use super::grid::{Cell, Grid, Medium, Row};
use crate::error::Problem;
use crate::limits;
use crate::text::{folded, listed, quoted, suggest};

const ZIP: &[u8] = b"PK\x03\x04";
const COMPOUND_FILE: &[u8] = b"\xd0\xcf\x11\xe0";

/// By its content, since testing machines name text files `.xls`.
pub fn is_workbook(bytes: &[u8]) -> bool {
    bytes.starts_with(ZIP) || bytes.starts_with(COMPOUND_FILE)
}

fn damaged(cause: impl std::fmt::Display) -> Problem {
    Problem::new(
        format!("the workbook cannot be read: {cause}"),
        "open it in a spreadsheet program, remove any password, and save it again or as CSV",
    )
}

/// An archive's stated sizes can lie, so this unpacks it and counts.
fn check_unpacked_size(bytes: &[u8]) -> Result<(), Problem> {
    let too_large =
        || limits::exceeded("the workbook's decompressed size", limits::mebibytes(limits::WORKBOOK_UNPACKED_BYTES));
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut room = limits::WORKBOOK_UNPACKED_BYTES;
    for index in 0..archive.len() {
        let entry = archive.by_index(index).map_err(damaged)?;
        let size = if entry.size() > room {
            entry.size()
        } else {
            std::io::copy(&mut entry.take(room + 1), &mut sink()).map_err(damaged)?
        };
        room = room.checked_sub(size).ok_or_else(too_large)?;
    }
    Ok(())
}

pub fn read(bytes: &[u8], sheet: Option<&str>) -> Result<Grid, Problem> {
    if bytes.starts_with(ZIP) {
        check_unpacked_size(bytes)?;
    }
    // A damaged file can make the library panic.
    let (name, range) = catch_unwind(AssertUnwindSafe(|| choose_sheet(bytes, sheet)))
        .unwrap_or_else(|_| Err(damaged("it is damaged")))?;
    let mut grid = Grid::new(Medium::Sheet(name));
    let first_row = range.start().map_or(0, |(row, _)| row as usize);
    for (index, cells) in range.rows().enumerate() {
        grid.push(Row::new(first_row + index + 1, cells.iter().map(cell).collect()))?;
    }
    Ok(grid)
}

fn choose_sheet(bytes: &[u8], wanted: Option<&str>) -> Result<(String, Range<Data>), Problem> {
    let mut workbook: Sheets<_> = open_workbook_auto_from_rs(Cursor::new(bytes)).map_err(damaged)?;
    let names = workbook.sheet_names();
    if let Some(wanted) = wanted {
        let name = names
            .iter()
            .find(|name| *name == wanted)
            .or_else(|| names.iter().find(|name| folded(name) == folded(wanted)));
        let name = name.ok_or_else(|| {
            Problem::new(
                format!("the workbook has no sheet {}", quoted(wanted)),
                suggest(wanted, names.iter().map(String::as_str)),
            )
        })?;
        return Ok((name.clone(), workbook.worksheet_range(name).map_err(damaged)?));
    }
    let mut candidates = Vec::new();
    let mut chosen = None;
    for name in names {
        let range = workbook.worksheet_range(&name).map_err(damaged)?;
        if range.used_cells().filter(|(_, _, data)| cell(data).is_number()).nth(2).is_some() {
            candidates.push(name.clone());
            chosen = Some((name, range));
        }
    }
    match chosen {
        Some(chosen) if candidates.len() == 1 => Ok(chosen),
        Some(_) => {
            Err(Problem::new(format!("several sheets hold numbers: {}", listed(&candidates)), "name one with `sheet`"))
        }
        None => Err(Problem::new(
            "no sheet holds at least 3 numbers",
            "check the file; formulas count only if it was saved with their values",
        )),
    }
}

fn cell(data: &Data) -> Cell {
    match data {
        Data::Empty => Cell::Empty,
        Data::Int(value) => Cell::Number(*value as f64),
        Data::Float(value) if value.is_finite() => Cell::Number(*value),
        // Spreadsheets turn 12.5 into the 12th of May; its serial number must never pass for a strength.
        Data::DateTime(date) => {
            let (year, month, day, ..) = date.to_ymd_hms_milli();
            Cell::text(&format!("{year}-{month:02}-{day:02}"))
        }
        other => Cell::text(&other.to_string()),
    }
}
