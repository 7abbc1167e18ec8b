//! The risk of a body whose temperature varies from place to place or from phase to phase.
//!
//! The bound is a quantile over joint draws from every fit. Each draw sees only some of the spots, and each a different
//! share of them: that noise is small beside the spread of the draws, and moves the quantile only by its square.

use rayon::prelude::*;

use super::rank::{Demand, Flaws, Load, Pull, blame, ln_rank, survives};
use super::spots::{Plane, SLOTS, Slot, Spot, Spots};
use super::thermal::{Drawn, Thermal};
use crate::numeric::vector::exp;
use crate::numeric::{largest, ln_sum};

/// The spots of one population.
pub struct Population {
    pub flaws: Flaws,
    pub spots: Spots,
}

pub struct Heated {
    pub populations: Vec<Population>,
    /// Otherwise each site spends the life in its worst phase.
    pub is_timed: bool,
}

#[derive(Debug, Clone, Copy)]
pub struct Loading {
    pub service: Load,
    /// ln of the stress of an inert proof test that the body has passed.
    pub ln_proof: Option<f64>,
}

/// Sums spots under one set of parameters. Risks are over e to `ln_unit`, so that they stay within a float.
struct Sum<'a> {
    fits: &'a [Drawn],
    is_timed: bool,
    loading: Loading,
    ln_unit: f64,
    demands: Vec<Demand>,
}

impl Sum<'_> {
    #[inline(always)]
    fn ask(&mut self, pulls: &[Pull], load: Load) {
        self.demands.clear();
        self.demands.extend(pulls.iter().map(|pull| pull.demand(self.fits, load)));
    }

    #[inline(always)]
    fn of_plane(&mut self, plane: &Plane) -> f64 {
        /// Far beyond any risk that matters, and within what `exp` takes.
        const LN_CERTAIN: f64 = 600.0;
        self.ask(&plane.service, self.loading.service);
        let ln_proved = self.loading.ln_proof.map_or(f64::NEG_INFINITY, |ln_stress| {
            let load = Load { ln_stress, ln_life: f64::NEG_INFINITY };
            largest(plane.proof.iter().map(|pull| pull.demand(self.fits, load).peak))
        });
        if ln_proved.is_finite() && survives(&self.demands, self.is_timed, ln_proved) {
            return 0.0;
        }
        let ln_rank = ln_rank(&self.demands, self.is_timed);
        let risk = exp((ln_rank - self.ln_unit).min(LN_CERTAIN));
        match ln_proved {
            f64::NEG_INFINITY => risk,
            _ if ln_proved < ln_rank => risk * (1.0 - exp(ln_proved - ln_rank)),
            _ => 0.0,
        }
    }

    /// The worst choice, and its risk.
    #[inline(always)]
    fn of_spot(&mut self, spot: &Spot) -> (usize, f64) {
        let mut worst = (0, 0.0);
        for (choice, planes) in spot.choices.iter().enumerate() {
            let risk = spot.size * planes.iter().map(|plane| self.of_plane(plane)).sum::<f64>();
            worst = if risk > worst.1 { (choice, risk) } else { worst };
        }
        worst
    }
}

/// One population under one loading, ready for any draw.
struct Prepared<'a> {
    population: &'a Population,
    estimates: Vec<Drawn>,
    is_timed: bool,
    loading: Loading,
    ln_unit: f64,
}

impl<'a> Prepared<'a> {
    fn new(population: &'a Population, material: &Thermal, is_timed: bool, loading: Loading) -> Self {
        let estimates = population.flaws.estimates(material);
        let pulls =
            population.spots.all.iter().flat_map(|spot| spot.choices.iter().flatten()).flat_map(|plane| &plane.service);
        let asked =
            pulls.map(|pull| pull.demand(&estimates, loading.service)).map(|demand| demand.peak.max(demand.damage));
        Self { ln_unit: largest(asked).max(f64::MIN), population, estimates, is_timed, loading }
    }

    fn sum<'b>(&self, fits: &'b [Drawn], loading: Loading) -> Sum<'b> {
        Sum { fits, is_timed: self.is_timed, loading, ln_unit: self.ln_unit, demands: Vec::new() }
    }

    /// Of each spot, at the estimates.
    fn risks(&self, loading: Loading) -> Vec<f64> {
        const CHUNK: usize = 512;
        let chunks = self.population.spots.all.par_chunks(CHUNK).flat_map_iter(|spots| {
            let mut sum = self.sum(&self.estimates, loading);
            spots.iter().map(move |spot| sum.of_spot(spot).1)
        });
        chunks.collect()
    }

    fn slots(&self, draw: usize, stride: usize) -> impl Iterator<Item = &Slot> {
        let spots = &self.population.spots;
        let all = if self.loading.ln_proof.is_some() { &spots.slots_after_proof } else { &spots.slots };
        all.iter().skip(draw % stride).step_by(stride)
    }

    /// For each share of the slots: ln of what makes its untested risk the whole body's, at the estimates.
    fn ln_corrections(&self, untested: &[f64], stride: usize) -> Vec<f64> {
        let whole: f64 = untested.iter().sum();
        let of_share =
            |share: usize| self.slots(share, stride).map(|&(spot, factor)| factor * untested[spot]).sum::<f64>();
        (0..stride).map(of_share).map(|own| if own > 0.0 { (whole / own).ln() } else { (stride as f64).ln() }).collect()
    }

    fn ln_risk_of_draw(&self, draws: &[Vec<Vec<Drawn>>], draw: usize, ln_corrections: &[f64]) -> f64 {
        let flaws = &self.population.flaws;
        let fits: Vec<Drawn> = draws.iter().map(|of_fit| flaws.on_a_plane(of_fit[draw][flaws.population])).collect();
        let mut sum = self.sum(&fits, self.loading);
        let mut last = (usize::MAX, 0.0);
        let mut total = 0.0;
        for &(spot, factor) in self.slots(draw, ln_corrections.len()) {
            // A spot that fills many slots is worked out once.
            if spot != last.0 {
                last = (spot, sum.of_spot(&self.population.spots.all[spot]).1);
            }
            total += factor * last.1;
        }
        total.ln() + self.ln_unit + ln_corrections[draw % ln_corrections.len()]
    }
}

impl Heated {
    fn prepared<'a>(&'a self, material: &'a Thermal, loading: Loading) -> impl Iterator<Item = Prepared<'a>> {
        self.populations.iter().map(move |population| Prepared::new(population, material, self.is_timed, loading))
    }

    /// ln of each population's risk.
    pub fn ln_estimates(&self, material: &Thermal, loading: Loading) -> Vec<f64> {
        self.prepared(material, loading).map(|one| one.risks(loading).iter().sum::<f64>().ln() + one.ln_unit).collect()
    }

    /// ln of the risk that is not exceeded, with `confidence`; `None` if some fit has no bound.
    pub fn ln_bound(&self, material: &Thermal, loading: Loading, confidence: f64) -> Option<f64> {
        /// Every draw is ranked on a few spots, and this many times the tail is then worked out on more.
        const TAILS: f64 = 4.0;
        /// Spots for each; a proof test leaves its risk in few of them, so it takes more.
        const ROUGH_AND_FINE: [usize; 2] = [8, 48];
        const AFTER_A_PROOF_TEST: [usize; 2] = [96, 384];
        let draws = material.draws.as_ref()?;
        let count = draws[0].len().min((200.0 / (1.0 - confidence)).max(4096.0) as usize);
        let prepared: Vec<Prepared> = self.prepared(material, loading).collect();
        let untested: Vec<Vec<f64>> =
            prepared.iter().map(|one| one.risks(Loading { ln_proof: None, ..loading })).collect();
        let risks_of = |chosen: &[usize], spots: usize| {
            let corrections: Vec<_> =
                prepared.iter().zip(&untested).map(|(one, risks)| one.ln_corrections(risks, SLOTS / spots)).collect();
            let of_draw = |&draw: &usize| {
                (
                    ln_sum(
                        prepared
                            .iter()
                            .zip(&corrections)
                            .map(|(one, corrections)| one.ln_risk_of_draw(draws, draw, corrections)),
                    ),
                    draw,
                )
            };
            let mut risks: Vec<(f64, usize)> = chosen.par_iter().with_min_len(64).map(of_draw).collect();
            risks.sort_by(|a, b| b.0.total_cmp(&a.0));
            risks
        };
        let [rough, fine] = if loading.ln_proof.is_some() { AFTER_A_PROOF_TEST } else { ROUGH_AND_FINE };
        let tail = (1.0 - confidence) * count as f64;
        let ranked = risks_of(&(0..count).collect::<Vec<_>>(), rough);
        let highest: Vec<usize> =
            ranked.iter().take((TAILS * tail).ceil() as usize + 1).map(|(_, draw)| *draw).collect();
        Some(risks_of(&highest, fine)[tail as usize].0)
    }

    /// Each pull with its share of the estimated risk, with no credit for a proof test.
    pub fn blame(&self, material: &Thermal, service: Load) -> Vec<(Pull, f64)> {
        let loading = Loading { service, ln_proof: None };
        let ln_whole = ln_sum(self.ln_estimates(material, loading));
        let mut shares = Vec::new();
        for one in self.prepared(material, loading) {
            let mut sum = one.sum(&one.estimates, loading);
            for spot in &one.population.spots.all {
                let (choice, _) = sum.of_spot(spot);
                for plane in spot.choices.get(choice).into_iter().flatten() {
                    let share = spot.size * sum.of_plane(plane) * (one.ln_unit - ln_whole).exp();
                    let parts = blame(&sum.demands, self.is_timed);
                    shares.extend(plane.service.iter().zip(parts).map(|(pull, part)| (*pull, share * part)));
                }
            }
        }
        shares.retain(|(_, share)| *share > 0.0);
        shares
    }
}
