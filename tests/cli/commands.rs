//! The commands that make no PDF.

use serde_json::Value;

use crate::{Folder, ROD, assert_close, in_project, number};

#[test]
fn analyze_prints_the_verdict_without_colour_and_findings_on_standard_error() {
    let folder = Folder::new();
    let run = folder.write("spec.yaml", ROD.replace("  flaws: surface\n", "")).run("analyze spec.yaml").ends_with(0);
    assert!(
        run.out.starts_with(
            "PASS ON CONDITIONS spec.yaml\n  Condition: The open finding is resolved.\n  Allowable stress"
        ) && !run.out.contains('\u{1b}')
            && run.errors.starts_with("warning: flaws_assumed")
    );
    folder
        .write("spec.yaml", ROD.replace("15 MPa", "23 MPa"))
        .run("analyze spec.yaml")
        .ends_with(1)
        .says("FAIL")
        .says("18.73 MPa");
}

#[test]
fn strict_fails_only_on_a_finding_with_no_waiver() {
    let (folder, open) = (Folder::new(), ROD.replace("  flaws: surface\n", ""));
    folder.write("spec.yaml", &open).run("analyze spec.yaml --strict").ends_with(1);
    let results = folder
        .write("spec.yaml", open + "waivers: {flaws_assumed: Both were computed.}")
        .run("analyze spec.yaml --strict --json")
        .ends_with(0)
        .json();
    assert_eq!(results["findings"][0]["waiver"], "Both were computed.");
}

#[test]
fn fit_looks_at_one_file_and_asks_for_options_by_their_names() {
    let folder = Folder::new();
    assert!(!folder.run("fit rods.csv").ends_with(0).says("14.44").out.contains("kies"));
    folder.run("fit rods.csv --all").says("kies");
    folder.run_with(&[], &["fit", "rods.csv", "--exclude", "row 2=chipped"]).says("29, of which").says("chipped");
    folder
        .write("bare.csv", folder.text("rods.csv").replace("_MPa", ""))
        .run("fit bare.csv")
        .ends_with(2)
        .says("--unit");
    assert_close(
        number(&folder.run("fit bare.csv --unit ksi --column Strength --json").json(), "/tests/bare/mean"),
        69.38 * 6.894757,
        1e-3,
    );
    folder.run("fit absent.csv").ends_with(2).says("absent.csv");
}

#[test]
fn init_writes_a_spec_that_runs_and_never_overwrites() {
    let folder = Folder::new();
    folder.run("init new").ends_with(0);
    folder.run("analyze new/spec.yaml --strict").ends_with(0);
    folder.write("new/spec.yaml", "mine").run("init new").ends_with(2).says("exists");
    assert_eq!(folder.text("new/spec.yaml"), "mine");
    folder.run("init tube --example quenched-tube").ends_with(0);
    folder.run("analyze tube/spec.yaml").ends_with(0);
    folder.run("init other --example tube").ends_with(2).says("quenched-tube");
}

/// Every property's name, after checking that it has a description.
fn properties(schema: &Value, names: &mut Vec<String>) {
    for (key, value) in schema.as_object().into_iter().flatten().filter(|(key, _)| *key != "if") {
        for (name, property) in
            value.as_object().into_iter().flatten().filter(|_| key == "properties" && schema.get("required").is_some())
        {
            assert!(property["description"].is_string(), "{name}");
            names.push(name.clone());
        }
        std::iter::once(value).chain(value.as_array().into_iter().flatten()).for_each(|inner| properties(inner, names));
    }
}

#[test]
fn every_key_of_the_schema_is_described_and_is_in_the_manual() {
    let mut names = Vec::new();
    properties(&Folder::new().run("schema").ends_with(0).json(), &mut names);
    let manual = ["docs/spec.md", "docs/data-files.md", "docs/finite-elements.md"]
        .map(|page| std::fs::read_to_string(in_project(page)).unwrap())
        .concat();
    let missing: Vec<&String> = names
        .iter()
        .filter(|name| ![format!("`{name}`"), format!("{name}:")].iter().any(|form| manual.contains(form)))
        .collect();
    assert!(names.len() > 100 && missing.is_empty(), "{missing:?}");
}

#[test]
fn help_has_examples_and_completions_know_the_commands() {
    let folder = Folder::new();
    folder.run("--help").ends_with(0).says("Examples:");
    folder.run("report --help").ends_with(0).says("Examples:");
    for shell in ["bash", "zsh", "fish", "powershell"] {
        folder.run(&format!("completions {shell}")).ends_with(0).says("verify");
    }
    folder.run("reprot").ends_with(2);
}
