//! What a reviewer is shown of a node's work: pictures, the tokens, the concept, and what was meant to come first.

use serde_json::json;

use crate::{
    artifact::{element_map, layout::Layout, path, sitemap::Sitemap},
    check::{self, Subject},
    engine::{
        content::FileSet,
        inputs::{Input, Slice},
        source::Read,
    },
    render::{diagram, picture},
    tokens::dtcg,
};

const MOST_PICTURES: usize = 6;

/// Whether a browser can show this file.
pub fn is_rendered(path: &str) -> bool {
    path.ends_with(".tsx")
}

pub fn can_be_pictured(files: &FileSet, item: &str) -> bool {
    files.keys().any(|path| is_rendered(path)) || files.contains_key(path::layout(item).as_str())
}

pub fn for_review(subject: &Subject<'_>) -> Read<Vec<Input>> {
    let source = subject.source;
    let screen = subject.item.split('/').next().unwrap_or_default();
    let is_layout = subject.files.contains_key(path::layout(screen).as_str());
    let is_whole_screen = is_layout || subject.files.keys().any(|path| path::is_page(path));
    let layout: Option<Layout> = if is_whole_screen { subject.other(&path::layout(screen))? } else { None };
    let theme = match source.read(path::TOKENS)? {
        Some(file) => dtcg::theme_of(&file)?,
        None => Default::default(),
    };
    let pictures = match &layout {
        Some(layout) if is_layout => diagrams(layout, subject)?,
        _ => screenshots(subject)?,
    };
    let mut inputs = tiled(pictures);
    let roles =
        theme.roles.iter().filter(|role| !role.is_implied() && matches!(role.split().0, "color" | "font" | "text"));
    inputs.push(Input::new("tokens", Slice::Json(roles.map(|role| (role.name.clone(), json!(role.value))).collect())));
    if let Some(concept) = source.read(path::CONCEPT)? {
        inputs.push(Input::new("concept", Slice::whole(&concept)?));
    }
    if let Some(layout) = layout {
        let screen = subject.other::<Sitemap>(path::SITEMAP)?.and_then(|sitemap| sitemap.screen(screen).cloned());
        let declared = json!({
            "screen": screen.as_ref().map(|screen| &screen.name),
            "purpose": screen.as_ref().map(|screen| &screen.purpose),
            "focal_point": layout.focal_point,
            "density": layout.density,
        });
        inputs.push(Input::new("declared", Slice::Json(declared)));
    }
    Ok(inputs)
}

fn diagrams(layout: &Layout, subject: &Subject<'_>) -> Read<Vec<(String, Vec<u8>)>> {
    let surround = element_map::Surround::read(subject.source)?;
    let mut pictures = Vec::new();
    for (name, size) in &subject.tools.viewports.0 {
        let map = element_map::solve(layout, &surround, name, *size);
        pictures.push((format!("{name}, as labelled boxes"), diagram::png(&map, false)?));
    }
    Ok(pictures)
}

/// One for each viewport. The names of the others, of states and of the dark theme, have a dot.
fn screenshots(subject: &Subject<'_>) -> Read<Vec<(String, Vec<u8>)>> {
    Ok(check::browser::examine(subject)?.shots.into_iter().filter(|(name, _)| !name.contains('.')).collect())
}

fn tiled(pictures: Vec<(String, Vec<u8>)>) -> Vec<Input> {
    let mut inputs = Vec::new();
    for (name, png) in pictures {
        let tiles = picture::tiles(&png);
        let count = tiles.len();
        for (bytes, number) in tiles.into_iter().zip(1..) {
            let name = if count == 1 { name.clone() } else { format!("{name}, part {number} of {count}") };
            inputs.push(Input::new(name, Slice::Image { media_type: "image/png", bytes }));
        }
    }
    inputs.truncate(MOST_PICTURES);
    inputs
}
