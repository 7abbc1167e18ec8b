//! Which figures a report has, and their files.

use rayon::prelude::*;
use serde_json::{Value, json};

use crate::reliability::design::Proof;
use crate::report::Context;
use crate::report::figure::canvas::Canvas;
use crate::report::figure::{design, life, risk_map, sketch, strength};
use crate::spec::geometry::Geometry;

type Files = Vec<(String, Vec<u8>)>;

fn file(canvas: &Canvas, files: &mut Files) -> String {
    files.push((format!("weaklink/figures/{}.svg", files.len()), canvas.to_svg().into()));
    format!("/{}", files[files.len() - 1].0)
}

fn store(canvas: Option<Canvas>, files: &mut Files) -> Value {
    let Some(canvas) = canvas else { return Value::Null };
    let legend: Vec<Value> =
        canvas.legend.iter().map(|(swatch, text)| json!({"image": file(swatch, files), "text": text})).collect();
    json!({"image": file(&canvas, files), "width": canvas.width, "height": (canvas.height * 10.0).round() / 10.0, "labels": canvas.labels, "legend": legend})
}

/// Each different geometry of the specimens, with the series that share it.
pub fn specimen_geometries<'a>(context: &'a Context) -> Vec<(&'a Geometry, Vec<&'a str>)> {
    let (material, mut groups) = (&context.content().material, Vec::<(&Geometry, Vec<&str>)>::new());
    for (geometry, name) in
        material.tests.iter().filter_map(|series| Some((series.geometry.as_ref()?, series.name.as_str())))
    {
        match groups.iter_mut().find(|(other, _)| other.form == geometry.form) {
            Some((_, names)) => names.push(name),
            None => groups.push((geometry, vec![name])),
        }
    }
    groups.extend(material.datasheet.iter().filter_map(|datasheet| Some((datasheet.geometry.as_ref()?, Vec::new()))));
    groups
}

pub fn draw(context: &Context) -> (Value, Files) {
    let (assessment, content) = (context.assessment, context.content());
    let (study, design) = (assessment.study(), assessment.design());
    let growing = study.filter(|study| study.model.growth.is_some());
    let ageing = design.filter(|design| design.model.growth.is_some());
    let map_risk = || {
        let (design, mesh) = (design?, &assessment.part_body()?.mesh()?.mesh);
        let risk = |index: &usize| design.model.ln_risk_of_population(&design.unproved().loading(), *index);
        let worst = (0..design.fields.len()).max_by(|a, b| risk(a).total_cmp(&risk(b)))?;
        let hottest = assessment.results.part.as_ref()?.hot_spots.as_ref()?.first().and_then(|spot| spot.position);
        Some(risk_map::risk_map(context, mesh, design.model.populations[worst].modulus, hottest))
    };
    let is_like_service =
        |_: &Proof| assessment.results.proof_test.as_ref().is_some_and(|test| test.minimum_life.is_some());
    let singles: [(&str, &(dyn Fn() -> Option<Canvas> + Sync)); 11] = [
        ("margin", &|| design::margin(context, design?)),
        ("weibull", &|| Some(strength::weibull_plot(context, study?))),
        ("compression", &|| strength::compression_plot(context)),
        ("risk_map", &map_risk),
        ("risk_against_stress", &|| Some(design::risk_against_stress(context, study?, design?))),
        ("critical_flaws", &|| {
            Some(design::critical_flaws(context, study?, design?, content.material.constants.fracture_toughness?))
        }),
        ("proof_test", &|| Some(design::proof_test(context, design?, design?.proof?))),
        ("strength_against_rate", &|| life::strength_against_rate(context, growing?)),
        ("strength_probability_time", &|| Some(life::strength_probability_time(context, ageing?))),
        ("risk_against_time", &|| Some(life::risk_against_time(context, ageing?))),
        ("proof_diagram", &|| Some(life::proof_diagram(context, ageing?, ageing?.proof.filter(is_like_service)?))),
    ];
    let drawn: Vec<Option<Canvas>> = singles.par_iter().map(|(_, draw)| draw()).collect();
    let (mut figures, mut files) = (json!({}), Files::new());
    for ((name, _), canvas) in singles.iter().zip(drawn) {
        figures[name] = store(canvas, &mut files);
    }
    figures["weibull_is_reduced"] = study.is_some_and(strength::is_reduced).into();
    let histograms = assessment
        .series
        .iter()
        .zip(assessment.results.tests.values())
        .map(|(series, test)| strength::histogram(context, &series.sample, &test.fits));
    figures["histograms"] = histograms.map(|canvas| store(canvas, &mut files)).collect();
    let scaled = study.filter(|study| {
        study.knows_inert_strength() && content.material.specimen_geometries().all(|geometry| geometry.is_some())
    });
    let size_effects = scaled.into_iter().flat_map(|study| {
        (0..study.names.len()).map(move |population| strength::size_effect(context, study, population))
    });
    figures["size_effects"] = size_effects.map(|canvas| store(Some(canvas), &mut files)).collect();
    let bodies = specimen_geometries(context)
        .into_iter()
        .map(|(geometry, names)| (geometry, Some(names)))
        .chain(content.part.as_ref().map(|part| (&part.geometry, None)));
    let sketches = bodies.map(|(geometry, series)| {
        let drawing = store(geometry.shape().and_then(|shape| sketch::sketch(shape, context.style)), &mut files);
        json!({"is_part": series.is_none(), "series": series.unwrap_or_default(), "geometry": context.geometry(geometry), "drawing": drawing})
    });
    figures["sketches"] = sketches.collect();
    (figures, files)
}
