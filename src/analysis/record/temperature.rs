//! Each temperature's fit, and the part's temperature.

use super::{material, scaling};
use crate::analysis::climate::Climate;
use crate::analysis::fit::{Fit, Population};
use crate::analysis::loading::Hot;
use crate::analysis::study::Study;
use crate::error::Result;
use crate::numeric::weighted_quantile;
use crate::reliability::design::Heat;
use crate::reliability::likelihood::Parameters;
use crate::results::{AtTemperature, GrowthAtTemperature, Interpolated, Interpolation, PartTemperature, Temperature};
use crate::spec::Spec;

pub fn fits(study: Study) -> Vec<AtTemperature> {
    let spec = study.spec();
    let one = |fit: &Fit| AtTemperature {
        temperature: fit.isotherm.temperature_or_room(),
        series: fit.isotherm.series.iter().map(|&index| spec.content.material.tests[index].name.clone()).collect(),
        datasheet: material::datasheet(spec, fit),
        populations: material::populations(spec, fit),
        references: (0..fit.populations.len()).map(|population| scaling::reference(spec, fit, population)).collect(),
        ln_intensities: fit.populations.iter().map(|population| population.parameters.ln_intensity).collect(),
        checks: Default::default(),
    };
    study.governing().iter().flat_map(|fit| &fit.by_temperature).map(one).collect()
}

pub fn crack_growth(spec: &Spec) -> Vec<GrowthAtTemperature> {
    let stated = &spec.content.material.crack_growth;
    let rows = stated.temperatures().into_iter().zip(stated.table().0);
    rows.map(|(temperature, (_, growth))| GrowthAtTemperature { temperature, growth: material::stated_growth(growth) })
        .collect()
}

pub fn of_part(study: Study, fit: &Fit) -> Result<Option<PartTemperature>> {
    let (Some(climate), Some(part)) = (Climate::of(study.subject)?, &fit.part) else { return Ok(None) };
    let assumed = fit.assumptions.temperature;
    let known = climate.range().into_iter().flatten().chain(assumed).map(|temperature| temperature.0);
    let Some(range) = known.clone().reduce(f64::min).zip(known.reduce(f64::max)) else { return Ok(None) };
    let mut described = PartTemperature {
        range: [range.0, range.1].map(Temperature),
        is_assumed: assumed.is_some(),
        of_the_risk: None,
        interpolation: None,
    };
    match &part.hot {
        None => {}
        Some(Hot { heat: Heat::Varied { .. }, .. }) => {
            let shares: Vec<(f64, f64)> =
                part.risk_by_temperature(study.spec()).into_iter().map(|(at, share)| (at.0, share)).collect();
            let ends = [0.05, 0.95].map(|end| Temperature(weighted_quantile(shares.clone(), end)));
            described.of_the_risk = (!shares.is_empty()).then_some(ends);
        }
        Some(Hot { material, heat: Heat::Uniform(temperature), .. }) => {
            let between = material.between(*temperature);
            let one = |(population, &Parameters { modulus, ln_intensity }): (&Population, &Parameters)| {
                let scale = Parameters { modulus, ln_intensity }.scale();
                (population.name.clone(), Interpolated { flaws: population.kind, modulus, ln_intensity, scale })
            };
            described.interpolation = Some(Interpolation {
                between: [between.lower, between.upper].map(|fit| material.fits[fit].0),
                weight: between.weight,
                populations: fit.populations.iter().zip(&part.model.populations).map(one).collect(),
            });
        }
    }
    Ok(Some(described))
}
