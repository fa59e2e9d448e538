//! The `command` provider: any program as the model.

use std::process::Stdio;

use crate::rig::*;

/// Two writers, and a shell script in place of their model. Its first argument is the workspace.
fn scripted(script: &str, settings: &str) -> Space {
    let space = Space::writers().env("DESIGN_PROVIDER", "command");
    space.write("../../model.sh", script);
    let root = space.root().display();
    let table = format!("[providers.command]\ncommand = [\"sh\", \"{root}/model.sh\", \"{root}\"]\n{settings}\n");
    space.write(DESIGNFILE, table + &space.read(DESIGNFILE));
    space
}

fn with_lines(space: Space, count: usize) -> Space {
    space.write("list.json", json!({"items": (1..=count).collect::<Vec<_>>()}).to_string());
    space.append(
        DESIGNFILE,
        "[rules.line]\nagent = \"writer\"\nforeach = \"list.json#/items\"\noutputs = [\"lines/{item}/*.md\"]\n",
    );
    space
}

#[test]
fn llm_builds_a_project_and_is_shown_its_pictures() {
    let model = Model::start();
    let space = Space::new(BRIEF).in_browser();
    let listed = format!(
        "- model_id: local\n  model_name: gpt-test\n  api_base: {}/v1\n  api_key_name: local\n  vision: true\n",
        model.address
    );
    space.write("../../llm/extra-openai-models.yaml", listed);
    space.write("../../llm/keys.json", json!({"local": KEY}).to_string());
    let llm = repository("tests/.venv/bin/llm");
    let table = format!(
        "[providers.command]\ncommand = [{llm:?}, \"-n\", \"-m\", \"{{model}}\"]\nmodel = \"local\"\npictures = [\"-a\", \"{{path}}\"]\n"
    );
    space.append(DESIGNFILE, &table);
    let home = space.path("../../llm");
    let space = space.env("LLM_USER_PATH", home.to_str().unwrap());
    let built = space.build("--provider command").exits(0);
    let asked = model.take();
    assert_eq!(built.asks(asked.len()).node("page/stock")["provider"], "command");
    assert!(asked.iter().any(|one| one.node == "page.review/stock" && one.pictures() > 0));
    space.build("--provider command").exits(0).asks(0);
    space.run("doctor --provider command --model absent").exits(1).says("Unknown model");
}

#[test]
fn it_gets_the_whole_request_in_an_empty_folder_and_is_asked_to_repair() {
    let script = r#"ls -A > "$1/listing"; cat > "$1/request"
if grep -q 'repair 1' "$1/request"; then echo '=== file: idea.json ==='; echo '{"title": "Racks"}'; echo '=== end ==='; else echo '{"title": "R"}'; fi"#;
    let space = scripted(script, "");
    space.build("shop/idea").exits(0).asks(2);
    assert_eq!(space.json("idea.json")["title"], "Racks");
    let request = space.read("../../request");
    assert!(
        request.starts_with("Write briefly.") && request.contains("A shop.") && space.read("../../listing").is_empty()
    );
    space.report("redo shop/idea --max-cost 1").exits(2).says("limit it with --max-requests");
}

#[test]
fn several_run_at_once_and_no_more_than_the_jobs() {
    let script = r#"touch "$1/running/$$"
until [ -e "$1/met" ] || [ "$(ls "$1/running" | wc -l)" -ge 3 ]; do sleep 0.05; done
touch "$1/met"; sleep 0.2; ls "$1/running" | wc -l >> "$1/counts"; rm "$1/running/$$"; echo '=== unchanged ==='"#;
    let space = with_lines(scripted(script, "timeout = 120"), 7);
    std::fs::create_dir(space.path("../../running")).unwrap();
    space.build("shop/line --jobs 3").asks(7);
    assert_eq!(space.read("../../counts").lines().map(str::trim).max(), Some("3"));
}

#[test]
fn a_failure_shows_its_message_and_three_in_a_row_stop_the_build() {
    let space = with_lines(scripted("echo 'Not logged in'; echo 'run /login' >&2; exit 7", ""), 9);
    space.build("shop/idea").exits(1).asks(1).says("exit status: 7: Not logged in run /login");
    let stopped = space.build("shop/line --jobs 1").exits(1).says("3 requests in a row have failed").json();
    assert!(stopped["requests"].as_u64() <= Some(4), "{}", stopped["requests"]);
    space.write("../../model.sh", "true");
    space.build("shop/idea").exits(1).says("printed no answer");
    space.edit(DESIGNFILE, "\"sh\"", "\"no-such-client\"");
    space.build("shop/idea").exits(2).says("`no-such-client` is not there");
}

#[test]
fn a_time_out_and_a_cancel_end_all_that_it_started() {
    let script = r#"sleep 600 & echo $! > "$1/id.new"; mv "$1/id.new" "$1/id"; wait"#;
    let space = scripted(script, "timeout = 2");
    space.build("").exits(1).says("gave no answer in 2 s");
    wait_until(|| !is_running(&space.read("../../id")));

    let space = scripted(script, "");
    let build = Child::spawn(space.reporting("build").stdout(Stdio::null()).stderr(Stdio::null()));
    wait_until(|| space.has("../../id"));
    build.signal(libc::SIGINT);
    wait_until(|| !is_running(&space.read("../../id")));
}
