//! A second pair of eyes: an agent that sees pictures of a node's work, and never the request that made it.
//! Its serious findings buy one revision.

use std::sync::Arc;

use crate::{
    artifact::review::{Gravity, Review},
    build::{
        ask::{self, Asked, Obstacle, outbox::Submission, prompt::Job},
        run::Run,
        subject,
    },
    check::Origin,
    diagnostic::{Diagnostic, Findings, Result, Topic},
    engine::{
        content::FileSet,
        inputs::{Input, Slice},
        node::NodeId,
        outcome::{Event, Outcome, Status},
        source::Read,
        standing::Standing,
    },
    project::{
        Mode, Project,
        pending::{Pending, Redo, Remarks},
    },
    stages::pictures,
    workspace::{Part, Task},
};

const USUAL_REVIEWER: &str = "reviewer";
const ANSWER: &str = "review.json";
/// A revision that changes less than this share of the lines is not reviewed.
const TINY: f32 = 0.15;

pub fn is_worth_it(before: &FileSet, after: &FileSet) -> bool {
    let text = |files: &FileSet| files.values().filter_map(|file| file.text().ok()).collect::<String>();
    1.0 - similar::TextDiff::from_lines(text(before), text(after)).ratio() >= TINY
}

/// Has the node reviewed. Returns the review's id if that still awaits its answer.
pub async fn conduct(
    run: &Arc<Run>,
    task: &Task,
    standing: &Standing,
    nonce: u64,
    submission: Option<&Submission>,
) -> Read<Option<NodeId>> {
    let project = &run.project;
    let Some(shown) = what_to_show(run, task, standing).await? else {
        let why = if project.is_drafting() { "a draft has no reviewer" } else { "there was no picture to review" };
        run.byproducts().unchecked.insert(format!("visual review ({why})"));
        project.pending.clear(&standing.node)?;
        return Ok(None);
    };
    let own = task.with(Part::Review);
    let reviewer = project.workspace.instructions(project.rule(task).review.as_deref().unwrap_or(USUAL_REVIEWER))?;
    let schema = project.workspace.builtin_schema("review");
    let job = Job { nonce, ..Job::aside(project.name_of(&own), reviewer, shown, ANSWER, schema) };
    run.context.emit(Event::Found);
    let waiting = Outcome { held_by: Some(project.id(&own)), ..Outcome::new(Status::Waiting) };
    let outcome = match ask::ask(run, task, &job, submission).await? {
        Asked::Requested => waiting,
        Asked::Unanswered(obstacle @ Obstacle::Blind(_)) => {
            run.byproducts().unchecked.insert(format!("visual review ({obstacle})"));
            project.pending.clear(&standing.node)?;
            Outcome::new(Status::Skipped).because(obstacle.to_string())
        }
        Asked::Unanswered(obstacle) => {
            Outcome { over_budget: obstacle.is_budget(), ..waiting }.because(obstacle.to_string())
        }
        Asked::Failed(findings) => {
            if submission.is_none() {
                project.pending.clear(&standing.node)?;
            }
            Outcome::failed(findings)
        }
        Asked::Answered(answer) => {
            let findings = take_in(project, standing, &answer.files[ANSWER].parse()?, nonce)?;
            Outcome { findings, ..Outcome::new(Status::Built) }
        }
    };
    let outcome = run.finish(&own, Outcome { provider: Some(project.provider.to_string()), ..outcome });
    let held_by = outcome.held_by.clone();
    run.byproducts().reviews.push(outcome);
    Ok(held_by)
}

/// `None` if there is no picture, or nobody to look at it. A dry run takes no picture, and counts the request.
async fn what_to_show(run: &Arc<Run>, task: &Task, standing: &Standing) -> Read<Option<Vec<Input>>> {
    if run.project.mode == Mode::DryRun {
        return Ok(Some(Vec::new()));
    }
    if run.project.is_drafting() {
        return Ok(None);
    }
    let files = standing.present.clone();
    let (shown, _) = run
        .work(task, move |run, task, reader| {
            subject::with(run, task, reader, &files, Origin::Disk, pictures::for_review)
        })
        .await?;
    let has_picture = shown.iter().any(|input| matches!(input.slice, Slice::Image { .. }));
    Ok(has_picture.then_some(shown))
}

/// Keeps the reviewer's remarks, and owes the node a revision if one of them is serious.
fn take_in(project: &Project, standing: &Standing, review: &Review, nonce: u64) -> Result<Findings> {
    let file = standing.present.keys().next().map_or("", |path| path.as_str());
    let mut findings = Findings::new();
    for remark in &review.findings {
        let warning = Diagnostic::warning(Topic::Review, format!("{}: {}", remark.place, remark.problem));
        findings.push(warning.in_file(file).hint(&remark.fix));
    }
    project.remarks.set(&standing.node, &Remarks { digest: standing.digest(), findings: findings.clone() })?;
    if standing.edited.is_empty() && review.findings.iter().any(|remark| remark.severity == Gravity::Serious) {
        let redo = Redo { nonce, findings: findings.clone(), after_review: true, ..Redo::default() };
        project.pending.set(&standing.node, &Pending::Redo(redo).of(standing))?;
    } else {
        project.pending.clear(&standing.node)?;
    }
    Ok(findings)
}
