//! The providers against servers that other people wrote.

use crate::rig::*;

#[test]
fn aimock_is_understood_on_both_protocols() {
    let (idea, essay) = ("# Your task: `idea`", "# Your task: `essay`");
    let good = envelope("essay.md", "On racks, at length.");
    let fixtures = json!({"fixtures": [
        {"match": {"userMessage": idea, "sequenceIndex": 0}, "response": {"content": "{\"tit", "finishReason": "length"}},
        {"match": {"userMessage": idea}, "response": {"content": "{\"title\": \"Racks\"}"}},
        {"match": {"userMessage": essay, "sequenceIndex": 0}, "response": {"content": good}, "chunkSize": 4, "latency": 5, "truncateAfterChunks": 5},
        {"match": {"userMessage": essay}, "response": {"content": good}},
    ]});
    for (provider, path) in [("anthropic", ""), ("openai", "/v1")] {
        let space = Space::writers();
        space.write("../../fixtures.json", fixtures.to_string());
        let (_server, address) = Child::serve(|port| {
            let mut command = tool("node");
            command.arg(repository("tests/node_modules/@copilotkit/aimock/dist/cli.js"));
            command.args(["-h", "127.0.0.1", "-p", port, "-f", "fixtures.json", "--strict"]).current_dir(space.root());
            command
        });
        let space = space.served_by(provider, &format!("{address}{path}"));
        space.build("").exits(0).asks(4);
        assert_eq!(
            (space.json("idea.json"), space.read("essay.md")),
            (json!({"title": "Racks"}), "On racks, at length.\n".to_owned())
        );
    }
}

#[test]
fn llmock_finds_no_fault_in_the_clients_retries() {
    for (provider, path) in [("anthropic", "/anthropic"), ("openai", "/v1")] {
        let (_server, address) = Child::serve(|port| {
            let mut command = tool(repository("tests/.venv/bin/llmock"));
            command.args(["serve", "--host", "127.0.0.1", "--port", port]);
            command
        });
        let scenario = json!({"behaviors": [
            {"type": "fail", "status": 429, "retry_after": 1},
            {"type": "fail", "status": 500},
            {"type": "fail", "status": 529},
            {"type": "stream_fault", "kind": "truncate", "after_chunks": 3},
            {"type": "reply", "text": "{\"title\": \"Racks, which hold far more than shelves\"}", "times": 5},
        ]});
        http(
            "POST",
            &format!("{address}/_llmock/scenario"),
            &[("content-type", "application/json")],
            &scenario.to_string(),
        );
        let space = Space::writers().served_by(provider, &format!("{address}{path}"));
        space.write(DESIGNFILE, space.read(DESIGNFILE).replace("retries = 2", ""));
        space.build("shop/idea").exits(0);
        assert_eq!(space.json("idea.json")["title"], "Racks, which hold far more than shelves");
        let verdict: Value =
            serde_json::from_str(&http("GET", &format!("{address}/_llmock/verdict"), &[], "").1).unwrap();
        assert!(
            verdict["passed"] == true && verdict["findings"] == json!([]) && verdict["attempts"] == 5,
            "{verdict:#}"
        );
    }
}
