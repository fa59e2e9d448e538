//! Whether a local node has a result for all that it would read now, and if not, why not.

use std::sync::Arc;

use crate::{
    build::{
        reader::{Reader, Trace},
        run::Run,
    },
    diagnostic::{Diagnostic, Result},
    engine::{
        derived::{Derivation, Seen},
        hash::Hash,
        inputs::{Change, How, compare, describe},
        node::NodeName,
        outcome::{Outcome, Status},
        source::{Read, Source},
    },
    project::{Project, inputs, outputs::Outputs},
    workspace::{Part, Task},
};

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

    pub fn rest_on(&mut self, trace: Trace) {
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

    pub fn why(&self, project: &Project) -> (Vec<Change>, String) {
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
