//! A plot with two axes, as layers of points.

use super::axis::Axis;
use crate::message::{Message, message};
use crate::numeric::plane::Position;

pub struct Chart {
    pub x: Axis,
    pub y: Axis,
    /// In the order of the legend. One with no points is only an entry there.
    pub layers: Vec<Layer>,
}

pub struct Layer {
    pub mark: Mark,
    pub points: Vec<Position>,
    pub name: Option<Name>,
}

pub enum Name {
    Said(Message),
    /// The user's, for a series or an origin.
    Given(String),
}

impl Name {
    /// A series with no name has its number, which alone would say nothing in a legend.
    pub fn of_series(name: &String) -> Self {
        if name.parse::<u8>().is_ok() { message!("plot.numbered_series", name).into() } else { name.into() }
    }
}

impl From<Message> for Name {
    fn from(message: Message) -> Self {
        Self::Said(message)
    }
}

impl From<&String> for Name {
    fn from(name: &String) -> Self {
        Self::Given(name.clone())
    }
}

#[derive(Debug, Clone, Copy)]
pub enum Mark {
    Line(Line),
    Points(Symbol),
    Area(Area),
    /// The outline of one class of a histogram.
    Bar,
    /// The service stress, whose risks another layer marks.
    ServiceLine,
}

/// An index tells one of several from the others.
#[derive(Debug, Clone, Copy)]
pub enum Line {
    /// The level that decides.
    Bound,
    Estimate,
    AfterProof,
    Target,
    /// A stated value.
    Guide,
    Model,
    /// Something to compare the model with.
    Reference,
    Series(usize),
    /// One of several of equal standing.
    Case(usize),
    /// One that is shown only for context.
    LesserCase(usize),
    Population(usize),
    Probability(usize),
}

#[derive(Debug, Clone, Copy)]
pub enum Symbol {
    Specimens(usize),
    WholeSeries(usize),
    Unidentified,
    /// A held specimen that had not broken when its test ended.
    RunOut,
    Part,
}

#[derive(Debug, Clone, Copy)]
pub enum Area {
    Tested,
    Confidence(usize),
}

impl Chart {
    pub fn new(x: Axis, y: Axis) -> Self {
        Self { x, y, layers: Vec::new() }
    }

    pub fn add(&mut self, mark: Mark, points: impl Into<Vec<Position>>) {
        self.layers.push(Layer { mark, points: points.into(), name: None });
    }

    pub fn add_named(&mut self, mark: Mark, name: impl Into<Name>, points: impl Into<Vec<Position>>) {
        self.layers.push(Layer { mark, points: points.into(), name: Some(name.into()) });
    }

    pub fn curve(&mut self, line: Line, name: Message, points: impl Into<Vec<Position>>) {
        self.add_named(Mark::Line(line), name, points);
    }

    pub fn vertical(&mut self, line: Line, name: Message, x: f64) {
        self.curve(line, name, [(x, self.y.low), (x, self.y.high)]);
    }

    pub fn horizontal(&mut self, line: Line, name: Message, y: f64) {
        self.curve(line, name, [(self.x.low, y), (self.x.high, y)]);
    }
}
