//! The life of a check node, which runs a rule's checks on what is on disk, or takes its screenshots.

use std::sync::Arc;

use super::local::{self, Recipe};
use crate::{
    build::{reader::Reader, run::Run, subject},
    check::{self, Origin},
    designfile::{Check, Rule},
    diagnostic::{Diagnostic, Result, Severity, Topic},
    engine::{
        content::{Content, FileSet, file_set},
        hash::Hash,
        outcome::{Kind, Outcome, Status},
        source::{self, Halt, Read, Source},
    },
    gallery::summary,
    process,
    render::difference,
    stages::call::Product,
    workspace::{Part, Task},
};

/// The nodes that check each item of this rule.
pub fn parts(run: &Run, rule: &Rule) -> Vec<Part> {
    let mut parts = Vec::new();
    // An agent node holds its own files to their schemas.
    let has_schema = !rule.is_agent() && rule.outputs.iter().any(|output| output.schema.is_some());
    if has_schema || rule.checks.iter().any(|check| !check::is_in_browser(check)) {
        parts.push(Part::Check);
    }
    if check::needs_browser(rule) && run.tools.browser.is_some() {
        parts.push(Part::Browser);
    }
    parts
}

pub async fn run(run: &Arc<Run>, task: &Task) -> Read<Outcome> {
    let (checked, _) = run.read(task, |reader| reader.outcome_of(task.with(Part::Main))).await?;
    if checked.has_made_nothing() && checked.status == Status::Skipped && checked.held_by.is_none() {
        return Ok(Outcome::new(Status::Skipped).because("there is nothing to check"));
    }
    if checked.has_made_nothing() {
        return Err(Halt::Awaits(checked.cause()));
    }
    let recipe = Recipe {
        version: Hash::of_all([env!("DESIGN_CODE"), &settings(run, task)]),
        work: Box::new(if task.part == Part::Browser { shoot } else { check_on_disk }),
        is_quick: false,
        is_shared: true,
    };
    let mut outcome = local::run(run, task, recipe).await?;
    if parts(run, run.project.rule(task)).contains(&Part::Browser) {
        outcome.findings.retain(|finding| !check::is_left_to_browser(finding));
    }
    // Files that await their revision are bound to disagree with inputs that have moved on.
    let awaits_revision = checked.kind == Kind::Agent && checked.status.is_unanswered() && checked.held_by.is_some();
    // A page is held against its whole frame, so the same goes for one whose section awaits a revision.
    let is_of_frame = |finding: &Diagnostic| finding.severity != Severity::Error || finding.check == Topic::Figma;
    let awaits_part = checked.held_by.is_some() && !outcome.broken && outcome.findings.iter().all(is_of_frame);
    if (awaits_revision || awaits_part) && outcome.status == Status::Failed {
        for finding in &mut outcome.findings {
            finding.severity = Severity::Warning;
        }
        outcome.status = Status::Built;
        outcome.broken = false;
    }
    Ok(outcome)
}

/// Everything but files that decides what the checks find.
fn settings(run: &Run, task: &Task) -> String {
    let tools = &run.tools;
    let edition = run.project.workspace.edition();
    let program = |check: &Check| process::program(check.command.as_ref()?);
    let checks = run.project.rule(task).checks.iter();
    let checks: Vec<_> = checks.map(|check| (&check.name, &check.command, &check.inputs, program(check))).collect();
    if task.part == Part::Browser {
        let browser = tools.browser.as_ref().map(|browser| browser.version);
        return format!("{:?}", (edition, checks, &tools.viewports, tools.tolerances, browser));
    }
    let mut schemas = Vec::new();
    for (_, schema) in run.project.schemas(task) {
        schemas.push(if schema.is_builtin() { schema.name.clone() } else { schema.schema().accepted.to_string() });
    }
    format!(
        "{:?}",
        (edition, checks, schemas, &tools.viewports, tools.typescript.as_ref().map(|compiler| compiler.version))
    )
}

fn on_disk(run: &Run, task: &Task, reader: &Reader<'_>) -> Read<FileSet> {
    let outputs = run.project.outputs(task);
    let read = outputs.iter().map(|output| {
        if output.is_glob() {
            reader.read_glob(output.as_str())
        } else {
            Ok(reader.read(output.as_str())?.into_iter().collect())
        }
    });
    Ok(file_set(source::all(read)?.concat()))
}

fn check_on_disk(run: &Run, task: &Task, reader: &Reader<'_>) -> Read<Product> {
    let checks = run.project.rule(task).checks.iter().filter(|check| !check::is_in_browser(check));
    let files = on_disk(run, task, reader)?;
    subject::with(run, task, reader, &files, Origin::Disk, |subject| check::run(checks, subject))
        .map(Product::of_findings)
}

fn shoot(run: &Run, task: &Task, reader: &Reader<'_>) -> Read<Product> {
    let files = on_disk(run, task, reader)?;
    let rule = run.project.rule(task);
    let examined = subject::with(run, task, reader, &files, Origin::Disk, |subject| check::examine(rule, subject))?;
    let folder = subject::shots_folder(&run.project, task);
    let shots = examined.shots.into_iter().map(|(name, png)| Content::new(&format!("{folder}/{name}.png"), png));
    let product = Product { findings: examined.findings, reused: !examined.is_new, ..Product::of(shots) };
    for shot in product.files.values() {
        show_difference(run, shot)?;
    }
    Ok(product)
}

/// Keeps the screenshot that this one replaces, with an overlay of what changed, for the gallery.
fn show_difference(run: &Run, shot: &Content) -> Result<()> {
    let files = &run.project.files;
    let Some(before) = files.read(&shot.path)?.filter(|before| before.hash != shot.hash) else { return Ok(()) };
    let Some(difference) = difference::between(&before.bytes, &shot.bytes) else { return Ok(()) };
    let [before_path, overlay_path] = summary::pictures_of(&shot.path);
    files.write(&Content::new(&before_path, before.bytes.clone()))?;
    files.write(&Content::new(&overlay_path, difference.overlay))?;
    run.byproducts().changes.shots.insert(shot.path.to_string(), difference.share);
    Ok(())
}
