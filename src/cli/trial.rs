//! `doctor --provider`: one tiny request to each model that a build would use, with a schema and a picture in it.

use std::{collections::BTreeSet, sync::Mutex};

use serde_json::json;

use super::output::{self, dollars};
use crate::{
    designfile::settings::{Provider, ProviderSettings},
    diagnostic::{Diagnostic, Doing, Result},
    engine::store_paths::StorePaths,
    provider::{Attempt, Failure, Image, Reply, Request, Stop, budget::Budget, client::Client, envelope, models},
    render::picture::Picture,
    steer,
    sync::locked,
    text::{self, count},
    workspace::Workspace,
};

/// Enough for a model that thinks first.
const ROOM: u32 = 2000;
const COLOUR: (&str, [u8; 4]) = ("green", [0, 160, 40, 255]);

enum Verdict {
    Works,
    /// A build goes on without it.
    Absent,
    Error,
}

fn row(verdict: Verdict, what: &str, said: impl std::fmt::Display) {
    let mark = match verdict {
        Verdict::Works => "ok",
        Verdict::Absent => "absent",
        Verdict::Error => "error",
    };
    output::out(output::plain(format!("{mark:7} {what:11} {said}")));
}

pub async fn run(provider: Provider, model: Option<String>) -> Result<u8> {
    if !provider.is_service() {
        row(Verdict::Works, &provider.to_string(), "it makes no request, so there is nothing to try");
        return Ok(0);
    }
    let scratch = tempfile::tempdir().doing("create", &std::env::temp_dir())?;
    let workspace =
        Workspace::find().map_or_else(|_| Workspace::stock(scratch.path()), |root| Workspace::open(&root))?;
    let settings = workspace.designfile.providers.get(&provider).cloned().unwrap_or_default();
    let mut chosen = BTreeSet::new();
    for name in model.map_or_else(|| model_names(&workspace), |only| Ok(vec![Some(only)]))? {
        chosen.insert(models::choose(provider, &settings, name.as_deref())?.unwrap_or_default());
    }
    // What earlier builds have learned of the server is not taken on trust.
    let store = StorePaths::in_workspace(scratch.path());
    let brisk = ProviderSettings { retries: settings.retries.min(1), ..settings.clone() };
    let client = Client::new(provider, brisk, 1, &workspace.root, &store)?;
    let budget = Budget::default();
    let mut has_failed = false;
    let mut has_answered = false;
    for model in &chosen {
        let name = if model.is_empty() { "the program's own" } else { model };
        let trial = Trial { provider, settings: &settings, client: &client, budget: &budget, name };
        match trial.ask(model).await {
            Ok(tried) => {
                if provider != Provider::Command && !std::mem::replace(&mut has_answered, true) {
                    row(Verdict::Works, "key", format!("{provider} accepts it"));
                }
                has_failed |= !trial.report(&tried);
            }
            Err(fault) => {
                has_failed = true;
                let is_key = fault.hint.as_deref().is_some_and(|hint| hint.contains("_KEY") || hint.contains("_ID"));
                if is_key {
                    row(Verdict::Error, "key", fault);
                    break;
                }
                row(Verdict::Error, "model", format!("{name}: {fault}"));
            }
        }
    }
    let spent = budget.spent();
    let cost = spent.usage.cost.map_or(String::new(), |cost| format!(", for {}", dollars(cost)));
    output::say(format!("made {}{cost}", count(spent.requests, "request")));
    Ok(u8::from(has_failed))
}

/// As the rules, their agents and the projects name them.
fn model_names(workspace: &std::sync::Arc<Workspace>) -> Result<Vec<Option<String>>> {
    let mut names = Vec::new();
    for rule in workspace.rules().iter() {
        for agent in rule.agents() {
            let of_rule = rule.model.clone().filter(|_| rule.agent() == Some(agent));
            names.push(of_rule.or(workspace.instructions(agent)?.agent.model.clone()));
        }
    }
    let open = |name: &String| steer::open_project(workspace, &Default::default(), Some(name)).ok();
    names.extend(workspace.projects().iter().filter_map(|name| open(name)?.settings.model).map(Some));
    Ok(if names.is_empty() { vec![None] } else { names })
}

struct Trial<'a> {
    provider: Provider,
    settings: &'a ProviderSettings,
    client: &'a Client,
    budget: &'a Budget,
    name: &'a str,
}

struct Tried {
    reply: Reply,
    /// What the server said to the picture, and to the schema, if it refused them.
    blind: Option<String>,
    unconstrained: Option<String>,
}

impl Trial<'_> {
    async fn ask(&self, model: &str) -> Result<Tried> {
        let square = Picture { width: 64, height: 64, rgba: COLOUR.1.repeat(64 * 64) };
        let bytes = square.encode().expect("a square can be encoded");
        let mut request = Request {
            instructions: r#"Answer with one JSON value and nothing else: {"colour": "<one lower-case word>"}"#
                .to_owned(),
            body: "Which colour fills the attached picture? If there is none, say `none`.".to_owned(),
            images: vec![Image { name: "the picture".to_owned(), media_type: "image/png", bytes }],
            schema: Some(
                json!({"type": "object", "required": ["colour"], "properties": {"colour": {"type": "string"}}}),
            ),
            model: model.to_owned(),
            effort: self.settings.effort.clone(),
            room: ROOM.min(models::most_tokens(self.settings, model, None)),
        };
        let refusal = Mutex::new(None);
        let record = |attempt: &Attempt| {
            if let Some(fault) =
                attempt.fault.as_ref().filter(|fault| fault.starts_with("400") || fault.starts_with("422"))
            {
                *locked(&refusal) = Some(fault.clone());
            }
        };
        let mut blind = None;
        loop {
            match self.client.send(&request, 0, self.budget, &record).await {
                Ok(reply) => return Ok(Tried { reply, blind, unconstrained: locked(&refusal).take() }),
                Err(Failure::Blind(why)) => (blind, request.images, *locked(&refusal)) = (Some(why), Vec::new(), None),
                Err(Failure::Failed(fault) | Failure::Fatal(fault)) => return Err(fault),
                Err(Failure::Exhausted(limit)) => return Err(Diagnostic::usage(limit.to_string())),
            }
        }
    }

    /// Returns whether a build could use the model.
    fn report(&self, Tried { reply, blind, unconstrained }: &Tried) -> bool {
        let name = self.name;
        row(Verdict::Works, "model", format!("{name} answers"));
        let said = text::shorten(reply.text.trim(), 80);
        let answer = envelope::extract_json(&reply.text).ok();
        let colour = answer.as_ref().and_then(|answer| answer["colour"].as_str());
        let is_constrained = self.settings.structured && self.provider != Provider::Command;
        let (verdict, words) = match (colour, unconstrained) {
            (None, _) if reply.stop == Stop::Length => {
                (Verdict::Absent, "was not tried: it thought for too long".to_owned())
            }
            (None, _) => (Verdict::Error, format!("was asked for JSON, and said: {said}")),
            (_, Some(why)) => {
                (Verdict::Absent, format!("takes them only in the prompt, which builds fall back on ({why})"))
            }
            _ if is_constrained => (Verdict::Works, "is constrained by them".to_owned()),
            _ => (Verdict::Works, "follows one in the prompt".to_owned()),
        };
        let is_usable = !matches!(verdict, Verdict::Error);
        row(verdict, "schemas", format!("{name} {words}"));
        let (verdict, words) = match blind {
            Some(why) => (Verdict::Absent, format!("takes none, so builds go without reviews and references ({why})")),
            None if said.to_lowercase().contains(COLOUR.0) => (Verdict::Works, "sees them".to_owned()),
            None => (Verdict::Absent, format!("did not see that a square is {}, and said: {said}", COLOUR.0)),
        };
        row(verdict, "pictures", format!("{name} {words}"));
        is_usable
    }
}
