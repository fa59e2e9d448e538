//! The journeys as Playwright tests.

use serde_json::json;

use super::sources::{Exported, Exporting};
use crate::{
    artifact::{journey::Journey, path, sitemap::Sitemap},
    designfile::Edition,
    engine::{path::stem, source::Read},
    render::{embedded, template},
};

/// Nothing, if the project has no journeys. `tool` builds and serves the export.
pub fn files(project: &Exporting<'_>, sitemap: &Sitemap, tool: &str) -> Read<Exported> {
    written(project, sitemap, tool, if tool == "vite" { "src/" } else { "src/design/" }, false)
}

/// In an app that has tests of its own, under names that its tools pass over. `folder` has the product.
pub fn for_guest(project: &Exporting<'_>, sitemap: &Sitemap, tool: &str, folder: &str) -> Read<Exported> {
    written(project, sitemap, tool, folder, true)
}

fn written(project: &Exporting<'_>, sitemap: &Sitemap, tool: &str, folder: &str, is_guest: bool) -> Read<Exported> {
    let (tests, kind, configuration) = match is_guest {
        true => ("design-journeys", "journey", "design-journeys/playwright.config.ts"),
        false => ("tests", "spec", "playwright.config.ts"),
    };
    let journeys =
        if project.edition > Edition::FIRST { project.source.read_glob(path::JOURNEYS)? } else { Vec::new() };
    let mut files = Exported::new();
    for file in &journeys {
        let spec = template::fill(include_str!("app/journey.spec.ts.tpl"), &file.parse::<Journey>()?);
        files.push((format!("{tests}/{}.{kind}.ts", stem(&file.path)), spec.into()));
    }
    if !files.is_empty() {
        let home = sitemap.screens.first().map(|screen| &screen.id);
        let context = json!({"viewports": project.viewports.0, "home": home, "tool": tool, "folder": folder, "is_guest": is_guest});
        let filled = |text: &str| template::fill(text, &context).into();
        files.extend([
            (configuration.to_owned(), filled(include_str!("app/playwright.config.ts.tpl"))),
            (format!("{tests}/user.ts"), filled(include_str!("app/user.ts.tpl"))),
            (format!("{tests}/phrase.ts"), embedded::bytes("phrase.ts").to_vec()),
        ]);
    }
    Ok(files)
}
