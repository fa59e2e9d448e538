//! When a local node looks in the shared cache, and when it adds to it.
//! A miss costs only time, so a cache that fails is given up for the build, with a notice.

use std::sync::Arc;

use super::lookup::Lookup;
use crate::{
    build::{run::Run, subject},
    diagnostic::{Diagnostic, Result},
    engine::{
        content::{FileSet, file_set},
        derived::Derivation,
        disk,
        hash::Hash,
        path::{ProjectPath, is_contained},
        remote::{Remote, SharedDerivation},
        source::Read,
    },
    workspace::{Part, Task},
};

pub struct Found {
    pub derivation: Derivation,
    pub files: FileSet,
    pub executables: Vec<ProjectPath>,
}

/// Under `watch` nearly every result is for an edit of a moment ago, which nobody else has or wants.
fn remotes(run: &Run) -> Result<impl Iterator<Item = &Remote>> {
    let is_wanted = run.project.mode.may_run() && !run.context.options.is_watching();
    Ok(run.context.remotes()?.iter().filter(move |remote| is_wanted && !run.context.has_said(&remote.id())))
}

fn give_up(run: &Run, remote: &Remote, fault: &Diagnostic) {
    run.context.say_once(&remote.id(), &format!("{}; going on without it, at no cost", fault.message));
}

fn key(run: &Run, lookup: &Lookup) -> Hash {
    let inputs = Hash::of_named(lookup.inputs.iter().map(|(name, hash)| (name, hash)));
    let names = [&run.project.name, lookup.name.as_str(), std::env::consts::OS, std::env::consts::ARCH];
    Hash::of_all([Hash::of_all(names), lookup.version, inputs])
}

/// Names one result in a marker, which says that a cache has it.
fn name(key: Hash, result: &Derivation) -> Hash {
    Hash::of_all([key, Hash::of(crate::json::value(result).to_string())])
}

/// A result that someone else made from all that this node would read.
pub async fn fetch(run: &Arc<Run>, task: &Task, lookup: &mut Lookup) -> Read<Option<Found>> {
    for remote in remotes(run)? {
        let key = key(run, lookup);
        let results = remote.fetch_local(key).await.inspect_err(|fault| give_up(run, remote, fault));
        for SharedDerivation { derivation, executables } in results.unwrap_or_default() {
            if !derivation.outputs.iter().all(|(path, _)| may_write(run, task, path))
                || !lookup.would_see(run, task, &derivation.seen).await?
            {
                continue;
            }
            let files = remote.fetch_files(&derivation.outputs.iter().cloned().collect()).await;
            if let Ok(Some(files)) = files.inspect_err(|fault| give_up(run, remote, fault)) {
                mark(run, remote, name(key, &derivation))?;
                return Ok(Some(Found { derivation, files, executables }));
            }
        }
    }
    Ok(None)
}

fn may_write(run: &Run, task: &Task, path: &str) -> bool {
    is_contained(path)
        && match task.part {
            Part::Main => run.project.outputs(task).iter().any(|output| output.matches(path)),
            _ => path.starts_with(&format!("{}/", subject::shots_folder(&run.project, task))),
        }
}

fn mark(run: &Run, remote: &Remote, name: Hash) -> Result<()> {
    run.project.workspace.store.stage(&run.project.store_paths().shared(&remote.id(), name), b"")?.commit()
}

/// Shares the node's latest result with each cache that has not had it from here.
/// A failure is not shared: one machine's bad day must not fail every other's build.
pub async fn publish(run: &Run, lookup: &Lookup) -> Result<()> {
    let project = &run.project;
    for remote in remotes(run)?.filter(|remote| !remote.read_only) {
        let latest = project.derived.get(&lookup.name).into_iter().next();
        let is_sound = |result: &Arc<Derivation>| {
            result.recipe == Some(lookup.version) && !result.findings.iter().any(Diagnostic::is_error)
        };
        let Some(result) = latest.filter(is_sound) else { break };
        let key = key(run, lookup);
        let subject = format!("{}-write", remote.id());
        if project.store_paths().shared(&remote.id(), name(key, &result)).exists() || run.context.has_said(&subject) {
            continue;
        }
        let read =
            result.outputs.iter().map(|(path, hash)| project.files.read(path).ok()?.filter(|file| file.hash == *hash));
        let Some(files) = read.collect::<Option<Vec<_>>>().map(file_set) else { break };
        let is_executable = |path: &&ProjectPath| disk::is_executable(&project.files.root().join(path.as_str()));
        let executables = files.keys().filter(is_executable).cloned().collect();
        match remote.publish_local(key, SharedDerivation { derivation: (*result).clone(), executables }, &files).await {
            Ok(()) => mark(run, remote, name(key, &result))?,
            Err(fault) => {
                run.context.say_once(&subject, &format!("{}; results will be shared by a later build", fault.message));
            }
        }
    }
    Ok(())
}
