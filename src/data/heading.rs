//! A column's heading: its name and its unit.

use crate::text::{folded, shortened};
use crate::units::{Dimension, Unit};

#[derive(Debug, Clone, Default)]
pub struct Heading {
    /// As the file has it.
    pub text: String,
    /// Without the unit, in the form in which names are compared.
    pub name: String,
    pub unit: Option<Unit>,
    /// It seems to state a unit or a multiplier that is not understood.
    pub is_obscure: bool,
}

fn comparable(name: &str) -> String {
    folded(&name.replace('_', " ")).trim_matches([' ', ',', '/', ':', '-']).to_owned()
}

fn unit(text: &str) -> Option<Unit> {
    let text = text.trim().replace("_per_", "/").replace("_mm2", "/mm2");
    Unit::parse(text.strip_prefix("in ").or_else(|| text.strip_prefix("em ")).unwrap_or(&text))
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
        let is_obscure = has_multiplier || (unit.is_none() && brackets.iter().any(|(_, inner)| is_like_a_unit(inner)));
        Self { name: comparable(&name), text, unit, is_obscure }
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

    /// Whether the name is one of the space-separated `names`.
    pub fn is_any_of(&self, names: &str) -> bool {
        names.split(' ').any(|name| self.name.trim_end_matches('.').replace(' ', "_") == name)
    }

    pub fn mentions(&self, stems: &str) -> bool {
        stems.split(' ').any(|stem| self.name.contains(stem))
    }
}
