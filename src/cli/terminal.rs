//! Text for a terminal. Colour is dropped wherever the output is not one.

use std::io::{ErrorKind, Write};
use std::path::Path;

use anstyle::AnsiColor;

use crate::error::{Error, Result};
use crate::reliability::Bounded;
use crate::text::{Language, printable};
use crate::units::display::{Round, percent, risk, rounded, significant, stated, stated_percent};
use crate::units::number::lower_superscripts;
use crate::units::{Dimension, StressRate};
use crate::{Analysis, Finding, Verdict};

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
    let text = Language::English.localise(text).replace('\u{a0}', " ").replace('−', "-");
    match text.split_once(" × 10") {
        Some((mantissa, rest)) => format!("{mantissa}e{}", lower_superscripts(rest).replacen('^', "", 1)),
        None => text,
    }
}

pub fn finding_line(finding: &Finding) -> String {
    let waiver = finding.waiver.as_ref().map(|reason| format!(" Waived: {reason}")).unwrap_or_default();
    printable(&format!("{}: {}{waiver}", finding.code, finding.message.replace('\u{a0}', " "))) + "\n"
}

pub fn warnings(analysis: &Analysis) -> String {
    let label = |finding: &Finding| {
        if finding.waiver.is_none() { coloured(AnsiColor::Yellow, "warning:") } else { "note:".into() }
    };
    analysis.findings().iter().map(|finding| format!("{} {}", label(finding), finding_line(finding))).collect()
}

pub fn interval(ends: [f64; 2]) -> String {
    format!("{} to {}", plain(&rounded(ends[0], 4, Round::Down)), plain(&rounded(ends[1], 4, Round::Up)))
}

pub fn aligned(rows: Vec<(String, String)>) -> String {
    let width = rows.iter().map(|(name, _)| name.chars().count()).max().unwrap_or(0);
    rows.iter().map(|(name, value)| format!("  {name:width$}  {value}\n")).collect()
}

/// Service stress, allowable stress and failure probability, as they decide the verdict.
pub fn key_figures(analysis: &Analysis) -> [String; 3] {
    let (assessment, style) = (&analysis.0, analysis.0.spec.content.document.style);
    let Some((design, (allowable, probability))) = assessment.design().zip(assessment.results.deciding()) else {
        return Default::default();
    };
    let level = design.model.governing();
    [
        Some(style.quantity(design.stress)),
        allowable.at(level).map(|stress| style.stress(stress, Round::Down)),
        probability.at(level).map(risk),
    ]
    .map(|figure| plain(&figure.unwrap_or_default()))
}

pub fn summary(path: &Path, analysis: &Analysis) -> String {
    let (results, content) = (&analysis.0.results, &analysis.0.spec.content);
    let style = crate::units::display::Style { language: Language::English, ..content.document.style };
    let confidence = plain(&stated_percent(content.confidence()));
    let pair =
        |figure: Bounded, format: &dyn Fn(f64) -> String| match (figure.bound.map(format), figure.estimate.map(format))
        {
            (Some(bound), estimate) => Some(format!(
                "{} at {confidence} confidence{}",
                plain(&bound),
                estimate.map(|estimate| format!(" (estimate {})", plain(&estimate))).unwrap_or_default()
            )),
            (None, estimate) => estimate.map(|estimate| format!("{} (estimate)", plain(&estimate))),
        };
    let stress = |figure: Option<Bounded>, round: Round| pair(figure?, &|stress| style.stress(stress, round));
    let mut rows: Vec<(String, String)> = Vec::new();
    let mut add = |name: &str, value: Option<String>| rows.extend(value.map(|value| (printable(name), value)));
    for (name, population) in &results.populations {
        let ends = population.modulus_interval.map(|ends| format!(" ({})", interval(ends))).unwrap_or_default();
        add(
            &if name == "all" { "Weibull modulus".into() } else { format!("Weibull modulus, {name}") },
            Some(plain(&significant(population.modulus, 4)) + &ends),
        );
    }
    add("Crack-growth exponent", results.crack_growth.map(|growth| plain(&significant(growth.exponent, 3))));
    for (name, test) in results.tests.iter().filter(|_| results.part.is_none()) {
        let basis = test
            .basis
            .map(|basis| format!(", B-basis {}", plain(&style.stress(basis.b, Round::Down))))
            .unwrap_or_default();
        add(
            &format!("Series {name}"),
            test.mean.map(|mean| {
                format!("{} specimens, mean {}{basis}", test.specimens, plain(&style.stress(mean, Round::Nearest)))
            }),
        );
    }
    if let Some(part) = &results.part {
        add("Service stress", Some(plain(&style.quantity(part.stress))));
        add(
            "Life",
            Some(
                content.life().map_or("fast fracture only".into(), |life| plain(&style.duration(life.0, Round::Down))),
            ),
        );
        add("Target probability", content.target().map(|target| plain(&stated(target))));
        add("Allowable stress", stress(part.allowable_stress, Round::Down));
        add("Failure probability", pair(part.failure_probability, &risk));
        add("Proof stress needed", part.proof_stress_needed.map(|needed| plain(&style.stress(needed.0, Round::Up))));
        add("Specimens needed", part.specimens_needed.map(|count| format!("about {count} in all")));
    }
    if let Some(proof) = &results.proof_test {
        add("Proof stress", Some(plain(&style.quantity(proof.stress))));
        add("  survivors", pair(proof.survival_probability, &|share| percent(share, 4, Round::Down)));
        add("  allowable afterwards", stress(proof.allowable_stress, Round::Down));
        add("  probability afterwards", pair(proof.failure_probability_after, &risk));
        add("  proof stress required", stress(proof.required_stress, Round::Up));
        let rate = |rate: StressRate, round| plain(&style.measure(rate.0, Dimension::StressRate, 3, round));
        let range = proof.unloading_rates.map(|ends| match ends {
            [None, None] => "at any rate".into(),
            [Some(slowest), None] => format!("at {} or faster", rate(slowest, Round::Up)),
            [None, Some(fastest)] => format!("at {} or slower", rate(fastest, Round::Down)),
            [Some(slowest), Some(fastest)] => {
                format!("at {} to {}", rate(slowest, Round::Up), rate(fastest, Round::Down))
            }
        });
        add("  verdict holds if unloaded", range);
        let revised = proof.revised.map(|test| {
            format!(
                "{}, unloaded at {}",
                plain(&style.stress(test.stress.0, Round::Up)),
                plain(&style.quantity(test.unloading_rate))
            )
        });
        add("  a test that would pass", revised);
        let too_slow = proof
            .guarantee
            .filter(|guarantee| guarantee.stress.is_none())
            .and_then(|guarantee| guarantee.slowest_unloading_rate);
        let rate = too_slow.map(|slowest| rate(slowest, Round::Up));
        add(
            "  guarantee",
            rate.map(|rate| {
                format!("no proof stress can guarantee the life at this unloading rate; it takes {rate} or faster")
            }),
        );
    }
    let verdict = match results.verdict {
        Some(Verdict::Pass) => good("PASS"),
        Some(Verdict::Fail) => bad("FAIL"),
        None => "NO REQUIREMENT".into(),
    };
    format!("{verdict} {}\n{}", printable(&path.display().to_string()), aligned(rows))
}
