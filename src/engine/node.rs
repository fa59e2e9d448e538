//! The names of nodes: within a project, and within a workspace. It does not know which rules there are.

use std::{borrow::Borrow, fmt, sync::Arc};

use serde::{Deserialize, Serialize, Serializer};

/// A node's name within its project: `theme`, `page/cart`, `page.check/cart`, `component/cart/row`.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(transparent)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct NodeName(Arc<str>);

impl NodeName {
    pub fn new(name: &str) -> Self {
        Self(name.into())
    }

    pub fn as_str(&self) -> &str {
        &self.0
    }

    /// The rule's name, with the suffix of a check or a review: `page.check`.
    pub fn head(&self) -> &str {
        self.0.split_once('/').map_or(&*self.0, |(head, _)| head)
    }

    pub fn rule(&self) -> &str {
        self.head().split_once('.').map_or(self.head(), |(rule, _)| rule)
    }

    /// Empty for a rule that has no items.
    pub fn item(&self) -> &str {
        self.0.split_once('/').map_or("", |(_, item)| item)
    }

    /// Whether it checks or reviews the work of another node.
    pub fn is_check(&self) -> bool {
        self.head().contains('.')
    }

    /// The same item's node of this rule.
    pub fn with_rule(&self, rule: &str) -> Self {
        if self.item().is_empty() { Self::new(rule) } else { Self::new(&format!("{rule}/{}", self.item())) }
    }

    /// The name as one file name.
    pub fn flat(&self) -> String {
        self.0.replace('/', "+")
    }

    pub fn from_flat(flat: &str) -> Self {
        Self::new(&flat.replace('+', "/"))
    }
}

impl Borrow<str> for NodeName {
    fn borrow(&self) -> &str {
        &self.0
    }
}

impl fmt::Display for NodeName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

/// A node as people name it: `shop/page/cart`.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct NodeId {
    pub project: Arc<str>,
    pub name: NodeName,
}

impl NodeId {
    pub fn new(project: impl Into<Arc<str>>, name: NodeName) -> Self {
        Self { project: project.into(), name }
    }

    /// Takes what a person typed. A project alone gives an empty name.
    pub fn parse(id: &str) -> Self {
        let id = id.trim_end_matches('/');
        let (project, name) = id.split_once('/').unwrap_or((id, ""));
        Self::new(project, NodeName::new(name))
    }

    pub fn is_project(&self) -> bool {
        self.name.0.is_empty()
    }

    /// The project, the rule, and then the steps of the item.
    pub fn steps(&self) -> Vec<&str> {
        std::iter::once(&*self.project).chain(self.name.0.split('/').filter(|step| !step.is_empty())).collect()
    }
}

impl fmt::Display for NodeId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.project)?;
        if !self.is_project() {
            f.write_str("/")?;
            f.write_str(&self.name.0)?;
        }
        Ok(())
    }
}

impl Serialize for NodeId {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_id_comes_apart_and_goes_back_together() {
        for (text, rule, item, is_check) in [
            ("shop/theme", "theme", "", false),
            ("shop/component.check/cart/row", "component", "cart/row", true),
            ("shop/copy/notes.v2", "copy", "notes.v2", false),
            ("shop", "", "", false),
        ] {
            let id = NodeId::parse(text);
            assert_eq!((&*id.project, id.name.rule(), id.name.item()), ("shop", rule, item));
            assert_eq!(id.name.is_check(), is_check, "{text}");
            assert_eq!(id.to_string(), text);
            assert_eq!(NodeName::from_flat(&id.name.flat()), id.name);
        }
    }
}
