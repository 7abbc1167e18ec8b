//! `verify`, `report --check` and `diff`.

use std::io::{Read, Write};

use serde_json::Value;

use crate::{Folder, ROD, in_project};

fn find(bytes: &[u8], text: &str) -> Option<usize> {
    bytes.windows(text.len()).position(|window| window == text.as_bytes())
}

/// Appends a new version of the first stream whose content `edit` changes, as a PDF editor would.
fn tampered(pdf: &[u8], edit: impl Fn(&str) -> String) -> Vec<u8> {
    let last =
        |bytes: &[u8], text: &str| bytes.windows(text.len()).rposition(|window| window == text.as_bytes()).unwrap();
    let mut at = 0;
    loop {
        at += find(&pdf[at..], "\nstream\n").expect("no stream was changed") + 8;
        let (raw, mut unpacked) = (&pdf[at..at + find(&pdf[at..], "\nendstream").unwrap()], Vec::new());
        let bytes =
            if flate2::read::ZlibDecoder::new(raw).read_to_end(&mut unpacked).is_ok() { &unpacked } else { raw };
        let content = String::from_utf8_lossy(bytes);
        if edit(&content) == content {
            continue;
        }
        let head = &pdf[..last(&pdf[..at], " 0 obj")];
        let (id, edited) = (String::from_utf8_lossy(&head[last(head, "\n") + 1..]), edit(&content));
        let trailers = String::from_utf8_lossy(&pdf[find(pdf, "\ntrailer").unwrap() + 1..]);
        let (dictionary, previous) =
            (trailers.split_once("startxref").unwrap().0, trailers.rsplit_once("startxref").unwrap().1);
        let mut out = [pdf, b"\n"].concat();
        let start = out.len();
        write!(out, "{id} 0 obj\n<</Length {}>>\nstream\n{edited}\nendstream\nendobj\n", edited.len()).unwrap();
        let (table, dictionary) = (
            out.len(),
            dictionary.replacen("<<", &format!("<</Prev {}", previous.split_whitespace().next().unwrap()), 1),
        );
        write!(out, "xref\n{id} 1\n{start:010} 00000 n \n{dictionary}startxref\n{table}\n%%EOF").unwrap();
        return out;
    }
}

fn digest(text: &str) -> String {
    use sha2::Digest;
    sha2::Sha256::digest(text).iter().map(|byte| format!("{byte:02x}")).collect()
}

#[test]
fn verify_accepts_a_report_and_catches_every_kind_of_edit() {
    let (folder, elsewhere, spec) = (Folder::new(), Folder::new(), ROD.replace("15 MPa", "23 MPa"));
    folder
        .write("spec.yaml", &spec)
        .run_with(&[("SOURCE_DATE_EPOCH", "1000000000")], &["report", "spec.yaml"])
        .ends_with(1);
    let report = folder.read("out/spec.pdf");
    let verify = |bytes: &[u8]| elsewhere.write("copy.pdf", bytes).run("verify copy.pdf");
    verify(&report).ends_with(0).says("every page");
    verify(&tampered(&report, |text| text.replace("55.51\n61.99", "65.51\n61.99")))
        .ends_with(1)
        .says("TAMPERED")
        .says("rods.csv");
    verify(&tampered(&report, |text| text.replace("\"verdict\": \"fail\"", "\"verdict\": \"pass\"")))
        .ends_with(1)
        .says("verdict");
    verify(&tampered(
        &report,
        |text| if text.contains("TJ") { format!("{text}\n1 g 0 0 600 700 re f") } else { text.into() },
    ))
    .ends_with(1)
    .says("pages");
    verify(&report[..report.len() / 2]).ends_with(2).says("truncated");

    // A forged spec, with its digest recorded, still cannot reach a file on disk.
    let reaching = spec.replace("rods.csv", elsewhere.path("rods.csv").to_str().unwrap());
    let forged = tampered(&report, |text| if text == spec { reaching.clone() } else { text.into() });
    verify(&tampered(&forged, |text| text.replace(&digest(&spec), &digest(&reaching))))
        .ends_with(1)
        .says("not among the attachments");
}

#[test]
fn a_large_mesh_is_hashed_and_verified_from_the_file_that_the_user_names() {
    let folder = Folder::new();
    let mesh = [std::fs::read(in_project("tests/data/fe/purebend_c3d20.frd")).unwrap(), vec![b' '; 17 << 20]].concat();
    let spec = ROD.replace(
        "three_point, span: 300 mm, diameter: 12 mm",
        "finite_element, file: bar.frd, units: {length: mm, stress: MPa}",
    );
    folder
        .write("bar.frd", &mesh)
        .write("other.frd", &mesh[1..])
        .write("spec.yaml", spec)
        .run("report spec.yaml")
        .ends_with(0);
    folder.run("verify out/spec.pdf").ends_with(2).says("--mesh");
    folder.run("verify out/spec.pdf --mesh other.frd").ends_with(1).says("WRONG MESH").says("bar.frd");
    folder.run("verify out/spec.pdf --mesh bar.frd").ends_with(0);
}

fn scale_numbers(value: &mut Value, factor: f64) {
    match value {
        Value::Number(number) if number.is_f64() => *value = (number.as_f64().unwrap() * factor).into(),
        Value::Array(items) => items.iter_mut().for_each(|item| scale_numbers(item, factor)),
        Value::Object(fields) => fields.values_mut().for_each(|field| scale_numbers(field, factor)),
        _ => {}
    }
}

#[test]
fn a_report_attaches_its_curves_and_verifies_from_them_and_a_new_one_makes_it_stale() {
    let folder = Folder::new();
    let curve = |peak: i32| (0..=20).fold("Force (N)\n".to_owned(), |text, step| format!("{text}{}\n", peak * step));
    for peak in [9, 11, 12, 14] {
        folder.write(&format!("raw/rod-{peak}.csv"), curve(peak));
    }
    folder.write("spec.yaml", ROD.replace("rods.csv", "{curves: raw/rod-*.csv}").replace("15 MPa", "0.1 MPa"));
    folder.run("report spec.yaml");
    let results: serde_json::Value = serde_json::from_slice(&folder.read("out/spec.json")).unwrap();
    assert_eq!(results["inputs"].as_array().unwrap().iter().filter(|input| input["attachment"].is_string()).count(), 5);
    folder.write("raw/rod-20.csv", curve(10));
    folder.run("report spec.yaml --check").ends_with(1).says("`raw/rod-20.csv` added");
    std::fs::remove_dir_all(folder.path("raw")).unwrap();
    folder.run("verify out/spec.pdf").ends_with(0).says("every page");
}

#[test]
fn check_and_diff_say_what_changed_and_ignore_noise() {
    let folder = Folder::new();
    folder.write("spec.yaml", ROD).run("report spec.yaml --check").ends_with(1).says("missing");
    assert!(!folder.path("out").exists());
    folder.run_with(&[("SOURCE_DATE_EPOCH", "1000000000")], &["report", "spec.yaml"]).ends_with(0);
    let mut noisy: Value = serde_json::from_slice(&folder.read("out/spec.json")).unwrap();
    scale_numbers(&mut noisy, 1.0 + 1e-10);
    folder.write("out/spec.json", noisy.to_string()).run("report spec.yaml --check").ends_with(0).says("up to date");
    folder.run("diff out/spec.json out/spec.pdf").ends_with(0);

    folder.write("rods.csv", folder.text("rods.csv").replace("80.49", "84.49"));
    folder.run("report spec.yaml --check").ends_with(1).says("`rods.csv` changed").says("part.allowable_stress.bound");
    folder.write("out/spec.json", folder.run("analyze spec.yaml --json").out);
    folder.run("report spec.yaml --check").ends_with(1).says("spec.pdf` is stale");
    folder.run("diff out/spec.pdf out/spec.json").ends_with(1).says("| 18.73").says("populations.all.modulus");
    folder.run("diff out/spec.pdf rods.csv").ends_with(2).says("not weaklink results");
}

/// These were made by the first release, and every later one must still read them.
#[test]
fn a_report_of_format_1_still_verifies() {
    let stored = in_project("tests/data/format-1.pdf");
    Folder::new().run_with(&[], &["verify", stored.to_str().unwrap()]).ends_with(0);
}

fn verify_stored(name: &str, edit: impl Fn(Vec<u8>) -> Vec<u8>) -> crate::Run {
    Folder::new().write("old.pdf", edit(std::fs::read(in_project(name)).unwrap())).run("verify old.pdf")
}

#[test]
fn a_report_that_an_earlier_version_got_wrong_is_intact_and_differs() {
    verify_stored("tests/data/threshold-0.1.0.pdf", |report| report)
        .ends_with(1)
        .says("INTACT, BUT DIFFERS")
        .says("The bound with a threshold")
        .says("proof_test.allowable_stress.bound");
}

#[test]
fn an_edit_to_a_report_of_an_earlier_version_is_not_taken_for_a_correction() {
    let results = |text: &str| text.replace("\"bound\": 18.73", "\"bound\": 28.73");
    let page = |text: &str| if text.contains("TJ") { format!("{text}\n1 g 0 0 600 700 re f") } else { text.into() };
    verify_stored("tests/data/format-1.pdf", |report| tampered(&report, results))
        .ends_with(1)
        .says("TAMPERED")
        .says("first written");
    verify_stored("tests/data/format-1.pdf", |report| tampered(&report, page))
        .ends_with(1)
        .says("TAMPERED")
        .says("first written");
    // With the first revision's end rubbed out, only the figures can give the edit away.
    let rewritten = |report: Vec<u8>| {
        let mut edited = tampered(&report, results);
        edited[report.len() - "EOF".len()..report.len()].fill(b' ');
        edited
    };
    verify_stored("tests/data/format-1.pdf", rewritten)
        .ends_with(1)
        .says("TAMPERED")
        .says("no correction since version 0.1.0");
}

#[test]
fn keys_and_findings_that_a_later_version_adds_are_noted_and_are_no_difference() {
    let folder = Folder::new();
    let spec = ROD.replace("15 MPa", "22 MPa").replace("  tests:", "  threshold: 40 MPa\n  tests:");
    folder.write("spec.yaml", spec).run("report spec.yaml").ends_with(0).says("assumption_matters");
    let mut older: Value = serde_json::from_slice(&folder.read("out/spec.json")).unwrap();
    older["findings"] = Value::Array(Vec::new());
    older["part"].as_object_mut().unwrap().remove("alternatives");
    folder
        .write("out/spec.json", older.to_string())
        .run("diff out/spec.json out/spec.pdf")
        .ends_with(1)
        .says("is now raised");
    older["program"]["version"] = "0.1.0".into();
    folder.write("out/spec.json", older.to_string());
    for command in ["diff out/spec.json out/spec.pdf", "diff out/spec.pdf out/spec.json", "report spec.yaml --check"] {
        folder.run(command).ends_with(0).says("raises `assumption_matters`").says("writes `part.alternatives`");
    }
    folder.run("report spec.yaml --check --strict").ends_with(1);
}
