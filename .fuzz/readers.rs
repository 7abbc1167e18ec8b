//! `READER=table cargo fuzz run --fuzz-dir .fuzz --sanitizer none readers CORPUS`, for `table`, `quantity`, `spec` or `mesh`.
#![no_main]

use std::sync::LazyLock;

use weaklink::Spec;

static READER: LazyLock<String> = LazyLock::new(|| {
    // The readers catch their libraries' panics; only one that escapes is a find.
    std::panic::set_hook(Box::new(|panic| eprintln!("{panic}")));
    std::env::var("READER").expect("READER names what to fuzz")
});

const BAR: &str = "{type: tension, length: 9 mm, diameter: 2 mm}";
const TABLE_KEYS: [&str; 6] = [
    "file: f",
    "file: f, unit: MPa",
    "file: f, column: 2, sheet: Results",
    "file: f, unit: N, layout: list",
    "file: f, column: 1, broke: 2, ignore: 3",
    "curves: f",
];
const MESH: &str = "material: {weibull: {modulus: 10, characteristic_strength: 500 MPa, geometry: {type: effective_size, volume: 1 mm^3, area: 1 mm^2}}}
part: {geometry: {file: f, units: {length: mm, stress: MPa}, type: KEYS}}";
const MESH_KEYS: [&str; 4] = ["finite_element", "finite_element, step: 1", "finite_element, axis: y", "stress_table"];
const ORIGINS: &[u8] = b"strength_MPa,origin\n55,a\n61,b\n62,a\n66,b\n70,a\n71,b\n75,\n";

/// A refusal is a fine outcome, and a fault is a find.
fn analyze(spec: &str, file: &[u8]) {
    match Spec::from_text(spec, [("f", file)]).and_then(Spec::analyze) {
        Ok(analysis) => drop(analysis.results_json()),
        Err(error) => assert!(!error.to_string().is_empty() && !error.is_fault(), "{error}"),
    }
}

fn read(bytes: &[u8]) {
    let text = String::from_utf8_lossy(bytes);
    match READER.as_str() {
        "quantity" => analyze(&format!("material: {{threshold: {text:?}, fracture_toughness: {text:?}}}"), b""),
        "spec" => analyze(&text, ORIGINS),
        "mesh" => MESH_KEYS.iter().for_each(|keys| analyze(&MESH.replace("KEYS", keys), bytes)),
        _ => {
            // The last series has no file, which stops the analysis once the others are read.
            let series = TABLE_KEYS.iter().chain(&["file: none"]).map(|keys| format!("{{geometry: {BAR}, data: {{{keys}}}}}"));
            analyze(&format!("material: {{tests: [{}]}}", series.collect::<Vec<_>>().join(", ")), bytes);
        }
    }
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    LazyLock::force(&READER);
    if std::panic::catch_unwind(|| read(bytes)).is_err() {
        std::process::abort();
    }
});
