//! A spec in, results out.

mod alternatives;
pub mod assumptions;
pub mod body;
mod cautions;
mod checks;
#[cfg(test)]
mod coverage;
mod fitting;
pub mod hot_spots;
mod origins;
pub mod part;
pub mod results;
pub mod series;
#[cfg(test)]
mod simulations;
mod soundness;
pub mod study;

use std::sync::Arc;

use chrono::NaiveDate;

use crate::error::{Error, Result};
use crate::reliability::design::Design;
use crate::spec::{FORMAT, Spec};
use assumptions::Subject;
use body::{Bodies, Body};
use results::{Program, Results};
use series::Series;
use study::Study;

/// The results, and everything behind them that the report draws.
pub struct Assessment {
    pub spec: Spec,
    pub date: NaiveDate,
    pub series: Vec<Series>,
    pub bodies: Bodies,
    /// One for each kind of flaw that the spec leaves open, the governing one first; none if every series is in compression.
    pub studies: Vec<Study>,
    pub results: Results,
}

impl Assessment {
    /// `date` is used if the spec gives none.
    pub fn new(spec: Spec, date: NaiveDate) -> Result<Self> {
        let content = &spec.content;
        let (series, bodies) = match (
            Error::gather(content.material.tests.iter().map(|series| Series::read(&spec, series))),
            Bodies::read(&spec),
        ) {
            (Ok(series), Ok(bodies)) => (series, bodies),
            (series, bodies) => return Err(Error::merge([series.err(), bodies.err()].into_iter().flatten())),
        };
        let subject = Subject { spec: &spec, series: &series, bodies: &bodies };
        let studies = Study::stated(subject)?;
        studies.iter().try_for_each(|study| soundness::check_model(&study.model))?;
        let study = studies.first();
        let date = content.document.date.unwrap_or(date);
        let mut results = Results {
            format: FORMAT,
            program: Program::THIS,
            date: date.to_string(),
            requirement: content.requirement,
            populations: study.map(|study| study.populations(&spec)).unwrap_or_default(),
            crack_growth: study.and_then(Study::crack_growth),
            bound_is_approximate: study
                .and_then(|study| study.model.posterior.as_ref())
                .is_some_and(|posterior| posterior.is_approximate),
            tests: series::summarise(&spec, &series, study),
            ..Results::default()
        };
        part::assess(subject, &studies, &mut results)?;
        soundness::check_results(&results)?;
        let mut assessment = Self { spec, date, series, bodies, studies, results };
        let mut raised = cautions::raise(&assessment);
        assessment.results.checks = checks::run(&assessment, &mut raised);
        assessment.results.findings = raised.into_findings(&assessment.spec.content.waivers);
        Ok(assessment)
    }

    pub fn subject(&self) -> Subject<'_> {
        Subject { spec: &self.spec, series: &self.series, bodies: &self.bodies }
    }

    /// The governing one.
    pub fn study(&self) -> Option<&Study> {
        self.studies.first()
    }

    /// The part in service, after its proof test if it has one.
    pub fn design(&self) -> Option<Design<'_>> {
        self.study()?.design(&self.spec)
    }

    pub fn part_body(&self) -> Option<&Arc<Body>> {
        self.bodies.part.as_ref()
    }

    pub fn results_name(&self) -> String {
        format!("{}.json", self.spec.stem())
    }

    /// Lists the files read so far in the results.
    pub fn record_inputs(&mut self) {
        self.results.inputs =
            self.spec.inputs.records(&self.results_name()).into_iter().map(|(record, _)| record).collect();
    }
}
