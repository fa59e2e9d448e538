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
pub mod plan;
mod reader;
pub mod report;
pub mod requests;
mod rest;
mod review;
mod rewind;
pub mod run;
mod sharing;
mod showing;
pub mod steer;
pub mod style;
pub mod target;
pub mod task;
mod wording;
pub mod workspace;

use std::sync::Arc;

use context::{Context, Mode};
use futures_util::future::try_join_all;
use report::{ProjectReport, Report};
use rest::Record;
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
    // Every project is opened before any is built, so that one which cannot be read costs nothing.
    let open = |name: &String| {
        let record = Record::new(context, workspace, name, targets);
        Ok(match record.as_ref().and_then(Record::recall) {
            Some(report) => Opened::AtRest(Box::new(report)),
            None => Opened::ToBuild(Run::open(context, workspace, name)?, record),
        })
    };
    let opened: Vec<_> = projects.iter().map(open).collect::<Result<_>>()?;
    let built = try_join_all(opened.into_iter().map(|project| project.build(targets))).await;
    context.end();
    let report = Report::new(context, before, built?);
    let nodes_of = |run: Run| {
        let tasks = (0..run.rules().len()).flat_map(|rule| listing::nodes_as_is(&run, rule));
        tasks.map(|task| run.id(&task)).collect::<Vec<_>>()
    };
    targets.check_matched(&report, || {
        projects.iter().flat_map(|name| Run::new(context, workspace, name)).flat_map(nodes_of).collect()
    })?;
    Ok(report)
}

enum Opened {
    AtRest(Box<ProjectReport>),
    ToBuild(Arc<Run>, Option<Record>),
}

impl Opened {
    async fn build(self, targets: &Targets) -> Result<ProjectReport> {
        match self {
            Self::AtRest(report) => Ok(*report),
            Self::ToBuild(run, record) => {
                let report = run.build(targets).await?;
                record.map_or(Ok(()), |record| record.keep(&run, &report))?;
                // Freeing a large graph takes a good part of the time that checking it did.
                tokio::task::spawn_blocking(move || drop(run));
                Ok(report)
            }
        }
    }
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
