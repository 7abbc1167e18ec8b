//! Each test series: its specimens, and what became of each.

use std::collections::HashMap;
use std::sync::Arc;

use crate::data;
use crate::data::request::Location;
use crate::data::specimens::{Specimen, Specimens};
use crate::error::{Problem, Result};
use crate::reliability::evidence::{Observation, Outcome};
use crate::spec::Spec;
use crate::spec::material::{Flaws, StatedSeries};
use crate::statistics::sample::Sample;
use crate::text::{folded, listed, quoted};

pub struct Series {
    pub specimens: Specimens,
    /// In the order of the specimens.
    pub observations: Arc<[Observation]>,
    /// Fractures from every population together.
    pub sample: Sample,
}

impl Series {
    pub fn read(spec: &Spec, series: &StatedSeries) -> Result<Self> {
        let key = format!("{}.data", series.key);
        let material = &spec.content.material;
        let shape = series.geometry.as_ref().and_then(|geometry| geometry.standard());
        let specimens = data::series::read(&series.data, shape, &spec.inputs)
            .map_err(|error| error.map(|problem| spec.place(&key, problem)))?;
        let at_specimen = |specimen: &Specimen, problem: Problem| match &series.data.location {
            Location::File(path) => problem.in_file(&spec.inputs.display(path)).at(format!("row {}", specimen.row)),
            Location::Curves(_) => spec.place(&format!("{key}.curves"), problem),
            Location::Inline(_) => spec.place(&format!("{key}.values[{}]", specimen.row - 1), problem),
        };
        let labels = match &material.flaws {
            Flaws::ByOrigin(labels) if !series.is_compression() => &labels[..],
            _ => &[],
        };
        let populations = || labels.iter().filter(|(_, kind)| kind.is_some()).map(|(label, _)| label);
        let outcome_of = |label: &String| {
            populations().position(|population| population == label).map_or(Outcome::Survived, Outcome::Failed)
        };
        let outcomes: HashMap<String, Outcome> =
            labels.iter().map(|(label, _)| (folded(label), outcome_of(label))).collect();
        let observe = |specimen: &Specimen| {
            let outcome = match &specimen.origin {
                _ if specimen.censored => Outcome::Survived,
                Some(origin) if !labels.is_empty() => *outcomes.get(&folded(origin)).ok_or_else(|| {
                    let hint = format!(
                        "add it there as `volume`, `surface` or `censor`, or correct it to one of {}",
                        listed(labels.iter().map(|(label, _)| label))
                    );
                    at_specimen(
                        specimen,
                        Problem::new(format!("the origin {} is not in `material.flaws`", quoted(origin)), hint),
                    )
                })?,
                _ if populations().count() > 1 => Outcome::Unidentified,
                _ => Outcome::Failed(0),
            };
            if outcome != Outcome::Survived
                && !series.is_compression()
                && specimen.strength.0 <= material.threshold.0 * (1.0 + 1e-6)
            {
                let message = format!(
                    "this specimen broke at {} MPa, which is not above the `threshold` of {} MPa",
                    specimen.strength.0, material.threshold.0
                );
                return Err(at_specimen(specimen, Problem::new(message, "lower `material.threshold`, or remove it")));
            }
            Ok(Observation { strength: specimen.strength, outcome })
        };
        let observations: Arc<[Observation]> = specimens.all.iter().map(observe).collect::<Result<_, _>>()?;
        let sample = Sample::new(observations.iter().map(|one| (one.strength.0, one.outcome != Outcome::Survived)));
        if series.is_compression() && !sample.can_be_fitted() {
            return Err(spec.refuse(
                &key,
                "a series in compression needs at least 3 failures that are not all equal",
                "add specimens, or remove the series",
            ));
        }
        Ok(Self { specimens, observations, sample })
    }
}
