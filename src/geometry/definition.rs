//! How a shape declares its keys, and how it is built from their values.

use std::sync::Arc;

use super::shape::Shape;
use crate::choice::{Choice, choices};
use crate::key::{Holds, Key, may, need};
use crate::units::{Area, Density, Dimension, Length, Volume};

pub const TYPE: Key = need("type", Holds::Text, "The kind of geometry.");
pub const LENGTH: Key = length("length", "The stressed length.");
pub const DIAMETER: Key = length("diameter", "The outer diameter.");
pub const THICKNESS: Key = length("thickness", "The thickness.");

pub const fn length(name: &'static str, description: &'static str) -> Key {
    need(name, Holds::Quantity(Dimension::Length), description)
}

pub const BORE: Key = may("bore", Holds::QuantityOrZero(Dimension::Length), "The inner diameter, if it is hollow.");

pub const fn optional_length(name: &'static str, description: &'static str) -> Key {
    may(name, Holds::Quantity(Dimension::Length), description)
}

choices! {
    /// A key of the material that a shape's stresses depend on.
    pub enum Constant { PoissonRatio = "poisson_ratio", Density = "density" }
}

#[derive(Debug, Clone, Copy)]
pub struct Definition {
    /// Its `type` in a spec.
    pub name: &'static str,
    /// A report lists the dimensions in this order.
    pub keys: &'static [Key],
    pub constants: &'static [Constant],
    pub build: fn(&Given) -> Built,
}

pub type Built = Result<Arc<dyn Shape>, Misfit>;

/// Why values that are each valid make no shape.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Misfit {
    NotSmaller {
        smaller: &'static str,
        larger: &'static str,
    },
    UnclearSection,
    /// Both are given, or neither.
    NotOneOf([&'static str; 2]),
    /// The supports that this key places.
    OffTheDisc(&'static str),
    NoSize,
    Missing(&'static str),
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Value {
    Length(Length),
    Area(Area),
    Volume(Volume),
    Choice(&'static str),
    StressRatios([f64; 3]),
}

/// The values of a geometry's keys, and the material's constants.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Given {
    pub values: Vec<(&'static str, Value)>,
    pub poisson_ratio: Option<f64>,
    pub density: Option<Density>,
}

impl Given {
    pub fn get(&self, key: &str) -> Option<Value> {
        self.values.iter().find(|(own, _)| *own == key).map(|(_, value)| *value)
    }

    pub fn length(&self, key: &'static str) -> Result<Length, Misfit> {
        if let Some(Value::Length(length)) = self.get(key) { Ok(length) } else { Err(Misfit::Missing(key)) }
    }

    /// The length under `key`, which must be smaller than that under `larger`.
    pub fn length_under(&self, key: &'static str, larger: &'static str) -> Result<Length, Misfit> {
        let length = self.length(key)?;
        if length < self.length(larger)? { Ok(length) } else { Err(Misfit::NotSmaller { smaller: key, larger }) }
    }

    /// Zero for a solid section.
    pub fn bore(&self) -> Result<Length, Misfit> {
        self.get("bore").map_or(Ok(Length(0.0)), |_| self.length_under("bore", "diameter"))
    }

    /// The one of two keys that is given, with its length.
    pub fn either(&self, keys: [&'static str; 2]) -> Result<(&'static str, Length), Misfit> {
        match keys.map(|key| self.length(key).ok()) {
            [Some(length), None] => Ok((keys[0], length)),
            [None, Some(length)] => Ok((keys[1], length)),
            [Some(_), Some(_)] | [None, None] => Err(Misfit::NotOneOf(keys)),
        }
    }

    pub fn choice<C: Choice>(&self, key: &'static str) -> Result<C, Misfit> {
        let Some(Value::Choice(name)) = self.get(key) else { return Err(Misfit::Missing(key)) };
        C::of_key(name).ok_or(Misfit::Missing(key))
    }

    pub fn poisson_ratio(&self) -> Result<f64, Misfit> {
        self.poisson_ratio.ok_or(Misfit::Missing(Constant::PoissonRatio.key()))
    }

    pub fn density(&self) -> Result<Density, Misfit> {
        self.density.ok_or(Misfit::Missing(Constant::Density.key()))
    }

    /// Each length under its key.
    pub fn lengths(&self) -> impl Iterator<Item = (&'static str, Length)> {
        self.values
            .iter()
            .filter_map(|&(key, value)| if let Value::Length(length) = value { Some((key, length)) } else { None })
    }
}

/// A shape, with what it was built from.
#[derive(Debug, Clone)]
pub struct StandardShape {
    pub definition: Definition,
    pub given: Given,
    pub shape: Arc<dyn Shape>,
}

impl PartialEq for StandardShape {
    fn eq(&self, other: &Self) -> bool {
        self.definition.name == other.definition.name && self.given == other.given
    }
}

impl StandardShape {
    pub fn new(definition: Definition, given: Given) -> Result<Self, Misfit> {
        Ok(Self { shape: (definition.build)(&given)?, definition, given })
    }

    /// The shape of a specimen that has some lengths of its own.
    pub fn with_lengths(&self, own: &[(&'static str, Length)]) -> Built {
        let mut given = self.given.clone();
        for (key, value) in &mut given.values {
            *value = own.iter().find(|(own, _)| own == key).map_or(*value, |(_, length)| Value::Length(*length));
        }
        (self.definition.build)(&given)
    }
}
