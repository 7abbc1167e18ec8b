//! The spec's JSON Schema, for editors.

use serde_json::{Map, Value, json};

use super::geometry::GeometryType;
use super::keys::SPEC;
use crate::key::{Holds, Key};

pub fn schema() -> Value {
    let variant = |kind: GeometryType| {
        let is_of_kind = json!({"properties": {"type": {"const": kind.name()}}, "required": ["type"]});
        json!({"if": is_of_kind, "then": section(kind.keys())})
    };
    let names: Vec<&str> = GeometryType::all().map(GeometryType::name).collect();
    let mut schema = json!({
        "$schema": "http://json-schema.org/draft-07/schema#",
        "title": "weaklink spec",
        "description": "A brittle material's strength tests, a part and its requirement.",
    });
    let geometry = json!({
        "type": "object",
        "required": ["type"],
        "properties": {"type": {"description": "The kind of geometry.", "enum": names}},
        "allOf": GeometryType::all().map(variant).collect::<Vec<_>>(),
    });
    for (key, value) in section(SPEC).as_object().into_iter().flatten() {
        schema[key] = value.clone();
    }
    schema["definitions"] = json!({"geometry": geometry});
    schema
}

fn section(keys: &[Key]) -> Value {
    let property = |key: &Key| {
        let mut schema = of_value(key.holds);
        schema["description"] = key.description.into();
        (key.name.to_owned(), schema)
    };
    json!({
        "type": "object",
        "properties": keys.iter().map(property).collect::<Map<_, _>>(),
        "required": keys.iter().filter(|key| key.required).map(|key| key.name).collect::<Vec<_>>(),
        "additionalProperties": false,
    })
}

fn of_value(holds: Holds) -> Value {
    const NUMERAL: &str = r"^\s*[-+−]?[.,]?[0-9]";
    match holds {
        Holds::Text => json!({"type": ["string", "number", "boolean"]}),
        Holds::Flag => json!({"type": "boolean"}),
        Holds::Path => json!({"type": "string"}),
        Holds::Number | Holds::Fraction => json!({"type": ["number", "string"], "pattern": NUMERAL}),
        Holds::Whole => json!({"type": "integer", "minimum": 0}),
        Holds::StressRatios => of_value(Holds::List(&Holds::Number)),
        Holds::Quantity(dimension) | Holds::QuantityOrZero(dimension) => {
            json!({"type": "string", "pattern": NUMERAL, "examples": [format!("10 {}", dimension.example_unit())]})
        }
        Holds::OneOf(choices) => json!({"enum": choices}),
        Holds::Section(keys) => section(keys),
        Holds::Geometry => json!({"allOf": [{"$ref": "#/definitions/geometry"}]}),
        Holds::List(item) => json!({"type": "array", "items": of_value(*item)}),
        Holds::Map([], value) => json!({"type": "object", "additionalProperties": of_value(*value)}),
        Holds::Map(names, value) => {
            let properties: Map<_, _> = names.iter().map(|name| (name.to_string(), of_value(*value))).collect();
            json!({"type": "object", "properties": properties, "additionalProperties": false})
        }
        Holds::Either(kinds) => json!({"anyOf": kinds.iter().map(|kind| of_value(*kind)).collect::<Vec<_>>()}),
    }
}
