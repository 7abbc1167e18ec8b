//! The whole analysis, step by step.

use chrono::NaiveDate;

use super::body::Bodies;
use super::fit::Fit;
use super::series::Series;
use super::study::{Study, stated_fits};
use super::subject::Subject;
use super::{findings, record, soundness};
use crate::error::{Error, Result};
use crate::results::Results;
use crate::spec::Spec;

/// The results, and everything behind them that the plots and the risk map need.
pub struct Assessment {
    pub spec: Spec,
    series: Vec<Series>,
    bodies: Bodies,
    fits: Vec<Fit>,
    /// Without its `inputs`, since the report's own files are yet to be read.
    pub results: Results,
}

impl Assessment {
    /// `date` is used if the spec gives none.
    pub fn new(spec: Spec, date: NaiveDate) -> Result<Self> {
        let series = Error::gather(spec.content.material.tests.iter().map(|series| Series::read(&spec, series)));
        let (series, bodies) = match (series, Bodies::read(&spec)) {
            (Ok(series), Ok(bodies)) => (series, bodies),
            (series, bodies) => return Err(Error::merge([series.err(), bodies.err()].into_iter().flatten())),
        };
        let subject = Subject { spec: &spec, series: &series, bodies: &bodies };
        let fits = stated_fits(subject)?;
        fits.iter().flat_map(Fit::each).try_for_each(|fit| soundness::check_model(&fit.model))?;
        let study = Study { subject, fits: &fits };
        let figures = record::figures(study, spec.content.document.date.unwrap_or(date))?;
        soundness::check_results(&figures)?;
        let results = findings::add_to(figures, study);
        Ok(Self { spec, series, bodies, fits, results })
    }

    pub fn study(&self) -> Study<'_> {
        Study { subject: Subject { spec: &self.spec, series: &self.series, bodies: &self.bodies }, fits: &self.fits }
    }
}
