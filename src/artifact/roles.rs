//! Which of a team's own tokens fills each role.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, Serialize, Deserialize, JsonSchema)]
pub struct Roles {
    /// A role that is not listed is matched by rule.
    pub roles: Vec<Filled>,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize, JsonSchema)]
pub struct Filled {
    /// As `color.primary` or `font.body`.
    pub role: String,
    /// The token's name, exactly as it is listed; or "" to have the role derived from the others.
    pub token: String,
}
