//! Which of a project's files its history holds: those that a rule reads or writes. Whatever else lies in its folder
//! is never read, copied, replaced or removed.

use std::collections::BTreeSet;

use super::{inputs::NOTES, open::Project};
use crate::{
    designfile::settings::PROJECT_FILE,
    diagnostic::Result,
    engine::{
        lockfile,
        path::{ProjectPath, is_disposable},
        pattern::Pattern,
        store::Manifest,
    },
    render::bundle,
    stages::views,
    workspace::graph,
};

const SMALL: u64 = 1 << 20;

/// Records the project as it is now, and with it any of the paths in `also`.
pub fn take(project: &Project, also: impl IntoIterator<Item = ProjectPath>, why: &str) -> Result<Manifest> {
    let rules = project.rules();
    let reads: Vec<_> = rules.iter().flat_map(|rule| graph::reads(rule).unwrap_or_default()).collect();
    let inputs = rules.iter().flat_map(|rule| &rule.inputs);
    let listings = inputs.filter(|input| input.view.as_deref() == Some(views::ASSET_NAMES));
    let listings: Vec<_> = listings.map(|input| Pattern::new(&input.path)).collect();
    let read_by_local_nodes = project.derived.files_read();
    let is_held = |path: &ProjectPath| {
        // Where pictures are only listed, something large that is no picture is no part of the design.
        let is_large = || project.files.stamp(path).is_ok_and(|stamp| stamp.is_some_and(|stamp| stamp.size > SMALL));
        let is_passed_over = || listings.iter().any(|glob| glob.matches(path)) && !bundle::is_image(path) && is_large();
        [lockfile::FILE, PROJECT_FILE].contains(&path.as_str())
            || path.starts_with(NOTES)
            || read_by_local_nodes.contains(path.as_str())
            || project.workspace.graph.has_writer(path)
            || rules
                .iter()
                .flat_map(|rule| &rule.inputs)
                .filter_map(|input| input.keep.as_ref())
                .any(|keep| Pattern::new(keep).matches(path))
            || reads.iter().any(|read| read.matches(path)) && !is_passed_over()
    };
    let is_own = |path: &ProjectPath| !is_disposable(path) && !path.split('/').any(|folder| folder == "node_modules");
    let present = project.files.list(&Pattern::new("**/*")).into_iter().filter(|path| is_own(path) && is_held(path));
    // What lies beyond a link is another folder's, and could not be restored.
    let present = present.filter(|path| {
        !project.files.linked.iter().any(|within| path.starts_with(within)) || project.files.contained(path).is_ok()
    });
    project.assets.history.snapshot(&project.files, present.chain(also).collect::<BTreeSet<_>>(), why)
}
