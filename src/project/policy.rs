//! The one answer to "may I write this?".

use crate::engine::path::is_disposable;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Mode {
    #[default]
    Build,
    /// Asks nobody, and changes nothing outside `out/`.
    Frozen,
    /// Changes nothing at all.
    DryRun,
}

impl Mode {
    /// Whether an agent node's files, the lock, history and pending work may change.
    pub fn may_save(self) -> bool {
        self == Self::Build
    }

    /// Whether a derived file may be written or removed.
    pub fn may_change(self, path: &str) -> bool {
        match self {
            Self::Build => true,
            Self::Frozen => is_disposable(path),
            Self::DryRun => false,
        }
    }

    /// Whether commands and slow checks run, and the store remembers what came of them.
    pub fn may_run(self) -> bool {
        self != Self::DryRun
    }
}
