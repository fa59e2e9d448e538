//! A project's frames as its sitemap, and as the views that the authors of its pages, sections and components read.

use serde_json::{Value, json};

use super::call::{Call, Product};
pub use crate::figma::screens::{FILE, FRAMES};
use crate::{
    artifact::{brief::Brief, path},
    engine::{
        content::Content,
        inputs::Input,
        source::{self, Read, Source},
    },
    figma::plan::{self, Plan},
    json,
    render::outline::{self, Outline},
};

/// The views that give a skeleton, for a page, a section and a shared component.
pub const SKELETONS: [&str; 3] = ["page-skeleton", "section-skeleton", "shared-skeleton"];

pub fn sitemap(call: &Call<'_>) -> Read<Product> {
    let plan = Plan::unstyled(call.source)?;
    let name = if plan.name.trim().is_empty() { call.project.to_owned() } else { plan.name.clone() };
    let words: String = plan
        .pages
        .iter()
        .flat_map(|page| page.root.all())
        .flat_map(|element| &element.runs)
        .map(|(words, _)| words.as_str())
        .collect();
    let brief = Brief { name, language: crate::draft::language_of(&words), ..Brief::default() };
    Ok(Product::of([
        Content::new(path::SITEMAP, json::pretty(&plan.sitemap())),
        Content::new(path::BRIEF, json::pretty(&brief)),
    ]))
}

pub fn shared(source: &dyn Source) -> Read<Value> {
    Ok(Plan::read(source)?.shared.iter().map(|shared| shared.id.as_str()).collect())
}

pub fn sections(screen: &str, source: &dyn Source) -> Read<Value> {
    Ok(Plan::read(source)?.page(screen).into_iter().flat_map(|page| page.sections()).map(|(_, id)| id).collect())
}

/// The file that the node of this view and item writes.
fn file_of(view: &str, item: &str) -> String {
    match item.split_once('/') {
        Some((screen, section)) => format!("pages/{screen}/components/{section}.tsx"),
        None if view == SKELETONS[0] => path::page(item),
        None => plan::shared_path(item),
    }
}

pub fn skeleton(view: &str, item: &str, source: &dyn Source) -> Read<Value> {
    let plan = Plan::read(source)?;
    Ok(json!(plan.with_part(&file_of(view, item), |part| plan.skeleton(part).0)))
}

pub fn preview(item: &str, source: &dyn Source) -> Read<Value> {
    Ok(json!(Plan::read(source)?.with_part(&plan::shared_path(item), Plan::preview).flatten()))
}

/// The interfaces of what a page or a section imports. An item with no `/` is a page's.
pub fn imports(item: &str, source: &dyn Source) -> Read<Value> {
    let plan = Plan::read(source)?;
    let paths = plan.with_part(&file_of(SKELETONS[0], item), |part| plan.skeleton(part).1).unwrap_or_default();
    let headed = |path: &String| Ok((source.require(path)?, format!("// \"{}\"", outline::specifier(path))));
    Ok(Outline::new(source).of(&source::all(paths.iter().map(headed))?)?.into())
}

/// A part's layers, and its crop of the render. They are in its request and not in its key: the skeleton says when it
/// has changed, and a render differs whenever anything near it has.
pub fn briefing(view: &str, item: &str, source: &dyn Source) -> Read<Vec<Input>> {
    Plan::read(source)?.with_part(&file_of(view, item), |part| part.briefing(source)).unwrap_or(Ok(Vec::new()))
}
