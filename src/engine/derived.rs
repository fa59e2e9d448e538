//! What local nodes last read and wrote, kept between builds. A result stands while all that it read is the same.
//! All of it can be made again, so a file that is damaged or from another version is simply dropped.

use std::{
    path::PathBuf,
    sync::{
        Arc, Mutex,
        atomic::{AtomicBool, Ordering},
    },
};

use foldhash::HashMap;
use serde::{Deserialize, Serialize};

use super::{
    disk,
    files::{Files, Stamps},
    hash::Hash,
    store::Store,
};
use crate::{
    diagnostic::{Diagnostic, Result},
    sync::locked,
};

/// Changes with the layout of the types below.
const FILE: &str = "local-1";
/// Results kept per node, so that undoing an edit or switching back to a branch runs nothing.
const KEPT: usize = 3;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Derivation {
    /// The rule's settings, and the version of the code or tool that ran it.
    pub recipe: Hash,
    /// Declared inputs.
    pub inputs: Vec<(String, Hash)>,
    /// What else it turned out to read, in order: a path or a glob, and what was there.
    pub seen: Vec<(String, Option<Hash>)>,
    pub outputs: Vec<(String, Hash)>,
    pub findings: Vec<Diagnostic>,
}

type Results = HashMap<String, Vec<Arc<Derivation>>>;

pub struct Derived {
    path: PathBuf,
    results: Mutex<Results>,
    changed: AtomicBool,
}

impl Derived {
    pub fn open(store: &Store, project: &str) -> (Self, Stamps) {
        let path = store.project(project).join(FILE);
        let bytes = std::fs::read(&path).unwrap_or_default();
        let (results, stamps) =
            disk::unseal(&bytes).and_then(|bytes| postcard::from_bytes(bytes).ok()).unwrap_or_default();
        (Self { path, results: Mutex::new(results), changed: AtomicBool::new(false) }, stamps)
    }

    /// The node's results, latest first.
    pub fn get(&self, node: &str) -> Vec<Arc<Derivation>> {
        locked(&self.results).get(node).cloned().unwrap_or_default()
    }

    pub fn put(&self, node: &str, result: Arc<Derivation>) {
        let mut results = locked(&self.results);
        let kept = results.entry(node.to_owned()).or_default();
        kept.retain(|old| (old.recipe, &old.inputs, &old.seen) != (result.recipe, &result.inputs, &result.seen));
        kept.insert(0, result);
        kept.truncate(KEPT);
        self.changed.store(true, Ordering::Relaxed);
    }

    pub fn forget(&self, node: &str) {
        locked(&self.results).remove(node);
        self.changed.store(true, Ordering::Relaxed);
    }

    pub fn nodes(&self, wanted: impl Fn(&str) -> bool) -> Vec<String> {
        locked(&self.results).keys().filter(|node| wanted(node)).cloned().collect()
    }

    pub fn flush(&self, store: &Store, files: &Files) -> Result<()> {
        let (stamps, stamps_changed) = files.stamps();
        if !stamps_changed && !self.changed.load(Ordering::Relaxed) {
            return Ok(());
        }
        let bytes = postcard::to_stdvec(&(&*locked(&self.results), &*stamps)).expect("every length is known");
        store.stage(&self.path, &disk::seal(&bytes))?.commit()
    }
}
