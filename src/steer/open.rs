//! Finds the project or the agent nodes that a command names.

use std::sync::Arc;

use crate::{
    diagnostic::{Diagnostic, Result},
    engine::node::NodeId,
    project::{Choices, Project, items},
    workspace::{Part, Targets, Task, Workspace},
};

/// With no name: the project that the current folder lies in, or else the only one.
pub fn open_project(workspace: &Arc<Workspace>, choices: &Choices, name: Option<&str>) -> Result<Project> {
    let projects = name.map_or_else(Targets::default, Targets::of).projects(workspace)?;
    let folder = std::env::current_dir().unwrap_or_default();
    let here = projects.iter().find(|name| folder.starts_with(workspace.project_root(name)));
    match (here, projects.as_slice()) {
        (Some(name), _) | (None, [name]) => Project::open(workspace, name, choices, None),
        _ => Err(Diagnostic::usage("name the project").hint(format!("it is one of: {}", projects.join(", ")))),
    }
}

/// The agent node of that name, or its review.
pub fn open_node(workspace: &Arc<Workspace>, choices: &Choices, id: &NodeId) -> Result<(Project, Task)> {
    let project = open_project(workspace, choices, Some(&id.project))?;
    let nodes = agent_nodes(&project, &Targets::default());
    if let Some(task) = project.agent_task(&id.name)
        && matches!(task.part, Part::Main | Part::Review)
        && nodes.contains(&task.with(Part::Main))
    {
        return Ok((project, task));
    }
    let known = nodes.iter().map(|task| project.id(task).to_string());
    Err(Diagnostic::usage(format!("there is no agent node `{id}`")).suggest_node(&id.to_string(), known))
}

pub fn agent_nodes(project: &Project, targets: &Targets) -> Vec<Task> {
    let rules = project.rules().ids().filter(|rule| project.rules()[*rule].is_agent() && project.is_enabled(*rule));
    let nodes = rules.flat_map(|rule| items::nodes_as_is(project, rule));
    nodes.filter(|task| targets.touches(&project.id(task).steps())).collect()
}
