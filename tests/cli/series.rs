//! A mesh of many files, and its edges.

use crate::{Folder, ROD, assert_close, in_project, number};

fn with_cubes() -> Folder {
    let folder = Folder::new();
    for name in ["cube.pvd", "cube-low.vtu", "cube-x.vtu", "bar-loose.vtu", "purebend_c3d20.frd", "twostep_c3d20.frd"] {
        folder.write(&format!("run/{name}"), std::fs::read(in_project("tests/data/fe").join(name)).unwrap());
    }
    folder
}

fn meshed(file: &str) -> String {
    ROD.replace(
        "three_point, span: 300 mm, diameter: 12 mm",
        &format!("finite_element, file: {file}, units: {{length: mm, stress: MPa}}"),
    )
}

#[test]
fn a_report_on_a_series_attaches_every_file_and_verifies() {
    let folder = with_cubes();
    folder.write("spec.yaml", meshed("run/cube.pvd")).run("report spec.yaml").ends_with(0);
    std::fs::remove_dir_all(folder.path("run")).unwrap();
    folder.run("verify out/spec.pdf").ends_with(0).says("VERIFIED");
}

#[test]
fn a_series_stays_in_its_folder_and_on_one_mesh() {
    let folder = with_cubes();
    let collection = folder.text("run/cube.pvd");
    folder.write("outside.vtu", folder.read("run/cube-x.vtu"));
    for (member, words) in [
        ("../outside.vtu", "folder"),
        (folder.path("outside.vtu").to_str().unwrap(), "folder"),
        ("bar-loose.vtu", "mesh"),
    ] {
        folder
            .write("run/other.pvd", collection.replace("cube-x.vtu", member))
            .analyze(&meshed("run/other.pvd"))
            .ends_with(2)
            .says(words);
    }
    folder.analyze(&meshed("run/twostep_c3d20.frd")).ends_with(2).says("`step`");
}

#[test]
fn a_cube_in_tension_has_four_stressed_edges_and_loses_those_on_a_cut_plane() {
    let folder = with_cubes();
    let length = |keys: &str| {
        let spec = meshed(&format!("run/cube-x.vtu{keys}"))
            .replace("surface", "edge")
            .replace("20 mm, diameter: 6 mm", "20 mm, width: 4 mm, height: 3 mm");
        let results = folder.analyze(&spec).json();
        number(&results, "/part/effective_size/all") / number(&results, "/part/mesh/volume").cbrt()
    };
    assert_close(length(""), 4.0, 1e-6);
    assert_close(length(", cut_planes: [{normal: [0, 1, 0], offset: 0 mm}]"), 2.0, 1e-6);
}

/// One quadrilateral of nine nodes, with 200 MPa along x at its corners and `middle` at the others.
fn nine_nodes(folder: &Folder, middle: f64, flat: &str) -> crate::Run {
    let array = |name: &str, values: String| format!("SCALARS {name} double\nLOOKUP_TABLE default\n{values}\n");
    let mesh = "# vtk DataFile Version 3.0\nx\nASCII\nDATASET UNSTRUCTURED_GRID\nPOINTS 9 double\n10 0 0 11 0 0 11 1 0 10 1 0 \
        10.5 0 0 11 0.5 0 10.5 1 0 10 0.5 0 10.5 0.5 0\nCELLS 1 10\n9 0 1 2 3 4 5 6 7 8\nCELL_TYPES 1\n28\nPOINT_DATA 9\n";
    let along = array("S_xx", "200 ".repeat(4) + &format!("{middle} ").repeat(5));
    let others = ["S_yy", "S_xy"].map(|name| array(name, "0 ".repeat(9))).concat();
    folder.write("flat.vtk", format!("{mesh}{along}{others}")).analyze(&format!(
        "material: {{flaws: volume, weibull: {{modulus: 10, characteristic_strength: 400 MPa, geometry: {{type: effective_size, volume: 10 mm^3}}}}}}
part: {{geometry: {{type: finite_element, file: flat.vtk, units: {{length: mm, stress: MPa}}, {flat}}}}}"
    ))
}

#[test]
fn zeros_in_the_middle_of_an_element_are_filled_and_a_hoop_stress_is_never_assumed() {
    let folder = Folder::new();
    let size = number(&nine_nodes(&folder, 0.0, "thickness: 1 mm").ends_with(0).json(), "/part/effective_size/all");
    assert_close(size, 1.0, 1e-3);
    nine_nodes(&folder, 200.0, "axis: y").ends_with(2).says("hoop stress");
}

#[test]
fn solver_files_that_were_saved_as_utf16_give_the_same_risk() {
    let folder = with_cubes();
    folder.write("run/abaqus.rpt", std::fs::read(in_project("tests/data/fe/abaqus.rpt")).unwrap());
    let table = meshed("run/abaqus.rpt").replace("finite_element", "stress_table").replace("surface", "volume");
    let specs = [meshed("run/cube.pvd"), meshed("run/purebend_c3d20.frd"), table];
    let risks = || specs.each_ref().map(|spec| number(&folder.analyze(spec).json(), "/part/failure_probability/bound"));
    let plain = risks();
    for name in ["run/cube.pvd", "run/cube-x.vtu", "run/purebend_c3d20.frd", "run/abaqus.rpt"] {
        let text = format!("\u{feff}{}", folder.text(name));
        folder.write(name, text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>());
    }
    assert_eq!(risks(), plain);
}
