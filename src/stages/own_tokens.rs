//! Reads someone's own token file or folder in place, in its light and dark modes.

use std::path::Path;

use crate::{
    designfile::settings::{PROJECT_FILE, ProjectSettings},
    diagnostic::{Diagnostic, Topic},
    engine::{
        pattern::Pattern,
        source::{Read, Source},
        stamp::Stamp,
    },
    text,
    tokens::{self, Documents, matching, theme::Theme},
};

/// The token files at `path`, which is relative to `root`, with those that a resolver among them refers to; and warnings.
pub fn documents(path: &str, source: &dyn Source, root: &Path) -> Read<(Documents, Vec<Diagnostic>)> {
    let path = path.replace('\\', "/");
    let mut pending = vec![path.trim_start_matches("./").to_owned()];
    if root.join(&path).is_dir() {
        let folder = pending[0].trim_end_matches('/').to_owned();
        pending = source.list(&Pattern::new(&format!("{folder}/**/*")))?.iter().map(ToString::to_string).collect();
        pending.retain(|file| {
            tokens::is_token_file(file) && !file.strip_prefix(&folder).unwrap_or(file).contains("node_modules/")
        });
    }
    let mut documents = Documents::new();
    let mut warnings = Vec::new();
    let mut size = 0;
    while let Some(file) = pending.pop() {
        size += Stamp::at(&root.join(&file))?.map_or(0, |stamp| stamp.size);
        if size > tokens::MAX_BYTES {
            return Err(tokens::too_large(&file).into());
        }
        // A file that a resolver names and that is not there is the resolver's to report.
        let Some(content) = source.read(&file)? else { continue };
        let text = content.text()?;
        warnings.extend(text::encoding_warning(&content.bytes).map(|warning| warning.in_file(&file)));
        pending.extend(
            tokens::referenced_files(&file, text)
                .into_iter()
                .filter(|other| *other != file && !documents.contains_key(other)),
        );
        documents.insert(file, text.to_owned());
    }
    if documents.is_empty() {
        return Err(Diagnostic::error(Topic::Tokens, format!("there is no token file at {path}"))
            .hint("name a .json, .css or DESIGN.md file, or a folder of them")
            .into());
    }
    Ok((documents, warnings))
}

pub fn theme(
    path: &str,
    settings: &ProjectSettings,
    source: &dyn Source,
    root: &Path,
) -> Read<(Theme, Vec<Diagnostic>)> {
    let written = source.read(PROJECT_FILE)?;
    let at_setting = |fault: Diagnostic, key: &str| {
        let settings = written.as_ref().and_then(|file| file.text().ok()).unwrap_or_default();
        if fault.file.is_some() {
            fault
        } else {
            fault.at(PROJECT_FILE, text::line_at(settings, settings.find(key).unwrap_or(0)))
        }
    };
    let (documents, warnings) = documents(path, source, root).map_err(|halt| match halt {
        crate::engine::source::Halt::Fault(fault) => at_setting(fault, "tokens").into(),
        other => other,
    })?;
    let light = tokens::read(&documents, &settings.modes).map_err(|fault| at_setting(fault, "modes"))?;
    let has_dark = light.modes.iter().any(|mode| tokens::is_mode(mode, "dark"));
    let dark_modes: Vec<_> = settings
        .modes
        .iter()
        .filter(|mode| !tokens::is_mode(mode, "light"))
        .cloned()
        .chain(["dark".to_owned()])
        .collect();
    let dark = has_dark.then(|| tokens::read(&documents, &dark_modes)).transpose()?;
    let theme =
        matching::theme(&light, dark.as_ref(), &settings.roles()).map_err(|fault| at_setting(fault, "roles"))?;
    Ok((theme, [warnings, light.warnings].concat()))
}
