//! One kind of request, and the ways to put it to a model: over HTTP, or through a program.
//! It knows no stage of the pipeline.

mod anthropic;
pub mod budget;
pub mod client;
mod constraint;
pub mod endpoint;
pub mod envelope;
mod failure;
mod http;
mod message;
pub mod models;
mod openai;
mod program;
mod response;
mod retry;
mod tally;
mod warm_up;

pub use constraint::drop_null_options;
pub use failure::Failure;
pub use message::{Attempt, IMAGE_TOKENS, Image, Reply, Request, Stop, USUAL_BYTES_PER_TOKEN, Usage};
