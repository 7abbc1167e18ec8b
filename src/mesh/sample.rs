//! Points of a mesh with their stresses in every state, placed where the risk may lie.
//!
//! Each patch gets points in proportion to a guess at its risk, and weights that undo that, so a poor guess adds noise and
//! no bias. One that gets many has a Gauss rule, and the others a run of a lattice. This is done twice over, and the
//! difference between the halves estimates the error. Time and memory then depend little on the mesh or on the states.

use multiversion::multiversion;
use rayon::prelude::*;

use super::element::{Kind, MOST_NODES, ORDERS, Table};
use super::model::{Mesh, PARALLEL_LENGTH, Patch};
use super::sampling::{Gathered, interpolate};
use super::state::State;
use super::states::States;
use crate::error::Problem;
use crate::numeric::vector::LANES;
use crate::stress::FlawKind;
use crate::stress::states::{PointStates, Points};

/// The place in [`ORDERS`] of the lowest Gauss rule that is better than the lattice.
const LOWEST_RULE: usize = 5;
/// The points are visited in so many runs, whatever the number of threads.
const RUNS: usize = 8;

/// A guess at the risk: a ratio at each node, or in each element, and the moduli at which it is tried.
pub struct Guess {
    ratios: Vec<f32>,
    moduli: &'static [i32],
}

impl Guess {
    /// `values` go as a stress, in any unit.
    pub fn new(mut values: Vec<f32>, moduli: &'static [i32]) -> Self {
        let highest = values.iter().copied().fold(f32::MIN_POSITIVE, f32::max);
        values.iter_mut().for_each(|value| *value /= highest);
        Self { ratios: values, moduli }
    }
}

/// A vector of points in one patch.
struct Pick {
    patch: u32,
    is_in_second_half: bool,
    table: &'static Table,
    block: usize,
    /// Multiplies the table's weights.
    scale: f64,
}

pub struct Sample {
    pub patches: Vec<Patch>,
    /// For each patch, how many vectors of points it was due.
    pub due: Vec<f32>,
    /// Roughly.
    pub patch_sizes: Vec<f32>,
    picks: Vec<Pick>,
    sizes: Vec<[f64; LANES]>,
    /// For each state and each pick, over the peak of its load case.
    stresses: Vec<Vec<[[f32; 6]; LANES]>>,
    /// Likewise, in °C; empty for a state that has none.
    temperatures: Vec<Vec<[f32; LANES]>>,
    service_states: usize,
}

/// Fewer with many states, so that memory stays the same.
fn budget(states: usize) -> usize {
    const WITH_FEW_STATES: usize = 640_000;
    const USUAL: usize = 64_000;
    const MOST_STRESSES: usize = 3_200_000;
    const FEWEST: usize = 6_000;
    (WITH_FEW_STATES / states.max(3)).max((MOST_STRESSES / states).clamp(FEWEST, USUAL))
}

/// For each patch: its size, and then that times each guess at its worst node, to each of the moduli.
#[multiversion(targets("x86_64+avx512f+avx512dq+avx512vl", "x86_64+avx2"))]
fn guess_chunk(mesh: &Mesh, state: &State, kind: FlawKind, guesses: &[Guess], patches: &[Patch]) -> Vec<f32> {
    let mut gathered = Gathered::empty();
    let mut risks = Vec::new();
    for &patch in patches {
        gathered.load(mesh, state, patch);
        let size = gathered.block(mesh, kind, gathered.kind.rule(0), 0).sizes[0];
        let (own, nodes) = patch.nodes(mesh);
        risks.push(size as f32);
        for guess in guesses {
            let at_nodes = nodes[..own.nodes()].iter().map(|&node| guess.ratios[state.place(patch.element, node)]);
            let worst = f64::from(at_nodes.fold(0.0, f32::max));
            risks.extend(guess.moduli.iter().map(|&modulus| (size * worst.powi(modulus)) as f32));
        }
    }
    risks
}

/// Each patch's size, and its share of the guessed risk, with every guess and modulus counting the same.
fn importance(
    mesh: &Mesh,
    state: &State,
    kind: FlawKind,
    guesses: &[Guess],
    patches: &[Patch],
) -> (Vec<f32>, Vec<f64>) {
    let chunks = patches.par_chunks(PARALLEL_LENGTH).map(|chunk| guess_chunk(mesh, state, kind, guesses, chunk));
    let rows = chunks.collect::<Vec<_>>().concat();
    let width = 1 + guesses.iter().map(|guess| guess.moduli.len()).sum::<usize>();
    let totals: Vec<f64> =
        (1..width).map(|column| rows.iter().skip(column).step_by(width).map(|&risk| f64::from(risk)).sum()).collect();
    let used = totals.iter().filter(|total| **total > 0.0).count().max(1) as f64;
    let share = |(&risk, total): (&f32, &f64)| if *total > 0.0 { f64::from(risk) / total } else { 0.0 };
    rows.chunks(width).map(|row| (row[0], row[1..].iter().zip(&totals).map(share).sum::<f64>() / used)).unzip()
}

fn blocks_of_rule(kind: Kind, level: usize) -> f64 {
    ORDERS[level].pow(kind.dimension() as u32).div_ceil(LANES) as f64
}

/// One half of the sample. `due` is how many vectors each patch should have in both.
fn pick_half(mesh: &Mesh, patches: &[Patch], due: &[f32], is_in_second_half: bool) -> Vec<Pick> {
    let mut picks = Vec::new();
    let mut owed = if is_in_second_half { 0.25 } else { 0.75 };
    // Far enough apart that the halves share no pattern.
    let mut next_block = if is_in_second_half { 211 } else { 0 };
    for (index, (patch, due)) in patches.iter().zip(due).enumerate() {
        let due = f64::from(*due) / 2.0;
        owed += due.min(1.0);
        if due < 1.0 && owed < 1.0 {
            continue;
        }
        owed -= 1.0;
        let kind = patch.nodes(mesh).0;
        let pick = |table, block, scale: f64| Pick {
            patch: index as u32,
            is_in_second_half,
            table,
            block,
            scale: scale / 2.0,
        };
        if let Some(level) = (LOWEST_RULE..ORDERS.len()).rfind(|&level| blocks_of_rule(kind, level) <= 1.5 * due) {
            let table = kind.rule(level - usize::from(is_in_second_half));
            picks.extend((0..table.weights.len()).map(|block| pick(table, block, 1.0)));
            continue;
        }
        let table = kind.scatter();
        let blocks = table.weights.len();
        let count = due.round().max(1.0);
        let scale = blocks as f64 / if due < 1.0 { due } else { count };
        picks.extend((0..count as usize).map(|step| pick(table, (next_block + step) % blocks, scale)));
        next_block += count as usize;
    }
    picks
}

impl Sample {
    pub fn new(
        mesh: &Mesh,
        states: &States,
        kind: FlawKind,
        patches: Vec<Patch>,
        guesses: &[Guess],
    ) -> Result<Self, Problem> {
        let count = states.summaries().count();
        let (patch_sizes, shares) = importance(mesh, &states.service.highest, kind, guesses, &patches);
        let due: Vec<f32> = shares.iter().map(|share| (share * (budget(count) / LANES) as f64) as f32).collect();
        let picks = [false, true].into_iter().flat_map(|half| pick_half(mesh, &patches, &due, half)).collect();
        let mut sample = Self {
            patches,
            due,
            patch_sizes,
            picks,
            sizes: Vec::new(),
            stresses: vec![Vec::new(); count],
            temperatures: vec![Vec::new(); count],
            service_states: states.service.states.len(),
        };
        states.for_each(mesh, |state, place, case| sample.read(mesh, kind, state, place, state.unit / case.peak()))?;
        Ok(sample)
    }

    fn read(&mut self, mesh: &Mesh, kind: FlawKind, state: &State, place: usize, scale: f64) {
        let stresses = |gathered: &mut Gathered, pick: &Pick| {
            gathered.load(mesh, state, self.patches[pick.patch as usize]);
            let block = gathered.block(mesh, kind, pick.table, pick.block);
            let tensors = std::array::from_fn(|lane| block.tensor(lane).map(|ratio| (ratio * scale) as f32));
            (block.sizes.map(|size| size * pick.scale), tensors)
        };
        (self.sizes, self.stresses[place]) =
            self.picks.par_iter().with_min_len(PARALLEL_LENGTH / LANES).map_init(Gathered::empty, stresses).unzip();
        let temperatures = |pick: &Pick| {
            let patch = self.patches[pick.patch as usize];
            let (kind, nodes) = patch.nodes(mesh);
            let mut nodal = [[0.0]; MOST_NODES];
            for (value, &node) in nodal.iter_mut().zip(&nodes[..kind.nodes()]) {
                *value = [state.temperature(patch.element, node)?.0];
            }
            let basis = &pick.table.basis[pick.block * kind.nodes()..][..kind.nodes()];
            Some(interpolate(basis, 0, &nodal)[0].map(|degrees| degrees as f32))
        };
        self.temperatures[place] = self.picks.iter().map_while(temperatures).collect();
    }

    pub fn len(&self) -> usize {
        self.sizes.iter().flatten().filter(|size| **size > 0.0).count()
    }
}

impl Points for Sample {
    fn fold<T: Send>(&self, start: impl Fn() -> T + Sync, add: impl Fn(&mut T, &PointStates) + Sync) -> Vec<T> {
        let run = |run: usize| {
            let mut sum = start();
            let mut tensors = vec![[0.0; 6]; self.stresses.len()];
            let mut temperatures = vec![f64::NAN; self.stresses.len()];
            for index in self.picks.len() * run / RUNS..self.picks.len() * (run + 1) / RUNS {
                for (lane, &size) in self.sizes[index].iter().enumerate().filter(|(_, size)| **size > 0.0) {
                    for (state, (tensor, temperature)) in tensors.iter_mut().zip(&mut temperatures).enumerate() {
                        *tensor = self.stresses[state][index][lane].map(f64::from);
                        *temperature = self.temperatures[state].get(index).map_or(f64::NAN, |all| all[lane].into());
                    }
                    let Pick { patch, is_in_second_half, .. } = self.picks[index];
                    let point = PointStates {
                        number: index * LANES + lane,
                        patch: patch as usize,
                        is_in_second_half,
                        size,
                        tensors: &tensors,
                        temperatures: &temperatures,
                        service_states: self.service_states,
                    };
                    add(&mut sum, &point);
                }
            }
            sum
        };
        (0..RUNS).into_par_iter().map(run).collect()
    }
}
