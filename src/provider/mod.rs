//! One kind of request, and the ways to put it to a model over HTTP. It knows no stage of the pipeline.

mod anthropic;
pub mod budget;
pub mod client;
mod constraint;
pub mod envelope;
mod message;
mod openai;
mod retry;
mod warm_up;

pub use message::{Image, Reply, Request, Stop, Usage};
