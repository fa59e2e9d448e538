//! What an edit costs.

use crate::rig::*;

const NONE: [&str; 0] = [];

#[test]
fn a_brief_becomes_pages_and_a_gallery() {
    let space = Space::new(BRIEF);
    let built = space.build("").exits(0).says("draft provider").says("--no-browser");
    assert_eq!(built.json()["requests"], built.built("agent").len());
    assert_eq!(built.findings(), [] as [Value; 0]);
    assert!(space.read("pages/stock/page.tsx").contains("Twelve crates by the door"));
    for path in [
        "out/gallery/index.html",
        "out/theme.css",
        "out/maps/stock/desktop.blocked.png",
        "out/maps/settings/mobile.spaced.png",
    ] {
        assert!(space.has(path), "{path}");
    }
    assert_eq!(space.changed_since(&Space::drafted().tracked()), NONE, "a draft is deterministic");
}

#[test]
fn touching_and_reformatting_cost_nothing() {
    let space = Space::drafted();
    assert_eq!(space.build("").exits(0).asks(0).built("local").iter().filter(|name| *name != "gallery").count(), 0);
    copy_tree(&tree(space.root()), space.root());
    assert_eq!(space.build("").exits(0).asks(0).built("local"), NONE);
    for path in ["ia/sitemap.json", "brief/brief.json", "layouts/stock.json", "tokens.json"] {
        space.write(path, space.json(path).to_string());
    }
    let before = space.tracked();
    space.build("").exits(0).asks(0).has("sitemap", "fresh");
    assert_eq!(space.changed_since(&before), NONE);
}

#[test]
fn a_project_at_rest_reports_the_same_and_misses_no_change() {
    let model = Model::start();
    let rested = |space: Space| {
        space.build("");
        wait_until(|| space.build("").code == 0 && space.has("../../.design/projects/shop/rest"));
        space
    };
    let space = rested(Space::drafted());
    let report = space.build("").out;
    space.remove("../../.design/projects/shop/rest");
    assert_eq!(space.build("").out, report);
    type Change = fn(&Space);
    let changes: [(Change, &str); 7] = [
        (|space| space.edit("brief.md", "Apples", "Grapes"), "discovery"),
        (|space| space.remove("out/theme.css"), "theme"),
        (|space| space.write("notes/data.md", "Fewer"), "data"),
        (|space| space.write("assets/deep/logo.svg", "<svg/>"), "page/stock"),
        (|space| space.append("../../agents/skills/visual-craft/SKILL.md", "More."), "layout/stock"),
        (|space| space.edit(DESIGNFILE, "[390, 844]", "[400, 844]"), "map/stock"),
        (|space| drop(space.report("redo shop/concept --max-requests 0")), "concept"),
    ];
    for (change, node) in changes {
        let space = rested(Space::drafted());
        change(&space);
        space.build("").exits(0).has(node, "built");
    }
    space.asking(&model, "openai").build("").exits(0).has("discovery", "built");
}

#[test]
fn a_colour_rebuilds_the_theme_and_asks_nothing() {
    let space = Space::drafted();
    space.set("tokens.json", "/color/primary/$value", "#7a1f5c");
    let before = space.tracked();
    space.build("").exits(0).asks(0).has("theme", "built").has("gallery", "built").has("map/stock", "fresh");
    assert!(
        space.read("out/theme.css").contains("#7a1f5c") && space.read("out/gallery/modules.js").contains("#7a1f5c")
    );
    assert_eq!(space.changed_since(&before), NONE);
}

#[test]
fn the_type_scale_asks_only_for_layouts() {
    let space = Space::drafted();
    space.set("tokens.json", "/text/6xl/$value", "88px");
    assert_eq!(space.build("").exits(0).built("agent"), ["layout/settings", "layout/stock"]);
}

#[test]
fn one_line_costs_one_screen_and_undoing_it_costs_nothing() {
    let space = Space::new(&brief_of(12));
    space.build("").exits(0);
    let before = space.tracked();
    space.edit("brief.md", "tins of kind 7", "jars of honey");
    let asked = space.build("").exits(0).built("agent");
    let is_ours = |name: &String| name.contains("aisle-7") || !name.contains("aisle-");
    assert!(asked.contains(&"page/aisle-7".to_owned()) && asked.iter().all(is_ours), "{asked:?}");
    assert!(space.changed_since(&before).iter().all(is_ours));
    assert!(space.read("pages/aisle-7/page.tsx").contains("Jars of honey"));
    space.edit("brief.md", "jars of honey", "tins of kind 7");
    space.build("").exits(0).asks(0).has("page/aisle-7", "restored");
    assert_eq!(space.changed_since(&before), NONE);
}

#[test]
fn a_models_new_screen_is_its_only_fresh_work() {
    let (model, [three, four]) = (Model::start(), [3, 4].map(|screens| Space::new(&brief_of(screens))));
    model.learn(&three);
    let space = Space::new(&brief_of(3)).asking(&model, "openai");
    space.build("").exits(0);
    model.learn(&four);
    model.take();
    let (before, mut sitemap) = (space.tracked(), space.json("ia/sitemap.json"));
    sitemap["screens"].as_array_mut().unwrap().push(json!({"id": "aisle-4", "name": "Aisle 4"}));
    model.say("sitemap", envelope("ia/sitemap.json", &sitemap.to_string()));
    model.say("data", envelope("data/aisle-4.ts", &four.read("data/aisle-4.ts")));
    space.run("note shop/sitemap More").exits(0);
    space.run("note shop/data More").exits(0);
    space.build("").exits(0).has("page/aisle-4", "built");
    let is_ours = |name: &String| name.contains("aisle-4") || !name.contains("aisle-");
    assert!(model.take_nodes().iter().all(is_ours) && space.changed_since(&before).iter().all(is_ours));
}

#[test]
fn a_screen_comes_and_goes_without_troubling_the_others() {
    let space = Space::new(&brief_of(3));
    space.build("").exits(0);
    let before = space.tracked();
    space.write("brief.md", brief_of(4));
    let mut asked = space.build("").exits(0).has("page/aisle-4", "built").built("agent");
    asked.retain(|name| name.contains("aisle-") && !name.contains("aisle-4"));
    assert_eq!(asked, ["page/aisle-3"], "only the page that gained a link");
    space.write("brief.md", brief_of(3));
    assert!(space.build("").exits(0).asks(0).node("page/aisle-4").is_null());
    assert_eq!(space.changed_since(&before), NONE);
    assert!(!space.has("out/maps/aisle-4"));
}

#[test]
fn a_components_body_is_nothing_to_its_page_but_its_props_are() {
    let (space, path) = (Space::drafted(), "pages/stock/components/entries.tsx");
    space.append(path, "\ntype Inner = 1;\nconst spare: Inner = 1;\nvoid spare;\n");
    space.build("").exits(0).asks(0).has("page/stock", "fresh");
    space.edit(path, "export interface Props {", "export interface Props {\n  dense?: boolean;");
    assert_eq!(space.build("").exits(0).built("agent"), ["page/stock"]);
}

#[test]
fn picking_a_style_asks_for_no_component_and_earlier_rounds_stay() {
    let space = Space::drafted();
    let (first, round) = (space.read("tokens.json"), space.read("style/1/candidates.json"));
    space.run("pick 2").exits(0);
    assert!(space.build("").exits(0).built("agent").iter().all(|name| name.starts_with("layout/")));
    let picked = space.read("tokens.json");
    assert_ne!(picked, first);
    space.run("restyle warmer").exits(0);
    assert_eq!(space.build("").exits(0).built("agent"), ["style/2"]);
    assert_ne!(space.read("style/2/candidates.json"), round);
    assert_eq!((space.read("style/1/candidates.json"), space.read("tokens.json")), (round, picked));
    space.run("restore shop/tokens 1").exits(0);
    assert_eq!(space.json("tokens.json")["color"], serde_json::from_str::<Value>(&first).unwrap()["color"]);
}

#[test]
fn a_typo_costs_one_request_in_a_fresh_clone_too() {
    let (original, model) = Space::modelled();
    for space in [original.cloned().asking(&model, "openai"), original] {
        let before = space.tracked();
        space.edit("brief.md", "recieve", "receive");
        space.build("").exits(0).asks(1);
        assert!(model.take()[0].text.contains("\n+Corner Shop lets a grocer see what is on the shelves and receive"));
        assert_eq!(space.changed_since(&before), ["brief.md", "brief/built-from.md", "design.lock"]);
        space.edit("brief.md", "receive", "recieve");
        space.build("").exits(0).asks(0);
        assert_eq!(space.changed_since(&before), NONE);
    }
}

#[test]
fn a_note_revises_one_node_by_edits_alone() {
    let (space, model) = Space::modelled();
    let (path, before) = ("pages/stock/page.tsx", space.tracked());
    let page = space.read(path);
    let line = page.lines().find(|line| line.contains("<h1")).unwrap();
    let louder = line.replace("font-semibold", "font-black");
    model.say(
        "page/stock",
        format!("=== edit: {path} ===\n<<<<<<< SEARCH\n{line}\n=======\n{louder}\n>>>>>>> REPLACE\n=== end ==="),
    );
    space.run("note shop/page/stock Louder").exits(0);
    space.build("").exits(0).asks(1);
    assert!(model.take()[0].text.contains("<note>\nLouder"));
    assert_eq!(space.read(path), page.replace(line, &louder));
    assert_eq!(space.changed_since(&before), ["design.lock", "notes/page/stock.md", path]);
}

#[test]
fn a_skill_reaches_only_the_agents_that_list_it() {
    let (space, model) = Space::modelled();
    space.write("../../agents/skills/illustration/references/ink.md", "Use one ink.");
    space.build("").exits(0);
    let asked = model.take();
    assert!(asked.iter().all(|asked| asked.node.starts_with("concept") || asked.node.contains("component/")));
    assert!(asked.len() > 2 && asked.iter().all(|asked| asked.body["system"].to_string().contains("Use one ink.")));
}

#[test]
fn a_pick_with_another_type_scale_is_free_or_says_its_cost() {
    for (space, forecast, requests) in [(Space::latest(BRIEF), "0 requests", 0), (Space::new(BRIEF), "2 requests", 2)] {
        space.build("").exits(0);
        let mut candidates = space.json("style/1/candidates.json");
        let size = &mut candidates["candidates"][1]["tokens"]["text"]["base"];
        *size = "17px".into();
        space.write("style/1/candidates.json", candidates.to_string());
        space.run("pick shop 2").exits(0).says(&format!("would ask {forecast}"));
        space.build("").exits(0).asks(requests);
    }
}
