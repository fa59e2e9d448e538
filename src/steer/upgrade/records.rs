//! Says a project's lock in the new edition's terms, so that what was up to date still is, under whatever name.

use std::{collections::BTreeMap, sync::Arc};

use super::changes::{Effect, FileChanges};
use crate::{
    diagnostic::Result,
    engine::{
        inputs::Inputs,
        lockfile::{self, Records},
        node::{NodeId, NodeName},
        path::ProjectPath,
        pattern::Pattern,
        record::Record,
    },
    project::{self, Choices, Mode, Project},
    workspace::{PROJECTS, Task, Workspace},
};

pub struct Renamed {
    pub from: NodeId,
    pub to: NodeName,
}

/// `renamed_rules` are those that the edition has renamed. Those that the user has are found by their outputs.
pub fn carry(
    old: &Arc<Workspace>,
    new: &Arc<Workspace>,
    name: &str,
    renamed_rules: &[(String, String)],
    changes: &mut FileChanges,
) -> Result<Vec<Renamed>> {
    let choices = Choices { mode: Mode::DryRun, ..Choices::default() };
    let before = Project::open(old, name, &choices, None)?;
    let after = Project::open(new, name, &choices, None)?;
    let ledger = &before.assets.ledger;
    let present: Records = ledger.nodes("").into_iter().map(|node| (node.clone(), ledger.get(&node))).collect();
    let mut heirs: BTreeMap<_, _> = renamed_rules.iter().cloned().collect();
    for (node, records) in &present {
        if let Some(heir) = heir_of(&after, node, &records[0]) {
            heirs.entry(node.rule().to_owned()).or_insert(heir);
        }
    }

    let mut carried = Records::new();
    let mut renamed = Vec::new();
    for (node, records) in &present {
        let mut new_name = node.clone();
        if let Some(heir) =
            heirs.get(node.rule()).map(|rule| node.with_rule(rule)).filter(|heir| !present.contains_key(heir))
        {
            renamed.push(Renamed { from: before.id_of(node.clone()), to: heir.clone() });
            new_name = heir;
        }
        let tasks = before.agent_task(node).or_else(|| before.agent_task(&new_name)).zip(after.agent_task(&new_name));
        let mut records = records.clone();
        if let Some((old_task, new_task)) = tasks {
            for record in &mut records {
                translate(record, &new_name, (&before, &old_task), (&after, &new_task))?;
                let written = before.assets.recorded(node, &present[node][0]).unwrap_or_default();
                let on_disk = before.files.read_all(&before.outputs(&old_task))?;
                for file in written.values().chain(on_disk.values()) {
                    if record.names(file) {
                        record.learn_form_of(file);
                    }
                }
            }
        }
        carried.insert(new_name, records);
    }
    if carried != present {
        changes.set_text(
            &format!("{PROJECTS}/{name}/{}", lockfile::FILE),
            &lockfile::write(&carried),
            Effect::Rekeyed,
        )?;
    }
    for (from, to) in &heirs {
        move_notes(&before, from, to, changes)?;
    }
    Ok(renamed)
}

/// The agent rule that now writes all of a node's files, for the same item, if its own rule has gone.
fn heir_of(project: &Project, node: &NodeName, record: &Record) -> Option<String> {
    let rules = project.rules();
    if rules.named(node.rule()).is_some() || record.outputs.is_empty() {
        return None;
    }
    let writes = |rule, path: &ProjectPath| {
        project.workspace.graph.writers(path).any(|(writer, item)| writer == rule && item == node.item())
    };
    let heir =
        rules.ids().find(|rule| rules[*rule].is_agent() && record.outputs.keys().all(|path| writes(*rule, path)))?;
    Some(rules[heir].name.clone())
}

/// An input that the new edition adds is news to the node, and leaves it stale. A skill that it adds is wording.
fn translate(record: &mut Record, node: &NodeName, before: (&Project, &Task), after: (&Project, &Task)) -> Result<()> {
    let told = |(project, task): (&Project, &Task)| {
        let agent = project.rule(task).agent().expect("these are agent nodes");
        project.workspace.instructions(agent).map(|instructions| Inputs(instructions.inputs.clone()))
    };
    let listed =
        |(project, task): (&Project, &Task)| project::inputs::slices(project, task, &*project.files).map(Inputs);
    let (told_before, told_after) = (told(before)?, told(after)?);
    let is_added = |name: &String| told_before.get(name).is_none() && !record.inputs.contains_key(name);
    let added: Vec<_> = told_after.hashes().into_iter().filter(|(name, _)| is_added(name)).collect();
    record.inputs.extend(added);
    record.translate(node, &told_before, &told_after);
    if let (Ok(then), Ok(now)) = (listed(before), listed(after)) {
        record.translate(node, &then, &now);
    }
    Ok(())
}

/// A note stays where it is if the new name already has one.
fn move_notes(project: &Project, from: &str, to: &str, changes: &mut FileChanges) -> Result<()> {
    let patterns = [from.to_owned(), format!("{from}/**/*")]
        .map(|name| Pattern::new(&project::inputs::note_path(&NodeName::new(&name))));
    for (path, note) in project.files.read_all(&patterns)? {
        let moved = path.replacen(&format!("/{from}"), &format!("/{to}"), 1);
        if project.files.hash(&moved)?.is_none() {
            let in_workspace = |path: &str| format!("{PROJECTS}/{}/{path}", project.name);
            changes.set(&in_workspace(&moved), Some(note.bytes.clone()), Effect::Incidental)?;
            changes.set(&in_workspace(&path), None, Effect::Incidental)?;
        }
    }
    Ok(())
}
