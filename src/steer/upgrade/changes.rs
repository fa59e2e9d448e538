//! The files that an upgrade will change, each with what it was and what it will be.

use std::path::{Path, PathBuf};

use crate::{
    designfile::{self, Definitions},
    diagnostic::{Diagnostic, Result},
    engine::{content::Content, disk, lockfile},
    text,
};

/// What the markers of a conflict call the two sides that are not the user's.
pub const SIDES: [&str; 2] = ["as it was released", "the new edition"];

pub struct FileChange {
    /// In the workspace.
    pub path: String,
    pub effect: Effect,
    before: Option<Vec<u8>>,
    after: Option<Vec<u8>>,
}

pub enum Effect {
    Added,
    /// It was as the earlier edition wrote it.
    Replaced,
    Removed,
    /// It has both the user's changes and the new edition's.
    Merged,
    /// Where the two meet it keeps the user's side. These are the places, and the path of the marked-up merge.
    Conflict {
        places: Vec<String>,
        marked: String,
    },
    /// A lock says the same in the new edition's terms.
    Rekeyed,
    /// It goes with another change, which speaks for it.
    Incidental,
}

pub struct FileChanges {
    root: PathBuf,
    all: Vec<FileChange>,
}

impl FileChanges {
    pub fn new(root: &Path) -> Self {
        Self { root: root.to_owned(), all: Vec::new() }
    }

    pub fn all(&self) -> &[FileChange] {
        &self.all
    }

    /// The file as it is on disk.
    pub fn text(&self, path: &str) -> Result<Option<String>> {
        let Some(bytes) = disk::read(&self.root.join(path))? else { return Ok(None) };
        Ok(Some(Content::new(path, bytes).text()?.to_owned()))
    }

    /// Gives the file this text, with the encoding and the line ends that it has.
    pub fn set_text(&mut self, path: &str, text: &str, effect: Effect) -> Result<()> {
        let before = disk::read(&self.root.join(path))?.unwrap_or_default();
        self.set(path, Some(text::encode_like(text, &before)), effect)
    }

    pub fn set(&mut self, path: &str, after: Option<Vec<u8>>, effect: Effect) -> Result<()> {
        let before = disk::read(&self.root.join(path))?;
        self.all.push(FileChange { path: path.to_owned(), effect, before, after });
        Ok(())
    }

    pub fn applied(&self) -> Definitions {
        let replaced = self.all.iter().map(|change| (change.path.clone(), change.after.clone())).collect();
        Definitions { root: self.root.clone(), replaced }
    }

    /// Also makes sure that no file has changed since it was read.
    pub fn back_up(&self, folder: &Path) -> Result<()> {
        for FileChange { path, before, .. } in &self.all {
            if disk::read(&self.root.join(path))? != *before {
                return Err(Diagnostic::usage("this file changed while the upgrade was being worked out")
                    .in_file(path)
                    .hint("nothing was changed; run `design upgrade` again"));
            }
            if let Some(bytes) = before {
                disk::replace(&folder.join(path), bytes)?;
            }
        }
        Ok(())
    }

    /// The Designfile names the edition, so it goes last, and an upgrade that is killed can simply be run again.
    /// The locks go first: they were worked out from the agents as they are now.
    pub fn write(&self) -> Result<()> {
        let mut ordered: Vec<_> = self.all.iter().filter(|change| change.before != change.after).collect();
        ordered.sort_by_key(|change| match change.effect {
            Effect::Incidental => 0,
            _ if change.path.ends_with(lockfile::FILE) => 1,
            _ if change.path == designfile::FILE => 3,
            _ => 2,
        });
        for FileChange { path, after, .. } in ordered {
            let path = self.root.join(path);
            match after {
                // A file that is a link stays one.
                Some(bytes) => disk::replace(&path.canonicalize().unwrap_or(path), bytes)?,
                None => disk::remove(&path)?,
            }
        }
        Ok(())
    }
}
