//! The shape of `src/`, read from its tokens.

use std::collections::{BTreeMap, BTreeSet};

use petgraph::{algo::tarjan_scc, graphmap::DiGraphMap};
use proc_macro2::{Delimiter, TokenStream, TokenTree};

use crate::rig::*;

/// Each file's text, by the steps of its module's path.
type Modules = BTreeMap<Vec<String>, String>;

fn modules(files: impl IntoIterator<Item = (String, String)>) -> Modules {
    let module = |path: &str| {
        let steps = path.strip_suffix(".rs")?.split('/').filter(|step| !["mod", "lib"].contains(step));
        Some(steps.map(str::to_owned).collect())
    };
    files.into_iter().filter_map(|(path, text)| Some((module(&path)?, text))).collect()
}

fn sources() -> Modules {
    modules(tree(&repository("src")).into_iter().map(|(path, bytes)| (path, String::from_utf8_lossy(&bytes).into())))
}

fn is_colon(token: Option<&TokenTree>) -> bool {
    matches!(token, Some(TokenTree::Punct(mark)) if mark.as_char() == ':')
}

/// Every path of two steps or more, with `a::{b, c}` spelled out. Within a `mod`, one `super` is the file itself.
fn paths(stream: TokenStream, prefix: &[String], found: &mut Vec<Vec<String>>) {
    let tokens: Vec<_> = stream.into_iter().collect();
    let mut path = prefix.to_vec();
    for (index, token) in tokens.iter().enumerate() {
        let is_inline_module = index >= 2 && tokens[index - 2].to_string() == "mod";
        match token {
            TokenTree::Ident(word) if word == "as" || index > 0 && tokens[index - 1].to_string() == "as" => {}
            TokenTree::Ident(step) => {
                path.push(step.to_string());
                if !(is_colon(tokens.get(index + 1)) && is_colon(tokens.get(index + 2))) {
                    found.extend(Some(std::mem::replace(&mut path, prefix.to_vec())).filter(|path| path.len() > 1));
                }
            }
            TokenTree::Group(group) if is_inline_module => {
                let mut inner = Vec::new();
                paths(group.stream(), &[], &mut inner);
                found.extend(
                    inner
                        .into_iter()
                        .map(|path| path[usize::from(path.first().is_some_and(|step| step == "super"))..].to_vec()),
                );
            }
            TokenTree::Group(group) => {
                let is_use_tree = group.delimiter() == Delimiter::Brace;
                paths(group.stream(), if is_use_tree { &path } else { &[] }, found);
                path = prefix.to_vec();
            }
            TokenTree::Punct(mark) if mark.as_char() == ':' => {}
            TokenTree::Punct(mark) if mark.as_char() == '*' => {
                found.push(std::mem::replace(&mut path, prefix.to_vec()))
            }
            _ => path = prefix.to_vec(),
        }
    }
}

/// The modules that a module names.
fn imports(module: &[String], all: &Modules) -> BTreeSet<Vec<String>> {
    let mut found = Vec::new();
    paths(all[module].parse().unwrap(), &[], &mut found);
    let mut imported = BTreeSet::new();
    for path in found {
        let mut target = module.to_vec();
        for step in path {
            match step.as_str() {
                "crate" => target.clear(),
                "super" => drop(target.pop()),
                "self" => {}
                _ if all.contains_key(&[&target[..], std::slice::from_ref(&step)].concat()) => target.push(step),
                _ => break,
            }
        }
        imported.insert(target);
    }
    // `pub(crate)` and `pub(super)` name no item.
    imported.retain(|target| target != module && !target.is_empty());
    imported
}

/// An import counts between the two members of one folder that it joins; a folder's own file is one of its members.
fn circles(all: &Modules) -> Vec<Vec<String>> {
    let mut edges = BTreeSet::new();
    for from in all.keys() {
        for to in imports(from, all) {
            let shared = from.iter().zip(&to).take_while(|(a, b)| a == b).count();
            let member = |path: &[String]| match path.get(shared) {
                Some(_) => path[..=shared].join("/"),
                None => format!("{}/mod.rs", path.join("/")),
            };
            edges.insert((member(from), member(&to)));
        }
    }
    let graph: DiGraphMap<&str, ()> = edges.iter().map(|(from, to)| (from.as_str(), to.as_str())).collect();
    let groups = tarjan_scc(&graph).into_iter().filter(|group| group.len() > 1);
    groups.map(|group| group.into_iter().map(str::to_owned).collect::<BTreeSet<_>>().into_iter().collect()).collect()
}

#[test]
fn no_imports_form_a_circle() {
    assert_eq!(circles(&sources()), [] as [Vec<String>; 0]);
}

#[test]
fn a_circle_is_found_however_it_is_written() {
    let with = |file: &str, text: &str| {
        let sound = [
            ("a/mod.rs", "pub use x::X;"),
            ("a/x.rs", "use crate::{b::{self, B}}; mod tests { use super::*; }"),
            ("a/y.rs", "use super::x;"),
            ("b.rs", "// crate::a\nconst NOTE: &str = \"crate::a\";"),
        ];
        let changed =
            sound.map(|(path, own)| (path.to_owned(), format!("{own} {}", if path == file { text } else { "" })));
        circles(&modules(changed))
    };
    assert!(with("", "").is_empty());
    assert_eq!(with("b.rs", "fn f() { g(crate::a::y::f()) }"), [["a", "b"]]);
    assert_eq!(with("a/x.rs", "use super::{y::Y};"), [["a/x", "a/y"]]);
    assert_eq!(with("a/x.rs", "use super::X;"), [["a/mod.rs", "a/x"]]);
}

#[test]
fn only_the_stages_know_the_standard_pipelines_files() {
    let all = sources();
    let generic = all.iter().filter(|(module, _)| {
        let path = module.join("/");
        ["engine", "project", "build", "steer/restore"].iter().any(|start| path.starts_with(start))
    });
    for (module, text) in generic {
        assert!(!imports(module, &all).iter().any(|to| to.join("/") == "artifact/path"), "{module:?}");
        assert!(!text.contains("\"brief.md") && !text.contains("\"tokens.json"), "{module:?}");
    }
}
