//! Drafts the components and the pages, from templates.

use serde_json::{Value, json};

use super::{
    archetype::DASH,
    given::{Drafted, Given},
    kit, model,
};
use crate::{
    artifact::{
        inventory::{Element, ElementKind, Inventory, Weight},
        plan::SHELL,
        sitemap::RECORD,
        skeleton,
    },
    render::template::fill,
    text,
};

fn items(element: &Element) -> Vec<Value> {
    let item = |line: &String| {
        line.split_once(DASH)
            .map_or(json!({"title": line, "detail": ""}), |(title, detail)| json!({"title": title, "detail": detail}))
    };
    element.content.iter().map(item).collect()
}

pub fn component(given: &Given<'_>) -> Drafted {
    let spec: Value = given.json(":spec");
    if given.item == SHELL {
        let context = json!({"name": given.word(":product", "name"), "rail": spec["frame"]["desktop_side"].as_u64().filter(|width| *width > 0), "is_product": given.is_product()});
        return vec![(String::new(), fill(include_str!("templates/shell.tsx.tpl"), &context))];
    }
    let id = given.item.rsplit('/').next().unwrap_or_default();
    let element: Element = serde_json::from_value(spec["shows"][0].clone()).unwrap_or_else(|_| Element {
        label: text::capitalise(id),
        content: vec![given.word(":spec", "description")],
        ..Element::default()
    });
    let has_kit = kit::is_drafted(given);
    let body = match element.kind {
        ElementKind::Table | ElementKind::List | ElementKind::Tree if has_kit => {
            include_str!("templates/product/table.tsx.tpl")
        }
        // That table has a date format of its own, which only a kit may.
        ElementKind::Table | ElementKind::List | ElementKind::Tree if given.is_product() => {
            include_str!("templates/notes.tsx.tpl")
        }
        ElementKind::Form | ElementKind::Action if has_kit => include_str!("templates/product/form.tsx.tpl"),
        ElementKind::Controls if has_kit => include_str!("templates/product/switches.tsx.tpl"),
        ElementKind::Table | ElementKind::List | ElementKind::Tree => include_str!("templates/table.tsx.tpl"),
        ElementKind::Cards | ElementKind::Navigation => include_str!("templates/cards.tsx.tpl"),
        ElementKind::Form | ElementKind::Action => include_str!("templates/form.tsx.tpl"),
        ElementKind::Controls => include_str!("templates/switches.tsx.tpl"),
        ElementKind::Metric => include_str!("templates/figures.tsx.tpl"),
        ElementKind::Chart => include_str!("templates/chart.tsx.tpl"),
        ElementKind::Status => include_str!("templates/notes.tsx.tpl"),
        ElementKind::Image | ElementKind::Illustration | ElementKind::Canvas | ElementKind::Layer => {
            include_str!("templates/picture.tsx.tpl")
        }
        ElementKind::Text | ElementKind::Heading | ElementKind::Code => include_str!("templates/article.tsx.tpl"),
    };
    // Each template has its imports above a blank line, and the shared types go between them and the rest.
    let (imports, body) = body.split_once("\n\n").filter(|_| body.starts_with("import")).unwrap_or(("", body));
    let context = json!({"imports": imports, "body": body.replace("NAME", &format!("{}Block", text::pascal_case(id))), "name": format!("{}Block", text::pascal_case(id)), "title": element.label, "items": items(&element), "has_kit": has_kit});
    vec![(String::new(), fill(include_str!("templates/component.tsx.tpl"), &context))]
}

pub fn page(given: &Given<'_>) -> Drafted {
    let Inventory { elements, states } = given.json("ia/screens/");
    let own: Value = given.json(":screen-links");
    let next = &own["links"];
    let data = given
        .text(":screen-data")
        .split("// \"")
        .skip(1)
        .find(|file| file.contains("const records: Sample[]"))
        .and_then(|file| file.split('"').next());
    let interfaces = given.text(":component-interfaces");
    let live = model::Live::of(given);
    let mut imports = Vec::new();
    let mut lists = Vec::new();
    let mut jsx = String::new();
    let mut has_title = false;
    let mut node = "";
    for line in given.text(":skeleton").lines() {
        node = line.split_once("data-el=\"").and_then(|(_, rest)| rest.split('"').next()).unwrap_or(node);
        let Some((indent, note)) = line.split_once(&skeleton::slot(node)) else {
            jsx += &format!("      {line}\n");
            continue;
        };
        let shown = note.split_once("shows ").and_then(|(_, rest)| rest.split(['.', ',']).next());
        let Some(element) = elements.iter().find(|element| Some(element.id.as_str()) == shown) else { continue };
        let tag = note.trim_start().strip_prefix('<').and_then(|rest| rest.split(' ').next());
        let import = tag
            .and_then(|tag| interfaces.lines().find_map(|line| line.strip_prefix(&format!("// import {tag} from "))));
        let content = match tag.zip(import) {
            Some((tag, from)) => {
                imports.push(format!("import {tag}Block from {from}"));
                let list = format!("itemsOf{}", text::pascal_case(node));
                let (shown, more) =
                    live.as_ref().and_then(|live| live.props(element.kind, &list)).unwrap_or((list.clone(), ""));
                if shown == list {
                    lists.push(json!({"name": list, "items": items(element)}));
                }
                format!("<{tag}Block title={{{}}} items={{empty ? [] : {shown}}}{more} />", json!(element.label))
            }
            None => {
                let context = json!({"element": element, "is_title": !has_title, "is_pitch": element.priority == Weight::Primary, "links": next, "is_product": given.is_product()});
                has_title = true;
                fill(include_str!("templates/heading.tsx.tpl"), &context)
            }
        };
        jsx.extend(content.lines().map(|line| format!("      {indent}{line}\n")));
    }
    imports.sort();
    imports.dedup();
    let mut context = json!({"id": given.item, "imports": imports, "data": data, "lists": lists, "jsx": jsx, "states": states, "has_shell": interfaces.contains("@/components/app-shell"), "has_arrow": jsx.contains("<ArrowRight")});
    if !given.is_product() {
        return vec![(String::new(), fill(include_str!("templates/page.tsx.tpl"), &context))];
    }
    context["name"] = own["name"].clone();
    context["live"] = json!(live);
    context["has_record"] = crate::json::items(&own["params"]).iter().any(|param| param["name"] == RECORD).into();
    context["list"] = json!(live.as_ref().and_then(|live| live.list(&own)));
    vec![(String::new(), fill(include_str!("templates/product/page.tsx.tpl"), &context))]
}
