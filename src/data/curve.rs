//! Whether a column is the record of one test, rising from nothing to its peak, and not a list of specimens.
//!
//! A sorted list rises too, but it starts well above nothing, its steps are random, and it has no clock beside it.

use super::grid::Row;
use super::heading::Heading;
use super::vocabulary::{DEFLECTION, TIME};
use crate::numeric::{largest, sorted};
use crate::units::Dimension;
use crate::units::number::DecimalMark;

/// Of the peak. A machine may start to record only at a preload.
const HIGHEST_START: f64 = 0.3;
/// With no clock, the shape alone must show it.
const HIGHEST_START_ALONE: f64 = 0.15;
const FEWEST_POINTS: usize = 6;
/// A rise is judged in this many stretches, which averages out its noise.
const STRETCHES: usize = 12;

/// The size of each value in a column, down to the first row that has none.
pub fn magnitudes(rows: &[Row], column: usize) -> Vec<f64> {
    rows.iter().map_while(|row| row.cell(column).rough_value(DecimalMark::Point)).map(f64::abs).collect()
}

/// The places from where the load first takes hold to its first peak.
fn first_rise(values: &[f64]) -> std::ops::Range<usize> {
    const SLACK: f64 = 0.03;
    let greatest = largest(values.iter().copied());
    let mut peak = 0;
    for (index, &value) in values.iter().enumerate() {
        if value > values[peak] {
            peak = index;
        } else if value < values[peak] / 2.0 && values[peak] > HIGHEST_START * greatest {
            break;
        }
    }
    values[..peak].iter().rposition(|value| *value < SLACK * values[peak]).unwrap_or(0)..peak + 1
}

/// How much the values gain over each stretch, against the mean gain.
fn gains(rise: &[f64]) -> Vec<f64> {
    let stretches = STRETCHES.min(rise.len() - 1);
    let place = |stretch: usize| stretch * (rise.len() - 1) / stretches;
    let mean_step = (rise[rise.len() - 1] - rise[0]) / (rise.len() - 1) as f64;
    let gain = |stretch: usize| {
        (rise[place(stretch + 1)] - rise[place(stretch)]) / (place(stretch + 1) - place(stretch)) as f64
    };
    (0..stretches).map(|stretch| gain(stretch) / mean_step).collect()
}

/// Whether a time or a travel advances evenly along these rows.
fn has_clock(headings: &[Heading], rows: &[Row]) -> bool {
    let is_like_a_clock = |heading: &Heading| {
        heading.has_dimension(Dimension::Time)
            || heading.has_dimension(Dimension::Length)
            || heading.has_word(TIME)
            || heading.has_word(DEFLECTION)
    };
    let is_even =
        |times: Vec<f64>| times.len() == rows.len() && gains(&times).iter().all(|gain| (0.7..1.3).contains(gain));
    headings.iter().enumerate().any(|(column, heading)| is_like_a_clock(heading) && is_even(magnitudes(rows, column)))
}

pub fn is_curve(headings: &[Heading], rows: &[Row], column: usize) -> bool {
    let values = magnitudes(rows, column);
    if values.len() < FEWEST_POINTS {
        return false;
    }
    let places = first_rise(&values);
    let rise = &values[places.clone()];
    if rise.len() < FEWEST_POINTS {
        return false;
    }
    let start = rise[0] / rise[rise.len() - 1];
    let gains = gains(rise);
    // A specimen may yield, or crack and hold.
    let is_rising = sorted(gains.iter().copied())[1] > -0.5;
    // A toe at the start is the rig settling. A sample's strongest values lie far apart, and a curve's do not.
    let is_straight =
        gains.len() == STRETCHES && gains[0] < 1.5 && gains[2..].iter().all(|gain| (0.5..1.5).contains(gain));
    let is_likely = is_straight || (is_rising && start < HIGHEST_START);
    (is_straight && start < HIGHEST_START_ALONE) || (is_likely && has_clock(headings, &rows[places]))
}
