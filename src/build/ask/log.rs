//! Every answer as it arrived, and the log of requests. A request that has been answered is never paid for again:
//! that is how a killed build loses nothing, and how a failure is remembered until something changes.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::{
    diagnostic::{Diagnostic, Result},
    engine::{
        disk,
        hash::Hash,
        history,
        node::NodeName,
        store::{self, Store},
        store_paths::ProjectPaths,
    },
    provider::{Attempt, Reply, Request, Stop, Usage},
};

#[derive(Clone)]
pub struct RequestLog {
    store: Store,
    paths: ProjectPaths,
}

/// Who was asked what.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Heading {
    pub id: Hash,
    pub node: NodeName,
    pub agent: String,
    pub by: String,
    pub kind: RequestKind,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum RequestKind {
    Fresh,
    Revision,
    Repair,
}

impl fmt::Display for RequestKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&format!("{self:?}").to_lowercase())
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Exchange {
    #[serde(flatten)]
    pub heading: Heading,
    pub time: u64,
    /// Blobs.
    pub instructions: Hash,
    pub body: Hash,
    pub answer: Hash,
    pub images: usize,
    pub stop: Stop,
    pub usage: Usage,
    /// `None` if the answer was never checked.
    #[serde(default)]
    pub findings: Option<Vec<Diagnostic>>,
    /// What the service calls the request.
    #[serde(default)]
    pub request_id: Option<String>,
    /// Why this attempt gave no answer.
    #[serde(default)]
    pub fault: Option<String>,
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
enum LogLine {
    Exchange(Box<Exchange>),
    Verdict { id: Hash, findings: Vec<Diagnostic> },
}

impl RequestLog {
    pub fn new(store: &Store, project: &str) -> Self {
        Self { store: store.clone(), paths: store.paths.project(project) }
    }

    pub fn reply(&self, id: Hash) -> Option<Reply> {
        store::read_entry(&self.paths.answer(id))
    }

    pub fn keep_reply(&self, id: Hash, reply: &Reply) -> Result<()> {
        self.store.stage_entry(&self.paths.answer(id), reply)?.synced()?.commit()
    }

    pub fn add(&self, heading: Heading, request: &Request, attempt: &Attempt) -> Result<()> {
        let reply = &attempt.reply;
        let exchange = Exchange {
            heading,
            time: history::now(),
            instructions: self.store.put(request.instructions.as_bytes())?,
            body: self.store.put(request.body.as_bytes())?,
            answer: self.store.put(reply.text.as_bytes())?,
            images: request.images.len(),
            stop: reply.stop,
            usage: reply.usage,
            findings: None,
            request_id: attempt.request_id.clone(),
            fault: attempt.fault.clone(),
        };
        disk::append(&self.paths.request_log(), &LogLine::Exchange(Box::new(exchange)))
    }

    pub fn add_verdict(&self, id: Hash, findings: &[Diagnostic]) -> Result<()> {
        disk::append(&self.paths.request_log(), &LogLine::Verdict { id, findings: findings.to_vec() })
    }

    /// Oldest first.
    pub fn exchanges(&self) -> Result<Vec<Exchange>> {
        let mut exchanges: Vec<Exchange> = Vec::new();
        for line in disk::read_log(&self.paths.request_log(), 0)? {
            match line {
                LogLine::Exchange(exchange) => exchanges.push(*exchange),
                LogLine::Verdict { id, findings } => {
                    if let Some(judged) = exchanges.iter_mut().rfind(|exchange| exchange.heading.id == id) {
                        judged.findings = Some(findings);
                    }
                }
            }
        }
        Ok(exchanges)
    }
}
