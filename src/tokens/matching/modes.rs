//! A set of tokens in light and in dark, and the colours of each role in both.

use std::collections::{BTreeMap, HashMap};

use super::{
    colors::{self, Context, Sort},
    name::Name,
};
use crate::tokens::{
    color::{self, Color},
    names::words,
    palette,
    table::{Table, Token},
};

pub struct Modes {
    pub light: Table,
    /// What dark mode changes, by the token's name.
    dark: HashMap<String, String>,
    /// Whether the two modes are told apart by a word in each name, as in `color.light.page` and `color.dark.page`.
    pub is_named: bool,
}

impl Modes {
    pub fn new(light: Table, dark: Option<&Table>) -> Self {
        let Some(dark) = dark else {
            let dark = twins(&light);
            return Self { is_named: !dark.is_empty(), light, dark };
        };
        let usual: HashMap<_, _> =
            light.tokens.iter().chain(&light.page).map(|token| (&token.name, &token.value)).collect();
        let changed = dark
            .tokens
            .iter()
            .chain(&dark.page)
            .filter(|token| usual.get(&token.name).is_some_and(|value| **value != token.value));
        let dark = changed.map(|token| (token.name.clone(), token.value.clone())).collect();
        Self { light, dark, is_named: false }
    }

    /// Its value in dark mode, if that is another of the same kind.
    pub fn in_dark(&self, token: &Token) -> Option<&str> {
        self.dark
            .get(&token.name)
            .map(String::as_str)
            .filter(|value| value.starts_with('#') == token.value.starts_with('#'))
    }

    /// The colours of all the first roles, and of any others that have a token: in light, and in dark if there is one.
    pub fn palettes(&self, tokens: &BTreeMap<String, &Token>) -> (Palette, Option<Palette>) {
        let in_mode = |is_dark: bool| -> Palette {
            let value = |token: &Token| color::parse(self.in_dark(token).filter(|_| is_dark).unwrap_or(&token.value));
            tokens.iter().filter_map(|(role, token)| Some((role.clone(), value(token)?))).collect()
        };
        let light = completed(in_mode(false));
        if tokens.values().all(|token| self.in_dark(token).is_none()) {
            return (light, None);
        }
        let mut dark = in_mode(true);
        if !dark.get("background").is_some_and(color::is_dark) {
            let (_, chroma, hue) = color::to_oklch(dark.get("primary").unwrap_or(&light["primary"]));
            dark.insert("background".to_owned(), color::oklch(0.18, (chroma * 0.04).min(0.006), hue));
        }
        // A token that dark mode leaves as it was may be no use there, and its role is then derived.
        let (context, all) = (Context { page: dark.get("background").copied(), text: None }, dark.clone());
        dark.retain(|role, color| match colors::sort_of(role) {
            _ if role == "background" || self.in_dark(tokens[role]).is_some() => true,
            Some(sort @ (Sort::Surface | Sort::Text | Sort::QuietText | Sort::Line | Sort::Focus)) => {
                colors::unfitness(sort, color, &context).is_some()
            }
            Some(_) => !role.starts_with("sidebar"),
            None => role.strip_suffix("-foreground").is_none_or(|fill| {
                let is_kept = matches!(colors::sort_of(fill), Some(Sort::Brand | Sort::Support | Sort::Status(..)));
                is_kept
                    && all.get(fill).is_some_and(|now| {
                        light.get(fill) == Some(now) || color::contrast(color, now) >= color::LARGE_CONTRAST
                    })
            }),
        });
        (light, Some(completed(dark)))
    }
}

pub type Palette = BTreeMap<String, Color>;

fn completed(mut given: Palette) -> Palette {
    // A surface that is named exactly is used, however far it is from the page. The page's text is not made to suit it.
    let page = given.get("background").copied().unwrap_or(Color::new(1.0, 1.0, 1.0, 1.0));
    let mut near = given.clone();
    near.retain(|role, color| role != "muted" || color::contrast(color, &page) < 2.0);
    for number in 1..=5 {
        if let Some(chart) = given.get(&format!("chart-{number}")) {
            near.entry(format!("art-{number}")).or_insert(*chart);
        }
    }
    for (role, color) in palette::complete(&near) {
        given.entry(role.to_owned()).or_insert(color);
    }
    given
}

/// The dark twin of each token, if the page and its text have one. `primary.dark` alone is a shade, and no mode.
fn twins(table: &Table) -> HashMap<String, String> {
    let without =
        |token: &Token, mode: &str| words(&token.name).into_iter().filter(|word| word != mode).collect::<Vec<_>>();
    let is_dark = |token: &&Token| words(&token.name).iter().any(|word| word == "dark");
    let (dark, others): (Vec<_>, Vec<_>) = table.tokens.iter().partition(is_dark);
    let dark: HashMap<_, _> = dark.into_iter().map(|token| (without(token, "dark"), token)).collect();
    let pairs: Vec<_> =
        others.into_iter().filter_map(|token| Some((token, *dark.get(&without(token, "light"))?))).collect();
    let lightness = |token: &Token| color::parse(&token.value).map(|color| color::to_oklch(&color).0);
    let flips = |phrases: &[&str], is_light: bool| {
        pairs.iter().any(|(light, dark)| {
            let name = Name::new(without(light, "light"), &[]);
            let is_named = phrases
                .iter()
                .any(|phrase| name.distance(phrase, "body primary base").is_some_and(|distance| distance < 40.0));
            let (pale, deep) = if is_light { (light, dark) } else { (dark, light) };
            is_named && lightness(pale) > Some(0.75) && lightness(deep).is_some_and(|lightness| lightness < 0.45)
        })
    };
    let has_modes = flips(&["background", "surface", "canvas", "page"], true)
        && flips(&["text", "color", "on background", "on surface"], false);
    pairs.into_iter().filter(|_| has_modes).map(|(light, dark)| (light.name.clone(), dark.value.clone())).collect()
}
