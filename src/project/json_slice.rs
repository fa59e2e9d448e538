//! The part of a JSON file that an input names by a pointer, by its `fields`, or by both.

use std::collections::BTreeSet;

use serde_json::Value;

use super::open::Project;
use crate::{
    designfile::{self, InputSpec},
    diagnostic::{Diagnostic, Result, Topic},
    engine::{
        content::Content,
        inputs::{Input, Slice},
        pattern,
        source::Read,
    },
    json,
};

/// `None` if the input is optional, and there is nothing at its pointer.
pub fn cut(project: &Project, spec: &InputSpec, item: &str, file: &Content) -> Read<Option<Input>> {
    let mut name = file.path.to_string();
    let mut value = file.json()?;
    if let Some(pointer) = &spec.pointer {
        let pointer = pattern::fill(pointer, item);
        value = match follow(value, &pointer) {
            Some(value) => value,
            None if spec.optional => return Ok(None),
            None => {
                let fault = Diagnostic::error(Topic::Inputs, format!("there is nothing at {pointer}"));
                return Err(file.place(&pointer, fault.hint("add it, or correct the rule's input")).into());
            }
        };
        name = format!("{name}#{pointer}");
    }
    let Some(fields) = &spec.fields else { return Ok(Some(Input::new(name, Slice::Json(value.clone())))) };
    refuse_unknown_fields(project, spec, &name, value, file)?;
    let picked = match value {
        Value::Array(entries) => entries.iter().map(|entry| json::pick(entry, fields)).collect(),
        object => json::pick(object, fields),
    };
    Ok(Some(Input::new(format!("{name}[{}]", fields.join(",")), Slice::Json(picked))))
}

/// A JSON Pointer in which a step into a list may also be an entry's id.
fn follow<'a>(root: &'a Value, pointer: &str) -> Option<&'a Value> {
    let mut value = root;
    for step in pointer.split('/').skip(1) {
        let by_id = json::items(value).iter().find(|entry| entry["id"] == step);
        value = by_id.or_else(|| value.pointer(&format!("/{step}")))?;
    }
    Some(value)
}

/// A mistyped field would leave its reader fresh for ever. One that the file's schema declares may be absent.
fn refuse_unknown_fields(project: &Project, spec: &InputSpec, name: &str, value: &Value, file: &Content) -> Result<()> {
    let records = value.as_array().map_or(std::slice::from_ref(value), Vec::as_slice);
    if !records.iter().all(Value::is_object) {
        return Err(designfile::fault(spec.line, format!("{name} has no fields to choose from"))
            .hint("`fields` takes an object or a list of objects; point to one with `file.json#/pointer`"));
    }
    if spec.optional || records.is_empty() {
        return Ok(());
    }
    let mut known: BTreeSet<String> =
        records.iter().filter_map(Value::as_object).flat_map(|one| one.keys()).cloned().collect();
    let unknown = |known: &BTreeSet<String>| spec.fields.iter().flatten().find(|field| !known.contains(*field));
    if unknown(&known).is_none() {
        return Ok(());
    }
    for (rule, _) in project.workspace.graph.writers(&file.path) {
        let rule = &project.rules()[rule];
        let outputs = rule.outputs.iter().filter(|output| rule.output_pattern(output).matches(&file.path));
        for schema in outputs.filter_map(|output| output.schema.as_ref()) {
            declared(&project.workspace.schema(schema).schema().accepted, &mut known);
        }
    }
    match unknown(&known) {
        Some(field) => {
            Err(designfile::fault(spec.line, format!("{name} has no field `{field}`")).suggest(field, &known))
        }
        None => Ok(()),
    }
}

/// Adds the name of every property in a schema, at any depth.
fn declared(schema: &Value, names: &mut BTreeSet<String>) {
    if let Some(properties) = schema["properties"].as_object() {
        names.extend(properties.keys().cloned());
    }
    for inner in schema.as_object().into_iter().flat_map(|members| members.values()).chain(json::items(schema)) {
        declared(inner, names);
    }
}
