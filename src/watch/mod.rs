//! `watch`: build, wait for a change, and build again, with the engine, Tailwind and the browser kept warm.
//! A change during a build stops that build, and the next takes over the requests that it still wants.

mod edits;
mod server;
mod steering;

use std::{
    path::{Path, PathBuf},
    sync::Arc,
    time::{Duration, Instant},
};

use edits::Edits;
use server::Live;

use crate::{
    build::{self, Context, Options, report::Report},
    diagnostic::Result,
    engine::outcome::Listener,
    process,
    project::Mode,
    workspace::{Targets, Workspace},
};

/// An editor may save in several steps, and people save twice. Paid requests and slow checks wait this long.
const DEBOUNCE: Duration = Duration::from_millis(500);

/// How long the commands of an overtaken build have to finish, so that their results are kept.
const GRACE: Duration = Duration::from_secs(2);

pub struct Watch {
    pub context: Arc<Context>,
    pub address: String,
    root: PathBuf,
    live: Arc<Live>,
}

pub enum News<'a> {
    /// With the files that changed.
    Began(&'a [PathBuf]),
    Overtaken,
    Ended(&'a Report, Duration),
}

impl Watch {
    pub async fn start(root: &Path, options: Options, port: Option<u16>, terminal: Listener) -> Result<Self> {
        let steering = options.clone().in_mode(Mode::Build).choices;
        let (live, address) = server::start(root, port, steering).await?;
        let gallery = live.clone();
        let listener: Listener = Arc::new(move |event| {
            gallery.hear(&event);
            terminal(event);
        });
        Ok(Self {
            context: Context::new(Options { debounce: Some(DEBOUNCE), ..options }, listener),
            address,
            root: root.to_owned(),
            live,
        })
    }

    /// Ends only when the process is ending.
    pub async fn run(&self, targets: &Targets, tell: impl Fn(News<'_>)) {
        let mut edits = Edits::new(&self.root, self.context.clone());
        let mut changed = Vec::new();
        while !process::is_ending() {
            tell(News::Began(&changed));
            self.live.began();
            let began = Instant::now();
            let workspace = Workspace::open(&self.root);
            edits.follow(workspace.as_deref().ok());
            let mut build = std::pin::pin!(async { build::build(&self.context, &workspace?, targets).await });
            changed = tokio::select! {
                biased;
                built = &mut build => {
                    let report = built.unwrap_or_else(Report::of_error);
                    self.live.ended(&report);
                    tell(News::Ended(&report, began.elapsed()));
                    edits.next().await
                }
                changed = edits.next() => {
                    self.stop(build).await;
                    tell(News::Overtaken);
                    changed
                }
            };
        }
    }

    /// A build that still waits for its lock has not begun, so it is told again until it has ended.
    async fn stop(&self, mut build: impl Future + Unpin) {
        let began = Instant::now();
        self.context.stop();
        while tokio::time::timeout(Duration::from_millis(50), &mut build).await.is_err() {
            self.context.stop();
            if began.elapsed() > GRACE {
                process::end_commands();
            }
        }
    }
}
