//! The life of a local node: it stands while all that it read is the same, and otherwise runs again.
//! Builtins, checks and screenshots run here on a worker; commands share the first half.

use std::sync::Arc;

use super::shared;
use crate::{
    build::{
        reader::{Reader, Trace},
        run::Run,
    },
    designfile,
    diagnostic::{Diagnostic, Result},
    engine::{
        content::{FileSet, file_set},
        derived::{Derivation, Seen},
        hash::Hash,
        inputs::{Change, How, compare, describe},
        node::NodeName,
        outcome::{Event, Outcome, Status},
        source::{Read, Source},
    },
    project::{Project, inputs, outputs::Outputs},
    stages::call::{Milestone, Product},
    workspace::{Part, Task},
};

pub type Work = Box<dyn Fn(&Run, &Task, &Reader<'_>) -> Read<Product> + Send + Sync>;

pub struct Recipe {
    /// Everything but files that decides the result.
    pub version: Hash,
    pub work: Work,
    /// Whether a dry run does the work too, in memory.
    pub is_quick: bool,
    /// Whether its results are worth a place in the shared cache.
    pub is_shared: bool,
}

/// What is known of a local node before it runs.
pub struct Lookup {
    pub name: NodeName,
    pub version: Hash,
    pub inputs: Vec<(String, Hash)>,
    /// The result that was made from the present inputs.
    pub matching: Option<Arc<Derivation>>,
    /// Its results, latest first.
    past: Vec<Arc<Derivation>>,
    trace: Trace,
}

pub fn declared(project: &Project, task: &Task, source: &dyn Source) -> Read<Vec<(String, Hash)>> {
    if task.part == Part::Main { inputs::hashes(project, task, source) } else { Ok(Vec::new()) }
}

impl Lookup {
    pub async fn new(run: &Arc<Run>, task: &Task, version: Hash) -> Read<Self> {
        let name = run.project.name_of(task);
        let past = run.project.derived.get(&name);
        let read = |reader: &Reader<'_>| {
            let inputs = declared(&run.project, task, reader)?;
            for result in past.iter().filter(|result| result.recipe == Some(version) && result.inputs == inputs) {
                if reader.still_sees(&result.seen)? {
                    return Ok((inputs, Some(result.clone())));
                }
            }
            Ok((inputs, None))
        };
        let ((inputs, matching), trace) = run.read(task, read).await?;
        Ok(Self { name, version, inputs, past, matching, trace })
    }

    /// Whether the node would now see what some other run of it saw. If so, it rests on what that read.
    pub async fn would_see(&mut self, run: &Arc<Run>, task: &Task, seen: &[Seen]) -> Read<bool> {
        let (is_same, trace) = run.read(task, |reader| reader.still_sees(seen)).await?;
        if is_same {
            self.rest_on(trace);
        }
        Ok(is_same)
    }

    fn rest_on(&mut self, trace: Trace) {
        self.trace.held_by = self.trace.held_by.take().or(trace.held_by);
        self.trace.upstream.extend(trace.upstream);
    }

    pub fn outputs<'a>(&'a self, project: &'a Project) -> Outputs<'a> {
        Outputs::new(project, &self.name, &self.past)
    }

    /// The node's outcome, if a result for its inputs is what the disk holds.
    pub fn fresh(&mut self, project: &Project) -> Result<Option<Outcome>> {
        let Some(result) = self.matching.clone() else { return Ok(None) };
        for (path, hash) in &result.outputs {
            if project.files.hash(path)? != Some(*hash) {
                return Ok(None);
            }
        }
        if Arc::ptr_eq(&result, &self.past[0]) {
            return Ok(Some(self.outcome(Status::Fresh, &result)));
        }
        self.outputs(project).remove_leftovers(&result.outputs)?;
        project.derived.put(&self.name, result.clone());
        Ok(Some(self.outcome(Status::Restored, &result)))
    }

    /// Whether the inputs are still the ones that were looked up. A result made while they changed stands for none.
    pub async fn is_current(&self, run: &Arc<Run>, task: &Task) -> Read<bool> {
        let (now, _) = run.read(task, |reader| declared(&run.project, task, reader)).await?;
        Ok(now == self.inputs)
    }

    pub fn outcome(&mut self, status: Status, result: &Derivation) -> Outcome {
        let status = if result.findings.iter().any(Diagnostic::is_error) { Status::Failed } else { status };
        let Trace { held_by, upstream, .. } = std::mem::take(&mut self.trace);
        let outputs = result.outputs.iter().map(|(path, _)| path.clone()).collect();
        Outcome { outputs, findings: result.findings.clone(), held_by, upstream, ..Outcome::new(status) }
    }

    /// What a dry run says of a node that would run.
    pub fn would_run(self, project: &Project) -> Outcome {
        let (changes, reason) = self.why(project);
        let held_by = self.trace.held_by.or_else(|| Some(project.id_of(self.name)));
        Outcome { held_by, changes, upstream: self.trace.upstream, ..Outcome::new(Status::Stale) }.because(reason)
    }

    fn why(&self, project: &Project) -> (Vec<Change>, String) {
        let Some(last) = self.past.first() else { return (Vec::new(), "it has not run yet".to_owned()) };
        if self.matching.is_some() {
            return (Vec::new(), "an output is missing or was changed".to_owned());
        }
        let now = self.inputs.iter().map(|(name, hash)| (name.as_str(), *hash));
        let mut changes = compare(&last.inputs.iter().cloned().collect(), now);
        for seen in &last.seen {
            if let Seen::File { path, hash } = seen
                && project.files.hash(path).is_ok_and(|now| now != *hash)
            {
                changes.push(Change { name: path.to_string(), how: How::Changed(None) });
            }
        }
        let reason = if !changes.is_empty() {
            describe(&changes)
        } else if last.recipe != Some(self.version) {
            "its rule, its settings or its tool changed".to_owned()
        } else {
            "the files that it lists changed".to_owned()
        };
        (changes, reason)
    }
}

pub async fn run(run: &Arc<Run>, task: &Task, recipe: Recipe) -> Read<Outcome> {
    let mut lookup = Lookup::new(run, task, recipe.version).await?;
    let is_shared = recipe.is_shared;
    let outcome = match lookup.fresh(&run.project)? {
        Some(fresh) => fresh,
        None if !run.project.mode.may_run() && !recipe.is_quick => return Ok(lookup.would_run(&run.project)),
        None => make(run, task, recipe, &mut lookup).await?,
    };
    if is_shared {
        shared::publish(run, &lookup).await?;
    }
    Ok(outcome)
}

/// What the node makes, and all that it saw: from the shared cache, or by doing its work.
async fn produce(run: &Arc<Run>, task: &Task, recipe: Recipe, lookup: &mut Lookup) -> Read<(Product, Vec<Seen>)> {
    if recipe.is_shared
        && let Some(shared::Found { derivation, files, .. }) = shared::fetch(run, task, lookup).await?
    {
        return Ok((
            Product { files, findings: derivation.findings, is_fetched: true, ..Product::default() },
            derivation.seen,
        ));
    }
    if task.part != Part::Main {
        run.context.debounce().await;
    }
    let announced = move |run: &Run, task: &Task, reader: &Reader<'_>| {
        run.context.emit(Event::Started(&run.project.id(task)));
        (recipe.work)(run, task, reader)
    };
    let (product, mut trace) = run.work(task, announced).await?;
    let seen = std::mem::take(&mut trace.seen);
    lookup.rest_on(trace);
    Ok((product, seen))
}

async fn make(run: &Arc<Run>, task: &Task, recipe: Recipe, lookup: &mut Lookup) -> Read<Outcome> {
    let project = &run.project;
    let (product, seen) = produce(run, task, recipe, lookup).await?;
    refuse_strays(project, task, &product.files)?;
    keep_milestones(run, &lookup.name, product.milestones)?;
    let is_lasting = lookup.is_current(run, task).await? && !product.findings.iter().any(Diagnostic::is_time_out);
    let mut result = Derivation {
        recipe: is_lasting.then_some(lookup.version),
        inputs: lookup.inputs.clone(),
        seen,
        outputs: Vec::new(),
        findings: product.findings,
    };
    let mut outputs = lookup.outputs(project);
    let has_written = place(&product.files, &mut outputs, &mut result)?;
    let placed = outputs.findings;
    if let Some(css) = product.colors.as_deref().filter(|_| project.mode.may_run()) {
        run.context.emit(Event::Recoloured { project: &project.name, css });
    }

    let status = match (has_written, project.mode.may_run(), product.reused) {
        _ if product.is_fetched => Status::Restored,
        (_, true, false) => Status::Built,
        (true, true, true) => Status::Restored,
        (true, false, _) => Status::Stale,
        (false, ..) => Status::Fresh,
    };
    let outcome = lookup.outcome(status, &result).with_findings(placed);
    if status == Status::Stale {
        return Ok(outcome.because(lookup.why(project).1));
    }
    project.derived.put(&lookup.name, Arc::new(result));
    Ok(outcome)
}

/// Puts the files in place and notes them in `result`. Returns whether any was new.
fn place(files: &FileSet, outputs: &mut Outputs<'_>, result: &mut Derivation) -> Result<bool> {
    let mut has_written = false;
    for file in files.values() {
        let placed = outputs.place(file)?;
        has_written |= placed.is_new;
        result.outputs.push((file.path.clone(), placed.hash));
        // A node that reads its own output has now seen what it wrote.
        for seen in &mut result.seen {
            if let Seen::File { path, hash } = seen
                && *path == file.path
            {
                *hash = Some(placed.hash);
            }
        }
    }
    outputs.remove_leftovers(&result.outputs)?;
    Ok(has_written)
}

fn refuse_strays(project: &Project, task: &Task, files: &FileSet) -> Result<()> {
    if task.part != Part::Main {
        return Ok(());
    }
    let outputs = project.outputs(task);
    let Some(stray) = files.keys().find(|path| !outputs.iter().any(|output| output.matches(path))) else {
        return Ok(());
    };
    let rule = project.rule(task);
    let message = format!("this builtin writes {stray}, which is not among the outputs of rule `{}`", rule.name);
    Err(designfile::fault(rule.line, message).hint("list it in `outputs`"))
}

fn keep_milestones(run: &Run, node: &NodeName, milestones: Vec<Milestone>) -> Result<()> {
    if !run.project.mode.may_save() {
        return Ok(());
    }
    for Milestone { file, by, why } in milestones {
        if run.project.assets.history.keep(node, &file_set([file]), by, why)? {
            run.note_change(node, why);
        }
    }
    Ok(())
}
