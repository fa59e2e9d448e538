//! `init` and `new`. Neither ever replaces a file.

use std::path::Path;

use super::{
    import,
    output::{self, GREEN, YELLOW},
    upgrade,
};
use crate::{
    artifact::path,
    designfile,
    designfile::Edition,
    diagnostic::{Diagnostic, Doing, Result},
    engine::{content::Content, disk},
    stock,
    text::{self, count},
    workspace::{self, PROJECTS, Workspace},
};

const IGNORED: [&str; 2] = [".design/", "/projects/*/out/"];

pub fn init(folder: Option<&Path>, claude: bool) -> Result<u8> {
    let root = folder.unwrap_or(Path::new("."));
    let edition = edition_of(root)?;
    let mut files = stock::agents(edition);
    files.push((designfile::FILE.to_owned(), stock::designfile(edition)));
    std::fs::create_dir_all(root.join(PROJECTS)).doing("create", &root.join(PROJECTS))?;
    let written = files
        .iter()
        .map(|(path, text)| disk::create(&root.join(path), text.as_bytes()).map(usize::from))
        .sum::<Result<usize>>()?;
    let ignore = disk::read(&root.join(".gitignore"))?.unwrap_or_default();
    let listed = text::decode(&ignore).map_err(|fault| fault.in_file(".gitignore"))?;
    let missing: String = IGNORED
        .iter()
        .filter(|line| listed.lines().all(|other| other.trim() != **line))
        .map(|line| format!("{line}\n"))
        .collect();
    if !missing.is_empty() {
        let gap = if listed.is_empty() || listed.ends_with('\n') { "" } else { "\n" };
        disk::replace(&root.join(".gitignore"), &text::encode_like(&format!("{listed}{gap}{missing}"), &ignore))?;
    }
    let kept = if written < files.len() {
        format!("; kept {} already there", count(files.len() - written, "file"))
    } else {
        String::new()
    };
    output::say(output::line(
        GREEN,
        "ready",
        format!("a workspace in {}{kept}", folder.map_or("this folder".into(), Path::to_string_lossy)),
    ));
    if claude {
        super::claude::set_up(&*Workspace::open(root)?)?;
    }
    if edition < Edition::LATEST {
        output::say(output::line(YELLOW, "note", upgrade::advice(edition)));
    }
    let enter = folder.map_or(String::new(), |folder| format!("cd {} && ", folder.display()));
    output::say(output::line(GREEN, "next", format!("{enter}design new NAME --brief FILE")));
    Ok(0)
}

/// A workspace that is there keeps its edition, and is given only that edition's files.
fn edition_of(root: &Path) -> Result<Edition> {
    let Some(bytes) = disk::read(&root.join(designfile::FILE))? else { return Ok(Edition::LATEST) };
    Edition::of(Content::new(designfile::FILE, bytes).text()?)
}

pub fn check_new_name(name: &str) -> Result<()> {
    workspace::check_project_name(name)?;
    if crate::engine::path::is_device(name) {
        return Err(Diagnostic::usage(format!(
            "`{name}` cannot name a project: Windows can have no folder of that name"
        ))
        .hint(format!("call it `{name}-app`, for example")));
    }
    Ok(())
}

pub fn new(name: &str, brief: Option<&Path>) -> Result<u8> {
    check_new_name(name)?;
    let root = Workspace::find()?;
    let project = root.join(PROJECTS).join(name);
    let template = || [(path::SOURCE.to_owned(), include_bytes!("brief.md").to_vec())].into();
    let files = brief.map(|source| import::files(source, edition_of(&root)?)).transpose()?.unwrap_or_else(template);
    let taken = files
        .keys()
        .map(String::as_str)
        .chain([path::SOURCE, path::SPECS])
        .map(|path| project.join(path))
        .find(|path| path.exists());
    if let Some(taken) = taken {
        return Err(Diagnostic::usage(format!("the project `{name}` already has a brief"))
            .hint(format!("edit {}, or choose another name", output::relative(&taken))));
    }
    for (path, bytes) in &files {
        disk::create(&project.join(path), bytes)?;
        output::say(output::line(GREEN, "created", output::relative(&project.join(path))));
    }
    let first = if brief.is_some() {
        String::new()
    } else {
        format!("write the brief (or run `design interview {name}`), then ")
    };
    output::say(output::line(GREEN, "next", format!("{first}design build {name}")));
    Ok(0)
}
