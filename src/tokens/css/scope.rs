//! What a selector or an at-rule says of the properties within it: that they are the page's, a theme's, or neither.

use crate::tokens::{color::split_outside_brackets, names::words};

#[derive(Clone, Debug, PartialEq)]
pub enum Scope {
    Root,
    Mode(String),
    /// One class, which is a theme if it defines what themes do, and otherwise a component.
    Class(String),
}

const THEME_WORDS: [&str; 7] = ["theme", "themes", "mode", "scheme", "palette", "appearance", "skin"];

/// The scopes of what lies within this prelude, given the scope around it. It is empty for any other rule.
pub fn within(prelude: &str, outer: Option<&Scope>) -> Vec<Option<Scope>> {
    let Some(at_rule) = prelude.strip_prefix('@') else {
        let scopes = selectors(prelude).into_iter().filter_map(|selector| of_selector(&selector));
        let nested = |scope| match (scope, outer) {
            (Scope::Root, Some(outer)) => Some(Some(outer.clone())),
            (_, Some(Scope::Class(_))) | (Scope::Class(_), Some(_)) => None,
            (scope, _) => Some(Some(scope)),
        };
        let mut scopes: Vec<_> = scopes.filter_map(nested).collect();
        scopes.dedup();
        return scopes;
    };
    let (name, condition) = at_rule.split_at(at_rule.find([' ', '(']).unwrap_or(at_rule.len()));
    let scope = match name {
        "theme" => Some(Some(outer.cloned().unwrap_or(Scope::Root))),
        "layer" => Some(outer.cloned()),
        // What is for wide-gamut screens has its plain twin outside.
        "supports" => (!condition.contains("p3") && !condition.trim_start().starts_with("not")).then(|| outer.cloned()),
        "variant" => (condition.trim() == "dark").then(|| Some(Scope::Mode("dark".to_owned()))),
        "media" => of_media(condition, outer),
        _ => None,
    };
    scope.into_iter().collect()
}

/// Only the colour scheme makes a mode. What is for print or for some widths is no token's usual value.
pub fn of_media(condition: &str, outer: Option<&Scope>) -> Option<Option<Scope>> {
    let mut said = words(condition);
    said.retain(|word| !["only", "screen", "all", "and"].contains(&word.as_str()));
    match said.iter().map(String::as_str).collect::<Vec<_>>().as_slice() {
        [] => Some(outer.cloned()),
        _ if matches!(outer, Some(Scope::Class(_))) => None,
        ["prefers", "color", "scheme", mode @ ("dark" | "light")] => Some(Some(Scope::Mode((*mode).to_owned()))),
        _ => None,
    }
}

/// Each selector of a list, with those that `:is()` and `:where()` hold spelled out.
fn selectors(list: &str) -> Vec<String> {
    const MOST: usize = 64;
    let mut pending: Vec<_> = split_outside_brackets(list, ',').into_iter().rev().map(str::to_owned).collect();
    let mut plain = Vec::new();
    while let Some(selector) = pending.pop().filter(|_| plain.len() < MOST) {
        match [":is(", ":where(", ":host(", ":host-context("].iter().find_map(|opening| call(&selector, opening)) {
            Some((before, inside, after)) => {
                let each = split_outside_brackets(inside, ',').into_iter().rev();
                pending.extend(each.map(|one| format!("{before}{one}{after}")));
            }
            None => plain.push(selector),
        }
    }
    plain
}

/// What comes before, within and after the first call that opens so.
pub fn call<'a>(text: &'a str, opening: &str) -> Option<(&'a str, &'a str, &'a str)> {
    let (before, rest) = text.split_once(opening)?;
    let mut depth = 1;
    let end = rest.find(|letter| {
        depth += i32::from(letter == '(') - i32::from(letter == ')');
        depth == 0
    })?;
    Some((before, &rest[..end], &rest[end + 1..]))
}

fn of_selector(selector: &str) -> Option<Scope> {
    let mut selector = selector.to_owned();
    while let Some((before, _, after)) = call(&selector, ":not(") {
        selector = format!("{before}{after}");
    }
    let (mut mode, mut class) = (None, None);
    for part in parts(&selector) {
        match part.split_at(part.chars().next()?.len_utf8()) {
            ("[", attribute) => {
                let attribute = attribute.trim_end_matches(']');
                let (name, value) = attribute.split_once('=').unwrap_or((attribute, ""));
                let value = value.trim_end_matches(" i").trim_matches(['"', '\'', ' ']);
                let is_themed = words(name).iter().any(|word| THEME_WORDS.contains(&word.as_str()));
                match value {
                    _ if !is_themed && !["dark", "light"].contains(&value) => return None,
                    "" | "true" => mode = mode.or(polarity(name)),
                    "auto" | "system" | "default" => {}
                    value => mode = Some(value.trim_end_matches([':', '-']).to_owned()),
                }
            }
            (".", name) => match of_class(name) {
                Scope::Root => {}
                Scope::Mode(name) => mode = Some(name),
                Scope::Class(name) if class.is_none() => class = Some(name),
                Scope::Class(_) => return None,
            },
            _ if [":root", ":host", ":scope", "html", "body", "*", "&", ">"].contains(&part) => {}
            _ => return None,
        }
    }
    match (mode, class) {
        (None, None) => Some(Scope::Root),
        (Some(mode), None) => Some(Scope::Mode(mode)),
        (None, Some(class)) => Some(Scope::Class(class)),
        (Some(_), Some(_)) => None,
    }
}

/// The simple selectors of one selector, whatever combinators join them.
fn parts(selector: &str) -> Vec<&str> {
    let mut depth = 0;
    let mut starts = vec![0];
    for (at, letter) in selector.char_indices() {
        if depth == 0 && ".[:# ".contains(letter) {
            starts.push(at);
        }
        depth += i32::from("([".contains(letter)) - i32::from(")]".contains(letter));
    }
    starts.push(selector.len());
    starts.windows(2).map(|pair| selector[pair[0]..pair[1]].trim()).filter(|part| !part.is_empty()).collect()
}

fn polarity(name: &str) -> Option<String> {
    words(name).into_iter().find(|word| word == "dark" || word == "light")
}

/// `.dark`, `.sl-theme-dark` and `.theme-plum` are themes. `.btn-dark` is not.
fn of_class(name: &str) -> Scope {
    let all = words(name);
    let Some(at) = all.iter().position(|word| THEME_WORDS.contains(&word.as_str())) else {
        return if ["dark", "light"].contains(&name) {
            Scope::Mode(name.to_owned())
        } else {
            Scope::Class(name.to_owned())
        };
    };
    match (all[at + 1..].join("-"), polarity(name)) {
        (after, Some(mode)) if after.is_empty() => Scope::Mode(mode),
        (after, None) if after.is_empty() && all[at].starts_with("theme") => Scope::Root,
        (after, None) if after.is_empty() || !all[at].starts_with("theme") => Scope::Class(name.to_owned()),
        (after, _) => Scope::Mode(after),
    }
}
