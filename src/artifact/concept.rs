//! The idea behind the design, settled before any screen or colour.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, Serialize, Deserialize, JsonSchema)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Concept {
    /// The one idea that the whole design follows, and why it suits this product.
    pub metaphor: String,
    /// What the interface seems to be made of.
    #[serde(default)]
    pub medium: String,
    /// What pictures show, how they are drawn, and where they appear.
    #[serde(default)]
    pub imagery: String,
    /// Two to four principles: what moves, why, and how.
    #[serde(default)]
    pub motion: Vec<String>,
    /// How the product shows what is new, under way, done, empty or wrong.
    #[serde(default)]
    pub state_model: String,
    #[serde(default)]
    pub unit: Unit,
    /// For those who write the code: concrete rules in at most 350 words, naming token roles and never values.
    pub direction: String,
}

/// What the product is divided into: `screen`, places to go between; `view`, ways to see one thing; `state`, phases
/// of one surface; `canvas`, regions of one workspace.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
pub enum Unit {
    #[default]
    Screen,
    View,
    State,
    Canvas,
}
