//! Where everything lies in the store. Released stores have these names, so none of them changes.
//! It never looks at the disk.

use std::path::{Path, PathBuf};

use super::{hash::Hash, node::NodeName};

/// The paths that all projects share.
#[derive(Clone)]
pub struct StorePaths {
    root: PathBuf,
}

impl StorePaths {
    pub fn in_workspace(workspace: &Path) -> Self {
        Self { root: workspace.join(".design") }
    }

    pub fn root(&self) -> &Path {
        &self.root
    }

    pub fn gitignore(&self) -> PathBuf {
        self.root.join(".gitignore")
    }

    /// Admits one build or clean-up at a time.
    pub fn build_lock(&self) -> PathBuf {
        self.root.join("build.lock")
    }

    /// A file that `watch` watches, for changes that show nowhere in a project.
    pub fn wake(&self) -> PathBuf {
        self.root.join("poke")
    }

    pub fn scratch(&self) -> PathBuf {
        self.root.join("tmp")
    }

    pub fn blobs(&self) -> PathBuf {
        self.root.join("blobs")
    }

    pub fn blob(&self, hash: Hash) -> PathBuf {
        let hex = hash.to_string();
        self.blobs().join(&hex[..1]).join(hex)
    }

    pub fn memos(&self) -> PathBuf {
        self.root.join("memos")
    }

    /// What Figma has answered, in a folder for each file.
    pub fn figma(&self) -> PathBuf {
        self.root.join("figma")
    }

    /// A file for each schema that a model has refused to be constrained by.
    pub fn refused_schemas(&self) -> PathBuf {
        self.root.join("refused-schemas")
    }

    /// The type declarations that the compiler is given.
    pub fn types(&self) -> PathBuf {
        self.root.join("types")
    }

    /// The files that an upgrade replaced, in a folder named by its time.
    pub fn upgrade(&self, time: u64) -> PathBuf {
        self.root.join("upgrades").join(time.to_string())
    }

    pub fn projects(&self) -> PathBuf {
        self.root.join("projects")
    }

    pub fn project(&self, name: &str) -> ProjectPaths {
        ProjectPaths { folder: self.projects().join(name), outbox: self.root.join("requests").join(name) }
    }
}

/// The paths that belong to one project.
#[derive(Clone)]
pub struct ProjectPaths {
    folder: PathBuf,
    outbox: PathBuf,
}

impl ProjectPaths {
    pub fn results(&self) -> PathBuf {
        self.folder.join("results")
    }

    pub fn result(&self, key: Hash, is_draft: bool) -> PathBuf {
        self.results().join(format!("{key}{}", if is_draft { ".draft" } else { "" }))
    }

    pub fn histories(&self) -> PathBuf {
        self.folder.join("history")
    }

    pub fn history(&self, node: &NodeName) -> PathBuf {
        self.histories().join(format!("{}.jsonl", node.flat()))
    }

    pub fn builds(&self) -> PathBuf {
        self.folder.join("builds.jsonl")
    }

    pub fn journal(&self) -> PathBuf {
        self.folder.join("journal")
    }

    /// Admits one save at a time.
    pub fn save_lock(&self) -> PathBuf {
        self.folder.join("save.lock")
    }

    /// What local nodes last read and wrote. The number changes with the layout of that file.
    pub fn derived(&self) -> PathBuf {
        self.folder.join("local-1")
    }

    /// Redos and reviews that are owed, one file for each node.
    pub fn pending(&self) -> PathBuf {
        self.folder.join("errands")
    }

    /// What the reviewer last said, one file for each node.
    pub fn remarks(&self) -> PathBuf {
        self.folder.join("reviews")
    }

    /// The repairs that are left to each newly written node.
    pub fn repairs(&self) -> PathBuf {
        self.folder.join("repairs")
    }

    pub fn answers(&self) -> PathBuf {
        self.folder.join("answers")
    }

    pub fn answer(&self, request: Hash) -> PathBuf {
        self.answers().join(request.to_string())
    }

    pub fn request_log(&self) -> PathBuf {
        self.folder.join("log.jsonl")
    }

    /// The requests that wait for an answer from outside.
    pub fn outbox(&self) -> &Path {
        &self.outbox
    }

    /// What the gallery was last told of builds.
    pub fn summary(&self) -> PathBuf {
        self.folder.join("board")
    }

    /// The report of the last build, if it did nothing.
    pub fn noop(&self) -> PathBuf {
        self.folder.join("rest")
    }

    /// Marks a result as having been sent to a shared cache.
    pub fn shared(&self, cache: &str, key: Hash) -> PathBuf {
        self.folder.join("shared").join(format!("{cache}-{key}"))
    }
}
