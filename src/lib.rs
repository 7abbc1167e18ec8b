//! Weibull strength, allowable stress, proof tests and life of ceramic and glass parts.
//!
//! Load a spec, analyse it, render it:
//!
//! ```
//! use weaklink::{Spec, Verdict};
//!
//! let analysis = Spec::load("specs/pyrex-rod.yaml")?.analyze()?;
//! assert_eq!(analysis.verdict(), Some(Verdict::Pass));
//! for finding in analysis.findings() {
//!     println!("{}: {}", finding.code, finding.message);
//! }
//! assert!(analysis.results_json().contains("allowable_stress"));
//! assert!(analysis.render_pdf()?.starts_with(b"%PDF"));
//! # Ok::<(), weaklink::Error>(())
//! ```
//!
//! The spec and the results are described in the `docs` folder of the source.

#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod analysis;
mod audit;
mod cli;
mod data;
mod encoding;
mod error;
mod inputs;
mod limits;
mod mesh;
mod numeric;
mod progress;
mod reliability;
mod report;
mod spec;
mod statistics;
mod stress;
mod text;
mod units;

use std::path::Path;

use chrono::{DateTime, Datelike, NaiveDate, Utc};

pub use analysis::results::Verdict;
#[doc(hidden)]
pub use cli::run_command_line;
pub use error::{Error, Result};
pub use spec::Spec;

use analysis::Assessment;
use inputs::Inputs;

impl Spec {
    /// Reads and checks a spec. The files that it names are read by [`Self::analyze`], relative to its folder.
    pub fn load(path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref();
        let name = path.file_name().and_then(|name| name.to_str());
        let name = name.ok_or_else(|| {
            Error::new(
                format!("`{}` does not name a spec", path.display()),
                "give a YAML file whose name is valid Unicode",
            )
        })?;
        Self::read(Inputs::folder(path.parent().unwrap_or(Path::new(""))), name)
    }

    /// Runs the whole analysis. A design that fails is a result, not an error.
    ///
    /// Its date is the spec's, or else that of `SOURCE_DATE_EPOCH`, or else today's in UTC.
    pub fn analyze(self) -> Result<Analysis> {
        let date = self.content.document.date.map_or_else(default_date, Ok)?;
        Analysis::on(self, date)
    }
}

fn default_date() -> Result<NaiveDate> {
    let Some(epoch) = std::env::var_os("SOURCE_DATE_EPOCH").filter(|epoch| !epoch.is_empty()) else {
        return Ok(Utc::now().date_naive());
    };
    let time = epoch.to_str().and_then(|text| DateTime::from_timestamp(text.trim().parse().ok()?, 0));
    time.map(|time| time.date_naive()).filter(|date| (1000..=9999).contains(&date.year())).ok_or_else(|| {
        Error::new(
            format!("SOURCE_DATE_EPOCH is `{}`, which is not a time", epoch.display()),
            "set it to whole seconds since 1970, or unset it",
        )
    })
}

/// The outcome of analysing a [`Spec`].
pub struct Analysis(Assessment);

/// Something that a reviewer should weigh. It does not change the verdict.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Finding {
    /// Its name in the spec's `waivers`, such as `few_specimens`.
    pub code: &'static str,
    /// What was found and what to do, in English.
    pub message: String,
    /// The spec's reason for accepting it.
    pub waiver: Option<String>,
}

impl Analysis {
    /// `date` is used if the spec gives none.
    fn on(spec: Spec, date: NaiveDate) -> Result<Self> {
        let mut assessment = Assessment::new(spec, date)?;
        report::complete_inputs(&mut assessment)?;
        Ok(Self(assessment))
    }

    /// `None` if the spec states no requirement.
    pub fn verdict(&self) -> Option<Verdict> {
        self.0.results.verdict
    }

    /// Open and waived findings.
    pub fn findings(&self) -> Vec<Finding> {
        self.0
            .results
            .findings
            .iter()
            .map(|finding| Finding {
                code: finding.code.key(),
                message: finding.message.to_string(),
                waiver: finding.waiver.clone(),
            })
            .collect()
    }

    /// Every figure, as the text of the results file.
    pub fn results_json(&self) -> String {
        self.0.results.to_json()
    }

    /// The report as PDF/A-3b, with its inputs and results attached.
    pub fn render_pdf(&self) -> Result<Vec<u8>> {
        report::render(&self.0, self.results_json().as_bytes())
    }

    /// The risk of each element as a `.vtu` file, if the part is a mesh.
    pub fn risk_map(&self) -> Option<Vec<u8>> {
        let (body, design) = (self.0.part_body()?.mesh()?, self.0.design()?);
        let total = design.model.ln_risk(&design.unproved().loading(), reliability::Level::Estimate).exp();
        let shares = analysis::hot_spots::element_shares(body, self.0.study()?, design, true);
        let sum = shares.iter().sum::<f64>().max(f64::MIN_POSITIVE);
        Some(mesh::export::risk_map(&body.mesh, &shares.iter().map(|share| share / sum * total).collect::<Vec<_>>()))
    }
}
