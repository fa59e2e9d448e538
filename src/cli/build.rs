//! `build` and `watch`, and the two commands that are dry runs of a build: `status` and `why`.

use std::{
    sync::Arc,
    time::{Duration, Instant},
};

use super::{
    args::BuildFlags,
    open,
    output::{self, GREEN},
    progress::Progress,
    summary,
};
use crate::{
    build::{self, Context, Options, report::Report},
    diagnostic::{Diagnostic, Result},
    engine::{
        history::History,
        inputs::How,
        node::NodeId,
        outcome::{Event, Outcome},
    },
    process,
    project::Mode,
    watch::{self, News},
    workspace::{self, Targets, Workspace},
};

/// How long a build that is interrupted may take to write down what it has finished.
const GRACE: Duration = Duration::from_millis(800);
pub const INTERRUPTED: u8 = 130;

pub async fn build(targets: &[String], flags: &BuildFlags) -> Result<u8> {
    run(&Targets::new(targets, flags.until.clone()), flags.options(), flags.json).await
}

pub async fn status(targets: &[String], options: Options, json: bool) -> Result<u8> {
    run(&Targets::new(targets, None), options, json).await
}

pub async fn run(targets: &Targets, options: Options, json: bool) -> Result<u8> {
    let began = Instant::now();
    let progress = Arc::new(Progress::default());
    let listener = if options.choices.mode == Mode::DryRun { Arc::new(|_: Event<'_>| {}) } else { progress.listener() };
    let context = Context::new(options, listener);
    let root = Workspace::find();
    progress.start();
    let built =
        until_interrupted(&context, async { build::build(&context, &Workspace::open(&root.clone()?)?, targets).await })
            .await;
    progress.finish();
    let Some(built) = built else { return Ok(INTERRUPTED) };
    let report = built.unwrap_or_else(Report::of_error);
    conclude(&report, began.elapsed(), &root.unwrap_or_default(), json);
    let code = report.exit_code();
    // Freeing a large graph piece by piece takes longer than building it, and the process is about to end.
    std::mem::forget(report);
    Ok(code)
}

fn conclude(report: &Report, took: Duration, root: &std::path::Path, json: bool) {
    summary::print(report, took, root);
    if json {
        output::out(serde_json::to_string(report).expect("a report has string keys"));
    }
}

/// Runs `work` and closes the browser. On Ctrl-C it ends every child, and returns `None` promptly.
pub async fn until_interrupted<T>(context: &Context, work: impl Future<Output = T>) -> Option<T> {
    let mut work = std::pin::pin!(work);
    let result = tokio::select! {
        biased;
        () = process::interruption() => None,
        result = &mut work => Some(result),
    };
    if result.is_none() {
        context.stop();
        process::end_all();
        let _ = tokio::time::timeout(GRACE, work).await;
        output::say("\ninterrupted; finished work is kept");
    }
    let _ = tokio::time::timeout(GRACE, context.close()).await;
    result
}

pub async fn watch(targets: &[String], flags: &BuildFlags, port: Option<u16>) -> Result<u8> {
    let root = Workspace::find()?;
    let progress = Arc::new(Progress::default());
    let watch = watch::Watch::start(&root, flags.options(), port, progress.listener()).await?;
    output::say(output::line(GREEN, "gallery", &watch.address));
    let targets = Targets::new(targets, flags.until.clone());
    let tell = |news: News<'_>| match news {
        News::Began(changed) => {
            if let Some(path) = changed.first() {
                let more = if changed.len() > 1 { format!(" and {} more", changed.len() - 1) } else { String::new() };
                output::say(format!("\n{}", output::line(GREEN, "changed", output::relative(path) + &more)));
            }
            progress.start();
        }
        News::Overtaken => progress.finish(),
        News::Ended(report, took) => {
            progress.finish();
            conclude(report, took, &root, flags.json);
            output::say(output::line(output::DIM, "watching", &watch.address));
        }
    };
    until_interrupted(&watch.context, watch.run(&targets, tell)).await;
    progress.finish();
    Ok(INTERRUPTED)
}

pub async fn why(id: &str, options: Options) -> Result<u8> {
    let (context, workspace) = open::for_build(options)?;
    let report = build::build(&context, &workspace, &Targets::of(id)).await?;
    let id = NodeId::parse(id);
    let steps = id.steps();
    let is_named = |node: &&Outcome| node.id.steps().iter().zip(&steps).all(|(own, named)| own == named);
    let named: Vec<_> = report.nodes.iter().filter(is_named).collect();
    if named.is_empty() {
        let known = report.nodes.iter().map(|node| node.id.to_string());
        return Err(Diagnostic::usage(format!("there is no node `{id}`")).suggest_node(&id.to_string(), known));
    }
    for node in named {
        output::out(output::plain(explain(&workspace, node)?.join("\n")));
    }
    Ok(0)
}

fn explain(workspace: &Workspace, node: &Outcome) -> Result<Vec<String>> {
    let NodeId { project, name } = &node.id;
    let reason = node.reason.as_ref().map_or(String::new(), |reason| format!(": {reason}"));
    let mut lines = vec![format!("{} is {}{reason}", node.id, node.status)];
    for change in &node.changes {
        if let How::Changed(Some(diff)) = &change.how {
            lines.push(format!("\n{}\n{}", change.name, diff.trim_end()));
        }
    }
    lines.extend(node.findings.iter().map(|finding| workspace::from_workspace(project, finding.clone()).to_string()));
    if !node.status.is_up_to_date() {
        return Ok(lines);
    }
    if let Some(above) = &node.held_by {
        lines.push(format!("That may change once {above} is up to date."));
    }
    if let Some(last) = History::new(&workspace.store, project).versions(name)?.pop() {
        lines.push(format!("Its files last changed on {} (by {}): {}", output::time(last.time), last.by, last.why));
    }
    Ok(lines)
}
