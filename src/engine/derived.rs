//! What local nodes last read and wrote, kept between builds. A result stands while all that it read is the same.
//! All of it can be made again, so a file that is damaged or from another version is simply dropped.

use std::{
    path::PathBuf,
    sync::{
        Arc, Mutex,
        atomic::{AtomicBool, Ordering},
    },
};

use foldhash::{HashMap, HashSet};
use serde::{Deserialize, Serialize};

use super::{
    disk,
    files::{Files, Stamps},
    hash::Hash,
    node::NodeName,
    path::ProjectPath,
    store::Store,
};
use crate::{
    diagnostic::{Diagnostic, Result},
    sync::locked,
};

/// Results kept per node, so that undoing an edit or switching back to a branch runs nothing.
const KEPT: usize = 3;
/// For a result that holds nothing but its declared inputs and its outputs, as a command's does, and so is small.
const KEPT_IF_SMALL: usize = 32;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Derivation {
    /// The rule's settings, and the version of the code or tool that ran it.
    /// `None` if an input changed while it ran, or if it ran out of time, so that it stands for no inputs.
    #[serde(with = "recipe")]
    pub recipe: Option<Hash>,
    /// Declared inputs.
    pub inputs: Vec<(String, Hash)>,
    /// What else it turned out to read, in order.
    pub seen: Vec<Seen>,
    pub outputs: Vec<(ProjectPath, Hash)>,
    pub findings: Vec<Diagnostic>,
}

/// One thing that a node looked at, and what was there.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(from = "(String, Option<Hash>)", into = "(String, Option<Hash>)")]
pub enum Seen {
    File {
        path: ProjectPath,
        hash: Option<Hash>,
    },
    /// With the hash of the paths that matched.
    Listing {
        glob: String,
        paths: Option<Hash>,
    },
}

/// Marks a stored listing. No path holds it.
const LISTING: char = '\n';

impl From<(String, Option<Hash>)> for Seen {
    fn from((what, hash): (String, Option<Hash>)) -> Self {
        match what.strip_prefix(LISTING) {
            Some(glob) => Self::Listing { glob: glob.to_owned(), paths: hash },
            None => Self::File { path: ProjectPath::new(what), hash },
        }
    }
}

impl From<Seen> for (String, Option<Hash>) {
    fn from(seen: Seen) -> Self {
        match seen {
            Seen::File { path, hash } => (path.to_string(), hash),
            Seen::Listing { glob, paths } => (format!("{LISTING}{glob}"), paths),
        }
    }
}

/// Released stores have the hash of nothing in place of a missing recipe.
mod recipe {
    use std::sync::LazyLock;

    use serde::{Deserialize, Deserializer, Serialize, Serializer};

    use crate::engine::hash::Hash;

    static NONE: LazyLock<Hash> = LazyLock::new(|| Hash::of(""));

    pub fn serialize<S: Serializer>(recipe: &Option<Hash>, serializer: S) -> Result<S::Ok, S::Error> {
        recipe.unwrap_or(*NONE).serialize(serializer)
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Option<Hash>, D::Error> {
        Ok(Some(Hash::deserialize(deserializer)?).filter(|recipe| *recipe != *NONE))
    }
}

type Results = HashMap<NodeName, Vec<Arc<Derivation>>>;

pub struct Derived {
    path: PathBuf,
    results: Mutex<Results>,
    changed: AtomicBool,
}

impl Derived {
    pub fn open(store: &Store, project: &str) -> (Self, Stamps) {
        let path = store.paths.project(project).derived();
        let bytes = std::fs::read(&path).unwrap_or_default();
        let (results, stamps) =
            disk::unseal(&bytes).and_then(|bytes| postcard::from_bytes(bytes).ok()).unwrap_or_default();
        (Self { path, results: Mutex::new(results), changed: AtomicBool::new(false) }, stamps)
    }

    /// The node's results, latest first.
    pub fn get(&self, node: &NodeName) -> Vec<Arc<Derivation>> {
        locked(&self.results).get(node).cloned().unwrap_or_default()
    }

    pub fn put(&self, node: &NodeName, result: Arc<Derivation>) {
        let mut results = locked(&self.results);
        let kept = results.entry(node.clone()).or_default();
        kept.retain(|old| (old.recipe, &old.inputs, &old.seen) != (result.recipe, &result.inputs, &result.seen));
        kept.truncate(if result.seen.is_empty() { KEPT_IF_SMALL } else { KEPT } - 1);
        kept.insert(0, result);
        self.changed.store(true, Ordering::Relaxed);
    }

    pub fn forget(&self, node: &NodeName) {
        locked(&self.results).remove(node);
        self.changed.store(true, Ordering::Relaxed);
    }

    pub fn nodes(&self, wanted: impl Fn(&NodeName) -> bool) -> Vec<NodeName> {
        locked(&self.results).keys().filter(|node| wanted(node)).cloned().collect()
    }

    /// Every file that some node's latest run looked at.
    pub fn files_read(&self) -> HashSet<String> {
        let mut paths = HashSet::default();
        for result in locked(&self.results).values().filter_map(|all| all.first()) {
            let seen = result.seen.iter().filter_map(|seen| match seen {
                Seen::File { path, .. } => Some(path.as_str()),
                Seen::Listing { .. } => None,
            });
            for path in result.inputs.iter().map(|(name, _)| name.as_str()).chain(seen) {
                if !paths.contains(path) {
                    paths.insert(path.to_owned());
                }
            }
        }
        paths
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
