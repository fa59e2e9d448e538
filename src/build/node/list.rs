//! The life of a list: it finds a rule's items, and clears away the nodes of those that have gone.

use std::sync::Arc;

use crate::{
    build::{reader::Items, run::Run},
    diagnostic::Result,
    engine::{outcome::Event, pattern, source::Read},
    gallery::summary::REMOVED,
    project::{
        items,
        retire::{self, Retired},
    },
    workspace::{Task, graph},
};

pub async fn run(run: &Arc<Run>, task: &Task) -> Read<Items> {
    let project = &run.project;
    let (ordered, trace) = run.read(task, |reader| items::of(project, task, reader)).await?;
    let items = Items { set: ordered.iter().cloned().collect(), ordered, held_by: trace.held_by };
    if !project.rule(task).is_nested() || !task.item.is_empty() {
        claim_outputs(run, task, &items)?;
    }
    // This happens before anyone hears of the list, so that no glob sees the files of a node that has gone.
    announce(run, retire::unlisted(project, task, &items.set)?);
    Ok(items)
}

pub fn announce(run: &Run, retired: Retired) {
    for node in &retired.nodes {
        run.note_change(node, REMOVED);
    }
    for path in &retired.edited {
        let notice = format!("{}/{path} has no node any more, and is kept because it was edited", run.project.name);
        run.context.emit(Event::Notice(&notice));
    }
}

/// Refuses an item whose output another rule writes too.
fn claim_outputs(run: &Run, task: &Task, items: &Items) -> Result<()> {
    let rules = run.project.rules();
    let rule = &rules[task.rule];
    let graph = &run.project.workspace.graph;
    for output in rule.outputs.iter().filter(|output| {
        graph
            .writers_of(&rule.output_pattern(output))
            .into_iter()
            .filter(|writer| run.project.is_enabled(*writer))
            .count()
            > 1
    }) {
        for item in &items.ordered {
            let path = pattern::fill(output.pattern.as_str(), item);
            let mut writers = run.project.writers(&path).map(|(writer, _)| writer);
            let single = writers.find(|writer| *writer != task.rule && rules[*writer].foreach.is_none());
            let earlier = run.byproducts().claims.insert(path.clone(), task.rule).filter(|other| *other != task.rule);
            if let Some(other) = single.or(earlier) {
                let fault = graph::two_writers(output.line, &path, &rules[other].name, &rule.name);
                run.context.abort(fault.clone());
                return Err(fault);
            }
        }
    }
    Ok(())
}
