//! Puts an export into a folder, merging three ways with what was changed there since the last.

use std::{
    collections::{BTreeMap, BTreeSet},
    path::Path,
    sync::Arc,
};

use crate::{
    diagnostic::{Diagnostic, Result},
    edits::{Edited, merge::Sides},
    engine::{
        content::{Content, FileSet},
        files::Files,
        hash::Hash,
        path::{ProjectPath, is_contained},
    },
    json,
};

/// What each export last wrote into the folder, by hash.
const RECORD: &str = ".design-export.json";
/// The texts of those hashes. They lie beside the app, so that any clone of it can merge.
const BASES: &str = ".design-export.bases.json";
/// The ending of a marked-up merge.
pub const CONFLICT: &str = ".conflict";
/// With a file's path, names in the record the export that its marked-up merge offers.
const OFFERED: &str = ":offered";
const NAMES: [&str; 2] = ["the last export", "this export"];

type Record = BTreeMap<ProjectPath, Hash>;

#[derive(Clone, Copy, PartialEq)]
pub enum Fate {
    Written,
    Merged,
    Removed,
    /// It stays as it is, and the marked-up merge lies beside it.
    Conflict,
    /// It was changed there, and is no text.
    Kept,
    /// It was there before any export.
    Foreign,
    /// The export no longer has it, but it was changed there.
    Left,
}

pub struct Step {
    pub path: ProjectPath,
    pub fate: Fate,
    pub before: Option<Arc<Content>>,
    /// For a conflict, the marked-up merge.
    pub after: Option<Arc<Content>>,
}

pub struct Delivery {
    target: Files,
    format: String,
    records: BTreeMap<String, Record>,
    bases: BTreeMap<String, String>,
    pub steps: Vec<Step>,
    /// Marked-up merges that are no longer needed.
    settled: Vec<ProjectPath>,
}

impl Delivery {
    pub fn open(folder: &Path, format: &str) -> Result<Self> {
        if folder.exists() && !folder.is_dir() {
            return Err(Diagnostic::usage(format!("{} is a file", folder.display())).hint("name a folder to export to"));
        }
        let target = Files::new(folder.to_owned(), folder.to_owned(), Default::default());
        let (records, bases) = (read(&target, RECORD)?, read(&target, BASES)?);
        Ok(Self { target, format: format.to_owned(), records, bases, steps: Vec::new(), settled: Vec::new() })
    }

    /// Whether an export of this format made the app that the folder holds.
    pub fn has_made_the_app(&self) -> bool {
        let own = self.records.get(&self.format);
        own.is_some_and(|record| ["package.json", "src/routes.ts"].iter().any(|path| record.contains_key(*path)))
    }

    /// Works out what would be done, and writes nothing. Only files that people edit are worth `keeps_bases`.
    pub fn plan(&mut self, files: &FileSet, keeps_bases: bool) -> Result<()> {
        let mut record = self.records.remove(&self.format).unwrap_or_default();
        let is_own = |path: &&ProjectPath| is_contained(path) && !path.ends_with(CONFLICT);
        let paths: BTreeSet<ProjectPath> = files.keys().chain(record.keys()).filter(is_own).cloned().collect();
        for path in paths {
            self.plan_file(path.clone(), files.get(&path), &mut record)?;
        }
        for file in files.values().filter(|_| keeps_bases) {
            self.bases.extend(text_of(file).map(|text| (file.canonical().to_string(), text.to_owned())));
        }
        self.records.insert(self.format.clone(), record);
        let needed: BTreeSet<_> =
            self.records.values().flat_map(|record| record.values()).map(Hash::to_string).collect();
        self.bases.retain(|hash, _| needed.contains(hash));
        Ok(())
    }

    fn plan_file(&mut self, path: ProjectPath, wanted: Option<&Arc<Content>>, record: &mut Record) -> Result<()> {
        let [marked_path, offer] = [CONFLICT, OFFERED].map(|ending| ProjectPath::new(format!("{path}{ending}")));
        let (before, marked) = (self.target.read(&path)?, self.target.read(&marked_path)?);
        // Deleting the marked-up merge says that the file has taken from that export all that it is going to.
        let offered = record.remove(&offer);
        if let Some(offered) = offered.filter(|_| marked.is_none()) {
            record.insert(path.clone(), offered);
        }
        let marked_as_written = record.remove(&marked_path);
        let is_marked_ours = marked.as_ref().is_none_or(|file| Some(file.canonical()) == marked_as_written);
        let [present, new] = [before.as_ref(), wanted].map(|file| file.map(|file| file.canonical()));
        let last = record.get(&path).copied();
        let (fate, mut after) = match (&before, wanted, last) {
            _ if present == new || present.is_some() && new.is_some() && new == last => (None, None),
            (_, None, _) if present == last => (Some(Fate::Removed), None),
            (_, None, _) => (Some(Fate::Left), None),
            (Some(_), Some(_), None) => (Some(Fate::Foreign), None),
            (Some(before), Some(wanted), Some(last)) if present != Some(last) => self.merge(before, wanted, last),
            (_, Some(wanted), _) => (Some(Fate::Written), Some(wanted.clone())),
        };
        match fate {
            // Somebody is at work in the marked-up merge, so it stays as it is too.
            Some(Fate::Conflict) if !is_marked_ours => {
                record.extend(
                    offered
                        .map(|hash| (offer, hash))
                        .into_iter()
                        .chain(marked_as_written.map(|hash| (marked_path, hash))),
                );
                after = None;
            }
            Some(Fate::Conflict) => {
                record.extend(new.map(|hash| (offer, hash)));
                record.extend(after.as_ref().map(|file| (marked_path, file.canonical())));
            }
            Some(Fate::Kept | Fate::Foreign | Fate::Left) => {}
            _ => {
                record.remove(&path);
                record.extend(new.map(|hash| (path.clone(), hash)));
                self.settled.extend((marked.is_some() && is_marked_ours).then_some(marked_path));
            }
        }
        self.steps.extend(fate.map(|fate| Step { path, fate, before, after }));
        Ok(())
    }

    fn merge(&self, before: &Content, wanted: &Content, last: Hash) -> (Option<Fate>, Option<Arc<Content>>) {
        let (Some(present), Some(new)) = (text_of(before), text_of(wanted)) else {
            return (Some(Fate::Kept), None);
        };
        let path = &before.path;
        let conflict =
            |marked: String| (Some(Fate::Conflict), Some(Content::new(&format!("{path}{CONFLICT}"), marked)));
        let Some(original) = self.bases.get(&last.to_string()) else {
            return conflict(Sides { names: NAMES, base: "", ours: present, theirs: new }.between_markers());
        };
        let merged = Edited { path, original, present }.onto(new, NAMES);
        if !merged.conflicts.is_empty() {
            return conflict(merged.marked);
        }
        let has_returns = before.bytes.windows(2).any(|pair| pair == b"\r\n");
        let text = if has_returns { merged.text.replace('\n', "\r\n") } else { merged.text };
        (Some(Fate::Merged), Some(Content::new(path, text)))
    }

    /// For a file of the app's that the export adds to, and does not own.
    pub fn add(&mut self, file: Arc<Content>) -> Result<()> {
        let before = self.target.read(&file.path)?;
        self.steps.push(Step { path: file.path.clone(), fate: Fate::Written, before, after: Some(file) });
        Ok(())
    }

    pub fn carry_out(&self) -> Result<()> {
        for step in &self.steps {
            match &step.after {
                Some(file) => self.target.write(file)?,
                None if step.fate == Fate::Removed => self.target.remove(&step.path)?,
                None => {}
            }
        }
        self.settled.iter().try_for_each(|path| self.target.remove(path))?;
        self.target.write(&Content::new(BASES, json::pretty(&self.bases)))?;
        self.target.write(&Content::new(RECORD, json::pretty(&self.records)))
    }
}

/// Without it, every file would pass for somebody else's, so a damaged one is not passed over.
fn read<T: serde::de::DeserializeOwned + Default>(target: &Files, path: &str) -> Result<T> {
    let parsed = target.read(path)?.map(|file| file.parse()).transpose().map_err(|fault| {
        Diagnostic::usage(format!("{} cannot be read: {}", target.root().join(path).display(), fault.message))
            .hint("restore it from version control; if you delete it, files that differ are no longer merged")
    });
    Ok(parsed?.unwrap_or_default())
}

pub fn text_of(file: &Content) -> Option<&str> {
    let is_text = std::str::from_utf8(&file.bytes).is_ok_and(|text| !text.contains('\0'));
    file.text().ok().filter(|_| is_text)
}
