//! When an agent node looks in the shared cache, and when it adds to it. Drafts are never shared.

use super::{context::Mode, run::Run};
use crate::{
    designfile::settings::Provider,
    diagnostic::{Diagnostic, Result},
    engine::{
        asset::Standing,
        content::FileSet,
        lockfile::Maker,
        outcome::Event,
        remote::{Fetched, Remote},
        source::{Halt, Read},
    },
};

pub async fn fetch(run: &Run, standing: &Standing) -> Read<Option<(Maker, FileSet)>> {
    // Someone else's result must not replace approved work that it was not revised from.
    let has_no_work = standing.present.is_empty() || standing.maker() == Maker::Draft && standing.edited.is_empty();
    let is_free = run.provider == Provider::Draft || run.mode() == Mode::DryRun;
    for remote in run.context.remotes()?.iter().filter(|remote| !is_free || !run.context.has_said(&remote.id())) {
        match remote.fetch(standing).await {
            Ok(Fetched::Found(made, files)) => {
                let is_recorded = standing.record.as_ref().is_none_or(|record| {
                    record.key != standing.key
                        || record.by == Maker::Draft
                        || crate::engine::content::canonical_hashes(&files) == record.outputs
                });
                if is_recorded && (has_no_work || made.base == standing.digest() || !standing.inputs_changed()) {
                    return Ok(Some((made.by, files)));
                }
            }
            Ok(Fetched::Absent) => {}
            Ok(Fetched::Damaged) => run.context.emit(Event::Notice(&format!(
                "the shared cache's entry for {}/{} is damaged, and is passed over",
                run.name, standing.node
            ))),
            // A draft costs nothing, so only there may a build go on as if the cache had missed.
            Err(fault) if is_free => report(run, remote, &fault),
            Err(fault) => {
                run.context.abort(fault);
                return Err(Halt::Stopped);
            }
        }
    }
    Ok(None)
}

/// Shares a node's standing result with each cache that has not had it from here.
pub async fn publish(run: &Run, standing: &Standing) -> Result<()> {
    for remote in run.context.remotes()?.iter().filter(|remote| !remote.read_only && standing.maker() != Maker::Draft) {
        let marker =
            run.workspace.store.project(&run.name).join("shared").join(format!("{}-{}", remote.id(), standing.key));
        if marker.exists() || run.context.has_said(&format!("{}-write", remote.id())) {
            continue;
        }
        let Some(made) = run.assets.result(standing.key, false) else { continue };
        let Some(files) = run.assets.store.get_files(&made.files) else { continue };
        match remote.publish(standing, &made, &files).await {
            Ok(()) => run.assets.store.stage(&marker, b"")?.commit()?,
            Err(fault) => run.context.say_once(
                &format!("{}-write", remote.id()),
                &format!("{}; results will be shared by a later build", fault.message),
            ),
        }
    }
    Ok(())
}

fn report(run: &Run, remote: &Remote, fault: &Diagnostic) {
    run.context.say_once(&remote.id(), &format!("{}; going on without it, at no cost", fault.message));
}
