//! Finding the rows of headings, and reading them.

use super::grid::{Cell, Row};
use super::heading::{Heading, Obscurity, bare_unit};
use crate::error::Problem;
use crate::limits;
use crate::units::{Dimension, LOADS};

/// Headings are looked for in this many rows.
const PREAMBLE_ROWS: usize = 1000;

/// A mistyped number, such as `6O.2`, must not pass for a heading.
pub fn is_heading_cell(cell: &Cell) -> bool {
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

/// One or two rows of names, and any row of units under them.
#[derive(Clone, Copy)]
pub struct Header<'a> {
    pub names: &'a [Row],
    units: Option<&'a Row>,
}

/// How likely it is that a column holds what is wanted.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Promise {
    None,
    Load,
    Stress,
    Named,
}

impl<'a> Header<'a> {
    /// With `count` rows of names from `start`.
    pub fn at(rows: &'a [Row], start: usize, count: usize) -> Self {
        Self { names: &rows[start..start + count], units: rows.get(start + count).filter(|row| is_unit_row(row)) }
    }

    pub fn height(self) -> usize {
        self.names.len() + usize::from(self.units.is_some())
    }

    /// An upper name that stands over several columns is written only in the first.
    fn name(self, column: usize) -> Heading {
        let [upper, lower] = self.names else { return Heading::new(&self.names[0].cell(column).shown()) };
        let reach = if lower.cell(column).is_empty() { 0 } else { column };
        let over = (column - reach..=column).rev().map(|column| upper.cell(column)).find(|cell| !cell.is_empty());
        let halves = [over.unwrap_or(&Cell::Empty).shown(), lower.cell(column).shown()];
        Heading {
            halves: halves.iter().map(|half| Heading::new(half)).collect(),
            ..Heading::new(halves.join(" ").trim())
        }
    }

    pub fn headings(self) -> Result<Vec<Heading>, Problem> {
        let width = self.names.iter().chain(self.units).map(|row| row.cells.len()).max().unwrap_or(0);
        if width > limits::TABLE_COLUMNS {
            return Err(limits::exceeded("the number of columns", limits::TABLE_COLUMNS));
        }
        let heading = |column: usize| {
            let mut heading = self.name(column);
            heading.unit = heading.unit.or_else(|| heading.halves.iter().find_map(|half| half.unit.clone()));
            let below = self.units.map(|row| row.cell(column).shown()).unwrap_or_default();
            match (bare_unit(&below), &heading.unit) {
                (Some(below), Some(own)) if !below.same_as(own) && below.dimension == own.dimension => {
                    heading.obscurity = Some(Obscurity::Conflict);
                }
                (Some(below), _) => heading.unit = Some(below),
                (None, _) => {
                    heading.unknown_unit = below.trim_matches(['(', ')', '[', ']']).to_owned();
                    heading.obscurity =
                        heading.obscurity.or(Heading::new(&format!("({})", heading.unknown_unit)).obscurity);
                }
            }
            heading
        };
        Ok((0..width).map(heading).collect())
    }
}

/// That of the likeliest column that has numbers under it.
pub fn promise(headings: &[Heading], below: &[Row], wanted: Option<&Heading>) -> Promise {
    let of_column = |(column, heading): (usize, &Heading)| match () {
        _ if !below.iter().take(3).any(|row| row.cell(column).is_number()) => Promise::None,
        _ if wanted.is_some_and(|wanted| heading.is_named(wanted)) => Promise::Named,
        _ if heading.has_dimension(Dimension::Stress) => Promise::Stress,
        _ if LOADS.iter().any(|&load| heading.has_dimension(load)) => Promise::Load,
        _ => Promise::None,
    };
    headings.iter().enumerate().map(of_column).max().unwrap_or(Promise::None)
}

/// How well a row would serve as the headings. The fields count in their order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Merit {
    has_a_table: bool,
    promise: Promise,
    is_wide_enough: bool,
    has_numbers_next: bool,
    /// Only where nothing else tells.
    rows_under: usize,
}

fn merit(rows: &[Row], start: usize, wanted: Option<&Heading>) -> Option<Merit> {
    let header = Header::at(rows, start, 1);
    let below = &rows[start + header.height()..];
    let next = below.first().filter(|_| rows[start].filled().any(is_heading_cell))?;
    let headings = header.headings().ok()?;
    let promise = promise(&headings, below, wanted);
    let is_promising = promise > Promise::None;
    // The first specimen's cell may be a bad one, and must not be taken for the headings.
    let is_labelled_alike = || below.get(1).is_some_and(|row| row.cell(0).shown() == next.cell(0).shown());
    let is_bad_specimen = match next.filled().any(is_heading_cell) {
        true => (next.cells.len() == headings.len() || is_labelled_alike()) && is_promising,
        false => next.cells.len() <= headings.len(),
    };
    if (!next.has_number() && !is_bad_specimen) || (!is_promising && rows[start].has_number()) {
        return None;
    }
    let run = 1 + below[1..].iter().take_while(|row| row.has_number()).count();
    Some(Merit {
        has_a_table: run >= 3 || promise > Promise::Load,
        promise,
        is_wide_enough: below.iter().take(3).any(|row| row.cells.len() <= headings.len()),
        has_numbers_next: is_promising && next.has_number(),
        rows_under: if is_promising { 0 } else { run },
    })
}

/// The first row of words that has numbers under a likely heading; failing that, the one with most rows under it.
pub fn find(rows: &[Row], wanted: Option<&Heading>) -> Option<(usize, Promise)> {
    let candidates = (0..rows.len().min(PREAMBLE_ROWS)).filter(|&start| {
        let is_second_line = start > 0
            && is_unit_row(&rows[start])
            && !rows[start - 1].has_number()
            && rows[start - 1].cells.len() + 1 >= rows[start].cells.len();
        !is_second_line && rows[start].filled().any(Cell::is_words)
    });
    let (start, best) = candidates
        .rev()
        .filter_map(|start| Some((start, merit(rows, start, wanted)?)))
        .max_by_key(|(_, merit)| *merit)?;
    // Words with more numbers above than below them are a footer.
    let numbers_above = rows[..start].iter().filter(|row| row.filled().all(Cell::is_number)).count();
    (best.promise > Promise::None || best.rows_under > numbers_above).then_some((start, best.promise))
}

/// Two rows of names from `top`, if numbers follow them; with those rows.
fn stacked(rows: &[Row], top: usize) -> Option<(Header<'_>, &[Row])> {
    let [upper, lower] = rows.get(top..top + 2)? else { return None };
    let are_names = |row: &Row| row.filled().all(is_heading_cell) && !is_unit_row(row);
    let header = Header::at(rows, top, 2);
    let below = &rows[top + header.height()..];
    let has_numbers = below.first().is_some_and(Row::has_number);
    (are_names(upper) && are_names(lower) && !lower.follows_blank && lower.filled().count() > 1 && has_numbers)
        .then_some((header, below))
}

/// Whether the row under the headings at `start` is more of them, and not a specimen whose values are all words.
fn goes_on_below(rows: &[Row], start: usize) -> bool {
    let Some((Header { names: [upper, lower], units }, below)) = stacked(rows, start) else { return false };
    let columns = || 0..lower.cells.len();
    let has_digit = |row: &Row| row.cell(0).shown().contains(|c: char| c.is_ascii_digit());
    let over_numbers =
        || columns().filter(|&column| below[0].cell(column).is_number() && !lower.cell(column).is_empty());
    let is_merged = over_numbers().any(|column| upper.cell(column).is_empty());
    let has_unit = units.is_some() || lower.filled().any(|cell| Heading::new(&cell.shown()).unit.is_some());
    let is_unnamed = lower.cell(0).is_empty() && has_digit(&below[0]);
    over_numbers().count() > 1 && (is_merged || has_unit || is_unnamed)
}

/// Whether the headings at `start` need the row over them: to tell them apart, or to name what is wanted.
fn needs_row_above(rows: &[Row], start: usize, wanted: Option<&Heading>) -> bool {
    let Some((both, below)) = start.checked_sub(1).and_then(|top| stacked(rows, top)) else { return false };
    let (Ok(joined), Ok(own)) = (both.headings(), Header::at(rows, start, 1).headings()) else { return false };
    let repeats = |headings: &[Heading]| {
        let is_repeat = |&column: &usize| {
            !headings[column].text.is_empty()
                && headings[..column].iter().any(|other| other.text == headings[column].text)
        };
        (0..headings.len()).filter(is_repeat).count()
    };
    let upper: Vec<Heading> = joined.iter().map(|heading| heading.halves[0].clone()).collect();
    let of_both = promise(&joined, below, wanted).max(promise(&upper, below, wanted));
    // One cell at the left is a title.
    let is_title = both.names[0].cells.len() == 1;
    !is_title && (repeats(&joined) < repeats(&own) || of_both > promise(&own, below, wanted))
}

/// Where the header that includes row `start` begins, and how many rows of names it has.
pub fn extent(rows: &[Row], start: usize, is_stated: bool, wanted: Option<&Heading>) -> (usize, usize) {
    match () {
        _ if goes_on_below(rows, start) => (start, 2),
        _ if !is_stated && needs_row_above(rows, start, wanted) => (start - 1, 2),
        _ => (start, 1),
    }
}
