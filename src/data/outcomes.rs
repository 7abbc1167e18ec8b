//! Whether a specimen broke. A word says so by itself; a yes or a no needs the key and the heading to agree.

use super::grid::Cell;
use super::heading::Heading;
use super::table::Table;
use super::vocabulary::{FRACTURE, NEGATION, SURVIVAL, VALIDITY};
use crate::error::Problem;
use crate::text::{folded, quoted};
use crate::units::number::DecimalMark;

const YES: &str = "1 true t yes y sim s si ja j oui wahr vrai verdadeiro verdadero да ○ 〇 有 是";
/// A yes, among blanks.
const TICK: &str = "x * + ✓ ✔";
const NO: &str = "0 false no n nao nein non falsch faux falso нет × 無 无 否";
const SURVIVED: &str = "censored censurado censure zensiert rightcensored suspended suspension runout survived survivor survival unbroken unfailed \
    notbroken notfailed nofailure nofracture nobreak didnotbreak didnotfail durchlaufer uberlebt keinbruch nichtgebrochen sobreviveu naorompeu sobrevivio";
const BROKE: &str = "failed fail failure broke broken break fracture fractured ruptured uncensored rompeu rompido falha falhou fraturou bruch gebrochen rompu";
/// These could mean something else in a column that is not known to hold outcomes.
const SURVIVED_IN_SHORT: &str = "c right susp ro intact pass passed";
const BROKE_IN_SHORT: &str = "f exact";

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Mark {
    Survived { is_in_full: bool },
    Broke { is_in_full: bool },
    Yes,
    Tick,
    No,
    Blank,
}

impl Mark {
    pub fn of(cell: &Cell) -> Option<Self> {
        let word = match cell.rough_value(DecimalMark::Point) {
            Some(number) => number.to_string(),
            None => folded(&cell.shown()).replace([' ', '-', '–', '_'], ""),
        };
        let marks = [
            (SURVIVED, Self::Survived { is_in_full: true }),
            (BROKE, Self::Broke { is_in_full: true }),
            (SURVIVED_IN_SHORT, Self::Survived { is_in_full: false }),
            (BROKE_IN_SHORT, Self::Broke { is_in_full: false }),
            (YES, Self::Yes),
            (TICK, Self::Tick),
            (NO, Self::No),
        ];
        let known = || marks.into_iter().find(|(words, _)| words.split_whitespace().any(|known| known == word));
        if word.is_empty() {
            Some(Self::Blank)
        } else {
            known().map(|(_, mark)| mark).or_else(|| Self::of_phrase(cell))
        }
    }

    /// Such as `Break detected` or `Load limit`.
    fn of_phrase(cell: &Cell) -> Option<Self> {
        let phrase = Some(cell).filter(|cell| cell.is_words()).map(|cell| Heading::of_words(&cell.shown()))?;
        match Sense::of(&phrase) {
            _ if phrase.has_word(VALIDITY) => None,
            Some(Sense::Broke) => Some(Self::Broke { is_in_full: false }),
            Some(Sense::Survived) => Some(Self::Survived { is_in_full: false }),
            None => (phrase.has_word("limit* stopped") && !phrase.has_word(FRACTURE))
                .then_some(Self::Survived { is_in_full: false }),
        }
    }
}

/// What a yes means.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Sense {
    Survived,
    Broke,
}

impl Sense {
    /// `None` if the heading does not say, or says both.
    pub fn of(heading: &Heading) -> Option<Self> {
        let says_survived = heading.has_word(SURVIVAL) || heading.name.contains("run out");
        let says_broke = heading.has_word(FRACTURE) && !heading.has_word("unbroken unfailed");
        let is_opposite = heading.has_word(NEGATION) != heading.has_word("uncensored");
        match (says_survived, says_broke, is_opposite) {
            // As in `status (0 = failed)`.
            _ if heading.text.contains('0') => None,
            (true, false, false) | (false, true, true) => Some(Self::Survived),
            (false, true, false) | (true, false, true) => Some(Self::Broke),
            (true, true, _) | (false, false, _) => None,
        }
    }

    pub fn key(self) -> &'static str {
        match self {
            Self::Survived => "censored",
            Self::Broke => "broke",
        }
    }
}

/// A column of outcomes, with what its key says that a yes means.
pub struct Outcomes {
    pub column: usize,
    sense: Sense,
    /// It has no cell that says no, so a blank one does.
    is_ticked: bool,
    /// The heading, or the choice of `broke`, shows that the user knows which is which.
    is_explained: bool,
    /// A yes or a no has been read without that.
    pub is_in_doubt: bool,
}

impl Outcomes {
    /// Refuses a key that means the opposite of the heading.
    pub fn new(table: &Table, column: usize, sense: Sense) -> Result<Self, Problem> {
        let marks = || table.rows.iter().map(|row| Mark::of(row.cell(column)));
        let own = Sense::of(table.heading(column));
        if let Some(own) = own
            .filter(|own| *own != sense && marks().any(|mark| matches!(mark, Some(Mark::Yes | Mark::Tick | Mark::No))))
        {
            let meaning = match own {
                Sense::Broke => "a fracture",
                Sense::Survived => "a survivor",
            };
            return Err(Problem::new(
                format!(
                    "in column {} a yes would mean {meaning}, the opposite of `{}`",
                    quoted(&table.title_of(column)),
                    sense.key()
                ),
                format!("write `{}: {}` in its place", own.key(), table.key_of(column)),
            ));
        }
        let is_ticked =
            sense == Sense::Broke && marks().all(|mark| matches!(mark, Some(Mark::Yes | Mark::Tick | Mark::Blank)));
        Ok(Self { column, sense, is_ticked, is_explained: own.is_some() || sense == Sense::Broke, is_in_doubt: false })
    }

    pub fn is_censored(&mut self, cell: &Cell, table: &Table) -> Result<bool, Problem> {
        let title = || quoted(&table.title_of(self.column));
        let is_yes = match Mark::of(cell) {
            Some(Mark::Survived { .. }) => return Ok(true),
            Some(Mark::Broke { .. }) => return Ok(false),
            Some(Mark::Yes | Mark::Tick) => true,
            Some(Mark::No) => false,
            // A blank among words for survivors is a fracture, whatever the heading.
            Some(Mark::Blank) if self.sense == Sense::Survived => return Ok(false),
            Some(Mark::Blank) if self.is_ticked => false,
            Some(Mark::Blank) | None => {
                let what = if cell.is_empty() { "an empty cell".into() } else { quoted(&cell.shown()) };
                let message = format!("{what} in column {} does not say whether the specimen broke", title());
                return Err(Problem::new(message, "write `failed` or `survived` there"));
            }
        };
        self.is_in_doubt |= !self.is_explained;
        Ok(is_yes == (self.sense == Sense::Survived))
    }
}

/// Whether a cell says, under its heading, that the specimen did not break.
pub fn is_survivor(cell: &Cell, heading: &Heading) -> bool {
    match (Mark::of(cell), Sense::of(heading).filter(|_| !heading.has_word(VALIDITY))) {
        // One letter could be anything.
        (Some(Mark::Survived { .. }), _) => cell.shown().len() > 2,
        (Some(Mark::Yes | Mark::Tick), Some(Sense::Survived)) | (Some(Mark::No), Some(Sense::Broke)) => true,
        (Some(Mark::Yes | Mark::Tick | Mark::No | Mark::Broke { .. } | Mark::Blank) | None, _) => false,
    }
}

/// Whether a column says in full words, of every specimen, whether it broke, and some did not.
pub fn is_in_words(table: &Table, column: usize) -> bool {
    const SURVIVOR: Option<Mark> = Some(Mark::Survived { is_in_full: true });
    const FRACTURED: Option<Mark> = Some(Mark::Broke { is_in_full: true });
    // The rows of a summary have none.
    let filled = || table.rows.iter().map(|row| row.cell(column)).take_while(|cell| !cell.is_empty()).map(Mark::of);
    let after = |count: usize| table.rows[count..].iter().all(|row| row.cell(column).is_empty());
    filled().all(|mark| [SURVIVOR, FRACTURED].contains(&mark))
        && [SURVIVOR, FRACTURED].iter().all(|wanted| filled().any(|mark| mark == *wanted))
        && after(filled().count())
}
