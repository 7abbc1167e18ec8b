//! Recomputing a report from its own attachments, and checking a kept report against its spec.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::corrections::Correction;
use super::diff::{Difference, code_span};
use super::pdf;
use super::stored::{Stored, split_report};
use crate::api::Analysis;
use crate::error::{Problem, Result};
use crate::inputs::{Inputs, Role, read_file, sha256};
use crate::limits;
use crate::spec::{FORMAT, Spec};
use crate::text::{printable, quoted};

/// Each comes with what to tell the user.
pub enum Verification {
    /// With what was and was not compared.
    Agrees(String),
    Tampered(String),
    /// The file is as another version made it, and this one gives other figures.
    ComputesOtherwise(String),
    /// The mesh that the user named is not the report's.
    OtherMesh(String),
}

/// The file itself, or those directly in a folder.
fn files_in(path: &Path) -> Vec<PathBuf> {
    match std::fs::read_dir(path) {
        Ok(entries) => entries.flatten().map(|entry| entry.path()).filter(|path| path.is_file()).collect(),
        Err(_) => vec![path.to_owned()],
    }
}

/// `meshes` are files that were too large to attach, or folders of them. No other file is read.
pub fn verify(path: &Path, meshes: &[PathBuf]) -> Result<Verification> {
    let bytes = read_file(path, limits::REPORT_BYTES)?;
    let in_report = |problem: Problem| problem.in_file(&path.display().to_string());
    let (results, mut attachments) = split_report(&bytes).map_err(in_report)?;
    let results = results.bytes.unwrap_or_default();
    let Some((stored, date)) = Stored::parse(&results).ok().and_then(|stored| stored.date().map(|date| (stored, date)))
    else {
        let format =
            serde_json::from_slice::<serde_json::Value>(&results).ok().and_then(|value| value["format"].as_u64());
        return Ok(match format.filter(|format| *format > FORMAT as u64) {
            Some(format) => Verification::ComputesOtherwise(format!(
                "The results are in format {format}; verify them with a later version.\n"
            )),
            None => Verification::Tampered("The attached results are damaged.\n".into()),
        });
    };
    let meshes: Vec<PathBuf> = meshes.iter().flat_map(|path| files_in(path)).collect();
    let supplied = meshes
        .iter()
        .map(|mesh| read_file(mesh, limits::MESH_BYTES).map(|bytes| (sha256(&bytes), Arc::new(bytes))))
        .collect::<Result<BTreeMap<_, _>, _>>()?;

    let records = stored.inputs();
    let mut files = BTreeMap::new();
    let mut faults = String::new();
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
                    "point to it, or to the folder of a series, with `--mesh`",
                ))
                .into());
            }
            None if !supplied.contains_key(&record.sha256) => {
                let name = code_span(&record.path);
                return Ok(Verification::OtherMesh(format!(
                    "No file named with `--mesh` has the SHA-256 of {name}.\n"
                )));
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
        return Ok(Verification::Tampered(faults));
    }

    let spec_name = records.iter().find(|record| record.role == Role::Spec).map_or("", |record| &record.path);
    let remade = Spec::read(Inputs::memory(files), spec_name).and_then(|spec| Analysis::on(spec, date));
    let verification = match stored.is_of_this_version() {
        true => remade.and_then(|analysis| of_this_version(&bytes, &results, &stored, &analysis)),
        false => of_another_version(&bytes, &results, &stored, remade),
    };
    match verification {
        Err(error) if !error.is_fault() => {
            Ok(Verification::Tampered(format!("The report cannot be recomputed from its attachments.\n\n{error}\n")))
        }
        outcome => outcome,
    }
}

fn difference(stored: &Stored, analysis: &Analysis) -> Result<Difference> {
    Ok(Difference::between(stored, &Stored::parse(analysis.results_json().as_bytes())?))
}

fn of_this_version(report: &[u8], results: &[u8], stored: &Stored, analysis: &Analysis) -> Result<Verification> {
    let difference = difference(stored, analysis)?;
    Ok(match difference.is_empty() {
        true => compare_pages(report, &analysis.render_carrying(results).map(|report| report.pdf)?),
        false => Verification::Tampered(format!(
            "The attached results (old) are not what the attached inputs give (new).\n\n{difference}"
        )),
    })
}

/// Another version's pages and mistakes cannot be made again, so its file is held to everything else.
fn of_another_version(
    report: &[u8],
    results: &[u8],
    stored: &Stored,
    remade: Result<Analysis>,
) -> Result<Verification> {
    let version = printable(stored.version());
    if was_revised(report, results) {
        return Ok(Verification::Tampered(
            "The results or the pages were changed after the file was first written.\n".into(),
        ));
    }
    if !stored.is_consistent() {
        return Ok(Verification::Tampered(
            "The attached verdict is not what the attached figures and limits give.\n".into(),
        ));
    }
    let intact = format!(
        "The file is intact as far as this version can tell; version {version}, which made it, can prove that."
    );
    let analysis = match remade {
        Ok(analysis) => analysis,
        Err(error) if error.is_fault() => return Err(error),
        Err(error) => {
            return Ok(Verification::ComputesOtherwise(format!(
                "{intact}\nThis version refuses its inputs.\n\n{error}\n"
            )));
        }
    };
    let difference = difference(stored, &analysis)?;
    if difference.is_empty() {
        return Ok(Verification::Agrees(format!(
            "The results follow from the attached inputs. The pages were NOT compared, since version {version} made them.\n{}",
            difference.notes()
        )));
    }
    if stored.is_of_a_later_version() {
        return Ok(Verification::ComputesOtherwise(format!(
            "{intact}\nThis earlier version computes otherwise (new).\n\n{difference}"
        )));
    }
    let mut corrections = Correction::since(stored.version_numbers(), &analysis.assessment);
    let is_explained = difference.moved().all(|path| corrections.iter().any(|correction| correction.moves(path)))
        && (!difference.has_changed_findings() || corrections.iter().any(|correction| correction.moves_findings()))
        && !difference.has_changed_inputs();
    if !is_explained {
        return Ok(Verification::Tampered(format!(
            "The attached results (old) are not what the attached inputs give (new), and no correction since version {version} explains that.\n\n{difference}"
        )));
    }
    corrections.retain(|correction| difference.moved().any(|path| correction.moves(path)));
    let titles: String = corrections.iter().map(|correction| format!("- {}\n", correction.title())).collect();
    Ok(Verification::ComputesOtherwise(format!(
        "{intact}\nThis version computes otherwise (new). These corrections, in docs/corrections.md, may be the cause:\n{titles}\n{difference}"
    )))
}

/// An editor appends its changes to a PDF, which leaves the first revision to compare with.
fn was_revised(report: &[u8], results: &[u8]) -> bool {
    const END: &[u8] = b"%%EOF";
    let mut revisions = memchr::memmem::find_iter(report, END).map(|start| &report[..start + END.len()]).take(8);
    let first = revisions.find_map(|revision| Some((revision, split_report(revision).ok()?.0.bytes?)));
    first.is_some_and(|(revision, own)| {
        revision.len() < report.trim_ascii_end().len() && (own != results || pdf::pages(revision) != pdf::pages(report))
    })
}

fn compare_pages(given: &[u8], remade: &[u8]) -> Verification {
    if given == remade {
        return Verification::Agrees("The results and every page follow from the attached inputs.\n".into());
    }
    let given = pdf::pages(given);
    let remade = pdf::pages(remade);
    let differing: Vec<String> = (0..given.len().max(remade.len()))
        .filter(|&page| given.get(page) != remade.get(page) || given[page].is_none())
        .map(|page| (page + 1).to_string())
        .collect();
    match differing.is_empty() {
        true => Verification::Agrees("The results and every page follow from the attached inputs. The file has been saved again or signed since; any signature was not examined.\n".into()),
        false => Verification::Tampered(format!("These pages are not what the attached inputs give: {}.\n", differing.join(", "))),
    }
}

/// Whether the kept outputs are what the spec gives today.
pub enum Currency {
    /// With notes on what a later version has added.
    Current(String),
    /// With the reason.
    Stale(String),
}

/// `outputs` are the results, the report and any risk map.
pub fn currency(analysis: &Analysis, outputs: &[PathBuf]) -> Result<Currency> {
    let mut notes = String::new();
    for path in outputs {
        let name = code_span(&path.display().to_string());
        if !path.is_file() {
            return Ok(Currency::Stale(format!("{name} is missing.\n")));
        }
        if path.extension().is_some_and(|extension| extension == "vtu") {
            continue;
        }
        let difference = match Stored::read(path) {
            Ok(kept) => difference(&kept, analysis)?,
            Err(error) => return Ok(Currency::Stale(format!("{name} cannot be read: {}.\n", error.headline()))),
        };
        if !difference.is_empty() {
            return Ok(Currency::Stale(format!("{name} is stale.\n\n{difference}")));
        }
        if notes.is_empty() {
            notes = difference.notes();
        }
    }
    Ok(Currency::Current(notes))
}
