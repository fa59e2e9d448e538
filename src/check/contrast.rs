//! Token values are usable, and every named pair of text and background meets WCAG AA.

use super::subject::Subject;
use crate::{
    artifact::style::Candidates,
    designfile::Edition,
    diagnostic::{Diagnostic, Findings, Severity, Topic},
    engine::source::Read,
    render::embedded::CONTENTS,
    tokens::{
        color::{self, LARGE_CONTRAST, TEXT_CONTRAST},
        dtcg,
        palette::COLORS,
        theme::{self, Theme},
    },
};

pub fn check(subject: &Subject<'_>) -> Read<Findings> {
    let mut findings = Vec::new();
    for (file, Candidates { candidates }) in subject.artifacts("candidates")? {
        for (index, candidate) in candidates.iter().enumerate() {
            let theme = candidate.tokens.theme();
            let theme = if subject.tools.edition > Edition::FIRST { theme.widened() } else { theme };
            let faults = theme.faults().into_iter().map(|(role, fault)| (role.to_owned(), fault));
            let weak = weak_pairs(&theme)
                .into_iter()
                .map(|(role, finding)| (role, Diagnostic { severity: Severity::Error, ..finding }));
            for (role, finding) in faults.chain(weak).chain(absent_fonts(&theme)) {
                findings.push(file.place(&format!("/candidates/{index}/tokens/{}", role.replace('.', "/")), finding));
            }
        }
    }
    for file in subject.files.values().filter(|file| file.path.ends_with("tokens.json")) {
        // A file that cannot be read is the theme's to report.
        let Ok((theme, _)) = file.text().and_then(|source| dtcg::read(&file.path, source)) else { continue };
        let is_imported = file.json().is_ok_and(|tokens| tokens["color"]["primary"]["$description"].is_string());
        let theme = theme.widened();
        for (role, mut finding) in weak_pairs(&theme) {
            // Someone's own tokens are used as they are, so a weak pair there is theirs to weigh.
            if is_imported || theme.get(&role).is_some_and(|role| role.origin.is_some()) {
                finding.severity = Severity::Warning;
            }
            findings.push(file.place(&format!("/{}", role.replace('.', "/")), finding));
        }
    }
    Ok(findings)
}

/// The roles of text and fill that code may put together, and whether the text is named for that fill.
pub fn pairs() -> Vec<(&'static str, &'static str, bool)> {
    let named = COLORS.iter().filter_map(|role| Some((*role, role.strip_suffix("-foreground")?, true)));
    let as_text = ["muted-foreground", "primary", "success", "warning", "destructive"];
    let loose = as_text.into_iter().flat_map(|role| [(role, "background", false), (role, "card", false)]);
    named.chain([("foreground", "background", true), ("foreground", "muted", false)]).chain(loose).collect()
}

/// A named pair that even large text cannot be read in is an error; the rest are warnings.
fn weak_pairs(theme: &Theme) -> Vec<(String, Diagnostic)> {
    let mut findings = Vec::new();
    for dark in [false, true].into_iter().filter(|dark| !dark || theme.has_dark()) {
        for (text, below, is_named) in pairs() {
            // A candidate of the first edition has no inks: its own colours must do.
            let ink = format!("{text}-ink");
            let text = if theme.color(&ink, dark).is_some() { &ink } else { text };
            let colors = [text, below, "background"].map(|role| theme.color(role, dark));
            let [Some(ink), Some(fill), Some(page)] = colors else { continue };
            let fill = color::over(&fill, &page);
            let ratio = color::contrast(&ink, &fill);
            if ratio >= TEXT_CONTRAST {
                continue;
            }
            let mode = if dark { " in dark mode" } else { "" };
            let message = format!(
                "{text} on {below} has a contrast of {:.2}:1{mode}; WCAG AA needs {TEXT_CONTRAST}:1",
                (ratio * 100.0).floor() / 100.0
            );
            let severity = if is_named && ratio < LARGE_CONTRAST { Severity::Error } else { Severity::Warning };
            let hint = format!("{} would do for color.{text}", color::hex(&color::readable(&ink, &[&fill])));
            findings.push((
                format!("color.{text}"),
                Diagnostic { severity, ..Diagnostic::error(Topic::Contrast, message).hint(hint) },
            ));
        }
    }
    findings
}

fn absent_fonts(theme: &Theme) -> Vec<(String, Diagnostic)> {
    let known = || CONTENTS.fonts.iter().map(|font| font.family.as_str());
    let absent = theme.roles.iter().filter(|role| role.split().0 == "font").filter_map(|role| {
        let family = *theme::families(&role.value).first().filter(|family| !known().any(|known| known == **family))?;
        Some((
            role.name.clone(),
            Diagnostic::warning(Topic::Fonts, format!("the font {family} is not built in")).suggest(family, known()),
        ))
    });
    absent.collect()
}
