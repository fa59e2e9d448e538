//! Every format, the faults that other readers have had, and two properties.

use std::collections::BTreeMap;

use proptest::{prelude::*, test_runner::RngSeed};
use serde_json::{Value, json};

use super::{dtcg::Spelling, table::Table, theme::Role, *};
use crate::diagnostic::Result;

fn table(files: &[(&str, String)], mode: &str) -> Result<Table> {
    let documents = files.iter().map(|(path, text)| Ok((path.to_string(), crate::text::decode(text.as_bytes())?)));
    read(&documents.collect::<Result<_>>()?, &mode.split_whitespace().map(str::to_owned).collect::<Vec<_>>())
}

#[track_caller]
fn check(files: &[(&str, String)], mode: &str, expected: &[(&str, &str)]) {
    let table = table(files, mode).unwrap();
    for (name, value) in expected {
        let found = table.tokens.iter().find(|token| token.name == *name);
        assert_eq!(found.map(|token| token.value.as_str()), Some(*value), "{name} in {table:?}");
    }
}

fn one(tokens: Value) -> [(&'static str, String); 1] {
    [("tokens.json", tokens.to_string())]
}

#[test]
fn a_cycle_is_named_also_from_outside() {
    let tokens =
        json!({"into": {"$value": "{a}"}, "a": {"$value": "{b}"}, "b": {"$value": "{a}"}, "sound": {"$value": "1px"}});
    let message = table(&one(tokens), "").unwrap_err().message;
    assert!(message.contains("a → b → a"), "{message}");
}

#[test]
fn references_resolve_twice_over_and_to_zero() {
    let tokens = json!({"s": {"value": "4px"}, "pad": {"value": "{s.value} {s.value}"}, "zero": {"value": 0}, "none": {"value": "{zero}"}});
    check(&one(tokens), "", &[("pad", "4px 4px"), ("none", "0")]);
}

#[test]
fn similar_names_stay_apart() {
    let tokens = json!({"m": {"-1": {"$value": "-4px"}, "1": {"$value": "4px"}}, "a-b": {"$value": "1px"}, "a": {"b": {"$value": "2px"}}});
    check(&one(tokens), "", &[("m.-1", "-4px"), ("m.1", "4px"), ("a-b", "1px"), ("a.b", "2px")]);
}

#[test]
fn only_a_final_value_is_dropped_from_a_reference() {
    let tokens = json!({"x": {"value_chain": {"value": "#123456"}}, "a": {"value": "{x.value_chain}"}, "b": {"value": "{x.value_chain.value}"}});
    check(&one(tokens), "", &[("a", "#123456"), ("b", "#123456")]);
}

#[test]
fn a_type_comes_only_from_real_ancestors() {
    let tokens = json!({"font": {"$type": "color", "ink": {"$value": "red"}}, "font-scale": {"name": {"$value": "red"}, "$type": "fontFamily"}, "font-size": {"ratio": {"$value": 1.5}}});
    check(&one(tokens), "", &[("font.ink", "#ff0000"), ("font-scale.name", "red"), ("font-size.ratio", "1.5")]);
}

#[test]
fn design_md_keeps_alpha_and_takes_a_mark_and_loose_yaml() {
    let text = "\u{feff}---\nname: A\ndescription: Loose: as ever\ncolors:\n  veil: \"#FFFFFFA6\"\n  shade: rgba(0, 0, 0, 0.5)\n  link: \"{colors.veil}\"\nspacing:\n  columns: 12\n---\n# Overview\n";
    check(
        &[("DESIGN.md", text.into())],
        "",
        &[
            ("colors.veil", "#ffffffa6"),
            ("colors.shade", "#00000080"),
            ("colors.link", "#ffffffa6"),
            ("spacing.columns", "12"),
        ],
    );
    check(&[("a.json", "\u{feff}{ // Mine.\n\"a\": {\"$value\": \"1px\"},}".into())], "", &[("a", "1px")]);
}

#[test]
fn dtcg_has_objects_pointers_and_extension() {
    let tokens = json!({
        "base": {"$type": "color", "$root": {"$value": {"colorSpace": "hsl", "components": ["none", 0, 100], "alpha": 0.5}}, "ink": {"$value": {"colorSpace": "srgb", "components": [1, 0, 0]}}},
        "brand": {"$extends": "{base}", "sea": {"$value": {"$ref": "#/base/ink/$value"}}},
        "gap": {"$type": "dimension", "$value": {"value": 0.5, "unit": "rem"}},
    });
    check(
        &one(tokens),
        "",
        &[("base.$root", "#ffffff80"), ("brand.ink", "#ff0000"), ("brand.sea", "#ff0000"), ("gap", "0.5rem")],
    );
}

#[test]
fn a_resolver_merges_before_it_resolves() {
    let ink = |color: &str| json!({"ink": {"$type": "color", "$value": color}});
    let resolver = json!({
        "version": "2025.10",
        "sets": {"base": {"sources": [{"$ref": "base.json"}]}},
        "modifiers": {"theme": {"contexts": {"light": [ink("#000000")], "dark": [ink("#ffffff")]}, "default": "light"}},
        "resolutionOrder": [{"$ref": "#/sets/base"}, {"$ref": "#/modifiers/theme"}],
    });
    let files =
        [("a.resolver.json", resolver.to_string()), ("base.json", json!({"text": {"$value": "{ink}"}}).to_string())];
    check(&files, "", &[("text", "#000000")]);
    check(&files, "dark", &[("text", "#ffffff")]);
    assert!(table(&files, "dusk").unwrap_err().hint.unwrap().contains("dark"));
}

#[test]
fn tokens_studio_has_sets_themes_and_arithmetic() {
    let theme = |name: &str| json!({"name": name, "selectedTokenSets": {"core": "source", name: "enabled"}});
    let tokens = json!({
        "core": {"step": {"type": "spacing", "value": "roundTo(30px/5)"}, "wide": {"type": "spacing", "value": "{step} * 2"}, "plain": {"type": "borderRadius", "value": "8"}, "black": {"type": "color", "value": "#000000"}},
        "light": {"veil": {"type": "color", "value": "rgba({black}, 0.5)"}},
        "dark": {"veil": {"type": "color", "value": "$black"}},
        "$themes": [theme("light"), theme("dark")],
        "$metadata": {"tokenSetOrder": ["core", "light", "dark"]},
    });
    check(&one(tokens.clone()), "", &[("step", "6px"), ("wide", "12px"), ("plain", "8px"), ("veil", "#00000080")]);
    check(&one(tokens), "dark", &[("veil", "#000000")]);
}

#[test]
fn figma_has_one_file_for_each_mode() {
    let file = |hex: &str| json!({"🎨 Brand": {"Main Ink": {"$type": "color", "$value": hex}}}).to_string();
    let files = [("Dark.tokens.json", file("#eeeeee")), ("Light.tokens.json", file("#111111"))];
    check(&files, "", &[("🎨 Brand.Main Ink", "#111111")]);
    check(&files, "dark", &[("🎨 Brand.Main Ink", "#eeeeee")]);
}

#[test]
fn css_has_variables_sums_and_bare_channels() {
    let css = "@theme inline { --color-ink: hsl(var(--ink)); --radius-sm: calc(var(--radius) - 4px); }\n@layer base { :root { --ink: 0 100% 50%; --radius: 10px; } .dark { --ink: 0 0% 100; } }";
    check(&[("a.css", css.into())], "", &[("--color-ink", "#ff0000"), ("--ink", "#ff0000"), ("--radius-sm", "6px")]);
    check(&[("a.css", css.into())], "dark", &[("--color-ink", "#ffffff")]);
}

fn hex() -> impl Strategy<Value = String> {
    "#[0-9a-f]{6}([0-9a-e][0-9a-f])?"
}

/// JSON made of the words that readers look for, in any arrangement.
fn tokenish() -> impl Strategy<Value = Value> {
    let key = "a|b|é|\\$value|value|\\$type|type|\\$ref|\\$extends|\\$root|\\$themes|\\$metadata|\\$extensions|studio.tokens|modify|mode|sets|sources|modifiers|contexts|default|resolutionOrder|selectedTokenSets|colorSpace|components|unit|alpha";
    let words = "(\\{a\\}|\\{a.b\\}|\\{|\\}|\\$a|#/a|#|f|é|color|shadow|typography|oklch|rgba\\(|roundTo\\(|\\)|,|1|0|px|/|\\*|-| ){0,6}";
    let leaf = prop_oneof![
        words.prop_map(Value::from),
        any::<f64>().prop_map(Value::from),
        (-1..3).prop_map(Value::from),
        Just(Value::Null)
    ];
    leaf.prop_recursive(5, 60, 5, move |inner| {
        prop_oneof![1 => prop::collection::vec(inner.clone(), 0..4).prop_map(Value::from), 4 => prop::collection::vec((key, inner), 0..5).prop_map(Value::from_iter)]
    })
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(7), failure_persistence: None, cases: 400, ..ProptestConfig::default() })]

    #[test]
    fn export_then_import_is_the_identity(light in hex(), dark in proptest::option::of(hex()), size in 1..4000, time in 0..900, family in "[A-Z][a-z]{2,8} Sans") {
        let roles = vec![
            Role { dark, ..Role::new("color.primary", light) },
            Role::new("text.base", format!("{}px", f64::from(size) / 8.0)),
            Role::new("duration.fast", format!("{time}ms")),
            Role::new("font.body", family),
        ];
        let theme = theme::Theme { roles }.complete();
        let through = |theme: &theme::Theme, spelling| dtcg::read("tokens.json", &dtcg::write(theme, spelling).to_string()).unwrap().0;
        let values = |theme: &theme::Theme| theme.roles.iter().map(|role| (role.name.clone(), (role.value.clone(), role.dark.clone()))).collect::<BTreeMap<_, _>>();
        for spelling in [Spelling::Plain, Spelling::Strict] {
            prop_assert_eq!(values(&through(&theme, spelling)), values(&theme));
        }
    }

    #[test]
    fn no_input_makes_a_reader_panic(tree in tokenish(), text in "(:root|@theme|\\.dark|\\{|\\}|--a|--b|:|;|var\\(|calc\\(|color-mix\\(|\\)|1|%|é|\"|/\\*|\n|---\n|colors:|  |&a|\\*a|\\[){0,40}") {
        let files = [("a.json", tree.to_string()), ("a.resolver.json", tree.to_string()), ("DESIGN.md", format!("---\ncolors: {tree}\n---\n")), ("a.css", text.clone()), ("a.scss", text.replace("--", "$")), ("DESIGN.md", text.clone()), ("a.json", text)];
        for (file, mode) in files.iter().flat_map(|file| [(file, ""), (file, "dark")]) {
            match table(std::slice::from_ref(file), mode) {
                Ok(table) => prop_assert!(matching::Match::new(&matching::Modes::new(table, None), &BTreeMap::new(), &BTreeMap::new()).unwrap().theme().faults().is_empty()),
                Err(fault) => prop_assert!(fault.hint.is_some(), "{fault}"),
            }
        }
    }
}
