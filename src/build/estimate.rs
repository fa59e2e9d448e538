//! What a dry run expects requests to take.

use serde::Serialize;

use crate::{
    engine::{
        node::NodeId,
        outcome::{Kind, Outcome, Status},
    },
    project::Project,
    provider::{Request, Usage, client::USUAL_BYTES_PER_TOKEN},
};

/// What an answer is taken to need when there is no earlier one to go by, thinking included.
const USUAL_ANSWER: u64 = 4000;
const USUAL_REVISION: u64 = USUAL_ANSWER / 3;
const USUAL_INPUTS: u64 = 4000;

#[derive(Clone, Serialize)]
pub struct Estimate {
    pub id: NodeId,
    /// Whether it will be asked, and not only if the nodes above it change what it reads.
    pub certain: bool,
    pub input_tokens: u64,
    pub output_tokens: u64,
    pub cost: Option<f64>,
}

impl Estimate {
    pub fn of(project: &Project, id: NodeId, request: &Request, is_revision: bool) -> Self {
        Self::new(project, id, Some(&request.model), request.tokens(USUAL_BYTES_PER_TOKEN), is_revision)
    }

    /// For the nodes that wait for one of the `asked`, and whose inputs are therefore not known yet.
    pub fn below(project: &Project, asked: &[Self], nodes: &[Outcome]) -> Vec<Self> {
        let is_asked = |id: &NodeId| asked.iter().any(|estimate| estimate.id == *id);
        let may_be_asked = |node: &&Outcome| {
            node.kind == Kind::Agent
                && !node.broken
                && node.status != Status::Edited
                && !is_asked(&node.id)
                && node.held_by.as_ref().is_some_and(is_asked)
        };
        nodes.iter().filter(may_be_asked).filter_map(|node| Self::guess(project, node)).collect()
    }

    fn guess(project: &Project, node: &Outcome) -> Option<Self> {
        let rule = &project.rules()[project.rules().named(node.id.name.head())?];
        let instructions = project.workspace.instructions(rule.agent()?).ok()?;
        let model = project.model(rule.model.as_deref(), &instructions.agent).unwrap_or_default();
        let bytes: usize = instructions.inputs.iter().map(|input| input.slice.canonical().len()).sum();
        let input_tokens = (bytes as f64 / USUAL_BYTES_PER_TOKEN) as u64 + USUAL_INPUTS;
        let estimate = Self::new(project, node.id.clone(), model.as_deref(), input_tokens, !node.outputs.is_empty());
        Some(Self { certain: false, ..estimate })
    }

    fn new(project: &Project, id: NodeId, model: Option<&str>, input_tokens: u64, is_revision: bool) -> Self {
        let output_tokens = if is_revision { USUAL_REVISION } else { USUAL_ANSWER };
        let usage = Usage { input_tokens, output_tokens, ..Usage::default() };
        let cost = if project.is_drafting() {
            Some(0.0)
        } else {
            model.and_then(|model| project.provider_settings().prices.get(model).map(|price| usage.at(price)))
        };
        Self { id, certain: true, input_tokens, output_tokens, cost }
    }
}
