//! What a tab is asked to do, and what it reports.

use std::sync::Arc;

use serde::{Deserialize, Serialize};
use serde_json::Value;

use crate::{
    artifact::{element_map::Placed, journey::Journey},
    diagnostic::{Severity, Topic},
    engine::content::Content,
};

/// Everything that decides what the browser finds, and so the key of its findings and shots.
#[derive(Serialize)]
pub struct Scene {
    /// The stage's `Subject`.
    pub subject: Value,
    pub modules: String,
    pub icons: String,
    pub libraries: Vec<&'static str>,
    #[serde(skip)]
    pub fonts: Arc<Content>,
    /// Each viewport's name and size, and the elements expected in it.
    pub viewports: Vec<(String, (u32, u32), Vec<Placed>)>,
    pub errand: Errand,
}

#[derive(Serialize)]
pub enum Errand {
    /// Measure and shoot each view at rest.
    Look {
        modes: Vec<&'static str>,
        /// Whether to shoot the first control under the pointer and with focus.
        interactive: bool,
    },
    /// Press each control of this screen.
    Press(String),
    Walk(Journey),
}

#[derive(Default, Serialize, Deserialize)]
pub struct Observed {
    /// PNGs by name, such as `mobile.dark.state-empty`.
    #[serde(skip)]
    pub shots: Vec<(String, Vec<u8>)>,
    /// Each with the name of the shot that shows it.
    pub findings: Vec<(String, Measured)>,
    /// The screen's accessibility tree on each viewport.
    pub trees: Vec<(String, Vec<String>)>,
    /// What its controls did. One that several viewports have is pressed on the first.
    pub presses: Vec<String>,
    /// The store's sample records, by entity.
    pub samples: Value,
    /// Where a walk stopped: the viewport, the step's index, and why.
    pub stops: Vec<(String, usize, Failed)>,
}

#[derive(Serialize, Deserialize)]
pub struct Measured {
    pub check: Topic,
    pub severity: Severity,
    pub message: String,
    pub hint: String,
    pub sources: Vec<String>,
    pub stack: String,
}

#[derive(Serialize, Deserialize)]
pub struct Failed {
    pub message: String,
    /// The accessibility tree at that point.
    pub tree: Vec<String>,
    /// If the journey is being written, and so has never been known to be right.
    pub if_new: Blame,
    pub if_known: Blame,
}

/// With neither a `place` nor a `stack`, the fault is the journey's.
#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Blame {
    pub place: Option<String>,
    pub stack: String,
    pub because: String,
    /// The journey uses words that the product no longer has.
    pub is_reworded: bool,
}
