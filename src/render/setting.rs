//! A project's settings, as a stage or a check reads them.

use crate::{
    designfile::settings::{PROJECT_FILE, ProjectSettings},
    diagnostic::Diagnostic,
    engine::source::{Read, Source},
    text,
};

pub fn settings(source: &dyn Source) -> Read<ProjectSettings> {
    let Some(file) = source.read(PROJECT_FILE)? else { return Ok(ProjectSettings::default()) };
    Ok(ProjectSettings::parse(file.text()?)?)
}

/// Places a finding that has no file at that key of the project's settings.
pub fn at_setting(finding: Diagnostic, key: &str, source: &dyn Source) -> Diagnostic {
    let file = source.read(PROJECT_FILE).ok().flatten();
    let settings = file.as_ref().and_then(|file| file.text().ok()).unwrap_or_default();
    if finding.file.is_some() {
        finding
    } else {
        finding.at(PROJECT_FILE, text::line_at(settings, settings.find(key).unwrap_or(0)))
    }
}
