//! What each edition gives a workspace: its Designfile, agents, schemas and Claude Code files.
//! They lie in `editions/`, but for the latest edition's schemas, which are made from the types in `artifact`.

use include_dir::{Dir, include_dir};
use serde_json::Value;

use crate::{
    artifact::{self, Schema},
    designfile::{self, Edition, agent},
    frontmatter,
    render::embedded,
};

static EDITIONS: Dir = include_dir!("$CARGO_MANIFEST_DIR/editions");

fn file(edition: Edition, path: &str) -> Option<&'static str> {
    EDITIONS.get_file(format!("{edition}/{path}"))?.contents_utf8()
}

fn required(edition: Edition, path: &str) -> &'static str {
    file(edition, path).unwrap_or_else(|| panic!("edition {edition} has no {path}"))
}

pub fn designfile(edition: Edition) -> &'static str {
    required(edition, designfile::FILE)
}

/// Every file of `agents/`, by its path in a workspace.
pub fn agents(edition: Edition) -> Vec<(String, &'static str)> {
    let folder = EDITIONS.get_dir(format!("{edition}/{}", agent::FOLDER)).expect("every edition has agents");
    let in_workspace = |(path, bytes): (String, &'static [u8])| {
        Some((path.strip_prefix(&format!("{edition}/"))?.to_owned(), std::str::from_utf8(bytes).ok()?))
    };
    embedded::files_in(folder).into_iter().filter_map(in_workspace).collect()
}

/// What an agent's or a skill's file says below its front matter.
pub fn wording(edition: Edition, path: &str) -> Option<&'static str> {
    Some(frontmatter::split(file(edition, path)?).1.trim())
}

/// Templates, for one subagent and for the skill that dispatches to them.
pub fn claude_agent(edition: Edition) -> &'static str {
    required(edition, "claude/agent.md")
}

pub fn claude_skill(edition: Edition) -> &'static str {
    required(edition, "claude/skill.md")
}

pub fn schema_names(edition: Edition) -> impl Iterator<Item = &'static str> {
    let is_known = move |name: &&str| edition == Edition::LATEST || released_schema(edition, name).is_some();
    artifact::SCHEMAS.into_iter().map(|(name, _)| name).filter(is_known)
}

fn released_schema(edition: Edition, name: &str) -> Option<&'static str> {
    file(edition, &format!("schemas/{name}.json"))
}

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
            let mut files = embedded::files_in(EDITIONS.get_dir(edition.to_string()).unwrap());
            files.sort();
            Hash::of_all(files.iter().flat_map(|(path, bytes)| [path.as_bytes(), bytes])).short()
        };
        let digests: Vec<_> = Edition::all().filter(|edition| *edition < Edition::LATEST).map(digest).collect();
        assert_eq!(digests, ["324c23840bbe"]);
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
