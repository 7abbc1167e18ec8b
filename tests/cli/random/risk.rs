//! The slow twin, part 2: the risk, summed plane by plane and point by point, as `docs/methods.md` states it.

use std::f64::consts::{FRAC_PI_2, PI};

use super::bodies::{Point, points};
use super::case::{Body, Case, Criterion, Growth, Kind, Pace, Proof, Service};

/// One crack plane at one point, with its equivalent stresses over the peaks.
#[derive(Debug, Clone, Copy)]
pub struct Site {
    size: f64,
    service: f64,
    proof: f64,
}

/// (share, squares of the normal's components)
fn planes(criterion: Criterion, kind: Kind) -> Vec<(f64, [f64; 3])> {
    let angles = |count: usize| (0..count).map(move |index| FRAC_PI_2 * (index as f64 + 0.5) / count as f64);
    let squares = |azimuth: f64, rise: f64| {
        [(azimuth.cos() * rise.cos()).powi(2), (azimuth.sin() * rise.cos()).powi(2), rise.sin().powi(2)]
    };
    match (criterion, kind) {
        (Criterion::IndependentAction, Kind::Volume) => {
            vec![(1.0, [1.0, 0.0, 0.0]), (1.0, [0.0, 1.0, 0.0]), (1.0, [0.0, 0.0, 1.0])]
        }
        (Criterion::IndependentAction, Kind::Surface) => vec![(1.0, [1.0, 0.0, 0.0]), (1.0, [0.0, 1.0, 0.0])],
        (_, Kind::Surface) => angles(120).map(|azimuth| (1.0, squares(azimuth, 0.0))).collect(),
        (_, Kind::Volume) => {
            angles(19).flat_map(|azimuth| angles(11).map(move |rise| (rise.cos(), squares(azimuth, rise)))).collect()
        }
    }
}

/// A body as one kind of flaw feels it.
pub struct Sites {
    pub all: Vec<Site>,
    /// Unit size in uniaxial tension, under an averaging criterion.
    uniaxial: Vec<Site>,
}

impl Sites {
    pub fn worst(&self) -> f64 {
        self.all.iter().map(|site| site.service).fold(0.0, f64::max)
    }

    pub fn of(case: &Case, body: &Body, kind: Kind) -> Self {
        let is_uniaxial =
            matches!(body, Body::Tension { .. } | Body::Bent { .. } | Body::Uniform { ratios: [1.0, 0.0, 0.0], .. });
        let criterion = if is_uniaxial { Criterion::IndependentAction } else { case.criterion };
        let shear_weight = match (criterion, kind) {
            (Criterion::Batdorf, Kind::Volume) => (4.0 / (case.shetty_constant * (2.0 - case.poisson_ratio))).powi(2),
            (Criterion::Batdorf, Kind::Surface) => 3.301 / case.shetty_constant.powi(2),
            (Criterion::IndependentAction | Criterion::NormalStress, _) => 0.0,
        };
        let equivalent = |stress: [f64; 3], squares: [f64; 3]| {
            let normal: f64 = (0..3).map(|i| squares[i] * stress[i]).sum();
            let shear_squared = (0..3).map(|i| squares[i] * stress[i].powi(2)).sum::<f64>() - normal * normal;
            if normal > 0.0 { (normal + (normal * normal + shear_weight * shear_squared).sqrt()) / 2.0 } else { 0.0 }
        };
        let planes = planes(criterion, kind);
        let sites = |point: Point, unit: f64| {
            let site = move |&(share, squares): &(f64, [f64; 3])| Site {
                size: point.size * share,
                service: equivalent(point.service, squares) / unit,
                proof: equivalent(point.proof, squares) / unit,
            };
            planes.iter().map(site).filter(|site| site.size > 0.0 && site.service + site.proof > 0.0)
        };
        let tension = Point { size: 1.0, service: [1.0, 0.0, 0.0], proof: [1.0, 0.0, 0.0] };
        let unit = sites(tension, 1.0).map(|site| site.service).fold(0.0, f64::max);
        Self {
            all: points(body, kind, case.poisson_ratio).into_iter().flat_map(|point| sites(point, unit)).collect(),
            uniaxial: sites(tension, unit).collect(),
        }
    }
}

/// What a body goes through.
#[derive(Debug, Clone, Copy)]
pub enum History<'a> {
    /// To this stress, at this rate or inertly.
    Test(f64, Option<f64>),
    Proof(Proof),
    /// Of a survivor of any proof test.
    Service(&'a Service),
}

/// The time at the peak that does the damage of one second of service.
fn severity(service: &Service, n: f64) -> f64 {
    let duty = if service.duty.is_empty() {
        1.0
    } else {
        service.duty.iter().map(|(level, share)| share * level.powf(n)).sum()
    };
    let wave = |ratio: f64, phase: i32| (ratio + (1.0 - ratio) * (PI * f64::from(phase) / 400.0).sin().powi(2)).powf(n);
    duty * service.cycle_ratio.map_or(1.0, |ratio| (0..400).map(|phase| wave(ratio, phase)).sum::<f64>() / 400.0)
}

/// The inert strengths with which a flaw must start.
#[derive(Debug, Clone, Copy)]
struct Needs {
    /// To be whole at the end.
    at_the_end: f64,
    /// To survive the proof test.
    in_the_proof: f64,
}

/// Gives them for a site's stress ratios in service and in the proof test.
fn needs(history: History, growth: Option<Growth>) -> impl Fn(f64, f64) -> Needs {
    let Growth { n, b, fastest } = growth.unwrap_or(Growth { n: 3.0, b: f64::INFINITY, fastest: None });
    let ramp = move |peak: f64, rate: Option<f64>| rate.map_or(0.0, |rate| peak / ((n + 1.0) * rate));
    // The last load: its peak, and the time at that peak which does the same damage.
    let (peak, time, proof) = match history {
        History::Test(peak, rate) => (peak, ramp(peak, rate.or(fastest)), None),
        History::Proof(proof) => (0.0, 0.0, Some(proof)),
        History::Service(service) => (
            service.stress,
            service.life.unwrap_or(0.0) * severity(service, n) + ramp(service.stress, fastest),
            service.proof,
        ),
    };
    move |service_ratio, proof_ratio| {
        // S^(n−2) that the proof test uses up, and that it takes to survive it.
        let (mut damage, mut proved) = (0.0, 0.0);
        if let Some(Proof { stress, cycle }) = proof.filter(|_| proof_ratio > 0.0) {
            let top = proof_ratio * stress;
            proved = top.powf(n - 2.0);
            if let Some(cycle) = cycle.filter(|_| growth.is_some()) {
                let rate = |pace: Pace| match pace {
                    Pace::Rate(rate) => rate,
                    Pace::Seconds(seconds) => stress / seconds,
                };
                damage = top.powf(n)
                    * (ramp(stress, cycle.loading.map(rate)) + cycle.hold + ramp(stress, Some(rate(cycle.unloading))))
                    / b;
                // On the way down, the need is greatest at this stress.
                let unloading = proof_ratio * rate(cycle.unloading);
                let critical = top.min(((n - 2.0) * b * unloading).cbrt());
                proved = critical.powf(n - 2.0) + damage - critical.powf(n + 1.0) / ((n + 1.0) * b * unloading);
            }
        }
        let stress = service_ratio * peak;
        let last = damage + stress.powf(n) * time / b + if fastest.is_some() { 0.0 } else { stress.powf(n - 2.0) };
        Needs { at_the_end: last.powf(1.0 / (n - 2.0)), in_the_proof: proved.powf(1.0 / (n - 2.0)) }
    }
}

/// Moduli from `first` in equal steps.
#[derive(Debug, Clone, Copy)]
pub struct Moduli {
    pub first: f64,
    pub step: f64,
    pub count: usize,
}

impl Moduli {
    pub fn one(modulus: f64) -> Self {
        Self { first: modulus, step: 0.0, count: 1 }
    }

    pub fn at(self, index: usize) -> f64 {
        self.first + self.step * index as f64
    }
}

/// Strengths are taken in this unit, in MPa, so that their powers stay finite.
pub const UNIT: f64 = 300.0;

/// The risk over λ at each modulus: Σ size · ((needed − threshold)^m − (known − threshold)^m).
pub fn integrals(sites: &Sites, history: History, growth: Option<Growth>, threshold: f64, moduli: Moduli) -> Vec<f64> {
    let needs = needs(history, growth);
    // (needed, known)
    let strengths = |service: f64, proof: f64| match (history, needs(service, proof)) {
        (History::Proof(_), needs) => (needs.in_the_proof, 0.0),
        (History::Test(..) | History::Service(_), needs) => (needs.at_the_end, needs.in_the_proof),
    };
    let sum = |terms: &mut dyn Iterator<Item = (f64, (f64, f64))>| {
        let mut sums = vec![0.0; moduli.count];
        for (size, (needed, known)) in terms.filter(|(_, (needed, known))| *needed > known.max(threshold)) {
            let excesses = [needed, known].map(|strength| (strength - threshold).max(0.0) / UNIT);
            let (mut powers, steps) =
                (excesses.map(|excess| excess.powf(moduli.first)), excesses.map(|excess| excess.powf(moduli.step)));
            for sum in &mut sums {
                *sum += size * (powers[0] - powers[1]);
                powers = [powers[0] * steps[0], powers[1] * steps[1]];
            }
        }
        sums
    };
    let body = sum(&mut sites.all.iter().map(|site| (site.size, strengths(site.service, site.proof))));

    // The divisor: what the criterion makes of uniaxial tension as severe as the worst site, over what that site suffers.
    // It is that of service alone, raised by the damage that a proof test has done there.
    let worst = |ratio: fn(&Site) -> f64| sites.all.iter().map(ratio).fold(0.0, f64::max);
    let (service, proof) = (worst(|site| site.service), worst(|site| site.proof));
    let turned = |ratio: f64| match history {
        History::Service(_) => {
            needs(ratio * service, 0.0).at_the_end * needs(service, proof).at_the_end / needs(service, 0.0).at_the_end
        }
        History::Test(..) | History::Proof(_) => strengths(ratio * service, ratio * proof).0,
    };
    let averaged = sum(&mut sites.uniaxial.iter().map(|site| (site.size, (turned(site.service), 0.0))));
    let alone = sum(&mut std::iter::once((1.0, (turned(1.0), 0.0))));
    (0..moduli.count).map(|i| if body[i] > 0.0 { body[i] * alone[i] / averaged[i] } else { 0.0 }).collect()
}
