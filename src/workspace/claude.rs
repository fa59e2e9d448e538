//! The files by which Claude Code answers a workspace's requests: a narrow subagent for each agent, and a skill that
//! only dispatches.

use std::collections::BTreeMap;

use serde_json::json;

use super::folder::Workspace;
use crate::{diagnostic::Result, engine::path::stem, render::template, stock};

/// Claude Code has a `/design` of its own.
const SKILL: &str = "skills/design-build/SKILL.md";

/// Where the files lie, and how Claude Code names the server's tools and the subagents from there.
struct Home {
    folder: &'static str,
    tools: &'static str,
    namespace: &'static str,
}

const WORKSPACE: Home = Home { folder: ".claude", tools: "mcp__design__", namespace: "" };

/// By their paths in the workspace.
pub fn files(workspace: &Workspace) -> Result<BTreeMap<String, String>> {
    files_in(&WORKSPACE, workspace)
}

fn files_in(home: &Home, workspace: &Workspace) -> Result<BTreeMap<String, String>> {
    let edition = workspace.edition();
    let skill =
        template::fill(stock::claude_skill(edition), &json!({"tools": home.tools, "namespace": home.namespace}));
    let mut files = BTreeMap::from([(format!("{}/{SKILL}", home.folder), skill)]);
    let mut add = |name: &str, stage: String, model: Option<&str>, effort: Option<&str>| {
        let model = model.unwrap_or("inherit");
        let context = json!({"name": name, "stage": stage, "model": model, "effort": effort, "tools": home.tools});
        files.insert(
            format!("{}/agents/design-{name}.md", home.folder),
            template::fill(stock::claude_agent(edition), &context),
        );
    };
    for name in workspace.rules().iter().flat_map(|rule| rule.agents()) {
        let agent = &workspace.instructions(name)?.agent;
        let name = stem(&agent.file);
        add(name, format!("the {name} stage"), agent.model.as_deref(), agent.effort.as_deref());
    }
    // A plugin cannot know the agents that a workspace has added.
    if !home.namespace.is_empty() {
        add("other", "a stage of the workspace's own".to_owned(), None, None);
    }
    Ok(files)
}

#[cfg(test)]
mod tests {
    use std::path::Path;

    use super::*;
    use crate::engine::disk;

    const PLUGIN: Home = Home { folder: "plugin", tools: "mcp__plugin_design_design__", namespace: "design:" };

    /// After a change to the templates or the agents, run it once with `WRITE_PLUGIN=1`.
    #[test]
    fn the_plugin_is_made_from_the_same_source_as_init() {
        let repository = Path::new(env!("CARGO_MANIFEST_DIR"));
        let nowhere = tempfile::tempdir().unwrap();
        let files = files_in(&PLUGIN, &Workspace::stock(nowhere.path()).unwrap()).unwrap();
        for (path, text) in &files {
            if std::env::var_os("WRITE_PLUGIN").is_some() {
                disk::replace(&repository.join(path), text.as_bytes()).unwrap();
            }
            assert_eq!(std::fs::read_to_string(repository.join(path)).ok().as_ref(), Some(text), "{path}");
        }
        assert_eq!(disk::entries(&repository.join("plugin/agents")).len(), files.len() - 1);

        let read = |path| crate::json::parse(&std::fs::read_to_string(repository.join(path)).unwrap()).unwrap();
        let plugin = read("plugin/.claude-plugin/plugin.json");
        let servers = read("plugin/.mcp.json");
        let (name, server) =
            (plugin["name"].as_str().unwrap(), servers["mcpServers"].as_object().unwrap().keys().next());
        assert_eq!(PLUGIN.tools, format!("mcp__plugin_{name}_{}__", server.unwrap()));
        let listed = &read(".claude-plugin/marketplace.json")["plugins"][0];
        assert_eq!((&listed["name"], &listed["source"]), (&plugin["name"], &json!("./plugin")));
    }
}
