//! A request, its reply, and what that used.

use serde::{Deserialize, Serialize};
use serde_json::Value;

use crate::{designfile::settings::Price, engine::hash::Hash};

/// A request stands alone: it has no conversation behind it.
#[derive(Clone, Debug, Default)]
pub struct Request {
    /// The same for every node of a rule, so that a provider can cache it.
    pub instructions: String,
    pub body: String,
    pub images: Vec<Image>,
    /// Set when the answer is one JSON value.
    pub schema: Option<Value>,
    pub model: String,
    pub effort: Option<String>,
    /// How many tokens the answer may have, thinking included.
    pub room: u32,
}

#[derive(Clone, Debug)]
pub struct Image {
    pub name: String,
    pub media_type: &'static str,
    pub bytes: Vec<u8>,
}

/// What current tokenizers average on JSON and code.
pub const USUAL_BYTES_PER_TOKEN: f64 = 2.5;
/// Roughly what a screenshot counts as.
pub const IMAGE_TOKENS: u64 = 4800;

impl Request {
    /// Names what is asked, whoever answers.
    pub fn digest(&self) -> Hash {
        let images = self.images.iter().map(|image| image.bytes.as_slice());
        Hash::of_all([self.instructions.as_bytes(), self.body.as_bytes()].into_iter().chain(images))
    }

    /// A guess at the input tokens, at so many bytes to the token.
    pub fn tokens(&self, bytes_per_token: f64) -> u64 {
        ((self.instructions.len() + self.body.len()) as f64 / bytes_per_token) as u64
            + self.images.len() as u64 * IMAGE_TOKENS
    }
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Reply {
    pub text: String,
    pub stop: Stop,
    pub usage: Usage,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Stop {
    #[default]
    Done,
    Length,
    Refusal,
    ContextFull,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Usage {
    /// Input that was neither read from the prompt cache nor written to it.
    pub input_tokens: u64,
    pub cache_read_tokens: u64,
    pub cache_write_tokens: u64,
    pub output_tokens: u64,
    /// US dollars, if the model has a price.
    pub cost: Option<f64>,
}

impl Usage {
    pub fn all_input(&self) -> u64 {
        self.input_tokens + self.cache_read_tokens + self.cache_write_tokens
    }

    pub fn since(&self, earlier: &Self) -> Self {
        Self {
            input_tokens: self.input_tokens - earlier.input_tokens,
            cache_read_tokens: self.cache_read_tokens - earlier.cache_read_tokens,
            cache_write_tokens: self.cache_write_tokens - earlier.cache_write_tokens,
            output_tokens: self.output_tokens - earlier.output_tokens,
            cost: self.cost.map(|cost| cost - earlier.cost.unwrap_or(0.0)),
        }
    }

    pub fn at(&self, price: &Price) -> f64 {
        let factor =
            price.long_factor.filter(|_| price.long_after.is_some_and(|limit| self.all_input() > limit)).unwrap_or(1.0);
        let parts = [
            (self.input_tokens, price.input),
            (self.cache_read_tokens, price.cache_read.unwrap_or(price.input / 10.0)),
            (self.cache_write_tokens, price.cache_write.unwrap_or(price.input * 1.25)),
            (self.output_tokens, price.output),
        ];
        parts.iter().map(|(tokens, price)| *tokens as f64 * price).sum::<f64>() * factor / 1e6
    }
}

impl std::ops::AddAssign for Usage {
    fn add_assign(&mut self, other: Self) {
        self.input_tokens += other.input_tokens;
        self.cache_read_tokens += other.cache_read_tokens;
        self.cache_write_tokens += other.cache_write_tokens;
        self.output_tokens += other.output_tokens;
        self.cost = self.cost.zip(other.cost).map(|(a, b)| a + b).or(self.cost).or(other.cost);
    }
}

/// One try at a request, however it ended.
#[derive(Default)]
pub struct Attempt {
    /// As much of it as arrived.
    pub reply: Reply,
    /// What the service calls this request, for its support to look up.
    pub request_id: Option<String>,
    /// Why it gave no answer.
    pub fault: Option<String>,
}

/// A reply as far as it has been streamed.
#[derive(Default)]
pub struct Partial {
    pub text: String,
    pub stop: Option<Stop>,
    pub usage: Usage,
    pub request_id: Option<String>,
    /// Whether the model may have begun work, which is paid for whatever arrives of it.
    pub is_accepted: bool,
    /// Whether the answer's own end has been seen.
    pub is_whole: bool,
    /// Whether `usage` is the service's last word.
    pub has_final_usage: bool,
    /// Whether nothing more will come, though the connection may stay open.
    pub is_over: bool,
}
