//! The store, the routes and the kit: what they hold pages to, and how they reach the gallery and an export.

use crate::rig::*;

const LIST: &str = "pages/pieces/page.tsx";

/// The checks of these tests need no browser.
fn without_browser() -> Space {
    let mut space = Space::product();
    space.has_browser = false;
    space
}

#[test]
fn a_page_may_not_go_round_the_store_or_the_kit() {
    let space = without_browser();
    let sound = space.read(LIST);
    for (check, code) in [
        ("store", "import { samples } from \"@/data/samples/pieces\";\nexport const first = samples[0];"),
        ("store", "import { change } from \"@/store\";\nexport const clear = () => change(() => {});"),
        ("store", "export const keep = () => window.sessionStorage.setItem(\"a\", \"b\");"),
        ("kit", "export const day = () => new Date().toLocaleDateString();"),
        ("kit", "export const Own = () => <div role=\"dialog\" />;"),
    ] {
        space.write(LIST, format!("{code}\n{sound}"));
        assert_eq!(space.build("").exits(1).blamed(check), [LIST], "{code}");
    }
}

#[test]
fn links_and_records_are_typed() {
    let compiler = repository("web/node_modules/.bin/tsc");
    let space = without_browser().env("DESIGN_TSC", compiler.to_str().unwrap());
    space.build("").exits(0);
    let sound = space.read(LIST);
    for code in [
        "href(\"peices\")",
        "href(\"settings\", { id: \"a\" })",
        "useAll(\"pieces\")[0].price",
        "save({ amount: \"1\" })",
    ] {
        space.write(LIST, format!("{sound}\nexport const useWrong = () => {code};"));
        assert_eq!(space.build("").exits(1).blamed("types"), [LIST], "{code}");
    }
}

#[test]
fn a_sitemap_with_a_wrong_action_or_parameter_says_where() {
    let space = without_browser();
    let sound = space.read("ia/sitemap.json");
    for (pointer, value, words) in [
        ("/screens/0/actions/0", json!("save-peices"), "did you mean `save-pieces`"),
        ("/screens/0/params/0/entity", json!(""), "`id` names no entity"),
        ("/screens/0/params/0/required", json!(true), "is opened without it"),
    ] {
        space.write("ia/sitemap.json", &sound);
        space.set("ia/sitemap.json", pointer, value);
        assert_eq!(space.build("").exits(1).says(words).blamed("references"), ["ia/sitemap.json"]);
    }
}

#[test]
fn every_kind_of_drafted_screen_passes_every_check_whatever_it_is_called() {
    let screens = [
        "Landing: a hero for visitors",
        "3D viewer",
        "Data: {rows} and … more",
        "Add entry",
        "Overview",
        "Login",
        "About",
        "العربية",
    ];
    let compiler = repository("web/node_modules/.bin/tsc");
    let space = Space::latest(&format!("# Odd\n\n## Screens\n- {}\n", screens.join("\n- ")));
    let space = space.in_browser().env("DESIGN_TSC", compiler.to_str().unwrap());
    let ran = space.build("").exits(0).has("journey/first-visit", "built");
    assert_eq!(ran.json()["unchecked"], json!([]));
}

#[test]
fn no_layout_waits_for_a_sample() {
    let space = Space::latest(BRIEF);
    let ran = space.build("--until layout").exits(0).has("layout/stock", "built");
    assert!(ran.node("story").is_null() && !space.has("data/samples"));
}

#[test]
fn the_prototype_keeps_its_state_and_the_gallery_shows_each_journey() {
    let space = Space::product();
    space.set("brief/brief.json", "/platform", "mobile");
    let download = "<a className=\"p-3\" href=\"data:text/csv,a\" download=\"stock.csv\">Export</a></header>";
    space.build("").exits(0);
    space.edit(LIST, "</header>", download);
    space.build("").exits(0);
    node("prototype.mjs", &[space.path("").to_str().unwrap()]);
}

#[test]
fn an_exported_product_has_real_routes_and_passes_its_journeys() {
    let space = Space::product();
    space.cloned().run("export shadcn shop registry").exits(0);
    space.run("export app shop app").exits(0);
    let (app, project) = (space.path("../../app"), space.path(""));
    node("app.mjs", &[app.to_str().unwrap(), project.to_str().unwrap()]);
    node("shipped.mjs", &[app.to_str().unwrap()]);
}

#[test]
fn every_kind_of_step_is_taken_alike_in_a_build_and_in_an_export() {
    let space = Space::product();
    let controls = r#"<select aria-label="Glaze" className="p-3" onChange={(event) => save({ id: "pieces-4", detail: event.target.value })}>
        <option>Celadon</option><option>Tenmoku</option></select>
      <ul>{records.map(({ id, title }) => <li key={id}>{title} <button className="p-3" onClick={() => save({ id, detail: "Fired twice" })}>Refire</button></li>)}</ul>
      <button className="p-3 lg:hidden" onClick={() => save({ title: "From a phone" })}>Snap</button></header>"#;
    space.edit(LIST, "</header>", controls);
    let steps = json!([
        {"do": "open", "screen": "pieces", "value": "pieces-3", "see": ["Amount … {pieces.pieces-3.amount}"]},
        {"do": "press", "role": "link", "name": "Pieces", "value": "Enter", "see": ["Total"]},
        {"do": "select", "role": "combobox", "name": "Glaze", "value": "Tenmoku", "see": ["Open {pieces.pieces-4.title} Tenmoku"]},
        {"do": "click", "role": "button", "name": "Refire", "near": "{pieces.pieces-2.title}", "see": ["{pieces.pieces-2.title} Fired twice"]},
        {"do": "click", "role": "button", "name": "Snap", "only": "mobile", "see": ["From a phone"]},
        {"do": "click", "role": "button", "name": "Add entry", "see": ["New entry"]},
        {"do": "press", "value": "Escape", "absent": ["New entry"]},
    ]);
    space.set(JOURNEY, "/steps", steps);
    space.build("").exits(0);
    let shot = |name: &str| space.has(&format!("out/shots/journey/first-visit/{name}.png"));
    assert!(shot("mobile.05") && !shot("desktop.05") && shot("desktop.07"));
    space.run("export app shop app").exits(0);
    node("played.mjs", &[space.path("../../app").to_str().unwrap()]);
}
