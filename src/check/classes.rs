//! Every Tailwind class must compile against the theme. Tailwind itself drops an unknown one in silence.

use std::collections::BTreeSet;

use oxc::span::GetSpan;

use super::{colors, strings, subject::Subject};
use crate::{
    artifact::path,
    diagnostic::{Diagnostic, Findings, Topic},
    engine::source::Read,
    render::{
        sandbox,
        syntax::{self, Parsed},
    },
};

/// Tailwind 3 habits, by how the class starts, and what version 4 has instead.
const RENAMED: [(&str, &str); 3] = [
    ("opacity-", "write the opacity after the colour, as in `bg-primary/50`"),
    ("prose", "the typography plugin is not available; style the elements directly"),
    (
        "animate-",
        "use animate-fade, -rise, -pop, -drift, -sway, -breathe, -spin or -pulse, or define @keyframes in a <style>",
    ),
];

pub fn check(subject: &Subject<'_>) -> Read<Findings> {
    let mut findings = Vec::new();
    for file in subject.scripts() {
        let theme = subject.source.require(path::THEME)?;
        let theme = theme.text()?;
        let source = file.text().unwrap_or_default();
        let Ok((used, found)) = syntax::inspect(file, |parsed| {
            let (used, composed) = used_classes(parsed);
            (used, [composed, colors::check(parsed, theme)].concat())
        }) else {
            continue;
        };
        findings.extend(found);
        // `group` and `peer` only mark an element, and a file may define classes in a <style> of its own.
        let has_styles = source.contains("<style");
        let is_exempt = |class: &str| {
            let selects =
                |(at, found): (usize, &str)| source[at + found.len()..].starts_with([' ', '{', ':', ',', '.', '[']);
            let is_styled = has_styles && source.match_indices(&format!(".{class}")).any(selects);
            matches!(class.split('/').next(), Some("group" | "peer")) || is_styled
        };
        let mut classes: BTreeSet<_> = used.iter().map(|(class, _)| class.clone()).collect();
        classes.retain(|class| !is_exempt(class) && !colors::is_palette_class(class));
        let unknown: BTreeSet<_> =
            sandbox::unknown_classes(theme, classes.into_iter().collect())?.into_iter().collect();
        for (class, line) in used.iter().filter(|(class, _)| unknown.contains(class)) {
            let finding =
                Diagnostic::error(Topic::Tokens, format!("the class `{class}` does not compile")).at(&file.path, *line);
            let utility = class.rsplit(':').next().unwrap_or(class);
            findings.push(
                match (RENAMED.iter().find(|(old, _)| utility.contains(old)), colors::color_of_class(utility)) {
                    (Some((_, instead)), _) => finding.hint(*instead),
                    (None, Some(color)) => {
                        finding.hint(format!("if `{color}` is meant as a colour, {}", colors::token_hint(theme)))
                    }
                    (None, None) => finding.hint("use a Tailwind 4 utility, or remove it"),
                },
            );
        }
    }
    Ok(findings)
}

/// Each whole class with its line, and a finding for each that is put together at run time.
pub fn used_classes(parsed: &Parsed<'_>) -> (Vec<(String, u32)>, Findings) {
    let mut used = Vec::new();
    let mut findings = Vec::new();
    let attributes = parsed.semantic.nodes().iter().filter_map(|node| node.kind().as_jsx_attribute());
    let is_class = |name: &str| name == "className" || name.ends_with("ClassName");
    for piece in attributes
        .filter(|attribute| is_class(parsed.text(attribute.name.span())))
        .flat_map(|a| strings::of_attribute(a, parsed))
    {
        let first_line = parsed.line(piece.span);
        for class in piece.text.split_whitespace() {
            let start = class.as_ptr() as usize - piece.text.as_ptr() as usize;
            let line = first_line + piece.text[..start].matches('\n').count() as u32;
            let joined_before = piece.open.0 && start == 0;
            let joined_after = piece.open.1 && start + class.len() == piece.text.len();
            if joined_after && class.ends_with(['-', '[']) {
                let message = format!("the class `{class}…` is put together at run time, so Tailwind never sees it");
                findings.push(
                    Diagnostic::error(Topic::Tokens, message)
                        .at(parsed.path, line)
                        .hint("choose among whole class names, or use `style` for a computed size"),
                );
            } else if !joined_before && !joined_after {
                used.push((class.to_owned(), line));
            }
        }
    }
    (used, findings)
}
