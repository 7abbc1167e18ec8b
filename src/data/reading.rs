//! The record of how a file was read, for the results and the report's appendix.

use serde::Serialize;

use super::grid::Row;
use super::request::Separator;
use crate::text::{Phrase, phrase};

#[derive(Debug, Clone, PartialEq, Serialize)]
#[serde(rename_all = "snake_case", tag = "reason", content = "statement")]
pub enum Reason {
    AboveTable,
    Comment,
    RepeatedHeading,
    Summary,
    Note,
    NoValue,
    BelowLastRow,
    OtherSeries,
    ZeroCount,
    Excluded(String),
}

impl Reason {
    pub fn phrase(&self) -> Phrase {
        match self {
            Self::AboveTable => phrase!("above the table", "acima da tabela"),
            Self::Comment => phrase!("a comment", "comentário"),
            Self::RepeatedHeading => phrase!("the headings again", "cabeçalho repetido"),
            Self::Summary => phrase!("a summary statistic", "estatística de resumo"),
            Self::Note => phrase!("a note under the table", "nota abaixo da tabela"),
            Self::NoValue => phrase!("no value in this column", "sem valor nesta coluna"),
            Self::BelowLastRow => phrase!("below the stated last row", "abaixo da última linha indicada"),
            Self::OtherSeries => phrase!("outside the stated selection", "fora da seleção indicada"),
            Self::ZeroCount => phrase!("a count of zero", "contagem zero"),
            Self::Excluded(reason) => phrase!("excluded: {reason}", "excluído: {reason}"),
        }
    }
}

/// Row numbers as inclusive ranges.
#[derive(Debug, Clone, Default, Serialize)]
pub struct Ranges(pub Vec<[usize; 2]>);

impl Ranges {
    pub fn add(&mut self, number: usize) {
        match self.0.last_mut() {
            Some([_, last]) if (*last..=*last + 1).contains(&number) => *last = number,
            _ => self.0.push([number; 2]),
        }
    }
}

#[derive(Debug, Clone, Serialize)]
pub struct Omission {
    pub rows: Ranges,
    #[serde(flatten)]
    pub reason: Reason,
    /// What the row says, if it stands alone here.
    pub text: Option<String>,
}

#[derive(Debug, Clone, Default, Serialize)]
pub struct LeftOut(pub Vec<Omission>);

impl LeftOut {
    /// Beyond this many entries, rows with one reason share an entry.
    const ITEMISED: usize = 40;

    pub fn add(&mut self, row: &Row, reason: Reason) {
        let is_routine = matches!(reason, Reason::OtherSeries | Reason::NoValue | Reason::ZeroCount);
        let shares = is_routine || (self.0.len() >= Self::ITEMISED && !matches!(reason, Reason::Excluded(_)));
        match self.0.iter_mut().find(|omission| shares && omission.reason == reason && omission.text.is_none()) {
            Some(omission) => omission.rows.add(row.number),
            None => self.0.push(Omission {
                rows: Ranges(vec![[row.number; 2]]),
                reason,
                text: (!shares).then(|| row.excerpt()),
            }),
        }
    }
}

#[derive(Debug, Clone, Serialize)]
pub struct Reading {
    /// `None` for values in the spec.
    pub file: Option<String>,
    pub sheet: Option<String>,
    pub encoding: Option<&'static str>,
    pub separator: Option<Separator>,
    /// `point` or `comma`
    pub decimal: &'static str,
    pub header_row: Option<usize>,
    pub column: String,
    pub unit: String,
    pub is_load: bool,
    /// Each role or dimension, with the column that gave it.
    pub other_columns: indexmap::IndexMap<String, String>,
    pub selection: indexmap::IndexMap<String, Vec<String>>,
    pub rows_used: Ranges,
    pub left_out: LeftOut,
}
