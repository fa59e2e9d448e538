//! The life of a local node: it stands while all that it read is the same, and otherwise runs again.
//! Builtins, checks and screenshots run here on a worker; commands share the first half.

use std::sync::Arc;

use super::{
    context::Mode,
    gather,
    reader::{Reader, Trace},
    run::Run,
    task::{Part, Task},
};
use crate::{
    diagnostic::{Diagnostic, Result},
    engine::{
        content::{Content, file_set},
        derived::Derivation,
        hash::Hash,
        inputs::{Change, How, describe},
        lockfile::Maker,
        outcome::{Event, Outcome, Status},
        source::{Halt, Read},
    },
};

pub const DISPOSABLE: &str = "out/";

pub use crate::stages::call::Product;

pub type Work = Box<dyn Fn(&Reader<'_>) -> Read<Product> + Send + Sync>;

pub struct Recipe {
    /// Everything but files that decides the result.
    pub version: Hash,
    pub work: Work,
    /// Whether a dry run does the work too, in memory, since agent nodes read the result.
    pub is_quick: bool,
}

/// What is known of a local node before it runs.
pub struct Lookup {
    pub name: String,
    pub inputs: Vec<(String, Hash)>,
    /// Its results, latest first.
    pub past: Vec<Arc<Derivation>>,
    /// The one that was made from the present inputs.
    pub matching: Option<Arc<Derivation>>,
    pub trace: Trace,
}

pub async fn look_up(run: &Arc<Run>, task: &Task, version: Hash) -> Read<Lookup> {
    let name = task.name(run.rules());
    let past = run.derived.get(&name);
    let read = |reader: &Reader<'_>| {
        let inputs = declared(reader)?;
        for result in past.iter().filter(|result| result.recipe == version && result.inputs == inputs) {
            if reader.still_sees(&result.seen)? {
                return Ok((inputs, Some(result.clone())));
            }
        }
        Ok((inputs, None))
    };
    let ((inputs, matching), trace) = run.read(task, read).await?;
    Ok(Lookup { name, inputs, past, matching, trace })
}

pub fn declared(reader: &Reader<'_>) -> Read<Vec<(String, Hash)>> {
    if reader.task.part == Part::Main { gather::for_local(reader) } else { Ok(Vec::new()) }
}

impl Lookup {
    /// The node's outcome, if a result for its inputs is what the disk holds.
    pub fn fresh(&mut self, run: &Run) -> Result<Option<Outcome>> {
        let Some(result) = self.matching.clone() else { return Ok(None) };
        for (path, hash) in &result.outputs {
            if run.files.hash(path)? != Some(*hash) {
                return Ok(None);
            }
        }
        if Arc::ptr_eq(&result, &self.past[0]) {
            return Ok(Some(self.outcome(Status::Fresh, &result)));
        }
        self.remove_leftovers(run, &result.outputs)?;
        run.derived.put(&self.name, result.clone());
        Ok(Some(self.outcome(Status::Restored, &result)))
    }

    pub fn outcome(&mut self, status: Status, result: &Derivation) -> Outcome {
        let status = if result.findings.iter().any(Diagnostic::is_error) { Status::Failed } else { status };
        let Trace { held_by, upstream, .. } = std::mem::take(&mut self.trace);
        let outputs = result.outputs.iter().map(|(path, _)| path.clone()).collect();
        Outcome { outputs, findings: result.findings.clone(), held_by, upstream, ..Outcome::new(status) }
    }

    /// What a dry run says of a node that would run.
    pub fn would_run(self, run: &Run, version: Hash) -> Outcome {
        let mut changes = Vec::new();
        let reason = match self.past.first() {
            None => "it has not run yet".to_owned(),
            Some(_) if self.matching.is_some() => "an output is missing or was changed".to_owned(),
            Some(last) => {
                let how = |name: &str| {
                    if last.inputs.iter().any(|(old, _)| old == name) { How::Changed(None) } else { How::Added }
                };
                changes.extend(
                    self.inputs
                        .iter()
                        .filter(|input| !last.inputs.contains(input))
                        .map(|(name, _)| Change { name: name.clone(), how: how(name) }),
                );
                let gone = last.inputs.iter().filter(|(old, _)| self.inputs.iter().all(|(name, _)| name != old));
                changes.extend(gone.map(|(name, _)| Change { name: name.clone(), how: How::Removed }));
                let seen = last.seen.iter().filter(|(path, hash)| {
                    !path.starts_with('\n') && run.files.hash(path).is_ok_and(|now| now != *hash)
                });
                changes.extend(seen.map(|(path, _)| Change { name: path.clone(), how: How::Changed(None) }));
                match changes.is_empty() {
                    true if last.recipe != version => "its rule, its settings or its tool changed".to_owned(),
                    true => "the files that it lists changed".to_owned(),
                    false => describe(&changes),
                }
            }
        };
        let held_by = self.trace.held_by.or_else(|| Some(format!("{}/{}", run.name, self.name)));
        Outcome { held_by, changes, upstream: self.trace.upstream, ..Outcome::new(Status::Stale) }.because(reason)
    }

    /// Keeps in history a file that is about to be replaced, unless this node wrote it.
    pub fn rescue(&self, run: &Run, path: &str) -> Result<Option<Diagnostic>> {
        let is_own = |hash| {
            self.past.iter().any(|result| result.outputs.iter().any(|output| output.0 == path && output.1 == hash))
        };
        let Some(file) = run
            .files
            .hash(path)?
            .filter(|hash| !is_own(*hash))
            .and_then(|_| run.files.read(path).transpose())
            .transpose()?
        else {
            return Ok(None);
        };
        let by = if self.past.is_empty() { Maker::Draft } else { Maker::Person };
        run.assets.history.keep(&self.name, &file_set([file]), by, "before it was made again", None)?;
        let warning = Diagnostic::warning("outputs", "this file was edited, but it is derived and has been made again");
        Ok((!self.past.is_empty()).then(|| {
            warning
                .in_file(path)
                .hint(format!("`design history {}/{}` has your version; edit its sources instead", run.name, self.name))
        }))
    }

    /// Removes what the last run wrote and this one does not, unless it was edited.
    pub fn remove_leftovers(&self, run: &Run, outputs: &[(String, Hash)]) -> Result<()> {
        for (path, hash) in self.past.first().iter().flat_map(|last| &last.outputs) {
            let may_remove = run.mode() == Mode::Build || run.mode() == Mode::Frozen && path.starts_with(DISPOSABLE);
            if may_remove && outputs.iter().all(|(kept, _)| kept != path) && run.files.hash(path)? == Some(*hash) {
                run.files.remove(path)?;
            }
        }
        Ok(())
    }
}

pub async fn settle(run: &Arc<Run>, task: &Task, recipe: Recipe) -> Read<Outcome> {
    let Recipe { version, work, is_quick } = recipe;
    let mut lookup = look_up(run, task, version).await?;
    if let Some(fresh) = lookup.fresh(run)? {
        return Ok(fresh);
    }
    if run.mode() == Mode::DryRun && !is_quick {
        return Ok(lookup.would_run(run, version));
    }
    if task.part != Part::Main {
        run.context.settled().await;
    }
    let (id, context) = (run.id(task), run.context.clone());
    let started = move |reader: &Reader<'_>| {
        context.emit(Event::Started(&id));
        work(reader)
    };
    let (product, trace) = run.work(task, started).await?;
    // An input edited meanwhile leaves a result that no key matches.
    let is_sound = run.read(task, declared).await?.0 == lookup.inputs;
    let mut result = Derivation {
        recipe: if is_sound { version } else { Hash::of("") },
        inputs: lookup.inputs.clone(),
        seen: trace.seen,
        outputs: Vec::new(),
        findings: product.findings,
    };
    let (mut warnings, mut has_written) = (Vec::new(), false);
    for file in product.files.values() {
        let (hash, is_written) = place(run, task, &lookup, file, &mut warnings)?;
        // A node that reads its own output has now seen what it wrote.
        result.seen.iter_mut().filter(|(path, _)| *path == file.path).for_each(|(_, seen)| *seen = Some(hash));
        result.outputs.push((file.path.clone(), hash));
        has_written |= is_written;
    }
    lookup.trace.held_by = lookup.trace.held_by.take().or(trace.held_by);
    lookup.trace.upstream.extend(trace.upstream);
    lookup.remove_leftovers(run, &result.outputs)?;
    let status = match (run.mode(), has_written) {
        (Mode::DryRun, true) => Status::Stale,
        (Mode::DryRun, false) => Status::Fresh,
        (_, true) if product.reused => Status::Restored,
        (_, false) if product.reused => Status::Fresh,
        _ => Status::Built,
    };
    let mut outcome = lookup.outcome(status, &result);
    outcome.findings.append(&mut warnings);
    if status == Status::Stale {
        outcome.reason = lookup.would_run(run, version).reason;
        return Ok(outcome);
    }
    run.derived.put(&lookup.name, Arc::new(result));
    Ok(outcome)
}

/// Puts one output in place, as far as the mode allows. Returns the hash of what is there, and whether that is new.
fn place(
    run: &Run,
    task: &Task,
    lookup: &Lookup,
    file: &Arc<Content>,
    warnings: &mut Vec<Diagnostic>,
) -> Read<(Hash, bool)> {
    let rule = &run.rules()[task.rule];
    if task.part == Part::Main && !rule.outputs_of(&task.item).iter().any(|output| output.matches(&file.path)) {
        let message =
            format!("this builtin writes {}, which is not among the outputs of rule `{}`", file.path, rule.name);
        return Err(Halt::Fault(crate::designfile::fault(rule.line, message).hint("list it in `outputs`")));
    }
    let is_tracked = !file.path.starts_with(DISPOSABLE);
    // A checkout with other line ends is no reason to rewrite a tracked file.
    let same = match is_tracked {
        true => run.files.read(&file.path)?.filter(|old| old.canonical() == file.canonical()).map(|old| old.hash),
        false => run.files.hash(&file.path)?.filter(|hash| *hash == file.hash),
    };
    match (same, run.mode(), is_tracked) {
        (Some(hash), ..) => return Ok((hash, false)),
        (None, Mode::DryRun, _) => run.files.pretend(&file.path, Some(file.clone())),
        (None, Mode::Frozen, true) => {
            run.files.pretend(&file.path, Some(file.clone()));
            warnings.push(out_of_date(&file.path));
        }
        (None, ..) => {
            if is_tracked {
                warnings.extend(lookup.rescue(run, &file.path)?);
            }
            run.files.write(file)?;
        }
    }
    Ok((file.hash, true))
}

pub fn out_of_date(path: &str) -> Diagnostic {
    Diagnostic::warning("frozen", "this derived file is out of date, and --frozen leaves it so")
        .in_file(path)
        .hint("run `design build`, and commit the result")
}
