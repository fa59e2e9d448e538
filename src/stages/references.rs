//! The pictures that agents are shown: a mood board, a sketch, the present product. One that is named after a screen is
//! for that screen's nodes alone, and the rest are for those that settle the product's look.

use serde_json::Value;

use crate::{
    artifact::path,
    diagnostic::{Diagnostic, Topic},
    engine::{
        path::{ProjectPath, stem},
        pattern::Pattern,
        source::{Read, Source},
    },
    json::items,
    text,
};

/// In one request. Providers take no more than twenty large pictures, and the assets' sheet needs a place too.
const MOST: usize = 16;

pub fn is_one(input: &str) -> bool {
    input.starts_with(path::REFERENCES)
}

/// Whether it is of a format that models take.
pub fn is_seen(path: &str) -> bool {
    [".png", ".jpg", ".jpeg", ".webp", ".gif"].iter().any(|ending| path.to_lowercase().ends_with(ending))
}

fn pictures(glob: &str, source: &dyn Source) -> Read<Vec<ProjectPath>> {
    Ok(source.list(&Pattern::new(glob))?.into_iter().filter(|path| is_seen(path)).collect())
}

/// `cart.png`, `cart-mobile.png` and `cart/empty.png` are the cart's, unless some screen has the longer name.
fn screen_of<'a>(path: &str, screens: &'a [String]) -> Option<&'a String> {
    let mut names = vec![text::slug(stem(path))];
    names.extend(path.split('/').skip(1).take(path.matches('/').count().saturating_sub(1)).map(text::slug));
    let is_named =
        |screen: &&String| names.iter().any(|name| name == *screen || name.starts_with(&format!("{screen}-")));
    screens.iter().filter(is_named).max_by_key(|screen| screen.len())
}

fn listed(pictures: Vec<ProjectPath>) -> Read<Value> {
    if let Some(extra) = pictures.get(MOST) {
        let fault = Diagnostic::error(Topic::Inputs, format!("one request can show at most {MOST} of these pictures"));
        return Err(fault
            .in_file(extra)
            .hint("remove some, put several on one board, or name them after their screens")
            .into());
    }
    Ok(pictures.iter().map(|path| path.as_str()).collect())
}

/// The concept comes before the sitemap, so it goes by the screens that the brief names.
pub fn of_product(glob: &str, source: &dyn Source) -> Read<Value> {
    let mut pictures = pictures(glob, source)?;
    if !pictures.is_empty() {
        let brief = source.require(path::BRIEF)?;
        let names = items(&brief.json()?["screens"]).iter().filter_map(|screen| screen["name"].as_str());
        let screens: Vec<_> = names.map(text::slug).collect();
        pictures.retain(|path| screen_of(path, &screens).is_none());
    }
    listed(pictures)
}

pub fn of_screen(glob: &str, id: &str, source: &dyn Source) -> Read<Value> {
    let mut pictures = pictures(glob, source)?;
    if !pictures.is_empty() {
        let sitemap = source.require(path::SITEMAP)?;
        let all = items(&sitemap.json()?["screens"]);
        let names = |screen: &Value| ["id", "name"].map(|key| text::slug(screen[key].as_str().unwrap_or_default()));
        let screens: Vec<_> = all.iter().flat_map(names).collect();
        let own: Vec<_> = all.iter().filter(|screen| screen["id"] == id).flat_map(names).collect();
        pictures.retain(|path| screen_of(path, &screens).is_some_and(|screen| own.contains(screen)));
    }
    listed(pictures)
}
