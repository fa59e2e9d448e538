//! The kit has what was planned, and no other file writes a dialog or a date format of its own.

use oxc::ast::{AstKind, ast::JSXAttributeValue};

use super::subject::Subject;
use crate::{
    artifact::{path, plan::Plan},
    diagnostic::{Diagnostic, Findings, Topic},
    engine::source::Read,
    render::syntax::{self, Parsed},
};

const DATE_FORMATS: [&str; 3] = ["toLocaleDateString", "toLocaleTimeString", "DateTimeFormat"];

pub fn check(subject: &Subject<'_>) -> Read<Findings> {
    let is_kit = subject.files.keys().any(|path| path.starts_with(path::KIT));
    let mut findings = if is_kit { missing(subject)? } else { Vec::new() };
    for file in subject.scripts() {
        findings.extend(syntax::inspect(file, |parsed| rewritten(parsed, is_kit)).unwrap_or_default());
    }
    Ok(findings)
}

fn missing(subject: &Subject<'_>) -> Read<Findings> {
    let plan: Plan = subject.other(path::PLAN)?.unwrap_or_default();
    let planned = plan.kit.iter().map(|primitive| format!("{}{}.tsx", path::KIT, primitive.id));
    let absent = planned.filter(|path| !subject.files.contains_key(path.as_str()));
    let hint = format!("write it, or take it out of `kit` in {}", path::PLAN);
    Ok(absent.map(|path| Diagnostic::error(Topic::Kit, format!("the kit lacks {path}")).hint(&hint)).collect())
}

fn rewritten(parsed: &Parsed<'_>, is_kit: bool) -> Findings {
    let found = parsed.semantic.nodes().iter().filter_map(|node| match node.kind() {
        AstKind::JSXAttribute(attribute) if attribute.is_identifier("role") => {
            let Some(JSXAttributeValue::StringLiteral(role)) = &attribute.value else { return None };
            let hint = "use the kit's dialog, or `Dialog` from \"radix-ui\": it holds the focus and closes on Escape";
            role.value.ends_with("dialog").then_some((attribute.span, "it builds a dialog by hand", hint))
        }
        AstKind::StaticMemberExpression(member) if !is_kit && DATE_FORMATS.contains(&member.property.name.as_str()) => {
            let hint = "use \"@/components/ui/format\", so that dates look the same on every screen";
            Some((member.span, "it formats a date in its own way", hint))
        }
        _ => None,
    });
    found.map(|(span, message, hint)| parsed.place(span, Diagnostic::error(Topic::Kit, message).hint(hint))).collect()
}
