//! The route table that the shell imports, so that adding a screen changes no component, and the typed links that pages use.

use std::{collections::BTreeSet, sync::Arc};

use super::{embedded::ICONS, template};
use crate::{
    artifact::{path, sitemap::Sitemap},
    designfile::Edition,
    engine::content::Content,
};

pub fn files(Sitemap { mut screens, .. }: Sitemap, edition: Edition) -> Vec<Arc<Content>> {
    for screen in &mut screens {
        screen.label = screen.label().to_owned();
        if ICONS.drawing(&screen.icon).is_none() {
            screen.icon = "Circle".to_owned();
        }
    }
    let icons: BTreeSet<_> = screens.iter().map(|screen| &screen.icon).collect();
    let context = serde_json::json!({"screens": screens, "icons": icons});
    let table = |template: &str| Content::new(path::ROUTES, template::fill(template, &context));
    if edition == Edition::FIRST {
        return vec![table(include_str!("routes-1.ts.tpl"))];
    }
    vec![table(include_str!("routes.ts.tpl")), Content::new(path::ROUTER, include_str!("router.ts"))]
}
