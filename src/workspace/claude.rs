//! The files by which Claude Code answers a workspace's requests: a narrow subagent for each agent, and a skill that
//! only dispatches.

use std::collections::BTreeMap;

use serde_json::json;

use super::folder::Workspace;
use crate::{diagnostic::Result, engine::path::stem, render::template, stock};

/// Claude Code has a `/design` of its own.
const SKILL: &str = ".claude/skills/design-build/SKILL.md";

/// By their paths in the workspace.
pub fn files(workspace: &Workspace) -> Result<BTreeMap<String, String>> {
    let edition = workspace.edition();
    let mut files = BTreeMap::from([(SKILL.to_owned(), stock::claude_skill(edition).to_owned())]);
    for name in workspace.rules().iter().flat_map(|rule| rule.agents()) {
        let agent = &workspace.instructions(name)?.agent;
        let name = stem(&agent.file);
        let context = json!({"name": name, "model": agent.model.as_deref().unwrap_or("inherit")});
        files
            .insert(format!(".claude/agents/design-{name}.md"), template::fill(stock::claude_agent(edition), &context));
    }
    Ok(files)
}
