//! The report's figures. Plotters draws their lines; their words are set by Typst, in the body font and as plain text.

mod axis;
pub mod canvas;
pub mod design;
pub mod life;
mod plot;
pub mod risk_map;
pub mod sketch;
pub mod strength;

use super::Context;
use crate::text::Phrase;
use crate::units::Dimension;
use axis::Axis;

impl Context<'_> {
    /// A logarithmic axis that holds `stresses`.
    fn stress_axis(&self, stresses: impl IntoIterator<Item = f64>, name: Phrase) -> Axis {
        Axis::log(stresses, self.style.factor(Dimension::Stress), self.titled(name, Dimension::Stress))
    }
}
