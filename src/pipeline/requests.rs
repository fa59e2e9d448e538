//! The `agent` provider: one self-contained file for each request that is ready, and answers taken in from outside.

use std::{
    path::PathBuf,
    sync::{Arc, OnceLock},
};

use serde::Serialize;
use serde_json::json;

use super::{
    agent,
    context::Context,
    run::Run,
    task::{Part, Task, flat},
    wording::Job,
    workspace::Workspace,
};
use crate::{
    designfile::settings::Provider,
    diagnostic::{Diagnostic, Result},
    engine::{
        disk,
        hash::Hash,
        outcome::{Outcome, Status},
        path::stem,
        store::Store,
    },
    provider::Request,
    render::template,
    sync::locked,
};

#[derive(Serialize)]
pub struct Waiting {
    pub id: String,
    pub request: PathBuf,
    /// The agent whose role the request gives.
    pub agent: String,
}

pub struct Submission {
    node: String,
    request: String,
    text: String,
    /// Set once the node has put its request: whether that is the one answered.
    is_current: OnceLock<bool>,
}

fn folder(store: &Store, project: &str) -> PathBuf {
    store.root().join("requests").join(project)
}

/// Returns the submitted answer if it is to this request, and otherwise leaves the request as a file.
pub fn exchange(run: &Run, job: &Job, id: Hash, request: &Request) -> Result<Option<String>> {
    if let Some(submission) = run
        .submission
        .as_ref()
        .filter(|submission| submission.node == job.node && submission.is_current.get().is_none())
    {
        let is_current = *submission.is_current.get_or_init(|| submission.request.contains(&id.short()));
        if is_current {
            return Ok(Some(submission.text.clone()));
        }
    }
    let (store, name) = (&run.workspace.store, flat(&job.node));
    let write = |file: String, bytes: &[u8]| {
        let path = folder(store, &run.name).join(file);
        if disk::read(&path)?.as_deref() != Some(bytes) {
            store.stage(&path, bytes)?.commit()?;
        }
        Ok::<_, Diagnostic>(path)
    };
    let pictures = request.images.iter().zip(1..).map(|(image, number)| {
        Ok((
            &image.name,
            write(format!("{name}@{number}.{}", image.media_type.trim_start_matches("image/")), &image.bytes)?,
        ))
    });
    let context = json!({
        "id": id.short(),
        "node": format!("{}/{}", run.name, job.node),
        "agent": stem(&job.role.agent.file),
        "instructions": request.instructions.trim_end(),
        "body": request.body.trim_end(),
        "pictures": pictures.collect::<Result<Vec<_>>>()?,
    });
    write(format!("{name}.md"), template::fill(include_str!("request_file.md"), &context).as_bytes())?;
    locked(&run.notes).requested.insert(name);
    Ok(None)
}

/// Removes the request files of nodes that have ended with none, and after a whole build all others too.
pub fn withdraw(run: &Run, nodes: &[Outcome], is_whole: bool) -> Result<()> {
    let notes = locked(&run.notes);
    for path in disk::entries(&folder(&run.workspace.store, &run.name)) {
        let file = path.file_name().unwrap_or_default().to_string_lossy();
        let name = stem(&file).split('@').next().unwrap_or_default();
        let has_ended = || nodes.iter().any(|node| flat(&node.id) == format!("{}+{name}", run.name));
        if !notes.requested.contains(name) && !run.stop.is_cancelled() && (is_whole || has_ended()) {
            disk::remove(&path)?;
        }
    }
    Ok(())
}

pub fn waiting(workspace: &Workspace) -> Vec<Waiting> {
    let of_project = |project: String| {
        disk::entries(&folder(&workspace.store, &project)).into_iter().filter_map(move |request| {
            let node = request.file_name()?.to_str()?.strip_suffix(".md")?.replace('+', "/");
            let agent = std::fs::read_to_string(&request)
                .ok()?
                .lines()
                .find_map(|line| line.strip_prefix("agent: "))?
                .to_owned();
            Some(Waiting { id: format!("{project}/{node}"), request, agent })
        })
    };
    workspace.projects().into_iter().flat_map(of_project).collect()
}

/// Checks an answer, and saves it if it passes. The outcome is `failed`, with findings, if it does not.
pub async fn submit(context: &Arc<Context>, workspace: &Arc<Workspace>, id: &str, answer: &str) -> Result<Outcome> {
    let (mut run, task) = super::steer::open_node(context, workspace, id)?;
    let lines = answer.trim_start().trim_start_matches("```text").trim_start_matches("```").trim_start();
    let (first, text) = lines.split_once('\n').unwrap_or((lines, ""));
    let refused = |message: String, hint: &str| {
        Ok(Outcome { id: id.to_owned(), ..Outcome::failed(vec![Diagnostic::error("request", message).hint(hint)]) })
    };
    if first.len() > 80 || !first.split(|c: char| !c.is_ascii_hexdigit()).any(|word| word.len() >= 12) {
        return refused(
            "the answer does not open with its request's id".to_owned(),
            "its first line is the request file's first line, `request: <id>`",
        );
    }
    run.provider = Provider::Agent;
    run.submission = Some(Submission {
        node: task.name(run.rules()),
        request: first.to_owned(),
        text: text.to_owned(),
        is_current: OnceLock::new(),
    });
    let (run, main) = (Arc::new(run), task.with(Part::Main));
    let outcome = agent::settle(&run, &main).await.unwrap_or_else(|halt| run.halted(halt));
    let review = locked(&run.notes).reviews.pop().filter(|_| task.part == Part::Review);
    let mut outcome = review.unwrap_or_else(|| run.finish(&main, outcome));
    run.assets.ledger.flush()?;
    super::steer::poke(workspace)?;
    match run.submission.as_ref().and_then(|submission| submission.is_current.get()) {
        Some(true) if outcome.status == Status::Failed => Ok(outcome),
        Some(true) => {
            withdraw(&run, std::slice::from_ref(&outcome), false)?;
            if outcome.status == Status::Waiting {
                outcome.status = Status::Built;
            }
            Ok(outcome)
        }
        Some(false) => refused(
            format!("the request for {id} has changed since this answer was written"),
            "read its request file again; `design next` lists it",
        ),
        None if outcome.status == Status::Failed => Ok(outcome),
        None => refused(format!("{id} is not waiting for an answer"), "`design next` lists the nodes that are"),
    }
}

impl Task {
    pub fn is_answerable(&self, run: &Run) -> bool {
        run.rules()[self.rule].is_agent() && matches!(self.part, Part::Main | Part::Review)
    }
}
