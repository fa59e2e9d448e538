//! The twelve-screen example, beside Vite, beside a new browser for each artifact, and with a slow model.

use std::{
    collections::HashMap,
    time::{Duration, Instant},
};

use crate::{
    rig::*,
    timing::{DESIGN, median, middle, race},
};

const LATENCY: f64 = 2.0;
const JOBS: usize = 16;

fn measured(script: &str, arguments: &[&str]) -> Value {
    Ran::of(tool("node").arg(repository("benches").join(script)).args(arguments)).exits(0).json()
}

pub fn beside_vite() {
    let space = Space::example("code-walkthroughs").in_browser();
    let (project, cold) = (space.path("").display().to_string(), "rm -rf .design projects/shop/out");
    space.run("export app shop app").exits(0);
    std::os::unix::fs::symlink(repository("tests/node_modules"), space.path("../../app/node_modules")).unwrap();
    let vite = ("`vite build`", median(&space, "node app/node_modules/vite/bin/vite.js build app", "", 5));
    let unseen = median(&space, &format!("{DESIGN} build --frozen --no-browser"), cold, 5);
    race("`--frozen --no-browser` on a fresh clone", unseen, vite, 2.0);

    let began = Instant::now();
    space.build("--frozen").exits(0);
    let (took, apart) = (began.elapsed().as_secs_f64(), measured("new-browsers.mjs", &[&project]));
    let each = |seconds: f64| seconds / apart["artifacts"].as_f64().unwrap();
    race(
        "Screenshots and browser checks, per artifact",
        each(took),
        ("a new browser", each(apart["seconds"].as_f64().unwrap())),
        0.1,
    );

    race("No-op build of `code-walkthroughs`", median(&space, &format!("{DESIGN} build"), "", 20), vite, 0.05);
    let watch = Watching::start(&space, "");
    watch.next();
    let delays = serde_json::from_value(measured("colour.mjs", &[&watch.address, &project])).unwrap();
    race("Under `watch`, a colour saved until it shows", middle(delays), vite, 0.2);
}

/// A rerun in CI: a fresh clone with every check, once with no cache and once with one that an earlier run filled.
pub fn with_shared_cache() {
    let (space, cache) = (Space::example("code-walkthroughs").in_browser(), Space::empty());
    let tsc = repository("web/node_modules/.bin/tsc");
    let build = |settings: &str| format!("env DESIGN_TSC={} {settings} {DESIGN} build --frozen", tsc.display());
    let clone = "rm -rf .design projects/shop/out";
    let cold = median(&space, &build(""), clone, 3);
    // The run that warms hyperfine up fills the cache.
    let warm = median(&space, &build(&format!("DESIGN_CACHE_DIR={}", cache.root().display())), clone, 5);
    race("`--frozen` on a fresh clone, with a warm cache", warm, ("no cache", cold), 0.1);
}

/// The most requests that must follow each other, by the edges that `design graph` prints.
fn longest_chain(space: &Space) -> usize {
    fn depth<'a>(
        node: &'a str,
        edges: &[(&'a str, &'a str)],
        agents: &[String],
        known: &mut HashMap<&'a str, usize>,
    ) -> usize {
        if !known.contains_key(node) {
            let above =
                edges.iter().filter(|(_, to)| *to == node).map(|(from, _)| depth(from, edges, agents, known)).max();
            known.insert(node, above.unwrap_or(0) + usize::from(agents.iter().any(|agent| agent == node)));
        }
        known[node]
    }
    let nodes = space.build("").nodes().into_iter().filter(|node| node["kind"] == "agent");
    let agents: Vec<_> = nodes.map(|node| node["id"].as_str().unwrap().to_owned()).collect();
    let dot = space.run("graph").out;
    let edges = dot.lines().filter(|line| line.contains("\" -> \"")).map(|line| line.split('"').collect::<Vec<_>>());
    let (edges, mut known) = (edges.map(|parts| (parts[1], parts[3])).collect::<Vec<_>>(), HashMap::new());
    agents.iter().map(|node| depth(node, &edges, &agents, &mut known)).max().unwrap()
}

pub fn with_slow_model() {
    let (model, example) = (Model::start(), Space::example("code-walkthroughs"));
    model.learn(&example);
    model.state().latency = Duration::from_secs_f64(LATENCY);
    let cold = |_| {
        let (space, began) = (Space::new(&example.read("brief.md")).asking(&model, "anthropic"), Instant::now());
        space.build(&format!("--jobs {JOBS}")).exits(0);
        began.elapsed().as_secs_f64()
    };
    let took = middle((0..3).map(cold).collect());
    let least = (longest_chain(&example) as f64).max(model.count() as f64 / 3.0 / JOBS as f64) * LATENCY;
    race("Cold 12-screen build, 2 s latency, 16 jobs", took, ("its critical path", least), 1.25);
}
