//! What other machines do otherwise: their browsers, their caches, their names for files, and their coding agents.

use std::{
    io::{BufRead, BufReader, Write},
    net::TcpListener,
    os::unix::fs::PermissionsExt,
};

use crate::rig::*;

#[test]
fn a_browser_that_does_not_start_gives_way_to_the_next() {
    let space = Space::empty();
    let real = space
        .run("doctor")
        .out
        .lines()
        .find_map(|line| line.strip_prefix("ok      browser"))
        .unwrap()
        .trim()
        .to_owned();
    let dies =
        "echo '[1:1:FATAL:zygote_host_impl_linux.cc] No usable sandbox!' >&2; echo '[end of stack trace]' >&2; exit 1";
    for (name, script) in [
        ("chromium-headless-shell", dies.to_owned()),
        ("chrome-headless-shell", format!("echo \"$@\" > \"$0.flags\"; exec {real} \"$@\"")),
    ] {
        space.write(&format!("../../bin/{name}"), format!("#!/bin/sh\n{script}\n"));
        std::fs::set_permissions(space.path(&format!("../../bin/{name}")), PermissionsExt::from_mode(0o755)).unwrap();
    }
    let folder = space.path("../../bin").display().to_string();
    let space = space.env("PATH", &format!("{folder}:{}", std::env::var("PATH").unwrap())).env("DESIGN_BROWSER", "");
    space.run("doctor").exits(0).says(&format!("{folder}/chrome-headless-shell"));
    assert!(space.read("../../bin/chrome-headless-shell.flags").contains("--use-mock-keychain --password-store=basic"));
    space.env("DESIGN_BROWSER", "chromium-headless-shell").run("doctor").exits(1).says("No usable sandbox");
}

/// A loopback server whose status, headers and body follow from a request's headers.
fn server(answer: impl Fn(&[String]) -> &'static str + Send + 'static) -> String {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let address = listener.local_addr().unwrap().to_string();
    std::thread::spawn(move || {
        for mut socket in listener.incoming().flatten() {
            let head: Vec<_> =
                BufReader::new(&socket).lines().map_while(Result::ok).take_while(|line| !line.is_empty()).collect();
            let _ = write!(socket, "HTTP/1.1 {}\r\nconnection: close\r\ncontent-length: 0\r\n\r\n", answer(&head));
        }
    });
    address
}

#[test]
fn a_login_in_a_webdav_address_is_sent() {
    // `team:p@ss` in base64.
    let address =
        server(|head| if head.contains(&"authorization: Basic dGVhbTpwQHNz".to_owned()) { "404 No" } else { "401 No" });
    let doctor = |login: &str| {
        Space::empty().env("DESIGN_REMOTE_CACHE", &format!("http://{login}@{address}/cache")).run("doctor")
    };
    doctor("team:p%40ss").exits(0).says("the shared cache answers");
    assert!(!doctor("team:wrong-word").exits(1).out.contains("wrong-word"));
}

#[test]
fn what_s3_refuses_comes_with_its_cure() {
    for (status, cure) in [("403 Forbidden", "s3:ListBucket"), ("301 Moved Permanently", "AWS_REGION")] {
        let endpoint = format!("http://{}", server(move |_| status));
        let settings = [
            ("DESIGN_REMOTE_CACHE", "s3://designs"),
            ("AWS_ENDPOINT", &endpoint),
            ("AWS_ACCESS_KEY_ID", "dummy"),
            ("AWS_SECRET_ACCESS_KEY", "dummy"),
        ];
        settings
            .iter()
            .fold(Space::empty(), |space, (name, value)| space.env(name, value))
            .run("doctor")
            .exits(1)
            .says(cure);
    }
}

#[test]
fn no_new_file_gets_a_name_that_windows_keeps_for_a_device() {
    let model = Model::start();
    let space = Space::writers().asking(&model, "openai");
    space.run("new nul").exits(2).says("Windows");
    space.edit(DESIGNFILE, "[\"essay.md\"]", "[\"essays/*.md\"]");
    model.say("essay", envelope("essays/con.md", "Against."));
    model.say("essay", format!("=== delete: essays/con.md ===\n{}", envelope("essays/contra.md", "Against.")));
    space.build("").exits(0).asks(3);
    assert!(space.has("essays/contra.md") && !space.has("essays/con.md"));

    space.write("list.json", r#"{"items": ["aux"]}"#);
    space.append(DESIGNFILE, "[rules.copy]\ncommand = [\"touch\", \"{item}.txt\"]\nforeach = \"list.json#/items\"\noutputs = [\"{item}.txt\"]\n");
    assert!(space.build("").says("Windows can have no file of that name").code != 0);
    space.write("aux.txt", "");
    space.build("").exits(0);
}

#[test]
fn an_mcp_build_keeps_its_limits_and_stops_when_it_is_cancelled() {
    let model = Model::start();
    let space = Space::new(BRIEF);
    model.script("sitemap", [Reply::Silence]);
    node("mcp-limits.mjs", &[env!("CARGO_BIN_EXE_design"), space.root().to_str().unwrap(), &model.address, KEY]);
    assert_eq!(model.state().hang_ups, 1);
    assert_eq!(model.count(), 7, "the server's own limit");
}

#[test]
fn claude_code_is_given_its_permissions_and_each_agents_effort() {
    let space = Space::latest(BRIEF);
    space.edit("../../agents/layout.md", "model: opus", "model: opus\neffort: max");
    space.run("init --claude").exits(0);
    assert!(space.read("../../.claude/agents/design-layout.md").contains("\neffort: \"max\"\n---\n"));
    let skill = space.read("../../.claude/skills/design-build/SKILL.md");
    assert!(skill.contains("allowed-tools: Read, mcp__design__status") && skill.contains("up to 16"), "{skill}");
}
