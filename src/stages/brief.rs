//! What a brief must be before anything is asked of it.

use std::sync::Arc;

use crate::{
    artifact::brief::MAX_BYTES,
    diagnostic::{Diagnostic, Result, Topic},
    engine::content::Content,
    text,
};

const WHAT_TO_WRITE: &str = "describe the product in it: what it is, who uses it, and what they do";

fn refusal(file: &str, message: &str, hint: &str) -> Diagnostic {
    Diagnostic::error(Topic::Brief, message).in_file(file).hint(hint)
}

pub fn missing(file: &str) -> Diagnostic {
    refusal(file, "the project has no brief", &format!("create this file, and {WHAT_TO_WRITE}"))
}

pub fn check_size(file: &str, bytes: u64) -> Result<()> {
    if bytes > MAX_BYTES as u64 {
        return Err(refusal(file, "the brief is larger than 2 MB", "cut it down to what the design needs"));
    }
    Ok(())
}

/// Refuses a brief with no words outside its comments. Returns a warning if its encoding had to be guessed.
pub fn check(brief: &Arc<Content>) -> Result<Option<Diagnostic>> {
    let mut parts = brief.text()?.split("<!--");
    let start = parts.next().unwrap_or_default();
    let after_comments = parts.filter_map(|part| Some(part.split_once("-->")?.1));
    if !after_comments.chain([start]).any(|visible| visible.contains(char::is_alphanumeric)) {
        return Err(refusal(&brief.path, "the brief is empty", WHAT_TO_WRITE));
    }
    Ok(text::encoding_warning(&brief.bytes).map(|warning| warning.in_file(&brief.path)))
}
