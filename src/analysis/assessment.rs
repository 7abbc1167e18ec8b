//! The whole analysis, step by step.

use chrono::NaiveDate;

use super::files::Files;
use super::fit::Fit;
use super::study::{Study, stated_fits};
use super::{findings, groups, record, soundness};
use crate::error::Result;
use crate::results::Results;
use crate::spec::Spec;

/// The fits of a spec, from which every figure follows.
pub struct Fits {
    pooled: Vec<Fit>,
    groups: Vec<Fit>,
}

impl Fits {
    pub fn of(files: &Files) -> Result<Self> {
        let fits = match files.spec.content.is_comparison {
            true => Self { pooled: Vec::new(), groups: groups::fits(files.subject())? },
            false => Self { pooled: stated_fits(files.subject())?, groups: Vec::new() },
        };
        fits.pooled
            .iter()
            .flat_map(Fit::each)
            .chain(&fits.groups)
            .try_for_each(|fit| soundness::check_model(&fit.model))?;
        Ok(fits)
    }

    pub fn study<'a>(&'a self, files: &'a Files) -> Study<'a> {
        Study { subject: files.subject(), fits: &self.pooled, groups: &self.groups }
    }
}

/// The results, and everything behind them that the plots and the risk map need.
pub struct Assessment {
    pub files: Files,
    fits: Fits,
    /// Without its `inputs`, since the report's own files are yet to be read.
    pub results: Results,
}

impl Assessment {
    /// `date` is used if the spec gives none.
    pub fn new(spec: Spec, date: NaiveDate) -> Result<Self> {
        Self::of(Files::read(spec, &mut None)?, date)
    }

    pub fn of(files: Files, date: NaiveDate) -> Result<Self> {
        // On the pool's own threads, since each handover to them costs as much as a small sum.
        rayon::scope(|_| Self::assess(files, date))
    }

    fn assess(files: Files, date: NaiveDate) -> Result<Self> {
        let fits = Fits::of(&files)?;
        let study = fits.study(&files);
        let figures = record::figures(study, files.spec.content.document.date.unwrap_or(date))?;
        soundness::check_results(&figures)?;
        let results = findings::add_to(figures, study);
        Ok(Self { files, fits, results })
    }

    pub fn study(&self) -> Study<'_> {
        self.fits.study(&self.files)
    }
}
