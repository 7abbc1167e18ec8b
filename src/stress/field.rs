//! A body as one kind of flaw feels it under one criterion.

use std::fmt;
use std::sync::LazyLock;

use super::criterion::Planes;
use super::paired::Pair;
use super::spectrum::Spectrum;
use super::{FlawKind, Point, UNIAXIAL};

/// The effective size at a modulus.
type ClosedForm = Box<dyn Fn(f64) -> Option<f64> + Send + Sync>;

pub struct Field {
    closed_form: Option<ClosedForm>,
    /// With a closed form it is often never needed.
    spectrum: LazyLock<Spectrum, Box<dyn FnOnce() -> Spectrum + Send>>,
    /// The criterion's spectrum in uniaxial tension, by which it is divided so that all criteria agree there.
    pub uniaxial: Option<Spectrum>,
    pub proof_case: Option<Box<ProofCase>>,
}

/// A proof test that loads the body in another way than service does.
#[derive(Debug)]
pub struct ProofCase {
    pub field: Field,
    pub pairs: Vec<Pair>,
}

impl fmt::Debug for Field {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.debug_struct("Field").field("has_closed_form", &self.closed_form.is_some()).finish_non_exhaustive()
    }
}

const UNIT_TENSION: [Point; 1] = [Point { size: 1.0, principal: UNIAXIAL }];

impl Field {
    pub fn of_spectrum(spectrum: Spectrum, planes: Planes) -> Self {
        let uniaxial = planes.shear_weight.map(|_| Spectrum::of(&UNIT_TENSION, planes));
        Self { closed_form: None, spectrum: LazyLock::new(Box::new(|| spectrum)), uniaxial, proof_case: None }
    }

    pub fn of_points(points: &[Point], planes: Planes) -> Self {
        Self::of_spectrum(Spectrum::of(points, planes), planes)
    }

    /// A body in uniaxial stress. `points` must be few enough to be gathered on one thread.
    pub fn with_closed_form(
        kind: FlawKind,
        size: impl Fn(f64) -> Option<f64> + Send + Sync + 'static,
        points: impl FnOnce() -> Vec<Point> + Send + 'static,
    ) -> Self {
        let spectrum = move || Spectrum::of(&points(), Planes::principal(kind));
        Self {
            closed_form: Some(Box::new(size)),
            spectrum: LazyLock::new(Box::new(spectrum)),
            uniaxial: None,
            proof_case: None,
        }
    }

    /// For specimens of unstated geometry.
    pub fn of_unit_size() -> Self {
        Self::of_points(&UNIT_TENSION, Planes::principal(FlawKind::Volume))
    }

    pub fn spectrum(&self) -> &Spectrum {
        &self.spectrum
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
                self.spectrum().ln_moment(modulus)
                    - self.uniaxial.as_ref().map_or(0.0, |uniaxial| uniaxial.ln_moment(modulus))
            }
        }
    }

    pub fn size(&self, modulus: f64) -> f64 {
        self.ln_size(modulus).exp()
    }
}
