//! A workspace of an earlier edition goes on as it was, and one of a later edition is refused.

use crate::rig::*;

#[test]
fn a_released_workspace_builds_as_it_did() {
    let model = Model::start();
    let space = Space::released("edition-1");
    let before = space.committed();
    space.cloned().build("--frozen").exits(0);
    let space = space.asking(&model, "anthropic");
    space.build("shop").exits(0).asks(0).has("page/stock", "edited").has("page/settings", "fresh");
    assert!(space.committed() == before);
    space.run("history shop/page/stock").exits(0).says("+// Edited by hand.");
}

#[test]
fn a_released_workspace_is_asked_in_its_own_editions_words_and_schemas() {
    let space = Space::released("edition-1");
    for (node, schemas) in [
        ("discovery", &["brief", "features", "flow"][..]),
        ("concept", &["concept"]),
        ("sitemap", &["sitemap"]),
        ("inventory/stock", &["inventory"]),
        ("style/1", &["candidates"]),
        ("shared", &["plan"]),
        ("layout/stock", &["layout"]),
    ] {
        space.report(&format!("redo shop/{node} --provider agent")).exits(3);
        let request = space.read(&format!("../../.design/requests/shop/{}.md", node.replace('/', "+")));
        for name in schemas {
            let released = std::fs::read(repository(&format!("editions/1/schemas/{name}.json"))).unwrap();
            let required = &serde_json::from_slice::<Value>(&released).unwrap()["asked"]["required"];
            assert!(request.contains(&format!("\"required\":{required}")), "{name} in {request}");
        }
        space.run(&format!("accept shop/{node}")).exits(0);
    }
}

#[test]
fn a_released_workspace_keeps_the_faults_of_its_views_until_it_is_upgraded() {
    let space = Space::released("edition-1");
    space.edit("components/stock-mark.tsx", "loud:", "bold:");
    space.build("").exits(0).has("page/settings", "fresh");
    space.raise_edition_alone();
    space.build("shop").exits(0).asks(0);
    space.edit("components/stock-mark.tsx", "\"text-foreground\"", "\"text-primary\"");
    space.build("--dry-run").has("page/settings", "fresh");
    space.edit("components/stock-mark.tsx", "bold:", "loud:");
    space.run("why shop/page/settings").says("+const TONES: { calm: string; loud: string };");
}

#[test]
fn init_gives_a_released_workspace_its_own_editions_files_and_names_the_way_on() {
    let space = Space::released("edition-1");
    let before = space.committed();
    space.remove("../../agents/component.md");
    space.run("init").exits(0).says("design upgrade --dry-run");
    space.remove("../../.gitignore");
    assert!(space.committed() == before);
}

#[test]
fn an_edition_that_is_not_known_is_refused_before_anything_else() {
    for (written, cause) in [
        ("edition = 99\nnew-key = true", "edition 99, newer than this `design` knows"),
        ("edition = \"2\"", "with no quotes"),
        ("edition = 0", "0 is no edition"),
    ] {
        let space = Space::with_rules(&format!("\n{written}\n[rules.a]\ncommand = [\"true\"]\n"));
        let before = space.committed();
        for command in ["build", "upgrade", "init"] {
            space.run(command).exits(2).says("Designfile.toml:2").says(cause);
        }
        assert!(space.committed() == before);
    }
}
