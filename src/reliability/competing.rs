//! Several flaw populations, each censoring the others, and fractures of unidentified origin, which couple them.

use rayon::prelude::*;

use super::evidence::{Evidence, Outcome};
use super::history::CrackGrowth;
use super::likelihood::{Likelihood, Population};
use super::posterior::{Draw, ModulusTable, Posterior, Scenario, demand_knots};
use crate::numeric::density::Density;
use crate::numeric::ln_sum;
use crate::numeric::random::halton;

const DRAWS: usize = 1 << 15;

fn likelihoods(evidence: &Evidence, growth: Option<CrackGrowth>) -> Vec<Likelihood<'_>> {
    (0..evidence.populations()).map(|population| Likelihood::new(evidence, population, growth)).collect()
}

/// Shares each unidentified fracture among the populations in proportion to their hazards.
fn share_unidentified(evidence: &Evidence, likelihoods: &mut [Likelihood], fitted: &[Population]) {
    let ln_rates: Vec<Vec<f64>> = likelihoods
        .iter()
        .zip(fitted)
        .map(|(one, &fit)| one.hazards(fit).map(|hazard| hazard.ln_rate).collect())
        .collect();
    for (population, likelihood) in likelihoods.iter_mut().enumerate() {
        likelihood.share_out(evidence.observations().enumerate().map(
            |(index, observation)| match observation.outcome {
                Outcome::Unidentified => {
                    (ln_rates[population][index] - ln_sum(ln_rates.iter().map(|rates| rates[index]))).exp()
                }
                outcome => f64::from(outcome == Outcome::Failed(population)),
            },
        ));
    }
}

/// The joint maximum of the likelihood, by expectation–maximisation if any origin is unidentified.
pub fn fit(evidence: &Evidence, growth: Option<CrackGrowth>) -> Option<Vec<Population>> {
    let mut likelihoods = likelihoods(evidence, growth);
    let fit_each = |likelihoods: &[Likelihood]| likelihoods.iter().map(Likelihood::fit).collect::<Option<Vec<_>>>();
    let mut fitted = fit_each(&likelihoods)?;
    if evidence.count(Outcome::Unidentified) == 0 {
        return Some(fitted);
    }
    for _ in 0..5000 {
        share_unidentified(evidence, &mut likelihoods, &fitted);
        let last = std::mem::replace(&mut fitted, fit_each(&likelihoods)?);
        let change = |(old, new): (&Population, &Population)| {
            (old.modulus / new.modulus - 1.0).abs() + (old.scale() / new.scale() - 1.0).abs()
        };
        if last.iter().zip(&fitted).map(change).sum::<f64>() < 1e-8 {
            return Some(fitted);
        }
    }
    None
}

/// Each specimen's ln cumulative hazard from all populations, and the log-likelihood of the whole.
pub fn residuals(evidence: &Evidence, fitted: &[Population], growth: Option<CrackGrowth>) -> (Vec<f64>, f64) {
    let hazards: Vec<Vec<_>> =
        likelihoods(evidence, growth).iter().zip(fitted).map(|(one, &fit)| one.hazards(fit).collect()).collect();
    let mut ln_likelihood = 0.0;
    let residual = |(index, observation): (usize, &super::evidence::Observation)| {
        let ln_cumulative = ln_sum(hazards.iter().map(|of_one| of_one[index].ln_cumulative));
        ln_likelihood += match observation.outcome {
            Outcome::Failed(population) => hazards[population][index].ln_rate,
            Outcome::Unidentified => ln_sum(hazards.iter().map(|of_one| of_one[index].ln_rate)),
            Outcome::Survived => 0.0,
        } - ln_cumulative.exp();
        ln_cumulative
    };
    (evidence.observations().enumerate().map(residual).collect(), ln_likelihood)
}

/// One population's side of the sampler.
struct Margin {
    table: ModulusTable,
    ln_modulus: Density,
    ln_gamma: Density,
    failures: f64,
    /// For each unidentified fracture: this population's fitted share of it, and ln(h/T) at the table's knots.
    unidentified: Vec<(f64, Vec<f64>)>,
}

/// Draws from Halton's sequence.
///
/// With every origin identified the populations are independent and the draws are exact. Otherwise they come from the
/// likelihood with those fractures shared out as fitted, flattened to cover the doubt about the sharing, and are
/// weighted back to the true likelihood, in which such a fracture has the summed hazard.
pub fn posterior(evidence: &Evidence, fitted: &[Population], growth: Option<CrackGrowth>, copies: f64) -> Posterior {
    let mut likelihoods = likelihoods(evidence, growth);
    share_unidentified(evidence, &mut likelihoods, fitted);
    let unidentified_rates = |likelihood: &Likelihood, population: Population| -> Vec<f64> {
        let hazards = likelihood.hazards(population).zip(evidence.observations());
        hazards
            .filter(|(_, observation)| observation.outcome == Outcome::Unidentified)
            .map(|(hazard, _)| hazard.ln_rate)
            .collect()
    };
    let fitted_rates: Vec<Vec<f64>> =
        likelihoods.iter().zip(fitted).map(|(one, &fit)| unidentified_rates(one, fit)).collect();
    let unidentified = fitted_rates[0].len();
    let flattening = |population: usize| {
        let (identified, all) =
            (evidence.count(Outcome::Failed(population)) as f64, likelihoods[population].failures());
        (identified / all).powf(0.75).max(2.5 / all).min(1.0)
    };
    let margin = |population: usize| {
        let (likelihood, flat) = (&likelihoods[population], flattening(population));
        let range = ModulusTable::range(likelihood, fitted[population], flat * copies);
        let table = ModulusTable::new(likelihood, range, copies);
        let at_knot = |ln: f64| {
            unidentified_rates(likelihood, Population { modulus: ln.exp(), ln_intensity: -table.ln_total(ln) })
        };
        let by_knot: Vec<Vec<f64>> =
            if unidentified > 0 { table.knots.positions().map(at_knot).collect() } else { Vec::new() };
        let of_fracture = |index: usize| {
            let share = (fitted_rates[population][index] - ln_sum(fitted_rates.iter().map(|rates| rates[index]))).exp();
            (share, by_knot.iter().map(|rates| rates[index]).collect())
        };
        Margin {
            ln_modulus: Density::new(|ln| flat * table.ln_shape(ln) - ln, range),
            ln_gamma: Density::of_ln_gamma(flat * copies * likelihood.failures()),
            failures: copies * likelihood.failures(),
            unidentified: (0..unidentified).map(of_fracture).collect(),
            table,
        }
    };
    let margins: Vec<Margin> = (0..fitted.len()).map(margin).collect();
    let flats: Vec<f64> = (0..fitted.len()).map(flattening).collect();
    let knots: Vec<_> =
        margins.iter().map(|margin| demand_knots((margin.table.knots.low, margin.table.knots.high))).collect();
    let draw = |index: usize| {
        let each = || margins.iter().enumerate();
        let ln_moduli: Vec<f64> = each().map(|(k, margin)| margin.ln_modulus.quantile(halton(index, k))).collect();
        let ln_gammas: Vec<f64> =
            each().map(|(k, margin)| margin.ln_gamma.quantile(halton(index, margins.len() + k))).collect();
        let ln_total = ln_sum(ln_gammas.iter().copied());
        let ln_share = |k: usize| ln_gammas[k] - ln_total;
        let mut ln_weight: f64 = each()
            .map(|(k, margin)| (1.0 - flats[k]) * (margin.table.ln_shape(ln_moduli[k]) + margin.failures * ln_share(k)))
            .sum();
        let stencils: Vec<_> = each().map(|(k, margin)| margin.table.knots.stencil(ln_moduli[k])).collect();
        for fracture in 0..unidentified {
            let rates = || {
                each().map(|(k, margin)| {
                    (margin.unidentified[fracture].0, ln_share(k) + stencils[k].apply(&margin.unidentified[fracture].1))
                })
            };
            ln_weight +=
                copies * (ln_sum(rates().map(|rate| rate.1)) - rates().map(|(share, ln)| share * ln).sum::<f64>());
        }
        let draws: Vec<Draw> = each()
            .map(|(k, margin)| Draw::new(&knots[k], ln_moduli[k], ln_share(k) - margin.table.ln_total(ln_moduli[k])))
            .collect();
        (draws, ln_weight)
    };
    let (draws, weights): (Vec<Vec<Draw>>, Vec<f64>) = (0..DRAWS).into_par_iter().map(draw).unzip();
    Posterior::new(
        vec![Scenario { growth, knots, draws: draws.concat(), weights }],
        Some(copies * evidence.failures() as f64),
    )
}
