//! State that threads share.

use std::sync::{Mutex, MutexGuard, PoisonError};

/// Locks a mutex. A panic in one node is reported as that node's failure, so it must not poison the others.
pub fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
