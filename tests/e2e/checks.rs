//! The checks that need no browser: each fault is found where it lies, and sound code gets no finding.

use crate::rig::*;

/// A drafted project in which each of `pages` is a page with these checks, and nothing else is built.
pub fn with_pages<'a>(checks: &str, pages: impl IntoIterator<Item = (&'a str, String)>) -> Space {
    let space = Space::drafted();
    space.remove("design.lock");
    space.remove("../../.design");
    space.write(
        DESIGNFILE,
        format!(
            r#"[checks]
browser = "optional"
[rules.theme]
builtin = "theme"
outputs = ["out/theme.css", "out/fonts.css"]
[rules.case]
foreach = "cases/*.tsx"
inputs = ["cases/{{item}}.tsx"]
outputs = ["pages/{{item}}/page.tsx"]
command = ["cp", "cases/{{item}}.tsx", "pages/{{item}}/page.tsx"]
checks = {checks}
"#
        ),
    );
    pages.into_iter().for_each(|(name, code)| space.write(&format!("cases/{name}.tsx"), code));
    space
}

/// `above` is on line 1, `setup` on line 3 and `markup` on line 5.
pub fn page(above: &str, setup: &str, markup: &str) -> String {
    format!(
        "{above}\nexport default function Page() {{\n  {setup}\n  return (<main className=\"p-4\">\n    {markup}\n  </main>);\n}}\n"
    )
}

#[track_caller]
pub fn expect_finding(findings: &[Value], file: &str, check: &str, line: Option<u32>, words: &str) {
    let own: Vec<_> = findings.iter().filter(|finding| finding["file"] == file).collect();
    let is_it = |finding: &&Value| {
        finding["check"] == check
            && line.is_none_or(|line| finding["line"] == line)
            && finding["hint"].is_string()
            && finding.to_string().contains(words)
    };
    assert!(own.iter().any(is_it), "{file}: no `{check}` with `{words}` at {line:?} in {:#}", json!(own));
}

#[test]
fn each_fault_in_code_is_found_at_its_line() {
    let entries = "import Entries from \"@/pages/stock/components/entries\";";
    let cases = [
        ("syntax", page("", "", "<p>Open</div>"), "tsx", 5, ""),
        ("name", page("", "", "<p>{totl}</p>"), "tsx", 5, "`totl` is not defined"),
        ("hook", page("", "useState(0);", "Hi"), "tsx", 3, "import { useState }"),
        ("package", page("import { motion } from \"framer-motion\";", "", "<motion.p />"), "tsx", 1, "framer-motion"),
        ("icon", page("import { Setings } from \"lucide-react\";", "", "<Setings />"), "tsx", 1, "`Settings`"),
        ("file", page("import { records } from \"@/data/stok\";", "", "{records.length}"), "tsx", 1, "@/data/stock"),
        ("export", page("import { record } from \"@/data/stock\";", "", "{record}"), "tsx", 1, "`records`"),
        ("props", page(entries, "", "<Entries title=\"A\" />"), "tsx", 5, "required props: items"),
        ("elided", page("", "// ... existing code ...", "Hi"), "tsx", 3, "left out"),
        ("link", page("", "", "<a href=\"#/stok\">Go</a>"), "links", 5, "stock"),
        ("class", page("", "", "<p className=\"text-huge\">Hi</p>"), "tokens", 5, "text-huge"),
        ("palette", page("", "", "<p className=\"bg-blue-500\">Hi</p>"), "tokens", 5, "bg-blue-500"),
        ("arbitrary", page("", "", "<p className=\"text-[#ff0000]\">Hi</p>"), "tokens", 5, "#ff0000"),
        ("inline", page("", "", "<p style={{ color: \"rgb(1 2 3)\" }}>Hi</p>"), "tokens", 5, "rgb(1 2 3)"),
        ("fill", page("", "", "<svg><path fill=\"tomato\" /></svg>"), "tokens", 5, "tomato"),
        ("child", page("", "const price = { pence: 1 };", "{price as never}"), "mount", 1, "Objects are not valid"),
        ("throws", page("", "const none: string[][] = [];", "{none[0].length}"), "mount", 5, "does not mount"),
        (
            "state",
            page("export const States = { empty: () => JSON.parse(\"null\").x };", "", "Hi"),
            "mount",
            1,
            "States.empty",
        ),
    ];
    let findings = with_pages(r#"["tsx", "tokens", "mount"]"#, cases.iter().map(|case| (case.0, case.1.clone())))
        .build("")
        .exits(1)
        .findings();
    for (name, _, check, line, words) in cases {
        expect_finding(&findings, &format!("pages/{name}/page.tsx"), check, Some(line), words);
    }
}

#[test]
fn a_mount_is_held_to_its_limits() {
    let cases = [
        ("endless", page("", "for (;;) {}", "Hi"), "mount", "5 s"),
        ("greedy", page("", "const all = []; for (;;) all.push(new ArrayBuffer(1 << 24));", "Hi"), "mount", "memory"),
        ("huge", page(&"// filler\n".repeat(120_000), "", "Hi"), "tsx", "1 MB"),
        ("deep", page("", &format!("const a = {}1{};", "(".repeat(200_000), ")".repeat(200_000)), "{a}"), "tsx", "100"),
    ];
    let pages = cases.iter().map(|case| (case.0, case.1.clone())).chain([("sound", page("", "", "Hi"))]);
    let findings =
        with_pages(r#"["tsx", "mount"]"#, pages).build("").exits(1).has("case.check/sound", "built").findings();
    for (name, _, check, words) in cases {
        expect_finding(&findings, &format!("pages/{name}/page.tsx"), check, None, words);
    }
}

#[test]
fn sound_code_gets_no_finding() {
    let hooks = "import { createContext, useContext, useEffect, useId, useMemo, useReducer, useRef, type ReactNode } from \"react\";";
    let pages = [
        (
            "ternary",
            page(
                "",
                "const tone: string = \"low\";",
                "<p className={`p-2 ${tone === \"low\" ? \"bg-primary/50\" : \"text-foreground/[0.8]\"}`}>Hi</p>",
            ),
        ),
        (
            "group",
            page(
                "",
                "",
                "<a href=\"#/stock\" className=\"group/row peer group\"><b className=\"group-hover/row:underline data-[on=true]:p-2 [&>svg]:size-4\">Hi</b></a>",
            ),
        ),
        (
            "hooks",
            page(
                &format!("{hooks} const Name = createContext<ReactNode>(\"a\");"),
                "const [n] = useReducer((a: number) => a + 1, 0); const box = useRef<HTMLParagraphElement>(null); useEffect(() => window.scrollTo(0, box.current?.offsetTop ?? 0), []);",
                "<p ref={box} id={useId()}>{useMemo(() => n, [n])}{useContext(Name)}</p>",
            ),
        ),
        (
            "intl",
            page(
                "",
                "const day = new Date(\"2026-03-17\");",
                "{new Intl.NumberFormat(\"en-GB\", { style: \"currency\", currency: \"GBP\" }).format(3)}{new Intl.DateTimeFormat(\"en\").format(day)}{new Intl.RelativeTimeFormat(\"en\").format(-1, \"day\")}{day.toLocaleDateString(\"en\")}{structuredClone([1]).toSorted()}",
            ),
        ),
        (
            "paint",
            page(
                "",
                "",
                "<svg className=\"fill-art-1 stroke-current\" style={{ color: \"color-mix(in oklab, var(--color-art-2) 60%, transparent)\" }}><path fill=\"url(#bed)\" stroke=\"currentColor\" /><use href=\"#fade\" fill=\"none\" /></svg>",
            ),
        ),
        (
            "words",
            page(
                "// The rest of the week is shown below.",
                "const wine = { name: \"red\", order: \"#123456\" };",
                "<p title=\"bg-blue-500\">{wine.name} white {wine.order}</p>",
            ),
        ),
        (
            "waived",
            page("", "", "{/* design-waive tokens: the partner's own red */}<p className=\"text-[#ff0000]\">Hi</p>"),
        ),
    ];
    let space = with_pages(r#"["tsx", "tokens", "mount", "types"]"#, pages)
        .env("DESIGN_TSC", repository("web/node_modules/.bin/tsc").to_str().unwrap());
    assert_eq!(space.build("").exits(0).findings(), [] as [Value; 0]);
}

#[test]
fn data_of_the_wrong_shape_is_found_where_typescript_is_installed() {
    let space = with_pages(
        r#"["tsx", "mount", "types"]"#,
        [("shape", page("import { records } from \"@/data/stock\";", "", "{records[0].colour}"))],
    );
    space.build("").exits(0).says("TypeScript is not installed");
    space.edit(DESIGNFILE, "[checks]", "[checks]\ntypes = \"required\"");
    space.build("").exits(2).says("npm install");
    std::os::unix::fs::symlink(repository("web/node_modules"), space.path("../../node_modules")).unwrap();
    expect_finding(&space.build("").exits(1).findings(), "pages/shape/page.tsx", "types", Some(5), "colour");
    space.write("project.toml", "[checks]\ntypes = \"off\"\n");
    space.build("").exits(0);
}

#[test]
fn each_fault_in_an_artifact_is_found() {
    let flow = "brief/flows/first-visit.json";
    let unreachable = json!({"id": "settings", "name": "Settings", "nav": false});
    type Edits<'a> = Vec<(&'a str, Value)>;
    let cases: [(&str, Edits, &str, &str); 10] = [
        (flow, vec![("/steps/0/feature", json!("absent"))], "references", "no feature `absent`"),
        ("ia/sitemap.json", vec![("/flows/0/screens/0", json!("basket"))], "references", "no screen `basket`"),
        (
            "ia/sitemap.json",
            vec![("/screens/0/links", json!([])), ("/screens/1", unreachable)],
            "references",
            "unreachable",
        ),
        ("ia/screens/stock.json", vec![("/elements/0/priority", json!("primary"))], "hierarchy", "equal weight"),
        ("layouts/stock.json", vec![("/nodes/2/shows", json!([]))], "references", "`entries` is not placed"),
        ("layouts/stock.json", vec![("/focal_point", json!("nothing"))], "hierarchy", "focal point"),
        ("layouts/stock.json", vec![("/density", json!("medium"))], "schema", "medium"),
        ("tokens.json", vec![("/color/muted-foreground/$value", json!("#cccccc"))], "contrast", "muted-foreground"),
        ("tokens.json", vec![("/color/foreground/$value", json!("oklch(0.9 0.02 100)"))], "contrast", "foreground"),
        (
            "tokens.json",
            vec![("/color/primary/$value", json!("color-mix(in srgb, #ffffff 80%, #000000)"))],
            "contrast",
            "primary",
        ),
    ];
    for (file, edits, check, words) in cases {
        let space = Space::drafted();
        edits.into_iter().for_each(|(pointer, value)| space.set(file, pointer, value));
        expect_finding(&space.build("--frozen").findings(), file, check, None, words);
    }
}

#[test]
fn art_may_not_run_a_script() {
    let (space, path) = (Space::drafted(), "concept/art/shapes.svg");
    space.edit(path, "</svg>", "<script>alert(1)</script></svg>");
    expect_finding(&space.build("").exits(1).findings(), path, "svg", None, "runs a script");
}

#[test]
fn twins_are_proposed_for_sharing_and_look_alikes_are_not() {
    let space = Space::new(&brief_of(2));
    expect_finding(
        &space.build("").exits(0).findings(),
        "pages/aisle-1/components/entries.tsx",
        "promotion",
        None,
        "design note shop/shared",
    );
    space.edit("pages/aisle-2/components/entries.tsx", "<div", "<div onDragEnd={() => {}}");
    assert_eq!(space.build("").exits(0).findings(), [] as [Value; 0]);
}

#[test]
fn what_only_a_browser_has_fails_no_mount_and_hides_no_other_fault() {
    let (space, path) = (Space::drafted(), "pages/settings/page.tsx");
    let build = |top: &str, markup: &str| {
        let imports = "import { lazy, Suspense } from \"react\";";
        space.write(
            path,
            format!("{imports}\n{top}\nexport default function Page() {{\n  return <main>{markup}</main>;\n}}\n"),
        );
        space.build("")
    };
    for value in [
        "new Date(2026, 0, 5).toLocaleDateString('en-GB', { day: 'numeric', month: 'long' }).split(' ')[1].toUpperCase()",
        "new Intl.NumberFormat('en').formatToParts(1200).find((part) => part.type === 'group')!.value",
        "new TextDecoder().decode(new Uint8Array([104]))",
        "window.getComputedStyle(document.body).color",
        "navigator.clipboard.writeText.name",
    ] {
        build("", &format!("{{{value}}}")).exits(0).says("not checked without a browser");
    }
    let lazily =
        "const Choices = lazy(() => import('./components/choices').then((all) => ({ default: all.default })));";
    for (top, markup) in [
        (lazily, "<Suspense><Choices title='Choices' items={[]} /></Suspense>"),
        (
            "",
            "{String(document.documentElement.classList.contains('dark'))} {structuredClone({ at: new Date() }).at.getDay()}",
        ),
    ] {
        assert!(!build(top, markup).exits(0).err.contains("warning[mount]"));
    }
    build("", "{new Intl.NumberFormat('en').format(3)} {([] as string[])[0].length}").exits(1).says("does not mount");
    build("", "{new Date('soon').toDateString()}, £{Number('x')}").exits(0).says("it shows Invalid Date and NaN");
    build("", "<a href=\"#\">Start</a>").exits(1).says("error[links]");
    build("", "<img src=\"/hero.png\" alt=\"\" />").exits(1).says("`/hero.png` is no asset");
}
