//! What a builtin is given, and what it gives back.

use std::sync::Arc;

use crate::{
    designfile::{
        Edition,
        settings::{ProjectSettings, Viewports},
    },
    diagnostic::Findings,
    engine::{
        content::{Content, FileSet, file_set},
        inputs::Input,
        record::Maker,
        source::{Read, Source},
    },
    gallery::summary::BuildSummary,
};

pub struct Call<'a> {
    /// The builtin runs again when anything that it read from here changes.
    pub source: &'a dyn Source,
    pub project: &'a str,
    pub item: &'a str,
    pub edition: Edition,
    pub settings: &'a ProjectSettings,
    pub viewports: &'a Viewports,
    /// The slices that its rule declares. The rest of their files may change without running it again.
    pub inputs: &'a dyn Fn() -> Read<Vec<Input>>,
    /// How the other nodes ended, for a builtin that runs after them all.
    pub summary: &'a BuildSummary,
}

#[derive(Default)]
pub struct Product {
    pub files: FileSet,
    pub findings: Findings,
    /// Whether it all came from a cache of the work's own.
    pub reused: bool,
    /// Whether all of it came from the shared cache.
    pub is_fetched: bool,
    /// For the node's history, oldest first.
    pub milestones: Vec<Milestone>,
    /// New colours, which open pages can take at once.
    pub colors: Option<String>,
}

/// A state of a derived file that people may want back.
pub struct Milestone {
    pub file: Arc<Content>,
    pub by: Maker,
    pub why: &'static str,
}

impl Product {
    pub fn of(files: impl IntoIterator<Item = Arc<Content>>) -> Self {
        Self { files: file_set(files), ..Self::default() }
    }

    pub fn of_findings(findings: Findings) -> Self {
        Self { findings, ..Self::default() }
    }
}
