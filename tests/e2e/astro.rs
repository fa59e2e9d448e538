//! `export astro`, built by Astro and opened in a browser.

use crate::rig::*;

const TOGGLE: &str = r#"import { useState } from "react";

export function Toggle() {
  const [isOpen, setOpen] = useState(false);
  return <button type="button" onClick={() => setOpen(!isOpen)}>{isOpen ? "Close" : "Menu"}</button>;
}
"#;

fn route(space: &Space, screen: &str) -> String {
    space.read(&format!("../../site/src/pages/{screen}.astro"))
}

fn ships(space: &Space, more: &[&str]) -> Ran {
    let site = space.path("../../site");
    node("astro.mjs", &[&[site.to_str().unwrap()], more].concat())
}

#[test]
fn only_what_has_state_is_an_island_however_deep_it_lies_and_a_static_page_ships_no_script() {
    let (space, _figma) = crate::figma::imported();
    space.build("").exits(0);
    space.write("lib/toggle.tsx", TOGGLE);
    space.write("lib/index.ts", "export * from \"./toggle\";\nexport const gap = 4;\n");
    let prepend = |file: &str, line: &str| space.write(file, format!("{line}\n{}", space.read(file)));
    let [header, hero] = ["header", "hero"].map(|name| format!("pages/home/components/{name}.tsx"));
    prepend(&header, "import { Toggle } from \"@/lib\";");
    space.edit(&header, "</a>", "</a><Toggle />");
    // Neither a preview's state nor another export of a file that has some counts.
    prepend(&hero, "import { gap, Toggle } from \"@/lib\";");
    space.edit(&hero, "data-figma", "data-gap={gap} data-figma");
    space.edit(&hero, "return <HeroSection className=\"relative\" />", "return <Toggle />");
    space.run("export astro shop site").exits(0);
    let home = route(&space, "home");
    assert!(
        home.matches("client:").count() == 1
            && home.lines().any(|line| line.contains("<HeaderSection") && line.contains("client:load")),
        "{home}"
    );
    assert_eq!(ships(&space, &["Menu", "Close"]).out.trim(), "with scripts: home");

    for (code, directive) in [
        ("<p>{Date.now()}</p>", "client:only"),
        ("<p>{window.innerWidth}</p>", "client:only"),
        ("<p onClick={() => window.print()}>{new Date(0).toLocaleDateString()}</p>", "client:only"),
        ("<p onClick={() => window.print()}>Print</p>", "client:load"),
        ("<p>{new Date(0).toLocaleDateString()}</p>", "<Page />"),
    ] {
        space.write("pages/timetable/page.tsx", format!("export default function Page() {{ return {code}; }}\n"));
        space.run("export astro shop site").exits(0);
        assert!(route(&space, "timetable").contains(directive), "{code}");
    }
}

#[test]
fn a_products_journeys_pass_on_its_built_site() {
    let space = Space::product();
    space.run("export astro shop site").exits(0);
    ships(&space, &[]);
    node("played.mjs", &[space.path("../../site").to_str().unwrap()]);
}

#[test]
fn the_examples_hydrate_without_an_error() {
    for example in ["slack-water", "code-walkthroughs"] {
        let space = Space::example(example);
        space.run("export astro shop site").exits(0);
        ships(&space, &[]).says("with scripts");
    }
}
