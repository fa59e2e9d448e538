//! Which release's rules, prompts, views and schemas a workspace follows.

use std::fmt;

use serde::Deserialize;
use toml::Spanned;

use super::faults::fault;
use crate::{diagnostic::Result, text};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Edition(u32);

impl Edition {
    pub const FIRST: Self = Self(1);
    pub const SECOND: Self = Self(2);
    pub const LATEST: Self = Self::SECOND;

    /// Oldest first.
    pub fn all() -> impl DoubleEndedIterator<Item = Self> {
        (Self::FIRST.0..=Self::LATEST.0).map(Self)
    }

    pub(super) fn new(written: Option<Spanned<toml::Value>>, source: &str) -> Result<Self> {
        let Some(written) = written else { return Ok(Self::FIRST) };
        let line = text::line_at(source, written.span().start);
        let latest = Self::LATEST;
        match written.get_ref().as_integer() {
            Some(number) if number > i64::from(latest.0) => Err(fault(
                line,
                format!("this workspace is of edition {number}, newer than this `design` knows ({latest})"),
            )
            .hint("install a newer `design`; nothing was changed")),
            Some(number @ 1..) => Ok(Self(number as u32)),
            _ => Err(fault(line, format!("{} is no edition", written.get_ref()))
                .hint(format!("write a whole number from 1 to {latest}, with no quotes; `design upgrade` sets it"))),
        }
    }

    /// Reads that key alone, since a later edition may have others that this one refuses.
    pub fn of(source: &str) -> Result<Self> {
        #[derive(Deserialize)]
        struct Head {
            edition: Option<Spanned<toml::Value>>,
        }
        Self::new(toml::from_str::<Head>(source).ok().and_then(|head| head.edition), source)
    }
}

impl fmt::Display for Edition {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}
