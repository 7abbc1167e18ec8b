//! Every figure of the results, from the fits.

mod comparison;
mod duty;
pub mod geometry;
pub mod material;
mod mesh;
pub mod part;
pub mod proof;
mod scaling;
mod series;
mod temperature;
mod worked;

use chrono::NaiveDate;

use super::alternatives::verdict;
use super::fit::Fit;
use super::study::Study;
use crate::error::Result;
use crate::results::{Program, Results};
use crate::spec::FORMAT;

/// The results with no findings, checks or inputs yet.
pub fn figures(study: Study, date: NaiveDate) -> Result<Results> {
    let content = &study.spec().content;
    let fit = study.governing();
    let mut posteriors = fit.into_iter().flat_map(Fit::each).flat_map(|fit| &fit.model.posterior);
    let proof_test = proof::of(study);
    let mut results = Results {
        format: FORMAT,
        program: Program::THIS,
        date: date.to_string(),
        verdict: None,
        requirement: content.requirement,
        findings: Vec::new(),
        unused_waivers: Vec::new(),
        checks: Default::default(),
        has_bound: fit.is_some_and(Fit::has_bound),
        bound_is_approximate: posteriors.any(|posterior| posterior.is_approximate),
        confidence: content.confidence(),
        interval_confidence: 2.0 * content.confidence() - 1.0,
        material: material::stated(study),
        populations: fit.map(|fit| material::populations(study.spec(), fit)).unwrap_or_default(),
        temperatures: temperature::fits(study),
        crack_growth: fit
            .and_then(|fit| material::crack_growth(fit.part.as_ref().map_or(&fit.model, |part| &part.model))),
        crack_growth_by_temperature: temperature::crack_growth(study.spec()),
        part: part::of(study, proof_test.as_ref())?,
        proof_test,
        scaling: scaling::of(study),
        tests: series::all(study),
        inputs: Vec::new(),
    };
    let judged = results.deciding().zip(content.target());
    results.verdict = judged.map(|((_, probability), target)| verdict(probability, results.governing(), target));
    Ok(results)
}
