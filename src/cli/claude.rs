//! `init --claude`: an MCP server entry, one narrow subagent for each stage, and a skill that only dispatches.

use serde_json::json;

use super::output::{self, GREEN, YELLOW};
use crate::{
    diagnostic::{Diagnostic, Result, Topic},
    engine::{content::Content, disk},
    json, text,
    workspace::{Workspace, claude},
};

const SERVERS: &str = ".mcp.json";

pub fn set_up(workspace: &Workspace) -> Result<()> {
    add_server(workspace)?;
    for (path, text) in &claude::files(workspace)? {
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
