//! What people do between builds. Each command takes the disk as it is and only the short lock, so it works beside
//! a running `watch`.

pub mod interview;
mod nodes;
mod open;
pub mod rehome;
pub mod restore;
pub mod style;
mod submit;
pub mod upgrade;

pub use nodes::{accept, after_note, cancel, fix, note, redo, review};
pub use open::{open_node, open_project};
pub use submit::submit;
