//! Reads the variables at the top level of Sass and Less files. It works out references, maps, sums and the usual colour
//! functions. It runs no mixin and no function of the file's own, and leaves out a variable that needs one.

use std::collections::{BTreeMap, HashMap, HashSet};

use super::{
    color::{self, Color, split_outside_brackets},
    math,
    resolve::{MAX_ALL_VALUES, MAX_VALUE},
    table::Token,
};
use crate::{engine::path::beside, json::MAX_NESTING};

pub fn is_sheet(path: &str) -> bool {
    [".scss", ".sass", ".less"].iter().any(|ending| path.to_lowercase().ends_with(ending))
}

fn without_comments(source: &str) -> String {
    let mut blocks = source.split("/*");
    let first = blocks.next().unwrap_or_default().to_owned();
    let source = blocks.fold(first, |whole, part| whole + part.split_once("*/").map_or("", |(_, after)| after));
    let code = |line: &str| {
        let start = line.match_indices("//").find(|(at, _)| !line[..*at].ends_with([':', '(', '"', '\'']));
        format!("{}\n", &line[..start.map_or(line.len(), |(at, _)| at)])
    };
    source.lines().map(code).collect()
}

/// The statements and the whole rules at the top level. In the indented syntax a line ends a statement.
fn statements(path: &str, source: &str) -> Vec<String> {
    let source = without_comments(source);
    let (mut depth, mut before, mut quote) = (0_usize, ' ', None);
    let mut interpolations = Vec::new();
    let ends = |letter: char| {
        let mut is_end = false;
        match letter {
            '"' | '\'' if quote.is_none() => quote = Some(letter),
            _ if quote.is_some() => quote = quote.filter(|open| *open != letter && letter != '\n'),
            '(' | '{' => {
                interpolations.push(letter == '(' || "#@".contains(before));
                depth += 1;
            }
            ')' | '}' => {
                depth = depth.saturating_sub(1);
                is_end = interpolations.pop() == Some(false);
            }
            _ => is_end = letter == ';' || letter == '\n' && path.ends_with(".sass"),
        }
        before = letter;
        is_end && depth == 0
    };
    source.split_inclusive(ends).map(|statement| statement.trim().trim_end_matches(';').to_owned()).collect()
}

/// The files that an `@import`, `@use` or `@forward` may mean.
fn targets(file: &str, statement: &str) -> Vec<String> {
    let is_import = ["@import", "@use", "@forward"].iter().any(|rule| statement.starts_with(rule));
    let listed = statement.split(" with").next().unwrap_or_default().split(['"', '\'']).skip(1).step_by(2);
    let ending = file.rsplit('.').next().unwrap_or_default();
    let spellings = |address: &str| {
        let address = address.strip_suffix(&format!(".{ending}")).unwrap_or(address);
        let (folder, name) = address.split_at(address.rfind('/').map_or(0, |slash| slash + 1));
        [address.to_owned(), format!("{folder}_{name}"), format!("{address}/_index"), format!("{address}/index")]
            .map(|path| beside(file, &format!("{path}.{ending}")))
    };
    listed.filter(|address| is_import && !address.contains(':')).flat_map(spellings).collect()
}

pub fn referenced_files(file: &str, source: &str) -> Vec<String> {
    statements(file, source).iter().flat_map(|statement| targets(file, statement)).collect()
}

#[derive(Default)]
pub struct Variables {
    names: Vec<String>,
    /// As written. Less looks its variables up when they are used, and a file read alone may be out of order.
    written: HashMap<String, String>,
    done: HashMap<String, Option<String>>,
    size: usize,
    /// The rules that set custom properties, by file.
    rules: Vec<(String, String)>,
}

impl Variables {
    pub fn of(sheets: &BTreeMap<&str, &str>) -> Self {
        let imported: HashSet<_> = sheets.iter().flat_map(|(file, source)| referenced_files(file, source)).collect();
        let (inner, entries): (Vec<&str>, Vec<&str>) = sheets.keys().partition(|file| imported.contains(**file));
        let (mut variables, mut read) = (Self::default(), HashSet::new());
        entries.into_iter().chain(inner).for_each(|file| variables.read(sheets, file, &mut read));
        variables
    }

    fn read(&mut self, sheets: &BTreeMap<&str, &str>, file: &str, read: &mut HashSet<String>) {
        let Some(source) = sheets.get(file).filter(|_| read.insert(file.to_owned())) else { return };
        let sigil = if file.ends_with(".less") { '@' } else { '$' };
        for statement in statements(file, source) {
            // `@use "bootstrap" with ($primary: …)` sets its variables before it is read.
            let given = statement
                .split_once(" with")
                .filter(|_| statement.starts_with("@use"))
                .map(|(_, given)| unwrapped(given.trim()));
            for assignment in given.map_or(vec![statement.as_str()], |given| split_outside_brackets(given, ',')) {
                let is_name = |name: &str| name.starts_with(sigil) && name[1..].chars().all(is_in_name);
                if let Some((name, value)) = assignment.split_once(':').filter(|(name, _)| is_name(name.trim())) {
                    self.set(name.trim(), value);
                }
            }
            targets(file, &statement).iter().for_each(|other| self.read(sheets, other, read));
            if statement.ends_with('}')
                && statement.contains("--")
                && !statement.starts_with(['$'])
                && !statement.starts_with("@mixin")
            {
                self.rules.push((file.to_owned(), statement));
            }
        }
    }

    fn set(&mut self, name: &str, value: &str) {
        let is_known = self.written.get(name).is_some_and(|known| known != "null");
        if is_known && (value.contains("!default") || value.contains(name)) {
            return;
        }
        self.names.extend((!self.written.contains_key(name)).then(|| name.to_owned()));
        let value = value.replace("!default", "").replace("!global", "");
        self.written.insert(name.to_owned(), value.split_whitespace().collect::<Vec<_>>().join(" "));
    }

    pub fn tokens(&mut self) -> Vec<Token> {
        let mut tokens = Vec::new();
        for name in self.names.clone() {
            self.value(&name, 0).inspect(|value| flatten(name, value, &mut tokens, 0));
        }
        tokens
    }

    /// The rules that set custom properties, as plain CSS by file.
    pub fn plain_css(&mut self) -> BTreeMap<String, String> {
        let mut sheets: BTreeMap<String, String> = BTreeMap::new();
        for (file, rule) in std::mem::take(&mut self.rules) {
            let lines = rule.lines().filter_map(|line| {
                let is_dynamic = line.contains('$') || line.contains(": @");
                if is_dynamic {
                    self.fill(line, 0).or(line.ends_with('{').then(|| "x {".to_owned()))
                } else {
                    Some(line.to_owned())
                }
            });
            *sheets.entry(file).or_default() += &lines.map(|line| line + "\n").collect::<String>();
        }
        sheets
    }

    fn value(&mut self, name: &str, depth: usize) -> Option<String> {
        if let Some(done) = self.done.get(name) {
            return done.clone();
        }
        // A cycle finds this, and has no value.
        self.done.insert(name.to_owned(), None);
        let written = self.written.get(name).filter(|_| depth < MAX_NESTING && self.size < MAX_ALL_VALUES)?.clone();
        let value = self.fill(&written, depth).and_then(|filled| evaluate(&filled, 0)).filter(|value| value != "null");
        self.size += value.as_ref().map_or(0, String::len);
        self.done.insert(name.to_owned(), value.clone());
        value
    }

    fn fill(&mut self, mut rest: &str, depth: usize) -> Option<String> {
        let mut filled = String::new();
        while let Some(start) = rest.find(['$', '@']).filter(|_| filled.len() <= MAX_VALUE) {
            let end = rest[start + 1..].find(|letter| !is_in_name(letter)).map_or(rest.len(), |end| start + 1 + end);
            // A module's name before a variable, as in `colors.$plum`, is dropped.
            let before = &rest[..start];
            filled += before.strip_suffix('.').map_or(before, |module| module.trim_end_matches(is_in_name));
            let is_keyword = rest[end..].starts_with(':');
            filled +=
                &if is_keyword { rest[start + 1..end].to_owned() } else { self.value(&rest[start..end], depth + 1)? };
            rest = &rest[end..];
        }
        let mut filled = Some(filled + rest).filter(|filled| filled.len() <= MAX_VALUE)?;
        while let Some((before, (inside, after))) =
            filled.rsplit_once("#{").and_then(|(before, rest)| Some((before, rest.split_once('}')?)))
        {
            filled = format!("{before}{}{after}", evaluate(inside, 0)?);
        }
        Some(filled)
    }
}

fn is_in_name(letter: char) -> bool {
    letter.is_alphanumeric() || "-_".contains(letter)
}

fn unwrapped(text: &str) -> &str {
    let inside = super::css::call(text, "(").filter(|(before, _, after)| before.is_empty() && after.is_empty());
    inside.map_or(text, |(_, inside, _)| inside.trim())
}

fn entries(map: &str) -> Option<Vec<(&str, &str)>> {
    let pairs =
        split_outside_brackets(Some(unwrapped(map)).filter(|inside| inside.len() < map.len())?, ',').into_iter();
    pairs
        .map(|pair| pair.split_once(':').map(|(key, value)| (key.trim().trim_matches(['"', '\'']), value.trim())))
        .collect()
}

fn flatten(name: String, value: &str, tokens: &mut Vec<Token>, depth: usize) {
    match entries(value).filter(|_| depth < MAX_NESTING) {
        Some(entries) => {
            entries.iter().for_each(|(key, value)| flatten(format!("{name}.{key}"), value, tokens, depth + 1))
        }
        None => {
            let value = unwrapped(value);
            let color = color::parse(value).filter(|_| !name.contains("font") || value.contains(['#', '(']));
            tokens.push(Token { name, value: color.map_or(value.to_owned(), |color| color::hex(&color)) });
        }
    }
}

/// `None` if it calls a function that is not known here.
fn evaluate(text: &str, depth: usize) -> Option<String> {
    let (mut done, mut rest) = (String::new(), text.trim());
    while let Some((before, inside, after)) = super::css::call(rest, "(") {
        let head = before.trim_end_matches(|letter| is_in_name(letter) || letter == '.');
        let each = split_outside_brackets(Some(inside).filter(|_| depth < MAX_NESTING)?, ',').into_iter();
        let arguments: Vec<_> = each.map(|argument| evaluate(argument, depth + 1)).collect::<Option<_>>()?;
        done.extend([head, &function(&before[head.len()..], &arguments)?]);
        rest = after;
    }
    done += rest;
    let is_sum = [" * ", " + ", " - ", " / "].iter().any(|operator| done.contains(operator));
    Some(is_sum.then(|| math::evaluate(&done)).flatten().unwrap_or(done))
}

fn function(name: &str, arguments: &[String]) -> Option<String> {
    let color = |index: usize| color::parse(arguments.get(index)?);
    let share = |index: usize| {
        let number = arguments.get(index)?.rsplit(' ').next()?;
        number.strip_suffix('%').map_or(number.parse().ok(), |percent| Some(percent.parse::<f32>().ok()? / 100.0))
    };
    let lightened = |by: &dyn Fn(f32) -> Option<f32>| {
        let [hue, saturation, lightness, alpha] = color(0)?.to_hsla();
        Some(Color::from_hsla(hue, saturation, by(lightness)?.clamp(0.0, 1.0), alpha))
    };
    let towards = |end: f32| Some(color(0)?.interpolate_rgb(&Color::new(end, end, end, 1.0), share(1)?));
    let is_lightness = arguments.len() == 2 && arguments[1].starts_with("lightness");
    let made = match name.trim_start_matches("color.") {
        "lighten" => lightened(&|lightness| Some(lightness + share(1)?)),
        "darken" => lightened(&|lightness| Some(lightness - share(1)?)),
        "adjust" | "adjust-color" if is_lightness => lightened(&|lightness| Some(lightness + share(1)?)),
        "scale" | "scale-color" if is_lightness => lightened(&|lightness| {
            share(1).map(|by| lightness + by * if by > 0.0 { 1.0 - lightness } else { lightness })
        }),
        "tint" | "tint-color" => towards(1.0),
        "shade" | "shade-color" => towards(0.0),
        "mix" => Some(color(1)?.interpolate_rgb(&color(0)?, share(2).unwrap_or(0.5))),
        "fade" => Some(Color { a: share(1)?, ..color(0)? }),
        "transparentize" | "fade-out" | "fadeout" => Some(Color { a: color(0)?.a - share(1)?, ..color(0)? }),
        "map-get" | "map.get" => {
            let key = arguments.get(1)?.trim_matches(['"', '\'']);
            return Some(entries(arguments.first()?)?.into_iter().find(|(own, _)| *own == key)?.1.to_owned());
        }
        "math.div" => return math::evaluate(&arguments.join(" / ")),
        "unquote" | "string.unquote" | "color" => {
            return Some(arguments.first()?.trim_matches(['"', '\'', '~']).to_owned());
        }
        "" | "calc" | "var" | "rgb" | "rgba" | "hsl" | "hsla" | "oklch" | "oklab" | "cubic-bezier" | "clamp"
        | "color-mix" => {
            return Some(format!("{name}({})", arguments.join(", ")));
        }
        _ => None,
    };
    made.map(|made| color::hex(&made))
}
