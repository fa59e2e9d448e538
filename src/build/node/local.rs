//! The life of a local node: it stands while all that it read is the same, and otherwise runs again.
//! Builtins, checks and screenshots run here on a worker.

use std::sync::Arc;

use super::{lookup::Lookup, shared};
use crate::{
    build::{reader::Reader, run::Run},
    designfile,
    diagnostic::{Diagnostic, Result},
    engine::{
        content::{FileSet, file_set},
        derived::{Derivation, Seen},
        hash::Hash,
        node::NodeName,
        outcome::{Event, Outcome, Status},
        source::Read,
    },
    project::{Project, outputs::Outputs},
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
