//! What the tests leave uncertain, as weighted draws, and the one integral that gives every bound.
//!
//! This is Lawless's conditional method. Given the moduli, the populations' shares of the total hazard and the
//! crack-growth parameters, every λ is a known multiple of one gamma variable G whose shape is the number of failures.
//! A risk is then G times a known number, and its confidence is a weighted sum of gamma probabilities.

use rayon::prelude::*;

use super::demand::Demand;
use super::history::CrackGrowth;
use super::likelihood::{Likelihood, Population, Weighting};
use crate::numeric::density::{Density, support};
use crate::numeric::knots::{Knots, Stencil};
use crate::numeric::solve::rising_root;
use crate::numeric::{largest, ln_sum, smallest, weighted_quantile};
use crate::statistics::pivots::Pivot;

/// A loading, as the demand on each population under given crack growth.
pub trait Loading<'a>: Fn(usize, Option<CrackGrowth>) -> Demand<'a> + Sync {}
impl<'a, F: Fn(usize, Option<CrackGrowth>) -> Demand<'a> + Sync> Loading<'a> for F {}

#[derive(Debug, Clone, Copy)]
pub struct Draw {
    modulus: f64,
    /// ln(λ/G)
    ln_intensity: f64,
    stencil: Stencil,
}

impl Draw {
    pub fn new(knots: &Knots, ln_modulus: f64, ln_intensity: f64) -> Self {
        Self { modulus: ln_modulus.exp(), ln_intensity, stencil: knots.stencil(ln_modulus) }
    }
}

/// The draws that share one set of crack-growth parameters.
#[derive(Debug, Clone)]
pub struct Scenario {
    pub growth: Option<CrackGrowth>,
    /// For each population, the ln moduli at which a demand is evaluated.
    pub knots: Vec<Knots>,
    /// One for each population, for each weight.
    pub draws: Vec<Draw>,
    /// Logarithms, until the posterior is assembled.
    pub weights: Vec<f64>,
    /// The grid of crack-growth parameters was cut off here.
    pub is_outermost: bool,
}

impl Scenario {
    /// The weight of the draws in the outer hundredth of a grid.
    fn edge_weight(&self) -> f64 {
        const MARGIN: f64 = 0.01;
        let is_outer = |(draw, knots): (&Draw, &Knots)| {
            let place = (draw.modulus.ln() - knots.low) / (knots.high - knots.low);
            !(MARGIN..=1.0 - MARGIN).contains(&place)
        };
        let draws = self.draws.chunks(self.knots.len()).zip(&self.weights);
        draws
            .filter(|(draws, _)| self.is_outermost || draws.iter().zip(&self.knots).any(is_outer))
            .map(|(_, weight)| weight)
            .sum()
    }
}

#[derive(Debug, Clone)]
pub struct Posterior {
    scenarios: Vec<Scenario>,
    /// The law of ln G; `None` where the draws give λ outright.
    gamma: Option<Density>,
    /// The bound rests on a rule that was found by simulation, not on an exact law.
    pub is_approximate: bool,
    /// The usual grid of crack-growth parameters was too small.
    pub is_widened: bool,
}

pub fn demand_knots((low, high): (f64, f64)) -> Knots {
    Knots::spanning(low, high, 0.2, 6)
}

/// One population's likelihood, tabulated against ln m.
///
/// `copies` stands for having tested the same sample that many times over.
pub struct ModulusTable {
    pub knots: Knots,
    ln_totals: Vec<f64>,
    ln_shapes: Vec<f64>,
    ln_top: f64,
    copies: f64,
    pub weighting: Weighting,
}

impl ModulusTable {
    /// The range of ln m that matters, when the log-likelihood is multiplied by `weight`.
    pub fn range(likelihood: &Likelihood, fitted: Population, weight: f64) -> (f64, f64) {
        let ln_density = |ln_modulus: f64| {
            weight * likelihood.parts(ln_modulus.exp()).ln_shape + likelihood.weighting.ln_weight(ln_modulus)
        };
        support(ln_density, fitted.modulus.ln(), 0.6 / (weight * likelihood.failures()).sqrt())
    }

    pub fn new(likelihood: &Likelihood, (low, high): (f64, f64), copies: f64) -> Self {
        let knots = Knots::spanning(low, high, 0.12, 16);
        let (ln_totals, ln_shapes) = knots
            .positions()
            .map(|ln| likelihood.parts(ln.exp()))
            .map(|parts| (parts.ln_total, parts.ln_shape))
            .unzip();
        Self { knots, ln_totals, ln_shapes, ln_top: likelihood.ln_top(), copies, weighting: likelihood.weighting }
    }

    pub fn ln_shape(&self, ln_modulus: f64) -> f64 {
        self.copies * self.knots.stencil(ln_modulus).apply(&self.ln_shapes)
    }

    /// ln T
    pub fn ln_total(&self, ln_modulus: f64) -> f64 {
        self.copies.ln() + self.knots.stencil(ln_modulus).apply(&self.ln_totals) + ln_modulus.exp() * self.ln_top
    }

    /// `count` evenly spaced draws, the first `offset` of a step from the lower end.
    /// Each fitted location parameter after the first divides the density by m once more.
    pub fn scenario(&self, growth: Option<CrackGrowth>, count: usize, offset: f64, locations: f64) -> Scenario {
        let Knots { low, high, .. } = self.knots;
        let knots = demand_knots((low, high));
        let draw = |index: usize| {
            let ln_modulus = low + (high - low) * (index as f64 + offset) / count as f64;
            (
                Draw::new(&knots, ln_modulus, -self.ln_total(ln_modulus)),
                self.ln_shape(ln_modulus) + self.weighting.ln_weight(ln_modulus) - (locations - 1.0) * ln_modulus,
            )
        };
        let (draws, weights) = (0..count).map(draw).unzip();
        Scenario { growth, knots: vec![knots], draws, weights, is_outermost: false }
    }
}

impl Posterior {
    pub fn new(mut scenarios: Vec<Scenario>, failures: Option<f64>) -> Self {
        let top = largest(scenarios.iter().flat_map(|scenario| scenario.weights.iter().copied()));
        for Scenario { knots, draws, weights, .. } in &mut scenarios {
            let matters = |ln_weight: &f64| ln_weight - top > -18.0;
            *draws = draws
                .chunks(knots.len())
                .zip(weights.iter())
                .filter(|(_, weight)| matters(weight))
                .flat_map(|(draws, _)| draws)
                .copied()
                .collect();
            *weights = weights.iter().filter(|weight| matters(weight)).map(|weight| (weight - top).exp()).collect();
        }
        scenarios.retain(|scenario| !scenario.weights.is_empty());
        let total: f64 = scenarios.iter().flat_map(|scenario| &scenario.weights).sum();
        scenarios.iter_mut().flat_map(|scenario| &mut scenario.weights).for_each(|weight| *weight /= total);
        Self { scenarios, gamma: failures.map(Density::of_ln_gamma), is_approximate: false, is_widened: false }
    }

    pub fn weighted_by(self, mut weightings: impl Iterator<Item = Weighting>) -> Self {
        Self { is_approximate: weightings.any(|weighting| weighting == Weighting::Shifted), ..self }
    }

    pub fn widened(self) -> Self {
        Self { is_widened: true, ..self }
    }

    /// Whether so much weight lies at the edges of the grids that a bound would move if they went further.
    pub fn is_cut_short(&self) -> bool {
        const MOST_EDGE_WEIGHT: f64 = 2e-3;
        let weight = self.edge_weight();
        weight > MOST_EDGE_WEIGHT || weight.is_nan()
    }

    pub fn edge_weight(&self) -> f64 {
        // A datasheet's draws are simulated, and lie on no grid.
        if self.gamma.is_some() { self.scenarios.iter().map(Scenario::edge_weight).sum() } else { 0.0 }
    }

    /// One population, by quadrature. The grid is fine because far in the tail the gamma kernel is narrow against it.
    pub fn of_one_population(
        likelihood: &Likelihood,
        fitted: Population,
        growth: Option<CrackGrowth>,
        copies: f64,
    ) -> Self {
        const FEWEST_DRAWS: usize = 768;
        /// In ln m. The shifted density has a long, thin tail towards m = 0, which must not coarsen the rest.
        const WIDEST_SHIFTED_STEP: f64 = 0.006;
        let (low, high) = ModulusTable::range(likelihood, fitted, copies);
        let count = match likelihood.weighting {
            Weighting::Exact => FEWEST_DRAWS,
            Weighting::Shifted => FEWEST_DRAWS.max(((high - low) / WIDEST_SHIFTED_STEP) as usize),
        };
        let scenario = ModulusTable::new(likelihood, (low, high), copies).scenario(growth, count, 0.5, 1.0);
        Self::new(vec![scenario], Some(copies * likelihood.failures())).weighted_by([likelihood.weighting].into_iter())
    }

    /// A datasheet's values taken as estimates from `specimens`. `demand` is that of its characteristic strength.
    ///
    /// Under a threshold the stressed size goes as the excess to the power `spread`. The tests then measured the slope
    /// m + spread, and the pivots are those of that slope.
    pub fn of_datasheet(
        modulus: f64,
        spread: f64,
        demand: &Demand,
        specimens: usize,
        growth: Option<CrackGrowth>,
    ) -> Self {
        const LEAST_MODULUS: f64 = 0.01;
        let pivots = Pivot::simulated(specimens);
        let slope = modulus + spread;
        let ln_modulus = |pivot: &Pivot| (slope / pivot.ln_modulus_ratio.exp() - spread).max(LEAST_MODULUS).ln();
        let knots = demand_knots((smallest(pivots.iter().map(ln_modulus)), largest(pivots.iter().map(ln_modulus))));
        let ln_sizes: Vec<f64> = knots.positions().map(|ln| demand.ln_size(ln.exp())).collect();
        let draw = |pivot: &Pivot| {
            let ln_modulus = ln_modulus(pivot);
            let ln_integral = ln_modulus.exp() * demand.ln_peak + knots.stencil(ln_modulus).apply(&ln_sizes);
            Draw::new(&knots, ln_modulus, (ln_modulus.exp() + spread) * pivot.scale_error / slope - ln_integral)
        };
        let scenario = Scenario {
            growth,
            knots: vec![knots],
            draws: pivots.iter().map(draw).collect(),
            weights: vec![0.0; pivots.len()],
            is_outermost: false,
        };
        Self { is_approximate: spread > 0.0, ..Self::new(vec![scenario], None) }
    }

    /// Each draw's ln(R/G), with its weight.
    pub fn risks<'a>(&self, loading: &impl Loading<'a>) -> Risks<'_> {
        let of_scenario = |scenario: &Scenario| {
            let tabulate = |(population, knots): (usize, &Knots)| {
                let demand = loading(population, scenario.growth);
                (demand.ln_peak, knots.positions().map(|ln| demand.ln_size(ln.exp())).collect::<Vec<f64>>())
            };
            let tables: Vec<_> = scenario.knots.iter().enumerate().map(tabulate).collect();
            let ln_risk = |(draw, (ln_peak, ln_sizes)): (&Draw, &(f64, Vec<f64>))| {
                draw.ln_intensity + draw.modulus * ln_peak + draw.stencil.apply(ln_sizes)
            };
            let total = |draws: &[Draw]| ln_sum(draws.iter().zip(&tables).map(ln_risk));
            scenario.draws.chunks(tables.len()).map(total).zip(scenario.weights.iter().copied()).collect::<Vec<_>>()
        };
        // Only a two-dimensional grid of scenarios has enough work to repay the threads.
        let values = match self.scenarios.len() > 80 {
            true => self.scenarios.par_iter().flat_map_iter(of_scenario).collect(),
            false => self.scenarios.iter().flat_map(of_scenario).collect(),
        };
        Risks { values, gamma: self.gamma.as_ref() }
    }

    /// How many equally weighted draws these are worth.
    pub fn effective_draws(&self) -> f64 {
        1.0 / self.scenarios.iter().flat_map(|scenario| &scenario.weights).map(|weight| weight * weight).sum::<f64>()
    }

    pub fn modulus_quantile(&self, population: usize, share: f64) -> f64 {
        let of_scenario = |scenario: &Scenario| {
            let draws = scenario.draws.iter().skip(population).step_by(scenario.knots.len());
            draws.map(|draw| draw.modulus).zip(scenario.weights.clone()).collect::<Vec<_>>()
        };
        weighted_quantile(self.scenarios.iter().flat_map(of_scenario).collect(), share)
    }

    /// A quantile of something that depends on crack growth alone.
    pub fn growth_quantile(&self, value: impl Fn(Option<CrackGrowth>) -> f64, share: f64) -> f64 {
        weighted_quantile(
            self.scenarios.iter().map(|scenario| (value(scenario.growth), scenario.weights.iter().sum())).collect(),
            share,
        )
    }
}

pub struct Risks<'a> {
    values: Vec<(f64, f64)>,
    gamma: Option<&'a Density>,
}

impl Risks<'_> {
    /// The confidence that the risk is at most e^`ln_limit`.
    pub fn confidence(&self, ln_limit: f64) -> f64 {
        match self.gamma {
            Some(gamma) => self.values.iter().map(|(ln, weight)| weight * gamma.probability(ln_limit - ln)).sum(),
            None => self.values.iter().map(|&(ln, weight)| if ln <= ln_limit { weight } else { 0.0 }).sum(),
        }
    }

    /// ln of the risk that is not exceeded, with `confidence`.
    pub fn quantile(&self, confidence: f64) -> f64 {
        let (mut riskless, mut mean) = (0.0, 0.0);
        for &(ln, weight) in &self.values {
            *(if ln == f64::NEG_INFINITY { &mut riskless } else { &mut mean }) +=
                if ln == f64::NEG_INFINITY { weight } else { weight * ln };
        }
        if riskless >= confidence {
            return f64::NEG_INFINITY;
        }
        let start = mean / (1.0 - riskless) + self.gamma.map_or(0.0, |gamma| gamma.quantile(0.5));
        rising_root(|ln_limit| self.confidence(ln_limit) - confidence, start, 1.0, (-1e12, 1e12), 1e-9)
            .unwrap_or(f64::NAN)
    }
}
