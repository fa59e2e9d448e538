//! The screens, what each shows, and how one leads to another.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

pub const MAX_SCREENS: usize = 1000;
/// In characters: what fits under an icon in a phone's bar.
pub const LONGEST_LABEL: usize = 14;
/// The parameter that names a screen's record, and so is a part of its path.
pub const RECORD: &str = "id";

#[derive(Clone, Debug, Default, Serialize, Deserialize, JsonSchema)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Sitemap {
    /// The first is where the product opens.
    #[schemars(length(min = 1))]
    pub screens: Vec<Screen>,
    #[serde(default)]
    pub entities: Vec<Entity>,
    /// Every way in which a user changes the records.
    #[serde(default, deserialize_with = "super::lenient")]
    pub actions: Vec<Action>,
    #[serde(default)]
    pub flows: Vec<Route>,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize, JsonSchema)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Screen {
    #[schemars(regex(pattern = crate::text::SLUG), length(max = 80))]
    pub id: String,
    pub name: String,
    /// What the navigation calls it: one or two words, at most 14 characters.
    #[serde(default, deserialize_with = "super::lenient")]
    pub label: String,
    /// The one question that it answers, or the one job done on it.
    #[serde(default)]
    pub purpose: String,
    /// Ids of the features that it serves.
    #[serde(default)]
    pub features: Vec<String>,
    /// Ids of the entities that it shows.
    #[serde(default)]
    pub entities: Vec<String>,
    /// Ids of the actions that can be taken on it.
    #[serde(default, deserialize_with = "super::lenient")]
    pub actions: Vec<String>,
    /// What its address holds besides the screen.
    #[serde(default, deserialize_with = "super::lenient")]
    pub params: Vec<Param>,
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

#[derive(Clone, Debug, Default, Serialize, Deserialize, JsonSchema)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Param {
    /// `id` for the record that the screen is about. Any other, such as `status`, goes in the query.
    #[schemars(regex(pattern = "^[a-z][a-zA-Z0-9]*$"))]
    pub name: String,
    /// The entity whose id it holds, or "". `id` must have one.
    #[serde(default)]
    pub entity: String,
    /// Whether every link to the screen must give it. Never so for a screen in the navigation.
    #[serde(default)]
    pub required: bool,
    /// What it does to the screen, and the values that it takes.
    #[serde(default)]
    pub description: String,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize, JsonSchema)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Action {
    /// A verb first, such as `add-to-basket`.
    #[schemars(regex(pattern = crate::text::SLUG), length(max = 80))]
    pub id: String,
    /// What it is given, what it changes, and what it gives back.
    pub description: String,
    /// Ids of the entities that it changes.
    #[serde(default)]
    pub entities: Vec<String>,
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

impl Screen {
    pub fn record(&self) -> Option<&Param> {
        self.params.iter().find(|param| param.name == RECORD)
    }

    pub fn label(&self) -> &str {
        if self.label.trim().is_empty() { &self.name } else { &self.label }
    }
}

impl Sitemap {
    pub fn action(&self, id: &str) -> Option<&Action> {
        self.actions.iter().find(|action| action.id == id)
    }

    pub fn route(&self, flow: &str) -> Option<&Route> {
        self.flows.iter().find(|route| route.id == flow)
    }

    pub fn screen(&self, id: &str) -> Option<&Screen> {
        self.screens.iter().find(|screen| screen.id == id)
    }
}
