//! What would make a failing part pass, as far as a shop could do it.

use crate::analysis::body::Body;
use crate::analysis::fields::fields_of;
use crate::analysis::fit::Fit;
use crate::analysis::loading::focus;
use crate::analysis::study::Study;
use crate::geometry::definition::StandardShape;
use crate::reliability::design::Design;
use crate::reliability::goal::Goal;
use crate::reliability::history::Proof;
use crate::results::{Part, ProofCycle, ProofRemedy, ProofTest, Remedies, SizeRemedy};
use crate::units::display::{Round, round_to};
use crate::units::{Dimension, Length, Stress};

/// A test that breaks more of the parts is no remedy.
const LEAST_YIELD: f64 = 0.5;
const MOST_SPECIMENS: usize = 1000;

fn proof_test(study: Study, part: &Part, test: Option<&ProofTest>) -> Option<ProofRemedy> {
    let design = study.design()?;
    let (stress, survivors, unloading_rate) = match test {
        None => {
            // An inert test passes at any higher stress too, and one under the service stress would convince nobody.
            let stress =
                part.proof_stress_needed.map(|needed| if needed < design.stress { design.stress } else { needed })?;
            (stress, design.yield_at(stress), None)
        }
        Some(ProofTest { revised: Some(revised), .. }) => {
            (revised.stress, revised.survival_probability, Some(revised.unloading_rate))
        }
        Some(test) => (Stress(test.required_stress?.at(design.model.governing())?), test.required_yield?, None),
    };
    let load = study.subject.part()?.0.load_law().map(|law| law.load(stress));
    let can_be_run = unloading_rate.is_none_or(|rate| stress / rate >= ProofCycle::SHORTEST_UNLOADING);
    (stress >= design.stress && survivors >= LEAST_YIELD && can_be_run).then_some(ProofRemedy {
        stress,
        load,
        unloading_rate,
        survival_probability: survivors,
    })
}

/// Whether the part passes under `fit` with one length changed, and its loads as they are.
fn passes_with(study: Study, fit: &Fit, standard: &StandardShape, length: (&'static str, Length)) -> Option<bool> {
    let (spec, design) = (study.spec(), fit.design(study.spec()).filter(|design| design.heated().is_none())?);
    let shape = standard.with_lengths(&[length]).ok()?;
    let (before, after) = (standard.shape.load_law()?, shape.load_law()?);
    let under_its_load = |stress| after.stress(before.load(stress));
    let has_proof_load = spec.numbers.get("proof_test.load").is_some();
    let proof = design.proof.map(|proof| Proof {
        stress: if has_proof_load { under_its_load(proof.stress) } else { proof.stress },
        ..proof
    });
    let fields =
        fields_of(spec, &Body::Shape(shape), &fit.assumptions, design.residual(), focus(design.model, 1.0)).ok()?;
    let changed = Design { fields: &fields, stress: under_its_load(design.stress), proof, ..design };
    Some(Goal::new(changed, [], spec.content.target()?).is_met())
}

/// The least thickness, to three digits in the report's unit, at which a standard shape bears its stated load.
fn size(study: Study) -> Option<SizeRemedy> {
    const MOST_GROWTH: f64 = 4.0;
    const HALVINGS: usize = 10;
    let spec = study.spec();
    let standard = study.subject.part()?.0.standard().filter(|_| spec.numbers.get("part.load").is_some())?;
    let (key, stated) = ["thickness", "height", "diameter"]
        .into_iter()
        .find_map(|key| Some((key, standard.given.length(key).ok()?)))?;
    let passes =
        |length: Length| study.fits.iter().all(|fit| passes_with(study, fit, standard, (key, length)) == Some(true));
    let (mut failing, mut passing) =
        (stated, [2.0, MOST_GROWTH].map(|factor| stated * factor).into_iter().find(|&length| passes(length))?);
    for _ in 0..HALVINGS {
        let middle = Length((failing.0 * passing.0).sqrt());
        *(if passes(middle) { &mut passing } else { &mut failing }) = middle;
    }
    let unit = spec.content.document.style.factor(Dimension::Length);
    let length = Length(unit * round_to(passing.0 / unit, 3, Round::Up));
    passes(length).then_some(SizeRemedy { key, length })
}

pub fn of(study: Study, part: &Part, test: Option<&ProofTest>) -> Remedies {
    Remedies {
        size: size(study),
        proof_test: proof_test(study, part, test),
        specimens: part.specimens_needed.filter(|count| *count <= MOST_SPECIMENS),
    }
}
