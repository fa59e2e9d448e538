//! Runs a rule's checks: on an answer before it is saved, and as nodes of their own on what is on disk.

use std::{collections::BTreeSet, sync::Arc};

use super::{
    context::Context,
    local::{self, Product, Recipe},
    reader::Reader,
    run::Run,
    task::{Part, Task},
    workspace::Workspace,
};
use crate::{
    check::{self, BROWSER, Subject, TYPES, Tools, compiler},
    designfile::{
        Rule,
        settings::{Need, ProjectSettings},
    },
    diagnostic::{Diagnostic, Findings, Result, Severity},
    engine::{
        content::{Content, FileSet, file_set},
        hash::Hash,
        outcome::{Outcome, Status},
        source::{self, Overlay, Read, Source},
    },
    gallery::summary,
    render::{browser, difference},
    sync::locked,
};

/// The outside tools that the project's checks may use, and a line for each that they must do without.
pub fn tools(
    context: &Context,
    workspace: &Workspace,
    settings: &ProjectSettings,
) -> Result<(Tools, BTreeSet<String>)> {
    let (own, shared) = (settings.checks, workspace.designfile.checks);
    let is_listed = |name: &str| workspace.rules().iter().flat_map(|rule| &rule.checks).any(|check| check.name == name);
    let mode = |name, own: Option<Need>, shared| {
        if is_listed(name) && !context.options.no_checks { own.or(shared).unwrap_or_default() } else { Need::Off }
    };
    let mut unchecked = BTreeSet::new();
    let mut go_without = |mode: Need, what: &str, why: &str, cure: String| match mode {
        Need::Required if context.options.mode != super::context::Mode::DryRun => {
            Err(Diagnostic::usage(format!("{what} are required, but {why}")).hint(cure))
        }
        Need::Off => Ok(()),
        _ => {
            unchecked.insert(format!("{what} ({why})"));
            Ok(())
        }
    };
    let browser = match mode(BROWSER, own.browser, shared.browser) {
        Need::Off => None,
        _ if context.options.no_browser => {
            go_without(Need::Optional, "screenshots and browser checks", "--no-browser", String::new())
                .map(|()| None)?
        }
        mode => match context.browser()? {
            None => go_without(
                mode,
                "screenshots and browser checks",
                "no Chromium was found",
                format!("install Chromium or Chrome, set {}, or pass --no-browser", browser::SETTING),
            )
            .map(|()| None)?,
            found => found,
        },
    };
    let typescript = match mode(TYPES, own.types, shared.types) {
        Need::Off => None,
        mode => match compiler::find(&workspace.root)? {
            None => go_without(
                mode,
                "type checks",
                "TypeScript is not installed here",
                "run `npm install -D typescript` in the workspace".to_owned(),
            )
            .map(|()| None)?,
            found => found,
        },
    };
    let viewports = settings.viewports.clone().or(workspace.designfile.viewports.clone()).unwrap_or_default();
    let (store, tolerances, runtime) =
        (workspace.store.clone(), workspace.designfile.tolerances, tokio::runtime::Handle::current());
    Ok((Tools { store, browser, typescript, viewports, tolerances, runtime }, unchecked))
}

/// The nodes that check each item of this rule.
pub fn parts(run: &Run, rule: &Rule) -> Vec<Part> {
    let has_plain = rule.checks.iter().any(|check| check.name != BROWSER)
        || !rule.is_agent() && rule.outputs.iter().any(|output| output.schema.is_some());
    let has_browser = rule.checks.iter().any(|check| check.name == BROWSER) && run.tools.browser.is_some();
    [has_plain.then_some(Part::Check), has_browser.then_some(Part::Browser)].into_iter().flatten().collect()
}

/// Gives `look` these files as the subject of the reader's task, laid over the project.
pub fn with_subject<T>(reader: &Reader<'_>, files: &FileSet, look: impl FnOnce(&Subject<'_>) -> Read<T>) -> Read<T> {
    let (run, task) = (reader.run, reader.task);
    let source = Overlay { files, replaces: &run.rules()[task.rule].outputs_of(&task.item), below: reader };
    look(&Subject {
        files,
        item: &task.item,
        schemas: &run.schemas(task),
        source: &source,
        root: run.files.root(),
        tools: &run.tools,
    })
}

/// All that the rule's checks find in an answer. Faults in other nodes' files are those nodes' to report.
pub async fn gate(run: &Arc<Run>, task: &Task, files: FileSet) -> Read<Findings> {
    let check = move |reader: &Reader<'_>| {
        let mut findings = with_subject(reader, &files, |subject| {
            check::run(reader.run.rules()[reader.task.rule].checks.iter(), subject)
        })?;
        findings.retain(|finding| finding.file.as_ref().is_none_or(|path| files.contains_key(path)));
        Ok(findings)
    };
    Ok(run.work(task, check).await?.0)
}

pub async fn settle(run: &Arc<Run>, task: &Task) -> Read<Outcome> {
    let rule = &run.rules()[task.rule];
    let (subject, _) = run.read(task, |reader| reader.outcome_of(task.with(Part::Main))).await?;
    if subject.outputs.is_empty() && subject.status >= Status::Stale {
        return Err(source::Halt::Awaits(subject.held_by.unwrap_or(subject.id)));
    }
    let tools = &run.tools;
    let settings = match task.part {
        Part::Browser => format!(
            "{:?}",
            (&tools.viewports, tools.tolerances, tools.browser.as_ref().map(|browser| browser.tool.version))
        ),
        _ => {
            let checks: Vec<_> = rule.checks.iter().map(|check| (&check.name, &check.command)).collect();
            let schemas: Vec<_> = run
                .schemas(task)
                .iter()
                .map(|(_, v)| if v.is_builtin() { v.name.clone() } else { v.schema().accepted.to_string() })
                .collect();
            format!("{:?}", (checks, schemas, tools.typescript.as_ref().map(|compiler| compiler.version)))
        }
    };
    let work = Box::new(if task.part == Part::Browser { shoot } else { check_on_disk });
    let mut outcome = local::settle(
        run,
        task,
        Recipe { version: Hash::of_all([env!("DESIGN_CODE"), &settings]), work, is_quick: false },
    )
    .await?;
    // Files that await their revision are bound to disagree with inputs that have moved on.
    if subject.status == Status::Stale
        && subject.held_by.is_some()
        && outcome.status == Status::Failed
        && subject.kind == crate::engine::outcome::Kind::Agent
    {
        outcome.findings.iter_mut().for_each(|finding| finding.severity = Severity::Warning);
        (outcome.status, outcome.broken) = (Status::Built, false);
    }
    Ok(outcome)
}

fn on_disk(reader: &Reader<'_>) -> Read<FileSet> {
    let outputs = reader.run.rules()[reader.task.rule].outputs_of(&reader.task.item);
    let read = outputs.iter().map(|output| {
        if output.is_glob() {
            reader.read_glob(output.as_str())
        } else {
            Ok(reader.read(output.as_str())?.into_iter().collect())
        }
    });
    Ok(file_set(source::all(read)?.concat()))
}

fn check_on_disk(reader: &Reader<'_>) -> Read<Product> {
    let checks = reader.run.rules()[reader.task.rule].checks.iter().filter(|check| check.name != BROWSER);
    let findings = with_subject(reader, &on_disk(reader)?, |subject| check::run(checks, subject))?;
    Ok(Product { findings, ..Product::default() })
}

fn shoot(reader: &Reader<'_>) -> Read<Product> {
    let run = reader.run;
    let examined = with_subject(reader, &on_disk(reader)?, check::browser::examine)?;
    let folder = format!("out/shots/{}", reader.task.with(Part::Main).name(run.rules()));
    let files =
        file_set(examined.shots.into_iter().map(|(name, png)| Content::new(&format!("{folder}/{name}.png"), png)));
    for shot in files.values() {
        let before = run.files.read(&shot.path)?.filter(|before| before.hash != shot.hash);
        let Some((difference, before)) =
            before.and_then(|before| Some((difference::between(&before.bytes, &shot.bytes)?, before)))
        else {
            continue;
        };
        let [before_path, diff_path] = summary::pictures_of(&shot.path);
        run.files.write(&Content::new(&before_path, before.bytes.clone()))?;
        run.files.write(&Content::new(&diff_path, difference.overlay))?;
        locked(&run.notes).changes.shots.insert(shot.path.clone(), difference.share);
    }
    Ok(Product { files, findings: examined.findings, reused: !examined.is_new, ..Product::default() })
}
