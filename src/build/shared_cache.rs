//! When an agent node looks in the shared cache, and when it adds to it. Drafts are never shared.

use super::run::Run;
use crate::{
    diagnostic::Result,
    engine::{
        asset::{Made, Standing},
        content::{FileSet, canonical_hashes},
        lockfile::Maker,
        outcome::Event,
        remote::Fetched,
        source::Read,
    },
    project::Mode,
};

pub async fn fetch(run: &Run, standing: &Standing) -> Read<Option<(Maker, FileSet)>> {
    // Only where a miss costs nothing may a build go on as if a cache that fails had missed.
    let is_free = run.project.is_drafting() || run.project.mode == Mode::DryRun;
    for remote in run.context.remotes()? {
        if is_free && run.context.has_said(&remote.id()) {
            continue;
        }
        match remote.fetch(standing).await {
            Ok(Fetched::Found(made, files)) if may_take(standing, &made, &files) => return Ok(Some((made.by, files))),
            Ok(Fetched::Found(..) | Fetched::Absent) => {}
            Ok(Fetched::Damaged) => {
                let id = run.project.id_of(standing.node.clone());
                let notice = format!("the shared cache's entry for {id} is damaged, and is passed over");
                run.context.emit(Event::Notice(&notice));
            }
            Err(fault) if is_free => {
                run.context.say_once(&remote.id(), &format!("{}; going on without it, at no cost", fault.message));
            }
            Err(fault) => return Err(run.abort(fault)),
        }
    }
    Ok(None)
}

/// Someone else's result must not replace one that the lock names, nor approved work that it was not revised from.
fn may_take(standing: &Standing, made: &Made, files: &FileSet) -> bool {
    if let Some(record) = &standing.record
        && record.key == standing.key
        && record.by != Maker::Draft
        && canonical_hashes(files) != record.outputs
    {
        return false;
    }
    standing.has_nothing_to_revise() || made.base == standing.digest() || !standing.inputs_changed()
}

/// Shares a node's standing result with each cache that has not had it from here.
pub async fn publish(run: &Run, standing: &Standing) -> Result<()> {
    let assets = &run.project.assets;
    for remote in run.context.remotes()?.iter().filter(|remote| !remote.read_only && standing.maker() != Maker::Draft) {
        let marker = run.project.store_paths().shared(&remote.id(), standing.key);
        let subject = format!("{}-write", remote.id());
        if marker.exists() || run.context.has_said(&subject) {
            continue;
        }
        let Some(made) = assets.result(standing.key, false) else { continue };
        let Some(files) = assets.store.get_files(&made.files) else { continue };
        match remote.publish(standing, &made, &files).await {
            Ok(()) => assets.store.stage(&marker, b"")?.commit()?,
            Err(fault) => {
                run.context.say_once(&subject, &format!("{}; results will be shared by a later build", fault.message));
            }
        }
    }
    Ok(())
}
