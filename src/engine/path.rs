//! Paths within a project, which have forward slashes on every platform. It never looks at the disk.

use std::{borrow::Borrow, fmt, ops::Deref};

use serde::{Deserialize, Serialize};

/// The path of one file, from its project's folder. A glob or a path with holes is a `Pattern`.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(transparent)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct ProjectPath(String);

impl ProjectPath {
    pub fn new(path: impl Into<String>) -> Self {
        Self(path.into())
    }

    pub fn as_str(&self) -> &str {
        &self.0
    }
}

impl Deref for ProjectPath {
    type Target = str;

    fn deref(&self) -> &str {
        &self.0
    }
}

impl Borrow<str> for ProjectPath {
    fn borrow(&self) -> &str {
        &self.0
    }
}

impl AsRef<[u8]> for ProjectPath {
    fn as_ref(&self) -> &[u8] {
        self.0.as_bytes()
    }
}

impl<T: AsRef<str> + ?Sized> PartialEq<T> for ProjectPath {
    fn eq(&self, other: &T) -> bool {
        self.0 == other.as_ref()
    }
}

impl fmt::Display for ProjectPath {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

/// Whether `path` stays inside the folder that it is relative to, on every platform.
pub fn is_contained(path: &str) -> bool {
    !path.contains(['\\', ':', '\0', '\n']) && path.split('/').all(|step| !matches!(step, "" | "." | ".."))
}

/// A path on disk as a pattern sees it.
pub fn slashed(path: &std::path::Path) -> String {
    with_slashes(&path.to_string_lossy(), std::path::MAIN_SEPARATOR)
}

fn with_slashes(path: &str, separator: char) -> String {
    path.replace(separator, "/")
}

/// Whether Windows takes a file of this name, with any ending, for a device. It cannot even check one out.
pub fn is_device(name: &str) -> bool {
    let name = name.split('.').next().unwrap_or_default().to_lowercase();
    let port = name.strip_prefix("com").or(name.strip_prefix("lpt"));
    matches!(name.as_str(), "con" | "prn" | "aux" | "nul")
        || port.is_some_and(|port| matches!(port.as_bytes(), [b'1'..=b'9']))
}

/// Whether `path` lies in the folder of what can be made again, which is not committed.
pub fn is_disposable(path: &str) -> bool {
    path.starts_with("out/")
}

/// A file's name without its folder and its last ending.
pub fn stem(file: &str) -> &str {
    let name = file.rsplit('/').next().unwrap_or(file);
    name.rsplit_once('.').map_or(name, |(stem, _)| stem)
}

/// The path that `relative` names from the folder of `file`.
pub fn beside(file: &str, relative: &str) -> String {
    let mut steps: Vec<&str> = file.split('/').collect();
    steps.pop();
    for step in relative.split('/').filter(|step| !matches!(*step, "." | "")) {
        match (step, steps.last()) {
            ("..", Some(last)) if *last != ".." => drop(steps.pop()),
            _ => steps.push(step),
        }
    }
    steps.join("/")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::pattern::Pattern;

    #[test]
    fn a_glob_joined_to_a_folder_of_windows_matches_its_files() {
        let glob = Pattern::new(&with_slashes(r"C:\work\shop\out/icons/*.svg", '\\'));
        assert!(glob.matches(&with_slashes(r"C:\work\shop\out\icons\cart.svg", '\\')));
    }

    #[test]
    fn devices_are_known_in_any_case_and_with_any_ending() {
        assert!(["con", "NUL.json", "com1", "lpt9.a.b"].iter().all(|name| is_device(name)));
        assert!(!["console", "com", "com10", "my.con"].iter().any(|name| is_device(name)));
    }
}
