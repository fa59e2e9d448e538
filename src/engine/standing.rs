//! An agent node beside what the lock and the disk hold for it, and the table of its states.

use std::{collections::BTreeSet, sync::Arc};

use super::{
    content::{self, Content, FileSet},
    hand::Hand,
    hash::Hash,
    inputs::{self, Change, How, Inputs},
    node::NodeName,
    path::{ProjectPath, is_contained},
    pattern::Pattern,
    record::{Maker, Record},
    store::Store,
    work::Work,
};
use crate::edits;

pub struct Standing {
    pub node: NodeName,
    pub key: Hash,
    pub inputs: Arc<Inputs>,
    pub outputs: Vec<Pattern>,
    /// The lock's, said in the terms of the present inputs where those are the same data.
    pub record: Option<Record>,
    pub present: FileSet,
    /// Present files that the record does not name.
    pub edited: BTreeSet<ProjectPath>,
    /// The person's part in the present files, accepted or not.
    pub hand: Hand,
    /// Copies of inputs to be committed with the result, so that a fresh clone knows what it was made from.
    pub kept_copies: FileSet,
    /// As the lock has them, with the one that `record` comes from at `chosen`.
    pub(super) records: Vec<Record>,
    chosen: usize,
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

impl Standing {
    /// `recorded` finds the files that a record names, and is called only if those on disk differ.
    pub(super) fn new(
        node: &NodeName,
        outputs: &[Pattern],
        inputs: Arc<Inputs>,
        (records, present): (Vec<Record>, FileSet),
        store: &Store,
        recorded: impl Fn(&Record) -> Option<FileSet>,
    ) -> Self {
        let key = inputs::key(node, &inputs.hashes());
        let updated = records.iter().map(|record| without_formatting(record.clone(), node, &inputs, store));
        let best = updated.enumerate().rev().max_by_key(|(_, record)| (record.key == key, record.names_all(&present)));
        let (chosen, mut record) = best.map_or((0, None), |(index, record)| (index, Some(record)));
        let mut hand = Hand::default();
        if let Some(record) = record.as_mut().filter(|record| !record.outputs.is_empty()) {
            let is_edited = present.values().any(|file| !record.names(file));
            let written = is_edited.then(|| recorded(&records[chosen])).flatten().unwrap_or_default();
            for file in present.values() {
                if !record.names(file) && written.get(&file.path).is_some_and(|old| old.says_the_same(file)) {
                    record.learn_form_of(file);
                }
                let original = match record.hand.originals.get(&file.path) {
                    _ if records.len() > 1 => original_after_merge(file, &records, &recorded),
                    Some(original) => Some(original.clone()),
                    None if record.names(file) => None,
                    None if !record.outputs.contains_key(&file.path) => Some(String::new()),
                    None => written.get(&file.path).and_then(|old| Some(old.text().ok()?.to_owned())),
                };
                let differs =
                    |text: &String| file.text().is_ok() && !Content::new(&file.path, text.as_str()).says_the_same(file);
                hand.originals.extend(original.filter(differs).map(|text| (file.path.clone(), text)));
            }
            hand.is_on_a_draft = record.hand.is_on_a_draft;
        }
        let edited = present.values().filter(|file| record.as_ref().is_none_or(|record| !record.names(file)));
        let edited = edited.map(|file| file.path.clone()).collect();
        let (node, outputs, kept_copies) = (node.clone(), outputs.to_vec(), FileSet::new());
        Self { node, key, inputs, outputs, record, present, edited, hand, kept_copies, records, chosen }
    }

    pub fn state(&self, model_chosen: bool) -> State {
        let is_whole = self.is_whole();
        match &self.record {
            None if is_whole => State::Edited,
            None => State::Wanted,
            Some(record) if record.key != self.key && self.records.len() > 1 && self.fits(&self.present) => {
                State::Merged
            }
            Some(record) if record.by == Maker::Draft && model_chosen && self.edited.is_empty() => State::Wanted,
            Some(record) if record.key == self.key && self.new_globs().is_empty() => {
                match (is_whole, self.edited.is_empty()) {
                    (false, _) => State::Wanted,
                    (true, true) => State::Fresh,
                    (true, false) => State::Edited,
                }
            }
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

    /// How the inputs, and the outputs that are wanted, differ from those that the lock has.
    pub fn changes(&self, store: &Store) -> Vec<Change> {
        let Some(record) = &self.record else { return Vec::new() };
        let value_of =
            |name: &str| store.get(record.inputs[name]).or_else(|| store.formatted(record.input_form(name)?));
        let wanted =
            self.new_globs().into_iter().map(|glob| Change { name: format!("output {glob}"), how: How::Added });
        self.inputs.changes(&record.inputs, value_of).into_iter().chain(wanted).collect()
    }

    pub fn maker(&self) -> Maker {
        self.record.as_ref().map_or(Maker::Person, |record| record.by.clone())
    }

    /// Whether the lock stands for a model's or a person's work here, even if its files are missing.
    pub fn is_beyond_draft(&self) -> bool {
        let is_drafted = |record: &Record| record.by == Maker::Draft || record.hand.is_on_a_draft;
        self.record.as_ref().is_some_and(|record| !is_drafted(record) && !record.outputs.is_empty())
    }

    /// Whether it has no files, or only a draft that nobody has touched.
    pub fn has_nothing_to_revise(&self) -> bool {
        self.present.is_empty() || self.maker() == Maker::Draft && self.edited.is_empty()
    }

    /// Whether these say the same as the files on disk.
    pub fn is_present(&self, files: &FileSet) -> bool {
        content::say_the_same(files, &self.present)
    }

    /// Whether the lock should be made to hold just its `record`: it has none, two, or one in other terms.
    pub fn needs_rekey(&self) -> bool {
        let ([locked], Some(record)) = (self.records.as_slice(), &self.record) else { return true };
        locked != record && locked.result_name(&self.node) != record.result_name(&self.node)
    }

    /// Takes each of the record's inputs that is as in `then` to be as it is now.
    pub fn translate(&mut self, then: &Inputs) {
        if let Some(record) = &mut self.record {
            record.translate(&self.node, then, &self.inputs);
        }
    }

    /// Takes the inputs that do not bear on the node's files to be as they are now.
    pub fn overlook(&mut self, is_idle: impl Fn(&str) -> bool) {
        let Some(record) = &mut self.record else { return };
        let now = self.inputs.hashes();
        for change in inputs::compare(&record.inputs, now.iter().map(|(name, hash)| (name.as_str(), *hash))) {
            if is_idle(&change.name) {
                record.inputs.remove(&change.name);
                record.input_forms.remove(&change.name);
                record.inputs.extend(now.get(&change.name).map(|hash| (change.name, *hash)));
            }
        }
        record.key = inputs::key(&self.node, &record.inputs);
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

    /// The record as the lock has it.
    pub fn locked(&self) -> Option<&Record> {
        self.records.get(self.chosen)
    }

    /// Names the present files by what they say.
    pub fn digest(&self) -> Option<Hash> {
        (!self.present.is_empty()).then(|| content::digest(&self.present))
    }

    /// The present files that are edited, or that have accepted edits.
    pub fn persons_files(&self) -> impl Iterator<Item = &Arc<Content>> {
        let is_all_theirs = self.maker() == Maker::Person && self.locked().is_some_and(|record| record.globs.is_none());
        let has_edits = |path| self.edited.contains(path) || self.hand.originals.contains_key(path);
        self.present.values().filter(move |file| is_all_theirs || has_edits(&file.path))
    }

    pub fn work(&self) -> Work {
        Work { by: self.maker(), files: self.present.clone(), hand: self.hand.clone() }
    }

    /// The present files as the work of whoever takes them on, if they are edited.
    pub fn work_as_edited(&self) -> Work {
        if self.edited.is_empty() {
            return self.work();
        }
        let is_on_a_draft = (self.maker() == Maker::Draft || self.hand.is_on_a_draft) && self.knows_every_edit();
        Work { by: Maker::Person, files: self.present.clone(), hand: Hand { is_on_a_draft, ..self.hand.clone() } }
    }

    /// Whether every edited file has an original, or is its original again.
    pub fn knows_every_edit(&self) -> bool {
        let had_original = |path| self.record.as_ref().is_some_and(|record| record.hand.originals.contains_key(path));
        self.edited.iter().all(|path| self.hand.originals.contains_key(path) || had_original(path))
    }

    /// The keys that a result for the present inputs may be kept under; the first release knew only the second.
    pub fn result_keys(&self) -> Vec<Hash> {
        let mut keys = vec![inputs::key(&self.node, &self.inputs.forms()), self.key];
        keys.dedup();
        keys
    }

    pub fn globs(&self) -> Vec<String> {
        self.outputs.iter().filter(|output| output.is_glob()).map(ToString::to_string).collect()
    }

    /// The globs that the rule has gained since these files were asked for under `asked`, and that none of them meets.
    pub fn unasked_globs(&self, asked: Option<&Vec<String>>, files: &FileSet) -> Vec<&Pattern> {
        let is_new = |glob: &Pattern| glob.is_glob() && asked.is_some_and(|asked| !asked.contains(&glob.to_string()));
        self.outputs.iter().filter(|glob| is_new(glob) && !files.keys().any(|path| glob.matches(path))).collect()
    }

    fn new_globs(&self) -> Vec<&Pattern> {
        self.unasked_globs(self.record.as_ref().and_then(|record| record.globs.as_ref()), &self.present)
    }
}

/// `None` if neither branch has noted an edit of the file.
fn original_after_merge(
    file: &Content,
    records: &[Record],
    recorded: impl Fn(&Record) -> Option<FileSet>,
) -> Option<String> {
    records.iter().find(|record| record.hand.originals.contains_key(&file.path))?;
    let of_side = |record: &Record| {
        let written = || Some(recorded(record)?.get(&file.path)?.text().ok()?.to_owned());
        record.hand.originals.get(&file.path).cloned().or_else(written)
    };
    let merged = file.text().ok()?;
    records.iter().filter_map(of_side).reduce(|one, other| edits::original_of_merge(&one, &other, merged))
}

/// A record of the first release has no forms, so they are worked out from the values that the store has kept.
fn without_formatting(mut record: Record, node: &NodeName, now: &Inputs, store: &Store) -> Record {
    for input in now.keyed() {
        let Some(hash) = record.inputs.get(&input.name).filter(|hash| **hash != input.hash) else { continue };
        let form = || input.language.form(&input.name, str::from_utf8(&store.get(*hash)?).ok()?);
        if input.form != input.hash && !record.input_forms.contains_key(&input.name) && form() == Some(input.form) {
            record.input_forms.insert(input.name.clone(), input.form);
        }
    }
    record.see_through_formatting(node, now);
    record
}
