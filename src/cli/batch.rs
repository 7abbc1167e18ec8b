//! `weaklink report`: many specs at once, each on its own.

use std::path::{Path, PathBuf};
use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};

use super::arguments::ReportArguments;
use super::outcome::{Done, Outcome};
use super::status::{Status, guarded};
use super::terminal::{self, complain, print};
use super::{files, junit, markdown, summary};
use crate::api::Analysis;
use crate::audit::stored::{Stored, split_report};
use crate::audit::verify::{Currency, currency};
use crate::error::{Error, Result};
use crate::inputs::{Inputs, Role, read_file};
use crate::spec::Spec;
use crate::text::printable;
use crate::{limits, progress, report};

/// Typst recurses deeply.
const STACK_BYTES: usize = 16 << 20;

/// The shells of Windows leave a pattern to the program. One that matches nothing is kept, to be refused.
fn matching(path: &Path) -> Vec<PathBuf> {
    let pattern = path.to_str().filter(|text| text.contains(['*', '?']) && !path.exists());
    let found: Vec<PathBuf> = pattern.and_then(|text| glob::glob(text).ok()).into_iter().flatten().flatten().collect();
    if found.is_empty() { vec![path.to_owned()] } else { found }
}

/// The specs that `paths` name, each once. A folder with none is kept, to be refused.
fn expand(paths: &[PathBuf]) -> Vec<PathBuf> {
    let is_spec = |path: &PathBuf| {
        let name = path.file_name().unwrap_or_default().to_string_lossy().to_lowercase();
        (name.ends_with(".yaml") || name.ends_with(".yml")) && !name.starts_with('.') && !path.is_dir()
    };
    let inside = |path: &PathBuf| {
        let mut found: Vec<PathBuf> = std::fs::read_dir(path)
            .into_iter()
            .flatten()
            .filter_map(|entry| Some(entry.ok()?.path()))
            .filter(is_spec)
            .collect();
        found.sort();
        if found.is_empty() { vec![path.clone()] } else { found }
    };
    let mut seen = std::collections::HashSet::new();
    let identity = |path: &Path| {
        (path.canonicalize().unwrap_or_else(|_| path.to_owned()), path.file_name().map(ToOwned::to_owned))
    };
    paths
        .iter()
        .flat_map(|path| matching(path))
        .flat_map(|path| inside(&path))
        .filter(|path| seen.insert(identity(path)))
        .collect()
}

/// Some file systems ignore case.
fn output_key(spec: &Path) -> String {
    spec.file_stem().unwrap_or_default().to_string_lossy().to_lowercase()
}

fn process(path: &Path, all: &[PathBuf], arguments: &ReportArguments) -> Result<Done> {
    if path == Path::new("-") {
        return Err(Error::new("a report's spec must be a file, since it is attached", "save it, or use `analyze -`"));
    }
    if path.is_dir() {
        return Err(Error::new(
            format!("the folder `{}` holds no spec", path.display()),
            "a spec's name ends in .yaml or .yml; `weaklink init` writes one",
        ));
    }
    if let Some(other) =
        all.iter().find(|other| *other != path && other.is_file() && output_key(other) == output_key(path))
    {
        let message = format!("`{}` and `{}` would write the same report", path.display(), other.display());
        return Err(Error::new(message, "rename one, or run them apart with different `--out` folders"));
    }
    let spec = Spec::load(path)?;
    let [results, report, risk_map] =
        ["json", "pdf", "risk.vtu"].map(|extension| arguments.out.join(format!("{}.{extension}", spec.stem())));
    let kept_date = arguments.check.then(|| Stored::read(&results).ok()?.date()).flatten();
    let analysis = match kept_date {
        Some(date) => Analysis::on(spec, date)?,
        None => spec.analyze()?,
    };
    let has_mesh = analysis.results().part.as_ref().is_some_and(|part| part.mesh.is_some());
    let outputs: Vec<PathBuf> = [results, report].into_iter().chain(has_mesh.then_some(risk_map)).collect();
    let mut summary = summary::of(path, analysis.results(), analysis.style());
    let name = (all.len() > 1).then(|| printable(&path.display().to_string()));
    let mut warnings = terminal::warnings(analysis.results(), name.as_deref());
    let mut stale = None;
    if arguments.check {
        match currency(&analysis, &outputs)? {
            Currency::Current(notes) => {
                summary += "  The kept report is up to date.\n";
                summary.extend(notes.lines().map(|note| format!("  {note}\n")));
            }
            Currency::Stale(reason) => {
                summary += &format!("\n{} {reason}", terminal::bad("STALE"));
                stale = Some(reason);
            }
        }
    } else {
        refuse_to_overwrite_inputs(&analysis, &outputs)?;
        let results = analysis.results_json().into_bytes();
        let report = analysis.render_carrying(&results)?;
        let of_the_template = report.warnings.iter().map(|warning| format!("template: {warning}"));
        for warning in of_the_template.chain(another_document(&analysis, &outputs[1])) {
            warnings += &terminal::warning(name.as_deref(), &(printable(&warning) + "\n"));
        }
        let contents = [results, report.pdf].into_iter().chain(analysis.risk_map());
        files::write_all(&outputs.iter().cloned().zip(contents).collect::<Vec<_>>())?;
        summary += &format!(
            "  Wrote {}\n",
            printable(&outputs.iter().map(|path| path.display().to_string()).collect::<Vec<_>>().join(", "))
        );
    }
    let status = if stale.is_some() { Status::NotMet } else { Status::of(analysis.results(), arguments.strict) };
    Ok(Done {
        status,
        verdict: analysis.verdict(),
        has_conditions: !analysis.results().conditions.is_empty(),
        is_comparison: analysis.results().comparison.is_some(),
        sentences: summary::sentences(analysis.results(), analysis.style()),
        figures: summary::key_figures(analysis.results(), analysis.style()),
        findings: analysis.results().findings.clone(),
        stale,
        summary,
        warnings,
    })
}

/// A warning, if the report at `path` has another number or title than the one that is about to replace it.
fn another_document(analysis: &Analysis, path: &Path) -> Option<String> {
    let (results, attachments) = split_report(&read_file(path, limits::REPORT_BYTES).ok()?).ok()?;
    let record =
        Stored::parse(results.bytes.as_ref()?).ok()?.inputs().into_iter().find(|record| record.role == Role::Spec)?;
    let attached = attachments.iter().find(|attachment| Some(&attachment.name) == record.attachment.as_ref())?;
    let kept = Spec::parse(Inputs::memory(Default::default()), &record.path, attached.bytes.as_ref()?)
        .ok()?
        .content
        .document
        .block;
    let own = &analysis.assessment.files.spec.content.document.block;
    let names: Vec<String> =
        [&kept.number, &kept.title].into_iter().flatten().map(|name| format!("“{name}”")).collect();
    let differs = |kept: &Option<String>, own: &Option<String>| kept.is_some() && kept != own;
    (differs(&kept.number, &own.number) || differs(&kept.title, &own.title)).then(|| {
        format!(
            "`{}` held another document, {}, and is replaced; rename the spec, or use `--out`, to keep both",
            path.display(),
            names.join(", ")
        )
    })
}

fn refuse_to_overwrite_inputs(analysis: &Analysis, outputs: &[PathBuf]) -> Result<()> {
    let inputs: Vec<PathBuf> = analysis
        .results()
        .inputs
        .iter()
        .filter_map(|record| analysis.assessment.files.spec.inputs.on_disk(&record.path)?.canonicalize().ok())
        .collect();
    match outputs.iter().find(|output| output.canonicalize().is_ok_and(|output| inputs.contains(&output))) {
        Some(output) => Err(Error::new(
            format!("the output `{}` would overwrite one of its own inputs", output.display()),
            "choose another folder with `--out`",
        )),
        None => Ok(()),
    }
}

/// One spec to a thread at a time, so that memory is bounded by the number of threads.
fn process_all(specs: &[PathBuf], arguments: &ReportArguments) -> Vec<Outcome> {
    super::heap::make_room();
    let next = AtomicUsize::new(0);
    let slots = specs.iter().map(|_| OnceLock::new()).collect::<Vec<_>>();
    let bar = progress::bar("specs", specs.len());
    let work = || {
        while let Some((spec, slot)) =
            Some(next.fetch_add(1, Ordering::Relaxed)).and_then(|index| specs.get(index).zip(slots.get(index)))
        {
            slot.get_or_init(|| guarded(|| process(spec, specs, arguments)));
            bar.step();
        }
    };
    std::thread::scope(|scope| {
        // If no thread can be had, this one does the work alone.
        if !arguments.check {
            _ = std::thread::Builder::new().spawn_scoped(scope, report::warm_up);
        }
        for _ in 1..rayon::current_num_threads().min(specs.len()) {
            _ = std::thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, work);
        }
        work();
    });
    specs
        .iter()
        .zip(slots)
        .filter_map(|(spec, slot)| Some(Outcome { spec: spec.clone(), result: slot.into_inner()? }))
        .collect()
}

pub fn run(arguments: &ReportArguments) -> Result<Status> {
    let outcomes = process_all(&expand(&arguments.specs), arguments);
    for (index, outcome) in outcomes.iter().enumerate() {
        match &outcome.result {
            Ok(done) => {
                print(&format!("{}{}", if index > 0 { "\n" } else { "" }, done.summary))?;
                complain(&done.warnings);
            }
            Err(error) => terminal::show_error(error),
        }
    }
    if outcomes.len() > 1 {
        print(&format!("\n{}", markdown::overview(&outcomes, |name| name.to_owned())))?;
    }
    for (path, write) in
        [(&arguments.junit, junit::document as fn(&[Outcome]) -> String), (&arguments.markdown, markdown::document)]
    {
        path.iter().try_for_each(|path| files::write_summary(path, write(&outcomes)))?;
    }
    Ok(outcomes.iter().map(Outcome::status).max().unwrap_or(Status::Met))
}
