//! Splits a Markdown file into its YAML front matter and its body, forgiving what real files get wrong.
//! It knows no keys.

use serde_json::{Map, Value};

use crate::diagnostic::{Diagnostic, Result, Topic};

/// The front matter's text, if there is any, and the body.
pub fn split(source: &str) -> (Option<&str>, &str) {
    let is_fence = |line: &str| line.trim_end().len() >= 3 && line.trim_end().bytes().all(|byte| byte == b'-');
    let start = source.trim_start_matches(['\n', ' ']);
    let Some((_, rest)) = start.split_once('\n').filter(|(first, _)| is_fence(first)) else { return (None, source) };
    let mut offset = 0;
    for line in rest.split_inclusive('\n') {
        if is_fence(line) || line.trim_end() == "..." {
            return (Some(&rest[..offset]), &rest[offset + line.len()..]);
        }
        offset += line.len();
    }
    (None, source)
}

/// Reads each top-level key on its own, so that one sloppy value (an unquoted colon, say) spoils no other.
/// A `prose` key that is not YAML is taken as text. Others that are not come back as faults, by key.
pub fn parse(yaml: &str, prose: &[&str]) -> (Map<String, Value>, Vec<(String, Diagnostic)>) {
    if let Ok(Value::Object(whole)) = strict(yaml) {
        return (whole, Vec::new());
    }
    let mut blocks: Vec<(u32, &str, String)> = Vec::new();
    for (line, number) in yaml.lines().zip(2..) {
        let is_key = |key: &&str| !key.is_empty() && key.chars().all(|c| c.is_alphanumeric() || matches!(c, '-' | '_'));
        match (line.split_once(':').map(|(key, _)| key.trim_end()).filter(is_key), blocks.last_mut()) {
            (Some(key), _) => blocks.push((number, key, format!("{line}\n"))),
            (None, Some((_, _, block))) => block.extend([&line.replace('\t', "  "), "\n"]),
            (None, None) => {}
        }
    }
    let mut members = Map::new();
    let mut faults = Vec::new();
    for (line, key, block) in blocks {
        let rest = block.split_once(':').map_or("", |(_, rest)| rest);
        let value = match strict(&block) {
            Ok(Value::Object(mut one)) => one.remove(key).unwrap_or_default(),
            Err(fault) if !prose.contains(&key) => {
                let line = line + fault.line.unwrap_or(1) - 1;
                faults.push((key.to_owned(), fault.on_line(line)));
                continue;
            }
            _ => rest.split_whitespace().collect::<Vec<_>>().join(" ").into(),
        };
        members.entry(key).or_insert(value);
    }
    (members, faults)
}

/// The parser's own budgets refuse alias blow-ups and deep nesting.
fn strict(yaml: &str) -> Result<Value> {
    serde_saphyr::from_str(yaml).map_err(|error| {
        let first = error.to_string().lines().next().unwrap_or_default().trim_start_matches("error: ").to_owned();
        Diagnostic::error(Topic::Yaml, format!("invalid YAML: {first}"))
            .on_line(error.location().map_or(1, |place| place.line().max(1) as u32))
            .hint("check the indentation, and quote values that hold a colon or start with a symbol")
    })
}
