//! `import figma`: from a link and from saved JSON, within Figma's limits, and losing nothing.

use crate::rig::{frames::*, *};

const SCREENS: &str = "figma/screens.toml";

pub fn linked(figma: &Figma) -> Space {
    let space = Space::empty().env("FIGMA_TOKEN", FIGMA_TOKEN).env("FIGMA_BASE_URL", &figma.address);
    space.run("init").exits(0);
    space
}

pub fn import(space: &Space) -> Ran {
    space.run(&format!("import figma shop {FIGMA_LINK}"))
}

fn import_saved(space: &Space, saved: impl ToString) -> Ran {
    space.write("../../saved.json", saved.to_string());
    space.run("import figma shop saved.json")
}

#[test]
fn a_link_is_imported_in_a_few_batched_calls_and_the_token_goes_nowhere_else() {
    let figma = Figma::start();
    let space = linked(&figma);
    let ran = import(&space).exits(0).says("home-desktop, home-mobile, timetable-desktop");
    assert_eq!(
        figma.calls(),
        ["files/KEY/meta", "files/KEY", "files/KEY/images", "images/KEY png 1:1,2:1,3:1", "images/KEY svg I1:1;5:1"]
    );
    assert!(
        space.read(SCREENS).contains("id = \"home\"\nname = \"Home\"\nframes = [\"home-desktop\", \"home-mobile\"]")
    );
    let assets = tree(&space.path("assets/figma"));
    let logo = String::from_utf8_lossy(assets.iter().find(|(name, _)| name.starts_with("logo-")).unwrap().1);
    assert!(assets.len() == 2 && logo.contains("<path") && !logo.contains("alert"), "{logo}");
    assert!(space.has("figma/frames/home-mobile.png") && !figma.state().has_leaked);

    import(&space).exits(0).says("at the version that was last imported");
    space.build("").exits(0);
    assert_eq!(figma.calls(), ["files/KEY/meta"]);
    let stored = tree(space.root()).into_values().map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
    assert!(stored.chain([ran.out, ran.err]).all(|text| !text.contains(FIGMA_TOKEN)));

    let refused = import(&space.env("FIGMA_TOKEN", "figd_another-one")).exits(1).says("file_content:read");
    assert!(!refused.err.contains("figd_"));
}

#[test]
fn moving_the_frames_changes_no_source_and_asks_for_no_picture() {
    let figma = Figma::start();
    let space = linked(&figma);
    import(&space).exits(0);
    let before = space.tracked();
    figma.calls();
    figma.state().file["version"] = "2".into();
    each_node(&mut figma.state().file, &|node| {
        for (side, by) in [("x", -17_119.437_5), ("y", 803.25)] {
            if let Some(at) = node.pointer_mut(&format!("/absoluteBoundingBox/{side}")) {
                *at = f64::from((at.as_f64().unwrap() + by) as f32).into();
            }
        }
    });
    import(&space).exits(0).says("3 frames");
    assert_eq!(space.changed_since(&before), ["figma/imported.json"]);
    assert_eq!(figma.calls(), ["files/KEY/meta", "files/KEY"]);
}

#[test]
fn a_short_limit_is_waited_out_and_after_a_long_one_nothing_is_fetched_twice() {
    let figma = Figma::start();
    let space = linked(&figma);
    let monthly = "429 No\r\nretry-after: 396749\r\nx-figma-plan-tier: starter\r\nx-figma-rate-limit-type: low";
    figma
        .state()
        .script
        .extend([("geometry", "429 No\r\nretry-after: 1".to_owned()), ("format=png", monthly.to_owned())]);
    import(&space).exits(1).says("no more calls for 5 days").says("starter");
    space.build("").exits(0);
    figma.calls();
    import(&space).exits(0);
    assert_eq!(figma.calls(), ["files/KEY/meta", "images/KEY png 1:1,2:1,3:1", "images/KEY svg I1:1;5:1"]);
    assert!(space.read("figma/frames/home-desktop.json").contains("assets/figma/logo-"));
}

#[test]
fn null_renders_expired_addresses_and_oversized_requests_are_got_past() {
    let figma = Figma::start();
    let space = linked(&figma);
    figma.state().unrendered.push("3:1");
    figma.state().expired = 1;
    figma.state().script.extend([("meta", "403 No".to_owned()), ("format=png", "400 No".to_owned())]);
    import(&space).exits(0).says("no present render of timetable-desktop");
    let calls = figma.calls();
    assert_eq!(
        calls[2..7],
        [
            "files/KEY/images",
            "files/KEY/images",
            "images/KEY png 1:1,2:1,3:1",
            "images/KEY png 3:1",
            "images/KEY png 1:1,2:1"
        ]
    );
    assert!(
        space.has("figma/frames/home-desktop.png")
            && space.read("figma/frames/home-desktop.json").contains("assets/figma/harbour-")
    );
}

#[test]
fn a_wrong_link_or_a_refusal_makes_no_project() {
    let figma = Figma::start();
    let space = linked(&figma);
    space.run("import figma shop https://www.figma.com/design/Other/x").exits(1).says("404");
    space.run(&format!("import figma shop {FIGMA_LINK}?node-id=7-7")).exits(2).says("has no node 7:7");
    space.run("import figma shop https://www.figma.com/community/file/1").exits(2).says("no link to a Figma design");
    figma.state().script.push_back(("geometry", format!("302 Found\r\nlocation: {}/elsewhere", figma.address)));
    import(&space).exits(1).says("302");
    assert!(!space.has("") && !figma.state().has_leaked);
    space.run(&format!("import figma shop {FIGMA_LINK}?node-id=2-1&t=abc")).exits(0).says("home-mobile");
    import(&space.env("FIGMA_TOKEN", "")).exits(2).says("FIGMA_TOKEN is not set");
}

#[test]
fn saved_json_of_every_shape_gives_the_same_frame() {
    let file = ferries();
    let frame = &file["document"]["children"][0]["children"][2];
    let shapes =
        [file.clone(), json!({"nodes": {"3:1": {"document": frame}}}), json!({"document": frame}), frame.clone()];
    let frames = shapes.map(|saved| {
        let space = Space::empty();
        space.run("init").exits(0);
        space.write("../../Timetable@2x.png", png(2560, 800));
        import_saved(&space, saved).exits(0);
        assert!(space.has("figma/frames/timetable-desktop.png"));
        space.read("figma/frames/timetable-desktop.json")
    });
    assert!(
        frames.iter().all(|frame| *frame == frames[0] && frame.contains("Sailings today") && !frame.contains("3040"))
    );
}

#[test]
fn a_broken_huge_or_wrong_file_gets_a_clear_error_and_changes_nothing() {
    let space = Space::latest(BRIEF);
    import_saved(&space, ferries()).exits(0);
    let before = space.tracked();
    let whole = ferries().to_string();
    for (saved, said) in [
        (&whole[..whole.len() / 2], "it was cut short"),
        ("PK\u{3}\u{4}", "Figma's own format"),
        (r#"{"name": "a-package", "version": "1.0.0"}"#, "no frame in this"),
        (r#"{"status": 403, "err": "Invalid token"}"#, "a refusal of Figma's: Invalid token"),
        ("[1, 2]", "no frame in this"),
        (&"[".repeat(5000), "recursion limit"),
    ] {
        import_saved(&space, saved).exits(2).says(said).says("saved.json");
    }
    std::fs::File::create(space.path("../../saved.json")).unwrap().set_len(400 << 20).unwrap();
    space.run("import figma shop saved.json").exits(2).says("larger than 300 MB");
    space.run("import figma shop absent.json").exits(2).says("no such file");
    assert_eq!(space.changed_since(&before), [""; 0]);

    let drafted = Space::latest(BRIEF);
    drafted.build("--until sitemap").exits(0);
    import_saved(&drafted, ferries()).exits(2).says("is built from a brief");
    import_saved(&Space::drafted(), ferries()).exits(2).says("design upgrade");
}

#[test]
fn a_corrected_pairing_is_built_and_outlasts_an_import() {
    let space = Space::latest(BRIEF);
    import_saved(&space, ferries()).exits(0);
    space.edit(
        SCREENS,
        ", \"home-mobile\"]",
        "]\n\n# Not the same screen.\n[[screens]]\nid = \"app\"\nframes = [\"home-mobile\"]",
    );
    let corrected = space.read(SCREENS);
    import_saved(&space, ferries()).exits(0);
    assert_eq!(space.read(SCREENS), corrected);
    space.build("").exits(0).has("figma-page/app", "built");
    space.edit(SCREENS, "[\"home-mobile\"]", "[\"home-mobil\"]");
    space.build("").exits(2).says("screens.toml:13").says("home-mobile");
}
