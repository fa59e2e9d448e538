//! What lasts longer than one build: the options, the budget, the browser and the requests in flight.
//! `build` has one for a moment, and `watch` keeps one warm.

use std::{
    collections::{BTreeMap, BTreeSet},
    sync::{Arc, Mutex, OnceLock},
};

use tokio::time::Instant;
use tokio_util::sync::CancellationToken;

use super::{in_flight::InFlight, options::Options, workers};
use crate::{
    designfile::settings::Provider,
    diagnostic::{Diagnostic, Result},
    engine::{
        files::Traffic,
        gate::Gate,
        outcome::{Event, Listener},
        pattern::Pattern,
        remote::Remote,
    },
    project::Project,
    provider::{
        budget::{Budget, Spent},
        client::Client,
    },
    render::browser::Browser,
    sync::locked,
    workspace::Workspace,
};

const USUAL_REQUESTS: usize = 8;

pub struct Context {
    pub options: Options,
    pub budget: Budget,
    /// Admits local work that keeps a core busy.
    pub workers: Gate,
    pub commands: Gate,
    pub in_flight: InFlight,
    pub traffic: Arc<Traffic>,
    /// The outputs of the commands that are running, by absolute path. Their contents are not known yet.
    pub being_written: Mutex<Vec<Pattern>>,
    listener: Listener,
    remotes: OnceLock<Result<Vec<Remote>>>,
    browser: OnceLock<Result<Option<Arc<Browser>>>>,
    /// Each with a description of the settings that it was made from.
    clients: Mutex<BTreeMap<Provider, (String, Arc<Client>)>>,
    current: Mutex<Current>,
}

/// The build that is running now.
struct Current {
    began: Instant,
    stop: CancellationToken,
    fatal: Option<Diagnostic>,
    /// The subjects on which it has given notice.
    said: BTreeSet<String>,
}

impl Current {
    fn new() -> Self {
        Self { began: Instant::now(), stop: CancellationToken::new(), fatal: None, said: BTreeSet::new() }
    }
}

impl Context {
    pub fn new(options: Options, listener: Listener) -> Arc<Self> {
        Arc::new(Self {
            budget: Budget::new(options.max_requests, options.max_cost),
            workers: Gate::new(workers::count()),
            commands: Gate::new(options.jobs.unwrap_or_else(workers::cores)),
            options,
            listener,
            in_flight: InFlight::default(),
            traffic: Arc::default(),
            being_written: Mutex::default(),
            remotes: OnceLock::new(),
            browser: OnceLock::new(),
            clients: Mutex::default(),
            current: Mutex::new(Current::new()),
        })
    }

    pub fn open_project(&self, workspace: &Arc<Workspace>, name: &str) -> Result<Project> {
        let traffic = self.options.is_watching().then(|| self.traffic.clone());
        Project::open(workspace, name, &self.options.choices, traffic)
    }

    pub fn listener(&self) -> Listener {
        self.listener.clone()
    }

    pub fn emit(&self, event: Event<'_>) {
        (self.listener)(event);
    }

    pub fn has_said(&self, subject: &str) -> bool {
        locked(&self.current).said.contains(subject)
    }

    pub fn say_once(&self, subject: &str, notice: &str) {
        if locked(&self.current).said.insert(subject.to_owned()) {
            self.emit(Event::Notice(notice));
        }
    }

    /// Starts a build, and returns what had been spent before it.
    pub fn begin(&self) -> Spent {
        *locked(&self.current) = Current::new();
        self.in_flight.want_none();
        self.budget.spent()
    }

    /// Cancels the requests that a build which ran to its end did not want, and all of one that was aborted.
    /// It waits until they have been charged.
    pub async fn end(&self) {
        if self.fatal().is_some() {
            self.in_flight.want_none();
        } else if self.stopping().is_cancelled() {
            return;
        }
        self.in_flight.cancel_unwanted();
        self.in_flight.settle().await;
    }

    /// Has the running build start nothing new. Its requests stay in flight for the next build to take over.
    pub fn stop(&self) {
        self.stopping().cancel();
    }

    /// Stops a build and cancels its requests. One that still waits for its lock has not begun, so it is told again
    /// until it has ended.
    pub async fn call_off<T>(&self, mut build: impl Future<Output = T> + Unpin) -> T {
        loop {
            self.stop();
            self.in_flight.want_none();
            self.in_flight.cancel_unwanted();
            if let Ok(ended) = tokio::time::timeout(std::time::Duration::from_millis(10), &mut build).await {
                self.in_flight.want_none();
                self.in_flight.cancel_unwanted();
                self.in_flight.settle().await;
                return ended;
            }
        }
    }

    pub fn stopping(&self) -> CancellationToken {
        locked(&self.current).stop.clone()
    }

    /// Stops the build for a reason that every other node would meet too. The first reason stands.
    pub fn abort(&self, fault: Diagnostic) {
        locked(&self.current).fatal.get_or_insert(fault);
        self.stop();
    }

    pub fn fatal(&self) -> Option<Diagnostic> {
        locked(&self.current).fatal.clone()
    }

    /// Under `watch`, waits until the files have been quiet for a while, or the build is stopped.
    pub async fn debounce(&self) {
        let began = locked(&self.current).began;
        if let Some(delay) = self.options.debounce {
            self.stopping().run_until_cancelled(tokio::time::sleep_until(began + delay)).await;
        }
    }

    pub fn remotes(&self) -> Result<&[Remote]> {
        self.remotes.get_or_init(Remote::from_env).as_deref().map_err(Clone::clone)
    }

    pub fn browser(&self) -> Result<Option<Arc<Browser>>> {
        self.browser.get_or_init(|| Ok(Browser::find()?.map(Arc::new))).clone()
    }

    pub async fn close(&self) {
        if let Some(Ok(Some(browser))) = self.browser.get() {
            browser.close().await;
        }
    }

    /// The provider's client, which is kept for as long as its settings are the same.
    pub fn client(&self, project: &Project) -> Result<Arc<Client>> {
        let (provider, settings, workspace) = (project.provider, project.provider_settings(), &project.workspace);
        let described = format!("{settings:?}");
        let mut clients = locked(&self.clients);
        if let Some((known, client)) = clients.get(&provider)
            && *known == described
        {
            return Ok(client.clone());
        }
        let jobs = self.options.jobs.unwrap_or(USUAL_REQUESTS);
        let client = Arc::new(Client::new(provider, settings, jobs, &workspace.root, &workspace.store.paths)?);
        clients.insert(provider, (described, client.clone()));
        Ok(client)
    }
}
