//! Clears away the nodes of items and rules that have gone. A file that was edited stays.

use std::sync::Arc;

use foldhash::HashSet;

use super::{open::Project, policy::Mode};
use crate::{
    diagnostic::Result,
    engine::{
        node::NodeName,
        path::{ProjectPath, is_disposable},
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
    retire(project, &format!("{}/{}", rule.name, list.item), is_gone, |_| false)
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
    retire(project, "", is_unknown, is_spared)
}

fn retire(
    project: &Project,
    prefix: &str,
    is_gone: impl Fn(&NodeName) -> bool,
    is_spared: impl Fn(&str) -> bool,
) -> Result<Retired> {
    let mut retired = Retired::default();
    if project.mode.may_save() {
        for node in project.assets.ledger.nodes(prefix).into_iter().filter(&is_gone) {
            let remains = project.assets.remains(&node)?;
            let is_own = |path: &str| remains.edited.contains(path) || remains.hand.originals.contains_key(path);
            project.assets.retire(&remains, |path| is_spared(path) || is_own(path))?;
            retired.edited.extend(remains.present.keys().filter(|path| is_own(path) && !is_spared(path)).cloned());
            retired.nodes.push(node);
        }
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
