//! The content-addressed store, and sealed entries beside it. Everything is verified on reading.
//! A damaged entry reads as absent and is written anew, so it never misses for ever.

use std::{
    collections::BTreeMap,
    path::{Path, PathBuf},
};

use serde::{Serialize, de::DeserializeOwned};

use super::{
    content::{Content, FileSet},
    disk::{self, Staged},
    hash::Hash,
};
use crate::{diagnostic::Result, json};

/// Exact hashes by path: how a set of files is named in the store.
pub type Manifest = BTreeMap<String, Hash>;

#[derive(Clone)]
pub struct Store {
    root: PathBuf,
}

impl Store {
    pub fn new(root: PathBuf) -> Self {
        Self { root }
    }

    pub fn root(&self) -> &Path {
        &self.root
    }

    pub fn scratch(&self) -> PathBuf {
        self.root.join("tmp")
    }

    /// Where one project's results, journal and history lie.
    pub fn project(&self, name: &str) -> PathBuf {
        self.root.join("projects").join(name)
    }

    pub fn blob_path(&self, hash: Hash) -> PathBuf {
        let hex = hash.to_string();
        self.root.join("blobs").join(&hex[..1]).join(hex)
    }

    pub fn get(&self, hash: Hash) -> Option<Vec<u8>> {
        std::fs::read(self.blob_path(hash)).ok().filter(|bytes| Hash::of(bytes) == hash)
    }

    pub fn put(&self, bytes: &[u8]) -> Result<Hash> {
        let hash = Hash::of(bytes);
        if self.get(hash).is_none() {
            self.stage(&self.blob_path(hash), bytes)?.commit()?;
        }
        Ok(hash)
    }

    pub fn put_files(&self, files: &FileSet) -> Result<Manifest> {
        files.iter().map(|(path, file)| Ok((path.clone(), self.put(&file.bytes)?))).collect()
    }

    /// All of the files, or nothing if one is gone or damaged.
    pub fn get_files(&self, manifest: &Manifest) -> Option<FileSet> {
        manifest.iter().map(|(path, hash)| Some((path.clone(), Content::new(path, self.get(*hash)?)))).collect()
    }

    /// The remembered result of slow, deterministic `work`, and whether it had to be done now.
    pub fn memo<T: Serialize + DeserializeOwned>(
        &self,
        key: Hash,
        work: impl FnOnce() -> Result<T>,
    ) -> Result<(T, bool)> {
        let path = self.root.join("memos").join(key.to_string());
        if let Some(known) = read_entry(&path) {
            return Ok((known, false));
        }
        let result = work()?;
        self.stage_entry(&path, &result)?.commit().map(|()| (result, true))
    }

    pub fn stage(&self, path: &Path, bytes: &[u8]) -> Result<Staged> {
        Staged::new(&self.scratch(), path, bytes)
    }

    pub fn stage_entry(&self, path: &Path, entry: &impl Serialize) -> Result<Staged> {
        self.stage(path, &seal_entry(entry))
    }
}

pub fn seal_entry(entry: &impl Serialize) -> Vec<u8> {
    disk::seal(json::value(entry).to_string().as_bytes())
}

pub fn unseal_entry<T: DeserializeOwned>(sealed: &[u8]) -> Option<T> {
    serde_json::from_slice(disk::unseal(sealed)?).ok()
}

pub fn read_entry<T: DeserializeOwned>(path: &Path) -> Option<T> {
    unseal_entry(&std::fs::read(path).ok()?)
}
