//! The threads on which local work runs.

use std::{
    panic::{AssertUnwindSafe, catch_unwind},
    sync::LazyLock,
};

use crate::diagnostic::{Diagnostic, Result, Topic};

/// Each worker keeps a React and a Tailwind warm, and each may have a browser tab.
const MOST: usize = 8;
/// Parsers recurse. Only the part of a stack that is used takes memory.
pub const STACK_BYTES: usize = 256 << 20;

pub fn cores() -> usize {
    std::thread::available_parallelism().map_or(2, usize::from).max(2)
}

/// How many nodes work at once.
pub fn count() -> usize {
    (cores() + 1).min(MOST)
}

/// Runs local work on rayon. A panic there comes back as an error, so that it fails one node and no more.
pub async fn offload<T: Send + 'static>(work: impl FnOnce() -> T + Send + 'static) -> Result<T> {
    // One more thread than the gate admits, for the gallery, which does not queue.
    static POOL: LazyLock<rayon::ThreadPool> = LazyLock::new(|| {
        let builder = rayon::ThreadPoolBuilder::new().num_threads(count() + 1).stack_size(STACK_BYTES);
        builder.build().expect("threads can be started")
    });
    let (sender, receiver) = tokio::sync::oneshot::channel();
    POOL.spawn_fifo(move || drop(sender.send(catch_unwind(AssertUnwindSafe(work)))));
    match receiver.await {
        Ok(Ok(result)) => Ok(result),
        _ => Err(internal_error()),
    }
}

pub fn internal_error() -> Diagnostic {
    Diagnostic::error(Topic::Internal, "`design` met a fault of its own, printed above")
        .hint("your files are safe; please report it")
}
