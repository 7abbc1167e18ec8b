//! What a load history asks of a body's flaws: I(m) = ∫ (S* − σᵤ)ᵐ dV, so that the risk is λ·I(m).

use super::history::Exposure;
use crate::numeric::vector::{weighted_power_gaps, weighted_powers};
use crate::numeric::{largest, ln_add, ln_sub};
use crate::stress::field::Field;
use crate::stress::paired::Pair;
use crate::units::Stress;

/// I(m) = peakᵐ·size(m). The size varies gently with m, so it can be interpolated.
pub struct RiskIntegral<'a> {
    /// ln of the highest S* − σᵤ; −∞ if nothing can break.
    pub ln_peak: f64,
    size: Size<'a>,
}

enum Size<'a> {
    /// S* goes as a power of the stress ratio, so the size is the field's own at a stretched modulus.
    Scaled { field: &'a Field, power: f64, gap: f64 },
    Summed {
        body: Pieces,
        /// Under an averaging criterion, what the sum is divided by.
        uniaxial: Option<Pieces>,
    },
}

/// A part of the body that is all at one stress.
struct Piece {
    size: f64,
    /// ln(S* − σᵤ)
    ln_excess: f64,
    gap: Option<f64>,
}

impl Piece {
    fn unproved(size: f64, ln_excess: f64) -> Self {
        Self { size, ln_excess, gap: None }
    }
}

#[derive(Default)]
struct Pieces {
    sizes: Vec<f64>,
    /// ln of S* − σᵤ over its highest value.
    ln_relative: Vec<f64>,
    /// How far below that, in the same logarithm, lie the flaws that a proof test has removed. Empty with no test.
    gaps: Vec<f64>,
    ln_top: f64,
}

impl Pieces {
    fn new(pieces: impl Iterator<Item = Piece>) -> Self {
        let mut kept = Self::default();
        let can_break = |piece: &Piece| piece.ln_excess > f64::NEG_INFINITY && piece.gap != Some(0.0);
        for Piece { size, ln_excess, gap } in pieces.filter(can_break) {
            kept.sizes.push(size);
            kept.ln_relative.push(ln_excess);
            kept.gaps.extend(gap);
        }
        kept.ln_top = largest(kept.ln_relative.iter().copied());
        kept.ln_relative.iter_mut().for_each(|ln| *ln -= kept.ln_top);
        kept
    }

    fn ln_sum(&self, modulus: f64) -> f64 {
        match self.gaps.is_empty() {
            true => weighted_powers(&self.sizes, &self.ln_relative, modulus).ln(),
            false => weighted_power_gaps(&self.sizes, &self.ln_relative, &self.gaps, modulus).ln(),
        }
    }
}

pub fn ln_excess(ln_strength: f64, threshold: Stress) -> f64 {
    if threshold.0 > 0.0 { ln_sub(ln_strength, threshold.0.ln()) } else { ln_strength }
}

impl<'a> RiskIntegral<'a> {
    pub fn of(field: &'a Field, exposure: Exposure, threshold: Stress) -> Self {
        if let Some(power) = exposure.power().filter(|_| threshold.0 == 0.0 && field.has_tension()) {
            return Self { ln_peak: exposure.ln_needed(0.0), size: Size::Scaled { field, power, gap: f64::INFINITY } };
        }
        let spectrum = field.spectrum();
        let shift = field.ln_uniaxial_top();
        let piece = |(&size, ln_ratio): (&f64, f64)| {
            Piece::unproved(size, ln_excess(exposure.ln_needed(ln_ratio - shift), threshold))
        };
        let body = Pieces::new(spectrum.sizes.iter().zip(spectrum.ln_ratios()).map(piece));
        Self::summed(body, field, exposure, 0.0, threshold)
    }

    /// For a body that has survived `proof`.
    pub fn after_proof(field: &'a Field, proof: Exposure, service: Exposure, threshold: Stress) -> Self {
        if proof.power() == Some(1.0)
            && service.power() == Some(1.0)
            && threshold.0 == 0.0
            && field.proof_case.is_none()
            && field.has_tension()
        {
            let gap = service.ln_needed(0.0) - proof.ln_needed(0.0);
            let ln_peak = if gap > 0.0 { service.ln_needed(0.0) } else { f64::NEG_INFINITY };
            return Self { ln_peak, size: Size::Scaled { field, power: 1.0, gap } };
        }
        let shift = field.ln_uniaxial_top();
        let piece = |pair: Pair| {
            let (ln_excess, gap) =
                left_by_proof(proof, service, pair.ln_proof - shift, pair.ln_service - shift, threshold);
            Piece { size: pair.size, ln_excess, gap: Some(gap) }
        };
        let (body, ln_proof_top) = match &field.proof_case {
            Some(case) => (Pieces::new(case.pairs.iter().copied().map(piece)), case.field.ln_top_ratio()),
            None => {
                let planes = field.spectrum().sizes.iter().zip(field.spectrum().ln_ratios());
                let pairs = planes.map(|(&size, ln)| Pair { size, ln_service: ln, ln_proof: ln });
                (Pieces::new(pairs.map(piece)), field.ln_top_ratio())
            }
        };
        // The test's damage can bring a flaw over a threshold that service alone stays under.
        let ln_service = service.order() * service.ln_needed(field.ln_top_ratio());
        let ln_lift = ln_add(0.0, proof.ln_damage(ln_proof_top) - ln_service) / service.order();
        Self::summed(body, field, service, ln_lift, threshold)
    }

    /// An averaging criterion is divided by what it makes of uniaxial tension as severe as the body's worst plane, so
    /// that the criteria agree there. `ln_lift` raises the strengths that `exposure` needs.
    fn summed(body: Pieces, field: &Field, exposure: Exposure, ln_lift: f64, threshold: Stress) -> Self {
        let uniaxial = field.uniaxial.as_ref().map(|uniaxial| {
            let shift = field.ln_top_ratio() - uniaxial.ln_top;
            let piece = |(&size, ln_ratio): (&f64, f64)| {
                Piece::unproved(size, ln_excess(exposure.ln_needed(ln_ratio + shift) + ln_lift, threshold))
            };
            // The worst plane's own term is 1, even where rounding puts it just under the threshold.
            Some(Pieces::new(uniaxial.sizes.iter().zip(uniaxial.ln_ratios()).map(piece)))
                .filter(|pieces| !pieces.sizes.is_empty())
                .unwrap_or_else(|| Pieces::new(std::iter::once(Piece::unproved(uniaxial.sizes[0], 0.0))))
        });
        Self { ln_peak: body.ln_top, size: Size::Summed { body, uniaxial } }
    }

    pub fn is_nothing(&self) -> bool {
        self.ln_peak == f64::NEG_INFINITY
    }

    pub fn ln_size(&self, modulus: f64) -> f64 {
        match &self.size {
            _ if self.is_nothing() => 0.0,
            Size::Scaled { field, power, gap } => field.ln_size(modulus * power) + ln_sub(0.0, -modulus * gap),
            Size::Summed { body, uniaxial } => {
                body.ln_sum(modulus) - uniaxial.as_ref().map_or(0.0, |pieces| pieces.ln_sum(modulus))
            }
        }
    }

    pub fn ln_integral(&self, modulus: f64) -> f64 {
        modulus * self.ln_peak + self.ln_size(modulus)
    }
}

/// At one point: ln(S* − σᵤ) for the proof test and service together, and its gap above that of the test alone.
fn left_by_proof(
    proof: Exposure,
    service: Exposure,
    ln_proof_ratio: f64,
    ln_service_ratio: f64,
    threshold: Stress,
) -> (f64, f64) {
    let ln_reserve = proof.ln_reserve(ln_proof_ratio);
    let ln_shortfall = ln_sub(service.order() * service.ln_needed(ln_service_ratio), ln_reserve);
    if ln_shortfall == f64::NEG_INFINITY {
        return (f64::NEG_INFINITY, 0.0);
    }
    let ln_proved = ln_add(proof.ln_damage(ln_proof_ratio), ln_reserve);
    let ln_needed = ln_add(ln_proved, ln_shortfall) / service.order();
    let gap = ln_add(0.0, ln_shortfall - ln_proved) / service.order();
    if threshold.0 == 0.0 {
        return (ln_needed, gap);
    }
    let ln_excess = ln_excess(ln_needed, threshold);
    let unproved_share = -(-gap).exp_m1() * (ln_needed - ln_excess).exp();
    (ln_excess, -(-unproved_share.min(1.0)).ln_1p())
}
