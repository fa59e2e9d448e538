//! Lays a node's files over its project, for a check or a reviewer to look at.

use super::run::Run;
use crate::{
    check::{Origin, Subject},
    engine::{
        content::FileSet,
        source::{Overlay, Read, Source},
    },
    project::Project,
    workspace::{self, Part, Task},
};

pub fn with<T>(
    run: &Run,
    task: &Task,
    source: &dyn Source,
    files: &FileSet,
    origin: Origin<'_>,
    look: impl FnOnce(&Subject<'_>) -> Read<T>,
) -> Read<T> {
    let project = &run.project;
    look(&Subject {
        files,
        origin,
        item: &task.item,
        shots: &format!("{}/{}/{}", workspace::PROJECTS, project.name, shots_folder(project, task)),
        schemas: &project.schemas(task),
        source: &Overlay { files, replaces: &project.outputs(task), below: source },
        root: project.files.root(),
        tools: &run.tools,
    })
}

pub fn shots_folder(project: &Project, task: &Task) -> String {
    format!("out/shots/{}", project.name_of(&task.with(Part::Main)))
}
