//! Multiaxial criteria: each turns principal stresses into an equivalent stress on a set of weighted crack planes.
//!
//! Normal stress and Batdorf average over crack normals. Only open cracks count, and Batdorf's stress jumps
//! where a crack closes, so the rule is fitted to the open directions at each point.

use std::f64::consts::FRAC_PI_2;
use std::sync::LazyLock;

use super::FlawKind;
use super::tensor::{Tensor, traction};
use crate::numeric::linear::dot;
use crate::numeric::quadrature::gauss;
use crate::text::{Phrase, phrase};

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Criterion {
    #[default]
    IndependentAction,
    NormalStress,
    Batdorf,
}

impl Criterion {
    pub const ALL: [Self; 3] = [Self::IndependentAction, Self::NormalStress, Self::Batdorf];
    pub const KEYS: [&'static str; 3] = ["independent_action", "normal_stress", "batdorf"];

    pub fn key(self) -> &'static str {
        Self::KEYS[self as usize]
    }

    pub fn name(self) -> Phrase {
        match self {
            Self::IndependentAction => phrase!("independent action", "ação independente"),
            Self::NormalStress => phrase!("normal stress", "tensão normal"),
            Self::Batdorf => phrase!("Batdorf", "Batdorf"),
        }
    }

    /// `None` if it needs a Poisson's ratio and has none.
    pub fn planes(self, kind: FlawKind, poisson_ratio: Option<f64>, shetty_constant: f64) -> Option<Planes> {
        let shear_weight = match (self, kind) {
            (Self::IndependentAction, _) => None,
            (Self::NormalStress, _) => Some(0.0),
            // Penny cracks, and semicircular surface cracks.
            (Self::Batdorf, FlawKind::Volume) => Some((4.0 / (shetty_constant * (2.0 - poisson_ratio?))).powi(2)),
            (Self::Batdorf, FlawKind::Surface) => Some(3.301 / shetty_constant.powi(2)),
        };
        Some(Planes { kind, shear_weight })
    }
}

/// A criterion, made definite for one kind of flaw.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Planes {
    pub kind: FlawKind,
    /// k in (σₙ + √(σₙ² + kτ²))/2. `None` takes the principal planes alone.
    pub shear_weight: Option<f64>,
}

const ORDER: usize = 16;
type Row = [f64; ORDER];

/// Gauss positions and weights on [0, 1], and cos² at those positions over a right angle.
static RULE: LazyLock<[Row; 3]> = LazyLock::new(|| {
    let rule = gauss(ORDER);
    let row = |value: fn((f64, f64)) -> f64| std::array::from_fn(|index| value(rule[index]));
    [row(|point| point.0), row(|point| point.1), row(|point| (point.0 * FRAC_PI_2).cos().powi(2))]
});

#[inline(always)]
fn equivalent(normal: f64, traction_squared: f64, shear_weight: f64) -> f64 {
    let squared = normal * normal + shear_weight * (traction_squared - normal * normal);
    0.5 * (normal + (if squared > 0.0 { squared } else { 0.0 }).sqrt())
}

impl Planes {
    pub fn principal(kind: FlawKind) -> Self {
        Self { kind, shear_weight: None }
    }

    /// Calls `visit(stress, share, squared components of the normal)` for every open plane.
    #[inline(always)]
    pub fn for_each(self, [s1, s2, s3]: [f64; 3], mut visit: impl FnMut(f64, f64, [f64; 3])) {
        if s1 <= 0.0 {
            return;
        }
        let Some(shear_weight) = self.shear_weight else {
            visit(s1, 1.0, [1.0, 0.0, 0.0]);
            if s2 > 0.0 {
                visit(s2, 1.0, [0.0, 1.0, 0.0]);
            }
            if s3 > 0.0 && self.kind == FlawKind::Volume {
                visit(s3, 1.0, [0.0, 0.0, 1.0]);
            }
            return;
        };
        let [positions, weights, all_open] = &*RULE;
        // The azimuth runs from the first principal direction towards the second.
        let open_angle = if s2 < 0.0 { (s1 / -s2).sqrt().atan() } else { FRAC_PI_2 };
        for azimuth in 0..ORDER {
            let cos2 = if s2 < 0.0 { (positions[azimuth] * open_angle).cos().powi(2) } else { all_open[azimuth] };
            let share = weights[azimuth] * open_angle / FRAC_PI_2;
            let (normal, squared) = (s1 * cos2 + s2 * (1.0 - cos2), s1 * s1 * cos2 + s2 * s2 * (1.0 - cos2));
            if self.kind == FlawKind::Surface {
                visit(equivalent(normal, squared, shear_weight), share, [cos2, 1.0 - cos2, 0.0]);
                continue;
            }
            // The normal's third component is uniform over the sphere.
            let open_rise = if s3 < 0.0 { (normal / (normal - s3)).sqrt() } else { 1.0 };
            let (mut rises, mut stresses) = ([0.0; ORDER], [0.0; ORDER]);
            for ((rise, stress), position) in rises.iter_mut().zip(&mut stresses).zip(positions) {
                *rise = (position * open_rise) * (position * open_rise);
                *stress =
                    equivalent(normal + *rise * (s3 - normal), squared + *rise * (s3 * s3 - squared), shear_weight);
            }
            for ((rise, stress), weight) in rises.into_iter().zip(stresses).zip(weights) {
                visit(stress, share * open_rise * weight, [(1.0 - rise) * cos2, (1.0 - rise) * (1.0 - cos2), rise]);
            }
        }
    }

    /// Calls `visit(service stress, proof stress, share)` for every plane open in service.
    /// `proof` is given in the principal axes of the service stress.
    pub fn for_each_pair(self, service: [f64; 3], proof: Tensor, mut visit: impl FnMut(f64, f64, f64)) {
        let mirrors: &[[f64; 2]] = match (self.shear_weight, self.kind) {
            (None, _) => &[[1.0, 1.0]],
            (_, FlawKind::Surface) => &[[1.0, 1.0], [-1.0, 1.0]],
            (_, FlawKind::Volume) => &[[1.0, 1.0], [-1.0, 1.0], [1.0, -1.0], [-1.0, -1.0]],
        };
        self.for_each(service, |stress, share, squares| {
            let [x, y, z] = squares.map(f64::sqrt);
            for [along_y, along_z] in mirrors {
                let direction = [x, y * along_y, z * along_z];
                let pull = traction(proof, direction);
                let normal = dot(pull, direction);
                let credit = if normal > 0.0 {
                    equivalent(normal, dot(pull, pull), self.shear_weight.unwrap_or(0.0))
                } else {
                    0.0
                };
                visit(stress, credit, share / mirrors.len() as f64);
            }
        });
    }
}
