//! The content-addressed store, and sealed entries beside it. Everything is verified on reading.
//! A damaged entry reads as absent and is written anew, so it never misses for ever.

use std::{
    collections::BTreeMap,
    marker::PhantomData,
    path::{Path, PathBuf},
};

use serde::{Serialize, de::DeserializeOwned};

use super::{
    content::{Content, FileSet},
    disk::{self, Staged},
    hash::Hash,
    node::NodeName,
    path::ProjectPath,
    store_paths::StorePaths,
};
use crate::{diagnostic::Result, json};

/// Exact hashes by path: how a set of files is named in the store.
pub type Manifest = BTreeMap<ProjectPath, Hash>;

#[derive(Clone)]
pub struct Store {
    pub paths: StorePaths,
}

impl Store {
    pub fn in_workspace(workspace: &Path) -> Self {
        Self { paths: StorePaths::in_workspace(workspace) }
    }

    /// Every project that has ever been built here, on whatever branch.
    pub fn project_names(&self) -> Vec<String> {
        let folders = disk::entries(&self.paths.projects());
        folders.iter().filter_map(|path| Some(path.file_name()?.to_string_lossy().into_owned())).collect()
    }

    pub fn get(&self, hash: Hash) -> Option<Vec<u8>> {
        std::fs::read(self.paths.blob(hash)).ok().filter(|bytes| Hash::of(bytes) == hash)
    }

    pub fn put(&self, bytes: &[u8]) -> Result<Hash> {
        let hash = Hash::of(bytes);
        let path = self.paths.blob(hash);
        if self.get(hash).is_none() {
            self.stage(&path, bytes)?.commit()?;
        } else {
            // `gc` goes by age, which is to count from the last use. A store that refuses this still works.
            let _ = std::fs::File::open(&path).and_then(|blob| blob.set_modified(std::time::SystemTime::now()));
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

    /// Keeps a text that is a formatter's version of one which the store lacks, under the hash of their normal form.
    pub fn put_formatted(&self, form: Hash, text: &str) -> Result<()> {
        self.memo(form, || Ok(text.to_owned())).map(drop)
    }

    pub fn formatted(&self, form: Hash) -> Option<Vec<u8>> {
        read_entry::<String>(&self.paths.memos().join(form.to_string())).map(String::into_bytes)
    }

    /// The remembered result of slow, deterministic `work`, and whether it had to be done now.
    pub fn memo<T: Serialize + DeserializeOwned>(
        &self,
        key: Hash,
        work: impl FnOnce() -> Result<T>,
    ) -> Result<(T, bool)> {
        self.memo_if(key, work, |_| true)
    }

    /// The same, for work of which only some results are `lasting`.
    pub fn memo_if<T: Serialize + DeserializeOwned>(
        &self,
        key: Hash,
        work: impl FnOnce() -> Result<T>,
        lasting: impl FnOnce(&T) -> bool,
    ) -> Result<(T, bool)> {
        let path = self.paths.memos().join(key.to_string());
        if let Some(known) = read_entry(&path) {
            return Ok((known, false));
        }
        let result = work()?;
        if lasting(&result) {
            self.stage_entry(&path, &result)?.commit()?;
        }
        Ok((result, true))
    }

    pub fn stage(&self, path: &Path, bytes: &[u8]) -> Result<Staged> {
        Staged::new(&self.paths.scratch(), path, bytes)
    }

    pub fn stage_entry(&self, path: &Path, entry: &impl Serialize) -> Result<Staged> {
        self.stage(path, &seal_entry(entry))
    }
}

/// A folder of the store with at most one entry for each node.
pub struct NodeEntries<T> {
    store: Store,
    folder: PathBuf,
    entry: PhantomData<fn() -> T>,
}

impl<T: Serialize + DeserializeOwned> NodeEntries<T> {
    pub fn new(store: &Store, folder: PathBuf) -> Self {
        Self { store: store.clone(), folder, entry: PhantomData }
    }

    pub fn get(&self, node: &NodeName) -> Option<T> {
        read_entry(&self.folder.join(node.flat()))
    }

    pub fn set(&self, node: &NodeName, entry: &T) -> Result<()> {
        self.store.stage_entry(&self.folder.join(node.flat()), entry)?.commit()
    }

    pub fn rename(&self, from: &NodeName, to: &NodeName) -> Result<()> {
        if let Some(entry) = self.get(from) {
            self.set(to, &entry)?;
        }
        self.clear(from)
    }

    pub fn clear(&self, node: &NodeName) -> Result<()> {
        disk::remove(&self.folder.join(node.flat()))
    }

    pub fn clear_all(&self) -> Result<()> {
        disk::entries(&self.folder).iter().try_for_each(|entry| disk::remove(entry))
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
