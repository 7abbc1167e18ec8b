//! What if an assumption is wrong? The whole analysis again, under each other criterion and each alternative that applies.

use std::collections::{BTreeSet, HashMap};
use std::sync::Arc;

use indexmap::IndexMap;
use rayon::prelude::*;

use super::assumptions::{AssumedPopulation, Assumptions};
use super::fields::fields_of;
use super::fit::Fit;
use super::loading::focus;
use super::obstacle::{Obstacle, Refusal};
use super::soundness;
use super::subject::Subject;
use crate::choice::Choice;
use crate::data::origins::kinds_named;
use crate::data::specimens::Specimen;
use crate::error::Result;
use crate::numeric::largest;
use crate::reliability::evidence::{Observation, Outcome};
use crate::reliability::goal::Goal;
use crate::results::{Alternative, AlternativeName, Bounded, Level, Verdict};
use crate::stress::FlawKind;
use crate::stress::criterion::Criterion;
use crate::units::Stress;

/// Flaws of another kind could have hidden from the tests if the part has this many times their size of it.
const UNSAMPLED_RATIO: f64 = 100.0;

type Attempt = Result<Fit, Refusal>;

pub struct WhatIf<'a> {
    pub subject: Subject<'a>,
    /// Under the stated assumptions, the governing one first.
    pub fits: &'a [Fit],
    pub target: f64,
}

/// A probability that could not be computed never passes.
pub fn verdict(probability: Bounded, level: Level, target: f64) -> Verdict {
    Verdict::of(probability.at(level).is_some_and(|probability| probability <= target))
}

impl WhatIf<'_> {
    /// `None` unless some stress is multiaxial. `stated` is the outcome under the spec's own criterion.
    pub fn criteria(&self, stated: &Alternative) -> Result<Option<IndexMap<Criterion, Alternative>>> {
        if !self.subject.is_multiaxial() {
            return Ok(None);
        }
        let outcome = |criterion: Criterion| {
            if criterion == self.subject.spec.content.material.criterion {
                return Ok(Some(stated.clone()));
            }
            self.worst(self.fits.iter().map(|fit| fit.under_criterion(self.subject, criterion)))
        };
        let outcomes: Vec<_> = Criterion::ALL.par_iter().map(|&criterion| outcome(criterion)).collect();
        let mut criteria = IndexMap::new();
        for (&criterion, outcome) in Criterion::ALL.iter().zip(outcomes) {
            criteria.extend(outcome?.map(|alternative| (criterion, alternative)));
        }
        Ok(Some(criteria))
    }

    pub fn alternatives(&self) -> Result<IndexMap<AlternativeName, Alternative>> {
        let mut alternatives = IndexMap::new();
        for &name in AlternativeName::ALL {
            let attempts = self.fits.iter().flat_map(|fit| match name {
                AlternativeName::OtherFlaws => self.other_flaws(fit),
                AlternativeName::NoThreshold => self.no_threshold(fit).into_iter().collect(),
                AlternativeName::CensoredOrigins => self.censored_origins(fit).into_iter().collect(),
                AlternativeName::LessResidualStress => self.less_residual_stress(fit).into_iter().collect(),
                AlternativeName::CrackFacePressure => self.crack_face_pressure(fit).into_iter().collect(),
            });
            alternatives.extend(self.worst(attempts)?.map(|alternative| (name, alternative)));
        }
        Ok(alternatives)
    }

    /// The lowest allowable, if it fails; else any that could not be computed, since it might; else the lowest.
    fn worst(&self, attempts: impl Iterator<Item = Attempt>) -> Result<Option<Alternative>> {
        let mut lowest: Option<(f64, Alternative)> = None;
        let mut obstacle = None;
        for attempt in attempts {
            match attempt {
                Ok(fit) => {
                    let Some((allowable, alternative)) = self.judge(fit)? else { continue };
                    if lowest.as_ref().is_none_or(|(least, _)| allowable < *least) {
                        lowest = Some((allowable, alternative));
                    }
                }
                Err(refusal) if refusal.error.is_fault() => return Err(refusal.error),
                // Flaws that see no tension carry no risk.
                Err(Refusal { obstacle: Obstacle::NoTension, .. }) => {}
                Err(refusal) => obstacle = Some(refusal.obstacle),
            }
        }
        let lowest = lowest.map(|(_, alternative)| alternative);
        Ok(match obstacle {
            Some(obstacle) if lowest.as_ref().and_then(Alternative::verdict) != Some(Verdict::Fail) => {
                Some(Alternative::Unavailable { unavailable: obstacle.message() })
            }
            _ => lowest,
        })
    }

    /// With the allowable that decides.
    fn judge(&self, fit: Fit) -> Result<Option<(f64, Alternative)>> {
        fit.each().iter().try_for_each(|fit| soundness::check_model(&fit.model))?;
        let Some(design) = fit.design(self.subject.spec) else { return Ok(None) };
        let level = design.model.governing();
        let allowable_stress = Goal::new(design, [], self.target).allowable_stress();
        let failure_probability = design.failure_probability();
        let verdict = verdict(failure_probability, level, self.target);
        let alternative = Alternative::Computed { allowable_stress, failure_probability, verdict };
        Ok(Some((allowable_stress.at(level).unwrap_or(f64::INFINITY), alternative)))
    }

    fn no_threshold(&self, fit: &Fit) -> Option<Attempt> {
        let assumptions = Assumptions { threshold: Stress(0.0), ..fit.assumptions.clone() };
        (fit.assumptions.threshold.0 > 0.0).then(|| fit.under(self.subject, assumptions))
    }

    fn less_residual_stress(&self, fit: &Fit) -> Option<Attempt> {
        const KEPT: f64 = 0.8;
        let residual_stress = fit.assumptions.residual_stress * KEPT;
        (residual_stress.0 < 0.0)
            .then(|| fit.reloaded(self.subject, Assumptions { residual_stress, ..fit.assumptions.clone() }))
    }

    fn crack_face_pressure(&self, fit: &Fit) -> Option<Attempt> {
        self.subject.part()?.1.with_pressure_in_cracks()?;
        let assumptions = Assumptions { has_pressure_in_cracks: true, ..fit.assumptions.clone() };
        fit.has_flaws(FlawKind::Surface).then(|| fit.under(self.subject, assumptions))
    }

    /// Fractures from censored origins join the population that has the most.
    fn censored_origins(&self, fit: &Fit) -> Option<Attempt> {
        self.subject.spec.content.material.flaws.censored_labels().next()?;
        let count = |population| {
            fit.each()
                .iter()
                .filter_map(|fit| Some(fit.model.evidence()?.count(Outcome::Failed(population))))
                .sum::<usize>()
        };
        let most = (0..fit.populations.len()).rev().max_by_key(|&population| count(population))?;
        let outcome = |specimen: &Specimen, stated: Outcome| {
            if stated == Outcome::Survived && !specimen.censored { Outcome::Failed(most) } else { stated }
        };
        let assumptions = Assumptions { observations: self.observed(fit, outcome), ..fit.assumptions.clone() };
        Some(fit.under(self.subject, assumptions))
    }

    /// The fit's observations, each with another outcome.
    fn observed(&self, fit: &Fit, outcome: impl Fn(&Specimen, Outcome) -> Outcome) -> Vec<Arc<[Observation]>> {
        let series = self.subject.series.iter().zip(&fit.assumptions.observations);
        let changed = |(specimen, one): (&Specimen, &Observation)| Observation {
            outcome: outcome(specimen, one.outcome),
            ..*one
        };
        series.map(|(series, stated)| series.specimens.all.iter().zip(stated.iter()).map(changed).collect()).collect()
    }

    fn other_flaws(&self, fit: &Fit) -> Vec<Attempt> {
        let mut attempts = Vec::new();
        let misnamed = self.misnamed_origins(fit);
        for &kind in FlawKind::ALL {
            let flaw = |population: &AssumedPopulation| AssumedPopulation { kind, ..population.clone() };
            let populations = fit.assumptions.populations.iter().map(flaw).collect();
            let wholly = Assumptions { populations, ..fit.assumptions.clone() };
            let is_studied = self.fits.iter().any(|fit| fit.has_flaws(kind));
            // Edges count only by their labels.
            let is_unsampled = !is_studied && FlawKind::USUAL.contains(&kind) && self.is_unsampled(fit, &wholly);
            let labels: BTreeSet<&str> =
                misnamed.iter().filter(|(_, named)| **named == kind).map(|(label, _)| *label).collect();
            // Where too few are labelled to fit them apart, every fracture is taken to be of their kind.
            let split = (!labels.is_empty()).then(|| fit.under(self.subject, self.relabelled(fit, &labels, kind)));
            if is_unsampled || matches!(split, Some(Err(Refusal { obstacle: Obstacle::NoFit, .. }))) {
                attempts.push(fit.under(self.subject, wholly));
            }
            attempts.extend(split.filter(|split| !matches!(split, Err(Refusal { obstacle: Obstacle::NoFit, .. }))));
        }
        attempts
    }

    /// Whether the part has far more effective size than any specimen, under `assumptions` of one kind of flaw.
    fn is_unsampled(&self, fit: &Fit, assumptions: &Assumptions) -> bool {
        let Some((_, part)) = self.subject.part().filter(|_| self.subject.has_sizes(assumptions.populations[0].kind))
        else {
            return false;
        };
        let focus = focus(&fit.model, 1.0);
        let field = |body| Some(fields_of(self.subject.spec, body, assumptions, Stress(0.0), focus).ok()?.remove(0));
        let tested: Option<Vec<_>> = self.subject.specimens().map(|(_, body)| field(body)).collect();
        // If a size cannot be had, the fit is tried, and says why.
        let Some((part, tested)) = field(part).zip(tested) else { return true };
        fit.model.populations.iter().any(|population| {
            let largest_tested = largest(tested.iter().map(|field| field.size(population.modulus)));
            part.size(population.modulus) > UNSAMPLED_RATIO * largest_tested
        })
    }

    /// The labels of fractures that name a kind of flaw, and not the one that they are taken to be.
    fn misnamed_origins(&self, fit: &Fit) -> HashMap<&str, FlawKind> {
        let mut taken_as = HashMap::new();
        for &index in fit.each().iter().flat_map(|fit| &fit.isotherm.series) {
            let specimens = self.subject.series[index].specimens.all.iter();
            for (specimen, observation) in specimens.zip(fit.assumptions.observations[index].iter()) {
                if let (Some(label), Outcome::Failed(population)) = (&specimen.origin, observation.outcome) {
                    taken_as.insert(&**label, fit.populations[population].kind);
                }
            }
        }
        let misnamed = |(label, kind)| {
            let named = kinds_named(label);
            named.first().filter(|_| !named.contains(&kind)).map(|named| (label, *named))
        };
        taken_as.into_iter().filter_map(misnamed).collect()
    }

    /// Fractures with these labels are of `kind`. A population that is named by its label changes kind; a single one splits.
    fn relabelled(&self, fit: &Fit, labels: &BTreeSet<&str>, kind: FlawKind) -> Assumptions {
        let mut assumptions = fit.assumptions.clone();
        let is_labelled = |specimen: &Specimen| specimen.origin.as_deref().is_some_and(|label| labels.contains(label));
        if let [only] = &fit.assumptions.populations[..] {
            assumptions.populations.push(AssumedPopulation { kind, ..only.clone() });
            assumptions.observations = self.observed(fit, |specimen, stated| {
                if stated != Outcome::Survived && is_labelled(specimen) { Outcome::Failed(1) } else { stated }
            });
            return assumptions;
        }
        for population in &mut assumptions.populations {
            if labels.iter().any(|label| crate::text::folded(label) == crate::text::folded(&population.name)) {
                population.kind = kind;
            }
        }
        assumptions
    }
}
