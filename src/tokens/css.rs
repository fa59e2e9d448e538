//! Reads custom properties from style sheets: Tailwind's `@theme`, shadcn's `:root` and `.dark`, and the like.

use std::collections::HashMap;

use cssparser::{ParseError, Parser, Token as Css};

use super::{
    color, math,
    names::is_mode,
    resolve::{MAX_ALL_VALUES, MAX_VALUE},
    table::{Table, Token},
};
use crate::{
    diagnostic::{Diagnostic, Result, Topic},
    json::MAX_NESTING,
};

struct Property {
    name: String,
    value: String,
    mode: Option<String>,
    file: String,
    line: u32,
}

pub fn read(sheets: &[(&str, &str)], modes: &[String], table: &mut Table) -> Result<()> {
    let mut all = Vec::new();
    for (file, source) in sheets {
        block(&mut Parser::new(source), file, None, 0, &mut all);
    }
    table.modes.extend(all.iter().filter_map(|property| property.mode.clone()));
    if !table.modes.is_empty() {
        table.modes.push("light".to_owned());
    }
    let rank = |property: &Property| match &property.mode {
        Some(mode) if modes.iter().any(|wanted| is_mode(mode, wanted)) => Some(2),
        Some(mode) => (mode == "light").then_some(1),
        None => Some(0),
    };
    all.retain(|property| rank(property).is_some() && property.value != "initial");
    all.sort_by_key(rank);
    // `--font-sans: var(--font-sans)` in `@theme inline` only hands on what `:root` defines.
    all.retain(|property| property.value.replace(' ', "") != format!("var({})", property.name));
    let mut resolver = Variables {
        properties: all.iter().map(|p| (p.name.as_str(), p)).collect(),
        done: HashMap::new(),
        path: Vec::new(),
        size: 0,
    };
    let mut listed = std::collections::HashSet::new();
    for property in all.iter().filter(|property| listed.insert(&property.name)) {
        match resolver.value(&property.name)? {
            Some(value) => {
                let is_color = value.contains(['#', '(', '%']) || !property.name.contains("font");
                let value = color::parse(&value).filter(|_| is_color).map_or(value, |color| color::hex(&color));
                table.tokens.push(Token { name: property.name.clone(), value });
            }
            None => table.warnings.push(
                Diagnostic::warning(
                    Topic::Tokens,
                    format!("{} is left out: it uses a property that is not defined here", property.name),
                )
                .at(&property.file, property.line)
                .hint("define that property, or give `var()` a fallback"),
            ),
        }
    }
    Ok(())
}

fn block(parser: &mut Parser, file: &str, mode: Option<&str>, depth: usize, found: &mut Vec<Property>) {
    let mut statement = String::new();
    let mut line = 1;
    loop {
        let start = parser.position();
        let token = parser.next_including_whitespace_and_comments().ok().cloned();
        match token {
            Some(Css::Comment(_)) => {}
            Some(Css::CurlyBracketBlock) => {
                if let Some(inner) = scope(std::mem::take(&mut statement).trim()).filter(|_| depth < MAX_NESTING) {
                    let _ = parser.parse_nested_block(|parser| {
                        block(parser, file, inner.as_deref().or(mode), depth + 1, found);
                        Ok::<_, ParseError<()>>(())
                    });
                }
            }
            None | Some(Css::Semicolon) => {
                if let Some((name, value)) = statement.trim().split_once(':').filter(|(name, _)| name.starts_with("--"))
                {
                    let value = value.replace("!important", "").split_whitespace().collect::<Vec<_>>().join(" ");
                    found.push(Property {
                        name: name.trim().to_owned(),
                        value,
                        mode: mode.map(str::to_owned),
                        file: file.to_owned(),
                        line,
                    });
                }
                statement.clear();
                if token.is_none() {
                    return;
                }
            }
            Some(token) => {
                if matches!(token, Css::Function(_) | Css::ParenthesisBlock | Css::SquareBracketBlock) {
                    // The block is consumed even though nothing in it is read.
                    let _ = parser.parse_nested_block(|_| Ok::<_, ParseError<()>>(()));
                }
                if statement.trim().is_empty() {
                    line = parser.current_source_location().line + 1;
                }
                statement.push_str(parser.slice_from(start));
            }
        }
    }
}

/// Whether a block holds tokens, and if so for which mode.
fn scope(prelude: &str) -> Option<Option<String>> {
    let is_root = |selector: &str| {
        matches!(selector.trim(), ":root" | "html" | "body" | ":host" | "*" | ":where(:root)" | ":where(html)")
    };
    let affirmed = prelude.split(":not(").next().unwrap_or_default();
    let named = || {
        let attribute = affirmed.split_once('=').filter(|(name, _)| name.contains("theme") || name.contains("mode"));
        let name = attribute.map(|(_, value)| value).or(affirmed.strip_prefix(".theme-"))?;
        Some(name.trim_matches(|c: char| !c.is_alphanumeric()).to_owned())
    };
    if prelude.starts_with("@theme") || prelude.starts_with("@layer") || affirmed.split(',').any(is_root) {
        return Some(None);
    }
    let is_single =
        prelude.starts_with("@media") || !affirmed.split(',').next().unwrap_or_default().trim().contains(' ');
    let mode = ["dark", "light"].into_iter().find(|mode| is_mode(affirmed, mode)).map(str::to_owned).or_else(named);
    mode.filter(|_| is_single).map(Some)
}

struct Variables<'a> {
    properties: HashMap<&'a str, &'a Property>,
    done: HashMap<&'a str, Option<String>>,
    path: Vec<&'a str>,
    /// The bytes of all that is done.
    size: usize,
}

impl Variables<'_> {
    fn value(&mut self, name: &str) -> Result<Option<String>> {
        let Some(&property) = self.properties.get(name) else { return Ok(None) };
        if let Some(done) = self.done.get(name) {
            return Ok(done.clone());
        }
        let fault = |message: String| {
            Diagnostic::error(Topic::Tokens, message)
                .at(&property.file, property.line)
                .hint("give one of them a plain value")
        };
        if let Some(start) = self.path.iter().position(|earlier| *earlier == name) {
            return Err(fault(format!("references go round in a cycle: {} → {name}", self.path[start..].join(" → "))));
        }
        self.path.push(&property.name);
        let mut value = Some(property.value.replace("--theme(", "var("));
        // The last `var(` holds no other, so fallbacks are resolved before what they stand in.
        while let Some((text, start)) = value.as_ref().and_then(|text| Some((text, text.rfind("var(")?))) {
            if text.len() > MAX_VALUE || self.path.len() > MAX_NESTING {
                return Err(fault(format!("{name} grows past {MAX_VALUE} bytes or {MAX_NESTING} references")));
            }
            let mut depth = 0;
            let end = text[start..].find(|c| {
                depth += i32::from(c == '(') - i32::from(c == ')');
                c == ')' && depth == 0
            });
            let Some(end) = end.map(|end| start + end) else { break };
            let inside = &text[start + 4..end];
            let (target, fallback) =
                inside.split_once(',').map_or((inside, None), |(a, b)| (a, Some(b.trim().to_owned())));
            let found = self.value(target.trim())?.or(fallback).filter(|found| !found.contains("var("));
            value = found.map(|found| format!("{}{found}{}", &text[..start], &text[end + 1..]));
        }
        self.path.pop();
        let value =
            value.map(|text| text.starts_with("calc(").then(|| math::evaluate(&text)).flatten().unwrap_or(text));
        self.size += value.as_ref().map_or(0, String::len);
        if self.size > MAX_ALL_VALUES {
            return Err(fault("with their references filled in, the tokens are larger than 20 MB".to_owned()));
        }
        self.done.insert(&property.name, value.clone());
        Ok(value)
    }
}
