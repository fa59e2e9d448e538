//! What one screen shows, and what matters most on it. It has no coordinates and no styling.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, Serialize, Deserialize, JsonSchema)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Inventory {
    /// In reading order. The shared navigation is not among them.
    #[schemars(length(min = 1))]
    pub elements: Vec<Element>,
    /// States other than the usual, populated one.
    #[serde(default)]
    pub states: Vec<ScreenState>,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize, JsonSchema)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Element {
    #[schemars(regex(pattern = crate::text::SLUG), length(max = 80))]
    pub id: String,
    /// The id of the element that it is part of, or "".
    #[serde(default)]
    pub parent: String,
    pub kind: ElementKind,
    /// Its heading or label, in the words that the user will read.
    pub label: String,
    /// What the user learns or does with it, in a phrase that does not name this screen.
    #[serde(default)]
    pub intent: String,
    /// Its parts, such as "rows of name, status and date, with one action each".
    #[serde(default)]
    pub structure: String,
    /// The real copy, and the data shown, one line each.
    #[serde(default)]
    pub content: Vec<String>,
    #[serde(default)]
    pub priority: Weight,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
#[schemars(rename = "Kind")]
pub enum ElementKind {
    Heading,
    #[default]
    Text,
    List,
    Cards,
    Table,
    Tree,
    Form,
    Controls,
    Action,
    Navigation,
    Metric,
    Chart,
    Status,
    Code,
    Image,
    Illustration,
    Canvas,
    Layer,
}

/// One element is primary, or at most two. Tertiary ones can be overlooked.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
pub enum Weight {
    Primary,
    #[default]
    Secondary,
    Tertiary,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize, JsonSchema)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[schemars(rename = "State")]
pub struct ScreenState {
    #[schemars(regex(pattern = crate::text::SLUG), length(max = 80))]
    pub id: String,
    /// When it occurs, and what is shown then, with its copy.
    pub description: String,
}
