//! What tells one installation of a browser from another, and is the same on two machines that would draw alike:
//! its build, and the system's fonts, which it falls back on for letters that the product's fonts lack.

use std::{
    env, fs,
    io::{self, Read, Seek, SeekFrom},
    path::{Path, PathBuf},
};

use crate::{
    diagnostic::{Doing, Result},
    engine::{disk, hash::Hash},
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
const END: u64 = 64 << 10;

/// It is not known which of the browsers will start, so they all count.
pub fn identify(programs: &[PathBuf]) -> Result<Hash> {
    let builds = programs.iter().map(|program| Ok(build_of(program).doing("read", program)?.to_string()));
    let builds = builds.collect::<Result<Vec<_>>>()?;
    let own = env::home_dir().into_iter().flat_map(|home| USER_FONTS.map(|folder| home.join(folder)));
    let mut fonts = Vec::new();
    for folder in SYSTEM_FONTS.iter().map(PathBuf::from).chain(own) {
        list_fonts(&folder, DEEPEST, &mut fonts);
    }
    fonts.sort();
    Ok(Hash::of_all(builds.iter().chain(&fonts)))
}

/// The browser is not started for this. A binary has its build's id at one end. A distribution's script that starts one
/// is the same in every version, but has the time at which its package was made.
fn build_of(program: &Path) -> io::Result<Hash> {
    let mut file = fs::File::open(program)?;
    let (about, mut ends) = (file.metadata()?, Vec::new());
    for start in [0, about.len().saturating_sub(END)] {
        file.seek(SeekFrom::Start(start))?;
        file.by_ref().take(END).read_to_end(&mut ends)?;
    }
    let packaged = about.modified().ok().filter(|_| about.len() < END);
    Ok(Hash::of_all([format!("{} {packaged:?}", about.len()).into_bytes(), ends]))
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
