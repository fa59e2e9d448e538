//! Graphs of `cp` steps (source, copy, copy), beside ninja.

use crate::{
    rig::*,
    timing::{DESIGN, in_turns, race, row},
};

const STAGES: [(&str, &str); 2] = [("src", "out/first"), ("out/first", "out/second")];

fn graph(steps: usize) -> Space {
    let rule = |(index, (from, to))| {
        let (input, output) = (format!("{from}/{{item}}.txt"), format!("{to}/{{item}}.txt"));
        format!(
            "[rules.copy{index}]\nforeach = \"src/*.txt\"\ninputs = [{input:?}]\noutputs = [{output:?}]\ncommand = [\"cp\", {input:?}, {output:?}]\n"
        )
    };
    let space = Space::with_rules(&STAGES.into_iter().enumerate().map(rule).collect::<String>());
    let mut manifest = "rule cp\n  command = cp $in $out\n".to_owned();
    for item in 0..steps / 2 {
        space.write(&format!("src/{item}.txt"), format!("source {item}\n"));
        manifest.extend(STAGES.map(|(from, to)| format!("build {to}/{item}.txt: cp {from}/{item}.txt\n")));
    }
    space.write("build.ninja", manifest);
    space
}

pub fn beside_ninja() {
    let design = format!("{DESIGN} build --jobs 2");
    for (steps, no_op) in [(2000, 1.0), (20_000, 1.5)] {
        let (ours, theirs) = (graph(steps), graph(steps));
        let compare = |work: &str, prepare: &str, runs, most| {
            let [own, peer] = in_turns([(&ours, &design), (&theirs, "ninja -C projects/shop -j2")], prepare, runs);
            race(&format!("{work}, {steps} steps"), own, ("ninja", peer), most);
        };
        if steps == 2000 {
            compare("Cold build", "rm -rf .design projects/shop/out projects/shop/.ninja_log", 1, 1.5);
        }
        compare("No-op", "", 10, no_op);
        compare("One source edited", "date +%N > projects/shop/src/7.txt", 10, 2.0);
        [&ours, &theirs].iter().for_each(|space| copy_tree(&tree(&space.path("src")), &space.path("src")));
        let ran = ours.build("").exits(0).built("local").len();
        let planned = Ran::of(tool("ninja").arg("-n").current_dir(theirs.path(""))).out.lines().count();
        row(
            &format!("Every source touched, {steps} steps"),
            format!("{ran} steps"),
            format!("ninja, {planned} steps"),
            ran as f64 / planned as f64,
            0.0,
        );
    }
}
