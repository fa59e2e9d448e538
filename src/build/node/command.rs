//! The life of a node that runs a command. Its outputs are stored, so that inputs it has seen before run nothing.

use std::sync::Arc;

use super::{
    invocation::Invocation,
    lookup::{self, Lookup},
    shared,
};
use crate::{
    build::{run::Run, workers::internal_error},
    diagnostic::{Findings, Result},
    engine::{
        derived::Derivation,
        hash::Hash,
        outcome::{Event, Outcome, Status},
        pattern::{self, Pattern},
        source::{Halt, Read, Source},
        stamp::Stamp,
    },
    process::{self, Tool},
    project::Project,
    sync::locked,
    workspace::Task,
};

struct Ran {
    status: Status,
    result: Derivation,
    findings: Findings,
}

pub async fn run(run: &Arc<Run>, task: &Task, argv: &[String]) -> Read<Outcome> {
    let project = &run.project;
    let mut version = Hash::of_all([rule_version(run, task, argv)?.as_ref(), task.item.as_bytes()]);
    // A program that differs by item, or that another rule makes, is read as any input is.
    if is_of_the_build(project, &argv[0]) {
        let path = pattern::fill(argv[0].trim_start_matches("./"), &task.item);
        let (program, _) = run.read(task, |reader| reader.version(&path)).await?;
        version = Hash::of_all([version].into_iter().chain(program));
    }
    let mut lookup = Lookup::new(run, task, version).await?;
    if let Some(fresh) = lookup.fresh(project)? {
        shared::publish(run, &lookup).await?;
        return Ok(fresh);
    }
    if !project.mode.may_run() {
        return Ok(lookup.would_run(project));
    }
    let fetched = if lookup.matching.is_none() { shared::fetch(run, task, &mut lookup).await? } else { None };
    let pass = run.context.commands.enter(run.priority(task)).await;
    if run.is_stopped() {
        return Err(Halt::Stopped);
    }
    run.context.emit(Event::Started(&project.id(task)));
    let argv: Vec<_> = argv.iter().map(|word| pattern::fill(word, &task.item)).collect();
    let work = {
        let run = run.clone();
        let task = task.clone();
        move || {
            let ran = announced(&run, &task, || make(&run.project, &task, &lookup, &argv, fetched));
            (lookup, ran)
        }
    };
    let (mut lookup, ran) = tokio::task::spawn_blocking(work).await.map_err(|_| internal_error())?;
    let Ran { status, mut result, findings } = ran?;
    if status == Status::Built && !lookup.is_current(run, task).await.unwrap_or(false) {
        result.recipe = None;
    }
    let outcome = lookup.outcome(status, &result).with_findings(findings);
    project.derived.put(&lookup.name, Arc::new(result));
    drop(pass);
    shared::publish(run, &lookup).await?;
    Ok(outcome)
}

fn is_of_the_build(project: &Project, program: &str) -> bool {
    program.contains('/')
        && (program.contains('{') || project.workspace.graph.has_writer(program.trim_start_matches("./")))
}

/// Names a command rule's words, its outputs and the program that it runs, once for each build.
fn rule_version(run: &Run, task: &Task, argv: &[String]) -> Result<Hash> {
    let mut byproducts = run.byproducts();
    if let Some(known) = byproducts.command_versions.get(&task.rule) {
        return Ok(*known);
    }
    let project = &run.project;
    let contents = match process::program(argv) {
        Some(path) if !is_of_the_build(project, &path) => project.files.hash(&path)?,
        _ => None,
    };
    let tool = Tool::with_contents(argv[0].clone().into(), contents);
    let outputs = project.rule(task).outputs.iter().map(|output| output.pattern.as_str().as_bytes());
    let version = Hash::of_all(argv.iter().map(String::as_bytes).chain([tool.version.as_ref()]).chain(outputs));
    byproducts.command_versions.insert(task.rule, version);
    Ok(version)
}

/// Under `watch`, keeps a command's own writes from being taken for edits.
fn announced<T>(run: &Run, task: &Task, work: impl FnOnce() -> T) -> T {
    if !run.context.options.is_watching() {
        return work();
    }
    let files = &run.project.files;
    let outputs = run.project.outputs(task);
    let absolute: Vec<_> = outputs
        .iter()
        .map(|output| Pattern::new(&crate::engine::path::slashed(&files.root().join(output.as_str()))))
        .collect();
    locked(&run.context.being_written).extend(absolute.clone());
    let result = work();
    for (path, file) in files.load_all(&outputs).unwrap_or_default() {
        files.announce(&path, Some(file.hash));
    }
    locked(&run.context.being_written).retain(|output| !absolute.contains(output));
    result
}

fn make(
    project: &Project,
    task: &Task,
    lookup: &Lookup,
    argv: &[String],
    fetched: Option<shared::Found>,
) -> Result<Ran> {
    let files = &project.files;
    let store = &project.workspace.store;
    let mut outputs = lookup.outputs(project);
    let stamps = || lookup.inputs.iter().map(|(path, _)| files.stamp(path)).collect::<Result<Vec<Option<Stamp>>>>();
    let stamps_before = stamps()?;
    // The node may have queued for a while since its inputs were hashed.
    let was_current = lookup::declared(project, task, &**files).is_ok_and(|now| now == lookup.inputs);
    let invocation = Invocation { project, task, argv, patterns: project.outputs(task) };
    let stored = match fetched {
        Some(found) => invocation.keep(&found.files, &found.executables).map(|()| Some(found.files))?,
        None => lookup.matching.as_ref().and_then(|result| store.get_files(&result.outputs.iter().cloned().collect())),
    };
    let status = if stored.is_some() { Status::Restored } else { Status::Built };
    let written = match stored {
        Some(stored) => invocation.place(&stored, &mut outputs)?,
        None => invocation.run(&mut outputs)?,
    };
    outputs.remove_leftovers(&written)?;
    // An edit that was undone while the command ran shows only in the stamps.
    let is_sound = status == Status::Restored || was_current && stamps()? == stamps_before;
    let result = Derivation {
        recipe: is_sound.then_some(lookup.version),
        inputs: lookup.inputs.clone(),
        seen: Vec::new(),
        outputs: written,
        findings: Findings::new(),
    };
    Ok(Ran { status, result, findings: outputs.findings })
}
