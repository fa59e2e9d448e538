//! An agent, with its prompt and skills as the inputs that they are.

use crate::{
    designfile::{
        Definitions, Edition,
        agent::{self, Agent},
    },
    diagnostic::{Diagnostic, Findings, Result, Topic},
    engine::{
        hash::Hash,
        inputs::{Input, Language, Slice},
        path::stem,
    },
    stock,
};

/// The names of those inputs in a lock.
pub const PROMPT: &str = "prompt";
pub const SKILL: &str = "skill:";

pub struct Instructions {
    pub agent: Agent,
    pub inputs: Vec<Input>,
    pub warnings: Findings,
}

pub fn is_instruction(input: &str) -> bool {
    input == PROMPT || input.starts_with(SKILL)
}

impl Instructions {
    /// Those of the agent whose file, or else whose front matter, has this name.
    pub fn read(files: &Definitions, agents: &[Result<Agent>], name: &str, edition: Edition) -> Result<Self> {
        let mut faults = agents.iter().filter_map(|agent| agent.as_ref().err());
        if let Some(fault) = faults.find(|fault| fault.file.as_deref().map(stem) == Some(name)) {
            return Err(fault.clone());
        }
        let by_file = agents.iter().flatten().find(|agent| stem(&agent.file) == name);
        let Some(agent) = by_file.or(agents.iter().flatten().find(|agent| agent.name == name)) else {
            return Err(Diagnostic::error(Topic::Agents, format!("there is no agent `{name}`"))
                .hint(format!("write its prompt in {}/{name}.md, or correct the name", agent::FOLDER)));
        };
        if agent.prompt.is_empty() {
            return Err(Diagnostic::error(Topic::Agents, "this agent has no prompt")
                .in_file(&agent.file)
                .hint("write it below the front matter"));
        }
        let mut inputs = vec![input(PROMPT.to_owned(), agent.prompt.clone(), &agent.file, edition)];
        let mut warnings = Findings::new();
        for skill in &agent.skills {
            inputs.push(input(
                format!("{SKILL}{skill}"),
                agent.skill(files, skill, &mut warnings)?,
                &agent::skill_file(skill),
                edition,
            ));
        }
        Ok(Self { agent: agent.clone(), inputs, warnings })
    }
}

/// Every stock wording of a file goes by the hash of the first, so that a rewording changes no key.
fn input(name: String, text: String, file: &str, edition: Edition) -> Input {
    let wordings: Vec<_> = Edition::all().filter_map(|edition| stock::wording(edition, file)).collect();
    let is_stock = wordings.contains(&text.as_str());
    let mut input = Input::new(name, Slice::Text(text)).written_in(Language::Markdown);
    if let Some(first) = wordings.first() {
        let hash = Hash::of(first);
        input.usual = stock::wording(edition, file).map(|usual| (hash, usual));
        if is_stock {
            input.hash = hash;
        }
        if is_stock || wordings.iter().any(|wording| Language::Markdown.form(file, wording) == Some(input.form)) {
            input.form = hash;
        }
    }
    input
}
