//! Several flaw populations, each censoring the others, and fractures of unidentified origin, which couple them.

use rayon::prelude::*;

use super::evidence::{Evidence, Outcome};
use super::history::CrackGrowth;
use super::likelihood::{Likelihood, Parameters};
use super::posterior::Posterior;
use super::scenario::{Draw, ModulusTable, Scenario, size_knots};
use crate::numeric::density::Density;
use crate::numeric::knots::Knots;
use crate::numeric::ln_sum;
use crate::numeric::random::halton;

const DRAWS: usize = 1 << 15;
const MOST_GROUPS: usize = 300;

fn likelihoods(evidence: &Evidence, growth: Option<CrackGrowth>) -> Vec<Likelihood<'_>> {
    (0..evidence.populations()).map(|population| Likelihood::new(evidence, population, growth)).collect()
}

/// Shares each unidentified fracture among the populations in proportion to their hazards.
fn apportion_unidentified(evidence: &Evidence, likelihoods: &mut [Likelihood], fitted: &[Parameters]) {
    let ln_rates: Vec<Vec<f64>> = likelihoods
        .iter()
        .zip(fitted)
        .map(|(one, &fit)| one.hazards(fit).map(|hazard| hazard.ln_rate).collect())
        .collect();
    for (population, likelihood) in likelihoods.iter_mut().enumerate() {
        likelihood.apportion(evidence.observations().enumerate().map(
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
pub fn fit(evidence: &Evidence, growth: Option<CrackGrowth>) -> Option<Vec<Parameters>> {
    let mut likelihoods = likelihoods(evidence, growth);
    let fit_each = |likelihoods: &[Likelihood]| likelihoods.iter().map(Likelihood::fit).collect::<Option<Vec<_>>>();
    let mut fitted = fit_each(&likelihoods)?;
    if evidence.count(Outcome::Unidentified) == 0 {
        return Some(fitted);
    }
    for _ in 0..5000 {
        apportion_unidentified(evidence, &mut likelihoods, &fitted);
        let last = std::mem::replace(&mut fitted, fit_each(&likelihoods)?);
        let change = |(old, new): (&Parameters, &Parameters)| {
            (old.modulus / new.modulus - 1.0).abs() + (old.scale() / new.scale() - 1.0).abs()
        };
        if last.iter().zip(&fitted).map(change).sum::<f64>() < 1e-8 {
            return Some(fitted);
        }
    }
    None
}

/// Each specimen's ln cumulative hazard from all populations, and the log-likelihood of the whole.
pub fn residuals(evidence: &Evidence, fitted: &[Parameters], growth: Option<CrackGrowth>) -> (Vec<f64>, f64) {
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

/// The unidentified fractures, by their places among the observations. Where there are many, neighbours in strength
/// are taken together, so that the cost of a draw is bounded.
fn unidentified_groups(evidence: &Evidence) -> Vec<Vec<usize>> {
    let size = evidence.count(Outcome::Unidentified).div_ceil(MOST_GROUPS).max(1);
    let mut groups = Vec::new();
    let mut start = 0;
    for observations in evidence.series.iter().map(|series| &series.observations) {
        let mut own: Vec<usize> =
            (0..observations.len()).filter(|&index| observations[index].outcome == Outcome::Unidentified).collect();
        own.sort_by(|&a, &b| observations[a].strength.0.total_cmp(&observations[b].strength.0));
        groups.extend(own.chunks(size).map(|group| group.iter().map(|index| start + index).collect::<Vec<_>>()));
        start += observations.len();
    }
    groups
}

/// The mean ln hazard of each group.
fn group_rates(likelihood: &Likelihood, population: Parameters, groups: &[Vec<usize>]) -> Vec<f64> {
    if groups.is_empty() {
        return Vec::new();
    }
    let ln_rates: Vec<f64> = likelihood.hazards(population).map(|hazard| hazard.ln_rate).collect();
    groups.iter().map(|group| group.iter().map(|&index| ln_rates[index]).sum::<f64>() / group.len() as f64).collect()
}

/// One population's side of the sampler.
struct Margin {
    table: ModulusTable,
    knots: Knots,
    /// The power to which its likelihood is raised for drawing.
    flattening: f64,
    ln_modulus: Density,
    ln_gamma: Density,
    failures: f64,
    /// For each group of unidentified fractures: this population's fitted share, and ln(h/T) at the table's knots.
    unidentified: Vec<(f64, Vec<f64>)>,
}

/// Draws from Halton's sequence.
///
/// With every origin identified the populations are independent and the draws are exact. Otherwise they come from the
/// likelihood with those fractures shared out as fitted, flattened to cover the doubt about the sharing, and are
/// weighted back to the true likelihood, in which such a fracture has the summed hazard.
pub fn posterior(evidence: &Evidence, fitted: &[Parameters], growth: Option<CrackGrowth>, copies: f64) -> Posterior {
    let mut likelihoods = likelihoods(evidence, growth);
    let groups = unidentified_groups(evidence);
    apportion_unidentified(evidence, &mut likelihoods, fitted);
    let fitted_rates: Vec<Vec<f64>> =
        likelihoods.iter().zip(fitted).map(|(one, &fit)| group_rates(one, fit, &groups)).collect();
    let margin = |(population, likelihood): (usize, &Likelihood)| {
        let identified_share = evidence.count(Outcome::Failed(population)) as f64 / likelihood.failures();
        let flattening = identified_share.powf(0.75).max(2.5 / likelihood.failures()).min(1.0);
        let range = ModulusTable::range(likelihood, fitted[population], flattening * copies);
        let table = ModulusTable::new(likelihood, range, copies);
        let at_knot = |ln: f64| {
            group_rates(likelihood, Parameters { modulus: ln.exp(), ln_intensity: -table.ln_total(ln) }, &groups)
        };
        let by_knot: Vec<Vec<f64>> = table.knots.positions().map(at_knot).collect();
        let of_group = |index: usize| {
            let share = (fitted_rates[population][index] - ln_sum(fitted_rates.iter().map(|rates| rates[index]))).exp();
            (share, by_knot.iter().map(|rates| rates[index]).collect())
        };
        Margin {
            knots: size_knots(range),
            flattening,
            ln_modulus: Density::new(|ln| flattening * table.ln_shape(ln) + table.weighting.ln_weight(ln), range),
            ln_gamma: Density::of_ln_gamma(flattening * copies * likelihood.failures()),
            failures: copies * likelihood.failures(),
            unidentified: (0..groups.len()).map(of_group).collect(),
            table,
        }
    };
    let margins: Vec<Margin> = likelihoods.iter().enumerate().map(margin).collect();
    let counts: Vec<f64> = groups.iter().map(|group| copies * group.len() as f64).collect();
    let (draws, weights): (Vec<Vec<Draw>>, Vec<f64>) =
        (0..DRAWS).into_par_iter().map(|index| draw(index, &margins, &counts)).unzip();
    let scenario = Scenario {
        growth,
        knots: margins.iter().map(|margin| margin.knots).collect(),
        draws: draws.concat(),
        weights,
        is_outermost: false,
        is_odd: false,
    };
    Posterior::new(vec![scenario], Some(copies * evidence.failures() as f64))
        .weighted_by(likelihoods.iter().map(|likelihood| likelihood.weighting))
}

/// One draw for each population, and their ln weight. `counts` are the sizes of the unidentified groups.
fn draw(index: usize, margins: &[Margin], counts: &[f64]) -> (Vec<Draw>, f64) {
    let each = || margins.iter().enumerate();
    let ln_moduli: Vec<f64> = each().map(|(k, margin)| margin.ln_modulus.quantile(halton(index, k))).collect();
    let ln_gammas: Vec<f64> =
        each().map(|(k, margin)| margin.ln_gamma.quantile(halton(index, margins.len() + k))).collect();
    let ln_total = ln_sum(ln_gammas.iter().copied());
    let ln_share = |k: usize| ln_gammas[k] - ln_total;
    let unflattened = |(k, margin): (usize, &Margin)| {
        (1.0 - margin.flattening) * (margin.table.ln_shape(ln_moduli[k]) + margin.failures * ln_share(k))
    };
    let mut ln_weight: f64 = each().map(unflattened).sum();
    let stencils: Vec<_> = each().map(|(k, margin)| margin.table.knots.stencil(ln_moduli[k])).collect();
    for (group, count) in counts.iter().enumerate() {
        let rates = || {
            each().map(|(k, margin)| {
                (margin.unidentified[group].0, ln_share(k) + stencils[k].apply(&margin.unidentified[group].1))
            })
        };
        ln_weight += count * (ln_sum(rates().map(|rate| rate.1)) - rates().map(|(share, ln)| share * ln).sum::<f64>());
    }
    let draws = each()
        .map(|(k, margin)| Draw::new(&margin.knots, ln_moduli[k], ln_share(k) - margin.table.ln_total(ln_moduli[k])));
    (draws.collect(), ln_weight)
}
