//! The specs that `weaklink init` starts from, with their data.

// FILES: each example and each of its data files, by its path under `specs`.
include!(concat!(env!("OUT_DIR"), "/examples.rs"));

const EXTENSION: &str = ".yaml";

pub fn names() -> Vec<&'static str> {
    FILES.iter().filter_map(|(path, _)| path.strip_suffix(EXTENSION)).collect()
}

/// An example as `spec.yaml`, and the files that it names; with no name, the commented starter.
pub fn files(name: Option<&str>) -> Vec<(&'static str, &'static str)> {
    let Some(&(_, spec)) = FILES.iter().find(|(path, _)| name.is_some() && path.strip_suffix(EXTENSION) == name) else {
        return vec![
            ("spec.yaml", include_str!("starter.yaml")),
            ("strengths.csv", include_str!("../../specs/data/pyrex-rods.csv")),
        ];
    };
    let is_wanted = |path: &str| path == "data/README.md" || spec.contains(&path.replace(".inp", ".frd"));
    [("spec.yaml", spec)]
        .into_iter()
        .chain(FILES.into_iter().filter(|(path, _)| path.starts_with("data/") && is_wanted(path)))
        .collect()
}
