//! Every version that a node's files have had, and the whole project as each build left it.
//! Both are append-only logs that point into the store.

use std::{
    collections::BTreeSet,
    time::{SystemTime, UNIX_EPOCH},
};

use serde::{Deserialize, Serialize};

use super::{
    branch,
    content::FileSet,
    disk,
    files::Files,
    hand::Hand,
    hash::Hash,
    node::NodeName,
    path::ProjectPath,
    record::{Maker, Record},
    size,
    store::{self, Manifest, Store},
    store_paths::ProjectPaths,
    work::Work,
};
use crate::{diagnostic::Result, json, text};

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Version {
    pub node: NodeName,
    /// Seconds since 1970.
    pub time: u64,
    pub by: Maker,
    pub why: String,
    pub branch: Option<String>,
    pub files: Manifest,
    /// The lock's record at the time, if these files are the ones that it names.
    pub record: Option<Record>,
    #[serde(flatten)]
    pub hand: Hand,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Snapshot {
    pub time: u64,
    pub why: String,
    pub branch: Option<String>,
    /// The blob that holds the project's manifest.
    pub manifest: Hash,
}

pub struct History {
    store: Store,
    paths: ProjectPaths,
}

pub fn now() -> u64 {
    SystemTime::now().duration_since(UNIX_EPOCH).map_or(0, |since| since.as_secs())
}

impl History {
    pub fn new(store: &Store, project: &str) -> Self {
        Self { store: store.clone(), paths: store.paths.project(project) }
    }

    pub fn branch(&self) -> Option<String> {
        branch::of(self.store.paths.root())
    }

    /// Oldest first; a version's number is its place in this list, from 1.
    pub fn versions(&self, node: &NodeName) -> Result<Vec<Version>> {
        disk::read_log(&self.paths.history(node), 0)
    }

    pub fn all_versions(&self) -> Result<Vec<Vec<Version>>> {
        disk::entries(&self.paths.histories()).iter().map(|log| disk::read_log(log, 0)).collect()
    }

    /// Stores the files as the node's newest version. Returns false if they already were.
    pub fn keep(&self, node: &NodeName, files: &FileSet, by: Maker, why: &str) -> Result<bool> {
        self.keep_work(node, &Work::unedited(by, files.clone()), why, None)
    }

    pub fn keep_work(&self, node: &NodeName, work: &Work, why: &str, record: Option<&Record>) -> Result<bool> {
        let files = self.store.put_files(&work.files)?;
        let (by, hand) = (work.by.clone(), work.hand.clone());
        if files.is_empty() || self.versions(node)?.last().is_some_and(|last| last.files == files) {
            return Ok(false);
        }
        let version = Version {
            node: node.clone(),
            time: now(),
            by,
            why: why.to_owned(),
            files,
            branch: self.branch(),
            record: record.cloned(),
            hand,
        };
        disk::append(&self.paths.history(node), &version).map(|()| true)
    }

    /// Puts one node's versions before another's, and leaves it none.
    pub fn rename(&self, from: &NodeName, to: &NodeName) -> Result<()> {
        let earlier = self.versions(from)?;
        if earlier.is_empty() {
            return Ok(());
        }
        let mut log = String::new();
        for version in earlier.into_iter().chain(self.versions(to)?) {
            log += &format!("\n{}", json::value(&Version { node: to.clone(), ..version }));
        }
        self.store.stage(&self.paths.history(to), log.as_bytes())?.commit()?;
        disk::remove(&self.paths.history(from))
    }

    /// A unified diff between two stored sets of files.
    pub fn diff(&self, before: &Manifest, after: &Manifest) -> String {
        let text =
            |hash: Option<&Hash>| hash.map_or(Some(String::new()), |hash| text::decode(&self.store.get(*hash)?).ok());
        let paths = before.keys().chain(after.keys()).collect::<BTreeSet<_>>();
        let diffs = paths.into_iter().filter(|path| before.get(*path) != after.get(*path)).map(|path| {
            let lines =
                text(before.get(path)).zip(text(after.get(path))).map(|(before, after)| text::diff(&before, &after));
            format!(
                "--- {path}\n+++ {path}\n{}",
                lines.unwrap_or_else(|| "(not text, or no longer in the cache)\n".to_owned())
            )
        });
        diffs.collect()
    }

    /// Oldest first; a build's number is its place in this list, from 1.
    pub fn snapshots(&self) -> Result<Vec<Snapshot>> {
        disk::read_log(&self.paths.builds(), 0)
    }

    pub fn manifest(&self, snapshot: &Snapshot) -> Option<Manifest> {
        store::unseal_entry(&self.store.get(snapshot.manifest)?)
    }

    /// Records these files, unless none has changed since the last snapshot. Returns those that there are.
    pub fn snapshot(&self, files: &Files, paths: BTreeSet<ProjectPath>, why: &str) -> Result<Manifest> {
        let last = self.snapshots()?.last().and_then(|last| self.manifest(last)).unwrap_or_default();
        let mut manifest = Manifest::new();
        for path in paths {
            if files.stamp(&path)?.is_none_or(|stamp| stamp.size > size::MAX_BYTES) {
                continue;
            }
            let hash = match files.hash(&path)? {
                Some(hash) if last.get(&path) == Some(&hash) && self.store.paths.blob(hash).exists() => Some(hash),
                _ => disk::read(&files.root().join(path.as_str()))?.map(|bytes| self.store.put(&bytes)).transpose()?,
            };
            manifest.extend(hash.map(|hash| (path, hash)));
        }
        if manifest != last {
            let blob = self.store.put(&store::seal_entry(&manifest))?;
            disk::append(
                &self.paths.builds(),
                &Snapshot { time: now(), why: why.to_owned(), branch: self.branch(), manifest: blob },
            )?;
        }
        Ok(manifest)
    }
}
