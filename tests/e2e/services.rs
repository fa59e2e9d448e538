//! The habits of real services, as their SDKs and documents give them.

use crate::rig::*;

const BOTH: [&str; 2] = ["anthropic", "openai"];

fn writers(provider: &str, settings: &str) -> (Space, Model) {
    let model = Model::start();
    let space = Space::writers().asking(&model, provider);
    space.write(DESIGNFILE, space.read(DESIGNFILE).replace("retries = 2", &format!("retries = 2\n{settings}")));
    (space, model)
}

fn refusal(status: u16, message: &str) -> Option<Reply> {
    Some(Reply::Status(status, message.to_owned()))
}

fn chunks(all: &[Value]) -> Reply {
    Reply::Raw(all.iter().fold(vendor::STREAM.to_owned(), |stream, chunk| format!("{stream}data: {chunk}\n\n")))
}

#[test]
fn a_schema_too_large_to_compile_is_left_out_from_then_on() {
    let model = Model::start();
    model.habit(|asked, _| {
        let properties = asked.schema()?.to_string().matches("\":{\"type\"").count();
        refusal(400, "The compiled grammar is too large").filter(|_| properties > 68)
    });
    let space = Space::new(BRIEF).asking(&model, "anthropic");
    let constrained = |asked: &[Asked]| {
        asked.iter().filter(|one| one.node == "style/1").map(|one| one.schema().is_some()).collect::<Vec<_>>()
    };
    let built = space.build("").exits(0);
    let asked = model.take();
    assert_eq!(constrained(&asked), [true, false]);
    assert_eq!(built.json()["requests"], built.built("agent").len(), "what was turned away is no second request");
    assert!(asked.iter().filter_map(Asked::schema).all(|schema| !schema.to_string().contains("\"description\":\"")));
    space.report("redo shop/style/1 --fresh").exits(0);
    assert_eq!(constrained(&model.take()), [false]);
}

#[test]
fn a_choice_that_may_be_null_is_still_constrained() {
    let (space, model) = writers("anthropic", "");
    space.edit(
        "../../idea.schema.json",
        r#""tag": {"type": "string"}"#,
        r#""tag": {"type": ["string", "null"], "enum": ["a", null]}"#,
    );
    space.build("shop/idea").exits(0);
    let [asked] = &model.take()[..] else { panic!("it was refused") };
    assert_eq!(asked.schema().unwrap()["properties"]["tag"], json!({"enum": ["a", null]}));
}

#[test]
fn the_sdks_variables_and_the_designfiles_headers_are_sent_and_never_shown() {
    let (space, model) = writers("anthropic", "headers = { x-gateway = \"Token ${GATE}\" }");
    model.habit(|asked, _| match asked.header("anthropic-workspace-id") {
        None => refusal(400, "anthropic-workspace-id is required for this key"),
        Some(_) if asked.node == "essay" => refusal(413, "too large for gate-secret-77 and team-secret-88"),
        Some(_) => None,
    });
    let space = space.env("ANTHROPIC_API_KEY", "").env("ANTHROPIC_AUTH_TOKEN", KEY);
    space.build("").exits(2).says("needs GATE");
    let space =
        space.env("GATE", "gate-secret-77").env("ANTHROPIC_CUSTOM_HEADERS", "X-Team: team-secret-88\nX-Two: b:c");
    space.build("").exits(1).says("ANTHROPIC_WORKSPACE_ID");
    let space = space.env("ANTHROPIC_WORKSPACE_ID", "wrkspc_1");
    let ran = space.build("").exits(1).has("idea", "built");
    let asked = model.take().pop().unwrap();
    assert_eq!(
        ["x-gateway", "x-team", "x-two", "x-api-key"].map(|name| asked.header(name)),
        [Some("Token gate-secret-77"), Some("team-secret-88"), Some("b:c"), None]
    );
    let stored = tree(space.root()).into_values().map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
    assert!(stored.chain([ran.out, ran.err]).all(|text| !text.contains("-secret-")));
}

#[test]
fn room_goes_by_rule_and_never_past_the_models_most() {
    let rooms = |model: &Model, node: &str| {
        model.take().iter().filter(|one| one.node == node).map(|one| one.room().unwrap()).collect::<Vec<_>>()
    };
    let model = Model::start();
    model.script("data", [Reply::Stopped("max_tokens")]);
    Space::new(BRIEF).asking(&model, "anthropic").build("--until data").exits(0);
    assert_eq!(rooms(&model, "data"), [115_000, 128_000]);

    let (space, model) = writers("openai", "most_tokens.gpt-test = 50000");
    space.edit(DESIGNFILE, "inputs = [\"brief.md\"]", "inputs = [\"brief.md\"]\nmax_tokens = 90000");
    model.script("idea", [Reply::Stopped("max_tokens")]);
    space.build("").exits(1).says("length limit");
    assert_eq!(rooms(&model, "idea"), [50_000]);
}

#[test]
fn the_limit_can_be_left_out_for_a_server_that_refuses_it() {
    for (status, message) in
        [(400, "This model's maximum context length is 8192"), (402, "requires more credits, or fewer max_tokens")]
    {
        let (space, model) = writers("openai", "");
        model.habit(move |asked, _| asked.room().and(refusal(status, message)));
        space.build("").exits(1).says("max_tokens_field = \"none\"");
        space.edit(DESIGNFILE, "model = \"gpt-test\"", "model = \"gpt-test\"\nmax_tokens_field = \"none\"");
        space.build("").exits(0);
    }
}

#[test]
fn an_answer_is_whole_at_its_end_event_though_the_connection_stays_open() {
    for provider in BOTH {
        let (space, model) = writers(provider, "");
        model.habit(|_, _| Some(Reply::Lingering));
        assert_eq!(space.build("").exits(0).asks(2).json()["usage"]["output_tokens"], 400);
    }
}

#[test]
fn no_response_goes_on_for_ever() {
    let ping = "event: ping\ndata: {\"type\": \"ping\"}\n\n".to_owned();
    for (timeout, opening, repeated, said) in [
        (1, vendor::STREAM.to_owned(), ping, "without coming to an end"),
        (170, format!("{}data: ", vendor::STREAM), "a".repeat(1 << 20), "more than any answer could hold"),
        (170, vendor::JSON.to_owned(), " ".repeat(1 << 20), "more than any answer could hold"),
    ] {
        let (space, model) = writers("anthropic", &format!("timeout = {timeout}"));
        model.script("idea", [Reply::Endless(opening, repeated)]);
        space.build("").exits(1).asks(1).says(said);
    }
}

#[test]
fn every_attempt_is_logged_with_the_services_id() {
    let (space, model) = writers("anthropic", "");
    model.script("idea", [Reply::Status(529, "busy".into()), Reply::Cut]);
    model.script("essay", [Reply::Status(413, "too long".into())]);
    space.build("").exits(1).asks(3);
    let log = space.run("log --json").json();
    let faults: Vec<_> = log.as_array().unwrap().iter().map(|one| one["fault"].as_str()).collect();
    assert_eq!(faults, [Some("529: busy"), Some("the stream was cut off"), None, Some("413: too long")]);
    assert!(log.as_array().unwrap().iter().all(|one| one["request_id"] == "req_loopback"));
    space.run("log shop/essay").says("# Your task: `essay`").says("no answer (413: too long)").says("req_loopback");
}

#[test]
fn a_model_that_takes_no_pictures_still_builds_and_the_summary_says_what_was_not_run() {
    let model = Model::start();
    model
        .habit(|asked, _| refusal(404, "No endpoints found that support image input").filter(|_| asked.pictures() > 0));
    let space = Space::new(BRIEF).asking(&model, "openai").in_browser();
    space.build("").exits(0).says("visual review (the model takes no pictures").says("gallery");
    model.take();
    space.build("").exits(0).asks(0);

    let picture = tree(&space.path("out/shots")).into_iter().find(|(path, _)| path.ends_with(".png")).unwrap().1;
    let space = Space::writers().asking(&model, "openai");
    space.write("mood.png", picture);
    space.edit(DESIGNFILE, "inputs = [\"brief.md\"]", "inputs = [\"brief.md\", \"mood.png\"]");
    space.build("").exits(0).says("showing pictures to authors");
    assert_eq!(model.take().iter().map(Asked::pictures).collect::<Vec<_>>(), [1, 0, 0]);
}

#[test]
fn cache_writes_and_unlisted_thinking_are_on_the_bill_of_the_default_openai_model() {
    let (space, model) = writers("openai", "");
    let usage = json!({"prompt_tokens": 1000, "prompt_tokens_details": {"cached_tokens": 300, "cache_write_tokens": 200}, "completion_tokens": 50, "total_tokens": 1450});
    let answer =
        json!({"choices": [{"delta": {"content": "{\"title\": \"Racks\"}"}, "finish_reason": "stop"}], "usage": usage});
    model.script("idea", [chunks(&[answer])]);
    let cost =
        space.build("shop/idea --model gpt-6.2-sol --max-cost 1").exits(0).json()["usage"]["cost"].as_f64().unwrap();
    assert!((cost - (500.0 * 2.0 + 300.0 * 0.1 + 200.0 * 2.5 + 450.0 * 10.0) / 1e6).abs() < 1e-9, "{cost}");
}

#[test]
fn a_spend_limit_is_final_however_it_is_worded() {
    for (status, message) in
        [(400, "You have reached your specified workspace API usage limits."), (429, "contract_spend_limit_reached")]
    {
        let (space, model) = writers("anthropic", "");
        model.habit(move |_, _| refusal(status, message));
        space.build("").exits(1).says("has reached a limit");
        assert_eq!(model.count(), 1);
    }
}

#[test]
fn a_rate_limit_that_names_no_wait_is_waited_out() {
    let (space, model) = writers("openai", "");
    model.script("idea", [Reply::Raw("429 No\r\n\r\nslow down".into())]);
    space.build("").exits(0).asks(2);
}

#[test]
fn a_refusal_gives_its_reason() {
    let (space, model) = writers("anthropic", "");
    let details = json!({"type": "refusal", "category": "cyber", "explanation": "It reads like an exploit."});
    let ending = json!({"type": "message_delta", "delta": {"stop_reason": "refusal", "stop_details": details}, "usage": {"output_tokens": 1}});
    model.script("idea", [chunks(&[ending, json!({"type": "message_stop"})])]);
    space.build("").exits(1).says("cyber: It reads like an exploit.");
}

#[test]
fn a_query_in_the_base_address_stays_a_query() {
    for (provider, path) in [("anthropic", "/v1/messages"), ("openai", "/v1/chat/completions")] {
        let model = Model::start();
        Space::writers().served_by(provider, &format!("{}/v1/?api-version=7", model.address)).build("").exits(0);
        assert_eq!(model.take()[0].head[0], format!("POST {path}?api-version=7 HTTP/1.1"));
    }
}

#[test]
fn an_error_in_plain_words_inside_a_200_is_not_retried() {
    let (space, model) = writers("openai", "");
    model.habit(|_, _| Some(Reply::Raw(format!("{}{}", vendor::JSON, json!({"error": "Unexpected endpoint"})))));
    space.build("").exits(1).says("with an error: Unexpected endpoint");
    assert_eq!(model.count(), 1);
}

#[test]
fn the_doctor_tries_each_model_once_and_says_what_it_lacks() {
    let model = Model::start();
    let space = Space::empty().asking(&model, "anthropic");
    space.run("doctor").says("`design doctor --provider anthropic` tries it");
    assert_eq!(model.count(), 0);
    let answer = |asked: &Asked| {
        Some(Reply::Text(json!({"colour": if asked.pictures() > 0 { "green" } else { "none" }}).to_string()))
    };
    model.habit(move |asked, _| answer(asked));
    let ran = space.run("doctor --provider anthropic").exits(0).says("made 3 requests");
    assert_eq!(ran.out.lines().filter(|line| line.starts_with("ok ")).count(), 10, "{}", ran.out);
    assert!(model.take().iter().all(|asked| asked.text.len() < 200 && asked.schema().is_some()));

    model.habit(move |asked, _| match asked.body["model"].as_str()? {
        "claude-opus-5-5" => refusal(404, "model: claude-opus-5-5"),
        "claude-haiku-5-5" if asked.pictures() > 0 => refusal(400, "this model does not support image input"),
        "claude-sonnet-5-5" if asked.schema().is_some() => refusal(400, "output_config: extra inputs"),
        _ => answer(asked),
    });
    let ran = space.run("doctor --provider anthropic").exits(1).says("error   model       claude-opus-5-5");
    let ran = ran.says("absent  pictures    claude-haiku-5-5").says("ok      schemas     claude-haiku-5-5");
    ran.says("absent  schemas     claude-sonnet-5-5").says("ok      pictures    claude-sonnet-5-5");
    space
        .env("ANTHROPIC_API_KEY", "another-dummy")
        .run("doctor --provider anthropic")
        .exits(1)
        .says("error   key")
        .says("made 1 request");
}
