//! Finds colours that are not tokens: palette classes, arbitrary values, inline styles and SVG paint.

use oxc::{
    ast::{AstKind, ast::*},
    span::{GetSpan, Span},
};

use super::strings;
use crate::{
    diagnostic::{Diagnostic, Findings, Topic},
    render::syntax::Parsed,
    tokens::color,
};

const UTILITIES: &str = "bg text border border-t border-r border-b border-l border-x border-y ring ring-offset outline fill stroke from via to divide decoration shadow accent caret placeholder";
const HUES: &str = "slate gray zinc neutral stone red orange amber yellow lime green emerald teal cyan sky blue indigo violet purple fuchsia pink rose";
const PAINT: [&str; 6] = ["fill", "stroke", "color", "stopColor", "floodColor", "lightingColor"];
const FUNCTIONS: [&str; 9] = ["rgb", "rgba", "hsl", "hsla", "hwb", "lab", "lch", "oklab", "oklch"];

pub fn check<'a>(parsed: &Parsed<'a>, theme: &str) -> Findings {
    let mut findings = Vec::new();
    let mut add = |span: Span, what: String| {
        findings.push(parsed.place(span, Diagnostic::error(Topic::Tokens, what).hint(token_hint(theme))))
    };
    let foreign = |value: &str| format!("the colour `{value}` is not a token");
    let is_unknown = |name: &str| !theme.contains(&format!("{name}:")) && !is_set_in(parsed.program.source_text, name);
    let nodes = parsed.semantic.nodes();
    for node in nodes.iter() {
        let inside = |tag: &str| {
            nodes
                .ancestor_kinds(node.id())
                .filter_map(AstKind::as_jsx_element)
                .any(|e| parsed.text(e.opening_element.name.span()) == tag)
        };
        let in_style = || {
            nodes
                .ancestor_kinds(node.id())
                .filter_map(AstKind::as_jsx_attribute)
                .any(|a| parsed.text(a.name.span()) == "style")
        };
        // Text that a person reads may speak of a class without using it.
        let is_shown = || {
            let mut around = nodes.ancestor_kinds(node.id());
            match around.find(|kind| kind.as_jsx_expression_container().is_none()) {
                Some(AstKind::JSXAttribute(attribute)) => {
                    ["title", "alt", "placeholder", "aria-label"].contains(&parsed.text(attribute.name.span()))
                }
                Some(AstKind::JSXElement(element)) => parsed.text(element.opening_element.name.span()) != "style",
                _ => false,
            }
        };
        let values = match node.kind() {
            AstKind::StringLiteral(StringLiteral { value: text, span, .. })
            | AstKind::TemplateElement(TemplateElement {
                value: TemplateElementValue { raw: text, .. }, span, ..
            }) => {
                for word in text.split_whitespace().filter(|_| !is_shown()) {
                    if is_palette_class(word)
                        && !theme.contains(&format!("--color-{}:", color_of_class(word).unwrap_or_default()))
                    {
                        add(*span, format!("`{word}` is from Tailwind's palette, which is off"));
                    }
                    let arbitrary = word
                        .rsplit_once("-[")
                        .or(word.split_once('[').filter(|(head, _)| head.is_empty() || head.ends_with(':')));
                    let arbitrary = arbitrary.filter(|(_, value)| {
                        value.contains(']') && !word.contains("mask") && !word.contains("content-")
                    });
                    arbitrary
                        .and_then(|(_, value)| literal_color(&value.replace('_', " "), true))
                        .into_iter()
                        .for_each(|found| add(*span, foreign(&found)));
                }
                variables(text)
                    .filter(|name| is_unknown(name))
                    .for_each(|name| add(*span, format!("`{name}` is no variable of the theme")));
                (!text.contains("mask") && inside("style"))
                    .then(|| literal_color(text, false))
                    .flatten()
                    .into_iter()
                    .for_each(|found| add(*span, foreign(&found)));
                continue;
            }
            // In a mask, black and white mean hidden and shown.
            AstKind::JSXAttribute(attribute)
                if PAINT.contains(&parsed.text(attribute.name.span())) && !inside("mask") =>
            {
                let is_component = matches!(nodes.parent_kind(node.id()), AstKind::JSXOpeningElement(tag) if parsed.text(tag.name.span()).starts_with(char::is_uppercase));
                let mut pieces = strings::of_attribute(attribute, parsed);
                // A component's `color="red"` may well name one of its variants.
                pieces.retain(|piece| !is_component || piece.text.contains(['#', '(']));
                pieces
            }
            AstKind::ObjectProperty(property)
                if is_paint_property(&property.key.static_name().unwrap_or_default()) && in_style() =>
            {
                strings::of(&property.value, parsed)
            }
            _ => continue,
        };
        values
            .iter()
            .filter_map(|piece| Some((piece.span, literal_color(&piece.text, true)?)))
            .for_each(|(span, found)| add(span, foreign(&found)));
    }
    findings
}

fn is_paint_property(name: &str) -> bool {
    let name = name.to_lowercase();
    !name.contains("mask")
        && ["color", "background", "border", "shadow", "outline", "fill", "stroke", "filter", "--"]
            .iter()
            .any(|word| name.contains(word))
}

fn is_set_in(source: &str, variable: &str) -> bool {
    source.match_indices(variable).any(|(at, _)| source[at + variable.len()..].starts_with([':', '"', '\'']))
}

/// Colour variables that the text reads, as `var(--color-x)` or as `bg-(--x)`.
fn variables(text: &str) -> impl Iterator<Item = &str> {
    text.match_indices("(--").filter_map(|(at, _)| {
        let name = &text[at + 1..at + text[at..].find(')')?];
        let utility = text[..at].rsplit([' ', ':']).next()?.trim_end_matches("-[var").trim_end_matches('-');
        let is_color = name.starts_with("--color-")
            || ["bg", "fill", "stroke", "border", "ring"].contains(&utility)
            || utility == "text" && !name.starts_with("--text-");
        (is_color && !name.contains(',')).then_some(name)
    })
}

/// The first colour written out in a CSS value. One computed from a token, as in `oklch(from var(…) …)`, is none.
fn literal_color(value: &str, with_names: bool) -> Option<String> {
    let is_part = |c: char| c.is_ascii_alphanumeric() || matches!(c, '#' | '-');
    value.split(|c| !is_part(c)).filter(|word| !word.is_empty()).find_map(|word| {
        let start = word.as_ptr() as usize - value.as_ptr() as usize;
        let before = &value[..start];
        let after = &value[start + word.len()..];
        if FUNCTIONS.contains(&word) && after.starts_with('(') {
            let call = &value[start..start + word.len() + after.find(')').map_or(after.len(), |end| end + 1)];
            return (!call.contains("var(") && !call.contains("from ")).then(|| call.to_owned());
        }
        let is_spelled = word.starts_with('#') && !before.ends_with("url(") && !after.trim_start().starts_with('{')
            || with_names && !word.starts_with('#') && !after.starts_with('(');
        color::parse(word).filter(|color| is_spelled && color.a > 0.0).map(|_| word.to_owned())
    })
}

/// `blue-500` of `hover:bg-blue-500/50`.
pub fn color_of_class(class: &str) -> Option<&str> {
    let utility = class.rsplit(':').next()?.trim_matches('!').split('/').next()?;
    UTILITIES
        .split(' ')
        .filter_map(|prefix| utility.strip_prefix(prefix)?.strip_prefix('-'))
        .min_by_key(|rest| rest.len())
}

pub fn is_palette_class(class: &str) -> bool {
    color_of_class(class).is_some_and(|color| match color.split_once('-') {
        Some((hue, shade)) => HUES.split(' ').any(|known| known == hue) && shade.parse::<u16>().is_ok(),
        None => matches!(color, "white" | "black"),
    })
}

pub fn token_hint(theme: &str) -> String {
    let names = theme.lines().filter_map(|line| line.trim().strip_prefix("--color-")?.split(':').next());
    let names: Vec<_> = names.filter(|name| *name != "*" && !name.ends_with("-foreground")).collect();
    let listed = crate::text::shorten(&names.join(", "), 220);
    format!("use a token, as `bg-primary` or `var(--color-primary)`: {listed}, and the `-foreground` of each fill")
}
