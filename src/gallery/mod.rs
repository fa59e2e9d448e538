//! Writes the gallery: one page that shows every stage's output, and works when opened from disk.
//! It shows whatever is there. A file that is broken is left out, and its finding says why.

mod data;
pub mod summary;

use std::{collections::BTreeMap, sync::Arc};

use data::{Data, Shown};
use serde_json::json;
use summary::BuildSummary;

use crate::{
    artifact::path,
    engine::{
        content::{Content, FileSet, file_set},
        hash::Hash,
        source::{Read, Source},
    },
    figma, json,
    render::{bundle::Bundle, embedded, fonts, sandbox, template},
    tokens::theme::{Role, Theme},
};

pub const INDEX: &str = "out/gallery/index.html";
const SCRIPTS: [&str; 6] = [
    "components/*.tsx",
    "components/ui/*.tsx",
    "pages/*/page.tsx",
    "pages/*/components/*.tsx",
    "data/*.ts",
    "data/actions/*.ts",
];

pub fn files(summary: &BuildSummary, source: &dyn Source) -> Read<FileSet> {
    let mut scripts = Vec::new();
    for glob in SCRIPTS {
        scripts.extend(source.read_glob(glob)?);
    }
    let mut files = Vec::new();
    let mut add = |name: &str, bytes: Vec<u8>| files.push(Content::new(&format!("out/gallery/{name}"), bytes));
    let project = Shown::read(summary, source, &scripts)?;
    let fonts = source.read(path::FONTS)?.unwrap_or_else(|| Content::new("", ""));
    let modules = modules(source, &scripts, &project)?;
    let versions = BTreeMap::from([("modules.js", Hash::of(&modules).short()), ("frame.js", fonts.hash.short())]);
    for frame in &project.frames {
        if let Some(render) = source.read(&figma::screens::render_path(&frame.name))? {
            add(&format!("figma/{}.png", frame.name), render.bytes.clone());
        }
    }
    add("data.js", format!("loadGallery({});\n", json::value(&Data { versions, project, summary })).into());
    add("frame.js", frame(fonts.text().unwrap_or_default()).into());
    add("modules.js", modules.into());
    add("index.html", include_str!("index.html").into());

    add("gallery-fonts.css", own_fonts()?.into());
    for name in ["gallery.js", "gallery.css", "NOTICES.md"] {
        add(name, embedded::bytes(name).into());
    }
    // Previews lie outside `out/`, and nothing else is served.
    for preview in source.read_glob("style/*/*.html")? {
        let (html, fonts) = fonts::unlinked(&preview, source)?;
        add(&preview.path, format!("{html}<style>{}</style>", fonts.text().unwrap_or_default()).into());
    }
    Ok(file_set(files))
}

/// A sandboxed frame may neither load a file from disk nor follow a link within one, so the gallery hands each frame
/// this document, and then the modules.
fn frame(fonts: &str) -> String {
    // These can occur only inside a string or a regular expression, where the escapes mean the same.
    let runtime =
        embedded::text("frame.js").replace("<!--", "\\x3C!--").replace("</s", "<\\/s").replace("</S", "<\\/S");
    let page = template::fill(include_str!("frame.html"), &json!({"fonts": fonts, "runtime": runtime}));
    format!("loadFrames({});\n", json!({"frame": page}))
}

fn own_fonts() -> Read<String> {
    let theme = Theme { roles: vec![Role::new("font.body", "Inter"), Role::new("font.mono", "JetBrains Mono")] };
    let mut fonts = fonts::Fonts::for_themes(&[theme], &FileSet::new())?;
    fonts.files.retain(|font| font.file.path.ends_with("-latin-wght-normal.woff2"));
    Ok(fonts.css(fonts::data_url))
}

/// Every module and its CSS, for the frames.
fn modules(source: &dyn Source, scripts: &[Arc<Content>], project: &Shown) -> Read<String> {
    let bundle = Bundle::gather(scripts.iter().cloned(), source)?.runnable(source)?;
    let theme = source.read(path::THEME)?;
    let css = theme.and_then(|theme| sandbox::style_sheet(theme.text().ok()?, bundle.words()).ok()).unwrap_or_default();
    let language =
        project.brief.as_ref().map(|brief| brief.language.as_str()).filter(|tag| !tag.is_empty()).unwrap_or("en");
    let libraries: Vec<_> = bundle.libraries().into_iter().map(embedded::library).collect();
    let code = format!("{}\n;({{ icons: {}, modules: {} }})", libraries.join("\n"), bundle.icons(), bundle.modules());
    let home = project.sitemap.as_ref().and_then(|sitemap| sitemap.screens.first()).map(|screen| &screen.id);
    let modules = json!({"css": css, "language": language, "home": home, "code": code});
    Ok(format!("loadFrames({{ modules: {modules} }});\n"))
}
