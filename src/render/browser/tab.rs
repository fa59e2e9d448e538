//! One tab with the stage in it, which holds one subject at a time.

use std::{collections::BTreeSet, time::Duration};

use base64::{Engine, engine::general_purpose::STANDARD};
use serde::de::DeserializeOwned;
use serde_json::{Value, json};
use tokio::time::timeout;

use super::scene::Scene;
use crate::{
    engine::hash::Hash,
    render::{
        bundle::SCRIPT_NAME,
        chromium::Chromium,
        devtools::{Refusal, Session},
        embedded,
    },
};

/// A view that has not come to rest by then is taken to loop for ever.
pub const SHOW_TIME: Duration = Duration::from_secs(15);
pub const STEP_TIME: Duration = Duration::from_secs(90);

pub struct Tab {
    page: Session,
    /// The id of its browser context.
    pub context: Value,
    pub launch: u32,
    fonts: Option<Hash>,
    libraries: BTreeSet<&'static str>,
    pub uses: u32,
}

pub enum Trouble {
    Hang,
    Thrown(String),
    Lost(String),
}

impl From<Refusal> for Trouble {
    fn from(refusal: Refusal) -> Self {
        Self::Lost(refusal)
    }
}

impl Tab {
    pub async fn open(chromium: &Chromium, launch: u32) -> Result<Self, Trouble> {
        // A context of its own gives the tab a process of its own, so a page that hangs takes no other with it.
        let browser = &chromium.connection;
        let context = browser.call("Target.createBrowserContext", json!({})).await?["browserContextId"].take();
        let target =
            browser.call("Target.createTarget", json!({"url": "about:blank", "browserContextId": context})).await?;
        let tab = Self {
            page: browser.attach(&target["targetId"]).await?,
            context,
            launch,
            fonts: None,
            libraries: BTreeSet::new(),
            uses: 0,
        };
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

    pub async fn call(&self, method: &str, parameters: Value, time: Duration) -> Result<Value, Trouble> {
        Ok(timeout(time, self.page.call(method, parameters)).await.map_err(|_| Trouble::Hang)??)
    }

    pub async fn run<T: DeserializeOwned>(&self, expression: String, time: Duration) -> Result<T, Trouble> {
        let parameters = json!({"expression": expression, "awaitPromise": true, "returnByValue": true});
        let mut answer = self.call("Runtime.evaluate", parameters, time).await?;
        if let Some(details) = answer.get("exceptionDetails") {
            let thrown = details["exception"]["description"].as_str().or(details["text"].as_str());
            return Err(Trouble::Thrown(thrown.unwrap_or_default().to_owned()));
        }
        serde_json::from_value(answer["result"]["value"].take()).map_err(|error| Trouble::Lost(error.to_string()))
    }

    pub async fn load(&mut self, scene: &Scene) -> Result<(), Trouble> {
        self.uses += 1;
        if self.fonts.replace(scene.fonts.hash) != Some(scene.fonts.hash) {
            self.run::<()>(format!("stage.setFonts({})", json!(scene.fonts.text().unwrap_or_default())), STEP_TIME)
                .await?;
        }
        for name in &scene.libraries {
            if self.libraries.insert(name) {
                self.run::<()>(format!("{}\n;null", embedded::library(name)), STEP_TIME).await?;
            }
        }
        let Scene { subject, modules, icons, .. } = scene;
        let load = format!(
            "stage.load({subject}, {{ icons: {icons}, modules: {modules} }}, startReact)\n//# sourceURL={SCRIPT_NAME}"
        );
        self.run(load, SHOW_TIME).await
    }

    pub async fn resize(&self, (width, height): (u32, u32)) -> Result<(), Trouble> {
        let metrics = json!({"width": width, "height": height, "deviceScaleFactor": 1, "mobile": false});
        self.call("Emulation.setDeviceMetricsOverride", metrics, STEP_TIME).await.map(drop)
    }

    /// The subject at its full length.
    pub async fn shoot(&self, (width, window): (u32, u32)) -> Result<Vec<u8>, Trouble> {
        let height: f64 = self.run("stage.frame()".to_owned(), SHOW_TIME).await?;
        self.capture(json!({
            "clip": {"x": 0, "y": 0, "width": width, "height": height, "scale": 1},
            "captureBeyondViewport": height > f64::from(window),
            "optimizeForSpeed": true,
        }))
        .await
    }

    /// What a user sees, wherever the page has been scrolled to.
    pub async fn shoot_window(&self) -> Result<Vec<u8>, Trouble> {
        self.capture(json!({"optimizeForSpeed": true})).await
    }

    async fn capture(&self, parameters: Value) -> Result<Vec<u8>, Trouble> {
        let shot = self.call("Page.captureScreenshot", parameters, STEP_TIME).await?;
        STANDARD.decode(shot["data"].as_str().unwrap_or_default()).map_err(|error| Trouble::Lost(error.to_string()))
    }
}
