//! Puts a request to a model over HTTP: streaming, retries, idle time-outs, and fewer requests at once after a 429.

use std::{
    env,
    time::{Duration, Instant},
};

pub use constraint::drop_null_options;
use eventsource_stream::Eventsource;
use futures_util::StreamExt;
use serde_json::Value;
use tokio::time::timeout;

use super::{
    anthropic,
    budget::{Budget, Exhausted},
    constraint::{self, Dialect},
    message::{Partial, Reply, Request, Stop, Usage},
    openai,
    retry::{self, Fault, Recourse},
    warm_up::WarmUp,
};
use crate::{
    designfile::settings::{Price, Provider, ProviderSettings},
    diagnostic::{Diagnostic, Topic},
    engine::{gate::Gate, hash::Hash},
    process,
};

/// No tokenizer averages fewer bytes than this on text and code, so a cost held by it is an upper bound.
const FEWEST_BYTES_PER_TOKEN: f64 = 2.0;
pub const USUAL_BYTES_PER_TOKEN: f64 = 3.5;
const MAX_ANSWER_BYTES: usize = 16 << 20;
const ALIASES: [&str; 4] = ["opus", "sonnet", "haiku", "fable"];

#[derive(Clone, Debug)]
pub enum Failure {
    /// This request failed.
    Failed(Diagnostic),
    /// No other request would fare better.
    Fatal(Diagnostic),
    Exhausted(Exhausted),
}

impl From<Exhausted> for Failure {
    fn from(limit: Exhausted) -> Self {
        Self::Exhausted(limit)
    }
}

pub struct Client {
    provider: Provider,
    settings: ProviderSettings,
    http: reqwest::Client,
    url: reqwest::Url,
    key: Option<String>,
    gate: Gate,
    jobs: usize,
    warm_up: WarmUp,
}

/// The id of the model that `name` stands for. `inherit`, no name, and an alias with no mapping take the default.
pub fn model_id(settings: &ProviderSettings, name: Option<&str>) -> Option<String> {
    let is_usable =
        |name: &&str| *name != "inherit" && (settings.aliases.contains_key(*name) || !ALIASES.contains(name));
    let name = name.filter(is_usable).or(settings.model.as_deref().filter(is_usable))?;
    Some(settings.aliases.get(name).map_or(name, String::as_str).to_owned())
}

fn variable(provider: Provider, name: &str) -> String {
    format!("{}_{name}", provider.to_string().to_uppercase())
}

/// Whether the environment has what the provider needs. A server of one's own may need no key.
pub fn is_set_up(provider: Provider) -> bool {
    let is_set = |name| env::var(variable(provider, name)).is_ok_and(|value| !value.trim().is_empty());
    is_set("API_KEY") || provider == Provider::Openai && is_set("BASE_URL")
}

impl Client {
    pub fn new(provider: Provider, settings: ProviderSettings, jobs: usize) -> Result<Self, Diagnostic> {
        let setting = |name| {
            env::var(variable(provider, name))
                .ok()
                .map(|value| value.trim().to_owned())
                .filter(|value| !value.is_empty())
        };
        if !is_set_up(provider) {
            return Err(Diagnostic::usage(format!(
                "the provider is {provider}, but {} is not set",
                variable(provider, "API_KEY")
            ))
            .hint("set it; or build with `--provider draft`, or with `--provider agent` and your own coding agent"));
        }
        let (usual, path) = match provider {
            Provider::Anthropic => ("https://api.anthropic.com", "/v1/messages"),
            _ => ("https://api.openai.com/v1", "/chat/completions"),
        };
        let base = setting("BASE_URL").unwrap_or_else(|| usual.to_owned());
        let base = base.trim_end_matches('/');
        let base = if provider == Provider::Anthropic { base.trim_end_matches("/v1") } else { base };
        let url = reqwest::Url::parse(&format!("{base}{path}"))
            .ok()
            .filter(|url| url.scheme().starts_with("http"))
            .ok_or_else(|| {
                Diagnostic::usage(format!("{} is not an http:// or https:// address", variable(provider, "BASE_URL")))
                    .hint(format!("write it like {usual}"))
            })?;
        // A redirect would carry the key to wherever it leads.
        let builder = reqwest::Client::builder()
            .redirect(reqwest::redirect::Policy::none())
            .user_agent(concat!("design/", env!("CARGO_PKG_VERSION")));
        let builder = if url.scheme() == "http" { builder.tls_certs_only([]) } else { builder };
        let http = builder.build().map_err(|error| {
            Diagnostic::error(Topic::Provider, format!("cannot set up HTTPS: {error}"))
                .hint("install the system's CA certificates")
        })?;
        Ok(Self {
            provider,
            settings,
            http,
            url,
            key: setting("API_KEY"),
            gate: Gate::new(jobs),
            jobs,
            warm_up: WarmUp::default(),
        })
    }

    /// A reply that stopped for length has already been tried again with twice the room.
    pub async fn send(&self, request: &Request, priority: u32, budget: &Budget) -> Result<Reply, Failure> {
        let price = self.settings.prices.get(&request.model);
        if price.is_none() && budget.max_cost.is_some() {
            let unpriced = Diagnostic::usage(format!("--max-cost cannot be kept: {} has no price", request.model));
            return Err(Failure::Fatal(
                unpriced.hint(format!("add it under [providers.{}.prices] in the Designfile", self.provider)),
            ));
        }
        let mut spent = Usage::default();
        let mut reply = self.persist(request, self.settings.max_tokens, priority, budget, &mut spent).await?;
        if reply.stop == Stop::Length {
            reply =
                self.persist(request, self.settings.max_tokens.saturating_mul(2), priority, budget, &mut spent).await?;
        }
        Ok(Reply { usage: spent, ..reply })
    }

    /// One request, tried until it is answered or is known to be hopeless.
    async fn persist(
        &self,
        request: &Request,
        room: u32,
        priority: u32,
        budget: &Budget,
        spent: &mut Usage,
    ) -> Result<Reply, Failure> {
        let price = self.settings.prices.get(&request.model);
        let cost = |usage: Usage| price.map(|price: &Price| usage.at(price));
        let dearest_input = Usage { cache_write_tokens: request.tokens(FEWEST_BYTES_PER_TOKEN), ..Usage::default() };
        let input_cost = cost(dearest_input).unwrap_or(0.0);
        let token_cost = cost(Usage { output_tokens: 1, ..dearest_input }).unwrap_or(0.0) - input_cost;
        for failures in 0.. {
            let _pass = self.gate.enter(priority).await;
            let hold = budget.hold(input_cost, token_cost, room).await?;
            if failures == 0
                && let Err(limit) = budget.count_request()
            {
                hold.charge(Usage::default());
                return Err(limit.into());
            }
            let mut partial = Partial::default();
            let is_cramped = hold.room < room;
            let result = self.attempt(request, hold.room, &mut partial).await;
            let mut usage = partial.usage;
            // A stream that is cut off is paid for too, though it never says how much.
            if !partial.text.is_empty() && (result.is_err() || usage.output_tokens == 0) {
                usage.output_tokens =
                    usage.output_tokens.max((partial.text.len() as f64 / USUAL_BYTES_PER_TOKEN) as u64);
                usage.input_tokens += if usage.all_input() == 0 { request.tokens(USUAL_BYTES_PER_TOKEN) } else { 0 };
            }
            usage.cost = cost(usage);
            hold.charge(usage);
            *spent += usage;
            let Err(fault) = result else {
                self.gate.widen(self.jobs);
                return match partial.stop.unwrap_or_default() {
                    Stop::Length if is_cramped => Err(Exhausted("--max-cost").into()),
                    stop => Ok(Reply { text: process::without_keys(&partial.text), stop, usage }),
                };
            };
            let Recourse::Retry { after, is_rate_limit } = fault.recourse else {
                return Err(self.failure(request, &fault));
            };
            if failures >= self.settings.retries {
                return Err(self.failure(request, &fault));
            }
            if is_rate_limit {
                self.gate.narrow();
            }
            // The place at the gate is kept meanwhile, so that no other request presses the server in its stead.
            tokio::time::sleep(after.unwrap_or_else(|| retry::backoff(failures))).await;
        }
        unreachable!("the retries run out")
    }

    async fn attempt(&self, request: &Request, room: u32, reply: &mut Partial) -> Result<(), Fault> {
        let is_anthropic = self.provider == Provider::Anthropic;
        let dialect = if is_anthropic { Dialect::Anthropic } else { Dialect::Openai };
        let schema = request
            .schema
            .as_ref()
            .filter(|_| self.settings.structured)
            .and_then(|schema| constraint::rewrite(schema, dialect));
        let mut post = self.http.post(self.url.clone());
        post = match (is_anthropic, &self.key) {
            (true, Some(key)) => post.header("x-api-key", key).header("anthropic-version", anthropic::VERSION),
            (_, key) => key.iter().fold(post, |post, key| post.bearer_auth(key)),
        };
        let (body, absorb): (_, fn(&Value, &mut Partial)) = match is_anthropic {
            true => (anthropic::body(request, schema.as_ref(), room), anthropic::absorb),
            false => (openai::body(request, schema.as_ref(), room, self.settings.max_tokens_field), openai::absorb),
        };
        let idle = Duration::try_from_secs_f64(self.settings.idle_timeout).unwrap_or(Duration::MAX);
        let silent = |_| Fault::transient(format!("nothing came for {} s", self.settings.idle_timeout));
        let broken = |error: reqwest::Error| {
            Fault::transient(format!("the connection failed: {}", root_cause(&error.without_url())))
        };

        let kind = Hash::of_all([&request.model, &request.instructions]);
        let begun = if is_anthropic { Some(self.warm_up.wait(kind).await) } else { None };
        let sent = Instant::now();
        let response = timeout(idle, post.json(&body).send()).await;
        let heard = Instant::now();
        if let Some(begun) = &begun {
            let _ = begun.set(());
        }
        let response = response.map_err(silent)?.map_err(broken)?;
        let status = response.status();
        let headers = response.headers().clone();
        let mut take = |data: &str| {
            let Ok(event) = serde_json::from_str::<Value>(data) else { return Ok(()) };
            absorb(&event, reply);
            let overlong = (reply.text.len() > MAX_ANSWER_BYTES)
                .then(|| Fault { message: "the answer has no end".to_owned(), recourse: Recourse::Rejected });
            Fault::in_stream(&event).or(overlong).map_or(Ok(()), Err)
        };
        let is_json = headers.get("content-type").is_some_and(|kind| kind.as_bytes().starts_with(b"application/json"));
        if !status.is_success() || is_json {
            let body = timeout(idle, response.text()).await.map_err(silent)?.map_err(broken)?;
            if status.is_success() { take(&body) } else { Err(Fault::of_status(status.as_u16(), &headers, &body)) }?;
        } else {
            // Silence is measured in bytes, since a server may keep the line open with comments alone.
            let bytes = futures_util::stream::unfold(response, |mut response| async move {
                let chunk =
                    timeout(idle, response.chunk()).await.map_err(silent).and_then(|chunk| chunk.map_err(broken));
                chunk.transpose().map(|chunk| (chunk, response))
            });
            let mut events = std::pin::pin!(bytes.eventsource());
            while let Some(event) = events.next().await {
                match event {
                    Ok(event) if event.data == "[DONE]" => break,
                    Ok(event)
                        if !event.data.is_empty()
                            && serde_json::from_str::<serde::de::IgnoredAny>(&event.data).is_err() =>
                    {
                        return Err(Fault::transient("the stream holds a damaged event"));
                    }
                    Ok(event) => take(&event.data)?,
                    Err(eventsource_stream::EventStreamError::Transport(fault)) => return Err(fault),
                    Err(_) => return Err(Fault::transient("the stream cannot be read")),
                }
            }
        }
        self.warm_up.learn(heard - sent, heard.elapsed());
        if reply.is_whole { Ok(()) } else { Err(Fault::transient("the stream was cut off")) }
    }

    fn failure(&self, request: &Request, fault: &Fault) -> Failure {
        let provider = self.provider;
        let said = Diagnostic::error(Topic::Provider, format!("{provider} answered {}", fault.message));
        let key = variable(provider, "API_KEY");
        let base = variable(provider, "BASE_URL");
        match fault.recourse {
            Recourse::BadKey => Failure::Fatal(said.hint(format!("check {key}"))),
            Recourse::NoCredit => {
                Failure::Fatal(said.hint("the account has no credit, or has reached a limit; finished work is kept"))
            }
            Recourse::UnknownModel => Failure::Fatal(said.hint(format!(
                "check the model `{}` (--model, or [providers.{provider}] in the Designfile) and {base}",
                request.model
            ))),
            Recourse::BadSetting => {
                Failure::Fatal(said.hint(format!("check {base}, and [providers.{provider}] in the Designfile")))
            }
            Recourse::Rejected => Failure::Failed(said.hint(format!(
                "`design log` has the request; see also `max_tokens` and `structured` under [providers.{provider}]"
            ))),
            Recourse::Retry { .. } => {
                let message =
                    format!("{provider} failed {} times; the last time, {}", self.settings.retries + 1, fault.message);
                let gave_up = Diagnostic::error(Topic::Provider, message)
                    .hint(format!("check {base} and the network, then build again; finished work is kept"));
                // With nobody listening, every other request would go through the same waits.
                if fault.message.contains("refused") || fault.message.contains("lookup") {
                    Failure::Fatal(gave_up)
                } else {
                    Failure::Failed(gave_up)
                }
            }
        }
    }
}

fn root_cause(error: &dyn std::error::Error) -> String {
    error.source().map_or_else(|| error.to_string(), root_cause)
}
