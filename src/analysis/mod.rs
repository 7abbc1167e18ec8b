//! A spec in, results out.

pub mod body;
mod cautions;
mod checks;
mod fitting;
pub mod hot_spots;
pub mod part;
pub mod results;
pub mod series;
#[cfg(test)]
mod simulations;
pub mod study;

use std::sync::Arc;

use chrono::NaiveDate;

use crate::error::{Error, Result};
use crate::reliability::design::Design;
use crate::spec::{FORMAT, Spec};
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
    /// `None` when every series is in compression.
    pub study: Option<Study>,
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
        let study = Study::governing(&spec, &series, &bodies)?;
        let date = content.document.date.unwrap_or(date);
        let mut results = Results {
            format: FORMAT,
            program: Program::THIS,
            date: date.to_string(),
            requirement: content.requirement,
            populations: study.as_ref().map(|study| study.populations(&spec)).unwrap_or_default(),
            crack_growth: study.as_ref().and_then(Study::crack_growth),
            tests: series::summarise(&spec, &series, study.as_ref()),
            ..Results::default()
        };
        if let Some(study) = &study {
            part::assess(&spec, &series, &bodies, study, &mut results)?;
        }
        let mut assessment = Self { spec, date, series, bodies, study, results };
        let mut raised = cautions::raise(&assessment);
        assessment.results.checks = checks::run(&assessment, &mut raised);
        assessment.results.findings = raised.into_findings(&assessment.spec.content.waivers);
        Ok(assessment)
    }

    /// The part in service, after its proof test if it has one.
    pub fn design(&self) -> Option<Design<'_>> {
        self.study.as_ref()?.design(&self.spec)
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
