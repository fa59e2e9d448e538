//! One long-lived Chromium with warm tabs, started when first needed and again if it dies.

mod errands;
mod scene;
mod tab;

use std::sync::Mutex;

pub use scene::{Errand, Failed, Measured, Observed, Scene};
use serde_json::json;
use tab::{SHOW_TIME, STEP_TIME, Tab, Trouble};
use tokio::time::timeout;

use super::chromium::Chromium;
pub use super::chromium::{SETTING, find};
use crate::{
    diagnostic::{Diagnostic, Result, Severity, TIMED_OUT, Topic},
    process::Tool,
    sync::locked,
};

/// React and the stage keep a little from each subject, so a tab is replaced after this many.
const USES: u32 = 60;

pub struct Browser {
    pub tool: Tool,
    /// With the number of times that it has been started.
    running: tokio::sync::Mutex<(Option<Chromium>, u32)>,
    idle: Mutex<Vec<Tab>>,
}

impl Browser {
    pub fn new(tool: Tool) -> Self {
        Self { tool, running: tokio::sync::Mutex::default(), idle: Mutex::default() }
    }

    /// An error means that the browser failed; whatever the subject does wrong is a finding.
    pub async fn show(&self, scene: &Scene) -> Result<Observed> {
        for is_last_try in [false, true] {
            let mut tab = self.tab().await?;
            let mut seen = Observed::default();
            let Err(trouble) = errands::run(&mut tab, scene, &mut seen).await else {
                self.release(tab, seen.findings.iter().all(|(_, finding)| finding.check != Topic::Network)).await;
                return Ok(seen);
            };
            self.release(tab, false).await;
            let (check, message, hint) = match &trouble {
                // A second try tells a paused machine or a dead browser from a page that hangs, leaves or crashes its tab.
                _ if !is_last_try => continue,
                Trouble::Hang => (
                    Topic::Runtime,
                    format!("it never comes to rest, {TIMED_OUT}"),
                    "look for an effect or a loop with no end",
                ),
                Trouble::Thrown(thrown) if !thrown.contains("stage is not defined") => (
                    Topic::Runtime,
                    thrown.lines().next().unwrap_or_default().to_owned(),
                    "mend the code that throws as the file loads",
                ),
                Trouble::Lost(why) if !self.running.lock().await.0.as_mut().is_some_and(Chromium::is_alive) => {
                    return Err(self.failed(why));
                }
                _ => (
                    Topic::Network,
                    "it leaves the page, or crashes its tab".to_owned(),
                    "do not set `location` or submit a form while mounting",
                ),
            };
            let stack = if let Trouble::Thrown(thrown) = trouble { thrown } else { String::new() };
            seen.findings.push((
                String::new(),
                Measured {
                    check,
                    severity: Severity::Error,
                    message,
                    hint: hint.to_owned(),
                    stack,
                    sources: Vec::new(),
                },
            ));
            return Ok(seen);
        }
        unreachable!("the last try returns")
    }

    fn failed(&self, why: &str) -> Diagnostic {
        Diagnostic::error(Topic::Browser, format!("{} stopped working: {why}", self.tool.program.display()))
            .hint("build again, or pass --no-browser")
    }

    async fn tab(&self) -> Result<Tab> {
        let mut running = self.running.lock().await;
        for is_last_try in [false, true] {
            if !running.0.as_mut().is_some_and(Chromium::is_alive) {
                *running = (Some(Chromium::start(&self.tool.program).await?), running.1 + 1);
            }
            let (Some(chromium), launch) = &*running else { continue };
            let warm = std::iter::from_fn(|| locked(&self.idle).pop()).find(|tab| tab.launch == *launch);
            if let Some(tab) = warm {
                return Ok(tab);
            }
            match timeout(STEP_TIME, Tab::open(chromium, *launch)).await.unwrap_or(Err(Trouble::Hang)) {
                Ok(tab) => return Ok(tab),
                Err(Trouble::Lost(why) | Trouble::Thrown(why)) if is_last_try => return Err(self.failed(&why)),
                Err(_) => running.0 = None,
            }
        }
        Err(self.failed("it opens no tab"))
    }

    async fn release(&self, tab: Tab, is_sound: bool) {
        if is_sound && tab.uses < USES {
            return locked(&self.idle).push(tab);
        }
        if let (Some(chromium), _) = &*self.running.lock().await {
            let context = json!({"browserContextId": tab.context});
            let _ = timeout(SHOW_TIME, chromium.connection.call("Target.disposeBrowserContext", context)).await;
        }
    }

    /// Starts the browser and opens a tab, to see that it can be done.
    pub async fn try_out(&self) -> Result<()> {
        self.tab().await.map(drop)
    }

    /// Ends the browser now. It starts again if it is needed.
    pub async fn close(&self) {
        locked(&self.idle).clear();
        self.running.lock().await.0 = None;
    }
}
