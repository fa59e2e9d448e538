//! How a node ended, and the events that a build emits. The terminal, the JSON and the gallery only listen.

use std::{fmt, sync::Arc};

use serde::Serialize;

use super::{inputs::Change, node::NodeId, path::ProjectPath};
use crate::diagnostic::Diagnostic;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Status {
    Built,
    Restored,
    #[default]
    Fresh,
    Edited,
    Stale,
    Waiting,
    Failed,
    Skipped,
}

impl Status {
    pub fn is_up_to_date(self) -> bool {
        matches!(self, Self::Built | Self::Restored | Self::Fresh | Self::Edited)
    }

    pub fn is_unanswered(self) -> bool {
        matches!(self, Self::Stale | Self::Waiting)
    }
}

impl fmt::Display for Status {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&format!("{self:?}").to_lowercase())
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Kind {
    Agent,
    #[default]
    Local,
}

#[derive(Clone, Debug, Default, Serialize)]
pub struct Outcome {
    pub id: NodeId,
    pub kind: Kind,
    pub status: Status,
    pub provider: Option<String>,
    pub outputs: Vec<ProjectPath>,
    pub findings: Vec<Diagnostic>,
    /// Why it has this status, for a person.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reason: Option<String>,
    /// The node, this one or one above it, that still expects an answer. No request is made below such a node.
    #[serde(skip)]
    pub held_by: Option<NodeId>,
    /// Whether a failure, here or above, makes its files unfit to build on.
    #[serde(skip)]
    pub broken: bool,
    /// Whether it failed because a file that the user wrote cannot be read.
    #[serde(skip)]
    pub unreadable: bool,
    /// Whether it expects an answer that the provider, being a draft, can never give.
    #[serde(skip)]
    pub unknown_to_draft: bool,
    /// Whether it would have been asked, but for a limit on the build's spending.
    #[serde(skip)]
    pub over_budget: bool,
    #[serde(skip)]
    pub changes: Vec<Change>,
    /// The nodes whose files it read.
    #[serde(skip)]
    pub upstream: Vec<NodeId>,
}

impl Outcome {
    pub fn new(status: Status) -> Self {
        Self { status, broken: status == Status::Failed, ..Self::default() }
    }

    pub fn failed(findings: Vec<Diagnostic>) -> Self {
        Self { findings, ..Self::new(Status::Failed) }
    }

    /// The node to name to those that cannot go on without this one.
    pub fn cause(&self) -> NodeId {
        self.held_by.as_ref().unwrap_or(&self.id).clone()
    }

    pub fn has_made_nothing(&self) -> bool {
        self.outputs.is_empty() && !self.status.is_up_to_date()
    }

    /// An error among these fails the node, and leaves its files fit to build on.
    pub fn with_findings(mut self, findings: Vec<Diagnostic>) -> Self {
        if findings.iter().any(Diagnostic::is_error) {
            self.status = Status::Failed;
        }
        self.findings.extend(findings);
        self
    }

    pub fn because(self, reason: impl Into<String>) -> Self {
        Self { reason: Some(reason.into()).filter(|reason| !reason.is_empty()), ..self }
    }
}

pub enum Event<'a> {
    /// The graph has grown by one node.
    Found,
    /// A node has begun real work.
    Started(&'a NodeId),
    Finished(&'a Outcome),
    /// This project has something new to look at.
    Shown(&'a str),
    /// A project's colours have changed, and this style sheet has the new ones.
    Recoloured {
        project: &'a str,
        css: &'a str,
    },
    Notice(&'a str),
}

pub type Listener = Arc<dyn Fn(Event<'_>) + Send + Sync>;
