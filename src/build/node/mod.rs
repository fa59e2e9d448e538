//! The life of each kind of node, from its inputs to its outcome.

pub mod agent;
pub(super) mod builtin;
pub(super) mod check;
mod command;
mod invocation;
pub(super) mod list;
mod local;
mod lookup;
mod review;
mod shared;

use std::sync::Arc;

use futures_util::{FutureExt, TryFutureExt, future::BoxFuture};

use super::{reader::Done, run::Run};
use crate::{
    designfile::Action,
    engine::source::Read,
    workspace::{Part, Task},
};

/// Each kind's future is boxed, so that twenty thousand small tasks do not each take the room of the largest.
pub(super) fn execute<'a>(run: &'a Arc<Run>, task: &'a Task) -> BoxFuture<'a, Read<Done>> {
    match (task.part, &run.project.rule(task).action) {
        (Part::List, _) => list::run(run, task).map_ok(Done::List).boxed(),
        (Part::Main, Action::Agent(_)) => agent::run(run, task, None).map_ok(Done::Node).boxed(),
        (Part::Main, Action::Command(argv)) => command::run(run, task, argv).map_ok(Done::Node).boxed(),
        (Part::Main, Action::Builtin(_)) => builtin::run(run, task, None).map_ok(Done::Node).boxed(),
        (Part::Check | Part::Browser | Part::Review, _) => check::run(run, task).map_ok(Done::Node).boxed(),
    }
}
