//! The graph of rules, found by matching what each reads against what the others write.
//! It holds for every project, and knows no items.

use std::collections::BTreeMap;

use petgraph::{
    Direction,
    algo::{has_path_connecting, tarjan_scc},
    graphmap::DiGraphMap,
};

use crate::{
    artifact, check,
    designfile::{Action, Listing, Output, Rule, RuleId, Rules, fault},
    diagnostic::{Diagnostic, Result},
    engine::pattern::{self, Pattern},
    stages::{builtins, views},
};

/// A request takes far longer than any local step.
const AGENT_WEIGHT: u32 = 100;

/// An edge leads from a writer to a reader.
type Edges = DiGraphMap<RuleId, ()>;

pub struct RuleGraph {
    edges: Edges,
    longest_paths: BTreeMap<RuleId, u32>,
    outputs: Vec<(RuleId, Pattern)>,
}

impl RuleGraph {
    pub fn new(rules: &Rules) -> Result<Self> {
        refuse_two_writers(rules)?;
        refuse_misplaced_views(rules)?;
        let mut edges = Edges::new();
        let mut outputs = Vec::new();
        for id in rules.ids() {
            edges.add_node(id);
            outputs.extend(rules[id].outputs.iter().map(|output| (id, rules[id].output_pattern(output))));
        }
        // Patterns may overlap where no real path does, so only the edges that are certain can prove a cycle.
        let mut certain = edges.clone();
        for reader in rules.ids() {
            for read in reads(&rules[reader])? {
                let is_declared = rules[reader].inputs.iter().any(|input| input.path == read.as_str());
                for (writer, written) in outputs.iter().filter(|(_, written)| written.overlaps(&read)) {
                    if *writer != reader {
                        edges.add_edge(*writer, reader, ());
                    }
                    if (*writer != reader || is_declared && !read.is_glob()) && is_certain(written, &read) {
                        certain.add_edge(*writer, reader, ());
                    }
                }
            }
        }
        refuse_cycles(&certain, rules)?;
        Ok(Self { longest_paths: longest_paths(&edges, rules), edges, outputs })
    }

    /// The length of the longest path that starts with this rule.
    pub fn priority(&self, rule: RuleId) -> u32 {
        self.longest_paths[&rule]
    }

    /// Each rule that could write `path`, with the item for which it would.
    pub fn writers(&self, path: &str) -> impl Iterator<Item = (RuleId, String)> {
        self.outputs.iter().filter_map(move |(rule, pattern)| Some((*rule, pattern.item_of(path)?)))
    }

    pub fn has_writer(&self, path: &str) -> bool {
        self.writers(path).next().is_some()
    }

    /// The rules that could write something that `glob` matches.
    pub fn writers_of(&self, glob: &Pattern) -> Vec<RuleId> {
        let mut rules: Vec<_> =
            self.outputs.iter().filter(|(_, pattern)| pattern.overlaps(glob)).map(|(rule, _)| *rule).collect();
        rules.dedup();
        rules
    }

    pub fn leads_to(&self, writer: RuleId, reader: RuleId) -> bool {
        has_path_connecting(&self.edges, writer, reader, None)
    }

    pub fn sources_of(&self, rule: RuleId) -> Vec<RuleId> {
        let mut sources: Vec<_> = self.edges.neighbors_directed(rule, Direction::Incoming).collect();
        sources.sort_unstable();
        sources
    }
}

fn refuse_cycles(edges: &Edges, rules: &Rules) -> Result<()> {
    for mut group in tarjan_scc(edges) {
        if group.len() > 1 || edges.contains_edge(group[0], group[0]) {
            group.sort();
            let names: Vec<_> = group.iter().chain(&group[..1]).map(|id| rules[*id].name.as_str()).collect();
            return Err(fault(rules[group[0]].line, format!("these rules form a cycle: {}", names.join(" → ")))
                .hint("a rule cannot read what it, or a rule after it, writes"));
        }
    }
    Ok(())
}

fn longest_paths(edges: &Edges, rules: &Rules) -> BTreeMap<RuleId, u32> {
    let mut lengths = BTreeMap::new();
    // The components come out with readers before their writers.
    for id in tarjan_scc(edges).into_iter().flatten() {
        let longest_after = edges.neighbors(id).filter_map(|reader| lengths.get(&reader).copied()).max().unwrap_or(0);
        lengths.insert(id, longest_after + if rules[id].is_agent() { AGENT_WEIGHT } else { 1 });
    }
    lengths
}

/// Everything that the rule may read. Any name that it uses wrongly is found here.
pub fn reads(rule: &Rule) -> Result<Vec<Pattern>> {
    let unknown = |line, kind: &str, name: &str| fault(line, format!("there is no {kind} `{name}`"));
    let view = |name: &str, line| {
        views::find(name)
            .ok_or_else(|| unknown(line, "view", name).suggest(name, views::VIEWS.iter().map(|view| view.name)))
    };
    let mut paths: Vec<&str> = Vec::new();
    for input in &rule.inputs {
        paths.push(&input.path);
        if let Some(name) = &input.view {
            paths.extend(view(name, input.line)?.reads);
        }
    }
    if let Some(foreach) = &rule.foreach {
        for listing in [&foreach.listing].into_iter().chain(&foreach.nested) {
            paths.push(listing.path());
            if let Listing::View { view: name, .. } = listing {
                view(name, foreach.line)?;
            }
        }
    }
    if let Action::Command(argv) = &rule.action
        && argv[0].contains('/')
    {
        paths.push(argv[0].trim_start_matches("./"));
    }
    if let Action::Builtin(name) = &rule.action {
        let Some(builtin) = builtins::find(name) else {
            let known = builtins::BUILTINS.iter().map(|builtin| builtin.name);
            return Err(unknown(rule.action_line, "builtin", name).suggest(name, known));
        };
        paths.extend(builtin.reads);
    }
    for check in rule.checks.iter().filter(|check| check.command.is_none()) {
        let Some(builtin) = check::builtin(&check.name) else {
            let known = check::BUILTINS.iter().map(|builtin| builtin.name);
            return Err(unknown(check.line, "check", &check.name).suggest(&check.name, known));
        };
        if rule.is_agent() {
            paths.extend(builtin.reads);
        }
    }
    Ok(paths.into_iter().map(Pattern::new).collect())
}

fn is_certain(written: &Pattern, read: &Pattern) -> bool {
    written == read || read.is_glob() && !read.has_holes() && read.matches(&pattern::fill(written.as_str(), "x"))
}

/// A view of a file that has another built-in schema could only ever be empty.
fn refuse_misplaced_views(rules: &Rules) -> Result<()> {
    let outputs = || rules.iter().flat_map(|rule| &rule.outputs);
    for input in rules.iter().flat_map(|rule| &rule.inputs) {
        let Some(view) = &input.view else { continue };
        let fitting = views::schemas_of(view);
        let fits = |output: &&Output| output.schema.as_deref().is_some_and(|schema| fitting.contains(&schema));
        let is_builtin = |schema: &str| artifact::SCHEMAS.iter().any(|(name, _)| *name == schema);
        let written = outputs().find(|output| output.pattern.overlaps(&Pattern::new(&input.path)));
        if !fitting.is_empty()
            && written.is_some_and(|output| !fits(&output) && output.schema.as_deref().is_some_and(is_builtin))
        {
            let cure = outputs()
                .find(fits)
                .map_or("take `view` off".to_owned(), |right| format!("it is a view of {}", right.pattern));
            return Err(fault(input.line, format!("{} has no view `{view}`", input.path)).hint(cure));
        }
    }
    Ok(())
}

/// Clashes that depend on the items are found when those are known.
fn refuse_two_writers(rules: &Rules) -> Result<()> {
    let mut earlier: Vec<(&Rule, &Output)> = Vec::new();
    for rule in rules.iter() {
        for output in &rule.outputs {
            if let Some((other, _)) = earlier.iter().find(|other| clash((rule, output), **other)) {
                return Err(two_writers(output.line, output.pattern.as_str(), &other.name, &rule.name));
            }
        }
        earlier.extend(rule.outputs.iter().map(|output| (rule, output)));
    }
    Ok(())
}

fn clash((rule, own): (&Rule, &Output), (other, theirs): (&Rule, &Output)) -> bool {
    if rule.excludes(other) {
        return false;
    }
    if !own.pattern.has_holes() && !theirs.pattern.has_holes() {
        return own.pattern.overlaps(&theirs.pattern);
    }
    let lists = [rule, other].map(|rule| rule.foreach.as_ref().map(|foreach| &foreach.listing));
    own.pattern == theirs.pattern && lists[0] == lists[1]
}

pub fn two_writers(line: u32, path: &str, first: &str, second: &str) -> Diagnostic {
    fault(line, format!("both `{first}` and `{second}` write {path}"))
        .hint("a file has one writer; give one of them another path")
}
