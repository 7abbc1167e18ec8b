//! The table of published values in `docs/validation.md`. `UPDATE_DOCS=1 cargo test validation` writes it again.

use crate::{analyze_file, in_project, number};

const PYREX: &str = "pyrex-every-estimator";
const ALUMINA: &str = "alumina-every-estimator";
const FLEXURE: &[&str] = &["glass-flexure-small", "glass-flexure-medium", "glass-flexure-large"];
const COMPRESSION: &[&str] = &["glass-compression-small", "glass-compression-medium", "glass-compression-large"];

/// What it is, the cases, the figure, its printed values, and the note that explains a difference.
type Published = (&'static str, &'static [&'static str], &'static str, &'static [&'static str], &'static str);

#[rustfmt::skip]
const PUBLISHED: [Published; 15] = [
    ("Pyrex, alumina: regression, m", &[PYREX, ALUMINA], "weibull2/regression/modulus", &["15.78", "4.68"], ""),
    ("The same, χ²", &[PYREX, ALUMINA], "weibull2/regression/chi_squared/statistic", &["2.33", "8.00"], ""),
    ("Pyrex, alumina: trimmed regression, m", &[PYREX, ALUMINA], "weibull2/trimmed_regression/modulus", &["15.38", "7.27"], ""),
    ("The same, χ²", &[PYREX, ALUMINA], "weibull2/trimmed_regression/chi_squared/statistic", &["2.33", "2.00"], ""),
    ("Pyrex, alumina: nonlinear, m", &[PYREX, ALUMINA], "weibull2/nonlinear/modulus", &["15.42", "8.29"], "1"),
    ("Pyrex: class regression, m", &[PYREX], "weibull2/class_regression/modulus", &["16.96"], "2"),
    ("Pyrex: class nonlinear, m", &[PYREX], "weibull2/class_nonlinear/modulus", &["16.04"], "2"),
    ("Flexure: maximum likelihood, m", FLEXURE, "weibull2/mle/modulus", &["7.21", "9.65", "8.65"], ""),
    ("Flexure: moments, m", FLEXURE, "weibull2/moments/modulus", &["7.09", "9.15", "9.92"], ""),
    ("Flexure: nonlinear, m", FLEXURE, "weibull2/nonlinear/modulus", &["7.24", "8.79", "8.72"], ""),
    ("Flexure: regression, m", FLEXURE, "weibull2/regression/modulus", &["7.04", "9.00", "9.92"], ""),
    ("Flexure: Kolmogorov–Smirnov", FLEXURE, "weibull2/mle/ks/statistic", &["0.063", "0.065", "0.134"], "3"),
    ("Compression: three-parameter moments, m", COMPRESSION, "weibull3/moments/modulus", &["1.56", "1.27", "2.14"], ""),
    ("Compression: lognormal threshold, MPa", COMPRESSION, "lognormal3/moments/threshold", &["-24.23", "3.94", "-31.98"], ""),
    ("Compression: three-parameter likelihood, m", COMPRESSION, "weibull3/mle/modulus", &["1.82", "2.78", "1.77"], "4"),
];

#[test]
fn the_validation_page_shows_what_the_program_gives() {
    let mut table = "\n| Figure | Published | weaklink | Note |\n|---|---|---|---|\n".to_owned();
    for (what, cases, figure, printed, note) in PUBLISHED {
        let ours = |(case, printed): (&&str, &&str)| {
            let value = number(
                &analyze_file(&in_project(&format!("tests/cases/fits/{case}.yaml"))).json(),
                &format!("/tests/a/fits/{figure}"),
            );
            let difference = value - printed.parse::<f64>().unwrap();
            match note {
                "" => assert!(difference.abs() < 0.015, "{what}: {value} against {printed}"),
                "3" => assert!((difference - 1.0 / 60.0).abs() < 0.001, "{what}: {value} against {printed}"),
                _ => {}
            }
            format!("{value:.*}", printed.len() - 1 - printed.find('.').unwrap())
        };
        table += &format!(
            "| {what} | {} | {} | {note} |\n",
            printed.join(", "),
            cases.iter().zip(printed).map(ours).collect::<Vec<_>>().join(", ")
        );
    }
    let (path, marker) = (in_project("docs/validation.md"), "<!-- published -->");
    let page = std::fs::read_to_string(&path).unwrap();
    let [before, kept, after] = page.split(marker).collect::<Vec<_>>()[..] else {
        panic!("the table's two markers are missing")
    };
    if std::env::var_os("UPDATE_DOCS").is_some() {
        return std::fs::write(path, [before, &table, after].join(marker)).unwrap();
    }
    assert_eq!(kept, table);
}
