//! Writes a theme as DTCG, and reads one back.

use std::sync::Arc;

use serde_json::{Map, Value, json};

use super::{
    color, first_edition,
    matching::{Match, Modes},
    math,
    read::{self, MAX_BYTES, too_large},
    table::{Documents, Table},
    theme::{self, GROUPS, Theme},
};
use crate::{
    diagnostic::{Diagnostic, Result, Severity},
    engine::content::Content,
    recent::Recent,
};

#[derive(Clone, Copy, PartialEq)]
pub enum Spelling {
    /// Values as CSS strings, which are the easiest to edit: `"#1f6feb"`, `"4px"`.
    Plain,
    /// Values as the objects of DTCG 2025.10.
    Strict,
}

pub fn write(theme: &Theme, spelling: Spelling) -> Value {
    let mut root = Map::new();
    for role in &theme.roles {
        let (group, name) = role.split();
        let kind = GROUPS.iter().find(|known| known.0 == group).map_or("", |known| known.1);
        let spell = |css: &str| {
            (spelling == Spelling::Strict).then(|| strict(css, kind)).flatten().unwrap_or_else(|| css.into())
        };
        let mut token = json!({"$value": spell(&role.value)});
        if let Some(origin) = &role.origin {
            token["$description"] = origin.as_str().into();
        }
        if let Some(dark) = &role.dark {
            token["$extensions"] = json!({"mode": {"dark": spell(dark)}});
        }
        root.entry(group).or_insert_with(|| json!({"$type": kind}))[name.replace('.', "-")] = token;
    }
    root.into()
}

/// The theme in one DTCG file, with any missing roles derived.
pub fn read(path: &str, source: &str) -> Result<(Theme, Table)> {
    let documents = Documents::from([(path.to_owned(), source.to_owned())]);
    let light = read::read(&documents, &[])?;
    let dark = light
        .modes
        .iter()
        .any(|mode| mode == "dark")
        .then(|| read::read(&documents, &["dark".to_owned()]))
        .transpose()?;
    let theme = Theme::from_tables(&light, dark.as_ref());
    // Someone may have put tokens with names of their own here.
    let theme = if theme.get("color.primary").is_some() { theme.complete() } else { foreign(&light, dark.as_ref())? };
    Ok((theme, light))
}

/// This file does not say which edition it is read under, so it keeps the first's names and scales, which keys hold.
fn foreign(light: &Table, dark: Option<&Table>) -> Result<Theme> {
    let mut theme = first_edition::theme(light, dark, &Default::default())?;
    let modes = Modes::new(light.clone(), dark);
    let matched = Match::new(&modes, &Default::default(), &Default::default())?.theme();
    for role in theme.roles.iter_mut().filter(|role| !matches!(role.split().0, "text" | "leading" | "spacing")) {
        *role = matched.get(&role.name).unwrap_or(role).clone();
    }
    Ok(theme)
}

/// The theme in a project's `tokens.json`. Many nodes ask for it, so the last few are remembered.
pub fn theme_of(file: &Content) -> Result<Arc<Theme>> {
    static READ: Recent<Arc<Theme>, 8> = Recent::new();
    READ.get_or_make(file.hash, || usable_theme(file).map(Arc::new))
}

fn usable_theme(file: &Content) -> Result<Theme> {
    if file.bytes.len() as u64 > MAX_BYTES {
        return Err(too_large(&file.path));
    }
    let (theme, table) = read(&file.path, file.text()?)?;
    // Here a reference that names nothing would silently give way to a derived value.
    let dangling = table.warnings.into_iter().map(|warning| Diagnostic { severity: Severity::Error, ..warning });
    let unusable =
        theme.faults().into_iter().map(|(role, fault)| file.place(&format!("/{}", role.replace('.', "/")), fault));
    if let Some(fault) = dangling.chain(unusable).next() {
        return Err(fault);
    }
    Ok(theme.widened())
}

fn strict(css: &str, kind: &str) -> Option<Value> {
    let number = |text: &str| text.trim().parse::<f64>().ok().map(|number| crate::json::canonical(&number.into()));
    let measure = |text: &str, units: &[&str]| {
        let (digits, unit) =
            units.iter().find_map(|unit| Some((text.strip_suffix(unit)?, *unit))).unwrap_or((text, units[0]));
        Some(json!({"value": number(digits)?, "unit": unit}))
    };
    match kind {
        "color" => {
            let color = color::parse(css)?;
            let exact = |channel: f32| number(&math::number(channel.into()));
            let components = [color.r, color.g, color.b].map(exact);
            Some(json!({"colorSpace": "srgb", "components": components, "alpha": exact(color.a), "hex": color::hex(&color)[..7]}))
        }
        "dimension" => measure(css, &["px", "rem"]),
        "duration" => measure(css, &["ms", "s"]),
        "number" => number(css),
        "fontFamily" => Some(theme::families(css).into()),
        "cubicBezier" => {
            let named = [("linear", "0,0,1,1"), ("ease", "0.25,0.1,0.25,1"), ("ease-in", "0.42,0,1,1"), ("ease-out", "0,0,0.58,1"), ("ease-in-out", "0.42,0,0.58,1")];
            let points = named.iter().find(|(name, _)| *name == css).map(|(_, points)| *points);
            points.or(css.strip_prefix("cubic-bezier(")?.strip_suffix(')'))?.split(',').map(number).collect()
        }
        "shadow" => color::split_outside_brackets(if css == "none" { "0 0 #0000" } else { css }, ',')
            .into_iter()
            .map(|layer| {
                let parts = color::split_outside_brackets(layer, ' ');
                let mut lengths = parts.iter().filter_map(|part| measure(part, &["px", "rem"]));
                let [x, y, blur, spread] = [(); 4].map(|()| lengths.next().or(measure("0", &["px"])));
                let color = parts.iter().find_map(|part| strict(part, "color"))?;
                Some(json!({"color": color, "offsetX": x, "offsetY": y, "blur": blur, "spread": spread, "inset": parts.contains(&"inset")}))
            })
            .collect(),
        _ => None,
    }
}
