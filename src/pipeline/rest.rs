//! A project at rest. After a build that did nothing, its report is kept with every stamp that it looked at.
//! While those stamps and the settings are the same, a build would do nothing again, and one pass over them proves it.

use std::path::PathBuf;

use rayon::prelude::*;
use serde::{Deserialize, Serialize};

use super::{
    command,
    context::{Context, Mode},
    report::{ProjectReport, Report},
    run::{PROVIDER_VARIABLE, Run},
    target::Targets,
    workspace::Workspace,
};
use crate::{
    check::{BROWSER, TYPES, compiler},
    designfile::Action,
    diagnostic::{Diagnostic, Result},
    engine::{
        disk,
        hash::Hash,
        outcome::{Kind, Outcome, Status},
        stamp::{Folder, Stamp},
    },
    sync::locked,
};

/// What a build reads in the project's part of the store, and other commands write.
const IN_STORE: [&str; 3] = ["errands", "reviews", "journal"];

#[derive(Serialize, Deserialize)]
struct Rest<'a> {
    settings: Hash,
    #[serde(borrow)]
    stamps: Vec<(&'a str, Option<Stamp>)>,
    /// A `Kept`, which is not unpacked until the stamps have held.
    report: &'a [u8],
}

#[derive(Serialize, Deserialize)]
struct Kept {
    nodes: Vec<Node>,
    unchecked: Vec<String>,
    galleries: Vec<PathBuf>,
}

type Node = (String, bool, bool, Option<String>, Vec<String>, Vec<Diagnostic>);

/// One project's record, as it is for the present settings.
pub struct Record {
    path: PathBuf,
    root: PathBuf,
    settings: Hash,
}

impl Record {
    /// `None` for a build that has more to do than to report: a part of a project, a watch, or one that shares results.
    pub fn new(context: &Context, workspace: &Workspace, project: &str, targets: &Targets) -> Option<Self> {
        let (options, rules) = (&context.options, workspace.rules());
        if options.mode == Mode::DryRun
            || options.settle.is_some()
            || !targets.is_whole(project)
            || !context.remotes().ok()?.is_empty()
        {
            return None;
        }
        let is_listed = |name| rules.iter().flat_map(|rule| &rule.checks).any(|check| check.name == name);
        let browser = if is_listed(BROWSER) && !options.no_browser { context.browser().ok()? } else { None };
        let compiler = if is_listed(TYPES) { compiler::find(&workspace.root).ok()? } else { None };
        let programs: Vec<_> = rules
            .iter()
            .filter_map(|rule| if let Action::Command(argv) = &rule.action { command::program(argv) } else { None })
            .collect();
        let (folder, root) = (workspace.store.project(project), workspace.project_root(project));
        let settings = format!(
            "{:?}",
            (
                (
                    env!("DESIGN_CODE"),
                    &root,
                    options.mode,
                    options.provider,
                    options.no_browser,
                    std::env::var_os(PROVIDER_VARIABLE)
                ),
                (
                    browser.map(|browser| browser.tool.version),
                    compiler.map(|compiler| compiler.version.to_string()),
                    programs
                ),
                IN_STORE.map(|name| Stamp::at(&folder.join(name))),
            )
        );
        Some(Self {
            path: folder.join("rest"),
            root,
            settings: Hash::of_all([settings.as_bytes(), workspace.digest.as_ref()]),
        })
    }

    pub fn recall(&self) -> Option<ProjectReport> {
        let sealed = std::fs::read(&self.path).ok()?;
        let rest =
            postcard::from_bytes::<Rest<'_>>(disk::unseal(&sealed)?).ok().filter(|rest| rest.settings == self.settings);
        let folder = Folder::open(&self.root);
        let holds = |(path, stamp): &(&str, Option<Stamp>)| folder.stamp(path).is_ok_and(|now| now == *stamp);
        let Some(rest) = rest.filter(|rest| rest.stamps.par_iter().with_min_len(256).all(holds)) else {
            // A stamp does not come back, so the next build need not look again.
            return disk::remove(&self.path).ok().and(None);
        };
        let Kept { nodes, unchecked, galleries } = postcard::from_bytes(rest.report).ok()?;
        let outcome = |(id, is_agent, is_edited, provider, outputs, findings): Node| {
            let (kind, status) = (
                if is_agent { Kind::Agent } else { Kind::Local },
                if is_edited { Status::Edited } else { Status::Fresh },
            );
            Outcome { id, kind, provider, outputs, findings, ..Outcome::new(status) }
        };
        let nodes = nodes.into_iter().map(outcome).collect();
        Some(ProjectReport(Report {
            nodes,
            unchecked: unchecked.into_iter().collect(),
            galleries,
            ..Report::default()
        }))
    }

    pub fn keep(&self, run: &Run, ProjectReport(report): &ProjectReport) -> Result<()> {
        if run.stop.is_cancelled()
            || report.nodes.iter().any(|node| !matches!(node.status, Status::Fresh | Status::Edited))
        {
            return Ok(());
        }
        let mut seen = locked(&run.files.seen);
        let Some(seen) = seen.as_mut() else { return Ok(()) };
        seen.sort_by(|a, b| a.0.cmp(&b.0));
        seen.dedup();
        let node = |node: &Outcome| {
            let Outcome { id, kind, status, provider, outputs, findings, .. } = node.clone();
            (id, kind == Kind::Agent, status == Status::Edited, provider, outputs, findings)
        };
        let kept = Kept {
            nodes: report.nodes.iter().map(node).collect(),
            unchecked: report.unchecked.iter().cloned().collect(),
            galleries: report.galleries.clone(),
        };
        let Ok(report) = postcard::to_stdvec(&kept) else { return Ok(()) };
        let rest = Rest {
            settings: self.settings,
            stamps: seen.iter().map(|(path, stamp)| (path.as_str(), *stamp)).collect(),
            report: &report,
        };
        run.workspace
            .store
            .stage(&self.path, &disk::seal(&postcard::to_stdvec(&rest).expect("every length is known")))?
            .commit()
    }
}
