//! Reads the tokens in a DESIGN.md's front matter.

use serde_json::Value;

use super::collect::{Raw, RawToken};
use crate::{
    diagnostic::{Diagnostic, Result, Topic},
    frontmatter,
};

const SECTIONS: [(&str, Option<&str>); 5] = [
    ("colors", Some("color")),
    ("typography", None),
    ("rounded", Some("dimension")),
    ("spacing", None),
    ("components", None),
];

pub fn collect(file: &str, source: &str, raw: &mut Raw) -> Result<()> {
    let (Some(yaml), _) = frontmatter::split(source) else {
        return Err(Diagnostic::error(Topic::Tokens, "this Markdown file has no front matter, so no tokens")
            .hint("a DESIGN.md opens with `---`, then `colors:` and the other sections, then `---`"));
    };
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
