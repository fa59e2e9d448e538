//! What discovery makes of a brief: the product's identity, its features and its flows.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

pub const MAX_BYTES: usize = 2 << 20;

#[derive(Clone, Debug, Default, Serialize, Deserialize, JsonSchema)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Brief {
    pub name: String,
    /// What it is and for whom, in one sentence.
    pub one_liner: String,
    /// The language of the interface, as a BCP 47 tag such as `en`.
    #[serde(default)]
    pub language: String,
    #[serde(default)]
    pub platform: Platform,
    /// How it should look and feel, in two or three sentences.
    #[serde(default)]
    pub register: String,
    #[serde(default)]
    pub personas: Vec<Persona>,
    #[serde(default)]
    pub non_goals: Vec<String>,
    #[serde(default)]
    pub constraints: Vec<String>,
    /// The screens that the brief itself lists or names, in its order. Empty if it names none.
    #[serde(default)]
    pub screens: Vec<NamedScreen>,
}

/// Where it is mostly used. Every screen is laid out for both.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
pub enum Platform {
    #[default]
    Desktop,
    Mobile,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize, JsonSchema)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Persona {
    pub name: String,
    /// Their situation, and what they want from the product.
    pub description: String,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize, JsonSchema)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct NamedScreen {
    pub name: String,
    /// What the brief says that the screen is for.
    #[serde(default)]
    pub purpose: String,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize, JsonSchema)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Features {
    pub features: Vec<Feature>,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize, JsonSchema)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Feature {
    #[schemars(regex(pattern = crate::text::SLUG), length(max = 80))]
    pub id: String,
    pub name: String,
    /// What the user can do or see, with every specific that the brief gives.
    #[serde(default)]
    pub description: String,
    #[serde(default)]
    pub priority: Priority,
    /// The name of the screen or area under which the brief puts it, or "".
    #[serde(default)]
    pub area: String,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
pub enum Priority {
    #[default]
    Must,
    Should,
    Could,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize, JsonSchema)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Flow {
    #[schemars(regex(pattern = crate::text::SLUG), length(max = 80))]
    pub id: String,
    pub name: String,
    pub steps: Vec<Step>,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize, JsonSchema)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Step {
    /// The id of the feature used.
    pub feature: String,
    /// What the user does, and what they learn from it.
    pub action: String,
}

/// What `design interview` asks.
#[derive(Clone, Debug, Default, Serialize, Deserialize, JsonSchema)]
pub struct Questions {
    /// Six to ten open questions, each one sentence.
    #[schemars(length(min = 6, max = 10))]
    pub questions: Vec<String>,
}
