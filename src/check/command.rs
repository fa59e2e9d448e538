//! A check of the user's own: any command. It fails by its exit code, and lines like `file:12: text` become findings.

use std::{fs, path::Path};

use super::subject::Subject;
use crate::{
    designfile::Check,
    diagnostic::{Diagnostic, Findings, Topic},
    engine::{
        mirror,
        path::ProjectPath,
        pattern::{self, Pattern},
        source::{self, Read},
    },
    process, text,
};

/// A longer word is a script or a message, and no file's name.
const LONGEST_PATH: usize = 255;

/// Looks at all that the command may read, so that it runs again when any of that changes, comes or goes.
fn watch(check: &Check, argv: &[String], subject: &Subject<'_>) -> Read<()> {
    let could_be_file = |word: &&String| {
        let is_relative = word.len() <= LONGEST_PATH && !word.contains(['\n', '\0']) && !Path::new(word).is_absolute();
        is_relative && !subject.root.join(word).is_dir()
    };
    for word in argv.iter().filter(could_be_file) {
        subject.source.version(word.trim_start_matches("./"))?;
    }
    if let Some(program) = process::program(argv).filter(|program| Path::new(program).is_absolute()) {
        subject.source.version(&program)?;
    }
    for input in check.inputs.iter().map(|input| pattern::fill(input, subject.item)) {
        let paths = if input.contains('*') {
            subject.source.list(&Pattern::new(&input))?
        } else {
            vec![ProjectPath::new(input)]
        };
        source::all(paths.iter().map(|path| subject.source.version(path)))?;
    }
    Ok(())
}

pub fn check(check: &Check, argv: &[String], subject: &Subject<'_>) -> Read<Findings> {
    let name = &check.name;
    let expand = |word: &String| match word.as_str() {
        "{files}" => subject.files.keys().map(ToString::to_string).collect(),
        _ => vec![pattern::fill(word, subject.item)],
    };
    let argv: Vec<String> = argv.iter().flat_map(expand).collect();
    watch(check, &argv, subject)?;
    let is_saved = subject
        .files
        .values()
        .all(|file| fs::read(subject.root.join(file.path.as_str())).is_ok_and(|bytes| bytes == file.bytes));
    let own: Vec<_> = subject.files.keys().map(|path| Pattern::new(path)).collect();
    let mirror = (!is_saved).then(|| mirror::of(subject.root, &own, subject.files)).transpose()?;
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
