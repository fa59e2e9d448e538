//! Questions that would make a brief better: from the discovery agent where there is a model, built in otherwise.

use std::sync::Arc;

use super::{
    ask::{self, Asked},
    run::Run,
    task::{Part, Task},
    wording::Job,
    workspace::Role,
};
use crate::{
    artifact::{brief::Questions, path},
    designfile::{Action, settings::Provider},
    diagnostic::Result,
    engine::{
        content::Content,
        inputs::{Input, Slice},
        outcome::Event,
    },
    text,
};

const ANSWER: &str = "questions.json";
const HEADING: &str = "## Interview";

pub async fn questions(run: &Arc<Run>) -> Result<Vec<String>> {
    let brief =
        run.files.read(path::SOURCE)?.map(|file| file.text().map(str::to_owned)).transpose()?.unwrap_or_default();
    let built_in = || include_str!("questions.txt").lines().map(str::to_owned).collect();
    let reader = run.rules().iter().enumerate().find_map(|(index, rule)| match &rule.action {
        Action::Agent(agent) if rule.inputs.iter().any(|input| input.path == path::SOURCE) => Some((index, agent)),
        _ => None,
    });
    let Some((rule, agent)) = reader.filter(|_| matches!(run.provider, Provider::Anthropic | Provider::Openai)) else {
        return Ok(built_in());
    };
    let mut agent = run.workspace.role(agent)?.agent.clone();
    agent.prompt = format!("{}\n\n{}", agent.prompt, include_str!("interview.md").trim_end());
    let (role, inputs) =
        (Arc::new(Role { agent, inputs: Vec::new() }), vec![Input::new(path::SOURCE, Slice::Text(brief))]);
    let job = Job::aside("interview".to_owned(), role, inputs, (ANSWER, "questions"));
    if let Ok(Asked::Answered(answer)) = ask::ask(run, &Task::new(rule, "", Part::Main), &job).await {
        return Ok(answer.files[ANSWER].parse::<Questions>()?.questions);
    }
    run.context.fatal().map_or(Ok(()), Err)?;
    run.context.emit(Event::Notice("the model gave no usable questions, so these are the built-in ones"));
    Ok(built_in())
}

/// Adds one answer to the end of the brief, at once, so that none is lost if the interview is broken off.
pub fn record(run: &Run, question: &str, answer: &str) -> Result<()> {
    let present = run.files.read(path::SOURCE)?.unwrap_or_else(|| Content::new(path::SOURCE, ""));
    let brief = present.text()?.trim_end();
    let is_open = brief.lines().rfind(|line| line.starts_with('#')) == Some(HEADING);
    let longer = format!(
        "{brief}\n\n{}**{question}**\n\n{answer}\n",
        if is_open { String::new() } else { format!("{HEADING}\n\n") }
    );
    run.files.write(&Content::new(path::SOURCE, text::encode_like(longer.trim_start(), &present.bytes)))
}
