//! Text for a terminal. Colour is dropped wherever the output is not one.

use std::io::{ErrorKind, Write};

use anstyle::AnsiColor;

use crate::choice::Choice;
use crate::error::{Error, Result};
use crate::language::Language;
use crate::results::{Finding, Results};
use crate::text::printable;
use crate::units::display::{Round, rounded};
use crate::units::number::lower_superscripts;

fn coloured(colour: AnsiColor, text: &str) -> String {
    let style = colour.on_default().bold();
    format!("{style}{text}{style:#}")
}

pub fn good(text: &str) -> String {
    coloured(AnsiColor::Green, text)
}

pub fn bad(text: &str) -> String {
    coloured(AnsiColor::Red, text)
}

pub fn without_colour(text: &str) -> String {
    anstream::adapter::strip_str(text).to_string()
}

/// A reader that has gone away, as `head` does, is no fault.
pub fn print(text: &str) -> Result<()> {
    let mut out = anstream::stdout();
    match out.write_all(text.as_bytes()).and_then(|()| out.flush()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => Err(Error::new(
            format!("cannot write to standard output: {error}"),
            "check the free space where it is sent",
        )),
        _ => Ok(()),
    }
}

pub fn complain(text: &str) {
    // There is nowhere left to report a failure here.
    _ = anstream::stderr().write_all(text.as_bytes());
}

pub fn show_error(error: &Error) {
    let line = |line: &str| {
        line.strip_prefix("error:").map_or_else(|| format!("{line}\n"), |rest| format!("{}{rest}\n", bad("error:")))
    };
    complain(&error.to_string().lines().map(line).collect::<String>());
}

/// A formatted number in a form that can be searched for and pasted.
pub fn plain(text: &str) -> String {
    let text = Language::ENGLISH.localise(text).replace('\u{a0}', " ").replace('−', "-");
    match text.split_once(" × 10") {
        Some((mantissa, rest)) => format!("{mantissa}e{}", lower_superscripts(rest).replacen('^', "", 1)),
        None => text,
    }
}

pub fn finding_line(finding: &Finding) -> String {
    let waiver = finding.waiver.as_ref().map(|reason| format!(" Waived: {reason}")).unwrap_or_default();
    printable(&format!("{}: {}{waiver}", finding.code.key(), finding.message.replace('\u{a0}', " "))) + "\n"
}

/// `spec` is named in a run of many.
pub fn warning(spec: Option<&str>, text: &str) -> String {
    format!(
        "{} {}{text}",
        coloured(AnsiColor::Yellow, "warning:"),
        spec.map(|spec| format!("{spec}: ")).unwrap_or_default()
    )
}

pub fn warnings(results: &Results, spec: Option<&str>) -> String {
    let line = |finding: &Finding| match finding.waiver {
        None => warning(spec, &finding_line(finding)),
        Some(_) => {
            format!("note: {}{}", spec.map(|spec| format!("{spec}: ")).unwrap_or_default(), finding_line(finding))
        }
    };
    results.findings.iter().map(line).collect()
}

pub fn conditional(text: &str) -> String {
    coloured(AnsiColor::Yellow, text)
}

pub fn interval(ends: [f64; 2]) -> String {
    format!("{} to {}", plain(&rounded(ends[0], 4, Round::Down)), plain(&rounded(ends[1], 4, Round::Up)))
}

pub fn aligned(rows: Vec<(String, String)>) -> String {
    let width = rows.iter().map(|(name, _)| name.chars().count()).max().unwrap_or(0);
    rows.iter().map(|(name, value)| format!("  {name:width$}  {value}\n")).collect()
}
