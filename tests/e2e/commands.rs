//! The commands that only tell, and those that set things up.

use std::{fs::File, process::Stdio};

use crate::rig::*;

#[test]
fn status_and_why_explain_and_change_nothing() {
    let space = Space::drafted();
    space.build("").exits(0);
    space.run("status").exits(0);
    space.edit("brief.md", "twelve crates", "ten crates");
    let before = space.tracked();
    space.run("status --json").exits(3).asks(0).has("discovery", "stale").says("brief.md changed");
    space.run("why shop/discovery").exits(0).says("-- Apples: twelve crates").says("+- Apples: ten crates");
    assert!(space.tracked() == before);
}

#[test]
fn the_graph_has_the_real_edges() {
    let space = Space::drafted();
    space.run("graph").exits(0).says("\"shop/layout/stock\" -> \"shop/page/stock\"");
    assert!(!space.run("graph").out.contains("\"shop/layout/stock\" -> \"shop/page/settings\""));
    space.run("graph --format mermaid --rules").exits(0).says("flowchart").says("-->");
}

#[test]
fn commands_find_the_workspace_from_below() {
    let space = Space::drafted();
    Ran::of(space.reporting("build").current_dir(space.path("pages/stock"))).exits(0).asks(0);
}

#[test]
fn init_and_new_replace_nothing() {
    let space = Space::drafted();
    space.append(DESIGNFILE, "# mine\n");
    let before = tree(space.root());
    space.run("init").exits(0).says("kept");
    assert!(tree(space.root()) == before);
    space.run("new other --brief projects/shop/brief.md").exits(0);
    assert_eq!(space.read("../../projects/other/brief.md"), BRIEF);
}

#[test]
fn doctor_and_completions_answer() {
    let space = Space::drafted().env("ANTHROPIC_API_KEY", KEY);
    let ran = space.run("doctor").exits(0).says("browser");
    assert!(!(ran.out + &ran.err).contains(KEY));
    space.run("completions bash").exits(0).says("--max-requests");
}

#[test]
fn a_key_in_the_environment_selects_nothing() {
    let model = Model::start();
    let space = Space::new(BRIEF).asking(&model, "anthropic").env("DESIGN_PROVIDER", "");
    let provider = |space: &Space, flags: &str| {
        space.build(&format!("--until discovery {flags}")).node("discovery")["provider"].clone()
    };
    assert_eq!((provider(&space, ""), model.count()), (json!("draft"), 0));
    space.write("project.toml", "provider = \"agent\"\n");
    space.build("").exits(3).has("discovery", "waiting");
    let space = space.env("DESIGN_PROVIDER", "openai");
    assert_eq!(provider(&space, "--provider anthropic"), "anthropic");
}

#[test]
fn an_interview_adds_its_answers_to_the_brief() {
    let model = Model::start();
    let questions: Vec<_> = (1..=6).map(|n| format!("Who buys tin {n}?")).collect();
    model.say("interview", json!({"questions": questions}).to_string());
    for (space, asked) in [(Space::new(BRIEF), "?"), (Space::new(BRIEF).asking(&model, "openai"), "Who buys tin 3?")] {
        space.write("../../typed", "Village grocers\n\nNo payments\n");
        Ran::of(space.command("interview").stdin(Stdio::from(File::open(space.path("../../typed")).unwrap())))
            .exits(0)
            .says("2 answers");
        let brief = space.read("brief.md");
        assert!(
            brief.starts_with(BRIEF)
                && ["Village grocers", "No payments", asked].iter().all(|part| brief.contains(part)),
            "{brief}"
        );
    }
    assert!(model.take()[0].body["response_format"].is_object());
}
