//! Figures of the part: its margin, its risk against stress, its flaws and its proof test.

use rayon::prelude::*;

use super::axis::Axis;
use super::canvas::{
    Anchor, BLUE, Canvas, Dash, GREY, GRID, INK, Marker, PALE, Pen, Position, RED, WHITE, rectangle, series_colour,
    tint,
};
use super::plot::{FULL_WIDTH, Plot};
use crate::analysis::part::critical_flaw_size;
use crate::analysis::study::Study;
use crate::numeric::{largest, smallest};
use crate::reliability::design::{Design, Proof};
use crate::reliability::{Level, probability_of};
use crate::report::Context;
use crate::stress::FlawKind;
use crate::text::phrase;
use crate::units::display::{Round, stated_percent};
use crate::units::{Dimension, Stress, Toughness};

pub const BOUND: Pen = Pen::solid(BLUE, 1.4);
pub const ESTIMATE: Pen = Pen::solid(BLUE, 0.9).with(Dash::Dashed);
pub const PROVED: Pen = Pen::solid(INK, 1.2).with(Dash::Chain);
pub const TARGET: Pen = Pen::solid(RED, 0.9).with(Dash::Dotted);
pub const GUIDE: Pen = Pen::solid(GREY, 0.7);

pub fn probability(design: Design, level: Level) -> f64 {
    probability_of(design.model.ln_risk(&design.loading(), level))
}

/// Points along a curve, with more of them where it plunges, as a risk does at a proof stress or a threshold.
pub fn trace(xs: Vec<f64>, probability_at: impl Fn(f64) -> f64 + Sync, floor: f64) -> Vec<Position> {
    let point = |x: f64| (x, probability_at(x));
    let mut points: Vec<Position> = xs.into_par_iter().map(point).collect();
    for _ in 0..7 {
        let height = |point: &Position| point.1.max(floor).log10();
        let plunges = |pair: &&[Position]| {
            (pair[0].1 < floor) != (pair[1].1 < floor)
                || (height(&pair[0]) - height(&pair[1])).abs() > 0.045 * -floor.log10()
        };
        let middles: Vec<f64> = points.windows(2).filter(plunges).map(|pair| (pair[0].0 + pair[1].0) / 2.0).collect();
        points.extend(middles.into_iter().map(point));
        points.sort_by(|a, b| a.0.total_cmp(&b.0));
    }
    points
}

impl Context<'_> {
    pub(super) fn level_name(&self, design: Design, level: Level) -> String {
        let confidence = stated_percent(design.model.confidence);
        self.say(if level == Level::Bound {
            phrase!("{confidence} bound", "limite de {confidence}")
        } else {
            phrase!("estimate", "estimativa")
        })
    }

    /// Down to a little below the target, or below the service point if there is none.
    pub(super) fn probability_axis(&self, design: Design) -> Axis {
        let low = self.content().target().map_or_else(
            || probability(design.unproved(), design.model.governing()).clamp(1e-20, 1e-4),
            |target| target / 10.0,
        );
        Axis::probability(low / 10.0, self.say(phrase!("Failure probability", "Probabilidade de falha")))
    }

    pub(super) fn draw_target(&self, plot: &mut Plot) {
        if let Some(target) = self.content().target() {
            plot.horizontal(self.say(phrase!("target", "meta")), target, TARGET);
        }
    }

    /// The estimate and the bound with no credit for a proof test, and the deciding one with it.
    pub(super) fn draw_risks<'a>(
        &self,
        plot: &mut Plot,
        design: Design<'a>,
        vary: impl Fn(Design<'a>, f64) -> Design<'a> + Sync,
    ) {
        let governing = design.model.governing();
        let mut curves = vec![(design.unproved(), Level::Estimate, ESTIMATE, self.level_name(design, Level::Estimate))];
        curves.extend(
            (governing == Level::Bound)
                .then(|| (design.unproved(), governing, BOUND, self.level_name(design, governing))),
        );
        let name = self.level_name(design, governing);
        curves.extend(design.proof.map(|_| {
            (design, governing, PROVED, self.say(phrase!("{name} after the proof test", "{name} após a prova")))
        }));
        for (design, level, pen, name) in curves {
            plot.named_curve(name, &trace(plot.x.spread(30), |x| probability(vary(design, x), level), plot.y.low), pen);
        }
    }
}

/// Bars on one stress scale: what the part sees, and what it may see.
pub fn margin(context: &Context, design: Design) -> Option<Canvas> {
    let (results, level) = (&context.assessment.results, design.model.governing());
    let plain = results.part.as_ref()?.allowable_stress?.at(level)?;
    let mut bars = vec![(phrase!("Service stress", "Tensão de serviço"), design.stress.0, Round::Nearest, GREY)];
    match results.proof_test.as_ref().and_then(|proof| proof.allowable_stress?.at(level)) {
        Some(proved) => bars.extend([
            (phrase!("Allowable, untested part", "Admissível, peça sem prova"), plain, Round::Down, tint(BLUE)),
            (phrase!("Allowable, after the proof test", "Admissível, após a prova"), proved, Round::Down, BLUE),
        ]),
        None => bars.push((phrase!("Allowable stress", "Tensão admissível"), plain, Round::Down, BLUE)),
    }
    let axis = Axis::linear(
        0.0,
        largest(bars.iter().map(|bar| bar.1)),
        context.style.factor(Dimension::Stress),
        context.titled(phrase!("Peak stress", "Tensão de pico"), Dimension::Stress),
    );
    let (left, right, foot) = (116.0, FULL_WIDTH - 58.0, 4.0 + 16.0 * bars.len() as f64);
    let across = |stress: f64| left + axis.share(stress) * (right - left);
    let mut canvas = Canvas::new(FULL_WIDTH, foot + 24.0);
    for (tick, label) in &axis.ticks {
        canvas.line(&[(across(*tick), 0.0), (across(*tick), foot)], Pen::solid(GRID, 0.4));
        canvas.label((across(*tick), foot + 3.0), Anchor::Top, label);
    }
    let deciding = bars[bars.len() - 1].1;
    for (index, (name, stress, round, colour)) in bars.into_iter().enumerate() {
        let middle = 10.0 + 16.0 * index as f64;
        let bar = rectangle((left, middle - 5.0), (across(stress), middle + 5.0));
        canvas.fill(&bar, colour);
        if index == 0 && stress > deciding {
            canvas.fill(&rectangle((across(deciding), middle - 5.0), (across(stress), middle + 5.0)), RED);
            canvas.line(&[(across(deciding), middle - 5.0), (across(deciding), middle + 5.0)], Pen::solid(WHITE, 1.0));
        }
        canvas.outline(&bar, Pen::solid(INK, 0.4));
        canvas.label((left - 6.0, middle), Anchor::Right, context.say(name));
        canvas.label((right + 6.0, middle), Anchor::Left, context.style.stress(stress, round));
    }
    canvas.line(
        &[(across(design.stress.0), 0.0), (across(design.stress.0), foot)],
        Pen::solid(INK, 0.8).with(Dash::Dotted),
    );
    canvas.line(&[(left, foot), (right, foot)], Pen::solid(INK, 0.5));
    canvas.label(((left + right) / 2.0, foot + 22.0), Anchor::Bottom, axis.title);
    Some(canvas)
}

/// The share of specimens that one lowest fracture stands for: below it, the model is an extrapolation.
fn tested_probabilities(study: &Study) -> Option<f64> {
    study.model.evidence().map(|evidence| 0.5 / evidence.observations().count() as f64)
}

pub fn risk_against_stress(context: &Context, study: &Study, design: Design) -> Canvas {
    let (y, level) = (context.probability_axis(design), design.model.governing());
    let stress_at = |probability: f64, level: Level| {
        design.model.stress_at_level(
            |stress| Design { stress, ..design.unproved() }.loading(),
            probability,
            level,
            None,
        )
    };
    let ends = [
        stress_at(y.low, level),
        stress_at(0.9, Level::Estimate),
        Some(design.stress.0),
        context.assessment.results.deciding().and_then(|(allowable, _)| allowable.at(level)),
    ];
    let mut plot = Plot::new(
        context.stress_axis(ends.into_iter().flatten(), phrase!("Peak stress in the part", "Tensão de pico na peça")),
        y,
        FULL_WIDTH,
        215.0,
    );
    let tested = tested_probabilities(study);
    if let Some(lowest) = tested {
        plot.area(&rectangle((plot.x.low, lowest), (plot.x.high, plot.y.high)), PALE);
    }
    plot.grid();
    context.draw_risks(&mut plot, design, |design, stress| Design { stress: Stress(stress), ..design });
    context.draw_target(&mut plot);
    plot.curve(&[(design.stress.0, plot.y.low), (design.stress.0, plot.y.high)], GUIDE);
    plot.canvas.key(context.say(phrase!("service stress", "tensão de serviço")), |swatch| {
        swatch.line(&[(0.0, 3.5), (18.0, 3.5)], GUIDE);
        swatch.marker((9.0, 3.5), Marker { size: 2.4, ..Marker::PART });
    });
    plot.markers(
        &[design.unproved(), design].map(|design| (design.stress.0, probability(design, level))),
        Marker::PART,
    );
    if tested.is_some() {
        plot.canvas.key_fill(
            context.say(phrase!("probabilities that the tests covered", "probabilidades cobertas pelos ensaios")),
            PALE,
        );
    }
    plot.finish()
}

pub fn critical_flaws(context: &Context, study: &Study, design: Design, toughness: Toughness) -> Canvas {
    let strengths = || {
        context
            .assessment
            .series
            .iter()
            .zip(&context.content().material.tests)
            .filter(|(_, stated)| !stated.is_compression())
            .flat_map(|(series, _)| series.sample.failures.iter().copied())
    };
    let tested = study.model.evidence().map(|_| (smallest(strengths()), largest(strengths())));
    let x = context.stress_axis(
        [design.stress.0 / 1.5, design.stress.0 * 3.0].into_iter().chain(tested.into_iter().flat_map(<[f64; 2]>::from)),
        phrase!("Stress", "Tensão"),
    );
    let size = |kind: FlawKind, stress: f64| critical_flaw_size(toughness, kind, Stress(stress)).0;
    let title = context.titled(phrase!("Critical flaw size", "Defeito crítico"), Dimension::Length);
    let y = Axis::log(
        [size(FlawKind::Surface, x.high), size(FlawKind::Volume, x.low)],
        context.style.factor(Dimension::Length),
        title,
    );
    let mut plot = Plot::new(x, y, FULL_WIDTH, 140.0);
    if let Some((lowest, highest)) = tested {
        plot.area(&rectangle((lowest, plot.y.low), (highest, plot.y.high)), PALE);
    }
    plot.grid();
    for (index, kind) in FlawKind::BOTH.into_iter().filter(|kind| study.kinds.contains(kind)).enumerate() {
        let name = if kind == FlawKind::Volume {
            phrase!("flaw in the volume", "defeito no volume")
        } else {
            phrase!("flaw at the surface", "defeito na superfície")
        };
        plot.named_curve(
            context.say(name),
            &[plot.x.low, plot.x.high].map(|stress| (stress, size(kind, stress))),
            Pen::solid(series_colour(index), 1.1).with(Dash::nth(index)),
        );
        plot.markers(&[(design.stress.0, size(kind, design.stress.0))], Marker::PART);
    }
    plot.canvas.key_marker(context.say(phrase!("in service", "em serviço")), Marker::PART);
    if tested.is_some() {
        plot.canvas
            .key_fill(context.say(phrase!("strengths of the specimens", "resistências dos corpos de prova")), PALE);
    }
    plot.finish()
}

/// What a harder test removes, and what it costs.
pub fn proof_test(context: &Context, design: Design, proof: Proof) -> Canvas {
    let (model, level) = (design.model, design.model.governing());
    let required = context.assessment.results.proof_test.as_ref().and_then(|proof| proof.required_stress?.at(level));
    let highest = largest([proof.stress.0, design.stress.0].into_iter().chain(required)) / design.stress.0;
    let x = Axis::linear(
        (0.8 * proof.stress.0 / design.stress.0).min(0.5),
        1.2 * highest,
        1.0,
        context.say(phrase!("Proof stress over service stress", "Tensão de prova sobre tensão de serviço")),
    );
    let mut y = context.probability_axis(design);
    y.title = context.say(phrase!("Probability", "Probabilidade"));
    let mut plot = Plot::new(x, y, FULL_WIDTH, 185.0);
    plot.grid();
    let ratios: Vec<f64> = plot.x.spread(30).into_iter().map(|ratio| ratio.max(0.01)).collect();
    let stress = |ratio: f64| Stress(ratio * design.stress.0);
    let name = context.level_name(design, level);
    let after = trace(ratios.clone(), |ratio| probability(design.proved_at(stress(ratio)), level), plot.y.low);
    plot.named_curve(
        context.say(phrase!("failure in service afterwards, {name}", "falha em serviço após a prova, {name}")),
        &after,
        BOUND,
    );
    let lost = trace(
        ratios,
        |ratio| {
            probability_of(
                model.ln_risk(&design.proof_loading(Proof { stress: stress(ratio), ..proof }), Level::Estimate),
            )
        },
        plot.y.low,
    );
    plot.named_curve(
        context.say(phrase!("breakage in the test, estimate", "quebra no ensaio, estimativa")),
        &lost,
        Pen::solid(series_colour(1), 1.0).with(Dash::Dashed),
    );
    context.draw_target(&mut plot);
    plot.vertical(context.say(phrase!("this test", "este ensaio")), proof.stress.0 / design.stress.0, GUIDE);
    plot.finish()
}
