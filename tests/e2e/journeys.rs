//! A sound product is broken in one way at a time, and the file that owns the fault is blamed.

use crate::rig::*;

const ACTION: &str = "data/actions/save-pieces.ts";
const LIST: &str = "pages/pieces/page.tsx";
const TABLE: &str = "pages/pieces/components/entries.tsx";
const FORM: &str = "pages/new-piece/page.tsx";

#[test]
fn a_drafted_journey_passes_on_each_viewport_with_a_picture_of_every_step() {
    let space = Space::product();
    let ran = space.build("").exits(0).asks(0).has("journey.browser/first-visit", "fresh");
    assert_eq!(ran.findings(), [] as [Value; 0]);
    let steps = space.json(JOURNEY)["steps"].as_array().unwrap().len();
    assert_eq!(tree(&space.path("out/shots/journey/first-visit")).len(), 2 * steps);
}

#[test]
fn an_action_that_stores_nothing_is_blamed() {
    let space = Space::product();
    space.edit(ACTION, "Object.assign(entry, fields, { updated })", "Object.assign({ ...entry }, fields, { updated })");
    let ran = space.build("").exits(1).asks(0).says("step 5 of").says("changed nothing in the store");
    assert_eq!(ran.blamed("journey"), [ACTION]);
    ran.says("projects/shop/out/shots/journey/first-visit/desktop.05.png");
    assert!(space.has("out/shots/journey/first-visit/desktop.05.png"));
    assert!(!space.has("out/shots/journey/first-visit/desktop.06.png"));
}

#[test]
fn a_page_that_keeps_a_change_to_itself_is_blamed() {
    let space = Space::product();
    space.edit(FORM, "import AppShell", "import { useState } from \"react\";\nimport AppShell");
    space.edit(FORM, "  return (", "  const [title, setTitle] = useState(\"\");\n  return (");
    space.edit(FORM, "latest={records[0]}", "latest={{ ...records[0], title }}");
    space.edit(FORM, "onSave={save}", "onSave={(fields) => setTitle(fields.title ?? \"\")}");
    assert_eq!(space.build("").exits(1).says("is not in the store").blamed("journey"), [FORM]);
}

#[test]
fn a_link_with_no_id_is_blamed_where_it_is_made() {
    let space = Space::product();
    let sound = space.read(LIST);
    for link in ["href(\"pieces\")", "\"#/pieces\""] {
        space.write(LIST, sound.replace("href(\"pieces\", { id })", link));
        assert_eq!(space.build("").exits(1).says("without saying which pieces").blamed("journey"), [LIST]);
    }
}

#[test]
fn a_page_that_ignores_its_id_is_blamed() {
    let space = Space::product();
    space.edit(LIST, "records.find((each) => each.id === id)", "records.at(0)");
    assert_eq!(space.build("").exits(1).says("step 2 of").blamed("journey"), [LIST]);
}

#[test]
fn a_wrong_total_on_the_next_screen_is_blamed_where_it_is_worked_out() {
    let space = Space::product().with_journey_to_a_total();
    space.build("").exits(0);
    space.edit(TABLE, "shown.reduce(", "shown.slice(1).reduce(");
    assert_eq!(space.build("").exits(1).says("(Go to the list)").blamed("journey"), [TABLE]);
}

#[test]
fn a_wrong_total_is_found_beside_a_right_one_and_traced_into_the_model() {
    let space = Space::product().with_journey_to_a_total();
    let sum = "shown.reduce((sum, item) => sum + (item.amount ?? 0), 0)";
    space.append(
        "data/pieces.ts",
        &format!("export const totalOf = (shown: {{ amount?: number }}[]): number => {sum};\n"),
    );
    space.edit(TABLE, "import { Plus", "import { totalOf } from \"@/data/pieces\";\nimport { Plus");
    space.edit(TABLE, &format!("{{formatNumber({sum})}}"), &format!("£{{totalOf(shown)}} of £{{{sum}}}"));
    space.build("").exits(0);
    space.edit("data/pieces.ts", "0), 0)", "0), 5)");
    assert_eq!(space.build("").exits(1).says("`totalOf`").blamed("journey"), ["data/pieces.ts"]);
}

#[test]
fn a_control_that_does_nothing_or_throws_is_quoted() {
    let space = Space::product();
    space.edit(TABLE, "onClick={() => setStatus(option)}", "");
    space.edit(
        FORM,
        "</header>",
        "<button className=\"p-3\" onClick={() => JSON.parse(\"{\")}>Import</button></header>",
    );
    let ran = space.build("").exits(1).says("\"Active\" does nothing").says("\"Import\" throws");
    assert_eq!(ran.blamed("controls"), [FORM, TABLE]);
}

#[test]
fn controls_that_rightly_change_nothing_are_no_alarm() {
    let space = Space::product();
    let download = "const link = document.createElement(\"a\"); link.href = URL.createObjectURL(new Blob([\"a\"])); link.download = \"a.csv\"; link.click();";
    let idle = format!(
        r#"<button className="p-3" disabled>Undo</button>
        <div role="tablist"><button className="p-3" role="tab" aria-selected>All</button></div>
        <a className="p-3" href="data:text/csv,a" download="a.csv">Template</a>
        <button className="p-3" onClick={{() => {{ {download} }}}}>Export</button></header>"#
    );
    space.edit(FORM, "</header>", &idle);
    space.build("").exits(0).has("page.browser/new-piece", "built");
}

#[test]
fn a_mistake_in_a_journey_is_placed_in_it() {
    let space = Space::product();
    let sound = space.read(JOURNEY);
    for (old, new, words) in [
        ("pieces-2.title", "pieces-9.title", "the samples have no pieces `pieces-9`"),
        ("\"screen\": \"new-piece\"", "\"screen\": \"new-peice\"", "did you mean `new-piece`"),
        ("\"see\"", "\"sees\"", "sees"),
        ("\"do\": \"open\"", "\"do\": \"back\"", "begins by opening a screen"),
        ("\"role\": \"link\"", "\"role\": \"button\"", "the control of that name is a link"),
    ] {
        space.write(JOURNEY, sound.replacen(old, new, 1));
        space.build("").exits(1).asks(0).says(words).says(JOURNEY);
    }
}
