//! `graph`: the nodes or the rules, as DOT or Mermaid.

use std::collections::{BTreeSet, HashMap};

use super::{args::GraphFormat, open, output};
use crate::{
    build::{self, Options},
    diagnostic::Result,
    engine::{
        node::{NodeId, NodeName},
        outcome::{Kind, Outcome},
    },
    project::Mode,
    workspace::{Targets, Workspace},
};

struct Vertex {
    label: String,
    is_agent: bool,
}

struct Drawing {
    vertices: Vec<Vertex>,
    /// From one place in `vertices` to another.
    edges: BTreeSet<(usize, usize)>,
}

pub async fn print(targets: &[String], format: GraphFormat, shows_rules: bool) -> Result<u8> {
    let (context, workspace) =
        open::for_build(Options { no_checks: true, ..Options::default() }.in_mode(Mode::DryRun))?;
    let drawing = if shows_rules {
        of_rules(&workspace)
    } else {
        of_nodes(&workspace, &build::build(&context, &workspace, &Targets::new(targets, None)).await?.nodes)
    };
    let lines = match format {
        GraphFormat::Dot => dot(&drawing),
        GraphFormat::Mermaid => mermaid(&drawing),
    };
    output::out(lines.join("\n"));
    Ok(0)
}

fn of_rules(workspace: &Workspace) -> Drawing {
    let rules = workspace.rules();
    let places: HashMap<_, _> = rules.ids().zip(0..).collect();
    let mut edges = BTreeSet::new();
    for rule in rules.ids() {
        edges.extend(workspace.graph.sources_of(rule).iter().map(|source| (places[source], places[&rule])));
    }
    let vertices = rules.iter().map(|rule| Vertex { label: rule.name.clone(), is_agent: rule.is_agent() }).collect();
    Drawing { vertices, edges }
}

fn of_nodes(workspace: &Workspace, nodes: &[Outcome]) -> Drawing {
    let places: HashMap<_, _> = nodes.iter().map(|node| &node.id).zip(0..).collect();
    let mut edges = BTreeSet::new();
    for (to, node) in nodes.iter().enumerate() {
        let known = sources(workspace, node).into_iter().filter_map(|source| places.get(&source).copied());
        edges.extend(known.filter(|from| *from != to).map(|from| (from, to)));
    }
    let vertex = |node: &Outcome| Vertex { label: node.id.to_string(), is_agent: node.kind == Kind::Agent };
    Drawing { vertices: nodes.iter().map(vertex).collect(), edges }
}

fn sources(workspace: &Workspace, node: &Outcome) -> Vec<NodeId> {
    let rules = workspace.rules();
    let name = &node.id.name;
    let in_project = |name: NodeName| NodeId::new(node.id.project.clone(), name);
    let mut sources = node.upstream.clone();
    // A node that could not read its inputs yet has the edges of its rule.
    if let Some(rule) = rules.named(name.head()).filter(|_| sources.is_empty()) {
        let above = workspace.graph.sources_of(rule);
        sources.extend(above.iter().map(|source| in_project(NodeName::new(&rules[*source].name))));
    }
    if name.is_check() && node.kind == Kind::Local {
        sources.push(in_project(name.with_rule(name.rule())));
    }
    sources
}

fn dot(Drawing { vertices, edges }: &Drawing) -> Vec<String> {
    let name = |place: usize| format!("\"{}\"", vertices[place].label.replace('\\', "\\\\").replace('"', "\\\""));
    let mut lines = vec!["digraph design {\n  rankdir=LR;".to_owned()];
    for (place, vertex) in vertices.iter().enumerate() {
        lines.push(format!("  {} [shape={}];", name(place), if vertex.is_agent { "ellipse" } else { "box" }));
    }
    lines.extend(edges.iter().map(|(from, to)| format!("  {} -> {};", name(*from), name(*to))));
    lines.push("}".to_owned());
    lines
}

fn mermaid(Drawing { vertices, edges }: &Drawing) -> Vec<String> {
    let mut lines = vec!["flowchart LR".to_owned()];
    for (place, Vertex { label, is_agent }) in vertices.iter().enumerate() {
        let label = label.replace('"', "#quot;");
        lines.push(if *is_agent { format!("  n{place}([\"{label}\"])") } else { format!("  n{place}[\"{label}\"]") });
    }
    lines.extend(edges.iter().map(|(from, to)| format!("  n{from} --> n{to}")));
    lines
}
