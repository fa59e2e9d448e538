//! The theme as `index.css`, with its fonts, for the folder that holds an export's code.

use serde_json::json;

use super::sources::{Exported, Exporting};
use crate::{
    engine::{content::Content, source::Read},
    render::{
        fonts::{self, Fonts},
        host_sheet, template,
    },
    text,
    tokens::theme::Theme,
};

pub fn files(project: &Exporting<'_>, theme: &Theme) -> Read<Exported> {
    let mut files = Exported::new();
    let fonts = Fonts::for_themes(std::slice::from_ref(theme), project.source)?;
    let name =
        |file: &Content| format!("fonts/{}", file.path.trim_start_matches("assets/").replace(['/', ' ', '"'], "-"));
    for font in &fonts.files {
        files.push((name(&font.file), font.file.bytes.clone()));
        files.extend(
            font.license.map(|license| (format!("fonts/{}.LICENSE.txt", text::slug(&font.family)), license.into())),
        );
    }
    // Tailwind's own search passes over a folder that git ignores, so the sources are named.
    let css = host_sheet::tailwind(theme, project.source)?.replacen(
        "@import \"tailwindcss\";",
        "@import \"tailwindcss\" source(none);\n@import \"./fonts.css\";\n@source \"./**/*.{ts,tsx}\";",
        1,
    );
    files.extend([
        ("index.css".to_owned(), css.into()),
        ("fonts.css".to_owned(), fonts.css(|file| format!("./{}", name(file))).into()),
    ]);
    Ok(files)
}

/// The dark mode follows the visitor's preference, with no script to set it.
pub fn by_preference(css: &str) -> String {
    const QUERY: &str = "@media (prefers-color-scheme: dark)";
    let Some((light, dark)) = css.split_once("\n[data-mode=\"dark\"] {") else { return css.to_owned() };
    let variant = |line: &str| {
        if line.starts_with("@custom-variant dark") {
            format!("@custom-variant dark ({QUERY});\n")
        } else {
            line.to_owned()
        }
    };
    format!("{}\n{QUERY} {{\n:root {{{dark}}}\n", light.split_inclusive('\n').map(variant).collect::<String>())
}

/// The theme for pages in somebody else's app. It is a Tailwind sheet of its own, in which every variable and every
/// class holds only while one of those pages is shown. It is the whole document's then, since dialogs lie outside a page.
pub fn scoped(
    project: &Exporting<'_>,
    theme: &Theme,
    has_mode_switch: bool,
    more_sources: Option<&str>,
) -> Read<String> {
    let css = theme.tailwind();
    let between = |start: &str, end: &str| {
        css.split_once(start).and_then(|(_, rest)| rest.split_once(end)).map_or("", |(inner, _)| inner)
    };
    let base = between("@layer base {\n", "\n}\n");
    let (page, base) = base.split_once("  }\n").unwrap_or_default();
    let (html, body) = page.split_once('\n').unwrap_or_default();
    let context = json!({
        "variables": between("  --color-*: initial;\n", "}\n"),
        "inks": between("@theme inline {\n", "}\n"),
        "animations": between("@theme {\n", "\n}\n"),
        "scheme": html.trim().trim_start_matches("html {").trim_end_matches('}').trim(),
        "variants": host_sheet::variants(project.source)?,
        "body": body,
        "base": base,
        "dark": between("\n[data-mode=\"dark\"] {\n", "}\n"),
        "has_mode_switch": has_mode_switch,
        "more_sources": more_sources,
    });
    Ok(template::fill(include_str!("portable/scoped.css.tpl"), &context))
}

/// For an export that can hold only text.
pub fn embedded_fonts(project: &Exporting<'_>, theme: &Theme) -> Read<String> {
    Ok(Fonts::for_themes(std::slice::from_ref(theme), project.source)?.css(fonts::data_url))
}
