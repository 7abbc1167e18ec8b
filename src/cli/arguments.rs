//! The command line as it is typed.

use std::path::PathBuf;

use clap::{Args, Parser, Subcommand};

/// Will this ceramic or glass part break? From one YAML spec to a report that can be signed.
#[derive(Debug, Parser)]
#[command(
    name = "weaklink",
    version,
    max_term_width = 100,
    after_help = "\
Examples:
  weaklink init my-part                  Start from a spec that runs as it is
  weaklink report my-part/spec.yaml      Write out/spec.pdf and out/spec.json
  weaklink report specs --check          In CI: fail if a kept report is stale
  weaklink fit strengths.csv --unit MPa  Take a quick look at some data

Exit status:
  0  the requirement is met, or there is none
  1  it is not met, a difference was found, or --strict met an open finding
  2  bad input or usage
  3  a fault in the program; no verdict is given"
)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Debug, Subcommand)]
pub enum Command {
    /// Write each spec's report and results, and print its verdict
    #[command(after_help = "\
Examples:
  weaklink report part.yaml
  weaklink report specs --out reports --strict
  weaklink report specs --check --junit junit.xml --markdown summary.md")]
    Report(ReportArguments),

    /// Run the same analysis with no PDF
    #[command(
        visible_alias = "analyse",
        after_help = "Examples:\n  weaklink analyze part.yaml\n  weaklink analyze part.yaml --json > results.json"
    )]
    Analyze {
        spec: PathBuf,
        /// Print the results as JSON
        #[arg(long)]
        json: bool,
        /// Exit with 1 if any finding has no waiver
        #[arg(long)]
        strict: bool,
    },

    /// Take a quick look at one data file, with no spec
    #[command(
        after_help = "Examples:\n  weaklink fit strengths.csv --unit MPa\n  weaklink fit tests.xlsx --sheet Results --column \"Stress at break\" --json"
    )]
    Fit(FitArguments),

    /// Recompute a report from the files attached to it
    #[command(
        after_help = "Examples:\n  weaklink verify out/part.pdf\n  weaklink verify out/rotor.pdf --mesh results/rotor.frd"
    )]
    Verify {
        report: PathBuf,
        /// A mesh that was too large to attach, or a folder of such files
        #[arg(long, value_name = "FILE")]
        mesh: Vec<PathBuf>,
    },

    /// Show what moved between two results files or reports
    #[command(after_help = "Example:\n  weaklink diff issued/part.pdf out/part.json")]
    Diff { old: PathBuf, new: PathBuf },

    /// Write a commented spec, with data, that runs as it is
    #[command(after_help = "Example:\n  weaklink init my-part && weaklink report my-part")]
    Init {
        #[arg(default_value = ".")]
        dir: PathBuf,
    },

    /// Copy the built-in Typst templates, to make a house style of them
    #[command(after_help = "Example:\n  weaklink templates house    Then set `document.template: house`")]
    Templates {
        #[arg(default_value = "templates")]
        dir: PathBuf,
    },

    /// Print the spec's JSON Schema, for editors
    #[command(after_help = "Example:\n  weaklink schema > weaklink.schema.json")]
    Schema,

    /// Print shell completions
    #[command(
        after_help = "Example:\n  weaklink completions bash > ~/.local/share/bash-completion/completions/weaklink"
    )]
    Completions { shell: clap_complete::Shell },
}

#[derive(Debug, Args)]
pub struct ReportArguments {
    /// Specs, or folders of them
    #[arg(required = true, value_name = "SPEC")]
    pub specs: Vec<PathBuf>,
    /// The folder of the reports
    #[arg(long, short, default_value = "out", value_name = "DIR")]
    pub out: PathBuf,
    /// Write no report; fail if one is missing or stale, and say what changed
    #[arg(long)]
    pub check: bool,
    /// Exit with 1 if any finding has no waiver
    #[arg(long)]
    pub strict: bool,
    /// Write the outcomes as JUnit XML
    #[arg(long, value_name = "FILE")]
    pub junit: Option<PathBuf>,
    /// Write the outcomes as Markdown
    #[arg(long, value_name = "FILE")]
    pub markdown: Option<PathBuf>,
}

#[derive(Debug, Args)]
pub struct FitArguments {
    /// A text table or a workbook
    pub data: PathBuf,
    /// The unit of the strengths, if the file gives none
    #[arg(long)]
    pub unit: Option<String>,
    /// The column of strengths: its heading, or its number from 1
    #[arg(long)]
    pub column: Option<String>,
    /// The sheet of a workbook
    #[arg(long)]
    pub sheet: Option<String>,
    /// comma, semicolon, tab, pipe, space or none
    #[arg(long)]
    pub separator: Option<String>,
    /// point or comma
    #[arg(long)]
    pub decimal: Option<String>,
    /// Such as windows-1252
    #[arg(long)]
    pub encoding: Option<String>,
    /// The row of the headings; 0 for none
    #[arg(long, value_name = "ROW")]
    pub header_row: Option<usize>,
    /// The row of the last specimen
    #[arg(long, value_name = "ROW")]
    pub last_row: Option<usize>,
    /// table, or list to read every number as a specimen
    #[arg(long)]
    pub layout: Option<String>,
    /// Print the results as JSON
    #[arg(long)]
    pub json: bool,
}
