//! A list pasted from running text: `The strengths were 212, 245 and 224 MPa.`

use super::grid::Cell;

const ANDS: [&str; 6] = ["and", "&", "e", "y", "et", "und"];
/// What a lead-in ends with, so that a number in it is not taken for the first value.
const OPENINGS: [&str; 10] = [":", "=", " were", " are", " foram", " são", " waren", " betrugen", " fueron", " sont"];
const LONGEST: usize = 1 << 16;

pub struct Sentence {
    /// The text with no lead-in, and the list's own separator in place of the last "and". Its lines keep their numbers.
    pub list: String,
    lead_in: Option<(usize, String)>,
}

fn is_value(piece: &str) -> bool {
    piece.trim().is_empty() || Cell::text(piece).without_punctuation().is_number()
}

/// `text` with `separator` in place of an "and" before its last value.
fn without_and(text: &str, separator: &str) -> Option<String> {
    ANDS.into_iter().find_map(|and| {
        let is_a_word = |at: usize| {
            text[..at].ends_with(char::is_whitespace) && text[at + and.len()..].starts_with(char::is_whitespace)
        };
        let (at, _) = text.rmatch_indices(and).find(|(at, _)| is_a_word(*at))?;
        let last = text[at + and.len()..].trim();
        let before = text[..at].trim_end().trim_end_matches([',', ';']);
        (!last.is_empty() && is_value(last)).then(|| format!("{before}{} {last}\n", separator.trim()))
    })
}

impl Sentence {
    /// `None` unless the text ends in a list that has a lead-in or an "and".
    pub fn find(text: &str) -> Option<Self> {
        let separator =
            [";", ", "].into_iter().filter(|_| text.len() < LONGEST).find(|separator| text.contains(separator))?;
        let rewritten = without_and(text, separator);
        let mut lines: Vec<&str> = rewritten.as_deref().unwrap_or(text).lines().collect();
        let is_list = |line: &str| line.trim_end().trim_end_matches(',').split(separator).all(is_value);
        let start = lines.iter().rposition(|line| !is_list(line));
        let lead_in = start.and_then(|index| {
            let line = lines[index];
            let end = OPENINGS.into_iter().filter_map(|opening| Some(line.rfind(opening)? + opening.len())).max()?;
            let (words, values) = line.split_at(end);
            (is_list(values) && values.split(separator).count() >= 3).then_some((index, words, values))
        });
        if let Some((index, _, values)) = lead_in {
            lines[index] = values.trim_start();
        }
        let ends_with_and = rewritten.is_some() && start.is_none_or(|index| index + 1 < lines.len());
        (lead_in.is_some() || ends_with_and).then(|| Self {
            list: lines.join("\n"),
            lead_in: lead_in.map(|(index, words, _)| (index + 1, words.trim_end_matches([':', '=']).to_owned())),
        })
    }

    /// The words before the first value, if they are on this line. They serve as its heading.
    pub fn lead_in_on(&self, line: usize) -> Option<&str> {
        self.lead_in.as_ref().filter(|(own, _)| *own == line).map(|(_, words)| words.as_str())
    }
}
