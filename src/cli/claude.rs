//! `init --claude`: an MCP server entry, one narrow subagent for each stage, and a skill that only dispatches.

use serde_json::json;

use super::output::{self, GREEN, YELLOW};
use crate::{
    diagnostic::{Diagnostic, Result, Topic},
    engine::{content::Content, disk, path::stem},
    json,
    render::template,
    text,
    workspace::Workspace,
};

const SERVERS: &str = ".mcp.json";
/// Claude Code has a `/design` of its own.
const SKILL: &str = ".claude/skills/design-build/SKILL.md";

pub fn set_up(workspace: &Workspace) -> Result<()> {
    add_server(workspace)?;
    let names = workspace.rules().iter().flat_map(|rule| rule.agents());
    let mut files = vec![(SKILL.to_owned(), include_str!("claude_skill.md").to_owned())];
    for name in names.collect::<std::collections::BTreeSet<_>>() {
        let agent = &workspace.instructions(name)?.agent;
        let context = json!({"name": stem(&agent.file), "model": agent.model.as_deref().unwrap_or("inherit")});
        files.push((
            format!(".claude/agents/design-{}.md", stem(&agent.file)),
            template::fill(include_str!("claude_agent.md"), &context),
        ));
    }
    for (path, text) in &files {
        if !disk::create(&workspace.root.join(path), text.as_bytes())?
            && disk::read(&workspace.root.join(path))?.as_deref() != Some(text.as_bytes())
        {
            output::say(output::line(YELLOW, "kept", format!("your own {path}")));
        }
    }
    output::say(output::line(GREEN, "ready", "Claude Code: start it here and run /design-build"));
    Ok(())
}

fn add_server(workspace: &Workspace) -> Result<()> {
    let path = workspace.root.join(SERVERS);
    let present = Content::new(SERVERS, disk::read(&path)?.unwrap_or_else(|| "{}".into()));
    let mut settings = present.json()?.clone();
    if settings["mcpServers"].get("design").is_some() {
        return Ok(());
    }
    let entry = json!({"command": "design", "args": ["mcp"]});
    // Writing it back would lose its comments.
    let is_plain = serde_json::from_str::<serde::de::IgnoredAny>(present.text()?).is_ok();
    if !is_plain || !settings.is_object() || !(settings["mcpServers"].is_object() || settings["mcpServers"].is_null()) {
        let advice =
            Diagnostic::warning(Topic::Claude, "this file cannot be merged safely, and is left alone").in_file(SERVERS);
        output::say(output::finding(&advice.hint(format!("add \"design\": {entry} under \"mcpServers\""))));
        return Ok(());
    }
    settings["mcpServers"]["design"] = entry;
    disk::replace(&path, &text::encode_like(&json::pretty(&settings), &present.bytes))
}
