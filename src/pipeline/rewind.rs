//! Brings back an earlier version of one node, or the whole project as an earlier build left it.
//! What is replaced goes into history first, so a restore can itself be undone.

use super::{gather, reader::Reader, run::Run, task::Task};
use crate::{
    diagnostic::{Diagnostic, Result},
    engine::{
        asset::Saved,
        content::canonical_hashes,
        history::Version,
        lockfile::{self, Maker},
        pattern::Pattern,
    },
    stages::sources,
};

fn gone() -> Diagnostic {
    Diagnostic::usage("the files of that version are no longer in the cache")
        .hint("`design gc` removed them; choose a later one")
}

fn numbered<'a, T>(all: &'a [T], number: usize, what: &str) -> Result<&'a T> {
    let unknown = || {
        Diagnostic::usage(format!("there is no {what} {number}"))
            .hint(format!("there are {}; `design history` lists them", all.len()))
    };
    number.checked_sub(1).and_then(|index| all.get(index)).ok_or_else(unknown)
}

impl Run {
    /// Makes sure that history has the node's files as they are now, edited or not.
    pub fn keep_present(&self, node: &str) -> Result<()> {
        self.seed()?;
        if let Some(task) = Task::parse(node, self.rules()).filter(|task| self.rules()[task.rule].is_agent()) {
            let standing =
                self.assets.standing(node, &self.rules()[task.rule].outputs_of(&task.item), Default::default())?;
            self.assets.keep_present(&standing)?;
        }
        Ok(())
    }

    /// With no number, goes back to the latest version that differs from the disk. Returns the number.
    pub fn restore_node(&self, node: &str, number: Option<usize>) -> Result<usize> {
        let (assets, task) = (&self.assets, Task::parse(node, self.rules()));
        let versions = assets.history.versions(node)?;
        let paths: Vec<_> =
            versions.iter().flat_map(|version| version.files.keys()).map(|path| Pattern::new(path)).collect();
        let present = self.files.read_all(&paths)?;
        let differs = |version: &Version| {
            assets
                .store
                .get_files(&version.files)
                .is_some_and(|files| canonical_hashes(&files) != canonical_hashes(&present))
        };
        let none = || {
            Diagnostic::usage(format!("{}/{node} has no other version", self.name))
                .hint("`design history` lists what there is")
        };
        let number = number.or_else(|| versions.iter().rposition(differs).map(|index| index + 1)).ok_or_else(none)?;
        let version = numbered(&versions, number, "version")?;
        let (files, why) =
            (assets.store.get_files(&version.files).ok_or_else(gone)?, format!("restored version {number}"));
        let task = task.filter(|task| self.rules()[task.rule].is_agent());
        match task.and_then(|task| Some((gather::for_agent(&Reader::as_is(self, &task)).ok()?, task))) {
            // Whoever restores a version declares it right for the present inputs; else the next build would undo it.
            Some((gathered, task)) => {
                let standing = self.standing(&task, &gathered)?;
                let by = if version.by == Maker::Draft && standing.is_beyond_draft() {
                    Maker::Person
                } else {
                    version.by.clone()
                };
                self.set_errand(node, None)?;
                if !matches!(assets.save(&standing, by, &files, true, &why)?, Saved::Done) {
                    return Err(Diagnostic::usage("the node changed while it was being restored").hint("try again"));
                }
                assets.ledger.flush()?;
            }
            None => {
                let _guard = assets.ledger.guard()?;
                assets.history.keep(node, &present, Maker::Person, "before a restore", None)?;
                assets.history.keep(node, &files, version.by.clone(), &why, None)?;
                files.values().try_for_each(|file| self.files.write(&sources::as_restored(file)))?;
            }
        }
        Ok(number)
    }

    /// With no number, goes back to the latest build that differs from the disk. Returns its number, and how many
    /// files changed. The caller holds the build lock.
    pub fn restore_build(&self, number: Option<usize>) -> Result<(usize, usize)> {
        let history = &self.assets.history;
        self.assets.ledger.flush()?;
        let builds = history.snapshots()?;
        number.map(|number| numbered(&builds, number, "build")).transpose()?;
        let present = history.snapshot(&self.files, "before a restore")?;
        let none = || {
            Diagnostic::usage(format!("{} has no earlier build", self.name))
                .hint("`design history` lists what there is")
        };
        let number = number
            .or_else(|| {
                builds
                    .iter()
                    .rposition(|build| history.manifest(build).is_some_and(|files| files != present))
                    .map(|index| index + 1)
            })
            .ok_or_else(none)?;
        let manifest = history.manifest(numbered(&builds, number, "build")?).ok_or_else(gone)?;
        let wanted = manifest
            .iter()
            .filter(|(path, hash)| present.get(*path) != Some(hash))
            .map(|(path, hash)| (path.clone(), *hash))
            .collect();
        let files = self.assets.store.get_files(&wanted).ok_or_else(gone)?;
        let _guard = self.assets.ledger.guard()?;
        // Every byte is written out before the first file moves, and the lock moves last.
        let mut ordered: Vec<_> = files.values().collect();
        ordered.sort_by_key(|file| file.path == lockfile::FILE);
        let staged: Vec<_> = ordered.iter().map(|file| self.files.stage(file)).collect::<Result<_>>()?;
        let extra: Vec<_> = present.keys().filter(|path| !manifest.contains_key(*path)).collect();
        extra.iter().try_for_each(|path| self.files.remove(path))?;
        staged.into_iter().try_for_each(|file| file.commit())?;
        history.snapshot(&self.files, &format!("restored build {number}"))?;
        Ok((number, files.len() + extra.len()))
    }
}
