//! An Abaqus field report, as a plain table.

use super::dialect::Separator;
use super::grid::{Cell, Grid, Medium, Row};
use crate::encoding::{Decoded, decode};
use crate::error::Problem;
use crate::text::quoted;

/// Rows that sum up a block.
const SUMMARIES: [&str; 4] = ["Minimum", "Maximum", "At", "Total"];
/// Headings of two words.
const JOINED: [[&str; 2]; 4] =
    [["Element Label", "Element"], ["Node Label", "Node"], ["Int Pt", "Point"], ["Section Pt", "Section"]];

pub fn is_report(bytes: &[u8]) -> bool {
    const OPENING: usize = 400;
    // Without its zeros, UTF-16 is plain here.
    let opening: Vec<u8> = bytes.iter().take(2 * OPENING).copied().filter(|byte| *byte != 0).collect();
    memchr::memmem::find(&opening, b"Field Output Report").is_some()
}

fn refuse(line: usize, message: impl Into<String>) -> Problem {
    let hint =
        "write one report of S and EVOL at the centroids, or of S and IVOL at the integration points, for one frame";
    Problem::new(message, hint).on_line(line)
}

fn headings(line: &str) -> Vec<String> {
    let line = JOINED.iter().fold(line.to_owned(), |line, [long, short]| line.replace(long, short));
    line.split_whitespace().map(str::to_owned).collect()
}

/// A block's totals show whether any of its rows was lost.
fn check_total(line: usize, totals: &[&str], rows: &[Vec<f64>]) -> Result<(), Problem> {
    let labels = rows.first().map_or(0, |row| row.len().saturating_sub(totals.len()));
    let columns = totals.iter().filter_map(|total| total.parse::<f64>().ok()).enumerate();
    for (column, total) in columns {
        let values = || rows.iter().filter_map(|row| row.get(labels + column));
        if (values().sum::<f64>() - total).abs() > 1e-3 * values().map(|value| value.abs()).sum::<f64>() {
            return Err(refuse(line, "the rows do not add up to this total, so some are missing"));
        }
    }
    Ok(())
}

/// The rows of every part and region, under one row of headings.
pub fn read(bytes: &[u8]) -> Result<Grid, Problem> {
    let Decoded { text, encoding } = decode(bytes, None)?;
    let mut grid = Grid::new(Medium::Text { encoding, separator: Separator::Space });
    let mut titles: Option<Vec<String>> = None;
    let mut block: Option<Vec<Vec<f64>>> = None;
    let mut frames = 0;
    for (line, content) in (1..).zip(text.lines()) {
        let words: Vec<&str> = content.split_whitespace().collect();
        let Some(&first) = words.first() else { continue };
        frames += usize::from(first == "Frame:");
        if frames > 1 {
            return Err(refuse(line, "the report holds more than one frame, and a table is one state"));
        }
        if words.contains(&"Label") && !content.contains("sorted by") {
            let own = headings(content);
            if own.iter().any(|title| title == "Point") && !own.iter().any(|title| title == "IVOL") {
                return Err(refuse(
                    line,
                    "the stresses are at integration points, and their volumes, IVOL, are not given",
                ));
            }
            if titles.is_none() {
                grid.push(Row::new(line, own.iter().map(|title| Cell::text(title)).collect()))?;
            }
            if *titles.get_or_insert_with(|| own.clone()) != own {
                return Err(refuse(line, "these columns are not those of the first block"));
            }
            block = Some(Vec::new());
        } else if let Some((rows, titles)) = block.as_mut().zip(titles.as_ref()) {
            if first == "Total" {
                check_total(line, &words[1..], rows)?;
            } else if first.parse::<u64>().is_ok() {
                let number =
                    |word: &&str| word.parse().map_err(|_| refuse(line, format!("{} is not a number", quoted(word))));
                let values = words.iter().map(number).collect::<Result<Vec<f64>, _>>()?;
                if values.len() != titles.len() {
                    return Err(refuse(
                        line,
                        format!("this row has {} values under {} headings", values.len(), titles.len()),
                    ));
                }
                grid.push(Row::new(line, values.iter().copied().map(Cell::Number).collect()))?;
                rows.push(values);
            } else if !SUMMARIES.contains(&first)
                && !first.starts_with(['@', '-'])
                && words.iter().skip(1).any(|word| word.contains('.') && word.parse::<f64>().is_ok())
            {
                return Err(refuse(line, format!("{} is not an element's label", quoted(first))));
            }
        }
    }
    Ok(grid)
}
