//! The time per stress tensor, from components to an effective volume. `run.py` compares it with srlife.

// The library keeps these modules private, so they are compiled in again.
#![allow(dead_code, unused_imports)]
#[path = "../src"]
mod source {
    pub mod error;
    pub mod numeric;
    pub mod stress;
    pub mod text;
    pub mod units;
}

use std::hint::black_box;
use std::time::Instant;

use source::{error, numeric, stress, text, units};
use stress::criterion::Criterion;
use stress::field::Field;
use stress::tensor::{Tensor, principal};
use stress::{FlawKind, Point};

fn main() {
    let mut random = numeric::random::Random::seeded(0);
    let tensors: Vec<Tensor> = (0..200_000)
        .map(|_| std::array::from_fn(|index| random.uniform() - if index < 3 { 0.3 } else { 0.5 }))
        .collect();
    for criterion in [Criterion::IndependentAction, Criterion::Batdorf] {
        let planes = criterion.planes(FlawKind::Volume, 0.22, 0.82);
        let time = |_| {
            let start = Instant::now();
            let points: Vec<Point> =
                black_box(&tensors).iter().map(|&tensor| Point { size: 1.0, principal: principal(tensor) }).collect();
            black_box(Field::of_points(&points, planes).size(10.0));
            start.elapsed().as_secs_f64()
        };
        println!("{} {:e}", criterion.key(), numeric::sorted((0..5).map(time))[2] / tensors.len() as f64);
    }
}
