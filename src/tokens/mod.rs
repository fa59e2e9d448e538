//! Design tokens: every format that people keep them in, read to one table, and the roles that the pipeline needs.
//! It does no IO.

mod collect;
pub mod color;
mod css;
mod design_md;
pub mod dtcg;
mod figma;
pub mod first_edition;
mod layers;
pub mod matching;
mod math;
mod names;
pub mod palette;
mod plain;
mod read;
mod resolve;
mod scss;
mod table;
pub mod theme;
mod value;

pub use css::{DEFAULTS, rules};
pub use math::pixels;
pub use names::is_mode;
pub use read::{MAX_BYTES, is_script, is_token_file, read, referenced_files, too_large};
pub use table::{Documents, Table};

#[cfg(test)]
mod tests;
