//! What a load history asks of a body's flaws: I(m) = ∫ (S* − σᵤ)ᵐ dV, so that the risk is λ·I(m).

use super::history::Exposure;
use crate::numeric::vector::{ln_differences, ln_sums, weighted_power_gaps, weighted_powers};
use crate::numeric::{largest, ln_add, ln_sub};
use crate::stress::field::Field;
use crate::stress::sites::{Site, Sites};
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

/// Parts of a body that are each at one stress.
struct Pieces {
    sizes: Vec<f64>,
    /// ln of S* − σᵤ over its highest value.
    ln_relative: Vec<f64>,
    /// How far below that, in the same logarithm, lie the flaws that a proof test has removed. Empty with no test.
    gaps: Vec<f64>,
    ln_top: f64,
}

impl Pieces {
    /// `ln_excesses` are of S* − σᵤ. Those that cannot break are dropped.
    fn new(mut sizes: Vec<f64>, mut ln_excesses: Vec<f64>, mut gaps: Vec<f64>) -> Self {
        if !ln_excesses.iter().all(|ln| *ln > f64::NEG_INFINITY) || gaps.contains(&0.0) {
            let can_break = |index: usize| ln_excesses[index] > f64::NEG_INFINITY && gaps.get(index) != Some(&0.0);
            let kept: Vec<usize> = (0..sizes.len()).filter(|&index| can_break(index)).collect();
            let of = |column: &[f64]| kept.iter().filter_map(|&index| column.get(index).copied()).collect();
            (sizes, ln_excesses, gaps) = (of(&sizes), of(&ln_excesses), of(&gaps));
        }
        let ln_top = ln_excesses.iter().fold(f64::NEG_INFINITY, |top, &ln| if ln > top { ln } else { top });
        ln_excesses.iter_mut().for_each(|ln| *ln -= ln_top);
        Self { sizes, ln_relative: ln_excesses, gaps, ln_top }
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

/// What a history does to each of some sites, as the logarithms of [`Exposure`]. Columns let the sums be vectorised.
struct Wear {
    damages: Vec<f64>,
    reserves: Vec<f64>,
}

impl Wear {
    fn of(exposure: &Exposure, ln_ratios: impl Iterator<Item = f64> + Clone) -> Self {
        Self {
            damages: ln_ratios.clone().map(|ln| exposure.ln_damage(ln)).collect(),
            reserves: ln_ratios.map(|ln| exposure.ln_reserve(ln)).collect(),
        }
    }

    fn totals(&self) -> Vec<f64> {
        ln_sums(&self.damages, &self.reserves)
    }
}

/// Sites in service, each at ln of its stress ratio.
struct Served {
    sizes: Vec<f64>,
    /// ln S*^`order`
    totals: Vec<f64>,
    order: f64,
}

impl Served {
    fn of_spectrum(spectrum: &Spectrum, service: Exposure, ln_shift: f64) -> Self {
        Self::of_highest(spectrum.sizes.len(), spectrum, service, ln_shift)
    }

    fn of_highest(count: usize, spectrum: &Spectrum, service: Exposure, ln_shift: f64) -> Self {
        let totals = Wear::of(&service, spectrum.ln_ratios().take(count).map(|ln| ln + ln_shift)).totals();
        Self { sizes: spectrum.sizes[..count].to_vec(), totals, order: service.order() }
    }

    /// Each site spends the life in its own way.
    fn of_sites(sites: &Sites, list: &[Site], service: Exposure, ln_shift: f64) -> Self {
        let mut wear = Wear::of(&service, list.iter().map(|site| site.ln_service + ln_shift));
        if let Some((exponent, life)) = service.exponent().zip(service.life()).filter(|_| sites.is_timed()) {
            let severity = sites.severity(exponent, life);
            let damage = |site: &Site| service.with_severity(severity(site)).ln_damage(site.ln_service + ln_shift);
            wear.damages = list.iter().map(damage).collect();
        }
        let totals = wear.totals();
        Self { sizes: list.iter().map(|site| site.size).collect(), totals, order: service.order() }
    }

    /// `ln_lift` raises the strengths that they need.
    fn untested(mut self, ln_lift: f64, threshold: Stress) -> Pieces {
        self.totals.iter_mut().for_each(|total| *total = ln_excess(*total / self.order + ln_lift, threshold));
        Pieces::new(self.sizes, self.totals, Vec::new())
    }

    /// `proof` is the test's wear on the same sites.
    fn left_by(self, proof: &Wear, threshold: Stress) -> Pieces {
        let mut beyond = ln_differences(&self.totals, &proof.reserves);
        for (shortfall, proved) in beyond.iter_mut().zip(proof.totals()) {
            *shortfall = if *shortfall == f64::NEG_INFINITY { *shortfall } else { *shortfall - proved };
        }
        let mut gaps = ln_sums(&vec![0.0; beyond.len()], &beyond);
        let mut ln_excesses = ln_sums(&proof.damages, &self.totals);
        gaps.iter_mut().chain(&mut ln_excesses).for_each(|ln| *ln /= self.order);
        for (ln, gap) in ln_excesses.iter_mut().zip(&mut gaps).filter(|_| threshold.0 > 0.0) {
            let ln_needed = std::mem::replace(ln, ln_excess(*ln, threshold));
            let unproved_share = -(-*gap).exp_m1() * (ln_needed - *ln).exp();
            *gap = -(-unproved_share.min(1.0)).ln_1p();
        }
        Pieces::new(self.sizes, ln_excesses, gaps)
    }
}

impl<'a> RiskIntegral<'a> {
    pub fn of(field: &'a Field, exposure: Exposure, threshold: Stress) -> Self {
        let exposure = exposure.with_residual(field.residual);
        let shift = -field.ln_uniaxial_top();
        let served: Vec<Served> = match (field.sites.as_ref().filter(|sites| sites.is_timed()), exposure.power()) {
            (Some(sites), _) => {
                sites.rivals.iter().map(|list| Served::of_sites(sites, list, exposure, shift)).collect()
            }
            (None, Some(power)) if threshold.0 == 0.0 && field.has_tension() => {
                return Self {
                    ln_peak: exposure.ln_needed(0.0),
                    size: Size::Scaled { field, power, gap: f64::INFINITY },
                };
            }
            (None, _) => {
                field.spectra().iter().map(|spectrum| Served::of_spectrum(spectrum, exposure, shift)).collect()
            }
        };
        Self::summed(
            served.into_iter().map(|served| served.untested(0.0, threshold)).collect(),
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
        let shift = -field.ln_uniaxial_top();
        let of_sites = |sites: &Sites, list: &[Site]| {
            let wear = Wear::of(&proof, list.iter().map(|site| site.ln_proof + shift));
            Served::of_sites(sites, list, service, shift).left_by(&wear, threshold)
        };
        let of_spectrum = |spectrum: &Spectrum| {
            // Where the test guarantees a site, it guarantees those that are less stressed.
            let open = spectrum
                .count_while(|ln| service.order() * service.ln_needed(ln + shift) > proof.ln_reserve(ln + shift));
            let wear = Wear::of(&proof, spectrum.ln_ratios().take(open).map(|ln| ln + shift));
            Served::of_highest(open, spectrum, service, shift).left_by(&wear, threshold)
        };
        let rivals = match &field.sites {
            Some(sites) => sites.rivals.iter().map(|list| of_sites(sites, list)).collect(),
            None => field.spectra().iter().map(of_spectrum).collect(),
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
        let uniaxial = field.uniaxial.as_ref().filter(|_| ln_peak != f64::NEG_INFINITY).map(|uniaxial| {
            let shift = field.ln_top_ratio() - uniaxial.ln_top;
            // The worst plane's own term is 1, even where rounding puts it just under the threshold.
            Some(Served::of_spectrum(uniaxial, exposure, shift).untested(ln_lift, threshold))
                .filter(|pieces| !pieces.sizes.is_empty())
                .unwrap_or_else(|| Pieces::new(vec![uniaxial.sizes[0]], vec![0.0], Vec::new()))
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
