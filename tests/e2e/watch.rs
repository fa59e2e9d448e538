//! `watch`: every change is seen, nothing else is, and nothing is paid for in haste.

use crate::rig::*;

const COPY: &str = "[rules.copy]\ninputs = [\"src/**/*\"]\noutputs = [\"all.txt\"]\ncommand = [\"sh\", \"-c\", \"find src -type f | sort | xargs cat > all.txt\"]\n";

fn copying() -> Space {
    let space = Space::with_rules(COPY);
    space.write("src/a", "a");
    space
}

fn follows_every_kind_of_change(space: &Space) -> String {
    let watch = Watching::start(space, "");
    let (first, shows) = (watch.next(), |text: &str| drop(watch.until(|_| space.read("all.txt") == text)));
    for text in ["b", "c"] {
        space.write("../../saving", text);
        std::fs::rename(space.path("../../saving"), space.path("src/a")).unwrap();
        shows(text);
    }
    space.write("src/new/deep/er", "d");
    shows("cd");
    space.remove("src/new");
    shows("c");
    space.write("src/new/deep/er", "e");
    shows("ce");
    space.append("src/new/deep/er", "f");
    shows("cef");
    first.err
}

#[test]
fn renames_new_folders_and_deletions_are_seen() {
    follows_every_kind_of_change(&copying());
}

#[cfg(target_os = "linux")]
#[test]
fn at_the_inotify_limit_it_says_so_and_polls() {
    let space = copying();
    let library = space.path("../../no-watches.so");
    Ran::of(tool("cc").args(["-shared", "-fPIC", "-o"]).arg(&library).arg(repository("tests/fixtures/no-watches.c")))
        .exits(0);
    assert!(follows_every_kind_of_change(&space.env("LD_PRELOAD", library.to_str().unwrap())).contains("polled"));
}

#[test]
fn its_own_writes_start_no_build_and_none_runs_while_idle() {
    for space in [Space::new(BRIEF), copying()] {
        let watch = Watching::start(&space, "");
        watch.next();
        // Reading every file, and an editor's swap file, are no changes either.
        space.tracked();
        space.write(".brief.md.swp", "an editor's own");
        assert_eq!(watch.builds_until_quiet(), 0);
    }
}

#[test]
fn a_change_during_a_build_gets_one_more() {
    let space = Space::with_rules(
        &COPY.replace("> all.txt", "> all.txt; touch ../../read; until [ -e ../../go ]; do sleep 0.02; done"),
    );
    space.write("src/a", "a");
    let watch = Watching::start(&space, "");
    wait_until(|| space.has("../../read"));
    space.write("src/a", "b");
    space.write("../../go", "");
    watch.until(|_| space.read("all.txt") == "b");
}

#[test]
fn a_file_in_mid_save_is_not_paid_for() {
    let model = Model::start();
    let space = Space::writers().asking(&model, "openai");
    let watch = Watching::start(&space, "");
    watch.next().asks(2);
    model.take();
    for text in ["", "A sh", "A shop that sells bread.\n"] {
        space.write("brief.md", text);
        std::thread::sleep(std::time::Duration::from_millis(30));
    }
    watch.until(|ran| ran.json()["requests"] == 1);
    assert!(matches!(&model.take()[..], [only] if only.text.contains("sells bread")));
}

#[test]
fn a_pointless_request_is_cancelled_and_a_wanted_one_is_kept() {
    let model = Model::start();
    let (space, (hold, release)) = (Space::writers().asking(&model, "openai"), std::sync::mpsc::channel());
    model.script("idea", [Reply::Silence, Reply::After(release)]);
    let watch = Watching::start(&space, "");
    wait_until(|| model.count() == 1);
    space.append("brief.md", "More.\n");
    wait_until(|| model.state().hang_ups == 1 && model.count() == 2);
    space.write("unrelated.md", "x");
    assert_eq!(watch.builds_until_quiet(), 0);
    drop(hold);
    watch.next().has("essay", "built");
    assert_eq!(model.take_nodes(), ["idea", "idea", "essay"]);
}

#[test]
fn the_budget_caps_the_whole_watch() {
    let model = Model::start();
    let space = Space::writers().asking(&model, "openai");
    let watch = Watching::start(&space, "--max-requests 2");
    watch.next().asks(2);
    space.append("brief.md", "More.\n");
    watch.until(|ran| ran.node("idea")["status"] == "stale").asks(0);
    assert_eq!(model.count(), 2);
}

#[test]
fn it_survives_every_error_and_follows_every_source() {
    let space = Space::drafted();
    let watch = Watching::start(&space, "");
    watch.next();
    let is_failed =
        |ran: &Ran| !ran.json()["error"].is_null() || ran.nodes().iter().any(|node| node["status"] == "failed");
    for (path, broken) in [
        (DESIGNFILE, "[oops"),
        ("design.lock", "oops"),
        ("tokens.json", "{"),
        ("brief.md", ""),
        ("pages/stock/page.tsx", "<"),
    ] {
        let sound = space.read(path);
        space.write(path, broken);
        watch.until(is_failed);
        space.write(path, sound);
        watch.until(|ran| !is_failed(ran));
    }
    space.append("../../agents/data.md", "Be exact.\n");
    watch.until(|ran| ran.node("data")["status"] == "built");
    space.write("../../brand/theme.css", ":root { --primary: #7a1f5c; }");
    space.write("project.toml", "tokens = \"../../brand/theme.css\"\n");
    watch.until(|_| space.read("out/theme.css").contains("#7a1f5c"));
    space.write("../../brand/theme.css", ":root { --primary: #1f4f7a; }");
    watch.until(|_| space.read("out/theme.css").contains("#1f4f7a"));
}

#[test]
fn submit_and_note_work_beside_it() {
    let space = Space::writers().env("DESIGN_PROVIDER", "agent");
    let watch = Watching::start(&space, "");
    watch.next().has("idea", "waiting");
    crate::agent::submit(&space, "idea", r#"{"title": "Aisles"}"#).exits(0);
    watch.until(|ran| ran.node("essay")["status"] == "waiting");
    space.run("note shop/idea Shorter").exits(0);
    watch.until(|ran| ran.node("idea")["status"] == "waiting");
}

#[test]
fn whatever_the_build_read_is_watched() {
    let inputs = ".env node_modules/kit/a.txt linked/a.txt link.txt .hidden/*.txt";
    let listed: Vec<_> = inputs.split(' ').collect();
    let rule = format!(
        "[rules.join]\ncommand = ['sh', '-c', 'cat {inputs} > out/all']\ninputs = {listed:?}\noutputs = ['out/all']\n"
    );
    let space = Space::with_rules(&rule);
    let files = [".env", "node_modules/kit/a.txt", "../../far/a.txt", "../../other/b.txt", ".hidden/a.txt"];
    files.iter().for_each(|path| space.write(path, ""));
    std::os::unix::fs::symlink(space.path("../../far"), space.path("linked")).unwrap();
    std::os::unix::fs::symlink(space.path("../../other/b.txt"), space.path("link.txt")).unwrap();
    let watching = Watching::start(&space, "");
    watching.next();
    for path in files.into_iter().chain([".hidden/new.txt"]) {
        space.write(path, format!("<{path}>"));
        watching.until(|_| space.read("out/all").contains(&format!("<{path}>")));
    }
}

#[test]
fn mending_a_rule_ends_its_hanging_command() {
    let rule = "[rules.slow]\ncommand = ['sh', '-c', 'echo $$ > ../../pid; sleep 600; echo done > out/a']\noutputs = ['out/a']\n";
    let space = Space::with_rules(rule);
    let watching = Watching::start(&space, "");
    wait_until(|| space.has("../../pid") && space.read("../../pid").ends_with('\n'));
    let hanging = space.read("../../pid");
    space.edit(DESIGNFILE, "sleep 600; ", "");
    watching.next().has("slow", "built");
    assert!(!tool("sh").args(["-c", &format!("kill -0 {hanging}")]).output().unwrap().status.success());
}
