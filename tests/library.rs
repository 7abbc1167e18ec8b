//! The library as a program uses it. It needs none of the default features.

use weaklink::results::{Code, Criterion, Level, Volume};
use weaklink::{Analysis, Error, Finding, Spec, Verdict, VolumeFlaws};

const SPEC: &str = "\
material:
  flaws: volume
  tests:
    - name: bars
      geometry: {type: tension, length: 10 mm, width: 2 mm, height: 1 mm}
      data: data/bars.csv
part:
  geometry: {type: tension, length: 100 mm, width: 2 mm, height: 1 mm}
  stress: 20 MPa
requirement: {failure_probability: 1e-4}
";
const BARS: &str = "strength (MPa)\n212\n245\n198\n263\n231\n224\n251\n189\n";

fn analyze(spec: &str, bars: &str) -> weaklink::Result<Analysis> {
    Spec::from_text(spec, [("./data/bars.csv", bars)])?.analyze()
}

/// Written against 0.1.0.
#[test]
fn the_first_api_still_serves() -> Result<(), Error> {
    let analysis = Spec::load(concat!(env!("CARGO_MANIFEST_DIR"), "/specs/pyrex-rod.yaml"))?.analyze()?;
    let status = match analysis.verdict() {
        Some(Verdict::Pass) => 0,
        Some(Verdict::Fail) | None => 1,
    };
    let findings: Vec<(&'static str, String, Option<String>)> =
        analysis.findings().into_iter().map(|Finding { code, message, waiver, .. }| (code, message, waiver)).collect();
    assert_eq!(status, 0);
    assert!(findings.iter().all(|(code, ..)| analysis.results_json().contains(code)) && !findings.is_empty());
    assert_eq!(analysis.risk_map(), None);
    Ok(())
}

#[test]
fn a_spec_from_memory_gives_typed_results_that_are_those_of_the_file() {
    let analysis = analyze(SPEC, BARS).unwrap();
    let results = analysis.results();
    let part = results.part.as_ref().unwrap();
    // A bar ten times as long, in closed form.
    let modulus = results.populations["all"].modulus;
    let strength = results.tests["bars"].populations["all"].characteristic_strength.unwrap();
    let wanted = strength * (-(-1e-4f64).ln_1p() / 10.0).powf(1.0 / modulus);
    let allowable = part.allowable_stress.unwrap();
    assert!((allowable.at(Level::Estimate).unwrap() / wanted - 1.0).abs() < 1e-7);
    assert_eq!(part.margin, Some(allowable.bound.unwrap() / 20.0 - 1.0));

    let file: serde_json::Value = serde_json::from_str(&analysis.results_json()).unwrap();
    assert_eq!(file["part"]["allowable_stress"]["bound"].as_f64(), allowable.bound);
    assert_eq!(results.inputs.iter().map(|input| &input.path[..]).collect::<Vec<_>>(), ["spec.yaml", "data/bars.csv"]);
    assert!(format!("{analysis:?}").contains("allowable_stress"));
}

#[test]
fn a_finding_carries_its_numbers() {
    let analysis = analyze(SPEC, BARS).unwrap();
    let few = analysis.results().findings.iter().find(|finding| finding.code == Code::FewSpecimens).unwrap();
    assert_eq!(few.statements[0].numbers(), [("count", 8.0), ("enough", 30.0)]);
}

#[test]
fn each_problem_can_be_inspected() {
    let error = analyze(&SPEC.replace("20 MPa", "20").replace("flaws", "flows"), BARS).unwrap_err();
    let places: Vec<_> =
        error.problems().iter().map(|problem| (problem.file(), problem.line(), problem.place())).collect();
    assert_eq!(
        places,
        [(Some("spec.yaml"), Some(2), Some("material.flows")), (Some("spec.yaml"), Some(9), Some("part.stress"))]
    );
    assert!(!error.is_fault() && error.problems()[0].hint().contains("`flaws`"));

    let error = analyze(SPEC, &BARS.replace("263", "26e")).unwrap_err();
    let [problem] = error.problems() else { panic!("{error}") };
    assert_eq!((problem.file(), problem.line()), (Some("data/bars.csv"), Some(5)));
}

#[test]
fn a_spec_from_memory_reads_nothing_from_disk() {
    let on_disk = concat!(env!("CARGO_MANIFEST_DIR"), "/specs/data/pyrex-rods.csv");
    let error = analyze(&SPEC.replace("data/bars.csv", on_disk), BARS).unwrap_err();
    assert!(error.problems()[0].message().contains("files given with the spec"), "{error}");
}

#[test]
fn equal_biaxial_tension_counts_twice_under_independent_action() {
    let flaws = VolumeFlaws {
        modulus: 10.0,
        criterion: Criterion::IndependentAction,
        poisson_ratio: 0.2,
        shetty_constant: 0.82,
    };
    let pieces = [(Volume(3.0), [1.0, 1.0, 0.0, 0.0, 0.0, 0.0]), (Volume(1024.0), [0.0, 0.0, 0.0, 0.5, 0.0, 0.0])];
    assert!((flaws.effective_volume(pieces).0 - 7.0).abs() < 1e-9);
}
