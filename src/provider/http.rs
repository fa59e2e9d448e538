//! Puts a request to a model over HTTP: retries, fewer requests at once after a 429, and doing without what a
//! server refuses.

use std::{
    collections::HashMap,
    path::PathBuf,
    sync::Mutex,
    time::{Duration, Instant},
};

use serde_json::Value;
use tokio::time::timeout;

use super::{
    anthropic,
    budget::Budget,
    constraint::{self, Dialect},
    endpoint::Endpoint,
    failure::Failure,
    message::{Partial, Reply, Request},
    models, openai,
    response::{self, Absorb},
    retry::{self, Fault, Recourse},
    tally::{self, Record, Tally},
    warm_up::WarmUp,
};
use crate::{
    designfile::settings::{Provider, ProviderSettings},
    diagnostic::{Diagnostic, Result, Topic},
    engine::{disk, gate::Gate, hash::Hash},
    sync::locked,
};

pub struct Service {
    provider: Provider,
    settings: ProviderSettings,
    http: reqwest::Client,
    endpoint: Endpoint,
    gate: Gate,
    jobs: usize,
    warm_up: WarmUp,
    /// The folder with a file for each schema that a model has refused to be constrained by.
    refused_schemas: PathBuf,
    /// The models that take no pictures, each with what the server said.
    blind: Mutex<HashMap<String, String>>,
}

pub fn seconds(setting: f64) -> Duration {
    Duration::try_from_secs_f64(setting).unwrap_or(Duration::MAX)
}

impl Service {
    pub fn new(provider: Provider, settings: ProviderSettings, jobs: usize, refused_schemas: PathBuf) -> Result<Self> {
        let endpoint = Endpoint::new(provider, &settings)?;
        // A redirect would carry the key to wherever it leads.
        let builder = reqwest::Client::builder()
            .redirect(reqwest::redirect::Policy::none())
            .connect_timeout(Duration::from_secs(30))
            .user_agent(concat!("design/", env!("CARGO_PKG_VERSION")));
        let builder = if endpoint.url.scheme() == "http" { builder.tls_certs_only([]) } else { builder };
        let http = builder.build().map_err(|error| {
            Diagnostic::error(Topic::Provider, format!("cannot set up HTTPS: {error}"))
                .hint("install the system's CA certificates")
        })?;
        let (warm_up, blind) = Default::default();
        Ok(Self { provider, settings, http, endpoint, gate: Gate::new(jobs), jobs, warm_up, refused_schemas, blind })
    }

    /// One request, tried until it is answered or is known to be hopeless.
    pub async fn send(
        &self,
        request: &Request,
        priority: u32,
        budget: &Budget,
        record: Record<'_>,
    ) -> Result<Reply, Failure> {
        let price = models::price(&self.settings, &request.model);
        if price.is_none() && budget.max_cost.is_some() {
            let unpriced = Diagnostic::usage(format!("--max-cost cannot be kept: {} has no price", request.model));
            let hint = format!("add it under [providers.{}.prices] in the Designfile", self.provider);
            return Err(Failure::Fatal(unpriced.hint(hint)));
        }
        // The place at the gate is kept between tries, so that no other request presses the server in its stead.
        let mut pass = self.gate.enter(priority).await;
        if let Some(said) = locked(&self.blind).get(&request.model).filter(|_| !request.images.is_empty()) {
            return Err(Failure::Blind(said.clone()));
        }
        let mut schema = self.constraint(request);
        let mut refused_schema = None;
        let mut is_counted = false;
        let mut tries = 0;
        loop {
            let hold = budget.hold(price.map_or(0.0, |price| tally::dearest(request, &price))).await?;
            if !is_counted {
                budget.count_request()?;
            }
            let fault = Some("it was cancelled".to_owned());
            let mut tally = Tally { partial: Partial::default(), fault, request, price, hold, record };
            let result = self.attempt(request, schema.as_ref(), &mut tally.partial).await;
            tally.fault = result.as_ref().err().map(|fault| fault.message.clone());
            let Err(fault) = result else {
                self.gate.widen(self.jobs);
                if let Some(schema) = refused_schema {
                    // Without this file the next build loses a moment, and no more.
                    let _ = disk::replace(&self.refusal_of(request, &schema), b"");
                }
                return Ok(tally.reply());
            };
            // A try that the server turned away produced nothing, so the next is the same request.
            is_counted = !tally.partial.is_accepted;
            drop(tally);
            if is_counted && !request.images.is_empty() && fault.refuses_pictures() {
                locked(&self.blind).insert(request.model.clone(), fault.message.clone());
                return Err(Failure::Blind(fault.message));
            }
            if schema.is_some() && fault.may_refuse_schema() {
                refused_schema = schema.take();
                continue;
            }
            tries += 1;
            let (Recourse::Retry { after, is_rate_limit }, true) = (fault.recourse, tries <= self.settings.retries)
            else {
                return Err(Failure::of(self.provider, request, &fault, tries));
            };
            if is_rate_limit {
                self.gate.narrow();
            }
            tokio::time::sleep(after.unwrap_or_else(|| retry::backoff(tries - 1, is_rate_limit))).await;
            drop(pass);
            pass = self.gate.enter(priority).await;
        }
    }

    fn constraint(&self, request: &Request) -> Option<Value> {
        let dialect = if self.provider == Provider::Anthropic { Dialect::Anthropic } else { Dialect::Openai };
        let schema = request.schema.as_ref().filter(|_| self.settings.structured)?;
        constraint::rewrite(schema, dialect).filter(|schema| !self.refusal_of(request, schema).exists())
    }

    fn refusal_of(&self, request: &Request, schema: &Value) -> PathBuf {
        let name = Hash::of_all([self.endpoint.url.as_str(), &request.model, &schema.to_string()]);
        self.refused_schemas.join(name.short())
    }

    async fn attempt(&self, request: &Request, schema: Option<&Value>, reply: &mut Partial) -> Result<(), Fault> {
        let is_anthropic = self.provider == Provider::Anthropic;
        let (body, absorb): (_, Absorb) = match is_anthropic {
            true => (anthropic::body(request, schema), anthropic::absorb),
            false => (openai::body(request, schema, self.settings.max_tokens_field), openai::absorb),
        };
        let post = self.http.post(self.endpoint.url.clone()).json(&body).headers(self.endpoint.headers.clone());
        let idle = seconds(self.settings.idle_timeout);
        let kind = Hash::of_all([&request.model, &request.instructions]);
        let begun = if is_anthropic { Some(self.warm_up.wait(kind).await) } else { None };
        let exchange = async {
            // A server may say nothing at all while the model thinks.
            reply.is_accepted = true;
            let sent = Instant::now();
            let response = timeout(idle, post.send()).await;
            let heard = Instant::now();
            if let Some(begun) = &begun {
                let _ = begun.set(());
            }
            let response = response.map_err(|_| response::silent(idle))?;
            let response = response.inspect_err(|error| reply.is_accepted = !error.is_connect());
            response::read(response.map_err(response::broken)?, idle, absorb, reply).await?;
            self.warm_up.learn(heard - sent, heard.elapsed());
            Ok(())
        };
        let late = || Fault::rejected(format!("for {} s without coming to an end (`timeout`)", self.settings.timeout));
        timeout(seconds(self.settings.timeout), exchange).await.unwrap_or_else(|_| Err(late()))
    }
}
