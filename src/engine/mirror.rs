//! A stand-in for a project's folder, in which a command can run without changing the project's own files.
//! It lies beside the project, from where `../..` leads to the same places, and all but a few files in it are links.

use std::{fs, io, path::Path};

use tempfile::TempDir;

use super::{content::FileSet, disk, pattern::Pattern};
use crate::diagnostic::{Doing, Result};

pub const PREFIX: &str = ".check-";

/// Whatever `apart` names is left out, and its folders are real ones. `files` are then written, and must be among it.
pub fn of(root: &Path, apart: &[Pattern], files: &FileSet) -> Result<TempDir> {
    let make = || -> io::Result<TempDir> {
        let mirror = tempfile::Builder::new().prefix(PREFIX).tempdir_in(root.parent().unwrap_or(root))?;
        link(root, "", apart, mirror.path())?;
        for file in files.values() {
            let path = mirror.path().join(file.path.as_str());
            path.parent().map_or(Ok(()), fs::create_dir_all).and_then(|()| fs::write(&path, &file.bytes))?;
        }
        Ok(mirror)
    };
    make().doing("mirror", root)
}

fn link(root: &Path, folder: &str, apart: &[Pattern], into: &Path) -> io::Result<()> {
    fs::create_dir_all(into.join(folder))?;
    for real in disk::entries(&root.join(folder)) {
        let path = format!("{folder}{}", real.file_name().unwrap_or_default().to_string_lossy());
        let below = format!("{path}/");
        let leads_there = |pattern: &Pattern| {
            pattern.base().starts_with(&below) || pattern.depth() > 0 && below.starts_with(pattern.base())
        };
        if real.is_dir() && (cfg!(not(unix)) || apart.iter().any(leads_there)) {
            link(root, &below, apart, into)?;
        } else if !apart.iter().any(|pattern| pattern.matches(&path)) {
            #[cfg(unix)]
            std::os::unix::fs::symlink(real, into.join(path))?;
            #[cfg(not(unix))]
            fs::copy(real, into.join(path))?;
        }
    }
    Ok(())
}
