//! A case as the spec and the files that a user would write.

use std::fmt::Write;

use super::bodies::stress_in_block;
use super::case::*;

/// A symbol, and how many of the program's units it holds.
type Unit = (&'static str, f64);

#[derive(Debug, Clone, Copy)]
pub struct Units {
    length: Unit,
    stress: Unit,
    time: Unit,
}

pub const SI: Units = Units { length: ("mm", 1.0), stress: ("MPa", 1.0), time: ("s", 1.0) };
pub const US: Units = Units { length: ("in", 25.4), stress: ("ksi", 6.894757293168361), time: ("min", 60.0) };

pub struct Writer {
    units: Units,
    /// (name, content)
    pub files: Vec<(String, String)>,
}

impl Kind {
    pub fn key(self) -> &'static str {
        match self {
            Self::Volume => "volume",
            Self::Surface => "surface",
        }
    }
}

impl Criterion {
    pub fn key(self) -> &'static str {
        match self {
            Self::IndependentAction => "independent_action",
            Self::NormalStress => "normal_stress",
            Self::Batdorf => "batdorf",
        }
    }
}

impl Writer {
    pub fn new(units: Units) -> Self {
        Self { units, files: Vec::new() }
    }

    fn file(&mut self, extension: &str, content: String) -> String {
        // Series on one body must name one file, or they would count as two geometries.
        let index = self.files.iter().position(|(_, known)| *known == content).unwrap_or(self.files.len());
        if index == self.files.len() {
            self.files.push((format!("{index}.{extension}"), content));
        }
        self.files[index].0.clone()
    }

    /// A value in length^a · stress^b · time^c.
    fn quantity(&self, value: f64, powers: [i32; 3]) -> String {
        let Units { length, stress, time } = self.units;
        let terms = || [length, stress, time].into_iter().zip(powers).filter(|(_, power)| *power != 0);
        let factor: f64 = terms().map(|((_, size), power)| size.powi(power)).product();
        format!(
            "{:e} {}",
            value / factor,
            terms().map(|((symbol, _), power)| format!("{symbol}^{power}")).collect::<Vec<_>>().join("*")
        )
    }

    fn stress(&self, value: f64) -> String {
        self.quantity(value, [0, 1, 0])
    }

    fn time(&self, value: f64) -> String {
        self.quantity(value, [0, 0, 1])
    }

    fn rate(&self, value: f64) -> String {
        self.quantity(value, [0, 1, -1])
    }

    fn lengths(&self, lengths: &[(&str, f64)]) -> String {
        lengths.iter().map(|(key, length)| format!(", {key}: {}", self.quantity(*length, [1, 0, 0]))).collect()
    }

    fn section(&self, section: Section) -> String {
        match section {
            Section::Bar { width, height } => self.lengths(&[("width", width), ("height", height)]),
            Section::Rod { diameter } => self.lengths(&[("diameter", diameter)]),
        }
    }

    /// The stresses are turned off the axes, and the normal carries a little noise of either sign.
    fn table(&mut self, rows: &[(f64, [f64; 2])]) -> String {
        let mut text = "sxx,syy,szz,sxy,syz,sxz,volume,area\n".to_owned();
        for (index, &(size, [first, second])) in rows.iter().enumerate() {
            let ((sin, cos), noise) = ((index as f64).sin_cos(), if index % 2 == 0 { 1e-3 } else { -1e-3 });
            let [xx, yy, xy] = [
                first * cos * cos + second * sin * sin,
                first * sin * sin + second * cos * cos,
                (first - second) * sin * cos,
            ];
            let (volume, area) = (size / self.units.length.1.powi(3), size / self.units.length.1.powi(2));
            _ = writeln!(text, "{xx:e},{yy:e},{noise:e},{xy:e},0,0,{volume:e},{area:e}");
        }
        format!(
            "stress_table, file: {}, units: {{length: {}, stress: {}}}",
            self.file("csv", text),
            self.units.length.0,
            self.units.stress.0
        )
    }

    /// A CalculiX result of linear bricks, which hold a linear stress exactly.
    fn mesh(&mut self, sides: [f64; 3], steps: &[Gradient]) -> String {
        const BRICKS: usize = 4;
        let node = |x: usize, y: usize, z: usize| 1 + x + (BRICKS + 1) * (y + 2 * z);
        let grid = || (0..=BRICKS).flat_map(|z| (0..2).flat_map(move |y| (0..=BRICKS).map(move |x| (x, y, z))));
        let share = |index: usize| index as f64 / BRICKS as f64;
        let reals = |values: &[f64]| {
            let real = |value: &f64| {
                let (digits, exponent) = format!("{value:.9E}")
                    .split_once('E')
                    .map(|(a, b)| (a.to_owned(), b.parse::<i32>().unwrap()))
                    .unwrap();
                format!(" {digits}E{exponent:+03}")
            };
            values.iter().map(real).collect::<String>()
        };
        let header = |key: &str, count: usize| format!("{key:>6}{count:>30}{:>22}{:>16}\n", 0, 1);
        let mut text = format!("    1C\n{}", header("2C", grid().count()));
        for (x, y, z) in grid() {
            let position = [share(x) * sides[0], y as f64 * sides[1], share(z) * sides[2]]
                .map(|length| length / self.units.length.1);
            _ = writeln!(text, " -1{:>10}{}", node(x, y, z), reals(&position));
        }
        text += &format!(" -3\n{}", header("3C", BRICKS * BRICKS));
        for (index, (x, _, z)) in grid().filter(|&(x, y, z)| x < BRICKS && y == 0 && z < BRICKS).enumerate() {
            let corners = [z, z + 1].map(|z| {
                [(x, 0), (x + 1, 0), (x + 1, 1), (x, 1)].map(|(x, y)| format!("{:>10}", node(x, y, z))).concat()
            });
            _ = writeln!(text, " -1{:>10}    1    0    1\n -2{}", index + 1, corners.concat());
        }
        text += " -3\n";
        for (step, &gradient) in steps.iter().enumerate() {
            _ = write!(text, "    1PSTEP{:>50}\n{} -4  STRESS      6    1\n", step + 1, header("100C", grid().count()));
            text.extend(["SXX", "SYY", "SZZ", "SXY", "SYZ", "SZX"].map(|name| format!(" -5  {name}\n")));
            for (x, y, z) in grid() {
                let [xx, yy, zz] = stress_in_block(gradient, share(x), share(z));
                _ = writeln!(text, " -1{:>10}{}", node(x, y, z), reals(&[xx, yy, zz, 0.0, 0.0, 0.0]));
            }
            text += " -3\n";
        }
        let file = self.file("frd", text + " 9999\n");
        format!(
            "finite_element, file: {file}, step: 1, units: {{length: {}, stress: {}}}",
            self.units.length.0, self.units.stress.0
        )
    }

    fn geometry(&mut self, body: &Body) -> String {
        let keys = match *body {
            Body::Uniform { volume, area, ratios } => {
                format!(
                    "uniform, volume: {}, area: {}, stress_ratios: {ratios:?}",
                    self.quantity(volume, [3, 0, 0]),
                    self.quantity(area, [2, 0, 0])
                )
            }
            Body::Tension { length, section } => {
                format!("tension{}{}", self.lengths(&[("length", length)]), self.section(section))
            }
            Body::Bent { outer, inner, section } => {
                let spans = match inner {
                    0.0 => format!("three_point{}", self.lengths(&[("span", outer)])),
                    _ if inner == outer => format!("pure_bending{}", self.lengths(&[("length", outer)])),
                    _ => format!("four_point{}", self.lengths(&[("outer_span", outer), ("inner_span", inner)])),
                };
                spans + &self.section(section)
            }
            Body::Ring { diameter, thickness, support, load } => format!(
                "ring_on_ring{}",
                self.lengths(&[
                    ("diameter", diameter),
                    ("thickness", thickness),
                    ("support_diameter", support),
                    ("load_diameter", load)
                ])
            ),
            Body::Window { diameter, thickness, is_clamped } => format!(
                "pressure_window, support: {}{}",
                if is_clamped { "clamped" } else { "simple" },
                self.lengths(&[("diameter", diameter), ("thickness", thickness)])
            ),
            Body::Tube { diameter, bore, length, is_closed } => format!(
                "pressurised_tube, ends: {}{}",
                if is_closed { "closed" } else { "open" },
                self.lengths(&[("diameter", diameter), ("bore", bore), ("length", length)])
            ),
            Body::SpinningDisc { diameter, bore, thickness } => {
                format!(
                    "spinning_disc{}",
                    self.lengths(&[("diameter", diameter), ("bore", bore), ("thickness", thickness)])
                )
            }
            Body::Shaft { diameter, length } => {
                format!("torsion{}", self.lengths(&[("diameter", diameter), ("length", length)]))
            }
            Body::Diametral { diameter, thickness } => {
                format!("diametral_compression{}", self.lengths(&[("diameter", diameter), ("thickness", thickness)]))
            }
            Body::Table(ref rows) => self.table(rows),
            Body::Block { sides, service, proof } => {
                self.mesh(sides, &[service].into_iter().chain(proof).collect::<Vec<_>>())
            }
        };
        format!("{{type: {keys}}}")
    }

    /// One file for each specimen, whose load rises to its strength and falls.
    fn curves(&mut self, series: &Series) -> String {
        let first = self.files.len();
        for (index, (strength, _)) in series.specimens.iter().enumerate() {
            let mut text = format!("time (s),stress ({})\n", self.units.stress.0);
            for (time, share) in [0.0, 0.2, 0.4, 0.6, 0.8, 1.0, 0.1].into_iter().enumerate() {
                _ = writeln!(text, "{time},{:e}", share * strength / self.units.stress.1);
            }
            self.files.push((format!("curve-{first}-{index}.csv"), text));
        }
        format!("{{curves: curve-{first}-*.csv}}")
    }

    /// The number of specimens chooses among the forms that can hold them.
    fn data(&mut self, case: &Case, series: &Series) -> String {
        const MOST_CURVES: usize = 60;
        let count = series.specimens.len();
        let all_broke = series.specimens.iter().all(|(_, outcome)| *outcome == Outcome::Broke(0));
        let (heading, [survived, broke], keys) = match count % 4 {
            0 if all_broke && count <= MOST_CURVES && !matches!(case.flaws, Flaws::Labelled { .. }) => {
                return self.curves(series);
            }
            1 => ("d", ["0", "1"], ", broke: d"),
            2 => ("result", ["run-out", "fracture"], ""),
            _ => ("censored", ["yes", "no"], ""),
        };
        let mut table = format!("strength ({}),{heading},origin,oven\n", self.units.stress.0);
        for (index, &(strength, outcome)) in series.specimens.iter().enumerate() {
            let origin = match outcome {
                Outcome::Broke(population) => case.population_name(population),
                Outcome::CensoredOrigin => "third",
                Outcome::Unidentified | Outcome::Survived => "",
            };
            let mark = if outcome == Outcome::Survived { survived } else { broke };
            _ = writeln!(table, "{:e},{mark},{origin},{}", strength / self.units.stress.1, index % 2);
        }
        format!("{{file: {}, ignore: oven{keys}}}", self.file("csv", table))
    }

    fn series(&mut self, case: &Case, series: &Series) -> String {
        let rate = series.rate.map(|rate| format!(", stress_rate: {}", self.rate(rate))).unwrap_or_default();
        format!("  - {{geometry: {}, data: {}{rate}}}\n", self.geometry(&series.body), self.data(case, series))
    }

    fn material(&mut self, case: &Case) -> String {
        let mut text = format!(
            "material:\n  poisson_ratio: {}\n  density: 3 g/cc\n  multiaxial: {}\n  shetty_constant: {}\n  threshold: {}\n",
            case.poisson_ratio,
            case.criterion.key(),
            case.shetty_constant,
            self.stress(case.threshold)
        );
        match case.flaws {
            Flaws::Unstated => {}
            Flaws::Stated => text += &format!("  flaws: {}\n", case.kinds[0].key()),
            Flaws::Labelled { has_censored_origin } => {
                text += "  flaws:\n";
                text.extend(
                    case.kinds
                        .iter()
                        .enumerate()
                        .map(|(index, kind)| format!("    {}: {}\n", case.population_name(index), kind.key())),
                );
                text.extend(has_censored_origin.then_some("    third: censor\n"));
            }
        }
        text.extend(case.growth.map(|Growth { n, b, .. }| {
            format!("  crack_growth: {{exponent: {n}, b: {}}}\n", self.quantity(b, [0, 2, 1]))
        }));
        match &case.source {
            Source::Tests(all) => {
                text + "  tests:\n" + &all.iter().map(|series| self.series(case, series)).collect::<String>()
            }
            Source::Datasheet { modulus, strength, body, specimens } => {
                let count = specimens.map(|count| format!(", specimens: {count}")).unwrap_or_default();
                let geometry = self.geometry(body);
                format!(
                    "{text}  weibull: {{modulus: {modulus}, characteristic_strength: {}, geometry: {geometry}{count}}}\n",
                    self.stress(*strength)
                )
            }
        }
    }

    fn proof_test(&self, case: &Case, proof: Proof) -> String {
        let pace = |name: &str, pace: Pace| match pace {
            Pace::Rate(rate) => format!("  {name}_rate: {}\n", self.rate(rate)),
            Pace::Seconds(time) => format!("  {name}_time: {}\n", self.time(time)),
        };
        let mut text = format!("proof_test:\n  stress: {}\n", self.stress(proof.stress));
        text.extend(matches!(case.part, Body::Block { proof: Some(_), .. }).then_some("  step: 2\n"));
        let Some(cycle) = proof.cycle else { return text + "  environment: inert\n" };
        text.extend(cycle.loading.map(|loading| pace("loading", loading)));
        format!("{text}  hold: {}\n{}", self.time(cycle.hold), pace("unloading", cycle.unloading))
    }

    pub fn spec(&mut self, case: &Case) -> String {
        let service = &case.service;
        let mut text = format!(
            "{}part:\n  geometry: {}\n  stress: {}\n",
            self.material(case),
            self.geometry(&case.part),
            self.stress(service.stress)
        );
        if !service.duty.is_empty() {
            text += "  duty:\n";
            text.extend(service.duty.iter().map(|(level, share)| format!("  - {{level: {level}, share: {share}}}\n")));
        }
        text.extend(service.cycle_ratio.map(|ratio| format!("  cycle: {{ratio: {ratio}}}\n")));
        text += &format!("requirement:\n  failure_probability: {}\n  confidence: {}\n", case.target, case.confidence);
        text.extend(service.life.map(|life| format!("  life: {}\n", self.time(life))));
        text.extend(service.proof.map(|proof| self.proof_test(case, proof)));
        text
    }
}
