//! The commands that steer a design, and those that answer requests from outside.

use std::{io::BufRead, path::Path, sync::Arc};

use super::{
    args::BuildFlags,
    build, open,
    output::{self, DIM, GREEN},
    progress, summary,
};
use crate::{
    build::{Options, Run, ask::outbox, report::Report},
    diagnostic::{Diagnostic, Result},
    engine::{node::NodeId, outcome::Status},
    project::{Choices, Mode, Project},
    steer::{self, interview, style},
    text::{self, count},
    workspace::{Targets, Workspace},
};

const MAX_ANSWER_BYTES: usize = 16 << 20;

fn done(verb: &str, what: impl std::fmt::Display, next: impl std::fmt::Display) -> Result<u8> {
    output::say(output::line(GREEN, verb, what));
    output::say(output::line(GREEN, "next", next));
    Ok(0)
}

/// Opens the project that the first word names, or else the only one; the other word is the command's own.
fn project_and_word(words: &[String]) -> Result<(Project, Option<&str>)> {
    let workspace = open::workspace()?;
    let (project, word) = match words {
        [project, word] => (Some(project), Some(word)),
        [project] if workspace.projects().contains(project) => (Some(project), None),
        other => (None, other.first()),
    };
    Ok((steer::open_project(&workspace, &Choices::default(), project.map(String::as_str))?, word.map(String::as_str)))
}

pub async fn pick(words: &[String]) -> Result<u8> {
    let (project, wanted) = project_and_word(words)?;
    let Some(wanted) = wanted else {
        for ((id, candidate), number) in style::candidates(&project)?.iter().zip(1..) {
            output::out(output::plain(format!("{number:>2}  {id:20} {}", text::shorten(&candidate.rationale, 100))));
        }
        output::say(format!("\nthe gallery shows them; choose with `design pick {} STYLE`", project.name));
        return Ok(0);
    };
    let picked = style::pick(&project, wanted).map_err(|fault| project.locate(fault))?;
    let node = project.id_of(style::tokens_node(&project));
    let what = format!("{picked}; the earlier tokens.json is in `design history {node}`");
    output::say(output::line(GREEN, "picked", what));
    // The pick stands even if the project cannot be built as it is; the build will say why.
    let (context, workspace) = open::for_build(Options::default().in_mode(Mode::DryRun))?;
    if let Ok(report) = crate::build::build(&context, &workspace, &Targets::of(&project.name)).await {
        summary::forecast(&report.estimates).into_iter().for_each(output::say);
    }
    output::say(output::line(GREEN, "next", format!("design build {}", project.name)));
    Ok(0)
}

pub fn restyle(words: &[String]) -> Result<u8> {
    let (project, hint) = project_and_word(words)?;
    let round = style::restyle(&project, hint.unwrap_or_default()).map_err(|fault| project.locate(fault))?;
    done(
        "added",
        format!("round {round} of styles"),
        format!("`design build {0}`, then `design pick {0}`", project.name),
    )
}

pub fn note(node: &NodeId, words: &str) -> Result<u8> {
    let workspace = open::workspace()?;
    let path = workspace.project_root(&node.project).join(steer::note(&workspace, node, words)?);
    done("noted", output::relative(&path), format!("design build {}", node.project))
}

pub async fn rehome(project: &str, old: &str, new: &str) -> Result<u8> {
    let _guard = crate::build::exclusive(&*open::workspace()?, progress::notices()).await?;
    for (from, to) in steer::rehome::rehome(&open::project(project)?, old, new)? {
        output::say(output::line(GREEN, "moved", format!("{from} to {to}")));
    }
    output::say(output::line(GREEN, "next", format!("design build {project}")));
    Ok(0)
}

pub fn accept(targets: &[String], prompts_only: bool) -> Result<u8> {
    let workspace = open::workspace()?;
    let accepted = steer::accept(&workspace, &Choices::default(), &Targets::new(targets, None), prompts_only)?;
    for id in accepted.iter() {
        output::say(output::line(GREEN, "accepted", id));
    }
    if accepted.is_empty() {
        output::say("nothing there needed accepting");
    }
    Ok(0)
}

/// Has `assign` say what work is owed, then builds those nodes' projects, so that what lies below them follows.
async fn build_pending(
    flags: &BuildFlags,
    none: &str,
    assign: impl FnOnce(&Arc<Workspace>, &Choices) -> Result<Vec<NodeId>>,
) -> Result<u8> {
    let choices = flags.options().choices;
    if choices.mode != Mode::Build {
        return Err(Diagnostic::usage("--frozen and --dry-run do not go with a command that asks for work")
            .hint("leave the flag out; --max-cost sets a limit"));
    }
    let mut projects: Vec<_> = assign(&open::workspace()?, &choices)?.iter().map(|id| id.project.to_string()).collect();
    projects.dedup();
    if projects.is_empty() {
        output::say(none);
        if flags.json {
            output::out(crate::json::value(&Report::default()));
        }
        return Ok(0);
    }
    build::build(&projects, flags).await
}

pub async fn redo(targets: &[String], fresh: bool, flags: &BuildFlags) -> Result<u8> {
    build_pending(flags, "those nodes have no inputs yet; `design build` makes them", |workspace, choices| {
        steer::redo(workspace, choices, &Targets::new(targets, None), fresh)
    })
    .await
}

pub async fn cancel(targets: &[String], flags: &BuildFlags) -> Result<u8> {
    build_pending(flags, "nothing there was asked for again", |workspace, choices| {
        steer::cancel(workspace, choices, &Targets::new(targets, None))
    })
    .await
}

pub async fn review(targets: &[String], flags: &BuildFlags) -> Result<u8> {
    build_pending(flags, "there is no layout, component or page there to review", |workspace, choices| {
        steer::review(workspace, choices, &Targets::new(targets, None))
    })
    .await
}

pub async fn fix(targets: &[String], flags: &BuildFlags) -> Result<u8> {
    // A component's faults may show only on a page, so the whole project is checked.
    let projects: Vec<_> = targets.iter().map(|target| NodeId::parse(target).project.to_string()).collect();
    let (context, workspace) = open::for_build(flags.options().in_mode(Mode::Frozen))?;
    let checked =
        build::until_interrupted(&context, crate::build::build(&context, &workspace, &Targets::new(&projects, None)))
            .await;
    let Some(checked) = checked.transpose()? else { return Ok(build::INTERRUPTED) };
    build_pending(flags, "there are no findings there to fix", |workspace, choices| {
        steer::fix(workspace, choices, &Targets::new(targets, None), &checked.findings())
    })
    .await
}

pub async fn interview(project: Option<&str>, options: Options) -> Result<u8> {
    let (context, workspace) = open::for_build(Options { no_checks: true, ..options })?;
    let run = Run::as_is(&context, steer::open_project(&workspace, &context.options.choices, project)?)?;
    let project = &run.project;
    let questions = interview::questions(&run).await.map_err(|fault| project.locate(fault))?;
    output::say(output::paint(DIM, "Answer in a line. Enter skips a question, and Ctrl-D ends the interview."));
    let mut lines = std::io::stdin().lock().split(b'\n');
    let mut answered = 0;
    for (question, number) in questions.iter().zip(1..) {
        output::say(format!(
            "\n{} {}",
            output::paint(GREEN, format!("{number}/{}", questions.len())),
            output::plain(question)
        ));
        let Some(Ok(line)) = lines.next() else { break };
        let answer = text::decode(&line)?;
        if !answer.trim().is_empty() {
            interview::record(project, question, answer.trim())?;
            answered += 1;
        }
    }
    done(
        "added",
        format!(
            "{} to {}",
            count(answered, "answer"),
            output::relative(&project.files.root().join(crate::artifact::path::SOURCE))
        ),
        format!("design build {}", project.name),
    )
}

pub fn next(json: bool) -> Result<u8> {
    let waiting = outbox::waiting(&*open::workspace()?);
    if json {
        output::out(crate::json::value(&waiting));
        return Ok(0);
    }
    let width = waiting.iter().map(|request| request.id.to_string().len()).max().unwrap_or(0);
    for request in waiting.iter() {
        output::out(format!("{:width$}  {}", request.id.to_string(), output::relative(&request.request)))
    }
    output::say(match waiting.is_empty() {
        true => "no request is waiting; `design build --provider agent` leaves one for each node that is ready",
        false => "\neach file says how to answer it; then `design submit NODE FILE`",
    });
    Ok(0)
}

pub async fn submit(node: &NodeId, file: &Path, no_browser: bool, json: bool) -> Result<u8> {
    let (context, workspace) = open::for_build(Options { no_browser, ..Options::default() })?;
    let bytes = output::read_argument(file, MAX_ANSWER_BYTES)?;
    let answer = text::decode(&bytes).map_err(|fault| fault.in_file(&file.to_string_lossy()))?;
    let Some(outcome) =
        build::until_interrupted(&context, steer::submit(&context, &workspace, node, &answer)).await.transpose()?
    else {
        return Ok(build::INTERRUPTED);
    };
    for finding in outcome.findings.iter() {
        output::say(output::finding(finding));
    }
    if json {
        output::out(crate::json::value(&outcome));
    }
    match outcome.status {
        Status::Failed => output::say(output::line(
            output::RED,
            "refused",
            format!("{node}: nothing was saved; mend the answer and submit it again"),
        )),
        Status::Stale | Status::Skipped => {
            output::say(output::line(output::YELLOW, "not saved", outcome.reason.unwrap_or_default()))
        }
        _ => return done("saved", node, "`design build` for the next requests, once `design next` lists none"),
    }
    Ok(if outcome.status == Status::Stale { 3 } else { 1 })
}
