//! The results of one spec in a few lines.

use std::path::Path;

use super::terminal::{aligned, bad, good, interval, plain};
use crate::results::{Bounded, Results, Verdict};
use crate::text::printable;
use crate::units::display::{Round, Style, percent, risk, significant, stated, stated_percent};
use crate::units::{Dimension, StressRate};

/// Service stress, allowable stress and failure probability, as they decide the verdict.
pub fn key_figures(results: &Results, style: Style) -> [String; 3] {
    let Some((part, (allowable, probability))) = results.part.as_ref().zip(results.deciding()) else {
        return Default::default();
    };
    [
        Some(style.quantity(part.stress)),
        allowable.at(results.governing()).map(|stress| style.stress(stress, Round::Down)),
        probability.at(results.governing()).map(risk),
    ]
    .map(|figure| plain(&figure.unwrap_or_default()))
}

pub fn of(path: &Path, results: &Results, style: Style) -> String {
    let style = style.in_english();
    let confidence = plain(&stated_percent(results.confidence));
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
        let range = part.temperature.as_ref().map(|own| own.range.map(|end| plain(&style.temperature(end))));
        add("Temperature", range.map(|[low, high]| if low == high { low } else { format!("{low} to {high}") }));
        add("Service stress", Some(plain(&style.quantity(part.stress))));
        add(
            "Life",
            Some(
                results.life().map_or("fast fracture only".into(), |life| plain(&style.duration(life.0, Round::Down))),
            ),
        );
        add("Target probability", results.target().map(|target| plain(&stated(target))));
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
