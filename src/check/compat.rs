//! Holds each class's compiled CSS against the project's browsers, by MDN's data. Only what would break a layout is said:
//! a browser that lacks a cursor, a scrollbar's colour or balanced lines shows a page that is merely plainer.

use std::{
    collections::{BTreeMap, HashMap},
    sync::LazyLock,
};

use serde::Deserialize;

use super::{classes, subject::Subject};
use crate::{
    artifact::path,
    designfile::settings::{PROJECT_FILE, Queries},
    diagnostic::{Diagnostic, Findings, Topic},
    engine::source::Read,
    render::{embedded, sandbox, setting, syntax},
    text,
};

/// Tailwind 4 needs this much for every page, so it is what a project that names no browsers is held to.
const FLOOR: [(&str, f64); 6] = [
    ("chrome", 111.0),
    ("edge", 111.0),
    ("firefox", 128.0),
    ("safari", 16.4),
    ("safari_ios", 16.4),
    ("ie", f64::INFINITY),
];

/// Each browser as browserslist, MDN and people name it. MDN says nothing of the others.
const BROWSERS: [(&str, &str, &str); 10] = [
    ("chrome", "chrome", "Chrome"),
    ("edge", "edge", "Edge"),
    ("firefox", "firefox", "Firefox"),
    ("safari", "safari", "Safari"),
    ("ios_saf", "safari_ios", "Safari on iOS"),
    ("and_chr", "chrome_android", "Chrome on Android"),
    ("and_ff", "firefox_android", "Firefox on Android"),
    ("samsung", "samsunginternet_android", "Samsung Internet"),
    ("opera", "opera", "Opera"),
    ("ie", "ie", "Internet Explorer"),
];

/// The properties that decide where things lie, how large they are, or whether they show; each with its longhands.
const LAYOUT: &str = "display position inset top right bottom left float clear width height min max inline-size block-size \
    aspect-ratio margin padding gap row-gap column-gap columns column-count column-width flex grid order align justify place \
    overflow-x overflow-y overflow-block overflow-inline contain container field-sizing zoom anchor visibility \
    writing-mode transform translate rotate scale clip-path box-sizing table-layout white-space line-clamp font-size";
const UNITS: [(&str, &str); 4] = [
    ("dvh dvw dvi dvb", "viewport_percentage_units_dynamic"),
    ("svh svw lvh lvw", "viewport_percentage_units_small"),
    ("cqw cqh cqi cqb cqmin cqmax", "container_query_length_units"),
    ("lh", "lh"),
];

#[derive(Deserialize)]
struct Support {
    browsers: Vec<String>,
    /// For each browser, the first version that has it.
    features: HashMap<String, Vec<Option<f64>>>,
}

static SUPPORT: LazyLock<Support> =
    LazyLock::new(|| serde_json::from_str(embedded::text("support.json")).expect("web/build.ts writes this shape"));

/// The oldest version of each, by MDN's name for it.
type Browsers = BTreeMap<&'static str, f64>;

pub fn check(subject: &Subject<'_>) -> Read<Findings> {
    let source = subject.source;
    let at_setting = |finding| setting::at_setting(finding, "browsers", source);
    let mut browsers = match setting::settings(source)?.browsers.map(resolve) {
        Some(Err(fault)) => return Ok(vec![at_setting(fault)]),
        Some(Ok(browsers)) => browsers,
        None => FLOOR.into_iter().filter(|(_, version)| version.is_finite()).collect(),
    };
    let too_old =
        FLOOR.iter().filter_map(|(id, least)| Some(named(id, *browsers.get(id).filter(|version| *version < least)?)));
    let too_old: Vec<_> = too_old.collect();
    let mut findings = Findings::new();
    if !too_old.is_empty() {
        let message = format!("Tailwind 4 itself does not support {}", too_old.join(", "));
        findings.push(at_setting(
            Diagnostic::warning(Topic::Compat, message).hint("it needs Chrome 111, Firefox 128 and Safari 16.4"),
        ));
    }
    // It lacks nearly everything, which has now been said.
    browsers.remove("ie");
    for file in subject.scripts() {
        let Ok(mut used) = syntax::inspect(file, |parsed| classes::used_classes(parsed).0) else { continue };
        used.sort();
        used.dedup_by(|later, first| later.0 == first.0);
        let names = used.iter().map(|(class, _)| class.clone()).collect();
        let rules = sandbox::rules_of(source.require(path::THEME)?.text()?, names)?;
        for ((class, line), css) in used.iter().zip(rules) {
            let lacked =
                features(&css.unwrap_or_default()).into_iter().map(|(key, said)| (said, lacking(&key, &browsers)));
            if let Some((feature, those)) = lacked.into_iter().find(|(_, those)| !those.is_empty()) {
                let message =
                    format!("the class `{class}` needs `{feature}`, which is missing in {}", those.join(", "));
                let hint = format!(
                    "do without it, put it behind `supports-[…]:` with a fallback, or narrow `browsers` in {PROJECT_FILE}"
                );
                findings.push(Diagnostic::warning(Topic::Compat, message).at(&file.path, *line).hint(hint));
            }
        }
    }
    Ok(findings)
}

fn resolve(queries: Queries) -> Result<Browsers, Diagnostic> {
    let queries = match queries {
        Queries::One(query) => vec![query],
        Queries::Several(queries) => queries,
    };
    let fault = |why: String| {
        Diagnostic::error(Topic::Compat, format!("`browsers` cannot be used: {}", text::shorten(&why, 200)))
            .hint("write a browserslist query, such as \"safari >= 16.4, last 2 chrome versions\"")
    };
    let listed =
        browserslist::resolve(&queries, &browserslist::Opts::default()).map_err(|error| fault(error.to_string()))?;
    let mut oldest = Browsers::new();
    for browser in listed {
        let id = BROWSERS.iter().find(|(name, ..)| *name == browser.name()).map(|(_, id, _)| *id);
        let version = browser.version().split('-').next().and_then(|version| version.parse::<f64>().ok());
        if let Some((id, version)) = id.zip(version) {
            oldest.entry(id).and_modify(|known| *known = known.min(version)).or_insert(version);
        }
    }
    if oldest.is_empty() { Err(fault("it names no browser that MDN has data for".to_owned())) } else { Ok(oldest) }
}

fn named(id: &str, version: f64) -> String {
    format!("{} {version}", BROWSERS.iter().find(|(_, known, _)| *known == id).map_or(id, |(.., name)| name))
}

fn lacking(key: &str, browsers: &Browsers) -> Vec<String> {
    let firsts = SUPPORT.features.get(key).into_iter().flat_map(|firsts| SUPPORT.browsers.iter().zip(firsts));
    let lacks = |(id, first): (&String, &Option<f64>)| {
        let version = *browsers.get(id.as_str())?;
        first.is_none_or(|first| version < first).then(|| named(id, version))
    };
    firsts.filter_map(lacks).collect()
}

fn is_layout(property: &str) -> bool {
    let is_it = |known: &str| property.strip_prefix(known).is_some_and(|rest| rest.is_empty() || rest.starts_with('-'));
    property == "overflow" || LAYOUT.split_whitespace().any(is_it)
}

fn words(css: &str) -> impl Iterator<Item = (usize, &str)> {
    let parts = css
        .split(|letter: char| !letter.is_ascii_alphanumeric() && !"-.".contains(letter))
        .filter(|word| !word.is_empty());
    parts.map(move |word| (word.as_ptr() as usize - css.as_ptr() as usize, word))
}

/// MDN's key for all that a class's declarations of layout rest on, each with its name in CSS.
fn features(css: &str) -> Vec<(String, String)> {
    let (mut around, mut found): (Vec<&str>, Vec<(String, String)>) = Default::default();
    for line in css.lines().map(str::trim) {
        if let Some(opening) = line.strip_suffix('{') {
            around.push(opening);
        } else if line == "}" {
            around.pop();
        }
        let Some((property, value)) = line.strip_suffix(';').and_then(|line| line.split_once(": ")) else { continue };
        let is_guarded =
            around.iter().any(|opening| opening.starts_with("@supports") || opening.starts_with("@starting-style"));
        if !is_layout(property) || is_guarded || css.contains(&format!("-webkit-{property}:")) {
            continue;
        }
        found.push((format!("properties.{property}"), property.to_owned()));
        for (at, word) in words(value) {
            let unit = word.trim_start_matches(|letter: char| !letter.is_ascii_alphabetic());
            let units = UNITS.iter().find(|(names, _)| unit != word && names.split(' ').any(|name| name == unit));
            found.extend(units.map(|(_, key)| (format!("types.length.{key}"), unit.to_owned())));
            found.extend(
                value[at + word.len()..].starts_with('(').then(|| (format!("types.{word}"), format!("{word}()"))),
            );
            found.push((format!("properties.{property}.{word}"), format!("{property}: {word}")));
            // MDN files `safe` under each kind of container.
            found.push((format!("properties.{property}.flex_context.{word}_un{word}"), format!("{property}: {word}")));
        }
        for opening in &around {
            for (at, word) in words(opening).filter(|(at, _)| !opening[..*at].ends_with("\\:")) {
                match opening[..at].chars().next_back() {
                    Some('@') => found.push((format!("at-rules.{word}"), format!("@{word}"))),
                    Some(':') if !opening.starts_with('@') => found
                        .push((format!("selectors.{}", word.split('.').next().unwrap_or(word)), format!(":{word}"))),
                    _ => {}
                }
            }
        }
    }
    found
}
