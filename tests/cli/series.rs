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
