//! Gathers the properties of some style sheets, and of those that they import, each with its scope.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};

use super::{
    rules::{self, Item},
    scope::{self, Scope},
};
use crate::{
    diagnostic::{Diagnostic, Topic},
    engine::path::{beside, stem},
    tokens::names::words,
};

/// The ordinary declarations that say, on the root, what the page looks like.
const TELLING: [&str; 5] = ["background", "background-color", "color", "font-family", "color-scheme"];
/// A class that sets this many of the root's properties anew is a theme.
const THEMES_REDEFINE: usize = 12;

pub struct Property {
    pub name: String,
    pub value: String,
    pub scope: Scope,
    pub file: String,
    pub line: u32,
}

#[derive(Default)]
pub struct Gathered {
    pub properties: Vec<Property>,
    /// The themes that a plugin marks as the usual one, and as the one for dark.
    pub default_mode: Option<String>,
    pub dark_mode: Option<String>,
    pub warnings: Vec<Diagnostic>,
}

/// The files that an import may mean, nearest first. A bare name is looked for beside the sheet, and then as a package.
fn targets(file: &str, address: &str) -> Vec<String> {
    let is_framework =
        address.split('/').next().is_some_and(|package| ["tailwindcss", "tw-animate-css"].contains(&package));
    if address.contains(':') || address.starts_with('/') || is_framework {
        return Vec::new();
    }
    let address = address.trim_start_matches('~');
    let name = if address.ends_with(".css") { address.to_owned() } else { format!("{address}.css") };
    let packages =
        (0..6).filter(|_| !address.starts_with('.')).map(|up| format!("{}node_modules/{name}", "../".repeat(up)));
    [name.clone()].into_iter().chain(packages).map(|path| beside(file, &path)).collect()
}

pub fn referenced_files(file: &str, source: &str) -> Vec<String> {
    let statements = if source.contains("@import") { rules::parse(source) } else { Vec::new() };
    let addresses = statements.iter().filter_map(|item| match item {
        Item::Statement { text, .. } => Some(rules::imported(text)?.0),
        _ => None,
    });
    addresses.flat_map(|address| targets(file, address)).collect()
}

pub fn gather(sheets: &BTreeMap<&str, &str>) -> Gathered {
    let imported: BTreeSet<_> = sheets.iter().flat_map(|(file, source)| referenced_files(file, source)).collect();
    let (inner, entries): (Vec<&str>, Vec<&str>) = sheets.keys().partition(|file| imported.contains(**file));
    let mut walk = Walk { sheets, read: HashSet::new(), found: Gathered::default() };
    // Sheets that only import one another are entered where they can be.
    for file in entries.iter().chain(&inner) {
        let is_dark = entries.len() > 1 && words(stem(file)).contains(&"dark".to_owned());
        walk.sheet(file, is_dark.then(|| Scope::Mode("dark".to_owned())).as_ref());
    }
    settle_classes(&mut walk.found.properties);
    walk.found
}

struct Walk<'a> {
    sheets: &'a BTreeMap<&'a str, &'a str>,
    read: HashSet<String>,
    found: Gathered,
}

impl Walk<'_> {
    fn sheet(&mut self, file: &str, scope: Option<&Scope>) {
        if self.read.insert(file.to_owned()) {
            self.items(&rules::parse(self.sheets[file]), file, scope);
        }
    }

    fn items(&mut self, items: &[Item], file: &str, scope: Option<&Scope>) {
        for item in items {
            match item {
                Item::Declaration { name, value, line }
                    if name.starts_with("--") || TELLING.contains(&name.as_str()) =>
                {
                    let (name, value, file, line) = (name.clone(), value.clone(), file.to_owned(), *line);
                    self.found.properties.extend(scope.cloned().map(|scope| Property {
                        name,
                        value,
                        scope,
                        file,
                        line,
                    }));
                }
                Item::Declaration { .. } => {}
                Item::Statement { text, line } => self.import(text, file, *line, scope),
                Item::Rule { prelude, items } if prelude.starts_with("@plugin") => self.plugin(items, file),
                Item::Rule { prelude, items } => {
                    for inner in scope::within(prelude, scope) {
                        self.items(items, file, inner.as_ref());
                    }
                }
            }
        }
    }

    fn import(&mut self, statement: &str, file: &str, line: u32, scope: Option<&Scope>) {
        let Some((address, conditions)) = rules::imported(statement) else { return };
        let media = if conditions.contains("prefers-") || conditions == "print" { conditions } else { "" };
        match targets(file, address).into_iter().find(|path| self.sheets.contains_key(path.as_str())) {
            Some(path) => match scope::of_media(media, scope) {
                Some(inner) => self.sheet(&path, inner.as_ref()),
                None => drop(self.read.insert(path)),
            },
            None if address.starts_with('.') => {
                let warning = Diagnostic::warning(Topic::Tokens, format!("`{address}` is imported, but is not there"));
                self.found
                    .warnings
                    .push(warning.at(file, line).hint("correct the path; any tokens in it are left out"));
            }
            None => {}
        }
    }

    /// daisyUI's themes are the options of a plugin.
    fn plugin(&mut self, items: &[Item], file: &str) {
        let option = |wanted: &str| {
            items.iter().find_map(|item| match item {
                Item::Declaration { name, value, .. } if name == wanted => {
                    Some(value.trim_matches(['"', '\'']).to_owned())
                }
                _ => None,
            })
        };
        let name = option("name").unwrap_or_else(|| "custom".to_owned());
        for (flag, mode) in [("default", &mut self.found.default_mode), ("prefersdark", &mut self.found.dark_mode)] {
            if option(flag).as_deref() == Some("true") {
                *mode = Some(name.clone());
            }
        }
        self.items(items, file, Some(&Scope::Mode(name)));
    }
}

/// A class is a theme if it defines much of what the root does, or, in a sheet with no other tokens, the most.
fn settle_classes(properties: &mut Vec<Property>) {
    let custom = || properties.iter().filter(|property| property.name.starts_with("--"));
    let common: HashSet<_> =
        custom().filter(|property| !matches!(property.scope, Scope::Class(_))).map(|p| &p.name).collect();
    let mut counts: HashMap<String, usize> = HashMap::new();
    for property in custom().filter(|property| common.is_empty() || common.contains(&property.name)) {
        if let Scope::Class(class) = &property.scope {
            *counts.entry(class.clone()).or_default() += 1;
        }
    }
    let least =
        if common.is_empty() { counts.values().max().map_or(1, |most| most.div_ceil(2)) } else { THEMES_REDEFINE };
    properties.retain_mut(|property| {
        let Scope::Class(class) = &property.scope else { return true };
        let is_theme = counts.get(class).is_some_and(|count| *count >= least);
        property.scope = Scope::Mode(class.clone());
        is_theme
    });
}
