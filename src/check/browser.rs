//! Shows a node's files in the browser: its screenshots, and findings from what was measured there.
//! A scene is keyed on the code and the CSS that it really uses, so an unused token changes no shot.

use std::{collections::BTreeMap, sync::Arc};

use serde::{Deserialize, Serialize};
use serde_json::json;

use super::{subject::Subject, waiver};
use crate::{
    artifact::{element_map, element_map::Surround, layout::Layout, path, path::is_page},
    diagnostic::{Diagnostic, Findings, Result},
    engine::{
        content::Content,
        hash::Hash,
        path::{ProjectPath, stem},
        source::Read,
    },
    json,
    render::{
        browser::{Browser, Measured, Scene},
        bundle::Bundle,
        fonts, sandbox,
    },
};

/// More of one kind in one file say nothing new.
const MOST_ALIKE: usize = 6;
/// The size at which a style preview is drawn.
const PREVIEW: (u32, u32) = (640, 600);

#[derive(Default)]
pub struct Examined {
    pub findings: Findings,
    /// PNGs by name.
    pub shots: BTreeMap<String, Vec<u8>>,
    /// Whether the browser had to show anything.
    pub is_new: bool,
}

#[derive(Serialize, Deserialize)]
struct Remembered {
    findings: Findings,
    shots: BTreeMap<String, Hash>,
}

pub fn examine(subject: &Subject<'_>) -> Read<Examined> {
    let mut examined = Examined::default();
    let Some(browser) = &subject.tools.browser else { return Ok(examined) };
    let store = &subject.tools.store;
    for file in subject.files.values() {
        let Some((scene, bundle)) = scene(file, subject)? else { continue };
        let key = Hash::of_all([
            json::value(&scene).to_string().as_bytes(),
            scene.fonts.hash.as_ref(),
            browser.tool.version.as_ref(),
            env!("DESIGN_CODE").as_bytes(),
        ]);
        let key = Hash::of_all(bundle.members.values().map(|member| member.file.hash).chain([key]));
        let show = || show(browser, &scene, &bundle, &file.path, subject);
        let (mut remembered, mut is_new) = store.memo(key, show)?;
        if remembered.shots.values().any(|hash| store.get(*hash).is_none()) {
            (remembered, is_new) = (show()?, true);
        }
        let prefix = if subject.files.len() > 1 { format!("{}.", stem(&file.path)) } else { String::new() };
        examined.shots.extend(
            remembered.shots.iter().filter_map(|(name, hash)| Some((format!("{prefix}{name}"), store.get(*hash)?))),
        );
        examined.findings.append(&mut remembered.findings);
        examined.is_new |= is_new;
    }
    waiver::apply(&mut examined.findings, subject.source)?;
    Ok(examined)
}

/// `None` for a file that has nothing to show, or that other checks have found unfit to run.
fn scene(file: &Arc<Content>, subject: &Subject<'_>) -> Read<Option<(Scene, Bundle)>> {
    let source = subject.source;
    let is_page = is_page(&file.path);
    let mut stage = json!({"css": "", "language": "en", "entry": file.path, "is_page": is_page, "html": null, "screens": [], "tolerances": subject.tools.tolerances});
    stage["pairs"] = super::contrast::pairs().into_iter().map(|(text, fill, _)| json!([text, fill])).collect();
    if file.path.ends_with(".html") {
        let (html, fonts) = fonts::unlinked(file, source)?;
        stage["html"] = html.into();
        let modules = "{}".to_owned();
        let icons = "{}".to_owned();
        let viewports = vec![("preview".to_owned(), PREVIEW, Vec::new())];
        return Ok(Some((
            Scene { subject: stage, modules, icons, fonts, viewports, modes: vec!["light"], interactive: false },
            Bundle::default(),
        )));
    }
    if !file.path.ends_with(".tsx") {
        return Ok(None);
    }
    let theme = source.require(path::THEME)?;
    let fonts = source.read(path::FONTS)?.unwrap_or_else(|| Content::new("", ""));
    let sitemap = source.read(path::SITEMAP)?;
    let brief = source.read(path::BRIEF)?;
    let layout: Option<Layout> = if is_page { subject.other(&path::layout(subject.item))? } else { None };
    let surround = if is_page { Surround::read(source)? } else { Surround::default() };
    let bundle = subject.bundle(file)?;
    if !bundle.is_linked() {
        return Ok(None);
    }
    let theme = theme.text()?;
    let modules = bundle.modules();
    if modules.contains("href") {
        let screens = sitemap
            .as_ref()
            .and_then(|file| file.json().ok())
            .map_or(&[][..], |sitemap| json::items(&sitemap["screens"]));
        stage["screens"] = screens.iter().map(|screen| screen["id"].clone()).collect();
    }
    if let Some(language) =
        brief.as_ref().and_then(|file| file.json().ok()?["language"].as_str()).filter(|tag| !tag.is_empty())
    {
        stage["language"] = language.into();
    }
    stage["css"] = without_unused_colors(&sandbox::style_sheet(theme, bundle.words())?, &modules).into();
    stage["tags"] = file.text()?.split("data-el=\"").skip(1).filter_map(|rest| rest.split('"').next()).collect();
    let viewports = subject.tools.viewports.0.iter().map(|(name, size)| {
        let map = layout.as_ref().map(|layout| element_map::solve(layout, &surround, name, *size).elements);
        (name.clone(), *size, map.unwrap_or_default())
    });
    let modes = if theme.contains("\n[data-mode=\"dark\"]") { vec!["light", "dark"] } else { vec!["light"] };
    Ok(Some((
        Scene {
            subject: stage,
            icons: bundle.icons(),
            modules,
            fonts,
            viewports: viewports.collect(),
            modes,
            interactive: !is_page,
        },
        bundle,
    )))
}

fn without_unused_colors(css: &str, code: &str) -> String {
    // Code that puts a variable's name together may use any of them.
    let is_computed = code
        .match_indices("--color-")
        .any(|(at, _)| code[at..].split([')', ',']).next().is_some_and(|name| name.contains(['$', '"'])));
    let is_used = |name: &str| {
        is_computed
            || [css, code].iter().any(|text| text.contains(&format!("({name})")) || text.contains(&format!("({name},")))
    };
    let kept = css.lines().filter(|line| {
        line.trim().split_once(':').is_none_or(|(name, _)| !name.starts_with("--color-") || is_used(name))
    });
    kept.collect::<Vec<_>>().join("\n")
}

fn show(browser: &Browser, scene: &Scene, bundle: &Bundle, entry: &str, subject: &Subject<'_>) -> Result<Remembered> {
    let seen = subject.tools.runtime.block_on(browser.show(scene))?;
    let mut findings: Findings = Vec::new();
    for (shot, Measured { check, severity, message, hint, sources, stack }) in seen.findings {
        let marked = sources.iter().filter_map(|source| {
            source.rsplit_once(':').and_then(|(path, line)| Some((ProjectPath::new(path), line.parse().ok()?)))
        });
        let places: Vec<_> = marked.chain(bundle.locate(&stack)).collect();
        let (path, line) = places.first().cloned().unwrap_or((ProjectPath::new(entry), 1));
        let alike = findings.iter().filter(|other| other.check == check && other.file.as_deref() == Some(&path));
        if alike.clone().count() >= MOST_ALIKE
            || alike.clone().any(|other| other.line == Some(line) && other.hint.as_ref() == Some(&hint))
        {
            continue;
        }
        let message = if shot.is_empty() { message } else { format!("{message} [{shot}]") };
        findings.push(Diagnostic { severity, ..Diagnostic::error(check, message).at(&path, line).hint(hint) });
    }
    let shots = seen.shots.iter().map(|(name, png)| Ok((name.clone(), subject.tools.store.put(png)?)));
    Ok(Remembered { findings, shots: shots.collect::<Result<_>>()? })
}
