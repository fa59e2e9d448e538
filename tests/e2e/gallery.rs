//! The gallery in real Chromium, from disk and live, and what its server refuses.

use crate::rig::*;

const HOSTILE: &str = r#"</script><img src=x onerror=alert(1)> "q" 'a' {b} ${c} `d` \ <!-- */"#;

#[test]
fn from_disk_and_exported_every_view_works_and_passes_axe() {
    let space = Space::drafted().in_browser();
    space.build("").exits(0);
    space.set("tokens.json", "/color/primary/$value", "#7a1f5c");
    space.edit("brief.md", "Apples", "Pears");
    space.build("").exits(0);
    node("gallery.mjs", &[space.path("out/gallery/index.html").to_str().unwrap()]);

    space.run("export gallery shop site").exits(0);
    space.remove("out");
    node("gallery.mjs", &[space.path("../../site/index.html").to_str().unwrap()]);
    space.run("export gallery shop site").exits(2).says("run `design build` first");
}

#[test]
fn live_it_follows_a_colour_and_steers() {
    let (space, model) = Space::modelled();
    let watch = Watching::start(&space, "");
    watch.next();
    node("live.mjs", &[&watch.address, space.path("").to_str().unwrap()]);
    wait_until(|| space.read("design.lock").contains("inputs.\"note\""));
    let mut asked = model.take_nodes();
    asked.retain(|node| !node.starts_with("layout/"));
    assert_eq!(asked, ["page/stock"]);
    assert_eq!(space.read("notes/page/stock.md"), "Make it louder\n");
}

#[test]
fn text_from_briefs_and_models_stays_text() {
    let escaped: String =
        HOSTILE.chars().flat_map(|c| c.is_ascii_punctuation().then_some('\\').into_iter().chain([c])).collect();
    let space = Space::new(
        &BRIEF.replace("twelve crates by the door", &escaped).replace("### Settings", "### Set \\<b\\>\"tings\" {x}"),
    );
    space.build("").exits(0);
    for (path, pointer) in [
        ("brief/brief.json", "/name"),
        ("concept/concept.json", "/metaphor"),
        ("style/1/candidates.json", "/candidates/0/name"),
        ("layouts/stock.json", "/nodes/1/treatment"),
    ] {
        space.set(path, pointer, HOSTILE);
        space.run("accept").exits(0);
    }
    space.build("");
    space.run("accept").exits(0);
    space.build("").exits(0);
    node("hostile.mjs", &[space.path("out/gallery/index.html").to_str().unwrap(), HOSTILE]);
    assert!(!space.run("graph").exits(0).out.contains("<b>"));
}

#[test]
fn the_server_serves_only_the_gallery_and_only_its_own_page_steers() {
    let space = Space::drafted();
    let watch = Watching::start(&space, "");
    watch.next();
    let origin = watch.address.trim_end_matches('/');
    let index = format!("{origin}{}", http("GET", &watch.address, &[], "").1);
    let (status, page) = http("GET", &index, &[], "");
    let token = page.split("\"design-token\" content=\"").nth(1).unwrap().split('"').next().unwrap();
    assert!(status == 200 && token.len() == 32);
    std::os::unix::fs::symlink(space.path("brief.md"), space.path("out/gallery/link.md")).unwrap();
    for path in
        ["theme.css", "../brief.md", "gallery/../../brief.md", "gallery/%2e%2e/%2e%2e/brief.md", "gallery/link.md"]
    {
        assert_eq!(http("GET", &index.replace("gallery/index.html", path), &[], "").0, 404, "{path}");
    }
    assert_eq!(http("GET", &format!("{origin}/guess/shop/gallery/data.js"), &[], "").0, 404);
    assert_eq!(http("GET", &format!("{origin}/events?token=guess"), &[], "").0, 403);
    assert_eq!(http("GET", &index, &[("host", "rebound.invalid")], "").0, 403);
    let note = json!({"action": "note", "node": "shop/page/stock", "text": "Hello"}).to_string();
    let steer = |headers: &[(&str, &str)]| http("POST", &format!("{origin}/steer"), headers, &note).0;
    assert_eq!([steer(&[]), steer(&[("x-design-token", "guess")])], [403; 2]);
    for header in [("origin", "http://other.invalid"), ("origin", "null"), ("host", "rebound.invalid")] {
        assert_eq!(steer(&[("x-design-token", token), header]), 403, "{header:?}");
    }
    assert!(!space.has("notes"));
    assert_eq!(steer(&[("x-design-token", token), ("origin", origin)]), 200);
}
