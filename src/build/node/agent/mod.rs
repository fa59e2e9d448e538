//! The life of an agent node: it is taken a step at a time until it stands, or can go no further.

mod briefing;
mod hand;
mod step;
mod why;

use std::sync::Arc;

use step::AgentStep;

use super::review;
use crate::{
    build::{ask::outbox::Submission, run::Run},
    diagnostic::{Diagnostic, Result, Topic},
    engine::{
        outcome::{Outcome, Status},
        source::Read,
        standing::Standing,
    },
    project::{Mode, Project, inputs, pending::Pending},
    workspace::Task,
};

/// A node is looked at again after each save, one that is overtaken too, and around a review.
const MOST_ROUNDS: usize = 8;

/// With a `submission`, that answers the node's request if it is to the very one.
pub async fn run(run: &Arc<Run>, task: &Task, submission: Option<&Submission>) -> Read<Outcome> {
    let project = &run.project;
    let (gathered, trace) = run.read(task, |reader| inputs::of_agent(project, task, reader)).await?;
    for warning in &gathered.warnings {
        let notice = project.locate(warning.clone()).to_string();
        run.context.say_once(&notice, &notice);
    }
    let mut saved: Option<Outcome> = None;
    let mut has_reviewed = false;
    for _ in 0..MOST_ROUNDS {
        let standing = inputs::standing(project, task, &gathered)?;
        let pending = owed(project, &standing)?;
        let pending = pending.filter(|pending| !(run.defers_repairs && pending.is_repair()));
        let changes = standing.changes(&project.assets.store);
        let redo = if let Some(Pending::Redo(redo)) = &pending { Some(redo) } else { None };
        let held_by = trace.held_by.as_ref();
        let step = AgentStep { run, task, standing: &standing, changes: &changes, held_by, redo, submission };
        let Some(mut outcome) = step.take().await? else { continue };
        outcome.changes = changes;
        if matches!(outcome.status, Status::Built | Status::Restored) && project.mode.may_save() {
            saved = Some(outcome);
            continue;
        }
        let stands = matches!(outcome.status, Status::Fresh | Status::Edited);
        if let Some(Pending::Review(nonce)) = pending
            && stands
            && held_by.is_none()
            && !has_reviewed
        {
            has_reviewed = true;
            outcome.held_by = review::conduct(run, task, &standing, nonce, submission).await?;
            if matches!(project.owed(&standing), Some(Pending::Redo(_))) {
                continue;
            }
        }
        if let Some(saved) = saved.filter(|_| stands) {
            let findings = [outcome.findings, saved.findings].concat();
            outcome = Outcome { held_by: outcome.held_by, findings, ..saved };
        }
        outcome.findings.extend(project.remarks_on(&standing));
        outcome.held_by = outcome.held_by.or(trace.held_by);
        if let Some(record) = &standing.record {
            outcome.provider = Some(record.by.provider());
        }
        return Ok(Outcome {
            upstream: trace.upstream,
            outputs: standing.present.keys().cloned().collect(),
            ..outcome
        });
    }
    Err(Diagnostic::error(Topic::Outputs, "its files keep changing while it is being saved")
        .hint("build again once they are at rest")
        .into())
}

fn owed(project: &Project, standing: &Standing) -> Result<Option<Pending>> {
    let Some(owed) = project.pending.get(&standing.node).filter(|_| project.mode != Mode::Frozen) else {
        return Ok(None);
    };
    if owed.of.is_none() && project.mode.may_save() {
        project.pending.set(&standing.node, &owed.work.clone().of(standing))?;
    }
    Ok(owed.is_for(standing).then_some(owed.work))
}
