//! Brings a workspace to the latest edition. All of it is worked out in memory, and only then written.
//! It changes no artifact, and asks no model.

mod changes;
mod files;
mod records;
mod tables;

use std::{path::PathBuf, sync::Arc};

use changes::FileChanges;
pub use changes::{Effect, FileChange};
use records::Renamed;

use crate::{
    designfile::Edition,
    diagnostic::{Diagnostic, Result},
    engine::history,
    project::{Choices, Project},
    workspace::Workspace,
};

pub struct Upgrade {
    pub from: Edition,
    /// As it will be.
    pub workspace: Arc<Workspace>,
    pub renamed: Vec<Renamed>,
    changes: FileChanges,
}

impl Upgrade {
    pub fn plan(old: &Arc<Workspace>) -> Result<Self> {
        let mut changes = FileChanges::new(&old.root);
        let mut renamed_rules = Vec::new();
        if old.edition() < Edition::LATEST {
            let (rules, renamed) = files::merge_designfile(old.edition(), &mut changes).map_err(unusable)?;
            renamed_rules = renamed;
            files::merge_agents(old.edition(), &rules, &mut changes)?;
        }
        let new = Workspace::of(changes.applied()).map_err(unusable)?;
        files::merge_claude_files(old, &new, &mut changes)?;
        let mut renamed = Vec::new();
        for name in old.projects() {
            renamed.extend(records::carry(old, &new, &name, &renamed_rules, &mut changes)?);
        }
        Ok(Self { from: old.edition(), workspace: Workspace::of(changes.applied())?, renamed, changes })
    }

    pub fn changes(&self) -> &[FileChange] {
        self.changes.all()
    }

    /// The caller holds the build lock. Returns the folder that has each file as it was.
    pub fn apply(&self, old: &Arc<Workspace>) -> Result<PathBuf> {
        let backup = old.store.paths.upgrade(history::now());
        self.changes.back_up(&backup)?;
        // Pending work is tied to its node's inputs, which are about to be said in other terms.
        for name in old.projects() {
            let project = Project::open(old, &name, &Choices::default(), None)?;
            for node in project.assets.ledger.nodes("") {
                project
                    .pending
                    .get(&node)
                    .map(|owed| project.pending.set(&node, &owed.work.of_next_files()))
                    .transpose()?;
            }
        }
        for Renamed { from, to } in &self.renamed {
            let project = Project::open(old, &from.project, &Choices::default(), None)?;
            project.assets.history.rename(&from.name, to)?;
            project.pending.rename(&from.name, to)?;
            project.remarks.rename(&from.name, to)?;
        }
        self.changes.write()?;
        old.wake_watch()?;
        Ok(backup)
    }
}

/// Has each lock take in what a killed build left in its journal. The caller holds the build lock.
pub fn finish_saves(workspace: &Arc<Workspace>) -> Result<()> {
    for name in workspace.projects() {
        Project::open(workspace, &name, &Choices::default(), None)?.assets.ledger.flush()?;
    }
    Ok(())
}

/// A fault in the merged files has no line in any file that the user can open.
fn unusable(fault: Diagnostic) -> Diagnostic {
    let message = format!("your changes and edition {}'s do not fit together: {}", Edition::LATEST, fault.message);
    let cure = fault.hint.clone().map_or(String::new(), |hint| format!("{hint}. "));
    Diagnostic { message, line: None, ..fault }
        .hint(format!("{cure}Nothing was changed; `design init` in an empty folder shows the new files"))
}
