//! What a check is given: one node's files, the project around them, and the tools.

use std::{path::Path, sync::Arc};

use serde::de::DeserializeOwned;

use super::schema::Validator;
use crate::{
    designfile::{
        Edition,
        settings::{Tolerances, Viewports},
    },
    diagnostic::Diagnostic,
    engine::{
        content::{Content, FileSet},
        path::ProjectPath,
        pattern::Pattern,
        source::{Read, Source},
        store::Store,
    },
    process::Tool,
    render::{browser::Browser, bundle::Bundle, syntax},
};

/// What a project's checks may use.
pub struct Tools {
    pub edition: Edition,
    pub store: Store,
    pub browser: Option<Arc<Browser>>,
    pub typescript: Option<Tool>,
    pub viewports: Viewports,
    pub tolerances: Tolerances,
    pub runtime: tokio::runtime::Handle,
}

/// Where a subject's files come from.
#[derive(Clone, Copy)]
pub enum Origin<'a> {
    Disk,
    Answer,
    /// An answer that is to mend findings in these files.
    Repair(&'a FileSet),
}

/// One node's files, in a project that may differ from the disk by just those files.
#[derive(Clone, Copy)]
pub struct Subject<'a> {
    pub files: &'a FileSet,
    pub origin: Origin<'a>,
    pub item: &'a str,
    /// The folder of its screenshots, from the workspace's root.
    pub shots: &'a str,
    pub schemas: &'a [(Pattern, Arc<Validator>)],
    pub source: &'a dyn Source,
    pub root: &'a Path,
    pub tools: &'a Tools,
}

impl Subject<'_> {
    pub fn is_answer(&self) -> bool {
        !matches!(self.origin, Origin::Disk)
    }

    /// Its files that have the built-in schema of this name.
    pub fn artifacts<T: DeserializeOwned>(&self, schema: &str) -> Read<Vec<(&Content, T)>> {
        let has_schema = |path: &str| {
            self.schemas.iter().any(|(pattern, validator)| validator.name == schema && pattern.matches(path))
        };
        self.files.values().filter(|file| has_schema(&file.path)).map(|file| Ok((&**file, file.parse()?))).collect()
    }

    pub fn scripts(&self) -> impl Iterator<Item = &Arc<Content>> {
        self.files.values().filter(|file| syntax::is_script(&file.path))
    }

    pub fn bundle(&self, entry: &Arc<Content>) -> Read<Bundle> {
        Bundle::gather([entry.clone()], self.source)
    }

    /// Another artifact, if it is there and sound. If it is not, its own checks say so.
    pub fn other<T: DeserializeOwned>(&self, path: &str) -> Read<Option<T>> {
        Ok(self.source.read(path)?.and_then(|file| file.parse().ok()))
    }

    /// The first of `places` that is in the subject's own files, else the first of all, else the top of `entry`.
    pub fn blame(&self, places: &[(ProjectPath, u32)], entry: &str, finding: Diagnostic) -> Diagnostic {
        let own = places.iter().find(|(path, _)| self.files.contains_key(path));
        own.or(places.first())
            .map_or_else(|| finding.clone().in_file(entry), |(path, line)| finding.clone().at(path, *line))
    }
}
