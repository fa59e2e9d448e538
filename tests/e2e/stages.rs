//! A stage of the user's own that others build on, with no Rust: fields, interfaces, and optional inputs.

use crate::rig::*;

/// One agent node, `reader`, with these inputs.
fn reading(inputs: &str) -> Space {
    let space = Space::with_rules(&format!(
        "[rules.reader]\nagent = \"writer\"\ninputs = [{inputs}]\noutputs = [\"read.md\"]\n"
    ));
    space.write("../../agents/writer.md", "Write briefly.\n");
    space.write("read.md", "Read.\n");
    space
}

fn status(space: &Space) -> Value {
    space.build("").node("reader")["status"].clone()
}

/// The request that `reader` would make now.
fn request(space: &Space) -> String {
    space.report("redo shop/reader --provider agent").exits(3);
    let request = space.read("../../.design/requests/shop/reader.md");
    space.run("accept").exits(0);
    request
}

#[test]
fn only_the_named_fields_are_read() {
    let space =
        reading(r#"{ path = "a.json", fields = ["tone", "name"] }, { path = "l/*.json#/rows", fields = ["id"] }"#);
    space.write("a.json", r#"{"name": "Ada", "tone": "dry", "secret": "unsent"}"#);
    space.write("l/x.json", r#"{"rows": [{"id": "first", "size": "unsent"}, {"size": 2}]}"#);
    let asked = request(&space);
    assert!(asked.contains("Ada") && asked.contains("first") && !asked.contains("unsent"), "{asked}");

    space.set("a.json", "/secret", "other");
    space.set("l/x.json", "/rows/0/size", 9);
    space.edit(DESIGNFILE, r#""tone", "name""#, r#""name", "tone""#);
    assert_eq!(status(&space), "fresh");
    space.set("l/x.json", "/rows/0/id", "second");
    space.build("").exits(3).says("l/x.json#/rows[id] changed");
}

#[test]
fn fields_that_cannot_be_read_are_refused_at_their_line() {
    for (input, cause) in [
        (r#"{ path = "a.json", fields = ["nane"] }"#, "did you mean `name`?"),
        (r#"{ path = "a.json#/name", fields = ["x"] }"#, "a.json#/name has no fields"),
        (r#"{ path = "a.json", fields = [] }"#, "`fields` is empty"),
        (r#"{ path = "a.json", fields = ["name"], view = "product" }"#, "both `view` and `fields`"),
    ] {
        let space = reading(input);
        space.write("a.json", r#"{"name": "Ada"}"#);
        space.run("build").exits(2).says("Designfile.toml:3").says(cause);
    }
}

#[test]
fn a_field_that_the_writers_schema_declares_may_be_absent() {
    let space = Space::writers();
    space.edit(DESIGNFILE, r#"inputs = ["idea.json"]"#, r#"inputs = [{ path = "idea.json", fields = ["tag"] }]"#);
    space.write("idea.json", r#"{"title": "Shelves"}"#);
    space.write("essay.md", "On shelves.\n");
    space.build("").exits(0);
    space.write("idea.json", r#"{"title": "Shelves", "tag": "new"}"#);
    space.build("").exits(3).says("idea.json[tag] changed");
}

#[test]
fn an_interface_changes_with_a_type_and_not_with_a_body() {
    let space = reading(r#"{ path = "lib/*", view = "interface" }"#);
    space.write("lib/README.md", "No code.");
    space.write("units.ts", "export type Unit = \"kg\";\nexport const unused = 1;\n");
    let code = "import type { Unit } from \"../units\";\nexport function weigh(unit: Unit): number { return 41; }\n";
    space.write("lib/scale.ts", code);
    let asked = request(&space);
    assert!(asked.contains("// \"@/lib/scale\"") && asked.contains("export type Unit = \"kg\";"), "{asked}");
    assert!(!asked.contains("return 41") && !asked.contains("unused"), "{asked}");

    space.edit("lib/scale.ts", "41", "42");
    assert_eq!(status(&space), "fresh");
    space.edit("units.ts", "kg", "lb");
    space.build("").exits(3).says("lib/*:interface changed");

    space.edit(DESIGNFILE, "lib/*", "lib/README.md");
    space.run("build").exits(2).says("lib/README.md:1: only a .ts or .tsx file has an interface");
}

const VOICE: &str = r#"
[rules.voice]
agent = "voice"
inputs = ["brief.md"]
outputs = ["voice/plan.json"]

[rules.phrase]
agent = "voice"
foreach = "voice/plan.json#/phrases"
outputs = ["voice/phrases/{item}.md"]

[rules.glossary]
agent = "voice"
inputs = ["voice/plan.json"]
outputs = ["voice/glossary.md"]
"#;

#[test]
fn under_draft_an_optional_input_does_not_wait_for_what_only_a_model_can_write() {
    for (path, optional, status) in [
        ("voice/plan.json", true, "built"),
        ("voice/glossary.md", true, "built"),
        ("voice/phrases/*.md", true, "built"),
        ("voice/plan.json", false, "skipped"),
    ] {
        let space = Space::new(BRIEF);
        space.append(DESIGNFILE, VOICE);
        space.write("../../agents/voice.md", "Set the voice.\n");
        let rule = "[rules.concept]\nagent = \"concept\"\ninputs = [";
        space.edit(DESIGNFILE, rule, &format!("{rule}{{ path = \"{path}\", optional = {optional} }},"));
        space.build("--until concept").exits(3).has("voice", "waiting").has("concept", status);
        // With someone who can answer, it is waited for.
        space.build("--until concept --provider agent").exits(3).has("concept", "skipped");
    }
}
