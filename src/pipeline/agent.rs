//! The life of an agent node: from its state in the table to what is done about it.

use std::sync::Arc;

use super::{
    ask::{self, Asked},
    context::Mode,
    errand::{Errand, Redo},
    gather::{self, NOTE},
    reader::Trace,
    review,
    run::Run,
    sharing,
    task::Task,
    wording::{Job, Revision},
};
use crate::{
    check,
    designfile::{Action, settings::Provider},
    diagnostic::{Diagnostic, Result},
    engine::{
        asset::{Saved, Standing, State},
        content::{FileSet, canonical_hashes},
        inputs::{self, Change},
        lockfile::Maker,
        outcome::{Outcome, Status},
        source::{Read, Source},
    },
};

/// A node is looked at again after each save that is overtaken, and around a review.
const MOST_ROUNDS: usize = 6;

pub async fn settle(run: &Arc<Run>, task: &Task) -> Read<Outcome> {
    let (gathered, Trace { held_by, upstream, .. }) = run.read(task, gather::for_agent).await?;
    let (mut changed, mut has_reviewed): (Option<Outcome>, bool) = (None, false);
    for _ in 0..MOST_ROUNDS {
        let standing = run.standing(task, &gathered)?;
        let errand = run.errand(&standing.node).filter(|_| run.mode() != Mode::Frozen);
        let redo = if let Some(Errand::Redo(redo)) = &errand { Some(redo) } else { None };
        let changes = standing
            .record
            .as_ref()
            .map_or_else(Vec::new, |record| standing.inputs.changes(&record.inputs, &run.assets.store));
        let node = Node { run, task, standing: &standing, changes: &changes, held_by: held_by.as_deref(), redo };
        let Some(mut outcome) = node.advance().await? else { continue };
        let is_saved = matches!(outcome.status, Status::Built | Status::Restored) && run.mode() == Mode::Build;
        if is_saved {
            changed = Some(Outcome { changes, ..outcome });
            continue;
        }
        let is_at_rest = matches!(outcome.status, Status::Fresh | Status::Edited);
        if let (Some(Errand::Review(nonce)), true, false) = (&errand, is_at_rest && held_by.is_none(), has_reviewed) {
            has_reviewed = true;
            outcome.held_by = review::conduct(run, task, &standing, *nonce).await?;
            if matches!(run.errand(&standing.node), Some(Errand::Redo(_))) {
                continue;
            }
        }
        if let Some(changed) = changed.filter(|_| is_at_rest) {
            outcome = Outcome {
                held_by: outcome.held_by,
                findings: [outcome.findings, changed.findings].concat(),
                ..changed
            };
        } else {
            outcome.changes = changes;
        }
        outcome.findings.extend(review::remarks(run, &standing));
        outcome.held_by = outcome.held_by.or(held_by);
        outcome.provider = standing.record.as_ref().map(|record| record.by.provider()).or(outcome.provider);
        return Ok(Outcome { upstream, outputs: standing.present.keys().cloned().collect(), ..outcome });
    }
    Err(Diagnostic::error("outputs", "its files keep changing while it is being saved")
        .hint("build again once they are at rest")
        .into())
}

struct Node<'a> {
    run: &'a Arc<Run>,
    task: &'a Task,
    standing: &'a Standing,
    changes: &'a [Change],
    /// The node above that still expects an answer.
    held_by: Option<&'a str>,
    redo: Option<&'a Redo>,
}

impl Node<'_> {
    fn is_drafting(&self) -> bool {
        self.run.provider == Provider::Draft
    }

    fn may_write(&self) -> bool {
        self.run.mode() == Mode::Build
    }

    /// Takes the node one step. `None` means that it must be looked at again.
    async fn advance(&self) -> Read<Option<Outcome>> {
        let (run, standing) = (self.run, self.standing);
        let state = standing.state(!self.is_drafting());
        let is_replaced = self.redo.is_some_and(|redo| !redo.after_review);
        if !standing.edited.is_empty() {
            if self.may_write() && run.assets.keep_present(standing)? {
                run.note_change(&standing.node, "edited by hand");
            }
            let faults = check::schema::check(&standing.present, &run.schemas(self.task));
            if !faults.is_empty() && !is_replaced {
                return Ok(Some(Outcome::failed(faults).because(format!(
                    "mend the file, or bring back an earlier one with `design restore {}`",
                    run.id(self.task)
                ))));
            }
        }
        match state {
            _ if is_replaced || self.redo.is_some() && state == State::Fresh => self.obtain().await,
            State::Fresh | State::Edited => self.rest(state).await,
            State::Merged => self.merge(),
            State::Protected => match self
                .recall()
                .await?
                .filter(|(_, files)| canonical_hashes(files) == canonical_hashes(&standing.present))
            {
                Some((by, files)) => self.restore(by, files),
                None => Ok(Some(self.protected(standing.edited.iter()))),
            },
            State::Wanted | State::Outdated => self.obtain().await,
        }
    }

    async fn rest(&self, state: State) -> Read<Option<Outcome>> {
        let (run, standing) = (self.run, self.standing);
        // Files that the lock does not know may be a stored result all the same.
        if standing.record.is_none()
            && let Some((made, files)) = run.assets.recall(standing, true)?
            && canonical_hashes(&files) == canonical_hashes(&standing.present)
        {
            return self.restore(made.by, files);
        }
        if self.may_write()
            && (standing.record.is_none() || standing.is_in_conflict())
            && !run.assets.rekey(standing)?
        {
            return Ok(None);
        }
        if self.may_write() && self.redo.is_some() {
            run.set_errand(&standing.node, None)?;
        }
        if self.may_write() && state == State::Fresh {
            sharing::publish(run, standing).await?;
        }
        let status = if state == State::Fresh { Status::Fresh } else { Status::Edited };
        Ok(Some(Outcome { provider: Some(standing.maker().provider()), ..Outcome::new(status) }))
    }

    /// Both branches built this node, and the merge gave it inputs that neither saw. The merged files stand.
    fn merge(&self) -> Read<Option<Outcome>> {
        let standing = self.standing;
        let by = if standing.edited.is_empty() || standing.is_drafted_on_both_sides() {
            standing.maker()
        } else {
            Maker::Person
        };
        if self.may_write()
            && !matches!(self.run.assets.save(standing, by, &standing.present, true, "merged")?, Saved::Done)
        {
            return Ok(None);
        }
        let hint = format!("if they miss what one branch changed, run `design redo {}`", self.run.id(self.task));
        let warning =
            Diagnostic::warning("lock", "both branches changed this node, so its merged files were taken as they are")
                .hint(hint);
        let findings = standing.present.keys().take(1).map(|path| warning.clone().in_file(path)).collect();
        Ok(Some(Outcome { findings, ..Outcome::new(if self.may_write() { Status::Restored } else { Status::Fresh }) }))
    }

    fn protected<'a>(&self, edited: impl Iterator<Item = &'a String>) -> Outcome {
        let (edited, id) = (edited.cloned().collect::<Vec<_>>().join(", "), self.run.id(self.task));
        Outcome::new(Status::Stale).because(format!(
            "{}, but {edited} is edited: keep it with `design accept {id}`, or revise it with `design redo {id}`",
            self.why()
        ))
    }

    fn why(&self) -> String {
        match (self.redo, &self.standing.record) {
            (Some(redo), _) if redo.after_review => "the reviewer asks for a revision".to_owned(),
            (Some(_), _) => "it was asked for again".to_owned(),
            (None, None) => "it has not been made yet".to_owned(),
            (None, Some(_)) if !self.changes.is_empty() => inputs::describe(self.changes),
            (None, Some(record)) if record.by == Maker::Draft && !self.is_drafting() => "it is a draft".to_owned(),
            (None, Some(_)) => "a file is missing".to_owned(),
        }
    }

    /// The node expects an answer that it cannot have now.
    fn unanswered(&self, obstacle: &str) -> Outcome {
        let status = if self.standing.present.is_empty() { Status::Waiting } else { Status::Stale };
        let held_by = Some(self.held_by.map_or_else(|| self.run.id(self.task), str::to_owned));
        Outcome { held_by, ..Outcome::new(status) }.because([&*self.why(), obstacle].join("; ").trim_end_matches("; "))
    }

    async fn recall(&self) -> Read<Option<(Maker, FileSet)>> {
        let drafts_allowed = self.is_drafting() && !self.standing.is_beyond_draft();
        if let Some((made, files)) = self.run.assets.recall(self.standing, drafts_allowed)? {
            return Ok(Some((made.by, files)));
        }
        sharing::fetch(self.run, self.standing).await
    }

    async fn obtain(&self) -> Read<Option<Outcome>> {
        let (run, task, standing) = (self.run, self.task, self.standing);
        if run.mode() == Mode::Frozen {
            return Ok(Some(self.unanswered("")));
        }
        if self.redo.is_none()
            && let Some((by, files)) = self.recall().await?
        {
            return self.restore(by, files);
        }
        if let Some(above) = self.held_by {
            return Ok(Some(self.unanswered(&format!("it waits for {above}"))));
        }
        let overwrite = self.redo.is_some_and(|redo| !redo.after_review);
        if self.is_drafting() && (standing.is_beyond_draft() || overwrite && !standing.edited.is_empty()) {
            if self.may_write() {
                run.set_errand(&standing.node, None)?;
            }
            return Ok(Some(self.unanswered(&format!(
                "a draft never replaces a model's or a person's work: choose a --provider, or `design accept {}`",
                run.id(task)
            ))));
        }
        let rule = &run.rules()[task.rule];
        let for_checks =
            rule.checks.iter().filter_map(|check| check::builtin(&check.name)).flat_map(|check| check.reads);
        let for_checks: Vec<_> = for_checks.collect();
        run.read(task, |reader| crate::engine::source::all(for_checks.iter().map(|path| reader.read(path)))).await?;

        let job = self.job()?;
        let answer = match ask::ask(run, task, &job).await? {
            Asked::Answered(answer) => answer,
            Asked::Unanswered(obstacle) => return Ok(Some(self.unanswered(&obstacle))),
            Asked::Requested => {
                return Ok(Some(Outcome {
                    status: Status::Waiting,
                    provider: Some(run.provider.to_string()),
                    ..self.unanswered("")
                }));
            }
            // The work that a reviewer wanted improved has passed every check, and stands.
            Asked::Failed(_) if self.redo.is_some_and(|redo| redo.after_review) && run.submission.is_none() => {
                return run.set_errand(&standing.node, None).map(|()| None).map_err(Into::into);
            }
            Asked::Failed(findings) => {
                if run.submission.is_none() {
                    run.set_errand(&standing.node, None)?;
                }
                let next = format!(
                    "its files are as they were; `design log {0}` has the answers, and `design redo {0}` asks again",
                    run.id(task)
                );
                return Ok(Some(
                    Outcome { provider: Some(run.provider.to_string()), ..Outcome::failed(findings) }.because(next),
                ));
            }
        };
        let is_untouched = canonical_hashes(&answer.files) == canonical_hashes(&standing.present);
        let by = if is_untouched && standing.is_beyond_draft() && standing.edited.is_empty() {
            standing.maker()
        } else {
            answer.by.clone()
        };
        // The review is owed from before the save, so that no kill can come between them.
        let is_reviewed = rule.review.is_some()
            && by != Maker::Draft
            && self.redo.is_none_or(|redo| !redo.after_review)
            && review::is_worth_it(&standing.present, &answer.files);
        if is_reviewed && self.redo.is_none() {
            run.set_errand(&standing.node, Some(&Errand::Review(0)))?;
        }
        let mut outcome = self.save(by, &answer.files, overwrite, Status::Built)?;
        if outcome.is_some() && self.redo.is_some() {
            run.set_errand(&standing.node, is_reviewed.then_some(&Errand::Review(0)))?;
        }
        if let Some(outcome) = outcome.as_mut().filter(|_| self.is_drafting() && standing.inputs.get(NOTE).is_some()) {
            let warning = Diagnostic::warning("note", "a draft cannot follow a note")
                .hint("build with a model: --provider anthropic, openai or agent");
            outcome.findings.push(warning.in_file(&gather::note_path(&standing.node)));
        }
        Ok(outcome)
    }

    fn job(&self) -> Result<Job> {
        let (run, standing, rule) = (self.run, self.standing, &self.run.rules()[self.task.rule]);
        let Action::Agent(agent) = &rule.action else { unreachable!("this is an agent node") };
        let is_unedited_draft = standing.maker() == Maker::Draft && standing.edited.is_empty();
        let is_fresh = standing.present.is_empty() || is_unedited_draft || self.redo.is_some_and(|redo| redo.fresh);
        let revision = (!is_fresh).then(|| Revision {
            present: standing.present.clone(),
            changes: self.changes.to_vec(),
            edited: standing.edited.iter().cloned().collect(),
            findings: self.redo.map(|redo| redo.findings.clone()).unwrap_or_default(),
            is_redo: self.redo.is_some(),
        });
        Ok(Job {
            node: standing.node.clone(),
            role: run.workspace.role(agent)?,
            inputs: standing.inputs.clone(),
            outputs: standing.outputs.clone(),
            schemas: run.schemas(self.task),
            present: standing.present.clone(),
            revision,
            nonce: self.redo.map_or(0, |redo| redo.nonce),
            is_gated: true,
        })
    }

    fn restore(&self, by: Maker, files: FileSet) -> Read<Option<Outcome>> {
        if self.may_write() {
            return self.save(by, &files, false, Status::Restored);
        }
        for path in
            self.standing.present.keys().chain(files.keys()).filter(|path| !self.standing.edited.contains(*path))
        {
            self.run.files.pretend(path, files.get(path).cloned());
        }
        Ok(Some(Outcome::new(Status::Restored).because(format!("{}; the cache has a result for that", self.why()))))
    }

    fn save(&self, by: Maker, files: &FileSet, overwrite: bool, status: Status) -> Read<Option<Outcome>> {
        let why = if status == Status::Restored { format!("{}; restored", self.why()) } else { self.why() };
        let why = why.replace("it has not been made yet", "new").replace("it is a draft", "replaced the draft");
        let provider = Some(by.provider());
        Ok(match self.run.assets.save(self.standing, by, files, overwrite, &why)? {
            Saved::Overtaken => None,
            Saved::WouldOverwrite(edited) => Some(self.protected(edited.iter())),
            Saved::Done => {
                if canonical_hashes(files) != canonical_hashes(&self.standing.present) {
                    self.run.note_change(&self.standing.node, &why);
                }
                Some(Outcome { provider, ..Outcome::new(status) }.because(why))
            }
        })
    }
}
