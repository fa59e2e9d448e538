//! Moves what a person wrote for an item that has gone to the item that took its place.

use super::open::agent_nodes;
use crate::{
    diagnostic::{Diagnostic, Result},
    engine::{
        content::Content,
        inputs::key,
        ledger::{Move, Save},
        node::NodeName,
        path::ProjectPath,
        standing::Standing,
    },
    project::{Project, inputs, orphans, seed},
    text,
    workspace::{Targets, Task},
};

/// The same task for the new item, if it is for the old one or lies within that.
fn heir(task: &Task, old: &str, new: &str) -> Option<Task> {
    let rest = task.item.strip_prefix(old).filter(|rest| rest.is_empty() || rest.starts_with('/'))?;
    Some(Task::new(task.rule, format!("{new}{rest}"), task.part))
}

/// Returns each file's old and new path. The caller holds the build lock.
pub fn rehome(project: &Project, old: &str, new: &str) -> Result<Vec<(ProjectPath, ProjectPath)>> {
    seed::store(project)?;
    let found = orphans::find(project);
    let with_heir = |task: Task| Some((heir(&task, old, new)?, task));
    let nodes: Vec<_> = found.nodes.into_iter().filter_map(with_heir).collect();
    let notes =
        found.notes.into_iter().filter_map(|(node, path)| Some((with_heir(project.agent_task(&node)?)?.0, path)));
    let notes: Vec<_> = notes.collect();
    if nodes.is_empty() && notes.is_empty() {
        return Err(Diagnostic::usage(format!("no note or edited file is left over from `{old}`"))
            .hint("rename it in the brief first; `design build` then names what can be moved"));
    }
    let items: Vec<_> = agent_nodes(project, &Targets::default()).iter().map(|task| task.item.to_string()).collect();
    if new.is_empty() || new.matches('/').count() != old.matches('/').count() || !items.iter().any(|item| item == new) {
        let fault = Diagnostic::usage(format!("no node is for `{new}`")).hint("`design status --json` lists the nodes");
        return Err(fault.suggest(new, items.iter()));
    }
    let mut pairs = Vec::new();
    for (to, from) in &nodes {
        let target = project.assets.standing(&project.name_of(to), &project.outputs(to), Default::default())?;
        if let Some(file) = target.persons_files().next() {
            let fault = Diagnostic::usage("this file has edits of its own, so nothing was moved").in_file(&file.path);
            return Err(project.locate(fault.hint("bring the two together by hand, and delete the old one")));
        }
        pairs.push((from, to, target));
    }
    let mut moved = Vec::new();
    for (from, to, target) in pairs {
        moved.extend(move_node(project, from, to, &target)?);
    }
    project.assets.ledger.flush()?;
    for (to, path) in notes {
        moved.push((path.clone(), move_note(project, &path, &project.name_of(&to))?));
    }
    project.workspace.wake_watch()?;
    Ok(moved)
}

/// The files keep their record, so the next build sees them as it would after any other change of their inputs.
fn move_node(project: &Project, from: &Task, to: &Task, target: &Standing) -> Result<Vec<(ProjectPath, ProjectPath)>> {
    let assets = &project.assets;
    let remains = assets.remains(&project.name_of(from))?;
    let Some(mut record) = remains.record.clone() else { return Ok(Vec::new()) };
    let outputs: Vec<_> = project.outputs(from).into_iter().zip(project.outputs(to)).collect();
    let renamed = |path: &ProjectPath| match outputs.iter().find(|(old, _)| old.matches(path)) {
        Some((old, new)) if old.is_glob() => ProjectPath::new(path.replacen(old.base(), new.base(), 1)),
        Some((_, new)) => ProjectPath::new(new.as_str()),
        None => path.clone(),
    };
    record.key = key(&target.node, &record.inputs);
    record.outputs = record.outputs.iter().map(|(path, hash)| (renamed(path), *hash)).collect();
    record.output_forms = record.output_forms.iter().map(|(path, hash)| (renamed(path), *hash)).collect();
    record.hand.originals = remains.hand.originals.iter().map(|(path, text)| (renamed(path), text.clone())).collect();
    let arriving = remains.present.values().map(|file| Content::new(&renamed(&file.path), file.bytes.clone()));
    let arriving = arriving.map(|file| (file.path.clone(), Some(file)));
    let files: std::collections::BTreeMap<_, _> =
        target.present.keys().map(|path| (path.clone(), None)).chain(arriving).collect();
    let moves =
        files.into_iter().map(|(path, to)| Move { from: target.present.get(&path).map(|file| file.hash), path, to });
    assets.keep_present(target)?;
    let expected = assets.ledger.get(&target.node);
    if !assets.ledger.save(Save {
        node: &target.node,
        expected: &expected,
        record: Some(record),
        moves: moves.collect(),
    })? {
        return Err(Diagnostic::usage("the files changed while they were being moved").hint("try again"));
    }
    assets.retire(&remains, |_| false)?;
    Ok(remains.present.keys().map(|path| (path.clone(), renamed(path))).collect())
}

/// It goes before any note that the new node has, since a later note outranks an earlier one.
fn move_note(project: &Project, from: &str, to: &NodeName) -> Result<ProjectPath> {
    let path = inputs::note_path(to);
    let [old, new] = [from, &path].map(|path| project.files.read(path));
    let Some(old) = old? else { return Ok(ProjectPath::new(path)) };
    let bytes = match new? {
        Some(new) => text::encode_like(&format!("{}\n\n{}", old.text()?.trim_end(), new.text()?), &new.bytes),
        None => old.bytes.clone(),
    };
    project.files.write_through_link(&Content::new(&path, bytes))?;
    project.files.remove(from)?;
    Ok(ProjectPath::new(path))
}
