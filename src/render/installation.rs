//! What tells one installation of a browser from another, and is the same on two machines that would draw alike:
//! its version, and the system's fonts, which it falls back on for letters that the product's fonts lack.

use std::{
    env, fs,
    path::{Path, PathBuf},
};

use crate::{
    diagnostic::Result,
    engine::{disk, hash::Hash, stamp::Stamp, store::Store},
    process::{self, Tool},
};

const SYSTEM_FONTS: [&str; 6] = [
    "/usr/share/fonts",
    "/usr/local/share/fonts",
    "/etc/fonts",
    "/System/Library/Fonts",
    "/Library/Fonts",
    r"C:\Windows\Fonts",
];
const USER_FONTS: [&str; 4] = [".fonts", ".local/share/fonts", ".config/fontconfig", "Library/Fonts"];
/// Folders may link to one another.
const DEEPEST: usize = 6;

pub fn identify(program: PathBuf, store: &Store) -> Result<Tool> {
    let stamp = format!("{:?}", (&program, Stamp::at(&program)?));
    let (version, _) = store.memo(Hash::of(&stamp), || Ok(version(&program).unwrap_or(stamp.clone())))?;
    let own = env::home_dir().into_iter().flat_map(|home| USER_FONTS.map(|folder| home.join(folder)));
    let mut fonts = Vec::new();
    for folder in SYSTEM_FONTS.iter().map(PathBuf::from).chain(own) {
        list_fonts(&folder, DEEPEST, &mut fonts);
    }
    fonts.sort();
    Ok(Tool { program, version: Hash::of_all([version].iter().chain(&fonts)) })
}

/// On Windows, asking would open a window.
fn version(program: &Path) -> Option<String> {
    let argv = [program.to_str().filter(|_| cfg!(unix))?.to_owned(), "--version".to_owned()];
    let said = process::run(&argv, Path::new(""), Path::new(".")).ok().filter(|run| run.status.success())?.output;
    // A distribution's wrapper may print warnings too, with times in them.
    let is_number =
        |word: &&str| word.split('.').count() == 4 && word.split('.').all(|part| part.parse::<u32>().is_ok());
    let line = said.lines().find(|line| line.split_whitespace().any(|word| is_number(&word)))?;
    Some(format!("{} {line}", program.file_name()?.display()))
}

/// Each by its name and size.
fn list_fonts(folder: &Path, depth: usize, found: &mut Vec<String>) {
    for path in disk::entries(folder) {
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        match fs::metadata(&path) {
            Ok(entry) if entry.is_dir() && depth > 0 => list_fonts(&path, depth - 1, found),
            Ok(entry) if entry.is_file() && !name.starts_with('.') => found.push(format!("{name} {}", entry.len())),
            _ => {}
        }
    }
}
