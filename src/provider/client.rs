//! A provider that answers while the build waits, whichever way it is reached.

use std::path::Path;

use super::{
    budget::Budget,
    failure::Failure,
    http::Service,
    message::{Reply, Request},
    program::Program,
    tally::Record,
};
use crate::{
    designfile::settings::{Provider, ProviderSettings},
    diagnostic::Result,
    engine::store_paths::StorePaths,
};

pub enum Client {
    Service(Box<Service>),
    Program(Box<Program>),
}

impl Client {
    /// `jobs` requests run at once.
    pub fn new(
        provider: Provider,
        settings: ProviderSettings,
        jobs: usize,
        workspace: &Path,
        store: &StorePaths,
    ) -> Result<Self> {
        Ok(match provider {
            Provider::Command => Self::Program(Program::new(settings, jobs, workspace)?.into()),
            _ => Self::Service(Service::new(provider, settings, jobs, store.refused_schemas())?.into()),
        })
    }

    /// Every attempt is given to `record` as it ends.
    pub async fn send(
        &self,
        request: &Request,
        priority: u32,
        budget: &Budget,
        record: Record<'_>,
    ) -> Result<Reply, Failure> {
        match self {
            Self::Service(service) => service.send(request, priority, budget, record).await,
            Self::Program(program) => program.send(request, priority, budget, record).await,
        }
    }
}
