//! Answers from outside: request files, `submit`, MCP and Claude Code's files.

use crate::rig::*;

fn request(space: &Space, node: &str) -> String {
    let waiting = space.run("next --json").exits(0).json();
    let entry = waiting.as_array().unwrap().iter().find(|entry| entry["id"] == format!("shop/{node}")).expect(node);
    std::fs::read_to_string(entry["request"].as_str().unwrap()).unwrap()
}

fn answer(space: &Space, node: &str, request: &str, text: &str) -> Ran {
    let file = format!("answer-{}", node.replace('/', "+"));
    space.write(&format!("../../{file}"), format!("{}\n{text}", request.lines().next().unwrap()));
    space.report(&format!("submit shop/{node} {file}"))
}

pub fn submit(space: &Space, node: &str, text: &str) -> Ran {
    answer(space, node, &request(space, node), text)
}

#[test]
fn a_whole_project_is_answered_from_outside_in_parallel() {
    let (space, model) = (Space::new(BRIEF).env("DESIGN_PROVIDER", "agent"), Model::start());
    space.build("").exits(3).says("`design next` lists 1 request");
    while space.build("").code == 3 {
        let waiting = space.run("next --json").json();
        assert_ne!(waiting, json!([]));
        std::thread::scope(|scope| {
            for node in waiting.as_array().unwrap().iter().map(|entry| &entry["id"].as_str().unwrap()["shop/".len()..])
            {
                scope.spawn(|| submit(&space, node, &model.usual(&request(&space, node))).exits(0));
            }
        });
    }
    assert_eq!(space.cloned().build("--frozen").exits(0).node("page/stock")["provider"], "agent");
    assert_eq!(space.run("next --json").json(), json!([]));
}

#[test]
fn a_wrong_or_outdated_answer_is_refused() {
    let space = Space::writers().env("DESIGN_PROVIDER", "agent");
    space.build("").exits(3).has("idea", "waiting");
    let first = request(&space, "idea");
    answer(&space, "idea", &first, r#"{"title": "A"}"#).exits(1).says("shorter than 2");
    answer(&space, "idea", "hello", r#"{"title": "Aisles"}"#).exits(1).says("request's id");
    space.append("brief.md", "It sells bread.\n");
    answer(&space, "idea", &first, r#"{"title": "Aisles"}"#).exits(1).says("has changed");
    assert!(!space.has("idea.json"));
    submit(&space, "idea", r#"{"title": "Loaves"}"#).exits(0);
    answer(&space, "idea", &first, r#"{"title": "Aisles"}"#).exits(1).says("not waiting");
    assert_eq!(space.json("idea.json")["title"], "Loaves");
}

#[test]
fn the_official_mcp_client_takes_a_brief_to_pages() {
    let (space, model) = (Space::new(BRIEF).in_browser(), Model::start());
    node("mcp.mjs", &[env!("CARGO_BIN_EXE_design"), space.root().to_str().unwrap(), &model.address, KEY]);
    space.cloned().build("--frozen").exits(0).has("page/settings", "fresh");
}

#[test]
fn claude_code_is_set_up_around_what_is_there() {
    let space = Space::new(BRIEF);
    space.write("../../.mcp.json", r#"{"mcpServers": {"other": {"command": "x"}}}"#);
    space.write("../../.claude/agents/design-layout.md", "mine");
    space.run("init --claude").exits(0).says("your own .claude/agents/design-layout.md");
    assert_eq!(
        space.json("../../.mcp.json")["mcpServers"],
        json!({"other": {"command": "x"}, "design": {"command": "design", "args": ["mcp"]}})
    );
    assert_eq!(space.read("../../.claude/agents/design-layout.md"), "mine");
    assert_eq!(
        tree(&space.path("../../.claude/agents")).len(),
        space.run("agents --json").json().as_array().unwrap().len()
    );
    assert!(space.read("../../.claude/agents/design-concept.md").contains("mcp__design__submit"));
    let before = tree(space.root());
    space.run("init --claude").exits(0);
    assert!(tree(space.root()) == before);
}
