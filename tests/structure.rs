//! The rules of `docs/architecture.md` about which file may import which.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

/// Such as `["report", "view", "part"]`; empty for the library's root.
type Module = Vec<String>;

/// Each module's text, without its comments, its tests, and what a module inside it takes from it.
fn read_modules(folder: &Path, module: &Module, found: &mut BTreeMap<Module, String>) {
    let own = match module.last() {
        None => folder.join("lib.rs"),
        Some(_) if folder.is_dir() => folder.join("mod.rs"),
        Some(_) => folder.with_extension("rs"),
    };
    let whole = std::fs::read_to_string(own).unwrap();
    let mut lines = whole.lines();
    let mut text = String::new();
    while let Some(line) = lines.next() {
        let declared = line.trim_start_matches("pub ").strip_prefix("mod ").and_then(|rest| rest.strip_suffix(';'));
        if line == "#[cfg(test)]" {
            // A module of tests comes last.
            if lines.next().is_some_and(|next| next.starts_with("mod ") && next.ends_with('{')) {
                break;
            }
        } else if let Some(child) = declared {
            read_modules(&folder.join(child), &[module.clone(), vec![child.to_owned()]].concat(), found);
        } else if !line.trim_start().starts_with("//") && !line.starts_with("    use super::") {
            text += line;
            text += "\n";
        }
    }
    found.insert(module.clone(), text);
}

/// Every path in the text, with `a::{b, c}` as `a::b` and `a::c`.
fn paths(text: &str) -> Vec<Module> {
    let marked = text.replace("::{", " OPEN ").replace("::", " THEN ").replace('}', " CLOSE ");
    let mut words = marked.split(|c: char| !c.is_alphanumeric() && c != '_').filter(|word| !word.is_empty()).peekable();
    let mut groups: Vec<Module> = Vec::new();
    let mut path = Module::new();
    let mut all = Vec::new();
    while let Some(word) = words.next() {
        if word == "CLOSE" {
            groups.pop();
            path = groups.last().cloned().unwrap_or_default();
            continue;
        }
        path.push(word.to_owned());
        match words.next_if(|next| ["OPEN", "THEN"].contains(next)) {
            Some("OPEN") => groups.push(path.clone()),
            Some(_) => {}
            None => all.push(std::mem::replace(&mut path, groups.last().cloned().unwrap_or_default())),
        }
    }
    all.into_iter().filter(|path| path.len() > 1).collect()
}

/// The modules that each one names.
fn imports() -> BTreeMap<Module, BTreeSet<Module>> {
    let mut modules = BTreeMap::new();
    read_modules(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"), &Module::new(), &mut modules);
    let resolve = |from: &Module, path: Module| {
        let mut at = from.clone();
        for step in path {
            match step.as_str() {
                "crate" => at.clear(),
                "super" => _ = at.pop(),
                _ if modules.contains_key(&[at.clone(), vec![step.clone()]].concat()) => at.push(step),
                _ => break,
            }
        }
        Some(at).filter(|at| at != from)
    };
    let named_in =
        |module: &Module, text: &str| paths(text).into_iter().filter_map(|path| resolve(module, path)).collect();
    modules.iter().map(|(module, text)| (module.clone(), named_in(module, text))).collect()
}

#[test]
fn no_files_import_each_other_even_by_way_of_others() {
    let mut left = imports();
    assert!(left.len() > 100 && left.values().map(BTreeSet::len).sum::<usize>() > 500);
    // Take away whatever imports nothing that is left, or is imported by nothing that is. Only circles remain.
    loop {
        let before = left.clone();
        left.retain(|module, named| {
            named.iter().any(|other| before.contains_key(other)) && before.values().any(|named| named.contains(module))
        });
        if left.len() == before.len() {
            break;
        }
    }
    assert!(left.is_empty(), "{:?}", left.keys().map(|module| module.join("::")).collect::<Vec<_>>());
}

#[test]
fn the_report_cannot_compute_and_the_mathematics_cannot_speak() {
    let words = ["message", "language", "results", "report", "spec", "inputs", "analysis"];
    let rules: [(&str, &[&str]); 6] = [
        ("report", &["reliability", "statistics", "analysis", "stress", "mesh", "data"]),
        ("analysis", &["report"]),
        ("reliability", &words),
        ("statistics", &words),
        ("stress", &words),
        ("geometry", &words),
    ];
    for (module, named) in imports() {
        for (_, barred) in rules.iter().filter(|(folder, _)| module.first().is_some_and(|first| first == folder)) {
            let wrong = named.iter().find(|other| other.first().is_some_and(|first| barred.contains(&first.as_str())));
            assert_eq!(wrong, None, "imported by {module:?}");
        }
    }
}
