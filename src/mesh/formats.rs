//! Which reader a solver's file needs.

use super::contents::Contents;
use super::request::{MeshRequest, WantedState};
use super::{frd, legacy, vtu};
use crate::error::Problem;

/// Reads a file by its content, whatever its name.
pub fn parse(bytes: &[u8], request: &MeshRequest, wanted: &[WantedState]) -> Result<Contents, Problem> {
    let bytes = bytes.strip_prefix(b"\xef\xbb\xbf").unwrap_or(bytes);
    let start = bytes.trim_ascii_start();
    if ["1C", "1U", "2C"].iter().any(|key| start.starts_with(key.as_bytes())) {
        return frd::read(bytes, request, wanted);
    }
    let dataset = match start {
        [b'<', ..] => vtu::read(start)?,
        [b'#', ..] => legacy::read(start)?,
        _ => {
            return Err(Problem::new(
                "this is not a CalculiX .frd or a VTK file",
                "export the result in one of those formats, unchanged by any editor, or use `stress_table`",
            ));
        }
    };
    if wanted.iter().any(|state| state.step.is_some()) {
        return Err(Problem::new(
            "a VTK file holds one load case, so `step` cannot choose one",
            "remove `step`; steps are read from .frd files",
        ));
    }
    dataset.contents(request)
}
