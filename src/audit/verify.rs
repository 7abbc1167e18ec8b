//! Recomputing a report from its own attachments, and checking a kept report against its spec.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::diff::{Difference, code_span};
use super::pdf;
use super::stored::{Stored, split_report};
use crate::error::{Problem, Result};
use crate::inputs::{Inputs, Role, read_file, sha256};
use crate::spec::Spec;
use crate::text::quoted;
use crate::{Analysis, limits, report};

pub enum Verification {
    /// With what was and was not compared.
    Sound(String),
    Differs(String),
}

/// `meshes` are files that were too large to attach. No other file is read.
pub fn verify(path: &Path, meshes: &[PathBuf]) -> Result<Verification> {
    let bytes = read_file(path, limits::REPORT_BYTES)?;
    let in_report = |problem: Problem| problem.in_file(&path.display().to_string());
    let (results, mut attachments) = split_report(&bytes).map_err(in_report)?;
    let results = results.bytes.unwrap_or_default();
    let Some((stored, date)) = Stored::parse(&results).ok().and_then(|stored| stored.date().map(|date| (stored, date)))
    else {
        return Ok(Verification::Differs("The attached results are damaged, or in a later format.\n".into()));
    };
    let supplied = meshes
        .iter()
        .map(|mesh| read_file(mesh, limits::MESH_BYTES).map(|bytes| (sha256(&bytes), Arc::new(bytes))))
        .collect::<Result<BTreeMap<_, _>, _>>()?;

    let (records, mut files, mut faults) = (stored.inputs(), BTreeMap::new(), String::new());
    for record in &records {
        let found = match &record.attachment {
            Some(name) => attachments
                .iter()
                .position(|attachment| attachment.name == *name)
                .and_then(|index| attachments.remove(index).bytes)
                .filter(|bytes| sha256(bytes) == record.sha256)
                .map(Arc::new),
            None if supplied.is_empty() => {
                return Err(in_report(Problem::new(
                    format!("the mesh {} was too large to attach", quoted(&record.path)),
                    "point to it with `--mesh FILE`",
                ))
                .into());
            }
            None => supplied.get(&record.sha256).cloned(),
        };
        match found {
            Some(bytes) => _ = files.insert(record.path.clone(), bytes),
            None => {
                faults += &format!(
                    "- {} is missing or was changed: its SHA-256 is not the recorded one\n",
                    code_span(&record.path)
                )
            }
        }
    }
    faults.extend(
        attachments
            .iter()
            .map(|extra| format!("- the attachment {} is not among the recorded inputs\n", code_span(&extra.name))),
    );
    if !faults.is_empty() {
        return Ok(Verification::Differs(faults));
    }

    let spec_name = records.iter().find(|record| record.role == Role::Spec).map_or("", |record| &record.path);
    let recompute = || {
        let analysis = Analysis::on(Spec::read(Inputs::memory(files), spec_name)?, date)?;
        let difference = Difference::between(&stored, &Stored::parse(analysis.results_json().as_bytes())?);
        if !difference.is_empty() {
            return Ok(Verification::Differs(format!(
                "The attached results (old) are not what the attached inputs give (new).\n\n{difference}"
            )));
        }
        if !stored.is_of_this_version() {
            return Ok(Verification::Sound(format!(
                "The results follow from the attached inputs. The pages were NOT compared, since version {} made them.",
                crate::text::printable(stored.version())
            )));
        }
        Ok(compare_pages(&bytes, &report::render(&analysis.0, &results)?))
    };
    Ok(recompute().unwrap_or_else(|error: crate::Error| {
        Verification::Differs(format!("The report cannot be recomputed from its attachments.\n\n{error}\n"))
    }))
}

fn compare_pages(given: &[u8], remade: &[u8]) -> Verification {
    if given == remade {
        return Verification::Sound("The results and every page follow from the attached inputs.".into());
    }
    let (given, remade) = (pdf::pages(given), pdf::pages(remade));
    let differing: Vec<String> = (0..given.len().max(remade.len()))
        .filter(|&page| given.get(page) != remade.get(page) || given[page].is_none())
        .map(|page| (page + 1).to_string())
        .collect();
    match differing.is_empty() {
        true => Verification::Sound("The results and every page follow from the attached inputs. The file has been saved again or signed since; any signature was not examined.".into()),
        false => Verification::Differs(format!("These pages are not what the attached inputs give: {}.\n", differing.join(", "))),
    }
}

/// Why the kept `outputs` (results, report and any risk map) are missing or stale; `None` if they are current.
pub fn staleness(analysis: &Analysis, outputs: &[PathBuf]) -> Option<String> {
    let fresh = Stored::parse(analysis.results_json().as_bytes()).ok()?;
    let fault = |path: &PathBuf| {
        let name = code_span(&path.display().to_string());
        if !path.is_file() {
            return Some(format!("{name} is missing.\n"));
        }
        match (path.extension().is_some_and(|extension| extension != "vtu")).then(|| Stored::read(path))? {
            Err(error) => Some(format!("{name} cannot be read: {}.\n", error.headline())),
            Ok(kept) => Some(Difference::between(&kept, &fresh))
                .filter(|difference| !difference.is_empty())
                .map(|difference| format!("{name} is stale.\n\n{difference}")),
        }
    };
    outputs.iter().find_map(fault)
}
