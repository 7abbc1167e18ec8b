//! `weaklink fit`: one data file, read as the only series of a spec that is never written.

use std::path::Path;

use serde_json::json;

use super::arguments::FitArguments;
use super::terminal::{self, aligned, complain, interval, plain, print};
use crate::audit::diff::table;
use crate::choice::Choice;
use crate::error::{Problem, Result};
use crate::inputs::Inputs;
use crate::results::{Code, Comparison, Distribution, Results};
use crate::spec::Spec;
use crate::text::printable;
use crate::units::display::{Round, decimals, p_value, rounded, significant};

const OPTIONS: [&str; 9] =
    ["unit", "column", "sheet", "separator", "decimal", "encoding", "header_row", "last_row", "layout"];

/// A problem in the terms of this command, whose options are the spec's keys.
fn as_options(problem: Problem, data: &Path) -> Problem {
    let mut hint = problem.hint.replace(" under `data`", "");
    for key in OPTIONS {
        let option = key.replace('_', "-");
        hint = hint
            .replace(&format!("`{key}: "), &format!("`--{option} "))
            .replace(&format!("`{key}`"), &format!("`--{option}`"));
    }
    if ["`exclude", "`geometry`", "`id:", "`measures", "`curves", "`broke", "`ignore"]
        .iter()
        .any(|key| hint.contains(key))
    {
        hint += " (that takes a spec, which `weaklink init` writes)";
    }
    match problem.place.as_ref().is_some_and(|place| place.starts_with("material")) {
        true => Problem { is_fault: problem.is_fault, ..Problem::new(problem.message, hint) }
            .in_file(&data.display().to_string()),
        false => Problem { hint: hint.into(), ..problem },
    }
}

fn analyze(arguments: &FitArguments) -> Result<Results> {
    let FitArguments { data, unit, column, sheet, separator, decimal, encoding, header_row, last_row, layout, .. } =
        arguments;
    let mut request = json!({"file": data.file_name().unwrap_or_default().to_string_lossy()});
    let values = [
        json!(unit),
        json!(column),
        json!(sheet),
        json!(separator),
        json!(decimal),
        json!(encoding),
        json!(header_row),
        json!(last_row),
        json!(layout),
    ];
    OPTIONS.into_iter().zip(values).filter(|(_, value)| !value.is_null()).for_each(|(key, value)| request[key] = value);
    let spec = json!({"material": {"tests": [{"name": data.file_stem().unwrap_or_default().to_string_lossy(), "data": request}]}});
    let inputs = Inputs::folder(data.parent().unwrap_or(Path::new("")));
    let analysis = Spec::parse(inputs, "fit", spec.to_string().as_bytes())
        .and_then(Spec::analyze)
        .map_err(|error| error.map(|problem| as_options(problem, data)))?;
    // Nothing is scaled here, so the kind of flaw does not matter.
    let mut results = analysis.results().clone();
    results.findings.retain(|finding| finding.code != Code::FlawsAssumed);
    Ok(results)
}

fn fit_row(comparison: &Comparison) -> Vec<String> {
    let number = |value: f64| plain(&significant(value, 4));
    let figures = match &comparison.outcome {
        Err(reason) => [format!("unavailable: {reason}"), String::new(), String::new(), String::new()],
        Ok(fit) => {
            let from = |threshold: f64| {
                if comparison.has_threshold() { format!(", threshold {}", number(threshold)) } else { String::new() }
            };
            let parameters = match fit.distribution {
                Distribution::Weibull { law, threshold } => {
                    format!("m {}, scale {}{}", number(law.modulus), number(law.scale), from(threshold))
                }
                Distribution::Kies { law, threshold, ceiling } => {
                    format!("m {}{}, ceiling {}", number(law.modulus), from(threshold), number(ceiling))
                }
                Distribution::Mixture { weak_share, weak, strong } => format!(
                    "weak share {}, scales {} and {}",
                    number(weak_share),
                    number(weak.scale),
                    number(strong.scale)
                ),
                Distribution::Normal { mean, deviation } => format!("mean {}, sd {}", number(mean), number(deviation)),
                Distribution::Lognormal { log_mean, log_deviation, threshold } => {
                    format!("log mean {}, log sd {}{}", number(log_mean), number(log_deviation), from(threshold))
                }
            };
            let [_, at_one_in_a_million] = fit.strength_at;
            let tail = at_one_in_a_million.map(|strength| rounded(strength, 3, Round::Down));
            let [aicc, p, tail] = [
                fit.goodness.aicc.map(|aicc| decimals(aicc, 1)),
                fit.goodness.anderson_darling.and_then(|test| test.p).map(p_value),
                tail,
            ]
            .map(|figure| plain(&figure.unwrap_or_default()));
            [parameters, aicc, p, tail]
        }
    };
    std::iter::once(format!("{} {}", comparison.family.key(), comparison.method.key())).chain(figures).collect()
}

fn summary(data: &Path, results: &Results) -> Option<String> {
    let test = results.tests.first()?.1;
    let population = results.populations.first()?.1;
    let stress = |value: f64, round: Round| format!("{} MPa", plain(&rounded(value, 4, round)));
    let rows = [
        ("Column", Some(printable(&format!("{}, in {}", test.reading.column, test.reading.unit)))),
        ("Specimens", Some(format!("{}, of which {} broke", test.specimens, test.failures))),
        ("Mean", test.mean.map(|mean| stress(mean, Round::Nearest))),
        ("Standard deviation", test.standard_deviation.map(|deviation| stress(deviation, Round::Nearest))),
        (
            "Weibull modulus",
            population.modulus_interval.map(|ends| {
                format!("{} (90 % interval {})", plain(&significant(population.modulus, 4)), interval(ends))
            }),
        ),
        (
            "Characteristic strength",
            test.populations.first()?.1.characteristic_strength.map(|strength| stress(strength, Round::Nearest)),
        ),
        (
            "B-basis, A-basis",
            test.basis.map(|basis| format!("{}, {}", stress(basis.b, Round::Down), stress(basis.a, Round::Down))),
        ),
    ];
    let others =
        test.reading.other_columns.iter().map(|(role, column)| (format!("Column for {role}"), printable(column)));
    let unused =
        test.reading.unused_columns.iter().map(|unused| ("Column not used".to_owned(), printable(&unused.column)));
    let left_out = test.reading.left_out.iter().map(|omission| {
        (
            format!("Left out, row {}", omission.rows.0[0][0]),
            printable(&format!("{}: {}", omission.reason.message(), omission.text.as_deref().unwrap_or("and others"))),
        )
    });
    let facts = aligned(
        rows.into_iter()
            .filter_map(|(name, value)| Some((name.to_owned(), value?)))
            .chain(others)
            .chain(unused)
            .chain(left_out)
            .collect(),
    );
    let header = ["Fit", "Parameters (MPa)", "AICc", "AD p", "MPa at 1e-6"].map(String::from).to_vec();
    Some(format!(
        "{}\n{facts}\n{}",
        printable(&data.display().to_string()),
        table(&std::iter::once(header).chain(test.fits.iter().map(fit_row)).collect::<Vec<_>>())
    ))
}

pub fn run(arguments: &FitArguments) -> Result<()> {
    let results = analyze(arguments)?;
    print(&if arguments.json { results.to_json() } else { summary(&arguments.data, &results).unwrap_or_default() })?;
    complain(&terminal::warnings(&results));
    if results.findings.iter().any(|finding| matches!(finding.code, Code::UnusedColumn | Code::DoubtfulData)) {
        complain("note: those keys go under `data` in a spec, which `weaklink init` writes\n");
    }
    Ok(())
}
