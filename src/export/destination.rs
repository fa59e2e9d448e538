//! An app that is already in the folder that an export goes to.

use std::{collections::BTreeMap, path::Path, sync::Arc};

use serde::Serialize;
use serde_json::{Serializer, Value, ser::PrettyFormatter};

use crate::{
    designfile,
    diagnostic::{Diagnostic, Result},
    engine::{content::Content, files::Files, path::slashed, pattern::Pattern},
};

const MANIFEST: &str = "package.json";
const LISTS: [&str; 3] = ["dependencies", "devDependencies", "peerDependencies"];

pub struct Destination {
    manifest: Arc<Content>,
    listed: Value,
    /// The way to it from the project's folder, with a slash at its end.
    pub way: String,
    /// `src/`, or nothing where the app has its code at its top.
    pub code: &'static str,
    /// The name of the folder there that takes the product.
    pub name: &'static str,
    /// Whether a class or an attribute chooses its dark mode, and not the visitor's system.
    pub has_mode_switch: bool,
}

impl Destination {
    pub fn find(folder: &Path, project: &Path) -> Result<Option<Self>> {
        let files = Files::new(folder.to_owned(), folder.to_owned(), Default::default());
        let Some(manifest) = files.read(MANIFEST)? else { return Ok(None) };
        let listed = manifest.json().map_err(|fault| {
            Diagnostic::usage(format!("{} cannot be read: {}", folder.join(MANIFEST).display(), fault.message))
                .hint("correct it, or export to another folder")
        })?;
        let sheets =
            ["src", "app", "styles"].iter().flat_map(|within| files.list(&Pattern::new(&format!("{within}/**/*.css"))));
        let mut has_mode_switch = false;
        for path in sheets.filter(|path| !path.starts_with("src/design/") && !path.starts_with("src/designed/")) {
            let says = |file: Arc<Content>| {
                file.text().is_ok_and(|css| [".dark", "data-theme", "data-mode"].iter().any(|sign| css.contains(sign)))
            };
            has_mode_switch |= files.read(&path)?.is_some_and(says);
        }
        // Next takes `app/` before `src/app/`.
        let code = if folder.join("src").is_dir() && !folder.join("app").is_dir() { "src/" } else { "" };
        // The workspace itself is often called `design`.
        let name = if folder.join(code).join("design").join(designfile::FILE).exists() { "designed" } else { "design" };
        Ok(Some(Self { listed: listed.clone(), manifest, way: way(project, folder), code, name, has_mode_switch }))
    }

    pub fn range_of(&self, package: &str) -> Option<&str> {
        LISTS.iter().find_map(|list| self.listed[list][package].as_str())
    }

    /// Its `package.json` with those of these packages that it lacks, by list; `None` if it lacks none.
    pub fn manifest_with(&self, wanted: [(&str, BTreeMap<String, String>); 2]) -> Option<Arc<Content>> {
        let mut manifest = self.listed.clone();
        for (list, mut packages) in wanted {
            packages.retain(|name, _| self.range_of(name).is_none());
            if !packages.is_empty() {
                let own = manifest
                    .as_object_mut()?
                    .entry(list)
                    .or_insert_with(|| Value::Object(Default::default()))
                    .as_object_mut()?;
                own.extend(packages.into_iter().map(|(name, range)| (name, range.into())));
                own.sort_keys();
            }
        }
        let second = self.manifest.text().ok()?.lines().nth(1).unwrap_or("  \"");
        let indent = &second[..second.len() - second.trim_start().len()];
        let mut bytes = Vec::new();
        manifest
            .serialize(&mut Serializer::with_formatter(&mut bytes, PrettyFormatter::with_indent(indent.as_bytes())))
            .ok()?;
        bytes.push(b'\n');
        (manifest != self.listed).then(|| Content::new(MANIFEST, bytes))
    }
}

fn way(from: &Path, to: &Path) -> String {
    let [from, to] = [from, to].map(|path| slashed(&path.canonicalize().unwrap_or_else(|_| path.to_owned())));
    format!("{}/", super::moving::way_between(&format!("{from}/"), &to).trim_start_matches("./"))
}
