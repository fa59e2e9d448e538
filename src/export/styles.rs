//! The theme as `index.css`, with its fonts, for the folder that holds an export's code.

use super::sources::{Exported, Exporting};
use crate::{
    engine::{content::Content, source::Read},
    render::fonts::Fonts,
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
    let css = theme.tailwind().replacen(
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
