//! Every answer as it arrived, and the log of requests. A request that has been answered is never paid for again:
//! that is how a killed build loses nothing, and how a failure is remembered until something changes.

use std::path::PathBuf;

use serde::{Deserialize, Serialize};

use crate::{
    diagnostic::{Diagnostic, Result},
    engine::{
        disk,
        hash::Hash,
        history,
        store::{self, Store},
    },
    provider::{Reply, Request, Stop, Usage},
};

#[derive(Clone)]
pub struct Answers {
    store: Store,
    folder: PathBuf,
}

/// Who was asked what.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Heading {
    pub id: Hash,
    pub node: String,
    pub agent: String,
    pub by: String,
    /// `fresh`, `revision` or `repair`.
    pub kind: String,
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
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
enum Line {
    Exchange(Box<Exchange>),
    Verdict { id: Hash, findings: Vec<Diagnostic> },
}

impl Answers {
    pub fn new(store: &Store, project: &str) -> Self {
        Self { store: store.clone(), folder: store.project(project) }
    }

    fn path(&self, id: Hash) -> PathBuf {
        self.folder.join("answers").join(id.to_string())
    }

    pub fn get(&self, id: Hash) -> Option<Reply> {
        store::read_entry(&self.path(id))
    }

    pub fn keep(&self, id: Hash, reply: &Reply) -> Result<()> {
        self.store.stage_entry(&self.path(id), reply)?.synced()?.commit()
    }

    pub fn log(&self, heading: Heading, request: &Request, reply: &Reply) -> Result<()> {
        let [instructions, body, answer] =
            [&request.instructions, &request.body, &reply.text].map(|text| self.store.put(text.as_bytes()));
        let (time, images, stop, usage) = (history::now(), request.images.len(), reply.stop, reply.usage);
        let exchange = Exchange {
            heading,
            time,
            instructions: instructions?,
            body: body?,
            answer: answer?,
            images,
            stop,
            usage,
            findings: None,
        };
        disk::append(&self.folder.join("log.jsonl"), &Line::Exchange(Box::new(exchange)))
    }

    pub fn log_verdict(&self, id: Hash, findings: &[Diagnostic]) -> Result<()> {
        disk::append(&self.folder.join("log.jsonl"), &Line::Verdict { id, findings: findings.to_vec() })
    }

    /// Oldest first.
    pub fn exchanges(&self) -> Result<Vec<Exchange>> {
        let mut exchanges: Vec<Exchange> = Vec::new();
        for line in disk::read_log(&self.folder.join("log.jsonl"), 0)? {
            match line {
                Line::Exchange(exchange) => exchanges.push(*exchange),
                Line::Verdict { id, findings } => exchanges
                    .iter_mut()
                    .rfind(|one| one.heading.id == id)
                    .into_iter()
                    .for_each(|one| one.findings = Some(findings.clone())),
            }
        }
        Ok(exchanges)
    }
}
