//! Errors in the Designfile and in `project.toml`, each at its line.

use serde::de::DeserializeOwned;

use crate::{
    diagnostic::{Diagnostic, Result, Topic},
    text,
};

pub const FILE: &str = "Designfile.toml";

/// An error at a line of the Designfile.
pub fn fault(line: u32, message: impl Into<String>) -> Diagnostic {
    Diagnostic::error(Topic::Designfile, message).at(FILE, line)
}

pub fn parse_toml<T: DeserializeOwned>(file: &str, source: &str) -> Result<T> {
    toml::from_str(source).map_err(|error| {
        let line = text::line_at(source, error.span().map_or(0, |span| span.start));
        let message =
            error.message().trim().replace("unknown field", "unknown key").replace("unknown variant", "unknown value");
        let quoted: Vec<&str> = message.split('`').skip(1).step_by(2).collect();
        let diagnostic = |message: &str| Diagnostic::error(Topic::Designfile, message).at(file, line);
        match (message.split_once(", expected"), quoted.split_first()) {
            (Some((what, _)), Some((wrong, known))) if message.starts_with("unknown") => {
                diagnostic(what).suggest(wrong, known)
            }
            _ => diagnostic(&message).hint("mend this line; strings need straight quotes, and lists square brackets"),
        }
    })
}
