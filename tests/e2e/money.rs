//! Estimates, hard limits and the bill.

use std::sync::{Arc, Mutex};

use crate::rig::*;

#[test]
fn a_dry_run_names_the_requests_and_makes_none() {
    let model = Model::start();
    let space = Space::writers().asking(&model, "anthropic");
    let estimates = space.build("--dry-run").exits(3).asks(0).says("would ask").json()["estimates"].clone();
    assert_eq!(
        (&estimates[0]["id"], &estimates[0]["certain"], &estimates[1]["certain"]),
        (&json!("shop/idea"), &json!(true), &json!(false))
    );
    assert!(estimates[0]["cost"].as_f64().unwrap() > 0.0 && model.count() == 0 && !space.has("design.lock"));
}

#[test]
fn the_bill_adds_up() {
    let model = Model::start();
    let usage = Space::writers().asking(&model, "anthropic").build("").exits(0).json()["usage"].clone();
    assert_eq!([&usage["input_tokens"], &usage["cache_read_tokens"], &usage["output_tokens"]], [2000, 1000, 400]);
    assert!((usage["cost"].as_f64().unwrap() - (2000.0 * 2.0 + 1000.0 * 0.1 + 400.0 * 10.0) / 1e6).abs() < 1e-9);
}

#[test]
fn limits_are_hard_and_keep_finished_work() {
    let model = Model::start();
    let whole = Space::new(BRIEF).asking(&model, "anthropic").build("").exits(0).built("agent").len();
    model.take();
    let space = Space::new(BRIEF).asking(&model, "anthropic");
    space.build("--max-requests 5").exits(3).asks(5).says("--max-requests is reached");
    space.build("--max-cost 0.06").exits(3).asks(0).says("--max-cost is reached: its request could cost up to $");
    space.build("").exits(0);
    assert_eq!(model.count(), whole);
}

#[test]
fn a_cost_limit_without_a_price_is_refused() {
    let model = Model::start();
    Space::writers().asking(&model, "openai").build("--max-cost 1").exits(2).says("has no price");
    assert_eq!(model.count(), 0);
}

#[test]
fn an_answer_that_ran_out_of_room_is_not_bought_again_while_the_longer_one_cannot_be_afforded() {
    let model = Model::start();
    let space = Space::writers().asking(&model, "anthropic");
    model.script("idea", [Reply::Stopped("max_tokens")]);
    space.build("--max-cost 0.5").exits(3).asks(1);
    space.build("--max-cost 0.5").exits(3).asks(0);
    space.build("shop/idea").exits(0).asks(1);
    assert_eq!(model.take().iter().map(|asked| asked.room().unwrap()).collect::<Vec<_>>(), [32_000, 64_000]);
}

/// What the server has produced, whether or not it arrived.
#[derive(Default)]
struct Produced {
    requests: u64,
    dollars: f64,
}

/// Thinks for any share of the room, often all of it, and then fails in any way or none.
fn unreliable(
    seed: u64,
    is_anthropic: bool,
    produced: Arc<Mutex<Produced>>,
) -> impl FnMut(&Asked, &str) -> Option<Reply> {
    let mut random = fastrand::Rng::with_seed(seed);
    move |asked, _| {
        let fate = random.u8(..14);
        if let Some(status) = [429, 529, 500, 413].get(usize::from(fate)) {
            return Some(Reply::Status(*status, "no".into()));
        }
        // Now and then the account runs dry, which cancels whatever else is in flight.
        if random.u8(..40) == 0 {
            return Some(Reply::Status(402, "no credit".into()));
        }
        let room = asked.room().unwrap();
        let output = if random.bool() { room } else { random.u64(1..room) };
        let mut produced = produced.lock().unwrap();
        produced.requests += 1;
        produced.dollars += (asked.tokens() as f64 * 2.0 + output as f64 * 10.0) / 1e6;
        let text = envelope(&format!("{}/a.md", asked.node.replace("line/", "lines/")), "A line.");
        let events = |text: &str, stop| vendor::billed(is_anthropic, text, stop, [asked.tokens(), 0, output]);
        let stream = |events: &[String]| Reply::Raw(format!("{}{}", vendor::STREAM, events.concat()));
        let whole = events(&text, "end_turn");
        Some(match fate {
            4 | 5 => stream(&whole[..random.usize(..whole.len())]),
            6 => Reply::Silence,
            7 => Reply::ErrorInStream,
            8 => Reply::Status(504, "gateway time-out".into()),
            9 => stream(&events("", "refusal")),
            10 => stream(&events("", "max_tokens")),
            11 => stream(&events("No file.", "end_turn")),
            _ => stream(&whole),
        })
    }
}

/// `MONEY_SEEDS=200` runs more of it.
#[test]
fn no_fault_takes_a_build_past_its_limits_or_past_what_it_reports() {
    let (mut stopped_by_cost, mut stopped_by_count) = (0, 0);
    for seed in 0..std::env::var("MONEY_SEEDS").map_or(16, |count| count.parse().unwrap()) {
        let mut random = fastrand::Rng::with_seed(seed + 1000);
        let (model, produced) = (Model::start(), Arc::<Mutex<Produced>>::default());
        model.habit(unreliable(seed, seed % 2 == 0, produced.clone()));
        let space = Space::writers().asking(&model, if seed % 2 == 0 { "anthropic" } else { "openai" });
        let settings = "retries = 2\nidle_timeout = 0.5\nprices.gpt-test = { input = 2, output = 10 }";
        space.write(DESIGNFILE, space.read(DESIGNFILE).replace("retries = 2", settings));
        space.write("list.json", json!({"items": (1..=10).collect::<Vec<_>>()}).to_string());
        space.append(
            DESIGNFILE,
            "[rules.line]\nagent = \"writer\"\nforeach = \"list.json#/items\"\noutputs = [\"lines/{item}/a.md\"]\n",
        );
        let (dollars, requests) = (f64::from(random.u32(4..40)) / 10.0, random.u64(1..14));
        // With no limit at all, the report must still cover what was produced.
        let limits =
            if seed % 8 < 7 { format!("--max-cost {dollars} --max-requests {requests}") } else { String::new() };
        let ran = space.build(&format!("shop/line --jobs {} {limits}", random.u8(1..9)));
        let (report, produced) = (ran.json(), produced.lock().unwrap());
        let reported = (report["requests"].as_u64().unwrap(), report["usage"]["cost"].as_f64().unwrap_or(0.0));
        let told =
            format!("seed {seed}: {reported:?}, and {} produced for {}; {limits}", produced.requests, produced.dollars);
        assert!(produced.requests <= reported.0 && produced.dollars <= reported.1 + 1e-9, "{told}");
        assert!(limits.is_empty() || reported.0 <= requests && reported.1 <= dollars, "{told}");
        stopped_by_cost += usize::from(ran.err.contains("--max-cost is reached"));
        stopped_by_count += usize::from(ran.err.contains("--max-requests is reached"));
    }
    assert!(stopped_by_cost > 0 && stopped_by_count > 0, "{stopped_by_cost} and {stopped_by_count}");
}

fn a_dry_run_is_near_a_replay_of(name: &str) {
    let (model, example) = (Model::start(), Space::example(name));
    model.learn(&example);
    model.habit(|asked, usual| {
        let events = vendor::billed(true, usual, "end_turn", [asked.tokens(), 0, (usual.len() as f64 / 2.5) as u64]);
        Some(Reply::Raw(format!("{}{}", vendor::STREAM, events.concat())))
    });
    let space = Space::new(&example.read("brief.md")).asking(&model, "anthropic");
    let estimate = || {
        let estimates = space.build("--dry-run").exits(3).json()["estimates"].as_array().unwrap().clone();
        (estimates.len() as f64, estimates.iter().map(|one| one["cost"].as_f64().unwrap()).sum::<f64>())
    };
    let from_nothing = estimate();
    space.build("--provider draft").exits(0);
    let after_a_draft = estimate();
    let replay = space.build("").exits(0).json();
    let real = (replay["requests"].as_f64().unwrap(), replay["usage"]["cost"].as_f64().unwrap());
    println!("{name}: {from_nothing:?} from nothing, {after_a_draft:?} after a draft, {real:?} replayed");
    for (requests, cost) in [from_nothing, after_a_draft] {
        assert!([requests / real.0, cost / real.1].iter().all(|ratio| (1.0 / 1.5..=1.5).contains(ratio)));
    }
}

#[test]
fn a_dry_run_is_near_a_replay_of_the_small_example() {
    a_dry_run_is_near_a_replay_of("slack-water");
}

#[test]
fn a_dry_run_is_near_a_replay_of_the_large_example() {
    a_dry_run_is_near_a_replay_of("code-walkthroughs");
}
