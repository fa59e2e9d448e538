//! The screens, what each shows, and how one leads to another.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

pub const MAX_SCREENS: usize = 1000;

#[derive(Clone, Debug, Default, Serialize, Deserialize, JsonSchema)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Sitemap {
    /// The first is where the product opens.
    #[schemars(length(min = 1))]
    pub screens: Vec<Screen>,
    #[serde(default)]
    pub entities: Vec<Entity>,
    #[serde(default)]
    pub flows: Vec<Route>,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize, JsonSchema)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Screen {
    #[schemars(regex(pattern = crate::text::SLUG), length(max = 80))]
    pub id: String,
    pub name: String,
    /// The one question that it answers, or the one job done on it.
    #[serde(default)]
    pub purpose: String,
    /// Ids of the features that it serves.
    #[serde(default)]
    pub features: Vec<String>,
    /// Ids of the entities that it shows.
    #[serde(default)]
    pub entities: Vec<String>,
    /// Ids of the screens that its own content leads to. The shared navigation is not listed here.
    #[serde(default)]
    pub links: Vec<String>,
    /// Whether the shared navigation lists it.
    #[serde(default = "yes")]
    pub nav: bool,
    /// A lucide-react icon for the navigation, such as `House`, or "".
    #[serde(default)]
    pub icon: String,
}

fn yes() -> bool {
    true
}

#[derive(Clone, Debug, Default, Serialize, Deserialize, JsonSchema)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Entity {
    #[schemars(regex(pattern = crate::text::SLUG), length(max = 80))]
    pub id: String,
    pub name: String,
    /// What one record is, its fields, and which other entities it refers to.
    #[serde(default)]
    pub description: String,
    /// Particular records that the brief mentions, if any.
    #[serde(default)]
    pub examples: Vec<String>,
}

/// The screens that one of the brief's flows passes through.
#[derive(Clone, Debug, Default, Serialize, Deserialize, JsonSchema)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Route {
    /// The flow's id.
    pub id: String,
    /// Screen ids, in order.
    pub screens: Vec<String>,
}

impl Sitemap {
    pub fn screen(&self, id: &str) -> Option<&Screen> {
        self.screens.iter().find(|screen| screen.id == id)
    }
}
