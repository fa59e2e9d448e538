//! People outrank the build, and there is always a way back.

use crate::rig::*;

const PAGE: &str = "pages/stock/page.tsx";

#[test]
fn an_edit_is_kept_and_flows_downstream() {
    let space = Space::drafted();
    space.edit("ia/screens/stock.json", "Apples", "Quinces");
    space.build("").exits(0).has("inventory/stock", "edited").has("page/stock", "built");
    assert!(space.read(PAGE).contains("Quinces"));
    space.build("").exits(0).asks(0).has("inventory/stock", "edited");
}

#[test]
fn an_edited_node_whose_inputs_change_is_stale_until_accepted() {
    let space = Space::drafted();
    space.append(PAGE, "// mine\n");
    let mine = space.read(PAGE);
    space.edit("brief.md", "Apples", "Pears");
    space.build("").exits(3).has("page/stock", "stale").says("design accept shop/page/stock");
    space.run("accept shop/page").exits(0);
    space.build("").exits(0).asks(0);
    space.edit("brief.md", "Pears", "Plums");
    assert_eq!(space.read(PAGE), mine);
    space.build("").exits(0).has("page/stock", "built");
    assert_eq!(space.read(PAGE), mine.replace("Apples", "Plums"));
}

#[test]
fn redo_revises_on_top_of_an_edit_and_fresh_starts_anew() {
    let (space, model) = Space::modelled();
    space.append(PAGE, "// mine\n");
    space.report("redo shop/page/stock").exits(0).asks(1);
    assert!(model.take()[0].text.contains("// mine") && space.read(PAGE).contains("// mine"));
    space.report("redo shop/page/stock --fresh").exits(0).asks(1);
    assert!(!model.take()[0].text.contains("// mine") && !space.read(PAGE).contains("// mine"));
    space.run("history shop/page/stock").exits(0).says("+// mine").says("by person");
    space.run("restore shop/page/stock").exits(0);
    space.build("").exits(0).asks(0);
    assert!(space.read(PAGE).contains("// mine"));
}

#[test]
fn protection_is_per_file() {
    let (space, model) = Space::modelled();
    space.set("brief/brief.json", "/register", "Mine.");
    space.build("").exits(0);
    let revise =
        |path: &str, old: &str, new: &str| model.say("discovery", envelope(path, &space.read(path).replace(old, new)));
    space.edit("brief.md", "Sundays", "Mondays");
    revise("brief/features.json", "Sundays", "Mondays");
    space.build("").exits(0);
    assert!(space.read("brief/features.json").contains("Mondays"));
    space.edit("brief.md", "Corner Shop", "Depot");
    revise("brief/brief.json", "Corner Shop", "Depot");
    space.build("").exits(3).has("discovery", "stale");
    assert_eq!(space.json("brief/brief.json")["register"], "Mine.");
}

#[test]
fn an_edit_made_while_the_model_answers_is_not_overwritten() {
    let model = Model::start();
    let space = Space::writers().asking(&model, "openai");
    let (hold, release) = std::sync::mpsc::channel();
    model.script("essay", [Reply::After(release)]);
    std::thread::scope(|scope| {
        let build = scope.spawn(|| space.build(""));
        wait_until(|| model.count() == 2);
        space.write("essay.md", "Mine.\n");
        drop(hold);
        build.join().unwrap().exits(0).has("essay", "edited");
    });
    assert_eq!(space.read("essay.md"), "Mine.\n");
}

#[test]
fn a_hand_written_sitemap_just_works() {
    let (space, sitemap) = (Space::new(BRIEF), "// Mine.\n{\"screens\": [{\"id\": \"till\", \"name\": \"Till\"},]}");
    space.write("ia/sitemap.json", sitemap);
    space.build("").exits(0).has("sitemap", "edited").has("page/till", "built");
    assert_eq!(space.read("ia/sitemap.json"), sitemap);
}

#[test]
fn a_model_replaces_a_draft_and_never_the_other_way() {
    let model = Model::start();
    let space = Space::drafted().asking(&model, "anthropic");
    space.build("").exits(0).has("page/stock", "built");
    assert!(model.take().iter().all(|asked| !asked.text.contains("Present files")));
    space.build("--model haiku").exits(0).asks(0);
    space.edit("brief.md", "Apples", "Pears");
    space.remove(PAGE);
    space.build("--provider draft").exits(3).asks(0).has("discovery", "stale").has("page/stock", "restored");
}

#[test]
fn a_reworded_prompt_can_be_accepted_alone() {
    let (space, _model) = Space::modelled();
    space.append("../../agents/assembly.md", "Be kind.\n");
    space.run("note shop/page/stock Louder").exits(0);
    space.run("accept --prompts-only").exits(0);
    assert_eq!(space.build("").exits(0).built("agent"), ["page/stock"]);
}

#[test]
fn a_whole_project_comes_back_and_so_does_what_that_replaced() {
    let space = Space::drafted();
    let first = space.tracked();
    space.write("brief.md", brief_of(1));
    space.build("").exits(0);
    space.append("pages/aisle-1/page.tsx", "// never built\n");
    let second = space.tracked();
    space.run("restore shop 1").exits(0);
    space.build("").exits(0).asks(0);
    assert!(space.tracked() == first);
    space.run("history shop").exits(0).says("before a restore");
    space.run("restore shop 3").exits(0);
    assert!(space.tracked() == second);
}

#[test]
fn gc_spares_what_the_lock_names_and_hand_edits() {
    let space = Space::drafted();
    space.append(PAGE, "// mine\n");
    space.build("").exits(0);
    space.remove(PAGE);
    space.edit("brief.md", "Apples", "Pears");
    space.build("").exits(0);
    let (before, size) = (space.tracked(), || tree(&space.path("../../.design/blobs")).len());
    let full = size();
    space.run("gc --max-age 1d").exits(0);
    space.run("gc --max-size 0 --dry-run").exits(0);
    assert_eq!(size(), full);
    space.run("gc --max-size 0").exits(0);
    assert!(size() < full);
    space.remove("pages");
    space.build("").exits(0).asks(0);
    assert!(space.tracked() == before);
    space.run("restore shop/page/stock 2").exits(0);
    assert!(space.read(PAGE).contains("// mine"));
}

#[test]
fn before_the_first_build_history_names_the_cure() {
    Space::new(BRIEF).run("history shop/sitemap").exits(2).says("run `design build` first");
}
