//! What a failed journey or a dead control buys, and what an edit of a product asks.

use crate::rig::*;

const ACTION: &str = "data/actions/save-pieces.ts";
const TABLE: &str = "pages/pieces/components/entries.tsx";
const STORES: &str = "Object.assign(entry, fields, { updated })";
const FORGETS: &str = "Object.assign({ ...entry }, fields, { updated })";

fn edit(path: &str, old: &str, new: &str) -> String {
    format!("=== edit: {path} ===\n<<<<<<< SEARCH\n{old}\n=======\n{new}\n>>>>>>> REPLACE\n=== end ===")
}

/// The model's usual answer for a node, with one change.
fn flawed(model: &Model, node: &str, old: &str, new: &str) -> String {
    let usual = model.usual(&format!("# Your task: `{node}`"));
    assert!(usual.contains(old));
    usual.replacen(old, new, 1)
}

fn times(asked: &[String], node: &str) -> usize {
    asked.iter().filter(|each| *each == node).count()
}

#[test]
fn a_fresh_build_repairs_the_file_at_fault_and_its_journeys_author_sees_no_code() {
    let (space, model) = Space::product_and_model();
    model.say("data", flawed(&model, "data", STORES, FORGETS));
    model.say("data", edit(ACTION, FORGETS, STORES));
    space.build("").exits(0).has("data", "built").has("page/pieces", "built");
    let asked = model.take();
    let of = |node: &str| asked.iter().filter(|each| each.node == node).map(|each| &each.text).collect::<Vec<_>>();
    assert!(of("data").len() == 2 && of("data")[1].contains("changed nothing in the store"));
    let [journey] = of("journey/first-visit")[..] else { panic!("it is asked once") };
    assert!(journey.contains("button \"Add entry\"") && !journey.contains("className") && !journey.contains("import "));
    assert!(journey.contains("When pressed:") && journey.matches("\"Add entry\" shows").count() == 1);
    space.build("").exits(0).asks(0);
}

#[test]
fn repairs_are_bounded_and_then_fix_asks_the_file_at_fault() {
    let (space, model) = Space::product_and_model();
    model.say("data", flawed(&model, "data", STORES, FORGETS));
    for attempt in 1..=2 {
        model.say("data", edit(ACTION, "return id;", &format!("return id; // {attempt}")));
    }
    for _ in 0..4 {
        assert_eq!(space.build("").exits(1).blamed("journey"), [ACTION]);
    }
    assert_eq!(times(&model.take_nodes(), "data"), 3);
    model.say("data", edit(ACTION, FORGETS, STORES));
    space.report("fix shop").exits(0);
    assert_eq!(model.take_nodes(), ["data"]);
}

#[test]
fn once_a_product_is_sound_only_what_an_edit_concerns_is_asked() {
    let (space, model) = Space::product_and_model();
    space.build("").exits(0);
    model.take();

    space.set("tokens.json", "/color/primary/$value", "#1d3a8a");
    space.edit("data/samples/pieces.ts", "Piece 102", "Tall jug");
    space.build("").exits(0).asks(0).has("journey.browser/first-visit", "built");

    // A person's edit is never repaired unasked.
    space.edit(ACTION, STORES, FORGETS);
    space.build("").exits(1).asks(0);
    space.edit(ACTION, FORGETS, STORES);

    let mut sitemap = space.json("ia/sitemap.json");
    let action = json!({"id": "clear-settings", "description": "Turns all off.", "entities": ["settings"]});
    sitemap["actions"].as_array_mut().unwrap().push(action);
    sitemap["screens"][2]["actions"].as_array_mut().unwrap().push("clear-settings".into());
    space.write("ia/sitemap.json", format!("{sitemap:#}"));
    model.say("data", envelope("data/actions/clear-settings.ts", "export function clearSettings(): void {}"));
    space.build("").exits(0);
    let mut asked = model.take_nodes();
    asked.sort();
    assert_eq!(asked, ["data", "inventory/settings", "page/settings"]);
}

#[test]
fn a_reworded_button_revises_only_the_journeys_that_press_it_and_none_may_look_for_less() {
    let (space, model) = Space::product_and_model();
    space.build("").exits(0);
    space.write("brief/flows/look.json", space.read("brief/flows/first-visit.json").replace("first-visit", "look"));
    let other =
        json!({"name": "Look", "steps": [{"do": "open", "screen": "pieces", "see": ["{pieces.pieces-3.title}"]}]});
    model.say("journey/look", other.to_string());
    space.build("").exits(0);
    model.take();

    space.edit(TABLE, "Add entry", "New line");
    let reworded = space.read(JOURNEY).replace("Add entry", "New line");
    let weaker = reworded.replacen("\"Amount … {pieces.pieces-2.amount}\"", "\"Amount\"", 1);
    assert_ne!(weaker, reworded);
    model.say("journey/first-visit", envelope(JOURNEY, &weaker));
    model.say("journey/first-visit", envelope(JOURNEY, &reworded));
    space.build("").exits(0).has("journey/look", "fresh");
    let asked = model.take();
    assert_eq!(asked.iter().map(|each| &each.node).collect::<Vec<_>>(), ["journey/first-visit"; 2]);
    assert!(asked[1].text.contains("the repair no longer looks for"));
    assert_eq!(space.read(JOURNEY).trim(), reworded.trim());
}

#[test]
fn a_journey_that_proves_little_is_sent_back() {
    let (space, model) = Space::product_and_model();
    let sound = space.json(JOURNEY).to_string();
    model.say("journey/first-visit", sound.replace("pieces-2", "pieces-1").replace("settings-2", "settings-1"));
    model.say(
        "journey/first-visit",
        envelope(JOURNEY, &sound.replace("[\"{pieces.pieces-2.title}\"", "[\"Piece 102\"")),
    );
    model.say("journey/first-visit", envelope(JOURNEY, &sound));
    space.build("").exits(0);
    let asked: Vec<_> = model.take().into_iter().filter(|each| each.node == "journey/first-visit").collect();
    assert!(asked[1].text.contains("picks only records that come first"));
    assert!(asked[2].text.contains("spells out the sample value"));
}

#[test]
fn with_no_browser_a_model_writes_no_journey_and_the_build_says_so() {
    let (mut space, model) = Space::product_and_model();
    space.remove(JOURNEY);
    space.edit(DESIGNFILE, "browser = \"required\"", "browser = \"optional\"");
    space.has_browser = false;
    let ran = space.build("").exits(0).has("journey/first-visit", "skipped");
    assert!(ran.node("journey/first-visit")["reason"].as_str().unwrap().contains("no browser"));
    assert_eq!(times(&model.take_nodes(), "journey/first-visit"), 0);
}

#[test]
fn a_repair_that_still_waits_is_dropped_when_its_fault_goes() {
    let (space, _model) = Space::product_and_model();
    space.build("").exits(0);
    space.edit(TABLE, "Add entry", "New line");
    for _ in 0..2 {
        space.build("--provider agent").exits(3).has("journey/first-visit", "waiting");
    }
    space.edit(TABLE, "New line", "Add entry");
    space.build("--provider agent").exits(0);
    assert!(!space.has("../../.design/requests/shop/journey+first-visit.md"));
    space.build("").exits(0).asks(0);
}
