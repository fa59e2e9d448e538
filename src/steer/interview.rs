//! Questions that would make a brief better: from the discovery agent where there is a model, built in otherwise.

use std::sync::Arc;

use crate::{
    artifact::{brief::Questions, path},
    build::{
        Run,
        ask::{self, Asked, prompt::Job},
    },
    diagnostic::Result,
    engine::{
        content::Content,
        inputs::{Input, Slice},
        node::NodeName,
        outcome::Event,
    },
    project::Project,
    stages::specs,
    text,
    workspace::{Part, Task, instructions::Instructions},
};

const ANSWER: &str = "questions.json";
const HEADING: &str = "## Interview";

pub async fn questions(run: &Arc<Run>) -> Result<Vec<String>> {
    let project = &run.project;
    let specified = specs::whole(specs::FILES, &*project.files).unwrap_or_default();
    let brief = format!("{}\n\n{}", brief(project)?.text()?, specified.as_str().unwrap_or_default());
    let built_in = include_str!("questions.txt").lines().map(str::to_owned).collect();
    let rules = project.rules();
    let reader = rules.ids().find_map(|rule| {
        let reads_brief = rules[rule].inputs.iter().any(|input| input.path == path::SOURCE);
        Some((rule, rules[rule].agent().filter(|_| reads_brief)?))
    });
    let Some((rule, agent)) = reader.filter(|_| project.provider.is_service()) else { return Ok(built_in) };
    let mut agent = project.workspace.instructions(agent)?.agent.clone();
    agent.prompt = format!("{}\n\n{}", agent.prompt, include_str!("interview.md").trim_end());
    let job = Job::aside(
        NodeName::new("interview"),
        Arc::new(Instructions { agent, inputs: Vec::new(), warnings: Vec::new() }),
        vec![Input::new(path::SOURCE, Slice::Text(brief))],
        ANSWER,
        project.workspace.builtin_schema("questions"),
    );
    if let Ok(Asked::Answered(answer)) = ask::ask(run, &Task::new(rule, "", Part::Main), &job, None).await {
        return Ok(answer.files[ANSWER].parse::<Questions>()?.questions);
    }
    if let Some(fault) = run.context.fatal() {
        return Err(fault);
    }
    run.context.emit(Event::Notice("the model gave no usable questions, so these are the built-in ones"));
    Ok(built_in)
}

/// Adds one answer to the end of the brief, at once, so that none is lost if the interview is broken off.
pub fn record(project: &Project, question: &str, answer: &str) -> Result<()> {
    let present = brief(project)?;
    let mut longer = present.text()?.trim_end().to_owned();
    if longer.lines().rfind(|line| line.starts_with('#')) != Some(HEADING) {
        longer += &format!("\n\n{HEADING}");
    }
    longer += &format!("\n\n**{question}**\n\n{answer}\n");
    project
        .files
        .write_through_link(&Content::new(path::SOURCE, text::encode_like(longer.trim_start(), &present.bytes)))
}

fn brief(project: &Project) -> Result<Arc<Content>> {
    Ok(project.files.read(path::SOURCE)?.unwrap_or_else(|| Content::new(path::SOURCE, "")))
}
