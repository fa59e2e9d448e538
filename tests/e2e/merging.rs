//! Exporting again, into a folder where somebody has been at work.

use crate::rig::*;

const PAGE: &str = "../../app/src/pages/stock/page.tsx";
const MARKED: &str = "../../app/src/pages/stock/page.tsx.conflict";

fn exported() -> Space {
    let space = Space::drafted();
    export(&space, "");
    space
}

fn export(space: &Space, flags: &str) -> Ran {
    space.run(&format!("export app shop app {flags}")).exits(0)
}

fn redesign(space: &Space, brief: &str) {
    space.write("brief.md", brief);
    space.build("").exits(0);
}

#[test]
fn the_engineers_change_and_the_designs_are_both_there_even_in_a_fresh_clone() {
    let space = exported();
    space.append(PAGE, "// mine\n");
    assert!(!export(&space, "").err.contains("page.tsx"));
    let space = space.cloned();
    for fruit in ["Pears", "Plums"] {
        redesign(&space, &BRIEF.replace("Apples", fruit));
        let before = tree(&space.path("../../app"));
        let dry = export(&space, "--dry-run");
        assert!(
            dry.out.contains("+++ b/src/pages/stock/page.tsx")
                && dry.out.lines().any(|line| line.starts_with('+') && line.contains(fruit))
        );
        assert!(before == tree(&space.path("../../app")));
        export(&space, "").says("merged src/pages/stock/page.tsx");
        assert!(space.read(PAGE).ends_with("// mine\n") && space.read(PAGE).contains(fruit));
    }
    export(&space, "").says("0 of them new or changed");
}

#[test]
fn a_conflict_leaves_the_file_as_it_is_until_the_merge_beside_it_is_deleted() {
    let space = exported();
    space.edit(PAGE, "Apples", "Quinces");
    let own = space.read(PAGE);
    redesign(&space, &BRIEF.replace("Apples", "Pears").replace("Sundays", "Mondays"));
    for _ in 0..2 {
        export(&space, "").says("1 in conflict").says("page.tsx.conflict");
        assert_eq!(space.read(PAGE), own);
        assert!(["<<<<<<< yours", "Quinces", "Apples", "Pears"].iter().all(|words| space.read(MARKED).contains(words)));
    }
    assert!(space.read("../../app/src/pages/settings/page.tsx").contains("Mondays"));
    space.append(MARKED, "// half done\n");
    export(&space, "").says("1 in conflict");
    assert!(space.read(MARKED).ends_with("// half done\n"));

    space.remove(MARKED);
    assert!(!export(&space, "").err.contains("conflict") && !space.has(MARKED));
    redesign(&space, &BRIEF.replace("Apples", "Pears").replace("What is on the shelves today", "The shelves at noon"));
    export(&space, "");
    assert!(space.read(PAGE).contains("Quinces") && space.read(PAGE).contains("The shelves at noon"));
}

#[test]
fn an_export_of_an_earlier_release_has_no_bases_and_loses_nothing() {
    let space = exported();
    space.remove("../../app/.design-export.bases.json");
    space.append(PAGE, "// mine\n");
    redesign(&space, &BRIEF.replace("Apples", "Pears").replace("Sundays", "Mondays"));
    export(&space, "").says("1 in conflict");
    assert!(space.read(PAGE).ends_with("// mine\n") && space.read(MARKED).contains("Pears"));
    assert!(space.read("../../app/src/pages/settings/page.tsx").contains("Mondays"));
    space.write("../../app/.design-export.json", "<<<<<<< HEAD\n");
    space.run("export app shop app").exits(2).says(".design-export.json cannot be read");
}

#[test]
fn what_the_project_no_longer_has_is_removed_unless_it_was_edited() {
    let space = exported();
    let component = tree(&space.path("../../app/src/pages/settings/components")).into_keys().next().unwrap();
    space.append("../../app/src/pages/settings/page.tsx", "// mine\n");
    redesign(&space, BRIEF.split("### Settings").next().unwrap());
    export(&space, "").says("settings/page.tsx, which was changed there, though");
    assert!(space.has("../../app/src/pages/settings/page.tsx"));
    assert!(!space.has(&format!("../../app/src/pages/settings/components/{component}")));
}

#[test]
fn a_project_that_fails_or_is_behind_is_not_exported_without_a_word() {
    let space = exported();
    assert!(!export(&space, "").err.contains("warning"));
    space.edit("pages/stock/page.tsx", "className=\"", "className=\"bg-nothing ");
    export(&space, "").says("not all of it is built and checked: shop/page.check/stock");
    space.build("").exits(1);
    export(&space, "").says("the project is failing, and is exported as it is: shop/page.check/stock");
}
