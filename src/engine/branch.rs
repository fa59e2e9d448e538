//! The git branch that a folder is on. History outlives a checkout, so each of its entries says where it was made.

use std::{fs, path::Path};

/// `None` outside a repository, and with no branch checked out.
pub fn of(folder: &Path) -> Option<String> {
    let mut git = folder.ancestors().map(|folder| folder.join(".git")).find(|git| git.exists())?;
    if git.is_file() {
        git = git.with_file_name(fs::read_to_string(&git).ok()?.strip_prefix("gitdir: ")?.trim());
    }
    Some(fs::read_to_string(git.join("HEAD")).ok()?.strip_prefix("ref: refs/heads/")?.trim().to_owned())
}
