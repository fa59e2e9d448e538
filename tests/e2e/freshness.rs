//! Nothing is taken for fresh, or for failed, on grounds that no longer hold.

use std::{fs, os::unix::fs::PermissionsExt};

use crate::rig::*;

fn script(space: &Space, path: &str, body: &str) {
    space.write(path, format!("#!/bin/sh\n{body}\n"));
    fs::set_permissions(space.path(path), fs::Permissions::from_mode(0o755)).unwrap();
}

#[test]
fn frozen_fails_on_a_tracked_derived_file_that_is_out_of_date() {
    let space = Space::drafted();
    space.append("style/1/clear.html", "<p>stale</p>");
    for _ in 0..2 {
        space.build("--frozen").exits(1).has("previews/1", "failed").says("run `design build`, and commit");
    }
    space.build("").exits(0);
    space.build("--frozen").exits(0);
}

#[test]
fn a_check_runs_again_when_its_script_its_program_or_its_inputs_change() {
    let checks = r#"[{ name = "script", command = ["sh", "lint.sh"], inputs = ["words/*"] }, { name = "program", command = ["own-linter"] }]"#;
    let space = Space::with_rules(&format!(
        "[rules.a]\noutputs = [\"out/a\"]\ncommand = [\"touch\", \"out/a\"]\nchecks = {checks}\n"
    ));
    let path = format!("{0}/first:{0}/bin:{1}", space.root().display(), std::env::var("PATH").unwrap());
    let space = space.env("PATH", &path);
    script(&space, "../../bin/own-linter", "exit 0");
    space.build("").exits(1).says("error[script]");
    space.write("lint.sh", "! test -e words/bad");
    space.build("").exits(0);
    space.write("words/bad", "");
    space.build("").exits(1).says("error[script]");
    space.remove("words/bad");
    script(&space, "../../bin/own-linter", "exit 1");
    space.build("").exits(1).says("error[program]");
    script(&space, "../../first/own-linter", "exit 0");
    space.build("").exits(0);
}

#[test]
fn a_program_that_a_rule_makes_or_that_an_item_names_is_an_input() {
    let space = Space::with_rules(
        r#"
[rules.use]
outputs = ["out/used"]
command = ["./out/tool.sh"]

[rules.tool]
inputs = ["tool.sh"]
outputs = ["out/tool.sh"]
command = ["sh", "-c", "sleep 0.2; cp tool.sh out/tool.sh"]

[rules.each]
foreach = "s/*.sh"
outputs = ["out/{item}.txt"]
command = ["s/{item}.sh"]
"#,
    );
    for word in ["one", "two"] {
        script(&space, "tool.sh", &format!("echo {word} > out/used"));
        script(&space, "s/a.sh", &format!("echo {word} > out/a.txt"));
        space.build("").exits(0);
        assert_eq!([space.read("out/used").trim(), space.read("out/a.txt").trim()], [word; 2]);
    }
}

#[test]
fn a_pause_during_a_mount_fails_nothing() {
    let space = Space::drafted();
    space.build("").exits(0);
    space.append("pages/stock/page.tsx", "for (let turn = 0; turn < 6_000_000; turn += 1) Math.sqrt(turn);\n");
    let build = Child::spawn(
        space.reporting("build shop/page/stock").stdout(fs::File::create(space.root().join("report")).unwrap()),
    );
    // Some pause falls within the mount, which is most of this build's work.
    for _ in 0..2 {
        std::thread::sleep(std::time::Duration::from_millis(350));
        build.signal(libc::SIGSTOP);
        std::thread::sleep(std::time::Duration::from_millis(5200));
        build.signal(libc::SIGCONT);
    }
    wait_until(|| space.read("../../report").ends_with('\n'));
    assert!(!space.read("../../report").contains("loops for ever"));
    space.build("").exits(0);
}

#[test]
fn running_out_of_time_is_not_remembered() {
    let space = Space::drafted();
    space.append("pages/stock/page.tsx", "for (;;);\n");
    space.build("").exits(1).says("loops for ever");
    space.build("--dry-run").has("page.check/stock", "stale");
}

#[test]
fn a_file_named_prompt_hides_no_edit_of_the_prompt() {
    let model = Model::start();
    let space =
        Space::with_rules("[rules.essay]\nagent = \"writer\"\ninputs = [\"prompt\"]\noutputs = [\"essay.md\"]\n")
            .asking(&model, "anthropic");
    space.write("../../agents/writer.md", "---\nmodel: own-model\n---\nWrite briefly.\n");
    space.write("prompt", "About shelves.\n");
    space.build("").exits(0).asks(1);
    assert!(model.take()[0].text.contains("About shelves."));

    // As a lock of the first release has it.
    let lock = space.read("design.lock");
    let key = lock.lines().find(|line| line.starts_with("key = ")).unwrap();
    let lock = lock.replace(key, &format!("key = \"{}\"", "0".repeat(64)));
    let lines = lock.lines().filter(|line| line.contains("./prompt") || !line.contains("prompt"));
    space.write("design.lock", lines.map(|line| line.replace("./prompt", "prompt") + "\n").collect::<String>());
    space.build("").exits(0).asks(0);

    space.append("../../agents/writer.md", "Rhyme.\n");
    space.build("").exits(0).asks(1);
}

#[test]
fn a_view_of_the_wrong_file_is_an_error_at_its_line() {
    let space = Space::new(BRIEF);
    space.edit(DESIGNFILE, "\"concept/concept.json\", view = \"unit\"", "\"brief/features.json\", view = \"unit\"");
    let line = space.read(DESIGNFILE).lines().position(|line| line.contains("\"unit\"")).unwrap() + 1;
    space.build("").exits(2).says(&format!("Designfile.toml:{line}")).says("it is a view of concept/concept.json");
}

#[test]
fn a_note_that_changed_nothing_is_reported() {
    let (space, model) = Space::modelled();
    space.run("note shop/page/stock Louder").exits(0);
    space.build("").exits(0).asks(1).says("the answer to this note changed nothing");
    space.run("note shop/page/stock Bolder").exits(0);
    model.say("page/stock", envelope("pages/stock/page.tsx", &(space.read("pages/stock/page.tsx") + "// Bolder.")));
    assert!(!space.build("").exits(0).err.contains("changed nothing"));
}

#[test]
fn what_git_leaves_of_a_removed_project_is_no_project() {
    let space = Space::drafted();
    space.write("../../projects/gone/out/theme.css", "");
    space.build("").exits(0);
}

#[test]
fn a_new_image_asks_nothing_and_is_offered_at_the_next_request() {
    let space = Space::released("edition-1");
    space.raise_edition_alone();
    space.build("shop").exits(0).asks(0);
    space.write("assets/new.svg", "<svg xmlns=\"http://www.w3.org/2000/svg\"/>");
    space.build("shop --frozen").exits(0);
    space.report("redo shop/page/settings --provider agent").exits(3);
    assert!(space.read("../../.design/requests/shop/page+settings.md").contains("@/assets/new.svg"));
}

#[test]
fn a_new_output_glob_is_asked_for_once() {
    let model = Model::start();
    let space = Space::writers().asking(&model, "openai");
    space.build("").exits(0);
    space.edit(DESIGNFILE, "[\"essay.md\"]", "[\"essay.md\", \"figures/*.txt\"]");
    space.cloned().build("--frozen").exits(3).says("output figures/*.txt added");
    model.say("essay", envelope("figures/one.txt", "A figure."));
    space.build("").exits(0).asks(1);
    assert!(space.has("figures/one.txt"));
    space.edit(DESIGNFILE, "\"figures/*.txt\"", "\"figures/*.txt\", \"empty/*.txt\"");
    space.build("").exits(0).asks(1);
    space.build("").exits(0).asks(0);
}
