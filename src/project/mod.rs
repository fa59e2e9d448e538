//! One project on disk: its settings, files and results, the one walk over a node's inputs, and what may be written.
//! Nothing here waits, schedules or asks a model.

pub mod committed;
pub mod inputs;
pub mod items;
mod json_slice;
mod open;
pub mod orphans;
pub mod outputs;
pub mod pending;
mod policy;
pub mod retire;
pub mod seed;
pub mod snapshot;

pub use open::{Choices, Project, takes_frames};
pub use policy::Mode;
