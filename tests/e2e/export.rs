//! Exports, held against the tools that will read them.

use crate::rig::*;

fn with_two_modes() -> Space {
    let space = Space::new(BRIEF);
    space.write("theme.css", crate::own_files::SHADCN);
    space.write("project.toml", "tokens = \"theme.css\"\n");
    space.build("").exits(0);
    space
}

/// Has the exported app checked, built and opened beside the gallery.
fn app_ships(space: &Space) {
    space.run("export app shop app").exits(0);
    node("app.mjs", &[space.path("../../app").to_str().unwrap(), space.path("").to_str().unwrap()]);
}

#[test]
fn a_drafted_app_builds_and_looks_as_in_the_gallery() {
    app_ships(&with_two_modes());
}

#[test]
fn the_examples_apps_build_and_look_as_in_the_gallery() {
    for example in ["slack-water", "code-walkthroughs"] {
        let space = Space::example(example);
        space.build("--frozen").exits(0);
        app_ships(&space);
    }
}

#[test]
fn other_peoples_tools_read_the_token_exports() {
    for space in [Space::drafted(), with_two_modes()] {
        ["dtcg", "design-md", "tailwind", "shadcn"]
            .iter()
            .for_each(|format| drop(space.run(&format!("export {format} shop there")).exits(0)));
        node(
            "formats.mjs",
            &[space.path("../../there").to_str().unwrap(), space.path("tokens.json").to_str().unwrap()],
        );
        let primary =
            |path: &str, name: &str| space.run(&format!("tokens {path} --json")).exits(0).json()[name].clone();
        let expected = primary("projects/shop/tokens.json", "color.primary");
        assert_eq!(
            [primary("there/DESIGN.md", "colors.primary"), primary("there/theme.css", "--color-primary")],
            [expected.clone(), expected]
        );
    }
}
