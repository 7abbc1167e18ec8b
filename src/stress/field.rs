//! A body as one kind of flaw feels it under one criterion.

use std::fmt;
use std::sync::LazyLock;

use super::criterion::Planes;
use super::sites::Sites;
use super::spectrum::Spectrum;
use super::{FlawKind, Point, UNIAXIAL};
use crate::numeric::largest;
use crate::units::Stress;

/// The effective size at a modulus.
type ClosedForm = Box<dyn Fn(f64) -> Option<f64> + Send + Sync>;

pub struct Field {
    closed_form: Option<ClosedForm>,
    /// With a closed form it is often never needed.
    /// Many states may give several, of which the worst counts; the first has the highest stress.
    spectra: LazyLock<Vec<Spectrum>, Box<dyn FnOnce() -> Vec<Spectrum> + Send>>,
    /// The criterion's spectrum in uniaxial tension, by which it is divided so that all criteria agree there.
    pub uniaxial: Option<Spectrum>,
    /// Added to the stress on every plane; zero or negative.
    pub residual: Stress,
    /// That of a proof test which loads the body in another way than service does.
    pub proof_case: Option<Box<Field>>,
    /// With such a test, or with a duty of steps.
    pub sites: Option<Sites>,
    /// The estimated relative error of a mesh's integrals.
    pub error: f64,
}

impl fmt::Debug for Field {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.debug_struct("Field").field("has_closed_form", &self.closed_form.is_some()).finish_non_exhaustive()
    }
}

const UNIT_TENSION: [Point; 1] = [Point { size: 1.0, principal: UNIAXIAL }];

impl Field {
    fn new(spectra: impl FnOnce() -> Vec<Spectrum> + Send + 'static) -> Self {
        let spectra = LazyLock::new(Box::new(spectra) as _);
        Self {
            closed_form: None,
            spectra,
            uniaxial: None,
            residual: Stress(0.0),
            proof_case: None,
            sites: None,
            error: 0.0,
        }
    }

    pub fn of_spectra(mut spectra: Vec<Spectrum>, planes: Planes) -> Self {
        spectra.sort_by(|a, b| b.ln_top.total_cmp(&a.ln_top));
        Self { uniaxial: planes.shear_weight.map(|_| Spectrum::of(&UNIT_TENSION, planes)), ..Self::new(|| spectra) }
    }

    pub fn with_residual(self, residual: Stress) -> Self {
        Self { residual, proof_case: self.proof_case.map(|case| Box::new(case.with_residual(residual))), ..self }
    }

    pub fn with_error(self, error: f64) -> Self {
        Self { error, ..self }
    }

    pub fn of_points(points: &[Point], planes: Planes) -> Self {
        Self::of_spectra(vec![Spectrum::of(points, planes)], planes)
    }

    /// A body in uniaxial stress. `points` must be few enough to be gathered on one thread.
    pub fn with_closed_form(
        kind: FlawKind,
        size: impl Fn(f64) -> Option<f64> + Send + Sync + 'static,
        points: impl FnOnce() -> Vec<Point> + Send + 'static,
    ) -> Self {
        Self {
            closed_form: Some(Box::new(size)),
            ..Self::new(move || vec![Spectrum::of(&points(), Planes::principal(kind))])
        }
    }

    /// For specimens of unstated geometry.
    pub fn of_unit_size() -> Self {
        Self::of_points(&UNIT_TENSION, Planes::principal(FlawKind::Volume))
    }

    pub fn spectrum(&self) -> &Spectrum {
        &self.spectra[0]
    }

    pub fn spectra(&self) -> &[Spectrum] {
        &self.spectra
    }

    /// Whether its sites spend their lives in different states.
    pub fn is_timed(&self) -> bool {
        self.sites.as_ref().is_some_and(Sites::is_timed)
    }

    pub fn has_tension(&self) -> bool {
        self.closed_form.is_some() || !self.spectrum().sizes.is_empty()
    }

    /// Equivalent stresses are divided by e to this, so that uniaxial tension peaks at 1 under every criterion.
    pub fn ln_uniaxial_top(&self) -> f64 {
        self.uniaxial.as_ref().map_or(0.0, |uniaxial| uniaxial.ln_top)
    }

    /// ln of the highest stress ratio on any plane.
    pub fn ln_top_ratio(&self) -> f64 {
        self.spectrum().ln_top - self.ln_uniaxial_top()
    }

    /// ln of the effective volume or area, ∫ g^modulus.
    pub fn ln_size(&self, modulus: f64) -> f64 {
        match self.closed_form.as_ref().and_then(|size| size(modulus)) {
            Some(size) => size.ln(),
            None => {
                largest(self.spectra.iter().map(|spectrum| spectrum.ln_moment(modulus)))
                    - self.uniaxial.as_ref().map_or(0.0, |uniaxial| uniaxial.ln_moment(modulus))
            }
        }
    }

    pub fn size(&self, modulus: f64) -> f64 {
        self.ln_size(modulus).exp()
    }
}
