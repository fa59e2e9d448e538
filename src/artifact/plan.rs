//! The app shell and the few components that screens share.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

pub const SHELL: &str = "app-shell";

#[derive(Clone, Debug, Default, Serialize, Deserialize, JsonSchema)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Plan {
    #[serde(default)]
    pub frame: Frame,
    /// The primitives that this product needs, such as `button`, `field`, `select`, `dialog` and `tabs`, and its drawing motifs.
    #[serde(default, deserialize_with = "super::lenient")]
    pub kit: Vec<Primitive>,
    /// The first is `app-shell`.
    pub components: Vec<Shared>,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize, JsonSchema)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Primitive {
    #[schemars(regex(pattern = crate::text::SLUG), length(max = 80))]
    pub id: String,
    /// Its variants and how it looks in this product. It knows no entity.
    pub description: String,
}

/// The room that the shell takes from every page, in pixels.
#[derive(Clone, Debug, Default, Serialize, Deserialize, JsonSchema)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(default)]
pub struct Frame {
    /// The width of a side rail on desktop, or 0.
    pub desktop_side: u32,
    /// The height of a top bar on desktop, or 0.
    pub desktop_top: u32,
    /// The height of a top bar on mobile, or 0.
    pub mobile_top: u32,
    /// The height of a bar fixed to the bottom on mobile, or 0.
    pub mobile_bottom: u32,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize, JsonSchema)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Shared {
    #[schemars(regex(pattern = crate::text::SLUG), length(max = 80))]
    pub id: String,
    /// What it is for, how it is built and how it behaves: all that its author will be told.
    pub description: String,
    /// Its props, in words or as a TypeScript type.
    #[serde(default)]
    pub props: String,
    /// Ids of shared components, listed earlier, that it is built from.
    #[serde(default)]
    pub uses: Vec<String>,
    /// Ids of the entities whose types its props take.
    #[serde(default)]
    pub entities: Vec<String>,
    /// Ids of the screens that use it, two or more. Empty for the shell, which all use.
    #[serde(default)]
    pub screens: Vec<String>,
}
