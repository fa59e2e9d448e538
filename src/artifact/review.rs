//! What the reviewer saw in a screenshot.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, Serialize, Deserialize, JsonSchema)]
pub struct Review {
    /// What the eye meets first in the picture.
    pub first_seen: String,
    /// At most six, the gravest first. Empty if the work is sound.
    pub findings: Vec<Remark>,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize, JsonSchema)]
pub struct Remark {
    pub severity: Gravity,
    /// Which picture, and where in it.
    pub place: String,
    /// What can be seen to be wrong.
    pub problem: String,
    /// The smallest change that would mend it.
    pub fix: String,
}

/// `serious` would stop a designer from showing the work, and costs one revision.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub enum Gravity {
    Serious,
    #[default]
    Minor,
}
