//! `upgrade`: what it changes, and what the next build will then ask.

use std::{collections::BTreeMap, sync::Arc};

use super::{
    open,
    output::{self, DIM, GREEN, YELLOW, line},
    progress, summary,
};
use crate::{
    build::{self, Context, Options, report::Report},
    designfile::{Edition, settings::Provider},
    diagnostic::Result,
    engine::outcome::{Kind, Outcome},
    project::Project,
    steer::upgrade::{self, Effect, FileChange, Upgrade},
    text::count,
    workspace::{Targets, Workspace},
};

const LONGEST_SIDE: usize = 8;

pub fn advice(edition: Edition) -> String {
    format!("this workspace is of edition {edition}; `design upgrade --dry-run` shows what {} changes", Edition::LATEST)
}

/// `options` are those of the dry run that it ends with.
pub async fn run(dry_run: bool, options: Options) -> Result<u8> {
    let old = open::workspace()?;
    let mut guard = None;
    if !dry_run {
        guard = Some(build::exclusive(&old, progress::notices()).await?);
        upgrade::finish_saves(&old)?;
    }
    let upgrade = Upgrade::plan(&old)?;
    let latest = Edition::LATEST;
    if upgrade.changes().is_empty() {
        output::say(line(GREEN, "current", format!("this workspace is of edition {latest}, the latest")));
    } else if dry_run {
        describe(&upgrade);
        output::say(line(YELLOW, "dry run", format!("edition {} to {latest}; nothing was changed", upgrade.from)));
    } else {
        let backup = output::relative(&upgrade.apply(&old)?);
        describe(&upgrade);
        output::say(line(GREEN, "upgraded", format!("to edition {latest}; the files as they were are in {backup}")));
    }
    drop(guard);
    forecast(&upgrade.workspace, options).await?;
    Ok(u8::from(upgrade.changes().iter().any(|change| matches!(change.effect, Effect::Conflict { .. }))))
}

fn describe(upgrade: &Upgrade) {
    for FileChange { path, effect, .. } in upgrade.changes() {
        match effect {
            Effect::Added => output::say(line(GREEN, "added", path)),
            Effect::Replaced => output::say(line(GREEN, "replaced", path)),
            Effect::Removed => output::say(line(GREEN, "removed", path)),
            Effect::Merged => output::say(line(GREEN, "merged", format!("{path}, with your changes"))),
            Effect::Rekeyed => output::say(line(GREEN, "carried", format!("{path}: what was up to date still is"))),
            Effect::Incidental => {}
            Effect::Conflict { places, marked } => {
                let what = format!("{path}: your side is kept in {}; see {marked}", count(places.len(), "place"));
                output::say(line(YELLOW, "conflict", what));
                for place in places {
                    output::say(output::plain(abridged(place)));
                }
            }
        }
    }
    let mut rules = BTreeMap::<_, usize>::new();
    for renamed in &upgrade.renamed {
        *rules.entry((renamed.from.name.rule(), renamed.to.rule())).or_default() += 1;
    }
    for ((from, to), nodes) in rules {
        let what = format!("`{from}` to `{to}`: {}, with notes and history", count(nodes, "node"));
        output::say(line(GREEN, "renamed", what));
    }
}

/// A conflict, with no more than the first lines of each side.
fn abridged(conflict: &str) -> String {
    let mut shown = String::new();
    let mut in_side = 0;
    for line in conflict.lines() {
        let is_marker = ["<<<<<<<", "|||||||", "=======", ">>>>>>>"].iter().any(|marker| line.starts_with(marker));
        in_side = if is_marker { 0 } else { in_side + 1 };
        if in_side <= LONGEST_SIDE {
            shown += &format!("{line}\n");
        } else if in_side == LONGEST_SIDE + 1 {
            shown += "…\n";
        }
    }
    shown
}

/// A draft never revises a model's work, so for such work it gives what a model would be asked.
async fn forecast(workspace: &Arc<Workspace>, mut options: Options) -> Result<()> {
    if workspace.projects().is_empty() {
        return Ok(());
    }
    let dry_run = async |options: Options, targets: Targets| -> Result<Report> {
        build::build(&Context::new(options, progress::notices()), workspace, &targets).await
    };
    let mut report = dry_run(options.clone(), Targets::default()).await?;
    let mut assumed = BTreeMap::new();
    for node in report.nodes.iter().filter(|node| awaits_model(node, workspace, &options)) {
        let provider = if node.provider.as_deref() == Some("openai") { Provider::Openai } else { Provider::Anthropic };
        assumed.entry(node.id.project.clone()).or_insert(provider);
    }
    for (project, provider) in assumed {
        let why = format!("--provider {provider} for {project}, since a draft cannot do what is left there");
        output::say(line(DIM, "assuming", why));
        options.choices.provider = Some(provider);
        let own = dry_run(options.clone(), Targets::of(&project)).await?;
        report.nodes.retain(|node| node.id.project != project);
        report.nodes.extend(own.nodes);
        report.estimates.retain(|estimate| estimate.id.project != project);
        report.estimates.extend(own.estimates);
    }
    for said in summary::next_build(&report) {
        output::say(said);
    }
    if let Some(error) = &report.error {
        output::error(error);
    }
    Ok(())
}

/// Whether the node is a model's or a person's work that is out of date, in a project that is only drafted.
fn awaits_model(node: &Outcome, workspace: &Arc<Workspace>, options: &Options) -> bool {
    let is_drafting =
        || Project::open(workspace, &node.id.project, &options.choices, None).is_ok_and(|own| own.is_drafting());
    node.kind == Kind::Agent
        && node.status.is_unanswered()
        && node.provider.as_deref().is_some_and(|maker| maker != "draft")
        && is_drafting()
}
