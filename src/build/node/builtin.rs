//! Calls a builtin as a local node.

use std::sync::Arc;

use super::local::{self, Recipe};
use crate::{
    build::{reader::Reader, run::Run},
    designfile::Action,
    engine::{hash::Hash, outcome::Outcome, source::Read},
    gallery::summary::BuildSummary,
    json,
    project::inputs,
    stages::{
        builtins::{self, Timing},
        call::Call,
    },
    workspace::Task,
};

/// A builtin that runs last is given the `summary` of the others.
pub async fn run(run: &Arc<Run>, task: &Task, summary: Option<BuildSummary>) -> Read<Outcome> {
    let project = &run.project;
    let Action::Builtin(name) = &project.rule(task).action else { unreachable!("this is a builtin's node") };
    let builtin = builtins::find(name).expect("builtins are looked up when the Designfile is read");
    let settings = format!(
        "{:?}",
        (
            name,
            project.workspace.edition(),
            &run.tools.viewports,
            project.settings.for_builtins(),
            project.outputs(task)
        )
    );
    let told = summary.as_ref().map(|summary| json::value(summary).to_string()).unwrap_or_default();
    let summary = summary.unwrap_or_default();
    let work = move |run: &Run, task: &Task, reader: &Reader<'_>| {
        let project = &run.project;
        (builtin.run)(&Call {
            source: reader,
            project: &project.name,
            item: &task.item,
            edition: project.workspace.edition(),
            settings: &project.settings,
            viewports: &run.tools.viewports,
            inputs: &|| inputs::slices(project, task, &*project.files),
            summary: &summary,
        })
    };
    let recipe = Recipe {
        version: Hash::of_all([env!("DESIGN_CODE"), &settings, &told]),
        work: Box::new(work),
        is_quick: builtin.timing == Timing::Quick,
        is_shared: builtin.timing == Timing::Slow,
    };
    local::run(run, task, recipe).await
}
