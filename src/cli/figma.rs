//! `import figma`.

use super::{
    open,
    output::{self, GREEN, YELLOW, line},
    scaffold,
};
use crate::{
    artifact::path,
    designfile::{self, Edition},
    diagnostic::{Diagnostic, Result},
    engine::files::Files,
    figma::{import, screens},
    project::takes_frames,
    text::count,
    workspace,
};

pub async fn import(name: &str, source: &str) -> Result<u8> {
    let workspace = open::workspace()?;
    let root = workspace.project_root(name);
    if !root.is_dir() {
        scaffold::check_new_name(name)?;
    }
    workspace::check_project_name(name)?;
    if !takes_frames(&workspace) {
        let cure = if workspace.edition() < Edition::LATEST {
            "run `design upgrade`"
        } else {
            "copy those with `only = \"figma\"` from a new workspace's"
        };
        return Err(Diagnostic::usage("this workspace has no rules for Figma frames")
            .in_file(designfile::FILE)
            .hint(cure));
    }
    workspace.tidy()?;
    let paths = &workspace.store.paths;
    let project = Files::new(root, paths.scratch(), Default::default());
    if project.stamp(screens::FILE)?.is_none()
        && project.stamp("figma/frames")?.is_none()
        && project.stamp(path::SITEMAP)?.is_some()
    {
        return Err(Diagnostic::usage(format!(
            "`{name}` is built from a brief, and frames would take the place of its pages"
        ))
        .hint("import into a project of another name"));
    }
    let located = |fault: Diagnostic| {
        if fault.file.as_deref().is_some_and(|file| file.starts_with("figma/") && file != source) {
            workspace::from_workspace(name, fault)
        } else {
            fault
        }
    };
    let Some(imported) = import::run(source, &project, paths.figma()).await.map_err(located)? else {
        output::say(line(GREEN, "unchanged", "the file is at the version that was last imported"));
        return Ok(0);
    };
    let mut staged = Vec::new();
    for file in &imported.files {
        if project.hash(&file.path)? != Some(file.hash) {
            staged.push(project.stage(file)?);
        }
    }
    staged.into_iter().try_for_each(|file| file.commit())?;
    for (verb, frames) in
        [("added", &imported.new), ("changed", &imported.changed)].into_iter().filter(|(_, frames)| !frames.is_empty())
    {
        output::say(line(GREEN, verb, frames.join(", ")));
    }
    if imported.same > 0 {
        output::say(line(GREEN, "unchanged", count(imported.same, "frame")));
    }
    imported.notes.iter().for_each(|note| output::say(line(YELLOW, "note", note)));
    if let Some(fault) = &imported.fault {
        output::error(fault);
    }
    let check = if imported.new.is_empty() {
        String::new()
    } else {
        format!("see that {} pairs the frames rightly, then ", output::relative(&project.root().join(screens::FILE)))
    };
    output::say(line(GREEN, "next", format!("{check}design build {name}")));
    Ok(u8::from(imported.fault.is_some()))
}
