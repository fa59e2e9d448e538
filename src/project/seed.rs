//! Takes into the store whatever on disk matches the lock, so that a fresh clone can revise and undo.

use super::{inputs, open::Project};
use crate::{
    diagnostic::Result,
    engine::{hash::Hash, lockfile::Record, pattern},
    workspace::Task,
};

/// Call it before any file is replaced.
pub fn store(project: &Project) -> Result<()> {
    let assets = &project.assets;
    for node in assets.ledger.nodes("") {
        let Some(record) = assets.ledger.get(&node).into_iter().find(|record| !assets.has_result(record)) else {
            continue;
        };
        let Some(task) = project.agent_task(&node) else { continue };
        keep_inputs(project, &task, &record)?;
        assets.adopt_result(&node, &record, &project.files.read_all(&project.outputs(&task))?)?;
    }
    Ok(())
}

/// Stores those of the record's inputs that the project still has: as they are now, or in a kept copy.
fn keep_inputs(project: &Project, task: &Task, record: &Record) -> Result<()> {
    let mut candidates = Vec::new();
    if let Ok(gathered) = inputs::of_agent(project, task, &*project.files) {
        candidates.extend(gathered.inputs.0.iter().map(|input| input.slice.canonical()));
    }
    for keep in project.rule(task).inputs.iter().filter_map(|spec| spec.keep.as_ref()) {
        if let Ok(Some(copy)) = project.files.read(&pattern::fill(keep, &task.item))
            && let Ok(text) = copy.text()
        {
            candidates.push(text.trim_end().into());
        }
    }
    for bytes in candidates {
        let hash = Hash::of(&bytes);
        if record.inputs.values().any(|recorded| *recorded == hash) {
            project.assets.store.put(&bytes)?;
        }
    }
    Ok(())
}
