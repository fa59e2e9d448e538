//! How a build is asked to run.

use std::time::Duration;

use crate::project::{Choices, Mode};

#[derive(Clone, Debug, Default)]
pub struct Options {
    pub choices: Choices,
    pub jobs: Option<usize>,
    pub max_requests: Option<usize>,
    pub max_cost: Option<f64>,
    pub no_browser: bool,
    /// Under `watch`: how long paid requests and slow checks wait for further edits.
    pub debounce: Option<Duration>,
    /// For commands that check nothing, and so need no browser or compiler even where one is required.
    pub no_checks: bool,
}

impl Options {
    pub fn in_mode(mut self, mode: Mode) -> Self {
        self.choices.mode = mode;
        self
    }

    pub fn is_watching(&self) -> bool {
        self.debounce.is_some()
    }
}
