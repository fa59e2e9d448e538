//! The kit has what was planned, and no other file writes a dialog or a date format of its own, or draws a
//! control that the team's kit has.

use oxc::{
    ast::{
        AstKind,
        ast::{JSXAttribute, JSXAttributeValue, JSXOpeningElement},
    },
    span::GetSpan,
};

use super::subject::Subject;
use crate::{
    artifact::{path, plan::Plan},
    diagnostic::{Diagnostic, Findings, Topic},
    engine::source::Read,
    render::{
        own_kit::{self, Control},
        syntax::{self, Parsed},
    },
};

const NOT_TYPED_INTO: [&str; 6] = ["checkbox", "radio", "range", "hidden", "file", "color"];
const DATE_FORMATS: [&str; 3] = ["toLocaleDateString", "toLocaleTimeString", "DateTimeFormat"];

pub fn check(subject: &Subject<'_>) -> Read<Findings> {
    let is_kit = subject.files.keys().any(|path| path.starts_with(path::KIT));
    let mut findings = if is_kit { missing(subject)? } else { Vec::new() };
    let of_the_team = own_kit::interfaces(subject.source)?;
    // A team's kit comes with no formats.
    let may_format = is_kit || !of_the_team.is_empty();
    let controls = own_kit::controls(of_the_team.iter().map(|(specifier, text)| (specifier.as_str(), text.as_str())));
    for file in subject.scripts() {
        let found = syntax::inspect(file, |parsed| [rewritten(parsed, may_format), raw(parsed, &controls)].concat());
        findings.extend(found.unwrap_or_default());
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

fn raw(parsed: &Parsed<'_>, controls: &[Control<'_>]) -> Findings {
    let nodes = parsed.semantic.nodes();
    let found = nodes.iter().filter_map(|node| {
        let opening = &node.kind().as_jsx_element()?.opening_element;
        let control = controls.iter().find(|control| control.tag == parsed.text(opening.name.span()))?;
        let value = |name: &str| attribute(opening, name).map(|found| found.value.as_ref()?.as_string_literal());
        // A switch, a radio or a slider is another control, and the child of `asChild` is drawn by the kit.
        let is_other = value("role").is_some()
            || control.tag == "input"
                && value("type").flatten().is_some_and(|kind| NOT_TYPED_INTO.contains(&kind.value.as_str()));
        let parent = nodes.parent_kind(node.id()).as_jsx_element();
        let is_lent = parent.is_some_and(|parent| attribute(&parent.opening_element, "asChild").is_some());
        let message = format!("it draws a raw <{}>, and your kit has <{}>", control.tag, control.name);
        let finding = match control.takes_native_props {
            true => Diagnostic::error(Topic::Kit, message),
            false => Diagnostic::warning(Topic::Kit, message),
        };
        let hint =
            format!("import {{ {} }} from \"{}\", and choose among its variants", control.name, control.specifier);
        (!is_other && !is_lent).then(|| parsed.place(opening.span, finding.hint(hint)))
    });
    found.collect()
}

fn attribute<'a, 'b>(tag: &'b JSXOpeningElement<'a>, name: &str) -> Option<&'b JSXAttribute<'a>> {
    tag.attributes.iter().filter_map(|item| item.as_attribute()).find(|attribute| attribute.is_identifier(name))
}

fn rewritten(parsed: &Parsed<'_>, may_format: bool) -> Findings {
    let found = parsed.semantic.nodes().iter().filter_map(|node| match node.kind() {
        AstKind::JSXAttribute(attribute) if attribute.is_identifier("role") => {
            let Some(JSXAttributeValue::StringLiteral(role)) = &attribute.value else { return None };
            let hint = "use the kit's dialog, or `Dialog` from \"radix-ui\": it holds the focus and closes on Escape";
            role.value.ends_with("dialog").then_some((attribute.span, "it builds a dialog by hand", hint))
        }
        AstKind::StaticMemberExpression(member)
            if !may_format && DATE_FORMATS.contains(&member.property.name.as_str()) =>
        {
            let hint = "use \"@/components/ui/format\", so that dates look the same on every screen";
            Some((member.span, "it formats a date in its own way", hint))
        }
        _ => None,
    });
    found.map(|(span, message, hint)| parsed.place(span, Diagnostic::error(Topic::Kit, message).hint(hint))).collect()
}
