//! What a click in the gallery does, and what the build that follows it would spend.

use std::{path::Path, sync::Arc};

use serde::Deserialize;

use crate::{
    build::{self, Context, Options, Total},
    designfile::Definitions,
    diagnostic::Result,
    engine::{content::Content, node::NodeId},
    project::{Choices, Mode, Project},
    steer::{self, style},
    workspace::{PROJECTS, Targets, Workspace},
};

#[derive(Deserialize)]
#[serde(tag = "action", rename_all = "lowercase")]
pub enum Steering {
    Pick { project: String, style: String },
    Restyle { project: String, hint: String },
    Note { node: String, text: String },
    Accept { node: String },
    Redo { node: String },
}

impl Steering {
    pub fn act(self, root: &Path, choices: &Choices) -> Result<()> {
        let workspace = Workspace::open(root)?;
        let project = |name: &str| steer::open_project(&workspace, choices, Some(name));
        let one = |node: &str| steer::open_node(&workspace, choices, &NodeId::parse(node)).map(|_| Targets::of(node));
        match self {
            Self::Pick { project: name, style } => style::pick(&project(&name)?, &style).map(drop),
            Self::Restyle { project: name, hint } => style::restyle(&project(&name)?, &hint).map(drop),
            Self::Note { node, text } => steer::note(&workspace, &NodeId::parse(&node), &text).map(drop),
            Self::Accept { node } => steer::accept(&workspace, choices, &one(&node)?, false).map(drop),
            Self::Redo { node } => steer::redo(&workspace, choices, &one(&node)?, false).map(drop),
        }
    }

    /// A dry run of the project as it would be. It changes nothing.
    pub async fn estimate(&self, root: &Path, choices: &Choices) -> Result<Total> {
        let written = self.files(&Workspace::open(root)?, choices)?;
        let Some((project, files)) = written.filter(|(project, _)| project.provider.is_service()) else {
            return Ok(Total::of(&[]));
        };
        let in_workspace =
            |file: &Arc<Content>| (format!("{PROJECTS}/{}/{}", project.name, file.path), Some(file.bytes.clone()));
        let workspace =
            Workspace::of(Definitions { root: root.to_owned(), replaced: files.iter().map(in_workspace).collect() })?;
        let options = Options { choices: choices.clone(), ..Options::default() }.in_mode(Mode::DryRun);
        let report =
            build::build(&Context::new(options, Arc::new(|_| {})), &workspace, &Targets::of(&project.name)).await?;
        report.error.map_or_else(|| Ok(Total::of(&report.estimates)), Err)
    }

    /// What it would write. `None` if it asks nothing.
    fn files(&self, workspace: &Arc<Workspace>, choices: &Choices) -> Result<Option<(Project, Vec<Arc<Content>>)>> {
        let open = |name: &str| steer::open_project(workspace, choices, Some(name));
        let noted = |node: &str, text: &str| {
            let (project, task) = steer::open_node(workspace, choices, &NodeId::parse(node))?;
            steer::after_note(&project, &task, text).map(|file| Some((project, vec![file])))
        };
        match self {
            Self::Pick { project, style } => {
                let project = open(project)?;
                style::after_pick(&project, style).map(|files| Some((project, files)))
            }
            Self::Restyle { project, hint } => {
                let project = open(project)?;
                style::after_restyle(&project, hint).map(|(_, file)| Some((project, vec![file])))
            }
            Self::Note { node, text } => noted(node, text),
            // It is a revision of that one node, as a note is.
            Self::Redo { node } => noted(node, "Improve what is weak."),
            Self::Accept { .. } => Ok(None),
        }
    }
}
