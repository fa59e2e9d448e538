//! Kills, torn files, flipped bytes and full disks: a right result or a clear error, with the project's files whole.

use std::{
    io::{BufRead, BufReader},
    os::unix::process::CommandExt,
    process::Stdio,
    time::Duration,
};

use crate::rig::*;

fn steady() -> Model {
    let model = Model::start();
    model.state().is_steady = true;
    model
}

#[test]
fn a_build_killed_at_any_point_ends_as_an_undisturbed_one() {
    let model = steady();
    let calm = Space::new(BRIEF).asking(&model, "anthropic");
    let whole = calm.build("").exits(0).built("agent").len();
    let mut dice = fastrand::Rng::with_seed(9);
    for point in 0..50 {
        let space = Space::new(BRIEF).asking(&model, "anthropic");
        let mut build = Child::spawn(space.reporting("build").stdout(Stdio::null()).stderr(Stdio::piped()));
        let mut progress = BufReader::new(build.0.stderr.take().unwrap()).lines();
        progress.nth(dice.usize(..whole + 4));
        std::thread::sleep(Duration::from_micros(dice.u64(..20_000)));
        drop(build);
        let stored = tree(&space.path("../../.design/projects/shop/answers")).len();
        space.build("").exits(0).asks(whole - stored);
        assert_eq!(space.changed_since(&calm.tracked()), [] as [&str; 0], "point {point}");
    }
}

/// A workspace with every kind of state file: a finished build, and after it one that was killed half-way.
fn interrupted(model: &Model) -> Tree {
    let space = Space::writers().asking(model, "openai");
    space.append(DESIGNFILE, "[rules.copy]\ninputs = [\"essay.md\"]\noutputs = [\"copy.md\"]\ncommand = [\"cp\", \"essay.md\", \"copy.md\"]\n");
    space.build("").exits(0);
    space.append("brief.md", "More.\n");
    model.say("idea", envelope("idea.json", r#"{"title": "More"}"#));
    model.script("essay", [Reply::Silence]);
    let build = Child::spawn(space.reporting("build").stdout(Stdio::null()).stderr(Stdio::null()));
    wait_until(|| model.count() == 4);
    drop(build);
    assert!(space.has("../../.design/projects/shop/journal"));
    tree(space.root())
}

fn survives(model: &Model, files: &Tree, path: &str, damaged: &[u8]) {
    let space = Space::empty().asking(model, "openai");
    copy_tree(files, space.root());
    space.write(&format!("../../{path}"), damaged);
    let ran = space.build("");
    let is_refused = path.ends_with("design.lock") && ran.code == 2 && ran.err.contains("damaged");
    assert!(ran.code == 0 || is_refused, "{path} with {} bytes: {}", damaged.len(), ran.err);
    assert_eq!(space.json("idea.json")["title"], "More");
    assert_eq!([space.read("essay.md"), space.read("copy.md")], ["On shelves.\n"; 2]);
}

#[test]
fn a_truncated_state_file_is_survived() {
    let model = steady();
    let files = interrupted(&model);
    // The readers of locks, sealed files and logs meet every length in their own tests. Here the journal, whose
    // meaning changes with each line, is cut at every byte, and one file of each other kind at every nineteenth.
    let mut kinds = std::collections::BTreeSet::new();
    for (path, bytes) in
        files.iter().filter(|(path, _)| path.starts_with(".design/projects/") || path.ends_with("design.lock"))
    {
        if kinds.insert(path.split('/').take(4).collect::<Vec<_>>()) {
            (0..bytes.len())
                .step_by(if path.ends_with("journal") { 1 } else { 19 })
                .for_each(|end| survives(&model, &files, path, &bytes[..end]));
        }
    }
    assert!(kinds.len() >= 7, "{kinds:?}");
}

#[test]
fn a_flipped_byte_anywhere_in_the_store_is_survived() {
    let model = steady();
    let files = interrupted(&model);
    for (path, bytes) in files.iter().filter(|(path, bytes)| path.starts_with(".design/") && !bytes.is_empty()) {
        let mut damaged = bytes.clone();
        damaged[bytes.len() / 2] ^= 1;
        survives(&model, &files, path, &damaged);
    }
}

#[test]
fn a_damaged_blob_is_never_restored_and_does_not_miss_for_ever() {
    let space = Space::drafted();
    let (before, blobs) = (space.tracked(), space.path("../../.design/blobs"));
    let mut files = tree(&blobs);
    files.values_mut().filter(|bytes| !bytes.is_empty()).for_each(|bytes| bytes[0] ^= 1);
    copy_tree(&files, &blobs);
    for (requests, status) in [(1, "built"), (0, "restored")] {
        space.remove("pages/stock/page.tsx");
        space.build("").exits(0).asks(requests).has("page/stock", status);
        assert!(space.tracked() == before);
    }
}

/// A limit on the size of files fails writes part-way, as a full disk does, and needs no privilege.
#[test]
fn a_full_disk_is_a_clear_error_and_leaves_every_file_whole() {
    let (old, new) = (Space::drafted().tracked(), Space::drafted());
    new.edit("brief.md", "Apples", "Pears");
    new.build("").exits(0);
    let new = new.tracked();
    for room in [0, 100, 700, 1500, 3000, 6000, 12_000, 30_000] {
        let space = Space::drafted();
        space.edit("brief.md", "Apples", "Pears");
        let mut command = space.reporting("build");
        // SAFETY: both calls are async-signal-safe, and change only the child.
        unsafe {
            command.pre_exec(move || {
                libc::signal(libc::SIGXFSZ, libc::SIG_IGN);
                libc::setrlimit(libc::RLIMIT_FSIZE, &libc::rlimit { rlim_cur: room, rlim_max: room });
                Ok(())
            });
        }
        Ran::of(&mut command).exits(1).says("free some disk space");
        for (path, bytes) in space.tracked().iter().filter(|(path, _)| *path != "design.lock") {
            assert!(old.get(path) == Some(bytes) || new.get(path) == Some(bytes), "{path} with room for {room}");
        }
        space.build("").exits(0);
        assert_eq!(space.changed_since(&new), [] as [&str; 0], "room for {room}");
    }
}
