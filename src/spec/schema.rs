//! The spec's JSON Schema, for editors.

use serde_json::{Map, Value, json};

use super::keys::{GEOMETRIES, Key, Kind, SPEC};

pub fn schema() -> Value {
    let variant = |(name, keys): &(&str, &[Key])| json!({"if": {"properties": {"type": {"const": name}}, "required": ["type"]}, "then": section(keys)});
    let mut schema = json!({
        "$schema": "http://json-schema.org/draft-07/schema#",
        "title": "weaklink spec",
        "description": "A brittle material's strength tests, a part and its requirement.",
    });
    let geometry = json!({
        "type": "object",
        "required": ["type"],
        "properties": {"type": {"description": "The kind of geometry.", "enum": GEOMETRIES.iter().map(|geometry| geometry.0).collect::<Vec<_>>()}},
        "allOf": GEOMETRIES.iter().map(variant).collect::<Vec<_>>(),
    });
    for (key, value) in section(SPEC).as_object().into_iter().flatten() {
        schema[key] = value.clone();
    }
    schema["definitions"] = json!({"geometry": geometry});
    schema
}

fn section(keys: &[Key]) -> Value {
    let property = |key: &Key| {
        let mut schema = of_kind(key.kind);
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

fn of_kind(kind: Kind) -> Value {
    const NUMERAL: &str = r"^\s*[-+−]?[.,]?[0-9]";
    match kind {
        Kind::Text => json!({"type": ["string", "number", "boolean"]}),
        Kind::Path => json!({"type": "string"}),
        Kind::Number | Kind::Share => json!({"type": ["number", "string"], "pattern": NUMERAL}),
        Kind::Whole => json!({"type": "integer", "minimum": 0}),
        Kind::Quantity(dimension) => {
            json!({"type": "string", "pattern": NUMERAL, "examples": [format!("10 {}", dimension.example_unit())]})
        }
        Kind::Choice(choices) => json!({"enum": choices}),
        Kind::Section(keys) => section(keys),
        Kind::Geometry => json!({"allOf": [{"$ref": "#/definitions/geometry"}]}),
        Kind::List(item) => json!({"type": "array", "items": of_kind(*item)}),
        Kind::Map([], value) => json!({"type": "object", "additionalProperties": of_kind(*value)}),
        Kind::Map(names, value) => {
            let properties: Map<_, _> = names.iter().map(|name| (name.to_string(), of_kind(*value))).collect();
            json!({"type": "object", "properties": properties, "additionalProperties": false})
        }
        Kind::Either(kinds) => json!({"anyOf": kinds.iter().map(|kind| of_kind(*kind)).collect::<Vec<_>>()}),
    }
}
