//! A drafted project at ten times the size, and a long `watch`.

use std::time::Instant;

use crate::{
    rig::*,
    timing::{DESIGN, median, race, row},
};

const EDITS: usize = 500;

fn megabytes(kilobytes: &str) -> f64 {
    kilobytes.trim().parse::<f64>().unwrap() * 1.024e-3
}

pub fn beside_itself() {
    let (spaces, build) =
        ([120, 12].map(|screens| Space::new(&brief_of(screens))), format!("{DESIGN} build --no-browser"));
    let cold = "rm -rf .design; find projects/shop -mindepth 1 ! -name brief.md -delete";
    let edit = r#"sed -i "s/tins of kind 7.*/tins of kind 7 $(date +%N)/" projects/shop/brief.md"#;
    for (work, prepare, runs) in [("cold", cold, 3), ("no-op", "", 10), ("one edit", edit, 5)] {
        let [large, small] = spaces.each_ref().map(|space| median(space, &build, prepare, runs));
        race(&format!("120 screens, {work}"), large, ("12 screens", small), 12.0);
    }
    let counted = |work: &str, most, count: &dyn Fn(&Space) -> usize| {
        let [large, small] = spaces.each_ref().map(count);
        row(work, large.to_string(), format!("12 screens, {small}"), large as f64 / small as f64, most);
    };
    counted("120 screens, requests for the edit", 1.0, &|space| {
        space.edit("brief.md", "sacks of kind 7", "crates");
        space.build("").exits(0).built("agent").len()
    });
    counted("120 screens, bytes of the largest request", 12.0, &|space| {
        space
            .run("log --json")
            .json()
            .as_array()
            .unwrap()
            .iter()
            .map(|entry| entry["request"].to_string().len())
            .max()
            .unwrap()
    });
    let fresh = Space::new(&brief_of(120));
    let peak =
        Ran::of(tool("time").args(["-f", "%M", DESIGN, "build", "--no-browser"]).current_dir(fresh.root())).exits(0);
    let peak = megabytes(peak.err.lines().last().unwrap());
    row("120 screens, peak memory", format!("{peak:.0} MB"), "500 MB".to_owned(), peak / 500.0, 1.0);
    long_watch(&spaces[1]);
    up_to_the_limits();
}

/// Ten times the input, at its stated limit, in the latest edition.
fn up_to_the_limits() {
    let cold = |screens| {
        let (space, began) = (Space::latest(&brief_of(screens)), Instant::now());
        space.build("").exits(0);
        began.elapsed().as_secs_f64()
    };
    race("1,000 screens, cold, in edition 2", cold(1000), ("100 screens", cold(100)), 12.0);
    let space = Space::latest(BRIEF);
    space.build("").exits(0);
    let edited = |bytes: usize| {
        let row =
            |index| format!("<p className=\"mt-2 text-sm text-muted-foreground\">Row {index:05} of the list</p>\n");
        let rows: String = (0..bytes / row(0).len()).map(row).collect();
        space.write("pages/stock/page.tsx", format!("export default () => <main><h1>Rows</h1>\n{rows}</main>;\n"));
        let edit = r#"echo "// $(date +%N)" >> projects/shop/pages/stock/page.tsx"#;
        median(&space, &format!("{DESIGN} build --no-browser"), edit, 3)
    };
    race("An edit to a page of 1 MB", edited(1_000_000), ("100 kB", edited(100_000)), 12.0);
}

/// Edits take turns: a colour, and a page's code.
fn long_watch(space: &Space) {
    let (watch, page) = (Watching::start(space, ""), space.read("pages/aisle-1/page.tsx"));
    watch.next();
    let resident = |edit: usize| {
        match edit % 2 {
            0 => space.set("tokens.json", "/color/art-1/$value", format!("#20{edit:04x}")),
            _ => space.write("pages/aisle-1/page.tsx", page.replace("Top shelf", &format!("Shelf {edit}"))),
        }
        watch.next();
        megabytes(&Ran::of(tool("ps").args(["-o", "rss=", "-p", &watch.child.0.id().to_string()])).out)
    };
    let sizes: Vec<_> = (0..EDITS).map(resident).collect();
    let [early, late] = [200..300, 400..500].map(|range| sizes[range].iter().copied().fold(0.0, f64::max));
    row(
        "Memory under `watch`, edits 401 to 500",
        format!("{late:.0} MB"),
        format!("edits 201 to 300, {early:.0} MB"),
        late / early,
        1.1,
    );
}
