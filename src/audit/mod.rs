//! Proving that a report is what its inputs give: `verify`, `report --check` and `diff`.

mod corrections;
pub mod diff;
pub mod pdf;
pub mod stored;
pub mod verify;
