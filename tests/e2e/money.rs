//! Estimates, hard limits and the bill.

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
    assert!((usage["cost"].as_f64().unwrap() - (2000.0 * 2.0 + 1000.0 * 0.2 + 400.0 * 10.0) / 1e6).abs() < 1e-9);
}

#[test]
fn limits_are_hard_and_keep_finished_work() {
    let model = Model::start();
    let whole = Space::new(BRIEF).asking(&model, "anthropic").build("").exits(0).built("agent").len();
    model.take();
    let space = Space::new(BRIEF).asking(&model, "anthropic");
    space.build("--max-requests 5").exits(3).asks(5).says("--max-requests is reached");
    let limited = space.build("--max-cost 0.06").exits(3).says("--max-cost is reached").json();
    assert!(limited["requests"] != 0 && limited["usage"]["cost"].as_f64().unwrap() <= 0.06, "{}", limited["usage"]);
    space.build("").exits(0);
    assert_eq!(model.count(), whole);
}

#[test]
fn a_cost_limit_without_a_price_is_refused() {
    let model = Model::start();
    Space::writers().asking(&model, "openai").build("--max-cost 1").exits(2).says("has no price");
    assert_eq!(model.count(), 0);
}
