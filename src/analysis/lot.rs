//! A delivery, against the fit of its own temperature.

use super::body::Focus;
use super::combinations::{LOT_AND_COMPRESSION, LOT_AND_RATE, LOT_AND_SURVIVORS, LOT_AND_TEMPERATURE};
use super::fields::fields_of;
use super::fit::Fit;
use super::isotherms::SAME_TEMPERATURE;
use super::study::Study;
use crate::error::Result;
use crate::reliability::evidence::{Outcome, TestSeries};
use crate::reliability::lot::Lot;
use crate::results::Verdict;
use crate::spec::growth::ROOM;
use crate::units::StressRate;

/// The lot under one fit.
pub struct Judged<'a> {
    pub fit: &'a Fit,
    pub series: TestSeries,
    pub p_level: f64,
    pub p_lowest: f64,
    /// Either p-value fails under this.
    pub least_p: f64,
}

impl Judged<'_> {
    pub fn lot(&self) -> Lot<'_> {
        Lot { material: &self.fit.model, series: &self.series }
    }

    pub fn verdict(&self) -> Verdict {
        Verdict::of(self.p_level >= self.least_p && self.p_lowest >= self.least_p)
    }
}

/// Under whichever kind of flaw the spec leaves open is worst for it.
pub fn judge(study: Study) -> Result<Option<Judged>> {
    const LARGEST_RATE_RATIO: f64 = 2.0;
    let (spec, content) = (study.spec(), &study.spec().content);
    let (Some(lot), Some(read), Some((_, body))) = (&content.lot, study.subject.lot, study.subject.lot_specimens())
    else {
        return Ok(None);
    };
    let stated = &lot.series;
    LOT_AND_COMPRESSION.refuse_if(stated.is_compression() || study.fits.is_empty(), spec)?;
    LOT_AND_SURVIVORS
        .refuse_if(read.is_held() || read.observations.iter().any(|one| one.outcome == Outcome::Survived), spec)?;
    let gap = |fit: &Fit| (fit.isotherm.temperature_or_room().0 - stated.temperature.unwrap_or(ROOM).0).abs();
    let is_as_fast =
        |rate: &StressRate| stated.stress_rate.is_none_or(|own| (own.0 / rate.0).ln().abs() <= LARGEST_RATE_RATIO.ln());
    let mut worst: Option<Judged> = None;
    for whole in study.fits {
        let nearest = whole.each().iter().min_by(|a, b| gap(a).total_cmp(&gap(b)));
        let fit = nearest.filter(|fit| gap(fit) <= SAME_TEMPERATURE).ok_or_else(|| LOT_AND_TEMPERATURE.refuse(spec))?;
        if !fit.knows_inert_strength() && stated.stress_rate.is_none() {
            let message = "a lot with no `stress_rate` is inert, and the material's inert strength is not known";
            return Err(spec.refuse("lot", message, "give the lot its `stress_rate`"));
        }
        let of_series = fit.isotherm.series.iter().map(|&index| content.material.tests[index].stress_rate);
        let rates: Vec<StressRate> = of_series
            .chain(fit.isotherm.datasheet.map(|index| content.material.datasheets[index].stress_rate))
            .flatten()
            .collect();
        LOT_AND_RATE
            .refuse_if(fit.model.growth.is_none() && !rates.is_empty() && !rates.iter().any(is_as_fast), spec)?;
        let fields = fields_of(spec, body, &fit.assumptions, stated.residual_stress, Focus::default())?;
        let series = TestSeries { fields, rate: stated.stress_rate, observations: read.observations.clone() };
        let own = Lot { material: &fit.model, series: &series };
        let (p_level, p_lowest) = (own.p_level(), own.p_lowest());
        if worst.as_ref().is_none_or(|worst| p_level.min(p_lowest) < worst.p_level.min(worst.p_lowest)) {
            worst = Some(Judged { fit, series, p_level, p_lowest, least_p: lot.false_rejection / 2.0 });
        }
    }
    Ok(worst)
}
