//! Formatting is no edit: a formatter costs nothing, and the build does not undo it.

use crate::rig::*;

const PAGE: &str = "pages/stock/page.tsx";
/// Far from prettier's own habits, and from those of whoever wrote the files.
const ODD: &str = "--single-quote --jsx-single-quote --no-semi --use-tabs --print-width 50 --prose-wrap always --quote-props consistent --arrow-parens avoid";

fn costs_nothing_and_stands(space: &Space, options: &str) {
    let before = space.committed();
    space.prettier(options);
    let formatted = space.committed();
    assert!(formatted.iter().filter(|(path, bytes)| before[*path] != **bytes).count() > 10);
    for workspace in [&space.cloned(), space] {
        for flags in ["--frozen", ""] {
            let ran = workspace.build(flags).exits(0).asks(0);
            let others: Vec<_> =
                ran.nodes().into_iter().filter(|node| node["kind"] == "agent" && node["status"] != "fresh").collect();
            assert_eq!(others, [] as [serde_json::Value; 0]);
            assert!(workspace.committed() == formatted);
        }
    }
}

#[test]
fn prettier_costs_nothing_here_or_in_a_clone() {
    let (product, _model) = Space::product_and_model();
    product.run("note shop/sitemap *Shorter*").exits(0);
    product.build("").exits(0);
    for space in [product, Space::example("slack-water"), Space::example("code-walkthroughs")] {
        space.build("").exits(0);
        costs_nothing_and_stands(&space, "");
        costs_nothing_and_stands(&space, ODD);
    }
}

#[test]
fn after_prettier_a_change_costs_what_it_did_and_its_undo_nothing() {
    let [plain, formatted] = [(); 2].map(|()| Space::drafted());
    formatted.prettier(ODD);
    let built = [&plain, &formatted].map(|space| {
        space.edit("brief.md", "Apples", "Pears");
        space.build("").exits(0).built("agent")
    });
    assert_eq!(built[0], built[1]);
    formatted.prettier("");
    formatted.edit("brief.md", "Pears", "Apples");
    formatted.build("").exits(0).asks(0).has("page/stock", "restored");
}

#[test]
fn what_the_first_release_stored_is_seen_through_with_its_store_or_with_git() {
    let with_store = Space::released("edition-1");
    let with_git = with_store.cloned();
    with_git.commit_all();
    for space in [with_store, with_git] {
        let before = space.build("--dry-run").nodes();
        space.prettier(ODD);
        space.build("--frozen").exits(0);
        space.build("").exits(0).asks(0);
        let after = space.cloned().build("--frozen").exits(0).nodes();
        let edited = |nodes: &[serde_json::Value]| nodes.iter().filter(|node| node["status"] == "edited").count();
        assert_eq!(edited(&after), edited(&before));
    }
}

#[test]
fn a_formatted_workspace_upgrades_as_any_other() {
    let [plain, formatted] = [(); 2].map(|()| Space::drafted());
    formatted.prettier(ODD);
    let built = [&plain, &formatted].map(|space| {
        space.run("upgrade").exits(0);
        space.build("").exits(0).built("agent")
    });
    assert_eq!(built[0], built[1]);
    assert_eq!(formatted.read("../../agents/assembly.md"), plain.read("../../agents/assembly.md"));
}

#[test]
fn a_brief_saved_another_way_is_the_same_brief() {
    let brief = BRIEF.replace("Corner Shop lets", "Café Corner lets");
    let model = Model::start();
    let space = Space::new(&brief).asking(&model, "anthropic");
    space.build("").exits(0);
    for saved in [
        brief.replace('\n', "  \n"),
        brief.replace(' ', "\u{a0}"),
        brief.replace('é', "e\u{301}"),
        brief.replace("see what", "see\nwhat").replace("crates by", "crates\n  by"),
        brief.replace("- ", "*   ").replace("# Corner Shop\n", "Corner Shop\n===\n"),
    ] {
        space.write("brief.md", saved);
        space.cloned().build("--frozen").exits(0);
        space.build("").exits(0).asks(0);
    }
    space.prettier(ODD);
    space.edit("brief.md", "Bread", "Rolls");
    model.take();
    space.cloned().asking(&model, "anthropic").build("").exits(0);
    let request = model.take().remove(0).text;
    let changed: Vec<_> = request
        .split("<diff>")
        .nth(1)
        .unwrap()
        .lines()
        .filter(|line| line.contains("Bread") || line.starts_with('+'))
        .collect();
    assert_eq!(changed, ["-- Bread: baked this morning", "+- Rolls: baked this morning"]);
}

#[test]
fn a_new_comment_is_an_edit_in_every_language() {
    for (path, node, comment, status) in [
        (PAGE, "page/stock", "// mine\n", "edited"),
        ("ia/screens/stock.json", "inventory/stock", "// mine\n", "edited"),
        ("brief.md", "discovery", "\n<!-- mine -->\n", "built"),
    ] {
        let space = Space::drafted();
        space.append(path, comment);
        space.build("").exits(0).has(node, status);
    }
}
