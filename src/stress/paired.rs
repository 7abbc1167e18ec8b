//! Two load cases on one body, compared point by point and plane by plane.

use super::Point;
use super::criterion::Planes;
use super::spectrum::{band_of, logarithmic_step};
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
/// Columns of the proof ratio over the service ratio: 128 to a doubling, from 2⁻⁴ to 2⁴.
const COVER_BITS: u64 = 7;
const COVER_DOUBLINGS: u64 = 4;
const COVERS: usize = (2 * COVER_DOUBLINGS as usize) << COVER_BITS;
const MOST_COVER: f64 = 16.0;

/// Sums over the planes in one cell, each weighted by its size. A depth is how far a ln ratio lies under the highest.
#[derive(Debug, Clone, Copy, Default)]
struct Cell {
    size: f64,
    depth: f64,
    depth_squared: f64,
    cover: f64,
}

/// Gathers the planes by service ratio and by cover. `ln_top` is the highest service ratio.
pub fn reduce(points: &[PairedPoint], planes: Planes, ln_top: f64) -> Vec<Pair> {
    let mut cells = vec![Cell::default(); BANDS * COVERS];
    for point in points {
        planes.for_each_pair(point.service.principal, point.proof, |service, proof, share| {
            if service <= 0.0 {
                return;
            }
            let depth = ln_top - service.ln();
            let cover = (proof / service).min(MOST_COVER);
            let column = logarithmic_step(cover, COVER_BITS, COVER_DOUBLINGS).min(COVERS - 1);
            let cell = &mut cells[band_of(depth).min(BANDS - 1) * COVERS + column];
            let size = point.service.size * share;
            cell.size += size;
            cell.depth += size * depth;
            cell.depth_squared += size * (depth * depth);
            cell.cover += size * cover;
        });
    }
    // Two pairs with the cell's mean depth and its spread.
    let split = |cell: &Cell| {
        let mean = cell.depth / cell.size;
        let deviation = (cell.depth_squared / cell.size - mean * mean).max(0.0).sqrt();
        [mean - deviation, mean + deviation].map(|depth| {
            let ln_service = ln_top - depth;
            Pair { size: cell.size / 2.0, ln_service, ln_proof: ln_service + (cell.cover / cell.size).ln() }
        })
    };
    cells.iter().filter(|cell| cell.size > 0.0).flat_map(split).collect()
}
