//! What the tests showed, in the form that the likelihood needs.

use std::sync::Arc;

use crate::stress::field::Field;
use crate::units::{Stress, StressRate};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Outcome {
    /// From a flaw of the population with this index.
    Failed(usize),
    /// From a flaw of one of the populations, but nobody knows which.
    Unidentified,
    Survived,
}

#[derive(Debug, Clone, Copy)]
pub struct Observation {
    pub strength: Stress,
    pub outcome: Outcome,
}

#[derive(Debug, Clone)]
pub struct TestSeries {
    /// One for each population.
    pub fields: Vec<Arc<Field>>,
    /// `None` for an inert test.
    pub rate: Option<StressRate>,
    pub observations: Arc<[Observation]>,
}

#[derive(Debug, Clone)]
pub struct Evidence {
    pub series: Vec<TestSeries>,
    pub threshold: Stress,
}

impl Evidence {
    pub fn populations(&self) -> usize {
        self.series.first().map_or(0, |series| series.fields.len())
    }

    pub fn observations(&self) -> impl Iterator<Item = &Observation> {
        self.series.iter().flat_map(|series| series.observations.iter())
    }

    pub fn count(&self, outcome: Outcome) -> usize {
        self.observations().filter(|observation| observation.outcome == outcome).count()
    }

    pub fn failures(&self) -> usize {
        self.observations().count() - self.count(Outcome::Survived)
    }

    /// At least three identified failures, not all equal.
    pub fn can_fit(&self, population: usize) -> bool {
        let failed =
            || self.observations().filter(|one| one.outcome == Outcome::Failed(population)).map(|one| one.strength.0);
        let first = failed().next().unwrap_or(0.0);
        failed().nth(2).is_some() && failed().any(|strength| (strength / first - 1.0).abs() > 1e-9)
    }
}
