//! `READER=table cargo fuzz run --fuzz-dir .fuzz --sanitizer none readers CORPUS`, for `table`, `quantity`, `spec` or `mesh`.
#![no_main]
#![allow(dead_code)]

#[path = "../src"]
mod source {
    pub mod analysis;
    pub mod data;
    pub mod encoding;
    pub mod error;
    pub mod inputs;
    pub mod limits;
    pub mod mesh;
    pub mod numeric;
    pub mod progress;
    pub mod reliability;
    pub mod spec;
    pub mod statistics;
    pub mod stress;
    pub mod text;
    pub mod units;
}

use std::sync::{Arc, LazyLock};

use source::*;

static READER: LazyLock<String> = LazyLock::new(|| {
    // The readers catch their libraries' panics; only one that escapes is a find.
    std::panic::set_hook(Box::new(|panic| eprintln!("{panic}")));
    std::env::var("READER").expect("READER names what to fuzz")
});

const TABLE: &str = "material: {tests: [{geometry: {type: tension, length: 9 mm, diameter: 2 mm}, data: {file: f, KEYS}}]}";
const TABLE_KEYS: [&str; 4] = ["", "unit: MPa", "column: 2, sheet: Results", "unit: N, layout: list"];
const MESH: &str = "material: {weibull: {modulus: 10, characteristic_strength: 500 MPa, geometry: {type: effective_size, volume: 1 mm^3, area: 1 mm^2}}}
part: {geometry: {file: f, units: {length: mm, stress: MPa}, type: KEYS}}";
const MESH_KEYS: [&str; 4] = ["finite_element", "finite_element, step: 1", "finite_element, axis: y", "stress_table"];

fn parse(text: &[u8], file: &[u8]) -> error::Result<spec::Spec> {
    spec::Spec::parse(inputs::Inputs::memory([("f".to_owned(), Arc::new(file.to_vec()))].into()), "spec.yaml", text)
}

fn read(bytes: &[u8]) -> error::Result<()> {
    let assess = |spec| analysis::Assessment::new(spec, Default::default()).map(|assessment| drop(assessment.results.to_json()));
    match READER.as_str() {
        "quantity" => _ = [units::Dimension::Stress, units::Dimension::Toughness].map(|dimension| units::parse(&String::from_utf8_lossy(bytes), dimension)),
        "spec" => assess(parse(bytes, b"strength_MPa,origin\n55,a\n61,b\n62,a\n66,b\n70,a\n71,b\n75,\n")?)?,
        "mesh" => _ = MESH_KEYS.map(|keys| parse(MESH.replace("KEYS", keys).as_bytes(), bytes).and_then(assess)),
        _ => _ = TABLE_KEYS.map(|keys| parse(TABLE.replace("KEYS", keys).as_bytes(), bytes).and_then(|spec| analysis::series::Series::read(&spec, &spec.content.material.tests[0]).map(drop))),
    }
    Ok(())
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    LazyLock::force(&READER);
    if std::panic::catch_unwind(|| read(bytes).map_err(|error| error.to_string())).is_err() {
        std::process::abort();
    }
});
