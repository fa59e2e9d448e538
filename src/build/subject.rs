//! Lays a node's files over its project, for a check or a reviewer to look at.

use super::run::Run;
use crate::{
    check::Subject,
    engine::{
        content::FileSet,
        source::{Overlay, Read, Source},
    },
    workspace::Task,
};

pub fn with<T>(
    run: &Run,
    task: &Task,
    source: &dyn Source,
    files: &FileSet,
    look: impl FnOnce(&Subject<'_>) -> Read<T>,
) -> Read<T> {
    let project = &run.project;
    look(&Subject {
        files,
        item: &task.item,
        schemas: &project.schemas(task),
        source: &Overlay { files, replaces: &project.outputs(task), below: source },
        root: project.files.root(),
        tools: &run.tools,
    })
}
