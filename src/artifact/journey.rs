//! One flow as steps that a browser can take, each with what must then be seen.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, Serialize, Deserialize, JsonSchema)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Journey {
    pub name: String,
    /// The first is an `open`.
    #[schemars(length(min = 1, max = 60))]
    pub steps: Vec<Step>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
pub enum Deed {
    #[default]
    Open,
    Click,
    Fill,
    Select,
    Press,
    Back,
    Reload,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize, JsonSchema)]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "JourneyStep"))]
#[serde(deny_unknown_fields)]
pub struct Step {
    /// What the user does, in a few plain words.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub say: String,
    #[serde(rename = "do")]
    pub deed: Deed,
    /// The control's role, as the accessibility tree gives it. Not for `open`, `back` and `reload`.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub role: String,
    /// A phrase: the control's name, or a part of it.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub name: String,
    /// A phrase that is beside the control, where several have the same name.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub near: String,
    /// What `fill` types, the option that `select` picks, the key that `press` presses, or the record id that `open` opens.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub value: String,
    /// The one viewport that needs this step, such as `mobile` for opening a menu. Usually left out.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub only: String,
    /// The id of the screen that the user is on after the step. Left out, it is the same as before.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub screen: String,
    /// Phrases that must then be on the screen.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub see: Vec<String>,
    /// Phrases that must then not be.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub absent: Vec<String>,
}

impl Journey {
    /// The steps that are taken on a viewport, each with its index, and with its screen filled in.
    pub fn steps_on(&self, viewport: &str) -> Vec<(usize, Step)> {
        let mut screen = String::new();
        let taken = self.steps.iter().enumerate().filter(|(_, step)| step.only.is_empty() || step.only == viewport);
        let filled = taken.map(|(index, step)| {
            if !step.screen.is_empty() {
                screen.clone_from(&step.screen);
            }
            (index, Step { screen: screen.clone(), ..step.clone() })
        });
        filled.collect()
    }

    pub fn screens(&self) -> impl Iterator<Item = &str> {
        self.steps.iter().map(|step| step.screen.as_str()).filter(|screen| !screen.is_empty())
    }
}

impl Step {
    /// Everything in it that may name a sample.
    pub fn phrases(&self) -> impl Iterator<Item = &String> {
        [&self.name, &self.near, &self.value].into_iter().chain(&self.see).chain(&self.absent)
    }
}
