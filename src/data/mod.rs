//! Laboratory tables and workbooks to specimens.
//!
//! bytes → [`grid`] of cells → [`table`] with headings → [`summary`] rows set aside → [`specimens`]
//!
//! Whatever is not a specimen is recorded with its reason. Whatever is ambiguous is refused, naming the key that settles it.

mod aligned;
mod columns;
mod decimal;
mod delimited;
pub mod dialect;
mod fields;
mod formats;
pub mod grid;
mod heading;
mod labels;
mod measured;
mod naming;
pub mod reading;
pub mod request;
mod separator;
pub mod specimens;
pub mod stress_table;
mod summary;
mod table;
mod tally;
#[cfg(test)]
mod tests;
mod workbook;
