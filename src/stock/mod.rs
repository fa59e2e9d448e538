//! What each edition gives a workspace: its Designfile, agents, schemas and Claude Code files.
//! The latest are the repository's own. Earlier ones lie in `editions/`, as they were released.

use include_dir::{Dir, include_dir};
use serde_json::Value;

use crate::{
    artifact::{self, Schema},
    designfile::{self, Edition, agent},
    frontmatter,
    render::embedded,
};

static RELEASED: Dir = include_dir!("$CARGO_MANIFEST_DIR/editions");
static LATEST_AGENTS: Dir = include_dir!("$CARGO_MANIFEST_DIR/agents");

fn released(edition: Edition, path: &str) -> Option<&'static str> {
    RELEASED.get_file(format!("{edition}/{path}"))?.contents_utf8()
}

pub fn designfile(edition: Edition) -> &'static str {
    released(edition, designfile::FILE).unwrap_or(include_str!("../../Designfile.toml"))
}

/// Every file of `agents/`, by its path in a workspace.
pub fn agents(edition: Edition) -> Vec<(String, &'static str)> {
    let (folder, prefix) = match RELEASED.get_dir(format!("{edition}/{}", agent::FOLDER)) {
        Some(folder) => (folder, format!("{edition}/{}/", agent::FOLDER)),
        None => (&LATEST_AGENTS, String::new()),
    };
    let file = |(path, bytes): (String, &'static [u8])| {
        Some((format!("{}/{}", agent::FOLDER, path.strip_prefix(&prefix)?), std::str::from_utf8(bytes).ok()?))
    };
    embedded::files_in(folder).into_iter().filter_map(file).collect()
}

/// What an agent's or a skill's file says below its front matter.
pub fn wording(edition: Edition, path: &str) -> Option<&'static str> {
    let file = if edition == Edition::LATEST {
        LATEST_AGENTS.get_file(path.strip_prefix(agent::FOLDER)?.trim_start_matches('/'))?.contents_utf8()
    } else {
        released(edition, path)
    };
    Some(frontmatter::split(file?).1.trim())
}

/// Templates, for one subagent and for the skill that dispatches to them.
pub fn claude_agent(edition: Edition) -> &'static str {
    released(edition, "claude/agent.md").unwrap_or(include_str!("claude_agent.md"))
}

pub fn claude_skill(edition: Edition) -> &'static str {
    released(edition, "claude/skill.md").unwrap_or(include_str!("claude_skill.md"))
}

pub fn schema_names(edition: Edition) -> impl Iterator<Item = &'static str> {
    let is_known = move |name: &&str| edition == Edition::LATEST || released_schema(edition, name).is_some();
    artifact::SCHEMAS.into_iter().map(|(name, _)| name).filter(is_known)
}

fn released_schema(edition: Edition, name: &str) -> Option<&'static str> {
    released(edition, &format!("schemas/{name}.json"))
}

/// The latest edition's are made from the types in `artifact`.
pub fn schema(edition: Edition, name: &str) -> Schema {
    if let Some(text) = released_schema(edition, name) {
        let mut both: Value = serde_json::from_str(text).expect("a released schema is JSON");
        return Schema { accepted: both["accepted"].take(), asked: both["asked"].take() };
    }
    let (_, make) = artifact::SCHEMAS.iter().find(|(known, _)| *known == name).expect("the name was looked up");
    make()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{designfile::Designfile, engine::hash::Hash};

    /// Upgrades merge from these files, and workspaces that are not upgraded are held to these schemas.
    #[test]
    fn what_has_been_released_never_changes() {
        let digest = |edition: Edition| {
            let mut files = embedded::files_in(RELEASED.get_dir(edition.to_string())?);
            files.sort();
            Some(Hash::of_all(files.iter().flat_map(|(path, bytes)| [path.as_bytes(), bytes])).short())
        };
        let digests: Vec<_> = Edition::all().map(digest).collect();
        assert_eq!(digests, [Some("324c23840bbe".to_owned()), None]);
    }

    #[test]
    fn each_edition_is_whole() {
        for edition in Edition::all() {
            let parsed = Designfile::parse(designfile(edition)).unwrap();
            assert_eq!(parsed.edition, edition);
            for agent in parsed.rules.iter().flat_map(|rule| rule.agents()) {
                assert!(wording(edition, &format!("agents/{agent}.md")).is_some(), "{edition} {agent}");
            }
            // A skill's references would be part of its text, and `wording` leaves them out.
            assert!(
                agents(edition)
                    .iter()
                    .all(|(path, _)| wording(edition, path).is_some() && !path.contains("/references/"))
            );
            for name in schema_names(edition) {
                assert!(jsonschema::validator_for(&schema(edition, name).accepted).is_ok(), "{edition} {name}");
            }
        }
    }
}
