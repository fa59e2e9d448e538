//! `design upgrade`, on workspaces that releases have saved.

use crate::rig::*;

const PROMPT: &str = "../../agents/component.md";
const INVENTORY: &str = "../../agents/inventory.md";

fn stock(path: &str) -> String {
    std::fs::read_to_string(repository(path)).unwrap()
}

/// The committed files that are new, gone or different.
fn changed(space: &Space, before: &Tree) -> Vec<String> {
    let now = space.committed();
    let paths: std::collections::BTreeSet<_> = now.keys().chain(before.keys()).collect();
    paths.into_iter().filter(|path| now.get(*path) != before.get(*path)).cloned().collect()
}

/// A node may be stale for what it newly reads, and never for a prompt, a skill or a view.
fn has_only_news(ran: Ran) -> Ran {
    for node in ran.nodes().iter().filter(|node| node["kind"] == "agent" && node["status"] == "stale") {
        let reason = node["reason"].as_str().unwrap();
        assert!(reason.contains(" added") && !reason.contains("changed") && !reason.contains("removed"), "{node}");
    }
    ran
}

#[test]
fn every_saved_workspace_is_upgraded_with_no_artifact_changed_and_only_what_is_new_to_ask() {
    // The first has prompts of its own, which conflict with any that is reworded.
    for (fixture, code) in [("format-1", 1), ("edition-1", 0)] {
        for space in [Space::released(fixture), Space::released(fixture).cloned()] {
            let before = space.committed();
            space.run("upgrade --dry-run").exits(code).says("nothing was changed").says("would ask");
            assert_eq!(changed(&space, &before), [] as [&str; 0]);

            space.run("upgrade").exits(code).says("upgraded to edition 2").says("would ask");
            let mut artifacts = changed(&space, &before);
            artifacts.retain(|path| path.starts_with("projects/") && !path.ends_with("design.lock"));
            assert_eq!(artifacts, [] as [&str; 0]);

            let upgraded = space.committed();
            has_only_news(space.build("shop --dry-run")).has("discovery", "fresh").has("inventory/stock", "fresh");
            space.run("upgrade").exits(0).says("the latest");
            assert_eq!(changed(&space, &upgraded), [] as [&str; 0]);
        }
    }
}

#[test]
fn an_upgraded_draft_becomes_a_product_whose_journeys_pass() {
    let space = Space::new(BRIEF);
    space.build("").exits(0);
    space.run("upgrade").exits(0);
    let space = space.in_browser();
    space.build("").exits(0).has("discovery", "fresh").has("journey/first-visit", "built");
    assert!(space.has("out/shots/journey/first-visit/mobile.02.png"));
    space.cloned().build("--frozen").exits(0);
}

#[test]
fn what_was_left_alone_is_replaced_and_its_wording_applies_at_the_next_revision() {
    let space = Space::released("edition-1");
    space.write(DESIGNFILE, stock("editions/1/Designfile.toml").replace('\n', "\r\n"));
    space.run("upgrade").exits(0).says("replaced agents/component.md");
    assert_eq!(space.read(DESIGNFILE), stock("editions/2/Designfile.toml").replace('\n', "\r\n"));
    assert!(
        tree(&repository("editions/2/agents"))
            .iter()
            .all(|(path, bytes)| space.read(&format!("../../agents/{path}")).as_bytes() == bytes)
    );

    space.run("accept shop/sitemap").exits(0);
    space.run("note shop/inventory/stock Louder").exits(0);
    space.build("shop --provider agent").exits(3).says("shop/inventory/stock: note added");
    let request = space.read("../../.design/requests/shop/inventory+stock.md");
    assert!(request.contains(stock("editions/2/agents/inventory.md").rsplit("---\n").next().unwrap().trim()));

    space.append(INVENTORY, "Be brief.\n");
    let why = space.run("why shop/inventory/settings").says("prompt changed").out;
    assert_eq!(why.lines().filter(|line| line.starts_with(['+', '-'])).collect::<Vec<_>>(), ["+Be brief."], "{why}");
}

#[test]
fn the_users_changes_are_merged_and_leave_stale_only_what_was_stale() {
    let space = Space::released("edition-1");
    space.append(INVENTORY, "Be brief.\n");
    space.append("../../.claude/agents/design-layout.md", "Be quick.\n");
    space.edit(DESIGNFILE, "mobile = [390, 844]", "mobile = [360, 800] # Our smallest phone.");
    space.run("accept shop/inventory/stock bakery --prompts-only").exits(0);
    space
        .run("upgrade")
        .exits(0)
        .says("merged agents/inventory.md")
        .says("assuming --provider anthropic")
        .says("would ask")
        .says("($");
    assert_eq!(space.read(INVENTORY), stock("editions/2/agents/inventory.md") + "Be brief.\n");
    assert!(space.read("../../.claude/agents/design-layout.md").ends_with("Be quick.\n"));
    let designfile = space.read(DESIGNFILE);
    assert!(
        ["edition = 2", "[360, 800] # Our smallest phone.", "# A word on each round of styles.\n[rules.remark]"]
            .iter()
            .all(|kept| designfile.contains(kept))
    );
    space.build("shop --dry-run").has("inventory/stock", "fresh").has("inventory/settings", "stale");
}

#[test]
fn a_conflict_is_shown_and_loses_neither_side() {
    let space = Space::released("edition-1");
    space.edit(PROMPT, "author sees only this, so say there", "author reads nothing else, so say there");
    space.run("accept --prompts-only").exits(0);
    let own = space.read(PROMPT);
    let ran = space.run("upgrade").exits(1).says("conflict agents/component.md").says("<<<<<<< yours");
    ran.says("the types that it refers to").says("would ask");
    assert!(space.read(PROMPT).contains("reads nothing else") && !space.read(PROMPT).contains("<<<<"));
    let marked = space.read(&format!("{PROMPT}.conflict"));
    assert!(marked.contains("reads nothing else") && marked.contains("the types that it refers to"));
    assert!(tree(&space.path("../../.design/upgrades")).values().any(|bytes| bytes == own.as_bytes()));
    space.build("bakery").exits(0);
}

#[test]
fn a_renamed_rule_keeps_its_results_notes_history_and_pending_work() {
    let space = Space::released("edition-1");
    space.report("redo shop/page/stock --provider agent").exits(3);
    space.edit(DESIGNFILE, "[rules.page]", "[rules.screen]");
    space.run("upgrade").exits(0).says("renamed `page` to `screen`: 3 nodes");
    assert_eq!(space.read("notes/screen/settings.md"), "Keep it short.\n");
    assert!(!space.has("notes/page/settings.md"));
    space
        .build("shop --provider agent")
        .has("screen/settings", "fresh")
        .says("shop/screen/stock: it was asked for again");
    space.run("history shop/screen/stock").exits(0).says("+// Edited by hand.");
}

#[test]
fn a_build_from_before_the_upgrade_is_restored_with_no_request() {
    let space = Space::released("edition-1");
    space.build("").exits(0);
    let builds = space.run("history shop").out.lines().count();
    let lock = space.read("design.lock");
    space.raise_edition_alone();
    space.build("").exits(0);
    space.run(&format!("restore shop {builds}")).exits(0);
    assert_eq!(space.read("design.lock"), lock);
    space.cloned().build("--frozen").exits(0);
    space.build("").exits(0).asks(0).has("page/settings", "fresh");
    assert_ne!(space.read("design.lock"), lock);
}

#[test]
fn a_workspace_with_only_its_own_rules_gains_no_rule_but_the_edition_and_its_prices() {
    let space = Space::writers();
    let before = space.committed();
    let rules = space.read(DESIGNFILE);
    space.run("upgrade").exits(0);
    assert_eq!(changed(&space, &before), ["Designfile.toml"]);
    let upgraded = space.read(DESIGNFILE);
    assert!(upgraded.contains("edition = 2\n") && upgraded.contains("{ input = 2, output = 10, cache_read = 0.10 }"));
    assert_eq!(upgraded.split_once("[rules.").unwrap().1, rules.split_once("[rules.").unwrap().1);
}
