//! What lasts longer than one build: the options, the budget, the threads, the browser and the requests in flight.
//! `build` has one for a moment, and `watch` keeps one warm.

use std::{
    collections::{BTreeMap, HashMap},
    panic::{AssertUnwindSafe, catch_unwind},
    sync::{Arc, LazyLock, Mutex, OnceLock},
    time::Duration,
};

use tokio::{sync::SetOnce, task::AbortHandle, time::Instant};
use tokio_util::sync::CancellationToken;

use super::workspace::Workspace;
use crate::{
    designfile::settings::{Provider, ProviderSettings},
    diagnostic::{Diagnostic, Result},
    engine::{
        gate::Gate,
        hash::Hash,
        outcome::{Event, Listener},
        remote::Remote,
    },
    provider::{
        Reply,
        budget::{Budget, Spent},
        client::{Client, Failure},
    },
    render::browser::{self, Browser},
    sync::locked,
};

const USUAL_REQUESTS: usize = 8;
/// Each worker keeps a React and a Tailwind warm, and each may have a browser tab.
const MOST_WORKERS: usize = 8;
/// Parsers recurse. Only the part of a stack that is used takes memory.
pub const STACK_BYTES: usize = 256 << 20;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Mode {
    #[default]
    Build,
    /// Asks nobody, and changes nothing outside `out/`.
    Frozen,
    /// Changes nothing at all.
    DryRun,
}

#[derive(Clone, Debug, Default)]
pub struct Options {
    pub mode: Mode,
    pub provider: Option<Provider>,
    pub model: Option<String>,
    pub jobs: Option<usize>,
    pub max_requests: Option<usize>,
    pub max_cost: Option<f64>,
    pub no_browser: bool,
    /// Under `watch`: how long paid requests and slow checks wait for the files to settle.
    pub settle: Option<Duration>,
    /// For commands that check nothing, and so need no browser or compiler even where one is required.
    pub no_checks: bool,
}

impl Options {
    pub fn without_checks() -> Self {
        Self { no_checks: true, ..Self::default() }
    }
}

pub type Answered = Arc<SetOnce<Result<Reply, Failure>>>;

struct Flight {
    request: Hash,
    answered: Answered,
    task: AbortHandle,
    /// The last build that wanted it.
    build: u64,
}

pub struct Context {
    pub options: Options,
    pub budget: Budget,
    /// Admits local work that keeps a core busy.
    pub workers: Gate,
    pub commands: Gate,
    pub own_writes: crate::engine::files::OwnWrites,
    /// The outputs of the commands that are running, by absolute path. Their contents are not known yet.
    pub being_written: Mutex<Vec<crate::engine::pattern::Pattern>>,
    listener: Listener,
    remotes: OnceLock<Result<Vec<Remote>>>,
    browser: OnceLock<Result<Option<Arc<Browser>>>>,
    clients: Mutex<BTreeMap<Provider, (String, Arc<Client>)>>,
    flights: Mutex<HashMap<String, Flight>>,
    current: Mutex<Current>,
}

/// The build that is running now.
struct Current {
    number: u64,
    began: Instant,
    stop: CancellationToken,
    fatal: Option<Diagnostic>,
    /// The subjects on which it has given notice.
    said: Vec<String>,
    providers: BTreeMap<Provider, ProviderSettings>,
}

fn cores() -> usize {
    std::thread::available_parallelism().map_or(2, usize::from).max(2)
}

impl Context {
    pub fn new(options: Options, listener: Listener) -> Arc<Self> {
        let current = Current {
            number: 0,
            began: Instant::now(),
            stop: CancellationToken::new(),
            fatal: None,
            said: Vec::new(),
            providers: BTreeMap::new(),
        };
        Arc::new(Self {
            budget: Budget::new(options.max_requests, options.max_cost),
            workers: Gate::new((cores() + 1).min(MOST_WORKERS)),
            commands: Gate::new(options.jobs.unwrap_or_else(cores)),
            options,
            listener,
            own_writes: Default::default(),
            being_written: Mutex::default(),
            remotes: OnceLock::new(),
            browser: OnceLock::new(),
            clients: Mutex::default(),
            flights: Mutex::default(),
            current: Mutex::new(current),
        })
    }

    pub fn emit(&self, event: Event<'_>) {
        (self.listener)(event);
    }

    pub fn has_said(&self, subject: &str) -> bool {
        locked(&self.current).said.iter().any(|said| said == subject)
    }

    pub fn say_once(&self, subject: &str, notice: &str) {
        let mut current = locked(&self.current);
        if current.said.iter().all(|said| said != subject) {
            current.said.push(subject.to_owned());
            self.emit(Event::Notice(notice));
        }
    }

    /// Starts a build, and returns what had been spent before it.
    pub fn begin(&self, workspace: &Workspace) -> Spent {
        let mut current = locked(&self.current);
        let providers = workspace.designfile.providers.clone();
        *current = Current {
            number: current.number + 1,
            began: Instant::now(),
            stop: CancellationToken::new(),
            fatal: None,
            said: Vec::new(),
            providers,
        };
        self.budget.spent()
    }

    /// Cancels the requests that a build which ran to its end did not want.
    pub fn end(&self) {
        let current = locked(&self.current);
        if !current.stop.is_cancelled() || current.fatal.is_some() {
            locked(&self.flights).retain(|_, flight| {
                let is_wanted = flight.build == current.number && current.fatal.is_none();
                if !is_wanted {
                    flight.task.abort();
                }
                is_wanted && flight.answered.get().is_none()
            });
        }
    }

    /// Has the running build start nothing new. Its requests stay in flight for the next build to take over.
    pub fn stop(&self) {
        self.stopping().cancel();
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
    pub async fn settled(&self) {
        let began = locked(&self.current).began;
        if let Some(settle) = self.options.settle {
            self.stopping().run_until_cancelled(tokio::time::sleep_until(began + settle)).await;
        }
    }

    pub fn remotes(&self) -> Result<&[Remote]> {
        self.remotes.get_or_init(Remote::from_env).as_deref().map_err(Clone::clone)
    }

    pub fn browser(&self) -> Result<Option<Arc<Browser>>> {
        self.browser.get_or_init(|| Ok(browser::find()?.map(|program| Arc::new(Browser::new(program))))).clone()
    }

    pub async fn close(&self) {
        if let Some(Ok(Some(browser))) = self.browser.get() {
            browser.close().await;
        }
    }

    pub fn client(&self, provider: Provider) -> Result<Arc<Client>> {
        let settings = locked(&self.current).providers.get(&provider).cloned().unwrap_or_default();
        let (mut clients, described) = (locked(&self.clients), format!("{settings:?}"));
        if clients.get(&provider).is_none_or(|(known, _)| *known != described) {
            let client = Client::new(provider, settings, self.options.jobs.unwrap_or(USUAL_REQUESTS))?;
            clients.insert(provider, (described, Arc::new(client)));
        }
        Ok(clients[&provider].1.clone())
    }

    /// Joins the node's request if that very one is in flight. Otherwise cancels its old one, and sends this.
    pub fn fly<F>(&self, node: &str, request: Hash, send: F) -> Answered
    where
        F: Future<Output = Result<Reply, Failure>> + Send + 'static,
    {
        let build = locked(&self.current).number;
        let mut flights = locked(&self.flights);
        if let Some(flight) = flights
            .get_mut(node)
            .filter(|flight| flight.request == request && flight.answered.get().is_none_or(Result::is_ok))
        {
            flight.build = build;
            return flight.answered.clone();
        }
        let answered = Answered::default();
        let slot = answered.clone();
        let task = tokio::spawn(async move { drop(slot.set(send.await)) }).abort_handle();
        if let Some(old) = flights.insert(node.to_owned(), Flight { request, answered: answered.clone(), task, build })
        {
            old.task.abort();
        }
        answered
    }

    /// Cancels the node's request, if it has one in flight.
    pub fn ground(&self, node: &str) {
        locked(&self.flights).remove(node).iter().for_each(|flight| flight.task.abort());
    }
}

/// Runs local work on rayon. A panic there comes back as an error, so that it fails one node and no more.
pub async fn offload<T: Send + 'static>(work: impl FnOnce() -> T + Send + 'static) -> Result<T> {
    // One more thread than the gate admits, for the gallery, which does not queue.
    static POOL: LazyLock<rayon::ThreadPool> = LazyLock::new(|| {
        let builder =
            rayon::ThreadPoolBuilder::new().num_threads((cores() + 1).min(MOST_WORKERS) + 1).stack_size(STACK_BYTES);
        builder.build().expect("threads can be started")
    });
    let (sender, receiver) = tokio::sync::oneshot::channel();
    POOL.spawn_fifo(move || drop(sender.send(catch_unwind(AssertUnwindSafe(work)))));
    receiver.await.ok().and_then(Result::ok).ok_or_else(internal_error)
}

pub fn internal_error() -> Diagnostic {
    Diagnostic::error("internal", "`design` met a fault of its own, printed above")
        .hint("your files are safe; please report it")
}
