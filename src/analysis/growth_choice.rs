//! The crack growth of one fit: stated, fitted, or none.

use super::combinations::{FITTED_AND_POPULATIONS, FITTED_AND_THRESHOLD, HEAT_AND_FITTED_GROWTH, NO_B_AND_THRESHOLD};
use super::isotherms::{self, Isotherm};
use crate::error::Result;
use crate::reliability::evidence::{Evidence, TestSeries};
use crate::reliability::growth::{self, GrowthFit, NoGrowth};
use crate::reliability::history::CrackGrowth;
use crate::reliability::model::Growth;
use crate::spec::Spec;
use crate::spec::growth::StatedGrowth;
use crate::units::{Stress, StressRate};

/// `fastest_rate` is that of the tests, unless some are inert.
pub fn stated(
    spec: &Spec,
    isotherm: &Isotherm,
    threshold: Stress,
    fastest_rate: Option<StressRate>,
) -> Result<Option<CrackGrowth>> {
    let material = &spec.content.material;
    let StatedGrowth::Exponent(exponent) = material.crack_growth else {
        return Ok(material.crack_growth.table().at(isotherm.temperature_or_room()));
    };
    HEAT_AND_FITTED_GROWTH.refuse_if(isotherms::depends_on_temperature(material), spec)?;
    NO_B_AND_THRESHOLD.refuse_if(threshold.0 > 0.0, spec)?;
    let fastest_rate = fastest_rate.ok_or_else(|| {
        spec.refuse(
            "material.crack_growth",
            "with the exponent alone, every series and any datasheet needs a `stress_rate` or times",
            "give each its own; or add `b`, `velocity` or `coefficient`",
        )
    })?;
    Ok(Some(CrackGrowth::of_exponent(exponent, fastest_rate)))
}

pub fn of_tests(spec: &Spec, isotherm: &Isotherm, evidence: &Evidence, may_fit: bool) -> Result<Growth> {
    let fastest_rate = (!evidence.series.iter().any(TestSeries::is_inert)).then(|| growth::fastest_rate(evidence));
    let stated = stated(spec, isotherm, evidence.threshold, fastest_rate)?;
    let has_held = evidence.series.iter().any(TestSeries::is_held);
    let refuse = |message: String, cure: &str| {
        Err(spec.refuse("material.tests", message, format!("{cure}; or state `material.crack_growth`")))
    };
    match () {
        _ if stated.is_some() => return Ok(Growth::Given(stated)),
        _ if may_fit && growth::can_fit(evidence) => {}
        _ if has_held => {
            return refuse(
                "times to fracture at one stress give no crack-growth exponent".into(),
                "hold specimens at other stresses too",
            );
        }
        _ => return Ok(Growth::Given(None)),
    }
    // Strengths can do without it, but times cannot.
    let is_needed = spec.content.life().is_some() || has_held;
    let obstacles = [
        (HEAT_AND_FITTED_GROWTH, isotherms::depends_on_temperature(&spec.content.material)),
        (FITTED_AND_POPULATIONS, evidence.populations() > 1),
        (FITTED_AND_THRESHOLD, evidence.threshold.0 > 0.0),
    ];
    if let Some((combination, _)) = obstacles.into_iter().find(|(_, is_met)| *is_met) {
        return combination.refuse_if(is_needed, spec).map(|()| Growth::Given(None));
    }
    match GrowthFit::new(evidence) {
        Ok(fit) => Ok(Growth::Fitted(fit)),
        Err(NoGrowth::WithinScatter { .. }) if !is_needed => Ok(Growth::Given(None)),
        Err(NoGrowth::WithinScatter { .. } | NoGrowth::DoesNotRise { .. }) if has_held => refuse(
            "the times to fracture do not fall with the stress by more than their scatter, so no crack-growth exponent can be fitted".into(),
            "check the columns and their units, and hold specimens over a wider range of stress",
        ),
        Err(NoGrowth::WithinScatter { slope }) => refuse(
            format!(
                "strength does not rise with stress rate by more than its scatter (the log–log slope is {slope:.4}), so no crack-growth exponent can be fitted"
            ),
            "test over a wider range of `stress_rate`, or more specimens",
        ),
        Err(NoGrowth::DoesNotRise { slope }) => refuse(
            format!(
                "strength does not rise with stress rate (the log–log slope is {slope:.4}); slow crack growth would make it rise, as a faster test leaves cracks less time"
            ),
            "check each `stress_rate` and its unit, and that the series differ in nothing else",
        ),
        Err(NoGrowth::TooSteep) => refuse(
            "strength rises with stress rate faster than any crack-growth exponent of 3 or more explains".into(),
            "check each `stress_rate` and its unit",
        ),
        Err(NoGrowth::InertIsNotStronger) => refuse(
            "the series with no `stress_rate` is taken as inert, but is no stronger than those tested at a rate".into(),
            "give it its `stress_rate`, or remove it",
        ),
    }
}
