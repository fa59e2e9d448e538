//! Finds the font files for a theme's families: among the project's `assets/`, else among the embedded ones.

use std::{fmt::Write, sync::Arc};

use base64::{Engine, engine::general_purpose::STANDARD};

use super::embedded::{self, CONTENTS};
use crate::{
    engine::{
        content::Content,
        path::{ProjectPath, beside, stem},
        pattern::Pattern,
        source::{Read, Source},
    },
    tokens::theme::{self, Theme},
};

const FORMATS: [&str; 4] = ["woff2", "woff", "ttf", "otf"];
const WEIGHTS: [(&str, &str); 10] = [
    ("thin", "100"),
    ("extralight", "200"),
    ("light", "300"),
    ("regular", "400"),
    ("medium", "500"),
    ("semibold", "600"),
    ("extrabold", "800"),
    ("bold", "700"),
    ("black", "900"),
    ("variable", "100 900"),
];

pub struct FontFile {
    pub family: String,
    pub file: Arc<Content>,
    /// Its `@font-face` descriptors, other than family and source.
    descriptors: String,
    pub license: Option<&'static str>,
}

#[derive(Default)]
pub struct Fonts {
    pub files: Vec<FontFile>,
    /// Each role whose first family is not at hand, with that family and the one used in its place.
    pub missing: Vec<(String, String, String)>,
}

impl Fonts {
    pub fn for_themes(themes: &[Theme], source: &dyn Source) -> Read<Self> {
        let mut own = source.list(&Pattern::new("assets/**/*"))?;
        own.retain(|path| FORMATS.iter().any(|format| path.to_lowercase().ends_with(&format!(".{format}"))));
        let mut fonts = Self::default();
        for role in themes.iter().flat_map(|theme| &theme.roles).filter(|role| role.split().0 == "font") {
            let stack = role.css(&role.value);
            let families = theme::families(&stack);
            let mut used = None;
            for family in &families {
                if theme::is_generic_family(family) || fonts.add(family, &own, source)? {
                    used = Some(*family);
                    break;
                }
            }
            if let Some(first) = families.first().filter(|first| Some(**first) != used) {
                fonts.missing.push((
                    role.name.clone(),
                    first.to_string(),
                    used.unwrap_or("the browser's default").to_owned(),
                ));
            }
        }
        Ok(fonts)
    }

    /// Returns whether the family is at hand.
    fn add(&mut self, family: &str, own: &[ProjectPath], source: &dyn Source) -> Read<bool> {
        let has = |fonts: &Self| fonts.files.iter().any(|file| file.family == family);
        if has(self) {
            return Ok(true);
        }
        let letters = |name: &str| name.chars().filter(|c| c.is_alphanumeric()).collect::<String>().to_lowercase();
        for path in own {
            let stem = letters(stem(path));
            let Some(cut) = stem.strip_prefix(&letters(family)) else { continue };
            let numbered = (1..=9).map(|hundreds| format!("{hundreds}00")).find(|weight| cut.contains(weight));
            let named = WEIGHTS.iter().find(|(name, _)| cut.contains(name)).map(|(_, weight)| weight.to_string());
            // `Inter-Tight.woff2` is another family than `Inter`.
            let known = WEIGHTS
                .iter()
                .map(|(name, _)| *name)
                .chain(["italic", "normal", "latin", "wght", "vf", "webfont", "roman"]);
            if !cut.is_empty()
                && !cut.starts_with(|c: char| c.is_ascii_digit())
                && !known.into_iter().any(|word| cut.starts_with(word))
            {
                continue;
            }
            let weight = numbered.or(named).unwrap_or("100 900".to_owned());
            let style = if cut.contains("italic") { "italic" } else { "normal" };
            let descriptors = format!("font-weight: {weight}; font-style: {style}");
            self.files.push(FontFile {
                family: family.to_owned(),
                file: source.require(path)?,
                descriptors,
                license: None,
            });
        }
        // `Inter 94%` is Inter scaled, to stand in for a narrower font.
        let scaled = family
            .rsplit_once(' ')
            .filter(|(_, scale)| scale.strip_suffix('%').is_some_and(|number| number.parse::<u8>().is_ok()));
        let name = scaled.map_or(family, |(name, _)| name).trim_end_matches(" Variable");
        let adjusted = scaled.map_or(String::new(), |(_, scale)| format!("; size-adjust: {scale}"));
        if let Some(font) = CONTENTS.fonts.iter().find(|font| font.family.eq_ignore_ascii_case(name) && !has(self)) {
            self.files.extend(font.faces.iter().map(|face| FontFile {
                family: family.to_owned(),
                file: Content::new(&face.file, embedded::bytes(&format!("fonts/{}", face.file))),
                descriptors: format!(
                    "font-weight: {}; font-style: {}; unicode-range: {}{adjusted}",
                    font.weight, face.style, face.range
                ),
                license: Some(&font.license),
            }));
        }
        Ok(has(self))
    }

    pub fn css(&self, url: impl Fn(&Content) -> String) -> String {
        let mut css = String::new();
        for FontFile { family, file, descriptors, .. } in &self.files {
            let _ = writeln!(
                css,
                "@font-face {{ font-family: \"{family}\"; src: url(\"{}\"); {descriptors}; }}",
                url(file)
            );
        }
        css
    }
}

/// A style preview without its link to its fonts, and that style sheet.
pub fn unlinked(preview: &Content, source: &dyn Source) -> Read<(String, Arc<Content>)> {
    let html = preview.text()?;
    // A formatter may have broken the tag over lines, changed its quotes, or closed it with a slash.
    let link = html.split_once("<link").and_then(|(before, rest)| {
        let (tag, after) = rest.split_once('>')?;
        Some((before, tag.split_once("href=")?.1.split(['"', '\'']).nth(1)?, after))
    });
    let Some((before, href, after)) = link else { return Ok((html.to_owned(), Content::new("", ""))) };
    let fonts = source.read(&beside(&preview.path, href))?;
    Ok((format!("{before}{after}"), fonts.unwrap_or_else(|| Content::new("", ""))))
}

/// A page opened from disk, or in a sandbox, may load a font or a picture in no other way.
pub fn data_url(file: &Content) -> String {
    let ending = file.path.rsplit('.').next().unwrap_or_default().to_lowercase();
    let media_type = match ending.as_str() {
        "svg" => "image/svg+xml".to_owned(),
        "jpg" => "image/jpeg".to_owned(),
        font if FORMATS.contains(&font) => format!("font/{font}"),
        image => format!("image/{image}"),
    };
    format!("data:{media_type};base64,{}", STANDARD.encode(&file.bytes))
}
