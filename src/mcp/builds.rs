//! The builds that an MCP client starts: they share the server's limits, end when their call is cancelled,
//! and may outlast a call that has to be answered.

use std::{
    collections::HashMap,
    sync::{Arc, Mutex},
    time::Duration,
};

use tokio::sync::SetOnce;
use tokio_util::sync::CancellationToken;

use crate::{
    build::{self, Context, Options, report::Report},
    diagnostic::Result,
    project::Mode,
    sync::locked,
    workspace::{Targets, Workspace},
};

#[derive(Clone, Copy)]
pub struct Limits {
    pub max_cost: Option<f64>,
    pub max_requests: Option<usize>,
}

#[derive(Clone, Default)]
struct Running {
    ended: Arc<SetOnce<Result<Arc<Report>>>>,
    cancel: CancellationToken,
}

pub struct Builds {
    /// What is left of the server's limits. A build holds it for as long as it may spend.
    left: Arc<tokio::sync::Mutex<Limits>>,
    answer_within: Option<Duration>,
    /// By the call that started each.
    running: Mutex<HashMap<String, Running>>,
}

impl Builds {
    pub fn new(limits: Limits, answer_within: Option<Duration>) -> Self {
        Self { left: Arc::new(limits.into()), answer_within, running: Mutex::default() }
    }

    /// `None` while it is still running; the same `call` then waits for the same build.
    pub async fn run(
        &self,
        call: String,
        workspace: Arc<Workspace>,
        targets: Targets,
        options: Options,
        cancelled: &CancellationToken,
    ) -> Option<Result<Arc<Report>>> {
        let start = || {
            let (running, left) = (Running::default(), self.left.clone());
            let own = running.clone();
            tokio::spawn(async move {
                let report = limited(&left, &workspace, &targets, options, &own.cancel).await;
                let _ = own.ended.set(report.map(Arc::new));
            });
            running
        };
        let running = locked(&self.running).entry(call.clone()).or_insert_with(start).clone();
        let ended = tokio::select! {
            ended = running.ended.wait() => Some(ended.clone()),
            () = cancelled.cancelled() => None,
            () = tokio::time::sleep(self.answer_within.unwrap_or(Duration::MAX)) => return None,
        };
        running.cancel.cancel();
        locked(&self.running).remove(&call);
        ended
    }
}

async fn limited(
    left: &tokio::sync::Mutex<Limits>,
    workspace: &Arc<Workspace>,
    targets: &Targets,
    mut options: Options,
    cancel: &CancellationToken,
) -> Result<Report> {
    let mut left = if options.choices.mode == Mode::Build { Some(left.lock().await) } else { None };
    if let Some(left) = &left {
        options.max_cost = options.max_cost.into_iter().chain(left.max_cost).reduce(f64::min);
        options.max_requests = options.max_requests.into_iter().chain(left.max_requests).min();
    }
    let context = Context::new(options, Arc::new(|_| {}));
    let mut build = std::pin::pin!(build::build(&context, workspace, targets));
    let report = match cancel.run_until_cancelled(&mut build).await {
        Some(report) => report,
        None => context.call_off(build).await,
    };
    context.close().await;
    if let Some(left) = &mut left {
        let spent = context.budget.spent();
        left.max_cost = left.max_cost.map(|most| (most - spent.usage.cost.unwrap_or(0.0)).max(0.0));
        left.max_requests = left.max_requests.map(|most| most.saturating_sub(spent.requests));
    }
    report
}
