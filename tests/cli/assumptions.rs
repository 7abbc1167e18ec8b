//! What a verdict leans on: the alternatives, and the findings that name an assumption.

use serde_json::Value;

use crate::{Folder, ROD, assert_close, number, raises};

const DATASHEET: &str = "weibull: {modulus: 10, characteristic_strength: 300 MPa, geometry: {type: effective_size, volume: 1 mm^3, area: 1 mm^2}}";

fn results(spec: &str) -> Value {
    Folder::new().analyze(spec).json()
}

fn part(material: &str, part: &str, rest: &str) -> Value {
    results(&format!(
        "material: {{{DATASHEET}, {material}}}\npart: {{{part}}}\nrequirement: {{failure_probability: 1e-6}}\n{rest}"
    ))
}

#[test]
fn pressure_in_the_cracks_adds_to_both_stresses_in_the_bore() {
    let tube =
        "geometry: {type: pressurised_tube, diameter: 20 mm, bore: 10 mm, length: 100 mm, ends: open}, load: 15 MPa";
    let results = part("flaws: surface", tube, "");
    // Lamé gives a hoop stress of 25 MPa in the bore and 10 outside.
    let risk = |area: f64, stress: f64| area * std::f64::consts::PI * (stress / 300.0f64).powi(10);
    let wanted = risk(1000.0, 25.0 + 15.0) + risk(1000.0, 15.0) + risk(2000.0, 10.0);
    assert_close(number(&results, "/part/alternatives/crack_face_pressure/failure_probability/estimate"), wanted, 1e-4);
    assert!(results["verdict"] == "pass" && raises(&results, "assumption_matters"));
    assert_eq!(part("flaws: volume", tube, "")["part"]["alternatives"]["crack_face_pressure"], Value::Null);
}

/// The Pyrex rods, with every `period`th labelled `rare` and the rest `usual`.
fn labelled(flaws: &str, usual: &str, rare: &str, period: usize) -> Value {
    let folder = Folder::new();
    let label = |(index, row): (usize, &str)| format!("{row},{}\n", if index % period == 0 { rare } else { usual });
    let rows: String = folder.text("rods.csv").lines().skip(1).enumerate().map(label).collect();
    folder.write("rods.csv", format!("strength_MPa,origin\n{rows}")).analyze(&ROD.replace("surface", flaws)).json()
}

#[test]
fn fractures_whose_labels_name_the_other_kind_are_taken_as_that_kind() {
    let other = |results: Value| {
        results.pointer("/part/alternatives/other_flaws/allowable_stress/bound").and_then(Value::as_f64)
    };
    let stated = |flaws: &str| number(&labelled(flaws, "scratch", "Inclusão", 3), "/part/allowable_stress/bound");
    let apart = stated("{scratch: surface, inclusão: volume}");
    assert_close(other(labelled("surface", "scratch", "Inclusão", 3)).unwrap(), apart, 1e-3);
    assert_close(
        other(labelled("{scratch: surface, inclusão: surface}", "scratch", "Inclusão", 3)).unwrap(),
        apart,
        1e-3,
    );
    // Two are too few to fit apart.
    assert_close(other(labelled("surface", "scratch", "pore", 15)).unwrap(), stated("volume"), 1e-9);
    assert_eq!(other(labelled("surface", "scratch", "surface pore", 3)), None);
}

#[test]
fn an_alternative_that_cannot_be_computed_is_named() {
    let results = labelled("surface", "scratch", "chipped edge", 3);
    assert!(
        results["part"]["alternatives"]["other_flaws"]["unavailable"].as_str().unwrap().contains("edges"),
        "{results}"
    );
    assert!(raises(&results, "assumption_matters"));
}

#[test]
fn an_alternative_that_passes_is_shown_and_raises_nothing() {
    let results = results(&ROD.replace("  tests:", "  threshold: 10 MPa\n  tests:"));
    assert_close(number(&results, "/part/alternatives/no_threshold/allowable_stress/bound"), 18.73, 1e-3);
    assert_eq!(results["findings"], serde_json::json!([]));
}

#[test]
fn large_deflection_is_raised_from_a_quarter_of_the_thickness() {
    // Timoshenko's plate: w = p a⁴ (5 + ν) · 12 (1 − ν²) / (64 (1 + ν) E t³), which is 0.5 mm at this pressure.
    let limit = 0.5 * 64.0 * 1.2 * 70_000.0 * 8.0 / (50f64.powi(4) * 5.2 * 12.0 * 0.96);
    let window = |pressure: f64, rest: &str| {
        let geometry = "geometry: {type: pressure_window, diameter: 100 mm, thickness: 2 mm, support: simple}";
        let material = "flaws: surface, poisson_ratio: 0.2, youngs_modulus: 70 GPa";
        raises(&part(material, &format!("{geometry}, load: {pressure} MPa"), rest), "formula_range")
    };
    assert!(!window(0.99 * limit, "") && window(1.01 * limit, ""));
    assert!(window(0.5 * limit, &format!("proof_test: {{load: {} MPa}}", 1.01 * limit)));
}

#[test]
fn a_rate_in_a_unit_of_pressure_is_queried_only_where_the_load_may_be_one() {
    let is_queried = |geometry: &str, proof: &str| {
        let material = "flaws: surface, poisson_ratio: 0.2, crack_growth: {exponent: 20, b: 5 MPa^2*s}";
        let results = part(
            material,
            &format!("geometry: {{type: {geometry}}}, stress: 10 MPa"),
            &format!("proof_test: {{{proof}}}"),
        );
        raises(&results, "doubtful_data")
    };
    let (window, rod) = (
        "pressure_window, diameter: 100 mm, thickness: 8 mm, support: simple",
        "tension, length: 9 mm, diameter: 2 mm",
    );
    assert!(is_queried(window, "load: 5 bar, unloading_rate: 200 kPa s^-1"));
    assert!(is_queried(window, "load: 70 psi, loading_rate: 10 psi/min, unloading_time: 1 s"));
    assert!(!is_queried(window, "stress: 4000 psi, unloading_rate: 9000 psi/s"));
    assert!(!is_queried(window, "load: 5 bar, unloading_rate: 50 N/mm²/s"));
    assert!(!is_queried(rod, "stress: 30 MPa, unloading_rate: 3 bar/s"));
}

#[test]
fn a_time_stands_for_the_rate_that_it_gives() {
    let after = |pace: &str| {
        let material = "flaws: volume, crack_growth: {exponent: 20, b: 5 MPa^2*s}";
        let results = part(
            material,
            "geometry: {type: effective_size, volume: 9 mm^3}, stress: 45 MPa",
            &format!("proof_test: {{stress: 60 MPa, {pace}}}"),
        );
        ["failure_probability_after", "survival_probability"]
            .map(|key| number(&results, &format!("/proof_test/{key}/estimate")))
    };
    assert_eq!(
        after("loading_time: 20 s, unloading_time: 2 s"),
        after("loading_rate: 3 MPa/s, unloading_rate: 30 MPa/s")
    );
    let both = format!("{ROD}proof_test: {{stress: 30 MPa, unloading_time: 2 s, unloading_rate: 3 MPa/s}}");
    Folder::new().analyze(&both).ends_with(2).says("both `unloading_rate` and `unloading_time`");
}
