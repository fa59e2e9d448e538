//! Agents and their skills, read from `agents/` as Claude Code writes them.

use serde::Serialize;
use serde_json::Value;

use super::definitions::Definitions;
use crate::{
    diagnostic::{Diagnostic, Findings, Result, Topic},
    engine::{
        disk,
        path::{is_contained, stem},
    },
    frontmatter, text,
};

pub const FOLDER: &str = "agents";
const MAX_BYTES: usize = 2 << 20;

#[derive(Clone, Debug, Serialize)]
pub struct Agent {
    pub name: String,
    pub model: Option<String>,
    pub skills: Vec<String>,
    pub description: String,
    /// Relative to the workspace.
    pub file: String,
    #[serde(skip)]
    pub effort: Option<String>,
    #[serde(skip)]
    pub prompt: String,
}

/// Every agent, or the reason why its file cannot be read.
pub fn read_all(workspace: &Definitions) -> Vec<Result<Agent>> {
    let is_agent =
        |name: &String| name.to_lowercase().ends_with(".md") && name != "README.md" && !name.starts_with('.');
    let files = workspace.names_in(FOLDER).into_iter().filter(is_agent).map(|name| format!("{FOLDER}/{name}"));
    files.map(|file| Ok(parse(&file, &read_text(workspace, &file)?))).collect()
}

fn read_text(workspace: &Definitions, file: &str) -> Result<String> {
    let bytes = workspace.read(file)?.unwrap_or_default();
    if bytes.len() > MAX_BYTES {
        return Err(Diagnostic::error(Topic::Agents, "the file is larger than 2 MB").in_file(file).hint("shorten it"));
    }
    text::decode(&bytes).map_err(|fault| fault.in_file(file))
}

fn parse(file: &str, source: &str) -> Agent {
    let (yaml, prompt) = frontmatter::split(source);
    let (keys, _) = frontmatter::parse(yaml.unwrap_or_default(), &["name", "description", "model", "skills"]);
    let word = |key: &str| {
        keys.get(key).and_then(Value::as_str).map(str::trim).filter(|text| !text.is_empty()).map(str::to_owned)
    };
    let skills: Vec<&str> = match keys.get("skills") {
        Some(Value::String(list)) => list.trim_matches(['[', ']']).split(',').collect(),
        other => other.map(crate::json::items).unwrap_or_default().iter().filter_map(Value::as_str).collect(),
    };
    Agent {
        name: word("name").unwrap_or_else(|| stem(file).to_owned()),
        model: word("model"),
        skills: skills.into_iter().map(str::trim).filter(|skill| !skill.is_empty()).map(str::to_owned).collect(),
        description: word("description").unwrap_or_default(),
        file: file.to_owned(),
        effort: word("effort"),
        prompt: prompt.trim().to_owned(),
    }
}

pub fn file(name: &str) -> String {
    format!("{FOLDER}/{name}.md")
}

pub fn skill_file(name: &str) -> String {
    format!("{FOLDER}/skills/{name}/SKILL.md")
}

impl Agent {
    /// The text of one of its skills, followed by that skill's references. One that cannot be read is a warning.
    pub fn skill(&self, workspace: &Definitions, name: &str, warnings: &mut Findings) -> Result<String> {
        let folder = format!("{FOLDER}/skills/{name}");
        if !is_contained(name) || !workspace.is_file(&skill_file(name)) {
            let source = read_text(workspace, &self.file)?;
            return Err(Diagnostic::error(Topic::Agents, format!("there is no skill `{name}`"))
                .at(&self.file, text::line_at(&source, source.find("skills:").unwrap_or(0)))
                .hint(format!("add {folder}/SKILL.md, or take the skill off the list")));
        }
        let mut whole = frontmatter::split(&read_text(workspace, &skill_file(name))?).1.trim().to_owned();
        let mut pending = vec!["references".to_owned()];
        while let Some(below) = pending.pop() {
            for path in disk::entries(&workspace.root.join(&folder).join(&below)) {
                let name = path.file_name().unwrap_or_default().to_string_lossy();
                let relative = format!("{below}/{name}");
                if path.is_dir() && !path.is_symlink() {
                    pending.push(relative);
                } else if !name.starts_with('.') {
                    let file = format!("{folder}/{relative}");
                    match read_text(workspace, &file) {
                        Ok(text) => {
                            whole += &format!("\n\n<reference path=\"{relative}\">\n{}\n</reference>", text.trim())
                        }
                        // Pictures and other binary references are not meant for a prompt.
                        Err(_) if workspace.read(&file).ok().flatten().is_some_and(|bytes| bytes.contains(&0)) => {}
                        Err(fault) => {
                            let left_out = format!("this reference is left out of the skill: {}", fault.message);
                            let warning = Diagnostic::warning(Topic::Agents, left_out).hint("save it as UTF-8");
                            warnings.push(warning.at(&file, fault.line.unwrap_or(1)));
                        }
                    }
                }
            }
        }
        Ok(whole)
    }
}
