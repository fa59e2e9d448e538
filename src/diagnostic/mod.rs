//! One type for every error and finding: what is wrong, where, and the cure.
//! It does not know how it is shown.

mod topic;

use std::{fmt, io, path::Path};

use serde::{Deserialize, Serialize};
pub use topic::Topic;

pub type Result<T, E = Diagnostic> = std::result::Result<T, E>;

pub type Findings = Vec<Diagnostic>;

#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Diagnostic {
    #[cfg_attr(test, ts(type = "string"))]
    pub check: Topic,
    pub severity: Severity,
    /// Relative to the project in a node's findings, and to the workspace elsewhere.
    pub file: Option<String>,
    pub line: Option<u32>,
    pub message: String,
    pub hint: Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
pub enum Severity {
    Error,
    Warning,
}

impl Diagnostic {
    pub fn error(check: Topic, message: impl Into<String>) -> Self {
        Self { check, severity: Severity::Error, file: None, line: None, message: message.into(), hint: None }
    }

    pub fn warning(check: Topic, message: impl Into<String>) -> Self {
        Self { severity: Severity::Warning, ..Self::error(check, message) }
    }

    pub fn usage(message: impl Into<String>) -> Self {
        Self::error(Topic::Usage, message)
    }

    pub fn io(verb: &str, path: &Path, error: &io::Error) -> Self {
        let hint = match error.kind() {
            io::ErrorKind::StorageFull | io::ErrorKind::QuotaExceeded | io::ErrorKind::FileTooLarge => {
                "free some disk space (`design gc` trims the cache) and run the command again"
            }
            io::ErrorKind::PermissionDenied | io::ErrorKind::ReadOnlyFilesystem => "check its permissions",
            _ => "check that the path exists and is what it should be, a file or a folder",
        };
        Self::error(Topic::Io, format!("cannot {verb} {}: {error}", path.display())).hint(hint)
    }

    pub fn at(self, file: &str, line: u32) -> Self {
        Self { file: Some(file.to_owned()), line: Some(line), ..self }
    }

    /// Names the file, keeping the line if one is known.
    pub fn in_file(self, file: &str) -> Self {
        let line = self.line.unwrap_or(1);
        self.at(file, line)
    }

    pub fn on_line(self, line: u32) -> Self {
        Self { line: Some(line), ..self }
    }

    pub fn hint(self, hint: impl Into<String>) -> Self {
        Self { hint: Some(hint.into()), ..self }
    }

    /// Hints at the nearest of the `known` names, or lists them when none is near. With no names, a hint it has stays.
    pub fn suggest<S: AsRef<str>>(self, wrong: &str, known: impl IntoIterator<Item = S>) -> Self {
        const LISTED: usize = 16;
        let known: Vec<String> = known.into_iter().map(|name| name.as_ref().to_owned()).collect();
        match nearest(wrong, &known) {
            Some((name, likeness)) if likeness > 0.85 || known.len() > LISTED => {
                self.hint(format!("did you mean `{name}`?"))
            }
            Some(_) => self.hint(format!("use one of: {}", known.join(", "))),
            None if self.hint.is_some() => self,
            None => self.hint("there are none to choose from; remove the reference"),
        }
    }

    pub fn suggest_node<S: AsRef<str>>(self, wrong: &str, nodes: impl IntoIterator<Item = S>) -> Self {
        self.hint("there are none yet; run `design build` first").suggest(wrong, nodes)
    }

    /// Such a finding may be the machine's doing, and so is never remembered.
    pub fn is_time_out(&self) -> bool {
        self.message.contains(TIMED_OUT)
    }

    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }
}

/// How the message of every finding ends that comes of a limit on time.
pub const TIMED_OUT: &str = "so it probably loops for ever";

/// Errors first, then by place, each once.
pub fn tidy(mut findings: Findings) -> Findings {
    findings.sort_by(|a, b| (a.severity, &a.file, a.line, &a.message).cmp(&(b.severity, &b.file, b.line, &b.message)));
    findings.dedup();
    findings
}

fn nearest<'a>(wrong: &str, known: &'a [String]) -> Option<(&'a str, f64)> {
    let wrong = wrong.to_lowercase();
    let scored = known.iter().map(|name| (name.as_str(), strsim::jaro_winkler(&wrong, &name.to_lowercase())));
    scored.max_by(|a, b| a.1.total_cmp(&b.1).then(b.0.cmp(a.0)))
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let severity = if self.is_error() { "error" } else { "warning" };
        write!(f, "{severity}[{}]: ", self.check)?;
        if let Some(file) = &self.file {
            write!(f, "{file}:{}: ", self.line.unwrap_or(1))?;
        }
        f.write_str(&self.message)?;
        self.hint.as_ref().map_or(Ok(()), |hint| write!(f, "\n  hint: {hint}"))
    }
}

/// Turns an IO error into a diagnostic that names what was being done, and to which path.
pub trait Doing<T> {
    fn doing(self, verb: &str, path: &Path) -> Result<T>;
}

impl<T> Doing<T> for io::Result<T> {
    fn doing(self, verb: &str, path: &Path) -> Result<T> {
        self.map_err(|error| Diagnostic::io(verb, path, &error))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_hint_stays_only_where_there_is_nothing_to_suggest() {
        let bare = Diagnostic::usage("there is no style `warn`");
        let hinted = bare.clone().hint("make some");
        let hint = |fault: &Diagnostic, known: &[&str]| fault.clone().suggest("warn", known).hint.unwrap();
        assert_eq!(hint(&hinted, &[]), "make some");
        assert_eq!(hint(&hinted, &["warm"]), "did you mean `warm`?");
        assert_eq!(hint(&hinted, &["cold"]), "use one of: cold");
        assert_eq!(hint(&bare, &[]), "there are none to choose from; remove the reference");
    }
}
