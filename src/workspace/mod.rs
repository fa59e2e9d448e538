//! The rules and their graph, the agents, the tasks that rules give rise to, and the targets that name them.
//! It does not look inside a project.

pub mod claude;
mod folder;
pub mod graph;
pub mod instructions;
mod targets;
mod task;

pub use folder::{PROJECTS, Workspace, check_project_name, from_workspace};
pub use targets::Targets;
pub use task::{Part, Task};
