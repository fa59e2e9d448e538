//! Reads someone's own token file or folder in place, in its light and dark modes. A configuration among them is run.

use std::sync::Arc;

use super::{
    config, embedded,
    setting::{at_setting, settings},
};
use crate::{
    diagnostic::{Diagnostic, Findings, Result, Topic},
    engine::{
        hash::Hash,
        pattern::Pattern,
        source::{Halt, Read, Source},
    },
    recent::Recent,
    text,
    tokens::{self, Documents, Table, matching::Modes},
};

pub struct OwnTokens {
    pub modes: Modes,
    /// As it was read, for the first edition's match.
    pub dark: Option<Table>,
    pub warnings: Findings,
}

/// The token files at `path`, with those that they import or refer to; and warnings.
fn documents(path: &str, source: &dyn Source) -> Read<(Documents, Findings)> {
    let path = path.replace('\\', "/");
    let path = path.trim_start_matches("./").trim_end_matches('/');
    let folder = if matches!(path, "" | ".") { String::new() } else { format!("{path}/") };
    let mut pending: Vec<_> =
        source.list(&Pattern::new(&format!("{folder}**/*")))?.iter().map(ToString::to_string).collect();
    if pending.is_empty() {
        pending.push(path.to_owned());
    } else {
        pending.retain(|file| tokens::is_token_file(file) && !file[folder.len()..].contains("node_modules/"));
    }
    let (mut documents, mut warnings, mut size) = (Documents::new(), Findings::new(), 0);
    while let Some(file) = pending.pop() {
        // A file that another names and that is not there is that other's to report.
        let Some(content) = source.read(&file)?.filter(|_| !documents.contains_key(&file)) else { continue };
        size += content.bytes.len() as u64;
        if size > tokens::MAX_BYTES {
            return Err(tokens::too_large(&file).into());
        }
        let text = content.text()?;
        warnings.extend(text::encoding_warning(&content.bytes).map(|warning| warning.in_file(&file)));
        if tokens::is_script(&file) {
            let (sheet, needs) = config::as_style_sheet(&content, source)?;
            warnings.extend(needs);
            documents.insert(file, sheet);
        } else {
            pending.extend(tokens::referenced_files(&file, text));
            documents.insert(file, text.to_owned());
        }
    }
    if documents.is_empty() {
        return Err(Diagnostic::error(Topic::Tokens, format!("there is no token file at {path}"))
            .hint("name a JSON, CSS, Sass or Less file, a Tailwind configuration or a DESIGN.md, or a folder of them")
            .into());
    }
    // A sheet for Tailwind may build on its palette and its scales.
    if documents
        .iter()
        .any(|(path, text)| path.ends_with(".css") && (text.contains("@theme") || text.contains("tailwindcss")))
    {
        documents.insert(tokens::DEFAULTS.to_owned(), embedded::text("tailwind-theme.css").to_owned());
    }
    Ok((documents, warnings))
}

/// Several nodes ask for the same tokens, so the last few are remembered.
pub fn read(path: &str, modes: &[String], source: &dyn Source) -> Read<Arc<OwnTokens>> {
    static READ: Recent<Arc<OwnTokens>, 4> = Recent::new();
    let (documents, warnings) = documents(path, source)?;
    let said = format!("{modes:?} {warnings:?}");
    let key = Hash::of_all(documents.iter().flat_map(|(path, text)| [path, text]).chain([&said]));
    Ok(READ.get_or_make(key, || in_both_modes(&documents, modes, warnings).map(Arc::new))?)
}

fn in_both_modes(documents: &Documents, modes: &[String], warnings: Findings) -> Result<OwnTokens> {
    let light = tokens::read(documents, modes)?;
    let has_dark = light.modes.iter().any(|mode| tokens::is_mode(mode, "dark"));
    let others = modes.iter().filter(|mode| !tokens::is_mode(mode, "light")).cloned();
    let dark_modes: Vec<_> = others.chain(["dark".to_owned()]).collect();
    let dark = has_dark.then(|| tokens::read(documents, &dark_modes)).transpose()?;
    let warnings = [warnings, light.warnings.clone()].concat();
    Ok(OwnTokens { modes: Modes::new(light, dark.as_ref()), dark, warnings })
}

/// The tokens that a project's settings name, if they name any.
pub fn of_project(source: &dyn Source) -> Read<Option<Arc<OwnTokens>>> {
    let settings = settings(source)?;
    let read = settings.tokens.as_ref().map(|path| read(path, &settings.modes, source)).transpose();
    read.map_err(|halt| match halt {
        Halt::Fault(fault) => {
            let key = if fault.message.contains("no mode") { "modes" } else { "tokens" };
            at_setting(fault, key, source).into()
        }
        other => other,
    })
}
