//! Rewrites a JSON Schema into the subset that both vendors can constrain an answer by.
//! What is dropped, such as descriptions, bounds and patterns, is still in the prompt and still checked on arrival.

use serde_json::{Map, Value, json};

use crate::json::items;

const MAX_DEPTH: usize = 10;
const MAX_OPTIONAL: usize = 24;
const MAX_UNIONS: usize = 16;

#[derive(Clone, Copy, PartialEq)]
pub enum Dialect {
    Anthropic,
    /// Every field is required, and an optional one may be null.
    Openai,
}

struct Rewrite<'a> {
    root: &'a Value,
    dialect: Dialect,
    optional: usize,
    unions: usize,
}

/// `None` if the schema cannot be put that way: it has maps, recursion, or too many choices.
pub fn rewrite(schema: &Value, dialect: Dialect) -> Option<Value> {
    let mut rewrite = Rewrite { root: schema, dialect, optional: 0, unions: 0 };
    let rewritten = rewrite.schema(schema, 0, 0).filter(|root| root["type"] == "object")?;
    (dialect == Dialect::Openai || rewrite.optional <= MAX_OPTIONAL && rewrite.unions <= MAX_UNIONS)
        .then_some(rewritten)
}

impl Rewrite<'_> {
    fn schema(&mut self, schema: &Value, depth: usize, hops: usize) -> Option<Value> {
        if depth > MAX_DEPTH || hops > 4 * MAX_DEPTH {
            return None;
        }
        let choices = schema.get("anyOf").or(schema.get("oneOf"));
        Some(match (schema["$ref"].as_str(), items(&schema["allOf"]), choices) {
            (Some(reference), ..) => self.schema(self.root.pointer(reference.strip_prefix('#')?)?, depth, hops + 1)?,
            (_, [only], _) => self.schema(only, depth, hops + 1)?,
            (_, [_, ..], _) => return None,
            (.., Some(choices)) => {
                self.unions += 1;
                json!({"anyOf": items(choices).iter().map(|one| self.schema(one, depth, hops + 1)).collect::<Option<Vec<_>>>()?})
            }
            _ => self.typed(schema, depth, hops)?,
        })
    }

    fn typed(&mut self, schema: &Value, depth: usize, hops: usize) -> Option<Value> {
        let values = schema.get("enum").cloned().or(schema.get("const").map(|value| json!([value])));
        let is_words = values.as_ref().is_some_and(|values| items(values).iter().all(Value::is_string));
        let kind = schema
            .get("type")
            .cloned()
            .or(is_words.then(|| "string".into()))
            .or(schema.get("properties").map(|_| "object".into()))?;
        let is = |name: &str| kind == name || items(&kind).contains(&name.into());
        self.unions += usize::from(kind.is_array());
        let mut out = json!({"type": kind});
        if let Some(values) = values {
            // Anthropic refuses a list of types beside the values, which say as much.
            if kind.is_array() && self.dialect == Dialect::Anthropic {
                return Some(json!({"enum": values}));
            }
            out["enum"] = values;
        }
        if is("array") {
            out["items"] = self.schema(schema.get("items")?, depth + 1, hops)?;
        }
        if is("object") {
            if schema["additionalProperties"].is_object() || schema.get("patternProperties").is_some() {
                return None;
            }
            let mut properties = Map::new();
            let mut required = Vec::new();
            for (name, property) in schema["properties"].as_object()? {
                let mut property = self.schema(property, depth + 1, hops)?;
                let is_required = items(&schema["required"]).contains(&name.as_str().into());
                self.optional += usize::from(!is_required);
                if !is_required && self.dialect == Dialect::Openai {
                    property = json!({"anyOf": [property, {"type": "null"}]});
                }
                required.extend((is_required || self.dialect == Dialect::Openai).then_some(name));
                properties.insert(name.clone(), property);
            }
            (out["properties"], out["required"], out["additionalProperties"]) =
                (properties.into(), json!(required), false.into());
        }
        Some(out)
    }
}

/// Removes the nulls that stand for optional fields in an answer to a rewritten schema.
pub fn drop_null_options(value: &mut Value, schema: &Value, root: &Value) {
    let target = schema["$ref"].as_str().and_then(|reference| root.pointer(reference.strip_prefix('#')?));
    let schema = target.unwrap_or(schema);
    match value {
        Value::Array(all) => all.iter_mut().for_each(|item| drop_null_options(item, &schema["items"], root)),
        Value::Object(members) if schema["properties"].is_object() => {
            members
                .retain(|name, member| !member.is_null() || items(&schema["required"]).contains(&name.as_str().into()));
            for (name, member) in members.iter_mut() {
                drop_null_options(member, &schema["properties"][name], root);
            }
        }
        _ => {}
    }
}
