//! Names for the units of work in one project, and what they end with.

use std::sync::Arc;

use foldhash::HashSet;

use crate::{designfile::Rule, engine::outcome::Outcome};

#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Task {
    pub rule: usize,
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

pub enum Done {
    List(Items),
    /// A node, or a list that could not be read.
    Node(Outcome),
}

#[derive(Default)]
pub struct Items {
    pub ordered: Vec<Arc<str>>,
    pub set: HashSet<Arc<str>>,
    pub held_by: Option<String>,
}

const SUFFIXES: [(Part, &str); 3] = [(Part::Check, ".check"), (Part::Browser, ".browser"), (Part::Review, ".review")];

impl Task {
    pub fn new(rule: usize, item: impl Into<Arc<str>>, part: Part) -> Self {
        Self { rule, item: item.into(), part }
    }

    pub fn with(&self, part: Part) -> Self {
        Self { part, ..self.clone() }
    }

    /// Its name within the project: `page/cart`, `page.check/cart`, `theme`.
    pub fn name(&self, rules: &[Rule]) -> String {
        let suffix = SUFFIXES.iter().find(|(part, _)| *part == self.part).map_or("", |(_, suffix)| suffix);
        [rules[self.rule].name.as_str(), suffix, if self.item.is_empty() { "" } else { "/" }, &self.item].concat()
    }

    /// The task of that name, if the rules could have one.
    pub fn parse(name: &str, rules: &[Rule]) -> Option<Self> {
        let (head, item) = name.split_once('/').unwrap_or((name, ""));
        let (head, part) = SUFFIXES
            .iter()
            .find_map(|(part, suffix)| Some((head.strip_suffix(suffix)?, *part)))
            .unwrap_or((head, Part::Main));
        let index = rules.iter().position(|rule| rule.name == head)?;
        let steps = usize::from(rules[index].foreach.is_some()) + usize::from(rules[index].is_nested());
        (item.split('/').filter(|step| !matches!(*step, "" | "." | "..")).count() == steps)
            .then(|| Self::new(index, item, part))
    }
}

/// A node's name as one file name.
pub fn flat(name: &str) -> String {
    name.replace('/', "+")
}
