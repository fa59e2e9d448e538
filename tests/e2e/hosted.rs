//! Exports that live in an app, built by that app's own tools and held against the gallery.

use crate::{
    own_kit::{SETTINGS, show},
    rig::{host::APP, *},
};

const CHART: (&str, &str) = (
    "import { Bar, BarChart } from \"recharts\";",
    "<BarChart width={240} height={80} accessibilityLayer={false} data={[{ n: 2 }, { n: 5 }]}><Bar dataKey=\"n\" fill=\"var(--color-primary)\" isAnimationActive={false} /></BarChart>",
);

fn ships(space: &Space) -> Ran {
    node("hosted.mjs", &[space.path(APP).to_str().unwrap(), space.path("").to_str().unwrap()])
}

/// Built, with a picture on one of its pages.
fn with_picture(space: Space) -> Space {
    space.write(
        "assets/Our mark.svg",
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"40\" height=\"30\"><rect width=\"40\" height=\"30\"/></svg>",
    );
    show(
        &space,
        "import mark from \"@/assets/Our mark.svg\";",
        "<img src={mark} alt=\"\" className=\"animate-rise\" />",
    );
    space.build("").exits(0);
    space
}

/// The app's own files that an export has changed.
fn changed_in_app(space: &Space, export: impl FnOnce()) -> Vec<String> {
    let own = || tree(&space.path(APP)).into_iter();
    let before: Tree = own().collect();
    export();
    own().filter(|(path, bytes)| before.get(path).is_some_and(|old| old != bytes)).map(|(path, _)| path).collect()
}

#[test]
fn a_project_on_a_teams_kit_and_charts_passes_every_check_and_ships_in_their_app() {
    let space = Space::latest(TALLY)
        .with_host()
        .in_browser()
        .env("DESIGN_TSC", repository("web/node_modules/.bin/tsc").to_str().unwrap());
    space.write("project.toml", format!("{SETTINGS}tokens = \"../../app/src/index.css\"\n"));
    space.report("build --no-browser").exits(0);
    show(&space, CHART.0, CHART.1);
    let ran = space.build("").exits(0).has("journey.browser/first-visit", "built");
    assert!(ran.json()["unchecked"].as_array().unwrap().is_empty());
    let export = || drop(space.run("export app shop app").exits(0).says("put <Design> from src/design/design.tsx"));
    assert_eq!(changed_in_app(&space, export), ["package.json"]);
    assert!(space.read(&format!("{APP}/src/design/pages/pieces/page.tsx")).contains("\"@/components/ui/button\""));
    assert!(!space.has(&format!("{APP}/src/design/team")));
    space.edit(&format!("{APP}/src/main.tsx"), "<Home />", "<Design><Home /></Design>");
    space.edit(
        &format!("{APP}/src/main.tsx"),
        "import Home",
        "import { Design } from \"./design/design\";\nimport Home",
    );
    ships(&space).says("2 passed");
    space.run("export next shop app").exits(2).says("not made with Next");

    // Elsewhere, the kit goes along.
    space.run("export app shop alone").exits(0);
    node("app.mjs", &[space.path("../../alone").to_str().unwrap(), space.path("").to_str().unwrap()]);
}

#[test]
fn a_next_export_builds_and_looks_as_in_the_gallery() {
    let space = with_picture(Space::product());
    space.run("export next shop app").exits(0);
    let is_client = |path: &str| space.read(&format!("{APP}/src/{path}")).starts_with("\"use client\"");
    assert!(
        is_client("design/pages/pieces/page.tsx")
            && !is_client("design/components/ui/field.tsx")
            && !is_client("app/pieces/[id]/page.tsx")
    );
    ships(&space).says("2 passed");
}

#[test]
fn a_project_on_a_teams_kit_joins_their_next_app_and_leaves_its_theme_alone() {
    let space = Space::latest(TALLY).with_next_host().in_browser();
    space.write("project.toml", SETTINGS);
    space.install("esbuild");
    space.build("").exits(0);
    assert_eq!(changed_in_app(&space, || drop(space.run("export next shop app").exits(0))), ["package.json"]);
    ships(&space).says("2 passed");
}

#[test]
fn an_apps_own_route_stays_and_a_workspace_within_it_is_not_written_to() {
    let space = Space::drafted().with_next_host();
    let own = "export default () => null;\n";
    space.write(&format!("{APP}/app/settings/page.tsx"), own);
    space.write(&format!("{APP}/design/Designfile.toml"), "");
    space.run("export next shop app").exits(0).says("app/settings/page.tsx, which no export wrote");
    assert_eq!(space.read(&format!("{APP}/app/settings/page.tsx")), own);
    assert!(space.read(&format!("{APP}/app/stock/page.tsx")).contains("\"../../designed/pages/stock/page\""));
    assert_eq!(tree(&space.path(&format!("{APP}/design"))).len(), 1);
}

#[test]
fn shadcn_installs_a_page_that_builds_in_next_and_looks_as_in_the_gallery() {
    let space = with_picture(Space::product()).with_next_host();
    space.run("export shadcn shop registry").exits(0);
    let item = space.path("../../registry/r/page-pieces.json");
    let add = || drop(node("registry.mjs", &[space.path(APP).to_str().unwrap(), item.to_str().unwrap()]));
    assert_eq!(changed_in_app(&space, add), ["package.json"]);
    assert!(!space.has(&format!("{APP}/src/pages")));
    ships(&space);
}
