//! `doctor` and `agents`: what this machine and this workspace have, and what they lack.

use super::{open, output, upgrade};
use crate::{
    check::compiler,
    designfile::{
        Definitions, Edition, agent,
        settings::{Need, Provider},
    },
    diagnostic::{Diagnostic, Result},
    engine::remote::Remote,
    project::Choices,
    provider::endpoint,
    render::{browser, embedded::CONTENTS},
    steer,
    text::{self, count},
    workspace::Workspace,
};

pub async fn examine() -> Result<u8> {
    let mut has_fault = false;
    let mut row = |what: &str, state: Result<(bool, String)>| {
        has_fault |= state.is_err();
        let (mark, said) = state.map_or_else(
            |fault| ("error", fault.to_string()),
            |(is_there, said)| (if is_there { "ok" } else { "absent" }, said),
        );
        output::out(format!("{mark:7} {what:11} {said}"));
    };
    let version = |package: &str| CONTENTS.versions.get(package).map_or("", String::as_str);
    row(
        "design",
        Ok((
            true,
            format!(
                "{}, with React {} and Tailwind {} built in",
                env!("CARGO_PKG_VERSION"),
                version("react"),
                version("tailwindcss")
            ),
        )),
    );
    let opened = Workspace::find().ok().map(|_| open::workspace());
    let workspace = opened.as_ref().and_then(|opened| opened.as_ref().ok());
    row(
        "workspace",
        match &opened {
            None => Ok((false, "`design init` makes one".to_owned())),
            Some(opened) => opened.clone().map(|workspace| {
                (
                    true,
                    format!(
                        "{}, of edition {}, with {}",
                        workspace.root.display(),
                        workspace.edition(),
                        count(workspace.rules().iter().len(), "rule")
                    ),
                )
            }),
        },
    );
    if let Some(workspace) = workspace {
        if workspace.edition() < Edition::LATEST {
            row("upgrade", Ok((false, upgrade::advice(workspace.edition()))));
        }
        for name in workspace.projects() {
            let provider =
                steer::open_project(workspace, &Choices::default(), Some(&name)).map(|project| project.provider);
            row("project", provider.map(|provider| (true, format!("{name}, answered by {provider}"))));
        }
    }
    let needs = workspace.map(|workspace| workspace.designfile.checks).unwrap_or_default();
    let absent = |need: Option<Need>, advice: &str| {
        if need == Some(Need::Required) {
            Err(Diagnostic::usage("the Designfile requires it").hint(advice))
        } else {
            Ok((false, advice.to_owned()))
        }
    };
    row(
        "browser",
        match browser::Browser::find() {
            Ok(Some(browser)) => browser.try_out().await.map(|program| (true, program.display().to_string())),
            Ok(None) => absent(
                needs.browser,
                &format!("for screenshots and browser checks, install Chromium or Chrome, or set {}", browser::SETTING),
            ),
            Err(fault) => Err(fault),
        },
    );
    let compiler = compiler::find(&workspace.map_or_else(|| ".".into(), |workspace| workspace.root.clone()));
    row(
        "typescript",
        compiler.and_then(|found| {
            found.map_or_else(
                || absent(needs.types, "for type checks, run `npm install -D typescript` in the workspace"),
                |found| Ok((true, found.program.display().to_string())),
            )
        }),
    );
    for (provider, needs) in [
        (Provider::Anthropic, "ANTHROPIC_API_KEY or ANTHROPIC_AUTH_TOKEN"),
        (Provider::Openai, "OPENAI_API_KEY or OPENAI_BASE_URL"),
    ] {
        let is_set = endpoint::is_set_up(provider);
        row(
            &provider.to_string(),
            Ok(match is_set {
                true => (true, format!("{needs} is set; `design doctor --provider {provider}` tries it")),
                false => (false, format!("{needs} is not set")),
            }),
        );
    }
    row(
        "cache",
        async {
            let remotes = Remote::from_env()?;
            for remote in &remotes {
                remote.try_out().await?;
            }
            Ok((
                !remotes.is_empty(),
                if remotes.is_empty() {
                    "to share results, set DESIGN_CACHE_DIR or DESIGN_REMOTE_CACHE"
                } else {
                    "the shared cache answers"
                }
                .to_owned(),
            ))
        }
        .await,
    );
    Ok(u8::from(has_fault))
}

pub fn agents(json: bool) -> Result<u8> {
    let (agents, faults): (Vec<_>, Vec<_>) =
        agent::read_all(&Definitions::on_disk(&Workspace::find()?)).into_iter().partition(Result::is_ok);
    let agents: Vec<_> = agents.into_iter().flatten().collect();
    if json {
        output::out(crate::json::value(&agents));
    } else {
        let width = agents.iter().map(|agent| agent.name.len()).max().unwrap_or(0);
        for agent in &agents {
            let skills =
                if agent.skills.is_empty() { String::new() } else { format!(" [{}]", agent.skills.join(", ")) };
            let description = text::shorten(agent.description.lines().next().unwrap_or_default(), 80);
            output::out(output::plain(format!(
                "{:width$}  {:8} {description}{skills}",
                agent.name,
                agent.model.as_deref().unwrap_or("-")
            )));
        }
    }
    faults.iter().filter_map(|fault| fault.as_ref().err()).for_each(output::error);
    Ok(if faults.is_empty() { 0 } else { 2 })
}
