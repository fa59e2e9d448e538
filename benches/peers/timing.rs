//! Medians from hyperfine, and the rows of the table.

use crate::rig::*;

pub const DESIGN: &str = env!("CARGO_BIN_EXE_design");
const TURNS: usize = 5;

/// The median wall time of `command` in the space's root, in seconds. `prepare` is a shell script, and is not timed.
pub fn median(space: &Space, command: &str, prepare: &str, runs: usize) -> f64 {
    let results = tempfile::NamedTempFile::new().unwrap();
    let mut hyperfine = tool("hyperfine");
    hyperfine
        .args(["-N", "--warmup", if runs > 5 { "3" } else { "1" }, "--runs", &runs.to_string(), "--export-json"])
        .arg(results.path());
    if !prepare.is_empty() {
        hyperfine.args(["--prepare", &format!("sh -c '{prepare}'")]);
    }
    Ran::of(hyperfine.arg(command).current_dir(space.root())).exits(0);
    serde_json::from_reader::<_, Value>(results).unwrap()["results"][0]["median"].as_f64().unwrap()
}

/// Both sides' medians over several turns each, so that a machine whose speed drifts favours neither.
pub fn in_turns(sides: [(&Space, &str); 2], prepare: &str, runs: usize) -> [f64; 2] {
    let turns: Vec<_> =
        (0..TURNS).map(|_| sides.map(|(space, command)| median(space, command, prepare, runs))).collect();
    [0, 1].map(|side| middle(turns.iter().map(|turn| turn[side]).collect()))
}

pub fn middle(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

pub fn time(seconds: f64) -> String {
    if seconds < 1.0 { format!("{:.1} ms", seconds * 1e3) } else { format!("{seconds:.2} s") }
}

pub fn row(work: &str, own: String, beside: String, ratio: f64, most: f64) {
    println!("| {work} | {own} | {beside} | {ratio:.2} | {most} | {} |", if ratio <= most { "met" } else { "missed" });
}

pub fn race(work: &str, own: f64, (peer, theirs): (&str, f64), most: f64) {
    row(work, time(own), format!("{peer}, {}", time(theirs)), own / theirs, most);
}
