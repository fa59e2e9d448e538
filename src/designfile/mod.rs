//! Reads `Designfile.toml`, `project.toml` and `agents/`, refusing what is wrong with the line that says it.
//! It does not know what any view, check or builtin does.

pub mod agent;
mod rule;
pub mod settings;

use std::collections::BTreeMap;

pub use rule::{Action, Check, InputSpec, Listing, Output, Rule};
use serde::{Deserialize, de::DeserializeOwned};
use settings::{Modes, ProviderSettings, Tolerances, Viewports};
use toml::Spanned;

use crate::{
    diagnostic::{Diagnostic, Result},
    text,
};

pub const FILE: &str = "Designfile.toml";

#[derive(Debug)]
pub struct Designfile {
    pub provider: Option<settings::Provider>,
    pub viewports: Option<Viewports>,
    pub checks: Modes,
    pub tolerances: Tolerances,
    pub providers: BTreeMap<settings::Provider, ProviderSettings>,
    /// In the order written.
    pub rules: Vec<Rule>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Written {
    provider: Option<settings::Provider>,
    viewports: Option<Viewports>,
    #[serde(default)]
    checks: Modes,
    #[serde(default)]
    tolerances: Tolerances,
    #[serde(default)]
    providers: BTreeMap<settings::Provider, ProviderSettings>,
    #[serde(default)]
    rules: BTreeMap<Spanned<String>, rule::Written>,
}

impl Designfile {
    pub fn parse(source: &str) -> Result<Self> {
        let Written { provider, viewports, checks, tolerances, providers, rules } = parse_toml(FILE, source)?;
        let mut rules: Vec<_> = rules.into_iter().collect();
        rules.sort_by_key(|(name, _)| name.span().start);
        let rules: Vec<Rule> =
            rules.into_iter().map(|(name, rule)| rule.validate(&name, source)).collect::<Result<_>>()?;
        if rules.is_empty() {
            return Err(fault(1, "it has no rules")
                .hint("add a `[rules.<name>]` table, or delete the file and run `design init`"));
        }
        Ok(Self { provider, viewports, checks, tolerances, providers, rules })
    }
}

/// An error at a line of the Designfile.
pub fn fault(line: u32, message: impl Into<String>) -> Diagnostic {
    Diagnostic::error("designfile", message).at(FILE, line)
}

fn parse_toml<T: DeserializeOwned>(file: &str, source: &str) -> Result<T> {
    toml::from_str(source).map_err(|error| {
        let line = text::line_at(source, error.span().map_or(0, |span| span.start));
        let message =
            error.message().trim().replace("unknown field", "unknown key").replace("unknown variant", "unknown value");
        let quoted: Vec<&str> = message.split('`').skip(1).step_by(2).collect();
        let diagnostic = |message: &str| Diagnostic::error("designfile", message).at(file, line);
        match (message.split_once(", expected"), quoted.split_first()) {
            (Some((what, _)), Some((wrong, known))) if message.starts_with("unknown") => {
                diagnostic(what).suggest(wrong, known)
            }
            _ => diagnostic(&message).hint("mend this line; strings need straight quotes, and lists square brackets"),
        }
    })
}
