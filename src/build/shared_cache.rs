//! When an agent node looks in the shared cache, and when it adds to it. Drafts are never shared.

use super::run::Run;
use crate::{
    diagnostic::Result,
    engine::{
        content::{FileSet, has_digest},
        outcome::Event,
        record::Maker,
        remote::{Fetched, Remote},
        results::{self, Made},
        source::Read,
        standing::Standing,
        work::Work,
    },
    project::Mode,
};

pub async fn fetch(run: &Run, standing: &Standing) -> Read<Option<Work>> {
    // Only where a miss costs nothing may a build go on as if a cache that fails had missed.
    let is_free = run.project.is_drafting() || run.project.mode == Mode::DryRun;
    for remote in run.context.remotes()? {
        if is_free && run.context.has_said(&remote.id()) {
            continue;
        }
        match fetch_from(run, remote, standing).await {
            Ok(None) => {}
            Ok(found) => return Ok(found),
            Err(fault) if is_free => {
                run.context.say_once(&remote.id(), &format!("{}; going on without it, at no cost", fault.message));
            }
            Err(fault) => return Err(run.abort(fault)),
        }
    }
    Ok(None)
}

async fn fetch_from(run: &Run, remote: &Remote, standing: &Standing) -> Result<Option<Work>> {
    let named = standing.locked().filter(|record| !standing.inputs_changed() && record.by != Maker::Draft);
    for key in named.map(|record| record.result_name(&standing.node)).into_iter().chain(standing.result_keys()) {
        let work = match remote.fetch(standing, key).await? {
            // Someone else's result must not replace one that the lock names.
            Fetched::Found(made, files) => match named {
                Some(record) => record.names_all(&files).then(|| made.work(files)),
                None => unnamed(standing, &made, files),
            },
            Fetched::Absent => None,
            Fetched::Damaged => {
                let id = run.project.id_of(standing.node.clone());
                let notice = format!("the shared cache's entry for {id} is damaged, and is passed over");
                run.context.emit(Event::Notice(&notice));
                None
            }
        };
        if work.is_some() {
            return Ok(work);
        }
    }
    Ok(None)
}

/// Nor must it replace approved work that it was not revised from, or bring their edits with it.
fn unnamed(standing: &Standing, made: &Made, files: FileSet) -> Option<Work> {
    let is_successor = standing.has_nothing_to_revise() || has_digest(&standing.present, made.base);
    let may_take = is_successor && made.by != Maker::Person || standing.is_present(&files);
    may_take.then(|| results::with_present_edits(standing, made.work(files))).flatten()
}

/// Shares a node's standing result with each cache that has not had it from here: under the name that a lock gives it,
/// and under its key for those who have no lock.
pub async fn publish(run: &Run, standing: &Standing) -> Result<()> {
    let assets = &run.project.assets;
    let Some(record) = standing.locked().filter(|record| record.by != Maker::Draft) else { return Ok(()) };
    for remote in run.context.remotes()?.iter().filter(|remote| !remote.read_only) {
        let name = record.result_name(&standing.node);
        let marker = run.project.store_paths().shared(&remote.id(), name);
        let subject = format!("{}-write", remote.id());
        if marker.exists() || run.context.has_said(&subject) {
            continue;
        }
        let Some((made, files)) = assets.results.named(&standing.node, record) else { continue };
        let share = async {
            remote.publish(standing, &Made { key: name, ..made.clone() }, &files).await?;
            remote.publish(standing, &made, &files).await
        };
        match share.await {
            Ok(()) => assets.store.stage(&marker, b"")?.commit()?,
            Err(fault) => {
                run.context.say_once(&subject, &format!("{}; results will be shared by a later build", fault.message));
            }
        }
    }
    Ok(())
}
