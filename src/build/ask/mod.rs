//! Request, check, repair: from a job to files that pass their checks, whoever answers. It saves nothing in the project.

mod asked;
pub mod log;
mod names;
pub mod outbox;
pub mod prompt;
mod room;
mod send;

use std::{collections::BTreeSet, sync::Arc};

pub use asked::{Answer, Asked, Obstacle, UNSEEN_PICTURES};
use log::{Heading, RequestKind, RequestLog};
use outbox::Submission;
use prompt::{Job, Repair, Revision};
use room::Room;
use send::Sender;

use super::{run::Run, subject};
use crate::{
    check::{self, Origin},
    diagnostic::{Diagnostic, Findings, Topic, tidy},
    edits::Edit,
    engine::{content::FileSet, hash::Hash, path::stem, record::Maker, size, source::Read},
    project::{Mode, Project},
    provider::{Reply, Stop},
    text,
    workspace::Task,
};

const MOST_REPAIRS: usize = 2;

pub async fn ask(run: &Arc<Run>, task: &Task, job: &Job, submission: Option<&Submission>) -> Read<Asked> {
    let project = &run.project;
    let log = RequestLog::new(&project.workspace.store, &project.name);
    let sender = Sender { run, task, job, log: &log, submission };
    let of_rule = project.rule(task).model.as_deref().filter(|_| job.is_gated);
    let model = project.model(of_rule, &job.instructions.agent).map_err(|fault| run.abort(fault))?;
    let by = maker(project, model.as_deref());
    let settings = project.provider_settings();
    let of_rule = project.rule(task).max_tokens.filter(|_| job.is_gated);
    let mut room =
        Room::new(project, of_rule, stem(&job.instructions.agent.file), model.as_deref().unwrap_or_default());
    let mut repair: Option<Repair> = None;
    loop {
        let mut request = job.request(repair.as_ref());
        request.model = model.clone().unwrap_or_default();
        request.effort = request.effort.or(settings.effort.clone());
        request.room = room.tokens;
        let id = Hash::of_all([request.digest().as_ref(), format!("{by} {} {}", job.nonce, room.name()).as_bytes()]);
        let stored = log.reply(id);
        let is_new = stored.is_none();
        let reply = match stored {
            Some(reply) => reply,
            None => match sender.send(heading(id, job, &by, repair.is_some()), request).await? {
                Ok(reply) => reply,
                Err(asked) => return Ok(asked),
            },
        };
        // The answer that was cut off is stored too, so a build that cannot afford the longer one does not buy it twice.
        if let (Stop::Length, Some(wider)) = (reply.stop, room.widened()) {
            if is_new {
                log.add_verdict(id, unfinished(&reply).as_slice())?;
            }
            room = wider;
            continue;
        }
        let (files, findings) = judge(run, task, job, &reply, repair.as_ref()).await?;
        if is_new {
            log.add_verdict(id, &findings)?;
        }
        let errors: Findings = findings.into_iter().filter(Diagnostic::is_error).collect();
        if errors.is_empty()
            && let Some(files) = files
        {
            let is_dry = project.mode == Mode::DryRun;
            return Ok(if is_dry {
                Asked::Unanswered(Obstacle::Stored)
            } else {
                Asked::Answered(Answer { files, by })
            });
        }
        let attempt = repair.as_ref().map_or(0, |repair| repair.attempt) + 1;
        let is_stuck = repair.as_ref().is_some_and(|earlier| gist(&earlier.findings) == gist(&errors));
        let can_repair = project.provider.is_service() && reply.stop == Stop::Done;
        if !can_repair || is_stuck || attempt > MOST_REPAIRS {
            return Ok(Asked::Failed(placed(errors, job)));
        }
        repair = Some(match repair {
            // Edits that did not apply leave the files of the answer before, and its findings still stand.
            Some(earlier) if files.is_none() && earlier.files.is_some() => {
                Repair { findings: tidy([earlier.findings, errors].concat()), files: earlier.files, attempt }
            }
            _ => Repair { files, findings: errors, attempt },
        });
    }
}

fn maker(project: &Project, model: Option<&str>) -> Maker {
    match model {
        _ if project.is_drafting() => Maker::Draft,
        Some(model) => Maker::Model(format!("{}:{model}", project.provider)),
        None => Maker::Model(project.provider.to_string()),
    }
}

fn heading(id: Hash, job: &Job, by: &Maker, is_repair: bool) -> Heading {
    let kind = match job.revision {
        _ if is_repair => RequestKind::Repair,
        Some(_) => RequestKind::Revision,
        None => RequestKind::Fresh,
    };
    Heading { id, node: job.node.clone(), agent: job.instructions.agent.name.clone(), by: by.to_string(), kind }
}

/// Findings without their lines, which move as a file is edited.
fn gist(findings: &Findings) -> BTreeSet<(&str, Option<&str>, &str)> {
    findings.iter().map(|finding| (finding.check.as_str(), finding.file.as_deref(), finding.message.as_str())).collect()
}

/// A finding that names no file is put in the job's first.
fn placed(findings: Findings, job: &Job) -> Findings {
    let first = job.outputs.first().map_or("", |output| output.as_str());
    findings.into_iter().map(|finding| if finding.file.is_none() { finding.in_file(first) } else { finding }).collect()
}

/// The reply's files, if it can be read at all, and all that is found in it.
async fn judge(
    run: &Arc<Run>,
    task: &Task,
    job: &Job,
    reply: &Reply,
    repair: Option<&Repair>,
) -> Read<(Option<FileSet>, Findings)> {
    if let Some(fault) = unfinished(reply) {
        return Ok((None, vec![fault]));
    }
    let files = match job.files(&reply.text, repair) {
        Ok(files) => files,
        Err(findings) => return Ok((None, findings)),
    };
    let mut findings = check::waiver::added(&job.present, &files);
    findings.extend(files.values().filter_map(|file| size::check(&file.path, file.bytes.len() as u64).err()));
    findings.extend(names::new_devices(&job.present, &files));
    // A draft does not revise: the person's edits are merged with it afterwards.
    if let Some(revision) = job.revision.as_ref().filter(|_| !run.project.is_drafting()) {
        let lost = revision.present.dropped_by(&files).into_iter();
        findings.extend(
            lost.filter(|(path, edit)| !revision.is_to_mend(path, edit))
                .map(|(path, edit)| dropped(path, &edit, &revision.present.files)),
        );
    }
    if job.is_gated && run.project.mode.may_run() {
        findings.extend(run_checks(run, task, job, files.clone()).await?);
    } else {
        findings.extend(check::schema::check(&files, &job.schemas));
    }
    Ok((Some(files), findings))
}

/// It is placed in the file as it stands, since the answer has no such line.
fn dropped(path: &str, edit: &Edit, present: &FileSet) -> Diagnostic {
    let source = present.get(path).and_then(|file| file.text().ok()).unwrap_or_default();
    let line = text::line_at(source, source.find(&edit.now).unwrap_or(0));
    let quoted = |lines: &str| text::shorten(&lines.split_whitespace().collect::<Vec<_>>().join(" "), 200);
    let message = match edit.now.trim() {
        "" => format!("the answer brings back what a person removed: {}", quoted(&edit.was)),
        now => format!("the answer drops what a person wrote: {}", quoted(now)),
    };
    Diagnostic::error(Topic::Edits, message).at(path, line).hint("keep their edit as it is; only they can take it back")
}

fn unfinished(reply: &Reply) -> Option<Diagnostic> {
    let fault = |message: &str| Diagnostic::error(Topic::Answer, message);
    Some(match reply.stop {
        Stop::Done => return None,
        Stop::Length => fault("the answer was cut off at the length limit")
            .hint("raise `max_tokens` for the rule or the provider in the Designfile, as far as the model allows, or ask for less in a note"),
        Stop::Refusal => {
            fault(format!("the model refused to answer. {}", text::shorten(reply.text.trim(), 400)).trim())
                .hint("reword the brief or the note, or try another model")
        }
        Stop::ContextFull => fault("the request does not fit the model's context window")
            .hint("use a model with a larger one, or give the rule smaller inputs"),
    })
}

/// All that the rule's checks find in an answer. Faults in other nodes' files are those nodes' to report.
async fn run_checks(run: &Arc<Run>, task: &Task, job: &Job, files: FileSet) -> Read<Findings> {
    let is_mending = |revision: &&Revision| !revision.findings.is_empty() && revision.changes.is_empty();
    let mended = job.revision.as_ref().filter(is_mending).map(|revision| revision.present.files.clone());
    let checked = run.work(task, move |run, task, reader| {
        let checks = run.project.rule(task).checks.iter();
        let origin = mended.as_ref().map_or(Origin::Answer, Origin::Repair);
        let mut findings = subject::with(run, task, reader, &files, origin, |subject| check::run(checks, subject))?;
        findings.retain(|finding| finding.file.as_deref().is_none_or(|path| files.contains_key(path)));
        Ok(findings)
    });
    Ok(checked.await?.0)
}
