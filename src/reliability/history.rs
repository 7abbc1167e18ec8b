//! Load histories, and the strength that a flaw needs to survive one.
//!
//! With crack speed proportional to Kⁿ, inert strength falls as d(S^(n−2))/dt = −σⁿ/B. A survivor must start with
//!
//! ```text
//! S*^(n−2) = damage + reserve,     damage = (1/B) ∫ σⁿ dt
//! ```
//!
//! where the reserve is the least S^(n−2) that it can have at the end. All three are kept as logarithms.

use std::f64::consts::PI;

use crate::numeric::ln_add;
use crate::units::{GrowthConstant, Stress, StressRate, Time};

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct CrackGrowth {
    pub exponent: f64,
    pub ln_b: f64,
    /// Set when no inert series was tested, so that only B·S^(n−2) is known and `ln_b` is a convention.
    /// The reserve is then left out, and no load is taken to be faster than this, the fastest tested.
    pub fastest_rate: Option<StressRate>,
}

impl CrackGrowth {
    pub fn stated(exponent: f64, b: GrowthConstant) -> Self {
        Self { exponent, ln_b: b.0.ln(), fastest_rate: None }
    }

    pub fn b(self) -> Option<GrowthConstant> {
        self.fastest_rate.is_none().then(|| GrowthConstant(self.ln_b.exp()))
    }

    /// As it acts on a crack plane that feels `ratio` times the nominal stress, with strengths kept in nominal stress:
    /// B becomes B/ratio².
    pub fn on_plane(self, ln_ratio: f64) -> Self {
        Self { ln_b: self.ln_b - 2.0 * ln_ratio, ..self }
    }

    /// Unloading at `rate`, a crack can outrun the falling load only above this stress: ((n − 2)·B·rate)^(1/3).
    fn ln_runaway_stress(self, ln_rate: f64) -> f64 {
        ((self.exponent - 2.0).ln() + self.ln_b + ln_rate) / 3.0
    }

    /// The slowest unloading after which any proof test can still guarantee `strength`.
    pub fn slowest_unloading(self, strength: Stress) -> StressRate {
        let n = self.exponent;
        let ln_stress = strength.0.ln() + ((n + 1.0) / 3.0).ln() / (n - 2.0);
        StressRate((3.0 * (ln_stress - self.ln_runaway_stress(0.0))).exp())
    }
}

/// A share of the life spent at a fraction of the peak stress.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct DutyBlock {
    pub level: f64,
    pub share: f64,
}

#[derive(Debug, Clone, Default, PartialEq)]
pub struct Duty {
    /// Empty for a steady load.
    pub blocks: Vec<DutyBlock>,
    /// The least over the greatest stress of a sine wave.
    pub cycle_ratio: Option<f64>,
}

impl Duty {
    /// The time average of (σ/peak)ⁿ.
    pub fn severity(&self, exponent: f64) -> f64 {
        const PHASES: usize = 128;
        let blocks = if self.blocks.is_empty() {
            1.0
        } else {
            self.blocks.iter().map(|block| block.share * block.level.powf(exponent)).sum()
        };
        let wave = |ratio: f64| {
            let level =
                |phase: usize| (1.0 + ratio + (1.0 - ratio) * (PI * (phase as f64 + 0.5) / PHASES as f64).cos()) / 2.0;
            (0..PHASES).map(|phase| level(phase).powf(exponent)).sum::<f64>() / PHASES as f64
        };
        blocks * self.cycle_ratio.map_or(1.0, wave)
    }
}

/// How fast a load comes on or goes off. Which of the two was stated matters when the peak is varied.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Pace {
    Rate(StressRate),
    Duration(Time),
}

impl Pace {
    pub fn rate(self, peak: Stress) -> StressRate {
        match self {
            Self::Rate(rate) => rate,
            Self::Duration(time) => peak / time,
        }
    }
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct ProofCycle {
    /// `None` takes no time.
    pub loading: Option<Pace>,
    pub hold: Time,
    pub unloading: Pace,
}

#[derive(Debug, Clone, Copy)]
pub enum History<'a> {
    /// No crack grows.
    Inert,
    Ramp(StressRate),
    /// The peak comes last.
    Service {
        life: Time,
        duty: &'a Duty,
    },
    Proof(ProofCycle),
}

#[derive(Debug, Clone, Copy)]
pub struct Proof<'a> {
    pub stress: Stress,
    pub history: History<'a>,
}

impl Proof<'_> {
    /// `None` where no crack grows in the test.
    pub fn cycle(self) -> Option<ProofCycle> {
        match self.history {
            History::Proof(cycle) => Some(cycle),
            History::Inert | History::Ramp(_) | History::Service { .. } => None,
        }
    }

    pub fn with_cycle(self, change: impl Fn(ProofCycle) -> ProofCycle) -> Self {
        Self { history: self.cycle().map_or(self.history, |cycle| History::Proof(change(cycle))), ..self }
    }
}

/// A history at a given peak stress, in a given material.
#[derive(Debug, Clone, Copy)]
pub struct Exposure {
    ln_peak: f64,
    growth: Option<CrackGrowth>,
    /// The time at the peak that would do the same damage.
    ln_time: f64,
    unloading_rate: Option<StressRate>,
}

impl History<'_> {
    pub fn of_test(rate: Option<StressRate>) -> Self {
        rate.map_or(Self::Inert, Self::Ramp)
    }

    pub fn at(self, peak: Stress, growth: Option<CrackGrowth>) -> Exposure {
        let mut exposure = Exposure { ln_peak: peak.0.ln(), growth, ln_time: f64::NEG_INFINITY, unloading_rate: None };
        let Some(CrackGrowth { exponent, fastest_rate, .. }) = growth else { return exposure };
        let ramp = |rate: Option<StressRate>| rate.map_or(0.0, |rate| peak.0 / ((exponent + 1.0) * rate.0));
        let time = match self {
            Self::Inert => ramp(fastest_rate),
            Self::Ramp(rate) => ramp(Some(rate)),
            Self::Service { life, duty } => life.0 * duty.severity(exponent) + ramp(fastest_rate),
            Self::Proof(cycle) => {
                exposure.unloading_rate = Some(cycle.unloading.rate(peak));
                ramp(cycle.loading.map(|pace| pace.rate(peak))) + cycle.hold.0 + ramp(exposure.unloading_rate)
            }
        };
        Exposure { ln_time: time.ln(), ..exposure }
    }
}

/// Each method takes the ln of a point's stress over the peak.
impl Exposure {
    /// The power of strength in which damage and reserve add.
    pub fn order(self) -> f64 {
        self.growth.map_or(1.0, |growth| growth.exponent - 2.0)
    }

    pub fn time_at_peak(self) -> Time {
        Time(self.ln_time.exp())
    }

    pub fn ln_damage(self, ln_ratio: f64) -> f64 {
        self.growth.map_or(f64::NEG_INFINITY, |growth| {
            growth.exponent * (self.ln_peak + ln_ratio) + self.ln_time - growth.ln_b
        })
    }

    pub fn ln_reserve(self, ln_ratio: f64) -> f64 {
        let ln_stress = self.ln_peak + ln_ratio;
        match (self.growth, self.unloading_rate) {
            (Some(CrackGrowth { fastest_rate: Some(_), .. }), _) => f64::NEG_INFINITY,
            (Some(growth), Some(rate)) if ln_ratio.is_finite() => {
                // s^(n−2) − s^(n+1)/((n + 1)·B·u), with s the lesser of the proof stress and the runaway stress.
                let n = growth.exponent;
                let ln_runaway = growth.ln_runaway_stress(rate.0.ln() + ln_ratio);
                let ln_stress = ln_stress.min(ln_runaway);
                (n - 2.0) * ln_stress + (-(n - 2.0) / (n + 1.0) * (3.0 * (ln_stress - ln_runaway)).exp()).ln_1p()
            }
            _ => self.order() * ln_stress,
        }
    }

    /// ln S*
    pub fn ln_needed(self, ln_ratio: f64) -> f64 {
        ln_add(self.ln_damage(ln_ratio), self.ln_reserve(ln_ratio)) / self.order()
    }

    /// The power κ, if S* is proportional to ratio^κ.
    pub fn power(self) -> Option<f64> {
        match self.growth {
            Some(CrackGrowth { exponent, fastest_rate: Some(_), .. }) => Some(exponent / (exponent - 2.0)),
            _ => (self.ln_time == f64::NEG_INFINITY).then_some(1.0),
        }
    }

    /// The least strength that a survivor keeps at the peak.
    pub fn minimum_strength(self) -> Stress {
        Stress((self.ln_reserve(0.0) / self.order()).exp())
    }
}
