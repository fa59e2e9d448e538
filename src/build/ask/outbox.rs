//! The `agent` provider: one self-contained file for each request that is ready, and the answer that comes for one.

use std::{path::PathBuf, sync::OnceLock};

use serde::Serialize;
use serde_json::json;

use super::log::Heading;
use crate::{
    build::run::Run,
    diagnostic::Result,
    engine::{
        disk,
        node::{NodeId, NodeName},
        outcome::Outcome,
        path::stem,
    },
    project::Project,
    provider::Request,
    render::template,
    workspace::Workspace,
};

#[derive(Serialize)]
pub struct Waiting {
    pub id: NodeId,
    pub request: PathBuf,
    /// The agent whose role the request gives.
    pub agent: String,
}

/// An answer from outside.
pub struct Submission {
    node: NodeName,
    /// Its first line, which names the request that it answers.
    first_line: String,
    text: String,
    is_current: OnceLock<bool>,
}

impl Submission {
    pub fn new(node: NodeName, first_line: &str, text: &str) -> Self {
        Self { node, first_line: first_line.to_owned(), text: text.to_owned(), is_current: OnceLock::new() }
    }

    /// Its text, if this is the node's first request and the one that it answers.
    pub(super) fn answer_to(&self, request: &Heading) -> Option<String> {
        if self.node != request.node {
            return None;
        }
        let is_current = self.first_line.contains(&request.id.short());
        (self.is_current.set(is_current).is_ok() && is_current).then(|| self.text.clone())
    }

    /// Whether it answers the node's present request. `None` if the node has put none.
    pub fn is_current(&self) -> Option<bool> {
        self.is_current.get().copied()
    }
}

/// Leaves the request as a file, with its pictures beside it.
pub(super) fn leave(run: &Run, heading: &Heading, agent: &str, request: &Request) -> Result<()> {
    let project = &run.project;
    let name = heading.node.flat();
    let mut pictures = Vec::new();
    for (image, number) in request.images.iter().zip(1..) {
        let file = format!("{name}@{number}.{}", image.media_type.trim_start_matches("image/"));
        pictures.push((&image.name, write(project, &file, &image.bytes)?));
    }
    let context = json!({
        "id": heading.id.short(),
        "node": project.id_of(heading.node.clone()),
        "agent": agent,
        "instructions": request.instructions.trim_end(),
        "body": request.body.trim_end(),
        "pictures": pictures,
    });
    write(project, &format!("{name}.md"), template::fill(include_str!("request_file.md"), &context).as_bytes())?;
    run.byproducts().requested.insert(heading.node.clone());
    Ok(())
}

fn write(project: &Project, file: &str, bytes: &[u8]) -> Result<PathBuf> {
    let path = project.store_paths().outbox().join(file);
    if disk::read(&path)?.as_deref() != Some(bytes) {
        project.workspace.store.stage(&path, bytes)?.commit()?;
    }
    Ok(path)
}

/// Removes the request files of nodes that have ended with none, and after a whole build all others too.
pub fn withdraw(run: &Run, nodes: &[Outcome], is_whole: bool) -> Result<()> {
    if run.is_stopped() {
        return Ok(());
    }
    for path in disk::entries(run.project.store_paths().outbox()) {
        let file = path.file_name().unwrap_or_default().to_string_lossy();
        let name = NodeName::from_flat(stem(&file).split('@').next().unwrap_or_default());
        let has_ended = is_whole || nodes.iter().any(|node| node.id.name == name);
        if has_ended && !run.byproducts().requested.contains(&name) {
            disk::remove(&path)?;
        }
    }
    Ok(())
}

pub fn waiting(workspace: &Workspace) -> Vec<Waiting> {
    let mut all = Vec::new();
    for project in workspace.projects() {
        let files = disk::entries(workspace.store.paths.project(&project).outbox());
        all.extend(files.into_iter().filter_map(|request| read(&project, request)));
    }
    all
}

fn read(project: &str, request: PathBuf) -> Option<Waiting> {
    let name = NodeName::from_flat(request.file_name()?.to_str()?.strip_suffix(".md")?);
    let text = std::fs::read_to_string(&request).ok()?;
    let agent = text.lines().find_map(|line| line.strip_prefix("agent: "))?;
    Some(Waiting { id: NodeId::new(project, name), request, agent: agent.to_owned() })
}
