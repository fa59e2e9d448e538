//! Puts one request to the project's provider.

use std::sync::Arc;

use super::{
    asked::{Asked, Obstacle},
    log::{Heading, RequestLog},
    outbox::{self, Submission},
    prompt::Job,
};
use crate::{
    build::{estimate::Estimate, run::Run},
    designfile::settings::Provider,
    draft,
    engine::{
        node::NodeId,
        outcome::Event,
        path::stem,
        source::{Halt, Read},
    },
    project::Mode,
    provider::{Reply, Request, client::Failure, envelope},
    workspace::Task,
};

/// A reply, or else all that came of asking.
type Delivery = Read<Result<Reply, Asked>>;

pub struct Sender<'a> {
    pub run: &'a Arc<Run>,
    pub task: &'a Task,
    pub job: &'a Job,
    pub log: &'a RequestLog,
    pub submission: Option<&'a Submission>,
}

impl Sender<'_> {
    fn id(&self) -> NodeId {
        self.run.project.id_of(self.job.node.clone())
    }

    fn agent(&self) -> &str {
        stem(&self.job.instructions.agent.file)
    }

    pub async fn send(&self, heading: Heading, request: Request) -> Delivery {
        let project = &self.run.project;
        if project.is_drafting() && !draft::knows(self.agent(), self.run.tools.edition) {
            return Ok(Err(Asked::Unanswered(Obstacle::AgentUnknownToDraft)));
        }
        if project.mode == Mode::DryRun {
            let estimate = Estimate::of(project, self.id(), &request, self.job.revision.is_some());
            self.run.byproducts().estimates.push(estimate);
            return Ok(Err(Asked::Unanswered(Obstacle::DryRun)));
        }
        if self.run.is_stopped() {
            return Err(Halt::Stopped);
        }
        let text = match project.provider {
            Provider::Anthropic | Provider::Openai => return self.ask_service(heading, request).await,
            Provider::Draft => match self.draft() {
                Ok(text) => text,
                Err(obstacle) => return Ok(Err(Asked::Unanswered(obstacle))),
            },
            Provider::Agent => match self.submission.and_then(|submission| submission.answer_to(&heading)) {
                Some(text) => text,
                None => {
                    outbox::leave(self.run, &heading, self.agent(), &request)?;
                    return Ok(Err(Asked::Requested));
                }
            },
        };
        let reply = Reply { text, ..Reply::default() };
        self.log.add(heading, &request, &reply)?;
        Ok(Ok(reply))
    }

    fn draft(&self) -> Result<String, Obstacle> {
        let job = self.job;
        let files = draft::answer(self.agent(), &self.task.item, &job.inputs, &job.outputs, self.run.tools.edition)
            .ok_or(Obstacle::OutputsUnknownToDraft)?;
        self.run.context.budget.count_request().map_err(Obstacle::Budget)?;
        self.run.context.emit(Event::Started(&self.id()));
        let mut answer = String::new();
        for path in job.revision.iter().flat_map(|revision| revision.present.files.keys()) {
            if !files.contains_key(path) {
                answer += &format!("=== delete: {path} ===\n");
            }
        }
        Ok(answer + &envelope::write(&files))
    }

    async fn ask_service(&self, heading: Heading, request: Request) -> Delivery {
        let run = self.run;
        run.context.debounce().await;
        if run.is_stopped() {
            return Err(Halt::Stopped);
        }
        let client = run
            .context
            .client(run.project.provider, run.project.provider_settings())
            .map_err(|fault| run.abort(fault))?;
        run.context.emit(Event::Started(&self.id()));
        let key = heading.id;
        let priority = run.priority(self.task);
        let context = run.context.clone();
        let log = self.log.clone();
        // This may outlive the build, so it keeps the reply itself.
        let send = async move {
            let sent = client.send(&request, priority, &context.budget).await;
            if let Err(Failure::Fatal(fault)) = &sent {
                context.abort(fault.clone());
            }
            let reply = sent?;
            log.keep_reply(key, &reply).map_err(Failure::Fatal)?;
            log.add(heading, &request, &reply).map_err(Failure::Fatal)?;
            Ok(reply)
        };
        let answered = run.context.in_flight.join_or_send(&self.id(), key, send);
        match run.stop.run_until_cancelled(answered.wait()).await.ok_or(Halt::Stopped)?.clone() {
            Ok(reply) => Ok(Ok(reply)),
            Err(Failure::Exhausted(limit)) => Ok(Err(Asked::Unanswered(Obstacle::Budget(limit)))),
            Err(Failure::Failed(fault)) => Ok(Err(Asked::Failed(vec![fault]))),
            Err(Failure::Fatal(fault)) => Err(run.abort(fault)),
        }
    }
}
