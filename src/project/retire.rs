//! Clears away the nodes of items and rules that have gone. A file with a person's edits stays, and so does all
//! that it imports. The node of such an item stays in the lock as an orphan, until it is moved or its file is deleted.

use std::sync::Arc;

use foldhash::HashSet;

use super::{open::Project, orphans, policy::Mode};
use crate::{
    diagnostic::Result,
    engine::{
        node::NodeName,
        path::{ProjectPath, is_disposable},
        standing::Standing,
    },
    workspace::{Task, graph},
};

#[derive(Default)]
pub struct Retired {
    /// The agent nodes that went.
    pub nodes: Vec<NodeName>,
    /// The files that stay because they were edited.
    pub edited: Vec<ProjectPath>,
}

/// The nodes under the list that `list` names, whose items it no longer has.
pub fn unlisted(project: &Project, list: &Task, items: &HashSet<Arc<str>>) -> Result<Retired> {
    let rule = project.rule(list);
    let is_gone = |name: &NodeName| {
        if name.rule() != rule.name {
            return false;
        }
        let first_step = name.item().split('/').next().unwrap_or_default();
        let is_unlisted = if list.item.is_empty() {
            !items.contains(first_step)
        } else {
            first_step == &*list.item && !items.contains(name.item())
        };
        is_unlisted && Task::named(name, project.rules()).is_some()
    };
    let mut gone = gone_assets(project, &format!("{}/{}", rule.name, list.item), is_gone)?;
    if !gone.is_empty() {
        let kept = orphans::edited_with_imports(project)?;
        for orphan in gone.extract_if(.., |remains| remains.present.keys().any(|path| kept.contains(path))) {
            project.assets.keep_present(&orphan)?;
            project.assets.note_edits(&orphan)?;
        }
    }
    retire(project, gone, is_gone, |_| false)
}

fn gone_assets(project: &Project, prefix: &str, is_gone: impl Fn(&NodeName) -> bool) -> Result<Vec<Standing>> {
    let nodes = project.assets.ledger.nodes(prefix).into_iter().filter(|node| project.mode.may_save() && is_gone(node));
    nodes.map(|node| project.assets.remains(&node)).collect()
}

/// The nodes of rules that have gone. Files that another rule reads or writes stay.
/// A rule that this project merely goes without keeps its files, for the day when it is wanted again.
pub fn unknown(project: &Project) -> Result<Retired> {
    let rules = project.rules();
    let is_unknown = |name: &NodeName| match rules.named(name.rule()) {
        Some(rule) => name.as_str().matches('/').count() != rules[rule].item_steps(),
        None => true,
    };
    let is_read = |path: &str| {
        rules.iter().flat_map(|rule| graph::reads(rule).unwrap_or_default()).any(|read| read.matches(path))
    };
    let is_spared = |path: &str| project.workspace.graph.has_writer(path) || is_read(path) && !is_disposable(path);
    retire(project, gone_assets(project, "", is_unknown)?, is_unknown, is_spared)
}

fn retire(
    project: &Project,
    assets: Vec<Standing>,
    is_gone: impl Fn(&NodeName) -> bool,
    is_spared: impl Fn(&str) -> bool,
) -> Result<Retired> {
    let mut retired = Retired::default();
    for remains in assets {
        let edited: Vec<_> =
            remains.persons_files().map(|file| file.path.clone()).filter(|path| !is_spared(path)).collect();
        project.assets.retire(&remains, |path| is_spared(path) || edited.iter().any(|own| own == path))?;
        retired.edited.extend(edited);
        retired.nodes.push(remains.node);
    }
    for node in project.derived.nodes(&is_gone) {
        let outputs = project.derived.get(&node).first().map(|last| last.outputs.clone()).unwrap_or_default();
        for (path, written) in outputs.iter().filter(|(path, _)| !is_spared(path)) {
            match project.files.hash(path)? {
                None => {}
                Some(now) if now != *written => retired.edited.push(path.clone()),
                Some(_) if project.mode.may_change(path) => project.files.remove(path)?,
                Some(_) if project.mode == Mode::DryRun => project.files.pretend(path, None),
                // The node stays known, so that a build which may remove the file still does.
                Some(_) => return Ok(Retired::default()),
            }
        }
        project.derived.forget(&node);
    }
    Ok(retired)
}
