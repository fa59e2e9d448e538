//! One long-lived Chromium with warm tabs, started when first needed and again if it dies.

mod errands;
mod scene;
mod tab;

use std::{path::PathBuf, sync::Mutex};

pub use scene::{Errand, Failed, Measured, Observed, Scene};
use serde_json::json;
use tab::{SHOW_TIME, STEP_TIME, Tab, Trouble};
use tokio::time::timeout;

pub use super::chromium::SETTING;
use super::{
    chromium::{self, Chromium},
    installation,
};
use crate::{
    diagnostic::{Diagnostic, Result, Severity, TIMED_OUT, Topic},
    engine::hash::Hash,
    sync::locked,
};

/// React and the stage keep a little from each subject, so a tab is replaced after this many.
const USES: u32 = 60;

pub struct Browser {
    /// What tells this installation from others. Results that it made are keyed on that.
    pub version: Hash,
    programs: Vec<PathBuf>,
    /// With the number of times that it has been started.
    running: tokio::sync::Mutex<(Option<Chromium>, u32)>,
    idle: Mutex<Vec<Tab>>,
}

impl Browser {
    /// `None` if the machine has none. It is not started yet.
    pub fn find() -> Result<Option<Self>> {
        let programs = chromium::find()?;
        if programs.is_empty() {
            return Ok(None);
        }
        let version = installation::identify(&programs)?;
        Ok(Some(Self { version, programs, running: tokio::sync::Mutex::default(), idle: Mutex::default() }))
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
                    return Err(Self::failed(why));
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

    fn failed(why: &str) -> Diagnostic {
        Diagnostic::error(Topic::Browser, format!("the browser stopped working: {why}"))
            .hint("build again, or pass --no-browser")
    }

    async fn tab(&self) -> Result<Tab> {
        let mut running = self.running.lock().await;
        for is_last_try in [false, true] {
            if !running.0.as_mut().is_some_and(Chromium::is_alive) {
                *running = (Some(Chromium::start(&self.programs).await?), running.1 + 1);
            }
            let (Some(chromium), launch) = &*running else { continue };
            let warm = std::iter::from_fn(|| locked(&self.idle).pop()).find(|tab| tab.launch == *launch);
            if let Some(tab) = warm {
                return Ok(tab);
            }
            match timeout(STEP_TIME, Tab::open(chromium, *launch)).await.unwrap_or(Err(Trouble::Hang)) {
                Ok(tab) => return Ok(tab),
                Err(Trouble::Lost(why) | Trouble::Thrown(why)) if is_last_try => return Err(Self::failed(&why)),
                Err(_) => running.0 = None,
            }
        }
        Err(Self::failed("it opens no tab"))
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

    /// Starts the browser and opens a tab, to see that it can be done. Returns the program that did it.
    pub async fn try_out(&self) -> Result<PathBuf> {
        self.tab().await?;
        Ok(self.running.lock().await.0.as_ref().map(|chromium| chromium.program.clone()).unwrap_or_default())
    }

    /// Ends the browser now. It starts again if it is needed.
    pub async fn close(&self) {
        locked(&self.idle).clear();
        self.running.lock().await.0 = None;
    }
}
