//! Keeps the gallery up to date: once at the end of a build, and under `watch` whenever there is news.

use std::{sync::Arc, time::Duration};

use tokio::time::{Instant, sleep_until, timeout};

use super::{node::builtin, run::Run};
use crate::{
    diagnostic::Result,
    engine::{
        outcome::{Event, Outcome, Status},
        pattern::Pattern,
        store,
    },
    gallery::summary::{BuildSummary, CHANGES, NodeSummary, Stage},
    project::Project,
    stages::builtins,
    workspace::Task,
};

/// Nodes that follow each other this closely are shown together.
const LULL: Duration = Duration::from_millis(12);
const LONGEST_BURST: Duration = Duration::from_millis(1500);
/// The gallery pauses this many times as long as it took, so that a long build is not slowed by showing itself.
const PAUSE: u32 = 8;

pub async fn refresh_during(run: &Arc<Run>, gallery: &Task, work: impl Future<Output = ()>) {
    let done = run.stop.child_token();
    let refreshing = async {
        while done.run_until_cancelled(run.progress.notified()).await.is_some() {
            let burst = async { while timeout(LULL, run.progress.notified()).await.is_ok() {} };
            let _ = timeout(LONGEST_BURST, burst).await;
            if done.is_cancelled() {
                return;
            }
            let began = Instant::now();
            refresh(run, gallery, &run.outcomes(), false).await;
            done.run_until_cancelled(sleep_until(began + began.elapsed() * PAUSE)).await;
        }
    };
    let working = async {
        let _done = done.drop_guard_ref();
        work.await;
    };
    tokio::join!(working, refreshing);
}

pub async fn refresh_at_end(run: &Arc<Run>, gallery: &Task, nodes: &[Outcome], is_whole: bool) -> Outcome {
    run.context.emit(Event::Found);
    refresh(run, gallery, nodes, is_whole).await
}

async fn refresh(run: &Arc<Run>, gallery: &Task, nodes: &[Outcome], is_whole: bool) -> Outcome {
    let shown = async { builtin::run(run, gallery, Some(summary(run, nodes, is_whole)?)).await };
    let outcome = shown.await.unwrap_or_else(|halt| run.halted(halt));
    if outcome.status == Status::Built {
        run.context.emit(Event::Shown(&run.project.name));
    }
    outcome
}

/// The last word on every node, and the last build that changed anything.
fn summary(run: &Run, nodes: &[Outcome], is_whole: bool) -> Result<BuildSummary> {
    let project = &run.project;
    let path = project.store_paths().summary();
    let earlier: BuildSummary = store::read_entry(&path).unwrap_or_default();
    let mut summary = earlier.clone();
    summary.project = project.name.to_string();
    summary.viewports = run.tools.viewports.0.clone();
    summary.stages = stages(project);
    if is_whole {
        summary.nodes.clear();
    }
    summary.nodes.extend(nodes.iter().map(|node| (node.id.name.clone(), NodeSummary::new(node))));
    let changes = run.byproducts().changes.clone();
    if !changes.is_empty() {
        summary.changes = changes.with_diffs(&project.assets.history)?;
    }
    if summary == earlier || !project.mode.may_run() {
        return Ok(summary);
    }
    project.workspace.store.stage_entry(&path, &summary)?.commit()?;
    // Until the build is whole, a node may have written its pictures and not yet noted them.
    if is_whole {
        for picture in project.files.list(&Pattern::new(&format!("{CHANGES}/**/*"))) {
            if !summary.changes.names_picture(&picture) {
                project.files.remove(&picture)?;
            }
        }
    }
    Ok(summary)
}

fn stages(project: &Project) -> Vec<Stage> {
    let rules = project.rules();
    let shown = rules.ids().filter(|rule| project.is_enabled(*rule) && !builtins::runs_last(&rules[*rule]));
    let stage = |rule| Stage {
        name: rules[rule].name.clone(),
        is_agent: rules[rule].is_agent(),
        after: project.workspace.graph.sources_of(rule).into_iter().map(|source| rules[source].name.clone()).collect(),
    };
    shown.map(stage).collect()
}
