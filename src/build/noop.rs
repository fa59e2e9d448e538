//! A build with nothing to do. After one, its report is kept with every stamp that it looked at.
//! While those stamps and the settings are the same, a build would do nothing again, and one pass over them proves it.

use std::{collections::BTreeSet, path::PathBuf, sync::Arc};

use rayon::prelude::*;
use serde::{Deserialize, Serialize};

use super::{context::Context, report::ProjectReport};
use crate::{
    check::{self, TYPES, compiler},
    designfile::Action,
    diagnostic::{Findings, Result},
    engine::{
        disk,
        hash::Hash,
        node::{NodeId, NodeName},
        outcome::{Kind, Outcome, Status},
        path::ProjectPath,
        stamp::{Folder, Stamp},
    },
    process,
    project::Project,
    sync::locked,
    workspace::{Targets, Workspace},
};

#[derive(Serialize, Deserialize)]
struct Proof<'a> {
    settings: Hash,
    #[serde(borrow)]
    stamps: Vec<(&'a str, Option<Stamp>)>,
    /// A `KeptReport`, which is not unpacked until the stamps have held.
    report: &'a [u8],
}

#[derive(Serialize, Deserialize)]
struct KeptReport {
    nodes: Vec<KeptNode>,
    unchecked: BTreeSet<String>,
    gallery: Option<PathBuf>,
}

#[derive(Serialize, Deserialize)]
struct KeptNode {
    name: NodeName,
    is_agent: bool,
    is_edited: bool,
    provider: Option<String>,
    outputs: Vec<ProjectPath>,
    findings: Findings,
}

/// One project's proof, as it would be for the present settings.
pub struct Noop {
    path: PathBuf,
    root: PathBuf,
    settings: Hash,
}

impl Noop {
    /// `None` for a build that has more to do than to report: a part of a project, a watch, or one that shares results.
    pub fn new(context: &Context, workspace: &Workspace, project: &str, targets: &Targets) -> Option<Self> {
        let options = &context.options;
        let is_plain = options.choices.mode.may_run() && !options.is_watching() && targets.is_whole(project);
        if !is_plain || !context.remotes().ok()?.is_empty() {
            return None;
        }
        let paths = workspace.store.paths.project(project);
        let root = workspace.project_root(project);
        // Every option and variable counts, so that a new one cannot be forgotten here.
        let variables: BTreeSet<_> =
            std::env::vars_os().filter(|(name, _)| name.as_encoded_bytes().starts_with(b"DESIGN_")).collect();
        let tools = tools(context, workspace).ok()?;
        // A build reads these, and other commands write them.
        let in_store = [paths.pending(), paths.remarks(), paths.journal()].map(|path| Stamp::at(&path));
        let settings = format!("{:?}", (env!("DESIGN_CODE"), &root, options, variables, tools, in_store));
        Some(Self {
            path: paths.noop(),
            root,
            settings: Hash::of_all([settings.as_bytes(), workspace.digest.as_ref()]),
        })
    }

    pub fn recall(&self, project: &str) -> Option<ProjectReport> {
        let sealed = std::fs::read(&self.path).ok()?;
        let proof = postcard::from_bytes::<Proof<'_>>(disk::unseal(&sealed)?).ok();
        let Some(proof) = proof.filter(|proof| self.holds(proof)) else {
            // A stamp does not come back, so the next build need not look again.
            let _ = disk::remove(&self.path);
            return None;
        };
        let KeptReport { nodes, unchecked, gallery } = postcard::from_bytes(proof.report).ok()?;
        let project: Arc<str> = project.into();
        let outcome = |node: KeptNode| Outcome {
            id: NodeId::new(project.clone(), node.name),
            kind: if node.is_agent { Kind::Agent } else { Kind::Local },
            provider: node.provider,
            outputs: node.outputs,
            findings: node.findings,
            ..Outcome::new(if node.is_edited { Status::Edited } else { Status::Fresh })
        };
        Some(ProjectReport {
            nodes: nodes.into_iter().map(outcome).collect(),
            unchecked,
            gallery,
            ..Default::default()
        })
    }

    fn holds(&self, proof: &Proof<'_>) -> bool {
        let folder = Folder::open(&self.root);
        let is_same = |(path, stamp): &(&str, Option<Stamp>)| folder.stamp(path).is_ok_and(|now| now == *stamp);
        proof.settings == self.settings && proof.stamps.par_iter().with_min_len(256).all(is_same)
    }

    /// Keeps the report, if the build did nothing and every stamp that it saw can be relied on.
    pub fn keep(&self, project: &Project, report: &ProjectReport) -> Result<()> {
        if report.nodes.iter().any(|node| !matches!(node.status, Status::Fresh | Status::Edited)) {
            return Ok(());
        }
        let mut seen = locked(&project.files.seen);
        let Some(seen) = seen.as_mut() else { return Ok(()) };
        seen.sort_by(|a, b| a.0.cmp(&b.0));
        seen.dedup();
        let node = |node: &Outcome| KeptNode {
            name: node.id.name.clone(),
            is_agent: node.kind == Kind::Agent,
            is_edited: node.status == Status::Edited,
            provider: node.provider.clone(),
            outputs: node.outputs.clone(),
            findings: node.findings.clone(),
        };
        let kept = KeptReport {
            nodes: report.nodes.iter().map(node).collect(),
            unchecked: report.unchecked.clone(),
            gallery: report.gallery.clone(),
        };
        let Ok(report) = postcard::to_stdvec(&kept) else { return Ok(()) };
        let stamps = seen.iter().map(|(path, stamp)| (path.as_str(), *stamp)).collect();
        let proof = postcard::to_stdvec(&Proof { settings: self.settings, stamps, report: &report });
        project.workspace.store.stage(&self.path, &disk::seal(&proof.expect("every length is known")))?.commit()
    }
}

/// The outside programs that the rules use. A command's own bytes are among the stamps.
fn tools(context: &Context, workspace: &Workspace) -> Result<Vec<String>> {
    let rules = workspace.rules();
    let mut tools = Vec::new();
    if rules.iter().any(check::needs_browser) && !context.options.no_browser {
        tools.extend(context.browser()?.map(|browser| browser.version.to_string()));
    }
    if rules.use_check(TYPES) {
        tools.extend(compiler::find(&workspace.root)?.map(|compiler| compiler.version.to_string()));
    }
    for rule in rules.iter() {
        if let Action::Command(argv) = &rule.action {
            tools.extend(process::program(argv));
        }
        tools.extend(rule.checks.iter().filter_map(|check| process::program(check.command.as_ref()?)));
    }
    Ok(tools)
}
