//! Lists the catalogues in `templates/words`, so that a new language is one file and no edit.

use std::path::Path;

fn main() -> std::io::Result<()> {
    const FOLDER: &str = "templates/words";
    println!("cargo::rerun-if-changed={FOLDER}");
    let mut codes = Vec::new();
    for entry in std::fs::read_dir(FOLDER)? {
        codes.extend(entry?.file_name().to_str().and_then(|name| name.strip_suffix(".yaml")).map(str::to_owned));
    }
    codes.sort();
    let text =
        |code: &String| format!("include_str!(concat!(env!(\"CARGO_MANIFEST_DIR\"), \"/{FOLDER}/{code}.yaml\"))");
    let (count, texts) = (codes.len(), codes.iter().map(text).collect::<Vec<_>>().join(", "));
    let source = format!("pub const CODES: [&str; {count}] = {codes:?};\nconst TEXTS: [&str; {count}] = [{texts}];\n");
    let folder = std::env::var_os("OUT_DIR").ok_or(std::io::ErrorKind::NotFound)?;
    std::fs::write(Path::new(&folder).join("languages.rs"), source)
}
