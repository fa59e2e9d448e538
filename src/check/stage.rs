//! What the browser's checks share: setting a scene, showing it once, and placing what was measured.
//! A scene is keyed on the code and the CSS that it really uses, so an unused token changes no shot.

use std::{collections::BTreeMap, sync::Arc};

use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use super::subject::Subject;
use crate::{
    artifact::{path, path::is_page, sitemap::Sitemap},
    designfile::Edition,
    diagnostic::{Diagnostic, Findings, TIMED_OUT},
    engine::{content::Content, hash::Hash, path::ProjectPath, source::Read},
    json,
    render::{
        browser::{Browser, Errand, Measured, Observed, Scene},
        bundle::Bundle,
        host, sandbox,
    },
};

/// More of one kind in one file say nothing new.
const MOST_ALIKE: usize = 6;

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
    seen: Observed,
    shots: Vec<(String, Hash)>,
}

/// The stage's `Subject`, with nothing in it yet.
pub fn blank(entry: &str, subject: &Subject<'_>) -> Value {
    let pairs: Value = super::contrast::pairs().into_iter().map(|(text, fill, _)| json!([text, fill])).collect();
    json!({
        "css": "", "language": "en", "entry": entry, "is_page": is_page(entry), "html": null, "screens": [],
        "records": {}, "tags": [], "frames": null, "pairs": pairs, "tolerances": subject.tools.tolerances,
    })
}

/// A scene of these files and all that they import, or `None` if other checks have found them unfit to run.
pub fn set(entries: Vec<Arc<Content>>, errand: Errand, subject: &Subject<'_>) -> Read<Option<(Scene, Bundle)>> {
    let source = subject.source;
    let Some(mut stage) = entries.first().map(|entry| blank(&entry.path, subject)) else { return Ok(None) };
    let theme = source.require(path::THEME)?;
    let fonts = source.read(path::FONTS)?.unwrap_or_else(|| Content::new("", ""));
    let sitemap = source.read(path::SITEMAP)?;
    let brief = source.read(path::BRIEF)?;
    let bundle = Bundle::gather(entries, source)?.runnable(source)?;
    if !bundle.is_linked() {
        return Ok(None);
    }
    let modules = bundle.modules();
    if modules.contains("href") || !matches!(errand, Errand::Look { .. }) {
        let sitemap: Sitemap = sitemap.and_then(|file| file.parse().ok()).unwrap_or_default();
        stage["screens"] = sitemap.screens.iter().map(|screen| screen.id.as_str()).collect();
        for screen in sitemap.screens.iter().filter(|_| subject.tools.edition > Edition::FIRST) {
            if let Some(record) = screen.record() {
                stage["records"][&screen.id] = json!({"entity": record.entity, "required": record.required});
            }
        }
    }
    if let Some(language) =
        brief.as_ref().and_then(|file| file.json().ok()?["language"].as_str()).filter(|tag| !tag.is_empty())
    {
        stage["language"] = language.into();
    }
    stage["css"] = without_unused_colors(&sandbox::style_sheet(theme.text()?, bundle.words())?, &modules).into();
    let viewports = subject.tools.viewports.0.iter().map(|(name, size)| (name.clone(), *size, Vec::new())).collect();
    let scene = Scene {
        subject: stage,
        icons: bundle.icons(),
        libraries: bundle.libraries(),
        modules,
        fonts,
        viewports,
        errand,
    };
    Ok(Some((scene, bundle)))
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

/// What the browser finds in a scene, and whether it had to be asked.
pub fn show(browser: &Browser, scene: &Scene, subject: &Subject<'_>) -> Read<(Observed, bool)> {
    let store = &subject.tools.store;
    let key = Hash::of_all([
        json::value(scene).to_string().as_bytes(),
        scene.fonts.hash.as_ref(),
        browser.version.as_ref(),
        env!("DESIGN_CODE").as_bytes(),
    ]);
    let ask = || {
        let seen = subject.tools.runtime.block_on(browser.show(scene))?;
        let shots = seen.shots.iter().map(|(name, png)| Ok((name.clone(), store.put(png)?)));
        Ok(Remembered { shots: shots.collect::<Result<_, Diagnostic>>()?, seen })
    };
    let is_lasting =
        |shown: &Remembered| shown.seen.findings.iter().all(|(_, found)| !found.message.contains(TIMED_OUT));
    let (Remembered { seen, shots }, is_new) = store.memo_if(key, ask, is_lasting)?;
    let stored: Option<Vec<_>> = shots.into_iter().map(|(name, hash)| Some((name, store.get(hash)?))).collect();
    Ok(match stored {
        Some(shots) => (Observed { shots, ..seen }, is_new),
        None => (ask()?.seen, true),
    })
}

/// A `file:line` that the stage wrote.
pub fn place(written: &str) -> Option<(ProjectPath, u32)> {
    let (path, line) = written.rsplit_once(':')?;
    Some((ProjectPath::new(path), line.parse().ok()?))
}

/// The lines of a stack trace that somebody wrote, innermost first. The store, the routes and the team's own code only pass a fault on.
pub fn frames(stack: &str, bundle: &Bundle) -> impl Iterator<Item = (ProjectPath, u32)> {
    bundle.locate(stack).into_iter().filter(|(path, _)| !path.starts_with("out/") && !host::is_outside(path))
}

pub fn findings(measured: Vec<(String, Measured)>, bundle: &Bundle, entry: &str) -> Findings {
    let mut findings: Findings = Vec::new();
    for (shot, Measured { check, severity, message, hint, sources, stack }) in measured {
        let mut places = sources.iter().filter_map(|source| place(source)).chain(frames(&stack, bundle));
        let (path, line) = places.next().unwrap_or((ProjectPath::new(entry), 1));
        let alike = findings.iter().filter(|other| other.check == check && other.file.as_deref() == Some(&path));
        if alike.clone().count() >= MOST_ALIKE
            || alike.clone().any(|other| other.line == Some(line) && other.hint.as_ref() == Some(&hint))
        {
            continue;
        }
        let message = if shot.is_empty() { message } else { format!("{message} [{shot}]") };
        findings.push(Diagnostic { severity, ..Diagnostic::error(check, message).at(&path, line).hint(hint) });
    }
    findings
}
