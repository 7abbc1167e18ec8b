//! The template's input: every number formatted, in the document's units. `docs/templates.md` describes it.
//!
//! Users' templates read these keys, so none is ever renamed or removed.

mod design;
mod figures;
mod scaling;
mod series;

use serde_json::{Value, json};

use super::Context;
use crate::analysis::results::Program;
use crate::reliability::Bounded;
use crate::spec::geometry::{Form, Geometry};
use crate::stress::shape::Shape;
use crate::text::{phrase, shortened};
use crate::units::Dimension;
use crate::units::display::{self, Round, count, p_value, rounded, significant, stated, stated_percent};

/// The view, and the files of its figures.
pub fn build(context: &Context) -> (Value, Vec<(String, Vec<u8>)>) {
    let (content, results, style) = (context.content(), &context.assessment.results, context.style);
    let study = context.assessment.study();
    let (figures, files) = figures::draw(context);
    let default_title = if content.part.is_some() {
        phrase!("Strength assessment", "Avaliação de resistência")
    } else {
        phrase!("Material qualification", "Qualificação do material")
    };
    let title = content.document.block.title.clone().unwrap_or_else(|| context.say(default_title));
    let document = json!(content.document.block);
    let short = |key: &str, most: usize| document[key].as_str().map(|text| shortened(text, most));
    let findings = results.findings.iter().map(|finding| json!({"code": finding.code, "subject": context.say(finding.code.subject()), "message": context.say(finding.message.clone()), "waiver": finding.waiver}));
    let checks = results.checks.values().map(|check| json!({"code": check.code, "subject": context.say(check.code.subject()), "status": check.status, "p": check.p.map(p_value), "message": context.say(check.message.clone())}));
    let unused =
        content.waivers.iter().filter(|(code, _)| !results.findings.iter().any(|finding| finding.code == *code));
    let inputs = results.inputs.iter().map(|input| json!({"path": input.path, "role": input.role, "bytes": count(input.bytes as usize), "sha256": input.sha256, "attachment": input.attachment}));
    let view = json!({
        "format": 1,
        "program": Program::THIS,
        "language": if style.language == crate::text::Language::English { "en" } else { "pt" },
        "paper": if content.document.letter_paper { "us-letter" } else { "a4" },
        "date": results.date,
        "running": {"title": shortened(&title, 64), "number": short("number", 32), "revision": short("revision", 12), "organisation": short("organisation", 56)},
        "title": title,
        "document": document,
        "units": {"stress": style.symbol(Dimension::Stress), "length": style.symbol(Dimension::Length), "area": style.symbol(Dimension::Area), "volume": style.symbol(Dimension::Volume)},
        "verdict": results.verdict,
        "has_bound": study.is_some_and(|study| study.model.posterior.is_some()),
        "bound_is_approximate": results.bound_is_approximate,
        "confidence": stated_percent(content.confidence()),
        "interval_confidence": stated_percent(2.0 * content.confidence() - 1.0),
        "target": content.target().map(stated),
        "findings": findings.collect::<Vec<_>>(),
        "unused_waivers": unused.map(|(code, reason)| json!({"code": code, "waiver": reason})).collect::<Vec<_>>(),
        "checks": checks.collect::<Vec<_>>(),
        "material": material(context),
        "populations": populations(context),
        "crack_growth": design::crack_growth(context),
        "series": series::all(context),
        "scaling": study.and_then(|study| scaling::scaling(context, study)),
        "part": design::part(context),
        "proof_test": design::proof_test(context),
        "figures": figures,
        "inputs": inputs.collect::<Vec<_>>(),
    });
    (view, files)
}

impl Context<'_> {
    /// A value with no unit, for a column that names it.
    fn bare(&self, value: f64, dimension: Dimension, digits: usize, round: Round) -> String {
        rounded(value / self.style.factor(dimension), digits, round)
    }

    fn bare_stress(&self, stress: f64) -> String {
        self.bare(stress, Dimension::Stress, 4, Round::Nearest)
    }

    /// `deciding` is the bound where there is one.
    fn pair(&self, figure: Bounded, format: impl Fn(f64) -> String) -> Value {
        let deciding = self.assessment.study().and_then(|study| figure.at(study.model.governing()));
        json!({"estimate": figure.estimate.map(&format), "bound": figure.bound.map(&format), "deciding": deciding.map(&format)})
    }

    fn geometry(&self, geometry: &Geometry) -> Value {
        let style = self.style;
        let mut view = json!({"type": geometry.kind, "section": null, "variant": null, "file": null, "copies": null, "cut_planes": 0, "dimensions": []});
        let dimension = |key: &str, value: String| json!({"key": key, "value": value});
        match &geometry.form {
            Form::Shape(Shape::Uniform { volume, area, .. }) => {
                let sizes = [
                    volume.map(|volume| dimension("volume", style.quantity(volume))),
                    area.map(|area| dimension("area", style.quantity(area))),
                ];
                view["dimensions"] = sizes.into_iter().flatten().collect();
            }
            Form::Shape(shape) => {
                view["dimensions"] =
                    shape.lengths().into_iter().map(|(key, length)| dimension(key, style.quantity(length))).collect();
                match shape {
                    Shape::Beam(beam) => {
                        view["section"] =
                            if matches!(beam.section, crate::stress::beam::Section::Rod { .. }) { "rod" } else { "bar" }
                                .into()
                    }
                    Shape::Window(window) => view["variant"] = if window.clamped { "clamped" } else { "simple" }.into(),
                    Shape::Tube(tube) => view["variant"] = if tube.closed { "closed" } else { "open" }.into(),
                    _ => {}
                }
            }
            Form::Table(table) => (view["file"], view["copies"]) = (json!(table.file), json!(stated(table.copies))),
            Form::Mesh(mesh) => {
                (view["file"], view["copies"], view["cut_planes"]) =
                    (json!(mesh.file), json!(stated(mesh.copies)), json!(mesh.cut_planes.len()));
                match mesh.flat {
                    Some(crate::mesh::Flat::Plane { thickness }) => {
                        (view["variant"], view["dimensions"]) =
                            ("plane".into(), json!([dimension("thickness", style.quantity(thickness))]))
                    }
                    Some(crate::mesh::Flat::Axisymmetric { .. }) => view["variant"] = "axisymmetric".into(),
                    None => {}
                }
            }
        }
        view
    }
}

/// An interval, widened to its last digit.
fn interval([low, high]: [f64; 2], digits: usize) -> String {
    format!("{}–{}", rounded(low, digits, Round::Down), rounded(high, digits, Round::Up))
}

fn material(context: &Context) -> Value {
    let (material, style) = (&context.content().material, context.style);
    let datasheet = material.datasheet.as_ref().map(|sheet| {
        json!({
            "modulus": stated(sheet.modulus),
            "characteristic_strength": style.quantity(sheet.characteristic_strength),
            "specimens": sheet.specimens.map(count),
            "geometry": sheet.geometry.as_ref().map(|geometry| context.geometry(geometry)),
            "source": sheet.source,
        })
    });
    let censored_origins: Vec<&String> = material.flaws.censored_labels().collect();
    let is_multiaxial = context.assessment.subject().is_multiaxial();
    json!({
        "name": material.name,
        "threshold": Some(material.threshold).filter(|threshold| threshold.0 > 0.0).map(|threshold| style.quantity(threshold)),
        "poisson_ratio": material.constants.poisson_ratio.map(stated),
        "youngs_modulus": material.constants.youngs_modulus.map(|modulus| style.quantity(modulus)),
        "density": material.constants.density.map(|density| style.quantity(density)),
        "fracture_toughness": material.constants.fracture_toughness.map(|toughness| style.quantity(toughness)),
        "criterion": is_multiaxial.then(|| material.criterion.key()),
        "shetty_constant": stated(material.constants.shetty_constant),
        "censored_origins": censored_origins,
        "specimens": context.assessment.study().and_then(|study| study.model.evidence()).map(|evidence| count(evidence.observations().count())),
        "datasheet": datasheet,
        "plotting_position": crate::statistics::sample::PlottingPosition::KEYS[context.content().statistics.plotting_position as usize],
        "trim": context.content().statistics.trim,
        "chi_squared_classes": context.content().statistics.chi_squared_classes,
    })
}

fn populations(context: &Context) -> Vec<Value> {
    let Some(study) = context.assessment.study() else { return Vec::new() };
    let population = |(index, (name, population)): (usize, (&String, &crate::analysis::results::Population))| {
        json!({
            "name": name,
            "flaws": population.flaws,
            "failures": population.failures.map(count),
            "censored": population.censored.map(count),
            "unidentified": population.unidentified.filter(|unidentified| *unidentified > 0).map(count),
            "modulus": significant(population.modulus, 4),
            "modulus_interval": population.modulus_interval.map(|ends| interval(ends, 3)),
            "scale": population.scale.map(|_| display::significant(scaling::scale(context, study, index), 4)),
        })
    };
    context.assessment.results.populations.iter().enumerate().map(population).collect()
}
