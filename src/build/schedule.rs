//! The course of one project's build: start the targets, wait for all that they led to, and write down what came of it.

use std::sync::Arc;

use futures_util::future::join_all;

use super::{
    ask::outbox,
    gallery,
    node::{check, list},
    reader::Done,
    report::ProjectReport,
    run::Run,
};
use crate::{
    designfile::RuleId,
    diagnostic::{Diagnostic, Result, Topic},
    engine::lockfile,
    engine::outcome::Kind,
    project::{Mode, orphans, retire, seed, snapshot},
    stages::builtins,
    workspace::{Part, Targets, Task},
};

pub async fn build(run: &Arc<Run>, targets: &Targets) -> Result<ProjectReport> {
    let project = &run.project;
    let rules = project.rules();
    if project.mode == Mode::Frozen
        && let Some(line) = project.assets.ledger.first_conflict()?
    {
        let fault = Diagnostic::error(Topic::Lock, "a merge has left conflict markers here").at(lockfile::FILE, line);
        return Err(project.locate(fault.hint("run `design build`, which resolves them, and commit the result")));
    }
    seed::store(project)?;
    list::announce(run, retire::unknown(project)?);

    let last = rules.ids().find(|rule| builtins::runs_last(&rules[*rule])).map(|rule| Task::new(rule, "", Part::Main));
    // Stopping after the rule that runs last is no stopping at all.
    let until =
        targets.until.as_ref().and_then(|name| rules.named(name)).filter(|rule| !builtins::runs_last(&rules[*rule]));
    let work = run_rules(run, targets, until);
    match &last {
        Some(last) if run.context.options.is_watching() => gallery::refresh_during(run, last, work).await,
        _ => work.await,
    }

    let mut nodes = run.outcomes();
    nodes.append(&mut run.byproducts().reviews);
    let is_whole = targets.is_whole(&project.name) && !run.is_stopped();
    if project.mode.may_save() {
        project.assets.ledger.flush()?;
        outbox::withdraw(run, &nodes, is_whole)?;
        if !project.assets.ledger.nodes("").is_empty() {
            snapshot::take(project, [], "build")?;
        }
    }
    // Only a build in which every list was read knows what is not listed.
    if is_whole
        && project.mode.may_run()
        && nodes.iter().all(|node| node.kind != Kind::Agent || !node.broken && !node.has_made_nothing())
    {
        for notice in orphans::notices(project)? {
            run.context.say_once(&notice, &notice);
            run.byproducts().has_orphans = true;
        }
    }
    if let Some(last) = last.filter(|_| until.is_none() && !run.is_stopped()) {
        let outcome = gallery::refresh_at_end(run, &last, &nodes, is_whole).await;
        nodes.push(run.finish(&last, outcome));
    }
    if project.mode.may_run() {
        project.derived.flush(&project.workspace.store, &project.files)?;
    }
    Ok(ProjectReport::new(run, nodes))
}

async fn run_rules(run: &Arc<Run>, targets: &Targets, until: Option<RuleId>) {
    let project = &run.project;
    let is_wanted = |rule: &RuleId| {
        project.is_enabled(*rule)
            && !builtins::runs_last(&project.rules()[*rule])
            && until.is_none_or(|last| project.workspace.graph.leads_to(*rule, last))
    };
    let lists = project.rules().ids().filter(is_wanted).map(|rule| Task::new(rule, "", Part::List));
    join_all(lists.map(|list| select(run, list, targets))).await;
    run.drain().await;
}

/// Starts the targets among a list's items, as soon as that list is known.
async fn select(run: &Arc<Run>, list: Task, targets: &Targets) {
    let project = &run.project;
    let rule = project.rule(&list);
    let is_whole = targets.is_whole(&project.name);
    let is_named = |task: &Task| is_whole || targets.touches(&project.id(task).steps());
    if !is_named(&list) {
        return;
    }
    let done = run.result(&list).await;
    let Done::List(items) = &*done else { return };
    if rule.is_nested() && list.item.is_empty() {
        let nested = items.ordered.iter().map(|parent| Task::new(list.rule, parent.clone(), Part::List));
        join_all(nested.map(|list| Box::pin(select(run, list, targets)))).await;
        return;
    }
    let checks = check::parts(run, rule);
    for task in items.ordered.iter().map(|item| Task::new(list.rule, item.clone(), Part::Main)).filter(is_named) {
        run.start(&task);
        for part in &checks {
            run.start(&task.with(*part));
        }
    }
}
