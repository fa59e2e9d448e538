//! Takes into the store what the lock names, so that a fresh clone can revise and undo, and can tell an edit from
//! formatting. That is on disk; or, where a file has been changed since, in the lock or in git.

use super::{committed, inputs, open::Project};
use crate::{
    diagnostic::Result,
    engine::{
        content::{Content, FileSet},
        hash::Hash,
        inputs::Slice,
        node::NodeName,
        pattern::{self, Pattern},
        record::Record,
        source::{Overlay, Source},
    },
    workspace::Task,
};

/// Call it before any file is replaced.
pub fn store(project: &Project) -> Result<()> {
    let assets = &project.assets;
    let mut unknown = Vec::new();
    let mut recovered = FileSet::new();
    let with_records = |node: NodeName| assets.ledger.get(&node).into_iter().map(move |record| (node.clone(), record));
    let records = assets.ledger.nodes("").into_iter().flat_map(with_records);
    for (node, record) in records.filter(|(node, record)| assets.results.named(node, record).is_none()) {
        let Some(task) = project.agent_task(&node) else { continue };
        if let Some(files) = recorded_files(project, &node, &record)? {
            assets.adopt_result(&node, &record, &files)?;
            for (path, file) in files {
                if project.files.hash(&path)? != Some(file.hash) {
                    recovered.insert(path, file);
                }
            }
        }
        unknown.push((task, record));
    }
    let replaces: Vec<_> = recovered.keys().map(|path| Pattern::new(path)).collect();
    let as_recorded = Overlay { files: &recovered, replaces: &replaces, below: &*project.files };
    unknown.iter().try_for_each(|(task, record)| keep_inputs(project, task, record, &as_recorded))
}

fn recorded_files(project: &Project, node: &NodeName, record: &Record) -> Result<Option<FileSet>> {
    let mut files = FileSet::new();
    for path in record.outputs.keys() {
        let Ok(Some(present)) = project.files.read(path) else { return Ok(project.assets.recorded(node, record)) };
        let original = || record.hand.originals.get(path).map(|text| Content::new(path, text.as_str()));
        let found = Some(present)
            .filter(|file| record.names(file))
            .or_else(|| original().filter(|file| record.names(file)))
            .or_else(|| project.assets.recorded(node, record)?.remove(path))
            .or_else(|| committed::find(project.files.root(), path, |file| record.names(file)));
        let Some(file) = found else { return Ok(None) };
        files.insert(path.clone(), file);
    }
    Ok(Some(files).filter(|files| !files.is_empty()))
}

/// Stores those of the record's inputs that can still be had: as they are now, in a kept copy, or from git.
fn keep_inputs(project: &Project, task: &Task, record: &Record, source: &dyn Source) -> Result<()> {
    let store = &project.assets.store;
    let Ok(gathered) = inputs::of_agent(project, task, source) else { return Ok(()) };
    let keeps = project.rule(task).inputs.iter().filter_map(|spec| spec.keep.as_ref());
    let copies: Vec<_> = keeps.filter_map(|keep| project.files.read(&pattern::fill(keep, &task.item)).ok()?).collect();
    for input in gathered.inputs.keyed() {
        let Some(recorded) = record.inputs.get(&input.name).copied() else { continue };
        let is_recorded = |file: &Content| file.text().is_ok_and(|text| Hash::of(text.trim_end()) == recorded);
        if input.hash == recorded {
            store.put(&input.slice.canonical())?;
        } else if let Some(copy) = copies.iter().find(|copy| is_recorded(copy)) {
            store.put(copy.text()?.trim_end().as_bytes())?;
        } else if let (Slice::Text(now), None) = (&input.slice, store.get(recorded)) {
            let form = record.input_form(&input.name).unwrap_or(recorded);
            let mut texts = copies.iter().filter_map(|copy| copy.text().ok()).chain([now.as_str()]);
            let path =
                if input.name == inputs::NOTE { inputs::note_path(&project.name_of(task)) } else { input.name.clone() };
            if let Some(text) = texts.find(|text| input.language.form(&input.name, text) == Some(form)) {
                store.put_formatted(form, text)?;
            } else if project.files.hash(&path)?.is_some()
                && let Some(file) = committed::find(project.files.root(), &path, is_recorded)
            {
                store.put(file.text()?.trim_end().as_bytes())?;
            }
        }
    }
    Ok(())
}
