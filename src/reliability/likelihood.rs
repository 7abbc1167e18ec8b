//! One likelihood for complete, censored and pooled data of one flaw population.
//!
//! Specimen i has the cumulative hazard λ·Hᵢ(m) and the hazard λ·hᵢ(m). With r failures and T = Σ Hᵢ,
//! the estimate of λ is r/T, which leaves Π hᵢ / Tʳ to maximise over the modulus.

use super::demand::{Demand, ln_excess, ln_top_ratio};
use super::evidence::{Evidence, Outcome, TestSeries};
use super::history::{CrackGrowth, History};
use crate::numeric::knots::Knots;
use crate::numeric::solve::{peak, rising_root};
use crate::numeric::vector::sum_powers;
use crate::numeric::{largest, ln_add, smallest};
use crate::stress::field::Field;
use crate::units::Stress;

/// A fitted flaw population: its risk is λ·I(modulus).
#[derive(Debug, Clone, Copy)]
pub struct Population {
    pub modulus: f64,
    /// ln λ
    pub ln_intensity: f64,
}

impl Population {
    /// σ₀, the characteristic strength of unit size.
    pub fn scale(self) -> f64 {
        (-self.ln_intensity / self.modulus).exp()
    }
}

/// ln Hᵢ and ln hᵢ.
#[derive(Debug, Clone, Copy)]
pub struct Hazard {
    pub ln_cumulative: f64,
    pub ln_rate: f64,
}

/// The series' specimens, with Hᵢ = excessᵢᵐ·size(m).
struct Term<'a> {
    /// ln(S* − σᵤ) at the worst point of each specimen, less `ln_top`.
    ln_shares: Vec<f64>,
    ln_top: f64,
    /// ln of the derivative of that logarithm with respect to the strength.
    ln_slopes: Vec<f64>,
    /// How much of each specimen's fracture is this population's, from 0 to 1.
    failed: Vec<f64>,
    /// Σ failed times 1, `ln_shares` and `ln_slopes`.
    sums: [f64; 3],
    sizes: Sizes<'a>,
}

enum Sizes<'a> {
    Shared(Demand<'a>),
    /// A threshold or crack growth makes the size depend on the strength. It is tabulated against
    /// ln(strength − onset), where the onset is the lowest strength at which a specimen can break.
    Varying {
        knots: Knots,
        demands: Vec<Demand<'a>>,
        places: Vec<f64>,
    },
}

pub struct Likelihood<'a> {
    terms: Vec<Term<'a>>,
    pub weighting: Weighting,
}

/// What the likelihood ℓ(m) is multiplied by, to give the density of the modulus.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Weighting {
    /// 1/m², which makes the bound exact for plain tests.
    Exact,
    /// 1/(m + 1)². Under a threshold, a size that grows with the load keeps ℓ from vanishing as m → 0, and then ℓ/m²
    /// has no finite integral.
    Shifted,
}

impl Weighting {
    /// As a density in ln m.
    pub fn ln_weight(self, ln_modulus: f64) -> f64 {
        match self {
            Self::Exact => -ln_modulus,
            Self::Shifted => ln_modulus - 2.0 * ln_modulus.exp().ln_1p(),
        }
    }
}

/// The likelihood's two parts at one modulus, with strengths measured against the highest.
#[derive(Debug, Clone, Copy)]
pub struct Parts {
    /// ln T − m·ln(highest)
    pub ln_total: f64,
    /// ln(Π hᵢ / Tʳ)
    pub ln_shape: f64,
}

impl<'a> Term<'a> {
    fn new(series: &TestSeries, field: &'a Field, threshold: Stress, growth: Option<CrackGrowth>) -> Self {
        let passage = |strength: f64| History::of_test(series.rate).at(Stress(strength), growth);
        let strengths = || series.observations.iter().map(|observation| observation.strength.0);
        let (ln_excesses, ln_slopes, sizes): (Vec<f64>, _, _) = if passage(1.0).power().is_some() && threshold.0 == 0.0
        {
            // S* is a power of the strength too.
            let at_one = passage(1.0).ln_needed(0.0);
            let power = passage(std::f64::consts::E).ln_needed(0.0) - at_one;
            let (logs, ln_power): (Vec<f64>, _) = (strengths().map(f64::ln).collect(), power.ln());
            let shared = Sizes::Shared(Demand::of(field, passage(1.0), threshold));
            (logs.iter().map(|ln| at_one + power * ln).collect(), logs.iter().map(|ln| ln_power - ln).collect(), shared)
        } else {
            let ln_needed = |strength: f64| passage(strength).ln_needed(ln_top_ratio(field));
            let onset = match threshold.0 > 0.0 {
                true => rising_root(
                    |ln| ln_needed(ln.exp()) - threshold.0.ln(),
                    threshold.0.ln(),
                    0.1,
                    (-80.0, 80.0),
                    1e-13,
                )
                .map_or(0.0, f64::exp),
                false => 0.0,
            };
            let excess = |strength: f64| {
                if strength > onset * (1.0 + 1e-7) {
                    ln_excess(ln_needed(strength), threshold)
                } else {
                    f64::NEG_INFINITY
                }
            };
            let ln_slope = |strength: f64| {
                let step = 1e-4 * (strength - onset);
                ((excess(strength + step) - excess(strength - step)) / (2.0 * step)).ln()
            };
            let places: Vec<f64> = strengths().map(|strength| (strength - onset).max(1e-7 * onset).ln()).collect();
            let live = || {
                places
                    .iter()
                    .zip(strengths())
                    .filter(|(_, strength)| excess(*strength).is_finite())
                    .map(|(place, _)| *place)
            };
            let low = if live().next().is_some() { smallest(live()) } else { 0.0 };
            let knots = Knots::spanning(low, largest(live()).max(low + 0.1), 0.2, 4);
            let demands =
                knots.positions().map(|place| Demand::of(field, passage(onset + place.exp()), threshold)).collect();
            (
                strengths().map(excess).collect(),
                strengths().map(ln_slope).collect(),
                Sizes::Varying { knots, demands, places },
            )
        };
        let ln_top = largest(ln_excesses.iter().copied()).max(-1e3);
        Self {
            ln_shares: ln_excesses.iter().map(|ln| ln - ln_top).collect(),
            ln_top,
            ln_slopes,
            failed: Vec::new(),
            sums: [0.0; 3],
            sizes,
        }
    }

    /// Whether the stressed size differs between the weakest specimen and the strongest.
    fn has_varying_size(&self) -> bool {
        const NEGLIGIBLE: f64 = 1e-4;
        match &self.sizes {
            Sizes::Shared(_) => false,
            Sizes::Varying { demands, .. } => {
                let ln_sizes = || demands.iter().map(|demand| demand.ln_size(1.0));
                largest(ln_sizes()) - smallest(ln_sizes()) > NEGLIGIBLE
            }
        }
    }

    fn set_failed(&mut self, failed: Vec<f64>) {
        let weighted = |values: &[f64]| {
            failed.iter().zip(values).filter(|(share, _)| **share > 0.0).map(|(share, value)| share * value).sum()
        };
        self.sums = [failed.iter().sum(), weighted(&self.ln_shares), weighted(&self.ln_slopes)];
        self.failed = failed;
    }

    /// Each specimen's hazard, less m·`ln_top`.
    fn hazards(&self, modulus: f64) -> impl Iterator<Item = Hazard> {
        let ln_sizes: Vec<f64> = match &self.sizes {
            Sizes::Shared(demand) => vec![demand.ln_size(modulus)],
            Sizes::Varying { demands, .. } => demands.iter().map(|demand| demand.ln_size(modulus)).collect(),
        };
        let ln_modulus = modulus.ln();
        self.ln_shares.iter().zip(&self.ln_slopes).enumerate().map(move |(index, (&ln_share, &ln_slope))| {
            let (ln_size, ln_steepness) = match &self.sizes {
                _ if ln_share == f64::NEG_INFINITY => (0.0, 0.0),
                Sizes::Shared(_) => (ln_sizes[0], ln_modulus + ln_slope),
                Sizes::Varying { knots, places, .. } => {
                    let [here, ahead] = [0.0, 1e-5].map(|step| knots.stencil(places[index] + step).apply(&ln_sizes));
                    let from_excess = modulus * ln_slope.exp();
                    (here, (from_excess + (ahead - here) / 1e-5 * (-places[index]).exp()).max(0.01 * from_excess).ln())
                }
            };
            let ln_cumulative = modulus * ln_share + ln_size;
            Hazard { ln_cumulative, ln_rate: ln_cumulative + ln_steepness }
        })
    }

    /// ln Σ Hᵢ and Σ failedᵢ·ln hᵢ, each H and h less m·`ln_top`.
    fn totals(&self, modulus: f64) -> (f64, f64) {
        if let Sizes::Shared(demand) = &self.sizes {
            let (ln_size, [failures, ln_shares, ln_slopes]) = (demand.ln_size(modulus), self.sums);
            return (
                ln_size + sum_powers(&self.ln_shares, modulus).ln(),
                failures * (ln_size + modulus.ln()) + modulus * ln_shares + ln_slopes,
            );
        }
        let (total, ln_product) =
            self.hazards(modulus).zip(&self.failed).fold((0.0, 0.0), |(total, ln_product), (hazard, &failed)| {
                (
                    total + hazard.ln_cumulative.exp(),
                    if failed > 0.0 { ln_product + failed * hazard.ln_rate } else { ln_product },
                )
            });
        (f64::ln(total), ln_product)
    }
}

impl<'a> Likelihood<'a> {
    /// Unidentified fractures count as survivors until [`Self::share_out`] says otherwise.
    pub fn new(evidence: &'a Evidence, population: usize, growth: Option<CrackGrowth>) -> Self {
        let term = |series: &'a TestSeries| Term::new(series, &series.fields[population], evidence.threshold, growth);
        let terms: Vec<Term> = evidence.series.iter().map(term).collect();
        let is_shifted = evidence.threshold.0 > 0.0 && terms.iter().any(Term::has_varying_size);
        let mut likelihood = Self { terms, weighting: if is_shifted { Weighting::Shifted } else { Weighting::Exact } };
        likelihood.share_out(
            evidence.observations().map(|observation| f64::from(observation.outcome == Outcome::Failed(population))),
        );
        likelihood
    }

    /// Sets how much of each specimen's fracture is this population's.
    pub fn share_out(&mut self, mut failed: impl Iterator<Item = f64>) {
        for term in &mut self.terms {
            term.set_failed(failed.by_ref().take(term.ln_shares.len()).collect());
        }
    }

    pub fn failures(&self) -> f64 {
        self.terms.iter().map(|term| term.sums[0]).sum()
    }

    /// ln of the highest S* − σᵤ of any specimen.
    pub fn ln_top(&self) -> f64 {
        largest(self.terms.iter().map(|term| term.ln_top))
    }

    pub fn parts(&self, modulus: f64) -> Parts {
        let (mut ln_total, mut ln_product, ln_top) = (f64::NEG_INFINITY, 0.0, self.ln_top());
        for term in &self.terms {
            let (lift, (total, product)) = (modulus * (term.ln_top - ln_top), term.totals(modulus));
            ln_total = ln_add(ln_total, total + lift);
            ln_product += product + term.sums[0] * lift;
        }
        Parts { ln_total, ln_shape: ln_product - self.failures() * ln_total }
    }

    /// The log-likelihood at `modulus`, with λ at its best.
    pub fn profile(&self, modulus: f64) -> f64 {
        self.parts(modulus).ln_shape + self.failures() * (self.failures().ln() - 1.0)
    }

    pub fn rough_modulus(&self) -> f64 {
        -1.8 * self.failures() / self.terms.iter().map(|term| term.sums[1]).sum::<f64>().min(-1e-3)
    }

    pub fn fit(&self) -> Option<Population> {
        if !self.terms.iter().flat_map(|term| term.sums).all(f64::is_finite) {
            return None;
        }
        let modulus = peak(
            |ln_modulus| self.parts(ln_modulus.exp()).ln_shape,
            self.rough_modulus().ln(),
            (0.05f64.ln(), 1e5f64.ln()),
        )?
        .exp();
        Some(Population {
            modulus,
            ln_intensity: self.failures().ln() - self.parts(modulus).ln_total - modulus * self.ln_top(),
        })
    }

    /// Each specimen's hazards under `population`, in the evidence's order.
    pub fn hazards(&self, population: Population) -> impl Iterator<Item = Hazard> {
        self.terms.iter().flat_map(move |term| {
            let lift = population.ln_intensity + population.modulus * term.ln_top;
            term.hazards(population.modulus).map(move |hazard| Hazard {
                ln_cumulative: hazard.ln_cumulative + lift,
                ln_rate: hazard.ln_rate + lift,
            })
        })
    }
}
