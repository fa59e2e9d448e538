//! Writes a project out in forms that need nothing of `design`. What was changed there is never lost.

mod app;
mod astro;
pub mod delivery;
mod destination;
mod formats;
mod guest;
mod journeys;
mod moving;
mod needs;
mod next;
mod portable;
mod shadcn;
mod site;
mod sources;
mod styles;

pub use destination::Destination;
pub use sources::Exporting;

use crate::{
    artifact::path,
    engine::{
        content::{Content, FileSet, file_set},
        source::Read,
    },
    json,
    tokens::dtcg::{self, Spelling},
};

#[derive(Clone, Copy, Debug, PartialEq, clap::ValueEnum)]
pub enum Format {
    /// A Vite, React, TypeScript and Tailwind project, with a route for each screen
    App,
    /// An Astro site: HTML for what is static, and an island for all that has state or handlers
    Astro,
    /// A Next.js app, or routes for the one that is there
    Next,
    /// A shadcn registry of the theme, the components and the pages
    Shadcn,
    /// The gallery, as a site to send to someone
    Gallery,
    /// A Tailwind 4 theme, and a tailwind.config.js for version 3
    Tailwind,
    /// The tokens as DTCG 2025.10
    Dtcg,
    /// The tokens and the concept as a DESIGN.md
    DesignMd,
}

#[derive(Default)]
pub struct Export {
    pub files: FileSet,
    /// The app's own `package.json`, if packages are to be added to it.
    pub manifest: Option<std::sync::Arc<Content>>,
    /// What is left for a person to do.
    pub steps: Vec<String>,
}

/// `app` is the app that the folder already holds, if it holds one.
pub fn make(format: Format, project: &Exporting<'_>, app: Option<&Destination>) -> Read<Export> {
    let source = project.source;
    let theme = dtcg::theme_of(&*source.require(path::TOKENS)?)?;
    let mut export = Export::default();
    let files = match format {
        Format::App | Format::Next if let Some(app) = app => {
            let joined = guest::files(format == Format::Next, project, &theme, app)?;
            (export.manifest, export.steps) = (joined.manifest, joined.steps);
            joined.files
        }
        Format::App => app::files(project, &theme)?,
        Format::Next => next::files(project, &theme)?,
        Format::Astro => astro::files(project, &theme)?,
        Format::Shadcn => shadcn::files(project, &theme)?,
        Format::Gallery => site::files(source)?,
        Format::Tailwind => vec![
            ("theme.css".to_owned(), theme.tailwind().into()),
            ("tailwind.config.js".to_owned(), formats::tailwind_3(&theme).into()),
        ],
        Format::Dtcg => vec![("tokens.json".to_owned(), json::pretty(&dtcg::write(&theme, Spelling::Strict)).into())],
        Format::DesignMd => vec![("DESIGN.md".to_owned(), formats::design_md(project.name, &theme, source)?.into())],
    };
    Ok(Export { files: file_set(files.into_iter().map(|(path, bytes)| Content::new(&path, bytes))), ..export })
}
