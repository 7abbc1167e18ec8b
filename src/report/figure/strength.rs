//! Figures of the test data: Weibull paper, the histogram and the size effect.

use std::sync::Arc;

use super::axis::Axis;
use super::canvas::{Canvas, Dash, GREY, INK, Marker, PALE, Pen, Position, series_colour, tint};
use super::plot::{FULL_WIDTH, Plot};
use crate::analysis::study::Study;
use crate::numeric::knots::Knots;
use crate::numeric::{largest, log_spaced, smallest};
use crate::reliability::evidence::{Evidence, Outcome};
use crate::reliability::history::History;
use crate::reliability::likelihood::Likelihood;
use crate::reliability::model::Model;
use crate::reliability::{Level, competing, probability_of};
use crate::report::Context;
use crate::statistics::catalogue::{Entry, Family};
use crate::statistics::least_squares::reduced;
use crate::statistics::sample::Sample;
use crate::stress::field::Field;
use crate::text::phrase;
use crate::units::display::stated_percent;
use crate::units::{Dimension, Stress};

/// With more series than this, the plot would be a thicket.
const MOST_LINES: usize = 4;

/// Whether the Weibull plot shows every specimen at its equivalent strength in the first series.
pub fn is_reduced(study: &Study) -> bool {
    study.pooled.len() > MOST_LINES || (study.pooled.len() > 1 && study.names.len() > 1)
}

struct Group {
    name: String,
    marker: Marker,
    points: Vec<Position>,
}

fn weibull_paper(context: &Context, stresses: impl IntoIterator<Item = f64>, groups: &[Group]) -> Plot {
    let points = || groups.iter().flat_map(|group| &group.points);
    let x = context.stress_axis(points().map(|point| point.0).chain(stresses), phrase!("Strength", "Resistência"));
    let y = Axis::weibull(
        smallest(points().map(|point| point.1)).min(0.01),
        context.say(phrase!("Failure probability (%)", "Probabilidade de falha (%)")),
    );
    Plot::new(x, y, FULL_WIDTH, 250.0)
}

fn scatter(plot: &mut Plot, groups: Vec<Group>) {
    for Group { name, marker, points } in groups.into_iter().filter(|group| !group.points.is_empty()) {
        plot.markers(&points, marker);
        plot.canvas.key_marker(name, marker);
    }
}

/// The fractures of some series as one sample, grouped by origin if there are several populations, or else by series.
/// `strengths` gives each specimen's plotted strength, in order.
fn groups(context: &Context, study: &Study, members: &[usize], strengths: impl Iterator<Item = f64>) -> Vec<Group> {
    let is_by_origin = study.names.len() > 1;
    let series = |member: usize| &context.assessment.series[study.pooled[member]];
    let outcomes =
        members.iter().flat_map(|&member| series(member).observations.iter().map(move |one| (member, one.outcome)));
    let mut all: Vec<(f64, Option<usize>)> = strengths
        .zip(outcomes)
        .map(|(strength, (member, outcome))| match outcome {
            Outcome::Survived => (strength, None),
            Outcome::Failed(population) if is_by_origin => (strength, Some(population)),
            Outcome::Unidentified => (strength, Some(study.names.len())),
            Outcome::Failed(_) => (strength, Some(member)),
        })
        .collect();
    let plotted = Sample::new(all.iter().map(|(strength, group)| (*strength, group.is_some())))
        .plotted(context.content().statistics.plotting_position);
    all.retain(|(_, group)| group.is_some());
    all.sort_by(|a, b| a.0.total_cmp(&b.0));
    let names: Vec<String> = match is_by_origin {
        true => study.names.iter().cloned().chain([context.say(phrase!("unidentified", "não identificada"))]).collect(),
        false => study.pooled.iter().map(|&index| context.content().material.tests[index].name.clone()).collect(),
    };
    let group = |(index, name): (usize, String)| {
        let marker = if is_by_origin && index == study.names.len() {
            Marker { colour: GREY, is_filled: false, ..Marker::nth(0) }
        } else {
            Marker::nth(index)
        };
        Group {
            name,
            marker,
            points: plotted
                .iter()
                .zip(&all)
                .filter(|(_, (_, group))| *group == Some(index))
                .map(|(point, _)| *point)
                .collect(),
        }
    };
    names.into_iter().enumerate().map(group).collect()
}

/// For each specimen, the strength in the first series that is as probable as its own.
fn equivalent_strengths(model: &Model, fields: &[Arc<Field>], history: History) -> Vec<f64> {
    let residuals = model
        .evidence()
        .map(|evidence| competing::residuals(evidence, &model.populations, model.growth).0)
        .unwrap_or_default();
    let stress_at = |ln_risk: f64| model.strength(fields, history, probability_of(ln_risk)).unwrap_or(f64::NAN);
    let knots = Knots::spanning(
        smallest(residuals.iter().copied()).max(-40.0),
        largest(residuals.iter().copied()).min(3.4),
        0.5,
        4,
    );
    let ln_stresses: Vec<f64> = knots.positions().map(|ln_risk| stress_at(ln_risk).ln()).collect();
    residuals
        .iter()
        .map(|residual| knots.stencil(residual.clamp(knots.low, knots.high)).apply(&ln_stresses).exp())
        .collect()
}

pub fn weibull_plot(context: &Context, study: &Study) -> Canvas {
    let model = &study.model;
    let rate_of = |member: usize| model.evidence().and_then(|evidence| evidence.series[member].rate);
    let mut lines: Vec<(&[Arc<Field>], History)> = study
        .specimen_fields()
        .into_iter()
        .enumerate()
        .map(|(member, fields)| (fields, History::of_test(rate_of(member))))
        .collect();
    let members: Vec<usize> = (0..study.pooled.len()).collect();
    let groups: Vec<Group> = if is_reduced(study) {
        lines.truncate(1);
        groups(context, study, &members, equivalent_strengths(model, lines[0].0, lines[0].1).into_iter())
    } else {
        let own = |member: usize| {
            context.assessment.series[study.pooled[member]].observations.iter().map(|one| one.strength.0)
        };
        members.iter().flat_map(|&member| groups(context, study, &[member], own(member))).collect()
    };
    let ends = lines.iter().flat_map(|&(fields, history)| [0.01, 0.995].map(|p| model.strength(fields, history, p)));
    let mut plot = weibull_paper(context, ends.flatten().collect::<Vec<_>>(), &groups);
    let stresses = plot.x.spread(if lines.len() > 1 || model.threshold.0 > 0.0 { 40 } else { 24 });
    // Far above the data the probability rounds to 1, which the paper cannot show.
    let on_paper = |stress: f64, ln_risk: f64| (stress, probability_of(ln_risk.min(3.5)));
    for (index, &(fields, history)) in lines.iter().enumerate() {
        let Some(posterior) = &model.posterior else { break };
        let edges = stresses.iter().map(|&stress| {
            let risks = posterior.risks(&model.loading(fields, history, Stress(stress)));
            (
                on_paper(stress, risks.quantile(model.confidence)),
                on_paper(stress, risks.quantile(1.0 - model.confidence)),
            )
        });
        let (upper, lower): (Vec<_>, Vec<_>) = edges.unzip();
        plot.area(&upper.into_iter().chain(lower.into_iter().rev()).collect::<Vec<_>>(), tint(series_colour(index)));
    }
    plot.grid();
    let fine = plot.x.spread(120);
    let trace = |ln_risk: &dyn Fn(Stress) -> f64| {
        fine.iter().map(|&stress| on_paper(stress, ln_risk(Stress(stress)))).collect::<Vec<_>>()
    };
    let is_by_origin = study.names.len() > 1;
    for (index, &(fields, history)) in lines.iter().enumerate() {
        let colour = if is_by_origin { INK } else { series_colour(index) };
        plot.curve(
            &trace(&|stress| model.ln_risk(&model.loading(fields, history, stress), Level::Estimate)),
            Pen::solid(colour, 1.0),
        );
    }
    scatter(&mut plot, groups);
    for (population, name) in study.names.iter().enumerate().filter(|_| is_by_origin) {
        let curve =
            trace(&|stress| model.ln_risk_of_population(&model.loading(lines[0].0, lines[0].1, stress), population));
        plot.named_curve(
            context.say(phrase!("{name} alone", "só {name}")),
            &curve,
            Pen::solid(series_colour(population), 0.9).with(Dash::nth(1 + population % 3)),
        );
    }
    let fitted =
        if is_by_origin { phrase!("all origins together", "todas as origens") } else { phrase!("fit", "ajuste") };
    plot.canvas.key_line(
        context.say(fitted),
        Pen::solid(if is_by_origin || lines.len() > 1 { INK } else { series_colour(0) }, 1.0),
    );
    if model.posterior.is_some() {
        let share = stated_percent(2.0 * model.confidence - 1.0);
        plot.canvas.key_fill(
            context.say(phrase!("{share} confidence band", "faixa de confiança de {share}")),
            tint(series_colour(0)),
        );
    }
    plot.finish()
}

/// The series in compression, each with its own fit.
pub fn compression_plot(context: &Context) -> Option<Canvas> {
    let tests = &context.content().material.tests;
    let members: Vec<usize> = (0..tests.len()).filter(|&index| tests[index].is_compression()).collect();
    let group = |(order, &index): (usize, &usize)| Group {
        name: tests[index].name.clone(),
        marker: Marker::nth(order),
        points: context.assessment.series[index].sample.plotted(context.content().statistics.plotting_position),
    };
    let groups: Vec<Group> =
        Some(members.iter().enumerate().map(group).collect::<Vec<_>>()).filter(|groups| !groups.is_empty())?;
    let mut plot = weibull_paper(context, [], &groups);
    plot.grid();
    for (order, &index) in members.iter().enumerate() {
        if let Ok(law) = crate::statistics::weibull::two_parameter(&context.assessment.series[index].sample) {
            plot.curve(&[plot.y.low, plot.y.high].map(|p| (law.quantile(p), p)), Pen::solid(series_colour(order), 1.0));
        }
    }
    scatter(&mut plot, groups);
    Some(plot.finish())
}

/// `None` under censoring, where the bars would not be a density.
pub fn histogram(context: &Context, sample: &Sample, fits: &[Entry]) -> Option<Canvas> {
    let values =
        Some(&sample.failures).filter(|values| sample.is_complete() && sample.can_be_fitted() && values.len() >= 10)?;
    let (lowest, highest, count) = (values[0], values[values.len() - 1], values.len() as f64);
    let classes = count.sqrt().ceil().min(40.0) as usize;
    let width = (highest - lowest) / classes as f64;
    let up_to = |class: usize| {
        if class == classes {
            values.len()
        } else {
            values.partition_point(|&value| value < lowest + class as f64 * width)
        }
    };
    let heights: Vec<f64> = (0..classes).map(|class| (up_to(class + 1) - up_to(class)) as f64).collect();
    let title = context.titled(phrase!("Strength", "Resistência"), Dimension::Stress);
    let x =
        Axis::linear((lowest - width).max(0.0), highest + width / 2.0, context.style.factor(Dimension::Stress), title);
    let rivals = [
        (Family::Weibull2, phrase!("Weibull", "Weibull")),
        (Family::Normal, phrase!("normal", "normal")),
        (Family::Lognormal2, phrase!("lognormal", "lognormal")),
        (Family::WeibullMixture, phrase!("mixture", "mistura")),
    ];
    let curve_of = |(family, name)| {
        let fit = fits.iter().find(|entry| entry.family == family && entry.method == "mle")?.outcome.as_ref().ok()?;
        Some((
            name,
            x.spread(140)
                .into_iter()
                .map(|value| (value, count * width * fit.distribution.ln_density(value).exp()))
                .collect::<Vec<_>>(),
        ))
    };
    let curves: Vec<_> = rivals.into_iter().filter_map(curve_of).collect();
    let tallest = largest(heights.iter().copied());
    let top = largest(curves.iter().flat_map(|(_, curve)| curve).map(|point| point.1)).clamp(tallest, 2.5 * tallest);
    let mut plot = Plot::new(
        x,
        Axis::linear(
            0.0,
            (1.04 * top).max(4.0),
            1.0,
            context.say(phrase!("Specimens in class", "Corpos de prova na classe")),
        ),
        FULL_WIDTH,
        140.0,
    );
    plot.grid();
    for (class, &height) in heights.iter().enumerate() {
        let (left, right) = (lowest + class as f64 * width, lowest + (class + 1) as f64 * width);
        let bar = [(left, 0.0), (left, height), (right, height), (right, 0.0)];
        plot.area(&bar, PALE);
        plot.curve(&bar, Pen::solid(GREY, 0.5));
    }
    for (index, (name, curve)) in curves.into_iter().enumerate() {
        plot.named_curve(context.say(name), &curve, Pen::solid(series_colour(index), 1.0).with(Dash::nth(index)));
    }
    Some(plot.finish())
}

/// How many fractures the fit expects from one population among these specimens.
fn expected_failures(evidence: &Evidence, model: &Model, population: usize) -> f64 {
    let likelihood = Likelihood::new(evidence, population, model.growth);
    likelihood.hazards(model.populations[population]).map(|hazard| hazard.ln_cumulative.exp()).sum()
}

/// Characteristic strength against effective size, for one population.
pub fn size_effect(context: &Context, study: &Study, population: usize) -> Canvas {
    let (model, results) = (&study.model, &context.assessment.results);
    let (fitted, dimension) = (model.populations[population], study.kinds[population].size_dimension());
    let strength_of = |size: f64, probability: f64| {
        model.threshold.0 + ((reduced(probability) - fitted.ln_intensity - size.ln()) / fitted.modulus).exp()
    };
    let characteristic = probability_of(0.0);
    // Each series is shown as an inert test at its effective size, where its own fractures put it.
    // Unidentified fractures are shared out in proportion.
    let counted = &results.populations[population];
    let expected_in_all = model.evidence().map(|evidence| expected_failures(evidence, model, population));
    let lift = expected_in_all.zip(counted.failures).map_or(1.0, |(expected, identified)| expected / identified as f64);
    let own_point = |(member, fields): (usize, &[Arc<Field>])| {
        let size = fields[population].size(fitted.modulus);
        let Some(evidence) = model.evidence() else { return (size, strength_of(size, characteristic)) };
        let alone = Evidence { series: vec![evidence.series[member].clone()], threshold: model.threshold };
        let observed = lift * alone.count(Outcome::Failed(population)) as f64;
        (size, strength_of(size * observed / expected_failures(&alone, model, population), characteristic))
    };
    let tested: Vec<Position> = study.specimen_fields().into_iter().enumerate().map(own_point).collect();
    let part = results.part.as_ref().map(|part| part.effective_size[population]).filter(|size| *size > 0.0);
    let sizes = || tested.iter().map(|point| point.0).chain(part);
    let title = if dimension == Dimension::Volume {
        phrase!("Effective volume", "Volume efetivo")
    } else {
        phrase!("Effective area", "Área efetiva")
    };
    let x = Axis::log(
        [smallest(sizes()) / 4.0, largest(sizes()) * 4.0],
        context.style.factor(dimension),
        context.titled(title, dimension),
    );
    let line = |probability: f64| {
        log_spaced(x.low, x.high, 30).into_iter().map(|size| (size, strength_of(size, probability))).collect::<Vec<_>>()
    };
    let (upper, lower) = (line(characteristic), line(0.01));
    let y = context.stress_axis(
        upper.iter().chain(&lower).chain(&tested).map(|point| point.1),
        phrase!("Strength", "Resistência"),
    );
    let mut plot = Plot::new(x, y, FULL_WIDTH, 170.0);
    plot.grid();
    plot.named_curve(
        context.say(phrase!("characteristic strength", "resistência característica")),
        &upper,
        Pen::solid(INK, 1.0),
    );
    plot.named_curve(
        context.say(phrase!("1\u{a0}% break", "1\u{a0}% rompe")),
        &lower,
        Pen::solid(GREY, 0.9).with(Dash::Dashed),
    );
    for (member, point) in tested.iter().enumerate() {
        let marker = Marker { size: 2.8, ..Marker::nth(member) };
        plot.markers(&[*point], marker);
        let name = study.pooled.get(member).map_or_else(
            || context.say(phrase!("datasheet", "ficha técnica")),
            |&index| context.content().material.tests[index].name.clone(),
        );
        plot.canvas.key_marker(name, marker);
    }
    if let Some(size) = part {
        plot.markers(&[(size, strength_of(size, characteristic))], Marker::PART);
        plot.canvas.key_marker(context.say(phrase!("the part", "a peça")), Marker::PART);
    }
    plot.finish()
}
