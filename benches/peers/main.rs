//! Runs `design` beside its peers, and prints a table of ratios. `scripts/bench` installs the peers.
//! An argument chooses one group: `ninja`, `vite`, `cache`, `model` or `scale`.

#[path = "../../tests/e2e/rig/mod.rs"]
#[expect(dead_code, unused_imports, reason = "the tests use the rest")]
mod rig;

mod example;
mod graphs;
mod scale;
mod timing;

fn main() {
    let wanted: Vec<_> = std::env::args().skip(1).filter(|word| !word.starts_with('-')).collect();
    let groups: [(&str, fn()); 5] = [
        ("ninja", graphs::beside_ninja),
        ("vite", example::beside_vite),
        ("cache", example::with_shared_cache),
        ("model", example::with_slow_model),
        ("scale", scale::beside_itself),
    ];
    println!("| Work | `design` | Beside | Ratio | Target | |\n|---|---|---|---|---|---|");
    for (_, run) in groups.iter().filter(|(name, _)| wanted.is_empty() || wanted.iter().any(|word| word == name)) {
        run();
    }
}
