//! The report's figures. Plotters draws their lines; their words are set by Typst, in the body font and as plain text.

pub mod canvas;
pub mod chart;
mod clip;
mod frame;
pub mod margin;
pub mod risk_map;
pub mod sketch;
mod ticks;
