//! Every distribution by every method, for comparison. None of these moves the allowable stress.

use super::distribution::Distribution;
use super::goodness::{Goodness, Judge};
use super::least_squares::{classes, nonlinear, regression, regression_x};
use super::moments::Moments;
use super::null_laws::Law;
use super::sample::{PlottingPosition, Sample};
use super::{Fitted, Unavailable, mixture, normal, weibull};
use crate::choice::choices;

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

choices! {
    /// A family of distributions.
    #[non_exhaustive]
    pub enum Family {
        Weibull2 = "weibull2",
        Weibull3 = "weibull3",
        Kies = "kies",
        WeibullMixture = "weibull_mixture",
        Normal = "normal",
        Lognormal2 = "lognormal2",
        Lognormal3 = "lognormal3",
    }
}

impl Family {
    pub(crate) fn parameters(self) -> usize {
        match self {
            Self::Weibull2 | Self::Normal | Self::Lognormal2 => 2,
            Self::Weibull3 | Self::Lognormal3 => 3,
            Self::Kies => 4,
            Self::WeibullMixture => 5,
        }
    }
}

choices! {
    /// A way of fitting one.
    #[non_exhaustive]
    pub enum Method {
        MaximumLikelihood = "mle",
        Moments = "moments",
        Regression = "regression",
        RegressionX = "regression_x",
        Nonlinear = "nonlinear",
        TrimmedRegression = "trimmed_regression",
        TrimmedNonlinear = "trimmed_nonlinear",
        ClassRegression = "class_regression",
        ClassNonlinear = "class_nonlinear",
    }
}

/// A fitted distribution, with how well it fits.
#[derive(Debug, Clone)]
pub struct Assessed {
    pub distribution: Distribution,
    pub goodness: Goodness,
    /// Of modulus, scale and threshold, for the three-parameter likelihood fit.
    pub standard_errors: Option<[f64; 3]>,
}

#[derive(Debug, Clone)]
pub struct Entry {
    pub family: Family,
    pub method: Method,
    pub outcome: Result<Assessed, Unavailable>,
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
    let estimators: [(Family, Method, &dyn Fn() -> Fitted); 19] = [
        (Weibull2, Method::MaximumLikelihood, &|| Ok(weibull::two_parameter(sample)?.into())),
        (Weibull2, Method::Moments, &|| moments()?.weibull2()),
        (Weibull2, Method::Regression, &|| Ok(regression(&plotted)?.into())),
        (Weibull2, Method::RegressionX, &|| Ok(regression_x(&plotted)?.into())),
        (Weibull2, Method::Nonlinear, &|| nonlinear(&plotted, 2)),
        (Weibull2, Method::TrimmedRegression, &|| Ok(regression(trimmed?)?.into())),
        (Weibull2, Method::TrimmedNonlinear, &|| nonlinear(trimmed?, 2)),
        (Weibull2, Method::ClassRegression, &|| Ok(regression(&classed()?)?.into())),
        (Weibull2, Method::ClassNonlinear, &|| nonlinear(&classed()?, 2)),
        (Weibull3, Method::MaximumLikelihood, &|| weibull::three_parameter(sample)),
        (Weibull3, Method::Moments, &|| moments()?.weibull3()),
        (Weibull3, Method::Nonlinear, &|| nonlinear(&plotted, 3)),
        (Kies, Method::Nonlinear, &|| nonlinear(&plotted, 4)),
        (WeibullMixture, Method::MaximumLikelihood, &|| {
            let single = weibull::two_parameter(sample)?;
            mixture::fit(&sample.map(|value| single.reduced(value)), single).fitted
        }),
        (Normal, Method::Moments, &|| Ok(gaussian(first_two(moments()?)))),
        (Normal, Method::MaximumLikelihood, &|| normal::maximum_likelihood(sample).map(gaussian)),
        (Lognormal2, Method::Moments, &|| {
            complete().map(|_| lognormal(first_two(Moments::of(&sample.map(f64::ln).failures))))
        }),
        (Lognormal2, Method::MaximumLikelihood, &|| normal::maximum_likelihood(&sample.map(f64::ln)).map(lognormal)),
        (Lognormal3, Method::Moments, &|| moments()?.lognormal3()),
    ];
    let judge = Judge { sample, plotted: &plotted, chi_squared_classes: options.chi_squared_classes };
    let distinct = sample.distinct_failures();
    let assess = |family: Family, method: Method, distribution: Distribution| {
        let laws = match (family, method) {
            (Weibull2, Method::MaximumLikelihood) => Some([Law::WeibullKs, Law::WeibullAd]),
            (Normal | Lognormal2, Method::MaximumLikelihood) => Some([Law::NormalKs, Law::NormalAd]),
            _ => None,
        };
        let standard_errors = match distribution {
            Distribution::Weibull { law, threshold } if (family, method) == (Weibull3, Method::MaximumLikelihood) => {
                weibull::standard_errors(sample, law, threshold)
            }
            _ => None,
        };
        Assessed { distribution, goodness: judge.of(distribution, family.parameters(), laws), standard_errors }
    };
    let entry = |(family, method, estimate): (Family, Method, &dyn Fn() -> Fitted)| {
        // With hardly more values than parameters, a richer family only interpolates.
        let has_enough = sample.can_be_fitted() && (family.parameters() == 2 || distinct >= 2 * family.parameters());
        let fitted = if has_enough { estimate() } else { Err(Unavailable::TooFewValues) };
        Entry { family, method, outcome: fitted.map(|distribution| assess(family, method, distribution)) }
    };
    estimators.into_iter().map(entry).collect()
}
