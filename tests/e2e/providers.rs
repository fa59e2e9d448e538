//! The two HTTP protocols, and everything that can go wrong on the wire.

use std::{process::Stdio, time::Duration};

use crate::rig::*;

const BOTH: [&str; 2] = ["anthropic", "openai"];

#[test]
fn a_whole_project_is_built_on_each_protocol() {
    for provider in BOTH {
        let model = Model::start();
        let space = Space::new(BRIEF).asking(&model, provider);
        let built = space.build("").exits(0).says("read from the prompt cache");
        let asked = model.take();
        assert_eq!(built.asks(asked.len()).node("page/stock")["provider"], provider);
        for asked in asked.iter().filter(|asked| asked.text.contains("Answer with the JSON.")) {
            let body = &asked.body;
            assert!(
                body["output_config"]["format"].is_object() || body["response_format"].is_object(),
                "{}",
                asked.node
            );
        }
        let [first, second] =
            ["page/stock", "page/settings"].map(|node| &asked.iter().find(|asked| asked.node == node).unwrap().body);
        let stable = |body: &Value| body.get("system").unwrap_or(&body["messages"][0]).clone();
        assert_eq!(stable(first), stable(second), "the part that is cached names no item");
        space.build("").exits(0).asks(0);
        assert!(tree(space.root()).values().all(|bytes| !String::from_utf8_lossy(bytes).contains(KEY)));
    }
}

#[test]
fn agents_name_their_models_and_the_flag_outranks_them() {
    let model = Model::start();
    for (flags, expected) in [("", ["opus", "opus", "sonnet"]), ("--model haiku", ["haiku"; 3])] {
        Space::new(BRIEF).asking(&model, "anthropic").build(&format!("--until sitemap {flags}")).exits(0);
        let models: Vec<_> = model.take().iter().map(|asked| asked.body["model"].clone()).collect();
        assert_eq!(models, expected.map(|name| format!("claude-{name}-5-5")));
    }
}

#[test]
fn a_passing_fault_is_retried_and_a_lasting_one_saves_nothing() {
    let faults: [fn() -> Reply; 6] = [
        || Reply::Status(429, "slow down".into()),
        || Reply::Status(529, "overloaded".into()),
        || Reply::Status(500, "oops".into()),
        || Reply::Cut,
        || Reply::ErrorInStream,
        || Reply::Silence,
    ];
    for (provider, fault) in BOTH.into_iter().flat_map(|provider| faults.map(|fault| (provider, fault))) {
        let model = Model::start();
        let space = Space::writers().asking(&model, provider);
        if matches!(fault(), Reply::Silence) {
            space.write(DESIGNFILE, space.read(DESIGNFILE).replace("retries = 2", "retries = 2\nidle_timeout = 1"));
        }
        model.script("idea", [fault(), fault(), fault(), fault()]);
        space.build("").exits(1).says("failed 3 times").has("essay", "skipped");
        assert!(!space.has("idea.json"));
        space.build("").exits(0);
        assert_eq!(model.take_nodes(), ["idea", "idea", "idea", "idea", "idea", "essay"]);
        assert_eq!(space.read("essay.md"), "On shelves.\n");
    }
}

#[test]
fn a_length_stop_gets_one_more_try_with_twice_the_room() {
    for provider in BOTH {
        let model = Model::start();
        let space = Space::writers().asking(&model, provider);
        model.script("idea", [Reply::Stopped("max_tokens")]);
        model.script("essay", [Reply::Stopped("max_tokens"), Reply::Stopped("max_tokens")]);
        space.build("").exits(1).has("idea", "built").says("cut off at the length limit");
        assert_eq!(
            model.take().iter().map(|asked| asked.room().unwrap()).collect::<Vec<_>>(),
            [32_000, 64_000, 32_000, 64_000]
        );
        assert!(!space.has("essay.md"));
    }
}

#[test]
fn a_refusal_is_reported_and_not_paid_for_again() {
    for provider in BOTH {
        let model = Model::start();
        let space = Space::writers().asking(&model, provider);
        model.script("idea", [Reply::Stopped("refusal")]);
        space.build("").exits(1).asks(1).says("refused");
        space.build("").exits(1).asks(0).says("design redo shop/idea");
        space.report("redo shop/idea").exits(0).asks(2);
    }
}

#[test]
fn an_error_that_will_not_clear_stops_the_build_with_one_message() {
    for (reply, cure) in [
        (Reply::Status(429, "enforced_spend_limit_reached".into()), "no credit"),
        (Reply::Status(400, "Your credit balance is too low".into()), "no credit"),
        (Reply::Status(404, "model: unknown".into()), "check the model"),
        (Reply::Usual, "check ANTHROPIC_API_KEY"),
    ] {
        let (model, key) = (Model::start(), if matches!(reply, Reply::Usual) { "another-dummy-key" } else { KEY });
        let space = Space::new(BRIEF).asking(&model, "anthropic").env("ANTHROPIC_API_KEY", key);
        model.script("discovery", [reply]);
        let ran = space.build("").exits(1);
        assert_eq!((model.count(), ran.err.matches(cure).count()), (1, 1), "{}", ran.err);
        assert!(!(ran.out + &ran.err).contains(key));
    }
}

#[test]
fn requests_run_side_by_side_and_fewer_after_a_429() {
    for (is_limited, at_once) in [(false, 4), (true, 1)] {
        let model = Model::start();
        let space = Space::writers().asking(&model, "openai");
        space.write("list.json", json!({"items": (1..=8).collect::<Vec<_>>()}).to_string());
        space.append(
            DESIGNFILE,
            "[rules.line]\nagent = \"writer\"\nforeach = \"list.json#/items\"\noutputs = [\"lines/{item}/*.md\"]\n",
        );
        // The first answers take a while, so that four are out before any comes back. None is ever answered in full.
        model.state().latency = Duration::from_secs(2);
        for item in 1..=8 {
            let refusal = is_limited.then(|| Reply::Status(429, "slow down".into()));
            model.script(&format!("line/{item}"), refusal.into_iter().chain([Reply::Silence]));
        }
        let _build =
            Child::spawn(space.reporting("build shop/line --jobs 4").stdout(Stdio::null()).stderr(Stdio::null()));
        let expected = at_once + if is_limited { 4 } else { 0 };
        wait_until(|| model.count() >= expected);
        std::thread::sleep(Duration::from_millis(700));
        assert_eq!(model.count(), expected);
    }
}
