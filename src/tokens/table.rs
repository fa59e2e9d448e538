//! What every format is read from, and what it is read to.

use std::collections::BTreeMap;

use crate::diagnostic::Diagnostic;

/// The decoded text of a token file, or of each file in a folder, by path.
pub type Documents = BTreeMap<String, String>;

/// Resolved tokens in one mode.
#[derive(Clone, Debug, Default)]
pub struct Table {
    pub tokens: Vec<Token>,
    /// What a style sheet sets on the page itself, such as `body color`. These are no tokens, but say which is which.
    pub page: Vec<Token>,
    /// The modes that could have been asked for.
    pub modes: Vec<String>,
    pub warnings: Vec<Diagnostic>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Token {
    /// Its dotted path as written, or its `--custom-property`.
    pub name: String,
    /// A CSS value. Colours are `#rrggbb` or `#rrggbbaa`.
    pub value: String,
}
