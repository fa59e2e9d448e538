//! Style candidates, each a full set of values for the fixed roles, and the user's choice among them.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::{
    json,
    tokens::theme::{Role, Theme},
};

#[derive(Clone, Debug, Default, Serialize, Deserialize, JsonSchema)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Candidates {
    /// Three or four, the best fit first.
    #[schemars(length(min = 3, max = 4))]
    pub candidates: Vec<Candidate>,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize, JsonSchema)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Candidate {
    #[schemars(regex(pattern = crate::text::SLUG), length(max = 80))]
    pub id: String,
    pub name: String,
    /// Why it suits the concept, and how it differs from the others, in two sentences.
    #[serde(default)]
    pub rationale: String,
    pub tokens: Tokens,
}

/// Every value is a CSS string.
#[derive(Clone, Debug, Default, Serialize, Deserialize, JsonSchema)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Tokens {
    pub color: Colors,
    pub font: Fonts,
    /// Font sizes, such as `16px`.
    pub text: Scale,
    /// The line height of each size, such as `1.5`.
    pub leading: Scale,
    pub spacing: Spacing,
    pub radius: Radii,
    pub shadow: Shadows,
    pub duration: Durations,
    pub ease: Easings,
}

/// Declares a group of roles, each a string.
macro_rules! roles {
    ($(#[$doc:meta])* $group:ident: $($field:ident $(= $name:literal)?),+) => {
        $(#[$doc])*
        #[derive(Clone, Debug, Default, Serialize, Deserialize, JsonSchema)]
        #[cfg_attr(test, derive(ts_rs::TS))]
        #[serde(rename_all = "kebab-case")]
        pub struct $group {
            $($(#[serde(rename = $name)])? pub $field: String,)+
        }
    };
}

roles!(
    /// Hex or `oklch()`. Each `x-foreground` is text on `x`; `art-*` are for pictures and charts.
    Colors: background, foreground, card, card_foreground, muted, muted_foreground, primary, primary_foreground,
    secondary, secondary_foreground, accent, accent_foreground, success, success_foreground, warning,
    warning_foreground, destructive, destructive_foreground, border, input, ring, art_1, art_2, art_3, art_4, art_5
);
roles!(
    /// Family names.
    Fonts: display, body, mono
);
roles!(Scale: xs, sm, base, lg, xl, xl2 = "2xl", xl3 = "3xl", xl4 = "4xl", xl5 = "5xl", xl6 = "6xl");
roles!(
    /// The unit of every gap and padding, from `3.5px` to `4.5px`.
    Spacing: unit
);
roles!(Radii: sm, md, lg, xl);
roles!(Shadows: sm, md, lg);
roles!(
    /// Such as `200ms`.
    Durations: fast, base, slow
);
roles!(
    /// Each a `cubic-bezier()`.
    Easings: standard, expressive
);

impl Tokens {
    pub fn theme(&self) -> Theme {
        let mut roles = Vec::new();
        for (group, members) in json::value(self).as_object().into_iter().flatten() {
            let members = members.as_object().into_iter().flatten();
            roles.extend(
                members.map(|(name, value)| Role::new(format!("{group}.{name}"), value.as_str().unwrap_or_default())),
            );
        }
        Theme { roles }
    }
}

/// `style/choice.json`, which `pick` and `restyle` write. Without it there is one round, and no pick.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(default)]
pub struct Choice {
    pub rounds: Vec<Round>,
    /// `<round>/<candidate>`.
    pub pick: Option<String>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Round {
    pub id: String,
    #[serde(default)]
    pub hint: String,
    /// What earlier rounds offered when this one was asked for, so that it can differ from them.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub unlike: Vec<String>,
}

impl Default for Choice {
    fn default() -> Self {
        Self { rounds: vec![Round { id: "1".to_owned(), hint: String::new(), unlike: Vec::new() }], pick: None }
    }
}
