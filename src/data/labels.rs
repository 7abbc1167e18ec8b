//! Cells of words: whether a specimen broke, and the labels of origins and batches.

use std::collections::HashMap;
use std::sync::Arc;

use super::grid::Cell;
use super::table::Table;
use crate::error::Problem;
use crate::text::{folded, quoted};
use crate::units::number::parse_typed;

pub fn is_censored(cell: &Cell, table: &Table, column: usize) -> Result<bool, Problem> {
    const YES: &str = "1 true t yes y x * + sim s si ja j oui wahr vrai verdadeiro verdadero";
    const NO: &str = "0 false no n nao nein non falsch faux falso - –";
    const SURVIVED: &str = "c censored censurado censure zensiert right rightcensored suspended suspension susp runout ro survived survivor unbroken intact";
    const BROKE: &str = "f failed fail failure broke broken fracture fractured uncensored exact rompeu rompido falha falhou bruch gebrochen";
    let word = match cell.readings().and_then(|both| both.point.or(both.comma)) {
        Some(number) => number.to_string(),
        None => Some(folded(&cell.shown()).replace([' ', '-', '_'], ""))
            .filter(|word| !word.is_empty())
            .unwrap_or("-".into()),
    };
    let is_in = |words: &str| words.split(' ').any(|known| known == word);
    let title = || quoted(&table.title_of(column));
    match () {
        _ if is_in(SURVIVED) || is_in(BROKE) => Ok(is_in(SURVIVED)),
        _ if table.headings[column].mentions("fail broke fractur event bruch") => Err(Problem::new(
            format!("in column {} a yes would mean a fracture, the opposite of censored", title()),
            "write `failed` or `survived` in each row, or invert the column and name it `censored`",
        )),
        _ if is_in(YES) || is_in(NO) => Ok(is_in(YES)),
        _ => Err(Problem::new(
            format!("{} in column {} does not say whether the specimen broke", quoted(&cell.shown()), title()),
            "write 1, yes or `censored` for a survivor, and 0, no or nothing for a fracture",
        )),
    }
}

/// As words without regard to case, or as numbers.
pub fn matches(cell: &Cell, wanted: &str) -> bool {
    let is_equal = |value: f64| parse_typed(wanted).is_ok_and(|wanted| (value - wanted).abs() <= 1e-9 * wanted.abs());
    folded(&cell.shown()) == folded(wanted)
        || cell.readings().is_some_and(|both| [both.point, both.comma].into_iter().flatten().any(is_equal))
}

/// Labels without regard to case.
#[derive(Default)]
pub struct Labels(HashMap<String, Arc<str>>);

impl Labels {
    pub fn of(&mut self, cell: &Cell, blanks: &[&str]) -> Option<Arc<str>> {
        let key = Some(folded(&cell.shown())).filter(|key| !key.is_empty() && !blanks.contains(&key.as_str()))?;
        Some(self.0.entry(key).or_insert_with(|| cell.shown().into()).clone())
    }
}
