//! Nothing that a person wrote is lost, whatever is run.

use std::{fs, os::unix::fs::PermissionsExt};

use crate::rig::*;

/// One rule, whose script may write any of `docs/*.md`.
fn writing_docs(input: &str, script: &str) -> Space {
    Space::with_rules(&format!(
        "[rules.docs]\ninputs = [{input:?}]\noutputs = [\"docs/*.md\"]\ncommand = [\"sh\", \"-c\", {script:?}]\n"
    ))
}

#[test]
fn gc_keeps_what_a_restore_took_away() {
    let space = Space::drafted();
    space.write("notes/page/stock.md", "Louder.\n");
    space.write("assets/manual.txt", "Mine.\n");
    space.append("brief.md", "\nIt is closed in August.\n");
    let written = space.tracked();
    space.run("restore shop 1").exits(0);
    assert!(!space.has("notes") && !space.has("assets"));
    space.run("gc --max-size 0").exits(0);
    space.run("restore shop 2").exits(0);
    assert!(space.tracked() == written);
}

#[test]
fn restore_and_pick_write_through_a_link() {
    let space = Space::drafted();
    for name in ["brief.md", "tokens.json"] {
        let real = space.root().join(name);
        fs::rename(space.path(name), &real).unwrap();
        std::os::unix::fs::symlink(real, space.path(name)).unwrap();
    }
    let tokens = space.read("tokens.json");
    space.append("brief.md", "\nIt is closed in August.\n");
    space.run("restore shop 1").exits(0);
    space.run("pick shop 2").exits(0);
    assert!(space.path("brief.md").is_symlink() && space.path("tokens.json").is_symlink());
    assert_eq!(space.read("../../brief.md"), BRIEF);
    assert_ne!(space.read("../../tokens.json"), tokens);
}

#[test]
fn a_command_leaves_alone_the_files_that_it_did_not_write() {
    let script = "for name in $(cat names); do echo $name > docs/$name.md; done";
    let space = writing_docs("names", script);
    space.write("docs/mine.md", "Mine.\n");
    for (names, outputs) in [
        ("a b", json!(["docs/a.md", "docs/b.md"])),
        ("b", json!(["docs/b.md"])),
        ("a b", json!(["docs/a.md", "docs/b.md"])),
    ] {
        space.write("names", names);
        assert_eq!(space.build("").exits(0).node("docs")["outputs"], outputs);
        assert_eq!(space.has("docs/a.md"), names.contains('a'));
        assert_eq!(space.read("docs/mine.md"), "Mine.\n");
    }
    space.write("names", "mine");
    space.build("").exits(0).says("design history shop/docs");
    space.run("restore shop/docs 1").exits(0);
    assert_eq!(space.read("docs/mine.md"), "Mine.\n");
}

#[test]
fn a_frozen_build_touches_no_tracked_file_at_any_moment() {
    let script = "cat ../shop/docs/a.md > ../../seen; cp source docs/a.md";
    let space = writing_docs("source", script);
    space.write("source", "one");
    space.build("").exits(0);
    space.cloned().build("--frozen").exits(0);
    let modified = || fs::metadata(space.path("docs/a.md")).unwrap().modified().unwrap();
    let before = modified();
    space.write("source", "two");
    space.build("--frozen").says("docs/a.md:1: this derived file is out of date");
    assert_eq!((space.read("../../seen"), modified()), ("one".to_owned(), before));
    space.build("").exits(0);
    assert_eq!(space.read("docs/a.md"), "two");
}

#[test]
fn an_executable_output_comes_back_executable() {
    let space = Space::with_rules(
        "[rules.tool]\noutputs = [\"out/tool\", \"out/plain\"]\ncommand = [\"sh\", \"-c\", \"echo true | tee out/plain > out/tool; chmod +x out/tool\"]\n",
    );
    let modes = || ["out/tool", "out/plain"].map(|path| fs::metadata(space.path(path)).unwrap().permissions().mode());
    space.build("").exits(0);
    let made = modes();
    space.remove("out");
    space.build("").exits(0).has("tool", "restored");
    assert_eq!(modes(), made);
}

#[test]
fn history_holds_what_rules_read_and_write_and_a_restore_leaves_the_rest() {
    let space = Space::drafted();
    space.append(DESIGNFILE, "[rules.size]\ncommand = ['sh', '-c', 'wc -c film.mp4 > out/size']\ninputs = ['film.mp4']\noutputs = ['out/size']\n");
    for path in ["film.mp4", "assets/clip.mov"] {
        space.write(path, "");
        std::fs::File::options().write(true).open(space.path(path)).unwrap().set_len(1 << 30).unwrap();
    }
    space.write("minutes.txt", "Nothing reads this.");
    space.write("assets/logo.svg", "<svg xmlns='http://www.w3.org/2000/svg'/>");
    assert!(space.build_measured("").1 < 300 << 20);
    let stored = tree(&space.path("../../.design"));
    assert!(stored.values().all(|bytes| bytes.len() < 1 << 20 && bytes != b"Nothing reads this."));
    space.run("restore shop 1").exits(0);
    assert!(
        space.has("film.mp4")
            && space.has("assets/clip.mov")
            && space.has("minutes.txt")
            && !space.has("assets/logo.svg")
    );
    space.run("restore shop").exits(0);
    assert!(space.has("assets/logo.svg"));
}

#[test]
fn a_renamed_screens_note_and_edits_are_kept_told_of_and_can_follow_it() {
    let space = Space::latest(BRIEF);
    space.build("").exits(0);
    space.run("note shop/page/stock Louder").exits(0);
    space.append("pages/stock/page.tsx", "// mine\n");
    let before = tree(&space.path("pages/stock"));
    assert!(before.len() > 1);
    space.edit("brief.md", "### Stock", "### Shelves");
    for space in [&space, &space, &space] {
        space.build("").exits(0).says("notes/page/stock.md has no node").says("design move shop stock NEW-ID");
        assert!(tree(&space.path("pages/stock")) == before && !space.has("layouts/stock.json"));
        assert!(space.has("data/stock.ts") && space.has("data/actions/save-stock.ts"));
    }

    let clone = space.cloned();
    clone.run("move shop stock shelfs").exits(2).says("shelves");
    clone.run("move shop settings shelves").exits(2).says("left over");
    clone.run("move shop stock shelves").exits(0).says("pages/shelves/page.tsx");
    clone.build("").has("page/shelves", "stale");
    assert!(!clone.report("redo shop/page/shelves").exits(0).err.contains("no node"));
    let page = clone.read("pages/shelves/page.tsx");
    assert_eq!(page, space.read("pages/shelves/page.tsx") + "// mine\n");
    assert!(clone.read("notes/page/shelves.md") == "Louder\n" && !clone.has("pages/stock"));

    space.remove("pages/stock/page.tsx");
    space.build("").exits(0);
    assert!(!space.has("pages/stock") && !space.read("design.lock").contains("page/stock"));
}
