//! Puts one request to the project's provider.

use std::sync::Arc;

use super::{
    asked::{Asked, Obstacle, UNSEEN_PICTURES},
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
    provider::{Attempt, Failure, Reply, Request, envelope},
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
            let present = self.job.revision.as_ref().map(|revision| &revision.present.files);
            let estimate = Estimate::of(project, self.id(), self.agent(), &request, present);
            self.run.byproducts().estimates.push(estimate);
            return Ok(Err(Asked::Unanswered(Obstacle::DryRun)));
        }
        if self.run.is_stopped() {
            return Err(Halt::Stopped);
        }
        let text = match project.provider {
            Provider::Anthropic | Provider::Openai | Provider::Command => {
                return self.ask_service(heading, request).await;
            }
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
        let attempt = Attempt { reply: Reply { text, ..Reply::default() }, ..Attempt::default() };
        self.log.add(heading, &request, &attempt)?;
        Ok(Ok(attempt.reply))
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

    async fn ask_service(&self, heading: Heading, mut request: Request) -> Delivery {
        let run = self.run;
        run.context.debounce().await;
        let mut sent = self.post(heading.clone(), request.clone()).await?;
        // Pictures only help an author. They are all that a reviewer has.
        if let Err(Failure::Blind(why)) = &sent
            && self.job.is_gated
        {
            run.byproducts().unchecked.insert(format!("{UNSEEN_PICTURES} (the model takes none: {why})"));
            request.images.clear();
            request.body.insert_str(0, "No picture could be attached to this request. Work from its words alone.\n\n");
            sent = self.post(heading, request).await?;
        }
        match sent {
            Ok(reply) => Ok(Ok(reply)),
            Err(Failure::Exhausted(limit)) => Ok(Err(Asked::Unanswered(Obstacle::Budget(limit)))),
            Err(Failure::Blind(why)) => Ok(Err(Asked::Unanswered(Obstacle::Blind(why)))),
            Err(Failure::Failed(fault)) => Ok(Err(Asked::Failed(vec![fault]))),
            Err(Failure::Fatal(fault)) => Err(run.abort(fault)),
        }
    }

    async fn post(&self, heading: Heading, request: Request) -> Read<Result<Reply, Failure>> {
        let run = self.run;
        if run.is_stopped() {
            return Err(Halt::Stopped);
        }
        let client = run.context.client(&run.project).map_err(|fault| run.abort(fault))?;
        run.context.emit(Event::Started(&self.id()));
        let key = heading.id;
        let priority = run.priority(self.task);
        let context = run.context.clone();
        let log = self.log.clone();
        // This may outlive the build, so it keeps the reply itself.
        let send = async move {
            let record = |attempt: &Attempt| {
                let kept = if attempt.fault.is_none() { log.keep_reply(key, &attempt.reply) } else { Ok(()) };
                if let Err(fault) = kept.and_then(|()| log.add(heading.clone(), &request, attempt)) {
                    context.abort(fault);
                }
            };
            let sent = client.send(&request, priority, &context.budget, &record).await;
            if let Err(Failure::Fatal(fault)) = &sent {
                context.abort(fault.clone());
            }
            sent
        };
        let answered = run.context.in_flight.join_or_send(&self.id(), key, send);
        Ok(run.stop.run_until_cancelled(answered.wait()).await.ok_or(Halt::Stopped)?.clone())
    }
}
