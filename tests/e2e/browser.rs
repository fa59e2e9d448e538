//! Screenshots and measured checks, in real Chromium.

use std::{net::TcpListener, os::unix::fs::PermissionsExt, process::Stdio};

use crate::{
    checks::{expect_finding, page, with_pages},
    rig::*,
};

const EFFECT: &str = "import { useEffect } from \"react\";";

fn shots(space: &Space) -> Tree {
    tree(&space.path("out/shots"))
}

#[test]
fn each_planted_fault_is_caught_and_its_sound_twin_is_not() {
    let plain = |markup: &str| page("", "", markup);
    let laid_out = r#"<div data-el="page" className="flex flex-col gap-4"><p data-el="first" className="w-[200px]">One</p><p data-el="second">Two</p></div>"#;
    // Each is a sound page, and the one change that spoils it.
    let cases = [
        (
            "effect",
            page(EFFECT, "useEffect(() => { JSON.parse(\"1\"); }, []);", "Hi"),
            ("\"1\"", "\"{\""),
            "runtime",
            "JSON",
        ),
        (
            "timer",
            page(EFFECT, "useEffect(() => { setTimeout(() => JSON.parse(\"1\"), 900); }, []);", "Hi"),
            ("\"1\"", "\"{\""),
            "runtime",
            "JSON",
        ),
        ("keys", plain("{[1, 2].map((n) => <p key={n}>{n}</p>)}"), (" key={n}", ""), "console", "key"),
        ("blank", plain("<p className=\"opacity-100\">Hi</p>"), ("opacity-100", "opacity-0"), "blank", "nothing"),
        (
            "wide",
            plain("<p className=\"w-72\">Hi</p>"),
            ("w-72", "w-200"),
            "overflow",
            "expected a width of 390px, actual 816px",
        ),
        (
            "clipped",
            plain("<p className=\"w-10 truncate\">Unabridged dictionary</p>"),
            ("truncate", "overflow-hidden"),
            "clipped",
            "cut off",
        ),
        (
            "overlap",
            plain("<p>Above the line</p><p className=\"mt-6\">Below the line</p>"),
            ("mt-6", "-mt-6"),
            "overlap",
            "overlaps",
        ),
        ("link", plain("<a href={`#/${\"stock\"}`}>Go</a>"), ("stock", "basket"), "links", "#/basket"),
        ("nowhere", plain("<a href={\"#\" + \"/stock\"}>Go</a>"), ("/stock", ""), "links", "no screen"),
        (
            "unseen",
            plain("<p className=\"bg-primary text-primary-foreground\">Hi</p>"),
            ("text-primary-foreground", "text-primary"),
            "axe",
            "1:1",
        ),
        (
            "picture",
            plain(
                "<img alt=\"Dot\" width={40} src={`data:image/svg+xml,<svg xmlns='http://www.w3.org/2000/svg' width='9' height='9'/>`} /><p>Hi</p>",
            ),
            ("<svg xmlns", "<svg <"),
            "image",
            "did not load",
        ),
        ("sum", plain("<p>{2 * Number(\"4\")} crates</p>"), ("\"4\"", "\"four\""), "content", "NaN"),
        (
            "endless",
            page(
                "import { useEffect, useState } from \"react\";",
                "const [n, set] = useState(0); useEffect(() => { if (n < 20) set(n + 1); });",
                "{n} times",
            ),
            ("n < 20", "n >= 0"),
            "runtime",
            "never ends",
        ),
        ("label", plain("<input aria-label=\"Name\" />"), (" aria-label=\"Name\"", ""), "axe", "(label)"),
        (
            "faint",
            plain("<p className=\"text-foreground\">Hi there</p>"),
            ("text-foreground", "text-border"),
            "axe",
            "color-contrast",
        ),
        (
            "colour",
            plain("<p style={{ color: \"var(--color-primary)\" }}>Hi</p>"),
            ("var(--color-primary)", "#330066"),
            "computed",
            "actual rgb(51, 0, 102)",
        ),
        ("size", plain("<p className=\"text-lg\">Hi</p>"), ("text-lg", "text-[43px]"), "computed", "actual 43px"),
        ("padding", plain("<p className=\"p-3\">Hi</p>"), ("p-3", "p-[13px]"), "computed", "actual 13px"),
        ("map-width", plain(laid_out), ("w-[200px]", "w-[260px]"), "layout", "expected 200px, actual 260px"),
        ("map-gap", plain(laid_out), ("gap-4", "gap-10"), "layout", "expected 16px, actual 40px"),
        ("map-tag", plain(laid_out), (" data-el=\"second\"", ""), "layout", "no element is tagged"),
        ("map-order", plain(laid_out), ("flex-col", "flex-col-reverse"), "layout", "comes before"),
        (
            "map-inside",
            plain(laid_out),
            ("<p data-el=\"second\">Two</p></div>", "</div><p data-el=\"second\">Two</p>"),
            "layout",
            "lies outside",
        ),
    ];
    let space = with_pages(r#"["browser"]"#, []).in_browser();
    let node = |id: &str, parent: &str, own: Value| json!({"id": id, "parent": parent, "desktop": own, "mobile": own});
    let nodes = [
        node("page", "", json!({"gap": 4})),
        node("first", "page", json!({"width": "200px"})),
        node("second", "page", json!({})),
    ];
    for (name, sound, (old, new), ..) in &cases {
        for (name, code) in [(format!("{name}-sound"), sound.clone()), (name.to_string(), sound.replacen(old, new, 1))]
        {
            space.write(&format!("cases/{name}.tsx"), code);
            if name.starts_with("map-") {
                space.write(
                    &format!("layouts/{name}.json"),
                    json!({"focal_point": "first", "density": "airy", "nodes": nodes}).to_string(),
                );
            }
        }
    }
    let ran = space.build("").exits(1).has("case.browser/wide", "failed").has("case.browser/label", "failed");
    for (name, _, _, check, words) in cases {
        expect_finding(&ran.findings(), &format!("pages/{name}/page.tsx"), check, None, words);
        assert_eq!(ran.node(&format!("case.browser/{name}-sound"))["findings"], json!([]), "{name}");
    }
    space.edit("cases/wide.tsx", "<p", "{/* design-waive overflow: a poster */}<p");
    space.build("shop/case/wide").exits(0);
    space.append(DESIGNFILE, "[tolerances]\ngap = 30\n");
    assert_eq!(space.build("shop/case/map-gap").findings(), [] as [Value; 0]);
}

#[test]
fn a_page_that_loops_or_calls_out_fails_alone() {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let address = listener.local_addr().unwrap();
    let effect = |code: &str| page(EFFECT, &format!("useEffect(() => {{ {code} }}, []);"), "Hi");
    let pages = [
        ("loop", effect("for (;;) {}")),
        ("fetch", effect(&format!("fetch(\"http://{address}/\").catch(() => {{}});"))),
        ("socket", effect(&format!("new WebSocket(\"ws://{address}/\");"))),
        ("leave", effect(&format!("location.href = \"http://{address}/\";"))),
        ("image", page("", "", &format!("<img alt=\"A\" src=\"http://{address}/a.png\" />"))),
        ("sound", page("", "", "Hi")),
    ];
    let ran = with_pages(r#"["browser"]"#, pages.clone()).in_browser().build("").exits(1);
    for (name, _) in pages {
        assert_eq!(
            ran.node(&format!("case.browser/{name}"))["status"],
            if name == "sound" { "built" } else { "failed" },
            "{name}"
        );
    }
    listener.set_nonblocking(true).unwrap();
    assert!(listener.accept().is_err(), "the server saw a connection");
}

#[test]
fn two_runs_give_the_same_shots_and_only_a_used_colour_changes_one() {
    let [space, twin] = [(); 2].map(|()| {
        let space = Space::drafted().in_browser();
        let restless = "<p className=\"animate-drift\">{Math.random()} {new Date().toISOString()}</p></header>";
        space.edit("pages/settings/page.tsx", "</header>", restless);
        assert_eq!(space.build("").exits(0).findings(), [] as [Value; 0]);
        space
    });
    let before = shots(&space);
    assert_eq!(
        shots(&twin)
            .iter()
            .filter(|(path, png)| before.get(*path) != Some(png))
            .map(|(path, _)| path)
            .collect::<Vec<_>>(),
        [] as [&str; 0]
    );
    for name in [
        "page/stock/mobile.state-empty",
        "component/stock/entries/desktop.hover",
        "component/stock/entries/desktop.focus",
    ] {
        assert!(before.contains_key(&format!("{name}.png")), "{name}");
    }
    assert!(before.keys().filter(|path| path.starts_with("previews/")).count() >= 3);
    space.set("tokens.json", "/color/art-5/$value", "#123456");
    assert!(!space.build("").exits(0).built("local").iter().any(|name| name.contains(".browser")));
    space.set("tokens.json", "/color/primary/$value", "#7a1f5c");
    space.build("").exits(0).asks(0).has("page.browser/stock", "built");
    let changes = tree(&space.path("out/changes"));
    assert!(changes.values().any(|png| *png == before["page/stock/desktop.png"]), "{:?}", changes.keys());
    assert!(changes.keys().any(|path| path.contains("page/stock") && path.contains("diff")));
}

#[test]
fn without_a_browser_the_setting_decides() {
    let mut space = Space::drafted().env("PATH", "/nowhere").env("DESIGN_BROWSER", "");
    space.has_browser = true;
    space.build("").exits(0).says("no Chromium was found");
    let space = space.in_browser();
    space.build("").exits(2).says("DESIGN_BROWSER");
    space.write("project.toml", "[checks]\nbrowser = \"off\"\n");
    assert!(!space.build("").exits(0).err.contains("Chromium"));
}

#[test]
fn the_browser_starts_on_need_comes_back_and_never_outlives_the_build() {
    let space = with_pages(r#"["browser"]"#, [("one", page("", "", "One"))]).in_browser();
    let (wrapper, started) = (space.path("../../browser"), space.path("../../started"));
    let real = "$(for name in $REAL chromium-headless-shell chromium chromium-browser google-chrome; do command -v $name && break; done)";
    space.write("../../browser", format!("#!/bin/sh\necho $$ >> {}\nexec {real} \"$@\"\n", started.display()));
    std::fs::set_permissions(&wrapper, PermissionsExt::from_mode(0o755)).unwrap();
    let space = space
        .env("REAL", &std::env::var("DESIGN_BROWSER").unwrap_or_default())
        .env("DESIGN_BROWSER", wrapper.to_str().unwrap());
    let ids = || space.read("../../started").lines().map(str::to_owned).collect::<Vec<_>>();
    space.build("").exits(0);
    space.build("").exits(0);
    assert_eq!(ids().len(), 1);
    wait_until(|| !is_running(&ids()[0]));

    space.edit("cases/one.tsx", "One", "Two");
    let watch = Watching::start(&space, "");
    watch.next().has("case.browser/one", "built");
    Ran::of(tool("sh").args(["-c", "kill -9 $0", &ids()[1]]).stdout(Stdio::null())).exits(0);
    space.edit("cases/one.tsx", "Two", "Three");
    watch.next().has("case.browser/one", "built");
    assert!(is_running(&ids()[2]));
    watch.child.signal(libc::SIGKILL);
    wait_until(|| !is_running(&ids()[2]));
}
