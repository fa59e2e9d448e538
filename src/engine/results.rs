//! The results that a project's nodes have had on this machine, on whatever branch, and which of them may come back.
//! Each knows those that it followed, so an undo finds what this line of work had, and not what another has.

use std::collections::{HashSet, VecDeque};

use serde::{Deserialize, Serialize};

use super::{
    content::{FileSet, has_digest},
    hand::Hand,
    hash::Hash,
    node::NodeName,
    record::{Maker, Record},
    standing::Standing,
    store::{self, Manifest, Store},
    store_paths::ProjectPaths,
    work::Work,
};
use crate::diagnostic::Result;

/// One result for a key, as the local and shared caches hold it.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Made {
    pub key: Hash,
    pub by: Maker,
    pub files: Manifest,
    /// The digest of the files that it was revised from.
    pub base: Option<Hash>,
    /// The results that it has taken the place of, latest last.
    #[serde(default)]
    pub follows: Vec<Link>,
    /// As in a record. A result of the first release has none, and does not know what it followed.
    pub globs: Option<Vec<String>>,
    /// Whether someone asked for it in place of another result for the same inputs.
    #[serde(default)]
    pub supersedes: bool,
    #[serde(flatten)]
    pub hand: Hand,
}

/// A result's key, and the hash of its manifest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Link(Hash, Hash);

impl Link {
    pub fn new(key: Hash, files: &Manifest) -> Self {
        Self(key, Hash::of_named(files))
    }
}

impl Made {
    pub fn link(&self) -> Link {
        Link::new(self.key, &self.files)
    }

    pub fn work(&self, files: FileSet) -> Work {
        Work { by: self.by.clone(), files, hand: self.hand.clone() }
    }

    pub fn fits(&self, standing: &Standing, files: &FileSet) -> bool {
        standing.fits(files) && standing.unasked_globs(self.globs.as_ref(), files).is_empty()
    }
}

/// All the results for one key. The first release kept only the latest.
#[derive(Serialize, Deserialize)]
pub struct Entry {
    #[serde(flatten)]
    latest: Made,
    #[serde(default)]
    earlier: Vec<Made>,
}

impl Entry {
    pub fn latest_first(self) -> Vec<Made> {
        [vec![self.latest], self.earlier].concat()
    }
}

pub struct Results {
    store: Store,
    paths: ProjectPaths,
}

impl Results {
    pub fn new(store: &Store, project: &str) -> Self {
        Self { store: store.clone(), paths: store.paths.project(project) }
    }

    fn entry(&self, key: Hash, is_draft: bool) -> Vec<Made> {
        store::read_entry(&self.paths.result(key, is_draft)).map(Entry::latest_first).unwrap_or_default()
    }

    fn of(&self, key: Hash) -> impl Iterator<Item = Made> {
        [false, true].into_iter().flat_map(move |is_draft| self.entry(key, is_draft))
    }

    pub fn keep(&self, mut made: Made) -> Result<()> {
        let is_draft = made.by == Maker::Draft;
        let mut earlier = self.entry(made.key, is_draft);
        for same in earlier.extract_if(.., |other| other.files == made.files) {
            let older = same.follows.into_iter().filter(|link| !made.follows.contains(link));
            made.follows = older.chain(made.follows.clone()).collect();
        }
        self.store.stage_entry(&self.paths.result(made.key, is_draft), &Entry { latest: made, earlier })?.commit()
    }

    /// The result that a record names.
    pub fn named(&self, node: &NodeName, record: &Record) -> Option<(Made, FileSet)> {
        let all = self.entry(record.form_key(node), record.by == Maker::Draft).into_iter();
        all.filter_map(|made| self.store.get_files(&made.files).map(|files| (made, files)))
            .find(|(_, files)| record.names_all(files))
    }

    /// The result that stands, and all that led to it, nearest first.
    fn line(&self, standing: &Standing) -> Vec<Made> {
        let start = standing.locked().and_then(|record| self.named(&standing.node, record));
        let mut waiting: VecDeque<_> = start.iter().map(|(made, _)| made.link()).collect();
        let mut seen: HashSet<_> = waiting.iter().copied().collect();
        let mut line = Vec::new();
        while let Some(link) = waiting.pop_front() {
            for made in self.of(link.0).filter(|made| made.link() == link) {
                waiting.extend(made.follows.iter().rev().filter(|earlier| seen.insert(**earlier)));
                line.push(made);
            }
        }
        line
    }

    /// The results for the present inputs that may take the place of the present files, best first.
    pub fn candidates(&self, standing: &Standing) -> Vec<Work> {
        let all = standing.result_keys().into_iter().flat_map(|key| self.of(key));
        let loaded = all.filter_map(|made| self.store.get_files(&made.files).map(|files| (made, files)));
        let loaded: Vec<_> = loaded.filter(|(made, files)| made.fits(standing, files)).collect();
        let line = if loaded.is_empty() { Vec::new() } else { self.line(standing) };
        let rank = |made: &Made, files: &FileSet| {
            let is_base = |later: &Made| later.globs.is_none() && has_digest(files, later.base);
            let distance = line.iter().position(|own| own.link() == made.link() || is_base(own));
            let is_made_from_line = made.base.is_none() || line.iter().any(|own| made.follows.contains(&own.link()));
            let is_unbound = made.by == Maker::Draft || made.globs.is_none() || standing.has_nothing_to_revise();
            match distance {
                _ if !standing.edited.is_empty() && standing.is_present(files) => Some(0),
                Some(distance) => Some(1 + distance),
                None if made.by != Maker::Person && (is_made_from_line || is_unbound) => Some(usize::MAX),
                None => None,
            }
        };
        let mut ranked: Vec<_> =
            loaded.into_iter().filter_map(|(made, files)| Some((rank(&made, &files)?, made.work(files)))).collect();
        ranked.sort_by_key(|(rank, work)| (*rank > 0 && work.by == Maker::Draft, *rank));
        ranked.into_iter().map(|(_, work)| work).collect()
    }
}

/// What a cached result comes to in this node: it brings no edit that the present files lack, and loses none they have.
pub fn with_present_edits(standing: &Standing, result: Work) -> Option<Work> {
    let present = standing.work();
    if standing.is_present(&result.files) {
        let is_known = !result.hand.originals.is_empty() || !standing.edited.is_empty();
        return Some(if is_known || present.hand.originals.is_empty() { result } else { present });
    }
    if result.hand.originals.is_empty() {
        return present.merged_onto(result, |path| !standing.edited.contains(path)).ok();
    }
    present.has_the_edits_of(&result).then_some(result)
}
