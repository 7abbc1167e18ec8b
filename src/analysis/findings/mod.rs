//! What a reviewer should weigh: the checks of the model, and what follows from the spec's assumptions.

mod bodies;
mod checks;
mod conditions;
mod data;
mod deflection;
mod design;
mod magnitudes;
mod material;
mod mesh;
mod raised;
mod temperature;

use super::study::Study;
use crate::results::{Results, Waiver};
#[cfg(test)]
pub use material::SHORT_LIFE;
use raised::Raised;

pub fn add_to(mut figures: Results, study: Study) -> Results {
    let content = &study.spec().content;
    let mut raised = Raised::default();
    data::raise(study.subject, &mut raised);
    magnitudes::raise(study.subject, &figures, &mut raised);
    if let Some(fit) = study.governing() {
        material::raise(study.subject, fit, &mut raised);
        temperature::raise(study.subject, fit, &figures, &mut raised);
        design::raise(&figures, &mut raised);
    }
    if let Some(fit) = study.governing().or(study.groups.first()) {
        bodies::raise(study.subject, fit, &figures, &mut raised);
        deflection::raise(study.subject, &figures, &mut raised);
    }
    let (checks, of_each) = checks::run(study, &mut raised);
    let of_groups = figures
        .comparison
        .iter_mut()
        .flat_map(|comparison| comparison.groups.values_mut())
        .map(|group| &mut group.checks);
    figures
        .temperatures
        .iter_mut()
        .map(|fit| &mut fit.checks)
        .chain(of_groups)
        .zip(of_each)
        .for_each(|(own, checks)| *own = checks);
    let findings = raised.into_findings(&content.waivers, content.document.style);
    let unused = content.waivers.iter().filter(|(code, _)| !findings.iter().any(|finding| finding.code == *code));
    let unused_waivers = unused.map(|(code, reason)| Waiver { code: *code, waiver: reason.clone() }).collect();
    let results = Results { findings, unused_waivers, checks, ..figures };
    Results { conditions: conditions::of(&results), ..results }
}
