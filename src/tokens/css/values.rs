//! Works out custom properties: their `var()`s, their `light-dark()`s and their sums.

use std::collections::HashMap;

use super::{scope::call, sheets::Property};
use crate::{
    diagnostic::{Diagnostic, Result, Topic},
    json::MAX_NESTING,
    text,
    tokens::{
        color, math,
        names::words,
        resolve::{MAX_ALL_VALUES, MAX_VALUE},
    },
};

pub struct Variables<'a> {
    properties: HashMap<&'a str, &'a Property>,
    is_dark: bool,
    done: HashMap<&'a str, Option<String>>,
    path: Vec<&'a str>,
    /// The bytes of all that is done.
    size: usize,
}

impl<'a> Variables<'a> {
    /// Of two properties with one name, the later stands.
    pub fn new(properties: &[&'a Property], is_dark: bool) -> Self {
        let properties = properties.iter().map(|property| (property.name.as_str(), *property)).collect();
        Self { properties, is_dark, done: HashMap::new(), path: Vec::new(), size: 0 }
    }

    pub fn is_set(&self, name: &str) -> bool {
        self.properties.get(name).is_some_and(|property| property.value != "initial")
    }

    /// `None` if it is not set, or uses a property that is not.
    pub fn value(&mut self, name: &str) -> Result<Option<String>> {
        let Some(&property) = self.properties.get(name).filter(|_| self.is_set(name)) else { return Ok(None) };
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
        let written = property.value.replace("--theme(", "var(");
        let value = if self.path.len() > MAX_NESTING { None } else { self.fill(&written, name.contains("font"), 0)? };
        if self.path.len() > MAX_NESTING
            || value.as_ref().is_some_and(|text| text.len() > MAX_VALUE && text.len() > written.len())
        {
            return Err(fault(format!("{name} grows past {MAX_VALUE} bytes or {MAX_NESTING} references")));
        }
        self.path.pop();
        let value = value.map(|text| computed(&text, self.is_dark));
        self.size += value.as_ref().map_or(0, String::len);
        if self.size > MAX_ALL_VALUES {
            return Err(fault("with their references filled in, the tokens are larger than 20 MB".to_owned()));
        }
        self.done.insert(&property.name, value.clone());
        Ok(value)
    }

    fn fill(&mut self, mut rest: &str, is_font: bool, depth: usize) -> Result<Option<String>> {
        let mut filled = String::new();
        while let Some((before, inside, after)) = call(rest, "var(").filter(|_| filled.len() <= MAX_VALUE) {
            let (target, fallback) = inside.split_once(',').map_or((inside, None), |(name, other)| (name, Some(other)));
            let found = match (self.value(target.trim())?, fallback) {
                (None, Some(fallback)) if depth < MAX_NESTING => self.fill(fallback.trim(), is_font, depth + 1)?,
                (None, _) if is_font => family_of_variable(target),
                (found, _) => found,
            };
            let Some(found) = found else { return Ok(None) };
            filled.extend([before, &found]);
            rest = after;
        }
        let value = (filled + rest).trim_matches([',', ' ']).replace(", ,", ",");
        Ok(Some(value).filter(|value| !value.is_empty() || !is_font))
    }
}

/// A font loader such as next/font sets `--font-space-grotesk` at run time, and people name it after its family.
/// A name that says only what the font is for gives nothing, and leaves the rest of the stack.
fn family_of_variable(name: &str) -> Option<String> {
    let mut named = words(name);
    let start = named.iter().position(|word| word == "font")?;
    named.remove(start);
    let is_purpose = |word: &String| {
        "sans serif mono body heading headings display title base primary secondary main text code family default brand size weight system ui"
            .split(' ')
            .any(|purpose| purpose == word)
    };
    if named.iter().all(is_purpose) {
        return Some(String::new());
    }
    // Geist's loader is the one that adds a word to the family's name.
    if named == ["geist", "sans"] {
        named.pop();
    }
    let spelled = |word: &String| match word.as_str() {
        "dm" | "ibm" | "pt" | "eb" => word.to_uppercase(),
        "jetbrains" => "JetBrains".to_owned(),
        _ => text::capitalise(word),
    };
    Some(named.iter().map(spelled).collect::<Vec<_>>().join(" "))
}

fn computed(value: &str, is_dark: bool) -> String {
    let mut value = value.to_owned();
    while let Some((before, inside, after)) = call(&value, "light-dark(") {
        let chosen = color::split_outside_brackets(inside, ',').get(usize::from(is_dark)).copied().unwrap_or_default();
        value = format!("{before}{chosen}{after}");
    }
    let (mut done, mut rest) = (String::new(), value.as_str());
    while let Some((before, inside, after)) = call(rest, "calc(") {
        let sum = format!("calc({inside})");
        done.extend([before, &math::evaluate(&sum).unwrap_or(sum)]);
        rest = after;
    }
    done + rest
}

/// The colour that a property holds, as one or as its bare channels: `222 47% 11%`, `180 35 107`, `65% 0.2 250`.
pub fn as_color(name: &str, value: &str) -> Option<color::Color> {
    if name.contains("font") && !value.contains(['#', '(', '%']) {
        return None;
    }
    let channels: Vec<_> = value.split([' ', ',']).filter(|channel| !channel.is_empty()).collect();
    let bare = || match channels.as_slice() {
        [_, _, _] if channels.iter().all(|channel| channel.parse::<u8>().is_ok()) => {
            let is_length = words(name)
                .iter()
                .any(|word| ["shadow", "margin", "padding", "inset", "flex"].contains(&word.as_str()));
            color::parse(&format!("rgb({})", channels.join(" "))).filter(|_| !is_length || name.ends_with("rgb"))
        }
        [lightness, chroma, hue]
            if chroma.parse().is_ok_and(|chroma: f32| chroma < 0.5) && hue.parse::<f32>().is_ok() =>
        {
            let is_lightness =
                lightness.ends_with('%') || lightness.parse().is_ok_and(|lightness: f32| lightness <= 1.0);
            color::parse(&format!("oklch({value})")).filter(|_| is_lightness)
        }
        _ => None,
    };
    color::parse(value).or_else(bare)
}
