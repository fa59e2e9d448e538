//! Opens the workspace for a command that shows no progress.

use std::sync::Arc;

use super::progress;
use crate::{
    diagnostic::Result,
    pipeline::{
        context::{Context, Options},
        workspace::Workspace,
    },
};

/// The workspace, and a context that shows nothing but notices, for a command that runs no build.
pub fn with(options: Options) -> Result<(Arc<Context>, Arc<Workspace>)> {
    Ok((Context::new(options, progress::notices()), Workspace::open(&Workspace::find()?)?))
}

/// The same for a command that runs no check either, and so needs none of their tools.
pub fn plain() -> Result<(Arc<Context>, Arc<Workspace>)> {
    with(Options::without_checks())
}
