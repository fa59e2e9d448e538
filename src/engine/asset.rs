//! Results that cannot be made again: the table of node states, and saving under its rules.
//! It does not know who answers a request, only whether that is a draft.

use std::{
    collections::{BTreeMap, BTreeSet},
    sync::Arc,
};

use serde::{Deserialize, Serialize};

use super::{
    content::{FileSet, canonical_hashes},
    files::Files,
    hash::Hash,
    history::History,
    inputs::{self, Change, Inputs},
    ledger::{Ledger, Move, Save},
    lockfile::{Maker, Record},
    node::NodeName,
    path::{ProjectPath, is_contained},
    pattern::Pattern,
    store::{self, Manifest, Store},
    store_paths::ProjectPaths,
};
use crate::diagnostic::Result;

/// One project's assets.
pub struct Assets {
    pub files: Arc<Files>,
    pub store: Store,
    pub ledger: Ledger,
    pub history: History,
    paths: ProjectPaths,
}

/// A node with its present inputs, beside what the lock and the disk hold for it.
pub struct Standing {
    pub node: NodeName,
    pub key: Hash,
    pub inputs: Arc<Inputs>,
    pub outputs: Vec<Pattern>,
    pub record: Option<Record>,
    pub present: FileSet,
    /// Present files that the record does not name, or names with another hash.
    pub edited: BTreeSet<ProjectPath>,
    /// Copies of inputs to be committed with the result, so that a fresh clone knows what it was made from.
    pub kept_copies: FileSet,
    records: Vec<Record>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum State {
    Fresh,
    Edited,
    /// A merge left two records, and neither is for the present inputs.
    Merged,
    /// Its inputs changed, and every file that an answer could change is edited.
    Protected,
    /// Files are missing, or a draft is to give way to a model.
    Wanted,
    /// Its inputs changed.
    Outdated,
}

/// One result for a key, as the local and shared caches hold it.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Made {
    pub key: Hash,
    pub by: Maker,
    pub files: Manifest,
    /// The digest of the files that it was revised from.
    pub base: Option<Hash>,
}

pub enum Saved {
    Done,
    /// Nothing was saved, because the result would change these edited files.
    WouldOverwrite(Vec<ProjectPath>),
    /// Nothing was saved, because a file or the record changed meanwhile.
    Overtaken,
}

impl Standing {
    pub fn state(&self, model_chosen: bool) -> State {
        let is_whole = self.is_whole();
        match &self.record {
            None if is_whole => State::Edited,
            None => State::Wanted,
            Some(record) if record.key != self.key && self.records.len() > 1 && self.fits(&self.present) => {
                State::Merged
            }
            Some(record) if record.by == Maker::Draft && model_chosen && self.edited.is_empty() => State::Wanted,
            Some(record) if record.key == self.key => match (is_whole, self.edited.is_empty()) {
                (false, _) => State::Wanted,
                (true, true) => State::Fresh,
                (true, false) => State::Edited,
            },
            Some(_) if self.present.is_empty() => State::Wanted,
            Some(_) if is_whole && self.edited.len() == self.present.len() => State::Protected,
            Some(_) => State::Outdated,
        }
    }

    fn is_whole(&self) -> bool {
        let mut recorded = self.record.iter().flat_map(|record| record.outputs.keys()).filter(|path| self.owns(path));
        let is_empty_by_right = self.record.as_ref().is_some_and(|record| record.by != Maker::Person);
        (is_empty_by_right || !self.present.is_empty())
            && self.fits(&self.present)
            && recorded.all(|path| self.present.contains_key(path))
    }

    pub fn owns(&self, path: &str) -> bool {
        is_contained(path) && self.outputs.iter().any(|output| output.matches(path))
    }

    /// Whether these could be the node's files: all that it must make, and nothing else.
    pub fn fits(&self, files: &FileSet) -> bool {
        files.keys().all(|path| self.owns(path))
            && self.outputs.iter().all(|output| output.is_glob() || files.contains_key(output.as_str()))
    }

    pub fn inputs_changed(&self) -> bool {
        self.record.as_ref().is_some_and(|record| record.key != self.key)
    }

    /// How the inputs differ from those that the lock has.
    pub fn changes(&self, store: &Store) -> Vec<Change> {
        self.record.as_ref().map_or_else(Vec::new, |record| self.inputs.changes(&record.inputs, store))
    }

    pub fn maker(&self) -> Maker {
        self.record.as_ref().map_or(Maker::Person, |record| record.by.clone())
    }

    /// Whether the lock stands for a model's or a person's work here, even if its files are missing.
    pub fn is_beyond_draft(&self) -> bool {
        self.record.as_ref().is_some_and(|record| record.by != Maker::Draft && !record.outputs.is_empty())
    }

    /// Whether it has no files, or only a draft that nobody has touched.
    pub fn has_nothing_to_revise(&self) -> bool {
        self.present.is_empty() || self.maker() == Maker::Draft && self.edited.is_empty()
    }

    /// Whether these are, by value, the files on disk.
    pub fn is_present(&self, files: &FileSet) -> bool {
        canonical_hashes(files) == canonical_hashes(&self.present)
    }

    /// Whether the lock should be made to hold just its `record`: it has none, two, or one in other terms.
    pub fn needs_rekey(&self) -> bool {
        self.record.is_none() || self.records != self.record.as_slice()
    }

    /// Takes each of the record's inputs that is as in `then` to be as it is now.
    pub fn translate(&mut self, then: &BTreeMap<String, Hash>) {
        if let Some(record) = &mut self.record {
            record.inputs = inputs::translate(&record.inputs, then, &self.inputs.hashes());
            record.key = inputs::key(&self.node, &record.inputs);
        }
    }

    /// A record may have a file, now called `./x`, under the name `x`, where it hid any other input of that name.
    pub fn separate_namesakes(&mut self) {
        let Some(record) = &mut self.record else { return };
        let now = self.inputs.hashes();
        for (name, hash) in &now {
            let Some(bare) = name.strip_prefix("./").filter(|_| !record.inputs.contains_key(name)) else { continue };
            if record.inputs.get(bare) == Some(hash) {
                record.inputs.remove(bare);
                record.inputs.insert(name.clone(), *hash);
                record.inputs.extend(now.get(bare).map(|hidden| (bare.to_owned(), *hidden)));
                record.key = inputs::key(&self.node, &record.inputs);
            }
        }
    }

    pub fn is_drafted_on_both_sides(&self) -> bool {
        self.records.iter().all(|record| record.by == Maker::Draft)
    }

    /// Names the present files by value.
    pub fn digest(&self) -> Option<Hash> {
        (!self.present.is_empty()).then(|| Hash::of_named(&canonical_hashes(&self.present)))
    }

    fn recorded(&self, path: &str) -> Option<Hash> {
        self.record.as_ref()?.outputs.get(path).copied()
    }

    fn new_record(&self, by: Maker, outputs: BTreeMap<ProjectPath, Hash>) -> Record {
        Record { key: self.key, by, inputs: self.inputs.hashes(), outputs }
    }
}

impl Assets {
    pub fn open(files: Arc<Files>, store: &Store, project: &str, writable: bool) -> Result<Self> {
        let ledger = Ledger::open(files.clone(), store.clone(), project, writable)?;
        let paths = store.paths.project(project);
        Ok(Self { files, store: store.clone(), ledger, history: History::new(store, project), paths })
    }

    pub fn standing(&self, node: &NodeName, outputs: &[Pattern], inputs: Arc<Inputs>) -> Result<Standing> {
        let key = inputs::key(node, &inputs.hashes());
        let records = self.ledger.get(node);
        let present = self.files.read_all(outputs)?;
        let hashes = canonical_hashes(&present);
        let record = records.iter().rev().max_by_key(|record| (record.key == key, record.outputs == hashes)).cloned();
        let is_edited = |path: &&ProjectPath| record.as_ref().is_none_or(|r| r.outputs.get(*path) != hashes.get(*path));
        let edited = hashes.keys().filter(is_edited).cloned().collect();
        Ok(Standing {
            node: node.clone(),
            key,
            inputs,
            outputs: outputs.to_vec(),
            record,
            present,
            edited,
            kept_copies: FileSet::new(),
            records,
        })
    }

    pub fn has_result(&self, record: &Record) -> bool {
        self.paths.result(record.key, record.by == Maker::Draft).exists()
    }

    pub fn keep_result(&self, made: &Made) -> Result<()> {
        self.store.stage_entry(&self.paths.result(made.key, made.by == Maker::Draft), made)?.commit()
    }

    /// Takes the files on disk into the store, if they are the ones that `record` names.
    pub fn adopt_result(&self, node: &NodeName, record: &Record, files: &FileSet) -> Result<()> {
        if files.is_empty() || canonical_hashes(files) != record.outputs {
            return Ok(());
        }
        self.history.keep(node, files, record.by.clone(), "found on disk", Some(record))?;
        self.keep_result(&Made {
            key: record.key,
            by: record.by.clone(),
            files: self.store.put_files(files)?,
            base: None,
        })
    }

    pub fn result(&self, key: Hash, is_draft: bool) -> Option<Made> {
        store::read_entry(&self.paths.result(key, is_draft))
    }

    /// A local result for the present key: the one that the lock names, else the latest.
    pub fn recall(&self, standing: &Standing, drafts_allowed: bool) -> Result<Option<(Made, FileSet)>> {
        let load = |made: Made| self.store.get_files(&made.files).filter(|f| standing.fits(f)).map(|f| (made, f));
        let is_allowed = |by: &Maker| drafts_allowed || *by != Maker::Draft;
        if let Some(record) = standing.record.as_ref().filter(|r| r.key == standing.key && is_allowed(&r.by)) {
            let versions = self.history.versions(&standing.node)?.into_iter().rev();
            let mut past = versions
                .filter_map(|v| load(Made { key: record.key, by: record.by.clone(), files: v.files, base: None }));
            if let Some(found) = past.find(|(_, files)| canonical_hashes(files) == record.outputs) {
                return Ok(Some(found));
            }
        }
        let results = [false, true].into_iter().filter_map(|is_draft| self.result(standing.key, is_draft));
        Ok(results.filter(|made| is_allowed(&made.by)).find_map(load))
    }

    /// Puts a result in place. Edited files stay as they are, unless the user has asked to `overwrite` them.
    pub fn save(&self, standing: &Standing, by: Maker, files: &FileSet, overwrite: bool, why: &str) -> Result<Saved> {
        let mut outputs = canonical_hashes(files);
        let mut moves = Vec::new();
        let mut clashes = Vec::new();
        for path in files.keys().chain(standing.present.keys()).collect::<BTreeSet<_>>() {
            let old = standing.present.get(path);
            let new = files.get(path);
            let wanted = new.map(|file| file.canonical());
            let recorded = standing.recorded(path);
            let is_same = old.map(|file| file.canonical()) == wanted;
            if standing.edited.contains(path) && !overwrite {
                if !is_same && wanted != recorded && standing.inputs_changed() {
                    clashes.push(path.clone());
                }
                // The record keeps its old hash, so the file goes on counting as edited.
                outputs.remove(path);
                outputs.extend(recorded.map(|hash| (path.clone(), hash)));
            } else if !is_same {
                moves.push(Move { path: path.clone(), from: old.map(|file| file.hash), to: new.cloned() });
            }
        }
        if !clashes.is_empty() {
            return Ok(Saved::WouldOverwrite(clashes));
        }
        let mut after = standing.present.clone();
        for step in &moves {
            after.remove(&step.path);
            after.extend(step.to.clone().map(|file| (step.path.clone(), file)));
        }
        self.keep_present(standing)?;
        let record = standing.new_record(by.clone(), outputs);
        // A cache holds the answer alone, with no edits of the user's mixed in.
        let answer = files.iter().map(|(path, file)| {
            (path.clone(), after.get(path).filter(|kept| kept.canonical() == file.canonical()).unwrap_or(file).clone())
        });
        let files = self.store.put_files(&answer.collect())?;
        self.keep_result(&Made { key: standing.key, by: by.clone(), files, base: standing.digest() })?;
        if !self.commit(standing, record.clone(), moves)? {
            return Ok(Saved::Overtaken);
        }
        self.history.keep(&standing.node, &after, by, why, Some(&record))?;
        Ok(Saved::Done)
    }

    /// Notes the present inputs for files that stay as the lock knows them, or does not know them.
    pub fn rekey(&self, standing: &Standing) -> Result<bool> {
        let outputs = standing.record.as_ref().map(|record| record.outputs.clone()).unwrap_or_default();
        self.commit(standing, standing.new_record(standing.maker(), outputs), Vec::new())
    }

    fn commit(&self, standing: &Standing, record: Record, mut moves: Vec<Move>) -> Result<bool> {
        for input in &standing.inputs.0 {
            self.store.put(&input.slice.canonical())?;
        }
        for (path, copy) in &standing.kept_copies {
            let old = self.files.read(path)?;
            if old.as_ref().is_none_or(|old| old.canonical() != copy.canonical()) {
                moves.push(Move { path: path.clone(), from: old.map(|file| file.hash), to: Some(copy.clone()) });
            }
        }
        self.ledger.save(Save { node: &standing.node, expected: &standing.records, record: Some(record), moves })
    }

    /// Makes sure that history has the files as they are now, and returns whether they were new to it.
    pub fn keep_present(&self, standing: &Standing) -> Result<bool> {
        let (by, why, record) = match standing.edited.is_empty() {
            true => (standing.maker(), "found on disk", standing.record.as_ref()),
            false => (Maker::Person, "edited by hand", None),
        };
        self.history.keep(&standing.node, &standing.present, by, why, record)
    }

    /// Forgets a node that no longer exists, and removes its unedited files but for those to `spare`.
    /// Returns the edited files, which stay.
    pub fn retire(&self, node: &NodeName, spare: impl Fn(&str) -> bool) -> Result<Vec<ProjectPath>> {
        let records = self.ledger.get(node);
        let paths: Vec<_> = records.iter().flat_map(|r| r.outputs.keys()).map(|path| Pattern::new(path)).collect();
        let present = self.files.read_all(&paths)?;
        let is_recorded = |path: &str, hash| records.iter().any(|record| record.outputs.get(path) == Some(&hash));
        let (unedited, edited): (Vec<_>, Vec<_>) = present
            .values()
            .filter(|file| !spare(&file.path))
            .partition(|file| is_recorded(&file.path, file.canonical()));
        let record = records.first().filter(|_| edited.is_empty());
        self.history.keep(
            node,
            &present,
            record.map_or(Maker::Person, |r| r.by.clone()),
            "before its node went",
            record,
        )?;
        let moves =
            unedited.iter().map(|file| Move { path: file.path.clone(), from: Some(file.hash), to: None }).collect();
        self.ledger.save(Save { node, expected: &records, record: None, moves })?;
        Ok(edited.iter().map(|file| file.path.clone()).collect())
    }
}
