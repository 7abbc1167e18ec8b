//! CalculiX `.frd` results, text and binary.

use std::collections::HashMap;

use super::contents::{Contents, Elements, Stresses, broken, unsupported};
use super::element::Kind;
use super::request::{MeshRequest, WantedState};
use crate::error::Problem;
use crate::stress::tensor::component_index;
use crate::text::{listed, quoted};

#[derive(Clone, Copy)]
struct Cursor<'a> {
    rest: &'a [u8],
    line: usize,
}

/// How a block is written, from the last field of its header.
#[derive(Clone, Copy, PartialEq)]
enum Format {
    /// With identifiers this wide.
    Text(usize),
    /// With reals of this many bytes.
    Binary(usize),
}

#[derive(Clone, Copy)]
struct Block<'a> {
    start: Cursor<'a>,
    count: usize,
    format: Format,
}

struct ResultBlock<'a> {
    block: Block<'a>,
    name: String,
    components: Vec<String>,
    step: usize,
    is_static: bool,
    is_mode: bool,
}

fn field(line: &[u8], from: usize, to: usize) -> &str {
    std::str::from_utf8(&line[from.min(line.len())..to.min(line.len())]).unwrap_or_default().trim()
}

impl<'a> Cursor<'a> {
    fn fault(&self, what: impl std::fmt::Display) -> Problem {
        broken(what).on_line(self.line)
    }

    fn next_line(&mut self) -> Result<&'a [u8], Problem> {
        if self.rest.is_empty() {
            return Err(self.fault("it stops before its closing line, 9999"));
        }
        let end = memchr::memchr(b'\n', self.rest).map_or(self.rest.len(), |at| at + 1);
        let (line, rest) = self.rest.split_at(end);
        (self.rest, self.line) = (rest, self.line + 1);
        Ok(line.trim_ascii_end())
    }

    fn keyed_line(&mut self, key: &str, what: &str) -> Result<&'a [u8], Problem> {
        let line = self.next_line()?;
        if line.starts_with(key.as_bytes()) {
            Ok(line)
        } else {
            Err(self.fault(format!("a header claims more {what} than the file holds")))
        }
    }

    fn take(&mut self, length: usize) -> Result<&'a [u8], Problem> {
        let (taken, rest) = self
            .rest
            .split_at_checked(length)
            .ok_or_else(|| broken("a header claims more binary data than the file holds"))?;
        self.rest = rest;
        Ok(taken)
    }

    fn binary_integer(&mut self) -> Result<i64, Problem> {
        Ok(i32::from_le_bytes(self.take(4)?.try_into().unwrap_or_default()).into())
    }

    fn integer(&self, line: &[u8], from: usize, width: usize) -> Result<i64, Problem> {
        let text = field(line, from, from + width);
        text.parse().map_err(|_| self.fault(format!("{} stands where a whole number should", quoted(text))))
    }

    fn block(&self, header: &[u8]) -> Result<Block<'a>, Problem> {
        let count = usize::try_from(self.integer(header, 24, 12)?).ok().filter(|count| *count <= self.rest.len() / 4);
        let format = match field(header, 73, 75) {
            "" | "0" => Format::Text(5),
            "1" => Format::Text(10),
            "2" => Format::Binary(4),
            "3" => Format::Binary(8),
            other => return Err(self.fault(format!("a block has the unknown format {}", quoted(other)))),
        };
        Ok(Block {
            start: *self,
            count: count.ok_or_else(|| self.fault("a header claims more entries than the file holds"))?,
            format,
        })
    }

    fn end_block(&mut self, format: Format) -> Result<(), Problem> {
        match format {
            Format::Text(_) if !self.next_line()?.starts_with(b" -3") => {
                Err(self.fault("a block holds more entries than its header says"))
            }
            _ => Ok(()),
        }
    }

    /// A node's number and its values.
    fn record<const N: usize>(&mut self, format: Format, what: &str) -> Result<(i64, [f64; N]), Problem> {
        let mut values = [0.0; N];
        match format {
            Format::Binary(width) => {
                let id = self.binary_integer()?;
                for value in &mut values {
                    let bytes = self.take(width)?;
                    *value = bytes.try_into().map_or_else(
                        |_| f32::from_le_bytes(bytes.try_into().unwrap_or_default()).into(),
                        f64::from_le_bytes,
                    );
                }
                Ok((id, values))
            }
            Format::Text(width) => {
                let line = self.keyed_line(" -1", "nodes")?;
                let id = self.integer(line, 3, width)?;
                let mut rest = line.get(3 + width..).unwrap_or_default();
                for value in &mut values {
                    (*value, rest) = real(rest).ok_or_else(|| {
                        let message =
                            format!("{} in the {what} of node {id} is not a finite number", quoted(field(rest, 0, 12)));
                        Problem::new(message, "check that the solver converged, and write the file again")
                            .on_line(self.line)
                    })?;
                }
                Ok((id, values))
            }
        }
    }
}

/// The first real and what follows it. Values may touch, and an exponent has two or three digits.
fn real(text: &[u8]) -> Option<(f64, &[u8])> {
    let text = text.trim_ascii_start();
    let mantissa = 1 + text.get(1..)?.iter().position(|byte| !byte.is_ascii_digit() && !b".,".contains(byte))?;
    // Fortran drops the E before a three-digit exponent.
    let sign = mantissa + usize::from(b"EeD".contains(&text[mantissa]));
    let digits = text.get(sign + 1..)?.iter().take(3).take_while(|byte| byte.is_ascii_digit()).count();
    if digits < if sign == mantissa { 3 } else { 2 } || mantissa > 24 || !b"+-".contains(&text[sign]) {
        return None;
    }
    let mut plain = [b'e'; 32];
    plain.iter_mut().zip(&text[..mantissa]).for_each(|(slot, &byte)| *slot = if byte == b',' { b'.' } else { byte });
    plain[mantissa + 1..mantissa + 2 + digits].copy_from_slice(&text[sign..=sign + digits]);
    let value: f64 = std::str::from_utf8(&plain[..mantissa + 2 + digits]).ok()?.parse().ok()?;
    value.is_finite().then_some((value, &text[sign + 1 + digits..]))
}

#[derive(Default)]
struct Nodes {
    ids: Vec<i64>,
    points: Vec<[f64; 3]>,
    /// Only of nodes that are not numbered 1, 2, 3, …
    irregular: HashMap<i64, u32>,
}

impl Nodes {
    fn index(&self, id: i64) -> Option<u32> {
        let regular = usize::try_from(id - 1).ok().filter(|&index| self.ids.get(index) == Some(&id));
        regular.map(|index| index as u32).or_else(|| self.irregular.get(&id).copied())
    }

    fn read(&mut self, cursor: &mut Cursor, block: Block) -> Result<(), Problem> {
        for _ in 0..block.count {
            let (id, point) = cursor.record(block.format, "coordinates")?;
            if self.index(id).is_some() {
                return Err(cursor.fault(format!("node {id} is defined twice")));
            }
            if id != self.ids.len() as i64 + 1 {
                self.irregular.insert(id, self.ids.len() as u32);
            }
            self.ids.push(id);
            self.points.push(point);
        }
        cursor.end_block(block.format)
    }
}

fn read_elements(cursor: &mut Cursor, block: Block, nodes: &Nodes, elements: &mut Elements) -> Result<(), Problem> {
    use Kind::*;
    for _ in 0..block.count {
        let [id, code, material] = match block.format {
            Format::Text(width) => {
                let line = cursor.keyed_line(" -1", "elements")?;
                [
                    cursor.integer(line, 3, width)?,
                    cursor.integer(line, 3 + width, 5)?,
                    cursor.integer(line, 13 + width, 5).unwrap_or(0),
                ]
            }
            Format::Binary(_) => [
                cursor.binary_integer()?,
                cursor.binary_integer()?,
                cursor.binary_integer().and(cursor.binary_integer())?,
            ],
        };
        let kind = match code {
            1..=10 => [Hex8, Wedge6, Tet4, Hex20, Wedge15, Tet10, Tri3, Tri6, Quad4, Quad8][code as usize - 1],
            11 | 12 => return Err(unsupported(&format!("a beam (type {code})"), id)),
            _ => return Err(unsupported(&format!("type {code}"), id)),
        };
        let (start, mut line): (_, &[u8]) = (elements.nodes.len(), &[]);
        for _ in 0..kind.nodes() {
            let node = match block.format {
                Format::Text(width) => {
                    if line.is_empty() {
                        line = &cursor.keyed_line(" -2", "nodes for an element")?[3..];
                    }
                    let node = cursor.integer(line, 0, width)?;
                    line = line.get(width..).unwrap_or_default();
                    node
                }
                Format::Binary(_) => cursor.binary_integer()?,
            };
            elements.nodes.push(
                nodes
                    .index(node)
                    .ok_or_else(|| cursor.fault(format!("element {id} uses node {node}, which is not defined")))?,
            );
        }
        if !line.is_empty() {
            return Err(cursor.fault(format!("element {id} has more nodes than its type")));
        }
        // CalculiX stores the upright edges' nodes before those of the top face.
        match kind {
            Hex20 => elements.nodes[start + 12..].rotate_left(4),
            Wedge15 => elements.nodes[start + 9..].rotate_left(3),
            _ => {}
        }
        elements.kinds.push(kind);
        elements.ends.push(elements.nodes.len() as u32);
        elements.ids.push(id);
        elements.materials.push(material);
    }
    cursor.end_block(block.format)
}

/// Notes where a result's values are, and steps over them.
fn skip_result<'a>(cursor: &mut Cursor<'a>, header: &[u8], step: usize) -> Result<ResultBlock<'a>, Problem> {
    let block = cursor.block(header)?;
    let title = cursor.keyed_line(" -4", "results")?;
    let mut components = Vec::new();
    for _ in 0..cursor.integer(title, 13, 5)? {
        let line = cursor.keyed_line(" -5", "components")?;
        // A component flagged 1 is declared but not stored.
        components.extend((field(line, 33, 38) != "1").then(|| field(line, 5, 13).to_owned()));
    }
    let block = Block { start: *cursor, ..block };
    match block.format {
        Format::Binary(width) => _ = cursor.take(block.count.saturating_mul(4 + width * components.len()))?,
        Format::Text(_) => while !cursor.next_line()?.starts_with(b" -3") {},
    }
    let analysis = field(header, 56, 58);
    Ok(ResultBlock {
        block,
        name: field(title, 5, 13).to_owned(),
        components,
        step,
        is_static: analysis == "0",
        is_mode: matches!(analysis, "2" | "4"),
    })
}

fn read_stresses(results: &[ResultBlock], name: &str, step: Option<usize>, nodes: &Nodes) -> Result<Stresses, Problem> {
    let named = || results.iter().filter(|result| result.name.eq_ignore_ascii_case(name));
    if named().next().is_none() {
        let present: std::collections::BTreeSet<&str> = results.iter().map(|result| result.name.as_str()).collect();
        let others = if present.is_empty() { "no results".into() } else { listed(present) };
        return Err(Problem::new(
            format!("the file has no stress field {}; it holds {others}", quoted(name)),
            "ask for S under *EL FILE, and solve again",
        ));
    }
    let mut static_steps: Vec<usize> = named().filter(|result| result.is_static).map(|result| result.step).collect();
    static_steps.dedup();
    let choices = match static_steps.is_empty() {
        true => "there is no static step; to use the last increment of a transient one, name it with `step`".into(),
        false => {
            format!("set `step` to one of the static steps: {}", listed(static_steps.iter().map(usize::to_string)))
        }
    };
    let step = step.or(static_steps.first().copied().filter(|_| static_steps.len() == 1));
    let step = step.ok_or_else(|| {
        Problem::new(format!("the file has {} static steps with stresses", static_steps.len()), &choices)
    })?;
    let result = named().rfind(|result| result.step == step && !result.is_mode);
    let result = result
        .ok_or_else(|| Problem::new(format!("step {step} has no stresses, or only those of mode shapes"), &choices))?;
    let order: Vec<usize> = result.components.iter().filter_map(|name| component_index(name)).collect();
    if result.components.len() != 6
        || !(0..6).all(|index| order.contains(&index))
        || name.to_uppercase().contains("STRAIN")
    {
        return Err(Problem::new(
            format!("the field {} is not a stress tensor", quoted(name)),
            "remove `field` to use STRESS",
        ));
    }
    let Block { start: mut cursor, count, format } = result.block;
    let mut values = vec![[f64::NAN; 6]; nodes.ids.len()];
    for _ in 0..count {
        let (id, stored): (_, [f64; 6]) = cursor.record(format, "stress")?;
        let node = nodes
            .index(id)
            .ok_or_else(|| cursor.fault(format!("a stress is given for node {id}, which is not defined")))?;
        order.iter().zip(stored).for_each(|(&slot, value)| values[node as usize][slot] = value);
    }
    cursor.end_block(format)?;
    Ok(Stresses { values, per_element: false, step: Some(step), field: result.name.clone() })
}

pub fn read(bytes: &[u8], request: &MeshRequest, wanted: &[WantedState]) -> Result<Contents, Problem> {
    if request.components.is_some_and(|order| order != [0, 1, 2, 3, 4, 5]) {
        return Err(Problem::new("an .frd file names its own components", "remove `components`"));
    }
    let mut cursor = Cursor { rest: bytes, line: 0 };
    let mut nodes = Nodes::default();
    let mut elements = Elements::default();
    let mut results = Vec::new();
    let mut material_names = Vec::new();
    let mut step = 1;
    loop {
        let line = cursor.next_line()?;
        match field(line, 0, 6) {
            "9999" => break,
            "2C" => cursor.block(line).and_then(|block| nodes.read(&mut cursor, block))?,
            "3C" => cursor.block(line).and_then(|block| read_elements(&mut cursor, block, &nodes, &mut elements))?,
            "100C" => results.push(skip_result(&mut cursor, line, step)?),
            "1P" if field(line, 6, 24) == "STEP" => step = cursor.integer(line, 48, 12)?.unsigned_abs() as usize,
            "1U" if field(line, 6, 9) == "MAT" => material_names
                .extend(cursor.integer(line, 9, 5).ok().map(|number| (number, field(line, 14, 94).to_owned()))),
            "1C" | "1U" | "1P" | "" => {}
            _ => return Err(cursor.fault("a line belongs to no block")),
        }
    }
    let name = request.field.as_deref().unwrap_or("STRESS");
    let state = |wanted: &WantedState| Ok((wanted.purpose, read_stresses(&results, name, wanted.step, &nodes)?));
    let states = wanted.iter().map(state).collect::<Result<_, Problem>>()?;
    Ok(Contents { points: nodes.points, node_ids: nodes.ids, elements, material_names, states })
}
