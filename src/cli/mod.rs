//! The command line: it parses, dispatches, and turns what comes back into words and an exit code.

mod args;
mod build;
mod claude;
mod doctor;
mod export;
mod figma;
mod graph;
mod history;
mod import;
mod log;
mod open;
mod output;
mod progress;
mod scaffold;
mod steer;
pub mod summary;
mod tokens;
mod trial;
mod upgrade;

use std::process::ExitCode;

use args::{Cli, Command, Import};
use clap::{CommandFactory, Parser};

use crate::{
    build::{STACK_BYTES, report},
    diagnostic::Result,
    engine::node::NodeId,
    mcp,
    project::Mode,
};

/// Runs the command that the process's arguments give.
pub fn main() -> ExitCode {
    let command = Cli::parse().command;
    crate::process::bind_children();
    let run = || {
        let runtime = tokio::runtime::Builder::new_multi_thread()
            .enable_all()
            .thread_stack_size(STACK_BYTES)
            .build()
            .expect("threads can be started");
        let code = runtime.block_on(dispatch(command)).unwrap_or_else(|error| {
            output::error(&error);
            report::exit_code(&error)
        });
        crate::process::end_all();
        // Whatever is still running is waiting for something that nobody needs any more.
        runtime.shutdown_background();
        code
    };
    let thread = std::thread::Builder::new().stack_size(STACK_BYTES).spawn(run).expect("threads can be started");
    ExitCode::from(thread.join().unwrap_or(1))
}

async fn dispatch(command: Command) -> Result<u8> {
    match command {
        Command::Init { dir, claude } => scaffold::init(dir.as_deref(), claude),
        Command::New { project, brief } => scaffold::new(&project, brief.as_deref()),
        Command::Import(Import::Figma { project, source }) => figma::import(&project, &source).await,
        Command::Build { targets, flags } => build::build(&targets, &flags).await,
        Command::Watch { targets, flags, port } => build::watch(&targets, &flags, port).await,
        Command::Status { targets, who, json } => build::status(&targets, who.options(Mode::DryRun), json).await,
        Command::Why { node, who } => build::why(&node, who.options(Mode::DryRun)).await,
        Command::Graph { targets, format, rules } => graph::print(&targets, format, rules).await,
        Command::Log { node, json } => log::print(node.as_deref(), json),
        Command::Doctor { provider: Some(provider), model } => trial::run(provider, model).await,
        Command::Doctor { .. } => doctor::examine().await,
        Command::Interview { project, who } => steer::interview(project.as_deref(), who.options(Mode::Build)).await,
        Command::Pick { words } => steer::pick(&words).await,
        Command::Restyle { words } => steer::restyle(&words),
        Command::Note { node, text } => steer::note(&NodeId::parse(&node), &text),
        Command::Redo { targets, cancel: true, flags, .. } => steer::cancel(&targets, &flags).await,
        Command::Redo { targets, fresh, flags, .. } => steer::redo(&targets, fresh, &flags).await,
        Command::Move { project, old, new } => steer::rehome(&project, &old, &new).await,
        Command::Accept { targets, prompts_only } => steer::accept(&targets, prompts_only),
        Command::History { node } => history::list(&NodeId::parse(&node)),
        Command::Restore { node, number } => history::restore(&NodeId::parse(&node), number).await,
        Command::Fix { targets, flags } => steer::fix(&targets, &flags).await,
        Command::Review { targets, flags } => steer::review(&targets, &flags).await,
        Command::Next { json } => steer::next(json),
        Command::Submit { node, file, no_browser, json } => {
            steer::submit(&NodeId::parse(&node), &file, no_browser, json).await
        }
        Command::Mcp { max_cost, max_requests, answer_within } => {
            mcp::serve(mcp::Limits { max_cost, max_requests }, answer_within).await.map(|()| 0)
        }
        Command::Tokens { path, modes, json } => tokens::show(&path, &modes, json),
        Command::Agents { json } => doctor::agents(json),
        Command::Export { format, project, dir, dry_run } => export::run(format, &project, &dir, dry_run).await,
        Command::Gc { max_size, max_age, dry_run } => history::gc(max_size, max_age, dry_run).await,
        Command::Upgrade { dry_run, who } => upgrade::run(dry_run, who.options(Mode::DryRun)).await,
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "design", &mut script);
            output::out(String::from_utf8_lossy(&script));
            Ok(0)
        }
    }
}
