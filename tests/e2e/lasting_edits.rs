//! A person's lines last through every later revision, redo and undo, here and in a clone.

use crate::rig::*;

const PAGE: &str = "pages/stock/page.tsx";
const MINE: &str = "// mine\n";

fn request_for(model: &Model, node: &str) -> String {
    model.take().into_iter().find(|asked| asked.text.contains(&format!("Your task: `{node}`"))).expect(node).text
}

#[test]
fn every_later_request_shows_the_edit_and_an_answer_that_drops_it_is_refused() {
    for settle in ["redo shop/page/stock --no-browser", "accept shop/page/stock"] {
        let (space, model) = Space::modelled();
        let written = space.read(PAGE);
        space.append(PAGE, MINE);
        space.run("note shop/page/stock Louder").exits(0);
        space.run(settle).exits(0);

        let clone = space.cloned().asking(&model, "anthropic");
        clone.prettier("--single-quote --print-width 40");
        model.take();
        clone.run("note shop/page/stock Quieter").exits(0);
        model.say("page/stock", envelope(PAGE, &written));
        model.say("page/stock", envelope(PAGE, &format!("// quieter\n{written}{MINE}")));
        clone.build("").exits(0).has("page/stock", "built");
        let asked = model.take();
        let shown = asked[0].text.split("<edit ").nth(1).unwrap().split("</edit>").next().unwrap();
        assert_eq!(shown.lines().filter(|line| line.starts_with(['+', '-'])).collect::<Vec<_>>(), ["+// mine"]);
        assert!(asked[1].text.contains("drops what a person wrote: // mine"));

        clone.run("note shop/page/stock Plainer").exits(0);
        (0..2).for_each(|_| model.say("page/stock", envelope(PAGE, &written)));
        clone.build("").exits(1).has("page/stock", "failed").says("drops what a person wrote");
        assert!(!request_for(&model, "page/stock").contains("+// quieter"));
        assert!(clone.read(PAGE).contains(MINE));
    }
}

#[test]
fn a_clone_knows_an_edit_from_the_lock_or_from_git() {
    for is_built in [true, false] {
        let (space, model) = Space::modelled();
        space.commit_all();
        space.append(PAGE, MINE);
        let clone = if is_built {
            space.build("").exits(0);
            space.cloned()
        } else {
            space.remove("../../.design");
            space
        };
        clone.asking(&model, "anthropic").report("redo shop/page/stock").exits(0);
        assert!(request_for(&model, "page/stock").contains("\n+// mine\n"));
    }
}

#[test]
fn taking_an_edit_back_leaves_no_trace_of_it() {
    let space = Space::drafted();
    let before = space.tracked();
    space.append(PAGE, MINE);
    space.build("").exits(0);
    space.edit(PAGE, MINE, "");
    space.build("").exits(0).has("page/stock", "fresh");
    assert_eq!(space.changed_since(&before), [] as [&str; 0]);
}

#[test]
fn under_draft_redo_merges_and_the_node_then_follows_its_inputs() {
    let space = Space::drafted();
    space.append(PAGE, MINE);
    space.prettier("--single-quote --print-width 40");
    space.edit("brief.md", "Apples", "Pears");
    space.build("").exits(3).says("merge it with a new draft by `design redo shop/page/stock`");
    space.report("redo shop/page/stock").exits(0);
    let clone = space.cloned();
    for (space, from, to) in [(&space, "Pears", "Apples"), (&clone, "Pears", "Plums")] {
        assert!(space.read(PAGE).contains(from) && space.read(PAGE).ends_with(MINE));
        space.edit("brief.md", from, to);
        space.build("").exits(0);
        assert!(space.read(PAGE).contains(to) && space.read(PAGE).ends_with(MINE));
    }
    let model = Model::start();
    let space = space.asking(&model, "anthropic");
    space.build("").exits(0);
    assert!(space.read(PAGE).ends_with(MINE));
}

#[test]
fn under_draft_a_conflict_is_shown_and_both_ways_out_work() {
    for (cure, left) in [("accept shop/page/stock", "Quinces"), ("redo shop/page/stock --fresh --no-browser", "Pears")]
    {
        let space = Space::drafted();
        space.edit(PAGE, "Apples", "Quinces");
        let mine = space.read(PAGE);
        space.edit("brief.md", "Apples", "Pears");
        space.build("").exits(3);
        space.report("redo shop/page/stock").exits(3).says("<<<<<<< yours").says("Quinces").says("Pears");
        assert_eq!(space.read(PAGE), mine);
        assert!(space.read("out/conflicts/pages/stock/page.tsx.txt").contains(">>>>>>>"));
        space.run(cure).exits(0);
        space.build("").exits(0);
        assert!(space.read(PAGE).contains(left));
    }
}

#[test]
fn under_draft_the_advice_for_a_models_page_names_a_provider() {
    let (space, _model) = Space::modelled();
    space.append(PAGE, MINE);
    space.run("note shop/page/stock Louder").exits(0);
    space.build("--provider draft").exits(3).says("design redo shop/page/stock --provider anthropic");
    space.report("redo shop/page/stock --provider anthropic").exits(0);
}

#[test]
fn an_undo_brings_back_what_this_branch_had() {
    let (modelled, model) = Space::modelled();
    for (space, is_drafted) in [(Space::drafted(), true), (modelled, false)] {
        space.commit_all();
        let main = space.tracked();
        space.git("checkout -b other").exits(0);
        if !is_drafted {
            model.say("page/stock", envelope(PAGE, &format!("// redone\n{}", space.read(PAGE))));
            space.report("redo shop/page/stock").exits(0);
        }
        space.append(PAGE, MINE);
        space.run("accept").exits(0);
        space.commit_all();
        space.git("checkout main").exits(0);

        space.run("note shop/page/stock Louder").exits(0);
        if !is_drafted {
            model.say("page/stock", envelope(PAGE, &format!("// louder\n{}", space.read(PAGE))));
        }
        space.build("").exits(0).has("page/stock", "built");
        space.remove("notes");
        space.build("").exits(0).asks(0);
        assert_eq!(space.changed_since(&main), [] as [&str; 0]);
    }
}

#[test]
fn a_redo_belongs_to_its_files_and_can_be_cancelled() {
    let (space, _model) = Space::modelled();
    let space = space.env("DESIGN_PROVIDER", "agent");
    space.commit_all();
    for (branch, path) in [("edited", PAGE), ("noted", "notes/page/stock.md")] {
        space.git(&format!("checkout -b {branch}")).exits(0);
        space.write(path, if space.has(path) { space.read(path) + MINE } else { "Louder\n".to_owned() });
        space.report("redo shop/page/stock").has("page/stock", "waiting");
        space.commit_all();
        space.git("checkout main").exits(0);
        space.build("").exits(0);
        space.git(&format!("checkout {branch}")).exits(0);
        space.build("").has("page/stock", "waiting").says("--cancel");
        space.git("checkout main").exits(0);
    }
    space.report("redo shop/page/stock").has("page/stock", "waiting");
    space.report("redo shop/page/stock --cancel").exits(0);
    assert_eq!(space.run("next --json").exits(0).out.trim(), "[]");
}

#[test]
fn a_restore_with_no_number_stays_on_its_branch() {
    for what in ["shop/page/stock", "shop"] {
        let space = Space::drafted();
        space.commit_all();
        space.git("checkout -b other").exits(0);
        space.append(PAGE, MINE);
        space.build("").exits(0);
        space.commit_all();
        space.git("checkout main").exits(0);
        space.run(&format!("restore {what}")).exits(2).says("other branches");
        space.run(&format!("history {what}")).exits(0).says("on other");

        space.edit("brief.md", "Apples", "Pears");
        space.build("").exits(0);
        space.commit_all();
        space.git("checkout -b later").exits(0);
        space.edit("brief.md", "Pears", "Plums");
        space.build("").exits(0);
        space.run(&format!("restore {what}")).exits(0);
        assert!(space.read(PAGE).contains("Pears"));
    }
}

#[test]
fn after_a_merge_what_the_other_branch_generated_is_no_edit() {
    for (is_accepted, is_cloned) in [(false, false), (true, false), (true, true)] {
        let space = Space::drafted();
        space.commit_all();
        space.git("checkout -b other").exits(0);
        space.append(PAGE, MINE);
        space.run(if is_accepted { "accept" } else { "build --no-browser" }).exits(0);
        space.commit_all();
        space.git("checkout main").exits(0);
        space.edit("brief.md", "Apples", "Pears");
        space.build("").exits(0);
        space.commit_all();
        space.git("merge other").exits(1);
        let space = if is_cloned { space.cloned() } else { space };
        space.build("").exits(0);
        space.edit("brief.md", "Pears", "Apples");
        space.report("redo shop/page/stock").exits(0);
        assert_eq!(space.read(PAGE), Space::drafted().read(PAGE) + MINE);
    }
}
