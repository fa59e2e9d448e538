//! Reads token files of any format, together, to one table.

use std::collections::BTreeMap;

use serde_json::Value;

use super::{
    collect, css, design_md, figma, layers,
    names::is_mode,
    plain, resolve, scss,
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
        || scss::is_sheet(&name)
        || name.starts_with("tailwind.config.")
}

/// A Tailwind 3 configuration, or some other script. Whoever has run it gives `read` its theme as a style sheet.
pub fn is_script(path: &str) -> bool {
    [".js", ".cjs", ".mjs", ".ts", ".cts", ".mts"].iter().any(|ending| path.ends_with(ending))
}

/// The files that this one may take tokens from, so that a caller who was given it alone can load those that there are.
pub fn referenced_files(file: &str, source: &str) -> Vec<String> {
    match file {
        _ if scss::is_sheet(file) => scss::referenced_files(file, source),
        _ if file.to_lowercase().ends_with(".css") => css::referenced_files(file, source),
        _ => layers::referenced_files(file, source),
    }
}

pub fn read(documents: &Documents, modes: &[String]) -> Result<Table> {
    let mut table = Table::default();
    let (mut trees, mut sheets, mut preprocessed) =
        (BTreeMap::<String, Value>::new(), BTreeMap::new(), BTreeMap::new());
    let mut raw = collect::Raw::default();
    for (path, source) in documents {
        match path.rsplit('.').next().unwrap_or_default().to_lowercase().as_str() {
            ending if ending == "css" || is_script(path) => drop(sheets.insert(path.as_str(), source.as_str())),
            _ if scss::is_sheet(path) => drop(preprocessed.insert(path.as_str(), source.as_str())),
            "md" => design_md::collect(path, source, &mut raw, modes, &mut table.modes).map_err(|f| f.in_file(path))?,
            _ => {
                let tree = json::parse(source).map_err(|fault| not_json(path, fault))?;
                trees.insert(path.clone(), figma::as_tokens(&tree).unwrap_or(tree));
            }
        }
    }
    read_trees(&trees, raw, documents, modes, &mut table)?;
    // Beside a sheet for Tailwind 4, a configuration is what it has replaced, or says the same.
    if sheets.iter().any(|(path, text)| {
        !is_script(path) && *path != css::DEFAULTS && text.contains("@theme") && !text.contains("@config")
    }) {
        sheets.retain(|path, _| !is_script(path));
    }
    // Style sheets beside token files are usually made from them, and plain CSS from the Sass beside it.
    if table.tokens.is_empty() {
        css::read(&sheets, modes, &mut table)?;
    }
    if table.tokens.is_empty() {
        let mut variables = scss::Variables::of(&preprocessed);
        table.tokens = variables.tokens();
        let plain = variables.plain_css();
        css::read(&plain.iter().map(|(path, text)| (path.as_str(), text.as_str())).collect(), modes, &mut table)?;
    }
    if table.tokens.is_empty() && table.warnings.is_empty() {
        let plain = trees.iter().filter_map(|(path, tree)| Some((path.clone(), plain::as_tokens(tree)?)));
        read_trees(&plain.collect(), collect::Raw::default(), documents, modes, &mut table)?;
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
                    .hint("give token JSON, Figma's variables, a style sheet with variables, a Tailwind configuration or a DESIGN.md")
            },
            |first| Diagnostic { severity: crate::diagnostic::Severity::Error, ..first },
        );
        return Err(match documents.keys().find(|path| *path != css::DEFAULTS) {
            Some(path) if none.file.is_none() => none.in_file(path),
            _ => none,
        });
    }
    Ok(table)
}

fn read_trees(
    trees: &BTreeMap<String, Value>,
    mut raw: collect::Raw,
    documents: &Documents,
    modes: &[String],
    table: &mut Table,
) -> Result<()> {
    let layers = layers::choose(trees, modes)?;
    table.modes.extend(layers.modes);
    collect::layers(&layers.chosen, modes, &mut raw, &mut table.modes)?;
    resolve::all(&raw, documents, table)
}

/// A file that does not claim to be JSON is not blamed for being none.
fn not_json(path: &str, fault: Diagnostic) -> Diagnostic {
    if is_token_file(path) {
        return fault.in_file(path);
    }
    let kind = path.rsplit_once('.').map_or("such".to_owned(), |(_, ending)| format!(".{ending}"));
    Diagnostic::error(Topic::Tokens, format!("tokens are not read from {kind} files"))
        .in_file(path)
        .hint("give JSON, CSS, Sass, Less, a Tailwind configuration or a DESIGN.md")
}
