//! The graph of rules, found by matching what each reads against what the others write.
//! It holds for every project, and knows no items.

use petgraph::{
    Direction,
    algo::{has_path_connecting, tarjan_scc},
    graph::{DiGraph, NodeIndex},
};

use super::builtins;
use crate::{
    check,
    designfile::{Action, Listing, Rule, fault},
    diagnostic::Result,
    engine::pattern::{self, Pattern},
    stages::views,
};

/// A request takes far longer than any local step.
const AGENT_WEIGHT: u32 = 100;

pub struct Plan {
    /// Node `i` is rule `i`; an edge leads from a writer to a reader.
    pub graph: DiGraph<(), ()>,
    /// For each rule, the length of the longest path that starts with it.
    pub priority: Vec<u32>,
    outputs: Vec<(usize, Pattern)>,
}

impl Plan {
    pub fn new(rules: &[Rule]) -> Result<Self> {
        let outputs = rules
            .iter()
            .enumerate()
            .flat_map(|(index, rule)| rule.outputs.iter().map(move |output| (index, rule.output_pattern(output))));
        let outputs: Vec<_> = outputs.collect();
        refuse_two_writers(rules)?;
        let mut graph = DiGraph::new();
        for _ in rules {
            graph.add_node(());
        }
        // Patterns may overlap where no real path does, so only the edges that are certain can prove a cycle.
        let mut certain = graph.clone();
        for (reader, rule) in rules.iter().enumerate() {
            for read in reads(rule)? {
                for (writer, written) in outputs.iter().filter(|(_, written)| written.overlaps(&read)) {
                    let edge = (NodeIndex::new(*writer), NodeIndex::new(reader));
                    let is_declared = rule.inputs.iter().any(|input| input.path == read.as_str());
                    if *writer != reader {
                        graph.update_edge(edge.0, edge.1, ());
                    }
                    if (*writer != reader || is_declared && !read.is_glob()) && is_certain(written, &read) {
                        certain.update_edge(edge.0, edge.1, ());
                    }
                }
            }
        }
        if let Some(mut cycle) =
            tarjan_scc(&certain).into_iter().find(|group| group.len() > 1 || certain.contains_edge(group[0], group[0]))
        {
            cycle.sort();
            let names: Vec<_> =
                cycle.iter().chain(&cycle[..1]).map(|index| rules[index.index()].name.as_str()).collect();
            return Err(fault(
                rules[cycle[0].index()].line,
                format!("these rules form a cycle: {}", names.join(" → ")),
            )
            .hint("a rule cannot read what it, or a rule after it, writes"));
        }
        let mut priority = vec![0; rules.len()];
        // The components come out with readers before their writers.
        for index in tarjan_scc(&graph).into_iter().flatten() {
            let longest_after = graph.neighbors(index).map(|reader| priority[reader.index()]).max().unwrap_or(0);
            priority[index.index()] = longest_after + if rules[index.index()].is_agent() { AGENT_WEIGHT } else { 1 };
        }
        Ok(Self { graph, priority, outputs })
    }

    /// Each rule that could write `path`, with the item for which it would.
    pub fn writers(&self, path: &str) -> impl Iterator<Item = (usize, String)> {
        self.outputs.iter().filter_map(move |(rule, pattern)| Some((*rule, pattern.item_of(path)?)))
    }

    /// The rules that could write something that `glob` matches.
    pub fn writers_of(&self, glob: &Pattern) -> Vec<usize> {
        let mut rules: Vec<_> =
            self.outputs.iter().filter(|(_, pattern)| pattern.overlaps(glob)).map(|(rule, _)| *rule).collect();
        rules.dedup();
        rules
    }

    pub fn leads_to(&self, writer: usize, reader: usize) -> bool {
        has_path_connecting(&self.graph, NodeIndex::new(writer), NodeIndex::new(reader), None)
    }

    pub fn sources_of(&self, rule: usize) -> Vec<usize> {
        let mut sources: Vec<_> =
            self.graph.neighbors_directed(NodeIndex::new(rule), Direction::Incoming).map(NodeIndex::index).collect();
        sources.sort_unstable();
        sources
    }
}

/// Everything that the rule may read. Any name that it uses wrongly is found here.
pub fn reads(rule: &Rule) -> Result<Vec<Pattern>> {
    let mut paths: Vec<&str> = Vec::new();
    let unknown = |line, kind: &str, name: &str| fault(line, format!("there is no {kind} `{name}`"));
    let view = |name: &str, line| {
        views::find(name)
            .ok_or_else(|| unknown(line, "view", name).suggest(name, views::VIEWS.iter().map(|view| view.name)))
    };
    for input in &rule.inputs {
        paths.push(&input.path);
        paths.extend(
            input.view.as_deref().map(|name| view(name, input.line)).transpose()?.iter().flat_map(|view| view.reads),
        );
    }
    if let Some(foreach) = &rule.foreach {
        for listing in [&foreach.listing].into_iter().chain(&foreach.nested) {
            paths.push(listing.path());
            if let Listing::View { view: name, .. } = listing {
                view(name, foreach.line)?;
            }
        }
    }
    if let Action::Builtin(name) = &rule.action {
        let builtin = builtins::find(name).ok_or_else(|| {
            unknown(rule.action_line, "builtin", name).suggest(name, builtins::BUILTINS.iter().map(|b| b.name))
        })?;
        paths.extend(builtin.reads);
    }
    for check in rule.checks.iter().filter(|check| check.command.is_none()) {
        let known = check::builtin(&check.name).ok_or_else(|| {
            unknown(check.line, "check", &check.name).suggest(&check.name, check::BUILTINS.iter().map(|c| c.name))
        })?;
        paths.extend(known.reads.iter().filter(|_| rule.is_agent()));
    }
    Ok(paths.into_iter().map(Pattern::new).collect())
}

fn is_certain(written: &Pattern, read: &Pattern) -> bool {
    written == read || read.is_glob() && !read.has_holes() && read.matches(&pattern::fill(written.as_str(), "x"))
}

/// Clashes that depend on the items are found when those are known.
fn refuse_two_writers(rules: &[Rule]) -> Result<()> {
    let outputs: Vec<_> = rules.iter().flat_map(|rule| rule.outputs.iter().map(move |output| (rule, output))).collect();
    fn list(rule: &Rule) -> Option<&Listing> {
        rule.foreach.as_ref().map(|foreach| &foreach.listing)
    }
    for (index, (rule, output)) in outputs.iter().enumerate() {
        let clashes = |(other, theirs): &&(&Rule, &crate::designfile::Output)| {
            let (a, b) = (&output.pattern, &theirs.pattern);
            other.name != rule.name
                && if a.has_holes() || b.has_holes() { a == b && list(rule) == list(other) } else { a.overlaps(b) }
        };
        if let Some((other, _)) = outputs[..index].iter().find(clashes) {
            return Err(two_writers(output.line, output.pattern.as_str(), &other.name, &rule.name));
        }
    }
    Ok(())
}

pub fn two_writers(line: u32, path: &str, first: &str, second: &str) -> crate::diagnostic::Diagnostic {
    fault(line, format!("both `{first}` and `{second}` write {path}"))
        .hint("a file has one writer; give one of them another path")
}
