//! Says a theme that is plain JSON, with values where a token file has tokens, as a tree of tokens.
//! Material's theme builder writes one, with a scheme for each mode.

use serde_json::{Value, json};

/// `None` if it has no colour, and so is some other JSON.
pub fn as_tokens(file: &Value) -> Option<Value> {
    let Some(schemes) = file["schemes"].as_object().filter(|schemes| schemes.contains_key("light")) else {
        return has_color(file).then(|| wrapped(file));
    };
    let mut tree = wrapped(&schemes["light"]);
    for (mode, scheme) in schemes {
        for (name, value) in scheme.as_object().into_iter().flatten() {
            if let Some(token) = tree.get_mut(name) {
                token["$extensions"]["mode"][mode] = value.clone();
            }
        }
    }
    if let (Some(tree), Some(palettes)) = (tree.as_object_mut(), file.get("palettes")) {
        tree.insert("palettes".to_owned(), wrapped(palettes));
    }
    Some(tree)
}

fn has_color(value: &Value) -> bool {
    match value {
        Value::Object(members) => members.values().any(has_color),
        Value::String(text) => text.contains(['#', '(']) && super::color::parse(text).is_some(),
        _ => false,
    }
}

fn wrapped(value: &Value) -> Value {
    match value {
        Value::Object(members) => members.iter().map(|(key, child)| (key.replace('.', "_"), wrapped(child))).collect(),
        Value::Array(items) if items.len() > 4 && items.iter().all(has_color) => {
            items.iter().enumerate().map(|(index, item)| (index.to_string(), wrapped(item))).collect()
        }
        Value::Null => Value::Null,
        _ => json!({"$value": value}),
    }
}
