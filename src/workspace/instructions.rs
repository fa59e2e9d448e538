//! An agent, with its prompt and skills as the inputs that they are.

use std::path::Path;

use crate::{
    designfile::agent::{self, Agent},
    diagnostic::{Diagnostic, Result, Topic},
    engine::{
        inputs::{Input, Slice},
        path::stem,
    },
};

/// The names of those inputs in a lock.
pub const PROMPT: &str = "prompt";
pub const SKILL: &str = "skill:";

pub struct Instructions {
    pub agent: Agent,
    pub inputs: Vec<Input>,
}

pub fn is_instruction(input: &str) -> bool {
    input == PROMPT || input.starts_with(SKILL)
}

impl Instructions {
    /// Those of the agent whose file, or else whose front matter, has this name.
    pub fn read(root: &Path, agents: &[Result<Agent>], name: &str) -> Result<Self> {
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
        let mut inputs = vec![Input::new(PROMPT, Slice::Text(agent.prompt.clone()))];
        for skill in &agent.skills {
            inputs.push(Input::new(format!("{SKILL}{skill}"), Slice::Text(agent.skill(root, skill)?)));
        }
        Ok(Self { agent: agent.clone(), inputs })
    }
}
