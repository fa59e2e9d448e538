//! Holds a page, a section or a shared component against its frames, at each frame's width. It does all that `browser` does.
//! A fault that the frames' own conversion has too is the design's, or beyond the conversion, and is only a warning.

use std::collections::BTreeSet;

use super::{
    stage::{self, Examined},
    subject::Subject,
};
use crate::{
    diagnostic::{Severity, Topic},
    engine::{
        content::Content,
        pattern::Pattern,
        source::{Overlay, Read},
    },
    figma::plan::{Part, Plan},
    json,
    render::{
        browser::{Errand, Measured, Scene},
        bundle::Bundle,
    },
};

/// The page that shows a section or a component alone. It is in no project.
const ALONE: &str = "out/alone/page.tsx";
const TALLEST_WINDOW: u32 = 900;

pub fn examine(subject: &Subject<'_>) -> Read<Examined> {
    let mut examined = Examined::default();
    let Some(browser) = &subject.tools.browser else { return Ok(examined) };
    let plan = Plan::read(subject.source)?;
    for path in subject.files.keys() {
        let set =
            |subject: &Subject<'_>| plan.with_part(path, |part| scene(&plan, part, path, subject)).unwrap_or(Ok(None));
        let Some((own, bundle)) = set(subject)? else { continue };
        let (mut seen, is_new) = stage::show(browser, &own, subject)?;
        if seen.findings.iter().any(|(_, found)| found.severity == Severity::Error) {
            let converted = plan.converted(path);
            let replaces: Vec<_> = converted.keys().map(|path| Pattern::new(path)).collect();
            let source = Overlay { files: &converted, replaces: &replaces, below: subject.source };
            let plain = Subject { source: &source, ..*subject };
            let also = set(&plain)?.map(|(scene, _)| stage::show(browser, &scene, &plain)).transpose()?;
            let also: BTreeSet<_> = also.iter().flat_map(|(seen, _)| &seen.findings).map(gist).collect();
            seen.findings
                .iter_mut()
                .filter(|found| also.contains(&gist(found)) || is_the_designs(&found.1))
                .for_each(|(_, found)| excuse(found));
        }
        let mut findings = stage::findings(seen.findings, &bundle, path);
        for finding in findings.iter_mut().filter(|finding| finding.file.as_deref() == Some(ALONE)) {
            *finding = finding.clone().at(path, 1);
        }
        examined.findings.append(&mut findings);
        examined.shots.extend(seen.shots);
        examined.is_new |= is_new;
    }
    Ok(examined)
}

fn scene(plan: &Plan, part: Part<'_>, path: &str, subject: &Subject<'_>) -> Read<Option<(Scene, Bundle)>> {
    let entry = part.alone(plan).map_or_else(|| subject.source.require(path), |text| Ok(Content::new(ALONE, text)))?;
    let errand = Errand::Look { modes: vec!["light"], interactive: false };
    let Some((mut scene, bundle)) = stage::set(vec![entry], errand, subject)? else { return Ok(None) };
    let is_page = matches!(part, Part::Page(_));
    let window = |height: f64| (height as u32).clamp(48, TALLEST_WINDOW);
    scene.viewports = part
        .frames()
        .map(|(shown, origin)| (shown.viewport.clone(), (shown.size.0, window(origin.bounds[3])), Vec::new()))
        .collect();
    // Between two frames nothing is measured, but nothing may spill or collide.
    if let (true, [(_, widest, _), .., (_, narrowest, _)]) = (is_page, &scene.viewports[..]) {
        let between = (widest.0 + narrowest.0) / 2;
        let is_free = scene.viewports.iter().all(|(_, size, _)| size.0 != between);
        scene.viewports.extend(is_free.then(|| ("between".to_owned(), (between, TALLEST_WINDOW), Vec::new())));
    }
    scene.subject["frames"] = json::value(&part.expected());
    Ok(Some((scene, bundle)))
}

/// What stays the same of a finding when the elements are written otherwise.
fn gist((shot, found): &(String, Measured)) -> (String, String, String) {
    let what = match found.check {
        Topic::Figma => found.message.split(", actual").next().unwrap_or_default(),
        _ if found.check.as_str() == "axe" => found.message.split(": <").next().unwrap_or_default(),
        _ => &found.hint,
    };
    (shot.clone(), found.check.to_string(), what.to_owned())
}

/// The frame gives every colour and every size, and other findings hold the author to those.
fn is_the_designs(found: &Measured) -> bool {
    ["(color-contrast)", "(target-size)", "(link-in-text-block)"].iter().any(|rule| found.message.contains(rule))
        && !found.message.contains("1:1")
}

/// Code that throws is nobody's design.
fn excuse(found: &mut Measured) {
    if found.severity == Severity::Error && found.check != Topic::Runtime {
        found.severity = Severity::Warning;
        found.hint = match found.check {
            Topic::Figma => "the frame's own conversion misses this too; mend it by hand, or with a note".to_owned(),
            _ => format!("the design has this itself: change it in Figma, or keep it ({})", found.hint),
        };
    }
}
