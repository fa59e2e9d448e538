//! A node's files with whose they are, and how a person's edits in them pass to the files that come next.

use super::{
    content::{Content, FileSet},
    hand::Hand,
    path::ProjectPath,
    record::Maker,
};
use crate::edits::{Edit, Edited, merge::Merged};

#[derive(Clone)]
pub struct Work {
    pub by: Maker,
    pub files: FileSet,
    pub hand: Hand,
}

/// A file whose edits cannot be made to its newer original without a guess.
pub struct Conflict {
    pub path: ProjectPath,
    pub merged: Merged,
}

impl Work {
    pub fn unedited(by: Maker, files: FileSet) -> Self {
        Self { by, files, hand: Hand::default() }
    }

    pub fn edited(&self) -> impl Iterator<Item = Edited<'_>> {
        let originals = self.hand.originals.iter();
        originals
            .filter_map(|(path, original)| Some(Edited { path, original, present: self.files.get(path)?.text().ok()? }))
    }

    /// The person's edits that `later` files do not have.
    pub fn dropped_by(&self, later: &FileSet) -> Vec<(&str, Edit)> {
        let text = |path: &str| later.get(path).and_then(|file| file.text().ok()).unwrap_or_default();
        self.edited()
            .flat_map(|file| file.dropped_by(text(file.path)).into_iter().map(move |edit| (file.path, edit)))
            .collect()
    }

    pub fn has_the_edits_of(&self, other: &Self) -> bool {
        self.hand.originals.keys().eq(other.hand.originals.keys())
            && self.dropped_by(&other.files).is_empty()
            && other.dropped_by(&self.files).is_empty()
    }

    /// The work that a revision of these files is, given that it has kept the person's edits.
    pub fn revised(&self, by: Maker, files: FileSet) -> Self {
        let carried = |file: Edited<'_>| {
            let revised = files.get(file.path)?.text().ok()?;
            let original = if revised == file.present { file.original.to_owned() } else { file.original_of(revised) };
            Some((ProjectPath::new(file.path), original))
        };
        let hand = Hand { originals: self.edited().filter_map(carried).collect(), is_on_a_draft: false };
        Self { by, files, hand }
    }

    /// Makes the person's edits to `newer` work that has none, in the files that are `wanted`.
    pub fn merged_onto(&self, mut newer: Self, wanted: impl Fn(&str) -> bool) -> Result<Self, Vec<Conflict>> {
        let mut conflicts = Vec::new();
        for file in self.edited().filter(|file| wanted(file.path)) {
            let path = ProjectPath::new(file.path);
            let theirs = newer.files.get(&path).cloned().unwrap_or_else(|| Content::new(&path, ""));
            let original = theirs.text().unwrap_or_default();
            let merged = file.onto(original, ["as it was written", "as it is written now"]);
            if !merged.conflicts.is_empty() {
                conflicts.push(Conflict { path, merged });
                continue;
            }
            let result = Content::new(&path, merged.text);
            if !result.says_the_same(&theirs) {
                newer.hand.originals.insert(path.clone(), original.to_owned());
                newer.files.insert(path, result);
            }
        }
        // Else the first model to be chosen would replace it, as it does any draft.
        if newer.by == Maker::Draft && !newer.hand.originals.is_empty() {
            (newer.by, newer.hand.is_on_a_draft) = (Maker::Person, true);
        }
        if conflicts.is_empty() { Ok(newer) } else { Err(conflicts) }
    }
}
