//! Figures of slow crack growth.

use super::axis::Axis;
use super::canvas::{Canvas, Dash, GREY, INK, Marker, Pen, Position, series_colour};
use super::design::{BOUND, GUIDE, TARGET};
use super::plot::{FULL_WIDTH, Plot};
use crate::analysis::study::Study;
use crate::numeric::{largest, smallest};
use crate::reliability::Level;
use crate::reliability::design::{Design, Proof};
use crate::reliability::history::History;
use crate::report::Context;
use crate::text::phrase;
use crate::units::display::{significant, stated};
use crate::units::{Dimension, SECONDS_PER_YEAR, Stress, StressRate, Time};

/// The fractures at each rate, with the model's median for the first such series.
pub fn strength_against_rate(context: &Context, study: &Study) -> Option<Canvas> {
    let (model, tests) = (&study.model, &context.content().material.tests);
    let rated: Vec<(usize, usize, f64)> = study
        .pooled
        .iter()
        .enumerate()
        .filter_map(|(member, &index)| Some((member, index, tests[index].stress_rate?.0)))
        .collect();
    let fields = study.specimen_fields()[rated.first()?.0];
    let median = |history: History| model.strength(fields, history, 0.5).unwrap_or(f64::NAN);
    let rates = || rated.iter().map(|series| series.2);
    let x = Axis::log(
        [smallest(rates()) / 4.0, largest(rates()) * 4.0],
        context.style.factor(Dimension::StressRate),
        context.titled(phrase!("Stress rate", "Taxa de tensão"), Dimension::StressRate),
    );
    let line: Vec<Position> =
        x.spread(20).into_iter().map(|rate| (rate, median(History::Ramp(StressRate(rate))))).collect();
    let inert = study.knows_inert_strength().then(|| median(History::Inert));
    let fractures = |index: usize| context.assessment.series[index].sample.failures.iter().copied();
    let y = context.stress_axis(
        rated.iter().flat_map(|series| fractures(series.1)).chain(inert).chain(line.iter().map(|point| point.1)),
        phrase!("Strength", "Resistência"),
    );
    let mut plot = Plot::new(x, y, FULL_WIDTH, 170.0);
    plot.grid();
    for &(member, index, rate) in &rated {
        plot.markers(&fractures(index).map(|strength| (rate, strength)).collect::<Vec<_>>(), Marker::nth(member));
        plot.canvas.key_marker(&tests[index].name, Marker::nth(member));
    }
    plot.named_curve(context.say(phrase!("median of the model", "mediana do modelo")), &line, Pen::solid(INK, 1.0));
    if let Some(inert) = inert {
        plot.horizontal(
            context.say(phrase!("median inert strength", "resistência inerte mediana")),
            inert,
            Pen::solid(GREY, 0.9).with(Dash::Dashed),
        );
    }
    Some(plot.finish())
}

fn time_axis(context: &Context, design: Design, title: crate::text::Phrase) -> Axis {
    let life = design.life.map_or(SECONDS_PER_YEAR, |life| life.0);
    Axis::time((life / 1e4).min(0.5), (25.0 * life).max(2.0 * SECONDS_PER_YEAR), context.style, context.say(title))
}

/// The stress that an untested part bears for a given time, at several probabilities.
pub fn strength_probability_time(context: &Context, design: Design) -> Canvas {
    let (model, x) = (design.model, time_axis(context, design, phrase!("Time in service", "Tempo em serviço")));
    let line = |probability: f64, level: Level| {
        let mut last = None;
        let point = |time: f64| {
            last = model.stress_at_level(
                |stress| Design { stress, life: Some(Time(time)), ..design.unproved() }.loading(),
                probability,
                level,
                last,
            );
            (time, last.unwrap_or(f64::NAN))
        };
        x.spread(6).into_iter().map(point).collect::<Vec<_>>()
    };
    let target = context.content().target().unwrap_or(1e-6);
    let probabilities = [0.5, 0.01].into_iter().filter(|probability| *probability > 2.0 * target).chain([target]);
    let mut lines: Vec<_> = probabilities
        .enumerate()
        .map(|(index, p)| (p, Level::Estimate, Pen::solid(GREY, 0.9).with(Dash::nth(3 - index))))
        .collect();
    lines.extend(model.posterior.as_ref().map(|_| (target, Level::Bound, BOUND)));
    let curves: Vec<Vec<Position>> = lines.iter().map(|&(probability, level, _)| line(probability, level)).collect();
    let y = context.stress_axis(
        curves.iter().flatten().map(|point| point.1).chain([design.stress.0]),
        phrase!("Peak stress", "Tensão de pico"),
    );
    let mut plot = Plot::new(x, y, FULL_WIDTH, 180.0);
    plot.grid();
    for ((probability, level, pen), curve) in lines.into_iter().zip(curves) {
        plot.named_curve(
            format!("P\u{a0}=\u{a0}{}, {}", stated(probability), context.level_name(design, level)),
            &curve,
            pen,
        );
    }
    if let Some(life) = design.life {
        plot.markers(&[(life.0, design.stress.0)], Marker::PART);
        plot.canvas.key_marker(context.say(phrase!("service point", "ponto de serviço")), Marker::PART);
    }
    plot.finish()
}

pub fn risk_against_time(context: &Context, design: Design) -> Canvas {
    // Far enough to show where a proof test's protection ends.
    let protected = context
        .assessment
        .results
        .proof_test
        .as_ref()
        .and_then(|proof| proof.allowable_life?.at(design.model.governing()));
    let longest =
        design.life.map(|life| Time(protected.map_or(life.0, |protected| protected.clamp(life.0, 1e4 * life.0))));
    let mut plot = Plot::new(
        time_axis(context, Design { life: longest, ..design }, phrase!("Time in service", "Tempo em serviço")),
        context.probability_axis(design),
        FULL_WIDTH,
        180.0,
    );
    plot.grid();
    context.draw_risks(&mut plot, design, |design, time| Design { life: Some(Time(time)), ..design });
    context.draw_target(&mut plot);
    if let Some(life) = design.life {
        plot.vertical(context.say(phrase!("required life", "vida exigida")), life.0, GUIDE);
    }
    plot.finish()
}

/// The minimum life against the service stress, for several ratios of proof to service stress.
pub fn proof_diagram(context: &Context, design: Design, proof: Proof) -> Canvas {
    let x = context.stress_axis(
        [design.stress.0.min(design.minimum_strength(proof).0) / 4.0, design.stress.0 * 4.0],
        phrase!("Service stress", "Tensão de serviço"),
    );
    let mut plot = Plot::new(x, time_axis(context, design, phrase!("Minimum life", "Vida mínima")), FULL_WIDTH, 180.0);
    plot.grid();
    let own = proof.stress.0 / design.stress.0;
    let others = [1.5, 2.0, 3.0, 4.0].into_iter().filter(|ratio| (ratio / own - 1.0).abs() > 0.05).enumerate();
    let ratios = others.map(|(index, ratio)| {
        (ratio, stated(ratio), Pen::solid(series_colour(index + 1), 0.8).with(Dash::nth(index + 1)))
    });
    for (ratio, name, pen) in ratios.chain([(own, significant(own, 3), BOUND)]) {
        let life = |stress: f64| {
            Design { stress: Stress(stress), ..design }
                .minimum_life(Proof { stress: Stress(ratio * stress), ..proof })
                .map_or(0.0, |life| life.0)
        };
        let name = if ratio == own {
            phrase!("this test, ratio {name}", "este ensaio, razão {name}")
        } else {
            phrase!("ratio {name}", "razão {name}")
        };
        plot.named_curve(
            context.say(name),
            &plot.x.spread(80).into_iter().map(|stress| (stress, life(stress))).collect::<Vec<_>>(),
            pen,
        );
    }
    plot.vertical(context.say(phrase!("service stress", "tensão de serviço")), design.stress.0, GUIDE);
    if let Some(life) = design.life {
        plot.horizontal(context.say(phrase!("required life", "vida exigida")), life.0, TARGET);
    }
    plot.finish()
}
