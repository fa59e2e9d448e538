//! The end of a build, for a person: what is wrong, what was done, what it cost, what to look at, and what to do next.

use std::{collections::BTreeMap, path::Path, time::Duration};

use super::output::{self, DIM, GREEN, RED, YELLOW, dollars, line, thousands};
use crate::{
    build::{Estimate, Total, report::Report},
    diagnostic::{Diagnostic, Topic},
    engine::{
        outcome::{Kind, Outcome, Status},
        path::ProjectPath,
    },
    project::Mode,
    text::count,
    workspace,
};

const MOST_WARNINGS: usize = 12;

pub fn print(report: &Report, took: Duration, root: &Path) {
    let findings = report.located_findings();
    let (errors, warnings): (Vec<_>, Vec<_>) = findings.iter().partition(|finding| finding.is_error());
    for finding in warnings.iter().take(MOST_WARNINGS).chain(&errors) {
        output::say(output::finding(finding));
    }
    if warnings.len() > MOST_WARNINGS {
        output::say(output::paint(
            DIM,
            format!(
                "and {} more; the gallery and --json have them all",
                count(warnings.len() - MOST_WARNINGS, "warning")
            ),
        ));
    }
    if std::env::var("GITHUB_ACTIONS").is_ok_and(|value| value == "true") {
        annotate(report, &findings, root);
    }
    lines(report, took).into_iter().for_each(output::say);
    report.error.iter().for_each(output::error);
}

pub fn lines(report: &Report, took: Duration) -> Vec<String> {
    let mut lines = Vec::new();
    for node in report.nodes.iter().filter(|node| is_left_to_do(node, report.mode)) {
        let color = if node.status == Status::Failed { RED } else { YELLOW };
        lines.push(line(
            color,
            node.status,
            node.reason.as_ref().map_or(node.id.to_string(), |reason| format!("{}: {reason}", node.id)),
        ));
    }
    if report.nodes.is_empty() {
        return lines;
    }
    let mut counts = BTreeMap::<Status, usize>::new();
    for node in report.nodes.iter() {
        *counts.entry(node.status).or_default() += 1;
    }
    let counts = counts.iter().map(|(status, count)| format!("{count} {status}")).collect::<Vec<_>>().join(", ");
    if report.mode == Mode::DryRun {
        lines.push(line(GREEN, "status", counts));
        lines.extend(forecast(&report.estimates));
    } else {
        let (color, verb) = [(GREEN, "finished"), (RED, "failed"), (RED, "failed"), (YELLOW, "paused")]
            [usize::from(report.exit_code())];
        lines.push(line(color, verb, format!("in {:.1} s: {counts}; {}", took.as_secs_f64(), spending(report))));
        lines.extend(report.unchecked.iter().map(|what| line(DIM, "not run", what)));
        lines.extend(report.galleries.iter().map(|gallery| line(GREEN, "gallery", output::relative(gallery))));
    }
    lines.extend(next_step(report).map(|step| line(GREEN, "next", step)));
    lines
}

/// What a dry run found that agents have to do: the nodes by rule, and then the requests and their cost.
pub fn next_build(report: &Report) -> Vec<String> {
    let mut rules: Vec<(&Outcome, usize)> = Vec::new();
    for node in report.nodes.iter().filter(|node| node.kind == Kind::Agent && node.status.is_unanswered()) {
        let is_alike =
            |first: &Outcome| first.id.project == node.id.project && first.id.name.head() == node.id.name.head();
        match rules.last_mut() {
            Some((first, others)) if is_alike(first) => *others += 1,
            _ => rules.push((node, 0)),
        }
    }
    let mut lines = Vec::new();
    for (node, others) in rules {
        let more = if others > 0 { format!(" and {others} more") } else { String::new() };
        lines.push(line(
            YELLOW,
            node.status,
            format!("{}{more}: {}", node.id, node.reason.as_deref().unwrap_or_default()),
        ));
    }
    lines.extend(forecast(&report.estimates));
    lines
}

fn is_left_to_do(node: &Outcome, mode: Mode) -> bool {
    match (node.kind, node.status) {
        (Kind::Agent, Status::Stale | Status::Waiting) => true,
        (Kind::Agent, Status::Failed) => node.reason.is_some(),
        (Kind::Agent, Status::Edited | Status::Restored) => mode == Mode::DryRun,
        (Kind::Local, Status::Stale) => !node.id.name.is_check(),
        _ => false,
    }
}

fn spending(report: &Report) -> String {
    let usage = report.usage;
    let requests = count(report.requests, "request");
    if usage.all_input() + usage.output_tokens == 0 {
        let is_draft =
            report.nodes.iter().any(|node| node.status == Status::Built && node.provider.as_deref() == Some("draft"));
        return if is_draft { format!("{requests}, answered by the draft provider at no cost") } else { requests };
    }
    let cost = usage.cost.map_or_else(|| "cost unknown, as the model has no price".to_owned(), dollars);
    let cost = match report.unreported {
        0 => cost,
        some => format!("at most {cost} ({} ended without a bill, and counted in full)", count(some, "attempt")),
    };
    format!(
        "{requests}, {} tokens in ({} read from the prompt cache), {} out, {cost}",
        thousands(usage.all_input()),
        thousands(usage.cache_read_tokens),
        thousands(usage.output_tokens)
    )
}

pub fn forecast(estimates: &[Estimate]) -> Vec<String> {
    let Total { certain, possible } = Total::of(estimates);
    let total = |is_certain: bool| {
        let sum = if is_certain { &certain } else { &possible };
        let cost = sum.cost.map_or_else(|| "no price known".to_owned(), dollars);
        let requests = count(sum.requests, "request");
        (sum.requests > 0).then(|| format!("{requests}, about {} tokens ({cost})", thousands(sum.tokens)))
    };
    let more = "; sizes and counts are typical ones, and thinking and repairs come on top";
    let certain = line(GREEN, "would ask", total(true).unwrap_or_else(|| "0 requests".to_owned()));
    [Some(certain), total(false).map(|total| line(DIM, "may ask", format!("{total} below those{more}")))]
        .into_iter()
        .flatten()
        .collect()
}

fn next_step(report: &Report) -> Option<String> {
    let any = |wanted: &dyn Fn(&Outcome) -> bool| report.nodes.iter().any(wanted);
    let is_over_budget = any(&|node| node.over_budget);
    let step = match report.mode {
        _ if report.requested > 0 => {
            return Some(format!(
                "`design next` lists {}; `design submit` each answer, then build again",
                count(report.requested, "request")
            ));
        }
        Mode::Frozen if report.exit_code() == 3 => {
            "run `design build` (or `design accept`), and commit the result with design.lock"
        }
        Mode::DryRun if any(&|node| node.status.is_unanswered()) => {
            "`design why NODE` shows what changed; `design build` brings it up to date"
        }
        Mode::Build if is_over_budget => "finished work is kept; build again with a higher limit to go on",
        Mode::Build
            if any(&|node| node.status == Status::Failed && node.kind == Kind::Local && node.id.name.is_check()) =>
        {
            "mend the findings by hand, or have a model do it with `design fix`"
        }
        Mode::Build
            if any(&|node| {
                node.id.name.item().is_empty()
                    && node.status == Status::Built
                    && node.provider.as_deref() == Some("draft")
            }) =>
        {
            "this is a draft, made by rule; for a real design, build with `--provider anthropic`, `openai`, `command` or `agent`"
        }
        _ => return None,
    };
    Some(step.to_owned())
}

/// GitHub Actions reads these lines, and shows them on the files.
fn annotate(report: &Report, findings: &[Diagnostic], root: &Path) {
    let checkout = std::env::var_os("GITHUB_WORKSPACE").map_or_else(|| root.to_owned(), Into::into);
    let escaped = |text: &str| text.replace('%', "%25").replace('\r', "%0D").replace('\n', "%0A");
    let property = |text: &str| escaped(text).replace(':', "%3A").replace(',', "%2C");
    let stale =
        report.nodes.iter().filter(|node| node.kind == Kind::Agent && node.status.is_unanswered()).map(|node| {
            let finding = Diagnostic::error(
                Topic::Stale,
                format!("{} is {}: {}", node.id, node.status, node.reason.as_deref().unwrap_or_default()),
            );
            workspace::from_workspace(
                &node.id.project,
                finding.in_file(node.outputs.first().map_or(crate::engine::lockfile::FILE, ProjectPath::as_str)),
            )
        });
    for finding in findings.iter().cloned().chain(stale).chain(report.error.clone()) {
        let path = root.join(finding.file.as_deref().unwrap_or(crate::designfile::FILE));
        let file = property(&path.strip_prefix(&checkout).unwrap_or(&path).to_string_lossy());
        let message = escaped(
            &[Some(finding.message.as_str()), finding.hint.as_deref()]
                .into_iter()
                .flatten()
                .collect::<Vec<_>>()
                .join("\n"),
        );
        let level = if finding.is_error() { "error" } else { "warning" };
        output::say(format!(
            "::{level} file={file},line={},title={}::{message}",
            finding.line.unwrap_or(1),
            property(finding.check.as_str())
        ));
    }
}
