//! One build: it selects the targets, schedules their nodes, and reports how each ended.
//! It prints nothing; the ways in listen to its events.

pub mod ask;
mod context;
mod estimate;
mod forecast;
mod gallery;
mod in_flight;
pub mod node;
mod noop;
mod options;
mod reader;
mod repair;
pub mod report;
mod run;
mod schedule;
mod shared_cache;
mod subject;
mod tools;
mod workers;

use std::sync::Arc;

pub use context::Context;
pub use estimate::{Estimate, Total};
use futures_util::future::try_join_all;
use noop::Noop;
pub use options::Options;
use report::{ProjectReport, Report};
pub use run::Run;
pub use workers::STACK_BYTES;

use crate::{
    diagnostic::Result,
    engine::{
        disk::Guard,
        outcome::{Event, Listener},
    },
    project::items,
    workspace::{Targets, Workspace},
};

/// One build of the targets, in every project that they name.
pub async fn build(context: &Arc<Context>, workspace: &Arc<Workspace>, targets: &Targets) -> Result<Report> {
    let projects = targets.projects(workspace)?;
    let mut _guard = None;
    if context.options.choices.mode.may_run() {
        _guard = Some(exclusive(workspace, context.listener()).await?);
    }
    let before = context.begin();
    // Every project is opened before any is built, so that one which cannot be read costs nothing.
    let mut opened = Vec::new();
    for name in &projects {
        opened.push(Opened::new(context, workspace, name, targets)?);
    }
    let built = try_join_all(opened.into_iter().map(|project| project.build(targets))).await;
    context.end().await;
    let report = Report::new(context, before, built?);
    targets.check_matched(&report.nodes, || known_nodes(context, workspace, &projects))?;
    Ok(report)
}

fn known_nodes(context: &Context, workspace: &Arc<Workspace>, projects: &[String]) -> Vec<String> {
    let mut ids = Vec::new();
    for project in projects.iter().flat_map(|name| context.open_project(workspace, name)) {
        let tasks = project.rules().ids().flat_map(|rule| items::nodes_as_is(&project, rule));
        ids.extend(tasks.map(|task| project.id(&task).to_string()));
    }
    ids
}

enum Opened {
    /// Nothing has changed since a build that did nothing.
    Unchanged(ProjectReport),
    ToBuild(Arc<Run>, Option<Noop>),
}

impl Opened {
    fn new(context: &Arc<Context>, workspace: &Arc<Workspace>, name: &str, targets: &Targets) -> Result<Self> {
        let noop = Noop::new(context, workspace, name, targets);
        if let Some(report) = noop.as_ref().and_then(|noop| noop.recall(name)) {
            return Ok(Self::Unchanged(report));
        }
        Ok(Self::ToBuild(Run::scheduled(context, context.open_project(workspace, name)?, node::execute)?, noop))
    }

    async fn build(self, targets: &Targets) -> Result<ProjectReport> {
        let (mut run, mut noop) = match self {
            Self::Unchanged(report) => return Ok(report),
            Self::ToBuild(run, noop) => (run, noop),
        };
        let mut report = schedule::build(&run, targets).await?;
        let mut bought = repair::Bought::default();
        for _ in 0..repair::MOST_ROUNDS {
            if run.is_stopped() || !bought.buy(&run.project, &report.nodes)? {
                break;
            }
            (run, noop) = (run.next_round()?, None);
            let earlier = std::mem::replace(&mut report, schedule::build(&run, targets).await?);
            repair::carry_over(earlier, &mut report);
        }
        if targets.is_whole(&run.project.name) && !run.is_stopped() {
            repair::close(&run.project, &report.nodes)?;
        }
        if let Some(noop) = noop.filter(|_| !run.is_stopped() && !run.byproducts().has_orphans) {
            noop.keep(&run.project, &report)?;
        }
        // Freeing a large graph takes a good part of the time that checking it did.
        tokio::task::spawn_blocking(move || drop(run));
        Ok(report)
    }
}

/// Waits until no other build or clean-up is running in the workspace.
pub async fn exclusive(workspace: &Workspace, listener: Listener) -> Result<Guard> {
    let path = workspace.store.paths.build_lock();
    let on_wait = move || listener(Event::Notice("waiting for another build in this workspace to finish"));
    let guard = tokio::task::spawn_blocking(move || Guard::acquire(&path, on_wait))
        .await
        .expect("taking a lock does not panic")?;
    workspace.tidy()?;
    Ok(guard)
}
