//! How large a file may be that is read into memory. It is refused by its size, before a byte of it is read.

use super::path::is_disposable;
use crate::diagnostic::{Diagnostic, Result, Topic};

/// Of any file, and of one that history keeps.
pub const MAX_BYTES: u64 = 64 << 20;

/// What a build itself has made may be of any size.
pub fn check(path: &str, bytes: u64) -> Result<()> {
    let (most, hint) = match path.rsplit('.').next().unwrap_or_default().to_lowercase().as_str() {
        _ if is_disposable(path) => return Ok(()),
        "svg" => (10 << 20, "simplify its paths, or take the pictures that are embedded in it out"),
        "json" => (20 << 20, "split it, or leave out what the design does not need"),
        _ => (MAX_BYTES, "make it smaller; only a command rule can read a file of any size"),
    };
    refuse_above(most, path, bytes, hint)
}

pub fn refuse_above(most: u64, path: &str, bytes: u64, hint: &str) -> Result<()> {
    if bytes <= most {
        return Ok(());
    }
    Err(Diagnostic::error(Topic::Inputs, format!("this file is larger than {} MB", most >> 20))
        .in_file(path)
        .hint(hint))
}
