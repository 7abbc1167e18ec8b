//! Cubic interpolation of a smooth function from its values at evenly spaced knots.

#[derive(Debug, Clone, Copy)]
pub struct Knots {
    pub low: f64,
    pub high: f64,
    count: usize,
}

/// Where a point lies among the knots: reusable for every function tabulated on them.
#[derive(Debug, Clone, Copy)]
pub struct Stencil {
    first: usize,
    weights: [f64; 4],
}

impl Knots {
    /// At least `fewest` knots (four or more), at most `spacing` apart.
    pub fn spanning(low: f64, high: f64, spacing: f64, fewest: usize) -> Self {
        let high = high.max(low + 1e-9);
        Self { low, high, count: (((high - low) / spacing).ceil() as usize + 1).clamp(fewest, 400) }
    }

    pub fn positions(self) -> impl Iterator<Item = f64> {
        (0..self.count).map(move |index| self.low + (self.high - self.low) * index as f64 / (self.count - 1) as f64)
    }

    pub fn stencil(&self, x: f64) -> Stencil {
        let place = (x - self.low) / (self.high - self.low) * (self.count - 1) as f64;
        let first = (place as usize).saturating_sub(1).min(self.count - 4);
        let t = place - first as f64;
        let [a, b, c, d] = [t, t - 1.0, t - 2.0, t - 3.0];
        Stencil { first, weights: [-b * c * d / 6.0, a * c * d / 2.0, -a * b * d / 2.0, a * b * c / 6.0] }
    }
}

impl Stencil {
    #[inline(always)]
    pub fn apply(&self, values: &[f64]) -> f64 {
        let near = &values[self.first..self.first + 4];
        let weights = self.weights;
        weights[0] * near[0] + weights[1] * near[1] + weights[2] * near[2] + weights[3] * near[3]
    }
}
