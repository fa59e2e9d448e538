//! A team's own kit and packages, read where they lie.

use crate::rig::{host::APP, *};

pub const SETTINGS: &str = "kit = \"../../app/src/components/ui\"\n";
const BUTTON: &str = "../../app/src/components/ui/button.tsx";
const BADGE: &str = "../../app/src/components/ui/badge.tsx";
const PAGE: &str = "pages/settings/page.tsx";

pub fn on_the_kit() -> Space {
    let space = Space::latest(TALLY).with_host();
    space.write("project.toml", SETTINGS);
    space
}

/// Puts this at the top of the page's content, with its import.
pub fn show(space: &Space, import: &str, jsx: &str) {
    space.write(PAGE, format!("{import}\n{}", space.read(PAGE)));
    space.edit(PAGE, "<h1", &format!("{jsx}<h1"));
}

#[test]
fn authors_see_the_kit_and_only_the_users_of_a_changed_prop_are_asked_again() {
    let drafted = on_the_kit();
    drafted.build("").exits(0);
    assert!(!drafted.has("components/ui"));
    show(&drafted, "import { Badge } from \"@/components/ui/badge\";", "<Badge>New</Badge>");
    let model = Model::start();
    model.learn(&drafted);
    let space = on_the_kit().asking(&model, "anthropic");
    space.append("project.toml", "packages = [\"recharts\"]\n");
    space.build("").exits(0);
    let asked = model.take();
    let text = |node: &str| &asked.iter().find(|one| one.node == node).unwrap().text;
    assert!(asked.iter().all(|one| one.node != "kit") && text("shared").contains("\"badge\""));
    let page = text("page/settings");
    assert!(
        page.contains("variant?: \"default\" | \"outline\" | \"ghost\"; size?:") && page.contains("3.11.3"),
        "{page}"
    );
    assert!(!page.contains("hover:bg-accent") && !page.contains("app/src"));

    space.edit(BUTTON, "h-9 px-4", "h-10 px-5");
    space.edit(BADGE, "isLoud = false", "isLoud = true");
    space.edit(
        "../../app/src/components/ui/dialog.tsx",
        "typeof Base.Content>",
        "typeof Base.Content> & { wide?: boolean }",
    );
    space.write("../../app/src/components/ui/rule.tsx", "export const Rule = () => <hr />;\n");
    space.write("project.toml", SETTINGS);
    space.build("--frozen").exits(0);
    space.build("").exits(0).asks(0);
    assert!(space.read("out/gallery/modules.js").contains("h-10 px-5"));

    space.edit(BADGE, "isLoud?: boolean", "isLoud?: boolean; title?: string");
    space.build("").exits(0);
    assert_eq!(model.take_nodes(), ["page/settings"]);
    space.build("").exits(0).asks(0);
    space.edit(BUTTON, "ghost:", "link: \"underline\",\n      ghost:");
    space.build("").exits(0);
    let users = model.take_nodes();
    assert!(users.contains(&"page/pieces".to_owned()) && !users.contains(&"page/settings".to_owned()), "{users:?}");
}

#[test]
fn a_raw_control_is_a_finding_and_so_is_a_variant_that_the_kit_lacks() {
    let space = on_the_kit().env("DESIGN_TSC", repository("web/node_modules/.bin/tsc").to_str().unwrap());
    space.build("").exits(0);
    let sound = space.read(PAGE);
    let import = "import { Button } from \"@/components/ui/button\";";
    show(&space, "", "<button type=\"button\">Go</button>");
    let ran = space.build("").exits(1).says("it draws a raw <button>, and your kit has <Button>");
    assert_eq!(ran.blamed("kit"), [PAGE]);
    space.write(PAGE, &sound);
    show(&space, import, "<Button variant=\"loud\">Go</Button>");
    assert_eq!(space.build("").exits(1).blamed("types"), [PAGE]);
    space.write(PAGE, &sound);
    show(
        &space,
        import,
        "<Button asChild variant=\"outline\"><button type=\"button\">Go</button></Button><input type=\"checkbox\" />",
    );
    space.build("").exits(0);
}

#[test]
fn a_missing_package_is_an_error_at_its_import_with_the_command_and_costs_no_request() {
    let model = Model::start();
    let space = on_the_kit();
    space.build("").exits(0);
    model.learn(&space);
    show(&space, "import { motion } from \"motion/react\";", "<motion.p />");
    space.write(&format!("{APP}/pnpm-lock.yaml"), "");
    let ran =
        space.build("").exits(1).says("the package `motion` is not available").says("run `pnpm add motion` in app/");
    assert_eq!(ran.blamed("tsx"), [PAGE]);

    let space = on_the_kit().asking(&model, "anthropic");
    space.remove(&format!("{APP}/node_modules/clsx"));
    space.build("").exits(2).says("app/src/lib/utils.ts:1").says("run `npm install` in app/");
    assert!(model.take_nodes().iter().all(|node| !node.contains("component") && !node.starts_with("page")));
    space.install("clsx");
    space.remove(&format!("{APP}/node_modules/vite"));
    space.build("").exits(2).says("run `npm install -D esbuild` in app/");
    space.install("esbuild");
    space.build("").exits(0);
    space.write("project.toml", "kit = \"../../app/src/ui\"\n");
    space.build("").exits(2).says("there are no components in ../../app/src/ui/").says("project.toml:1");
}

#[test]
fn packages_that_share_a_context_have_one_copy_of_it_and_run_nowhere_but_in_the_page() {
    for bundler in ["vite", "esbuild"] {
        let space = on_the_kit();
        (bundler == "esbuild").then(|| space.install(bundler));
        let package = |name: &str, code: &str| {
            let folder = format!("{APP}/node_modules/{name}");
            space.write(
                &format!("{folder}/package.json"),
                r#"{"version": "1.0.0", "peerDependencies": {"react": "*"}}"#,
            );
            space.write(&format!("{folder}/index.js"), code);
            space.edit(&format!("{APP}/package.json"), "\"clsx\"", &format!("\"{name}\": \"1.0.0\", \"clsx\""));
        };
        package(
            "tone",
            "if (globalThis.process?.pid) throw new Error('ran in Node');\nexports.Tone = require('react').createContext(null);\n",
        );
        package(
            "toned",
            "import { use } from 'react'; import { Tone } from 'tone';\nexport default function useTone() { return use(Tone); }\n",
        );
        space.build("").exits(0);
        let import = "import { Tone } from \"tone\";\nimport useTone from \"toned\";\nconst Loud = () => <p>{useTone().toUpperCase()}</p>;";
        show(&space, import, "<Tone value=\"warm\"><Loud /></Tone>");
        assert!(space.build("").exits(0).findings().iter().all(|finding| finding["check"] != "mount"));
        space.edit(PAGE, "value=\"warm\"", "value={null}");
        assert_eq!(space.build("").exits(1).blamed("mount"), [PAGE]);
    }
}

#[test]
fn the_variants_of_the_teams_style_sheet_and_of_its_imports_hold_in_the_gallery_and_the_export() {
    let space = on_the_kit();
    space.install("shadcn");
    let more = "@import \"shadcn/tailwind.css\";\n@custom-variant calm (&:where([data-tone=\"calm\"]));\n@source";
    space.edit(&format!("{APP}/src/index.css"), "@source", more);
    space.edit(BUTTON, "disabled:opacity-50", "data-open:italic calm:underline");
    space.build("").exits(0);
    let shown = space.read("out/gallery/modules.js");
    assert!(shown.contains(r#"[data-state=\"open\"]"#) && shown.contains(r#"[data-tone=\"calm\"]"#));
    space.run("export app shop app").exits(0);
    let sheet = space.read(&format!("{APP}/src/design/index.css"));
    assert!(sheet.contains("@custom-variant data-open {") && sheet.matches("@custom-variant dark").count() == 1);
}

#[test]
fn a_change_to_the_kit_is_seen_under_watch() {
    let space = on_the_kit();
    space.build("").exits(0);
    let watching = Watching::start(&space, "");
    watching.next().exits(0);
    space.edit("../../app/src/lib/utils.ts", "clsx(classes)", "clsx(classes, \"of-the-team\")");
    wait_until(|| space.read("out/gallery/modules.js").contains("of-the-team"));
}
