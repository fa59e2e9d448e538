//! What a build came to: every node's outcome, what was spent, and the exit code. It is the JSON of `build --json`.

use std::{collections::BTreeSet, path::PathBuf};

use serde::Serialize;

use super::{
    context::{Context, Mode},
    run::Run,
    task::{Part, Task},
    wording::Job,
    workspace::PROJECTS,
};
use crate::{
    designfile::{self, Action, agent},
    diagnostic::Diagnostic,
    engine::{
        outcome::{Kind, Outcome, Status},
        path::beside,
    },
    gallery,
    provider::{
        Request, Usage,
        budget::Spent,
        client::{self, USUAL_BYTES_PER_TOKEN},
    },
    sync::locked,
};

/// What an answer is taken to need when there is no earlier one to go by, thinking included.
const USUAL_ANSWER: u64 = 4000;
const USUAL_INPUTS: u64 = 4000;

#[derive(Default, Serialize)]
pub struct Report {
    pub requests: usize,
    pub usage: Usage,
    pub nodes: Vec<Outcome>,
    /// What stopped the build as a whole.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub error: Option<Diagnostic>,
    /// The checks that did not run, each with the reason.
    pub unchecked: BTreeSet<String>,
    pub galleries: Vec<PathBuf>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub estimates: Vec<Estimate>,
    /// How many request files await an answer.
    #[serde(skip)]
    pub requested: usize,
    #[serde(skip)]
    pub mode: Mode,
}

pub struct ProjectReport(pub Report);

/// What a dry run expects one request to take.
#[derive(Clone, Serialize)]
pub struct Estimate {
    pub id: String,
    /// Whether it will be asked, and not only if the nodes above it change what it reads.
    pub certain: bool,
    pub input_tokens: u64,
    pub output_tokens: u64,
    pub cost: Option<f64>,
}

impl Estimate {
    pub fn of(run: &Run, id: &str, request: &Request, job: &Job) -> Self {
        let output = if job.revision.is_some() { USUAL_ANSWER / 3 } else { USUAL_ANSWER };
        Self::new(run, id, true, Some(&request.model), request.tokens(USUAL_BYTES_PER_TOKEN), output)
    }

    /// For a node whose inputs are not known yet.
    fn below(run: &Run, node: &Outcome) -> Option<Self> {
        let rule = run.rules().iter().find(|rule| node.id.split('/').nth(1) == Some(&rule.name))?;
        let Action::Agent(agent) = &rule.action else { return None };
        let role = run.workspace.role(agent).ok()?;
        let name = run
            .context
            .options
            .model
            .as_ref()
            .or(run.settings.model.as_ref())
            .or(rule.model.as_ref())
            .or(role.agent.model.as_ref());
        let model = run
            .workspace
            .designfile
            .providers
            .get(&run.provider)
            .and_then(|settings| client::model_id(settings, name.map(String::as_str)));
        let prompt =
            role.inputs.iter().map(|input| input.slice.canonical().len()).sum::<usize>() as f64 / USUAL_BYTES_PER_TOKEN;
        let output = if node.outputs.is_empty() { USUAL_ANSWER } else { USUAL_ANSWER / 3 };
        Some(Self::new(run, &node.id, false, model.as_ref(), prompt as u64 + USUAL_INPUTS, output))
    }

    fn new(run: &Run, id: &str, certain: bool, model: Option<&String>, input_tokens: u64, output_tokens: u64) -> Self {
        let price = run
            .workspace
            .designfile
            .providers
            .get(&run.provider)
            .zip(model)
            .and_then(|(settings, model)| settings.prices.get(model));
        let cost = price.map(|price| Usage { input_tokens, output_tokens, ..Usage::default() }.at(price));
        let cost = cost.or((run.provider == designfile::settings::Provider::Draft).then_some(0.0));
        Self { id: id.to_owned(), certain, input_tokens, output_tokens, cost }
    }
}

impl ProjectReport {
    pub fn new(run: &Run, nodes: Vec<Outcome>) -> Self {
        let mut notes = std::mem::take(&mut *locked(&run.notes));
        if run.mode() == Mode::DryRun {
            let is_asked = |id: &String| notes.estimates.iter().any(|estimate| estimate.id == *id);
            let below = nodes.iter().filter(|node| {
                node.kind == Kind::Agent
                    && !node.broken
                    && node.status != Status::Edited
                    && !is_asked(&node.id)
                    && node.held_by.as_ref().is_some_and(is_asked)
            });
            let below: Vec<_> = below.filter_map(|node| Estimate::below(run, node)).collect();
            notes.estimates.extend(below);
        }
        let is_checked = |node: &Outcome| {
            node.outputs.iter().any(|path| path.ends_with(".tsx"))
                && Task::parse(&node.id[run.name.len() + 1..], run.rules()).is_some_and(|task| task.part == Part::Main)
        };
        let unchecked = if nodes.iter().any(is_checked) { notes.unchecked } else { BTreeSet::new() };
        let has_gallery = nodes.last().is_some_and(|node| node.outputs.iter().any(|path| path == gallery::INDEX));
        let galleries = has_gallery.then(|| run.files.root().join(gallery::INDEX)).into_iter().collect();
        Self(Report {
            nodes,
            unchecked,
            galleries,
            estimates: notes.estimates,
            requested: notes.requested.len(),
            ..Report::default()
        })
    }
}

impl Report {
    pub fn new(context: &Context, before: Spent, projects: Vec<ProjectReport>) -> Self {
        let now = context.budget.spent();
        let mut report = Self {
            requests: now.requests - before.requests,
            usage: now.usage.since(&before.usage),
            error: context.fatal(),
            mode: context.options.mode,
            ..Self::default()
        };
        for ProjectReport(mut project) in projects {
            report.nodes.append(&mut project.nodes);
            report.unchecked.append(&mut project.unchecked);
            report.galleries.append(&mut project.galleries);
            report.estimates.append(&mut project.estimates);
            report.requested += project.requested;
        }
        report
    }

    /// A build that could not start.
    pub fn of_error(error: Diagnostic) -> Self {
        Self { error: Some(error), ..Self::default() }
    }

    pub fn exit_code(&self) -> u8 {
        let is_pending =
            |node: &Outcome| node.kind == Kind::Agent && matches!(node.status, Status::Stale | Status::Waiting);
        match &self.error {
            Some(error) => exit_code(error),
            None if self.nodes.iter().any(|node| node.unreadable) => 2,
            None if self.nodes.iter().any(|node| node.status == Status::Failed || node.broken) => 1,
            None if self.nodes.iter().any(is_pending) => 3,
            None => 0,
        }
    }

    /// Every finding with its project, each once.
    pub fn findings(&self) -> Vec<(String, Diagnostic)> {
        let of_node = |node: &Outcome| {
            node.findings.iter().map(|finding| (project_of(&node.id).to_owned(), finding.clone())).collect::<Vec<_>>()
        };
        self.nodes.iter().flat_map(of_node).collect::<BTreeSet<_>>().into_iter().collect()
    }
}

/// 1 when the world failed the build, and 2 when what it was told cannot be used.
pub fn exit_code(error: &Diagnostic) -> u8 {
    if ["provider", "cache", "io", "browser", "internal", "outputs"].contains(&error.check.as_str()) { 1 } else { 2 }
}

pub fn project_of(id: &str) -> &str {
    id.split('/').next().unwrap_or_default()
}

/// Gives a finding in a project its path from the workspace's root.
pub fn from_workspace(project: &str, finding: Diagnostic) -> Diagnostic {
    let is_shared = |file: &str| {
        file == designfile::FILE
            || finding.check == "agents" && file.starts_with(agent::FOLDER)
            || file.starts_with('/')
    };
    let file = finding
        .file
        .clone()
        .map(|file| if is_shared(&file) { file } else { beside(&format!("{PROJECTS}/{project}/"), &file) });
    Diagnostic { file, ..finding }
}
