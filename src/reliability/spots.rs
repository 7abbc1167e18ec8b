//! A few thousand places that stand for a whole body whose temperature varies.
//!
//! They are chosen for several loads, lives and moduli at once, and not for the spec's own. So the same spots serve every
//! search, and an answer that is fed back meets them again.

use super::rank::{Demand, Flaws, Load, Pull};
use super::thermal::{Drawn, Thermal};
use crate::numeric::{largest, smallest};
use crate::stress::criterion::Planes;
use crate::stress::sites::{LONG_LIFE, Phase, Stay};
use crate::stress::spectrum::Spectrum;
use crate::stress::states::{Choices, PointStates, Points};
use crate::stress::tensor::principal;
use crate::units::Temperature;

/// Of a mesh's sample, so many points are kept, and then so many of those or of their planes.
const POINTS: usize = 16_384;
const SPOTS: usize = 6144;
/// A bound takes its spots from a list of equally important slots.
pub const SLOTS: usize = 6144;
const PROBES: usize = 6;
/// The probe with a high load and a long life.
const TYPICAL: usize = 2;

/// A phase, with its temperature unless that is the point's own.
pub type HotPhase = (Phase, Option<Temperature>);

#[derive(Debug, Clone, Default)]
pub struct Plane {
    pub service: Vec<Pull>,
    pub proof: Vec<Pull>,
}

/// Its risk is its size times that of its worst choice of planes.
#[derive(Debug, Clone)]
pub struct Spot {
    pub size: f64,
    pub choices: Vec<Vec<Plane>>,
}

#[derive(Debug, Clone)]
pub struct Spots {
    pub all: Vec<Spot>,
    pub slots: Vec<Slot>,
    /// For the risk that a proof test leaves; empty if there is none.
    pub slots_after_proof: Vec<Slot>,
}

/// A spot, and what its size is multiplied by to stand for one slot's share of the body.
pub type Slot = (usize, f64);

/// How the stresses in each state become pulls.
pub struct Chooser<'a> {
    material: &'a Thermal,
    flaws: &'a Flaws,
    service: &'a [HotPhase],
    proof: &'a [HotPhase],
    estimates: Vec<Drawn>,
    /// Loads between which designs lie, with no life and with a long one.
    loads: [Load; 4],
}

/// ln of a rough risk under each probe, and the temperature at which most of that arises.
#[derive(Clone, Copy)]
struct Rough {
    ln_risks: [f32; PROBES],
    temperature: f32,
    /// Under the probe `TYPICAL`: ln of the rank that service asks, and how far that exceeds the proof test's.
    ln_rank: f32,
    ln_unproved: f32,
}

/// The risk that a sample must do justice to.
#[derive(Clone, Copy, PartialEq)]
enum Purpose {
    Untested,
    AfterProof,
}

/// Each one's share of the risk under a probe.
fn shares(rough: &[Rough], probe: usize) -> Vec<f64> {
    let top = largest(rough.iter().map(|one| one.ln_risks[probe].into()));
    let risks: Vec<f64> = rough.iter().map(|one| (f64::from(one.ln_risks[probe]) - top).exp()).collect();
    let total: f64 = risks.iter().sum();
    risks.into_iter().map(|risk| if top.is_finite() { risk / total } else { 0.0 }).collect()
}

/// Ever harder proof tests clear the body in some order, and the risk that is left lies where they have just stopped.
/// So these shares give every tenfold fall of that risk the same weight. The places with the highest `key` are cleared last.
fn ladder(rough: &[Rough], key: fn(&Rough) -> f32) -> Vec<f64> {
    /// Of the untested risk. What is left below this is sampled ever more thinly.
    const DEEPEST: f64 = 1e-9;
    let mut order: Vec<usize> = (0..rough.len()).collect();
    order.sort_by(|&a, &b| key(&rough[b]).total_cmp(&key(&rough[a])));
    let mut steps = shares(rough, TYPICAL);
    let mut left = DEEPEST;
    for index in order {
        let own = steps[index];
        steps[index] = (own / left).ln_1p() / -DEEPEST.ln();
        left += own;
    }
    steps
}

/// Shares `count` slots by importance, in order of temperature. For each that gets any: its index, how many it fills,
/// and how many it was due.
fn drawn(rough: &[Rough], count: usize, purpose: Purpose) -> Vec<(usize, usize, f64)> {
    /// A ladder counts for so many probes.
    const LADDER_WEIGHT: f64 = 3.0;
    let mut importance = vec![0.0; rough.len()];
    let mut add = |shares: Vec<f64>, weight: f64| {
        importance.iter_mut().zip(shares).for_each(|(sum, share)| *sum += weight * share);
    };
    (0..PROBES).for_each(|probe| add(shares(rough, probe), 1.0));
    if purpose == Purpose::AfterProof {
        add(ladder(rough, |one| one.ln_unproved), LADDER_WEIGHT);
        // A bound rests on draws with a lower modulus in service than in the test, which clear low stresses last.
        add(ladder(rough, |one| -one.ln_rank), LADDER_WEIGHT);
    }
    let scale = count as f64 / importance.iter().sum::<f64>();
    let mut order: Vec<usize> = (0..rough.len()).filter(|&index| importance[index] > 0.0).collect();
    /// Within so many kelvin, they go in order of risk.
    const BAND: f32 = 10.0;
    let risk = |index: usize| match purpose {
        Purpose::Untested => importance[index],
        Purpose::AfterProof => rough[index].ln_rank.into(),
    };
    let key = |index: usize| ((rough[index].temperature / BAND).floor(), risk(index));
    order.sort_by(|&a, &b| key(a).0.total_cmp(&key(b).0).then(key(a).1.total_cmp(&key(b).1)));
    let mut owed = 0.5;
    let mut fill = |index: usize| {
        let due = scale * importance[index];
        owed += due;
        let filled = owed.floor();
        owed -= filled;
        (filled > 0.0).then_some((index, filled as usize, due))
    };
    order.into_iter().filter_map(&mut fill).collect()
}

impl<'a> Chooser<'a> {
    pub fn new(material: &'a Thermal, flaws: &'a Flaws, service: &'a [HotPhase], proof: &'a [HotPhase]) -> Self {
        let ln_long_life = LONG_LIFE.0.ln();
        let estimates = flaws.estimates(material);
        let ln_weakest = smallest(estimates.iter().map(|fit| fit.parameters.scale().ln()));
        let loads = [(-0.4, f64::NEG_INFINITY), (-2.0, f64::NEG_INFINITY), (-0.8, ln_long_life), (-2.4, ln_long_life)];
        let loads = loads.map(|(ln_share, ln_life)| Load { ln_stress: ln_weakest + ln_share, ln_life });
        Self { material, flaws, service, proof, estimates, loads }
    }

    /// With only one load to try.
    pub fn at(self, load: Load) -> Self {
        Self { loads: [load; 4], ..self }
    }

    fn pull(&self, index: usize, (phase, stated): &HotPhase, stresses: &[f64], temperatures: &[f64]) -> Option<Pull> {
        let stress = Some(phase.level * stresses[phase.state]).filter(|stress| *stress > 0.0)?;
        let temperature = stated.unwrap_or_else(|| Temperature(temperatures[phase.state]));
        Some(self.flaws.pull(self.material, index, stress, phase.stay, temperature))
    }

    /// `stresses` and `temperatures` are those of one plane in each state.
    pub fn pulls(&self, phases: &[HotPhase], stresses: &[f64], temperatures: &[f64]) -> Vec<Pull> {
        phases.iter().enumerate().filter_map(|(index, phase)| self.pull(index, phase, stresses, temperatures)).collect()
    }

    /// ln of the rank that one phase's peak asks.
    pub fn peak_rank(&self, phase: &HotPhase, stresses: &[f64], temperatures: &[f64], load: Load) -> Option<f64> {
        Some(self.pull(0, phase, stresses, temperatures)?.demand(&self.estimates, load).peak)
    }

    pub fn demands(&self, pulls: &[Pull], load: Load) -> Vec<Demand> {
        pulls.iter().map(|pull| pull.demand(&self.estimates, load)).collect()
    }

    fn plane(&self, stresses: &[f64], temperatures: &[f64]) -> Plane {
        Plane {
            service: self.pulls(self.service, stresses, temperatures),
            proof: self.pulls(self.proof, stresses, temperatures),
        }
    }

    /// ln of the rank that a steady stress asks, roughly, at once and over a long life.
    pub fn rough_ranks(&self, stress: f64, stay: Stay, temperature: Temperature) -> [f64; 2] {
        let pull = self.flaws.pull(self.material, 0, stress, stay, temperature);
        [pull.demand(&self.estimates, self.loads[0]).peak, pull.demand(&self.estimates, self.loads[3]).damage]
    }

    fn rough(&self, size: f64, planes: &[Plane]) -> Rough {
        let asked = |pull: &Pull, load: Load| {
            let demand = pull.demand(&self.estimates, load);
            demand.peak.max(demand.damage)
        };
        let service = || planes.iter().flat_map(|plane| &plane.service);
        let [high, low, long_and_high, long_and_low] =
            self.loads.map(|load| largest(service().map(|pull| asked(pull, load))));
        let proved = largest(planes.iter().flat_map(|plane| &plane.proof).map(|pull| asked(pull, self.loads[0])));
        /// A proof test that reaches e to this times less is as good as none.
        const UNPROVED: f64 = 30.0;
        let least_proved =
            if self.proof.is_empty() { long_and_high } else { long_and_high + (long_and_high - proved).min(UNPROVED) };
        // The last is for the bound's lower moduli, which spread the risk more widely.
        let ln_risks = [high, low, long_and_high, long_and_low, least_proved, 0.4 * long_and_high];
        let worst = service().max_by(|a, b| asked(a, self.loads[TYPICAL]).total_cmp(&asked(b, self.loads[TYPICAL])));
        Rough {
            ln_risks: ln_risks.map(|ln| if worst.is_some() { (ln + size.ln()) as f32 } else { f32::NEG_INFINITY }),
            temperature: worst.map_or(0.0, |pull| pull.temperature.0 as f32),
            ln_rank: long_and_high as f32,
            ln_unproved: (long_and_high - proved) as f32,
        }
    }

    fn purpose(&self) -> Purpose {
        if self.proof.is_empty() { Purpose::Untested } else { Purpose::AfterProof }
    }

    /// Drops the pulls that count for nothing under any probe, nor could under another draw of the parameters.
    fn pruned(&self, pulls: &[Pull]) -> Vec<Pull> {
        /// In ln rank: how far draws can move two temperatures apart, for each kelvin between them and in all.
        const FOR_A_KELVIN: f64 = 0.03;
        const AT_MOST: f64 = 7.0;
        /// A term under e to minus this is left out of the sum.
        const NEGLIGIBLE_TERM: f64 = 8.0;
        let mut is_kept = vec![false; pulls.len()];
        for load in self.loads {
            let demands = self.demands(pulls, load);
            for (asked, is_summed) in
                [(&(|demand: &Demand| demand.peak) as &dyn Fn(&Demand) -> f64, false), (&|demand| demand.damage, true)]
            {
                let Some(best) = (0..pulls.len()).max_by(|&a, &b| asked(&demands[a]).total_cmp(&asked(&demands[b])))
                else {
                    continue;
                };
                for (index, demand) in demands.iter().enumerate().filter(|(_, demand)| asked(demand).is_finite()) {
                    let apart =
                        (FOR_A_KELVIN * (pulls[index].temperature.0 - pulls[best].temperature.0).abs()).min(AT_MOST);
                    let reach = apart + if is_summed { NEGLIGIBLE_TERM / demand.sharpness } else { 0.0 };
                    is_kept[index] |= asked(demand) >= asked(&demands[best]) - reach;
                }
            }
        }
        pulls.iter().zip(is_kept).filter(|(_, is_kept)| *is_kept).map(|(pull, _)| *pull).collect()
    }

    /// Every candidate is kept if there are few.
    fn choose(&self, candidates: Vec<Spot>) -> Spots {
        let rough = |spot: &Spot| self.rough(spot.size, &spot.choices.concat());
        let mut all = candidates;
        if all.len() > SPOTS {
            let kept = drawn(&all.iter().map(rough).collect::<Vec<_>>(), SPOTS, self.purpose());
            let spot = |(index, _, due): (usize, usize, f64)| Spot {
                size: all[index].size / due.min(1.0),
                ..all[index].clone()
            };
            all = kept.into_iter().map(spot).collect();
        }
        for plane in all.iter_mut().flat_map(|spot| spot.choices.iter_mut().flatten()) {
            *plane = Plane { service: self.pruned(&plane.service), proof: self.pruned(&plane.proof) };
        }
        let rough: Vec<Rough> = all.iter().map(rough).collect();
        let slots = |purpose: Purpose| -> Vec<Slot> {
            let chosen = drawn(&rough, SLOTS, purpose).into_iter();
            chosen.flat_map(|(index, filled, due)| std::iter::repeat_n((index, 1.0 / due), filled)).collect()
        };
        let slots_after_proof = if self.proof.is_empty() { Vec::new() } else { slots(Purpose::AfterProof) };
        Spots { all, slots: slots(Purpose::Untested), slots_after_proof }
    }

    /// For a body of one state whose temperature is uniform in each phase.
    pub fn of_spectrum(&self, spectrum: &Spectrum) -> Spots {
        let spot =
            |(&size, ln_ratio): (&f64, f64)| Spot { size, choices: vec![vec![self.plane(&[ln_ratio.exp()], &[])]] };
        self.choose(spectrum.sizes.iter().zip(spectrum.ln_ratios()).map(spot).collect())
    }

    pub fn of_points(&self, points: &impl Points, criterion: Planes) -> Spots {
        let survey = |all: &mut Vec<(usize, Rough)>, point: &PointStates| {
            let highest = |&tensor| {
                let [top, _, bottom] = principal(tensor);
                if criterion.shear_weight.is_some_and(|weight| weight > 0.0) {
                    top.max((top.max(0.0) * -bottom).sqrt())
                } else {
                    top
                }
            };
            let stresses: Vec<f64> = point.tensors.iter().map(highest).collect();
            all.push((point.number, self.rough(point.size, &[self.plane(&stresses, point.temperatures)])));
        };
        let (numbers, rough): (Vec<usize>, Vec<Rough>) = points.fold(Vec::new, survey).into_iter().flatten().unzip();
        let mut factors = vec![0.0; numbers.last().map_or(0, |last| last + 1)];
        // Each point has many planes under the averaging criteria, and those are thinned again.
        let count = if criterion.shear_weight.is_some() { POINTS / 3 } else { POINTS };
        drawn(&rough, count, self.purpose())
            .into_iter()
            .for_each(|(index, _, due)| factors[numbers[index]] = 1.0 / due.min(1.0));
        let expand = |(choices, spots): &mut (Choices, Vec<Spot>), point: &PointStates| {
            if factors[point.number] == 0.0 {
                return;
            }
            choices.load(criterion, point);
            let size = factors[point.number] * point.size * choices.share;
            let planes = |choice: usize| {
                choices
                    .planes(choice)
                    .map(|stresses| self.plane(stresses, point.temperatures))
                    .filter(|plane| !plane.service.is_empty())
            };
            match criterion.shear_weight {
                Some(_) => spots.extend(planes(0).map(|plane| Spot { size, choices: vec![vec![plane]] })),
                None => spots.push(Spot {
                    size,
                    choices: self.likeliest((0..choices.len()).map(|choice| planes(choice).collect()).collect()),
                }),
            }
        };
        self.choose(points.fold(Default::default, expand).into_iter().flat_map(|(_, spots)| spots).collect())
    }

    /// The choices of planes that are worst under some probe, each without the planes that add nothing.
    fn likeliest(&self, choices: Vec<Vec<Plane>>) -> Vec<Vec<Plane>> {
        /// In ln risk, under the broadest probe too.
        const NEGLIGIBLE: f32 = 7.0;
        let rough: Vec<Vec<Rough>> = choices
            .iter()
            .map(|planes| planes.iter().map(|plane| self.rough(1.0, std::slice::from_ref(plane))).collect())
            .collect();
        let tops: [f32; PROBES] = std::array::from_fn(|probe| {
            rough.iter().flatten().map(|plane| plane.ln_risks[probe]).fold(f32::MIN, f32::max)
        });
        let total = |choice: usize, probe: usize| {
            rough[choice].iter().map(|plane| (plane.ln_risks[probe] - tops[probe]).exp()).sum::<f32>()
        };
        let worst =
            |probe: usize| (0..choices.len()).rev().max_by(|&a, &b| total(a, probe).total_cmp(&total(b, probe)));
        let winners: std::collections::BTreeSet<usize> = (0..PROBES).filter_map(worst).collect();
        let matters = |plane: &Rough| plane.ln_risks.iter().zip(tops).any(|(own, top)| *own > top - NEGLIGIBLE);
        let kept = |choice: usize| {
            choices[choice]
                .iter()
                .zip(&rough[choice])
                .filter(|(_, rough)| matters(rough))
                .map(|(plane, _)| plane.clone())
                .collect()
        };
        winners.into_iter().map(kept).collect()
    }
}
