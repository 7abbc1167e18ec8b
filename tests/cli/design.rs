//! Designs against closed forms, and their remedies fed back.

use crate::{Folder, ROD, assert_close, in_project, number, raises};

fn datasheet(flaws: &str, more: &str, geometry: &str) -> String {
    let weibull = "{modulus: 10, characteristic_strength: 500 MPa, geometry: {type: effective_size, volume: 1 mm^3, area: 1 mm^2}}";
    format!(
        "material: {{flaws: {flaws}, poisson_ratio: 0.219, density: 3250 kg/m^3, weibull: {weibull}}}\nrequirement: {{failure_probability: 1e-6}}\npart: {{{more}geometry: {{{geometry}}}}}"
    )
}

#[test]
fn the_disc_and_tube_meshes_agree_with_their_closed_forms() {
    let mesh = |path: &str, keys: &str| {
        format!(
            "type: finite_element, file: '{}', units: {{length: mm, stress: MPa}}, {keys}",
            in_project(path).display()
        )
    };
    let planes = |planes: &[(&str, i32)]| {
        planes
            .iter()
            .map(|(normal, offset)| format!("{{normal: [{normal}], offset: {offset} mm}}"))
            .collect::<Vec<_>>()
            .join(", ")
    };
    let disc = ("load: 70000 rpm, ", "type: spinning_disc, diameter: 82.55 mm, bore: 12.7 mm, thickness: 3.8 mm");
    let tube = ("load: 100 MPa, ", "type: pressurised_tube, diameter: 40 mm, bore: 20 mm, length: 5 mm, ends: open");
    for ((load, shape), mesh) in [
        (disc, mesh("tests/data/fe/disc_cax8.frd", "axis: y")),
        (
            disc,
            mesh(
                "tests/data/fe/disc_cps8.frd",
                &format!("thickness: 3.8 mm, copies: 4, cut_planes: [{}]", planes(&[("1, 0, 0", 0), ("0, 1, 0", 0)])),
            ),
        ),
        (
            disc,
            mesh(
                "specs/data/disc-sector.frd",
                &format!("copies: 24, cut_planes: [{}]", planes(&[("0, 1, 0", 0), ("-0.258819, 0.965926, 0", 0)])),
            ),
        ),
        (
            tube,
            mesh(
                "tests/data/fe/tube_c3d15.frd",
                &format!(
                    "copies: 4, cut_planes: [{}]",
                    planes(&[("1, 0, 0", 0), ("0, 1, 0", 0), ("0, 0, 1", 0), ("0, 0, 1", 5)])
                ),
            ),
        ),
    ] {
        for flaws in ["volume", "surface"] {
            let [exact, meshed] = [datasheet(flaws, load, shape), datasheet(flaws, "", &mesh)]
                .map(|spec| number(&Folder::new().analyze(&spec).json(), "/part/failure_probability/estimate"));
            // At a modulus of 10 this is half a per cent in stress, which is the solver's own error.
            assert_close(meshed, exact, 0.05);
        }
    }
}

#[test]
fn a_mesh_can_be_the_specimen() {
    let file = in_project("tests/data/fe/purebend_c3d20.frd");
    let allowable = |geometry: &str| {
        let spec = ROD
            .replace("flaws: surface", "flaws: volume")
            .replace("type: four_point, outer_span: 40 mm, inner_span: 20 mm, diameter: 6 mm", geometry);
        number(&Folder::new().analyze(&spec).json(), "/part/allowable_stress/bound")
    };
    let meshed =
        allowable(&format!("type: finite_element, file: '{}', units: {{length: mm, stress: MPa}}", file.display()));
    assert_close(meshed, allowable("type: pure_bending, length: 45 mm, width: 4 mm, height: 3 mm"), 5e-4);
}

#[test]
fn a_criterion_that_would_change_the_verdict_is_raised() {
    let shaft = |stress: u32| {
        Folder::new()
            .analyze(&datasheet(
                "volume",
                &format!("stress: {stress} MPa, "),
                "type: torsion, diameter: 10 mm, length: 80 mm",
            ))
            .ends_with(0)
            .json()
    };
    assert!(raises(&shaft(60), "criterion_matters") && !raises(&shaft(30), "criterion_matters"));
}

#[test]
fn the_remedies_for_a_failing_design_work() {
    let (folder, failing) = (Folder::new(), ROD.replace("15 MPa", "23 MPa"));
    let results = folder.analyze(&failing).ends_with(1).json();
    let proof = |share: f64| {
        format!("{failing}proof_test: {{stress: {} MPa}}", share * number(&results, "/part/proof_stress_needed"))
    };
    folder.analyze(&proof(1.0001)).ends_with(0);
    folder.analyze(&proof(0.999)).ends_with(1);
    let rods = folder.text("rods.csv");
    let copies = number(&results, "/part/specimens_needed") / 30.0;
    for (copies, status) in [(copies.ceil(), 0), ((0.8 * copies).floor(), 1)] {
        folder
            .write("rods.csv", format!("strength_MPa{}", rods["strength_MPa".len()..].repeat(copies as usize)))
            .analyze(&failing)
            .ends_with(status);
    }
    assert!(Folder::new().analyze(&ROD.replace("15 MPa", "27 MPa")).json()["part"]["specimens_needed"].is_null());
}

#[test]
fn the_allowed_life_and_the_unloading_rate_are_on_the_edge_of_passing() {
    let folder = Folder::new();
    let lasting = |life: f64, rest: &str| {
        ROD.replace("1e-6", &format!("1e-6, life: {life} s"))
            .replace("  tests:", "  crack_growth: {exponent: 20, b: 3.7 MPa^2*s}\n  tests:")
            + rest
    };
    let life = number(&folder.analyze(&lasting(1e8, "")).ends_with(1).json(), "/part/allowable_life/bound");
    folder.analyze(&lasting(0.99 * life, "")).ends_with(0);
    folder.analyze(&lasting(1.01 * life, "")).ends_with(1);

    let guarantee = |rate: f64| {
        folder.analyze(&lasting(1e8, &format!("proof_test: {{stress: 70 MPa, unloading_rate: {rate} MPa/s}}"))).json()["proof_test"].clone()
    };
    let slowest = number(&guarantee(20.0), "/guarantee/slowest_unloading_rate");
    folder.run("analyze spec.yaml").says("no proof stress can guarantee");
    assert!(
        guarantee(0.99 * slowest)["guarantee"]["stress"].is_null()
            && number(&guarantee(0.99 * slowest), "/minimum_life") < 1e8
    );
    assert!(
        guarantee(1.01 * slowest)["guarantee"]["stress"].is_number()
            && number(&guarantee(1.01 * slowest), "/minimum_life") > 1e8
    );
}

#[test]
fn the_worse_kind_of_flaw_governs_even_when_a_proof_test_hides_the_difference() {
    // A long thin part has more area for its volume than the specimens, so its surface is the worse.
    let allowable = |flaws: &str| {
        let spec = ROD.replace("  flaws: surface\n", flaws).replace("diameter: 12 mm", "diameter: 1 mm");
        let results = Folder::new().analyze(&format!("{spec}proof_test: {{stress: 150 MPa}}")).json();
        number(&results, "/part/allowable_stress/bound")
    };
    let (volume, surface) = (allowable("  flaws: volume\n"), allowable("  flaws: surface\n"));
    assert!(surface < 0.95 * volume, "{surface} against {volume}");
    assert_eq!(allowable(""), surface);
}

#[test]
fn times_may_each_have_their_own_unit_in_a_list_or_a_file() {
    let folder = Folder::new();
    let rows = std::fs::read_to_string(in_project("specs/data/simulated-static-fatigue.csv")).unwrap();
    let (mut listed, mut file) = (Vec::new(), String::from("stress (MPa),time,result\n"));
    for (index, row) in rows.lines().skip(1).enumerate() {
        let cells: Vec<&str> = row.split(',').collect();
        let (unit, size) = [("s", 1.0), ("min", 60.0), ("h", 3600.0)][index % 3];
        let time = format!("{:e} {unit}", cells[1].parse::<f64>().unwrap() / size);
        listed.push(format!("{{value: {}, time: {time}, censored: {}}}", cells[0], cells[2] == "run-out"));
        file += &format!("{},{time},{}\n", cells[0], cells[2]);
    }
    folder.write("plain.csv", &rows).write("own.csv", file).write("loud.csv", rows.to_uppercase());
    let exponent = |data: &str| {
        let results = folder.analyze(&format!("material: {{tests: [{{data: {data}}}]}}")).ends_with(0).json();
        number(&results, "/crack_growth/exponent")
    };
    let plain = exponent("{file: plain.csv, time: time}");
    assert_close(exponent("{file: loud.csv, time: time}"), plain, 1e-9);
    assert_close(exponent("{file: own.csv, time: time}"), plain, 1e-5);
    assert_close(exponent(&format!("{{unit: MPa, values: [{}]}}", listed.join(", "))), plain, 1e-5);
}
