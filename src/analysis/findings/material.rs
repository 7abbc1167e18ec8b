//! Findings about what the evidence for the material leaves open.

use super::raised::Raised;
use crate::analysis::fit::Fit;
use crate::analysis::subject::Subject;
use crate::choice::Choice;
use crate::message::{Value, message};
use crate::numeric::largest;
use crate::reliability::design::Design;
use crate::reliability::history::History;
use crate::results::{Code, FlawKind};
use crate::spec::material::Flaws;
use crate::units::Time;

/// After a proof test, the bound is trusted for lives this many times what the slowest test spent near its peak.
pub const SHORT_LIFE: f64 = 100.0;

/// The shortest life for which the bound after a proof test holds, if the part's is shorter.
fn shortest_trusted_life(design: Design) -> Option<Time> {
    let model = design.model;
    design.proof.and(design.life).and(model.growth_fit.as_ref())?;
    let tested = model.evidence()?.series.iter().flat_map(|series| {
        let history = History::of_test(series.rate);
        series.observations.iter().map(move |one| history.at(one.strength, model.growth).time_at_peak().0)
    });
    let trusted = Time(SHORT_LIFE * largest(tested));
    (design.service_history().at(design.stress, model.growth).time_at_peak() < trusted).then_some(trusted)
}

pub fn raise(subject: Subject, fit: &Fit, raised: &mut Raised) {
    let content = &subject.spec.content;
    if matches!(content.material.flaws, Flaws::Unstated) {
        let kind = match fit.populations[0].kind {
            FlawKind::Volume => message!("flaw.volume"),
            FlawKind::Surface => message!("flaw.surface"),
        };
        let has_every_size = FlawKind::ALL.iter().all(|&kind| subject.has_sizes(kind));
        let outcome = match (has_every_size, &content.part) {
            (true, Some(_)) => message!("finding.both_kinds_computed", kind),
            (true, None) => message!("finding.cannot_be_scaled"),
            (false, _) => message!("finding.one_kind_computed", kind),
        };
        raised.add(Code::FlawsAssumed, message!("finding.flaws_assumed", outcome));
    }
    if fit.model.posterior.is_none() {
        raised.add(Code::NoConfidenceBound, message!("finding.no_confidence_bound"));
    }
    if !fit.knows_inert_strength() {
        raised.add(Code::NoInertSeries, message!("finding.no_inert_series"));
    }
    if let Some(life) = fit.design(subject.spec).and_then(shortest_trusted_life) {
        raised.add(Code::ShortLife, message!("finding.short_life", life = Value::Duration(life)));
    }
    if fit.model.growth.is_none() && fit.pooled.iter().any(|&index| content.material.tests[index].stress_rate.is_some())
    {
        raised.add(Code::NotInert, message!("finding.not_inert"));
    }
}
