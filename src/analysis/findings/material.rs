//! Findings about what the evidence for the material leaves open.

use super::raised::Raised;
use crate::analysis::fit::Fit;
use crate::analysis::subject::Subject;
use crate::choice::Choice;
use crate::message::message;
use crate::results::{Code, FlawKind};
use crate::spec::material::Flaws;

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
    if fit.model.growth.is_none() && fit.pooled.iter().any(|&index| content.material.tests[index].stress_rate.is_some())
    {
        raised.add(Code::NotInert, message!("finding.not_inert"));
    }
}
