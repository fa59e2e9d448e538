//! Reads token files of any format, together, to one table.

use std::collections::BTreeMap;

use serde_json::Value;

use super::{
    collect, css, design_md, layers,
    names::is_mode,
    resolve,
    table::{Documents, Table},
};
use crate::{
    diagnostic::{Diagnostic, Result, Topic},
    json,
};

pub const MAX_BYTES: u64 = 20 << 20;

pub fn too_large(path: &str) -> Diagnostic {
    Diagnostic::error(Topic::Tokens, "the tokens are larger than 20 MB")
        .in_file(path)
        .hint("name only the files that the design needs")
}

pub fn is_token_file(path: &str) -> bool {
    let name = path.rsplit('/').next().unwrap_or(path).to_lowercase();
    [".json", ".jsonc", ".json5", ".tokens", ".css", "design.md"].iter().any(|ending| name.ends_with(ending))
}

pub fn read(documents: &Documents, modes: &[String]) -> Result<Table> {
    let mut table = Table::default();
    let (mut trees, mut sheets) = (BTreeMap::<String, Value>::new(), Vec::new());
    let mut raw = collect::Raw::default();
    for (path, source) in documents {
        match path.rsplit('.').next().unwrap_or_default().to_lowercase().as_str() {
            "css" => sheets.push((path.as_str(), source.as_str())),
            "md" => design_md::collect(path, source, &mut raw).map_err(|f| f.in_file(path))?,
            _ => drop(trees.insert(path.clone(), json::parse(source).map_err(|fault| fault.in_file(path))?)),
        }
    }
    let layers = layers::choose(&trees, modes)?;
    table.modes = layers.modes;
    collect::layers(&layers.chosen, modes, &mut raw, &mut table.modes)?;
    resolve::all(&raw, documents, &mut table)?;
    // Style sheets beside token files are usually made from them.
    if table.tokens.is_empty() {
        css::read(&sheets, modes, &mut table)?;
    }
    table.modes.sort();
    table.modes.dedup();
    if let Some(mode) = modes.iter().find(|mode| !table.modes.iter().any(|known| is_mode(known, mode))) {
        let unknown = Diagnostic::error(Topic::Tokens, format!("these tokens have no mode `{mode}`"));
        return Err(unknown.hint("leave the mode out").suggest(mode, &table.modes));
    }
    if table.tokens.is_empty() {
        let none = table.warnings.first().cloned().map_or_else(
            || {
                Diagnostic::error(Topic::Tokens, "no design tokens were found")
                    .hint("give DTCG, Style Dictionary or Tokens Studio JSON, CSS custom properties, or a DESIGN.md")
            },
            |first| Diagnostic { severity: crate::diagnostic::Severity::Error, ..first },
        );
        return Err(match documents.keys().next() {
            Some(path) if none.file.is_none() => none.in_file(path),
            _ => none,
        });
    }
    Ok(table)
}
