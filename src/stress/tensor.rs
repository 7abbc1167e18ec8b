//! Symmetric stress tensors.

use crate::numeric::linear::dot;

/// xx, yy, zz, xy, yz, xz
pub type Tensor = [f64; 6];

/// The position in a [`Tensor`] of a name such as `SXY`, `stress_zx` or `S12`.
pub fn component_index(name: &str) -> Option<usize> {
    let axis = |c: char| "xyz".find(c.to_ascii_lowercase()).or_else(|| "123".find(c));
    let mut last = name.trim().chars().rev().map(axis);
    let (a, b) = (last.next()??, last.next()??);
    Some([[0, 3, 5], [3, 1, 4], [5, 4, 2]][a][b])
}

#[inline(always)]
pub fn traction([xx, yy, zz, xy, yz, xz]: Tensor, normal: [f64; 3]) -> [f64; 3] {
    [dot([xx, xy, xz], normal), dot([xy, yy, yz], normal), dot([xz, yz, zz], normal)]
}

/// The tensor's components along three orthonormal axes.
pub fn in_axes(tensor: Tensor, [a, b, c]: [[f64; 3]; 3]) -> Tensor {
    [(a, a), (b, b), (c, c), (a, b), (b, c), (a, c)].map(|(u, v)| dot(traction(tensor, u), v))
}

#[inline(always)]
pub fn plane_principal(xx: f64, yy: f64, xy: f64) -> [f64; 2] {
    let centre = (xx + yy) / 2.0;
    let half = (xx - yy) / 2.0;
    let radius = (half * half + xy * xy).sqrt();
    [centre + radius, centre - radius]
}

/// Principal stresses, largest first. It has no branches or trigonometry, so that it vectorises.
#[inline(always)]
pub fn principal([xx, yy, zz, xy, yz, xz]: Tensor) -> [f64; 3] {
    let mean = (xx + yy + zz) * (1.0 / 3.0);
    let a = xx - mean;
    let b = yy - mean;
    let c = zz - mean;
    let squared = (a * a + b * b + c * c + 2.0 * (xy * xy + yz * yz + xz * xz)) * (1.0 / 6.0);
    let size = squared.sqrt();
    let determinant = a * (b * c - yz * yz) - xy * (xy * c - yz * xz) + xz * (xy * yz - b * xz);
    // The deviator's principal values are 2·size·y, with 4y³ − 3y = lode.
    let lode = determinant.abs() / (2.0 * squared * size + 1e-300);
    let lode = if lode < 1.0 { lode } else { 1.0 };
    // The root of largest magnitude is always simple: a fitted start, then one Newton step.
    let y = 0.8660254038
        + lode
            * (0.1666285055
                + lode * (-0.0475742675 + lode * (0.0220088794 + lode * (-0.0090732532 + lode * 0.0019847320))));
    let y = y - (y * (4.0 * y * y - 3.0) - lode) / (12.0 * y * y - 3.0);
    let spread = 3.0 * (1.0 - y * y);
    let spread = (if spread > 0.0 { spread } else { 0.0 }).sqrt();
    let lone = 2.0 * size * y;
    let near = size * (y - spread);
    let far = size * (y + spread);
    let positive = determinant >= 0.0;
    [
        mean + if positive { lone } else { far },
        mean + if positive { -near } else { near },
        mean - if positive { far } else { lone },
    ]
}

/// Principal directions, largest stress first, by Jacobi's rotations.
pub fn principal_axes([xx, yy, zz, xy, yz, xz]: Tensor) -> [[f64; 3]; 3] {
    let mut matrix = [[xx, xy, xz], [xy, yy, yz], [xz, yz, zz]];
    let mut axes = [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]];
    let negligible = 1e-12 * [xx, yy, zz, xy, yz, xz].iter().map(|value| value.abs()).sum::<f64>();
    for (p, q) in [(0, 1), (1, 2), (0, 2)].into_iter().cycle().take(18) {
        if matrix[p][q].abs() <= negligible {
            continue;
        }
        let cotangent = (matrix[q][q] - matrix[p][p]) / (2.0 * matrix[p][q]);
        let tangent = cotangent.signum() / (cotangent.abs() + (cotangent * cotangent + 1.0).sqrt());
        let cos = 1.0 / (tangent * tangent + 1.0).sqrt();
        let turn = |a: f64, b: f64| (cos * (a - tangent * b), cos * (tangent * a + b));
        for rows in [&mut matrix, &mut axes] {
            let (first, second) = (rows[p], rows[q]);
            rows[p] = [0, 1, 2].map(|k| turn(first[k], second[k]).0);
            rows[q] = [0, 1, 2].map(|k| turn(first[k], second[k]).1);
        }
        for row in &mut matrix {
            (row[p], row[q]) = turn(row[p], row[q]);
        }
    }
    let mut order = [0, 1, 2];
    order.sort_by(|&a, &b| matrix[b][b].total_cmp(&matrix[a][a]));
    order.map(|index| axes[index])
}

/// Like [`principal_axes`], but keeping the third axis, which is a surface's normal.
pub fn plane_principal_axes([xx, yy, _, xy, _, _]: Tensor) -> [[f64; 3]; 3] {
    let (sin, cos) = (0.5 * (2.0 * xy).atan2(xx - yy)).sin_cos();
    [[cos, sin, 0.0], [-sin, cos, 0.0], [0.0, 0.0, 1.0]]
}
