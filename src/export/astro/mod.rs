//! An Astro site: a route for each screen, and the React sources in `src/design/`.

mod compose;

use serde_json::json;

use super::{
    journeys,
    needs::{Need, Needs},
    sources::{self, Exported, Exporting, below_src},
    styles,
};
use crate::{
    artifact::path,
    designfile::Edition,
    engine::source::Read,
    render::{bundle, syntax, template},
    tokens::theme::Theme,
};

const TEMPLATES: [(&str, &str); 7] = [
    ("package.json", include_str!("package.json.tpl")),
    ("astro.config.mjs", include_str!("astro.config.mjs.tpl")),
    ("tsconfig.json", include_str!("tsconfig.json.tpl")),
    ("README.md", include_str!("README.md")),
    (".gitignore", "node_modules/\ndist/\n.astro/\n[% if has_tests %]\ntest-results/\n[% endif %]\n"),
    ("src/layouts/Site.astro", include_str!("Site.astro.tpl")),
    ("src/pages/404.astro", include_str!("404.astro.tpl")),
];

pub fn files(project: &Exporting<'_>, theme: &Theme) -> Read<Exported> {
    let (sitemap, bundle) = project.sources(include_str!("router.ts.tpl"))?;
    let mut files = journeys::files(project, &sitemap, "astro")?;
    let with_records: Vec<_> = sitemap
        .screens
        .iter()
        .filter(|screen| screen.record().is_some() && project.edition > Edition::FIRST)
        .map(|screen| &screen.id)
        .collect();
    let mut context = project.context(&bundle, !files.is_empty())?;
    context["with_records"] = json!(with_records);
    // A screen that is called `404` is that page.
    let templates = TEMPLATES
        .iter()
        .filter(|(path, _)| !sitemap.screens.iter().any(|screen| *path == format!("src/pages/{}.astro", screen.id)));
    files.extend(templates.map(|(path, text)| ((*path).to_owned(), template::fill(text, &context).into())));

    let needs = Needs::new(&bundle)?;
    for (index, screen) in sitemap.screens.iter().enumerate() {
        let page = &bundle.members[path::page(&screen.id).as_str()];
        // Which record it shows is not known at the build.
        let least = if with_records.contains(&&screen.id) { Need::Browser } else { Need::Nothing };
        let composed = compose::page(page, &needs, least)?;
        let context = json!({"title": screen.name, "imports": for_astro(&composed.imports), "body": for_astro(&composed.body), "has_islands": composed.has_islands});
        let text = template::fill(include_str!("page.astro.tpl"), &context);
        // `index` is where the site opens, so a later screen of that name takes a folder.
        let own = if screen.id == "index" { "index/index".to_owned() } else { screen.id.clone() };
        files.extend((index == 0).then(|| ("src/pages/index.astro".to_owned(), text.clone().into())));
        files.push((
            format!("src/pages/{own}.astro"),
            text.replace("../layouts", if own.contains('/') { "../../layouts" } else { "../layouts" }).into(),
        ));
    }
    let adapted = |(path, bytes): (String, Vec<u8>)| match String::from_utf8(bytes) {
        Ok(text) if syntax::is_script(&path) => (path, for_astro(&text).into()),
        Ok(text) if path == "index.css" => (path, styles::by_preference(&text).into()),
        Ok(text) => (path, text.into()),
        Err(binary) => (path, binary.into_bytes()),
    };
    let own =
        sources::with_plain_picture_names(&bundle)?.into_iter().chain(styles::files(project, theme)?).map(adapted);
    files.extend(own.map(|(path, bytes)| (format!("src/design/{}", below_src(&path)), bytes)));
    Ok(files)
}

/// Links are real paths, which need no script. A picture is imported as its address, where Astro would give an object.
fn for_astro(code: &str) -> String {
    let line = |line: &str| {
        let line = sources::with_real_links(line);
        let end = line
            .rfind(['"', '\''])
            .filter(|end| line.trim_start().starts_with("import ") && bundle::is_image(&line[..*end]));
        end.map_or(line.clone(), |end| format!("{}?url{}", &line[..end], &line[end..]))
    };
    code.split_inclusive('\n').map(line).collect()
}
