//! Rows that are not specimens: summary statistics, repeated headings and notes.
//!
//! A summary is known by its label or by its value. Where neither is enough to be sure, the row is kept and queried,
//! or the file is refused.

use super::columns::Columns;
use super::grid::{Cell, Row};
use super::reading::Reason;
use super::table::Table;
use crate::error::Problem;
use crate::numeric::sorted;
use crate::text::{Phrase, folded, phrase, quoted, shortened};
use crate::units::number::DecimalMark;

/// How far up from the last row a summary can start.
const LONGEST_TAIL: usize = 40;

/// Labels as [`letters`] leaves them. Those that end in `*` may go on.
const LABELS: &str = "mean meanvalue arithmeticmean average* avg ave mittel* durchschnitt* moyenne* moy media mediaaritmetica valormedio promedio gemiddel* medel* \
    middel* gennemsnit gjennomsnitt keskiarvo srednia prumer atlag ortalama среднее* 平均* median* mediane standarddev* stddev* stdev* std sd \
    standarderror standardabw* stdabw* stabw* ecarttype* desvio* desvpad* desviacion* desv deviazione* devstd standaard* standardavv* standardafv* \
    keskihajonta odchylenie* smerodatna* 標準偏差 varian* coefficientofvar* coeffofvar* coefofvar* coefvar* coefdevar* coeficiente* coefficientdevar* \
    coefficientedivar* variations* cv cov min minimum* minimo minimal* minvalue max maximum* maximo massimo maksimum maximal* maxvalue 最大* 最小* \
    range spannweite amplitude etendue rango sum summe somme soma suma somma total* count anzahl nombre contagem numberof* \
    weibull* characteristicstrength statisti* estatisticas summary resumo";
/// These could as well be specimens' names, so they count only in a row that stands apart.
const SHORT_LABELS: &str = "x s n v ν σ μ dp r m xbar";

fn letters(cell: &Cell) -> String {
    let text = folded(&shortened(&cell.shown(), 60));
    text.split(['(', '[', ':', '=']).next().unwrap_or_default().chars().filter(|c| c.is_alphabetic()).collect()
}

fn is_label(cell: &Cell, labels: &str) -> bool {
    // `M12` and `SD-3` are names; `Mean 69.4` is a label with its value.
    let text = cell.shown();
    let is_name = text.split([' ', ':', '=']).next().is_some_and(|word| word.contains(|c: char| c.is_ascii_digit()));
    if is_name || !cell.is_words() {
        return false;
    }
    let (all, first) = (letters(cell), letters(&Cell::text(text.split(' ').next().unwrap_or_default())));
    let matches = |label: &str| {
        label
            .strip_suffix('*')
            .map_or(all == label || (first == label && label.len() > 3), |stem| all.starts_with(stem))
    };
    labels.split_whitespace().any(matches)
}

/// What kind of name a row has.
#[derive(Debug, Clone, Copy, PartialEq)]
enum Naming {
    Blank,
    Numbered,
    Words,
}

/// A value, and one unit of its last written digit.
#[derive(Debug, Clone, Copy)]
struct Written {
    value: f64,
    resolution: f64,
}

impl Written {
    fn new(value: f64) -> Self {
        let is_whole = |places: &i32| {
            (value * 10f64.powi(*places) - (value * 10f64.powi(*places)).round()).abs()
                < 1e-13 * value.abs() * 10f64.powi(*places)
        };
        Self { value, resolution: 10f64.powi(-(0..12).find(is_whole).unwrap_or(12)) }
    }
}

#[derive(Debug, Clone, Copy, PartialEq)]
enum Statistic {
    Mean,
    /// Standard deviation, variance, coefficient of variation or sum: nothing like a strength.
    Spread,
    /// One that a specimen could well equal.
    Order,
}

#[derive(Debug, Clone, Copy)]
struct Tally {
    count: f64,
    sum: f64,
    squares: f64,
    range: [f64; 2],
    resolution: f64,
}

impl Tally {
    const EMPTY: Self =
        Self { count: 0.0, sum: 0.0, squares: 0.0, range: [f64::INFINITY, f64::NEG_INFINITY], resolution: 1.0 };

    fn with(self, Written { value, resolution }: Written) -> Self {
        let range = [self.range[0].min(value), self.range[1].max(value)];
        Self {
            count: self.count + 1.0,
            sum: self.sum + value,
            squares: self.squares + value * value,
            range,
            resolution: self.resolution.min(resolution),
        }
    }

    fn explains(self, written: Written, median: Option<f64>) -> Option<Statistic> {
        let (n, mean, [low, high]) = (self.count, self.sum / self.count, self.range);
        let deviation = ((self.squares - n * mean * mean).max(0.0) / (n - 1.0)).sqrt();
        let spreads = [deviation, deviation * (1.0 - 1.0 / n).sqrt()]
            .into_iter()
            .flat_map(|s| [s, s * s, s / mean, 100.0 * s / mean, s / n.sqrt()]);
        // The statistic may come from values that had more digits than the file shows.
        let is_near = |statistic: f64| {
            (written.value - statistic).abs() <= 0.51 * written.resolution + 0.6 * self.resolution / n.sqrt()
        };
        match () {
            _ if n < 2.0 => None,
            _ if is_near(mean) => Some(Statistic::Mean),
            _ if !(0.5 * low..=2.0 * high).contains(&written.value) && spreads.chain([self.sum]).any(is_near) => {
                Some(Statistic::Spread)
            }
            _ => {
                [low, high, high - low, n, deviation].into_iter().chain(median).any(is_near).then_some(Statistic::Order)
            }
        }
    }
}

pub struct Sorting {
    /// For each row, why it is no specimen.
    pub reasons: Vec<Option<Reason>>,
    pub doubts: Vec<Phrase>,
}

struct Sorter<'a> {
    table: &'a Table,
    columns: &'a Columns,
    values: Vec<Option<Written>>,
    /// The column of names, and how most rows fill it.
    names: Option<(usize, Naming)>,
}

fn naming(cell: &Cell) -> Naming {
    match cell {
        Cell::Empty => Naming::Blank,
        _ if cell.shown().contains(|c: char| c.is_ascii_digit()) && !cell.shown().contains(['%', '(']) => {
            Naming::Numbered
        }
        _ => Naming::Words,
    }
}

impl Sorter<'_> {
    fn row(&self, index: usize) -> &Row {
        &self.table.rows[index]
    }

    /// The cell that would say "Mean": the first one of words, unless it comes after the value in a numbered row.
    fn label(&self, index: usize) -> Option<&Cell> {
        let first_words = self.row(index).cells.iter().enumerate().find(|(_, cell)| cell.is_words())?;
        let is_remark = first_words.0 > self.columns.value
            && matches!(self.names, Some((_, Naming::Numbered)))
            && !self.is_apart(index);
        (!is_remark).then_some(first_words.1)
    }

    fn is_labelled(&self, index: usize) -> bool {
        self.label(index)
            .is_some_and(|cell| is_label(cell, LABELS) || (self.is_apart(index) && is_label(cell, SHORT_LABELS)))
    }

    /// It is not named as the specimens are.
    fn is_apart(&self, index: usize) -> bool {
        self.names.is_some_and(|(column, usual)| naming(self.row(index).cell(column)) != usual)
    }

    fn is_note(&self, index: usize) -> bool {
        let row = self.row(index);
        let is_sentence = |cell: &Cell| {
            cell.shown().split([' ', ':']).filter(|word| word.contains(char::is_alphabetic)).count() > 1
                || cell.shown().contains(':')
        };
        let is_worded = row.filled().next().is_some_and(|first| {
            !first.shown().starts_with(|c: char| c.is_ascii_digit() || "<>#".contains(c))
                && (is_sentence(first) || row.follows_blank)
        });
        self.values[index].is_none() && is_worded && (self.is_apart(index) || !row.has_number())
    }

    /// Whether the rows from `start` on are a summary of those above, with its notes.
    fn is_tail(&self, start: usize, above: Tally, median: Option<f64>) -> bool {
        let rest = || start..self.values.len();
        let explained = |index: usize| self.values[index].and_then(|written| above.explains(written, median));
        let is_precise = |index: usize| {
            self.values[index].is_some_and(|written| written.resolution < 0.5 * above.resolution && above.count >= 8.0)
        };
        let has = |statistic: Statistic| rest().any(|index| explained(index) == Some(statistic));
        let repeats = |index: usize| {
            rest().any(|other| other != index && self.label(other) == self.label(index) && self.values[other].is_some())
        };
        let is_labelled = |index: usize| self.is_labelled(index) && (explained(index).is_some() || !repeats(index));
        let stands_apart = self.is_apart(start) || (self.names.is_none() && self.row(start).follows_blank);
        let opens = is_labelled(start)
            || self.is_note(start)
            || match explained(start) {
                Some(Statistic::Mean) => {
                    stands_apart || is_precise(start) || has(Statistic::Spread) || rest().count() > 2
                }
                Some(Statistic::Spread) => stands_apart || is_precise(start) || has(Statistic::Mean),
                Some(Statistic::Order) => {
                    stands_apart
                        && (has(Statistic::Mean) || naming(self.label(start).unwrap_or(&Cell::Empty)) == Naming::Words)
                }
                None => false,
            };
        let mut is_summarised = false;
        opens
            && rest().all(|index| {
                is_summarised |= is_labelled(index) || explained(index).is_some();
                let is_odd = self.is_apart(index)
                    || (self.values[index].is_none()
                        && !self.row(index).cell(self.columns.value).shown().starts_with(|c: char| c.is_ascii_digit())
                        && self.names.is_none());
                is_labelled(index) || explained(index).is_some() || self.is_note(index) || (is_summarised && is_odd)
            })
    }
}

/// With `is_end_stated`, no row is set aside for its value alone.
pub fn sort(table: &Table, columns: &Columns, mark: DecimalMark, is_end_stated: bool) -> Result<Sorting, Problem> {
    let count = table.rows.len();
    let values =
        table.rows.iter().map(|row| row.cell(columns.value).readings()?.with(mark).map(Written::new)).collect();
    let name_column = columns.id.or((columns.value > 0).then(|| {
        table.rows[count / 2]
            .cells
            .iter()
            .position(|cell| !cell.is_empty())
            .filter(|&first| first < columns.value)
            .unwrap_or(0)
    }));
    let usual = |column: usize| {
        let head = || table.rows.iter().take(count.div_ceil(2).min(200));
        [Naming::Blank, Naming::Words, Naming::Numbered]
            .into_iter()
            .max_by_key(|kind| head().filter(|row| naming(row.cell(column)) == *kind).count())
            .map(|kind| (column, kind))
    };
    let sorter = Sorter { table, columns, values, names: name_column.and_then(usual) };
    let siblings: Vec<usize> = (0..table.headings.len())
        .filter(|&other| {
            other != columns.value
                && table.headings[other].unit.is_some()
                && table.headings[other].unit == table.headings[columns.value].unit
        })
        .collect();

    let mut sorting = Sorting { reasons: vec![None; count], doubts: Vec::new() };
    let (mut all, mut group, mut kept) = (Tally::EMPTY, Tally::EMPTY, Vec::new());
    let mut median = None;
    for (index, row) in table.rows.iter().enumerate() {
        let is_near_end = !is_end_stated && count - index <= LONGEST_TAIL && all.count >= 3.0;
        if is_near_end {
            let in_order = if kept.len() <= 10_000 { sorted(kept.iter().copied()) } else { Vec::new() };
            median = in_order.get(in_order.len() / 2).map(|upper| (upper + in_order[(in_order.len() - 1) / 2]) / 2.0);
        }
        if is_near_end && sorter.is_tail(index, all, median) {
            for rest in index..count {
                sorting.reasons[rest] = Some(if sorter.values[rest].is_some() || sorter.is_labelled(rest) {
                    Reason::Summary
                } else {
                    Reason::Note
                });
            }
            if sorter.is_note(index)
                && !sorter.is_labelled(index)
                && !row.follows_blank
                && !row.cell(columns.value).is_empty()
            {
                let (number, text) = (row.number, row.excerpt());
                sorting.doubts.push(phrase!(
                    "row {number}, “{text}”, was taken for a note, not a specimen",
                    "a linha {number}, “{text}”, foi tomada como nota, não como corpo de prova"
                ));
            }
            break;
        }
        let follows_summary = index > 0 && sorting.reasons[index - 1] == Some(Reason::Summary);
        let explained =
            sorter.values[index].and_then(|written| group.explains(written, None).or(all.explains(written, None)));
        let is_labelled = sorter.is_labelled(index);
        let reason = match () {
            _ if table.header.iter().any(|header| header.cells == row.cells) => Some(Reason::RepeatedHeading),
            _ if is_labelled
                && (explained.is_some()
                    || sorter.values[index].is_none() && sorter.label(index) != Some(row.cell(columns.value))) =>
            {
                Some(Reason::Summary)
            }
            _ if is_labelled && sorter.is_apart(index) && (follows_summary || all.count == 0.0) => {
                Some(Reason::Summary)
            }
            _ if sorter.is_apart(index)
                && !is_end_stated
                && explained.is_some_and(|statistic| follows_summary || statistic != Statistic::Order)
                && sorter.label(index).is_some() =>
            {
                Some(Reason::Summary)
            }
            _ if row.cell(columns.value).is_empty() && siblings.iter().any(|&other| row.cell(other).is_number()) => {
                Some(Reason::NoValue)
            }
            _ => None,
        };
        if reason.is_some() {
            sorting.reasons[index] = reason;
            continue;
        }
        let Some(written) = sorter.values[index] else { continue };
        let is_stray = index + 1 == count
            && matches!(sorter.names, Some((column, Naming::Numbered)) if naming(row.cell(column)) == Naming::Words);
        if !is_end_stated && (is_labelled || is_stray) {
            let message = format!(
                "the row named {} is unlike the specimens, but its value is no statistic of theirs",
                quoted(&sorter.label(index).map(Cell::shown).unwrap_or_default())
            );
            return Err(table.source.locate(
                Problem::new(
                    message,
                    "set `last_row` to the row of the last specimen; the rows down to it then count as specimens",
                ),
                row,
            ));
        }
        if !is_end_stated
            && index + 1 == count
            && all.count >= 5.0
            && sorter.names.is_none()
            && matches!(explained, Some(Statistic::Mean | Statistic::Spread))
        {
            let number = row.number;
            sorting.doubts.push(phrase!(
                "row {number} was taken for a specimen, but its value equals a statistic of the rows above; set `last_row` to settle it",
                "a linha {number} foi tomada como corpo de prova, mas o valor é igual a uma estatística das linhas acima; defina `last_row`"
            ));
        }
        group = if follows_summary { Tally::EMPTY } else { group }.with(written);
        all = all.with(written);
        kept.push(written.value);
    }
    Ok(sorting)
}
