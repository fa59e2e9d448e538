//! A second pair of eyes: an agent that sees pictures of a node's work, and never the request that made it.
//! Its serious findings buy one revision.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::{
    ask::{self, Asked},
    checking,
    errand::{Errand, Redo},
    run::Run,
    task::{Part, Task, flat},
    wording::Job,
};
use crate::{
    artifact::review::{Gravity, Review},
    designfile::settings::Provider,
    diagnostic::{Diagnostic, Findings},
    engine::{
        asset::Standing,
        content::FileSet,
        hash::Hash,
        inputs::Slice,
        outcome::{Event, Outcome, Status},
        source::Read,
        store,
    },
    stages::pictures,
    sync::locked,
};

pub const USUAL_REVIEWER: &str = "reviewer";
const ANSWER: &str = "review.json";
/// A revision that changes less than this share of the lines is not reviewed.
const TINY: f32 = 0.15;

#[derive(Serialize, Deserialize)]
struct Verdict {
    /// The files that were seen.
    digest: Option<Hash>,
    findings: Findings,
}

pub fn is_worth_it(before: &FileSet, after: &FileSet) -> bool {
    let text = |files: &FileSet| files.values().filter_map(|file| file.text().ok()).collect::<String>();
    1.0 - similar::TextDiff::from_lines(text(before), text(after)).ratio() >= TINY
}

fn verdict_path(run: &Run, node: &str) -> std::path::PathBuf {
    run.workspace.store.project(&run.name).join("reviews").join(flat(node))
}

/// What the reviewer said of the files as they now are.
pub fn remarks(run: &Run, standing: &Standing) -> Findings {
    let verdict = store::read_entry::<Verdict>(&verdict_path(run, &standing.node));
    verdict.filter(|verdict| verdict.digest == standing.digest()).map(|verdict| verdict.findings).unwrap_or_default()
}

/// Has the node reviewed. Returns the review's id if that still awaits its answer.
pub async fn conduct(run: &Arc<Run>, task: &Task, standing: &Standing, nonce: u64) -> Read<Option<String>> {
    let (own, is_dry) = (task.with(Part::Review), run.mode() == super::context::Mode::DryRun);
    let files = standing.present.clone();
    let seen = if run.provider == Provider::Draft || is_dry {
        Vec::new()
    } else {
        run.work(task, move |reader| checking::with_subject(reader, &files, pictures::for_review)).await?.0
    };
    let is_blind = !seen.iter().any(|input| matches!(input.slice, Slice::Image { .. }));
    if is_blind && !is_dry {
        let why =
            if run.provider == Provider::Draft { "a draft has no reviewer" } else { "there was no picture to review" };
        locked(&run.notes).unchecked.insert(format!("visual review ({why})"));
        return Ok(run.set_errand(&standing.node, None).map(|()| None)?);
    }
    let role = run.workspace.role(run.rules()[task.rule].review.as_deref().unwrap_or(USUAL_REVIEWER))?;
    let job = Job { nonce, ..Job::aside(own.name(run.rules()), role, seen, (ANSWER, "review")) };
    run.context.emit(Event::Found);
    let waiting = Outcome { held_by: Some(run.id(&own)), ..Outcome::new(Status::Waiting) };
    let outcome = match ask::ask(run, task, &job).await? {
        Asked::Requested => waiting,
        Asked::Unanswered(obstacle) => waiting.because(obstacle),
        Asked::Failed(findings) if run.submission.is_some() => Outcome::failed(findings),
        Asked::Failed(findings) => run.set_errand(&standing.node, None).map(|()| Outcome::failed(findings))?,
        Asked::Answered(answer) => {
            let Review { findings: remarks, .. } = answer.files[ANSWER].parse()?;
            let file = standing.present.keys().next().map_or("", String::as_str);
            let finding = |remark: &crate::artifact::review::Remark| {
                Diagnostic::warning("review", format!("{}: {}", remark.place, remark.problem))
                    .in_file(file)
                    .hint(&remark.fix)
            };
            let findings: Findings = remarks.iter().map(finding).collect();
            run.workspace
                .store
                .stage_entry(
                    &verdict_path(run, &standing.node),
                    &Verdict { digest: standing.digest(), findings: findings.clone() },
                )?
                .commit()?;
            let is_serious =
                remarks.iter().any(|remark| remark.severity == Gravity::Serious) && standing.edited.is_empty();
            run.set_errand(
                &standing.node,
                is_serious
                    .then(|| Errand::Redo(Redo { nonce, fresh: false, findings: findings.clone(), after_review: true }))
                    .as_ref(),
            )?;
            Outcome { findings, ..Outcome::new(Status::Built) }
        }
    };
    let outcome = run.finish(&own, Outcome { provider: Some(run.provider.to_string()), ..outcome });
    let held_by = outcome.held_by.clone();
    locked(&run.notes).reviews.push(outcome);
    Ok(held_by)
}
