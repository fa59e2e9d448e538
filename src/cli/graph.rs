//! `graph`: the nodes or the rules, as DOT or Mermaid.

use std::collections::{BTreeSet, HashMap};

use super::{args::GraphFormat, open, output};
use crate::{
    diagnostic::Result,
    engine::outcome::Kind,
    pipeline::{
        self,
        context::{Mode, Options},
        target::Targets,
    },
};

struct Vertex {
    label: String,
    is_agent: bool,
}

pub async fn print(targets: &[String], format: GraphFormat, of_rules: bool) -> Result<u8> {
    let (context, workspace) = open::with(Options { mode: Mode::DryRun, ..Options::without_checks() })?;
    let (rules, plan) = (workspace.rules(), &workspace.plan);
    let mut edges = BTreeSet::new();
    let vertices: Vec<Vertex> = if of_rules {
        edges.extend(
            (0..rules.len()).flat_map(|rule| plan.sources_of(rule).into_iter().map(move |source| (source, rule))),
        );
        rules.iter().map(|rule| Vertex { label: rule.name.clone(), is_agent: rule.is_agent() }).collect()
    } else {
        let nodes = pipeline::build(&context, &workspace, &Targets::new(targets, None)).await?.nodes;
        let index: HashMap<&str, usize> =
            nodes.iter().enumerate().map(|(index, node)| (node.id.as_str(), index)).collect();
        for (to, node) in nodes.iter().enumerate() {
            // A node that could not read its inputs yet has the edges of its rule.
            let (project, rest) = node.id.split_once('/').unwrap_or_default();
            let rule = rules
                .iter()
                .position(|rule| Some(rule.name.as_str()) == rest.split('/').next())
                .filter(|_| node.upstream.is_empty());
            let expected = rule
                .into_iter()
                .flat_map(|rule| plan.sources_of(rule))
                .map(|source| format!("{project}/{}", rules[source].name));
            let checked = node.id.replacen(".check", "", 1).replacen(".browser", "", 1);
            edges.extend(
                node.upstream
                    .iter()
                    .cloned()
                    .chain(expected)
                    .chain([checked])
                    .filter_map(|id| Some((*index.get(id.as_str())?, to)))
                    .filter(|(from, to)| from != to),
            );
        }
        nodes.iter().map(|node| Vertex { label: node.id.clone(), is_agent: node.kind == Kind::Agent }).collect()
    };
    let mut lines = Vec::new();
    if format == GraphFormat::Dot {
        let name = |index: usize| format!("\"{}\"", vertices[index].label.replace('\\', "\\\\").replace('"', "\\\""));
        lines.push("digraph design {\n  rankdir=LR;".to_owned());
        lines.extend(vertices.iter().enumerate().map(|(index, vertex)| {
            format!("  {} [shape={}];", name(index), if vertex.is_agent { "ellipse" } else { "box" })
        }));
        lines.extend(edges.iter().map(|(from, to)| format!("  {} -> {};", name(*from), name(*to))));
        lines.push("}".to_owned());
    } else {
        lines.push("flowchart LR".to_owned());
        for (index, Vertex { label, is_agent }) in vertices.iter().enumerate() {
            let label = label.replace('"', "#quot;");
            lines.push(if *is_agent {
                format!("  n{index}([\"{label}\"])")
            } else {
                format!("  n{index}[\"{label}\"]")
            });
        }
        lines.extend(edges.iter().map(|(from, to)| format!("  n{from} --> n{to}")));
    }
    output::out(lines.join("\n"));
    Ok(0)
}
