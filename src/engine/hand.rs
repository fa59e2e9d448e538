//! A person's part in a node's files. It is known by diff against the files as they would be without it, their
//! originals, which the lock holds so that a clone knows it too.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::{
    content::{Content, FileSet},
    path::ProjectPath,
};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Hand {
    /// Empty for a file that the person added.
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    pub originals: BTreeMap<ProjectPath, String>,
    /// Whether the rest of this person's work is a draft, which a newer draft may replace.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub is_on_a_draft: bool,
}

impl Hand {
    /// The part of it that these files have. A lock also holds the originals of edits that are not accepted yet.
    pub fn within(&self, files: &FileSet) -> Self {
        let mut hand = self.clone();
        let differs =
            |path: &str, text: &str| files.get(path).is_some_and(|file| !Content::new(path, text).says_the_same(file));
        hand.originals.retain(|path, original| differs(path, original));
        hand
    }
}
