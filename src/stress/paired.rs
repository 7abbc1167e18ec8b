//! Two load cases on one body, compared point by point and plane by plane.

use super::Point;
use super::criterion::Planes;
use super::spectrum::band_of;
use super::tensor::Tensor;

#[derive(Debug, Clone, Copy)]
pub struct PairedPoint {
    pub service: Point,
    /// As a ratio to the proof case's own peak, in the principal axes of the service stress.
    pub proof: Tensor,
}

/// A piece of the body, with the ln of its stress ratio in each load case.
#[derive(Debug, Clone, Copy)]
pub struct Pair {
    pub size: f64,
    pub ln_service: f64,
    pub ln_proof: f64,
}

const BANDS: usize = 96;
/// Bins of proof ratio over service ratio, 128 to a doubling from 2⁻⁴ to 2⁴.
const COVERS: usize = 8 << 7;
const MOST_COVER: f64 = 16.0;

/// Gathers the planes by service ratio and by cover. `ln_top` is the highest service ratio.
pub fn reduce(points: &[PairedPoint], planes: Planes, ln_top: f64) -> Vec<Pair> {
    // Σ size, and its products with depth, depth² and cover.
    let mut cells = vec![[0.0; 4]; BANDS * COVERS];
    for point in points {
        planes.for_each_pair(point.service.principal, point.proof, |service, proof, share| {
            if service <= 0.0 {
                return;
            }
            let (depth, cover) = (ln_top - service.ln(), (proof / service).min(MOST_COVER));
            let column = ((cover.to_bits() >> 45).saturating_sub((1023 - 4) << 7) as usize).min(COVERS - 1);
            let cell = &mut cells[band_of(depth).min(BANDS - 1) * COVERS + column];
            for (sum, factor) in cell.iter_mut().zip([1.0, depth, depth * depth, cover]) {
                *sum += point.service.size * share * factor;
            }
        });
    }
    let split = |&[size, depth, squared, cover]: &[f64; 4]| {
        let mean = depth / size;
        let deviation = (squared / size - mean * mean).max(0.0).sqrt();
        [mean - deviation, mean + deviation].map(|depth| {
            let ln_service = ln_top - depth;
            Pair { size: size / 2.0, ln_service, ln_proof: ln_service + (cover / size).ln() }
        })
    };
    cells.iter().filter(|cell| cell[0] > 0.0).flat_map(split).collect()
}
