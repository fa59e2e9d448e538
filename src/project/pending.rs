//! Work that is owed to a node although its inputs are the same: a redo, a fix or a review; and what a review said.
//! Both are kept on disk, so they survive a kill and a wait for an answer from outside.

use serde::{Deserialize, Serialize};

use crate::{diagnostic::Findings, engine::hash::Hash};

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Pending {
    Redo(Redo),
    /// With a number that tells this review from earlier ones of the same picture.
    Review(u64),
}

impl Pending {
    pub fn is_repair(&self) -> bool {
        matches!(self, Self::Redo(redo) if redo.is_repair)
    }
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Redo {
    /// Tells this request from earlier ones with the same words, whose answers are stored.
    pub nonce: u64,
    /// Whether to start from nothing.
    pub fresh: bool,
    pub findings: Findings,
    /// Whether the build itself bought it, after a review or as a repair. It is not reviewed, and touches no edited file.
    pub after_review: bool,
    #[serde(default)]
    pub is_repair: bool,
}

#[derive(Serialize, Deserialize)]
pub struct Remarks {
    /// The files that the reviewer saw.
    pub digest: Option<Hash>,
    pub findings: Findings,
}
