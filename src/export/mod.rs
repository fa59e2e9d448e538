//! Writes a project out in forms that need nothing of `design`. A file that was changed there is never overwritten.

mod app;
mod astro;
mod formats;
mod journeys;
mod needs;
mod shadcn;
mod sources;
mod styles;

use std::{collections::BTreeMap, path::Path};

pub use sources::Exporting;

use crate::{
    artifact::path,
    diagnostic::Result,
    engine::{
        content::{Content, FileSet, file_set},
        files::Files,
        hash::Hash,
        path::{ProjectPath, is_contained},
        source::Read,
    },
    json,
    tokens::dtcg::{self, Spelling},
};

/// What each export last wrote into the folder.
const RECORD: &str = ".design-export.json";

#[derive(Clone, Copy, Debug, PartialEq, clap::ValueEnum)]
pub enum Format {
    /// A Vite, React, TypeScript and Tailwind project, with a route for each screen
    App,
    /// An Astro site: HTML for what is static, and an island for all that has state or handlers
    Astro,
    /// A shadcn registry of the theme, the components and the pages
    Shadcn,
    /// A Tailwind 4 theme, and a tailwind.config.js for version 3
    Tailwind,
    /// The tokens as DTCG 2025.10
    Dtcg,
    /// The tokens and the concept as a DESIGN.md
    DesignMd,
}

pub fn files(format: Format, project: &Exporting<'_>) -> Read<FileSet> {
    let source = project.source;
    let theme = dtcg::theme_of(&*source.require(path::TOKENS)?)?;
    let files = match format {
        Format::App => app::files(project, &theme)?,
        Format::Astro => astro::files(project, &theme)?,
        Format::Shadcn => shadcn::files(project, &theme)?,
        Format::Tailwind => vec![
            ("theme.css".to_owned(), theme.tailwind().into()),
            ("tailwind.config.js".to_owned(), formats::tailwind_3(&theme).into()),
        ],
        Format::Dtcg => vec![("tokens.json".to_owned(), json::pretty(&dtcg::write(&theme, Spelling::Strict)).into())],
        Format::DesignMd => vec![("DESIGN.md".to_owned(), formats::design_md(project.name, &theme, source)?.into())],
    };
    Ok(file_set(files.into_iter().map(|(path, bytes)| Content::new(&path, bytes))))
}

#[derive(Default)]
pub struct Delivered {
    pub changed: usize,
    /// Files that differ from the export, and that someone else wrote or changed.
    pub kept: Vec<ProjectPath>,
}

pub fn write(files: &FileSet, folder: &Path, format: Format) -> Result<Delivered> {
    let target = Files::new(folder.to_owned(), folder.to_owned(), Default::default());
    let mut records: BTreeMap<String, BTreeMap<ProjectPath, Hash>> =
        target.read(RECORD)?.and_then(|file| file.parse().ok()).unwrap_or_default();
    let record = records.entry(format!("{format:?}").to_lowercase()).or_default();
    let mut exported = Delivered::default();
    let paths: std::collections::BTreeSet<ProjectPath> =
        files.keys().chain(record.keys()).filter(|path| is_contained(path)).cloned().collect();
    for path in paths {
        let present = target.read(&path)?.map(|file| file.canonical());
        let wanted = files.get(&path);
        if present != wanted.map(|file| file.canonical()) {
            if present.is_some() && present != record.get(&path).copied() {
                exported.kept.push(path);
                continue;
            }
            wanted.map_or_else(|| target.remove(&path), |file| target.write(file))?;
            exported.changed += 1;
        }
        record.remove(&path);
        record.extend(wanted.map(|file| (path, file.canonical())));
    }
    target.write(&Content::new(RECORD, json::pretty(&records))).map(|()| exported)
}
