//! The time per stress tensor, from components to an effective volume. `run.py` compares it with srlife.

use std::hint::black_box;
use std::time::Instant;

use rand_xoshiro::Xoshiro256PlusPlus;
use rand_xoshiro::rand_core::{RngCore, SeedableRng};
use weaklink::VolumeFlaws;
use weaklink::results::{Criterion, Volume};

fn main() {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(0);
    let mut component = |index: usize| random.next_u64() as f64 / u64::MAX as f64 - if index < 3 { 0.3 } else { 0.5 };
    let tensors: Vec<[f64; 6]> = (0..200_000).map(|_| std::array::from_fn(&mut component)).collect();
    for (name, criterion) in [("independent_action", Criterion::IndependentAction), ("batdorf", Criterion::Batdorf)] {
        let flaws = VolumeFlaws { modulus: 10.0, criterion, poisson_ratio: 0.22, shetty_constant: 0.82 };
        let mut times = [(); 5].map(|()| {
            let start = Instant::now();
            black_box(flaws.effective_volume(black_box(&tensors).iter().map(|&tensor| (Volume(1.0), tensor))));
            start.elapsed().as_secs_f64()
        });
        times.sort_by(f64::total_cmp);
        println!("{name} {:e}", times[2] / tensors.len() as f64);
    }
}
