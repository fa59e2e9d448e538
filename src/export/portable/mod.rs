//! A product as one folder that works in any React app: its imports are relative, and its pictures are addresses.

use std::collections::BTreeSet;

use serde_json::json;

use super::{
    moving,
    needs::{Need, Needs, is_stateful},
    sources::{self, Exported, below_src},
};
use crate::{
    artifact::{path, sitemap::Sitemap},
    engine::{content::Content, source::Read},
    render::{
        bundle::{self, Bundle, Member},
        host, template,
    },
};

pub const ROUTER: &str = include_str!("router.ts.tpl");

pub struct Portable<'a> {
    pub sitemap: &'a Sitemap,
    pub bundle: &'a Bundle,
    /// Whether Next's own router may be imported.
    pub is_next: bool,
    /// Whether a server may render it, so that it must say what runs in the browser.
    pub has_server: bool,
    pub address_of: &'a dyn Fn(&Content) -> String,
    /// How the file at the first path imports the team's file at the last, which it has called by the second.
    pub import_of_team: &'a dyn Fn(&str, &str, &str) -> Option<String>,
}

/// Where a member lies in the folder. A picture is a module that gives its address.
pub fn place(path: &str) -> String {
    match path.rsplit_once('.').filter(|_| bundle::is_image(path)) {
        Some((name, ending)) => format!("{}-{}.ts", plain(name), ending.to_lowercase()),
        None => below_src(path).to_owned(),
    }
}

/// Bundlers and servers take these for more than a name.
pub fn plain(path: &str) -> String {
    path.chars().map(|c| if "#?% \"'".contains(c) { format!("_{:x}", c as u32) } else { c.to_string() }).collect()
}

impl Portable<'_> {
    /// By their paths in the folder.
    pub fn files(&self) -> Read<Exported> {
        let needs = Needs::new(self.bundle)?;
        let mut files = Exported::new();
        for (path, member) in self.bundle.members.iter().filter(|(path, _)| !host::is_outside(path)) {
            let own = place(path);
            let bytes = match path.as_str() {
                _ if bundle::is_image(path) => {
                    format!("export default {};\n", json!((self.address_of)(&member.file))).into()
                }
                _ if !host::is_code(path) => member.file.bytes.clone(),
                _ => {
                    let code = moving::with_imports(member, |specifier, target| match host::is_outside(target) {
                        true => (self.import_of_team)(&own, specifier, target),
                        false => Some(moving::way_between(&own, moving::bare(&place(target)))),
                    })?;
                    let is_unmarked = !code.contains("\"use client\"") && !code.contains("'use client'");
                    let is_client =
                        self.has_server && is_unmarked && path.ends_with(".tsx") && self.is_for_client(path, &needs);
                    format!("{}{}", if is_client { "\"use client\";\n\n" } else { "" }, sources::with_real_links(&code))
                        .into()
                }
            };
            files.push((own, bytes));
        }
        let context = json!({"is_next": self.is_next, "ids": self.sitemap.screens.iter().map(|screen| &screen.id).collect::<Vec<_>>()});
        files.push(("screen.tsx".to_owned(), template::fill(include_str!("screen.tsx.tpl"), &context).into()));
        if !self.is_next {
            files.push(("design.tsx".to_owned(), template::fill(include_str!("design.tsx.tpl"), &context).into()));
        }
        if !self.bundle.members.contains_key(path::ROUTER) {
            files.push(("router.ts".to_owned(), ROUTER.into()));
        }
        Ok(files)
    }

    /// Next refuses a server's module that so much as imports a hook of state, and a server can pass no function on.
    fn is_for_client(&self, path: &str, needs: &Needs<'_>) -> bool {
        let imports_state = |member: &Member| {
            let of_react = member.module.imports.iter().filter(|import| import.specifier == "react");
            of_react.flat_map(|import| &import.names).any(|name| is_stateful(name) || name == "createContext")
        };
        let is_live = |member: &Member| {
            imports_state(member)
                || member.file.path == path::STORE
                || member.file.path.ends_with(".tsx") && needs.of(&member.file.path, "*") > Need::Nothing
        };
        reached(path, self.bundle).into_iter().any(|path| is_live(&self.bundle.members[path]))
    }

    /// Next's routes, by their paths in `app/`. `folder` says how the one at a path imports this folder.
    pub fn routes(&self, with_home: bool, folder: &dyn Fn(&str) -> String) -> Read<Exported> {
        let needs = Needs::new(self.bundle)?;
        let mut files = Exported::new();
        for (index, screen) in self.sitemap.screens.iter().enumerate() {
            let page = path::page(&screen.id);
            let renders = match needs.of(&page, "default") {
                _ if !screen.params.is_empty() => Some("browser"),
                Need::Browser => Some("browser"),
                _ => reached(&page, self.bundle).contains(path::STORE).then_some("again"),
            };
            let paths = [
                Some(format!("{}/page.tsx", screen.id)),
                screen.record().map(|_| format!("{}/[id]/page.tsx", screen.id)),
                (with_home && index == 0).then(|| "page.tsx".to_owned()),
            ];
            for path in paths.into_iter().flatten() {
                let context =
                    json!({"id": screen.id, "name": screen.name, "renders": renders, "folder": folder(&path)});
                files.push((path, template::fill(include_str!("route.tsx.tpl"), &context).into()));
            }
        }
        Ok(files)
    }
}

/// The entry, and all that it imports.
pub fn reached<'a>(entry: &'a str, bundle: &'a Bundle) -> BTreeSet<&'a str> {
    let (mut found, mut pending) = (BTreeSet::new(), vec![entry]);
    while let Some(path) = pending.pop() {
        if found.insert(path) {
            pending.extend(bundle.members[path].resolved.values().map(|path| path.as_str()));
        }
    }
    found
}

/// Where a site serves a picture from, below `public`.
pub fn public_address(file: &Content) -> String {
    format!("/design/{}", plain(&file.path))
}

pub fn public_pictures(bundle: &Bundle) -> Exported {
    let pictures = bundle.members.iter().filter(|(path, _)| bundle::is_image(path) && !host::is_outside(path));
    pictures.map(|(_, member)| (format!("public{}", public_address(&member.file)), member.file.bytes.clone())).collect()
}

pub fn within(folder: &str, files: Exported) -> impl Iterator<Item = (String, Vec<u8>)> {
    files.into_iter().map(move |(path, bytes)| (format!("{folder}{path}"), bytes))
}
