//! What can come of asking.

use std::fmt;

use crate::{
    diagnostic::Findings,
    engine::{content::FileSet, record::Maker},
    provider::budget::Exhausted,
};

/// How a report begins the line that says that authors went without their pictures.
pub const UNSEEN_PICTURES: &str = "showing pictures to authors";

pub enum Asked {
    Answered(Answer),
    Unanswered(Obstacle),
    /// A request file has been left for someone outside.
    Requested,
    Failed(Findings),
}

pub struct Answer {
    pub files: FileSet,
    pub by: Maker,
}

/// What stands in the way of an answer.
pub enum Obstacle {
    /// A dry run has counted the request.
    DryRun,
    /// A dry run has found that the request was answered before.
    Stored,
    Budget(Exhausted),
    /// The request is about pictures, and the model takes none.
    Blind(String),
    AgentUnknownToDraft,
    OutputsUnknownToDraft,
}

impl Obstacle {
    pub fn is_budget(&self) -> bool {
        matches!(self, Self::Budget(_))
    }
}

impl fmt::Display for Obstacle {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::DryRun => Ok(()),
            Self::Stored => f.write_str("its answer is stored, so it costs nothing"),
            Self::Budget(limit) => limit.fmt(f),
            Self::Blind(why) => write!(f, "the model takes no pictures: {why}"),
            Self::AgentUnknownToDraft => f.write_str("a draft knows only the built-in agents: choose a --provider"),
            Self::OutputsUnknownToDraft => {
                f.write_str("a draft does not know how to write this rule's outputs: choose a --provider")
            }
        }
    }
}
