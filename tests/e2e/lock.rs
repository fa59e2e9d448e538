//! `design.lock`: clones, CI, merges, and every format that has been released.

use crate::rig::*;

#[test]
fn a_fresh_clone_is_all_cache_hits_whatever_its_line_ends() {
    let (space, _model) = Space::modelled();
    assert!(!space.read("design.lock").contains(space.root().to_str().unwrap()));
    ["init", "add -A", "commit -m first"].iter().for_each(|words| drop(space.git(words).exits(0)));
    for crlf in [false, true] {
        let clone = Space::empty().env("DESIGN_PROVIDER", "anthropic");
        clone.git(&format!("clone -c core.autocrlf={crlf} {} .", space.root().display())).exits(0);
        assert_eq!(clone.read("design.lock").contains('\r'), crlf);
        let before = clone.tracked();
        for flags in ["--frozen", ""] {
            clone.build(flags).exits(0).asks(0).has("page/stock", "fresh");
            assert_eq!(clone.changed_since(&before), [] as [&str; 0]);
        }
        assert_eq!(clone.git("status --porcelain").out, "");
    }
}

#[test]
fn frozen_names_what_is_stale_runs_the_checks_and_annotates() {
    let space = Space::drafted().env("GITHUB_ACTIONS", "true");
    space.edit("brief.md", "Apples", "Pears");
    let before = space.tracked();
    space
        .build("--frozen")
        .exits(3)
        .asks(0)
        .says("shop/discovery: brief.md changed")
        .says("::error file=projects/shop/brief/brief.json,line=1,title=stale::");
    assert!(space.tracked() == before);
    space.edit("pages/stock/page.tsx", "text-muted-foreground", "text-gray-500");
    space.build("--frozen").exits(1).says("::error file=projects/shop/pages/stock/page.tsx,line=");
}

#[test]
fn a_lock_from_a_newer_format_is_refused() {
    let space = Space::drafted();
    space.edit("design.lock", "version = 1", "version = 2\nnew stuff");
    let before = space.tracked();
    space.build("").exits(2).says("upgrade `design`");
    assert!(space.tracked() == before);
}

fn merged(space: &Space, ours: impl Fn(), theirs: impl Fn()) -> Ran {
    let git = |steps: &[&str]| steps.iter().for_each(|words| drop(space.git(words).exits(0)));
    git(&["init", "add -A", "commit -m first", "checkout -b other"]);
    theirs();
    space.build("").exits(0);
    git(&["add -A", "commit -m theirs", "checkout main"]);
    ours();
    space.build("").exits(0);
    git(&["add -A", "commit -m ours"]);
    space.git("merge other")
}

#[test]
fn branches_that_change_different_screens_merge_cleanly() {
    let (space, _model) = Space::modelled();
    let note = |screen: &str| drop(space.run(&format!("note shop/page/{screen} Louder")).exits(0));
    merged(&space, || note("stock"), || note("settings")).exits(0);
    space.cloned().build("--frozen").exits(0);
}

#[test]
fn conflict_markers_are_resolved_from_the_disk_with_no_request() {
    let space = Space::drafted();
    merged(
        &space,
        || space.edit("brief.md", "by the door", "by the till"),
        || space.edit("brief.md", "Sundays", "Mondays"),
    )
    .exits(1);
    assert_eq!(space.git("diff --name-only --diff-filter=U").out, "projects/shop/design.lock\n");
    let clone = space.cloned();
    clone.build("--frozen").exits(2).says("conflict markers").says("run `design build`");
    clone.build("").exits(0).asks(0);
    assert!(!clone.read("design.lock").contains("<<<<"));
    assert!(
        clone.read("pages/stock/page.tsx").contains("by the till")
            && clone.read("pages/settings/page.tsx").contains("Mondays")
    );
    clone.build("--frozen").exits(0);
}

#[test]
fn a_project_saved_in_format_1_opens_with_no_request() {
    let space = Space::released("format-1");
    let before = space.tracked();
    space.cloned().build("--frozen").exits(0);
    let nodes = space.build("").exits(0).asks(0).nodes();
    assert!(
        nodes
            .iter()
            .filter(|node| node["kind"] == "agent")
            .all(|node| node["status"] == "fresh" || node["status"] == "edited")
    );
    assert_eq!(space.changed_since(&before), [] as [&str; 0]);
    space.run("log shop/discovery").exits(0).says("Corner Shop");
    space.run("history shop/page/stock").exits(0).says("+// Edited by hand.");
    space.run("restore shop 1").exits(0);
    space.build("").exits(0).asks(0);
    assert!(!space.read("pages/stock/page.tsx").contains("Edited by hand"));
}
