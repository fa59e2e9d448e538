//! One task's view of its project. A read waits for the node that writes the file, and is noted down.
//! This is where the graph's edges come from.

use std::{cell::RefCell, sync::Arc};

use super::{
    context::offload,
    run::Run,
    task::{Done, Part, Task},
};
use crate::{
    designfile,
    diagnostic::Diagnostic,
    engine::{
        content::Content,
        hash::Hash,
        outcome::{Outcome, Status},
        pattern::Pattern,
        source::{self, Halt, Read, Source},
    },
};

/// Marks a glob among the paths that were seen.
const LISTED: char = '\n';

pub struct Reader<'a> {
    pub run: &'a Run,
    pub task: &'a Task,
    /// Whether to take the disk as it is, waiting for nothing.
    as_is: bool,
    trace: RefCell<Trace>,
}

#[derive(Default)]
pub struct Trace {
    pending: Vec<Task>,
    pub seen: Vec<(String, Option<Hash>)>,
    pub held_by: Option<String>,
    pub upstream: Vec<String>,
}

impl<'a> Reader<'a> {
    pub fn as_is(run: &'a Run, task: &'a Task) -> Self {
        Self { run, task, as_is: true, trace: RefCell::default() }
    }

    /// Runs `read` once, and returns what it saw with its result.
    fn attempt<T>(run: &'a Run, task: &'a Task, read: impl FnOnce(&Reader<'_>) -> Read<T>) -> (Read<T>, Trace) {
        let reader = Self { run, task, as_is: run.reads_as_is(task), trace: RefCell::default() };
        (read(&reader), reader.trace.into_inner())
    }

    fn result_of(&self, task: Task) -> Read<Arc<Done>> {
        let Some(done) = self.run.tasks.finished(&task) else {
            self.trace.borrow_mut().pending.push(task);
            return Err(Halt::Unfinished);
        };
        let mut trace = self.trace.borrow_mut();
        match &*done {
            Done::Node(outcome) if outcome.broken => {
                return Err(Halt::Failed(outcome.held_by.clone().unwrap_or_else(|| outcome.id.clone())));
            }
            Done::Node(outcome) if task.part == Part::List => {
                return Err(Halt::Awaits(outcome.held_by.clone().unwrap_or_default()));
            }
            Done::Node(outcome) => {
                trace.held_by = trace.held_by.take().or_else(|| outcome.held_by.clone());
                if self.run.keeps_edges && !trace.upstream.contains(&outcome.id) {
                    trace.upstream.push(outcome.id.clone());
                }
            }
            Done::List(items) => trace.held_by = trace.held_by.take().or_else(|| items.held_by.clone()),
        }
        drop(trace);
        Ok(done)
    }

    /// Waits for a node, and returns how it ended.
    pub fn outcome_of(&self, task: Task) -> Read<Outcome> {
        Ok(match &*self.result_of(task)? {
            Done::Node(outcome) => outcome.clone(),
            Done::List(_) => Outcome::default(),
        })
    }

    fn lists(&self, rule: usize, parent: &str, item: &str) -> Read<bool> {
        Ok(
            matches!(&*self.result_of(Task::new(rule, parent, Part::List))?, Done::List(items) if items.set.contains(item)),
        )
    }

    /// Whether this task may wait for that rule. An agent never waits for what is made from its own files.
    fn may_wait_for(&self, rule: usize) -> bool {
        let (me, plan) = (self.task.rule, &self.run.workspace.plan);
        let is_below =
            self.run.rules()[me].is_agent() && rule != me && plan.leads_to(me, rule) && !plan.leads_to(rule, me);
        !self.as_is && self.run.is_enabled(rule) && !is_below && (rule != me || self.task.part != Part::List)
    }

    /// Waits for whichever node writes `path`. Returns the node that it still awaits an answer from, if any.
    fn settle(&self, path: &str) -> Read<Option<String>> {
        let mut awaited = None;
        for (rule, item) in self.run.workspace.plan.writers(path).filter(|(rule, _)| self.may_wait_for(*rule)) {
            let exists = match (&self.run.rules()[rule].foreach, item.split_once('/')) {
                (None, _) => true,
                (Some(_), Some((parent, _))) => self.lists(rule, "", parent)? && self.lists(rule, parent, &item)?,
                (Some(_), None) => self.lists(rule, "", &item)?,
            };
            let writer = Task::new(rule, item, Part::Main);
            if exists
                && writer != *self.task
                && let Done::Node(outcome) = &*self.result_of(writer)?
            {
                let has_run =
                    matches!(outcome.status, Status::Built | Status::Restored | Status::Fresh | Status::Edited);
                awaited = outcome.held_by.clone().filter(|_| !has_run);
            }
        }
        Ok(awaited)
    }

    /// The nodes that may write something that `glob` matches, each with its outputs that do.
    fn writers_of(&self, glob: &Pattern) -> Read<Vec<(Task, Vec<Pattern>)>> {
        let items = |rule: usize, parent: &str| {
            Ok(match &*self.result_of(Task::new(rule, parent, Part::List))? {
                Done::List(items) => items.ordered.clone(),
                Done::Node(_) => Vec::new(),
            })
        };
        let of_rule = |index: usize| -> Read<Vec<(Task, Vec<Pattern>)>> {
            let rule = &self.run.rules()[index];
            let mut all = if rule.foreach.is_some() { items(index, "")? } else { vec![Arc::from("")] };
            if rule.is_nested() {
                all.retain(|parent| rule.outputs_of(&format!("{parent}/*")).iter().any(|output| output.overlaps(glob)));
                all = source::all(all.iter().map(|parent| items(index, parent)))?.concat();
            }
            let matching = |item: Arc<str>| {
                let mut outputs = rule.outputs_of(&item);
                outputs.retain(
                    |output| if output.is_glob() { output.overlaps(glob) } else { glob.matches(output.as_str()) },
                );
                Some((Task::new(index, item, Part::Main), outputs))
                    .filter(|(task, outputs)| !outputs.is_empty() && task != self.task)
            };
            Ok(all.into_iter().filter_map(matching).collect())
        };
        let rules = self.run.workspace.plan.writers_of(glob).into_iter().filter(|rule| self.may_wait_for(*rule));
        Ok(source::all(rules.map(of_rule))?.concat())
    }

    /// The paths that `glob` will match, without waiting for a node whose outputs are known by name.
    pub fn foresee(&self, glob: &Pattern) -> Read<Vec<String>> {
        let (open, named): (Vec<_>, Vec<_>) =
            self.writers_of(glob)?.into_iter().partition(|(_, outputs)| outputs.iter().any(Pattern::is_glob));
        source::all(open.into_iter().map(|(task, _)| self.result_of(task)))?;
        let mut paths = self.run.files.list(glob);
        paths.extend(named.iter().flat_map(|(_, outputs)| outputs).map(Pattern::to_string));
        paths.sort_unstable();
        paths.dedup();
        Ok(paths)
    }

    /// The exact hash of a file, which is read only if its stamp has changed.
    pub fn hash(&self, path: &str) -> Read<Option<Hash>> {
        match (self.settle(path)?, self.run.files.hash(path)?) {
            (Some(awaited), None) => Err(Halt::Awaits(awaited)),
            (_, hash) => Ok(hash),
        }
    }

    /// Whether everything that an earlier run saw is still the same.
    pub fn still_sees(&self, seen: &[(String, Option<Hash>)]) -> Read<bool> {
        for (what, hash) in seen {
            let now = match what.strip_prefix(LISTED) {
                Some(glob) => self.list(&Pattern::new(glob)).map(|paths| Some(Hash::of_all(paths))),
                None => self.hash(what),
            };
            match now {
                Ok(now) if now == *hash => {}
                Err(Halt::Unfinished) => return Err(Halt::Unfinished),
                _ => return Ok(false),
            }
        }
        Ok(true)
    }

    /// Notes down something that is not a file of the project, but that a result depends on.
    fn note(&self, what: &str, hash: Option<Hash>) {
        let seen = &mut self.trace.borrow_mut().seen;
        if !seen.iter().rev().take(64).any(|entry| entry.0 == what && entry.1 == hash) {
            seen.push((what.to_owned(), hash));
        }
    }
}

impl Source for Reader<'_> {
    fn read(&self, path: &str) -> Read<Option<Arc<Content>>> {
        let (awaited, file) = (self.settle(path)?, self.run.files.read(path)?);
        self.note(path, file.as_ref().map(|file| file.hash));
        match (awaited, file) {
            (Some(awaited), None) => Err(Halt::Awaits(awaited)),
            (_, file) => Ok(file),
        }
    }

    fn version(&self, path: &str) -> Read<Option<Hash>> {
        self.hash(path).inspect(|hash| self.note(path, *hash))
    }

    fn list(&self, glob: &Pattern) -> Read<Vec<String>> {
        let writers = self.writers_of(glob)?;
        let outcomes = source::all(writers.iter().map(|(task, _)| self.outcome_of(task.clone())))?;
        if let Some(awaited) = outcomes
            .into_iter()
            .find(|outcome| outcome.outputs.is_empty() && outcome.status >= Status::Stale)
            .and_then(|o| o.held_by)
        {
            return Err(Halt::Awaits(awaited));
        }
        let paths = self.run.files.list(glob);
        self.note(&format!("{LISTED}{glob}"), Some(Hash::of_all(&paths)));
        Ok(paths)
    }
}

impl Run {
    /// Runs a quick `read` until nothing that it needs is pending.
    pub async fn read<T>(self: &Arc<Self>, task: &Task, read: impl Fn(&Reader<'_>) -> Read<T>) -> Read<(T, Trace)> {
        loop {
            match Reader::attempt(self, task, &read) {
                (Err(Halt::Unfinished), trace) => self.wait_for(task, trace.pending).await?,
                (result, trace) => return result.map(|value| (value, trace)),
            }
        }
    }

    /// The same for slow work, which takes its turn on a worker thread.
    pub async fn work<T, F>(self: &Arc<Self>, task: &Task, work: F) -> Read<(T, Trace)>
    where
        T: Send + 'static,
        F: Fn(&Reader<'_>) -> Read<T> + Send + Sync + 'static,
    {
        let work = Arc::new(work);
        loop {
            let pass =
                if self.reads_as_is(task) { None } else { Some(self.context.workers.enter(self.priority(task)).await) };
            if pass.is_some() && self.stop.is_cancelled() {
                return Err(Halt::Stopped);
            }
            let (run, own, work) = (self.clone(), task.clone(), work.clone());
            let attempted = offload(move || Reader::attempt(&run, &own, &*work)).await?;
            drop(pass);
            match attempted {
                (Err(Halt::Unfinished), trace) => self.wait_for(task, trace.pending).await?,
                (result, trace) => return result.map(|value| (value, trace)),
            }
        }
    }

    async fn wait_for(self: &Arc<Self>, task: &Task, pending: Vec<Task>) -> Result<(), Diagnostic> {
        pending.iter().for_each(|other| self.start(other));
        for other in &pending {
            self.tasks.wait(task, other).await.map_err(|chain| {
                let names: Vec<_> = [task].into_iter().chain(&chain).map(|task| task.name(self.rules())).collect();
                designfile::fault(
                    self.rules()[task.rule].line,
                    format!("these nodes form a cycle: {}", names.join(" → ")),
                )
                .hint("a node cannot read what it, or a node after it, writes")
            })?;
        }
        Ok(())
    }
}
