//! Reads custom properties from whole style sheets: Tailwind's `@theme`, shadcn's `:root` and `.dark`, and the like.

pub mod rules;
mod scope;
mod sheets;
mod values;

use std::collections::{BTreeMap, HashSet};

use scope::Scope;
pub use scope::call;
pub use sheets::referenced_files;
use sheets::{Gathered, Property};
use values::Variables;

use super::{
    color,
    names::best_mode,
    resolve::MAX_WARNINGS,
    table::{Table, Token},
};
use crate::diagnostic::{Diagnostic, Result, Topic};

/// The themes of some sheets.
struct Themes {
    named: Vec<String>,
    /// What is laid over the root when no mode is asked for.
    usual: Option<String>,
    /// What is laid over it for `dark`, if there is a dark mode. That is nothing where the root itself is the dark one.
    dark: Option<Option<String>>,
}

impl Themes {
    fn of(found: &Gathered) -> Self {
        let custom = || found.properties.iter().filter(|property| property.name.starts_with("--"));
        let is_color = |property: &&Property| values::as_color(&property.name, &property.value).is_some();
        let mut seen = HashSet::new();
        let named =
            custom().filter_map(|property| if let Scope::Mode(name) = &property.scope { Some(name) } else { None });
        let named: Vec<_> = named.filter(|name| seen.insert(*name)).cloned().collect();
        let has_colors = |scope: Scope| custom().filter(is_color).any(|property| property.scope == scope);
        let says_dark = |scope: Scope| {
            found.properties.iter().any(|p| p.scope == scope && p.name == "color-scheme" && p.value == "dark")
        };
        let first = || named.iter().find(|name| !has_colors(Scope::Root) && has_colors(Scope::Mode((*name).clone())));
        let usual = found.default_mode.as_ref().or_else(|| best_mode(&named, "light")).or_else(first).cloned();
        let dark = found.dark_mode.as_ref().or_else(|| best_mode(&named, "dark"));
        let dark =
            dark.or_else(|| named.iter().find(|name| named.len() <= 2 && says_dark(Scope::Mode((*name).clone()))));
        let is_root_dark = usual.is_some() && has_colors(Scope::Root) && says_dark(Scope::Root);
        let dark = match dark {
            Some(name) => Some(Some(name.clone())),
            None => (is_root_dark || custom().any(|property| property.value.contains("light-dark(")))
                .then(|| usual.clone().filter(|_| !is_root_dark)),
        };
        Self { named, usual, dark }
    }
}

/// The path of a sheet whose properties the others may use, and which are no tokens themselves.
pub const DEFAULTS: &str = "(defaults).css";

pub fn read(sheets: &BTreeMap<&str, &str>, modes: &[String], table: &mut Table) -> Result<()> {
    let (defaults, own) = sheets.iter().partition(|(path, _)| **path == DEFAULTS);
    let (defaults, found) = (sheets::gather(&defaults).properties, sheets::gather(&own));
    let themes = Themes::of(&found);
    table.warnings.extend(found.warnings.iter().cloned());
    table.modes.extend(themes.named.iter().cloned());
    table.modes.extend(themes.dark.iter().flat_map(|_| ["light".to_owned(), "dark".to_owned()]));
    let is_dark = modes.iter().any(|mode| mode.eq_ignore_ascii_case("dark"));
    let asked = modes
        .iter()
        .filter(|mode| !mode.eq_ignore_ascii_case("dark"))
        .filter_map(|mode| best_mode(&themes.named, mode));
    let dark = themes.dark.as_ref().filter(|_| is_dark);
    let usual = themes.usual.iter().filter(|_| dark != Some(&None));
    let layers = usual.chain(asked).chain(dark.into_iter().flatten()).map(|name| Scope::Mode(name.clone()));
    let layers = [Scope::Root].into_iter().chain(layers);
    let chosen = layers.flat_map(|layer| found.properties.iter().filter(move |property| property.scope == layer));
    // `--font-sans: var(--font-sans)` in `@theme inline` only hands on what `:root` defines.
    let chosen: Vec<_> =
        chosen.filter(|property| property.value.replace(' ', "") != format!("var({})", property.name)).collect();
    let mut variables = Variables::new(&defaults.iter().chain(chosen.iter().copied()).collect::<Vec<_>>(), is_dark);
    let mut listed = HashSet::new();
    for Property { name, file, line, .. } in chosen.iter().filter(|property| listed.insert(&property.name)) {
        let is_custom = name.starts_with("--");
        match variables.value(name)? {
            Some(value) if value.is_empty() => {}
            Some(value) => {
                let value = values::as_color(name, &value).map_or(value, |color| color::hex(&color));
                let (list, name) = if is_custom {
                    (&mut table.tokens, name.clone())
                } else {
                    (&mut table.page, format!("body {name}"))
                };
                list.push(Token { name, value });
            }
            None if is_custom && variables.is_set(name) && table.warnings.len() < MAX_WARNINGS => table.warnings.push(
                Diagnostic::warning(
                    Topic::Tokens,
                    format!("{name} is left out: it uses a property that is not defined here"),
                )
                .at(file, *line)
                .hint("name a folder that also has the sheet which defines it, or give `var()` a fallback"),
            ),
            None => {}
        }
    }
    Ok(())
}
