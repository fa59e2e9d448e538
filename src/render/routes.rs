//! The route table that the shell imports, so that adding a screen changes no component.

use super::{embedded::ICONS, template};
use crate::artifact::sitemap::Sitemap;

pub fn table(Sitemap { mut screens, .. }: Sitemap) -> String {
    for screen in screens.iter_mut().filter(|screen| ICONS.drawing(&screen.icon).is_none()) {
        screen.icon = "Circle".to_owned();
    }
    let icons: std::collections::BTreeSet<_> = screens.iter().map(|screen| &screen.icon).collect();
    template::fill(include_str!("routes.ts.tpl"), &serde_json::json!({"screens": screens, "icons": icons}))
}
