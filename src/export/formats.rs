//! The tokens as a Tailwind 3 configuration, and as a DESIGN.md.

use serde_json::{Value, json};

use crate::{
    artifact::{brief::Brief, concept::Concept, path},
    engine::source::{Read, Source},
    json,
    render::template,
    text,
    tokens::{
        color,
        theme::{self, Role, Theme},
    },
};

fn group<'a>(theme: &'a Theme, wanted: &'a str) -> impl Iterator<Item = (String, &'a Role)> {
    theme.roles.iter().filter(move |role| role.split().0 == wanted).map(|role| (text::slug(role.split().1), role))
}

pub fn tailwind_3(theme: &Theme) -> String {
    let plain = |name: &str| group(theme, name).map(|(name, role)| (name, json!(role.value))).collect::<Value>();
    let mut colors = plain("color");
    // Version 3 has no modes for a colour, so each dark value gets a name of its own, for `dark:` variants.
    for (name, dark) in group(theme, "color").filter_map(|(name, role)| Some((name, role.dark.as_ref()?))) {
        colors[format!("{name}-dark")] = json!(dark);
    }
    let sized = |name: &str, role: &Role| {
        theme.get(&format!("leading.{name}")).map_or(json!(role.value), |leading| json!([role.value, leading.value]))
    };
    let unit = theme.pixels("spacing.unit").unwrap_or(4.0);
    let steps = [0.5, 1.5, 2.5, 3.5].into_iter().chain((1..=12).chain([14]).chain((16..=96).step_by(4)).map(f64::from));
    let extend = json!({
        "colors": colors,
        "fontFamily": group(theme, "font").map(|(name, role)| (name, json!(role.css(&role.value).split(", ").collect::<Vec<_>>()))).collect::<Value>(),
        "fontSize": group(theme, "text").map(|(name, role)| (name.clone(), sized(&name, role))).collect::<Value>(),
        "spacing": steps.map(|step| (step.to_string(), json!(format!("{}px", step * unit)))).collect::<Value>(),
        "borderRadius": plain("radius"),
        "boxShadow": plain("shadow"),
        "transitionDuration": plain("duration"),
        "transitionTimingFunction": plain("ease"),
    });
    let config = json!({"content": ["./src/**/*.{js,jsx,ts,tsx,html}"], "theme": {"extend": extend}});
    format!("/** @type {{import('tailwindcss').Config}} */\nmodule.exports = {};\n", json::compact(&config))
}

pub fn design_md(project: &str, theme: &Theme, source: &dyn Source) -> Read<String> {
    let brief: Brief = source.read(path::BRIEF)?.and_then(|file| file.parse().ok()).unwrap_or_default();
    let concept: Concept = source.read(path::CONCEPT)?.and_then(|file| file.parse().ok()).unwrap_or_default();
    let pairs = |name: &str| group(theme, name).map(|(name, role)| (name, role.value.clone())).collect::<Vec<_>>();
    let family = |role: &str| theme.get(role).and_then(|font| theme::families(&font.value).first().copied());
    let styles = group(theme, "text").map(|(name, role)| {
        let is_large = theme.pixels(&role.name).is_some_and(|size| size >= 22.0);
        let leading = theme.get(&format!("leading.{name}")).and_then(|leading| leading.value.parse::<f64>().ok());
        json!({"name": name, "size": role.value, "leading": leading, "family": family(if is_large { "font.display" } else { "font.body" })})
    });
    let context = json!({
        "name": if brief.name.is_empty() { project } else { &brief.name },
        "brief": brief,
        "concept": concept,
        "colors": group(theme, "color").filter_map(|(name, role)| Some((name, color::hex(&color::parse(&role.value)?)))).collect::<Vec<_>>(),
        "dark": group(theme, "color").filter_map(|(name, role)| Some((name, role.dark.as_ref()?))).collect::<Vec<_>>(),
        "motion": group(theme, "duration").chain(group(theme, "ease")).map(|(_, role)| (&role.name, &role.value)).collect::<Vec<_>>(),
        "styles": styles.collect::<Vec<_>>(),
        "fonts": pairs("font"),
        "radii": pairs("radius"),
        "shadows": pairs("shadow"),
        "unit": theme.pixels("spacing.unit").unwrap_or(4.0),
    });
    Ok(template::fill(include_str!("DESIGN.md.tpl"), &context))
}
