//! The first edition's match of someone's own tokens to the roles, by name alone. Its projects have committed the
//! result, and their layouts are keyed on its scales, so it never changes; later editions use `matching`.

use std::collections::BTreeMap;

use super::{
    color, math,
    names::words,
    palette::COLORS,
    table::{Table, Token},
    theme::{Role, TEXT_STEPS, Theme, plain_roles},
};
use crate::diagnostic::{Diagnostic, Result, Topic};

/// Words that say nothing about a token's role.
const FILLER: [&str; 12] =
    ["color", "colors", "colour", "colours", "theme", "semantic", "sys", "md", "root", "default", "base", "main"];

/// For each role, the names it goes by, best first. Word order does not matter.
const NAMES: [(&str, &str); 26] = [
    (
        "background",
        "background, bg, canvas, page, surface, background page, background plain, elevation surface, background primary",
    ),
    (
        "foreground",
        "foreground, fg, text, ink, on background, on surface, font, content, text primary, text plain, fg primary",
    ),
    (
        "card",
        "card, surface container lowest, surface 1, card background, panel, background card, surface raised, surface",
    ),
    ("card-foreground", "card foreground, on card"),
    (
        "muted",
        "muted, surface container, surface 2, bg muted, background muted, background subtle, bg subtle, canvas soft, background alt",
    ),
    (
        "muted-foreground",
        "muted foreground, text muted, fg muted, on surface variant, ink muted, ink mute, text secondary, font secondary, text subtle",
    ),
    (
        "primary",
        "primary, brand, brand primary, background brand, bg brand, action primary, interactive primary, button primary background, primary 600, primary 500, brand 600, brand 500, accent, background primary, border primary, link",
    ),
    (
        "primary-foreground",
        "primary foreground, on primary, text on primary, primary text, text brand on brand, on brand, accent on accent, button primary text",
    ),
    ("secondary", "secondary, brand secondary, secondary 500"),
    ("secondary-foreground", "secondary foreground, on secondary"),
    ("accent", "accent, tertiary, background accent, accent 500"),
    ("accent-foreground", "accent foreground, on accent, on tertiary"),
    ("success", "success, positive, text success, text positive, font success, success 600"),
    ("success-foreground", "success foreground, on success"),
    ("warning", "warning, caution, text warning, font warning, warning 600"),
    ("warning-foreground", "warning foreground, on warning"),
    (
        "destructive",
        "destructive, danger, error, critical, text danger, text error, font danger, danger 600, error 600",
    ),
    ("destructive-foreground", "destructive foreground, on error, on danger"),
    ("border", "border, outline variant, hairline, divider, border subtle, border plain, stroke"),
    ("input", "input, outline, border strong, hairline strong, border input"),
    ("ring", "ring, focus, focus ring, primary focus, border focus"),
    ("art-1", "art 1, chart 1"),
    ("art-2", "art 2, chart 2"),
    ("art-3", "art 3, chart 3"),
    ("art-4", "art 4, chart 4"),
    ("art-5", "art 5, chart 5"),
];

/// `by_hand` maps a role to a token's name, and outranks any match.
pub fn theme(light: &Table, dark: Option<&Table>, by_hand: &BTreeMap<String, String>) -> Result<Theme> {
    let mut found: BTreeMap<String, &Token> = colors(&light.tokens).into_iter().chain(others(&light.tokens)).collect();
    let known: Vec<String> =
        COLORS.iter().map(|name| format!("color.{name}")).chain(plain_roles().into_iter().map(|r| r.0)).collect();
    for (role, name) in by_hand {
        let role =
            [role.clone(), format!("color.{role}")].into_iter().find(|role| known.contains(role)).ok_or_else(|| {
                Diagnostic::error(Topic::Tokens, format!("there is no role `{role}`")).suggest(role, &known)
            })?;
        let token = light.tokens.iter().find(|token| token.name == *name).ok_or_else(|| {
            Diagnostic::error(Topic::Tokens, format!("{role} is set to `{name}`, which is no token"))
                .suggest(name, light.tokens.iter().map(|t| &t.name))
        })?;
        found.insert(role, token);
    }
    let roles = found.into_iter().map(|(name, token)| {
        let in_dark =
            dark.and_then(|table| table.tokens.iter().find(|other| other.name == token.name && *other != token));
        let is_bare = token.value.parse::<f64>().is_ok() && !name.starts_with("leading");
        Role {
            value: if is_bare { format!("{}px", token.value) } else { token.value.clone() },
            dark: in_dark
                .filter(|other| !is_bare && other.value.starts_with('#') == token.value.starts_with('#'))
                .map(|token| token.value.clone()),
            origin: Some(format!("from {}", token.name)),
            name,
        }
    });
    let mut theme = Theme { roles: roles.collect() };
    if let (Some(body), None) = (theme.get("font.body").cloned(), theme.get("font.display")) {
        theme.roles.push(Role { name: "font.display".to_owned(), ..body });
    }
    Ok(theme.complete())
}

fn telling_words(name: &str) -> Vec<String> {
    let mut words = words(name);
    words.retain(|word| !FILLER.contains(&word.as_str()));
    words.sort();
    words
}

fn colors(tokens: &[Token]) -> Vec<(String, &Token)> {
    let colors = tokens.iter().filter(|token| token.value.starts_with('#'));
    let colors: Vec<_> =
        colors.filter_map(|token| Some((telling_words(&token.name), token, color::parse(&token.value)?))).collect();
    // A prefix on every name, such as a company's, says nothing either.
    let is_common = |word: &String| colors.len() > 3 && colors.iter().all(|(words, ..)| words.contains(word));
    let common: Vec<String> =
        colors.first().into_iter().flat_map(|(words, ..)| words).filter(|w| is_common(w)).cloned().collect();
    let mut found: Vec<(String, &Token)> = Vec::new();
    for (role, names) in NAMES {
        let suits = |token: &Token, color: &color::Color| {
            let chroma = color::to_oklch(color).1;
            let of =
                |role: &str| found.iter().find(|(name, _)| name == &format!("color.{role}")).map(|(_, token)| *token);
            let is_taken = found.iter().any(|(_, taken)| taken.name == token.name);
            // `text.primary` is the main text colour in one set, and the text on a primary button in another.
            let reads_on = |fill: &str| {
                of(fill).and_then(|t| color::parse(&t.value)).map(|fill| color::contrast(color, &fill) > 1.5)
            };
            !is_taken
                && match role.strip_suffix("-foreground").filter(|fill| *fill != "muted") {
                    Some(fill) => reads_on(fill) == Some(true),
                    None if role == "background" => chroma < 0.07,
                    None => role != "foreground" || reads_on("background") != Some(false),
                }
        };
        let best = names.split(", ").find_map(|name| {
            let wanted = telling_words(name);
            let is_named = |words: &[String]| {
                words.iter().filter(|word| !common.contains(word) || wanted.contains(word)).eq(&wanted)
            };
            colors.iter().find(|(words, token, color)| is_named(words) && suits(token, color))
        });
        found.extend(best.map(|(_, token, _)| (format!("color.{role}"), *token)));
    }
    // A bare palette names no roles: lead with its first strong mid-tone.
    if !found.iter().any(|(role, _)| role == "color.primary") {
        let is_strong =
            |color: &color::Color| color::to_oklch(color).1 > 0.1 && color.a == 1.0 && color::is_dark(color);
        let is_blue = |color: &color::Color| (230.0..290.0).contains(&color::to_oklch(color).2.rem_euclid(360.0));
        let mut strong = colors.iter().filter(|(_, _, color)| is_strong(color));
        let first = strong.clone().find(|(_, _, color)| is_blue(color)).or(strong.next());
        found.extend(first.map(|(_, token, _)| ("color.primary".to_owned(), *token)));
    }
    found
}

fn others(tokens: &[Token]) -> Vec<(String, &Token)> {
    let named: Vec<_> =
        tokens.iter().filter(|token| !token.value.starts_with('#')).map(|token| (words(&token.name), token)).collect();
    // The token with the shortest name that has a word from each list, and a value that fits.
    let find = |lists: &[&str], fits: &dyn Fn(&str) -> bool| {
        let has_all =
            |words: &[String]| lists.iter().all(|list| list.split(' ').any(|word| words.iter().any(|own| own == word)));
        named
            .iter()
            .filter(|(words, token)| has_all(words) && fits(&token.value))
            .min_by_key(|(words, _)| words.len())
            .map(|(_, token)| *token)
    };
    let sized =
        |least: f64, most: f64| move |value: &str| math::pixels(value).is_some_and(|px| (least..=most).contains(&px));
    let is_family = |value: &str| {
        value.starts_with(|c: char| c.is_alphabetic() || "\"'-".contains(c))
            && !["normal", "bold", "italic"].contains(&value)
    };
    let family = |kinds: &str| {
        find(&["family families typeface", kinds], &is_family).or_else(|| find(&["font fonts", kinds], &is_family))
    };
    let mut found = vec![
        ("font.display".to_owned(), family("display heading headings headline title h1")),
        (
            "font.body".to_owned(),
            family("body sans base text default primary").or_else(|| find(&["family families"], &is_family)),
        ),
        ("font.mono".to_owned(), family("mono monospace code")),
        ("spacing.unit".to_owned(), find(&["spacing space"], &sized(3.0, 5.0))),
    ];
    for (step, names) in [("sm", "sm small"), ("md", "md medium default base"), ("lg", "lg large"), ("xl", "xl")] {
        found.push((format!("radius.{step}"), find(&["radius radii rounded corner", names], &sized(0.0, 48.0))));
        let is_shadow = |value: &str| value.split(' ').count() > 2 && !value.contains([';', ':']);
        found.extend(
            (step != "xl").then(|| (format!("shadow.{step}"), find(&["shadow shadows elevation", names], &is_shadow))),
        );
    }
    if let Some((_, slot @ None)) = found.iter_mut().find(|(role, _)| role == "radius.lg") {
        *slot = named.iter().find(|(words, _)| *words == ["radius"]).map(|(_, token)| *token);
    }
    // Scales are named every which way, so each step takes the given size that is nearest to its own.
    let is_size = |words: &[String]| {
        let has = |list: &str| list.split(' ').any(|word| words.iter().any(|own| own == word));
        (has("font typography") && has("size sizes scale") || words.len() == 2 && words[0] == "text")
            && !has("line letter")
    };
    let sizes: Vec<_> = named
        .iter()
        .filter(|(words, _)| is_size(words))
        .filter_map(|(_, t)| Some((math::pixels(&t.value)?, *t)))
        .collect();
    let usual = Theme::default().complete();
    let mut below = 0.0;
    for role in TEXT_STEPS.map(|step| format!("text.{step}")) {
        let usual = usual.pixels(&role).unwrap_or(16.0);
        let near = sizes.iter().filter(|(px, _)| *px > below && (px / usual - 1.0).abs() < 0.1);
        let nearest = near.min_by(|a, b| (a.0 - usual).abs().total_cmp(&(b.0 - usual).abs()));
        below = nearest.map_or(usual, |(px, _)| *px);
        found.push((role, nearest.map(|(_, token)| *token)));
    }
    found.into_iter().filter_map(|(role, token)| Some((role, token?))).collect()
}
