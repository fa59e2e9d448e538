//! What becomes of a person's edits when their node must change: the advice that they get, and the merge with a draft.

use crate::{
    check,
    diagnostic::{Diagnostic, Result, Topic},
    engine::{
        content::{Content, FileSet},
        outcome::{Outcome, Status},
        record::Maker,
        standing::Standing,
        work::{Conflict, Work},
    },
    project::Project,
    workspace::Task,
};

/// Where the whole of a file is left, with its conflicts between markers.
fn marked_path(path: &str) -> String {
    format!("out/conflicts/{path}.txt")
}

/// The ways on for an edited node whose inputs have changed. Each works under the project's provider.
pub fn cure(project: &Project, standing: &Standing) -> String {
    let id = project.id_of(standing.node.clone());
    let other = if !project.is_drafting() {
        format!("revise it with `design redo {id}`")
    } else if standing.is_beyond_draft() || !standing.knows_every_edit() {
        format!("have a model revise it with `design redo {id} --provider anthropic` (or openai, or agent)")
    } else {
        format!("merge it with a new draft by `design redo {id}`")
    };
    format!("keep it with `design accept {id}`, or {other}")
}

/// A new draft with the person's edits made to it, or else the outcome that shows why they cannot be.
/// Edits that are not accepted yet are merged only in a node that `is_redone`.
pub fn merge(
    project: &Project,
    task: &Task,
    standing: &Standing,
    draft: FileSet,
    is_redone: bool,
) -> Result<Result<Work, Outcome>> {
    let id = project.id(task);
    let is_wanted = |path: &str| is_redone || !standing.edited.contains(path);
    let findings = match standing.work().merged_onto(Work::unedited(Maker::Draft, draft), is_wanted) {
        Ok(merged) => {
            let faults = check::schema::check(&merged.files, &project.schemas(task));
            if faults.is_empty() {
                merged
                    .files
                    .keys()
                    .filter(|path| standing.hand.originals.contains_key(*path))
                    .try_for_each(|path| project.files.remove(&marked_path(path)))?;
                return Ok(Ok(merged));
            }
            let broken = |fault: Diagnostic| {
                let warning =
                    Diagnostic::warning(Topic::Edits, format!("merged with the new draft, {}", fault.message));
                Diagnostic { file: fault.file, ..warning }
            };
            faults.into_iter().map(broken).collect()
        }
        Err(conflicts) => conflicts.iter().map(|conflict| shown(project, conflict)).collect::<Result<_>>()?,
    };
    let reason = format!(
        "the new draft and your edits conflict, so nothing was changed: edit it as it should be and run \
         `design accept {id}`, or take the draft with `design redo {id} --fresh`"
    );
    Ok(Err(Outcome { findings, ..Outcome::new(Status::Stale) }.because(reason)))
}

fn shown(project: &Project, Conflict { path, merged }: &Conflict) -> Result<Diagnostic> {
    let marked = Content::new(&marked_path(path), merged.marked.as_str());
    project.files.write(&marked)?;
    let line = merged.marked.lines().zip(1..).find_map(|(line, number)| line.starts_with("<<<<<<<").then_some(number));
    let message = format!("you and the new draft changed the same lines:\n{}", merged.conflicts.concat().trim_end());
    Ok(Diagnostic::warning(Topic::Edits, message)
        .at(path, line.unwrap_or(1))
        .hint(format!("{} has the whole merge, with these markers", marked.path)))
}
