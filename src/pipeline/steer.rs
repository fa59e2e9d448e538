//! What people do to nodes between builds: accept, redo, note, fix, review and restore.
//! Each takes the disk as it is and only the short lock, so it works beside a running `watch`.

use std::sync::Arc;

use super::{
    context::Context,
    errand::{Errand, Redo},
    gather, listing,
    reader::Reader,
    review,
    run::Run,
    target::Targets,
    task::{Part, Task},
    workspace::{PROMPT, SKILL, Workspace},
};
use crate::{
    check::{self},
    designfile::settings::Provider,
    diagnostic::{Diagnostic, Findings, Result, tidy},
    engine::{
        asset::{Saved, Standing, State},
        content::Content,
        disk,
        lockfile::Maker,
        source::Halt,
    },
    stages::pictures,
    text,
};

/// A file that `watch` watches, for changes that show nowhere in a project.
pub const POKE: &str = "poke";

pub fn poke(workspace: &Workspace) -> Result<()> {
    workspace.tidy()?;
    disk::replace(&workspace.store.root().join(POKE), fastrand::u64(..).to_string().as_bytes())
}

pub fn open_project(context: &Arc<Context>, workspace: &Arc<Workspace>, name: Option<&str>) -> Result<Run> {
    let projects = Targets::new(name.map(str::to_owned).as_slice(), None).projects(workspace)?;
    let here = std::env::current_dir()
        .ok()
        .and_then(|folder| projects.iter().find(|name| folder.starts_with(workspace.project_root(name))));
    match here.map_or(projects.as_slice(), std::slice::from_ref) {
        [only] => {
            context.begin(workspace);
            Run::new(context, workspace, only)
        }
        _ => Err(Diagnostic::usage("name the project").hint(format!("it is one of: {}", projects.join(", ")))),
    }
}

/// The agent node of that name, or its review.
pub fn open_node(context: &Arc<Context>, workspace: &Arc<Workspace>, id: &str) -> Result<(Run, Task)> {
    let (project, name) = id.split_once('/').unwrap_or((id, ""));
    let run = open_project(context, workspace, Some(project))?;
    let nodes = agent_nodes(&run, &Targets::default());
    match Task::parse(name, run.rules())
        .filter(|task| task.is_answerable(&run) && nodes.contains(&task.with(Part::Main)))
    {
        Some(task) => Ok((run, task)),
        None => Err(Diagnostic::usage(format!("there is no agent node `{id}`"))
            .suggest_node(id, nodes.iter().map(|task| run.id(task)))),
    }
}

fn agent_nodes(run: &Run, targets: &Targets) -> Vec<Task> {
    let rules = (0..run.rules().len()).filter(|rule| run.rules()[*rule].is_agent() && run.is_enabled(*rule));
    let is_named = |task: &Task| targets.touches(&run.id(task).split('/').collect::<Vec<_>>());
    rules.flat_map(|rule| listing::nodes_as_is(run, rule)).filter(is_named).collect()
}

/// Calls `act` for each agent node that is named, and returns the ids of those for which it did something.
fn each_node(
    context: &Arc<Context>,
    workspace: &Arc<Workspace>,
    targets: &Targets,
    act: impl Fn(&Run, &Task, &Standing) -> Result<bool>,
) -> Result<Vec<String>> {
    let (mut done, mut found) = (Vec::new(), 0);
    for project in targets.projects(workspace)? {
        let run = open_project(context, workspace, Some(&project))?;
        run.seed()?;
        let acted = agent_nodes(&run, targets).into_iter().try_for_each(|task| {
            found += 1;
            match gather::for_agent(&Reader::as_is(&run, &task)) {
                Ok(gathered) => done.extend(act(&run, &task, &run.standing(&task, &gathered)?)?.then(|| run.id(&task))),
                Err(Halt::Fault(fault)) if fault.check != "designfile" => return Err(run.locate(fault)),
                // Its inputs have not been made yet.
                Err(_) => {}
            }
            Ok(())
        });
        run.assets.ledger.flush()?;
        acted?;
    }
    if found == 0 {
        return Err(Diagnostic::usage("no agent node has that name").hint("`design status --json` lists the nodes"));
    }
    poke(workspace).map(|()| done)
}

/// Declares the files on disk right for the present inputs.
pub fn accept(
    context: &Arc<Context>,
    workspace: &Arc<Workspace>,
    targets: &Targets,
    prompts_only: bool,
) -> Result<Vec<String>> {
    each_node(context, workspace, targets, |run, task, standing| {
        let state = standing.state(run.provider != Provider::Draft);
        let had_errand = !prompts_only && run.errand(&standing.node).is_some();
        if had_errand {
            run.set_errand(&standing.node, None)?;
        }
        if state == State::Fresh || standing.present.is_empty() || !standing.fits(&standing.present) {
            return Ok(had_errand);
        }
        if prompts_only {
            let changes =
                standing.record.iter().flat_map(|record| standing.inputs.changes(&record.inputs, &run.assets.store));
            if !standing.inputs_changed()
                || changes.into_iter().any(|change| change.name != PROMPT && !change.name.starts_with(SKILL))
            {
                return Ok(false);
            }
            if !standing.edited.is_empty() {
                return run.assets.rekey(standing);
            }
        }
        if let Some(fault) = check::schema::check(&standing.present, &run.schemas(task)).into_iter().next() {
            return Err(run.locate(fault));
        }
        // A draft that someone approves over a model is theirs from now on.
        let is_theirs = !standing.edited.is_empty()
            || !prompts_only && standing.maker() == Maker::Draft && run.provider != Provider::Draft;
        let by = if is_theirs { Maker::Person } else { standing.maker() };
        Ok(matches!(run.assets.save(standing, by, &standing.present, true, "accepted")?, Saved::Done))
    })
}

/// Has the next build ask again, on top of the present files or afresh.
pub fn redo(context: &Arc<Context>, workspace: &Arc<Workspace>, targets: &Targets, fresh: bool) -> Result<Vec<String>> {
    each_node(context, workspace, targets, |run, _, standing| {
        run.set_errand(
            &standing.node,
            Some(&Errand::Redo(Redo { nonce: fastrand::u64(1..), fresh, ..Redo::default() })),
        )
        .map(|()| true)
    })
}

/// Has the next build send each node the findings that lie in its own files. Those of `findings` name their project.
pub fn fix(
    context: &Arc<Context>,
    workspace: &Arc<Workspace>,
    targets: &Targets,
    findings: &[(String, Diagnostic)],
) -> Result<Vec<String>> {
    each_node(context, workspace, targets, |run, _, standing| {
        let is_own = |project: &str, finding: &Diagnostic| {
            project == run.name && finding.file.as_ref().is_some_and(|file| standing.present.contains_key(file))
        };
        let own = findings.iter().filter(|(project, finding)| {
            is_own(project, finding) && !["promotion", "lock"].contains(&finding.check.as_str())
        });
        let findings: Findings =
            tidy(own.map(|(_, finding)| finding.clone()).chain(review::remarks(run, standing)).collect());
        if findings.is_empty() {
            return Ok(false);
        }
        needs_model(run, "mend findings")?;
        run.set_errand(
            &standing.node,
            Some(&Errand::Redo(Redo { nonce: fastrand::u64(1..), findings, ..Redo::default() })),
        )
        .map(|()| true)
    })
}

/// Has the next build review each node that can be pictured.
pub fn review(context: &Arc<Context>, workspace: &Arc<Workspace>, targets: &Targets) -> Result<Vec<String>> {
    each_node(context, workspace, targets, |run, task, standing| {
        needs_model(run, "review")?;
        let is_pictured = pictures::can_be_pictured(&standing.present, &task.item);
        if is_pictured && run.errand(&standing.node).is_none() {
            run.set_errand(&standing.node, Some(&Errand::Review(fastrand::u64(1..))))?;
        }
        Ok(is_pictured)
    })
}

fn needs_model(run: &Run, to: &str) -> Result<()> {
    match run.provider {
        Provider::Draft => Err(Diagnostic::usage(format!("a draft cannot {to}: that takes a model"))
            .hint("pass --provider anthropic, openai or agent")),
        _ => Ok(()),
    }
}

/// Adds to a node's note, and returns that file's path in the project.
pub fn note(context: &Arc<Context>, workspace: &Arc<Workspace>, id: &str, words: &str) -> Result<String> {
    let (run, task) = open_node(context, workspace, id)?;
    if words.trim().is_empty() {
        return Err(Diagnostic::usage("the note is empty").hint("say what should change"));
    }
    let (path, _guard) = (gather::note_path(&task.with(Part::Main).name(run.rules())), run.assets.ledger.guard()?);
    let present = run.files.read(&path)?.unwrap_or_else(|| Content::new(&path, ""));
    let longer = format!("{}\n\n{}\n", present.text()?.trim_end(), words.trim());
    run.files.write(&Content::new(&path, text::encode_like(longer.trim_start(), &present.bytes))).map(|()| path)
}

impl Run {
    /// Gives a finding in this project its path from the workspace's root.
    pub fn locate(&self, finding: Diagnostic) -> Diagnostic {
        super::report::from_workspace(&self.name, finding)
    }
}
