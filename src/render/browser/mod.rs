//! One long-lived Chromium with warm tabs, started when first needed and again if it dies.
//! A tab shows one subject at a time, and returns its screenshots and what the stage measured.

use std::{sync::Mutex, time::Duration};

use base64::{Engine, engine::general_purpose::STANDARD};
use serde::{Deserialize, Serialize, de::DeserializeOwned};
use serde_json::{Value, json};
use tokio::time::timeout;

pub use super::chromium::{SETTING, find};
use super::{
    bundle::SCRIPT_NAME,
    chromium::Chromium,
    devtools::{Refusal, Session},
    embedded,
};
use crate::{
    artifact::element_map::Placed,
    diagnostic::{Diagnostic, Result, Severity, Topic},
    engine::hash::Hash,
    process::Tool,
    sync::locked,
};

/// A view that has not come to rest by then is taken to loop for ever.
const SHOW_TIME: Duration = Duration::from_secs(15);
const STEP_TIME: Duration = Duration::from_secs(90);
/// React and the stage keep a little from each subject, so a tab is replaced after this many.
const USES: u32 = 60;

pub struct Browser {
    pub tool: Tool,
    /// With the number of times that it has been started.
    running: tokio::sync::Mutex<(Option<Chromium>, u32)>,
    idle: Mutex<Vec<Tab>>,
}

struct Tab {
    page: Session,
    /// The id of its browser context.
    context: Value,
    launch: u32,
    fonts: Option<Hash>,
    uses: u32,
}

/// Everything that decides what a subject looks like, and so the key of its shots.
#[derive(Serialize)]
pub struct Scene {
    /// The stage's `Subject`.
    pub subject: Value,
    pub modules: String,
    pub icons: String,
    #[serde(skip)]
    pub fonts: std::sync::Arc<crate::engine::content::Content>,
    /// Each viewport's name and size, and the elements expected in it.
    pub viewports: Vec<(String, (u32, u32), Vec<Placed>)>,
    pub modes: Vec<&'static str>,
    /// Whether to shoot the first control under the pointer and with focus.
    pub interactive: bool,
}

#[derive(Default)]
pub struct Observed {
    /// PNGs by name, such as `mobile.dark.state-empty`.
    pub shots: Vec<(String, Vec<u8>)>,
    /// Each with the name of the shot that shows it.
    pub findings: Vec<(String, Measured)>,
}

#[derive(Deserialize)]
pub struct Measured {
    pub check: Topic,
    pub severity: Severity,
    pub message: String,
    pub hint: String,
    pub sources: Vec<String>,
    pub stack: String,
}

enum Trouble {
    Hang,
    Thrown(String),
    Lost(String),
}

impl From<Refusal> for Trouble {
    fn from(refusal: Refusal) -> Self {
        Self::Lost(refusal)
    }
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
            let Err(trouble) = tab.show(scene, &mut seen).await else {
                self.release(tab, seen.findings.iter().all(|(_, finding)| finding.check != Topic::Network)).await;
                return Ok(seen);
            };
            self.release(tab, false).await;
            let (check, message, hint) = match &trouble {
                Trouble::Hang => (
                    Topic::Runtime,
                    "it never comes to rest, so it probably loops for ever".to_owned(),
                    "look for an effect or a loop with no end",
                ),
                // A second try tells a browser that died from a page that leaves or crashes its tab.
                _ if !is_last_try => continue,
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

impl Tab {
    async fn open(chromium: &Chromium, launch: u32) -> Result<Self, Trouble> {
        // A context of its own gives the tab a process of its own, so a page that hangs takes no other with it.
        let browser = &chromium.connection;
        let context = browser.call("Target.createBrowserContext", json!({})).await?["browserContextId"].take();
        let target =
            browser.call("Target.createTarget", json!({"url": "about:blank", "browserContextId": context})).await?;
        let tab = Self { page: browser.attach(&target["targetId"]).await?, context, launch, fonts: None, uses: 0 };
        tab.call("Emulation.setFocusEmulationEnabled", json!({"enabled": true}), STEP_TIME).await?;
        let axe = embedded::text("axe.js");
        let stage = embedded::text("stage.js");
        let renderer = embedded::text("renderer.js");
        let standards_mode =
            "document.open(); document.write('<!doctype html><title>stage</title><body>'); document.close();";
        tab.run::<Value>(
            format!("{standards_mode}\n{axe}\n;globalThis.startReact = () => {{ {renderer} }};\n{stage}\n;null"),
            STEP_TIME,
        )
        .await?;
        Ok(tab)
    }

    async fn call(&self, method: &str, parameters: Value, time: Duration) -> Result<Value, Trouble> {
        Ok(timeout(time, self.page.call(method, parameters)).await.map_err(|_| Trouble::Hang)??)
    }

    async fn run<T: DeserializeOwned>(&self, expression: String, time: Duration) -> Result<T, Trouble> {
        let parameters = json!({"expression": expression, "awaitPromise": true, "returnByValue": true});
        let mut answer = self.call("Runtime.evaluate", parameters, time).await?;
        if let Some(details) = answer.get("exceptionDetails") {
            let thrown = details["exception"]["description"].as_str().or(details["text"].as_str());
            return Err(Trouble::Thrown(thrown.unwrap_or_default().to_owned()));
        }
        serde_json::from_value(answer["result"]["value"].take()).map_err(|error| Trouble::Lost(error.to_string()))
    }

    async fn show(&mut self, scene: &Scene, seen: &mut Observed) -> Result<(), Trouble> {
        self.uses += 1;
        if self.fonts.replace(scene.fonts.hash) != Some(scene.fonts.hash) {
            self.run::<()>(format!("stage.setFonts({})", json!(scene.fonts.text().unwrap_or_default())), STEP_TIME)
                .await?;
        }
        let Scene { subject, modules, icons, .. } = scene;
        let load = format!(
            "stage.load({subject}, {{ icons: {icons}, modules: {modules} }}, startReact)\n//# sourceURL={SCRIPT_NAME}"
        );
        let views: Vec<String> = self.run(load, SHOW_TIME).await?;
        for (index, (viewport, (width, height), map)) in scene.viewports.iter().enumerate() {
            let metrics = json!({"width": width, "height": height, "deviceScaleFactor": 1, "mobile": false});
            self.call("Emulation.setDeviceMetricsOverride", metrics, STEP_TIME).await?;
            for (mode, view) in scene.modes.iter().flat_map(|mode| views.iter().map(move |view| (*mode, view))) {
                let state = view.strip_prefix("States.").map(|state| format!("state-{}", crate::text::slug(state)));
                let parts = [Some(viewport.clone()), (mode != "light").then(|| mode.to_owned()), state.clone()];
                let name = parts.into_iter().flatten().collect::<Vec<_>>().join(".");
                self.run::<()>(format!("stage.show({}, '{mode}')", json!(view)), SHOW_TIME).await?;
                let expected = json!(if state.is_some() { &[][..] } else { map });
                let findings: Vec<Measured> =
                    self.run(format!("stage.measure({expected}, '{mode}')"), STEP_TIME).await?;
                seen.findings.extend(findings.into_iter().map(|finding| (name.clone(), finding)));
                seen.shots.push((name.clone(), self.shoot(*width, *height).await?));
                if scene.interactive && index == 0 && mode == "light" {
                    self.shoot_control(&name, (*width, *height), seen).await?;
                }
            }
        }
        Ok(())
    }

    async fn shoot_control(&self, name: &str, (width, height): (u32, u32), seen: &mut Observed) -> Result<(), Trouble> {
        let Some((x, y)) = self.run::<Option<(f64, f64)>>("stage.control(false)".to_owned(), SHOW_TIME).await? else {
            return Ok(());
        };
        let point = |x: f64, y: f64| {
            self.call("Input.dispatchMouseEvent", json!({"type": "mouseMoved", "x": x, "y": y}), STEP_TIME)
        };
        point(x, y).await?;
        self.run::<()>("stage.rest()".to_owned(), SHOW_TIME).await?;
        seen.shots.push((format!("{name}.hover"), self.shoot(width, height).await?));
        point(-1.0, -1.0).await?;
        self.run::<()>("stage.control(true), stage.rest()".to_owned(), SHOW_TIME).await?;
        seen.shots.push((format!("{name}.focus"), self.shoot(width, height).await?));
        Ok(())
    }

    async fn shoot(&self, width: u32, window: u32) -> Result<Vec<u8>, Trouble> {
        let height: f64 = self.run("stage.frame()".to_owned(), SHOW_TIME).await?;
        let capture = json!({
            "clip": {"x": 0, "y": 0, "width": width, "height": height, "scale": 1},
            "captureBeyondViewport": height > f64::from(window),
            "optimizeForSpeed": true,
        });
        let shot = self.call("Page.captureScreenshot", capture, STEP_TIME).await?;
        STANDARD.decode(shot["data"].as_str().unwrap_or_default()).map_err(|error| Trouble::Lost(error.to_string()))
    }
}
