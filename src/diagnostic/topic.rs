//! What a diagnostic is about: the word in `error[…]`, and `check` in JSON.

use std::{cmp::Ordering, fmt};

use serde::{Deserialize, Serialize};

macro_rules! topics {
    ($($variant:ident = $name:literal,)*) => {
        #[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
        #[serde(from = "String", into = "String")]
        pub enum Topic {
            $($variant,)*
            /// A check of the user's own, or one that only the browser makes.
            Other(String),
        }

        impl Topic {
            pub fn named(name: &str) -> Self {
                match name {
                    $($name => Self::$variant,)*
                    other => Self::Other(other.to_owned()),
                }
            }

            pub fn as_str(&self) -> &str {
                match self {
                    $(Self::$variant => $name,)*
                    Self::Other(name) => name,
                }
            }
        }
    };
}

topics! {
    Agents = "agents",
    Answer = "answer",
    Brief = "brief",
    Browser = "browser",
    Cache = "cache",
    Claude = "claude",
    Command = "command",
    Compat = "compat",
    Contrast = "contrast",
    Controls = "controls",
    Data = "data",
    Designfile = "designfile",
    Edits = "edits",
    Figma = "figma",
    Fonts = "fonts",
    Foreach = "foreach",
    Frozen = "frozen",
    Hierarchy = "hierarchy",
    Inputs = "inputs",
    Internal = "internal",
    Io = "io",
    Journey = "journey",
    Json = "json",
    Kit = "kit",
    Links = "links",
    Lock = "lock",
    Map = "map",
    Mount = "mount",
    Network = "network",
    Note = "note",
    Outputs = "outputs",
    Promotion = "promotion",
    Provider = "provider",
    References = "references",
    Request = "request",
    Review = "review",
    Runtime = "runtime",
    Schema = "schema",
    Stale = "stale",
    Store = "store",
    Svg = "svg",
    Text = "text",
    Tokens = "tokens",
    Tsx = "tsx",
    Types = "types",
    Usage = "usage",
    Wording = "wording",
    Yaml = "yaml",
}

impl Topic {
    /// Whether the world failed, and not what `design` was told.
    pub fn is_outside_failure(&self) -> bool {
        matches!(self, Self::Provider | Self::Cache | Self::Io | Self::Browser | Self::Internal | Self::Outputs)
    }

    /// Nothing can be built on a file that fails the others.
    pub fn can_be_waived(&self) -> bool {
        !matches!(self, Self::Json | Self::Schema)
    }

    /// Whether the agent that wrote a file could mend such a finding in it.
    pub fn is_for_author(&self) -> bool {
        !matches!(self, Self::Promotion | Self::Lock)
    }
}

impl From<String> for Topic {
    fn from(name: String) -> Self {
        Self::named(&name)
    }
}

impl From<Topic> for String {
    fn from(topic: Topic) -> Self {
        topic.as_str().to_owned()
    }
}

impl fmt::Display for Topic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.as_str())
    }
}

/// By name, as people see them listed.
impl Ord for Topic {
    fn cmp(&self, other: &Self) -> Ordering {
        self.as_str().cmp(other.as_str())
    }
}

impl PartialOrd for Topic {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
