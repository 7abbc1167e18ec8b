//! Bars and rods in tension, compression and bending, by simple beam theory.

use std::f64::consts::{FRAC_PI_2, PI};

use statrs::function::gamma::ln_gamma;

use super::{FlawKind, Point};
use crate::numeric::quadrature::{Rule, graded};
use crate::units::Length;

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Section {
    Bar { width: Length, height: Length },
    Rod { diameter: Length },
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Loading {
    Tension { length: Length },
    Compression { length: Length },
    PureBending { length: Length },
    ThreePoint { span: Length },
    FourPoint { outer_span: Length, inner_span: Length },
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Beam {
    pub loading: Loading,
    pub section: Section,
}

impl Section {
    fn area(self) -> f64 {
        match self {
            Self::Bar { width, height } => width.0 * height.0,
            Self::Rod { diameter } => PI * diameter.0.powi(2) / 4.0,
        }
    }

    /// The area for volume flaws, the perimeter for surface flaws.
    fn extent(self, kind: FlawKind) -> f64 {
        match (kind, self) {
            (FlawKind::Volume, _) => self.area(),
            (FlawKind::Surface, Self::Bar { width, height }) => 2.0 * (width.0 + height.0),
            (FlawKind::Surface, Self::Rod { diameter }) => PI * diameter.0,
        }
    }

    pub fn depth(self) -> Length {
        match self {
            Self::Bar { height, .. } => height,
            Self::Rod { diameter } => diameter,
        }
    }

    fn section_modulus(self) -> f64 {
        self.area() * self.depth().0 / if matches!(self, Self::Bar { .. }) { 6.0 } else { 8.0 }
    }

    /// ∫ gᵐ over the section, or round it, in bending.
    pub fn bent_extent(self, kind: FlawKind, m: f64) -> f64 {
        let gamma_ratio = |below: f64| PI.sqrt() * (ln_gamma((m + 1.0) / 2.0) - ln_gamma(m / 2.0 + below)).exp();
        match (self, kind) {
            (Self::Bar { width, height }, FlawKind::Volume) => width.0 * height.0 / (2.0 * (m + 1.0)),
            (Self::Bar { width, height }, FlawKind::Surface) => width.0 + height.0 / (m + 1.0),
            (Self::Rod { diameter }, FlawKind::Volume) => diameter.0.powi(2) / 8.0 * gamma_ratio(2.0),
            (Self::Rod { diameter }, FlawKind::Surface) => diameter.0 / 2.0 * gamma_ratio(1.0),
        }
    }

    /// (stress ratio, extent) over the tensile half.
    fn bent_fibres(self, kind: FlawKind) -> Rule {
        let depths = |extent: f64| graded(1.0, 0.0).into_iter().map(move |(ratio, weight)| (ratio, weight * extent));
        let angles = graded(0.0, FRAC_PI_2).into_iter();
        match (self, kind) {
            (Self::Bar { width, height }, FlawKind::Volume) => depths(width.0 * height.0 / 2.0).collect(),
            (Self::Bar { width, height }, FlawKind::Surface) => depths(height.0).chain([(1.0, width.0)]).collect(),
            (Self::Rod { diameter }, FlawKind::Volume) => {
                angles.map(|(angle, weight)| (angle.cos(), weight * (diameter.0 * angle.sin()).powi(2) / 2.0)).collect()
            }
            (Self::Rod { diameter }, FlawKind::Surface) => {
                angles.map(|(angle, weight)| (angle.cos(), weight * diameter.0)).collect()
            }
        }
    }
}

impl Beam {
    pub fn is_bent(self) -> bool {
        !matches!(self.loading, Loading::Tension { .. } | Loading::Compression { .. })
    }

    /// The whole stressed length, and the part of it at the peak.
    pub fn spans(self) -> (f64, f64) {
        match self.loading {
            Loading::Tension { length } | Loading::Compression { length } | Loading::PureBending { length } => {
                (length.0, length.0)
            }
            Loading::ThreePoint { span } => (span.0, 0.0),
            Loading::FourPoint { outer_span, inner_span } => (outer_span.0, inner_span.0),
        }
    }

    pub fn stress_per_load(self) -> f64 {
        let (outer, inner) = self.spans();
        match self.loading {
            Loading::Tension { .. } | Loading::Compression { .. } => 1.0 / self.section.area(),
            Loading::PureBending { .. } => 1.0 / self.section.section_modulus(),
            Loading::ThreePoint { .. } | Loading::FourPoint { .. } => {
                (outer - inner) / (4.0 * self.section.section_modulus())
            }
        }
    }

    /// Of the middle of a bent beam, when the peak stress over Young's modulus is `strain`.
    pub fn deflection(self, strain: f64) -> Length {
        let (outer, inner) = self.spans();
        let arm = (outer - inner) / 2.0;
        Length(strain * (3.0 * outer * outer - 4.0 * arm * arm) / (12.0 * self.section.depth().0))
    }

    pub fn effective_length(self, m: f64) -> f64 {
        let (outer, inner) = self.spans();
        (outer + m * inner) / (m + 1.0)
    }

    pub fn effective_size(self, kind: FlawKind, m: f64) -> f64 {
        self.effective_length(m)
            * if self.is_bent() { self.section.bent_extent(kind, m) } else { self.section.extent(kind) }
    }

    pub fn points(self, kind: FlawKind) -> Vec<Point> {
        let (outer, inner) = self.spans();
        let mut stations = vec![(1.0, inner)];
        if outer > inner {
            stations.extend(graded(1.0, 0.0).into_iter().map(|(ratio, weight)| (ratio, weight * (outer - inner))));
        }
        let fibres =
            if self.is_bent() { self.section.bent_fibres(kind) } else { vec![(1.0, self.section.extent(kind))] };
        let across = |&(along, length): &(f64, f64)| {
            fibres
                .iter()
                .map(move |(ratio, extent)| Point { size: length * extent, principal: [along * ratio, 0.0, 0.0] })
        };
        stations.iter().flat_map(across).collect()
    }
}
