//! Which reader a file needs.

use super::dialect::Dialect;
use super::grid::Grid;
use super::{delimited, workbook};
use crate::error::Problem;

pub fn read(bytes: &[u8], dialect: &Dialect) -> Result<Grid, Problem> {
    match (workbook::is_workbook(bytes), &dialect.sheet) {
        (true, sheet) => workbook::read(bytes, sheet.as_deref()),
        (false, None) => delimited::read(bytes, dialect),
        (false, Some(_)) => {
            Err(Problem::new("the spec names a sheet, but the file is not a workbook", "remove `sheet`"))
        }
    }
}
