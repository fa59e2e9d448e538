//! Findings waived in place. In code: a comment `design-waive <check>: <reason>` on the line or just above it.
//! In JSON: a top-level `"waive": {"<check>": "<reason>"}`. A waiver with no reason waives nothing.

use crate::{
    diagnostic::{Diagnostic, Findings, Topic},
    engine::{
        content::{Content, FileSet},
        source::{Read, Source},
    },
};

const MARK: &str = "design-waive";

/// The check that a waiver names, and its line; `None` for a whole file.
fn waivers(file: &Content) -> Vec<(String, Option<u32>)> {
    if file.is_json() {
        let listed = file.json().ok().and_then(|value| value["waive"].as_object()).into_iter().flatten();
        return listed
            .filter(|(_, reason)| reason.as_str().is_some_and(|reason| !reason.trim().is_empty()))
            .map(|(check, _)| (check.clone(), None))
            .collect();
    }
    let lines = file.text().unwrap_or_default().lines().zip(1..);
    let found = lines.filter_map(|(line, number)| {
        let (check, reason) = line.split_once(MARK)?.1.split("*/").next()?.split_once(':')?;
        reason.contains(char::is_alphanumeric).then(|| (check.trim().to_owned(), Some(number)))
    });
    found.collect()
}

pub fn apply(findings: &mut Findings, source: &dyn Source) -> Read<()> {
    for finding in std::mem::take(findings) {
        let file = finding.file.as_deref().map(|path| source.read(path)).transpose()?.flatten();
        let covers = |(check, line): &(String, Option<u32>)| {
            check == finding.check.as_str()
                && line.is_none_or(|line| finding.line.is_some_and(|at| at == line || at == line + 1))
        };
        if !finding.check.can_be_waived() || !file.is_some_and(|file| waivers(&file).iter().any(covers)) {
            findings.push(finding);
        }
    }
    Ok(())
}

/// Only people waive: an answer may keep the waivers that a file has, and add none.
pub fn added(present: &FileSet, answer: &FileSet) -> Findings {
    let grown = answer.values().filter_map(|file| {
        let before = present.get(&file.path).map_or(0, |old| waivers(old).len());
        let after = waivers(file);
        let (_, line) = after.last().filter(|_| after.len() > before)?;
        Some(
            Diagnostic::error(Topic::Answer, "an answer may not waive a check")
                .at(&file.path, line.unwrap_or(1))
                .hint("remove the waiver, and mend the fault"),
        )
    });
    grown.collect()
}
