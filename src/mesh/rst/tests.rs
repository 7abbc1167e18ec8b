//! Result files from a small writer, since Ansys's own may not be copied.

use serde_json::Value;

use super::*;
use crate::Spec;
use crate::mesh::element::Kind;
use crate::numeric::assert_close;

/// Two unit bricks of different materials side by side, and a surface load.
#[derive(Clone)]
struct Model {
    routine: i32,
    analysis: i32,
    global_nodes: i32,
    volume: f64,
    angle: f64,
    /// For each set: its step, and the stress along y in each brick.
    sets: Vec<(i32, [f64; 2])>,
}

#[derive(Default)]
struct Writer(Vec<u8>);

impl Writer {
    fn place(&self) -> i32 {
        self.0.len() as i32 / 4
    }

    fn record(&mut self, flags: u8, data: &[u8]) -> i32 {
        let place = self.place();
        let length = (data.len() as i32 / 4).to_le_bytes();
        self.0.extend([&length[..], &[0, 0, 0, flags], data, &length].concat());
        place
    }

    fn whole(&mut self, values: &[i32]) -> i32 {
        self.record(0x80, &values.iter().flat_map(|value| value.to_le_bytes()).collect::<Vec<_>>())
    }

    /// By bit mask.
    fn reals(&mut self, values: &[f64]) -> i32 {
        let mask: i32 = values.iter().enumerate().map(|(bit, value)| i32::from(*value != 0.0) << bit).sum();
        let kept = values.iter().filter(|value| **value != 0.0).flat_map(|value| value.to_le_bytes());
        self.record(
            0x08,
            &[values.len() as i32, mask].into_iter().flat_map(i32::to_le_bytes).chain(kept).collect::<Vec<_>>(),
        )
    }

    /// In windows of single precision: one lone value at each of `places`, or else one value throughout.
    fn windows(&mut self, count: i32, places: &[i32], value: f32) -> i32 {
        let bits = value.to_bits() as i32;
        let windows: Vec<i32> =
            if places.is_empty() { vec![0, -count, bits] } else { places.iter().flat_map(|&at| [at, bits]).collect() };
        let words = [count, places.len().max(1) as i32].into_iter().chain(windows);
        self.record(0x50, &words.flat_map(i32::to_le_bytes).collect::<Vec<_>>())
    }

    fn set(&mut self, record: i32, index: usize, value: i32) {
        let at = 4 * (record as usize + 2 + index);
        self.0[at..at + 4].copy_from_slice(&value.to_le_bytes());
    }

    fn geometry(&mut self, model: &Model) -> i32 {
        let header = self.whole(&[&[0, 2, 0, 12, 3][..], &[0; 35]].concat());
        let types = self.whole(&[0, 0]);
        for (index, routine) in [model.routine, 154].into_iter().enumerate() {
            let place = self.whole(&[index as i32 + 1, routine]);
            self.set(types, index, place - types);
        }
        let nodes = self.place();
        (0..12).for_each(|node| _ = self.reals(&[node + 1, node % 3, node / 3 % 2, node / 6, 0, 0, 0].map(f64::from)));
        let table = self.whole(&[0; 6]);
        // Out of order, and with no midside nodes.
        for (index, (number, kind)) in [(2, 1), (7, 2), (1, 1)].into_iter().enumerate() {
            let corner = |[x, y, z]: [f64; 3]| number + (x + 3.0 * y + 6.0 * z) as i32;
            let corners = Kind::Hex8.natural_nodes().into_iter().map(corner).chain([0; 12]);
            let place =
                self.whole(&[number, kind, 0, 0, 0, 0, 0, 0, number, 0].into_iter().chain(corners).collect::<Vec<_>>());
            self.set(table, 2 * index, place - table);
        }
        [(20, types), (26, nodes), (28, table)].into_iter().for_each(|(index, place)| self.set(header, index, place));
        header
    }

    fn results(&mut self, model: &Model, stresses: [f64; 2]) -> i32 {
        let header = self.whole(&[0; 150]);
        let table = self.whole(&[0; 6]);
        self.set(header, SHORT_ELEMENT_RESULTS, table - header);
        for (index, stress) in [(0, stresses[1]), (2, stresses[0])] {
            let offsets = self.whole(&[0; 25]);
            self.set(table, 2 * index, offsets - table);
            let places = [
                (STRESSES, self.windows(48, &[1, 7, 13, 19, 25, 31, 37, 43], stress as f32)),
                (VOLUME_AND_ENERGIES, self.reals(&[model.volume, 0.0])),
                (EULER_ANGLES, if model.angle == 0.0 { offsets - 3 } else { self.reals(&[model.angle, 0.0, 0.0]) }),
                (TEMPERATURES, self.windows(20, &[], 473.15)),
            ];
            places.into_iter().for_each(|(item, place)| self.set(offsets, item, place - offsets));
        }
        header
    }
}

impl Model {
    fn sound() -> Self {
        let sets = vec![(1, [10.0, 10.0]), (1, [100.0, 20.0]), (2, [30.0, 90.0])];
        Self { routine: 186, analysis: 4, global_nodes: 12, volume: 1.0, angle: 0.0, sets }
    }

    fn bytes(&self) -> Vec<u8> {
        let mut file = Writer::default();
        file.whole(&[&[12][..], &[0; 99]].concat());
        let header = file.whole(&[0; 80]);
        let count = self.sets.len();
        let sets = file.whole(&vec![0; 2 * count]);
        let times = file.reals(&(1..=count).map(|set| set as f64 / 2.0).collect::<Vec<_>>());
        let steps = file.whole(&self.sets.iter().flat_map(|(step, _)| [*step, 1, 1]).collect::<Vec<_>>());
        let geometry = file.geometry(self);
        for (index, value) in [
            (NODE_COUNT, 12),
            (SETS_ROOM, count as i32),
            (ANALYSIS, self.analysis),
            (SET_COUNT, count as i32),
            (SETS[0], sets),
            (TIMES[0], times),
            (STEPS[0], steps),
            (GEOMETRY[0], geometry),
            (UNITS, 6),
            (HAS_SIX_ITEMS, 1),
            (GLOBAL_NODE_COUNT, self.global_nodes),
        ] {
            file.set(header, index, value);
        }
        for (index, (_, stresses)) in self.sets.iter().enumerate() {
            let place = file.results(self, *stresses);
            file.set(sets, index, place);
        }
        file.0
    }
}

fn analyze(bytes: Vec<u8>, flaws: &str, keys: &str) -> crate::Result<Value> {
    let spec = format!(
        "material: {{flaws: {flaws}, weibull: {{modulus: 5, characteristic_strength: 500 MPa, geometry: {{type: effective_size, volume: 1 mm^3, area: 1 mm^2}}}}}}
part: {{geometry: {{type: finite_element, file: f, units: {{length: mm, stress: MPa, temperature: K}}, {keys}}}}}"
    );
    Ok(serde_json::from_str(&Spec::from_text(&spec, [("f", bytes)])?.analyze()?.results_json()).unwrap())
}

#[test]
fn each_material_keeps_its_own_stresses_in_every_set() {
    for routine in [185, 186] {
        let bytes = Model { routine, ..Model::sound() }.bytes();
        let part = |flaws: &str, keys: &str| analyze(bytes.clone(), flaws, keys).unwrap()["part"].take();
        let size = |part: &Value| part["effective_size"]["all"].as_f64().unwrap();
        let whole = part("volume", "step: all");
        assert_close(size(&whole), 1.0 + 0.9f64.powi(5), 1e-5);
        assert_eq!(whole["mesh"]["worst_state"], serde_json::json!({"step": 1, "time": 1.0}));
        assert_eq!(whole["mesh"]["elements_left_out"], 1);
        assert_close(whole["mesh"]["history"][2]["temperature"].as_f64().unwrap(), 200.0, 1e-6);
        assert_eq!(part("volume", "step: 1, materials: 2")["stress"], 20.0);
        // Three faces of each brick are free and lie along the stress.
        assert_close(size(&part("surface", "step: all")), 3.0 * (1.0 + 0.9f64.powi(5)), 1e-5);
    }
}

#[test]
fn what_cannot_be_read_rightly_is_refused_by_name() {
    let sound = Model::sound;
    for (model, words) in [
        (Model { routine: 181, ..sound() }, "shell"),
        (Model { routine: 188, ..sound() }, "beam"),
        (Model { routine: 226, ..sound() }, "type 226"),
        (Model { analysis: 2, ..sound() }, "modal"),
        (Model { analysis: 3, ..sound() }, "harmonic"),
        (Model { global_nodes: 40, ..sound() }, "distributed"),
        (Model { volume: 1.05, ..sound() }, "solver's own volumes"),
        (Model { angle: 30.0, ..sound() }, "rotated axes"),
    ] {
        let error = analyze(model.bytes(), "volume", "step: all").unwrap_err().to_string();
        assert!(error.contains(words), "{error}");
    }
}

#[test]
fn a_file_that_is_cut_short_or_has_a_wild_word_is_never_a_fault() {
    let bytes = Model { sets: vec![(1, [100.0, 20.0])], ..Model::sound() }.bytes();
    for word in 3..bytes.len() / 4 {
        assert!(!analyze(bytes[..4 * word].to_vec(), "volume", "").unwrap_err().is_fault());
        for wild in [i32::MAX, -1] {
            let mut damaged = bytes.clone();
            damaged[4 * word..][..4].copy_from_slice(&wild.to_le_bytes());
            let opened = crate::mesh::formats::open(&damaged.into(), "", &crate::mesh::tests::request());
            assert!(
                opened.and_then(|mut solution| solution.cases.read(0)).err().is_none_or(|problem| !problem.is_fault)
            );
        }
    }
}
