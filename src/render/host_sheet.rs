//! The variants that a team's style sheet defines, such as shadcn's `data-open:`. Its kit shows its states by them.

use std::{collections::BTreeSet, sync::Arc};

use super::{host, packages, setting::settings};
use crate::{
    engine::{
        content::Content,
        path::beside,
        source::{Read, Source},
    },
    tokens::{
        rules::{self, Item},
        theme::Theme,
    },
};

const VARIANT: &str = "@custom-variant ";
/// From the app's folder.
const USUAL_SHEETS: [&str; 4] = ["src/index.css", "src/app/globals.css", "app/globals.css", "src/styles/globals.css"];

/// The theme for Tailwind, with the team's variants.
pub fn tailwind(theme: &Theme, source: &dyn Source) -> Read<String> {
    Ok(theme.tailwind().replacen("@theme static", &format!("{}@theme static", variants(source)?), 1))
}

/// All but `dark`, which is the theme's own. Nothing, for a project with no kit of its own.
pub fn variants(source: &dyn Source) -> Read<String> {
    let Some(kit) = host::kit(source)? else { return Ok(String::new()) };
    let (mut css, mut seen) = (String::new(), BTreeSet::new());
    let mut pending = Vec::from_iter(main_sheet(&kit, source)?);
    while let Some(sheet) = pending.pop() {
        for item in if seen.insert(sheet.path.clone()) { rules::parse(sheet.text()?) } else { Vec::new() } {
            let (Item::Statement { text: start, .. } | Item::Rule { prelude: start, .. }) = &item else { continue };
            if let Some((address, _)) = rules::imported(start) {
                pending.extend(imported(&sheet.path, address, source)?);
            } else if start.strip_prefix(VARIANT).is_some_and(|rest| rest.split([' ', '(']).next() != Some("dark")) {
                css += &format!("{}\n", written(&item));
            }
        }
    }
    Ok(css)
}

fn written(item: &Item) -> String {
    match item {
        Item::Declaration { name, value, .. } => format!("{name}: {value};"),
        Item::Statement { text, .. } => format!("{text};"),
        Item::Rule { prelude, items } => format!("{prelude} {{ {} }}", items.iter().map(written).collect::<String>()),
    }
}

/// The one that shadcn's `components.json` names, else the project's tokens, else one in a usual place.
fn main_sheet(kit: &str, source: &dyn Source) -> Read<Option<Arc<Content>>> {
    let of_shadcn = host::nearest(kit, &["components.json"], source)?;
    let named = of_shadcn.and_then(|file| Some(beside(&file.path, file.json().ok()?["tailwind"]["css"].as_str()?)));
    let tokens = settings(source)?.tokens.map(|path| beside("", &path));
    let app = host::nearest(kit, &["package.json"], source)?;
    let usual = app.iter().flat_map(|manifest| USUAL_SHEETS.map(|path| beside(&manifest.path, path)));
    let mut tries = named.into_iter().chain(tokens).chain(usual).filter(|path| path.ends_with(".css"));
    tries.find_map(|path| source.read(&path).transpose()).transpose()
}

fn imported(from: &str, address: &str, source: &dyn Source) -> Read<Option<Arc<Content>>> {
    if address.starts_with('.') {
        return source.read(&beside(from, address));
    }
    let Some(name) = packages::name_in(address).filter(|name| *name != "tailwindcss") else { return Ok(None) };
    let Some(manifest) = host::nearest(from, &[&format!("node_modules/{name}/package.json")], source)? else {
        return Ok(None);
    };
    let within = format!(".{}", &address[name.len()..]);
    let exported = &manifest.json()?["exports"][&within];
    let path = [exported, &exported["style"], &exported["default"]]
        .into_iter()
        .find_map(|path| path.as_str())
        .unwrap_or(&within);
    if path.ends_with(".css") { source.read(&beside(&manifest.path, path)) } else { Ok(None) }
}
