//! Work that is owed to a node although its inputs are the same: a redo, a fix or a review; and what a review said.
//! Both are kept on disk, so they survive a kill and a wait for an answer from outside.

use serde::{Deserialize, Serialize};

use crate::{
    diagnostic::Findings,
    engine::{hash::Hash, standing::Standing},
};

/// Pending work, and what it was asked of. The store outlives a change of branch, and the files do not.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Owed {
    #[serde(flatten)]
    pub work: Pending,
    pub of: Option<Subject>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Subject {
    files: Option<Hash>,
    inputs: Hash,
}

impl Owed {
    /// Whether these are the files that it was asked of. If they are up to date with other inputs, it is another branch.
    pub fn is_for(&self, standing: &Standing) -> bool {
        self.of.as_ref().is_none_or(|of| {
            of.files == standing.digest() && (standing.inputs_changed() || standing.result_keys()[0] == of.inputs)
        })
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Pending {
    Redo(Redo),
    /// With a number that tells this review from earlier ones of the same picture.
    Review(u64),
}

impl Pending {
    pub fn of(self, standing: &Standing) -> Owed {
        Owed { work: self, of: Some(Subject { files: standing.digest(), inputs: standing.result_keys()[0] }) }
    }

    /// For files that are not at hand. The node's next step ties it to those that it finds.
    pub fn of_next_files(self) -> Owed {
        Owed { work: self, of: None }
    }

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
