//! One step of an agent node: from its state in the table to what is done about it.

use std::sync::Arc;

use super::{briefing, hand, why::Why};
use crate::{
    build::{
        ask::{
            self, Answer, Asked,
            outbox::Submission,
            prompt::{Job, Revision},
        },
        node::review,
        repair,
        run::Run,
        shared_cache,
    },
    check,
    diagnostic::{Diagnostic, Findings, Result, Topic},
    draft,
    engine::{
        asset::Saved,
        inputs::Change,
        node::NodeId,
        outcome::{Outcome, Status},
        path::{ProjectPath, stem},
        record::Maker,
        source::{self, Read, Source},
        standing::{Standing, State},
        work::Work,
    },
    project::{
        Mode, Project,
        inputs::{self, NOTE},
        orphans,
        pending::{Pending, Redo},
    },
    workspace::Task,
};

/// `None` means that the node must be looked at again.
type Taken = Read<Option<Outcome>>;

pub struct AgentStep<'a> {
    pub run: &'a Arc<Run>,
    pub task: &'a Task,
    pub standing: &'a Standing,
    pub changes: &'a [Change],
    /// The node above that still expects an answer.
    pub held_by: Option<&'a NodeId>,
    pub redo: Option<&'a Redo>,
    pub submission: Option<&'a Submission>,
}

impl AgentStep<'_> {
    fn project(&self) -> &Project {
        &self.run.project
    }

    fn id(&self) -> NodeId {
        self.project().id(self.task)
    }

    fn may_save(&self) -> bool {
        self.project().mode.may_save()
    }

    /// Whether a person has asked for it again, so that its files give way even where they are edited.
    fn is_redone(&self) -> bool {
        self.redo.is_some_and(|redo| !redo.after_review)
    }

    fn is_afresh(&self) -> bool {
        self.redo.is_some_and(|redo| redo.fresh)
    }

    fn follows_review(&self) -> bool {
        self.redo.is_some_and(|redo| redo.after_review)
    }

    fn why(&self) -> Why<'_> {
        Why::of(self.standing, self.changes, self.redo, self.project().is_drafting())
    }

    fn clear_pending(&self) -> Result<()> {
        if self.redo.is_some_and(|redo| redo.is_repair) {
            repair::spend(self.project(), &self.standing.node)?;
        }
        self.project().pending.clear(&self.standing.node)
    }

    pub async fn take(&self) -> Taken {
        if self.may_save() && self.keep_edits()? {
            return Ok(None);
        }
        if let Some(failed) = self.look_at_edits() {
            return Ok(Some(failed));
        }
        match self.standing.state(!self.project().is_drafting()) {
            _ if self.is_redone() => self.obtain().await,
            State::Fresh if self.follows_review() => self.obtain().await,
            State::Fresh => self.stand(Status::Fresh).await,
            State::Edited => self.stand(Status::Edited).await,
            State::Merged => self.merge(),
            State::Protected => match self.recall().await? {
                Some(work) if self.standing.is_present(&work.files) => self.restore(work),
                _ => Ok(Some(self.protected(self.standing.edited.iter()))),
            },
            State::Wanted | State::Outdated => self.obtain().await,
        }
    }

    /// Keeps hand edits in history, and their originals in the lock. Returns whether the lock changed.
    fn keep_edits(&self) -> Result<bool> {
        let (standing, assets) = (self.standing, &self.project().assets);
        let is_new = !standing.edited.is_empty() && assets.keep_present(standing)?;
        if is_new {
            self.run.note_change(&standing.node, "edited by hand");
        }
        // What the first release left is not rewritten until something happens to it.
        let is_as_released = !is_new && standing.locked().is_some_and(|record| record.globs.is_none());
        Ok(!is_as_released && assets.note_edits(standing)?)
    }

    /// Fails the node if hand edits break its schemas.
    fn look_at_edits(&self) -> Option<Outcome> {
        if self.standing.edited.is_empty() || self.is_redone() {
            return None;
        }
        let faults = check::schema::check(&self.standing.present, &self.project().schemas(self.task));
        let cure = format!("mend the file, or bring back an earlier one with `design restore {}`", self.id());
        (!faults.is_empty()).then(|| Outcome::failed(faults).because(cure))
    }

    async fn stand(&self, status: Status) -> Taken {
        let standing = self.standing;
        let assets = &self.project().assets;
        // Files that the lock does not know may be a stored result all the same.
        if standing.record.is_none()
            && let Some(work) = assets.recall(standing, true)
            && standing.is_present(&work.files)
        {
            return self.restore(work);
        }
        if self.may_save() {
            if standing.needs_rekey() && !assets.rekey(standing)? {
                return Ok(None);
            }
            if self.redo.is_some() {
                self.clear_pending()?;
            }
            if status == Status::Fresh {
                shared_cache::publish(self.run, standing).await?;
            }
        }
        Ok(Some(Outcome { provider: Some(standing.maker().provider()), ..Outcome::new(status) }))
    }

    /// Both branches built this node, and the merge gave it inputs that neither saw. The merged files stand.
    fn merge(&self) -> Taken {
        let standing = self.standing;
        let is_theirs = !standing.edited.is_empty() && !standing.is_drafted_on_both_sides();
        let work = if is_theirs { standing.work_as_edited() } else { standing.work() };
        let mut outcome = Outcome::new(Status::Fresh);
        if self.may_save() {
            let Saved::Done = self.project().assets.save(standing, work, true, "merged")? else {
                return Ok(None);
            };
            outcome.status = Status::Restored;
        }
        if let Some(path) = standing.present.keys().next() {
            outcome.findings.push(
                Diagnostic::warning(
                    Topic::Lock,
                    "both branches changed this node, so its merged files were taken as they are",
                )
                .in_file(path)
                .hint(format!("if they miss what one branch changed, run `design redo {}`", self.id())),
            );
        }
        Ok(Some(outcome))
    }

    fn protected<'a>(&self, edited: impl Iterator<Item = &'a ProjectPath>) -> Outcome {
        let edited = edited.map(|path| path.as_str()).collect::<Vec<_>>().join(", ");
        let cure = hand::cure(self.project(), self.standing);
        Outcome::new(Status::Stale).because(format!("{}, but {edited} is edited: {cure}", self.why().before()))
    }

    /// The node expects an answer that it cannot have now. `obstacle` may be empty.
    fn unanswered(&self, obstacle: &str) -> Outcome {
        let status = if self.standing.present.is_empty() { Status::Waiting } else { Status::Stale };
        let held_by = Some(self.held_by.cloned().unwrap_or_else(|| self.id()));
        let mut reason = self.why().before();
        if !obstacle.is_empty() {
            reason = format!("{reason}; {obstacle}");
        }
        if self.is_redone() && self.project().owed(self.standing).is_some() {
            reason += &format!(" (`design redo {} --cancel` withdraws that)", self.id());
        }
        Outcome { held_by, unknown_to_draft: self.is_unknown_to_draft(), ..Outcome::new(status) }.because(reason)
    }

    fn is_unknown_to_draft(&self) -> bool {
        let standing = self.standing;
        let cannot_draft = |job: Job| {
            let agent = stem(&job.instructions.agent.file);
            draft::answer(agent, &self.task.item, &standing.inputs, &standing.outputs, self.run.tools.edition).is_none()
        };
        self.project().is_drafting() && self.held_by.is_none() && self.job().is_ok_and(cannot_draft)
    }

    async fn recall(&self) -> Read<Option<Work>> {
        let drafts_allowed = self.project().is_drafting() && !self.standing.is_beyond_draft();
        if let Some(work) = self.project().assets.recall(self.standing, drafts_allowed) {
            return Ok(Some(work));
        }
        shared_cache::fetch(self.run, self.standing).await
    }

    /// Gets a result for the present inputs: from a cache if one has it, and otherwise by asking.
    async fn obtain(&self) -> Taken {
        let cannot_be_briefed = briefing::lacks_browser(self.run, self.task);
        if self.project().mode == Mode::Frozen {
            let is_excused = cannot_be_briefed && self.standing.record.is_none();
            return Ok(Some(if is_excused { briefing::skipped() } else { self.unanswered("") }));
        }
        if self.redo.is_none()
            && let Some(work) = self.recall().await?
        {
            return self.restore(work);
        }
        if let Some(above) = self.held_by {
            return Ok(Some(self.unanswered(&format!("it waits for {above}"))));
        }
        let would_lose_work = self.standing.is_beyond_draft()
            || self.is_redone() && !self.is_afresh() && !self.standing.knows_every_edit();
        if self.project().is_drafting() && would_lose_work {
            if self.may_save() {
                self.clear_pending()?;
            }
            return Ok(Some(self.unanswered(&format!(
                "a draft never replaces a model's or a person's work: choose a --provider, or `design accept {}`",
                self.id()
            ))));
        }
        if briefing::is_beyond_draft(self.run, self.task) {
            return Ok(Some(self.unanswered("a draft cannot follow a model's work: choose a --provider")));
        }
        if cannot_be_briefed && !self.project().is_drafting() {
            return Ok(Some(briefing::skipped()));
        }
        self.wait_for_what_checks_read().await?;
        let mut job = self.job()?;
        if let Some(above) = briefing::add(self.run, self.task, &mut job).await? {
            let waiting = self.unanswered(&format!("it waits for {above}"));
            return Ok(Some(Outcome { held_by: Some(above), ..waiting }));
        }
        match ask::ask(self.run, self.task, &job, self.submission).await? {
            Asked::Answered(answer) => self.take_answer(answer),
            Asked::Unanswered(obstacle) => {
                Ok(Some(Outcome { over_budget: obstacle.is_budget(), ..self.unanswered(&obstacle.to_string()) }))
            }
            Asked::Requested => {
                let provider = Some(self.project().provider.to_string());
                Ok(Some(Outcome { status: Status::Waiting, provider, ..self.unanswered("") }))
            }
            Asked::Failed(findings) => self.fail(findings),
        }
    }

    /// An answer that could not be checked must not be paid for.
    async fn wait_for_what_checks_read(&self) -> Read<()> {
        let reads = check::builtins_of(self.project().rule(self.task)).flat_map(|check| check.reads);
        let paths: Vec<_> = reads.filter(|path| !path.contains('*')).collect();
        self.run.read(self.task, |reader| source::all(paths.iter().map(|path| reader.read(path)))).await?;
        Ok(())
    }

    fn job(&self) -> Result<Job> {
        let standing = self.standing;
        let project = self.project();
        let agent = project.rule(self.task).agent().expect("this is an agent node");
        let is_fresh = standing.has_nothing_to_revise() || self.is_afresh();
        let revision = (!is_fresh).then(|| Revision {
            present: standing.work(),
            changes: self.changes.to_vec(),
            edited: standing.edited.iter().cloned().collect(),
            findings: self.redo.map(|redo| redo.findings.clone()).unwrap_or_default(),
            is_redo: self.redo.is_some(),
            is_by_request: self.is_redone(),
        });
        Ok(Job {
            node: standing.node.clone(),
            instructions: project.workspace.instructions(agent)?,
            inputs: standing.inputs.clone(),
            outputs: standing.outputs.clone(),
            schemas: project.schemas(self.task),
            present: standing.present.clone(),
            revision,
            nonce: self.redo.map_or(0, |redo| redo.nonce),
            is_gated: true,
        })
    }

    fn fail(&self, findings: Findings) -> Taken {
        // An answer from outside may be mended and sent again, so its request stays.
        if self.submission.is_none() {
            self.clear_pending()?;
            // The work that a reviewer wanted improved has passed every check, and stands.
            if self.follows_review() {
                return Ok(None);
            }
        }
        let id = self.id();
        let next =
            format!("its files are as they were; `design log {id}` has the answers, and `design redo {id}` asks again");
        Ok(Some(
            Outcome { provider: Some(self.project().provider.to_string()), ..Outcome::failed(findings) }.because(next),
        ))
    }

    fn take_answer(&self, answer: Answer) -> Taken {
        let standing = self.standing;
        let pending = &self.project().pending;
        let is_untouched =
            standing.is_present(&answer.files) && standing.is_beyond_draft() && standing.edited.is_empty();
        let work = match answer.by {
            _ if is_untouched => standing.work(),
            by if self.is_afresh() => Work::unedited(by, answer.files),
            Maker::Draft => match hand::merge(self.project(), self.task, standing, answer.files, self.is_redone())? {
                Ok(merged) => merged,
                Err(conflicts) => return self.clear_pending().map(|()| Some(conflicts)).map_err(Into::into),
            },
            by => standing.work().revised(by, answer.files),
        };
        let is_unchanged = standing.is_present(&work.files);
        let is_by_model = !self.project().is_drafting();
        let is_reviewed = self.project().rule(self.task).review.is_some()
            && is_by_model
            && !self.follows_review()
            && review::is_worth_it(&standing.present, &work.files);
        // The review is owed from before the save, so that no kill can come between them.
        if is_reviewed && self.redo.is_none() {
            pending.set(&standing.node, &Pending::Review(0).of_next_files())?;
        }
        if is_by_model && !self.follows_review() {
            repair::allow(self.project(), &standing.node)?;
        }
        let Some(mut outcome) = self.save(work, Status::Built)? else { return Ok(None) };
        match self.redo {
            Some(_) if is_reviewed => pending.set(&standing.node, &Pending::Review(0).of_next_files())?,
            Some(_) => self.clear_pending()?,
            None => {}
        }
        if self.project().is_drafting() && standing.inputs.get(NOTE).is_some() {
            outcome.findings.push(
                Diagnostic::warning(Topic::Note, "a draft cannot follow a note")
                    .in_file(&inputs::note_path(&standing.node))
                    .hint("build with a model: --provider anthropic, openai or agent"),
            );
        }
        let has_new_note = self.changes.iter().any(|change| change.name == NOTE) && standing.inputs.get(NOTE).is_some();
        if has_new_note && is_by_model && is_unchanged {
            outcome.findings.push(
                Diagnostic::warning(Topic::Note, "the answer to this note changed nothing")
                    .in_file(&inputs::note_path(&standing.node))
                    .hint(format!("say more exactly what you want, or run `design redo {}`", self.id())),
            );
        }
        Ok(Some(outcome))
    }

    fn restore(&self, work: Work) -> Taken {
        if self.may_save() {
            return self.save(work, Status::Restored);
        }
        for path in self.standing.present.keys().chain(work.files.keys()) {
            if !self.standing.edited.contains(path) {
                self.project().files.pretend(path, work.files.get(path).cloned());
            }
        }
        let reason = format!("{}; the cache has a result for that", self.why().before());
        Ok(Some(Outcome::new(Status::Restored).because(reason)))
    }

    fn save(&self, mut work: Work, status: Status) -> Taken {
        work.files.extend(orphans::still_imported(self.project(), self.standing, &work.files)?);
        let mut why = self.why().after();
        if status == Status::Restored {
            why += "; restored";
        }
        let provider = Some(work.by.provider());
        let is_change = !self.standing.is_present(&work.files);
        match self.project().assets.save(self.standing, work, self.is_redone(), &why)? {
            Saved::Overtaken => Ok(None),
            Saved::WouldOverwrite(edited) => Ok(Some(self.protected(edited.iter()))),
            Saved::Done => {
                if is_change {
                    self.run.note_change(&self.standing.node, &why);
                }
                Ok(Some(Outcome { provider, ..Outcome::new(status) }.because(why)))
            }
        }
    }
}
