//! The user's own tokens, fonts, images and agents.

use crate::rig::*;

pub const SHADCN: &str = ":root { --background: 0 0% 100%; --foreground: 222 47% 11%; --primary: #7a1f5c; --radius: 0.5rem; --brand-ink: #102a43; }
.dark { --background: #101418; --foreground: #f1f5f9; --primary: #f0a6d4; }";

#[test]
fn own_tokens_replace_the_style_stage_and_keep_their_values() {
    let space = Space::new(BRIEF).in_browser();
    space.write("theme.css", SHADCN);
    space.write("project.toml", "tokens = \"theme.css\"\n[roles]\ncolor.ring = \"--brand-ink\"\n");
    assert!(space.build("").exits(0).node("style/1").is_null());
    let colors = &space.json("tokens.json")["color"];
    assert_eq!([&colors["primary"]["$value"], &colors["ring"]["$value"]], ["#7a1f5c", "#102a43"]);
    assert!(colors["success"].to_string().contains("derived"));
    assert!(space.read("out/theme.css").contains("#f0a6d4") && space.has("out/shots/page/stock/mobile.dark.png"));
    space.run("tokens projects/shop/theme.css").exits(0).says("color.primary").says("derived");
    assert_eq!(space.run("tokens projects/shop/theme.css --mode dark --json").exits(0).json()["--primary"], "#f0a6d4");
    space.edit("project.toml", "--brand-ink", "--brand-inc");
    space.build("").exits(2).says("--brand-ink").says("project.toml:2");
}

#[test]
fn a_colour_of_the_users_that_is_hard_to_read_is_reported_and_not_replaced() {
    let space = Space::new(BRIEF).in_browser();
    space.write("theme.css", ":root { --background: #ffffff; --primary: #ffd900; --primary-foreground: #8a7500; }");
    space.write("project.toml", "tokens = \"theme.css\"\n");
    space.build("").exits(0).says("primary-foreground on primary has a contrast");
    space.edit("pages/stock/page.tsx", "text-muted-foreground", "bg-primary text-primary-foreground");
    space.build("").exits(0).says("primary-foreground on primary is hard to read");
    assert_eq!(space.json("tokens.json")["color"]["primary"]["$value"], "#ffd900");
}

#[test]
fn own_fonts_and_images_are_used_and_a_missing_font_names_its_fallback() {
    let space = Space::drafted();
    space.set("tokens.json", "/font/display/$value", "Shop Sign");
    space.build("").exits(0).says("the font Shop Sign is not at hand, so Inter is shown");
    let font = repository("web/node_modules/@fontsource-variable/nunito/files/nunito-latin-wght-normal.woff2");
    space.write("assets/ShopSign-Regular.woff2", std::fs::read(font).unwrap());
    space.write("assets/logo.svg", space.read("concept/art/shapes.svg"));
    assert_eq!(space.build("").exits(0).findings(), [] as [Value; 0]);
    space.edit("pages/stock/page.tsx", "import AppShell", "import logo from \"@/assets/logo.svg\";\nimport AppShell");
    space.edit("pages/stock/page.tsx", "</header>", "<img src={logo} alt=\"\" /></header>");
    space.build("").exits(0);
    space.run("export app shop app").exits(0);
    assert!(
        space.read("../../app/src/fonts.css").contains("ShopSign-Regular.woff2")
            && space.has("../../app/src/assets/logo.svg")
    );
}

#[test]
fn agents_are_read_as_people_write_them() {
    let space = Space::with_rules("");
    space.write("../../agents/a.md", "\u{feff}---\r\nname: critic\r\ndescription: Use when: asked. Example: \"go\"\r\nuser: hello\r\n  <example>\r\nmodel: opus\r\nskills: one, two\r\n---\r\nJudge.\r\n");
    space.write("../../agents/b.md", "No front matter.\n");
    space.write("../../agents/c.md", "---\nname: poet\ntools: [Read]\nskills:\n  - one\n---\nRhyme.\n");
    let agents = space.run("agents --json").exits(0).json();
    let find = |name: &str| {
        agents
            .as_array()
            .unwrap()
            .iter()
            .find(|agent| agent["name"] == name)
            .map(|agent| (agent["model"].clone(), agent["skills"].clone()))
    };
    assert_eq!(find("critic"), Some((json!("opus"), json!(["one", "two"]))));
    assert_eq!((find("b"), find("poet")), (Some((json!(null), json!([]))), Some((json!(null), json!(["one"])))));
}

#[test]
fn blow_ups_and_oversized_tokens_are_refused() {
    let space = Space::empty();
    let aliases: serde_json::Map<_, _> = (0..60)
        .map(|n| {
            (
                format!("t{n}"),
                json!({"$value": if n == 0 { "ha".to_owned() } else { format!("{{t{0}}} {{t{0}}}", n - 1) }}),
            )
        })
        .collect();
    let anchors: String = (1..40).map(|n| format!("a{n}: &a{n} [*a{0}, *a{0}, *a{0}]\n", n - 1)).collect();
    for (name, text, cause) in [
        ("aliases.json", json!(aliases).to_string(), "grows"),
        ("DESIGN.md", format!("---\na0: &a0 [x]\n{anchors}colors: *a39\n---\n"), "DESIGN.md"),
        ("deep.json", "{\"a\":".repeat(100_000), "100"),
        ("large.json", " ".repeat(21 << 20), "20 MB"),
    ] {
        space.write(&format!("../../{name}"), text);
        space.run(&format!("tokens {name} --json")).exits(2).says(cause);
    }
}

#[test]
fn a_token_folder_is_read_whatever_its_files_are_called() {
    let space = Space::new(BRIEF);
    space.write("tokens/色.json", r##"{"primary": {"$type": "color", "$value": "#1d3a8a"}}"##);
    space.write("project.toml", "tokens = \"./tokens\"\n");
    space.build("--until theme").exits(0);
    assert!(space.read("out/theme.css").contains("#1d3a8a"));
}
