//! Design tokens: every format that people keep them in, read to one table, and the roles that the pipeline needs.
//! It does no IO.

mod collect;
pub mod color;
mod css;
mod design_md;
pub mod dtcg;
mod layers;
pub mod matching;
mod math;
mod names;
pub mod palette;
mod read;
mod resolve;
mod table;
pub mod theme;
mod value;

pub use layers::referenced_files;
pub use math::pixels;
pub use names::is_mode;
pub use read::{MAX_BYTES, is_token_file, read, too_large};
pub use table::Documents;

#[cfg(test)]
mod tests;
