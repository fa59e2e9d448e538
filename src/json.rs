//! JSON as people write it (comments, trailing commas), compared by value, with a line for every value.
//! It knows no schema.

use std::collections::HashMap;

use jsonc_parser::{CollectOptions, ParseOptions, Scanner, ScannerOptions, ast, common::Ranged, tokens::Token};
use serde::Serialize;
use serde_json::Value;

use crate::{
    diagnostic::{Diagnostic, Result, Topic},
    text,
};

pub const MAX_NESTING: usize = 100;

pub fn parse(source: &str) -> Result<Value> {
    refuse_deep_nesting(source)?;
    let strict = match serde_json::from_str(source) {
        Ok(value) => return Ok(value),
        Err(error) => error,
    };
    let (message, line) = match jsonc_parser::parse_to_serde_value::<Option<Value>>(source, &options()) {
        Ok(Some(value)) => return Ok(value),
        Ok(None) => ("the file is empty".to_owned(), strict.line()),
        Err(error) => (error.kind().to_string(), error.line_display()),
    };
    let hint = if source.lines().any(|line| line.starts_with("<<<<<<<")) {
        "resolve the merge conflict in this file"
    } else {
        "mend the syntax here: look for a missing comma, quote or bracket"
    };
    Err(Diagnostic::error(Topic::Json, format!("invalid JSON: {message}")).on_line(line.max(1) as u32).hint(hint))
}

fn options() -> ParseOptions {
    ParseOptions {
        allow_loose_object_property_names: false,
        allow_missing_commas: false,
        allow_single_quoted_strings: false,
        ..ParseOptions::default()
    }
}

fn refuse_deep_nesting(source: &str) -> Result<()> {
    let mut depth = 0_usize;
    let mut in_string = false;
    let mut escaped = false;
    for (offset, byte) in source.bytes().enumerate() {
        match byte {
            b'\n' => in_string = false,
            b'"' if !escaped => in_string = !in_string,
            b'[' | b'{' if !in_string => depth += 1,
            b']' | b'}' if !in_string => depth = depth.saturating_sub(1),
            _ => {}
        }
        escaped = byte == b'\\' && !escaped;
        if depth > MAX_NESTING {
            return Err(Diagnostic::error(Topic::Json, format!("values are nested more than {MAX_NESTING} deep"))
                .on_line(text::line_at(source, offset))
                .hint("flatten the structure"));
        }
    }
    Ok(())
}

/// Each comment, with its marks.
pub fn comments(source: &str) -> Vec<&str> {
    let mut comments = Vec::new();
    if source.contains("//") || source.contains("/*") {
        let mut scanner = Scanner::new(source, &ScannerOptions::default());
        while let Ok(Some(token)) = scanner.scan() {
            if matches!(token, Token::CommentLine(_) | Token::CommentBlock(_)) {
                comments.push(&source[scanner.token_start()..scanner.token_end()]);
            }
        }
    }
    comments
}

/// The one spelling of a value: keys sorted, and `1.0` written `1`.
pub fn canonical(value: &Value) -> Value {
    match value {
        Value::Object(members) => {
            let mut members: serde_json::Map<_, _> = members.iter().map(|(k, v)| (k.clone(), canonical(v))).collect();
            members.sort_keys();
            members.into()
        }
        Value::Array(items) => items.iter().map(canonical).collect(),
        Value::Number(number) => match number.as_f64() {
            Some(float) if number.is_f64() && float.fract() == 0.0 && float.abs() < 9e15 => (float as i64).into(),
            _ => value.clone(),
        },
        _ => value.clone(),
    }
}

pub fn value(data: &impl Serialize) -> Value {
    serde_json::to_value(data).expect("the project's types have string keys")
}

/// The form in which JSON files are written.
pub fn pretty(data: &impl Serialize) -> String {
    compact(&value(data)) + "\n"
}

/// Indented, but with each short list or flat record on one line: easier to read, to edit and to send.
pub fn compact(value: &Value) -> String {
    const WIDTH: usize = 140;
    fn write(value: &Value, indent: usize) -> String {
        let (open, close, parts): (_, _, Vec<String>) = match value {
            Value::Array(all) => ("[", "]", all.iter().map(|item| write(item, indent + 2)).collect()),
            Value::Object(all) => (
                "{",
                "}",
                all.iter()
                    .map(|(key, item)| format!("{}: {}", Value::from(key.as_str()), write(item, indent + 2)))
                    .collect(),
            ),
            scalar => return scalar.to_string(),
        };
        let line = parts.join(", ");
        if parts.is_empty()
            || indent > 0 && indent + line.len() <= WIDTH && !line.contains('\n') && !line.contains("}, {")
        {
            return format!("{open}{line}{close}");
        }
        let margin = " ".repeat(indent);
        format!("{open}\n{margin}  {}\n{margin}{close}", parts.join(&format!(",\n{margin}  ")))
    }
    write(value, 0)
}

/// The items of a list, and none of anything else.
pub fn items(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}

/// An object of those of `keys` that `value` has.
pub fn pick(value: &Value, keys: &[impl AsRef<str>]) -> Value {
    keys.iter().filter_map(|key| Some((key.as_ref(), value.get(key.as_ref())?.clone()))).collect()
}

/// The JSON Pointer to `key` within what `pointer` names.
pub fn step(pointer: &str, key: &str) -> String {
    format!("{pointer}/{}", key.replace('~', "~0").replace('/', "~1"))
}

/// The line of every value in a text, by its JSON Pointer.
#[derive(Debug, Default)]
pub struct Places(HashMap<String, u32>);

impl Places {
    pub fn of(source: &str) -> Self {
        let mut places = Self::default();
        let parsed = jsonc_parser::parse_to_ast(source, &CollectOptions::default(), &options());
        if let Some(root) = parsed.ok().and_then(|parsed| parsed.value) {
            places.add(String::new(), &root, &text::Lines::of(source));
        }
        places
    }

    fn add(&mut self, pointer: String, value: &ast::Value<'_>, lines: &text::Lines) {
        match value {
            ast::Value::Object(object) => {
                object
                    .properties
                    .iter()
                    .for_each(|member| self.add(step(&pointer, member.name.as_str()), &member.value, lines));
            }
            ast::Value::Array(array) => {
                array
                    .elements
                    .iter()
                    .zip(0..)
                    .for_each(|(item, index)| self.add(format!("{pointer}/{index}"), item, lines));
            }
            _ => {}
        }
        self.0.insert(pointer, lines.at(value.range().start));
    }

    /// The line of the value, or of its nearest ancestor that exists.
    pub fn line(&self, pointer: &str) -> u32 {
        let mut ancestors = std::iter::successors(Some(pointer), |pointer| Some(pointer.rsplit_once('/')?.0));
        ancestors.find_map(|pointer| self.0.get(pointer)).copied().unwrap_or(1)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn spelling_does_not_change_the_value() {
        let plain = canonical(&parse(r#"{"a":1,"b":[2]}"#).unwrap()).to_string();
        assert_eq!(canonical(&parse("// note\n{\"b\": [2.0,],\n\"a\": 1}").unwrap()).to_string(), plain);
    }

    #[test]
    fn faults_and_values_have_lines() {
        assert_eq!(parse("{\n\"a\": 1,\n\"b\" 2}").unwrap_err().line, Some(3));
        assert!(parse(&"[".repeat(100_000)).unwrap_err().message.contains("nested"));
        assert_eq!(Places::of("{\"a\": [\n1,\n{\"b\": 2}]}").line("/a/1/missing"), 3);
    }
}
