//! Reads the tokens in a DESIGN.md's front matter, and those that only its prose gives.

use serde_json::Value;

use super::{
    collect::{Raw, RawToken},
    names::{is_mode, words},
};
use crate::{
    diagnostic::{Diagnostic, Result, Topic},
    frontmatter,
};

const SECTIONS: [(&str, Option<&str>); 9] = [
    ("color", Some("color")),
    ("colours", Some("color")),
    ("radius", Some("dimension")),
    ("fonts", None),
    ("colors", Some("color")),
    ("typography", None),
    ("rounded", Some("dimension")),
    ("spacing", None),
    ("components", None),
];

pub fn collect(file: &str, source: &str, raw: &mut Raw, modes: &[String], known_modes: &mut Vec<String>) -> Result<()> {
    let (yaml, prose) = frontmatter::split(source);
    front_matter(file, yaml.unwrap_or_default(), raw)?;
    let has_colors = raw.tokens.iter().any(|token| token.file == file && token.group_type.as_deref() == Some("color"));
    let token = |name: String, value: &str| RawToken {
        name,
        value: value.into(),
        file: file.to_owned(),
        ..RawToken::default()
    };
    let is_dark = modes.iter().any(|mode| is_mode("dark", mode));
    for line in prose.lines() {
        // These are the lines that an export writes for what the front matter has no place for.
        match line.split('`').collect::<Vec<_>>().as_slice() {
            ["- ", role, ": ", value, ""] if role.contains('.') => raw.insert(token((*role).to_owned(), value)),
            ["- ", name, " in dark mode: ", value, ""] => {
                known_modes.extend(["light".to_owned(), "dark".to_owned()]);
                if is_dark {
                    raw.insert(token((*name).to_owned(), value));
                }
            }
            _ => {
                if let Some((name, value)) =
                    named_color(line).filter(|(name, _)| !has_colors && raw.find(name).is_none())
                {
                    raw.insert(token(name, value));
                }
            }
        }
    }
    if yaml.is_none() && raw.tokens.is_empty() {
        return Err(Diagnostic::error(Topic::Tokens, "this Markdown file has no front matter and names no colour")
            .hint("a DESIGN.md opens with `---`, then `colors:` and the other sections, then `---`"));
    }
    Ok(())
}

/// From `- Primary: #b4236b`, `**Primary** (`#b4236b`)`, or a table's row.
fn named_color(line: &str) -> Option<(String, &str)> {
    let start = line
        .match_indices('#')
        .map(|(at, _)| at)
        .find(|at| line[at + 1..].starts_with(|c: char| c.is_ascii_hexdigit()))?;
    let length = line[start + 1..].find(|letter: char| !letter.is_alphanumeric()).unwrap_or(line.len() - start - 1);
    let value = Some(&line[start..=start + length]).filter(|value| super::color::parse(value).is_some())?;
    let name = words(&line[..start]);
    (1..=5).contains(&name.len()).then(|| (format!("colors.{}", name.join("-")), value))
}

fn front_matter(file: &str, yaml: &str, raw: &mut Raw) -> Result<()> {
    let (members, faults) = frontmatter::parse(&quote_values(yaml), &[]);
    if let Some((_, fault)) = faults.into_iter().find(|(key, _)| SECTIONS.iter().any(|(name, _)| name == key)) {
        return Err(fault);
    }
    for (section, kind) in SECTIONS {
        if let Some(tree) = members.get(section) {
            walk(
                tree,
                RawToken {
                    name: section.to_owned(),
                    group_type: kind.map(str::to_owned),
                    file: file.to_owned(),
                    ..RawToken::default()
                },
                raw,
            );
        }
    }
    Ok(())
}

/// YAML would take a bare `#1a2b3c` for a comment and a bare `{colors.ink}` for a map.
fn quote_values(yaml: &str) -> String {
    let quoted = |line: &str| {
        let (key, value) = line.split_once(": ")?;
        let word = value.split_whitespace().next()?;
        let is_reference = word.starts_with('{') && word.ends_with('}') && !word.contains(':');
        (is_reference || word.starts_with('#') && super::color::parse(word).is_some())
            .then(|| format!("{key}: \"{word}\""))
    };
    yaml.lines().map(|line| quoted(line).unwrap_or_else(|| line.to_owned()) + "\n").collect()
}

fn walk(tree: &Value, at: RawToken, raw: &mut Raw) {
    let is_style = at.name.starts_with("typography.") && tree.get("fontSize").or(tree.get("fontFamily")).is_some();
    if is_style || !tree.is_object() {
        raw.insert(RawToken { value: tree.clone(), ..at.clone() });
    }
    for (key, child) in tree.as_object().into_iter().flatten() {
        let kind = match key.as_str() {
            "fontSize" | "rounded" | "padding" | "size" | "height" | "width" => Some("dimension".to_owned()),
            _ if key.ends_with("Color") => Some("color".to_owned()),
            _ => None,
        };
        walk(
            child,
            RawToken { name: format!("{}.{key}", at.name), group_type: at.group_type.clone().or(kind), ..at.clone() },
            raw,
        );
    }
}
