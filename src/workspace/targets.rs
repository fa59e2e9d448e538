//! Which nodes the command line names: a node, a prefix of one, or a glob.

use super::folder::{self, Workspace};
use crate::{
    diagnostic::{Diagnostic, Result},
    engine::{outcome::Outcome, pattern::Pattern},
};

#[derive(Clone, Default)]
pub struct Targets {
    /// Each target, split at its slashes. None means everything.
    patterns: Vec<Vec<Pattern>>,
    /// A rule after which to stop.
    pub until: Option<String>,
}

impl Targets {
    pub fn new(targets: &[String], until: Option<String>) -> Self {
        let steps = |target: &String| {
            // A shell completes a project's name as its folder.
            let target = target.trim_start_matches("./").trim_start_matches("projects/").trim_end_matches('/');
            target.split('/').map(Pattern::new).collect()
        };
        Self { patterns: targets.iter().map(steps).collect(), until }
    }

    pub fn of(target: &str) -> Self {
        Self::new(&[target.to_owned()], None)
    }

    pub fn projects(&self, workspace: &Workspace) -> Result<Vec<String>> {
        let all = workspace.projects();
        let rules = || workspace.rules().iter().map(|rule| &rule.name);
        if all.is_empty() {
            return Err(
                Diagnostic::usage("this workspace has no project").hint("add one with `design new NAME --brief FILE`")
            );
        }
        let no_rule = |name: &str| Diagnostic::usage(format!("there is no rule `{name}`")).suggest(name, rules());
        if let Some(until) = self.until.as_ref().filter(|until| !rules().any(|name| name == *until)) {
            return Err(no_rule(until));
        }
        for steps in &self.patterns {
            if !all.iter().any(|name| steps[0].matches(name)) {
                return Err(
                    Diagnostic::usage(format!("there is no project `{}`", steps[0])).suggest(steps[0].as_str(), &all)
                );
            }
            if let Some(step) = steps.get(1).filter(|step| !rules().any(|name| matches_rule(step, name))) {
                return Err(no_rule(step.as_str()));
            }
        }
        let chosen: Vec<_> = all.into_iter().filter(|name| self.touches(&[name])).collect();
        chosen.iter().try_for_each(|name| {
            folder::check_project_name(name)
                .map_err(|fault| fault.hint(format!("rename the folder projects/{name}: letters, digits and hyphens")))
        })?;
        Ok(chosen)
    }

    /// Whether the steps of a name (project, rule, then item) are, or could lead to, a node that is named.
    pub fn touches(&self, name: &[&str]) -> bool {
        self.patterns.is_empty() || self.patterns.iter().any(|steps| agrees(steps, name))
    }

    pub fn is_whole(&self, project: &str) -> bool {
        self.until.is_none()
            && (self.patterns.is_empty()
                || self.patterns.iter().any(|steps| steps.len() == 1 && steps[0].matches(project)))
    }

    /// A target that names no node is a typing error, unless its rule's items are not known yet.
    pub fn check_matched(&self, nodes: &[Outcome], known: impl Fn() -> Vec<String>) -> Result<()> {
        for steps in self.patterns.iter().filter(|steps| steps.len() > 2 && self.until.is_none()) {
            let is_named = |node: &Outcome| {
                let name = node.id.steps();
                agrees(steps, &name) && (name.len() >= steps.len() || node.broken || node.held_by.is_some())
            };
            if !nodes.iter().any(is_named) {
                let target = steps.iter().map(Pattern::as_str).collect::<Vec<_>>().join("/");
                return Err(Diagnostic::usage(format!("no node matches `{target}`")).suggest_node(&target, known()));
            }
        }
        Ok(())
    }
}

fn agrees(steps: &[Pattern], name: &[&str]) -> bool {
    let step = |(index, (step, name)): (usize, (&Pattern, &&str))| {
        if index == 1 { matches_rule(step, name) } else { step.matches(name) }
    };
    steps.iter().zip(name).enumerate().all(step)
}

/// Naming a rule's check names the rule, and the other way round.
fn matches_rule(step: &Pattern, name: &str) -> bool {
    let stem = |name: &str| name.split('.').next().unwrap_or_default().to_owned();
    step.matches(name) || Pattern::new(&stem(step.as_str())).matches(&stem(name))
}
