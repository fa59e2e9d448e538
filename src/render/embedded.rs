//! The npm packages and bundles that `build.rs` put into the binary.

use std::{collections::BTreeMap, sync::LazyLock};

use include_dir::{Dir, include_dir};
use serde::Deserialize;

static DIST: Dir = include_dir!("$OUT_DIR/web/dist");

pub static CONTENTS: LazyLock<Contents> = LazyLock::new(|| parsed("manifest.json"));
pub static ICONS: LazyLock<Icons> = LazyLock::new(|| parsed("icons.json"));

#[derive(Deserialize)]
pub struct Contents {
    /// What `react` exports.
    pub react: Vec<String>,
    /// The other packages that a project may import, each with what it exports.
    pub libraries: BTreeMap<String, Vec<String>>,
    pub fonts: Vec<Font>,
    /// Pinned versions by package.
    pub versions: BTreeMap<String, String>,
}

#[derive(Deserialize)]
pub struct Font {
    pub family: String,
    pub weight: String,
    pub license: String,
    pub faces: Vec<Face>,
}

#[derive(Deserialize)]
pub struct Face {
    pub file: String,
    pub style: String,
    pub range: String,
}

#[derive(Deserialize)]
#[serde(bound(deserialize = "'de: 'static"))]
pub struct Icons {
    /// Each exported name, with the drawing that it stands for.
    pub names: BTreeMap<&'static str, &'static str>,
    drawings: BTreeMap<&'static str, String>,
}

impl Icons {
    /// The icon's data, as JSON.
    pub fn drawing(&self, name: &str) -> Option<&str> {
        self.drawings.get(self.names.get(name)?).map(String::as_str)
    }

    /// Every icon is also exported as `XIcon` and `LucideX`; these are the plain names.
    pub fn plain_names(&self) -> impl Iterator<Item = &&'static str> {
        self.names.keys().filter(|name| !name.starts_with("Lucide") && !name.ends_with("Icon"))
    }
}

pub fn bytes(name: &str) -> &'static [u8] {
    DIST.get_file(name).unwrap_or_else(|| panic!("web/build.ts makes no {name}")).contents()
}

/// A script that makes one of `Contents::libraries` available to a bundle.
pub fn library(name: &str) -> &'static str {
    text(&format!("libraries/{name}.js"))
}

pub fn text(name: &str) -> &'static str {
    std::str::from_utf8(bytes(name)).expect("web/build.ts writes UTF-8")
}

fn parsed<T: Deserialize<'static>>(name: &str) -> T {
    serde_json::from_str(text(name)).expect("web/build.ts writes this shape")
}

/// Every file below an embedded folder, with its path.
pub fn files_in(folder: &'static Dir<'static>) -> Vec<(String, &'static [u8])> {
    let own = folder.files().map(|file| (file.path().to_string_lossy().replace('\\', "/"), file.contents()));
    own.chain(folder.dirs().flat_map(files_in)).collect()
}

/// Declarations of React, the icons and the libraries, by their path in `node_modules`.
pub fn type_declarations() -> Vec<(String, &'static [u8])> {
    let files = DIST.get_dir("types").map(files_in).unwrap_or_default();
    files.into_iter().map(|(path, bytes)| (path["types/".len()..].to_owned(), bytes)).collect()
}
