//! Finds components on different screens that are really one: the same intent, structure and behaviour.
//! Look-alikes that behave differently are left alone.

use std::collections::{BTreeMap, BTreeSet};

use oxc::{ast::AstKind, span::GetSpan};

use crate::{
    artifact::{layout::Layout, path},
    diagnostic::{Diagnostic, Findings, Topic},
    engine::{
        content::Content,
        path::{ProjectPath, stem},
        source::{Read, Source},
    },
    render::{interface, syntax},
};

const SAME_STRUCTURE: f32 = 0.9;
const SAME_INTENT: f32 = 0.5;
/// Anything smaller resembles everything.
const LEAST_ELEMENTS: usize = 4;

struct Shape {
    screen: String,
    id: String,
    path: ProjectPath,
    intent: BTreeSet<String>,
    tags: Vec<String>,
}

pub fn check(source: &dyn Source, project: &str) -> Read<Findings> {
    // Only components that behave alike are compared, which also keeps this far from quadratic.
    let mut by_behaviour: BTreeMap<BTreeSet<String>, Vec<Vec<Shape>>> = BTreeMap::new();
    for file in source.read_glob("pages/*/components/*.tsx")? {
        let screen = file.path.split('/').nth(1).unwrap_or_default();
        let id = stem(&file.path);
        let layout =
            source.read(&path::layout(screen))?.and_then(|file| file.parse::<Layout>().ok()).unwrap_or_default();
        let Some(spec) = layout.components.iter().find(|spec| spec.id == id && !spec.illustration) else { continue };
        let Some((tags, behaviour)) = outline(&file).filter(|(tags, _)| tags.len() >= LEAST_ELEMENTS) else { continue };
        let described = format!("{id} {}", spec.description).to_lowercase();
        let intent =
            described.split(|c: char| !c.is_alphanumeric()).filter(|word| word.len() > 3).map(str::to_owned).collect();
        let shape = Shape { screen: screen.to_owned(), id: id.to_owned(), path: file.path.clone(), intent, tags };
        let groups = by_behaviour.entry(behaviour).or_default();
        match groups
            .iter_mut()
            .find(|group| group.iter().all(|other| other.screen != shape.screen) && is_same(&group[0], &shape))
        {
            Some(group) => group.push(shape),
            None => groups.push(vec![shape]),
        }
    }
    let groups = by_behaviour.into_values().flatten().filter(|group| group.len() > 1);
    let findings = groups.map(|group| {
        let names: Vec<_> = group.iter().map(|shape| format!("{}/{}", shape.screen, shape.id)).collect();
        let screens: Vec<_> = group.iter().map(|shape| shape.screen.as_str()).collect();
        Diagnostic::warning(Topic::Promotion, format!("{} have the same intent and structure", names.join(", ")))
            .in_file(&group[0].path)
            .hint(format!(
                "to merge them: design note {project}/shared \"Share one {} between {}\"",
                group[0].id,
                screens.join(", ")
            ))
    });
    Ok(findings.collect())
}

fn is_same(a: &Shape, b: &Shape) -> bool {
    let shared = a.intent.intersection(&b.intent).count() as f32 / a.intent.union(&b.intent).count().max(1) as f32;
    let changes = || similar::capture_diff_slices(similar::Algorithm::Myers, &a.tags, &b.tags);
    shared >= SAME_INTENT && similar::diff_ratio(&changes(), a.tags.len(), b.tags.len()) >= SAME_STRUCTURE
}

/// The main component's tags with their depths, and its hooks, handlers and roles.
fn outline(file: &Content) -> Option<(Vec<String>, BTreeSet<String>)> {
    let outlined = syntax::inspect(file, |parsed| {
        let nodes = parsed.semantic.nodes();
        let mut tags = Vec::new();
        let mut behaviour = BTreeSet::new();
        interface::main_component(parsed)?;
        let is_preview = |kind: AstKind<'_>| {
            kind.as_function().is_some_and(|function| function.name().is_some_and(|name| name == "Preview"))
        };
        for node in nodes.iter().filter(|node| !nodes.ancestor_kinds(node.id()).any(is_preview)) {
            match node.kind() {
                AstKind::JSXElement(element) => {
                    let depth = nodes.ancestor_kinds(node.id()).filter(|kind| kind.as_jsx_element().is_some()).count();
                    let name = parsed.text(element.opening_element.name.span());
                    tags.push(format!(
                        "{depth} {}",
                        if name.starts_with(char::is_uppercase) { "component" } else { name }
                    ));
                }
                AstKind::JSXAttribute(attribute) => match parsed.text(attribute.name.span()) {
                    "role" | "type" => drop(behaviour.insert(parsed.text(attribute.span).to_owned())),
                    name if name == "href" || name.starts_with("on") => drop(behaviour.insert(name.to_owned())),
                    _ => {}
                },
                AstKind::CallExpression(call) => {
                    behaviour.extend(call.callee_name().filter(|name| name.starts_with("use")).map(str::to_owned))
                }
                _ => {}
            }
        }
        Some((tags, behaviour))
    });
    outlined.ok()?
}
