//! Writes the gallery: one page that shows every stage's output, and works when opened from disk.
//! It shows whatever is there. A file that is broken is left out, and its finding says why.

pub mod summary;

use std::{collections::BTreeMap, sync::Arc};

use serde::{Serialize, de::DeserializeOwned};
use serde_json::{Value, json};
use summary::BuildSummary;

use crate::{
    artifact::{
        brief::{Brief, Features, Flow},
        concept::Concept,
        inventory::Inventory,
        layout::Layout,
        path,
        plan::Plan,
        sitemap::Sitemap,
        style::{Candidates, Choice},
    },
    engine::{
        content::{Content, FileSet, file_set},
        hash::Hash,
        path::stem,
        pattern::Pattern,
        source::{Read, Source},
    },
    json,
    render::{bundle::Bundle, embedded, fonts, interface, sandbox, template},
    tokens::{
        dtcg,
        theme::{Role, Theme},
    },
};

pub const INDEX: &str = "out/gallery/index.html";
/// A text file of a user's own rule is shown up to this size.
const LONGEST_SHOWN: usize = 200 << 10;

pub fn files(summary: &BuildSummary, source: &dyn Source) -> Read<FileSet> {
    let mut scripts = Vec::new();
    for glob in ["components/*.tsx", "pages/*/page.tsx", "pages/*/components/*.tsx", "data/*.ts"] {
        scripts.extend(source.read_glob(glob)?);
    }
    let mut files = Vec::new();
    let mut add = |name: &str, bytes: Vec<u8>| files.push(Content::new(&format!("out/gallery/{name}"), bytes));
    let project = project(summary, source, &scripts)?;
    let fonts = source.read(path::FONTS)?.unwrap_or_else(|| Content::new("", ""));
    let modules = modules(source, &scripts, &project)?;
    let versions = json!({"modules.js": Hash::of(&modules).short(), "frame.js": fonts.hash.short()});
    add(
        "data.js",
        format!("loadGallery({});\n", json!({"versions": versions, "project": project, "summary": summary})).into(),
    );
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
fn modules(source: &dyn Source, scripts: &[Arc<Content>], project: &Value) -> Read<String> {
    let bundle = Bundle::gather(scripts.iter().cloned(), source)?;
    let theme = source.read(path::THEME)?;
    let css = theme.and_then(|theme| sandbox::style_sheet(theme.text().ok()?, bundle.words()).ok()).unwrap_or_default();
    let language = project["brief"]["language"].as_str().filter(|tag| !tag.is_empty()).unwrap_or("en");
    let code = format!("({{ icons: {}, modules: {} }})", bundle.icons(), bundle.modules());
    let modules =
        json!({"css": css, "language": language, "home": project["sitemap"]["screens"][0]["id"], "code": code});
    Ok(format!("loadFrames({{ modules: {modules} }});\n"))
}

fn project(summary: &BuildSummary, source: &dyn Source, scripts: &[Arc<Content>]) -> Read<Value> {
    fn one<T: DeserializeOwned + Serialize>(source: &dyn Source, path: &str) -> Read<Value> {
        Ok(json::value(&source.read(path)?.and_then(|file| file.parse::<T>().ok())))
    }
    fn many<T: DeserializeOwned + Serialize>(source: &dyn Source, glob: &str) -> Read<BTreeMap<String, Value>> {
        let parsed = source
            .read_glob(glob)?
            .into_iter()
            .filter_map(|file| Some((file.path.to_string(), json::value(&file.parse::<T>().ok()?))));
        Ok(parsed.collect())
    }
    let tokens = source.read(path::TOKENS)?;
    let theme = tokens.as_ref().and_then(|file| dtcg::theme_of(file).ok()).unwrap_or_default();
    let roles = theme.roles.iter().map(|role| {
        let written =
            tokens.as_ref().and_then(|file| file.json().ok()?[role.split().0][role.split().1]["$description"].as_str());
        json!({"name": role.name, "value": role.value, "dark": role.dark, "origin": role.origin.as_deref().or(written)})
    });
    let code = scripts.iter().map(|file| {
        (
            file.path.to_string(),
            json!({"source": file.text().unwrap_or_default(), "interface": interface::describe(file).ok()}),
        )
    });
    let art = source
        .read_glob("concept/art/*.svg")?
        .into_iter()
        .map(|file| (stem(&file.path).to_owned(), json!(fonts::data_url(&file))));
    let mut pictures = BTreeMap::new();
    for glob in ["out/shots/**/*.png", "out/maps/**/*.png"] {
        for path in source.list(&Pattern::new(glob))? {
            pictures.extend(source.version(&path)?.map(|hash| (path, hash.short())));
        }
    }
    let mut project = json!({
        "brief": one::<Brief>(source, path::BRIEF)?,
        "features": one::<Features>(source, path::FEATURES)?["features"],
        "flows": many::<Flow>(source, path::FLOWS)?,
        "concept": one::<Concept>(source, path::CONCEPT)?,
        "art": art.collect::<Value>(),
        "sitemap": one::<Sitemap>(source, path::SITEMAP)?,
        "inventories": many::<Inventory>(source, &path::inventory("*"))?,
        "choice": source.read(path::CHOICE)?.and_then(|file| file.parse::<Choice>().ok()).unwrap_or_default(),
        "candidates": many::<Candidates>(source, &path::candidates("*"))?,
        "follows": tokens.as_ref().and_then(|file| file.json().ok()).map(|tokens| &tokens["$extensions"]["design"]["follows"]),
        "roles": roles.collect::<Value>(),
        "plan": one::<Plan>(source, path::PLAN)?,
        "layouts": many::<Layout>(source, &path::layout("*"))?,
        "code": code.collect::<Value>(),
        "pictures": pictures,
        "notes": texts(source.read_glob("notes/**/*.md")?),
    });
    // What a user's own rules make has no view of its own, and is shown as text.
    let known =
        ["brief/", "concept/", "ia/", "data/", "style/", "components/", "layouts/", "pages/", "out/", path::TOKENS];
    let others = summary
        .nodes
        .values()
        .flat_map(|node| &node.outputs)
        .filter(|path| !known.iter().any(|start| path.starts_with(start)));
    project["others"] = texts(others.filter_map(|path| source.read(path).transpose()).collect::<Read<_>>()?);
    Ok(project)
}

fn texts(files: Vec<Arc<Content>>) -> Value {
    files
        .iter()
        .filter(|file| file.bytes.len() <= LONGEST_SHOWN)
        .filter_map(|file| Some((file.path.to_string(), json!(file.text().ok()?))))
        .collect()
}
