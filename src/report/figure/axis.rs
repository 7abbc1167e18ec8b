//! Scales and their ticks.

use crate::numeric::{largest, log_spaced, smallest};
use crate::statistics::least_squares::reduced;
use crate::units::SECONDS_PER_YEAR;
use crate::units::display::{Round, Style, power_of_ten, stated};

#[derive(Debug, Clone, Copy, PartialEq)]
enum Scale {
    Linear,
    Log,
    Weibull,
}

pub struct Axis {
    scale: Scale,
    pub low: f64,
    pub high: f64,
    /// In order of precedence: one that would crowd an earlier one loses its label.
    pub ticks: Vec<(f64, String)>,
    pub title: String,
}

/// The least of 1, 2 and 5 times a power of ten that is at least `rough`.
fn round_step(rough: f64) -> f64 {
    let decade = 10f64.powf(rough.log10().floor());
    decade * [1.0, 2.0, 5.0, 10.0].into_iter().find(|factor| factor * decade >= rough).unwrap_or(10.0)
}

fn multiples(step: f64, low: f64, high: f64) -> impl Iterator<Item = f64> {
    ((low / step - 1e-9).ceil() as i64..=(high / step + 1e-9).floor() as i64)
        .take(100)
        .map(move |index| index as f64 * step)
}

fn range_of(values: impl IntoIterator<Item = f64>) -> (f64, f64) {
    let values: Vec<f64> = values.into_iter().filter(|value| *value > 0.0 && value.is_finite()).collect();
    if values.is_empty() {
        (1.0, 10.0)
    } else {
        (smallest(values.iter().copied()).max(1e-300), largest(values).min(1e300))
    }
}

impl Axis {
    /// Values are in the program's units, and one printed `unit` holds that many.
    pub fn linear(low: f64, high: f64, unit: f64, title: String) -> Self {
        let step = round_step((high - low) / unit / 7.0);
        let (low, high) = ((low / unit / step).floor() * step, (high / unit / step).ceil() * step);
        Self {
            scale: Scale::Linear,
            low: low * unit,
            high: high * unit,
            ticks: multiples(step, low, high).map(|tick| (tick * unit, stated(tick))).collect(),
            title,
        }
    }

    /// A logarithmic axis that holds `values`, with a little room at each end.
    pub fn log(values: impl IntoIterator<Item = f64>, unit: f64, title: String) -> Self {
        let (low, high) = range_of(values);
        let room = ((high.ln() - low.ln()) * 0.05).max(1e-4).exp();
        let (low, high) = (low / room / unit, high * room / unit);
        let decades = high.log10() - low.log10();
        let ticks: Vec<(f64, String)> = if decades > 3.5 {
            multiples((decades / 9.0).ceil(), low.log10(), high.log10())
                .map(|power| (10f64.powf(power), decade_label(power, low < 1e-3 || high > 1e5)))
                .collect()
        } else if decades > 0.55 {
            let factors: &[f64] = if decades > 1.8 { &[1.0, 2.0, 5.0] } else { &[1.0, 2.0, 5.0, 3.0, 7.0, 1.5, 4.0] };
            let in_each_decade = |factor: &f64| {
                multiples(1.0, low.log10() - 1.0, high.log10())
                    .map(|power| factor * 10f64.powf(power))
                    .collect::<Vec<_>>()
            };
            factors
                .iter()
                .flat_map(in_each_decade)
                .filter(|tick| (low..=high).contains(tick))
                .map(|tick| (tick, stated(tick)))
                .collect()
        } else {
            multiples(round_step((high - low) / 10.0), low, high).map(|tick| (tick, stated(tick))).collect()
        };
        Self {
            scale: Scale::Log,
            low: low * unit,
            high: high * unit,
            ticks: ticks.into_iter().map(|(tick, label)| (tick * unit, label)).collect(),
            title,
        }
    }

    /// Whole decades, from below `low` up to 1.
    pub fn probability(low: f64, title: String) -> Self {
        let lowest = low.max(1e-300).log10().floor().min(-2.0);
        let ticks = multiples((-lowest / 10.0).ceil(), lowest, 0.0)
            .map(|power| (10f64.powf(power), decade_label(power, true)))
            .collect();
        Self { scale: Scale::Log, low: 10f64.powf(lowest), high: 1.5, ticks, title }
    }

    /// Probabilities on Weibull paper, marked in per cent.
    pub fn weibull(lowest: f64, title: String) -> Self {
        let low = 10f64.powf(lowest.log10().floor()).min(0.01);
        let decades = multiples(1.0, low.log10() + 2.0, -1.0).map(|power| 10f64.powf(power));
        let percents = [63.2, 10.0, 1.0, 99.0, 90.0, 20.0, 5.0, 2.0, 40.0].into_iter().chain(decades).chain([0.5, 0.2]);
        let high = 1.0 - lowest.min(0.005) / 2.0;
        Self {
            scale: Scale::Weibull,
            low,
            high,
            ticks: percents
                .filter(|percent| *percent >= 99.9 * low)
                .map(|percent| (percent / 100.0, stated(percent)))
                .collect(),
            title,
        }
    }

    /// Seconds, marked in the units of everyday life.
    pub fn time(low: f64, high: f64, style: Style, title: String) -> Self {
        let years = (0..9).map(|power| SECONDS_PER_YEAR * 10f64.powi(power));
        let marks = [1.0, 60.0, 3600.0, 86400.0].into_iter().chain(years).chain([30.0 * 86400.0, 1e-3]);
        Self {
            scale: Scale::Log,
            low,
            high,
            ticks: marks
                .filter(|time| (low..=high).contains(time))
                .map(|time| (time, style.duration(time, Round::Nearest)))
                .collect(),
            title,
        }
    }

    /// From 0 at the low end to 1 at the high end; finite for any value but NaN.
    pub fn share(&self, value: f64) -> f64 {
        let transform = |value: f64| match self.scale {
            Scale::Linear => value,
            Scale::Log => value.ln(),
            Scale::Weibull => reduced(value),
        };
        ((transform(value) - transform(self.low)) / (transform(self.high) - transform(self.low))).clamp(-1e3, 1e3)
    }

    /// Values evenly spaced along the axis.
    pub fn spread(&self, count: usize) -> Vec<f64> {
        match self.scale {
            Scale::Linear => {
                (0..count).map(|index| self.low + (self.high - self.low) * index as f64 / (count - 1) as f64).collect()
            }
            _ => log_spaced(self.low, self.high, count),
        }
    }
}

fn decade_label(power: f64, is_scientific: bool) -> String {
    if is_scientific && power != 0.0 { power_of_ten(power as i32) } else { stated(10f64.powf(power)) }
}
