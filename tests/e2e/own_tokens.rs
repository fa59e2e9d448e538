//! A team's own tokens, in whatever they keep them: what is read, and the theme that it makes.

use std::collections::BTreeMap;

use crate::rig::*;

/// Each role as `design tokens` shows it: its value, and after a slash its dark one.
fn roles(ran: &Ran) -> BTreeMap<String, String> {
    let lines = ran.out.split("\nRoles,").nth(1).unwrap().lines().skip(2).take_while(|line| !line.is_empty());
    let role = |line: &str| {
        let cells: Vec<_> = line.split("  ").map(str::trim).filter(|cell| !cell.is_empty()).collect();
        let dark = cells[2].strip_prefix("dark ").map_or(String::new(), |dark| format!("/{dark}"));
        (cells[0].trim_start_matches("color.").to_owned(), format!("{}{dark}", cells[1]))
    };
    lines.map(role).collect()
}

fn shown(files: &[(&str, &str)]) -> Ran {
    let space = Space::empty();
    files.iter().for_each(|(path, text)| space.write(&format!("../../{path}"), text));
    space.run(&format!("tokens {}", files[0].0.split('/').next().unwrap()))
}

/// `expected` is `role=value` and so on. The first file, or its folder, is the one that is named.
#[track_caller]
fn gives(files: &[(&str, &str)], expected: &str) -> Ran {
    let ran = shown(files).exits(0);
    let found = roles(&ran);
    for (role, value) in expected.split("; ").map(|pair| pair.split_once('=').unwrap()) {
        assert_eq!(found.get(role).map(String::as_str), Some(value), "{role} of {files:?}\n{}", ran.out);
    }
    ran
}

#[test]
fn a_style_sheet_is_read_by_its_rules() {
    for (css, expected) in [
        (
            "nav > a { top: 0 } @font-face { src: url(a) } @keyframes k { to { top: 0 } } :root { --primary: #136f63 }",
            "primary=#136f63",
        ),
        (
            ":root { --primary: #136f63 } .sale, .btn-dark { --primary: red } @media print { :root { --primary: #000 } }",
            "primary=#136f63",
        ),
        (":root { --primary: #136f63 } h2 { top: 0 } html.dark { --primary: #7fd8cc }", "primary=#136f63/#7fd8cc"),
        (
            ":root { --primary: #136f63; @media (prefers-color-scheme: dark) { --primary: #7fd8cc } }",
            "primary=#136f63/#7fd8cc",
        ),
        (":root { --primary: light-dark(#136f63, #7fd8cc) }", "primary=#136f63/#7fd8cc"),
        (":root { color-scheme: dark; --primary: #7fd8cc } .light { --primary: #136f63 }", "primary=#136f63/#7fd8cc"),
        (
            ":root:has(#pick:checked), [data-theme='moss'] { --color-base-100: #fbfaf5; --color-primary: #136f63 }",
            "background=#fbfaf5",
        ),
        (
            "@plugin 'daisyui/theme' { name: 'moss'; --color-primary: #136f63; --color-primary-content: #effffb }",
            "primary-foreground=#effffb",
        ),
        (":root { --color-primary: 19 111 99; --color-foreground: 20, 30, 28 }", "primary=#136f63; foreground=#141e1c"),
        ("@import 'tailwindcss'; @theme { --color-brand: var(--color-blue-600) }", "primary=#155dfc"),
        ("@theme { --font-sans: var(--font-dm-sans), serif; --color-primary: #136f63 }", "font.body=DM Sans, serif"),
        (
            "@theme { --font-*: initial; --font-nunito: Nunito; --color-brand-500: #136f63 }",
            "font.body=Nunito; primary=#136f63",
        ),
    ] {
        gives(&[("a.css", css)], expected);
    }
    gives(
        &[
            ("a.css", "@import './parts/b.css';"),
            ("parts/b.css", "@import url(../a.css); :root { --primary: #136f63 }"),
        ],
        "primary=#136f63",
    );
    gives(&[("a.css", "@import './gone.css'; :root { --primary: #136f63 }")], "primary=#136f63")
        .says("`./gone.css` is imported");
}

#[test]
fn figma_material_sass_and_prose_are_read() {
    let (moss, mint) = (json!({"r": 0.2, "g": 0.4, "b": 0, "a": 1}), json!({"r": 0.6, "g": 1, "b": 0.8, "a": 1}));
    let alias = json!({"type": "VARIABLE_ALIAS", "id": "v1"});
    let variables = json!({
        "v1": {"id": "v1", "name": "moss/700", "resolvedType": "COLOR", "valuesByMode": {"m1": moss, "m2": mint}},
        "v2": {"id": "v2", "name": "Color/Primary", "resolvedType": "COLOR", "valuesByMode": {"m1": alias, "m2": alias}},
    });
    let modes = json!([{"modeId": "m2", "name": "Dark"}, {"modeId": "m1", "name": "Day"}]);
    let listed = |value: &str| json!([{"name": "primary", "type": "color", "isAlias": false, "value": value}]);
    let tree = |value: &str| json!({"primary": {"$type": "color", "$value": value}});
    for file in [
        json!({"meta": {"variableCollections": {"c": {"defaultModeId": "m1", "modes": modes}}, "variables": variables}}),
        json!({"modes": {"m1": "Light", "m2": "Dark"}, "variables": [variables["v1"], variables["v2"]]}),
        json!({"collections": [{"modes": [{"name": "Light", "variables": listed("#336600")}, {"name": "Dark", "variables": listed("#99FFCC")}]}]}),
        json!([{"Theme": {"modes": {"Light": tree("#336600"), "Dark": tree("#99ffcc")}}}]),
        json!({"seed": "#00ff00", "schemes": {"dark-high-contrast": {"primary": "#fff"}, "light": {"primary": "#336600"}, "dark": {"primary": "#99ffcc"}}}),
    ] {
        gives(&[("a.json", &file.to_string())], "primary=#336600/#99ffcc");
    }
    let sass = "@use 'base' as b;\n$all: ('lead': b.$moss, 'x': 1); // a: b;\n$primary: darken(map-get($all, 'lead'), 10%) !default;\n$primary: red !default;";
    gives(&[("a.scss", sass), ("_base.scss", "$moss: #336600;\n@mixin m { $moss: red; }")], "primary=#1a3300");
    gives(&[("a.less", "@primary-color: @moss;\n@moss: #336600;")], "primary=#336600");
    let prose = "---\nradius: 0px\n---\n## Colours\n- **Primary** (`#336600`): buttons\n\n| Background | #fbfaf5 |\n";
    gives(&[("DESIGN.md", prose)], "primary=#336600; background=#fbfaf5; radius.xl=0px");
    shown(&[("a.yaml", "primary: '#336600'")]).exits(2).says("not read from .yaml");
}

#[test]
fn a_tailwind_configuration_is_run_without_its_packages() {
    let config = "const { moss } = require('./palette'); const all = require('tailwindcss/colors');
        module.exports = { plugins: [require('forms')({})], theme: { extend: { colors: { primary: { DEFAULT: moss }, gray: all.zinc },
        fontSize: { base: ['18px', { lineHeight: '27px' }] } } } };";
    gives(
        &[("tailwind.config.js", config), ("palette.js", "exports.moss = '#336600';")],
        "primary=#336600; leading.base=1.5",
    )
    .says("needs the package `tailwindcss/colors`");
    let typed = "import type { Config } from 'tailwindcss';\nexport default { theme: { colors: { primary: 'rgb(var(--lead) / <alpha-value>)' } } } satisfies Config;";
    gives(&[("app/tailwind.config.ts", typed), ("app/globals.css", ":root { --lead: 51 102 0 }")], "primary=#336600");
    shown(&[("tailwind.config.js", "module.exports = { presets: [require('@firm/preset')] };")])
        .exits(2)
        .says("`@firm/preset`");
}

#[test]
fn nothing_is_dropped_or_overridden_in_silence() {
    let values = |files: &[(&str, &str)]| shown(files).exits(0).out.split_whitespace().collect::<Vec<_>>().join(" ");
    assert!(
        values(&[("a.json", r##"{"lead": {"$value": "#336600", "down": {"$value": "#224400"}}}"##)])
            .contains("lead.down #224400")
    );
    let group = [
        ("t/a.json", r#"{"bend": {"s": {"value": "3px"}}}"#),
        ("t/b.json", r#"{"tag": {"bend": {"value": "{bend.s}"}}}"#),
    ];
    assert!(values(&group).contains("tag.bend 3px"));
    let modified = r##"{"half": {"value": {"type": "alpha", "value": 0.5, "space": "srgb"}},
        "mist": {"type": "color", "value": "#ffffff", "$extensions": {"studio.tokens": {"modify": "{half}"}}}}"##;
    assert!(values(&[("a.json", modified)]).contains("mist #ffffff80"));
    let themes = ("t/$themes.json", r#"[{"name": "One", "selectedTokenSets": {"look": "enabled"}}]"#);
    let sets = [
        themes,
        ("t/look.json", r##"{"primary": {"value": "#336600"}}"##),
        ("t/was/look.json", r##"{"primary": {"value": "#0000ff"}}"##),
    ];
    gives(&sets, "primary=#336600");
    shown(&[("a.json", r##"{"primary": {"$value": "#336600"}, "gap": {"$value": null}}"##)])
        .exits(0)
        .says("gap is left out: its value is null");
    let space = Space::drafted();
    space.set("tokens.json", "/shadow/sm/$value", "0 1px \"2px #000");
    space.build("").exits(1).says("shadow.sm").says("matching quotes");
}

#[test]
fn a_role_goes_to_the_token_whose_name_and_value_fit_it() {
    for (declarations, expected) in [
        (
            "--q-primary: #136f63; --q-body-bg: #fbfaf5; --q-body-color: #141e1c; --q-tertiary-color: #141e1c80",
            "background=#fbfaf5; foreground=#141e1c; accent=#ffe1ae",
        ),
        (
            "--chart-a: #2244aa; --color-brand-background-primary: #136f63; --color-neutrals-background-canvas: #f4f4f0",
            "primary=#136f63; background=#f4f4f0",
        ),
        ("--background-danger-100: #c03030; --vars-brand: #30c090; --background: #202020", "primary=#30c090"),
        (
            "--q-color: #30343a; --q-muted-color: #666b75; --q-primary: #136f63; --q-primary-inverse: #fff",
            "foreground=#30343a; muted-foreground=#666b75; primary-foreground=#ffffff",
        ),
        (
            "--bg-primary: #fff; --text-primary: #18181f; --brand-600: #8050e0; --text-primary_on-brand: #fffffe",
            "primary=#8050e0; primary-foreground=#fffffe; foreground=#18181f",
        ),
        ("--primary: #136f63; --radius: 0", "radius.sm=0px; radius.md=0px; radius.xl=0px"),
        (
            "--primary: #136f63; --text-base: 21px; --spacing: 6px; --duration-fast: 300ms",
            "text.base=21px; text.lg=23.5px; spacing.unit=6px; duration.base=550ms",
        ),
        (
            "--light-bg: #fff; --dark-bg: #111; --light-text: #111; --dark-text: #eee; --primary: #136f63",
            "background=#ffffff/#111111",
        ),
    ] {
        let ran = gives(&[("a.css", &format!(":root {{ {declarations} }}"))], expected);
        assert!(!ran.err.contains("guess"), "{declarations}: {}", ran.err);
    }
    let half_dark = roles(&shown(&[(
        "a.css",
        ":root { --primary: #136f63; --background: #fff; --foreground: #111 } .dark { --primary: #7fd8cc }",
    )]));
    let in_dark = |role: &str| u8::from_str_radix(&half_dark[role][9..11], 16).unwrap();
    assert!(in_dark("background") < 40 && in_dark("card") < 60 && in_dark("foreground") > 200, "{half_dark:?}");
    gives(&[("a.css", ":root { --danger: #c03030; --rust: #c03030; --moss: #136f63 }")], "primary=#136f63")
        .says("is a guess")
        .says("under [roles], write color.primary = \"--moss\"");
}

#[test]
fn the_themes_of_real_libraries_come_out_as_their_own() {
    let space = Space::empty();
    for (file, expected) in [
        ("bootstrap/dist/css/bootstrap.css", ["#0d6efd", "#ffffff/#212529", "#212529/#dee2e6"]),
        ("bootstrap/scss/_variables.scss", ["#0d6efd", "#ffffff/#212529", "#212529/#dee2e6"]),
        ("@picocss/pico/css/pico.css", ["#0172ad/#01aaff", "#ffffff/#13171f", "#373c44/#c2c7d0"]),
    ] {
        let found =
            roles(&space.run(&format!("tokens {}", repository("tests/node_modules").join(file).display())).exits(0));
        assert_eq!(["primary", "background", "foreground"].map(|role| found[role].as_str()), expected, "{file}");
    }
}

const BRAND: &str =
    ":root { --sun: #ffd60a; --paper: #fffdf5; --brand: var(--sun); --lagoon-600: #0b7285; --radius: 2px }
    .dark { --paper: #14130e; --lagoon-600: #66d9e8 }\n";

fn with_brand() -> Space {
    let space = Space::latest(BRIEF);
    space.write("brand.css", BRAND);
    space.write("project.toml", "tokens = \"brand.css\"\n");
    space
}

#[test]
fn a_weak_brand_colour_fills_exactly_and_text_has_its_own() {
    let space = with_brand().in_browser();
    space.build("--no-browser").exits(0);
    let more = "<p className=\"text-primary\">Sun</p><p className=\"bg-black text-white\">Night</p><p className=\"bg-popover text-lagoon-600\">Sea</p></AppShell>";
    space.edit("pages/settings/page.tsx", "</AppShell>", more);
    let ran = space.build("shop/page/settings").exits(0);
    assert!(!ran.err.contains("contrast"), "{}", ran.err);
    assert!(space.read("out/theme.css").contains("--color-primary: #ffd60a;"));
}

#[test]
fn a_models_match_is_asked_for_names_and_never_for_values() {
    let (model, drafted) = (Model::start(), with_brand());
    drafted.build("--until tokens").exits(0);
    model.learn(&drafted);
    let space = with_brand().asking(&model, "anthropic");
    let answer = |token: &str| json!({"roles": [{"role": "color.primary", "token": token}]}).to_string();
    model.say("roles", answer("--lagoon"));
    model.say("roles", answer("--lagoon-600"));
    space.build("shop/tokens").exits(0).asks(2);
    let asked = model.take();
    assert!(asked[0].text.contains("#0b7285, dark #66d9e8") && asked[1].text.contains("which is no token"));
    space.edit("brand.css", "#0b7285", "#0c8599");
    space.build("shop/tokens").exits(0).asks(0);
    assert_eq!(space.json("tokens.json")["color"]["primary"]["$value"], "#0c8599");
    space.edit("style/roles.json", "--lagoon-600", "--sun");
    space.build("shop/tokens").exits(0).asks(0);
    assert_eq!(space.json("tokens.json")["color"]["primary"]["$value"], "#ffd60a");
    space.run("accept shop/roles").exits(0);
    space.append("brand.css", ":root { --coral: #ff6b6b }");
    space.build("shop/tokens").exits(0).asks(1);
}

#[test]
fn our_own_exports_read_back_unchanged() {
    for space in [Space::latest(BRIEF), with_brand()] {
        space.build("--until theme").exits(0);
        let variables = |space: &Space| {
            space.read("out/theme.css").lines().map(str::to_owned).collect::<std::collections::BTreeSet<_>>()
        };
        for (format, path) in
            [("dtcg", "tokens.json"), ("tailwind", "theme.css"), ("tailwind", ""), ("design-md", "DESIGN.md")]
        {
            space.run(&format!("export {format} shop {format}")).exits(0);
            let again = Space::latest(BRIEF);
            copy_tree(&tree(&space.path(&format!("../../{format}"))), &again.path("theirs"));
            again.write("project.toml", format!("tokens = \"theirs/{path}\"\n"));
            again.build("shop/theme").exits(0);
            let (before, after) = (variables(&space), variables(&again));
            assert_eq!(before.symmetric_difference(&after).collect::<Vec<_>>(), [] as [&String; 0], "{format} {path}");
        }
    }
}
