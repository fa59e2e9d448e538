//! The units of work in one project, and the names of their nodes.

use std::sync::Arc;

use crate::{
    designfile::{RuleId, Rules},
    engine::node::NodeName,
};

#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Task {
    pub rule: RuleId,
    /// Empty for a rule with no `foreach`. For a list, the parent whose nested list it is.
    pub item: Arc<str>,
    pub part: Part,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Part {
    /// Finds the rule's items.
    List,
    Main,
    /// The rule's checks, on what is on disk.
    Check,
    /// Its screenshots, and what is measured in the browser.
    Browser,
    /// Runs inside the main task, so that nothing is built on work that a review will change.
    Review,
}

impl Part {
    fn suffix(self) -> &'static str {
        match self {
            Self::List | Self::Main => "",
            Self::Check => ".check",
            Self::Browser => ".browser",
            Self::Review => ".review",
        }
    }
}

impl Task {
    pub fn new(rule: RuleId, item: impl Into<Arc<str>>, part: Part) -> Self {
        Self { rule, item: item.into(), part }
    }

    pub fn with(&self, part: Part) -> Self {
        Self { part, ..self.clone() }
    }

    pub fn name(&self, rules: &Rules) -> NodeName {
        let slash = if self.item.is_empty() { "" } else { "/" };
        NodeName::new(&[&rules[self.rule].name, self.part.suffix(), slash, &self.item].concat())
    }

    /// The task of that name, if the rules could have one.
    pub fn named(name: &NodeName, rules: &Rules) -> Option<Self> {
        let rule = rules.named(name.rule())?;
        let suffix = name.head().strip_prefix(name.rule())?;
        let part =
            [Part::Main, Part::Check, Part::Browser, Part::Review].into_iter().find(|part| part.suffix() == suffix)?;
        let steps = name.item().split('/').filter(|step| !matches!(*step, "" | "." | "..")).count();
        (steps == rules[rule].item_steps()).then(|| Self::new(rule, name.item(), part))
    }
}
