//! Nothing that a person wrote is lost, whatever is run.

use std::{fs, os::unix::fs::PermissionsExt};

use crate::rig::*;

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
