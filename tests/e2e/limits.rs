//! Past each stated limit: a refusal that names the file and the limit, with no request, in little memory.

use crate::rig::*;

const MEMORY: u64 = 500 << 20;
const PAGE: &str = "pages/stock/page.tsx";

#[track_caller]
fn refuses(space: &Space, path: &str, cause: &str) {
    let (ran, memory) = space.build_measured("");
    assert!(matches!(ran.code, 1 | 2) && memory < MEMORY, "{path}: exit {} in {memory} bytes\n{}", ran.code, ran.err);
    ran.asks(0).says(cause).says(&format!("projects/shop/{path}"));
}

#[test]
fn a_file_past_its_size_is_refused() {
    let svg = |size: usize| {
        format!("<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 1 1'>{}</svg>", "<g/>".repeat(size / 4))
    };
    for (path, text, cause) in [
        ("notes/page/stock.md", "Louder. ".repeat(30 << 17), "larger than 1 MB"),
        ("concept/art/huge.svg", svg(39 << 20), "larger than 10 MB"),
        ("assets/huge.svg", svg(39 << 20), "larger than 10 MB"),
        ("ia/screens/stock.json", format!("[{}0]", "0,".repeat(15 << 20)), "larger than 20 MB"),
        (PAGE, "a;".repeat(1 << 20), "larger than 1 MB"),
    ] {
        let space = Space::drafted();
        space.write(path, text);
        refuses(&space, path, cause);
    }
}

#[test]
fn code_is_refused_past_its_depth_however_it_nests() {
    let nested =
        |open: &str, close: &str, depth| format!("export const deep = {}1{};", open.repeat(depth), close.repeat(depth));
    let space = Space::drafted();
    let page = space.read(PAGE);
    for (code, cause) in [
        (nested("[", "]", 110), "100 deep"),
        (nested("({a:", "})", 110), "100 deep"),
        (nested("String(", ")", 110), "100 deep"),
        (nested("() => { return ", "}", 110), "100 deep"),
        (nested("<i>", "</i>", 110), "100 deep"),
        (nested("<i>", "</i>", 140_000), "100 deep"),
        (nested("!", "", 1_000_000), "100 deep"),
        (nested("1+", "", 500_000), "chained"),
        (nested("1?1:", "", 250_000), "100 deep"),
        (nested("a=>", "", 330_000), "100 deep"),
    ] {
        space.write(PAGE, format!("{page}{code}"));
        refuses(&space, PAGE, cause);
    }
    space.write(PAGE, format!("{page}{}", nested("[", "]", 95)));
    space.build("").exits(0);
}

#[test]
fn a_layout_of_too_many_nodes_is_refused() {
    let space = Space::drafted();
    let mut layout = space.json("layouts/stock.json");
    let root = layout["nodes"][0]["id"].clone();
    layout["nodes"].as_array_mut().unwrap().extend((0..30_000).map(|n| json!({"id": format!("n{n}"), "parent": root})));
    space.write("layouts/stock.json", layout.to_string());
    refuses(&space, "layouts/stock.json", "more than 2000 items");
}

#[test]
fn tokens_whose_references_multiply_are_refused() {
    let long = "x".repeat(15_000);
    let aliases = |each: fn(usize) -> String| (0..190_000).map(each).collect::<String>();
    for (path, text) in [
        (
            "own.json",
            format!(
                "{{{}\"long\":{{\"$value\":\"{long}\"}}}}",
                aliases(|n| format!("\"t{n}\":{{\"$value\":\"{{long}}\"}},"))
            ),
        ),
        ("own.css", format!(":root{{--long:{long};{}}}", aliases(|n| format!("--t{n}:var(--long);")))),
    ] {
        let space = Space::drafted();
        space.write(path, text);
        space.write("project.toml", format!("tokens = \"{path}\"\n"));
        refuses(&space, path, "larger than 20 MB");
    }
}
