//! What a part goes through in service: its states, each at a level and for a share of the life.

use crate::mesh::states::LoadCase;
use crate::stress::sites::Phase;

#[derive(Debug, Clone)]
pub struct Schedule {
    pub phases: Vec<Phase>,
    /// For each phase, the place of its step among those of service.
    pub rows: Vec<usize>,
    /// Otherwise the shares are not used, and each site spends the life in its own worst phase.
    pub is_timed: bool,
}

impl Schedule {
    pub fn of_one_state() -> Self {
        Self { phases: vec![Phase { state: 0, level: 1.0, share: 0.0 }], rows: vec![0], is_timed: false }
    }

    pub fn of_every_state(service: &LoadCase) -> Self {
        let row = |step: usize| service.steps.iter().position(|own| *own == step).unwrap_or(0);
        Self {
            phases: (0..service.states.len()).map(|state| Phase { state, level: 1.0, share: 0.0 }).collect(),
            rows: service.states.iter().map(|state| row(state.increment.step)).collect(),
            is_timed: false,
        }
    }

    /// The highest level at which each of so many states occurs.
    pub fn levels(&self, states: usize) -> Vec<f64> {
        let mut levels = vec![0.0; states];
        self.phases.iter().for_each(|phase| levels[phase.state] = phase.level.max(levels[phase.state]));
        levels
    }
}
