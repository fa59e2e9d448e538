//! Some faults show only once the whole product runs, in files that passed their own gates. While a model's work is new,
//! such a fault buys a bounded repair of the file that owns it. Once a build has passed, only `design fix` does.

use std::collections::{BTreeMap, HashMap};

use super::report::ProjectReport;
use crate::{
    diagnostic::{Diagnostic, Findings, Result, Topic, tidy},
    engine::{
        node::NodeName,
        outcome::{Kind, Outcome, Status},
    },
    project::{
        Project,
        pending::{Pending, Redo},
    },
};

/// How often a build goes over a project again after buying repairs.
pub const MOST_ROUNDS: usize = 3;
const REPAIRS_OF_A_NODE: u8 = 2;

/// A model has just written this node.
pub fn allow(project: &Project, node: &NodeName) -> Result<()> {
    project.repairs.set(node, &REPAIRS_OF_A_NODE)
}

/// A repair has been answered, well or not.
pub fn spend(project: &Project, node: &NodeName) -> Result<()> {
    project.repairs.set(node, &project.repairs.get(node).unwrap_or(0).saturating_sub(1))
}

/// What has been bought in one build, so that nothing is asked twice in the same words.
#[derive(Default)]
pub struct Bought(BTreeMap<NodeName, Findings>);

impl Bought {
    /// Returns whether there is new work for another round. A repair whose fault has gone meanwhile is dropped.
    pub fn buy(&mut self, project: &Project, nodes: &[Outcome]) -> Result<bool> {
        if !project.mode.may_save() || project.is_drafting() {
            return Ok(false);
        }
        let faults = faults(nodes);
        let mut has_bought = false;
        for owner in nodes.iter().filter(|node| is_open_to_repair(node)) {
            let name = &owner.id.name;
            let is_owed = match project.pending.get(name) {
                Some(owed) if !owed.work.is_repair() => continue,
                pending => pending.is_some(),
            };
            // A journey follows the product's words as any node follows its inputs, however old it is.
            let is_covered = |fault: &Diagnostic| fault.check == Topic::Wording || project.repairs.get(name) > Some(0);
            let is_own = |fault: &Diagnostic| owner.outputs.iter().any(|path| fault.file.as_deref() == Some(path));
            let findings: Findings =
                faults.iter().filter(|fault| is_own(fault) && is_covered(fault)).cloned().collect();
            if findings.is_empty() && is_owed {
                project.pending.clear(name)?;
            } else if !findings.is_empty() && self.0.get(name) != Some(&findings) {
                let redo = Redo { findings: findings.clone(), after_review: true, is_repair: true, ..Redo::default() };
                project.pending.set(name, &Pending::Redo(redo).of_next_files())?;
                self.0.insert(name.clone(), findings);
                has_bought = true;
            }
        }
        Ok(has_bought)
    }
}

/// A person's edit, which is `Edited`, is never repaired unasked.
fn is_open_to_repair(node: &Outcome) -> bool {
    node.kind == Kind::Agent
        && matches!(node.status, Status::Built | Status::Fresh | Status::Restored)
        && node.held_by.is_none()
        && !matches!(node.provider.as_deref(), None | Some("person" | "draft"))
}

/// What is found in work that still awaits an answer does not count.
fn faults(nodes: &[Outcome]) -> Findings {
    let checks = nodes.iter().filter(|node| node.status == Status::Failed && node.held_by.is_none());
    let faults = checks.flat_map(|node| &node.findings).filter(|finding| {
        finding.is_error() && matches!(finding.check, Topic::Journey | Topic::Wording | Topic::Controls)
    });
    tidy(faults.cloned().collect())
}

/// The project is sound, so its work is no longer new.
pub fn close(project: &Project, nodes: &[Outcome]) -> Result<()> {
    let is_sound = project.mode.may_save() && nodes.iter().all(|node| node.status.is_up_to_date());
    if is_sound { project.repairs.clear_all() } else { Ok(()) }
}

/// What an earlier round built is fresh to the next, and is still this build's work.
pub fn carry_over(earlier: ProjectReport, later: &mut ProjectReport) {
    let mut built: HashMap<_, _> = earlier.nodes.into_iter().map(|node| (node.id.clone(), node)).collect();
    for node in later.nodes.iter_mut().filter(|node| node.status == Status::Fresh) {
        if let Some(before) =
            built.remove(&node.id).filter(|before| matches!(before.status, Status::Built | Status::Restored))
        {
            (node.status, node.reason) = (before.status, before.reason);
        }
    }
}
