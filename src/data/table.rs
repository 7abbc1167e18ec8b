//! Finding the table in a grid: what lies above it, its headings, and its rows.

use super::dialect::{Dialect, Layout, Separator};
use super::grid::{Cell, Grid, Medium, Row};
use super::heading::{Heading, bare_unit};
use super::reading::{Omission, Reason, leave_out};
use crate::error::Problem;
use crate::limits;
use crate::numeric::{largest, smallest, sorted};
use crate::text::{listed, quoted, suggest};
use crate::units::{Dimension, LOADS};

/// Headings are looked for in this many rows.
const PREAMBLE_ROWS: usize = 1000;

pub struct Table {
    pub medium: Medium,
    pub headings: Vec<Heading>,
    /// The rows of headings and units.
    pub header: Vec<Row>,
    pub above: Vec<Row>,
    pub rows: Vec<Row>,
    pub left_out: Vec<Omission>,
    /// Every number in the file has been made a row of its own.
    pub is_list: bool,
    pub commented_out: Option<usize>,
}

/// A mistyped number, such as `6O.2`, must not pass for a heading.
fn is_heading_cell(cell: &Cell) -> bool {
    let text = cell.shown();
    let is_placeholder = ["nan", "inf", "-inf", "infinity", "n/a", "na", "null", "none", "-", "?"]
        .contains(&text.to_lowercase().as_str())
        || (text.starts_with('#') && text.len() > 1 && !text.contains(' '));
    cell.is_words()
        && !is_placeholder
        && text.chars().filter(char::is_ascii_digit).count()
            <= text
                .chars()
                .filter(|c| c.is_alphabetic())
                .count()
                .max(usize::from(!text.starts_with(|c: char| c.is_ascii_digit())) * 2)
}

fn is_unit_row(row: &Row) -> bool {
    let is_unit = |cell: &Cell| bare_unit(&cell.shown()).is_some();
    let could_be =
        |cell: &&Cell| is_unit(cell) || cell.shown().starts_with(['(', '[']) || cell.shown().chars().count() <= 2;
    let misfits = row.filled().count() - row.filled().filter(could_be).count();
    // The first cell may say "Unit".
    let is_dashes = row.filled().count() > 1 && row.filled().all(|cell| cell.shown() == "-");
    !row.has_number() && (is_dashes || row.filled().any(is_unit)) && misfits <= usize::from(!could_be(&row.cell(0)))
}

fn headings_of(header: &[Row]) -> Result<Vec<Heading>, Problem> {
    let width = header.iter().map(|row| row.cells.len()).max().unwrap_or(0);
    if width > limits::TABLE_COLUMNS {
        return Err(limits::exceeded("the number of columns", limits::TABLE_COLUMNS));
    }
    let heading = |column: usize| {
        let mut heading = Heading::new(&header[0].cell(column).shown());
        let below = header.get(1).map(|row| row.cell(column).shown()).unwrap_or_default();
        match (bare_unit(&below), &heading.unit) {
            (Some(below), Some(own)) if !below.same_as(own) && below.dimension == own.dimension => {
                heading.is_obscure = true
            }
            (Some(below), _) => heading.unit = Some(below),
            (None, _) => {
                heading.is_obscure |=
                    Heading::new(&format!("({})", below.trim_matches(['(', ')', '[', ']']))).is_obscure
            }
        }
        heading
    };
    Ok((0..width).map(heading).collect())
}

/// The row at `start`, with the row of units under it if there is one.
fn header_at(rows: &[Row], start: usize) -> &[Row] {
    &rows[start..start + 1 + usize::from(rows.get(start + 1).is_some_and(is_unit_row))]
}

/// The first row of words that has numbers under a likely heading; failing that, the one with most rows under it.
fn find_header(rows: &[Row], wanted: Option<&str>) -> Option<usize> {
    let wanted = wanted.map(Heading::new);
    let score = |start: usize| {
        let header = header_at(rows, start);
        let below = &rows[start + header.len()..];
        let next = below.first().filter(|_| rows[start].filled().any(is_heading_cell))?;
        let headings = headings_of(header).ok()?;
        let promise = |(column, heading): (usize, &Heading)| match () {
            _ if !below.iter().take(3).any(|row| row.cell(column).is_number()) => 0,
            _ if wanted.as_ref().is_some_and(|wanted| heading.is_named(wanted)) => 3,
            _ if heading.has_dimension(Dimension::Stress) => 2,
            _ => usize::from(LOADS.iter().any(|&load| heading.has_dimension(load))),
        };
        let promise = headings.iter().enumerate().map(promise).max().unwrap_or(0);
        // The first specimen's cell may be a bad one, and must not be taken for the headings.
        let is_bad_specimen = match next.filled().any(is_heading_cell) {
            true => next.cells.len() == headings.len() && promise > 0,
            false => next.cells.len() <= headings.len(),
        };
        if !next.has_number() && !is_bad_specimen {
            return None;
        }
        let run = 1 + below[1..].iter().take_while(|row| row.has_number()).count();
        let is_covering = below.iter().take(3).any(|row| row.cells.len() <= headings.len());
        (promise > 0 || !rows[start].has_number()).then_some((
            run >= 3 || promise > 1,
            promise,
            is_covering,
            promise > 0 && next.has_number(),
            if promise > 0 { 0 } else { run },
        ))
    };
    let candidates = (0..rows.len().min(PREAMBLE_ROWS)).filter(|&start| {
        let is_second_line = start > 0
            && is_unit_row(&rows[start])
            && !rows[start - 1].has_number()
            && rows[start - 1].cells.len() + 1 >= rows[start].cells.len();
        !is_second_line && rows[start].filled().any(Cell::is_words)
    });
    let (start, (_, promise, _, _, run)) =
        candidates.rev().filter_map(|start| Some((start, score(start)?))).max_by_key(|(_, score)| *score)?;
    // Words with more numbers above than below them are a footer.
    (promise > 0 || run > rows[..start].iter().filter(|row| row.filled().all(Cell::is_number)).count()).then_some(start)
}

/// Whether rows of several numbers are one sample in reading order, and not columns of different things.
fn is_list(rows: &[Row]) -> bool {
    let values: Vec<Vec<f64>> = rows
        .iter()
        .map(|row| row.filled().filter_map(|cell| cell.readings().and_then(|both| both.comma.or(both.point))).collect())
        .collect();
    let width = values.iter().map(Vec::len).max().unwrap_or(0);
    if width < 2 || rows.iter().any(|row| row.cells.first().is_some_and(Cell::is_words) && row.has_number()) {
        return false;
    }
    if width > limits::TABLE_COLUMNS || (values.len() == 1 && width >= 3) {
        return true;
    }
    let columns: Vec<Vec<f64>> =
        (0..width).map(|column| values.iter().filter_map(|row| row.get(column).copied()).collect()).collect();
    let is_counter = columns[0].len() > 2 && columns[0].windows(2).all(|pair| pair[1] - pair[0] == 1.0);
    let is_ordered = |all: Vec<f64>| all.is_sorted() || all.iter().rev().is_sorted();
    let medians = || columns.iter().map(|column| sorted(column.iter().copied())[column.len() / 2]);
    let alike = |ratio: f64| largest(medians()) < ratio * smallest(medians());
    !is_counter
        && (is_ordered(values.concat())
            || (width >= 3 && alike(3.0) && is_ordered(columns.concat()))
            || (width >= 4 && alike(1.5)))
}

impl Table {
    pub fn find(grid: Grid, dialect: &Dialect, wanted: Option<&str>) -> Result<Self, Problem> {
        let Grid { medium, mut rows, mut comments, is_dashed, .. } = grid;
        let mut left_out = Vec::new();
        if let Some(last) = dialect.last_row {
            let below = rows.split_off(rows.partition_point(|row| row.number <= last));
            below.iter().for_each(|row| leave_out(&mut left_out, row, Reason::BelowLastRow));
        }
        let start = match dialect.header_row {
            _ if medium == Medium::Inline => Some(0).filter(|_| !rows.is_empty()),
            Some(0) => None,
            Some(number) => Some(rows.iter().position(|row| row.number == number).ok_or_else(|| {
                Problem::new(
                    format!("`header_row` is {number}, but that row is empty or a comment"),
                    "count rows from 1, as an editor or a spreadsheet shows them",
                )
            })?),
            None => find_header(&rows, wanted),
        };
        let mut above = Vec::new();
        let mut header = Vec::new();
        if let Some(start) = start {
            let count = header_at(&rows, start).len();
            above = rows.drain(..start).collect();
            header = rows.drain(..count).collect();
        }
        let first = rows.first().filter(|_| rows.iter().any(Row::has_number)).ok_or_else(|| {
            Problem::new(
                "there are no rows of numbers",
                "check that this is the right file, and that it was saved whole",
            )
        })?;
        // NumPy and gnuplot put the headings in a comment.
        let is_header = |(row, _): &(Row, Cell)| {
            row.number + 1 == first.number && row.cells.len() == first.cells.len() && row.filled().all(is_heading_cell)
        };
        if let Some(index) =
            comments.iter().position(is_header).filter(|_| header.is_empty() && dialect.header_row.is_none())
        {
            header.push(comments.remove(index).0);
        }
        // A spreadsheet shows `####` for a number that is too wide.
        let is_overflow =
            |row: &Row| row.cell(0).shown().starts_with("##") && row.cell(0).shown().chars().all(|c| c == '#');
        let commented_out = comments
            .iter()
            .map(|(row, _)| row)
            .filter(|row| row.number >= header.first().unwrap_or(first).number)
            .find(|row| {
                is_overflow(row)
                    || (row.number > first.number && row.cells.len() >= first.cells.len() && row.has_number())
            })
            .map(|row| row.number);
        comments
            .into_iter()
            .for_each(|(row, text)| leave_out(&mut left_out, &Row::new(row.number, vec![text]), Reason::Comment));

        let is_wider = |row: &Row| row.filled().count() > 1;
        let could_be_list = header.iter().all(|row| !is_wider(row)) && wanted.is_none() && medium != Medium::Inline;
        let is_list = match dialect.layout {
            Some(Layout::List) => true,
            Some(Layout::Table) => false,
            None => could_be_list && (is_dashed || is_list(&rows)),
        };
        if is_list {
            let single = |row: &Row| {
                row.filled().map(|cell| Row::new(row.number, vec![cell.without_punctuation()])).collect::<Vec<_>>()
            };
            rows = rows.iter().flat_map(single).collect();
            header = header.iter().filter_map(|row| single(row).into_iter().next()).collect();
        }
        let mut headings = headings_of(&header)?;
        let width = rows.iter().map(|row| row.cells.len()).max().unwrap_or(0).min(limits::TABLE_COLUMNS);
        // One cell above several columns is a title.
        if header.len() == 1
            && headings.len() == 1
            && rows.iter().take(3).all(is_wider)
            && dialect.header_row.is_none()
            && headings[0].unit.is_none()
        {
            above.append(&mut header);
        }
        if header.is_empty() {
            headings = vec![Heading::default(); width];
        }
        above.iter().for_each(|row| leave_out(&mut left_out, row, Reason::AboveTable));
        Ok(Self { medium, headings, header, above, rows, left_out, is_list, commented_out })
    }

    pub fn title_of(&self, column: usize) -> String {
        Some(self.headings[column].text.clone())
            .filter(|text| !text.is_empty())
            .unwrap_or_else(|| (column + 1).to_string())
    }

    /// By heading, without regard to case or the unit part; or by number.
    pub fn column(&self, wanted: &str) -> Result<Option<usize>, Problem> {
        let parsed = Heading::new(wanted);
        let all = || 0..self.headings.len();
        let tiers: [&dyn Fn(&Heading) -> bool; 3] =
            [&|heading| heading.text == wanted, &|heading| heading.is_exactly(wanted), &|heading| {
                heading.is_named(&parsed)
            }];
        for matches in tiers {
            match all().filter(|&column| matches(&self.headings[column])).collect::<Vec<_>>()[..] {
                [] => {}
                [only] => return Ok(Some(only)),
                ref several => {
                    let message = format!(
                        "{} names several columns: {}",
                        quoted(wanted),
                        listed(several.iter().map(|&column| self.title_of(column)))
                    );
                    return Err(Problem::new(message, "give the whole heading, or the column's number from 1"));
                }
            }
        }
        Ok(wanted
            .parse::<usize>()
            .ok()
            .filter(|number| (1..=self.headings.len()).contains(number))
            .map(|number| number - 1))
    }

    pub fn required_column(&self, wanted: &str) -> Result<usize, Problem> {
        self.column(wanted)?.ok_or_else(|| {
            let hint = match self.header.is_empty() {
                true => "no headings were found: set `header_row`, or give the column's number from 1".into(),
                false => suggest(
                    wanted,
                    self.headings.iter().map(|heading| heading.text.as_str()).filter(|text| !text.is_empty()),
                ),
            };
            Problem::new(format!("there is no column {}", quoted(wanted)), hint)
        })
    }

    /// Refuses a row with numbers where there is no heading, the sign of an unquoted decimal comma.
    pub fn check_width(&self, row: &Row) -> Result<(), Problem> {
        let is_split = matches!(self.medium, Medium::Text { separator: Separator::Comma | Separator::Space, .. });
        // With no headings the first row sets the width.
        let width = if self.header.is_empty() { self.rows[0].cells.len() } else { self.headings.len() };
        // Cells beside the table leave the rows no longer than the heading's line.
        let is_rectangular =
            self.header.first().is_some_and(|header| row.width == header.width && row.cell(width).is_empty());
        if is_split && !is_rectangular && row.cells.iter().skip(width).any(Cell::is_number) {
            let message = format!("this row has {} cells, and the table {width} columns", row.cells.len());
            return Err(self.medium.locate(Problem::new(message, "put quotes round a number that holds a comma, or set `separator`; `layout: list` reads every number as a specimen"), row));
        }
        Ok(())
    }
}
