//! What a model may say, and what is made of it: request, check, repair, save.

use crate::rig::*;

fn writers() -> (Space, Model) {
    let model = Model::start();
    (Space::writers().asking(&model, "openai"), model)
}

#[test]
fn fenced_or_chatty_json_is_understood() {
    for text in [
        "```json\n{\"title\": \"A {b}\"}\n```",
        "Sure! Here {it} is:\n{\"title\": \"A {b}\", \"tag\": null}\nAnything else?",
    ] {
        let (space, model) = writers();
        model.say("idea", text);
        space.build("").exits(0).asks(2);
        assert_eq!(space.json("idea.json"), json!({"title": "A {b}"}));
    }
}

#[test]
fn a_wrong_answer_is_repaired_and_the_log_has_both() {
    let (space, model) = writers();
    model.say("idea", r#"{"title": "A"}"#);
    model.say("idea", envelope("idea.json", r#"{"title": "Aisles"}"#));
    space.build("").exits(0).asks(3);
    assert!(model.take()[1].text.contains("shorter than 2"));
    assert_eq!(space.json("idea.json")["title"], "Aisles");
    space.run("log shop/idea").exits(0).says(r#"{"title": "A"}"#).says("Write briefly.").says("repair");
    space.run("log").exits(0).says("writer").says("schema");
}

#[test]
fn repairs_end_at_two_or_at_the_same_findings_and_are_not_paid_for_again() {
    for (titles, requests) in [(vec![json!("A"); 3], 2), (vec![json!("A"), json!(1), json!([]), json!("Good")], 3)] {
        let (space, model) = writers();
        titles.iter().for_each(|title| model.say("idea", envelope("idea.json", &json!({"title": title}).to_string())));
        space.build("").exits(1).asks(requests).has("idea", "failed");
        space.build("").exits(1).asks(0).has("idea", "failed");
        assert!(!space.has("idea.json"));
    }
}

#[test]
fn an_answer_cannot_write_outside_its_outputs() {
    for path in ["brief.md", "../escape.md", "../../Designfile.toml", "essay.md/../brief.md", "design.lock"] {
        let (space, model) = writers();
        space.build("shop/idea").exits(0);
        let before = tree(space.cloned().root());
        (0..2).for_each(|_| model.say("essay", format!("=== file: essay.md ===\nFine.\n{}", envelope(path, "x"))));
        space.build("").exits(1).has("essay", "failed");
        assert!(tree(space.cloned().root()) == before, "{path}");
    }
}

#[test]
fn a_truncated_answer_or_an_edit_that_does_not_apply_is_a_finding() {
    for answer in [
        "=== file: essay.md ===\nOn she",
        "=== edit: essay.md ===\n<<<<<<< SEARCH\nabsent\n=======\nx\n>>>>>>> REPLACE\n=== end ===",
    ] {
        let (space, model) = writers();
        space.build("").exits(0);
        (0..2).for_each(|_| model.say("essay", answer));
        assert_eq!(space.report("redo shop/essay").exits(1).asks(2).node("essay")["findings"][0]["check"], "answer");
        assert_eq!(space.read("essay.md"), "On shelves.\n");
    }
}

#[test]
fn code_that_fails_a_check_never_reaches_the_project() {
    let (space, model) = Space::modelled();
    let (path, before) = ("pages/stock/page.tsx", space.tracked());
    for (fault, finding) in [
        ("// ... rest of the file stays the same", "left out"),
        ("import { ShoppingKart } from \"lucide-react\";\nvoid ShoppingKart;", "ShoppingCart"),
        ("// design-waive tsx: trust me\nvoid missing;", "may not waive"),
    ] {
        (0..2).for_each(|_| model.say("page/stock", envelope(path, &(space.read(path) + fault))));
        space.report("redo shop/page/stock").exits(1).says(finding);
        assert!(space.tracked() == before);
    }
}

#[test]
fn a_command_of_the_users_own_gates_an_answer() {
    let (space, model) = writers();
    space.append(
        DESIGNFILE,
        r#"checks = [{ name = "tone", command = ["sh", "-c", "! grep -Hn shelves $0", "{files}"] }]"#,
    );
    model.script("essay", [Reply::Usual, Reply::Text(envelope("essay.md", "On racks."))]);
    space.build("").exits(0).asks(3);
    assert_eq!(space.read("essay.md"), "On racks.\n");
    space.append("essay.md", "And shelves.\n");
    let finding = space.build("").exits(1).asks(0).findings().remove(0);
    assert_eq!((&finding["check"], &finding["line"]), (&json!("tone"), &json!(2)));
}

#[test]
fn the_manuals_copy_deck_works_with_every_provider() {
    let manual = std::fs::read_to_string(repository("docs/designfile.md")).unwrap();
    let blocks: Vec<_> = manual
        .split("## A rule of your own")
        .nth(1)
        .unwrap()
        .split("```")
        .skip(1)
        .step_by(2)
        .map(|block| block.split_once('\n').unwrap().1)
        .collect();
    let (model, deck) = (Model::start(), json!({"lines": [{"source": "Stock", "french": "Réserve"}]}));
    for provider in ["anthropic", "openai", "agent"] {
        let space = Space::drafted();
        space.append(DESIGNFILE, blocks[0]);
        space.write("../../agents/translator.md", blocks[1]);
        space.write("../../schemas/deck.json", blocks[2]);
        space.build("").exits(3).has("french/stock", "waiting");
        let space = space.asking(&model, provider);
        space.run("accept").exits(0);
        if provider == "agent" {
            space.build("").exits(3);
            crate::agent::submit(&space, "french/stock", &deck.to_string()).exits(0);
        } else {
            model.say("french/stock", deck.to_string());
            space.build("shop/french/stock").exits(0).asks(1);
        }
        assert_eq!(space.json("copy/stock.fr.json"), deck);
    }
}
