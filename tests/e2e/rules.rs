//! The engine, through rules that run commands.

use std::{collections::BTreeMap, fs, os::unix::fs::symlink, process::Stdio};

use crate::rig::*;

const COPY: &str = r#"
[rules.copy]
foreach = "src/*.txt"
inputs = ["src/{item}.txt"]
outputs = ["out/{item}.txt"]
command = ["cp", "src/{item}.txt", "out/{item}.txt"]
"#;

fn rule(name: &str, inputs: &[&str], script: &str) -> String {
    format!("[rules.{name}]\ninputs = {inputs:?}\noutputs = [\"out/{name}\"]\ncommand = [\"sh\", \"-c\", {script:?}]\n")
}

#[test]
fn any_edits_end_as_a_clean_build_would_and_nothing_runs_twice() {
    for seed in 0..12 {
        let mut dice = fastrand::Rng::with_seed(seed);
        // Some steps keep only a first letter, so that a changed input often leaves their output the same.
        let mut steps: Vec<(String, Vec<String>)> = Vec::new();
        let mut designfile = COPY.to_owned();
        for index in 0..6 {
            let pool: Vec<_> = ["out/a.txt", "out/b.txt", "src/*.txt"]
                .map(String::from)
                .into_iter()
                .chain(steps.iter().map(|step| format!("out/{}", step.0)))
                .collect();
            let (name, count) = (format!("step{index}"), dice.usize(1..4));
            let inputs = dice.choose_multiple(pool, count);
            let script = format!(
                "echo {name} >> ../../ran; cat {} | head -c {} > out/{name}",
                inputs.join(" "),
                [1, 999][dice.usize(..2)]
            );
            designfile += &rule(&name, &inputs.iter().map(String::as_str).collect::<Vec<_>>(), &script);
            steps.push((name, inputs));
        }
        let space = Space::with_rules(&designfile);
        ["a", "b"].iter().for_each(|name| space.write(&format!("src/{name}.txt"), "x"));
        let mut last = BTreeMap::new();
        for round in 0..15 {
            let source = format!("src/{}.txt", ["a", "b", "c", "d"][dice.usize(..4)]);
            match dice.usize(..6) {
                0 if source.as_str() > "src/c" && space.has(&source) => space.remove(&source),
                1 if round > 0 => space.remove(&format!("out/step{}", dice.usize(..6))),
                2 if round > 0 => space.write(&format!("out/step{}", dice.usize(..6)), "scribble"),
                _ => space.write(&source, ["xx", "xy", "yx"][dice.usize(..3)]),
            }
            space.write("../../ran", "");
            space.build("").exits(0);
            let (clean, files) = (space.cloned(), tree(&space.path("")));
            clean.build("").exits(0);
            assert_eq!(files, tree(&clean.path("")), "seed {seed}, round {round}");
            for (name, inputs) in &steps {
                let is_read = |path: &String| {
                    inputs.iter().any(|input| input == path || input.contains('*') && path.starts_with("src/"))
                };
                let read: Tree = files.clone().into_iter().filter(|(path, _)| is_read(path)).collect();
                let is_same = last.insert(name, read.clone()) == Some(read);
                assert!(!(is_same && space.read("../../ran").contains(name)), "seed {seed}, round {round}: {name} ran");
            }
        }
    }
}

#[test]
fn independent_nodes_overlap_with_no_barrier_between_stages() {
    // `slow` ends only once a node of the next stage has run.
    let slow = "for i in $(seq 3000); do [ -e out/second ] && break; sleep 0.02; done; cp out/second out/slow";
    let rules = [
        rule("slow", &[], slow),
        rule("first", &[], "echo 1 > out/first"),
        rule("second", &["out/first"], "echo 2 > out/second"),
    ];
    Space::with_rules(&rules.concat()).build("--jobs 2").exits(0).has("slow", "built");
}

#[test]
fn a_failure_skips_only_its_dependants() {
    let rules = [
        rule("bad", &[], "echo no luck; exit 7"),
        rule("after", &["out/bad"], "echo > out/after"),
        rule("apart", &[], "echo > out/apart"),
    ];
    Space::with_rules(&rules.concat())
        .build("")
        .exits(1)
        .says("no luck")
        .has("bad", "failed")
        .has("after", "skipped")
        .has("apart", "built");
}

#[test]
fn an_input_edited_while_its_step_runs_is_not_taken_as_clean() {
    let space =
        Space::with_rules(&rule("step", &["in"], "if [ -e once ]; then rm once; echo new > in; fi; cp in out/step"));
    space.write("in", "old\n");
    space.write("once", "");
    space.build("").exits(0);
    space.write("in", "old\n");
    space.build("").exits(0).has("step", "built");
    assert_eq!(space.read("out/step"), "old\n");
}

#[test]
fn an_edit_that_keeps_size_and_mtime_is_seen() {
    let space = Space::with_rules(COPY);
    space.write("src/a.txt", "0");
    let modified = fs::metadata(space.path("src/a.txt")).unwrap().modified().unwrap();
    for digit in 1..10 {
        space.write("src/a.txt", digit.to_string());
        fs::File::options().write(true).open(space.path("src/a.txt")).unwrap().set_modified(modified).unwrap();
        // Later builds find the stamp old enough to be trusted.
        (0..digit).for_each(|_| drop(space.build("").exits(0)));
        assert_eq!(space.read("out/a.txt"), digit.to_string());
    }
}

#[test]
fn what_follows_a_random_step_follows_its_new_output() {
    let space = Space::with_rules(
        &(rule("dice", &[], "od -An -N8 -tx8 /dev/urandom > out/dice")
            + &rule("echo", &["out/dice"], "cp out/dice out/echo")),
    );
    space.build("").exits(0);
    let first = space.read("out/dice");
    space.remove("out/dice");
    space.remove("../../.design/blobs");
    space.build("").exits(0);
    assert!(space.read("out/dice") != first && space.read("out/echo") == space.read("out/dice"));
}

#[test]
fn outputs_of_deleted_sources_go_unless_edited() {
    let space = Space::with_rules(COPY);
    ["a", "b"].iter().for_each(|name| space.write(&format!("src/{name}.txt"), name));
    space.build("").exits(0);
    space.remove("src");
    space.write("out/b.txt", "mine");
    space.build("").exits(0).says("kept because it was edited");
    assert_eq!(tree(&space.path("out")), Tree::from([("b.txt".into(), "mine".into())]));
}

#[test]
fn nothing_is_restored_through_a_link() {
    let (space, outside) = (Space::with_rules(COPY), Space::empty());
    space.write("src/a.txt", "a");
    space.build("").exits(0);
    space.remove("out");
    symlink(outside.root(), space.path("out")).unwrap();
    space.build("").exits(1).says("outside the project");
    assert!(tree(outside.root()).is_empty());
}

#[test]
fn a_second_build_waits_and_says_so() {
    let space =
        Space::with_rules(&rule("step", &[], "echo >> runs; until [ -e go ]; do sleep 0.02; done; echo > out/step"));
    let mut first = Child::spawn(space.command("build").stderr(Stdio::null()));
    wait_until(|| space.has("runs"));
    let mut second = Child::spawn(space.command("build").stderr(fs::File::create(space.path("../../said")).unwrap()));
    wait_until(|| space.read("../../said").contains("waiting for another build"));
    space.write("go", "");
    assert!(first.0.wait().unwrap().success() && second.0.wait().unwrap().success());
    assert_eq!(space.read("runs"), "\n");
}

#[test]
fn ctrl_c_leaves_no_child() {
    let space = Space::with_rules(&rule("step", &[], "sleep 600 & echo $! > id.tmp; mv id.tmp id; wait"));
    let mut build = Child::spawn(space.command("build").stderr(Stdio::null()));
    wait_until(|| space.has("id"));
    assert!(is_running(&space.read("id")));
    build.signal(libc::SIGINT);
    assert_eq!(build.0.wait().unwrap().code(), Some(130));
    wait_until(|| !is_running(&space.read("id")));
}

#[test]
fn the_order_of_stages_is_the_designfiles_alone() {
    let space = Space::new(BRIEF);
    let text = space.read(DESIGNFILE);
    let mut rules: Vec<_> = text.split("\n[rules.").collect();
    rules[1..].reverse();
    space.write(DESIGNFILE, rules.join("\n[rules."));
    space.build("--until sitemap").exits(0).has("sitemap", "built");
    assert!(!space.has("ia/screens"));
    space.build("shop/page/stock").exits(0);
    assert!(space.has("pages/stock/page.tsx") && !space.has("pages/settings"));
    space.build("").exits(0);
    assert_eq!(space.changed_since(&Space::drafted().tracked()), [] as [&str; 0]);
}
