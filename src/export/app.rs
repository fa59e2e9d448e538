//! A standalone Vite project: the pages and all that they import, a router, the theme and its fonts.

use serde_json::json;

use crate::{
    artifact::{brief::Brief, path, sitemap::Sitemap},
    engine::{
        content::{Content, file_set},
        pattern::Pattern,
        source::{self, Overlay, Read, Source},
    },
    render::{bundle::Bundle, embedded::CONTENTS, fonts::Fonts, routes, template},
    text,
    tokens::theme::Theme,
};

/// Files by their path in the export.
pub type Exported = Vec<(String, Vec<u8>)>;

const TEMPLATES: [(&str, &str); 7] = [
    ("package.json", include_str!("app/package.json.tpl")),
    ("tsconfig.json", include_str!("app/tsconfig.json.tpl")),
    ("vite.config.ts", include_str!("app/vite.config.ts.tpl")),
    ("index.html", include_str!("app/index.html")),
    ("README.md", include_str!("app/README.md")),
    (".gitignore", "node_modules/\ndist/\n"),
    ("src/main.tsx", include_str!("app/main.tsx.tpl")),
];

/// The sitemap, and every file that a page reaches, by its path below `src/`.
pub fn sources(source: &dyn Source) -> Read<(Sitemap, Bundle)> {
    let sitemap: Sitemap = source.require(path::SITEMAP)?.parse()?;
    let pages = source::all(sitemap.screens.iter().map(|screen| source.require(&path::page(&screen.id))))?;
    // The route table is derived, so a fresh clone does not have it.
    let table = file_set([Content::new(path::ROUTES, routes::table(sitemap.clone()))]);
    let source = Overlay { files: &table, replaces: &[Pattern::new(path::ROUTES)], below: source };
    let entries = pages.into_iter().chain(source.read_glob("components/*.tsx")?).chain(table.values().cloned());
    let bundle = Bundle::gather(entries, &source)?;
    bundle.faults.first().cloned().map_or(Ok((sitemap, bundle)), |fault| Err(fault.into()))
}

pub fn below_src(path: &str) -> &str {
    path.strip_prefix("out/").unwrap_or(path)
}

pub fn files(project: &str, theme: &Theme, source: &dyn Source) -> Read<Exported> {
    let (sitemap, bundle) = sources(source)?;
    let brief: Brief = source.read(path::BRIEF)?.and_then(|file| file.parse().ok()).unwrap_or_default();
    let context = json!({"project": text::slug(project), "brief": brief, "screens": sitemap.screens, "versions": CONTENTS.versions, "has_dark": theme.has_dark()});
    let mut files: Exported =
        TEMPLATES.iter().map(|(path, text)| (path.to_string(), template::fill(text, &context).into())).collect();
    files.extend(
        bundle.members.iter().map(|(path, member)| (format!("src/{}", below_src(path)), member.file.bytes.clone())),
    );
    let fonts = Fonts::for_themes(std::slice::from_ref(theme), source)?;
    let name =
        |file: &Content| format!("fonts/{}", file.path.trim_start_matches("assets/").replace(['/', ' ', '"'], "-"));
    for font in &fonts.files {
        files.push((format!("src/{}", name(&font.file)), font.file.bytes.clone()));
        files.extend(
            font.license.map(|license| (format!("src/fonts/{}.LICENSE.txt", text::slug(&font.family)), license.into())),
        );
    }
    // Tailwind's own search passes over a folder that git ignores, so the sources are named.
    let css = theme.tailwind().replacen(
        "@import \"tailwindcss\";",
        "@import \"tailwindcss\" source(none);\n@import \"./fonts.css\";\n@source \"./**/*.{ts,tsx}\";",
        1,
    );
    files.extend([
        ("src/index.css".to_owned(), css.into()),
        ("src/fonts.css".to_owned(), fonts.css(|file| format!("./{}", name(file))).into()),
    ]);
    Ok(files)
}
