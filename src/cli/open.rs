//! Opens the workspace for a command that shows no progress.

use std::sync::Arc;

use super::progress;
use crate::{
    build::{Context, Options},
    diagnostic::Result,
    project::{Choices, Project},
    steer,
    workspace::Workspace,
};

pub fn workspace() -> Result<Arc<Workspace>> {
    Workspace::open(&Workspace::find()?)
}

pub fn project(name: &str) -> Result<Project> {
    steer::open_project(&workspace()?, &Choices::default(), Some(name))
}

/// With a context that shows nothing but notices.
pub fn for_build(options: Options) -> Result<(Arc<Context>, Arc<Workspace>)> {
    Ok((Context::new(options, progress::notices()), workspace()?))
}
