//! A spec in, results out.
//!
//! files → [`series`] and [`body`] → [`fit`] → [`record`], [`findings`] and [`plot`]

mod alternatives;
pub mod assessment;
mod assumptions;
mod attribution;
pub mod body;
mod climate;
mod combinations;
#[cfg(test)]
mod coverage;
mod fields;
mod findings;
mod fit;
mod fitting;
mod growth_choice;
mod heating;
pub mod hot_spots;
pub mod isotherms;
mod loading;
mod mesh_body;
mod obstacle;
#[cfg(feature = "pdf")]
pub mod plot;
mod record;
mod schedule;
mod series;
#[cfg(test)]
mod simulations;
mod soundness;
pub mod study;
mod subject;
