//! Work that is owed to a node although its inputs are the same: a redo, a fix or a review.
//! An errand is kept on disk until it is done, so it survives a kill and a wait for an answer from outside.

use std::path::PathBuf;

use serde::{Deserialize, Serialize};

use super::{run::Run, task::flat};
use crate::{
    diagnostic::{Diagnostic, Result},
    engine::{disk, store},
};

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Errand {
    Redo(Redo),
    /// With a number that tells this review from earlier ones of the same picture.
    Review(u64),
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Redo {
    /// Tells this request from earlier ones with the same words, whose answers are stored.
    pub nonce: u64,
    /// Whether to start from nothing.
    pub fresh: bool,
    pub findings: Vec<Diagnostic>,
    /// Whether a review bought it. Such a revision is not reviewed, and does not touch edited files.
    pub after_review: bool,
}

impl Run {
    fn errand_path(&self, node: &str) -> PathBuf {
        self.workspace.store.project(&self.name).join("errands").join(flat(node))
    }

    pub fn errand(&self, node: &str) -> Option<Errand> {
        store::read_entry(&self.errand_path(node))
    }

    pub fn set_errand(&self, node: &str, errand: Option<&Errand>) -> Result<()> {
        match errand {
            Some(errand) => self.workspace.store.stage_entry(&self.errand_path(node), errand)?.commit(),
            None => disk::remove(&self.errand_path(node)),
        }
    }
}
