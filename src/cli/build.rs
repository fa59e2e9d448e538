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
    diagnostic::{Diagnostic, Result},
    engine::{history::History, inputs::How, outcome::Status},
    pipeline::{
        self,
        context::{Context, Options},
        report::{self, Report},
        target::Targets,
        workspace::Workspace,
    },
    process,
    watch::{self, News},
};

/// How long a build that is interrupted may take to write down what it has finished.
const GRACE: Duration = Duration::from_millis(800);
const INTERRUPTED: u8 = 130;

pub async fn build(targets: &[String], flags: &BuildFlags) -> Result<u8> {
    run(&Targets::new(targets, flags.until.clone()), flags.options(), flags.json).await
}

pub async fn status(targets: &[String], options: Options, json: bool) -> Result<u8> {
    run(&Targets::new(targets, None), options, json).await
}

pub async fn run(targets: &Targets, options: Options, json: bool) -> Result<u8> {
    let (began, progress) = (Instant::now(), Arc::new(Progress::default()));
    let (shown, is_dry) = (progress.clone(), options.mode == pipeline::context::Mode::DryRun);
    let context = Context::new(
        options,
        Arc::new(move |event| {
            if !is_dry {
                shown.hear(&event)
            }
        }),
    );
    let root = Workspace::find();
    progress.start();
    let built = until_interrupted(&context, async {
        pipeline::build(&context, &Workspace::open(&root.clone()?)?, targets).await
    })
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
    let (root, json, progress) = (Workspace::find()?, flags.json, Arc::new(Progress::default()));
    let shown = progress.clone();
    let watch = watch::Watch::start(&root, flags.options(), port, Arc::new(move |event| shown.hear(&event))).await?;
    output::say(output::line(GREEN, "gallery", &watch.address));
    let (context, targets) = (watch.context.clone(), Targets::new(targets, flags.until.clone()));
    let tell = |news: News<'_>| match news {
        News::Began(changed) => {
            changed.first().into_iter().for_each(|path| {
                let more = if changed.len() > 1 { format!(" and {} more", changed.len() - 1) } else { String::new() };
                output::say(format!("\n{}", output::line(GREEN, "changed", output::relative(path) + &more)));
            });
            progress.start();
        }
        News::Overtaken => progress.finish(),
        News::Ended(report, took) => {
            progress.finish();
            conclude(report, took, &root, json);
            output::say(output::line(output::DIM, "watching", &watch.address));
        }
    };
    until_interrupted(&context, watch.run(&targets, tell)).await;
    progress.finish();
    Ok(INTERRUPTED)
}

pub async fn why(id: &str, options: Options) -> Result<u8> {
    let (context, workspace) = open::with(options)?;
    let report = pipeline::build(&context, &workspace, &Targets::new(&[id.to_owned()], None)).await?;
    let id = id.trim_end_matches('/');
    let is_named = |other: &str| {
        other == id
            || other.strip_prefix(id).is_some_and(|rest| rest.starts_with('/'))
            || id.strip_prefix(other).is_some_and(|rest| rest.starts_with('/'))
    };
    let named: Vec<_> = report.nodes.iter().filter(|node| is_named(&node.id)).collect();
    if named.is_empty() {
        return Err(Diagnostic::usage(format!("there is no node `{id}`"))
            .suggest_node(id, report.nodes.iter().map(|node| &node.id)));
    }
    for node in named {
        let (project, name) = node.id.split_once('/').unwrap_or_default();
        let mut lines = vec![format!(
            "{} is {}{}",
            node.id,
            node.status,
            node.reason.as_ref().map_or(String::new(), |reason| format!(": {reason}"))
        )];
        for change in &node.changes {
            if let How::Changed(Some(diff)) = &change.how {
                lines.push(format!("\n{}\n{}", change.name, diff.trim_end()));
            }
        }
        lines.extend(node.findings.iter().map(|finding| report::from_workspace(project, finding.clone()).to_string()));
        if node.status <= Status::Edited {
            lines.extend(node.held_by.as_ref().map(|above| format!("That may change once {above} is up to date.")));
            let last = History::new(&workspace.store, project).versions(name)?.pop();
            lines.extend(last.map(|last| {
                format!("Its files last changed on {} (by {}): {}", output::time(last.time), last.by, last.why)
            }));
        }
        output::out(output::plain(lines.join("\n")));
    }
    Ok(0)
}
