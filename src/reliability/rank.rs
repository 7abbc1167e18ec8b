//! The weakest flaw that survives on one crack plane, when the temperature changes.
//!
//! A flaw keeps its rank u, the number of worse flaws in unit size, so in phase j its inert strength is
//! Sⱼ = (u/λⱼ)^(1/mⱼ). The plane's risk is the u that only just survives:
//!
//! ```text
//! with no crack growth:   u = maxⱼ λⱼ σⱼ^mⱼ
//! with it:                Σⱼ σⱼ^nⱼ Δtⱼ / (Bⱼ Sⱼ^(nⱼ−2))  +  maxⱼ (σⱼ/Sⱼ)^(nⱼ−2)  =  1
//! ```

use super::likelihood::Parameters;
use super::thermal::{Between, Drawn, Thermal};
use crate::numeric::knots::Knots;
use crate::numeric::largest;
use crate::numeric::vector::exp;
use crate::stress::field::Field;
use crate::stress::sites::Stay;
use crate::units::Temperature;

/// What one phase does to one plane.
#[derive(Debug, Clone, Copy)]
pub struct Pull {
    pub phase: usize,
    pub temperature: Temperature,
    pub between: Between,
    /// ln of the stress over the peak.
    ln_ratio: f64,
    /// n − 2; 1 with no crack growth.
    order: f64,
    /// ln of its share of the life, or of a transient's seconds, over B; −∞ if it counts only for its peak.
    ln_stay_over_b: f64,
    is_transient: bool,
    /// What is left of an averaging criterion's divisor, in ln λ, for the peak and for the damage.
    ln_lifts: [f64; 2],
}

/// The peak stress in MPa and the life in seconds, as logarithms.
#[derive(Debug, Clone, Copy)]
pub struct Load {
    pub ln_stress: f64,
    pub ln_life: f64,
}

/// One population in one body. An averaging criterion is divided by what it makes of uniaxial tension; that goes into λ.
pub struct Flaws {
    pub population: usize,
    /// The equivalent stresses are divided by e to this.
    ln_unit: f64,
    /// ln of the divisor, against ln m.
    divisor: Option<(Knots, Vec<f64>)>,
}

impl Flaws {
    pub fn new(population: usize, field: &Field) -> Self {
        let knots = Knots::spanning(-3.0, 8.0, 0.2, 4);
        let divisor = field.uniaxial.as_ref().map(|uniaxial| {
            (knots, knots.positions().map(|ln| uniaxial.ln_moment(ln.exp()) - ln.exp() * uniaxial.ln_top).collect())
        });
        Self { population, ln_unit: field.ln_uniaxial_top(), divisor }
    }

    fn ln_divisor(&self, modulus: f64) -> f64 {
        self.divisor
            .as_ref()
            .map_or(0.0, |(knots, values)| knots.stencil(modulus.ln().clamp(knots.low, knots.high)).apply(values))
    }

    /// As one plane has them.
    pub fn on_a_plane(&self, drawn: Drawn) -> Drawn {
        let Parameters { modulus, ln_intensity } = drawn.parameters;
        Drawn { parameters: Parameters { modulus, ln_intensity: ln_intensity - self.ln_divisor(modulus) }, ..drawn }
    }

    pub fn estimates(&self, material: &Thermal) -> Vec<Drawn> {
        let fitted = material.fits.iter().map(|(_, model)| Drawn::exact(model.populations[self.population]));
        fitted.map(|estimate| self.on_a_plane(estimate)).collect()
    }

    /// `stress` is over the peak.
    pub fn pull(&self, material: &Thermal, phase: usize, stress: f64, stay: Stay, temperature: Temperature) -> Pull {
        let between = material.between(temperature);
        let growth = material.growth.at(temperature);
        let order = growth.map_or(1.0, |growth| growth.exponent - 2.0);
        let ln_lifts = self.divisor.as_ref().map_or([0.0; 2], |_| {
            let modulus = material.estimate(between, self.population).modulus;
            let taken = between.apply(|fit| self.ln_divisor(material.fits[fit].1.populations[self.population].modulus));
            [modulus, modulus * (order + 2.0) / order].map(|modulus| taken - self.ln_divisor(modulus))
        });
        let (stay, is_transient) = match stay {
            Stay::Share(share) => (share, false),
            Stay::Time(time) => (time.0, true),
        };
        let ln_stay_over_b = growth.map_or(f64::NEG_INFINITY, |growth| stay.ln() - growth.ln_b);
        let ln_ratio = stress.ln() - self.ln_unit;
        Pull { phase, temperature, between, ln_ratio, order, ln_stay_over_b, is_transient, ln_lifts }
    }
}

/// The ln rank that a pull's peak would ask by itself, and its damage likewise. Each one's term of the equation is
/// e^(sharpness · (that − ln u)).
#[derive(Debug, Clone, Copy)]
pub struct Demand {
    pub peak: f64,
    pub damage: f64,
    pub sharpness: f64,
}

impl Pull {
    /// `fits` are the parameters at each fitted temperature.
    #[inline(always)]
    pub fn demand(&self, fits: &[Drawn], load: Load) -> Demand {
        let Parameters { modulus, ln_intensity } = self.between.drawn(|fit| fits[fit]);
        let ln_stress = load.ln_stress + self.ln_ratio;
        let ln_life = if self.is_transient && load.ln_life.is_finite() { 0.0 } else { load.ln_life };
        let ln_needed = ln_stress + (2.0 * ln_stress + ln_life + self.ln_stay_over_b) / self.order;
        Demand {
            peak: ln_intensity + self.ln_lifts[0] + modulus * ln_stress,
            damage: ln_intensity + self.ln_lifts[1] + modulus * ln_needed,
            sharpness: self.order / modulus,
        }
    }
}

impl Demand {
    #[inline(always)]
    fn term(self, asked: f64, ln_rank: f64) -> f64 {
        exp(self.sharpness * (asked - ln_rank))
    }
}

/// The phase whose peak uses most of a flaw of this rank.
#[inline(always)]
fn worst_peak(demands: &[Demand], ln_rank: f64) -> usize {
    let used = |index: usize| demands[index].sharpness * (demands[index].peak - ln_rank);
    (1..demands.len()).fold(0, |worst, next| if used(next) > used(worst) { next } else { worst })
}

/// Newton's method on the logarithm of the left side. That is convex, so from below it never overshoots.
#[inline(always)]
fn solve(demands: &[Demand], lasting: &[Demand], highest_peak: f64) -> f64 {
    /// The error is then about the square of this.
    const LAST_STEP: f64 = 3e-3;
    let mut ln_rank = lasting
        .iter()
        .fold(highest_peak, |highest, demand| if demand.damage > highest { demand.damage } else { highest });
    for _ in 0..50 {
        let worst = demands[worst_peak(demands, ln_rank)];
        let mut sum = worst.term(worst.peak, ln_rank);
        let mut slope = worst.sharpness * sum;
        for demand in lasting {
            let term = demand.term(demand.damage, ln_rank);
            sum += term;
            slope += demand.sharpness * term;
        }
        let step = sum.ln() * sum / slope;
        ln_rank += step;
        if step < LAST_STEP {
            break;
        }
    }
    ln_rank
}

/// ln u, and the phases in which the life is spent: all of them if `is_timed`, and otherwise the worst.
#[inline(always)]
fn solved(demands: &[Demand], is_timed: bool) -> (f64, std::ops::Range<usize>) {
    let highest_peak = largest(demands.iter().map(|demand| demand.peak));
    let highest_damage = largest(demands.iter().map(|demand| demand.damage));
    match () {
        _ if highest_damage == f64::NEG_INFINITY => (highest_peak, 0..0),
        _ if is_timed => (solve(demands, demands, highest_peak), 0..demands.len()),
        _ => {
            let each = (0..demands.len())
                .map(|index| (solve(demands, &demands[index..=index], highest_peak), index..index + 1));
            each.fold((f64::NEG_INFINITY, 0..0), |worst, next| if next.0 > worst.0 { next } else { worst })
        }
    }
}

/// ln u
#[inline(always)]
pub fn ln_rank(demands: &[Demand], is_timed: bool) -> f64 {
    solved(demands, is_timed).0
}

/// Whether a flaw of this rank surely survives. It is quicker to ask than the rank that only just does.
#[inline(always)]
pub fn survives(demands: &[Demand], is_timed: bool, ln_rank: f64) -> bool {
    let used = |demand: &Demand| demand.sharpness * (demand.peak.max(demand.damage) - ln_rank);
    let terms = if is_timed { demands.len() + 1 } else { 2 };
    // ln x is at most 0.7 times the number of bits in x − 1.
    let ln_terms = 0.7 * f64::from(usize::BITS - (terms - 1).leading_zeros());
    demands.iter().all(|demand| used(demand) < -ln_terms)
}

/// Each pull's part of the equation; they add up to 1.
pub fn blame(demands: &[Demand], is_timed: bool) -> Vec<f64> {
    let (ln_rank, lasting) = solved(demands, is_timed);
    let mut parts = vec![0.0; demands.len()];
    lasting.for_each(|index| parts[index] = demands[index].term(demands[index].damage, ln_rank));
    let worst = worst_peak(demands, ln_rank);
    if let Some(demand) = demands.get(worst) {
        parts[worst] += demand.term(demand.peak, ln_rank);
    }
    parts
}
