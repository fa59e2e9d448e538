//! Nodes, keys and files: what is up to date, what may be replaced, and what runs when.
//! It knows nothing about design, Designfiles or models.

pub mod asset;
mod branch;
pub mod content;
pub mod derived;
pub mod disk;
pub mod files;
pub mod gate;
pub mod gc;
pub mod hand;
pub mod hash;
pub mod history;
pub mod inputs;
pub mod ledger;
pub mod lockfile;
pub mod mirror;
pub mod node;
pub mod outcome;
pub mod path;
pub mod pattern;
pub mod record;
pub mod remote;
pub mod results;
pub mod size;
pub mod source;
pub mod stamp;
pub mod standing;
pub mod store;
pub mod store_paths;
pub mod tasks;
pub mod work;
