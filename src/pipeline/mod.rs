//! Binds Designfile rules to the engine: agent, command and builtin nodes, and the checks on their files.
//! It prints nothing; the ways in listen to its events.

mod agent;
pub mod answers;
mod ask;
mod builtins;
mod checking;
mod command;
pub mod context;
pub mod errand;
mod gather;
pub mod interview;
mod listing;
mod local;
pub mod own_tokens;
pub mod plan;
mod reader;
pub mod report;
pub mod requests;
mod review;
mod rewind;
pub mod run;
mod sharing;
mod showing;
pub mod steer;
pub mod style;
pub mod target;
pub mod task;
mod views;
mod wording;
pub mod workspace;

use std::sync::Arc;

use context::{Context, Mode};
use futures_util::future::try_join_all;
use report::Report;
use run::Run;
use target::Targets;
use workspace::Workspace;

use crate::{
    diagnostic::Result,
    engine::{disk::Guard, outcome::Event},
};

/// One build of the targets, in every project that they name.
pub async fn build(context: &Arc<Context>, workspace: &Arc<Workspace>, targets: &Targets) -> Result<Report> {
    let projects = targets.projects(workspace)?;
    let _guard = if context.options.mode == Mode::DryRun { None } else { Some(exclusive(context, workspace).await?) };
    let before = context.begin(workspace);
    let runs: Vec<_> = projects.iter().map(|name| Run::open(context, workspace, name)).collect::<Result<_>>()?;
    let built = try_join_all(runs.iter().map(|run| run.build(targets))).await;
    context.end();
    let report = Report::new(context, before, built?);
    let nodes_of = |run: &Arc<Run>| {
        let tasks = (0..run.rules().len()).flat_map(|rule| listing::nodes_as_is(run, rule));
        tasks.map(|task| run.id(&task)).collect::<Vec<_>>()
    };
    targets.check_matched(&report, || runs.iter().flat_map(nodes_of).collect())?;
    Ok(report)
}

/// Waits until no other build or clean-up is running in the workspace.
pub async fn exclusive(context: &Arc<Context>, workspace: &Workspace) -> Result<Guard> {
    let (path, context) = (workspace.store.root().join("build.lock"), context.clone());
    let on_wait = move || context.emit(Event::Notice("waiting for another build in this workspace to finish"));
    let guard = tokio::task::spawn_blocking(move || Guard::acquire(&path, on_wait))
        .await
        .expect("taking a lock does not panic")?;
    workspace.tidy()?;
    Ok(guard)
}
