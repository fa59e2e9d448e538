//! A standalone Vite project: the pages and all that they import, a router, the theme and its fonts.

use serde_json::json;

use super::{
    journeys,
    sources::{self, Exported, Exporting, below_src},
    styles,
};
use crate::{designfile::Edition, engine::source::Read, render::template, tokens::theme::Theme};

const TEMPLATES: [(&str, &str); 7] = [
    ("package.json", include_str!("app/package.json.tpl")),
    ("tsconfig.json", include_str!("app/tsconfig.json.tpl")),
    ("vite.config.ts", include_str!("app/vite.config.ts.tpl")),
    ("index.html", include_str!("app/index.html")),
    ("README.md", include_str!("app/README.md")),
    (".gitignore", "node_modules/\ndist/\n[% if has_tests %]\ntest-results/\n[% endif %]\n"),
    ("src/main.tsx", include_str!("app/main.tsx.tpl")),
];

/// Later editions have real routes and tests.
const FIRST_EDITION: [(&str, &str); 2] =
    [("README.md", include_str!("app/README-1.md")), ("src/main.tsx", include_str!("app/main-1.tsx.tpl"))];

pub fn files(project: &Exporting<'_>, theme: &Theme) -> Read<Exported> {
    let (sitemap, bundle) = project.sources(include_str!("app/router.ts.tpl"))?;
    let is_first = project.edition == Edition::FIRST;
    let mut files = journeys::files(project, &sitemap, "vite")?;
    let mut context = project.context(&bundle, !files.is_empty())?;
    context["screens"] = json!(sitemap.screens);
    context["has_dark"] = theme.has_dark().into();
    context["has_routes"] = (!is_first).into();
    for (path, usual) in TEMPLATES {
        let text = FIRST_EDITION.iter().find(|(own, _)| is_first && *own == path).map_or(usual, |(_, text)| text);
        files.push((path.to_owned(), template::fill(text, &context).into()));
    }
    files.extend(
        sources::with_plain_picture_names(&bundle)?
            .into_iter()
            .map(|(path, bytes)| (format!("src/{}", below_src(&path)), bytes)),
    );
    files.extend(styles::files(project, theme)?.into_iter().map(|(path, bytes)| (format!("src/{path}"), bytes)));
    Ok(files)
}
