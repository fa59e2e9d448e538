//! Chooses a token for each role that is no colour, and fits the steps that are missing between those that are given.

use std::collections::BTreeMap;

use super::name;
use crate::tokens::{
    math,
    names::words,
    table::{Table, Token},
    theme::{self, Role, TEXT_STEPS, Theme},
};

struct Named<'a> {
    token: &'a Token,
    words: Vec<String>,
}

impl Named<'_> {
    fn has(&self, any_of: &str) -> bool {
        any_of.split(' ').any(|word| self.words.iter().any(|own| own == word))
    }

    /// Whether it has a word from each list, and none but those and some that say nothing.
    fn is(&self, lists: &[&str]) -> bool {
        let is_listed = |word: &str| lists.iter().chain(&[IDLE]).any(|list| list.split(' ').any(|known| known == word));
        // A short first word is a namespace.
        let is_idle = |(index, word): (usize, &String)| {
            is_listed(word) || index == 0 && word.len() <= 3 && word.chars().all(char::is_alphabetic) && !is_step(word)
        };
        lists.iter().all(|list| self.has(list)) && self.words.iter().enumerate().all(is_idle)
    }
}

const IDLE: &str =
    "default base theme root global core sys ref typography border size sizes shape stack system primitives tokens";
const RADIUS: &str = "radius radii rounded corner corners";
const FAMILY: &str = "font fonts family families typeface";
const STEPS: [(&str, &str); 4] =
    [("sm", "sm small s"), ("md", "md medium m"), ("lg", "lg large l"), ("xl", "xl xlarge")];

fn is_step(word: &str) -> bool {
    ["xs", "xxs", "xxl", "x"].contains(&word)
        || STEPS.iter().any(|(_, names)| names.split(' ').any(|name| name == word))
}

pub fn is_family(value: &str) -> bool {
    let is_keyword = |word: &str| {
        "normal bold bolder lighter italic inherit none regular medium light semibold auto true false antialiased grayscale".split(' ').any(|known| known.eq_ignore_ascii_case(word))
    };
    value.starts_with(|first: char| first.is_alphabetic() || "\"'-".contains(first))
        && !is_keyword(value)
        && !value.split(',').next().is_some_and(|first| first.contains(['(', '/', ':', ';']))
        && !value.split(' ').any(|word| word.ends_with("px") || word.ends_with("rem"))
}

pub fn is_shadow(value: &str) -> bool {
    value.split(' ').count() > 2
        && !value.contains([';', ':'])
        && value.contains(['#', '('])
        && !value.starts_with(['#', 'r', 'h'])
}

/// By role. `settled` are those that have a token already.
pub fn choose<'a>(table: &'a Table, settled: &BTreeMap<String, Option<&'a Token>>) -> BTreeMap<String, &'a Token> {
    let tokens: Vec<_> = table.tokens.iter().chain(&table.page).filter(|token| !token.value.starts_with('#')).collect();
    let names: Vec<_> = tokens.iter().map(|token| words(&token.name)).collect();
    let prefix = name::common_prefix(&names);
    let all: Vec<_> = tokens
        .into_iter()
        .zip(names)
        .map(|(token, words)| Named { token, words: name::Name::new(words, &prefix).written })
        .collect();
    let find = |lists: &[&str], fits: &dyn Fn(&str) -> bool| {
        all.iter().find(|named| named.is(lists) && fits(&named.token.value)).map(|named| named.token)
    };
    let sized =
        |least: f64, most: f64| move |value: &str| math::pixels(value).is_some_and(|px| (least..=most).contains(&px));
    let mut found = fonts(&all);
    found.push((
        "spacing.unit".to_owned(),
        all.iter()
            .find(|named| named.has("spacing space") && sized(4.0, 4.0)(&named.token.value))
            .map(|named| named.token),
    ));
    for (step, names) in STEPS {
        found.push((format!("radius.{step}"), find(&[RADIUS, names], &sized(0.0, 48.0))));
        found.extend(
            (step != "xl")
                .then(|| (format!("shadow.{step}"), find(&["shadow shadows elevation box", names], &is_shadow))),
        );
    }
    // shadcn's one radius is its large one, and anyone else's is the usual one.
    let sole = find(&[RADIUS], &sized(0.0, 32.0)).or_else(|| find(&[RADIUS, "field control"], &sized(0.0, 48.0)));
    let has_large =
        settled.contains_key("radius.lg") || found.iter().any(|(role, token)| role == "radius.lg" && token.is_some());
    found.push((
        if sole.is_some_and(|token| token.name == "--radius") && !has_large { "radius.lg" } else { "radius.md" }
            .to_owned(),
        sole,
    ));
    found.push(("radius.lg".to_owned(), find(&[RADIUS, "box card"], &sized(0.0, 48.0))));
    found.push(("shadow.md".to_owned(), find(&["shadow shadows box"], &is_shadow)));
    let is_time = |value: &str| milliseconds(value).is_some_and(|time| (20.0..=1200.0).contains(&time));
    for (step, names) in
        [("fast", "fast quick short"), ("base", "base normal medium moderate default"), ("slow", "slow long")]
    {
        found.push((format!("duration.{step}"), find(&["duration durations transition motion", names], &is_time)));
    }
    for (step, names) in [("standard", "standard default"), ("expressive", "expressive emphasized spring")] {
        found.push((
            format!("ease.{step}"),
            find(&["ease easing motion curve", names], &|value| value.starts_with("cubic-bezier(")),
        ));
    }
    found.extend(sizes(&all, settled));
    // Of two for one role, the first stands.
    found
        .into_iter()
        .rev()
        .filter_map(|(role, token)| Some((role, token?)))
        .filter(|(role, _)| !settled.contains_key(role))
        .collect()
}

fn fonts<'a>(all: &[Named<'a>]) -> Vec<(String, Option<&'a Token>)> {
    let is_font = |named: &&Named<'a>| {
        named.has(FAMILY)
            && !named.has("weight style size feature variation variant dynamic icon icons emoji smoothing path")
            && is_family(&named.token.value)
    };
    let (mono, text): (Vec<_>, Vec<_>) = all
        .iter()
        .filter(is_font)
        .partition(|named| named.has("mono monospace code") || named.token.value.contains("monospace"));
    let shortest = |among: &[&Named<'a>], kinds: &str| {
        among
            .iter()
            .filter(|named| kinds.is_empty() || named.has(kinds))
            .min_by_key(|named| named.words.len())
            .map(|named| named.token)
    };
    const DISPLAY: &str = "display heading headings headline title h1";
    let plain: Vec<_> = text.iter().copied().filter(|named| !named.has(DISPLAY)).collect();
    let body = ["body", "sans base default primary text plain regular", ""].into_iter().find_map(|kinds| {
        shortest(
            &plain
                .iter()
                .copied()
                .filter(|named| !named.token.name.starts_with("body ") || kinds.is_empty())
                .collect::<Vec<_>>(),
            kinds,
        )
    });
    let display = shortest(&text, DISPLAY);
    [("font.body", body.or(display)), ("font.display", display), ("font.mono", shortest(&mono, ""))]
        .map(|(role, token)| (role.to_owned(), token))
        .into()
}

/// Scales are named every which way. A step takes the size that is named after it, or else the nearest to its own.
fn sizes<'a>(all: &[Named<'a>], settled: &BTreeMap<String, Option<&'a Token>>) -> Vec<(String, Option<&'a Token>)> {
    let is_size = |named: &&Named<'a>| {
        (named.has("font typography text") && named.has("size sizes scale")
            || named.words.len() == 2 && named.words[0] == "text")
            && !named.has("line letter")
    };
    let sizes: Vec<_> =
        all.iter().filter(is_size).filter_map(|named| Some((math::pixels(&named.token.value)?, named))).collect();
    let usual = Theme::default().complete();
    let given = |step: &str| math::pixels(&(*settled.get(&format!("text.{step}"))?)?.value);
    let mut below = 0.0;
    let mut found = Vec::new();
    for (index, step) in TEXT_STEPS.into_iter().enumerate() {
        let usual = usual.pixels(&format!("text.{step}")).unwrap_or(16.0);
        let above = TEXT_STEPS[index + 1..].iter().find_map(|step| given(step)).unwrap_or(f64::MAX);
        let within = |share: f64| {
            sizes.iter().filter(move |(px, _)| *px > below && *px < above && (px / usual - 1.0).abs() < share)
        };
        let names = if step == "base" { "base md medium body" } else { step };
        let nearest = || within(0.1).min_by(|one, other| (one.0 - usual).abs().total_cmp(&(other.0 - usual).abs()));
        let chosen = within(0.2).find(|(_, named)| named.is(&["font text", names])).or_else(nearest);
        found.push((format!("text.{step}"), chosen.map(|(_, named)| named.token)));
        below = given(step).or(chosen.map(|(px, _)| *px)).unwrap_or(below);
    }
    found
}

fn milliseconds(value: &str) -> Option<f64> {
    value
        .strip_suffix("ms")
        .map_or_else(|| Some(value.strip_suffix('s')?.parse::<f64>().ok()? * 1000.0), |time| time.parse().ok())
}

/// The steps of each scale that `given` lacks, where the usual values would not keep order or character with its own.
pub fn between(given: &Theme) -> Vec<Role> {
    let usual = theme::plain_roles();
    let mut derived = Vec::new();
    for (group, unit) in [("text.", "px"), ("radius.", "px"), ("duration.", "ms")] {
        let measure = |value: &str| if unit == "ms" { milliseconds(value) } else { math::pixels(value) };
        let steps = usual.iter().filter(|(role, _)| role.starts_with(group));
        let steps: Vec<_> = steps
            .map(|(role, value)| {
                (role, measure(value).unwrap_or(1.0), given.get(role).and_then(|own| measure(&own.value)))
            })
            .collect();
        let mut start = 0;
        for run in steps.split(|(_, _, own)| own.is_some()) {
            let anchor = |index: Option<usize>| steps.get(index?).and_then(|(_, usual, own)| Some((*usual, (*own)?)));
            let (below, above) = (anchor(usize::checked_sub(start, 1)), anchor(Some(start + run.len())));
            start += run.len() + 1;
            let keeps_order = run.iter().all(|(_, usual, _)| {
                below.is_none_or(|(_, own)| own < *usual) && above.is_none_or(|(_, own)| *usual < own)
            });
            // Square or round is a set's character, so its radii are always followed.
            for (role, usual, _) in run.iter().filter(|_| group == "radius." || !keeps_order) {
                let value = match (below, above) {
                    (Some(low), Some(high)) => low.1 + (high.1 - low.1) * (usual - low.0) / (high.0 - low.0),
                    (Some((its_usual, own)), None) | (None, Some((its_usual, own))) => usual * own / its_usual,
                    (None, None) => continue,
                };
                derived
                    .push(Role::derived(role.as_str(), format!("{}{unit}", math::number((value * 2.0).round() / 2.0))));
            }
        }
    }
    derived.retain(|role| given.get(&role.name).is_none());
    derived
}
