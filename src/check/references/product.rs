//! The references of what makes screens a product: actions, parameters, the story and journeys.

use super::complaints::{Complaints, ids};
use crate::{
    artifact::{
        journey::{Deed, Journey},
        layout::Layout,
        path,
        plan::Plan,
        sitemap::{LONGEST_LABEL, RECORD, Sitemap},
        story::Story,
    },
    check::subject::Subject,
    diagnostic::{Diagnostic, Findings, Topic},
    engine::{content::Content, source::Read},
};

pub fn check(subject: &Subject<'_>) -> Read<Findings> {
    let mut all = Vec::new();
    let sitemap = || subject.other::<Sitemap>(path::SITEMAP);
    for (file, own) in subject.artifacts("sitemap")? {
        check_sitemap(&own, Complaints { file, findings: &mut all });
    }
    for (file, story) in subject.artifacts("story")? {
        if let Some(sitemap) = sitemap()? {
            check_story(&story, &sitemap, Complaints { file, findings: &mut all });
        }
    }
    for (file, plan) in subject.artifacts::<Plan>("plan")? {
        Complaints { file, findings: &mut all }.unique("/kit", plan.kit.iter().map(|primitive| &primitive.id));
    }
    for (file, layout) in subject.artifacts::<Layout>("layout")? {
        let Some(sitemap) = sitemap()? else { continue };
        let mut report = Complaints { file, findings: &mut all };
        let entities = ids(&sitemap.entities, |entity| &entity.id);
        for (index, component) in layout.components.iter().enumerate() {
            report.all_known(&format!("/components/{index}/entities"), "entity", &component.entities, &entities);
        }
    }
    for (file, journey) in subject.artifacts("journey")? {
        all.extend(of_journey(file, &journey, subject)?);
    }
    Ok(all)
}

fn check_sitemap(sitemap: &Sitemap, mut report: Complaints<'_>) {
    let entities = ids(&sitemap.entities, |entity| &entity.id);
    let actions = report.unique("/actions", sitemap.actions.iter().map(|action| &action.id));
    for (index, entity) in sitemap.entities.iter().enumerate() {
        if entity.id.starts_with(|c: char| c.is_ascii_digit()) {
            let message = format!("`{}` cannot name a type", entity.id);
            report.error(&format!("/entities/{index}/id"), message, "begin an entity's id with a letter");
        }
    }
    for (index, action) in sitemap.actions.iter().enumerate() {
        report.all_known(&format!("/actions/{index}/entities"), "entity", &action.entities, &entities);
    }
    for (index, screen) in sitemap.screens.iter().enumerate() {
        let at = format!("/screens/{index}");
        report.all_known(&format!("{at}/actions"), "action", &screen.actions, &actions);
        if screen.nav && screen.label.chars().count() > LONGEST_LABEL {
            let long = Diagnostic::warning(Topic::References, format!("the label `{}` is long", screen.label));
            report.add(&format!("{at}/label"), long.hint(format!("keep it to {LONGEST_LABEL} characters")));
        }
        for (place, param) in screen.params.iter().enumerate() {
            let at = format!("{at}/params/{place}");
            if screen.params[..place].iter().any(|earlier| earlier.name == param.name) {
                report.error(&at, format!("the parameter `{}` is listed twice", param.name), "remove one");
            }
            if param.name == RECORD && param.entity.is_empty() {
                report.error(&at, format!("`{RECORD}` names no entity"), "set `entity` to that of the screen's record");
            } else if !param.entity.is_empty() {
                report.known(&format!("{at}/entity"), "entity", &param.entity, &entities);
            }
            if param.required && (screen.nav || index == 0) {
                let message = format!("`{}` is required, but `{}` is opened without it", param.name, screen.id);
                report.error(&at, message, "set `required` to false, or take the screen out of the navigation");
            }
        }
    }
}

fn check_story(story: &Story, sitemap: &Sitemap, mut report: Complaints<'_>) {
    let entities = ids(&sitemap.entities, |entity| &entity.id);
    let cast = report.unique("/casts", story.casts.iter().map(|cast| &cast.id));
    for entity in entities.difference(&cast) {
        report.error("/casts", format!("the entity `{entity}` has no cast"), "add one, with its records");
    }
    for (index, cast) in story.casts.iter().enumerate() {
        let at = format!("/casts/{index}");
        report.known(&format!("{at}/id"), "entity", &cast.id, &entities);
        report.all_known(&format!("{at}/refers"), "entity", &cast.refers, &entities);
        report.unique(&format!("{at}/records"), cast.records.iter().map(|role| &role.id));
    }
}

/// What keeps a journey from being walked at all.
pub fn of_journey(file: &Content, journey: &Journey, subject: &Subject<'_>) -> Read<Findings> {
    let mut findings = Vec::new();
    let mut report = Complaints { file, findings: &mut findings };
    let sitemap: Sitemap = subject.other(path::SITEMAP)?.unwrap_or_default();
    let screens = ids(&sitemap.screens, |screen| &screen.id);
    let viewports = ids(&subject.tools.viewports.0, |(name, _)| name);
    for (index, step) in journey.steps.iter().enumerate() {
        let at = format!("/steps/{index}");
        if index == 0 && (step.deed != Deed::Open || !step.only.is_empty()) {
            report.error(
                &at,
                "a journey begins by opening a screen, on every viewport".to_owned(),
                "put an `open` step first",
            );
        }
        if !step.screen.is_empty() {
            report.known(&format!("{at}/screen"), "screen", &step.screen, &screens);
        }
        if !step.only.is_empty() {
            report.known(&format!("{at}/only"), "viewport", &step.only, &viewports);
        }
        let needs: &[(&str, &String)] = match step.deed {
            Deed::Open => &[("screen", &step.screen)],
            Deed::Click | Deed::Fill => &[("role", &step.role), ("name", &step.name)],
            Deed::Select => &[("role", &step.role), ("name", &step.name), ("value", &step.value)],
            Deed::Press => &[("value", &step.value)],
            Deed::Back | Deed::Reload => &[],
        };
        for (key, _) in needs.iter().filter(|(_, value)| value.trim().is_empty()) {
            report.error(&at, format!("step {} has no `{key}`", index + 1), "add it");
        }
        if step.see.iter().chain(&step.absent).any(|phrase| !phrase.chars().any(char::is_alphanumeric)) {
            let message = format!("step {} looks for a phrase with no word or number in it", index + 1);
            report.error(&at, message, "write what the user would read");
        }
    }
    Ok(findings)
}
