//! How views, checks and builtins read a project. A read may have to wait for the node that makes the file.
//! Readers stay plain functions: they stop with `Halt::Unfinished`, and are run again once that node has finished.

use std::{path::Path, sync::Arc};

use super::{
    content::{Content, FileSet},
    node::NodeId,
    path::ProjectPath,
    pattern::Pattern,
};
use crate::diagnostic::Diagnostic;

pub type Read<T> = Result<T, Halt>;

#[derive(Debug)]
pub enum Halt {
    /// A node that makes the file has not finished.
    Unfinished,
    /// The node named failed.
    Failed(NodeId),
    /// The file cannot exist until the node named has an answer.
    Awaits(NodeId),
    /// A file that is needed is not there, and no node makes it.
    Missing(String),
    /// The build is ending early.
    Stopped,
    Fault(Diagnostic),
}

impl From<Diagnostic> for Halt {
    fn from(fault: Diagnostic) -> Self {
        Self::Fault(fault)
    }
}

impl Halt {
    /// For a reader outside any build, where there is nothing to wait for.
    pub fn into_fault(self) -> Diagnostic {
        match self {
            Self::Fault(fault) => fault,
            Self::Missing(path) => {
                Diagnostic::usage("this file is not there yet").in_file(&path).hint("run `design build` first")
            }
            other => Diagnostic::usage(format!("the project is not built: {other:?}")).hint("run `design build` first"),
        }
    }
}

pub trait Source {
    fn read(&self, path: &str) -> Read<Option<Arc<Content>>>;

    fn list(&self, glob: &Pattern) -> Read<Vec<ProjectPath>>;

    /// The folder that its paths start from, where it is on a disk.
    fn root(&self) -> Option<&Path> {
        None
    }

    /// The hash of a file whose bytes are not needed.
    fn version(&self, path: &str) -> Read<Option<super::hash::Hash>> {
        Ok(self.read(path)?.map(|file| file.hash))
    }

    /// The paths that `glob` will match, without waiting for a node whose outputs are known by name.
    fn foresee(&self, glob: &Pattern) -> Read<Vec<ProjectPath>> {
        self.list(glob)
    }

    /// Calls `read`, whose files the caller can do without: it does not wait for a node that nobody can answer.
    fn optionally(&self, read: &mut dyn FnMut()) {
        read();
    }

    fn require(&self, path: &str) -> Read<Arc<Content>> {
        self.read(path)?.ok_or_else(|| Halt::Missing(path.to_owned()))
    }

    fn read_glob(&self, glob: &str) -> Read<Vec<Arc<Content>>> {
        all(self.list(&Pattern::new(glob))?.iter().map(|path| self.require(path)))
    }
}

/// Tries every read before stopping at the first that halts, so that all the nodes they wait for start together.
pub fn all<T>(reads: impl IntoIterator<Item = Read<T>>) -> Read<Vec<T>> {
    let mut reads: Vec<_> = reads.into_iter().collect();
    // A verdict waits until nothing is pending, so that it does not depend on which node finished first.
    if let Some(pending) = reads.iter().position(|read| matches!(read, Err(Halt::Unfinished))) {
        reads.swap(0, pending);
    }
    reads.into_iter().collect()
}

impl Source for FileSet {
    fn read(&self, path: &str) -> Read<Option<Arc<Content>>> {
        Ok(self.get(path).cloned())
    }

    fn list(&self, glob: &Pattern) -> Read<Vec<ProjectPath>> {
        Ok(self.keys().filter(|path| glob.matches(path)).cloned().collect())
    }
}

/// A project as it would be with `files` in place of whatever `replaces` names.
pub struct Overlay<'a> {
    pub files: &'a FileSet,
    pub replaces: &'a [Pattern],
    pub below: &'a dyn Source,
}

impl Overlay<'_> {
    fn covers(&self, path: &str) -> bool {
        self.replaces.iter().any(|pattern| pattern.matches(path))
    }
}

impl Source for Overlay<'_> {
    fn root(&self) -> Option<&Path> {
        self.below.root()
    }

    fn read(&self, path: &str) -> Read<Option<Arc<Content>>> {
        if self.covers(path) { self.files.read(path) } else { self.below.read(path) }
    }

    fn version(&self, path: &str) -> Read<Option<super::hash::Hash>> {
        if self.covers(path) { self.files.version(path) } else { self.below.version(path) }
    }

    fn list(&self, glob: &Pattern) -> Read<Vec<ProjectPath>> {
        let mut paths = self.below.list(glob)?;
        paths.retain(|path| !self.covers(path));
        paths.extend(self.files.list(glob)?);
        paths.sort();
        Ok(paths)
    }
}
