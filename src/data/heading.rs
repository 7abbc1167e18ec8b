//! A column's heading: its name and its unit.

use super::vocabulary;
use crate::text::{folded, shortened};
use crate::units::{Dimension, Unit};

#[derive(Debug, Clone, Default)]
pub struct Heading {
    /// As the file has it.
    pub text: String,
    /// Without the unit, in the form in which names are compared.
    pub name: String,
    pub unit: Option<Unit>,
    pub obscurity: Option<Obscurity>,
    /// What the row of units says, if it is no unit that is known here, such as `°C`.
    pub unknown_unit: String,
    /// Where it stands in two rows, the name in each.
    pub halves: Vec<Heading>,
}

/// Why the unit that a heading seems to state cannot be taken.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Obscurity {
    UnknownUnit,
    Multiplier,
    /// The row of units gives another.
    Conflict,
}

fn comparable(name: &str) -> String {
    folded(&name.replace('_', " ")).trim_matches([' ', ',', '/', ':', '-']).to_owned()
}

fn unit(text: &str) -> Option<Unit> {
    let text = text.trim().replace("_per_", "/").replace("_mm2", "/mm2");
    Unit::parse(text.strip_prefix("in ").or_else(|| text.strip_prefix("em ")).unwrap_or(&text))
}

/// The usual ends of a heading such as `temperature_C`.
fn is_symbol(text: &str) -> bool {
    ["c", "k", "f", "degc", "degf", "deg c", "oc", "s", "min", "h", "d", "%", "pct"].contains(&text)
}

/// The unit in a cell of a row of units.
pub fn bare_unit(text: &str) -> Option<Unit> {
    unit(text.strip_prefix(['(', '[']).and_then(|inner| inner.strip_suffix([')', ']'])).unwrap_or(text))
}

impl Heading {
    pub fn new(text: &str) -> Self {
        let text = shortened(text, 200).replace('（', "(").replace('）', ")");
        let bracketed =
            |(open, _): (usize, &str)| Some((open, &text[open + 1..open + 1 + text[open + 1..].find([')', ']'])?]));
        let brackets: Vec<(usize, &str)> = text.match_indices(['(', '[']).filter_map(bracketed).collect();
        let in_brackets = brackets.iter().rev().find_map(|&(open, inner)| {
            Some((format!("{}{}", &text[..open], &text[open + inner.len() + 2..]), unit(inner)?))
        });
        let as_suffix = || {
            let splits =
                text.match_indices([' ', '_', '/', ',', '-']).filter(|(at, _)| !text[at + 1..].contains([')', ']']));
            // `Height h` and `Specimen A` do not end in units of time.
            splits
                .filter_map(|(at, _)| Some((text[..at].to_owned(), unit(&text[at + 1..])?)))
                .find(|(_, unit)| unit.dimension != Dimension::Time)
        };
        let alone = || unit(&text).filter(|unit| unit.dimension == Dimension::Stress).map(|unit| (String::new(), unit));
        // `Test bar` is a specimen.
        let is_meant = |(name, unit): &(String, Unit)| {
            !unit.symbol.eq_ignore_ascii_case("bar")
                || ["pres", "druck", "burst"].iter().any(|stem| folded(name).contains(stem))
        };
        let (name, unit) = in_brackets
            .or_else(|| alone().or_else(as_suffix).filter(is_meant))
            .map_or((text.clone(), None), |(name, unit)| (name, Some(unit)));
        let has_multiplier = ["10^", "x10", "×10", "× 10", "x 10", "10³", "1e3"].iter().any(|sign| name.contains(sign));
        let is_like_a_unit = |inner: &str| {
            ["pa", "psi", "kg", "n/"].iter().any(|sign| {
                inner.len() < 14
                    && inner.to_lowercase().split(' ').any(|word| {
                        word.starts_with(sign) && word.len() < 4 || word.ends_with(sign) || word.contains('/')
                    })
            })
        };
        let is_unknown = unit.is_none() && brackets.iter().any(|(_, inner)| is_like_a_unit(inner));
        let obscurity =
            has_multiplier.then_some(Obscurity::Multiplier).or(is_unknown.then_some(Obscurity::UnknownUnit));
        Self { name: comparable(&name), text, unit, obscurity, ..Self::default() }
    }

    /// Text that is to be searched for words, and has no unit.
    pub fn of_words(text: &str) -> Self {
        Self { text: text.to_owned(), name: comparable(&shortened(text, 200)), ..Self::default() }
    }

    pub fn has_dimension(&self, dimension: Dimension) -> bool {
        self.unit.as_ref().is_some_and(|unit| unit.dimension == dimension)
    }

    pub fn is_exactly(&self, wanted: &str) -> bool {
        comparable(&self.text) == comparable(wanted)
    }

    pub fn is_named(&self, wanted: &Heading) -> bool {
        let same_unit = wanted.unit.as_ref().is_none_or(|unit| self.unit.as_ref().is_none_or(|own| own.same_as(unit)));
        !self.name.is_empty() && (self.name == comparable(&wanted.text) || (self.name == wanted.name && same_unit))
    }

    /// Whether `wanted` is its name without a unit that is not known here, as in `Temperature (°C)` or `Time_s`; or is
    /// the name in one of its two rows.
    pub fn is_loosely_named(&self, wanted: &Heading) -> bool {
        let is_only_a_unit = |rest: &str| {
            rest.trim_start().starts_with(['(', '[', '/', ',', '°'])
                || (rest.starts_with(' ') && is_symbol(rest.trim()))
        };
        let rest = self.name.strip_prefix(&wanted.name).filter(|_| !wanted.name.is_empty() && wanted.unit.is_none());
        rest.is_some_and(is_only_a_unit)
            || self.halves.iter().any(|half| half.is_named(wanted) || half.is_loosely_named(wanted))
    }

    /// Whether the name has a word of a list in [`vocabulary`].
    pub fn has_word(&self, list: &str) -> bool {
        let words = || self.name.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty());
        list.split_whitespace().any(|known| match (known.strip_prefix('*'), known.strip_suffix('*')) {
            (Some(_), Some(_)) => self.name.contains(&folded(known.trim_matches('*'))),
            (Some(end), None) => words().any(|word| word.ends_with(end)),
            (None, Some(start)) => words().any(|word| word.starts_with(start)),
            (None, None) => words().any(|word| word == known),
        })
    }

    /// A modulus, a hardness or a residual stress.
    pub fn is_other_property(&self) -> bool {
        let is_named_so = self.has_word(vocabulary::OTHER_PROPERTY) || self.is_any_of(vocabulary::SYMBOLS_OF_MODULI);
        let is_residual_stress = self.has_word("res residual") && self.has_word("*σ* sigma*");
        is_residual_stress || (is_named_so && !self.has_word(vocabulary::STRENGTH) && !self.has_word("*bruch*"))
    }

    /// Whether the name is one of the space-separated `names`.
    pub fn is_any_of(&self, names: &str) -> bool {
        names.split(' ').any(|name| self.name.trim_end_matches('.').replace(' ', "_") == name)
    }

    pub fn mentions(&self, stems: &str) -> bool {
        stems.split(' ').any(|stem| self.name.contains(stem))
    }
}
