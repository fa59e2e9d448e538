//! What the samples of every entity agree on, so that they can be written side by side.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, Serialize, Deserialize, JsonSchema)]
pub struct Story {
    /// Who the user is and what is going on today, in a few sentences.
    pub premise: String,
    /// One for each entity.
    pub casts: Vec<Cast>,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize, JsonSchema)]
pub struct Cast {
    /// The entity's id.
    #[schemars(regex(pattern = crate::text::SLUG), length(max = 80))]
    pub id: String,
    /// Ids of the other entities whose records its own refer to.
    #[serde(default)]
    pub refers: Vec<String>,
    /// Every sample record, in the order in which they are stored.
    pub records: Vec<Role>,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize, JsonSchema)]
pub struct Role {
    #[schemars(regex(pattern = crate::text::SLUG), length(max = 80))]
    pub id: String,
    /// One line: its name, the ids that it refers to, and each figure or date that another record depends on.
    pub facts: String,
}

impl Story {
    pub fn cast(&self, entity: &str) -> Option<&Cast> {
        self.casts.iter().find(|cast| cast.id == entity)
    }
}
