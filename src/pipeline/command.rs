//! A rule that runs a command. Its outputs are stored, so that inputs it has seen before run nothing.

use std::sync::Arc;

use super::{
    context::{Mode, internal_error},
    local::{self, DISPOSABLE, Lookup},
    run::Run,
    task::Task,
};
use crate::{
    designfile,
    diagnostic::{Diagnostic, Doing, Result},
    engine::{
        content::FileSet,
        derived::Derivation,
        disk,
        hash::Hash,
        outcome::{Event, Outcome, Status},
        pattern::{self, Pattern},
        source::{Halt, Read},
        stamp::Stamp,
    },
    process,
    sync::locked,
    text,
};

const OUTPUT_LINES: usize = 30;

pub async fn settle(run: &Arc<Run>, task: &Task, argv: &[String]) -> Read<Outcome> {
    let rule = &run.rules()[task.rule];
    let version = Hash::of_all([run.tool_version(task.rule, argv).await?.as_ref(), task.item.as_bytes()]);
    let mut lookup = local::look_up(run, task, version).await?;
    if let Some(fresh) = lookup.fresh(run)? {
        return Ok(fresh);
    }
    if run.mode() == Mode::DryRun {
        return Ok(lookup.would_run(run, version));
    }
    let _pass = run.context.commands.enter(run.priority(task)).await;
    if run.stop.is_cancelled() {
        return Err(Halt::Stopped);
    }
    run.context.emit(Event::Started(&run.id(task)));
    let (argv, outputs) =
        (argv.iter().map(|word| pattern::fill(word, &task.item)).collect::<Vec<_>>(), rule.outputs_of(&task.item));
    let (own_run, own_task) = (run.clone(), task.clone());
    let work = move || {
        let (run, task) = (own_run, own_task);
        let made = announced(&run, &outputs, || make(&run, &task, &lookup, &argv, &outputs, version));
        (lookup, made)
    };
    let (mut lookup, made) = tokio::task::spawn_blocking(work).await.map_err(|_| internal_error())?;
    let (status, mut result, warnings) = made?;
    if status == Status::Built && !run.read(task, local::declared).await.is_ok_and(|(now, _)| now == lookup.inputs) {
        result.recipe = Hash::of("");
    }
    let outcome = Outcome { findings: warnings, ..lookup.outcome(status, &result) };
    run.derived.put(&lookup.name, Arc::new(result));
    Ok(outcome)
}

/// Under `watch`, keeps a command's own writes from being taken for edits.
fn announced<T>(run: &Run, outputs: &[Pattern], work: impl FnOnce() -> Result<T>) -> Result<T> {
    if run.files.own_writes.is_none() {
        return work();
    }
    let absolute: Vec<_> =
        outputs.iter().map(|output| Pattern::new(&run.files.root().join(output.as_str()).to_string_lossy())).collect();
    locked(&run.context.being_written).extend(absolute.clone());
    let result = work();
    let written = run.files.load_all(outputs);
    written.iter().flatten().for_each(|(path, file)| run.files.announce(path, Some(file.hash)));
    locked(&run.context.being_written).retain(|output| !absolute.contains(output));
    result
}

fn make(
    run: &Run,
    task: &Task,
    lookup: &Lookup,
    argv: &[String],
    outputs: &[Pattern],
    version: Hash,
) -> Result<(Status, Derivation, Vec<Diagnostic>)> {
    let (files, store) = (&run.files, &run.workspace.store);
    let before = files.load_all(outputs)?;
    let mut warnings = Vec::new();
    for path in before.keys() {
        warnings.extend(lookup.rescue(run, path)?);
    }
    let stamps = || lookup.inputs.iter().map(|(path, _)| files.stamp(path)).collect::<Result<Vec<Option<Stamp>>>>();
    let stamps_before = stamps()?;
    // The node may have queued for a while since its inputs were hashed.
    let is_current =
        super::gather::for_local(&super::reader::Reader::as_is(run, task)).is_ok_and(|now| now == lookup.inputs);
    let stored = lookup.matching.as_ref().and_then(|result| store.get_files(&result.outputs.iter().cloned().collect()));
    let status = if stored.is_some() { Status::Restored } else { Status::Built };
    // What is left from an earlier run must not pass for this one's work.
    for path in before.keys().filter(|path| stored.as_ref().is_none_or(|stored| !stored.contains_key(*path))) {
        disk::remove(&files.contained(path)?)?;
    }
    let after = match stored {
        Some(stored) => stored.values().try_for_each(|file| files.write(file)).map(|()| stored),
        None => execute(run, task, argv, outputs),
    };
    let put_back = |keep: &dyn Fn(&str) -> bool| -> Result<()> {
        files
            .load_all(outputs)?
            .keys()
            .filter(|path| !keep(path) && !before.contains_key(*path))
            .try_for_each(|path| files.remove(path))?;
        before.values().filter(|file| !keep(&file.path)).try_for_each(|file| files.write(file))
    };
    let after = after.or_else(|fault| put_back(&|_| false).and(Err(fault)))?;
    let mut manifest = store.put_files(&after)?;
    if run.mode() == Mode::Frozen {
        put_back(&|path| path.starts_with(DISPOSABLE) || !before.contains_key(path))?;
        for (path, old) in before.iter().filter(|(path, _)| !path.starts_with(DISPOSABLE)) {
            warnings.retain(|warning| warning.file.as_ref() != Some(path));
            match after.get(path) {
                Some(new) if new.canonical() == old.canonical() => drop(manifest.insert(path.clone(), old.hash)),
                _ => warnings.push(local::out_of_date(path)),
            }
        }
    }
    lookup.remove_leftovers(run, &manifest.clone().into_iter().collect::<Vec<_>>())?;
    // An edit that was undone while the command ran shows only in the stamps.
    let recipe =
        if status == Status::Restored || is_current && stamps()? == stamps_before { version } else { Hash::of("") };
    let result = Derivation {
        recipe,
        inputs: lookup.inputs.clone(),
        seen: Vec::new(),
        outputs: manifest.into_iter().collect(),
        findings: Vec::new(),
    };
    Ok((status, result, warnings))
}

fn execute(run: &Run, task: &Task, argv: &[String], outputs: &[Pattern]) -> Result<FileSet> {
    let (rule, root) = (&run.rules()[task.rule], run.files.root());
    for output in outputs {
        let inside = run.files.contained(&format!("{}x", output.base()))?;
        inside
            .parent()
            .filter(|folder| !folder.is_dir())
            .map_or(Ok(()), std::fs::create_dir_all)
            .doing("create the folder of", &inside)?;
    }
    let at_rule = |fault: Diagnostic| fault.at(designfile::FILE, rule.action_line);
    let finished = process::run(argv, root, root).map_err(at_rule)?;
    let failure = |what: String, hint: &str| {
        let lines: Vec<_> = finished.output.lines().collect();
        let tail = lines[lines.len().saturating_sub(OUTPUT_LINES)..]
            .iter()
            .map(|line| format!("\n{}", text::shorten(line, 400)));
        at_rule(
            Diagnostic::error(
                "command",
                format!("`{}` {what}{}", text::shorten(&argv.join(" "), 120), tail.collect::<String>()),
            )
            .hint(hint),
        )
    };
    if !finished.status.success() {
        return Err(failure(
            format!("failed ({})", finished.status),
            "it runs in the project's folder; its earlier outputs are kept",
        ));
    }
    let made = run.files.load_all(outputs)?;
    match outputs.iter().find(|output| !output.is_glob() && !made.contains_key(output.as_str())) {
        Some(missing) => {
            Err(failure(format!("did not write {missing}"), "make the command and the rule's `outputs` agree"))
        }
        None => Ok(made),
    }
}

/// A script of the project's own counts as an input only if the rule lists it, or runs it directly.
pub fn program(argv: &[String]) -> Option<String> {
    if argv[0].contains('/') {
        Some(argv[0].clone())
    } else {
        process::find(argv[0].as_ref()).map(|path| path.display().to_string())
    }
}

impl Run {
    /// Names a command rule's words, its outputs and the program that it runs, once per build.
    async fn tool_version(&self, rule: usize, argv: &[String]) -> Result<Hash> {
        let work = async || {
            let is_built = |path: &String| self.workspace.plan.writers(path.trim_start_matches("./")).next().is_some();
            let tool = program(argv)
                .filter(|path| !is_built(path))
                .map(|path| self.files.hash(&path))
                .transpose()?
                .flatten()
                .unwrap_or(Hash::of(""));
            let outputs = self.rules()[rule].outputs.iter().map(|output| output.pattern.as_str().as_bytes());
            Ok::<_, Diagnostic>(Hash::of_all(argv.iter().map(String::as_bytes).chain([tool.as_ref()]).chain(outputs)))
        };
        self.tool_versions[rule].get_or_try_init(work).await.copied()
    }
}
