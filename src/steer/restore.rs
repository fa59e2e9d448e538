//! Brings back an earlier version of one node, or the whole project as an earlier build left it.
//! What is replaced goes into history first, so a restore can itself be undone.

use crate::{
    diagnostic::{Diagnostic, Result},
    engine::{
        asset::Saved,
        content::{FileSet, say_the_same},
        hash::Hash,
        history::Version,
        lockfile,
        node::NodeName,
        path::ProjectPath,
        pattern::Pattern,
        record::Maker,
        standing::Standing,
        store::Manifest,
        work::Work,
    },
    project::{Project, committed, inputs, seed, snapshot},
    stages::sources,
};

fn gone() -> Diagnostic {
    Diagnostic::usage("the files of that version are no longer in the cache")
        .hint("`design gc` removed them; choose a later one")
}

fn nothing_earlier(message: String) -> Diagnostic {
    Diagnostic::usage(message)
        .hint("`design history` lists what there is, other branches' too; choose one by its number")
}

fn numbered<'a, T>(all: &'a [T], number: usize, what: &str) -> Result<&'a T> {
    let unknown = || {
        Diagnostic::usage(format!("there is no {what} {number}"))
            .hint(format!("there are {}; `design history` lists them", all.len()))
    };
    number.checked_sub(1).and_then(|index| all.get(index)).ok_or_else(unknown)
}

/// Whether an entry of history may come back without being named: it was made on this branch, or else whatever it
/// would change has been committed here.
fn is_of_this_branch(project: &Project, branch: &Option<String>, files: &Manifest) -> bool {
    let here = project.assets.history.branch();
    let was_here = |(path, hash): (&ProjectPath, &Hash)| {
        project.files.hash(path).is_ok_and(|now| now == Some(*hash))
            || committed::find(project.files.root(), path, |file| file.hash == *hash).is_some()
    };
    branch.is_none() || here.is_none() || *branch == here || files.iter().all(was_here)
}

/// Makes sure that history has the node's files as they are now, edited or not.
pub fn keep_present(project: &Project, node: &NodeName) -> Result<()> {
    seed::store(project)?;
    if let Some(task) = project.agent_task(node) {
        let standing = project.assets.standing(node, &project.outputs(&task), Default::default())?;
        project.assets.keep_present(&standing)?;
    }
    Ok(())
}

/// With no number, goes back to this branch's latest version that differs from the disk. Returns the number.
pub fn node(project: &Project, node: &NodeName, number: Option<usize>) -> Result<usize> {
    let assets = &project.assets;
    let versions = assets.history.versions(node)?;
    let paths: Vec<_> =
        versions.iter().flat_map(|version| version.files.keys()).map(|path| Pattern::new(path)).collect();
    let present = project.files.read_all(&paths)?;
    let differs = |version: &Version| {
        assets.store.get_files(&version.files).is_some_and(|files| !say_the_same(&files, &present))
            && is_of_this_branch(project, &version.branch, &version.files)
    };
    let Some(number) = number.or_else(|| Some(versions.iter().rposition(differs)? + 1)) else {
        return Err(nothing_earlier(format!("{} has no other version", project.id_of(node.clone()))));
    };
    let version = numbered(&versions, number, "version")?;
    let files = assets.store.get_files(&version.files).ok_or_else(gone)?;
    let why = format!("restored version {number}");
    if let Some(task) = project.agent_task(node)
        && let Ok(gathered) = inputs::of_agent(project, &task, &*project.files)
    {
        save(project, &inputs::standing(project, &task, &gathered)?, version, &files, &why)?;
        return Ok(number);
    }
    let _guard = assets.ledger.guard()?;
    assets.history.keep(node, &present, Maker::Person, "before a restore")?;
    assets.history.keep(node, &files, version.by.clone(), &why)?;
    for file in files.values() {
        project.files.write_through_link(&sources::as_restored(file))?;
    }
    Ok(number)
}

/// Whoever restores a version declares it right for the present inputs; else the next build would undo it.
fn save(project: &Project, standing: &Standing, version: &Version, files: &FileSet, why: &str) -> Result<()> {
    let by = if version.by == Maker::Draft && standing.is_beyond_draft() { Maker::Person } else { version.by.clone() };
    project.pending.clear(&standing.node)?;
    let Saved::Done = project.assets.save(
        standing,
        Work { by, files: files.clone(), hand: version.hand.within(files) },
        true,
        why,
    )?
    else {
        return Err(Diagnostic::usage("the node changed while it was being restored").hint("try again"));
    };
    project.assets.ledger.flush()
}

pub struct RestoredBuild {
    pub number: usize,
    pub changed_files: usize,
}

/// With no number, goes back to this branch's latest build that differs from the disk. The caller holds the build lock.
pub fn build(project: &Project, number: Option<usize>) -> Result<RestoredBuild> {
    let history = &project.assets.history;
    project.assets.ledger.flush()?;
    let builds = history.snapshots()?;
    if let Some(number) = number {
        numbered(&builds, number, "build")?;
    }
    let present = snapshot::take(project, [], "before a restore")?;
    let latest_other = || {
        builds.iter().rposition(|build| {
            history
                .manifest(build)
                .is_some_and(|files| files != present && is_of_this_branch(project, &build.branch, &files))
        })
    };
    let Some(number) = number.or_else(|| Some(latest_other()? + 1)) else {
        return Err(nothing_earlier(format!("{} has no earlier build", project.name)));
    };
    let wanted = history.manifest(numbered(&builds, number, "build")?).ok_or_else(gone)?;
    // That build may have read a file which no rule reads now.
    let present = snapshot::take(project, wanted.keys().cloned(), "before a restore")?;
    let changed_files = replace(project, &present, &wanted)?;
    snapshot::take(project, wanted.into_keys(), &format!("restored build {number}"))?;
    Ok(RestoredBuild { number, changed_files })
}

/// Returns how many files changed.
fn replace(project: &Project, present: &Manifest, wanted: &Manifest) -> Result<usize> {
    let mut changed = wanted.clone();
    changed.retain(|path, hash| present.get(path) != Some(hash));
    if let Some(path) =
        changed.keys().find(|path| !present.contains_key(*path) && project.files.root().join(path.as_str()).exists())
    {
        let fault = Diagnostic::usage("this file would be replaced, and is too large for history to keep");
        return Err(project.locate(fault.in_file(path).hint("move it away first; nothing was changed")));
    }
    let files = project.assets.store.get_files(&changed).ok_or_else(gone)?;
    let _guard = project.assets.ledger.guard()?;
    // Every byte is written out before the first file moves, and the lock moves last.
    let mut ordered: Vec<_> = files.values().collect();
    ordered.sort_by_key(|file| file.path == lockfile::FILE);
    let staged: Vec<_> = ordered.iter().map(|file| project.files.stage_through_link(file)).collect::<Result<_>>()?;
    let extra: Vec<_> = present.keys().filter(|path| !wanted.contains_key(*path)).collect();
    for path in &extra {
        project.files.remove(path)?;
    }
    for file in staged {
        file.commit()?;
    }
    Ok(files.len() + extra.len())
}
