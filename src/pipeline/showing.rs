//! Keeps the gallery up to date: once at the end of a build, and under `watch` whenever there is news.

use std::{sync::Arc, time::Duration};

use tokio::time::{Instant, sleep_until, timeout};

use super::{builtins, context::Mode, local, run::Run, task::Task};
use crate::{
    diagnostic::Result,
    engine::{
        outcome::{Event, Outcome, Status},
        pattern::Pattern,
        store,
    },
    gallery::summary::{BuildSummary, CHANGES, NodeSummary, Stage},
    sync::locked,
};

/// Nodes that follow each other this closely are shown together.
const LULL: Duration = Duration::from_millis(12);
const LONGEST_BURST: Duration = Duration::from_millis(1500);
/// The gallery rests this many times as long as it took, so that a long build is not slowed by showing itself.
const REST: u32 = 8;

pub async fn while_building<T>(run: &Arc<Run>, gallery: &Task, work: impl Future<Output = T>) -> T {
    let done = run.stop.child_token();
    let refresh = async {
        while done.run_until_cancelled(run.progress.notified()).await.is_some() {
            let _ =
                timeout(LONGEST_BURST, async { while timeout(LULL, run.progress.notified()).await.is_ok() {} }).await;
            if done.is_cancelled() {
                return;
            }
            let began = Instant::now();
            show(run, gallery, &run.outcomes(run.tasks.started()), false).await;
            done.run_until_cancelled(sleep_until(began + began.elapsed() * REST)).await;
        }
    };
    let work = async {
        let _done = done.drop_guard_ref();
        work.await
    };
    tokio::join!(work, refresh).0
}

pub async fn finally(run: &Arc<Run>, gallery: &Task, nodes: &[Outcome], is_whole: bool) -> Outcome {
    run.context.emit(Event::Found);
    show(run, gallery, nodes, is_whole).await
}

async fn show(run: &Arc<Run>, gallery: &Task, nodes: &[Outcome], is_whole: bool) -> Outcome {
    let shown = async {
        local::settle(run, gallery, builtins::recipe(run, gallery, "gallery", summary(run, nodes, is_whole)?)).await
    };
    let outcome = shown.await.unwrap_or_else(|halt| run.halted(halt));
    if outcome.status == Status::Built {
        run.context.emit(Event::Shown(&run.name));
    }
    outcome
}

/// The last word on every node, and the last build that changed anything.
fn summary(run: &Run, nodes: &[Outcome], is_whole: bool) -> Result<BuildSummary> {
    let (store, rules) = (&run.workspace.store, run.rules());
    let path = store.project(&run.name).join("board");
    let earlier: BuildSummary = store::read_entry(&path).unwrap_or_default();
    let mut summary = earlier.clone();
    summary.project = run.name.clone();
    summary.viewports = run.tools.viewports.0.clone();
    let stage = |index: usize| Stage {
        name: rules[index].name.clone(),
        is_agent: rules[index].is_agent(),
        after: run.workspace.plan.sources_of(index).into_iter().map(|source| rules[source].name.clone()).collect(),
    };
    summary.stages = (0..rules.len())
        .filter(|index| run.is_enabled(*index) && !builtins::is_gallery(&rules[*index]))
        .map(stage)
        .collect();
    if is_whole {
        summary.nodes.clear();
    }
    summary.nodes.extend(nodes.iter().map(|node| (node.id[run.name.len() + 1..].to_owned(), NodeSummary::new(node))));
    let changes = locked(&run.notes).changes.clone();
    if !changes.is_empty() {
        summary.changes = changes.with_diffs(&run.assets.history)?;
    }
    if summary != earlier && run.mode() != Mode::DryRun {
        store.stage_entry(&path, &summary)?.commit()?;
        let listed = run.files.list(&Pattern::new(&format!("{CHANGES}/**/*")));
        // A node that is still running may have written its pictures and not yet noted them.
        for path in listed.iter().filter(|path| is_whole && !summary.changes.names_picture(path)) {
            run.files.remove(path)?;
        }
    }
    Ok(summary)
}
