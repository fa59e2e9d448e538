//! Earlier versions of a project's files, from git. A clone's store is empty, and this is all that it has of them.

use std::{path::Path, sync::Arc};

use crate::{engine::content::Content, process};

/// How many of a file's latest commits are looked through.
const DEPTH: usize = 20;

/// The latest committed version of a file that is `wanted`. With no git, or no repository, there is none.
pub fn find(root: &Path, path: &str, wanted: impl Fn(&Content) -> bool) -> Option<Arc<Content>> {
    root.ancestors().find(|folder| folder.join(".git").exists())?;
    let git = |arguments: &[&str]| {
        let argv: Vec<_> = ["git", "--literal-pathspecs"].iter().chain(arguments).map(ToString::to_string).collect();
        process::run(&argv, root, root).ok().filter(|run| run.status.success()).map(|run| run.output)
    };
    let commits = git(&[
        "rev-list",
        &format!("--max-count={DEPTH}"),
        "--full-history",
        "--ignore-missing",
        "HEAD",
        "MERGE_HEAD",
        "--",
        path,
    ])?;
    let versions = commits.lines().filter_map(|commit| git(&["cat-file", "blob", &format!("{commit}:./{path}")]));
    versions.map(|text| Content::new(path, text)).find(|file| wanted(file))
}
