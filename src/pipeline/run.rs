//! One project in one build: its state on disk, and the graph of its tasks as that grows.

use std::{
    collections::BTreeSet,
    panic::AssertUnwindSafe,
    sync::{Arc, Mutex},
};

use foldhash::HashMap;
use futures_util::{FutureExt, future::join_all};
use tokio::sync::Notify;
use tokio_util::sync::CancellationToken;

use super::{
    agent, builtins, checking, command,
    context::{Context, Mode, internal_error},
    listing, local,
    report::{Estimate, ProjectReport},
    requests::{self, Submission},
    target::Targets,
    task::{Done, Part, Task},
    workspace::{PROJECTS, Workspace},
};
use crate::{
    check::{Tools, schema::Validator},
    designfile::{
        self, Action, Rule,
        settings::{PROJECT_FILE, ProjectSettings, Provider},
    },
    diagnostic::{Diagnostic, Result, tidy},
    engine::{
        asset::Assets,
        derived::Derived,
        files::Files,
        outcome::{Event, Kind, Outcome, Status},
        pattern::Pattern,
        source::Halt,
        tasks::Tasks,
    },
    gallery::summary::Changes,
    sync::locked,
};

pub const PROVIDER_VARIABLE: &str = "DESIGN_PROVIDER";

pub struct Run {
    pub name: String,
    pub context: Arc<Context>,
    pub workspace: Arc<Workspace>,
    pub settings: ProjectSettings,
    pub provider: Provider,
    pub files: Arc<Files>,
    pub assets: Assets,
    pub derived: Derived,
    pub tools: Tools,
    pub tasks: Tasks<Task, Done>,
    pub stop: CancellationToken,
    /// Whether anything will show the graph's edges.
    pub keeps_edges: bool,
    /// Which rule writes each path that more than one could.
    pub claims: Mutex<HashMap<String, usize>>,
    pub tool_versions: Vec<tokio::sync::OnceCell<crate::engine::hash::Hash>>,
    /// Set when one answer from outside is being taken in, beside whatever build is running.
    pub submission: Option<Submission>,
    pub notes: Mutex<Notes>,
    /// Rung when there is something new for the gallery to show.
    pub progress: Notify,
}

/// What nodes have to say besides their own outcomes.
#[derive(Default)]
pub struct Notes {
    pub reviews: Vec<Outcome>,
    pub requested: BTreeSet<String>,
    pub estimates: Vec<Estimate>,
    pub unchecked: BTreeSet<String>,
    pub changes: Changes,
}

impl Run {
    pub fn open(context: &Arc<Context>, workspace: &Arc<Workspace>, name: &str) -> Result<Arc<Self>> {
        Self::new(context, workspace, name).map(Arc::new)
    }

    pub fn new(context: &Arc<Context>, workspace: &Arc<Workspace>, name: &str) -> Result<Self> {
        let in_project = |fault: Diagnostic| Diagnostic {
            file: fault.file.map(|file| format!("{PROJECTS}/{name}/{file}")),
            ..fault
        };
        let (derived, stamps) = Derived::open(&workspace.store, name);
        let mut files = Files::new(workspace.project_root(name), workspace.store.scratch(), stamps);
        files.own_writes = context.options.settle.map(|_| context.own_writes.clone());
        let files = Arc::new(files);
        let settings = files
            .read(PROJECT_FILE)?
            .map(|file| ProjectSettings::parse(file.text()?))
            .transpose()
            .map_err(in_project)?
            .unwrap_or_default();
        let provider = context
            .options
            .provider
            .or(provider_from_env()?)
            .or(settings.provider)
            .or(workspace.designfile.provider)
            .unwrap_or_default();
        let (tools, unchecked) = checking::tools(context, workspace, &settings)?;
        Ok(Self {
            assets: Assets::open(files.clone(), &workspace.store, name, context.options.mode == Mode::Build)
                .map_err(in_project)?,
            name: name.to_owned(),
            context: context.clone(),
            workspace: workspace.clone(),
            keeps_edges: context.options.mode == Mode::DryRun || workspace.rules().iter().any(builtins::is_gallery),
            stop: context.stopping(),
            notes: Mutex::new(Notes { unchecked, ..Notes::default() }),
            tasks: Tasks::default(),
            claims: Mutex::default(),
            tool_versions: workspace.rules().iter().map(|_| Default::default()).collect(),
            progress: Notify::new(),
            submission: None,
            settings,
            provider,
            files,
            derived,
            tools,
        })
    }

    pub fn rules(&self) -> &[Rule] {
        self.workspace.rules()
    }

    pub fn mode(&self) -> Mode {
        self.context.options.mode
    }

    pub fn id(&self, task: &Task) -> String {
        [&self.name, "/", &task.name(self.rules())].concat()
    }

    pub fn is_enabled(&self, rule: usize) -> bool {
        !(self.rules()[rule].unless_own_tokens && self.settings.tokens.is_some())
    }

    /// The gallery shows whatever is there, whatever has failed; and an answer from outside has no build around it.
    pub fn reads_as_is(&self, task: &Task) -> bool {
        self.submission.is_some() || builtins::is_gallery(&self.rules()[task.rule])
    }

    /// Checks on disk hold nothing up, so they go last.
    pub fn priority(&self, task: &Task) -> u32 {
        match task.part {
            Part::Check => 1,
            Part::Browser => 0,
            _ => self.workspace.plan.priority[task.rule] + 1,
        }
    }

    pub fn schemas(&self, task: &Task) -> Vec<(Pattern, Arc<Validator>)> {
        let rule = &self.rules()[task.rule];
        let named = rule.outputs.iter().zip(rule.outputs_of(&task.item));
        named
            .filter_map(|(output, pattern)| Some((pattern, self.workspace.schema(output.schema.as_ref()?).clone())))
            .collect()
    }

    pub fn note_change(&self, node: &str, what: &str) {
        locked(&self.notes).changes.note(node, what);
    }

    pub async fn build(self: &Arc<Self>, targets: &Targets) -> Result<ProjectReport> {
        if self.mode() != Mode::DryRun
            || self.workspace.store.root().exists()
            || !self.assets.ledger.nodes("").is_empty()
        {
            self.seed()?;
        }
        listing::retire_unknown(self)?;
        let (plan, rules) = (&self.workspace.plan, self.rules());
        let until = targets.until.as_ref().and_then(|name| rules.iter().position(|rule| rule.name == *name));
        let gallery = rules.iter().position(builtins::is_gallery).map(|rule| Task::new(rule, "", Part::Main));
        let is_wanted = |rule: &usize| {
            self.is_enabled(*rule)
                && !builtins::is_gallery(&rules[*rule])
                && until.is_none_or(|last| {
                    plan.leads_to(*rule, last) || Some(last) == gallery.as_ref().map(|task| task.rule)
                })
        };
        let work = async {
            join_all(
                (0..rules.len()).filter(is_wanted).map(|rule| self.select(Task::new(rule, "", Part::List), targets)),
            )
            .await;
            self.drain().await
        };
        let mut nodes = match gallery.as_ref().filter(|_| self.context.options.settle.is_some()) {
            Some(gallery) => super::showing::while_building(self, gallery, work).await,
            None => work.await,
        };
        let is_whole = targets.is_whole(&self.name) && !self.stop.is_cancelled();
        nodes.append(&mut locked(&self.notes).reviews);
        if self.mode() == Mode::Build {
            self.assets.ledger.flush()?;
            requests::withdraw(self, &nodes, is_whole)?;
            if !self.assets.ledger.nodes("").is_empty() {
                self.assets.history.snapshot(&self.files, "build")?;
            }
        }
        let is_shown = !self.stop.is_cancelled()
            && targets
                .until
                .as_ref()
                .is_none_or(|name| gallery.as_ref().is_some_and(|task| rules[task.rule].name == *name));
        if let Some(gallery) = gallery.filter(|_| is_shown) {
            let outcome = super::showing::finally(self, &gallery, &nodes, is_whole).await;
            nodes.push(self.finish(&gallery, outcome));
        }
        if self.mode() != Mode::DryRun {
            self.derived.flush(&self.workspace.store, &self.files)?;
        }
        Ok(ProjectReport::new(self, nodes))
    }

    /// Starts the targets among a list's items, as soon as that list is known.
    async fn select(self: &Arc<Self>, list: Task, targets: &Targets) {
        let rule = &self.rules()[list.rule];
        let is_named = |item: &str| {
            targets.is_whole(&self.name)
                || targets.touches(
                    &[&*self.name, &rule.name]
                        .into_iter()
                        .chain(item.split('/').filter(|step| !step.is_empty()))
                        .collect::<Vec<_>>(),
                )
        };
        if !is_named(&list.item) {
            return;
        }
        self.start(&list);
        let done = self.tasks.result(&list).await;
        let Done::List(items) = &*done else { return };
        if rule.is_nested() && list.item.is_empty() {
            join_all(
                items
                    .ordered
                    .iter()
                    .map(|parent| Box::pin(self.select(Task::new(list.rule, parent.clone(), Part::List), targets))),
            )
            .await;
            return;
        }
        let parts = checking::parts(self, rule);
        for item in items.ordered.iter().filter(|item| is_named(item)) {
            [Part::Main].iter().chain(&parts).for_each(|part| self.start(&Task::new(list.rule, item.clone(), *part)));
        }
    }

    /// Waits for every task, and returns the nodes' outcomes in the order of the rules.
    async fn drain(&self) -> Vec<Outcome> {
        let mut started = Vec::new();
        loop {
            let now = self.tasks.started();
            if now.len() == started.len() {
                break;
            }
            started = now;
            for task in &started {
                self.tasks.result(task).await;
            }
        }
        self.outcomes(started)
    }

    pub fn outcomes(&self, mut tasks: Vec<Task>) -> Vec<Outcome> {
        tasks.sort_unstable();
        let outcome = |task: &Task| match &*self.tasks.finished(task)? {
            Done::Node(outcome) => Some(outcome.clone()),
            Done::List(_) => None,
        };
        tasks.iter().filter_map(outcome).collect()
    }

    pub fn start(self: &Arc<Self>, task: &Task) {
        self.tasks.start(task, || {
            let (run, task) = (self.clone(), task.clone());
            if task.part != Part::List {
                run.context.emit(Event::Found);
            }
            async move {
                let done = AssertUnwindSafe(run.execute(&task)).catch_unwind().await;
                match done.unwrap_or_else(|_| Err(internal_error().into())) {
                    Ok(Done::List(items)) => Done::List(items),
                    Ok(Done::Node(outcome)) => Done::Node(run.finish(&task, outcome)),
                    Err(halt) => Done::Node(run.finish(&task, run.halted(halt))),
                }
            }
        });
    }

    /// Each kind's future is boxed, so that twenty thousand small tasks do not each take the room of the largest.
    async fn execute(self: &Arc<Self>, task: &Task) -> Result<Done, Halt> {
        let node = match (task.part, &self.rules()[task.rule].action) {
            (Part::List, _) => return listing::settle(self, task).boxed().await.map(Done::List),
            (Part::Main, Action::Agent(_)) => agent::settle(self, task).boxed(),
            (Part::Main, Action::Command(argv)) => command::settle(self, task, argv).boxed(),
            (Part::Main, Action::Builtin(name)) => {
                local::settle(self, task, builtins::recipe(self, task, name, Default::default())).boxed()
            }
            _ => checking::settle(self, task).boxed(),
        };
        node.await.map(Done::Node)
    }

    /// Names an outcome, and tells the listener of it.
    pub fn finish(&self, task: &Task, mut outcome: Outcome) -> Outcome {
        let rule = &self.rules()[task.rule];
        outcome.id = self.id(task);
        if rule.is_agent() && matches!(task.part, Part::Main | Part::Review | Part::List) {
            outcome.kind = Kind::Agent;
        }
        if !self.stop.is_cancelled() && task.part == Part::Main && rule.is_agent() && outcome.held_by.is_none() {
            self.context.ground(&outcome.id);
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
        let skipped = |broken, node: Option<String>| Outcome { broken, held_by: node, ..Outcome::new(Status::Skipped) };
        match halt {
            Halt::Failed(node) => {
                skipped(true, Some(node.clone()).filter(|node| !node.is_empty())).because(format!("{node} failed"))
            }
            Halt::Awaits(node) => skipped(false, Some(node.clone())).because(format!("waits for {node}")),
            Halt::Stopped | Halt::Unfinished => skipped(true, None).because("the build was stopped"),
            Halt::Missing(path) => self.halted(
                Diagnostic::error("inputs", "this file is needed, but no rule writes it")
                    .in_file(&path)
                    .hint("create it, or put its rule back")
                    .into(),
            ),
            Halt::Fault(fault) => {
                let is_source = |file: &str| {
                    file == designfile::FILE && fault.check == "designfile"
                        || file != designfile::FILE && self.workspace.plan.writers(file).next().is_none()
                };
                Outcome { unreadable: fault.file.as_deref().is_some_and(is_source), ..Outcome::failed(vec![fault]) }
            }
        }
    }
}

fn provider_from_env() -> Result<Option<Provider>> {
    let Some(name) = std::env::var(PROVIDER_VARIABLE).ok().filter(|name| !name.is_empty()) else { return Ok(None) };
    clap::ValueEnum::from_str(&name, true).map(Some).map_err(|_| {
        Diagnostic::usage(format!("{PROVIDER_VARIABLE} is `{name}`, which is no provider"))
            .hint("use one of: draft, anthropic, openai, agent")
    })
}
