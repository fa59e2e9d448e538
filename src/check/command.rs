//! A check of the user's own: any command. It fails by its exit code, and lines like `file:12: text` become findings.

use std::{fs, io, path::Path};

use super::subject::Subject;
use crate::{
    diagnostic::{Diagnostic, Doing, Findings, Topic},
    engine::{disk, path::ProjectPath, pattern, source::Read},
    process, text,
};

pub const MIRROR_PREFIX: &str = ".check-";

pub fn check(name: &str, argv: &[String], subject: &Subject<'_>) -> Read<Findings> {
    let expand = |word: &String| match word.as_str() {
        "{files}" => subject.files.keys().map(ToString::to_string).collect(),
        _ => vec![pattern::fill(word, subject.item)],
    };
    let argv: Vec<String> = argv.iter().flat_map(expand).collect();
    // Reading a script that the command names makes an edit to it run the check again.
    for word in argv.iter().filter(|word| subject.root.join(word).is_file() && !Path::new(word).is_absolute()) {
        subject.source.read(word.trim_start_matches("./"))?;
    }
    let is_saved = subject
        .files
        .values()
        .all(|file| fs::read(subject.root.join(file.path.as_str())).is_ok_and(|bytes| bytes == file.bytes));
    // An unsaved answer is checked in a mirror beside the project, from where `../..` leads to the same places.
    let mirror = (!is_saved).then(|| {
        let folder =
            tempfile::Builder::new().prefix(MIRROR_PREFIX).tempdir_in(subject.root.parent().unwrap_or(subject.root))?;
        mirror(subject, "", folder.path()).map(|()| folder)
    });
    let mirror = mirror.transpose().doing("mirror", subject.root)?;
    let finished = process::run(&argv, subject.root, mirror.as_ref().map_or(subject.root, |folder| folder.path()))?;
    if finished.status.success() {
        return Ok(Vec::new());
    }
    let output = mirror.as_ref().map_or(finished.output.clone(), |folder| {
        finished.output.replace(&format!("{}/", folder.path().display()), "")
    });
    let finding =
        |message: &str| Diagnostic::error(Topic::named(name), message).hint(format!("make `{}` pass", argv.join(" ")));
    let placed = output.lines().filter_map(|line| {
        let (path, rest) =
            subject.files.keys().find_map(|path| Some((path, line.split_once(&format!("{path}:"))?.1)))?;
        let (number, message) = rest.split_once(':')?;
        Some(
            finding(message.trim_start_matches(|c: char| c.is_ascii_digit() || c == ':').trim())
                .at(path, number.parse().ok()?),
        )
    });
    let placed: Findings = placed.take(30).collect();
    let said = if output.trim().is_empty() {
        format!("the command ended with {}", finished.status)
    } else {
        text::shorten(output.trim(), 2000)
    };
    Ok(if placed.is_empty() {
        vec![finding(&said).in_file(subject.files.keys().next().map_or("", ProjectPath::as_str))]
    } else {
        placed
    })
}

/// Links everything in `folder` of the project, but for the answer's own files, which are written out.
fn mirror(subject: &Subject<'_>, folder: &str, into: &Path) -> io::Result<()> {
    fs::create_dir_all(into.join(folder))?;
    let mut own = std::collections::BTreeSet::new();
    for file in subject.files.values() {
        match file.path.strip_prefix(folder).map(|rest| (rest, rest.split_once('/'))) {
            Some((_, Some((below, _)))) if own.insert(below) => mirror(subject, &format!("{folder}{below}/"), into)?,
            Some((name, None)) if own.insert(name) => fs::write(into.join(file.path.as_str()), &file.bytes)?,
            _ => {}
        }
    }
    for real in disk::entries(&subject.root.join(folder)) {
        let name = real.file_name().unwrap_or_default().to_string_lossy().into_owned();
        match into.join(folder).join(&name) {
            _ if own.contains(name.as_str()) => {}
            #[cfg(unix)]
            link => std::os::unix::fs::symlink(real, link)?,
            #[cfg(not(unix))]
            _ if real.is_dir() => mirror(subject, &format!("{folder}{name}/"), into)?,
            #[cfg(not(unix))]
            copy => fs::copy(real, copy).map(drop)?,
        }
    }
    Ok(())
}
