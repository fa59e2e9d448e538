//! Reads `Designfile.toml`, `project.toml` and `agents/`, refusing what is wrong with the line that says it.
//! It does not know what any view, check or builtin does.

pub mod agent;
mod definitions;
mod edition;
mod faults;
mod rule;
mod rules;
pub mod settings;

use std::collections::BTreeMap;

pub use definitions::Definitions;
pub use edition::Edition;
pub use faults::{FILE, fault, parse_toml};
pub use rule::{Action, Check, Condition, InputSpec, Listing, Output, Rule};
pub use rules::{RuleId, Rules};
use serde::Deserialize;
use settings::{Needs, ProviderSettings, Tolerances, Viewports};
use toml::Spanned;

use crate::diagnostic::Result;

#[derive(Debug)]
pub struct Designfile {
    pub edition: Edition,
    pub provider: Option<settings::Provider>,
    pub viewports: Option<Viewports>,
    pub checks: Needs,
    pub tolerances: Tolerances,
    pub providers: BTreeMap<settings::Provider, ProviderSettings>,
    pub rules: Rules,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Written {
    edition: Option<Spanned<toml::Value>>,
    provider: Option<settings::Provider>,
    viewports: Option<Viewports>,
    #[serde(default)]
    checks: Needs,
    #[serde(default)]
    tolerances: Tolerances,
    #[serde(default)]
    providers: BTreeMap<settings::Provider, ProviderSettings>,
    #[serde(default)]
    rules: BTreeMap<Spanned<String>, rule::WrittenRule>,
}

impl Designfile {
    pub fn parse(source: &str) -> Result<Self> {
        let written = parse_toml(FILE, source);
        if written.is_err() {
            Edition::of(source)?;
        }
        let Written { edition, provider, viewports, checks, tolerances, providers, rules } = written?;
        let edition = Edition::new(edition, source)?;
        let mut rules: Vec<_> = rules.into_iter().collect();
        rules.sort_by_key(|(name, _)| name.span().start);
        let rules: Vec<Rule> =
            rules.into_iter().map(|(name, rule)| rule.validate(&name, source)).collect::<Result<_>>()?;
        if rules.is_empty() {
            return Err(fault(1, "it has no rules")
                .hint("add a `[rules.<name>]` table, or delete the file and run `design init`"));
        }
        Ok(Self { edition, provider, viewports, checks, tolerances, providers, rules: Rules::new(rules) })
    }
}
