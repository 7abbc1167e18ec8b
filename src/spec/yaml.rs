//! YAML as a plain tree that keeps each value as it was typed and can find its line.

use std::cell::Cell;
use std::fmt;

use serde::de::{self, DeserializeSeed, Deserializer, MapAccess, SeqAccess, Visitor};

use crate::error::Problem;
use crate::limits;

#[derive(Debug, Clone)]
pub struct Node {
    /// Its place in the order of reading, by which its line is found on demand.
    pub ordinal: usize,
    pub value: Value,
}

#[derive(Debug, Clone)]
pub enum Value {
    Empty,
    /// As typed: `1.10` stays `1.10`.
    Scalar(String),
    List(Vec<Node>),
    /// In order, with any repeated keys.
    Map(Vec<(Node, Node)>),
}

impl Node {
    pub fn scalar(&self) -> Option<&str> {
        if let Value::Scalar(text) = &self.value { Some(text) } else { None }
    }

    /// A map's entries with `<<` merged in; its own keys win, then earlier merges.
    pub fn entries(&self) -> Vec<&(Node, Node)> {
        let Value::Map(own) = &self.value else { return Vec::new() };
        let (merges, mut entries): (Vec<_>, Vec<_>) =
            own.iter().partition(|(key, value)| key.scalar() == Some("<<") && value.merge_sources().is_some());
        let mut present: std::collections::HashSet<Option<&str>> =
            entries.iter().map(|(key, _)| key.scalar()).collect();
        for source in merges.iter().filter_map(|(_, value)| value.merge_sources()).flatten() {
            let added: Vec<_> =
                source.entries().into_iter().filter(|(key, _)| !present.contains(&key.scalar())).collect();
            present.extend(added.iter().map(|(key, _)| key.scalar()));
            entries.extend(added);
        }
        entries
    }

    pub fn get(&self, name: &str) -> Option<&Node> {
        self.entries().into_iter().find(|(key, _)| key.scalar() == Some(name)).map(|(_, value)| value)
    }

    pub fn is_empty(&self) -> bool {
        matches!(self.value, Value::Empty)
    }

    /// Under a key of a map, or at a place in a list.
    pub fn child(&self, step: &str) -> Option<&Node> {
        if let Value::List(items) = &self.value { items.get(step.parse::<usize>().ok()?) } else { self.get(step) }
    }

    /// Puts `value` at the end of `path`, making maps on the way; an empty one removes its key. `None` if a step of the
    /// path is no place in a list, or leads into a single value.
    pub fn set(&mut self, path: &[&str], value: Node) -> Option<()> {
        let ordinal = self.ordinal;
        let Some((step, rest)) = path.split_first() else {
            *self = value.placed_at(ordinal);
            return Some(());
        };
        if !matches!(self.value, Value::Scalar(_) | Value::List(_)) {
            self.value = Value::Map(self.entries().into_iter().cloned().collect());
        }
        match &mut self.value {
            Value::List(items) if rest.is_empty() && value.is_empty() => {
                items.remove(step.parse().ok().filter(|place| *place < items.len())?);
                Some(())
            }
            Value::List(items) => items.get_mut(step.parse::<usize>().ok()?)?.set(rest, value),
            Value::Map(entries) if rest.is_empty() && value.is_empty() => {
                entries.retain(|(key, _)| key.scalar() != Some(step));
                Some(())
            }
            Value::Map(entries) => {
                let place = entries.iter().position(|(key, _)| key.scalar() == Some(step)).unwrap_or(entries.len());
                if place == entries.len() {
                    let [key, empty] =
                        [Value::Scalar(step.to_string()), Value::Empty].map(|value| Self { ordinal, value });
                    entries.push((key, empty));
                }
                entries[place].1.set(rest, value)
            }
            Value::Empty | Value::Scalar(_) => None,
        }
    }

    /// A node from elsewhere has no line of its own.
    fn placed_at(self, ordinal: usize) -> Self {
        let place = |node: Self| node.placed_at(ordinal);
        let value = match self.value {
            Value::List(items) => Value::List(items.into_iter().map(place).collect()),
            Value::Map(entries) => {
                Value::Map(entries.into_iter().map(|(key, value)| (place(key), place(value))).collect())
            }
            single @ (Value::Empty | Value::Scalar(_)) => single,
        };
        Self { ordinal, value }
    }

    fn merge_sources(&self) -> Option<&[Node]> {
        match &self.value {
            Value::Map(_) => Some(std::slice::from_ref(self)),
            Value::List(items) if items.iter().all(|item| matches!(item.value, Value::Map(_))) => Some(items),
            _ => None,
        }
    }
}

#[derive(Clone)]
pub struct Document {
    pub text: String,
    pub root: Node,
}

impl Document {
    pub fn parse(text: String) -> Result<Self, Problem> {
        // Text pasted from a page or a mail has no-break spaces, which YAML does not take for spaces.
        let text = text.replace('\u{a0}', " ");
        // The parser's time grows with the square of the nesting, so that is checked before it starts.
        let deepen = |depth: &mut usize, byte: u8| {
            *depth = (*depth + usize::from(b"[{".contains(&byte))).saturating_sub(usize::from(b"]}".contains(&byte)));
            Some(*depth)
        };
        if text.bytes().scan(0, deepen).any(|depth| depth > 8 * limits::SPEC_DEPTH) {
            return Err(limits::exceeded("the nesting", limits::SPEC_DEPTH));
        }
        // The first reading finds the tree's shape; the second can then ask for every scalar as text.
        let root = read(&text, None, None).and_then(|shape| read(&text, Some(&shape), None)).map_err(|error| {
            let message = error.to_string();
            let hint = match message.contains("limit") {
                true => "put long lists of values in a data file, and use anchors sparingly",
                false => "indent with spaces, not tabs; put quotes around text that holds `: ` or starts with a symbol, single ones around a Windows path",
            };
            Problem { line: error.location().map(|place| place.line()), ..Problem::new(format!("the spec cannot be read as YAML: {message}"), hint) }.quoting(&text)
        })?;
        Ok(Self { text, root })
    }

    /// The line of a node, and the text from the node onwards.
    pub fn locate(&self, ordinal: usize) -> Option<(usize, &str)> {
        let place = read(&self.text, None, Some(ordinal)).err()?.location()?;
        let line_start: usize = self.text.split_inclusive('\n').take(place.line() - 1).map(str::len).sum();
        let rest = self.text.get(line_start..)?;
        Some((place.line(), rest.char_indices().nth(place.column() - 1).map_or("", |(start, _)| &rest[start..])))
    }

    /// The deepest node that exists along a path such as `material.tests[0].data`.
    pub fn nearest(&self, path: &str) -> usize {
        let mut node = &self.root;
        let mut ordinal = self.root.ordinal;
        for step in path.split(['.', '[']) {
            let found = match (&node.value, step.strip_suffix(']').and_then(|index| index.parse::<usize>().ok())) {
                (Value::List(items), Some(index)) => items.get(index).map(|item| (item, item)),
                _ => node
                    .entries()
                    .into_iter()
                    .find(|(key, _)| key.scalar() == Some(step))
                    .map(|(key, value)| (key, value)),
            };
            let Some((key, value)) = found else { break };
            (node, ordinal) = (value, key.ordinal);
        }
        ordinal
    }
}

fn read(text: &str, shape: Option<&Node>, stop_at: Option<usize>) -> Result<Node, serde_yaml::Error> {
    let walk = Walk { nodes: Cell::new(0), bytes: Cell::new(0), stop_at };
    Step { walk: &walk, shape, depth: 0 }.deserialize(serde_yaml::Deserializer::from_str(text))
}

struct Walk {
    nodes: Cell<usize>,
    bytes: Cell<u64>,
    /// Failing at this node makes the parser tell where it is.
    stop_at: Option<usize>,
}

#[derive(Clone, Copy)]
struct Step<'a> {
    walk: &'a Walk,
    shape: Option<&'a Node>,
    depth: usize,
}

impl<'a> Step<'a> {
    fn enter<E: de::Error>(self, bytes: usize) -> Result<usize, E> {
        let ordinal = self.walk.nodes.replace(self.walk.nodes.get() + 1);
        self.walk.bytes.set(self.walk.bytes.get() + bytes as u64);
        if self.depth > limits::SPEC_DEPTH {
            return Err(E::custom(format!("the nesting is over the limit of {}", limits::SPEC_DEPTH)));
        }
        if ordinal >= limits::SPEC_NODES || self.walk.bytes.get() > limits::SPEC_BYTES {
            let size = limits::mebibytes(limits::SPEC_BYTES);
            return Err(E::custom(format!(
                "with its aliases expanded it is over the limit of {} values or {size}",
                limits::SPEC_NODES
            )));
        }
        if self.walk.stop_at == Some(ordinal) { Err(E::custom("here")) } else { Ok(ordinal) }
    }

    fn child(self, shape: Option<&'a Node>) -> Self {
        Self { shape, depth: self.depth + 1, ..self }
    }
}

impl<'de> DeserializeSeed<'de> for Step<'_> {
    type Value = Node;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Node, D::Error> {
        if self.shape.and_then(Node::scalar).is_some() {
            deserializer.deserialize_str(self)
        } else {
            deserializer.deserialize_any(self)
        }
    }
}

macro_rules! scalars_to_read_again {
    ($($method:ident: $type:ty),*) => {$(
        fn $method<E: de::Error>(self, _: $type) -> Result<Node, E> {
            self.visit_str("")
        }
    )*};
}

impl<'de> Visitor<'de> for Step<'_> {
    type Value = Node;

    fn expecting(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str("a value with no `!` tag")
    }

    scalars_to_read_again!(visit_bool: bool, visit_i64: i64, visit_u64: u64, visit_i128: i128, visit_u128: u128, visit_f64: f64);

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Node, E> {
        Ok(Node { ordinal: self.enter(text.len())?, value: Value::Scalar(text.to_owned()) })
    }

    fn visit_unit<E: de::Error>(self) -> Result<Node, E> {
        Ok(Node { ordinal: self.enter(0)?, value: Value::Empty })
    }

    fn visit_none<E: de::Error>(self) -> Result<Node, E> {
        self.visit_unit()
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut list: A) -> Result<Node, A::Error> {
        let ordinal = self.enter(0)?;
        let mut items = Vec::new();
        let shapes = if let Some(Node { value: Value::List(shapes), .. }) = self.shape { &shapes[..] } else { &[] };
        while let Some(item) = list.next_element_seed(self.child(shapes.get(items.len())))? {
            items.push(item);
        }
        Ok(Node { ordinal, value: Value::List(items) })
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Node, A::Error> {
        let ordinal = self.enter(0)?;
        let mut entries = Vec::new();
        let shapes = if let Some(Node { value: Value::Map(shapes), .. }) = self.shape { &shapes[..] } else { &[] };
        while let Some(key) = map.next_key_seed(self.child(shapes.get(entries.len()).map(|entry| &entry.0)))? {
            entries.push((key, map.next_value_seed(self.child(shapes.get(entries.len()).map(|entry| &entry.1)))?));
        }
        Ok(Node { ordinal, value: Value::Map(entries) })
    }
}
