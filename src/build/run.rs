//! One project in one build: the graph of its tasks as that grows. It is handed the function that carries out a task.

use std::{
    collections::BTreeSet,
    panic::AssertUnwindSafe,
    sync::{Arc, Mutex, MutexGuard},
};

use foldhash::HashMap;
use futures_util::{FutureExt, future::BoxFuture};
use tokio::sync::Notify;
use tokio_util::sync::CancellationToken;

use super::{
    context::Context,
    estimate::Estimate,
    reader::{Done, Keeps, Reader, Trace},
    tools,
    workers::{internal_error, offload},
};
use crate::{
    check::Tools,
    designfile::{self, RuleId},
    diagnostic::{Diagnostic, Result, Topic, tidy},
    engine::{
        hash::Hash,
        node::NodeName,
        outcome::{Event, Kind, Outcome, Status},
        source::{Halt, Read},
        tasks::Tasks,
    },
    gallery::summary::Changes,
    process,
    project::{Mode, Project},
    stages::builtins,
    sync::locked,
    workspace::{Part, Task},
};

pub type Execute = for<'a> fn(&'a Arc<Run>, &'a Task) -> BoxFuture<'a, Read<Done>>;

pub struct Run {
    pub project: Project,
    pub context: Arc<Context>,
    pub tools: Tools,
    pub stop: CancellationToken,
    /// Rung when there is something new for the gallery to show.
    pub progress: Notify,
    /// A build's first round leaves repairs that are owed, so as to see whether their faults are still there.
    pub defers_repairs: bool,
    tasks: Tasks<Task, Done>,
    /// `None` for one node that is taken on its own, beside whatever build is running.
    execute: Option<Execute>,
    /// Whether anything will show the graph's edges.
    keeps_edges: bool,
    byproducts: Mutex<Byproducts>,
}

/// What nodes find out besides their own outcomes.
#[derive(Default)]
pub struct Byproducts {
    pub reviews: Vec<Outcome>,
    /// The nodes that have a request in the outbox.
    pub requested: BTreeSet<NodeName>,
    pub estimates: Vec<Estimate>,
    pub unchecked: BTreeSet<String>,
    pub changes: Changes,
    /// Whether it has told of notes or edits that have no node, which the next build must do again.
    pub has_orphans: bool,
    /// Which rule writes each path that more than one could.
    pub claims: HashMap<String, RuleId>,
    /// Each command rule's words, outputs and program, named once.
    pub command_versions: HashMap<RuleId, Hash>,
}

impl Run {
    pub fn scheduled(context: &Arc<Context>, project: Project, execute: Execute) -> Result<Arc<Self>> {
        let defers_repairs = project.mode.may_save();
        Ok(Arc::new(Self { defers_repairs, ..Self::new(context, project, Some(execute))? }))
    }

    /// Another round of the same build, which sees to the repairs that this one bought.
    pub fn next_round(&self) -> Result<Arc<Self>> {
        let project = self.context.open_project(&self.project.workspace, &self.project.name)?;
        let next = Self::new(&self.context, project, self.execute)?;
        next.byproducts().changes = std::mem::take(&mut self.byproducts().changes);
        Ok(Arc::new(next))
    }

    /// A run that starts no task, and reads the disk as it is.
    pub fn as_is(context: &Arc<Context>, project: Project) -> Result<Arc<Self>> {
        Self::new(context, project, None).map(Arc::new)
    }

    fn new(context: &Arc<Context>, project: Project, execute: Option<Execute>) -> Result<Self> {
        let (tools, unchecked) = tools::find(context, &project)?;
        Ok(Self {
            defers_repairs: false,
            keeps_edges: project.mode == Mode::DryRun || project.rules().iter().any(builtins::runs_last),
            context: context.clone(),
            stop: context.stopping(),
            progress: Notify::new(),
            tasks: Tasks::default(),
            byproducts: Mutex::new(Byproducts { unchecked, ..Byproducts::default() }),
            project,
            tools,
            execute,
        })
    }

    pub fn is_stopped(&self) -> bool {
        self.stop.is_cancelled()
    }

    pub fn byproducts(&self) -> MutexGuard<'_, Byproducts> {
        locked(&self.byproducts)
    }

    pub fn note_change(&self, node: &NodeName, why: &str) {
        self.byproducts().changes.note(node, why);
    }

    /// Stops the whole build, for a reason that every other node would meet too.
    pub fn abort(&self, fault: Diagnostic) -> Halt {
        self.context.abort(fault);
        Halt::Stopped
    }

    /// Checks on disk hold nothing up, so they go last.
    pub fn priority(&self, task: &Task) -> u32 {
        match task.part {
            Part::Browser => 0,
            Part::Check => 1,
            Part::List | Part::Main | Part::Review => self.project.workspace.graph.priority(task.rule) + 1,
        }
    }

    /// Starts the task unless it has been started.
    pub fn start(self: &Arc<Self>, task: &Task) {
        let execute = self.execute.expect("a run that reads the disk as it is waits for no task");
        self.tasks.start(task, || {
            let run = self.clone();
            let task = task.clone();
            if task.part != Part::List {
                run.context.emit(Event::Found);
            }
            async move {
                let done = AssertUnwindSafe(async { execute(&run, &task).await }).catch_unwind().await;
                match done.unwrap_or_else(|_| Err(internal_error().into())) {
                    Ok(Done::List(items)) => Done::List(items),
                    Ok(Done::Node(outcome)) => Done::Node(run.finish(&task, outcome)),
                    Err(halt) => Done::Node(run.finish(&task, run.halted(halt))),
                }
            }
        });
    }

    pub async fn result(self: &Arc<Self>, task: &Task) -> Arc<Done> {
        self.start(task);
        self.tasks.result(task).await
    }

    /// Waits for every task, those that are started meanwhile too.
    pub async fn drain(&self) {
        let mut finished = 0;
        loop {
            let started = self.tasks.started();
            if started.len() == finished {
                return;
            }
            for task in &started {
                self.tasks.result(task).await;
            }
            finished = started.len();
        }
    }

    /// Of the nodes that have ended, in the order of the rules.
    pub fn outcomes(&self) -> Vec<Outcome> {
        let mut tasks = self.tasks.started();
        tasks.sort_unstable();
        let outcome = |task: &Task| match &*self.tasks.finished(task)? {
            Done::Node(outcome) => Some(outcome.clone()),
            Done::List(_) => None,
        };
        tasks.iter().filter_map(outcome).collect()
    }

    /// Runs a quick `read` until nothing that it needs is unfinished.
    pub async fn read<T>(self: &Arc<Self>, task: &Task, read: impl Fn(&Reader<'_>) -> Read<T>) -> Read<(T, Trace)> {
        loop {
            match self.attempt(task, false, &read) {
                (Err(Halt::Unfinished), trace) => self.wait_for(task, trace.unfinished).await?,
                (result, trace) => return Ok((result?, trace)),
            }
        }
    }

    /// The same for slow work, which takes its turn on a worker thread. Its trace has all that it saw.
    pub async fn work<T, F>(self: &Arc<Self>, task: &Task, work: F) -> Read<(T, Trace)>
    where
        T: Send + 'static,
        F: Fn(&Run, &Task, &Reader<'_>) -> Read<T> + Send + Sync + 'static,
    {
        let work = Arc::new(work);
        loop {
            let mut pass = None;
            if !self.reads_as_is(task) {
                pass = Some(self.context.workers.enter(self.priority(task)).await);
                if self.is_stopped() {
                    return Err(Halt::Stopped);
                }
            }
            let run = self.clone();
            let own = task.clone();
            let work = work.clone();
            let attempted = offload(move || run.attempt(&own, true, |reader| work(&run, &own, reader))).await?;
            drop(pass);
            match attempted {
                (Err(Halt::Unfinished), trace) => self.wait_for(task, trace.unfinished).await?,
                (result, trace) => return Ok((result?, trace)),
            }
        }
    }

    fn reads_as_is(&self, task: &Task) -> bool {
        self.execute.is_none() || builtins::runs_last(self.project.rule(task))
    }

    fn attempt<T>(&self, task: &Task, keeps_seen: bool, read: impl FnOnce(&Reader<'_>) -> Read<T>) -> (Read<T>, Trace) {
        let tasks = if self.reads_as_is(task) { None } else { Some(&self.tasks) };
        let reader = Reader::new(&self.project, task, tasks, Keeps { seen: keeps_seen, upstream: self.keeps_edges });
        let result = read(&reader);
        (result, reader.into_trace())
    }

    async fn wait_for(self: &Arc<Self>, task: &Task, unfinished: Vec<Task>) -> Result<()> {
        for other in &unfinished {
            self.start(other);
        }
        for other in &unfinished {
            if let Err(chain) = self.tasks.wait(task, other).await {
                let names: Vec<_> =
                    [task].into_iter().chain(&chain).map(|task| self.project.name_of(task).to_string()).collect();
                let message = format!("these nodes form a cycle: {}", names.join(" → "));
                return Err(designfile::fault(self.project.rule(task).line, message)
                    .hint("a node cannot read what it, or a node after it, writes"));
            }
        }
        Ok(())
    }

    /// Names an outcome, and tells the listener of it.
    pub fn finish(&self, task: &Task, mut outcome: Outcome) -> Outcome {
        let is_agent = self.project.rule(task).is_agent();
        outcome.id = self.project.id(task);
        if is_agent && matches!(task.part, Part::Main | Part::Review | Part::List) {
            outcome.kind = Kind::Agent;
        }
        if is_agent && task.part == Part::Main && outcome.held_by.is_none() && !self.is_stopped() {
            self.context.in_flight.cancel(&outcome.id);
        }
        if task.part == Part::List {
            self.context.emit(Event::Found);
        }
        if matches!(outcome.status, Status::Built | Status::Restored | Status::Edited | Status::Failed) {
            self.progress.notify_one();
        }
        outcome.findings = tidy(outcome.findings);
        self.context.emit(Event::Finished(&outcome));
        outcome
    }

    /// How a node ends when it cannot read what it needs.
    pub fn halted(&self, halt: Halt) -> Outcome {
        let skipped = |reason: String| Outcome::new(Status::Skipped).because(reason);
        let fault = match halt {
            Halt::Failed(node) => {
                return Outcome { broken: true, held_by: Some(node.clone()), ..skipped(format!("{node} failed")) };
            }
            Halt::Awaits(node) => {
                return Outcome { held_by: Some(node.clone()), ..skipped(format!("waits for {node}")) };
            }
            Halt::Stopped | Halt::Unfinished => {
                return Outcome { broken: true, ..skipped("the build was stopped".to_owned()) };
            }
            Halt::Fault(fault) if process::was_ended(&fault) => return self.halted(Halt::Stopped),
            Halt::Missing(path) => Diagnostic::error(Topic::Inputs, "this file is needed, but no rule writes it")
                .in_file(&path)
                .hint("create it, or put its rule back"),
            Halt::Fault(fault) => fault,
        };
        let unreadable = match fault.file.as_deref() {
            Some(designfile::FILE) => fault.check == Topic::Designfile,
            Some(file) => !self.project.workspace.graph.has_writer(file),
            None => false,
        };
        Outcome { unreadable, ..Outcome::failed(vec![fault]) }
    }
}
