//! What a journey's author is shown: the running pages as a screen reader has them, and the samples. No code.

use serde_json::Value;

use crate::{
    artifact::{
        path,
        sitemap::{Screen, Sitemap},
    },
    check::{controls, subject::Subject},
    engine::{
        inputs::{Input, Slice},
        source::{self, Read},
    },
    render::browser::Observed,
    text,
};

/// Screens off the flow's own route are shown only while there are fewer than this.
const MOST_SCREENS: usize = 8;
const LONGEST_VALUE: usize = 90;

pub fn briefing(subject: &Subject<'_>) -> Read<Vec<Input>> {
    let sitemap: Sitemap = subject.source.require(path::SITEMAP)?.parse()?;
    let screens = screens_of(&sitemap, subject.item);
    let pages = source::all(screens.iter().map(|screen| subject.source.require(&path::page(&screen.id))))?;
    let mut inputs = Vec::new();
    let mut samples = Value::Null;
    for (screen, page) in screens.iter().zip(&pages) {
        let Some(survey) = controls::survey(page, subject)? else { continue };
        inputs.push(Input::new(format!("the screen `{}`", screen.id), Slice::Text(describe(&survey.seen))));
        samples = survey.seen.samples;
    }
    if let Some(entities) = samples.as_object_mut() {
        entities.retain(|entity, _| screens.iter().any(|screen| screen.entities.contains(entity)));
        shorten(&mut samples);
        inputs.push(Input::new("the samples", Slice::Json(samples)));
    }
    Ok(inputs)
}

/// Where the product opens, the flow's route, and then the screens that show what that route changes.
fn screens_of<'a>(sitemap: &'a Sitemap, flow: &str) -> Vec<&'a Screen> {
    let route = sitemap.route(flow).into_iter().flat_map(|route| &route.screens).filter_map(|id| sitemap.screen(id));
    let mut screens: Vec<&Screen> = Vec::new();
    for screen in sitemap.screens.first().into_iter().chain(route) {
        if screens.iter().all(|known| known.id != screen.id) {
            screens.push(screen);
        }
    }
    let actions = screens.iter().flat_map(|screen| &screen.actions).filter_map(|id| sitemap.action(id));
    let changed: Vec<_> = actions.flat_map(|action| &action.entities).collect();
    for screen in &sitemap.screens {
        let shows_result = sitemap.route(flow).is_none() || screen.entities.iter().any(|id| changed.contains(&id));
        if shows_result && screens.len() < MOST_SCREENS && screens.iter().all(|known| known.id != screen.id) {
            screens.push(screen);
        }
    }
    screens
}

/// The first viewport in full, how each other differs from it, and what the controls did.
fn describe(seen: &Observed) -> String {
    let Some(((first, lines), others)) = seen.trees.split_first() else { return String::new() };
    let lacking = |from: &[String], these: &[String]| -> Vec<String> {
        these.iter().filter(|line| from.iter().all(|other| other.trim() != line.trim())).cloned().collect()
    };
    let mut parts = vec![format!("On {first}:\n{}", lines.join("\n"))];
    for (viewport, own) in others {
        for (how, differing) in [("also has", lacking(lines, own)), ("does not have", lacking(own, lines))] {
            if !differing.is_empty() {
                parts.push(format!("On {viewport} it {how}:\n{}", differing.join("\n")));
            }
        }
    }
    if !seen.presses.is_empty() {
        parts.push(format!("When pressed:\n{}", seen.presses.join("\n")));
    }
    parts.join("\n\n")
}

fn shorten(value: &mut Value) {
    match value {
        Value::String(long) => *long = text::shorten(long, LONGEST_VALUE),
        Value::Array(items) => items.iter_mut().for_each(shorten),
        Value::Object(members) => members.values_mut().for_each(shorten),
        _ => {}
    }
}
