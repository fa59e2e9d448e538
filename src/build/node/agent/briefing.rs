//! Shows an author the running product, where one of the rule's checks has that to offer.

use std::sync::Arc;

use crate::{
    build::{ask::prompt::Job, run::Run, subject},
    check::{self, Briefing, Origin},
    designfile::Edition,
    engine::{
        content::FileSet,
        inputs::Inputs,
        node::NodeId,
        outcome::{Outcome, Status},
        source::Read,
    },
    stages::{assets, figma, views},
    workspace::Task,
};

fn of(run: &Run, task: &Task) -> Option<Briefing> {
    check::builtins_of(run.project.rule(task)).find_map(|check| check.briefing)
}

pub fn lacks_browser(run: &Run, task: &Task) -> bool {
    of(run, task).is_some() && run.tools.browser.is_none()
}

pub fn skipped() -> Outcome {
    Outcome::new(Status::Skipped).because("its author must see the running pages, and this build has no browser")
}

/// A draft is not briefed: it knows the product only while all of it is drafted.
pub fn is_beyond_draft(run: &Run, task: &Task) -> bool {
    run.project.is_drafting() && of(run, task).is_some() && run.project.assets.ledger.has_work_of_a_model()
}

/// Returns the node that must be answered first, if the product is not ready to be seen.
pub async fn add(run: &Arc<Run>, task: &Task, job: &mut Job) -> Read<Option<NodeId>> {
    let is_wanted = run.project.mode.may_run() && !run.project.is_drafting();
    let offered = run.project.rule(task).inputs.iter().find(|input| input.view.as_deref() == Some(views::ASSET_NAMES));
    if let Some(glob) =
        offered.filter(|_| is_wanted && run.tools.edition > Edition::FIRST).map(|input| input.path.clone())
    {
        let (described, _) = run.work(task, move |_, _, reader| assets::described(&glob, reader)).await?;
        job.inputs = Arc::new(Inputs([job.inputs.0.clone(), described].concat()));
    }
    let mut views = run.project.rule(task).inputs.iter().filter_map(|input| input.view.clone());
    if let Some(view) =
        views.find(|view| figma::SKELETONS.contains(&view.as_str())).filter(|_| !run.project.is_drafting())
    {
        let (shown, _) = run.work(task, move |_, task, reader| figma::briefing(&view, &task.item, reader)).await?;
        job.inputs = Arc::new(Inputs([job.inputs.0.clone(), shown].concat()));
    }
    let Some(briefing) = of(run, task).filter(|_| is_wanted) else { return Ok(None) };
    let seen = run
        .work(task, move |run, task, reader| subject::with(run, task, reader, &FileSet::new(), Origin::Disk, briefing));
    let (shown, trace) = seen.await?;
    job.inputs = Arc::new(Inputs([job.inputs.0.clone(), shown].concat()));
    Ok(trace.held_by)
}
