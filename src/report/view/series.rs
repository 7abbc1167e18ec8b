//! Each test series: its summary, its fits, its specimens and how they were read.

use serde_json::{Value, json};

use super::interval;
use crate::analysis::results::{LOW_TAIL, Test};
use crate::data::reading::{Ranges, Reading};
use crate::data::specimens::Specimen;
use crate::numeric::smallest;
use crate::report::Context;
use crate::statistics::catalogue::{Entry, Family, Fit};
use crate::statistics::distribution::Distribution;
use crate::statistics::goodness;
use crate::units::Dimension;
use crate::units::display::{Round, count, decimals, p_value, significant, stated};

/// With more specimens than this in all, the appendix gives each series' extremes and percentiles.
const MOST_LISTED: usize = 1200;
const MOST_RANGES: usize = 12;

pub fn all(context: &Context) -> Vec<Value> {
    let (assessment, style) = (context.assessment, context.style);
    let is_abridged = assessment.series.iter().map(|series| series.specimens.all.len()).sum::<usize>() > MOST_LISTED;
    let unit = style.factor(Dimension::Stress);
    let one = |(index, (stated, test)): (usize, (&crate::spec::material::Series, &Test))| {
        let (series, lower) =
            (&assessment.series[index], |stress: f64| context.bare(stress, Dimension::Stress, 4, Round::Down));
        let least_aicc = smallest(test.fits.iter().filter_map(|entry| entry.outcome.as_ref().ok()?.goodness.aicc));
        let standard = test.standard.map(|standard| {
            json!({
                "modulus": significant(standard.modulus, 4),
                "modulus_unbiased": significant(standard.modulus_unbiased, 3),
                "modulus_interval": interval(standard.modulus_interval, 3),
                "characteristic_strength": context.bare_stress(standard.characteristic_strength),
                "characteristic_strength_interval": interval(standard.characteristic_strength_interval.map(|end| end / unit), 4),
            })
        });
        json!({
            "name": stated.name,
            "geometry": stated.geometry.as_ref().map(|geometry| context.geometry(geometry)),
            "is_compression": stated.is_compression(),
            "stress_rate": stated.stress_rate.map(|rate| style.quantity(rate)),
            "conditions": stated.conditions.iter().map(|(key, text)| json!({"key": key, "text": text})).collect::<Vec<_>>(),
            "specimens": count(test.specimens),
            "failures": count(test.failures),
            "is_censored": test.failures < test.specimens,
            "mean": test.mean.map(|mean| context.bare_stress(mean)),
            "standard_deviation": test.standard_deviation.map(|deviation| context.bare(deviation, Dimension::Stress, 3, Round::Nearest)),
            "lowest": series.sample.failures.first().map(|&strength| context.bare_stress(strength)),
            "highest": series.sample.failures.last().map(|&strength| context.bare_stress(strength)),
            "characteristic_strengths": test.populations.values().map(|population| population.characteristic_strength.map(|strength| context.bare_stress(strength))).collect::<Vec<_>>(),
            "standard": standard,
            "basis": test.basis.map(|basis| json!({"a": lower(basis.a), "b": lower(basis.b)})),
            "fits": test.fits.iter().map(|entry| fit(context, entry, least_aicc)).collect::<Vec<_>>(),
            "listing": listing(context, &series.specimens.all, &test.reading, is_abridged),
            "reading": reading(context, &test.reading),
        })
    };
    context.content().material.tests.iter().zip(assessment.results.tests.values()).enumerate().map(one).collect()
}

fn fit(context: &Context, Entry { family, method, outcome }: &Entry, least_aicc: f64) -> Value {
    let Fit { distribution, goodness, standard_errors } = match outcome {
        Ok(fit) => fit,
        Err(reason) => {
            return json!({"family": family.key(), "method": method, "unavailable": context.say(reason.reason())});
        }
    };
    let (number, stress) = (|value: f64| significant(value, 4), |value: f64| context.bare_stress(value));
    let rough = |value: f64| context.bare(value, Dimension::Stress, 3, Round::Nearest);
    let has_threshold = family.parameters() > 2;
    let (shape, scale, threshold) = match *distribution {
        Distribution::Weibull { law, threshold } => (
            vec![number(law.modulus)],
            vec![stress(law.scale)],
            Vec::from_iter(has_threshold.then(|| rough(threshold))),
        ),
        Distribution::Kies { law, threshold, ceiling } => {
            (vec![number(law.modulus)], vec![number(law.scale)], vec![rough(threshold), rough(ceiling)])
        }
        Distribution::Mixture { weak, strong, .. } => {
            (vec![number(weak.modulus), number(strong.modulus)], vec![stress(weak.scale), stress(strong.scale)], vec![])
        }
        Distribution::Normal { mean, deviation } => (vec![stress(deviation)], vec![stress(mean)], vec![]),
        Distribution::Lognormal { log_mean, log_deviation, threshold } => (
            vec![significant(log_deviation, 3)],
            vec![stress(log_mean.exp())],
            Vec::from_iter(has_threshold.then(|| rough(threshold))),
        ),
    };
    let test = |test: Option<goodness::Test>, places: usize| {
        test.map(|test| json!({"statistic": decimals(test.statistic, if test.statistic < 100.0 { places } else { 0 }), "p": test.p.map(p_value)}))
    };
    let tail = LOW_TAIL.map(|(_, probability)| {
        Some(distribution.quantile(probability))
            .filter(|strength| *strength > 0.0)
            .map(|strength| context.bare(strength, Dimension::Stress, 3, Round::Down))
    });
    json!({
        "family": family.key(),
        "method": method,
        "unavailable": null,
        "shape": shape,
        "scale": scale,
        "threshold": threshold,
        "weak_share": if let Distribution::Mixture { weak_share, .. } = distribution { Some(significant(*weak_share, 2)) } else { None },
        "standard_errors": standard_errors.filter(|_| *family == Family::Weibull3).map(|[modulus, scale, threshold]| [significant(modulus, 2), rough(scale), rough(threshold)]),
        "chi_squared": test(goodness.chi_squared, 2),
        "ks": test(goodness.ks, 3),
        "anderson_darling": test(goodness.anderson_darling, 2),
        "r_squared": decimals(goodness.r_squared, 3),
        "aicc_excess": goodness.aicc.map(|aicc| decimals(aicc - least_aicc, usize::from(aicc - least_aicc < 1000.0))),
        "low_tail": tail,
    })
}

fn listing(context: &Context, specimens: &[Specimen], reading: &Reading, may_abridge: bool) -> Value {
    let size = specimens.len();
    let mut shown: Vec<(usize, &Specimen)> = specimens.iter().map(|specimen| (0, specimen)).collect();
    let is_abridged = may_abridge && size > 60;
    if is_abridged {
        shown.sort_by(|a, b| a.1.strength.0.total_cmp(&b.1.strength.0));
        let mut ranks: Vec<usize> = (0..25)
            .chain((1..20).map(|step| step * size / 20))
            .chain([size / 1000, size / 100, size - 1 - size / 100])
            .chain(size - 5..size)
            .collect();
        ranks.sort_unstable();
        ranks.dedup();
        shown = ranks.into_iter().map(|rank| (rank + 1, shown[rank].1)).collect();
    }
    // As many decimals as the data have, or four digits if they were converted.
    let values: Vec<f64> =
        shown.iter().map(|(_, specimen)| specimen.strength.0 / context.style.factor(Dimension::Stress)).collect();
    let before_mark = values.iter().fold(f64::MIN_POSITIVE, |a, b| a.max(*b)).log10().floor() as i32 + 1;
    let is_exact = |places: &i32| {
        values
            .iter()
            .all(|value| ((value * 10f64.powi(*places)).round() / 10f64.powi(*places) / value - 1.0).abs() < 1e-12)
    };
    let places = (0..=6 - before_mark).find(is_exact).unwrap_or(4 - before_mark).max(0) as usize;
    let load_unit = crate::data::request::Request::unit(&reading.unit).map_or(1.0, |unit| unit.factor);
    let row = |((rank, specimen), value): (&(usize, &Specimen), &f64)| {
        json!({
            "rank": is_abridged.then(|| count(*rank)),
            "row": count(specimen.row),
            "id": specimen.id.as_deref(),
            "strength": decimals(*value, places),
            "load": specimen.load.map(|load| stated(load / load_unit)),
            "censored": specimen.censored,
            "origin": specimen.origin.as_deref(),
            "batch": specimen.batch.as_deref(),
        })
    };
    json!({"is_abridged": is_abridged, "rows": shown.iter().zip(&values).map(row).collect::<Vec<_>>()})
}

fn ranges(Ranges(ranges): &Ranges) -> String {
    let range =
        |&[first, last]: &[usize; 2]| if first == last { first.to_string() } else { format!("{first}–{last}") };
    ranges
        .iter()
        .take(MOST_RANGES)
        .map(range)
        .chain((ranges.len() > MOST_RANGES).then(|| "…".into()))
        .collect::<Vec<_>>()
        .join(", ")
}

fn reading(context: &Context, reading: &Reading) -> Value {
    let mut view = json!(reading);
    view["rows_used"] = ranges(&reading.rows_used).into();
    view["other_columns"] =
        reading.other_columns.iter().map(|(role, column)| json!({"role": role, "column": column})).collect();
    view["selection"] =
        reading.selection.iter().map(|(column, values)| json!({"column": column, "values": values})).collect();
    let is_exclusion = |omission: &crate::data::reading::Omission| {
        matches!(omission.reason, crate::data::reading::Reason::Excluded(_))
    };
    view["excluded"] = reading.left_out.0.iter().filter(|omission| is_exclusion(omission)).count().into();
    view["left_out"] = reading.left_out.0.iter().map(|omission| json!({"rows": ranges(&omission.rows), "reason": context.say(omission.reason.phrase()), "text": omission.text})).collect();
    view
}
