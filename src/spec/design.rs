//! `part` and `proof_test`.

use super::constants::Constants;
use super::duty::{self, DutyEntry};
use super::geometry::{self, Form, Geometry};
use super::keys;
use super::options::Environment;
use super::rates::DoubtfulRate;
use super::reader::{Entry, Section};
use crate::reliability::history::{Duty, DutyBlock, Pace};
use crate::units::{Stress, Temperature, Time};

#[derive(Debug, Clone)]
pub struct Part {
    pub name: Option<String>,
    pub geometry: Geometry,
    /// `None` keeps a file's own stresses.
    pub stress: Option<Stress>,
    pub temperature: Option<Temperature>,
    /// `None` takes the material's.
    pub residual_stress: Option<Stress>,
    pub quantity: usize,
    pub entries: Vec<DutyEntry>,
    /// Those entries as levels of one load; without them, if they name steps.
    pub duty: Duty,
}

#[derive(Debug, Clone)]
pub struct ProofTest {
    /// `None` keeps the stresses of `step`.
    pub stress: Option<Stress>,
    pub step: Option<usize>,
    pub temperature: Option<Temperature>,
    pub hold: Time,
    pub loading: Option<Pace>,
    pub unloading: Option<Pace>,
    pub doubtful_rates: Vec<DoubtfulRate>,
    pub environment: Environment,
}

/// The peak stress, given directly or as a load.
fn peak_stress(section: &Section, geometry: Option<&Geometry>, is_optional: bool) -> Option<Stress> {
    if !is_optional || section.has("stress") {
        section.needs_either("stress", "load");
    }
    let from_load = |entry: &Entry| match geometry?.load_law() {
        Some(law) => entry.positive(law.kind.dimension()).map(|load| law.stress(load)),
        None => entry.refuse(
            format!("`{}` has no load that gives its stress", geometry?.kind),
            "give the peak `stress` instead",
        ),
    };
    section.quantity("stress").or(section.read("load", from_load))
}

pub fn part(entry: &Entry, constants: &Constants, has_life: bool) -> Option<Part> {
    let section = entry.section(keys::PART)?;
    let geometry = section.read("geometry", |entry| geometry::read(entry, constants));
    if geometry.as_ref().is_some_and(Geometry::is_compression) {
        section.get("geometry")?.complain(
            "a part in compression cannot be assessed: the weakest-link model holds in tension only",
            "model the tension that the load causes, for instance with `finite_element`",
        );
    }
    let stress =
        peak_stress(&section, geometry.as_ref(), geometry.as_ref().is_none_or(|geometry| geometry.shape().is_none()));
    for entry in ["duty", "cycle"].into_iter().filter_map(|name| section.get(name)).filter(|_| !has_life) {
        entry.complain(
            "this describes the load over time, but no life is required",
            "add `requirement.life`, or remove this key",
        );
    }
    let is_mesh = geometry.as_ref().is_none_or(|geometry| matches!(geometry.form, Form::Mesh(_)));
    let entries = section.read("duty", |entry| duty::read(entry, is_mesh)).unwrap_or_default();
    let has_steps = entries.iter().any(|entry| entry.needs_steps());
    let block =
        |entry: &DutyEntry| Some(DutyBlock { level: entry.level, share: entry.share().filter(|_| !has_steps)? });
    Some(Part {
        name: section.prose("name"),
        stress,
        temperature: section.read("temperature", Entry::temperature),
        residual_stress: section.read("residual_stress", Entry::residual_stress),
        quantity: section.read("quantity", |entry| entry.whole(1..=1_000_000_000_000)).unwrap_or(1),
        duty: Duty {
            blocks: entries.iter().filter_map(block).collect(),
            cycle_ratio: section.read("cycle", cycle_ratio),
        },
        entries,
        geometry: geometry?,
    })
}

fn cycle_ratio(entry: &Entry) -> Option<f64> {
    entry.section(keys::CYCLE)?.read("ratio", |entry| match entry.number(-1e6..=1.0)? {
        ..0.0 => entry.refuse(
            "a negative `ratio` puts the other side of the part in tension, which is not modelled",
            "use a ratio from 0 to 1, and assess the reversed load in a spec of its own",
        ),
        ratio => Some(ratio),
    })
}

fn pace(section: &Section, rate: &str, time: &str) -> Option<Pace> {
    if section.has(rate) {
        section.needs_either(rate, time);
    }
    section.quantity(rate).map(Pace::Rate).or(section.quantity(time).map(Pace::Duration))
}

pub fn proof_test(entry: &Entry, geometry: Option<&Geometry>) -> Option<ProofTest> {
    let section = entry.section(keys::PROOF_TEST)?;
    if section.has("step") && geometry.is_some_and(|geometry| !matches!(geometry.form, Form::Mesh(_))) {
        section.get("step")?.complain(
            "`step` names a load case in a finite-element result, and the part is not one",
            "give the proof `stress` or `load` instead",
        );
    }
    Some(ProofTest {
        stress: peak_stress(&section, geometry, section.has("step")),
        step: section.read("step", super::mesh::step),
        temperature: section.read("temperature", Entry::temperature),
        hold: section.read("hold", Entry::quantity_or_zero).unwrap_or(Time(0.0)),
        loading: pace(&section, "loading_rate", "loading_time"),
        unloading: pace(&section, "unloading_rate", "unloading_time"),
        doubtful_rates: ["loading_rate", "unloading_rate"]
            .into_iter()
            .filter_map(|key| DoubtfulRate::find(&section, key, geometry))
            .collect(),
        environment: section.choice("environment").unwrap_or_default(),
    })
}
