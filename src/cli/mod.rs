//! The command line: arguments in; files, text and an exit status out.

mod arguments;
mod batch;
mod files;
mod fit;
mod junit;
mod markdown;
mod terminal;

use std::io::IsTerminal;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::Path;
use std::process::ExitCode;

use clap::{CommandFactory, Parser};

use crate::audit::diff::Difference;
use crate::audit::stored::Stored;
use crate::audit::verify::{Verification, verify};
use crate::error::{Error, Result};
use crate::report::templates;
use crate::spec::schema::schema;
use crate::text::printable;
use crate::{Analysis, Spec, Verdict, progress};
use arguments::{Arguments, Command};
use terminal::{complain, print};

/// In order of severity.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Status {
    Met = 0,
    NotMet = 1,
    BadInput = 2,
    Fault = 3,
}

impl Status {
    fn of_error(error: &Error) -> Self {
        if error.is_fault() { Self::Fault } else { Self::BadInput }
    }

    fn of(analysis: &Analysis, is_strict: bool) -> Self {
        let has_open_finding = analysis.findings().iter().any(|finding| finding.waiver.is_none());
        if analysis.verdict() == Some(Verdict::Fail) || (is_strict && has_open_finding) {
            Self::NotMet
        } else {
            Self::Met
        }
    }
}

/// Runs the `weaklink` command with this process's arguments.
pub fn run_command_line() -> ExitCode {
    let arguments = Arguments::parse();
    // A panic is reported by whoever catches it.
    std::panic::set_hook(Box::new(|panic| {
        if std::env::var_os("WEAKLINK_DEBUG").is_some() {
            complain(&format!("{panic}\n"));
        }
    }));
    if std::io::stderr().is_terminal() {
        progress::enable();
    }
    let status = guarded(|| run(arguments.command)).unwrap_or_else(|error| {
        terminal::show_error(&error);
        Status::of_error(&error)
    });
    ExitCode::from(status as u8)
}

/// Turns a panic into an error, so that it is never taken for a verdict and never stops other specs.
fn guarded<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|panic| {
        let cause = panic
            .downcast_ref::<String>()
            .map(String::as_str)
            .or(panic.downcast_ref::<&str>().copied())
            .unwrap_or_default();
        Err(Error::fault(cause))
    })
}

fn run(command: Command) -> Result<Status> {
    match command {
        Command::Report(arguments) => return batch::run(&arguments),
        Command::Analyze { spec, json, strict } => {
            let analysis = Spec::load(&spec)?.analyze()?;
            print(&if json { analysis.results_json() } else { terminal::summary(&spec, &analysis) })?;
            complain(&terminal::warnings(&analysis));
            return Ok(Status::of(&analysis, strict));
        }
        Command::Fit(arguments) => fit::run(&arguments)?,
        Command::Verify { report, mesh } => {
            let name = printable(&report.display().to_string());
            let (status, outcome, details) = match verify(&report, &mesh)? {
                Verification::Agrees(details) => (Status::Met, terminal::good("VERIFIED"), details),
                Verification::Tampered(details) => (Status::NotMet, terminal::bad("TAMPERED"), details),
                Verification::ComputesOtherwise(details) => {
                    (Status::NotMet, terminal::bad("INTACT, BUT DIFFERS"), details)
                }
                Verification::OtherMesh(details) => (Status::NotMet, terminal::bad("WRONG MESH"), details),
            };
            return print(&format!("{outcome} {name}\n{details}")).map(|()| status);
        }
        Command::Diff { old, new } => {
            let stored = Error::gather([Stored::read(&old), Stored::read(&new)])?;
            let difference = Difference::between(&stored[0], &stored[1]);
            if !difference.is_empty() {
                return print(&difference.to_string()).map(|()| Status::NotMet);
            }
            print(&format!("No input changed and no figure moved.\n{}", difference.notes()))?;
        }
        Command::Init { dir } => {
            let starter = [
                ("spec.yaml", include_str!("starter.yaml")),
                ("strengths.csv", include_str!("../../specs/data/pyrex-rods.csv")),
                ("weaklink.schema.json", &schema_text()),
            ];
            create(&dir, &starter)?;
            print(&format!("Next: weaklink report {}\n", printable(&dir.join("spec.yaml").display().to_string())))?;
        }
        Command::Templates { dir } => create(&dir, &templates::BUILT_IN)?,
        Command::Schema => print(&schema_text())?,
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "weaklink", &mut script);
            print(&String::from_utf8_lossy(&script))?;
        }
    }
    Ok(Status::Met)
}

fn schema_text() -> String {
    format!("{:#}\n", schema())
}

/// Writes new files, and none if any of them exists.
fn create(folder: &Path, files: &[(&str, &str)]) -> Result<()> {
    let files: Vec<_> = files.iter().map(|(name, text)| (folder.join(name), text.as_bytes().to_vec())).collect();
    if let Some((path, _)) = files.iter().find(|(path, _)| path.symlink_metadata().is_ok()) {
        return Err(Error::new(
            format!("`{}` exists already", path.display()),
            "choose another folder; nothing has been written",
        ));
    }
    files::write_all(&files)?;
    print(
        &files
            .iter()
            .map(|(path, _)| format!("Wrote {}\n", printable(&path.display().to_string())))
            .collect::<String>(),
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_is_a_fault_and_bad_input_is_not() {
        let panicked = guarded::<()>(|| panic!("out of range")).unwrap_err();
        assert!(panicked.to_string().contains("internal fault: out of range"));
        assert_eq!(Status::of_error(&panicked) as u8, 3);
        assert_eq!(Status::of_error(&Error::new("no unit", "add one")) as u8, 2);
    }
}
