//! How many tokens an answer may have: at first, and once more if that was too few.

use crate::{
    designfile::settings::{Provider, TokenField},
    project::Project,
    provider::{USUAL_BYTES_PER_TOKEN, models},
    stages::typical,
};

const USUAL: u32 = 32_000;
/// An answer has room for this many times the typical one, since thinking counts too.
const MARGIN: f64 = 3.0;

#[derive(Clone, Copy)]
pub struct Room {
    pub tokens: u32,
    /// What the Designfile asks for.
    asked: Option<u32>,
    most: u32,
    is_widened: bool,
}

impl Room {
    pub fn new(project: &Project, of_rule: Option<u32>, agent: &str, model: &str) -> Self {
        let settings = project.provider_settings();
        let asked = of_rule.or(settings.max_tokens);
        let most = models::most_tokens(&settings, model, asked);
        let largest = typical::answer_bytes(agent, project.workspace.edition(), typical::MANY_SCREENS);
        let needed = (largest * MARGIN / USUAL_BYTES_PER_TOKEN / 1000.0) as u32 * 1000;
        // Where no limit is sent, an answer may be as long as the model can make it.
        let is_unlimited = project.provider == Provider::Command
            || project.provider == Provider::Openai && settings.max_tokens_field == TokenField::None;
        let tokens = if is_unlimited { most } else { asked.unwrap_or(USUAL.max(needed)).min(most) };
        Self { tokens, asked, most, is_widened: false }
    }

    /// Twice as much, once, as far as the model allows.
    pub fn widened(self) -> Option<Self> {
        let tokens = self.tokens.saturating_mul(2).min(self.most);
        (!self.is_widened && tokens > self.tokens).then_some(Self { tokens, is_widened: true, ..self })
    }

    /// Its part of a request's id. Released stores hold answers under the first form.
    pub fn name(&self) -> String {
        let first = self.asked.unwrap_or(USUAL);
        if self.is_widened { format!("{first} {}", self.tokens) } else { first.to_string() }
    }
}
