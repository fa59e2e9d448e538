//! What a person wrote for an item that has gone, as when a screen is renamed: notes, and files with their edits.

use std::{
    collections::{BTreeSet, HashMap},
    sync::Arc,
};

use super::{inputs::NOTES, items, open::Project};
use crate::{
    diagnostic::Result,
    engine::{
        content::{Content, FileSet},
        node::NodeName,
        path::ProjectPath,
        pattern::Pattern,
        source::Overlay,
        standing::Standing,
    },
    render::{bundle::Bundle, syntax},
    workspace::Task,
};

#[derive(Default)]
pub struct Orphans {
    /// Each with the node that it is named after.
    pub notes: Vec<(NodeName, ProjectPath)>,
    /// The nodes that stay in the lock for their files' sake.
    pub nodes: Vec<Task>,
}

/// It goes by the lists as they are on disk.
pub fn find(project: &Project) -> Orphans {
    let mut listed: HashMap<_, BTreeSet<Task>> = HashMap::new();
    let mut is_listed = |task: &Task| {
        let all = || items::nodes_as_is(project, task.rule).into_iter().collect();
        !project.is_enabled(task.rule) || listed.entry(task.rule).or_insert_with(all).contains(task)
    };
    let mut orphans = Orphans::default();
    for path in project.files.list(&Pattern::new(&format!("{NOTES}**/*.md"))) {
        let node = NodeName::new(&path[NOTES.len()..path.len() - ".md".len()]);
        if project.agent_task(&node).is_some_and(|task| !is_listed(&task)) {
            orphans.notes.push((node, path));
        }
    }
    let recorded = project.assets.ledger.nodes("").into_iter().filter_map(|node| project.agent_task(&node));
    orphans.nodes = recorded.filter(|task| !is_listed(task)).collect();
    orphans
}

/// A line for each item that has left something behind.
pub fn notices(project: &Project) -> Result<Vec<String>> {
    let Orphans { notes, nodes } = find(project);
    let mut left: Vec<_> = notes.iter().map(|(node, path)| (node.item().to_owned(), path.clone())).collect();
    for task in nodes {
        let remains = project.assets.remains(&project.name_of(&task))?;
        left.extend(remains.persons_files().map(|file| (task.item.to_string(), file.path.clone())));
    }
    let name = &project.name;
    let notice = |(item, path): &(String, ProjectPath)| {
        format!(
            "{name}/{path} has no node any more, and is kept because it has your words: \
             if `{item}` was renamed, run `design move {name} {item} NEW-ID`; if not, delete it"
        )
    };
    Ok(left.iter().map(notice).collect())
}

/// Every file that a person has had a hand in, and all that those import.
pub fn edited_with_imports(project: &Project) -> Result<BTreeSet<ProjectPath>> {
    let mut edited = Vec::new();
    for node in project.assets.ledger.nodes("") {
        edited.extend(project.assets.remains(&node)?.persons_files().cloned());
    }
    Ok(edited.iter().map(|file| file.path.clone()).chain(imported_by(project, edited.clone())).collect())
}

/// What is derived imports everything, and follows whatever there is, so it is not looked into.
fn imported_by(project: &Project, mut files: Vec<Arc<Content>>) -> impl Iterator<Item = ProjectPath> {
    files.retain(|file| syntax::is_script(&file.path));
    let written = Overlay { files: &FileSet::new(), replaces: &[Pattern::new("out/**/*")], below: &*project.files };
    Bundle::gather(files, &written).unwrap_or_default().members.into_keys()
}

/// Those of a node's files that its next ones lack, and that an edited file of another node still imports.
pub fn still_imported(project: &Project, standing: &Standing, next: &FileSet) -> Result<FileSet> {
    let mut dropped = standing.present.clone();
    dropped.retain(|path, _| !next.contains_key(path) && !standing.edited.contains(path) && syntax::is_script(path));
    let mut edited = Vec::new();
    for node in project.assets.ledger.nodes("").iter().filter(|node| !dropped.is_empty() && **node != standing.node) {
        edited.extend(project.assets.remains(node)?.persons_files().cloned());
    }
    let imported: BTreeSet<_> = imported_by(project, edited).collect();
    dropped.retain(|path, _| imported.contains(path));
    Ok(dropped)
}
