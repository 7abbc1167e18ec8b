//! Every distribution by every method, for comparison. None of these moves the allowable stress.

use super::distribution::Distribution;
use super::goodness::{Assessment, Goodness};
use super::least_squares::{classes, nonlinear, regression, regression_x};
use super::moments::Moments;
use super::null_laws::Law;
use super::sample::{PlottingPosition, Sample};
use super::{Fitted, Unavailable, mixture, normal, weibull};

#[derive(Debug, Clone, Copy)]
pub struct Options {
    pub plotting_position: PlottingPosition,
    pub trim: usize,
    /// By default, a fifth of the sample's size.
    pub classes: Option<usize>,
    pub chi_squared_classes: usize,
}

impl Default for Options {
    fn default() -> Self {
        Self { plotting_position: PlottingPosition::default(), trim: 3, classes: None, chi_squared_classes: 5 }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Family {
    Weibull2,
    Weibull3,
    Kies,
    WeibullMixture,
    Normal,
    Lognormal2,
    Lognormal3,
}

impl Family {
    pub fn key(self) -> &'static str {
        ["weibull2", "weibull3", "kies", "weibull_mixture", "normal", "lognormal2", "lognormal3"][self as usize]
    }

    pub fn parameters(self) -> usize {
        [2, 3, 4, 5, 2, 2, 3][self as usize]
    }
}

#[derive(Debug, Clone)]
pub struct Fit {
    pub distribution: Distribution,
    pub goodness: Goodness,
    /// Of modulus, scale and threshold, for the three-parameter likelihood fit.
    pub standard_errors: Option<[f64; 3]>,
}

#[derive(Debug, Clone)]
pub struct Entry {
    pub family: Family,
    pub method: &'static str,
    pub outcome: Result<Fit, Unavailable>,
}

pub fn fit_all(sample: &Sample, options: Options) -> Vec<Entry> {
    use Family::*;
    let plotted = sample.plotted(options.plotting_position);
    let count = plotted.len();
    let trimmed = plotted
        .get(options.trim..count.saturating_sub(options.trim))
        .filter(|kept| kept.len() >= 3)
        .ok_or(Unavailable::TooFewValues);
    let complete = || if sample.is_complete() { Ok(&sample.failures) } else { Err(Unavailable::Censored) };
    let moments = || complete().map(|values| Moments::of(values));
    let classed = || {
        let points = classes(complete()?, options.classes.unwrap_or(count / 5));
        if points.len() >= 3 { Ok(points) } else { Err(Unavailable::TooFewClasses) }
    };
    let lognormal = |(log_mean, log_deviation)| Distribution::Lognormal { log_mean, log_deviation, threshold: 0.0 };
    let gaussian = |(mean, deviation)| Distribution::Normal { mean, deviation };
    let first_two = |moments: Moments| (moments.mean, moments.deviation);
    let estimators: [(Family, &str, &dyn Fn() -> Fitted); 19] = [
        (Weibull2, "mle", &|| Ok(weibull::two_parameter(sample)?.into())),
        (Weibull2, "moments", &|| moments()?.weibull2()),
        (Weibull2, "regression", &|| Ok(regression(&plotted)?.into())),
        (Weibull2, "regression_x", &|| Ok(regression_x(&plotted)?.into())),
        (Weibull2, "nonlinear", &|| nonlinear(&plotted, 2)),
        (Weibull2, "trimmed_regression", &|| Ok(regression(trimmed?)?.into())),
        (Weibull2, "trimmed_nonlinear", &|| nonlinear(trimmed?, 2)),
        (Weibull2, "class_regression", &|| Ok(regression(&classed()?)?.into())),
        (Weibull2, "class_nonlinear", &|| nonlinear(&classed()?, 2)),
        (Weibull3, "mle", &|| weibull::three_parameter(sample)),
        (Weibull3, "moments", &|| moments()?.weibull3()),
        (Weibull3, "nonlinear", &|| nonlinear(&plotted, 3)),
        (Kies, "nonlinear", &|| nonlinear(&plotted, 4)),
        (WeibullMixture, "mle", &|| {
            let single = weibull::two_parameter(sample)?;
            mixture::fit(&sample.map(|value| single.reduced(value)), single).fitted
        }),
        (Normal, "moments", &|| Ok(gaussian(first_two(moments()?)))),
        (Normal, "mle", &|| normal::maximum_likelihood(sample).map(gaussian)),
        (Lognormal2, "moments", &|| {
            complete().map(|_| lognormal(first_two(Moments::of(&sample.map(f64::ln).failures))))
        }),
        (Lognormal2, "mle", &|| normal::maximum_likelihood(&sample.map(f64::ln)).map(lognormal)),
        (Lognormal3, "moments", &|| moments()?.lognormal3()),
    ];
    let assessment = Assessment { sample, plotted: &plotted, chi_squared_classes: options.chi_squared_classes };
    let distinct = sample.distinct_failures();
    let assess = |family: Family, method: &str, distribution: Distribution| {
        let laws = match (family, method) {
            (Weibull2, "mle") => Some([Law::WeibullKs, Law::WeibullAd]),
            (Normal | Lognormal2, "mle") => Some([Law::NormalKs, Law::NormalAd]),
            _ => None,
        };
        let standard_errors = match distribution {
            Distribution::Weibull { law, threshold } if (family, method) == (Weibull3, "mle") => {
                weibull::standard_errors(sample, law, threshold)
            }
            _ => None,
        };
        Fit { distribution, goodness: assessment.of(distribution, family.parameters(), laws), standard_errors }
    };
    let entry = |(family, method, estimate): (Family, &'static str, &dyn Fn() -> Fitted)| {
        // With hardly more values than parameters, a richer family only interpolates.
        let has_enough = sample.can_be_fitted() && (family.parameters() == 2 || distinct >= 2 * family.parameters());
        let fitted = if has_enough { estimate() } else { Err(Unavailable::TooFewValues) };
        Entry { family, method, outcome: fitted.map(|distribution| assess(family, method, distribution)) }
    };
    estimators.into_iter().map(entry).collect()
}
