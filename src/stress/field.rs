//! A body as one kind of flaw feels it under one criterion.

use std::sync::OnceLock;

use super::beam::Beam;
use super::criterion::Planes;
use super::paired::Pair;
use super::shape::{Shape, UNIAXIAL};
use super::spectrum::Spectrum;
use super::{FlawKind, Point};

#[derive(Debug)]
pub struct Field {
    /// A beam's effective size has a closed form, and its spectrum is made only on demand.
    beam: Option<(Beam, FlawKind)>,
    spectrum: OnceLock<Spectrum>,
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

const UNIT_TENSION: [Point; 1] = [Point { size: 1.0, principal: UNIAXIAL }];

impl Field {
    pub fn of_spectrum(spectrum: Spectrum, planes: Planes) -> Self {
        let uniaxial = planes.shear_weight.map(|_| Spectrum::of(&UNIT_TENSION, planes));
        Self { beam: None, spectrum: spectrum.into(), uniaxial, proof_case: None }
    }

    pub fn of_points(points: &[Point], planes: Planes) -> Self {
        Self::of_spectrum(Spectrum::of(points, planes), planes)
    }

    pub fn of_shape(shape: &Shape, planes: Planes) -> Self {
        match *shape {
            Shape::Beam(beam) => {
                Self { beam: Some((beam, planes.kind)), spectrum: OnceLock::new(), uniaxial: None, proof_case: None }
            }
            _ if shape.is_nearly_uniaxial() => {
                Self::of_points(&shape.points(planes.kind), Planes::principal(planes.kind))
            }
            _ => Self::of_points(&shape.points(planes.kind), planes),
        }
    }

    /// For specimens of unstated geometry.
    pub fn of_unit_size() -> Self {
        Self::of_points(&UNIT_TENSION, Planes::principal(FlawKind::Volume))
    }

    pub fn spectrum(&self) -> &Spectrum {
        let of_beam = |(beam, kind): (Beam, FlawKind)| Spectrum::of(&beam.points(kind), Planes::principal(kind));
        self.spectrum.get_or_init(|| self.beam.map(of_beam).unwrap_or_default())
    }

    pub fn has_tension(&self) -> bool {
        self.beam.is_some() || !self.spectrum().sizes.is_empty()
    }

    /// ln of the effective volume or area, ∫ g^modulus.
    pub fn ln_size(&self, modulus: f64) -> f64 {
        match self.beam {
            Some((beam, kind)) => beam.effective_size(kind, modulus).ln(),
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
