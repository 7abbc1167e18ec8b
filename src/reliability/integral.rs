//! What a load history asks of a body's flaws: I(m) = ∫ (S* − σᵤ)ᵐ dV, so that the risk is λ·I(m).

use super::history::Exposure;
use crate::numeric::vector::{weighted_power_gaps, weighted_powers};
use crate::numeric::{largest, ln_add, ln_sub};
use crate::stress::field::Field;
use crate::stress::sites::Site;
use crate::stress::spectrum::Spectrum;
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
        /// Of which the worst counts.
        rivals: Vec<Pieces>,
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

/// `piece` is given each size and ln ratio.
fn over_spectra(field: &Field, piece: impl Fn(f64, f64) -> Piece) -> Vec<Pieces> {
    let pieces = |spectrum: &Spectrum| {
        Pieces::new(spectrum.sizes.iter().zip(spectrum.ln_ratios()).map(|(&size, ln)| piece(size, ln)))
    };
    field.spectra().iter().map(pieces).collect()
}

/// `piece` is given each site, and the service as that site spends it.
fn over_sites(field: &Field, service: Exposure, piece: impl Fn(&Site, Exposure) -> Piece) -> Vec<Pieces> {
    let Some(sites) = &field.sites else { return Vec::new() };
    let timed = service.exponent().zip(service.life()).filter(|_| sites.is_timed());
    let severity = timed.map(|(exponent, life)| sites.severity(exponent, life));
    let own = |site: &Site| severity.as_ref().map_or(service, |severity| service.with_severity(severity(site)));
    sites.rivals.iter().map(|list| Pieces::new(list.iter().map(|site| piece(site, own(site))))).collect()
}

impl<'a> RiskIntegral<'a> {
    pub fn of(field: &'a Field, exposure: Exposure, threshold: Stress) -> Self {
        let exposure = exposure.with_residual(field.residual);
        let shift = field.ln_uniaxial_top();
        let piece = |size: f64, exposure: Exposure, ln_ratio: f64| {
            Piece::unproved(size, ln_excess(exposure.ln_needed(ln_ratio - shift), threshold))
        };
        if field.is_timed() {
            let rivals = over_sites(field, exposure, |site, exposure| piece(site.size, exposure, site.ln_service));
            return Self::summed(rivals, field, exposure, 0.0, threshold);
        }
        if let Some(power) = exposure.power().filter(|_| threshold.0 == 0.0 && field.has_tension()) {
            return Self { ln_peak: exposure.ln_needed(0.0), size: Size::Scaled { field, power, gap: f64::INFINITY } };
        }
        Self::summed(
            over_spectra(field, |size, ln_ratio| piece(size, exposure, ln_ratio)),
            field,
            exposure,
            0.0,
            threshold,
        )
    }

    /// For a body that has survived `proof`.
    pub fn after_proof(field: &'a Field, proof: Exposure, service: Exposure, threshold: Stress) -> Self {
        let proof = proof.with_residual(field.residual);
        let service = service.with_residual(field.residual);
        if proof.power() == Some(1.0)
            && service.power() == Some(1.0)
            && threshold.0 == 0.0
            && field.sites.is_none()
            && field.has_tension()
        {
            let gap = service.ln_needed(0.0) - proof.ln_needed(0.0);
            let ln_peak = if gap > 0.0 { service.ln_needed(0.0) } else { f64::NEG_INFINITY };
            return Self { ln_peak, size: Size::Scaled { field, power: 1.0, gap } };
        }
        let shift = field.ln_uniaxial_top();
        let piece = |size: f64, service: Exposure, ln_proof: f64, ln_service: f64| {
            let (ln_excess, gap) = left_by_proof(proof, service, ln_proof - shift, ln_service - shift, threshold);
            Piece { size, ln_excess, gap: Some(gap) }
        };
        let rivals = match field.sites {
            Some(_) => {
                over_sites(field, service, |site, service| piece(site.size, service, site.ln_proof, site.ln_service))
            }
            None => over_spectra(field, |size, ln_ratio| piece(size, service, ln_ratio, ln_ratio)),
        };
        // The test's damage can bring a flaw over a threshold that service alone stays under.
        let ln_proof_top = field.proof_case.as_deref().unwrap_or(field).ln_top_ratio();
        let ln_service = service.order() * service.ln_needed(field.ln_top_ratio());
        let ln_lift = ln_add(0.0, proof.ln_damage(ln_proof_top) - ln_service) / service.order();
        Self::summed(rivals, field, service, ln_lift, threshold)
    }

    /// An averaging criterion is divided by what it makes of uniaxial tension as severe as the body's worst plane, so
    /// that the criteria agree there. `ln_lift` raises the strengths that `exposure` needs.
    fn summed(rivals: Vec<Pieces>, field: &Field, exposure: Exposure, ln_lift: f64, threshold: Stress) -> Self {
        let ln_peak = largest(rivals.iter().map(|pieces| pieces.ln_top));
        // In a duty of steps the worst plane need not be the most stressed, nor spend its life at its peak.
        let ln_lift = match field.is_timed() && ln_peak.is_finite() {
            true => ln_add(ln_peak, threshold.0.ln()) - exposure.ln_needed(field.ln_top_ratio()),
            false => ln_lift,
        };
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
        Self { ln_peak, size: Size::Summed { rivals, uniaxial } }
    }

    pub fn is_nothing(&self) -> bool {
        self.ln_peak == f64::NEG_INFINITY
    }

    pub fn ln_size(&self, modulus: f64) -> f64 {
        match &self.size {
            _ if self.is_nothing() => 0.0,
            Size::Scaled { field, power, gap } => field.ln_size(modulus * power) + ln_sub(0.0, -modulus * gap),
            Size::Summed { rivals, uniaxial } => {
                largest(rivals.iter().map(|pieces| pieces.ln_sum(modulus) + modulus * (pieces.ln_top - self.ln_peak)))
                    - uniaxial.as_ref().map_or(0.0, |pieces| pieces.ln_sum(modulus))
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
