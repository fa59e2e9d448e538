//! Accept, redo, fix, review and note: what people say about agent nodes.

use std::{collections::BTreeSet, sync::Arc};

use super::open::{agent_nodes, open_node, open_project};
use crate::{
    check,
    diagnostic::{Diagnostic, Result, Topic, tidy},
    engine::{
        asset::Saved,
        content::Content,
        node::NodeId,
        record::Maker,
        source::Halt,
        standing::{Standing, State},
        work::Work,
    },
    project::{
        Choices, Project, inputs,
        pending::{Pending, Redo},
        seed,
    },
    stages::pictures,
    text,
    workspace::{Part, Targets, Task, Workspace, instructions},
};

/// Calls `act` for each agent node that is named, and returns the ids of those for which it did something.
fn each_node(
    workspace: &Arc<Workspace>,
    choices: &Choices,
    targets: &Targets,
    act: impl Fn(&Project, &Task, &Standing) -> Result<bool>,
) -> Result<Vec<NodeId>> {
    let mut done = Vec::new();
    let mut has_found = false;
    for name in targets.projects(workspace)? {
        let project = open_project(workspace, choices, Some(&name))?;
        seed::store(&project)?;
        let tasks = agent_nodes(&project, targets);
        has_found |= !tasks.is_empty();
        let acted: Result<()> = tasks.iter().try_for_each(|task| {
            if let Some(standing) = standing(&project, task)?
                && act(&project, task, &standing)?
            {
                done.push(project.id(task));
            }
            Ok(())
        });
        project.assets.ledger.flush()?;
        acted?;
    }
    if !has_found {
        return Err(Diagnostic::usage("no agent node has that name").hint("`design status --json` lists the nodes"));
    }
    workspace.wake_watch()?;
    Ok(done)
}

/// `None` if the node's inputs have not been made yet.
fn standing(project: &Project, task: &Task) -> Result<Option<Standing>> {
    match inputs::of_agent(project, task, &*project.files) {
        Ok(gathered) => inputs::standing(project, task, &gathered).map(Some),
        Err(Halt::Fault(fault)) if fault.check != Topic::Designfile => Err(project.locate(fault)),
        Err(_) => Ok(None),
    }
}

/// Declares the files on disk right for the present inputs.
pub fn accept(
    workspace: &Arc<Workspace>,
    choices: &Choices,
    targets: &Targets,
    prompts_only: bool,
) -> Result<Vec<NodeId>> {
    each_node(workspace, choices, targets, |project, task, standing| {
        let had_pending = !prompts_only && project.owed(standing).is_some();
        if had_pending {
            project.pending.clear(&standing.node)?;
        }
        let is_fresh = standing.state(!project.is_drafting()) == State::Fresh;
        // This is how a record of the first release comes by its forms without a change of anything else.
        if is_fresh && standing.locked().is_some_and(|record| record.globs.is_none()) {
            project.assets.rekey(standing)?;
        }
        if is_fresh || standing.present.is_empty() || !standing.fits(&standing.present) {
            return Ok(had_pending);
        }
        if prompts_only {
            let changes = standing.changes(&project.assets.store);
            if !standing.inputs_changed() || !changes.iter().all(|change| instructions::is_instruction(&change.name)) {
                return Ok(false);
            }
            if !standing.edited.is_empty() {
                return project.assets.rekey(standing);
            }
        }
        if let Some(fault) = check::schema::check(&standing.present, &project.schemas(task)).into_iter().next() {
            return Err(project.locate(fault));
        }
        // A draft that someone approves over a model is theirs from now on.
        let is_approved_draft = !prompts_only && standing.maker() == Maker::Draft && !project.is_drafting();
        let work = standing.work_as_edited();
        let work = if is_approved_draft { Work { by: Maker::Person, ..work } } else { work };
        Ok(matches!(project.assets.save(standing, work, true, "accepted")?, Saved::Done))
    })
}

/// Has the next build ask again, on top of the present files or afresh.
pub fn redo(workspace: &Arc<Workspace>, choices: &Choices, targets: &Targets, fresh: bool) -> Result<Vec<NodeId>> {
    each_node(workspace, choices, targets, |project, _, standing| {
        project
            .pending
            .set(&standing.node, &Pending::Redo(Redo { nonce: nonce(), fresh, ..Redo::default() }).of(standing))?;
        Ok(true)
    })
}

/// Withdraws a redo, a fix or a review that has not been answered, on whatever branch it was asked for.
pub fn cancel(workspace: &Arc<Workspace>, choices: &Choices, targets: &Targets) -> Result<Vec<NodeId>> {
    each_node(workspace, choices, targets, |project, _, standing| {
        let was_owed = project.pending.get(&standing.node).is_some();
        project.pending.clear(&standing.node).map(|()| was_owed)
    })
}

/// Has the next build send each node the findings that lie in its own files. Those of `findings` name their project.
pub fn fix(
    workspace: &Arc<Workspace>,
    choices: &Choices,
    targets: &Targets,
    findings: &BTreeSet<(Arc<str>, Diagnostic)>,
) -> Result<Vec<NodeId>> {
    each_node(workspace, choices, targets, |project, _, standing| {
        let mut own = project.remarks_on(standing);
        for (_, finding) in findings.iter().filter(|(name, _)| *name == project.name) {
            let is_in_its_files = finding.file.as_deref().is_some_and(|file| standing.present.contains_key(file));
            if is_in_its_files && finding.check.is_for_author() {
                own.push(finding.clone());
            }
        }
        if own.is_empty() {
            return Ok(false);
        }
        needs_model(project, "mend findings")?;
        let redo = Redo { nonce: nonce(), findings: tidy(own), ..Redo::default() };
        project.pending.set(&standing.node, &Pending::Redo(redo).of(standing))?;
        Ok(true)
    })
}

/// Has the next build review each node that can be pictured.
pub fn review(workspace: &Arc<Workspace>, choices: &Choices, targets: &Targets) -> Result<Vec<NodeId>> {
    each_node(workspace, choices, targets, |project, task, standing| {
        needs_model(project, "review")?;
        let is_pictured = pictures::can_be_pictured(&standing.present, &task.item);
        if is_pictured && project.owed(standing).is_none() {
            project.pending.set(&standing.node, &Pending::Review(nonce()).of(standing))?;
        }
        Ok(is_pictured)
    })
}

/// Never 0, which is that of work that nobody asked for.
fn nonce() -> u64 {
    fastrand::u64(1..)
}

fn needs_model(project: &Project, to: &str) -> Result<()> {
    if project.is_drafting() {
        return Err(Diagnostic::usage(format!("a draft cannot {to}: that takes a model"))
            .hint("pass --provider anthropic, openai or agent"));
    }
    Ok(())
}

/// Adds to a node's note, and returns that file's path in the project.
pub fn note(workspace: &Arc<Workspace>, id: &NodeId, words: &str) -> Result<String> {
    let (project, task) = open_node(workspace, &Choices::default(), id)?;
    let _guard = project.assets.ledger.guard()?;
    let file = after_note(&project, &task, words)?;
    project.files.write_through_link(&file)?;
    Ok(file.path.to_string())
}

/// The node's file of notes, with one more.
pub fn after_note(project: &Project, task: &Task, words: &str) -> Result<Arc<Content>> {
    if words.trim().is_empty() {
        return Err(Diagnostic::usage("the note is empty").hint("say what should change"));
    }
    let path = inputs::note_path(&project.name_of(&task.with(Part::Main)));
    let present = project.files.read(&path)?.unwrap_or_else(|| Content::new(&path, ""));
    let longer = format!("{}\n\n{}\n", present.text()?.trim_end(), words.trim());
    Ok(Content::new(&path, text::encode_like(longer.trim_start(), &present.bytes)))
}
