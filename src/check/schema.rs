//! Every JSON output must parse, and satisfy its schema if it has one. This runs whatever a rule lists.

use std::sync::{Arc, OnceLock};

use jsonschema::error::ValidationErrorKind;
use serde_json::Value;

use crate::{
    artifact::{Schema, sitemap::MAX_SCREENS},
    designfile::Edition,
    diagnostic::{Diagnostic, Findings, Result, Topic},
    engine::{
        content::{Content, FileSet},
        pattern::Pattern,
    },
    stock, text,
};

const MOST_FINDINGS: usize = 20;
/// The longest list in a file of a built-in schema.
const MOST_ITEMS: usize = 20_000;
const MOST_OF_ONE: usize = 2000;

/// A schema, made and compiled only if it comes to be used.
pub struct Validator {
    /// A built-in schema's name, or the path of the user's file.
    pub name: String,
    /// Of a built-in schema.
    edition: Option<Edition>,
    schema: OnceLock<Schema>,
    compiled: OnceLock<jsonschema::Validator>,
}

impl Validator {
    pub fn builtin(name: &str, edition: Edition) -> Option<Self> {
        let name = stock::schema_names(edition).find(|known| *known == name)?.to_owned();
        Some(Self { name, edition: Some(edition), schema: OnceLock::new(), compiled: OnceLock::new() })
    }

    pub fn from_file(file: &Content) -> Result<Self> {
        let schema = file.json()?;
        let compiled = jsonschema::validator_for(schema).map_err(|error| {
            let fault = Diagnostic::error(Topic::Schema, format!("this is no valid JSON Schema: {error}"));
            file.place(error.instance_path().as_str(), fault.hint("mend it; a `$ref` may point only inside the file"))
        })?;
        let schema = Schema { accepted: schema.clone(), asked: schema.clone() };
        Ok(Self { name: file.path.to_string(), edition: None, schema: schema.into(), compiled: compiled.into() })
    }

    pub fn is_builtin(&self) -> bool {
        self.edition.is_some()
    }

    pub fn schema(&self) -> &Schema {
        self.schema.get_or_init(|| stock::schema(self.edition.expect("a file's schema is set at once"), &self.name))
    }

    pub fn findings(&self, file: &Content, value: &Value) -> Findings {
        if self.name == "sitemap" && crate::json::items(&value["screens"]).len() > MAX_SCREENS {
            let fault = Diagnostic::error(Topic::Schema, format!("a project has at most {MAX_SCREENS} screens"));
            return vec![file.place("/screens", fault.hint("split it into several projects"))];
        }
        // What is of one screen or one flow is laid out, drawn or walked item by item.
        let most = if ["layout", "inventory", "journey", "flow"].contains(&self.name.as_str()) {
            MOST_OF_ONE
        } else {
            MOST_ITEMS
        };
        if let Some(pointer) = long_list(value, most).filter(|_| self.is_builtin()) {
            let fault = Diagnostic::error(Topic::Schema, format!("the list at {pointer} has more than {most} items"));
            return vec![file.place(&pointer, fault.hint("split it up, and say once what repeats"))];
        }
        let compile = || jsonschema::validator_for(&self.schema().accepted).expect("built-in schemas are valid");
        let errors = self.compiled.get_or_init(compile).iter_errors(value).take(MOST_FINDINGS);
        let findings = errors.map(|error| {
            let pointer = error.instance_path().as_str();
            let is_large = error.instance().to_string().len() > 80;
            let what = if is_large { error.masked().to_string() } else { error.to_string() };
            let hint = match error.kind() {
                ValidationErrorKind::Required { .. } => "add it".to_owned(),
                ValidationErrorKind::Pattern { .. } if pointer.ends_with("/id") => {
                    "an id is lower-case letters and digits, joined by hyphens".to_owned()
                }
                _ => format!("follow the schema `{}`", self.name),
            };
            let place = if pointer.is_empty() { "the top level" } else { pointer };
            file.place(
                pointer,
                Diagnostic::error(Topic::Schema, format!("at {place}: {}", text::shorten(&what, 300))).hint(hint),
            )
        });
        findings.collect()
    }
}

/// The pointer to a list with more items than that.
fn long_list(value: &Value, most: usize) -> Option<String> {
    match value {
        Value::Array(items) if items.len() > most => Some(String::new()),
        Value::Array(items) => {
            items.iter().zip(0..).find_map(|(item, index)| long_list(item, most).map(|rest| format!("/{index}{rest}")))
        }
        Value::Object(members) => {
            members.iter().find_map(|(key, item)| long_list(item, most).map(|rest| crate::json::step("", key) + &rest))
        }
        _ => None,
    }
}

pub fn check(files: &FileSet, schemas: &[(Pattern, Arc<Validator>)]) -> Findings {
    let one = |file: &Arc<Content>| match file.json() {
        Err(fault) => vec![fault],
        Ok(value) => {
            let own = schemas.iter().filter(|(pattern, _)| pattern.matches(&file.path));
            own.flat_map(|(_, validator)| validator.findings(file, value)).collect()
        }
    };
    files.values().filter(|file| file.is_json()).flat_map(one).collect()
}
