//! What a dry run expects one request to take. Thinking and repairs are not in it.

use serde::Serialize;

use crate::{
    engine::{
        content::FileSet,
        node::{NodeId, NodeName},
        path::stem,
        record::Maker,
    },
    project::Project,
    provider::{IMAGE_TOKENS, Request, USUAL_BYTES_PER_TOKEN, Usage, models},
    stages::typical,
    workspace::instructions::Instructions,
};

/// The share of a node's files that a revision's edits come to.
const REVISED: f64 = 0.25;
/// The words around a request's inputs, and a schema or the envelope's rules.
const FRAME_BYTES: f64 = 3000.0;

#[derive(Clone, Serialize)]
pub struct Estimate {
    /// A rule alone stands for one of its items that is not known yet.
    pub id: NodeId,
    /// Whether it will be asked, and not only if the nodes above it change what it reads.
    pub certain: bool,
    pub input_tokens: u64,
    pub output_tokens: u64,
    pub cost: Option<f64>,
    /// Whether it starts from nothing, so that any list in its files is a new one.
    #[serde(skip)]
    pub is_fresh: bool,
}

impl Estimate {
    /// For a request that is ready. `present` has the files that it revises.
    pub fn of(project: &Project, id: NodeId, agent: &str, request: &Request, present: Option<&FileSet>) -> Self {
        let answer = match present {
            Some(files) => files.values().map(|file| file.bytes.len()).sum::<usize>() as f64 * REVISED,
            None => typical::answer_bytes(agent, project.workspace.edition(), screens(project)),
        };
        // A dry run takes no screenshot.
        let unseen = typical::pictures(agent) * IMAGE_TOKENS;
        let input_tokens = request.tokens(USUAL_BYTES_PER_TOKEN) + unseen;
        Self {
            certain: true,
            is_fresh: present.is_none(),
            ..Self::new(project, id, &request.model, input_tokens, answer)
        }
    }

    /// For a request whose inputs are not known yet.
    pub fn guess(project: &Project, id: NodeId, author: &Author<'_>, screens: usize, is_fresh: bool) -> Self {
        let Author { instructions, model } = author;
        let agent = stem(&instructions.agent.file);
        let whole = typical::answer_bytes(agent, project.workspace.edition(), screens);
        let (present, answer) = if is_fresh { (0.0, whole) } else { (whole, whole * REVISED) };
        let told: usize = instructions.inputs.iter().map(|input| input.slice.canonical().len()).sum();
        let bytes = told as f64 + FRAME_BYTES + typical::input_bytes(agent, screens) + present;
        let input_tokens = (bytes / USUAL_BYTES_PER_TOKEN) as u64 + typical::pictures(agent) * IMAGE_TOKENS;
        let model = project.model(*model, &instructions.agent).unwrap_or_default().unwrap_or_default();
        Self { is_fresh, ..Self::new(project, id, &model, input_tokens, answer) }
    }

    fn new(project: &Project, id: NodeId, model: &str, input_tokens: u64, answer_bytes: f64) -> Self {
        let output_tokens = (answer_bytes / USUAL_BYTES_PER_TOKEN) as u64;
        let usage = Usage { input_tokens, output_tokens, ..Usage::default() };
        let price = || models::price(&project.provider_settings(), model).map(|price| usage.at(&price));
        let cost = if project.is_drafting() { Some(0.0) } else { price() };
        Self { id, certain: false, input_tokens, output_tokens, cost, is_fresh: true }
    }
}

#[derive(Serialize)]
pub struct Sum {
    pub requests: usize,
    pub tokens: u64,
    /// `None` if a model has no price.
    pub cost: Option<f64>,
}

/// What will be asked, and what may be asked below that.
#[derive(Serialize)]
pub struct Total {
    pub certain: Sum,
    pub possible: Sum,
}

impl Total {
    pub fn of(estimates: &[Estimate]) -> Self {
        let sum = |certain: bool| {
            let group = estimates.iter().filter(|estimate| estimate.certain == certain);
            Sum {
                requests: group.clone().count(),
                tokens: group.clone().map(|estimate| estimate.input_tokens + estimate.output_tokens).sum(),
                cost: group.map(|estimate| estimate.cost).try_fold(0.0, |sum, cost| Some(sum + cost?)),
            }
        };
        Self { certain: sum(true), possible: sum(false) }
    }
}

pub struct Author<'a> {
    pub instructions: &'a Instructions,
    /// The rule's own.
    pub model: Option<&'a str>,
}

pub fn screens(project: &Project) -> usize {
    let is_to_be_replaced = |path: &str| {
        let writers = project.workspace.graph.writers(path);
        let mut records =
            writers.flat_map(|(rule, _)| project.assets.ledger.get(&NodeName::new(&project.rules()[rule].name)));
        !project.is_drafting() && records.any(|record| record.by == Maker::Draft)
    };
    typical::screens(&*project.files, is_to_be_replaced)
}
