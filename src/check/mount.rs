//! Mounts every component and page with real React, in each of its states.

use super::subject::Subject;
use crate::{
    artifact::path::is_page,
    diagnostic::{Diagnostic, Findings, TIMED_OUT, Topic},
    engine::{path::stem, source::Read},
    render::sandbox,
    text,
};

pub fn check(subject: &Subject<'_>) -> Read<Findings> {
    let mut findings = Vec::new();
    for file in subject.scripts() {
        let bundle = subject.bundle(file)?.runnable(subject.source)?;
        let mut faults = bundle.faults.clone();
        for mut thrown in
            if faults.is_empty() { sandbox::mount(&bundle, &file.path, is_page(&file.path)) } else { Vec::new() }
        {
            let places = bundle.locate(&thrown.stack);
            // A package may want anything of a browser, and cannot be mended from here.
            if bundle.is_thrown_by_package(&thrown.stack) {
                thrown.doubt.get_or_insert_with(|| "window".to_owned());
            }
            if let Some(warning) = without_browser(&thrown) {
                let line = places.iter().find(|(path, _)| *path == file.path).map_or(1, |(_, line)| *line);
                findings.push(warning.at(&file.path, line));
                continue;
            }
            let mut message = text::shorten(&thrown.message, 400);
            if let Some((path, line)) = places.first().filter(|(path, _)| *path != file.path) {
                message += &format!(" (thrown at {path}:{line})");
            }
            let what = if matches!(thrown.view.as_str(), "" | "default") { "it" } else { &thrown.view };
            let hint = match message.contains(TIMED_OUT) {
                true => "look for a loop with no end",
                false => "look for a value that is undefined, or data of another shape than the code expects",
            };
            // Whatever a page passes to a component is the page's doing, though its own frame is no longer on the stack.
            let caller = || {
                let (thrower, _) = places.first()?;
                let name = text::pascal_case(stem(thrower));
                Some((
                    file.path.clone(),
                    text::line_at(file.text().ok()?, file.text().ok()?.find(&format!("<{name}")).unwrap_or(0)),
                ))
            };
            let places: Vec<_> = places.iter().cloned().chain(caller()).collect();
            let finding = subject.blame(
                &places,
                &file.path,
                Diagnostic::error(Topic::Mount, format!("{what} does not mount: {message}")).hint(hint),
            );
            if !faults.iter().any(|earlier| (&earlier.file, earlier.line) == (&finding.file, finding.line)) {
                faults.push(finding);
            }
        }
        findings.append(&mut faults);
    }
    Ok(findings)
}

const UNCHECKED: &str = "it is not checked without a browser";
const SHOWS: &str = "it shows ";

fn without_browser(thrown: &sandbox::Thrown) -> Option<Diagnostic> {
    let warning = |message| Diagnostic::warning(Topic::Mount, message);
    if thrown.is_shown {
        return Some(warning(format!("{SHOWS}{}", thrown.message)).hint("look for a number or a date that is missing"));
    }
    let message = format!("{UNCHECKED}: it needs the real `{}`", thrown.doubt.as_ref()?);
    Some(warning(message).hint("build with Chromium to have it checked"))
}

/// Whether a browser's check says all that this finding does.
pub fn is_left_to_browser(finding: &Diagnostic) -> bool {
    finding.check == Topic::Mount
        && !finding.is_error()
        && [UNCHECKED, SHOWS].iter().any(|start| finding.message.starts_with(start))
}
