//! What the gallery knows of builds: the last word on every node, and what the last build changed.
//! A build that changes nothing leaves it the same, so the gallery is not made again.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::{
    diagnostic::{Diagnostic, Result},
    engine::{
        history::History,
        node::NodeName,
        outcome::{Kind, Outcome, Status},
        path::ProjectPath,
    },
};

pub const CHANGES: &str = "out/changes";
/// Why a node changed, when it is gone.
pub const REMOVED: &str = "removed";
const MOST_DIFF_LINES: usize = 160;

#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct BuildSummary {
    pub project: String,
    pub viewports: Vec<(String, (u32, u32))>,
    pub stages: Vec<Stage>,
    /// By name within the project.
    pub nodes: BTreeMap<NodeName, NodeSummary>,
    pub changes: Changes,
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Stage {
    pub name: String,
    pub is_agent: bool,
    pub after: Vec<String>,
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct NodeSummary {
    pub is_agent: bool,
    pub status: String,
    pub provider: Option<String>,
    pub reason: Option<String>,
    pub outputs: Vec<ProjectPath>,
    pub findings: Vec<Diagnostic>,
}

impl NodeSummary {
    pub fn new(outcome: &Outcome) -> Self {
        let is_done = outcome.status <= Status::Fresh;
        Self {
            is_agent: outcome.kind == Kind::Agent,
            status: if is_done { Status::Fresh } else { outcome.status }.to_string(),
            provider: outcome.provider.clone(),
            reason: outcome.reason.clone().filter(|_| !is_done),
            outputs: outcome.outputs.clone(),
            findings: outcome.findings.clone(),
        }
    }
}

#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Changes {
    pub nodes: BTreeMap<NodeName, Changed>,
    /// Each screenshot that looks different, with the share of its pixels that changed.
    pub shots: BTreeMap<String, f32>,
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Changed {
    pub why: String,
    pub diff: String,
}

/// Where a changed screenshot's earlier self and its overlay are kept.
pub fn pictures_of(shot: &str) -> [String; 2] {
    ["before", "diff"]
        .map(|kind| format!("{CHANGES}/{}.{kind}.png", shot.trim_start_matches("out/shots/").trim_end_matches(".png")))
}

impl Changes {
    pub fn is_empty(&self) -> bool {
        self.nodes.is_empty() && self.shots.is_empty()
    }

    pub fn note(&mut self, node: &NodeName, why: &str) {
        self.nodes.insert(node.clone(), Changed { why: why.to_owned(), diff: String::new() });
    }

    pub fn names_picture(&self, path: &str) -> bool {
        self.shots.keys().any(|shot| pictures_of(shot).iter().any(|picture| picture == path))
    }

    pub fn with_diffs(mut self, history: &History) -> Result<Self> {
        for (node, changed) in self.nodes.iter_mut().filter(|(_, changed)| changed.why != REMOVED) {
            if let [.., before, after] = history.versions(node)?.as_slice() {
                changed.diff =
                    history.diff(&before.files, &after.files).split_inclusive('\n').take(MOST_DIFF_LINES).collect();
            }
        }
        Ok(self)
    }
}
