//! Why a request has no reply, in words that name the cure.

use super::{
    budget::Exhausted,
    endpoint::variable,
    message::Request,
    retry::{Fault, Recourse},
};
use crate::{
    designfile::settings::Provider,
    diagnostic::{Diagnostic, Topic},
};

#[derive(Clone, Debug)]
pub enum Failure {
    /// This request failed.
    Failed(Diagnostic),
    /// No other request would fare better.
    Fatal(Diagnostic),
    Exhausted(Exhausted),
    /// The model takes no pictures, for this reason. The same request may do without them.
    Blind(String),
}

impl From<Exhausted> for Failure {
    fn from(limit: Exhausted) -> Self {
        Self::Exhausted(limit)
    }
}

impl Failure {
    pub(super) fn of(provider: Provider, request: &Request, fault: &Fault, tries: u32) -> Self {
        let said = Diagnostic::error(Topic::Provider, format!("{provider} answered {}", fault.message));
        let base = variable(provider, "BASE_URL");
        let table = format!("[providers.{provider}] in the Designfile");
        let has = |words: &[&str]| words.iter().any(|word| fault.message.to_lowercase().contains(word));
        let less_room = if provider == Provider::Openai {
            format!("under {table}, lower `max_tokens`, or send no limit with `max_tokens_field = \"none\"`")
        } else {
            format!("under {table}, say what the model allows: `most_tokens.\"{}\" = …`", request.model)
        };
        let is_about_room = has(&["max_tokens", "max_completion_tokens", "context length"]);
        match fault.recourse {
            Recourse::BadKey | Recourse::BadSetting if provider == Provider::Anthropic && has(&["workspace"]) => {
                Self::Fatal(said.hint("a key that spans workspaces needs ANTHROPIC_WORKSPACE_ID"))
            }
            Recourse::BadKey => Self::Fatal(said.hint(format!("check {}", variable(provider, "API_KEY")))),
            Recourse::NoCredit if is_about_room => Self::Fatal(said.hint(format!("add credit; or, {less_room}"))),
            Recourse::NoCredit => {
                Self::Fatal(said.hint("the account has no credit, or has reached a limit; finished work is kept"))
            }
            Recourse::UnknownModel => {
                Self::Fatal(said.hint(format!("check the model `{}` (--model, or {table}) and {base}", request.model)))
            }
            Recourse::BadSetting => Self::Fatal(said.hint(format!("check {base}, and {table}"))),
            Recourse::Rejected if is_about_room => Self::Failed(said.hint(less_room)),
            Recourse::Rejected => Self::Failed(said.hint(format!("`design log` has the request; see also {table}"))),
            Recourse::Retry { .. } => {
                let message = format!("{provider} failed {tries} times; the last time, {}", fault.message);
                let gave_up = Diagnostic::error(Topic::Provider, message)
                    .hint(format!("check {base} and the network, then build again; finished work is kept"));
                // With nobody listening, every other request would go through the same waits.
                if has(&["refused", "lookup"]) { Self::Fatal(gave_up) } else { Self::Failed(gave_up) }
            }
        }
    }
}
