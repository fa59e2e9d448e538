//! `history`, `restore` and `gc`: the past, bringing it back, and letting it go.

use std::{sync::Arc, time::Duration};

use super::{
    open,
    output::{self, GREEN},
    progress,
};
use crate::{
    build,
    diagnostic::{Diagnostic, Result},
    engine::{
        asset::Assets,
        files::Files,
        gc::{self, Limits},
        history::History,
        node::{NodeId, NodeName},
        path::ProjectPath,
    },
    project::Project,
    steer::restore,
    text::count,
    workspace,
};

const USUAL_AGE: Duration = Duration::from_secs(30 * 86_400);

fn open(id: &NodeId) -> Result<Project> {
    let project = open::project(&id.project)?;
    restore::keep_present(&project, &id.name)?;
    let history = &project.assets.history;
    if id.is_project() || !history.versions(&id.name)?.is_empty() {
        return Ok(project);
    }
    let firsts = history.all_versions()?.into_iter().filter_map(|versions| versions.into_iter().next());
    let known = firsts.map(|version| project.id_of(version.node).to_string());
    Err(Diagnostic::usage(format!("`{id}` has no history here")).suggest_node(&id.to_string(), known))
}

pub fn list(id: &NodeId) -> Result<u8> {
    let project = open(id)?;
    let history = &project.assets.history;
    output::out(output::plain(if id.is_project() { builds(history)? } else { versions(history, &id.name)? }));
    output::say(format!("\n`design restore {id} NUMBER` brings one back"));
    Ok(0)
}

/// With its branch, if that is not the present one.
fn when(history: &History, time: u64, branch: &Option<String>) -> String {
    match branch {
        Some(other) if *branch != history.branch() => format!("{} on {other}", output::time(time)),
        _ => output::time(time),
    }
}

fn builds(history: &History) -> Result<String> {
    let mut text = String::new();
    let mut before = Default::default();
    for (build, number) in history.snapshots()?.iter().zip(1..) {
        let files = history.manifest(build).unwrap_or_default();
        let earlier: crate::engine::store::Manifest = std::mem::replace(&mut before, files.clone());
        let changed = files
            .keys()
            .chain(earlier.keys())
            .filter(|path| files.get(*path) != earlier.get(*path) && *path != crate::engine::lockfile::FILE);
        let changed: std::collections::BTreeSet<_> = changed.map(ProjectPath::as_str).collect();
        let named = crate::text::shorten(&changed.iter().copied().collect::<Vec<_>>().join(", "), 70);
        text += &format!(
            "{number:>3}  {}  {}: {} ({named})\n",
            when(history, build.time, &build.branch),
            build.why,
            count(changed.len(), "file")
        );
    }
    Ok(text)
}

fn versions(history: &History, node: &NodeName) -> Result<String> {
    let versions = history.versions(node)?;
    let entries = versions.iter().enumerate().map(|(index, version)| {
        let listed = || version.files.keys().map(|path| format!("  {path}\n")).collect();
        let diff =
            index.checked_sub(1).map_or_else(listed, |before| history.diff(&versions[before].files, &version.files));
        format!(
            "version {}  {}  by {}: {}\n{diff}\n",
            index + 1,
            when(history, version.time, &version.branch),
            version.by,
            version.why
        )
    });
    Ok(entries.collect())
}

pub async fn restore(id: &NodeId, number: Option<usize>) -> Result<u8> {
    let project = open(id)?;
    let done = if id.is_project() {
        let _guard = build::exclusive(&project.workspace, progress::notices()).await?;
        let restored = restore::build(&project, number)?;
        format!("{id} as of build {}: {} changed", restored.number, count(restored.changed_files, "file"))
    } else {
        format!("version {} of {id}", restore::node(&project, &id.name, number)?)
    };
    project.workspace.wake_watch()?;
    output::say(output::line(GREEN, "restored", format!("{done}; what it replaced is in history")));
    output::say(output::line(GREEN, "next", "design build"));
    Ok(0)
}

pub async fn gc(size: Option<u64>, age: Option<Duration>, dry_run: bool) -> Result<u8> {
    let workspace = open::workspace()?;
    let store = &workspace.store;
    let _guard = build::exclusive(&workspace, progress::notices()).await?;
    let open = |name: String| {
        let files = Arc::new(Files::new(workspace.project_root(&name), store.paths.scratch(), Default::default()));
        Assets::open(files, store, &name, true).map_err(|fault| workspace::from_workspace(&name, fault))
    };
    // A project that is gone from this branch still has hand-edited versions to spare.
    let projects: Vec<_> = store.project_names().into_iter().map(open).collect::<Result<_>>()?;
    let swept =
        gc::sweep(store, &projects, &Limits { size, age: age.or(size.is_none().then_some(USUAL_AGE)) }, dry_run)?;
    let megabytes = |bytes: u64| format!("{:.1} MB", bytes as f64 / 1e6);
    let done = format!(
        "{} ({}); {} stay, of which {} are named by a lock or hold what a person wrote",
        count(swept.removed_files, "file"),
        megabytes(swept.removed_bytes),
        megabytes(swept.kept_bytes),
        megabytes(swept.spared_bytes)
    );
    output::say(output::line(GREEN, if dry_run { "would free" } else { "removed" }, done));
    Ok(0)
}
