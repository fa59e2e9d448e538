//! Shows a node's files in the browser at rest: its screenshots, and findings from what was measured there.

use std::sync::Arc;

use super::{
    stage::{self, Examined},
    subject::Subject,
};
use crate::{
    artifact::{element_map, element_map::Surround, layout::Layout, path, path::is_page},
    engine::{content::Content, path::stem, source::Read},
    render::{
        browser::{Errand, Scene},
        bundle::Bundle,
        fonts,
    },
};

/// The size at which a style preview is drawn.
const PREVIEW: (u32, u32) = (640, 600);

pub fn examine(subject: &Subject<'_>) -> Read<Examined> {
    let mut examined = Examined::default();
    let Some(browser) = &subject.tools.browser else { return Ok(examined) };
    for file in subject.files.values() {
        let scene = match file.path.rsplit('.').next() {
            Some("html") => Some((document(file, subject)?, Bundle::default())),
            Some("tsx") => module(file, subject)?,
            _ => None,
        };
        let Some((scene, bundle)) = scene else { continue };
        let (seen, is_new) = stage::show(browser, &scene, subject)?;
        let prefix = if subject.files.len() > 1 { format!("{}.", stem(&file.path)) } else { String::new() };
        examined.shots.extend(seen.shots.into_iter().map(|(name, png)| (format!("{prefix}{name}"), png)));
        examined.findings.extend(stage::findings(seen.findings, &bundle, &file.path));
        examined.is_new |= is_new;
    }
    Ok(examined)
}

fn document(file: &Content, subject: &Subject<'_>) -> Read<Scene> {
    let (html, fonts) = fonts::unlinked(file, subject.source)?;
    let mut shown = stage::blank(&file.path, subject);
    shown["html"] = html.into();
    Ok(Scene {
        subject: shown,
        modules: "{}".to_owned(),
        icons: "{}".to_owned(),
        libraries: Vec::new(),
        fonts,
        viewports: vec![("preview".to_owned(), PREVIEW, Vec::new())],
        errand: Errand::Look { modes: vec!["light"], interactive: false },
    })
}

fn module(file: &Arc<Content>, subject: &Subject<'_>) -> Read<Option<(Scene, Bundle)>> {
    let is_page = is_page(&file.path);
    let has_dark = subject.source.require(path::THEME)?.text()?.contains("\n[data-mode=\"dark\"]");
    let modes = if has_dark { vec!["light", "dark"] } else { vec!["light"] };
    let layout: Option<Layout> = if is_page { subject.other(&path::layout(subject.item))? } else { None };
    let surround = if is_page { Surround::read(subject.source)? } else { Surround::default() };
    let errand = Errand::Look { modes, interactive: !is_page };
    let Some((mut scene, bundle)) = stage::set(vec![file.clone()], errand, subject)? else { return Ok(None) };
    scene.subject["tags"] =
        file.text()?.split("data-el=\"").skip(1).filter_map(|rest| rest.split('"').next()).collect();
    if let Some(layout) = &layout {
        for (name, size, expected) in &mut scene.viewports {
            *expected = element_map::solve(layout, &surround, name, *size).elements;
        }
    }
    Ok(Some((scene, bundle)))
}
