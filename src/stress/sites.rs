//! Crack planes whose histories no one stress ratio describes: a proof test loads them in another way than service, or
//! they spend their lives in different states. Planes that are alike are gathered into one site.

use std::collections::HashMap;

use super::criterion::Planes;
use super::spectrum::{band_of, logarithmic_step};
use super::states::{Choices, PointStates, Points};
use crate::numeric::{largest, ln_add};
use crate::units::Time;

/// How many crack-growth exponents a site's severity is known at.
pub const EXPONENTS: usize = 6;

/// Choices that must not depend on the life are made for this one, of about six years.
pub const LONG_LIFE: Time = Time(1.8e8);

/// How long a state lasts in all.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Stay {
    /// Of the life.
    Share(f64),
    /// A transient's, which comes as often in any life.
    Time(Time),
}

impl Stay {
    pub const PEAK_ONLY: Self = Self::Share(0.0);

    pub fn share_of(self, life: Time) -> f64 {
        match self {
            Self::Share(share) => share,
            Self::Time(time) => time.0 / life.0,
        }
    }
}

/// A stay in one state.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Phase {
    /// Its place among the states of service.
    pub state: usize,
    /// Multiplies its stresses.
    pub level: f64,
    pub stay: Stay,
}

/// ln of the share of a [`LONG_LIFE`] that would do a site's damage at its highest stress, at each exponent: first that
/// of the steady states, and then that of the transients.
type LnSeverities = [[f64; EXPONENTS]; 2];

#[derive(Debug, Clone, Copy)]
pub struct Site {
    pub size: f64,
    /// ln of its highest stress over the peak, in service and in the proof test.
    pub ln_service: f64,
    pub ln_proof: f64,
    ln_severities: LnSeverities,
}

#[derive(Debug)]
pub struct Sites {
    /// One list for each rule by which planes were chosen, or just one if all agree. The worst is the body's.
    pub rivals: Vec<Vec<Site>>,
    /// Rising; `None` if every site spends its life at its highest stress.
    exponents: Option<[f64; EXPONENTS]>,
}

/// What the planes are chosen for.
#[derive(Debug, Clone, Copy)]
pub struct Aim<'a> {
    pub phases: &'a [Phase],
    /// The crack-growth exponent, if the phases' shares are to count.
    pub exponent: Option<f64>,
    pub modulus: f64,
    /// The proof stress over the service stress, if the points have a proof test's states.
    pub proof_ratio: Option<f64>,
}

/// One way to rank a point's choices of planes.
#[derive(Clone, Copy)]
struct Rule {
    modulus: i32,
    proof_ratio: f64,
    counted: Counted,
}

/// What a rule takes a plane's flaws to suffer from.
#[derive(Clone, Copy)]
enum Counted {
    Peak,
    /// That of a long life.
    Damage,
    /// With ln of the damage's weight, σ²t/B at the body's peak.
    Both(f64),
}

/// Columns of the proof ratio over the service ratio: 128 to a doubling, from 2⁻⁴ to 2⁴.
const COVER_BITS: u64 = 7;
const COVER_DOUBLINGS: u64 = 4;
const MOST_COVER: f64 = 16.0;
/// In ln severity, at the exponent that was aimed for.
const SEVERITY_STEP: f64 = 0.5;
const LEAST_SEVERITY: f64 = 1e-30;
/// That exponent's place among the others.
const AIMED: usize = 3;

/// Sums over the planes in one cell, each weighted by its size. A depth is how far a ln ratio lies under the highest.
#[derive(Debug, Clone, Copy, Default)]
struct Cell {
    size: f64,
    depth: f64,
    depth_squared: f64,
    cover: f64,
    ln_severities: LnSeverities,
}

type Cells = HashMap<[usize; 4], Cell>;

impl Cell {
    fn add(&mut self, other: &Self) {
        self.size += other.size;
        self.depth += other.depth;
        self.depth_squared += other.depth_squared;
        self.cover += other.cover;
        let sums = self.ln_severities.as_flattened_mut().iter_mut();
        sums.zip(other.ln_severities.as_flattened()).for_each(|(sum, more)| *sum += more);
    }

    /// Two sites with its mean depth and its spread.
    fn split(&self, ln_top: f64) -> [Site; 2] {
        let mean = self.depth / self.size;
        let deviation = (self.depth_squared / self.size - mean * mean).max(0.0).sqrt();
        [mean - deviation, mean + deviation].map(|depth| Site {
            size: self.size / 2.0,
            ln_service: ln_top - depth,
            ln_proof: ln_top - depth + (self.cover / self.size).ln(),
            ln_severities: self.ln_severities.map(|sums| sums.map(|sum| sum / self.size)),
        })
    }
}

impl Aim<'_> {
    fn highest(&self, stresses: &[f64]) -> f64 {
        largest(self.phases.iter().map(|phase| phase.level * stresses[phase.state]))
    }

    /// Of the steady states, and of the transients.
    fn severities(&self, stresses: &[f64], highest: f64, exponent: f64) -> [f64; 2] {
        let mut sums = [0.0; 2];
        for phase in self.phases.iter().filter(|phase| phase.stay != Stay::PEAK_ONLY) {
            let own = phase.stay.share_of(LONG_LIFE) * (phase.level * stresses[phase.state] / highest).powf(exponent);
            match phase.stay {
                Stay::Share(_) => sums[0] += own,
                Stay::Time(_) => sums[1] += own,
            }
        }
        sums.map(|sum| sum.max(LEAST_SEVERITY))
    }

    /// ln of a plane's damage over the term of its peak, at a weight of 1.
    fn ln_damage(&self, stresses: &[f64], highest: f64, exponent: f64) -> f64 {
        (highest * highest * self.severities(stresses, highest, exponent).iter().sum::<f64>()).ln()
    }

    fn whole_modulus(&self) -> i32 {
        self.modulus.round().clamp(2.0, 100.0) as i32
    }

    /// At some lives the peak is worst for one point and the damage for the next. These weights lie around the one at
    /// which the two give the whole body the same risk.
    fn ln_weights_between(&self, points: &impl Points, criterion: Planes) -> Vec<f64> {
        /// In ln of the strength that the damage needs.
        const STEPS: [f64; 3] = [-0.12, 0.0, 0.12];
        let Some(exponent) = self.exponent.filter(|_| criterion.shear_weight.is_none()) else { return Vec::new() };
        let (modulus, order) = (self.whole_modulus(), exponent - 2.0);
        let add = |(choices, sums): &mut (Choices, [f64; 2]), point: &PointStates| {
            choices.load(criterion, point);
            for (sum, is_damage) in sums.iter_mut().zip([false, true]) {
                let risk = |stresses: &[f64]| match self.highest(stresses) {
                    ..=0.0 => 0.0,
                    top if is_damage => (top * (self.ln_damage(stresses, top, exponent) / order).exp()).powi(modulus),
                    top => top.powi(modulus),
                };
                *sum += point.size * choices.worst(risk).map_or(0.0, |(_, worst)| worst);
            }
        };
        let parts = points.fold(Default::default, add);
        let [peak, damage] = [0, 1].map(|index| parts.iter().map(|(_, sums)| sums[index]).sum::<f64>());
        let ln_balance = (peak / damage).ln() / f64::from(modulus);
        STEPS.iter().map(|step| order * (ln_balance + step)).filter(|ln| ln.is_finite()).collect()
    }

    fn rules(&self, points: &impl Points, criterion: Planes) -> Vec<Rule> {
        let modulus = self.whole_modulus();
        let ratios = self.proof_ratio.into_iter().flat_map(|ratio| [0.6, 0.8, 1.0, 1.25].map(|factor| factor * ratio));
        let extremes = [Counted::Peak].into_iter().chain(self.exponent.map(|_| Counted::Damage));
        let with = |counted| {
            let proved = ratios.clone().map(move |proof_ratio| Rule { modulus, proof_ratio, counted });
            [modulus, modulus / 2].map(|modulus| Rule { modulus, proof_ratio: 0.0, counted }).into_iter().chain(proved)
        };
        let between = |ln_weight| Rule { modulus, proof_ratio: 0.0, counted: Counted::Both(ln_weight) };
        extremes.flat_map(with).chain(self.ln_weights_between(points, criterion).into_iter().map(between)).collect()
    }

    fn score(&self, rule: Rule, stresses: &[f64], service_states: usize) -> f64 {
        /// Where a test covers every choice, the one that it covers least is the first to show.
        const TRACE: f64 = 1e-9;
        let mut service = self.highest(stresses);
        if let Some(exponent) = self.exponent.filter(|_| service > 0.0) {
            service *= match rule.counted {
                Counted::Peak => 1.0,
                Counted::Damage => {
                    self.severities(stresses, service, exponent).iter().sum::<f64>().powf(1.0 / exponent)
                }
                Counted::Both(ln_weight) => {
                    (ln_add(0.0, ln_weight + self.ln_damage(stresses, service, exponent)) / (exponent - 2.0)).exp()
                }
            };
        }
        let proof = rule.proof_ratio * largest(stresses[service_states..].iter().copied()).max(0.0);
        match service > proof {
            true => service.powi(rule.modulus) - proof.powi(rule.modulus),
            false => TRACE * (service * service / proof.max(f64::MIN_POSITIVE)).powi(rule.modulus),
        }
    }
}

impl Sites {
    /// `ln_top` is the highest service ratio.
    pub fn of(points: &impl Points, criterion: Planes, aim: Aim, ln_top: f64) -> Self {
        let exponents = aim.exponent.map(|n| [2.0, (2.0 + n) / 2.0, (2.0 + 4.0 * n) / 5.0, n, 1.3 * n, 2.5 * n]);
        let rules = aim.rules(points, criterion);
        let gather = |cells: &mut Cells, size: f64, stresses: &[f64], service_states: usize| {
            let service = aim.highest(stresses);
            if service <= 0.0 {
                return;
            }
            let depth = ln_top - service.ln();
            // A test with no states of its own loads every plane as service does.
            let proof = stresses[service_states..].iter().copied().reduce(f64::max).unwrap_or(service);
            let cover = (proof / service).clamp(0.0, MOST_COVER);
            let by_exponent =
                exponents.map_or([[1.0; 2]; EXPONENTS], |all| all.map(|n| aim.severities(stresses, service, n)));
            let ln_severities = [0, 1].map(|kind| by_exponent.map(|both| both[kind].ln()));
            let [steady, transient] =
                ln_severities.map(|ln| ((ln[AIMED] - LEAST_SEVERITY.ln()) / SEVERITY_STEP) as usize);
            let key = [band_of(depth), logarithmic_step(cover, COVER_BITS, COVER_DOUBLINGS), steady, transient];
            cells.entry(key).or_default().add(&Cell {
                size,
                depth: size * depth,
                depth_squared: size * depth * depth,
                cover: size * cover,
                ln_severities: ln_severities.map(|all| all.map(|ln| size * ln)),
            });
        };
        // The first cells hold the points on which the rules agree.
        let start = || (Choices::default(), vec![Cells::new(); 1 + rules.len()]);
        let parts = points.fold(start, |(choices, cells), point| {
            choices.load(criterion, point);
            let pick = |&rule: &Rule| {
                choices.worst(|stresses| aim.score(rule, stresses, point.service_states)).map(|worst| worst.0)
            };
            let picked: Vec<usize> = if choices.len() == 1 { vec![0] } else { rules.iter().filter_map(pick).collect() };
            let is_agreed = picked.iter().all(|choice| *choice == picked[0]);
            let lists = if is_agreed { &mut cells[..1] } else { &mut cells[1..] };
            for (cells, &choice) in lists.iter_mut().zip(&picked) {
                choices
                    .planes(choice)
                    .for_each(|stresses| gather(cells, point.size * choices.share, stresses, point.service_states));
            }
        });
        let is_contested = parts.iter().any(|(_, cells)| cells[1..].iter().any(|cells| !cells.is_empty()));
        let list = |rule: usize| {
            let mut whole = std::collections::BTreeMap::<[usize; 4], Cell>::new();
            for (key, cell) in parts.iter().flat_map(|(_, cells)| cells[0].iter().chain(&cells[1 + rule])) {
                whole.entry(*key).or_default().add(cell);
            }
            whole.values().flat_map(|cell| cell.split(ln_top)).collect()
        };
        Self { rivals: (0..if is_contested { rules.len() } else { 1 }).map(list).collect(), exponents }
    }

    pub fn is_timed(&self) -> bool {
        self.exponents.is_some()
    }

    /// The share of `life` that would do a site's damage at its highest stress. Its logarithm is convex in the exponent,
    /// and falls, so a chord or the last value errs high.
    pub fn severity(&self, exponent: f64, life: Time) -> impl Fn(&Site) -> f64 + use<> {
        let knots = self.exponents.unwrap_or([exponent; EXPONENTS]);
        let above = knots.iter().position(|knot| *knot >= exponent).unwrap_or(EXPONENTS - 1).max(1);
        let share = ((exponent - knots[above - 1]) / (knots[above] - knots[above - 1])).min(1.0);
        move |site| {
            let [steady, transient] =
                site.ln_severities.map(|ln| (ln[above - 1] + share * (ln[above] - ln[above - 1])).exp());
            steady + transient * LONG_LIFE.0 / life.0
        }
    }
}
