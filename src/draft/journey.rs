//! Drafts a journey along a flow's route, from what the drafted screens are known to have.

use serde_json::Value;

use super::{
    archetype::Archetype,
    given::{Drafted, Given, sole},
    model::record_id,
};
use crate::artifact::{
    journey::{Deed, Journey, Step},
    sitemap::Screen,
};

const MOST_SCREENS: usize = 12;
const NOTE: &str = "Checked this morning";
const ADDED: &str = "An entry of my own";
const SENT: &str = "Sent from the form";

fn step(say: &str, deed: Deed, role: &str, name: &str) -> Step {
    Step { say: say.to_owned(), deed, role: role.to_owned(), name: name.to_owned(), ..Step::default() }
}

fn click(say: &str, role: &str, name: &str) -> Step {
    step(say, Deed::Click, role, name)
}

fn fill(say: &str, name: &str, value: &str) -> Step {
    Step { value: value.to_owned(), ..step(say, Deed::Fill, "textbox", name) }
}

fn seeing(step: Step, phrases: &[&str]) -> Step {
    Step { see: phrases.iter().map(|phrase| (*phrase).to_owned()).collect(), ..step }
}

fn reload(phrases: &[&str]) -> Step {
    seeing(step("Load the page again", Deed::Reload, "", ""), phrases)
}

/// What a user would try on a screen of this kind.
fn use_screen(kind: Archetype, entity: &str) -> Vec<Step> {
    let second = |field: &str| format!("{{{entity}.{}.{field}}}", record_id(entity, 2));
    let title = second("title");
    match kind {
        Archetype::List => vec![
            seeing(
                click("Open the second entry", "link", &format!("Open {title}")),
                &[&title, &format!("Amount … {}", second("amount"))],
            ),
            fill("Write a note", "Notes", NOTE),
            click("Save it", "button", "Save notes"),
            seeing(step("Go back to the list", Deed::Back, "", ""), &[&format!("{title} … {NOTE}")]),
            click("Add an entry", "button", "Add entry"),
            fill("Give it a title", "Title", ADDED),
            seeing(click("Save it", "button", "Save"), &[ADDED]),
            reload(&[ADDED, NOTE]),
        ],
        Archetype::Form => vec![
            fill("Give it a title", "Title", SENT),
            seeing(click("Save it", "button", "Save"), &[SENT]),
            reload(&[SENT]),
        ],
        Archetype::Settings => vec![click("Change the second setting", "switch", &title), reload(&["Changed today"])],
        _ => Vec::new(),
    }
}

pub fn journey(given: &Given<'_>) -> Drafted {
    let route: Value = given.json(":route");
    let home: Screen = serde_json::from_value(route["opens_on"].clone()).unwrap_or_default();
    let mut screens: Vec<Screen> = serde_json::from_value(route["screens"].clone()).unwrap_or_default();
    screens.retain(|screen| screen.nav);
    screens.dedup_by(|a, b| a.id == b.id);
    let opened = Step { screen: home.id.clone(), ..step("Open the product", Deed::Open, "", "") };
    let mut steps = vec![seeing(opened, &[home.label()])];
    let mut here = &home.id;
    let mut used = Vec::new();
    let mut sent_to = None;
    for screen in screens.iter().take(MOST_SCREENS) {
        let entity = screen.entities.first();
        let kind = if screen.record().is_some() {
            Some(Archetype::List)
        } else {
            Archetype::named(&screen.name).filter(|kind| *kind != Archetype::List)
        };
        if screen.id != *here {
            let result = if kind == Some(Archetype::List) && entity == sent_to { SENT } else { screen.label() };
            let there = click(&format!("Go to {}", screen.name), "link", screen.label());
            steps.push(seeing(Step { screen: screen.id.clone(), ..there }, &[result]));
            here = &screen.id;
        }
        if let (Some(kind), Some(id)) = (kind.filter(|kind| !used.contains(kind)), entity) {
            used.push(kind);
            steps.extend(use_screen(kind, id));
            sent_to = if kind == Archetype::Form { entity } else { sent_to };
        }
    }
    sole(&Journey { name: given.word("brief/flows/", "name"), steps })
}
