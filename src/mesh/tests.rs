//! Meshes made here, with exact stresses at their nodes, against closed forms.

use super::contents::{Contents, Elements, Stresses};
use super::element::Kind;
use super::folds::refuse_folds;
use super::formats::parse;
use super::integrate::Job;
use super::model::Mesh;
use super::request::{CutPlane, FileUnits, MeshRequest, Purpose};
use super::surface;
use crate::choice::Choice;
use crate::numeric::linear::dot;
use crate::numeric::{assert_close, random::Random};
use crate::stress::FlawKind;
use crate::stress::criterion::{Criterion, Planes};
use crate::stress::field::Field;
use crate::stress::tensor::{Tensor, in_axes, principal_axes};
use crate::units::{Length, Unit};

const SOLIDS: [Kind; 6] = [Kind::Tet4, Kind::Tet10, Kind::Wedge6, Kind::Wedge15, Kind::Hex8, Kind::Hex20];

fn request() -> MeshRequest {
    let units = FileUnits { length: Unit::parse("mm").unwrap(), stress: Unit::parse("MPa").unwrap() };
    MeshRequest {
        file: String::new(),
        units,
        step: None,
        field: None,
        components: None,
        materials: Vec::new(),
        copies: 1.0,
        cut_planes: Vec::new(),
        flat: None,
    }
}

/// The cube from 0 to 1, in `cells`³ boxes of elements.
fn cube(kind: Kind, cells: usize, stress: impl Fn([f64; 3]) -> Tensor) -> Contents {
    // Each element is its reference shape, put in a box by an origin and three edges.
    let x = [1, 0, 0];
    let y = [0, 1, 0];
    let z = [0, 0, 1];
    let sum = |a: [i32; 3], b: [i32; 3]| [0, 1, 2].map(|axis| a[axis] + b[axis]);
    let placements: Vec<[[i32; 3]; 4]> = match kind.corners() {
        8 => vec![[[0; 3], x, y, z]],
        6 => vec![[[0; 3], x, y, z], [[1, 1, 0], [-1, 0, 0], [0, -1, 0], z]],
        _ => [(x, y), (x, z), (y, x), (y, z), (z, x), (z, y)].map(|(a, b)| [[0; 3], a, sum(a, b), [1; 3]]).to_vec(),
    };
    let side = 2 * cells + 1;
    let mut elements = Elements::default();
    for (cell, [origin, edges @ ..]) in
        (0..cells.pow(3)).flat_map(|cell| placements.iter().map(move |placement| (cell, *placement)))
    {
        for at in kind.natural_nodes() {
            let index = |axis: usize| {
                2 * (cell / cells.pow(axis as u32) % cells)
                    + (2.0 * (f64::from(origin[axis]) + dot(at, edges.map(|edge| f64::from(edge[axis]))))) as usize
            };
            elements.nodes.push((index(0) + side * (index(1) + side * index(2))) as u32);
        }
        elements.kinds.push(kind);
        elements.ends.push(elements.nodes.len() as u32);
    }
    let points: Vec<[f64; 3]> = (0..side.pow(3))
        .map(|node| [0, 1, 2].map(|axis| (node / side.pow(axis) % side) as f64 / (side - 1) as f64))
        .collect();
    let service = Stresses {
        values: points.iter().map(|&point| stress(point)).collect(),
        per_element: false,
        step: None,
        field: "S".into(),
    };
    Contents {
        points,
        node_ids: Vec::new(),
        elements,
        material_names: Vec::new(),
        states: vec![(Purpose::Service, service)],
    }
}

fn integrate(mesh: &Mesh, planes: Planes) -> (Field, f64) {
    let reduction = Job {
        mesh,
        state: mesh.service(),
        patches: &surface::patches(mesh, planes.kind).unwrap(),
        planes,
        steepest: 50.0,
    }
    .reduce();
    (Field::of_spectrum(reduction.spectrum, planes), reduction.error)
}

fn bending([_, _, z]: [f64; 3]) -> Tensor {
    [200.0 * z - 100.0, 0.0, 0.0, 0.0, 0.0, 0.0]
}

#[test]
fn every_solid_element_integrates_bending_to_a_thousandth() {
    for (kind, cells) in SOLIDS.into_iter().flat_map(|kind| [(kind, 1), (kind, 5)]) {
        let mesh = Mesh::new(cube(kind, cells, bending), &request()).unwrap();
        let [(volume, error), (surface, _)] =
            [FlawKind::Volume, FlawKind::Surface].map(|flaws| integrate(&mesh, Planes::principal(flaws)));
        for m in [3.0, 7.3, 21.0, 50.0] {
            assert_close(volume.size(m), 0.5 / (m + 1.0), 1e-3);
            // The ends carry the stress across themselves, not within.
            assert_close(surface.size(m), 1.0 + 1.0 / (m + 1.0), 1e-3);
        }
        assert!(error < 1e-3, "{kind:?}: {error}");
    }
}

#[test]
fn a_peak_at_one_corner_is_not_missed() {
    let mesh = Mesh::new(cube(Kind::Hex8, 2, |[x, y, z]| [0.0, x * y * z, 0.0, 0.0, 0.0, 0.0]), &request()).unwrap();
    let (field, _) = integrate(&mesh, Planes::principal(FlawKind::Volume));
    [3.0, 20.0, 50.0].into_iter().for_each(|m| assert_close(field.size(m), (m + 1.0).powi(-3), 1e-3));
}

fn twisted([x, y, z]: [f64; 3]) -> Tensor {
    [1.0 - x * x + z, y - 0.6, -z * x, 0.7 * z * y, 0.4 * x, y * y - 0.3]
}

#[test]
fn rotating_a_model_changes_nothing() {
    let mut random = Random::seeded(10);
    for (criterion, flaws) in
        Criterion::ALL.iter().flat_map(|&criterion| FlawKind::ALL.iter().map(move |&flaws| (criterion, flaws)))
    {
        let axes = principal_axes(std::array::from_fn(|_| random.between(-1.0, 1.0)));
        let planes = criterion.planes(flaws, 0.22, 0.82);
        let mut turned = cube(Kind::Tet10, 2, |point| in_axes(twisted(point), axes));
        turned.points.iter_mut().for_each(|point| *point = axes.map(|axis| 40.0 + dot(axis, *point)));
        let [before, after] = [cube(Kind::Tet10, 2, twisted), turned]
            .map(|contents| integrate(&Mesh::new(contents, &request()).unwrap(), planes).0.size(12.0));
        assert_close(after, before, 1e-6);
    }
}

#[test]
fn the_result_does_not_depend_on_the_number_of_threads() {
    let mesh = Mesh::new(cube(Kind::Tet4, 16, twisted), &request()).unwrap();
    let on = |threads: usize| {
        rayon::ThreadPoolBuilder::new()
            .num_threads(threads)
            .build()
            .unwrap()
            .install(|| integrate(&mesh, Planes::principal(FlawKind::Volume)).0.size(9.0))
    };
    assert_eq!(on(1).to_bits(), on(5).to_bits());
}

#[test]
fn cut_planes_and_bonded_faces_are_not_free_surface() {
    let area = |request: &MeshRequest| {
        let mut contents = cube(Kind::Hex20, 2, |_| [1.0, 1.0, 1.0, 0.0, 0.0, 0.0]);
        contents.elements.materials = vec![1, 1, 1, 1, 2, 2, 2, 2];
        let mesh = Mesh::new(contents, request).unwrap();
        // Each face has two equal principal stresses.
        surface::patches(&mesh, FlawKind::Surface)
            .map(|_| integrate(&mesh, Planes::principal(FlawKind::Surface)).0.size(5.0) / 2.0)
    };
    let cut_at = |offset: f64| MeshRequest {
        copies: 2.0,
        cut_planes: vec![CutPlane { normal: [1.0, 0.0, 0.0], offset: Length(offset) }],
        ..request()
    };
    assert_close(area(&cut_at(1.0)).unwrap(), 10.0, 1e-9);
    assert_close(area(&MeshRequest { materials: vec!["2".into()], ..request() }).unwrap(), 3.0, 1e-9);
    assert!(area(&cut_at(1.1)).unwrap_err().message.contains("no face"));
}

#[test]
fn a_proof_test_in_another_direction_is_credited_plane_by_plane() {
    // Service pulls along x. The proof test pulls 30° away, so it puts 3/4 of its stress on the service plane.
    let mut contents = cube(Kind::Hex8, 3, bending);
    let (_, turned) = cube(Kind::Hex8, 3, |_| [0.75, 0.25, 0.0, 0.75f64.sqrt() / 2.0, 0.0, 0.0]).states.remove(0);
    contents.states.push((Purpose::Proof, turned));
    let mesh = Mesh::new(contents, &request()).unwrap();
    let planes = Planes::principal(FlawKind::Volume);
    let job = Job {
        mesh: &mesh,
        state: mesh.service(),
        patches: &surface::patches(&mesh, planes.kind).unwrap(),
        planes,
        steepest: 10.0,
    };
    let pairs = crate::stress::paired::reduce(&job.pair(&mesh.states[1], 1.0, 1_000_000), planes, 0.0);
    let left: f64 = pairs
        .iter()
        .map(|pair| pair.size * ((10.0 * pair.ln_service).exp() - (10.0 * pair.ln_proof).exp()).max(0.0))
        .sum();
    assert_close(left, 0.5 * ((1.0 - 0.75f64.powi(11)) / 11.0 - 0.25 * 0.75f64.powi(10)), 2e-3);
}

#[test]
fn unsound_meshes_are_refused_by_name() {
    type Spoil = fn(&mut Contents);
    let faults: [(Spoil, &str); 4] = [
        (|contents| contents.elements.nodes.swap(8, 9), "Jacobian of element 1"),
        (|contents| contents.states[0].1.values[2][3] = f64::NAN, "node 2 is missing, NaN"),
        (|contents| contents.points[4][0] = f64::INFINITY, "node 4 are not finite"),
        (|contents| contents.states[0].1.values.fill([-1.0, -1.0, -1.0, 0.0, 0.0, 0.0]), "tensile"),
    ];
    for (spoil, words) in faults {
        let mut contents = cube(Kind::Hex8, 2, bending);
        spoil(&mut contents);
        let message = Mesh::new(contents, &request()).and_then(refuse_folds).unwrap_err().message;
        assert!(message.contains(words), "{message}");
    }
}

fn fixture(name: &str) -> Vec<u8> {
    std::fs::read(format!("{}/tests/data/fe/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

#[test]
fn a_file_cut_short_anywhere_is_refused() {
    for name in [
        "purebend_c3d20.frd",
        "purebend_c3d20_bin.frd",
        "rotated_vtk_appended_raw.vtu",
        "rotated_meshio_ascii.vtu",
        "rotated_vtk_legacy42_ascii_tensors.vtk",
        "rotated_vtk_legacy51_binary_field.vtk",
    ] {
        let bytes = fixture(name);
        assert!(parse(&bytes, &request(), &request().states(None)).is_ok(), "{name}");
        (0..50).for_each(|share| {
            assert!(
                parse(&bytes[..bytes.len() * share / 50], &request(), &request().states(None)).is_err(),
                "{name} at {share}"
            )
        });
    }
}

#[test]
fn inconsistent_files_are_refused_by_name() {
    for (name, from, to, words) in [
        ("rotated_meshio_zlib.vtu", "NumberOfPoints=\"291\"", "NumberOfPoints=\"29100000\"", "header claims"),
        ("rotated_meshio_zlib.vtu", "NumberOfCells=\"36\"", "NumberOfCells=\"99999999999\"", "limit"),
        ("rotated_meshio_zlib.vtu", "Name=\"stress\"", "Name=\"strain\"", "it holds `strain`"),
        ("rotated_vtk_legacy42_ascii_tensors.vtk", "CELL_TYPES 36\n25", "CELL_TYPES 36\n14", "pyramid"),
        ("rotated_vtk_legacy42_ascii_tensors.vtk", "POINTS 291", "POINTS 29100000000", "where a number should"),
        (
            "purebend_c3d20.frd",
            "2C                           291",
            "2C                           292",
            "claims more nodes",
        ),
        ("purebend_c3d20.frd", " -4  STRESS ", " -4  STRESSI", "no stress field"),
        ("purebend_c3d20.frd", " -1         1    4    0", " -1         1   11    0", "beam"),
        ("twostep_c3d20.frd", "", "", "`step`"),
    ] {
        let text = String::from_utf8(fixture(name)).unwrap();
        let problem = parse(text.replacen(from, to, 1).as_bytes(), &request(), &request().states(None))
            .map(drop)
            .unwrap_err()
            .to_string();
        assert!(text.contains(from) && problem.contains(words), "{problem}");
    }
}

#[test]
fn the_risk_map_reads_back_as_the_same_mesh() {
    let mesh = Mesh::new(cube(Kind::Wedge15, 2, bending), &request()).unwrap();
    let risks: Vec<f64> = (0..16).map(f64::from).collect();
    let bytes = super::export::risk_map(&mesh, &risks);
    let dataset = super::vtu::read(&bytes).unwrap();
    let corner =
        |points: &[[f64; 3]], nodes: &[u32]| nodes.iter().map(|&node| points[node as usize]).collect::<Vec<_>>();
    assert_eq!(corner(&dataset.points, &dataset.cells.nodes), corner(&mesh.points, &mesh.elements.nodes));
    assert_eq!(dataset.fields[0].values(16).unwrap().map(|risk| risk), risks);
}
