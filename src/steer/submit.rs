//! Takes in one answer from outside.

use std::sync::Arc;

use super::open::open_node;
use crate::{
    build::{
        Context, Run,
        ask::outbox::{self, Submission},
        node::agent,
    },
    designfile::settings::Provider,
    diagnostic::{Diagnostic, Result, Topic},
    engine::{
        node::NodeId,
        outcome::{Outcome, Status},
    },
    project::Choices,
    workspace::{Part, Workspace},
};

/// Checks an answer, and saves it if it passes. The outcome is `failed`, with findings, if it does not.
pub async fn submit(context: &Arc<Context>, workspace: &Arc<Workspace>, id: &NodeId, answer: &str) -> Result<Outcome> {
    let (project, task) = open_node(workspace, &Choices { provider: Some(Provider::Agent), ..Choices::default() }, id)?;
    let run = Run::as_is(context, project)?;
    let refused = |message: String, hint: &str| {
        Ok(Outcome { id: id.clone(), ..Outcome::failed(vec![Diagnostic::error(Topic::Request, message).hint(hint)]) })
    };
    let Some((first_line, text)) = split_id(answer) else {
        return refused(
            "the answer does not open with its request's id".to_owned(),
            "its first line is the request file's first line, `request: <id>`",
        );
    };
    let submission = Submission::new(run.project.name_of(&task), first_line, text);
    let main = task.with(Part::Main);
    let outcome = agent::run(&run, &main, Some(&submission)).await.unwrap_or_else(|halt| run.halted(halt));
    let review = run.byproducts().reviews.pop().filter(|_| task.part == Part::Review);
    let mut outcome = review.unwrap_or_else(|| run.finish(&main, outcome));
    run.project.assets.ledger.flush()?;
    workspace.wake_watch()?;
    match submission.is_current() {
        Some(false) => refused(
            format!("the request for {id} has changed since this answer was written"),
            "read its request file again; `design next` lists it",
        ),
        _ if outcome.status == Status::Failed => Ok(outcome),
        None => refused(format!("{id} is not waiting for an answer"), "`design next` lists the nodes that are"),
        Some(true) => {
            outbox::withdraw(&run, std::slice::from_ref(&outcome), false)?;
            // It was saved, and now waits for what that led to.
            if outcome.status == Status::Waiting {
                outcome.status = Status::Built;
            }
            Ok(outcome)
        }
    }
}

/// The line that holds the request's id, and the rest.
fn split_id(answer: &str) -> Option<(&str, &str)> {
    let lines = answer.trim_start().trim_start_matches("```text").trim_start_matches("```").trim_start();
    let (first, rest) = lines.split_once('\n').unwrap_or((lines, ""));
    let has_id = first.len() <= 80 && first.split(|c: char| !c.is_ascii_hexdigit()).any(|word| word.len() >= 12);
    has_id.then_some((first, rest))
}
