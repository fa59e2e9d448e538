//! The rules of a Designfile, in the order written, and the id by which each is known.

use std::ops::Index;

use super::rule::Rule;

/// Ids sort in the order of the rules.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct RuleId(usize);

#[derive(Debug)]
pub struct Rules(Vec<Rule>);

impl Rules {
    pub fn new(rules: Vec<Rule>) -> Self {
        Self(rules)
    }

    pub fn iter(&self) -> std::slice::Iter<'_, Rule> {
        self.0.iter()
    }

    pub fn ids(&self) -> impl Iterator<Item = RuleId> + use<> {
        (0..self.0.len()).map(RuleId)
    }

    pub fn named(&self, name: &str) -> Option<RuleId> {
        self.0.iter().position(|rule| rule.name == name).map(RuleId)
    }

    /// Whether any rule lists the check of this name.
    pub fn use_check(&self, name: &str) -> bool {
        self.iter().any(|rule| rule.has_check(name))
    }
}

impl Index<RuleId> for Rules {
    type Output = Rule;

    fn index(&self, id: RuleId) -> &Rule {
        &self.0[id.0]
    }
}
