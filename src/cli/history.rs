//! `history`, `restore` and `gc`: the past, bringing it back, and letting it go.

use std::{sync::Arc, time::Duration};

use super::{
    open,
    output::{self, GREEN},
};
use crate::{
    diagnostic::{Diagnostic, Result},
    engine::{
        asset::Assets,
        disk,
        files::Files,
        gc::{self, Limits},
        history::History,
    },
    pipeline::{self, run::Run, steer},
    text::count,
};

const USUAL_AGE: Duration = Duration::from_secs(30 * 86_400);

fn open(id: &str) -> Result<(Run, &str)> {
    let (context, workspace) = open::plain()?;
    let (project, node) = id.trim_end_matches('/').split_once('/').unwrap_or((id.trim_end_matches('/'), ""));
    let run = steer::open_project(&context, &workspace, Some(project))?;
    run.keep_present(node)?;
    if !node.is_empty() && run.assets.history.versions(node)?.is_empty() {
        let known = run
            .assets
            .history
            .all_versions()?
            .into_iter()
            .filter_map(|versions| Some(format!("{project}/{}", versions.first()?.node)));
        return Err(Diagnostic::usage(format!("`{id}` has no history here")).suggest_node(id, known));
    }
    Ok((run, node))
}

pub fn list(id: &str) -> Result<u8> {
    let (run, node) = open(id)?;
    let history = &run.assets.history;
    output::out(output::plain(if node.is_empty() { builds(history)? } else { versions(history, node)? }));
    output::say(format!("\n`design restore {id} NUMBER` brings one back"));
    Ok(0)
}

fn builds(history: &History) -> Result<String> {
    let (mut text, mut before) = (String::new(), Default::default());
    for (build, number) in history.snapshots()?.iter().zip(1..) {
        let files = history.manifest(build).unwrap_or_default();
        let earlier: crate::engine::store::Manifest = std::mem::replace(&mut before, files.clone());
        let changed = files
            .keys()
            .chain(earlier.keys())
            .filter(|path| files.get(*path) != earlier.get(*path) && *path != crate::engine::lockfile::FILE);
        let changed: std::collections::BTreeSet<_> = changed.map(String::as_str).collect();
        let named = crate::text::shorten(&changed.iter().copied().collect::<Vec<_>>().join(", "), 70);
        text += &format!(
            "{number:>3}  {}  {}: {} ({named})\n",
            output::time(build.time),
            build.why,
            count(changed.len(), "file")
        );
    }
    Ok(text)
}

fn versions(history: &History, node: &str) -> Result<String> {
    let versions = history.versions(node)?;
    let entries = versions.iter().enumerate().map(|(index, version)| {
        let listed = || version.files.keys().map(|path| format!("  {path}\n")).collect();
        let diff =
            index.checked_sub(1).map_or_else(listed, |before| history.diff(&versions[before].files, &version.files));
        format!("version {}  {}  by {}: {}\n{diff}\n", index + 1, output::time(version.time), version.by, version.why)
    });
    Ok(entries.collect())
}

pub async fn restore(id: &str, number: Option<usize>) -> Result<u8> {
    let (run, node) = open(id)?;
    let done = if node.is_empty() {
        let _guard = pipeline::exclusive(&run.context, &run.workspace).await?;
        let (number, files) = run.restore_build(number)?;
        format!("{id} as of build {number}: {} changed", count(files, "file"))
    } else {
        format!("version {} of {id}", run.restore_node(node, number)?)
    };
    steer::poke(&run.workspace)?;
    output::say(output::line(GREEN, "restored", format!("{done}; what it replaced is in history")));
    output::say(output::line(GREEN, "next", "design build"));
    Ok(0)
}

pub async fn gc(size: Option<u64>, age: Option<Duration>, dry_run: bool) -> Result<u8> {
    let (context, workspace) = open::plain()?;
    let (_guard, store) = (pipeline::exclusive(&context, &workspace).await?, &workspace.store);
    // A project that is gone from this branch still has hand-edited versions to spare.
    let known = disk::entries(&store.root().join("projects"))
        .into_iter()
        .filter_map(|path| Some(path.file_name()?.to_string_lossy().into_owned()));
    let open = |name: String| {
        let files = Arc::new(Files::new(workspace.project_root(&name), store.scratch(), Default::default()));
        Assets::open(files, store, &name, true).map_err(|fault| pipeline::report::from_workspace(&name, fault))
    };
    let projects: Vec<_> = known.map(open).collect::<Result<_>>()?;
    let swept =
        gc::sweep(store, &projects, &Limits { size, age: age.or(size.is_none().then_some(USUAL_AGE)) }, dry_run)?;
    let megabytes = |bytes: u64| format!("{:.1} MB", bytes as f64 / 1e6);
    let done = format!(
        "{} ({}); {} stay, of which {} are named by a lock or hand-edited",
        count(swept.removed_files, "file"),
        megabytes(swept.removed_bytes),
        megabytes(swept.kept_bytes),
        megabytes(swept.spared_bytes)
    );
    output::say(output::line(GREEN, if dry_run { "would free" } else { "removed" }, done));
    Ok(0)
}
