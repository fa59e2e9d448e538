//! What a build came to: every node's outcome, what was spent, and the exit code. It is the JSON of `build --json`.

use std::{collections::BTreeSet, path::PathBuf, sync::Arc};

use serde::Serialize;

use super::{ask, context::Context, estimate::Estimate, forecast, run::Run};
use crate::{
    diagnostic::{Diagnostic, Findings},
    engine::outcome::{Kind, Outcome, Status},
    gallery,
    project::Mode,
    provider::{Usage, budget::Spent},
    stages::pictures,
    workspace,
};

#[derive(Default, Serialize)]
pub struct Report {
    pub requests: usize,
    pub usage: Usage,
    /// The attempts that never said what they used. Each is in `usage.cost` with the most that it could have cost.
    pub unreported: usize,
    pub nodes: Vec<Outcome>,
    /// What stopped the build as a whole.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub error: Option<Diagnostic>,
    /// The checks that did not run, each with the reason.
    pub unchecked: BTreeSet<String>,
    pub galleries: Vec<PathBuf>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub estimates: Vec<Estimate>,
    /// How many request files await an answer.
    #[serde(skip)]
    pub requested: usize,
    #[serde(skip)]
    pub mode: Mode,
}

#[derive(Default)]
pub struct ProjectReport {
    pub nodes: Vec<Outcome>,
    pub unchecked: BTreeSet<String>,
    pub gallery: Option<PathBuf>,
    pub estimates: Vec<Estimate>,
    pub requested: usize,
}

impl ProjectReport {
    pub fn new(run: &Run, nodes: Vec<Outcome>) -> Self {
        let project = &run.project;
        let mut byproducts = run.byproducts();
        if project.mode == Mode::DryRun {
            let below = forecast::below(project, &byproducts.estimates, &nodes, run.tools.browser.is_some());
            byproducts.estimates.extend(below);
        }
        let has_code = |node: &Outcome| node.outputs.iter().any(|path| pictures::is_rendered(path));
        if !nodes.iter().any(has_code) {
            byproducts.unchecked.retain(|what| what.starts_with(ask::UNSEEN_PICTURES));
        }
        let has_gallery = nodes.last().is_some_and(|node| node.outputs.iter().any(|path| path == gallery::INDEX));
        Self {
            nodes,
            unchecked: std::mem::take(&mut byproducts.unchecked),
            gallery: has_gallery.then(|| project.files.root().join(gallery::INDEX)),
            estimates: std::mem::take(&mut byproducts.estimates),
            requested: byproducts.requested.len(),
        }
    }
}

impl Report {
    pub fn new(context: &Context, before: Spent, projects: Vec<ProjectReport>) -> Self {
        let now = context.budget.spent();
        let mut report = Self {
            requests: now.requests - before.requests,
            unreported: now.unreported - before.unreported,
            usage: now.usage.since(&before.usage),
            error: context.fatal(),
            mode: context.options.choices.mode,
            ..Self::default()
        };
        for mut project in projects {
            report.nodes.append(&mut project.nodes);
            report.unchecked.append(&mut project.unchecked);
            report.galleries.extend(project.gallery);
            report.estimates.append(&mut project.estimates);
            report.requested += project.requested;
        }
        report
    }

    /// A build that could not start.
    pub fn of_error(error: Diagnostic) -> Self {
        Self { error: Some(error), ..Self::default() }
    }

    pub fn exit_code(&self) -> u8 {
        match &self.error {
            Some(error) => exit_code(error),
            None if self.nodes.iter().any(|node| node.unreadable) => 2,
            None if self.nodes.iter().any(|node| node.status == Status::Failed || node.broken) => 1,
            None if self.nodes.iter().any(|node| node.kind == Kind::Agent && node.status.is_unanswered()) => 3,
            None => 0,
        }
    }

    /// Every finding with its project, each once.
    pub fn findings(&self) -> BTreeSet<(Arc<str>, Diagnostic)> {
        let mut all = BTreeSet::new();
        for node in &self.nodes {
            all.extend(node.findings.iter().map(|finding| (node.id.project.clone(), finding.clone())));
        }
        all
    }

    /// The same, with paths from the workspace's root.
    pub fn located_findings(&self) -> Findings {
        self.findings().into_iter().map(|(project, finding)| workspace::from_workspace(&project, finding)).collect()
    }
}

/// 1 when the world failed the build, and 2 when what it was told cannot be used.
pub fn exit_code(error: &Diagnostic) -> u8 {
    if error.check.is_outside_failure() { 1 } else { 2 }
}
