//! Finite-element results: solver formats, elements, free surfaces and integration.

mod array;
pub mod contents;
pub mod element;
pub mod export;
pub mod folds;
pub mod formats;
mod frd;
pub mod integrate;
mod legacy;
pub mod model;
pub mod request;
mod sampling;
#[cfg(feature = "pdf")]
pub mod skin;
pub mod surface;
#[cfg(test)]
mod tests;
mod vtk;
mod vtu;
