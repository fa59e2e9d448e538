//! A workspace's files: as they are, or as they would be with some replaced.

use std::{
    collections::{BTreeMap, BTreeSet},
    path::{Path, PathBuf},
};

use crate::{diagnostic::Result, engine::disk};

/// New bytes by path in the workspace; `None` for a file that goes.
pub type Replacements = BTreeMap<String, Option<Vec<u8>>>;

pub struct Definitions {
    pub root: PathBuf,
    pub replaced: Replacements,
}

impl Definitions {
    pub fn on_disk(root: &Path) -> Self {
        Self { root: root.to_owned(), replaced: Replacements::new() }
    }

    pub fn read(&self, path: &str) -> Result<Option<Vec<u8>>> {
        match self.replaced.get(path) {
            Some(bytes) => Ok(bytes.clone()),
            None => disk::read(&self.root.join(path)),
        }
    }

    pub fn is_file(&self, path: &str) -> bool {
        self.replaced.get(path).map_or_else(|| self.root.join(path).is_file(), Option::is_some)
    }

    /// The names of the files directly in a folder.
    pub fn names_in(&self, folder: &str) -> BTreeSet<String> {
        let entries = disk::entries(&self.root.join(folder));
        let on_disk = entries.iter().filter_map(|path| path.file_name()?.to_str());
        let added = self.replaced.keys().filter_map(|path| path.strip_prefix(folder)?.strip_prefix('/'));
        let is_file = |name: &&str| !name.contains('/') && self.is_file(&format!("{folder}/{name}"));
        on_disk.chain(added).filter(is_file).map(str::to_owned).collect()
    }
}
