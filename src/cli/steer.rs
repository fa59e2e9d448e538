//! The commands that steer a design, and those that answer requests from outside.

use std::{io::BufRead, path::Path};

use super::{
    args::BuildFlags,
    build, open,
    output::{self, DIM, GREEN},
};
use crate::{
    diagnostic::{Diagnostic, Result},
    engine::outcome::Status,
    pipeline::{
        self,
        context::{Mode, Options},
        interview, report, requests, steer,
        target::Targets,
    },
    text::{self, count},
};

const MAX_ANSWER_BYTES: usize = 16 << 20;

fn done(verb: &str, what: impl std::fmt::Display, next: impl std::fmt::Display) -> Result<u8> {
    output::say(output::line(GREEN, verb, what));
    output::say(output::line(GREEN, "next", next));
    Ok(0)
}

/// Opens the project that the first word names, or else the only one; the other word is the command's own.
fn project_and_word(words: &[String]) -> Result<(pipeline::run::Run, Option<&str>)> {
    let (context, workspace) = open::plain()?;
    let (project, word) = match words {
        [project, word] => (Some(project), Some(word)),
        [project] if workspace.projects().contains(project) => (Some(project), None),
        other => (None, other.first()),
    };
    Ok((steer::open_project(&context, &workspace, project.map(String::as_str))?, word.map(String::as_str)))
}

pub fn pick(words: &[String]) -> Result<u8> {
    let (run, style) = project_and_word(words)?;
    let Some(style) = style else {
        for ((id, candidate), number) in run.candidates()?.iter().zip(1..) {
            output::out(output::plain(format!("{number:>2}  {id:20} {}", text::shorten(&candidate.rationale, 100))));
        }
        output::say(format!("\nthe gallery shows them; choose with `design pick {} STYLE`", run.name));
        return Ok(0);
    };
    let picked = run.pick(style).map_err(|fault| run.locate(fault))?;
    done(
        "picked",
        format!("{picked}; the earlier tokens.json is in `design history {}/tokens`", run.name),
        format!("design build {}", run.name),
    )
}

pub fn restyle(words: &[String]) -> Result<u8> {
    let (run, hint) = project_and_word(words)?;
    let round = run.restyle(hint.unwrap_or_default()).map_err(|fault| run.locate(fault))?;
    done("added", format!("round {round} of styles"), format!("`design build {0}`, then `design pick {0}`", run.name))
}

pub fn note(node: &str, words: &str) -> Result<u8> {
    let ((context, workspace), project) = (open::plain()?, report::project_of(node));
    let path = workspace.project_root(project).join(steer::note(&context, &workspace, node, words)?);
    done("noted", output::relative(&path), format!("design build {project}"))
}

pub fn accept(targets: &[String], prompts_only: bool) -> Result<u8> {
    let (context, workspace) = open::plain()?;
    let accepted = steer::accept(&context, &workspace, &Targets::new(targets, None), prompts_only)?;
    accepted.iter().for_each(|id| output::say(output::line(GREEN, "accepted", id)));
    if accepted.is_empty() {
        output::say("nothing there needed accepting");
    }
    Ok(0)
}

/// Sets errands by `assign`, then builds their projects, so that what lies below them follows.
async fn with_errands(
    flags: &BuildFlags,
    none: &str,
    assign: impl FnOnce(
        &std::sync::Arc<pipeline::context::Context>,
        &std::sync::Arc<pipeline::workspace::Workspace>,
    ) -> Result<Vec<String>>,
) -> Result<u8> {
    if flags.options().mode != Mode::Build {
        return Err(Diagnostic::usage("--frozen and --dry-run do not go with a command that asks for work")
            .hint("leave the flag out; --max-cost sets a limit"));
    }
    let (context, workspace) = open::with(Options { no_checks: true, ..flags.options() })?;
    let mut projects: Vec<_> =
        assign(&context, &workspace)?.iter().map(|id| report::project_of(id).to_owned()).collect();
    projects.dedup();
    if projects.is_empty() {
        output::say(none);
        if flags.json {
            output::out(crate::json::value(&report::Report::default()));
        }
        return Ok(0);
    }
    build::build(&projects, flags).await
}

pub async fn redo(targets: &[String], fresh: bool, flags: &BuildFlags) -> Result<u8> {
    with_errands(flags, "those nodes have no inputs yet; `design build` makes them", |context, workspace| {
        steer::redo(context, workspace, &Targets::new(targets, None), fresh)
    })
    .await
}

pub async fn review(targets: &[String], flags: &BuildFlags) -> Result<u8> {
    with_errands(flags, "there is no layout, component or page there to review", |context, workspace| {
        steer::review(context, workspace, &Targets::new(targets, None))
    })
    .await
}

pub async fn fix(targets: &[String], flags: &BuildFlags) -> Result<u8> {
    // A component's faults may show only on a page, so the whole project is checked.
    let projects: Vec<_> = targets.iter().map(|target| report::project_of(target).to_owned()).collect();
    let (context, workspace) = open::with(Options { mode: Mode::Frozen, ..flags.options() })?;
    let checked =
        build::until_interrupted(&context, pipeline::build(&context, &workspace, &Targets::new(&projects, None))).await;
    let Some(checked) = checked.transpose()? else { return Ok(130) };
    with_errands(flags, "there are no findings there to fix", |context, workspace| {
        steer::fix(context, workspace, &Targets::new(targets, None), &checked.findings())
    })
    .await
}

pub async fn interview(project: Option<&str>, options: Options) -> Result<u8> {
    let (context, workspace) = open::with(Options { no_checks: true, ..options })?;
    let run = std::sync::Arc::new(steer::open_project(&context, &workspace, project)?);
    let questions = interview::questions(&run).await.map_err(|fault| run.locate(fault))?;
    output::say(output::paint(DIM, "Answer in a line. Enter skips a question, and Ctrl-D ends the interview."));
    let (mut lines, mut answered) = (std::io::stdin().lock().split(b'\n'), 0);
    for (question, number) in questions.iter().zip(1..) {
        output::say(format!(
            "\n{} {}",
            output::paint(GREEN, format!("{number}/{}", questions.len())),
            output::plain(question)
        ));
        let Some(Ok(line)) = lines.next() else { break };
        let answer = text::decode(&line)?;
        if !answer.trim().is_empty() {
            interview::record(&run, question, answer.trim())?;
            answered += 1;
        }
    }
    done(
        "added",
        format!(
            "{} to {}",
            count(answered, "answer"),
            output::relative(&run.files.root().join(crate::artifact::path::SOURCE))
        ),
        format!("design build {}", run.name),
    )
}

pub fn next(json: bool) -> Result<u8> {
    let waiting = requests::waiting(&open::plain()?.1);
    if json {
        output::out(crate::json::value(&waiting));
        return Ok(0);
    }
    let width = waiting.iter().map(|request| request.id.len()).max().unwrap_or(0);
    waiting
        .iter()
        .for_each(|request| output::out(format!("{:width$}  {}", request.id, output::relative(&request.request))));
    output::say(match waiting.is_empty() {
        true => "no request is waiting; `design build --provider agent` leaves one for each node that is ready",
        false => "\neach file says how to answer it; then `design submit NODE FILE`",
    });
    Ok(0)
}

pub async fn submit(node: &str, file: &Path, no_browser: bool, json: bool) -> Result<u8> {
    let (context, workspace) = open::with(Options { no_browser, ..Options::default() })?;
    let bytes = output::read_argument(file, MAX_ANSWER_BYTES)?;
    let answer = text::decode(&bytes).map_err(|fault| fault.in_file(&file.to_string_lossy()))?;
    let Some(outcome) =
        build::until_interrupted(&context, requests::submit(&context, &workspace, node, &answer)).await.transpose()?
    else {
        return Ok(130);
    };
    outcome.findings.iter().for_each(|finding| output::say(output::finding(finding)));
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
