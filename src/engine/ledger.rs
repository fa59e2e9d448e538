//! The lock as it stands now, and the one way to change it together with a node's files.
//! A save is journalled before any file moves, so a killed one is finished by whoever comes next.

use std::{
    collections::BTreeMap,
    sync::{Arc, Mutex},
};

use serde::{Deserialize, Serialize};

use super::{
    content::Content,
    disk::{self, Guard},
    files::Files,
    hash::Hash,
    lockfile::{self, Records},
    node::NodeName,
    path::ProjectPath,
    record::{Maker, Record},
    stamp::Stamp,
    store::Store,
    store_paths::ProjectPaths,
};
use crate::{diagnostic::Result, sync::locked};

pub struct Ledger {
    files: Arc<Files>,
    store: Store,
    paths: ProjectPaths,
    state: Mutex<Known>,
}

/// `design.lock` with the journal applied, and how much of each has been read.
#[derive(Default)]
struct Known {
    records: Records,
    lock: Option<Stamp>,
    journal: u64,
}

/// One change to a node: its new record, or none to forget it, and its files.
pub struct Save<'a> {
    pub node: &'a NodeName,
    /// The records that the caller decided by.
    pub expected: &'a [Record],
    pub record: Option<Record>,
    pub moves: Vec<Move>,
}

pub struct Move {
    pub path: ProjectPath,
    /// The exact hash of the file that the caller saw there.
    pub from: Option<Hash>,
    pub to: Option<Arc<Content>>,
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
enum JournalLine {
    Begin { node: NodeName, record: Option<Box<Record>>, moves: BTreeMap<ProjectPath, (Option<Hash>, Option<Hash>)> },
    Done,
}

impl Ledger {
    /// Reads the lock. Only a `writable` ledger finishes an interrupted save.
    pub fn open(files: Arc<Files>, store: Store, project: &str, writable: bool) -> Result<Self> {
        let ledger = Self { files, paths: store.paths.project(project), store, state: Mutex::default() };
        let _guard = ledger.paths.journal().exists().then(|| ledger.guard()).transpose()?;
        ledger.refresh(&mut locked(&ledger.state), writable)?;
        Ok(ledger)
    }

    /// The short lock that admits one save at a time, from any process.
    pub fn guard(&self) -> Result<Guard> {
        Guard::acquire(&self.paths.save_lock(), || {})
    }

    pub fn has_work_of_a_model(&self) -> bool {
        locked(&self.state).records.values().flatten().any(|record| matches!(record.by, Maker::Model(_)))
    }

    pub fn get(&self, node: &NodeName) -> Vec<Record> {
        locked(&self.state).records.get(node).cloned().unwrap_or_default()
    }

    /// The recorded nodes whose names start with `prefix`.
    pub fn nodes(&self, prefix: &str) -> Vec<NodeName> {
        let state = locked(&self.state);
        let from = state.records.range(NodeName::new(prefix)..).map(|(node, _)| node);
        from.take_while(|node| node.as_str().starts_with(prefix)).cloned().collect()
    }

    /// Catches up with what other processes have saved.
    fn refresh(&self, state: &mut Known, writable: bool) -> Result<()> {
        let lock = self.files.stamp(lockfile::FILE)?;
        let length = Stamp::at(&self.paths.journal())?.map_or(0, |stamp| stamp.size);
        if lock != state.lock || length < state.journal {
            let records = match self.files.read(lockfile::FILE)? {
                Some(file) => lockfile::parse(file.text()?)?,
                None => Records::new(),
            };
            *state = Known { records, lock, journal: 0 };
        }
        if length == state.journal {
            return Ok(());
        }
        let entries: Vec<JournalLine> = disk::read_log(&self.paths.journal(), state.journal)?;
        state.journal = length;
        if let Some(JournalLine::Begin { moves, .. }) = entries.last() {
            self.finish(moves, writable)?;
        }
        for entry in entries {
            let JournalLine::Begin { node, record, .. } = entry else { continue };
            // The journal outlives a killed build, and the branch may have been switched since.
            let stands = state.records.get(&node).is_some_and(|known| known.iter().all(|r| self.is_on_disk(r)));
            if !stands || record.as_ref().is_some_and(|record| self.is_on_disk(record)) {
                set(&mut state.records, node, record.map(|record| *record));
            }
        }
        Ok(())
    }

    /// Moves the files of an interrupted save that still are as it found them.
    fn finish(&self, moves: &BTreeMap<ProjectPath, (Option<Hash>, Option<Hash>)>, writable: bool) -> Result<()> {
        for (path, (from, to)) in moves {
            let file = to.and_then(|hash| self.store.get(hash)).map(|bytes| Content::new(path, bytes));
            if self.files.hash(path)? != *from || to.is_some() != file.is_some() {
                continue;
            }
            match file {
                file if !writable => self.files.pretend(path, file),
                Some(file) => self.files.write(&file)?,
                None => self.files.remove(path)?,
            }
        }
        if writable { disk::append(&self.paths.journal(), &JournalLine::Done) } else { Ok(()) }
    }

    fn is_on_disk(&self, record: &Record) -> bool {
        record.outputs.keys().all(|path| matches!(self.files.read(path), Ok(Some(file)) if record.names(&file)))
    }

    /// Carries out the save, or returns false if someone changed its record or files since the caller looked.
    pub fn save(&self, save: Save<'_>) -> Result<bool> {
        // Every byte is written out before the first file moves, so a full disk changes nothing.
        let mut staged = Vec::new();
        for step in &save.moves {
            step.to.as_ref().map(|file| self.store.put(&file.bytes)).transpose()?;
            staged.push(step.to.as_ref().map(|file| self.files.stage(file)).transpose()?);
        }
        let mut state = locked(&self.state);
        let _guard = self.guard()?;
        self.refresh(&mut state, true)?;
        if state.records.get(save.node).map_or(&[][..], Vec::as_slice) != save.expected {
            return Ok(false);
        }
        for step in &save.moves {
            if self.files.hash(&step.path)? != step.from {
                return Ok(false);
            }
        }
        let moves =
            save.moves.iter().map(|m| (m.path.clone(), (m.from, m.to.as_ref().map(|file| file.hash)))).collect();
        disk::append(
            &self.paths.journal(),
            &JournalLine::Begin { node: save.node.clone(), record: save.record.clone().map(Box::new), moves },
        )?;
        for (step, staged) in save.moves.iter().zip(staged) {
            staged.map_or_else(|| self.files.remove(&step.path), disk::Staged::commit)?;
        }
        disk::append(&self.paths.journal(), &JournalLine::Done)?;
        state.journal = Stamp::at(&self.paths.journal())?.map_or(0, |stamp| stamp.size);
        set(&mut state.records, save.node.clone(), save.record);
        Ok(true)
    }

    /// The line of the first conflict marker that a merge has left in the lock.
    pub fn first_conflict(&self) -> Result<Option<u32>> {
        let lock = self.files.read(lockfile::FILE)?;
        let text = lock.as_ref().and_then(|file| file.text().ok()).unwrap_or_default();
        Ok(text.lines().zip(1..).find_map(|(line, number)| line.starts_with("<<<<<<<").then_some(number)))
    }

    /// Folds the journal into `design.lock`. Doing so once per build, not per save, keeps large projects linear.
    pub fn flush(&self) -> Result<()> {
        if !self.paths.journal().exists() && self.first_conflict()?.is_none() {
            return Ok(());
        }
        let mut state = locked(&self.state);
        let _guard = self.guard()?;
        self.refresh(&mut state, true)?;
        let lock = Content::new(lockfile::FILE, lockfile::write(&state.records));
        if self.files.read(lockfile::FILE)?.is_none_or(|present| present.canonical() != lock.canonical()) {
            self.files.stage(&lock)?.synced()?.commit()?;
        }
        disk::remove(&self.paths.journal())?;
        (state.lock, state.journal) = (self.files.stamp(lockfile::FILE)?, 0);
        Ok(())
    }
}

fn set(records: &mut Records, node: NodeName, record: Option<Record>) {
    match record {
        Some(record) => records.insert(node, vec![record]),
        None => records.remove(&node),
    };
}
