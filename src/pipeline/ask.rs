//! Request, check, repair: from a job to files that pass their checks, whoever answers. It saves nothing in the project.

use std::{collections::BTreeSet, sync::Arc};

use super::{
    answers::{Answers, Heading},
    checking,
    context::Mode,
    report::Estimate,
    requests,
    run::Run,
    task::Task,
    wording::{Job, Repair},
};
use crate::{
    check::{self},
    designfile::settings::Provider,
    diagnostic::{Diagnostic, Findings, Result, tidy},
    draft,
    engine::{
        content::FileSet,
        hash::Hash,
        lockfile::Maker,
        outcome::Event,
        path::stem,
        source::{Halt, Read},
    },
    provider::{
        Reply, Request, Stop,
        budget::Exhausted,
        client::{self, Failure},
        envelope,
    },
    sync::locked,
};

const MOST_REPAIRS: usize = 2;

pub enum Asked {
    Answered(Answer),
    /// With what stood in the way.
    Unanswered(String),
    /// A request file has been left for someone outside.
    Requested,
    Failed(Findings),
}

pub struct Answer {
    pub files: FileSet,
    pub by: Maker,
}

pub async fn ask(run: &Arc<Run>, task: &Task, job: &Job) -> Read<Asked> {
    let answers = Answers::new(&run.workspace.store, &run.name);
    let model = model(run, task, job).map_err(|fault| stop_build(run, fault))?;
    let by = match (run.provider, &model) {
        (Provider::Draft, _) => Maker::Draft,
        (provider, Some(model)) => Maker::Model(format!("{provider}:{model}")),
        (provider, None) => Maker::Model(provider.to_string()),
    };
    let settings = run.workspace.designfile.providers.get(&run.provider).cloned().unwrap_or_default();
    let mut repair: Option<Repair> = None;
    loop {
        let mut request = job.request(repair.as_ref());
        (request.model, request.effort) =
            (model.clone().unwrap_or_default(), request.effort.or(settings.effort.clone()));
        let id =
            Hash::of_all([request.digest().as_ref(), format!("{by} {} {}", job.nonce, settings.max_tokens).as_bytes()]);
        let kind = if repair.is_some() {
            "repair"
        } else if job.revision.is_some() {
            "revision"
        } else {
            "fresh"
        };
        let heading = Heading {
            id,
            node: job.node.clone(),
            agent: job.role.agent.name.clone(),
            by: by.to_string(),
            kind: kind.to_owned(),
        };
        let stored = answers.get(id);
        let is_new = stored.is_none();
        let reply = match stored {
            Some(reply) => reply,
            None => match put(run, task, job, &answers, heading, request).await? {
                Ok(reply) => reply,
                Err(asked) => return Ok(asked),
            },
        };
        let (files, findings) = judge(run, task, job, &reply, repair.as_ref()).await?;
        if is_new {
            answers.log_verdict(id, &findings)?;
        }
        let errors: Findings = findings.into_iter().filter(Diagnostic::is_error).collect();
        if let Some(files) = files.clone().filter(|_| errors.is_empty()) {
            return Ok(match run.mode() {
                Mode::DryRun => Asked::Unanswered("its answer is stored, so it costs nothing".to_owned()),
                _ => Asked::Answered(Answer { files, by }),
            });
        }
        let attempt = repair.as_ref().map_or(0, |repair| repair.attempt) + 1;
        let is_stuck = repair.as_ref().is_some_and(|earlier| gist(&earlier.findings) == gist(&errors));
        let can_repair = matches!(run.provider, Provider::Anthropic | Provider::Openai) && reply.stop == Stop::Done;
        if !can_repair || is_stuck || attempt > MOST_REPAIRS {
            let first = job.outputs.first().map_or("", |output| output.as_str());
            return Ok(Asked::Failed(
                errors
                    .into_iter()
                    .map(|error| if error.file.is_none() { error.in_file(first) } else { error })
                    .collect(),
            ));
        }
        // Edits that did not apply leave the files of the answer before, and its findings still stand.
        repair = Some(match (files, repair.take().filter(|earlier| earlier.files.is_some())) {
            (None, Some(earlier)) => {
                Repair { findings: tidy([earlier.findings, errors].concat()), files: earlier.files, attempt }
            }
            (files, _) => Repair { files, findings: errors, attempt },
        });
    }
}

/// Findings without their lines, which move as a file is edited.
fn gist(findings: &Findings) -> BTreeSet<(&str, Option<&str>, &str)> {
    findings.iter().map(|finding| (finding.check.as_str(), finding.file.as_deref(), finding.message.as_str())).collect()
}

fn stop_build(run: &Run, fault: Diagnostic) -> Halt {
    run.context.abort(fault);
    Halt::Stopped
}

/// `--model`, else the project's, else the rule's, else the agent's, else the provider's own.
fn model(run: &Run, task: &Task, job: &Job) -> Result<Option<String>> {
    if matches!(run.provider, Provider::Draft | Provider::Agent) {
        return Ok(None);
    }
    let of_rule = run.rules()[task.rule].model.as_ref().filter(|_| job.is_gated);
    let name = run.context.options.model.as_ref().or(run.settings.model.as_ref()).or(of_rule).or(job
        .role
        .agent
        .model
        .as_ref());
    let settings = run.workspace.designfile.providers.get(&run.provider).cloned().unwrap_or_default();
    client::model_id(&settings, name.map(String::as_str)).map(Some).ok_or_else(|| {
        Diagnostic::usage(format!(
            "there is no {} model for `{}`",
            run.provider,
            name.map_or("inherit", String::as_str)
        ))
        .hint(format!("pass --model, or set `model` or `aliases` under [providers.{}] in the Designfile", run.provider))
    })
}

async fn judge(
    run: &Arc<Run>,
    task: &Task,
    job: &Job,
    reply: &Reply,
    repair: Option<&Repair>,
) -> Read<(Option<FileSet>, Findings)> {
    let stopped = |message: &str, hint: &str| Ok((None, vec![Diagnostic::error("answer", message).hint(hint)]));
    let files = match reply.stop {
        Stop::Length => {
            return stopped(
                "the answer was cut off at the length limit, twice",
                "raise `max_tokens` for the provider in the Designfile, or ask for less in a note",
            );
        }
        Stop::Refusal => {
            return stopped(
                format!("the model refused to answer. {}", crate::text::shorten(reply.text.trim(), 200)).trim(),
                "reword the brief or the note, or try another model",
            );
        }
        Stop::ContextFull => {
            return stopped(
                "the request does not fit the model's context window",
                "use a model with a larger one, or give the rule smaller inputs",
            );
        }
        Stop::Done => match job.files(&reply.text, repair) {
            Ok(files) => files,
            Err(findings) => return Ok((None, findings)),
        },
    };
    let mut findings = check::waiver::added(&job.present, &files);
    findings.extend(if job.is_gated && run.mode() != Mode::DryRun {
        checking::gate(run, task, files.clone()).await?
    } else {
        check::schema::check(&files, &job.schemas)
    });
    Ok((Some(files), findings))
}

/// Puts the request to the project's provider.
async fn put(
    run: &Arc<Run>,
    task: &Task,
    job: &Job,
    answers: &Answers,
    heading: Heading,
    request: Request,
) -> Read<Result<Reply, Asked>> {
    let id = format!("{}/{}", run.name, job.node);
    let out_of_budget = |Exhausted(flag)| Ok(Err(Asked::Unanswered(format!("{flag} is reached"))));
    let text = match run.provider {
        Provider::Draft if !draft::knows(stem(&job.role.agent.file)) => {
            return Ok(Err(Asked::Unanswered(
                "a draft knows only the built-in agents: choose a --provider".to_owned(),
            )));
        }
        _ if run.mode() == Mode::DryRun => {
            locked(&run.notes).estimates.push(Estimate::of(run, &id, &request, job));
            return Ok(Err(Asked::Unanswered(String::new())));
        }
        _ if run.stop.is_cancelled() => return Err(Halt::Stopped),
        Provider::Agent => match requests::exchange(run, job, heading.id, &request)? {
            Some(answer) => answer,
            None => return Ok(Err(Asked::Requested)),
        },
        Provider::Draft => {
            let files = draft::answer(stem(&job.role.agent.file), &task.item, &job.inputs, &job.outputs);
            let Some(files) = files else {
                return Ok(Err(Asked::Unanswered(
                    "a draft does not know how to write this rule's outputs: choose a --provider".to_owned(),
                )));
            };
            if let Err(limit) = run.context.budget.count_request() {
                return out_of_budget(limit);
            }
            run.context.emit(Event::Started(&id));
            let gone = job
                .revision
                .iter()
                .flat_map(|revision| revision.present.keys())
                .filter(|path| !files.contains_key(*path));
            gone.map(|path| format!("=== delete: {path} ===\n")).collect::<String>() + &envelope::write(&files)
        }
        provider => {
            run.context.settled().await;
            if run.stop.is_cancelled() {
                return Err(Halt::Stopped);
            }
            let client = run.context.client(provider).map_err(|fault| stop_build(run, fault))?;
            run.context.emit(Event::Started(&id));
            let (context, answers, priority, key) =
                (run.context.clone(), answers.clone(), run.priority(task), heading.id);
            let send = async move {
                let reply = client.send(&request, priority, &context.budget).await.inspect_err(|failure| {
                    if let Failure::Fatal(fault) = failure {
                        context.abort(fault.clone());
                    }
                })?;
                answers
                    .keep(key, &reply)
                    .and_then(|()| answers.log(heading, &request, &reply))
                    .map_err(Failure::Fatal)?;
                Ok(reply)
            };
            let answered = run.context.fly(&id, key, send);
            return match run.stop.run_until_cancelled(answered.wait()).await.ok_or(Halt::Stopped)?.clone() {
                Ok(reply) => Ok(Ok(reply)),
                Err(Failure::Exhausted(limit)) => out_of_budget(limit),
                Err(Failure::Failed(fault)) => Ok(Err(Asked::Failed(vec![fault]))),
                Err(Failure::Fatal(fault)) => Err(stop_build(run, fault)),
            };
        }
    };
    let reply = Reply { text, ..Reply::default() };
    answers.log(heading, &request, &reply)?;
    Ok(Ok(reply))
}
