//! Says Figma's variables as a tree of tokens with modes. They come from its REST API, or from one of several plugins.

use serde_json::{Map, Value, json};

use crate::json::items;

/// The members of an object or the items of a list, since exports have either.
fn all(value: &Value) -> Vec<&Value> {
    value.as_object().map_or_else(|| items(value).iter().collect(), |members| members.values().collect())
}

fn text(value: &Value) -> &str {
    value.as_str().unwrap_or_default()
}

fn dotted(name: &str) -> String {
    name.replace('.', "_").replace('/', ".")
}

/// `None` if it is no such export.
pub fn as_tokens(file: &Value) -> Option<Value> {
    let file = file.get("meta").unwrap_or(file);
    let collections = file.get("variableCollections").or(file.get("collections")).map(all);
    // An export of one collection is that collection, and some plugins give a list of those.
    let collections = collections.unwrap_or_else(|| if file.is_array() { all(file) } else { vec![file] });
    let mut variables = all(&file["variables"]);
    variables
        .extend(collections.iter().filter(|own| !std::ptr::eq(**own, file)).flat_map(|own| all(&own["variables"])));
    let names: Map<_, _> = variables.iter().map(|one| (text(&one["id"]).to_owned(), one["name"].clone())).collect();
    let mut tree = Tree { root: json!({}), names };
    for variable in variables.iter().filter(|variable| variable["deletedButReferenced"] != true) {
        let modes: Vec<_> = collections.iter().flat_map(|collection| modes_of(collection)).collect();
        for (id, name) in modes {
            tree.add(
                variable,
                name,
                &variable["valuesByMode"][id],
                &variable["resolvedValuesByMode"][id]["resolvedValue"],
            );
        }
    }
    for mode in collections.iter().flat_map(|collection| items(&collection["modes"])) {
        for variable in items(&mode["variables"]) {
            tree.add(variable, text(&mode["name"]), &variable["value"], &Value::Null);
        }
    }
    Some(tree.root).filter(|root| root.as_object().is_some_and(|members| !members.is_empty()))
}

/// Each mode's id and name, the default first.
fn modes_of(collection: &Value) -> Vec<(&str, &str)> {
    let mut modes: Vec<_> = match &collection["modes"] {
        Value::Object(named) => named.iter().map(|(id, name)| (id.as_str(), text(name))).collect(),
        listed => items(listed).iter().map(|mode| (text(&mode["modeId"]), text(&mode["name"]))).collect(),
    };
    modes.sort_by_key(|(id, _)| collection["defaultModeId"] != *id);
    modes
}

struct Tree {
    root: Value,
    /// Each variable's name, by its id.
    names: Map<String, Value>,
}

impl Tree {
    fn add(&mut self, variable: &Value, mode: &str, value: &Value, resolved: &Value) {
        let name = dotted(text(&variable["name"]));
        let aliased = self
            .names
            .get(text(&value["id"]))
            .or(value.get("name"))
            .filter(|_| value.get("r").is_none() && value.is_object());
        let value = match aliased {
            _ if value.is_null() || name.is_empty() || name.contains('$') => return,
            Some(target) => json!(format!("{{{}}}", dotted(text(target)))),
            // It names a variable of another file's library.
            None if value["type"] == "VARIABLE_ALIAS" && resolved.is_null() => {
                json!(format!("{{{}}}", text(&value["id"])))
            }
            None if value["type"] == "VARIABLE_ALIAS" => resolved.clone(),
            None => value.clone(),
        };
        let kind = text(variable.get("resolvedType").unwrap_or(&variable["type"]));
        let token = name.split('.').fold(&mut self.root, |group, step| &mut group[step]);
        if token.get("$value").is_none() {
            token["$value"] = value.clone();
            token["$type"] = if kind.eq_ignore_ascii_case("color") { "color".into() } else { Value::Null };
        }
        token["$extensions"]["mode"][mode] = value;
    }
}
