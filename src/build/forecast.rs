//! The requests that a dry run expects below those that are ready. Where an agent has yet to write a rule's list,
//! the rule is counted as often as is typical.

use std::collections::{BTreeMap, BTreeSet};

use super::estimate::{self, Author, Estimate};
use crate::{
    designfile::{Listing, Rule},
    engine::{
        node::{NodeId, NodeName},
        outcome::{Kind, Outcome, Status},
        pattern,
    },
    project::Project,
    stages::typical,
    workspace::{Part, Task},
};

struct Forecast<'a> {
    project: &'a Project,
    screens: usize,
    /// The items for which each rule will write from nothing. An item that is not known yet is empty.
    fresh: BTreeMap<&'a str, Vec<String>>,
}

/// Without a browser there is no picture, and so no review.
pub fn below(project: &Project, asked: &[Estimate], nodes: &[Outcome], has_browser: bool) -> Vec<Estimate> {
    if asked.is_empty() {
        return Vec::new();
    }
    let ready: BTreeSet<&NodeId> = asked.iter().map(|estimate| &estimate.id).collect();
    let may_be_asked = |node: &&Outcome| {
        node.kind == Kind::Agent
            && !node.broken
            && node.status != Status::Edited
            && !ready.contains(&node.id)
            && node.held_by.as_ref().is_some_and(|above| ready.contains(above))
    };
    let waiting: Vec<_> = nodes.iter().filter(may_be_asked).collect();
    let mut forecast = Forecast { project, screens: estimate::screens(project), fresh: BTreeMap::new() };
    let mut expected = Vec::new();
    for id in project.rules().ids() {
        let rule = &project.rules()[id];
        let own: Vec<_> = waiting.iter().copied().filter(|node| node.id.name.head() == rule.name).collect();
        let guessed = forecast.of_rule(rule, &own);
        let all = asked.iter().filter(|estimate| estimate.id.name.head() == rule.name).chain(&guessed);
        let fresh: Vec<_> = all.filter(|one| one.is_fresh).map(|one| one.id.name.item().to_owned()).collect();
        let reviewer = rule.review.as_ref().filter(|_| has_browser && !project.is_drafting());
        let reviews = reviewer.and_then(|name| project.workspace.instructions(name).ok()).map(|instructions| {
            let author = Author { instructions: &instructions, model: None };
            let ids = fresh.iter().map(|item| project.id(&Task::new(id, item.as_str(), Part::Review)));
            ids.map(|id| Estimate::guess(project, id, &author, forecast.screens, true)).collect::<Vec<_>>()
        });
        expected.extend(guessed.into_iter().chain(reviews.into_iter().flatten()));
        forecast.fresh.insert(&rule.name, fresh);
    }
    expected
}

impl Forecast<'_> {
    /// `waiting` has the rule's nodes that wait for a request above them, and its lists that cannot be read yet.
    fn of_rule(&self, rule: &Rule, waiting: &[&Outcome]) -> Vec<Estimate> {
        let project = self.project;
        let Some(Ok(instructions)) = rule.agent().map(|name| project.workspace.instructions(name)) else {
            return Vec::new();
        };
        let is_fresh = |node: &Outcome| {
            node.outputs.is_empty() || node.provider.as_deref() == Some("draft") && !project.is_drafting()
        };
        let is_list = |node: &Outcome| Task::named(&node.id.name, project.rules()).is_none();
        let mut expected: Vec<_> = waiting.iter().map(|node| (node.id.clone(), is_fresh(node))).collect();
        if let Some((parents, count)) = self.new_lists(rule).filter(|_| !waiting.is_empty()) {
            let is_listed_anew = |node: &Outcome| {
                let parent = node.id.name.item().split('/').next().unwrap_or_default();
                is_list(node) || is_fresh(node) && parents.iter().any(|new| new.is_empty() || new == parent)
            };
            let (anew, kept): (Vec<&Outcome>, _) = waiting.iter().partition(|node| is_listed_anew(node));
            let unknown = std::iter::repeat(project.id_of(NodeName::new(&rule.name)));
            let known = anew.iter().filter(|node| !is_list(node)).map(|node| node.id.clone());
            let kept = kept.iter().map(|node| (node.id.clone(), is_fresh(node)));
            expected = kept.chain(known.chain(unknown).take(count).map(|id| (id, true))).collect();
        }
        let author = Author { instructions: &instructions, model: rule.model.as_deref() };
        expected
            .into_iter()
            .map(|(id, is_fresh)| Estimate::guess(project, id, &author, self.screens, is_fresh))
            .collect()
    }

    /// If the rule's list will be written from nothing: for which parents, and how many items that comes to.
    fn new_lists(&self, rule: &Rule) -> Option<(&[String], usize)> {
        let foreach = rule.foreach.as_ref()?;
        let listing = foreach.nested.as_ref().unwrap_or(&foreach.listing);
        let place = match listing {
            Listing::List { path, pointer } => format!("{path}#{pointer}"),
            other => other.path().to_owned(),
        };
        let file = pattern::fill(listing.path(), "any").replace('*', "any");
        let (writer, _) = self.project.writers(&file).next()?;
        let parents = self.fresh.get(self.project.rules()[writer].name.as_str()).filter(|all| !all.is_empty())?;
        Some((parents, (typical::items(&place, self.screens)? * parents.len() as f64).round() as usize))
    }
}
