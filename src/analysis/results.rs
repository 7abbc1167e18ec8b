//! The results file. Numbers are in MPa, mm, N and s; what does not apply is `null`. Keys are never renamed or removed.

use indexmap::IndexMap;
use serde::{Serialize, Serializer};
use serde_json::{Value, json};

use crate::data::reading::Reading;
use crate::inputs::Record;
use crate::mesh::element::Kind;
use crate::reliability::Bounded;
use crate::spec::codes::Code;
use crate::spec::design::Requirement;
use crate::statistics::catalogue::{Entry, Family};
use crate::statistics::distribution::Distribution;
use crate::statistics::pivots::Standard;
use crate::stress::FlawKind;
use crate::text::Phrase;
use crate::units::{GrowthConstant, Length, Stress, StressRate, Time};

/// Whether a part meets its requirement.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Verdict {
    /// The bound on the failure probability is at most the target.
    Pass,
    /// It is higher.
    Fail,
}

#[derive(Debug, Clone, Copy, Default, Serialize)]
pub struct Program {
    pub name: &'static str,
    pub version: &'static str,
}

impl Program {
    pub const THIS: Self = Self { name: env!("CARGO_PKG_NAME"), version: env!("CARGO_PKG_VERSION") };
}

#[derive(Debug, Default, Serialize)]
pub struct Results {
    pub format: usize,
    pub program: Program,
    pub date: String,
    pub verdict: Option<Verdict>,
    pub requirement: Option<Requirement>,
    pub findings: Vec<Finding>,
    pub checks: IndexMap<&'static str, Check>,
    /// The bound rests on a rule that was found by simulation, not on an exact law.
    pub bound_is_approximate: bool,
    pub populations: IndexMap<String, Population>,
    pub crack_growth: Option<CrackGrowth>,
    pub part: Option<Part>,
    pub proof_test: Option<ProofTest>,
    pub tests: IndexMap<String, Test>,
    pub inputs: Vec<Record>,
}

impl Results {
    pub fn to_json(&self) -> String {
        serde_json::to_string_pretty(self).unwrap_or_default() + "\n"
    }

    /// The allowable stress and the failure probability that decide the verdict: after the proof test, if there is one.
    pub fn deciding(&self) -> Option<(Bounded, Bounded)> {
        let part = self.part.as_ref()?;
        Some(match &self.proof_test {
            Some(proof) => (proof.allowable_stress.unwrap_or_default(), proof.failure_probability_after),
            None => (part.allowable_stress.unwrap_or_default(), part.failure_probability),
        })
    }
}

#[derive(Debug, Clone, Serialize)]
pub struct Finding {
    pub code: Code,
    pub message: Phrase,
    pub waiver: Option<String>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Status {
    Passed,
    Failed,
    Waived,
    NotRun,
}

#[derive(Debug, Clone, Serialize)]
pub struct Check {
    #[serde(skip)]
    pub code: Code,
    pub status: Status,
    pub p: Option<f64>,
    pub message: Phrase,
}

#[derive(Debug, Clone, Serialize)]
pub struct Population {
    pub flaws: Option<FlawKind>,
    pub failures: Option<usize>,
    pub censored: Option<usize>,
    pub unidentified: Option<usize>,
    pub modulus: f64,
    pub modulus_interval: Option<[f64; 2]>,
    /// In MPa·mm^(3/m) or MPa·mm^(2/m).
    pub scale: Option<f64>,
    pub threshold: Stress,
}

#[derive(Debug, Clone, Copy, Serialize)]
pub struct CrackGrowth {
    pub exponent: f64,
    pub exponent_interval: Option<[f64; 2]>,
    pub b: Option<GrowthConstant>,
    pub fitted: bool,
}

#[derive(Debug, Clone, Serialize)]
pub struct Test {
    pub specimens: usize,
    pub failures: usize,
    /// Of the specimens that broke.
    pub mean: Option<f64>,
    pub standard_deviation: Option<f64>,
    pub stress_rate: Option<StressRate>,
    pub populations: IndexMap<String, TestedPopulation>,
    pub standard: Option<Standard>,
    pub basis: Option<Basis>,
    #[serde(serialize_with = "by_family_and_method")]
    pub fits: Vec<Entry>,
    pub reading: Reading,
}

#[derive(Debug, Clone, Copy, Serialize)]
pub struct TestedPopulation {
    pub effective_size: Option<f64>,
    pub characteristic_strength: Option<f64>,
}

#[derive(Debug, Clone, Copy, Serialize)]
pub struct Basis {
    pub a: f64,
    pub b: f64,
}

#[derive(Debug, Clone, Serialize)]
pub struct Part {
    pub stress: Stress,
    pub load: Option<f64>,
    pub effective_size: IndexMap<String, f64>,
    pub critical_flaw_size: IndexMap<String, Option<Length>>,
    pub allowable_stress: Option<Bounded>,
    pub allowable_load: Option<Bounded>,
    pub failure_probability: Bounded,
    pub allowable_life: Option<Bounded>,
    /// In all, for a failing design that more specimens could save.
    pub specimens_needed: Option<usize>,
    /// For a failing design with no proof test: one in which no crack grows.
    pub proof_stress_needed: Option<Stress>,
    pub criteria: Option<IndexMap<&'static str, Alternative>>,
    pub alternatives: IndexMap<AlternativeName, Alternative>,
    pub mesh: Option<Mesh>,
    pub hot_spots: Option<Vec<HotSpot>>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum AlternativeName {
    OtherFlaws,
    NoThreshold,
    CensoredOrigins,
    CrackFacePressure,
}

impl AlternativeName {
    pub const ALL: [Self; 4] = [Self::OtherFlaws, Self::NoThreshold, Self::CensoredOrigins, Self::CrackFacePressure];
}

/// The design under one multiaxial criterion or one other assumption, with credit for any proof test.
#[derive(Debug, Clone, Serialize)]
#[serde(untagged)]
pub enum Alternative {
    Computed { allowable_stress: Bounded, failure_probability: Bounded, verdict: Verdict },
    Unavailable { unavailable: Phrase },
}

impl Alternative {
    pub fn verdict(&self) -> Option<Verdict> {
        match self {
            Self::Computed { verdict, .. } => Some(*verdict),
            Self::Unavailable { .. } => None,
        }
    }
}

#[derive(Debug, Clone, Serialize)]
pub struct Mesh {
    pub elements: usize,
    pub element_types: Vec<Kind>,
    /// Faces, edges and points that only mark the boundary.
    pub boundary_cells: usize,
    pub elements_of_other_materials: usize,
    pub field: String,
    pub step: Option<usize>,
    pub peak_stress_in_file: Stress,
    pub integration_points: usize,
    /// Relative, in the effective size.
    pub integration_error: f64,
}

#[derive(Debug, Clone, Serialize)]
pub struct HotSpot {
    /// For a stress table, its row.
    pub element: i64,
    pub position: Option<[f64; 3]>,
    pub stress: Stress,
    /// Of the risk in service, with no credit for a proof test.
    pub share: f64,
}

#[derive(Debug, Clone, Serialize)]
pub struct ProofTest {
    pub stress: Stress,
    pub load: Option<f64>,
    /// Of the peak stress, where cracks grow in the test.
    pub loading_rate: Option<StressRate>,
    pub unloading_rate: Option<StressRate>,
    /// The slowest and the fastest between which the verdict holds; `None` for no limit.
    pub unloading_rates: Option<[Option<StressRate>; 2]>,
    pub survival_probability: Bounded,
    /// Where cracks grow and the spec gives no loading rate or time: with a ramp of 10 s.
    pub survival_if_loaded_slowly: Option<Bounded>,
    pub failure_probability_after: Bounded,
    pub allowable_stress: Option<Bounded>,
    pub allowable_load: Option<Bounded>,
    pub allowable_life: Option<Bounded>,
    pub required_stress: Option<Bounded>,
    /// Where no proof stress is enough at the stated unloading rate.
    pub revised: Option<RevisedTest>,
    /// The risk left after the test over the risk without it.
    pub unreached_share: Option<f64>,
    /// The inert strength that a flaw at the peak needs to survive the test.
    pub strength_needed: Option<Stress>,
    pub minimum_strength: Option<Stress>,
    pub minimum_life: Option<Time>,
    pub guarantee: Option<Guarantee>,
}

/// A faster unloading, and the proof stress that meets the target with it.
#[derive(Debug, Clone, Copy, Serialize)]
pub struct RevisedTest {
    pub stress: Stress,
    pub unloading_rate: StressRate,
    /// The estimate.
    pub survival_probability: f64,
}

/// What it takes for no survivor at all to break in service.
#[derive(Debug, Clone, Copy, Serialize)]
pub struct Guarantee {
    /// `None` if the unloading is too slow for any proof stress.
    pub stress: Option<Stress>,
    pub slowest_unloading_rate: Option<StressRate>,
}

fn parameters(family: Family, distribution: Distribution) -> Value {
    match distribution {
        Distribution::Weibull { law, .. } if family == Family::Weibull2 => json!(law),
        Distribution::Weibull { law, threshold } => {
            json!({"modulus": law.modulus, "scale": law.scale, "threshold": threshold})
        }
        Distribution::Kies { law, threshold, ceiling } => {
            json!({"modulus": law.modulus, "scale": law.scale, "threshold": threshold, "ceiling": ceiling})
        }
        Distribution::Mixture { weak_share, weak, strong } => {
            json!({"weak_share": weak_share, "weak": weak, "strong": strong})
        }
        Distribution::Normal { mean, deviation } => json!({"mean": mean, "standard_deviation": deviation}),
        Distribution::Lognormal { log_mean, log_deviation, .. } if family == Family::Lognormal2 => {
            json!({"log_mean": log_mean, "log_standard_deviation": log_deviation})
        }
        Distribution::Lognormal { log_mean, log_deviation, threshold } => {
            json!({"log_mean": log_mean, "log_standard_deviation": log_deviation, "threshold": threshold})
        }
    }
}

/// The probabilities at which each fit's strength is given, to show how the tails differ.
pub const LOW_TAIL: [(&str, f64); 2] = [("1e-3", 1e-3), ("1e-6", 1e-6)];

fn by_family_and_method<S: Serializer>(entries: &[Entry], serializer: S) -> Result<S::Ok, S::Error> {
    let mut families = json!({});
    for Entry { family, method, outcome } in entries {
        let slot = &mut families[family.key()][*method];
        let fit = match outcome {
            Ok(fit) => fit,
            Err(reason) => {
                *slot = json!({"unavailable": reason.reason()});
                continue;
            }
        };
        *slot = parameters(*family, fit.distribution);
        if (*family, *method) == (Family::Weibull3, "mle") {
            slot["standard_errors"] = json!(fit.standard_errors.map(
                |[modulus, scale, threshold]| json!({"modulus": modulus, "scale": scale, "threshold": threshold})
            ));
        }
        for (key, value) in json!(fit.goodness).as_object().into_iter().flatten() {
            slot[key] = value.clone();
        }
        for (key, probability) in LOW_TAIL {
            slot["strength_at"][key] =
                json!(Some(fit.distribution.quantile(probability)).filter(|strength| *strength > 0.0));
        }
    }
    families.serialize(serializer)
}
