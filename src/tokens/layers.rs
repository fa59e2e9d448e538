//! Chooses which JSON trees apply in the modes asked for, and in what order: by a DTCG resolver,
//! by Tokens Studio's sets and themes, or by file names. It does not look at single tokens.

use std::collections::BTreeMap;

use serde_json::Value;

use super::names::{is_mode, words};
use crate::{
    diagnostic::{Diagnostic, Result, Topic},
    engine::path::beside,
    json,
};

#[derive(Clone)]
pub struct Layer<'a> {
    pub file: &'a str,
    /// Where the tree lies in its file.
    pub pointer: String,
    pub tree: &'a Value,
}

#[derive(Default)]
pub struct Layers<'a> {
    /// Later ones win.
    pub chosen: Vec<Layer<'a>>,
    pub modes: Vec<String>,
}

type Trees = BTreeMap<String, Value>;

pub fn is_resolver(tree: &Value) -> bool {
    tree["resolutionOrder"].is_array()
}

pub fn choose<'a>(trees: &'a Trees, modes: &[String]) -> Result<Layers<'a>> {
    if let Some((file, resolver)) = trees.iter().find(|(_, tree)| is_resolver(tree)) {
        let mut layers = Layers::default();
        for step in json::items(&resolver["resolutionOrder"]) {
            follow(trees, Layer { file, pointer: String::new(), tree: step }, modes, &mut layers, 0)?;
        }
        return Ok(layers);
    }
    let special = |name: &str| {
        let own_file = trees.iter().find(|(path, _)| path.ends_with(&format!("{name}.json"))).map(|(_, tree)| tree);
        own_file.or_else(|| trees.values().find_map(|tree| tree.get(name))).unwrap_or(&Value::Null)
    };
    let mut sets = Vec::new();
    for (file, tree) in trees.iter().filter(|(path, _)| !path.contains('$') && !path.ends_with("package.json")) {
        let by_mode = modes_of_collections(file, tree);
        if !by_mode.is_empty() {
            sets.extend(by_mode);
            continue;
        }
        match tree.as_object().filter(|_| holds_sets(tree, trees)) {
            Some(members) => sets.extend(
                members
                    .iter()
                    .filter(|(name, _)| !name.starts_with('$'))
                    .map(|(name, tree)| (name.clone(), Layer { file, pointer: json::step("", name), tree })),
            ),
            None => {
                sets.push((file.trim_end_matches(".json").to_owned(), Layer { file, pointer: String::new(), tree }))
            }
        }
    }
    // A set's name is its path from some folder. Of several files that end so, it is the one nearest the top.
    let paths: Vec<_> = sets.iter().map(|(set, _)| set.clone()).collect();
    let is_set = |set: &str, name: &str| {
        let ends_so = |path: &str| path == name || path.ends_with(&format!("/{name}"));
        ends_so(set) && paths.iter().all(|other| other.len() >= set.len() || !ends_so(other))
    };
    let order = json::items(&special("$metadata")["tokenSetOrder"]);
    sets.sort_by_key(|(set, _)| order.iter().position(|name| name.as_str().is_some_and(|name| is_set(set, name))));
    let themes = json::items(special("$themes"));
    if themes.is_empty() {
        return Ok(by_name(sets, modes));
    }
    let name = |theme: &Value| theme["name"].as_str().unwrap_or_default().to_owned();
    let is_chosen = |theme: &&Value| {
        let mut group = themes.iter().filter(|other| other["group"] == theme["group"]);
        let asked = group.clone().find(|other| modes.iter().any(|mode| is_mode(&name(other), mode)));
        asked.or(group.next()) == Some(*theme)
    };
    let selected: Vec<_> =
        themes.iter().filter(is_chosen).filter_map(|t| t["selectedTokenSets"].as_object()).flatten().collect();
    let having = |state: &'static str| {
        let selected = &selected;
        sets.iter().filter(move |(set, _)| selected.iter().any(|(name, is)| is_set(set, name) && **is == state))
    };
    let chosen = having("source").chain(having("enabled")).map(|(_, layer)| layer.clone()).collect();
    Ok(Layers { chosen, modes: themes.iter().map(name).collect() })
}

/// Some of Figma's plugins write a list of collections, each with a tree for each mode.
fn modes_of_collections<'a>(file: &'a str, tree: &'a Value) -> Vec<(String, Layer<'a>)> {
    let collections = json::items(tree).iter().filter_map(Value::as_object).flatten();
    let modes = collections.filter_map(|(_, collection)| collection["modes"].as_object()).flatten();
    modes.map(|(mode, tree)| (mode.clone(), Layer { file, pointer: String::new(), tree })).collect()
}

/// Whether the top-level keys are Tokens Studio sets, which references leave out, and not groups.
fn holds_sets(tree: &Value, trees: &Trees) -> bool {
    let Some(members) = tree.as_object() else { return false };
    if members.contains_key("$themes") || members.contains_key("$metadata") {
        return true;
    }
    let text = tree.to_string();
    let heads = text.split('{').filter_map(|after| after.split(['.', '}']).next()).filter(|head| !head.contains('"'));
    let mut inside = 0;
    let mut outside = 0;
    for head in heads.take(2000) {
        let is_a_group = members.contains_key(head) || trees.values().any(|other| other.get(head).is_some());
        outside += usize::from(is_a_group);
        inside += usize::from(!is_a_group && members.values().any(|set| set.get(head).is_some()));
    }
    inside > outside || outside == 0 && members.len() == 1 && members.contains_key("global")
}

/// With no themes to say so, sets that define the same tokens are modes of each other.
fn by_name<'a>(sets: Vec<(String, Layer<'a>)>, modes: &[String]) -> Layers<'a> {
    let label = |set: &str, layer: &Layer| match layer.tree["$extensions"]["com.figma.modeName"].as_str() {
        Some(mode) => Some(mode.to_owned()),
        None => words(set).into_iter().rfind(|word| word == "light" || word == "dark"),
    };
    let labels: Vec<_> = sets.iter().map(|(set, layer)| label(set, layer)).collect();
    let mut known: Vec<String> = labels.iter().flatten().cloned().collect();
    if sets.len() == 1 && modes.is_empty() {
        known.clear();
    }
    // Later layers win: so dark goes first and shows only what light lacks, and what was asked for goes last.
    let rank = |label: &Option<String>, index: usize| match label {
        Some(label) if modes.iter().any(|mode| is_mode(label, mode)) => (4, index as isize),
        Some(label) if is_mode(label, "dark") => (0, index as isize),
        Some(label) if is_mode(label, "light") || is_mode(label, "default") => (3, index as isize),
        Some(_) => (1, -(index as isize)),
        None => (2, index as isize),
    };
    let mut ranked: Vec<_> =
        sets.into_iter().enumerate().map(|(index, (_, layer))| (rank(&labels[index], index), layer)).collect();
    ranked.sort_by_key(|(rank, _)| *rank);
    Layers { chosen: ranked.into_iter().map(|(_, layer)| layer).collect(), modes: known }
}

/// Follows one entry of a resolver: a reference, a set, a modifier, or tokens written in place.
fn follow<'a>(trees: &'a Trees, at: Layer<'a>, modes: &[String], layers: &mut Layers<'a>, depth: usize) -> Result<()> {
    let fault = |message: String, hint: &str| Diagnostic::error(Topic::Tokens, message).in_file(at.file).hint(hint);
    if depth > 16 || layers.chosen.len() > 10_000 {
        return Err(fault("the resolver's references go round in a cycle".to_owned(), "a set may not include itself"));
    }
    if let Some(reference) = at.tree["$ref"].as_str() {
        let (path, pointer) = reference.split_once('#').unwrap_or((reference, ""));
        let path = if path.is_empty() { at.file.to_owned() } else { beside(at.file, path) };
        let target = trees.get_key_value(&path).and_then(|(file, tree)| Some((file, tree.pointer(pointer)?)));
        let (file, tree) = target.ok_or_else(|| {
            fault(
                format!("`{reference}` is not there"),
                "correct the `$ref`, or name the folder that holds all the files",
            )
        })?;
        return follow(trees, Layer { file, pointer: pointer.to_owned(), tree }, modes, layers, depth + 1);
    }
    let sources = match (at.tree["contexts"].as_object(), &at.tree["sources"]) {
        (Some(contexts), _) => {
            layers.modes.extend(contexts.keys().cloned());
            let exact = contexts.iter().find(|(name, _)| modes.contains(name));
            let asked = exact.or(contexts.iter().find(|(name, _)| modes.iter().any(|mode| is_mode(name, mode))));
            let default = at.tree["default"].as_str().and_then(|name| contexts.get(name));
            asked.map(|(_, sources)| sources).or(default).or(contexts.values().next()).unwrap_or(&Value::Null)
        }
        (None, sources) if sources.is_array() => sources,
        _ => {
            layers.chosen.push(at);
            return Ok(());
        }
    };
    json::items(sources)
        .iter()
        .try_for_each(|tree| follow(trees, Layer { tree, ..at.clone() }, modes, layers, depth + 1))
}

/// The files that a resolver refers to, so that a caller given only the resolver can load them.
pub fn referenced_files(file: &str, source: &str) -> Vec<String> {
    fn walk(value: &Value, found: &mut Vec<String>) {
        found.extend(
            value["$ref"].as_str().and_then(|to| to.split('#').next()).filter(|to| !to.is_empty()).map(str::to_owned),
        );
        let members = value.as_object().into_iter().flat_map(|members| members.values());
        for child in members.chain(json::items(value)) {
            walk(child, found);
        }
    }
    let mut found = Vec::new();
    if let Some(tree) =
        source.contains("resolutionOrder").then(|| json::parse(source).ok()).flatten().filter(is_resolver)
    {
        walk(&tree, &mut found);
    }
    found.iter().map(|relative| beside(file, relative)).collect()
}
