//! The settings of a workspace and of a project, as written.

use std::{collections::BTreeMap, fmt};

use serde::{Deserialize, Serialize};

use crate::diagnostic::Result;

pub const PROJECT_FILE: &str = "project.toml";

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Deserialize, clap::ValueEnum)]
#[serde(rename_all = "lowercase")]
pub enum Provider {
    /// Built-in rules: offline, free and plain
    #[default]
    Draft,
    /// The Messages API, with ANTHROPIC_API_KEY
    Anthropic,
    /// Any chat-completions server, with OPENAI_API_KEY and OPENAI_BASE_URL
    Openai,
    /// Your own coding agent, through `design next` and `design submit`
    Agent,
    /// Any program that reads a request and prints the answer, named under [providers.command]
    Command,
}

impl Provider {
    /// Whether a request goes to a model and comes back while the build waits.
    pub fn is_service(self) -> bool {
        matches!(self, Self::Anthropic | Self::Openai | Self::Command)
    }
}

impl fmt::Display for Provider {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&format!("{self:?}").to_lowercase())
    }
}

#[derive(Clone, Debug, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct ProviderSettings {
    /// For agents that name no model, or `inherit`.
    pub model: Option<String>,
    pub aliases: BTreeMap<String, String>,
    pub prices: BTreeMap<String, Price>,
    /// The room that an answer has at first, where its rule names none.
    pub max_tokens: Option<u32>,
    pub max_tokens_field: TokenField,
    /// The most tokens that each model can write in one answer.
    pub most_tokens: BTreeMap<String, u32>,
    pub effort: Option<String>,
    /// Whether to have the server constrain JSON answers by their schema.
    pub structured: bool,
    /// Sent with every request. `${NAME}` in a value is that variable of the environment.
    pub headers: BTreeMap<String, String>,
    /// Seconds of silence after which a request is given up.
    pub idle_timeout: f64,
    /// Seconds after which a request is given up, however much is arriving.
    pub timeout: f64,
    pub retries: u32,
    /// The program of the `command` provider, and its arguments.
    pub command: Vec<String>,
    /// The arguments that give that program one picture, whose file is `{path}`.
    pub pictures: Vec<String>,
}

impl Default for ProviderSettings {
    fn default() -> Self {
        Self {
            model: None,
            aliases: BTreeMap::new(),
            prices: BTreeMap::new(),
            max_tokens: None,
            max_tokens_field: TokenField::default(),
            most_tokens: BTreeMap::new(),
            effort: None,
            structured: true,
            headers: BTreeMap::new(),
            // As long as the vendors' SDKs wait. Chat completions send nothing while the model reasons.
            idle_timeout: 600.0,
            timeout: 3600.0,
            retries: 4,
            command: Vec::new(),
            pictures: Vec::new(),
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Deserialize, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum TokenField {
    #[default]
    MaxCompletionTokens,
    MaxTokens,
    /// No limit is sent, for servers that refuse one above what is left of the context or the balance.
    None,
}

/// US dollars per million tokens.
#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Price {
    pub input: f64,
    pub output: f64,
    pub cache_read: Option<f64>,
    pub cache_write: Option<f64>,
    /// A prompt longer than this many tokens multiplies every price by `long_factor`.
    pub long_after: Option<u64>,
    pub long_factor: Option<f64>,
}

/// Whether a check that needs an outside tool must run.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Need {
    Required,
    #[default]
    Optional,
    Off,
}

#[derive(Clone, Copy, Debug, Default, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Needs {
    pub browser: Option<Need>,
    pub types: Option<Need>,
}

/// How far a measured value may be from the declared one: in pixels, and for `color` in steps of a channel.
#[derive(Clone, Copy, Debug, Deserialize, Serialize)]
#[serde(default, deny_unknown_fields)]
pub struct Tolerances {
    pub width: f64,
    pub gap: f64,
    pub color: f64,
    pub text: f64,
    pub spacing: f64,
}

impl Default for Tolerances {
    fn default() -> Self {
        Self { width: 4.0, gap: 2.0, color: 2.0, text: 0.5, spacing: 0.5 }
    }
}

/// Width and height by name, widest first.
#[derive(Clone, Debug, Deserialize)]
#[serde(try_from = "BTreeMap<String, (u32, u32)>")]
pub struct Viewports(pub Vec<(String, (u32, u32))>);

impl Default for Viewports {
    fn default() -> Self {
        Self(vec![("desktop".to_owned(), (1440, 900)), ("mobile".to_owned(), (390, 844))])
    }
}

impl TryFrom<BTreeMap<String, (u32, u32)>> for Viewports {
    type Error = &'static str;

    fn try_from(named: BTreeMap<String, (u32, u32)>) -> Result<Self, Self::Error> {
        let is_sound = |(name, (width, height)): (&String, &(u32, u32))| {
            crate::text::is_slug(name) && [width, height].iter().all(|side| (200..=4000).contains(*side))
        };
        if named.is_empty() || !named.iter().all(is_sound) {
            return Err("viewports are written `desktop = [1440, 900]`: a lower-case name, and sides from 200 to 4000");
        }
        let mut sorted: Vec<_> = named.into_iter().collect();
        sorted.sort_by_key(|(_, (width, _))| std::cmp::Reverse(*width));
        Ok(Self(sorted))
    }
}

#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct ProjectSettings {
    pub provider: Option<Provider>,
    pub model: Option<String>,
    /// The project's own token file or folder, relative to the project.
    pub tokens: Option<String>,
    /// The modes in which to read those tokens.
    pub modes: Vec<String>,
    /// Roles set by hand to the names of tokens.
    pub roles: toml::Table,
    /// The folder of the team's own components, relative to the project.
    pub kit: Option<String>,
    /// The installed packages that agents are offered.
    pub packages: Vec<String>,
    pub viewports: Option<Viewports>,
    pub checks: Needs,
    /// A browserslist query, or a list of them.
    pub browsers: Option<Queries>,
}

#[derive(Clone, Debug, Deserialize)]
#[serde(
    untagged,
    expecting = "a browserslist query, such as \"safari >= 16.4, last 2 chrome versions\", or a list of them"
)]
pub enum Queries {
    One(String),
    Several(Vec<String>),
}

impl ProjectSettings {
    pub fn parse(source: &str) -> Result<Self> {
        super::faults::parse_toml(PROJECT_FILE, source)
    }

    /// All but who answers and what is checked, which change no builtin's result.
    pub fn for_builtins(&self) -> Self {
        Self { provider: None, model: None, checks: Needs::default(), browsers: None, ..self.clone() }
    }

    /// TOML reads an unquoted `color.primary` as a nested table; both spellings mean the same here.
    pub fn roles(&self) -> BTreeMap<String, String> {
        let text = |value: &toml::Value| value.as_str().map_or_else(|| value.to_string(), str::to_owned);
        let flat = self.roles.iter().flat_map(|(key, value)| match value.as_table() {
            Some(group) => group.iter().map(|(name, value)| (format!("{key}.{name}"), text(value))).collect(),
            None => vec![(key.clone(), text(value))],
        });
        flat.collect()
    }
}
