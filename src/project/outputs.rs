//! Puts a local node's files in place, as far as the mode allows, and loses nothing that a person wrote there.

use std::sync::Arc;

use super::{open::Project, policy::Mode};
use crate::{
    diagnostic::{Diagnostic, Findings, Result, Topic},
    engine::{
        content::{Content, file_set},
        derived::Derivation,
        hash::Hash,
        node::NodeName,
        path::{ProjectPath, is_disposable},
        record::Maker,
    },
};

pub struct Outputs<'a> {
    project: &'a Project,
    node: &'a NodeName,
    /// The node's results, latest first.
    past: &'a [Arc<Derivation>],
    pub findings: Findings,
}

/// What came of placing one file.
pub struct Placement {
    /// Of what readers now find there.
    pub hash: Hash,
    pub is_new: bool,
}

impl<'a> Outputs<'a> {
    pub fn new(project: &'a Project, node: &'a NodeName, past: &'a [Arc<Derivation>]) -> Self {
        Self { project, node, past, findings: Findings::new() }
    }

    /// Writes a file that was made in memory.
    pub fn place(&mut self, file: &Arc<Content>) -> Result<Placement> {
        let files = &self.project.files;
        if let Some(hash) = self.equivalent(file)? {
            return Ok(Placement { hash, is_new: false });
        }
        if !self.project.mode.may_change(&file.path) {
            files.pretend(&file.path, Some(file.clone()));
            self.left_out_of_date(&file.path);
        } else {
            if !is_disposable(&file.path) {
                self.rescue(&file.path)?;
            }
            files.write(file)?;
        }
        Ok(Placement { hash: file.hash, is_new: true })
    }

    /// Whether the node's last run wrote this file.
    pub fn was_written(&self, path: &str) -> bool {
        self.past.first().is_some_and(|last| last.outputs.iter().any(|(written, _)| written == path))
    }

    /// The hash of what lies in the file's place, if that will do for it.
    fn equivalent(&self, file: &Content) -> Result<Option<Hash>> {
        let files = &self.project.files;
        if is_disposable(&file.path) {
            return Ok(files.hash(&file.path)?.filter(|hash| *hash == file.hash));
        }
        // A formatter, or a checkout with other line ends, is no reason to rewrite a tracked file.
        Ok(files
            .read(&file.path)?
            .filter(|old| old.canonical() == file.canonical() || old.says_the_same(file))
            .map(|old| old.hash))
    }

    fn left_out_of_date(&mut self, path: &str) {
        if self.project.mode == Mode::Frozen {
            let fault = Diagnostic::error(Topic::Frozen, "this derived file is out of date, and --frozen leaves it so");
            self.findings.push(fault.in_file(path).hint("run `design build`, and commit the result"));
        }
    }

    /// Keeps in history a file that is about to be replaced, unless this node wrote it.
    pub fn rescue(&mut self, path: &str) -> Result<()> {
        let Some(hash) = self.project.files.hash(path)? else { return Ok(()) };
        let mut written = self.past.iter().flat_map(|result| &result.outputs);
        if written.any(|output| output.0 == path && output.1 == hash) {
            return Ok(());
        }
        self.project.files.read(path)?.map_or(Ok(()), |file| self.keep_replaced(file))
    }

    pub fn keep_replaced(&mut self, file: Arc<Content>) -> Result<()> {
        let path = &file.path.clone();
        let by = if self.past.is_empty() { Maker::Draft } else { Maker::Person };
        self.project.assets.history.keep(self.node, &file_set([file]), by, "before it was made again")?;
        if !self.past.is_empty() {
            let id = self.project.id_of(self.node.clone());
            self.findings.push(
                Diagnostic::warning(Topic::Outputs, "this file was edited, but it is derived and has been made again")
                    .in_file(path)
                    .hint(format!("`design history {id}` has your version; edit its sources instead")),
            );
        }
        Ok(())
    }

    /// Removes what the last run wrote and this one does not, unless it was edited.
    pub fn remove_leftovers(&self, outputs: &[(ProjectPath, Hash)]) -> Result<()> {
        let Some(last) = self.past.first() else { return Ok(()) };
        for (path, hash) in &last.outputs {
            let is_leftover = outputs.iter().all(|(kept, _)| kept != path);
            if is_leftover && self.project.mode.may_change(path) && self.project.files.hash(path)? == Some(*hash) {
                self.project.files.remove(path)?;
            }
        }
        Ok(())
    }
}
