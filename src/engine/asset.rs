//! Results that cannot be made again: finding where a node stands, and saving under the rules of its states.
//! It does not know who answers a request, only whether that is a draft.

use std::{collections::BTreeSet, sync::Arc};

use super::{
    content::FileSet,
    files::Files,
    history::History,
    inputs::Inputs,
    ledger::{Ledger, Move, Save},
    node::NodeName,
    path::ProjectPath,
    pattern::Pattern,
    record::{Maker, Record},
    results::{self, Link, Made, Results},
    standing::Standing,
    store::Store,
    work::Work,
};
use crate::diagnostic::Result;

/// One project's assets.
pub struct Assets {
    pub files: Arc<Files>,
    pub store: Store,
    pub ledger: Ledger,
    pub history: History,
    pub results: Results,
}

pub enum Saved {
    Done,
    /// Nothing was saved, because the result would change these edited files.
    WouldOverwrite(Vec<ProjectPath>),
    /// Nothing was saved, because a file or the record changed meanwhile.
    Overtaken,
}

impl Assets {
    pub fn open(files: Arc<Files>, store: &Store, project: &str, writable: bool) -> Result<Self> {
        let ledger = Ledger::open(files.clone(), store.clone(), project, writable)?;
        let (history, results) = (History::new(store, project), Results::new(store, project));
        Ok(Self { files, store: store.clone(), ledger, history, results })
    }

    pub fn standing(&self, node: &NodeName, outputs: &[Pattern], inputs: Arc<Inputs>) -> Result<Standing> {
        let held = (self.ledger.get(node), self.files.read_all(outputs)?);
        Ok(Standing::new(node, outputs, inputs, held, &self.store, |record| self.recorded(node, record)))
    }

    /// The files that a record names, if the store has them.
    pub fn recorded(&self, node: &NodeName, record: &Record) -> Option<FileSet> {
        self.results.named(node, record).map(|(_, files)| files).or_else(|| {
            let versions = self.history.versions(node).ok()?.into_iter().rev();
            versions.filter_map(|version| self.store.get_files(&version.files)).find(|files| record.names_all(files))
        })
    }

    /// Takes into the store the files that `record` names. They came by a checkout, after what the node last had here.
    pub fn adopt_result(&self, node: &NodeName, record: &Record, files: &FileSet) -> Result<()> {
        let mut versions = self.history.versions(node)?.into_iter().rev();
        let last = versions.find_map(|version| Some(Link::new(version.record?.form_key(node), &version.files)));
        let work = Work { by: record.by.clone(), files: files.clone(), hand: record.hand.within(files) };
        self.history.keep_work(node, &work, "found on disk", Some(record))?;
        self.results.keep(Made {
            key: record.form_key(node),
            by: work.by,
            files: self.store.put_files(files)?,
            base: None,
            follows: last.into_iter().collect(),
            globs: None,
            supersedes: false,
            hand: work.hand,
        })
    }

    /// A local result for the present inputs: the one that the lock names, else one of this line of work.
    pub fn recall(&self, standing: &Standing, drafts_allowed: bool) -> Option<Work> {
        let is_allowed = |by: &Maker| drafts_allowed || *by != Maker::Draft;
        if let Some(record) = standing.locked().filter(|record| !standing.inputs_changed() && is_allowed(&record.by))
            && let Some(files) = self.recorded(&standing.node, record)
            && standing.fits(&files)
            && standing.unasked_globs(record.globs.as_ref(), &files).is_empty()
        {
            return Some(Work { by: record.by.clone(), hand: record.hand.within(&files), files });
        }
        let candidates = self.results.candidates(standing).into_iter().filter(|work| is_allowed(&work.by));
        candidates.filter_map(|work| results::with_present_edits(standing, work)).next()
    }

    /// Puts a result in place. Edited files stay as they are, unless the user has asked to `overwrite` them.
    pub fn save(&self, standing: &Standing, work: Work, overwrite: bool, why: &str) -> Result<Saved> {
        let mut record = Record::new(&standing.node, work.by.clone(), &standing.inputs, standing.globs());
        record.hand = work.hand.clone();
        let mut after = standing.present.clone();
        let mut moves = Vec::new();
        let mut clashes = Vec::new();
        for path in work.files.keys().chain(standing.present.keys()).collect::<BTreeSet<_>>() {
            let (old, new) = (standing.present.get(path), work.files.get(path));
            let is_same = old.zip(new).is_some_and(|(old, new)| old.says_the_same(new));
            if standing.edited.contains(path) && !overwrite {
                let earlier = standing.record.as_ref();
                let was_recorded = earlier.is_some_and(|earlier| earlier.outputs.contains_key(path));
                let is_as_recorded = new.map_or(!was_recorded, |new| earlier.is_some_and(|earlier| earlier.names(new)));
                if !is_same && !is_as_recorded && standing.inputs_changed() {
                    clashes.push(path.clone());
                }
                leave_edited(&mut record, standing, path);
                continue;
            }
            if !is_same {
                moves.push(Move { path: path.clone(), from: old.map(|file| file.hash), to: new.cloned() });
                after.remove(path);
                after.extend(new.map(|file| (path.clone(), file.clone())));
            }
            after.get(path).inspect(|file| record.name(file));
        }
        if !clashes.is_empty() {
            return Ok(Saved::WouldOverwrite(clashes));
        }
        self.keep_present(standing)?;
        self.keep_result(standing, &record, &work, &after)?;
        if !self.commit(standing, record.clone(), moves)? {
            return Ok(Saved::Overtaken);
        }
        let saved = Work { by: work.by, files: after, hand: record.hand.clone() };
        self.history.keep_work(&standing.node, &saved, why, Some(&record))?;
        Ok(Saved::Done)
    }

    /// A cache holds the result alone, without the edits that it has left in place, but in their formatting.
    fn keep_result(&self, standing: &Standing, record: &Record, work: &Work, after: &FileSet) -> Result<()> {
        let files = work.files.iter().map(|(path, file)| {
            (path.clone(), after.get(path).filter(|kept| kept.says_the_same(file)).unwrap_or(file).clone())
        });
        let earlier = standing.locked().and_then(|earlier| self.results.named(&standing.node, earlier));
        self.results.keep(Made {
            key: record.form_key(&standing.node),
            by: work.by.clone(),
            files: self.store.put_files(&files.collect())?,
            base: standing.digest(),
            follows: earlier.iter().map(|(made, _)| made.link()).collect(),
            globs: record.globs.clone(),
            supersedes: standing.is_beyond_draft() && !standing.inputs_changed() && work.by != Maker::Person,
            hand: work.hand.clone(),
        })
    }

    /// Notes the present inputs for files that stay as the lock knows them, or does not know them.
    pub fn rekey(&self, standing: &Standing) -> Result<bool> {
        let mut record = Record::new(&standing.node, standing.maker(), &standing.inputs, standing.globs());
        if let Some(earlier) = &standing.record {
            (record.outputs, record.output_forms) = (earlier.outputs.clone(), earlier.output_forms.clone());
            standing.present.values().filter(|file| earlier.names(file)).for_each(|file| record.learn_form_of(file));
        }
        record.hand = standing.hand.clone();
        self.commit(standing, record, Vec::new())
    }

    /// Has the lock hold the originals of the edited files, and nothing else change. Returns whether it had to.
    pub fn note_edits(&self, standing: &Standing) -> Result<bool> {
        let [locked] = standing.records.as_slice() else { return Ok(false) };
        let mut record = locked.clone();
        // An accepted file keeps its original until something else is accepted, so that undoing an edit changes nothing.
        record.hand.originals.retain(|path, _| standing.edited.contains(path) || !standing.present.contains_key(path));
        record.hand.originals.extend(standing.hand.originals.clone());
        let is_news = record != *locked;
        if is_news {
            let (node, expected) = (&standing.node, &standing.records);
            self.ledger.save(Save { node, expected, record: Some(record), moves: Vec::new() })?;
        }
        Ok(is_news)
    }

    fn commit(&self, standing: &Standing, record: Record, mut moves: Vec<Move>) -> Result<bool> {
        for input in &standing.inputs.0 {
            self.store.put(&input.slice.canonical())?;
        }
        for (path, copy) in &standing.kept_copies {
            let old = self.files.read(path)?;
            if old.as_ref().is_none_or(|old| !old.says_the_same(copy)) {
                moves.push(Move { path: path.clone(), from: old.map(|file| file.hash), to: Some(copy.clone()) });
            }
        }
        self.ledger.save(Save { node: &standing.node, expected: &standing.records, record: Some(record), moves })
    }

    /// Makes sure that history has the files as they are now, and returns whether they were new to it.
    pub fn keep_present(&self, standing: &Standing) -> Result<bool> {
        let (why, record) = match standing.edited.is_empty() {
            true => ("found on disk", standing.locked()),
            false => ("edited by hand", None),
        };
        self.history.keep_work(&standing.node, &standing.work_as_edited(), why, record)
    }

    /// A node that no longer exists, with the files that its records name.
    pub fn remains(&self, node: &NodeName) -> Result<Standing> {
        let records = self.ledger.get(node);
        let paths: Vec<_> = records.iter().flat_map(|r| r.outputs.keys()).map(|path| Pattern::new(path)).collect();
        self.standing(node, &paths, Arc::default())
    }

    /// Forgets a node that no longer exists, and removes its files but for those to `spare`. History keeps them all.
    pub fn retire(&self, remains: &Standing, spare: impl Fn(&str) -> bool) -> Result<()> {
        let record = remains.locked().filter(|_| remains.edited.is_empty());
        self.history.keep_work(&remains.node, &remains.work_as_edited(), "before its node went", record)?;
        let gone = remains.present.values().filter(|file| !spare(&file.path));
        let moves = gone.map(|file| Move { path: file.path.clone(), from: Some(file.hash), to: None }).collect();
        self.ledger.save(Save { node: &remains.node, expected: &remains.records, record: None, moves }).map(drop)
    }
}

/// The record keeps what it had for the file, so that the file goes on counting as edited.
fn leave_edited(record: &mut Record, standing: &Standing, path: &ProjectPath) {
    let Some(earlier) = &standing.record else { return };
    record.outputs.extend(earlier.outputs.get(path).map(|hash| (path.clone(), *hash)));
    record.output_forms.extend(earlier.output_forms.get(path).map(|hash| (path.clone(), *hash)));
    record.hand.originals.remove(path);
    record.hand.originals.extend(standing.hand.originals.get(path).map(|text| (path.clone(), text.clone())));
}
