//! What tests and benchmarks are made with: a workspace, a model server, and processes that end with their owner.

mod child;
pub mod frames;
pub mod host;
mod model;
mod product;
mod ran;
mod space;
pub mod vendor;
mod watching;

pub use child::{Child, http, is_running, node, repository, tool, wait_until};
pub use model::{Asked, Model, Reply, envelope};
pub use product::{JOURNEY, TALLY};
pub use ran::Ran;
pub use serde_json::{Value, json};
pub use space::{BRIEF, DESIGNFILE, KEY, Space, Tree, brief_of, copy_tree, tree};
pub use watching::Watching;
