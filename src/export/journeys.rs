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
    let journeys =
        if project.edition > Edition::FIRST { project.source.read_glob(path::JOURNEYS)? } else { Vec::new() };
    let mut files = Exported::new();
    for file in &journeys {
        let spec = template::fill(include_str!("app/journey.spec.ts.tpl"), &file.parse::<Journey>()?);
        files.push((format!("tests/{}.spec.ts", stem(&file.path)), spec.into()));
    }
    if !files.is_empty() {
        let home = sitemap.screens.first().map(|screen| &screen.id);
        let context = json!({"viewports": project.viewports.0, "home": home, "tool": tool});
        let filled = |text: &str| template::fill(text, &context).into();
        files.extend([
            ("playwright.config.ts".to_owned(), filled(include_str!("app/playwright.config.ts.tpl"))),
            ("tests/user.ts".to_owned(), filled(include_str!("app/user.ts.tpl"))),
            ("tests/phrase.ts".to_owned(), embedded::bytes("phrase.ts").to_vec()),
        ]);
    }
    Ok(files)
}
