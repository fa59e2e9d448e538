//! Finds the tokens in JSON trees, in either key style, and merges them into one list with nothing yet resolved.

use std::collections::HashMap;

use serde_json::Value;

use super::{layers::Layer, names::best_mode};
use crate::{
    diagnostic::{Diagnostic, Result, Topic},
    json::step,
};

const MAX_TOKENS: usize = 200_000;

#[derive(Default)]
pub struct Raw {
    pub tokens: Vec<RawToken>,
    index: HashMap<String, usize>,
}

#[derive(Clone, Default)]
pub struct RawToken {
    pub name: String,
    pub value: Value,
    pub own_type: Option<String>,
    /// The type of the nearest ancestor that has one.
    pub group_type: Option<String>,
    /// A Tokens Studio colour modifier.
    pub modify: Option<Value>,
    pub file: String,
    pub pointer: String,
}

impl Raw {
    pub fn insert(&mut self, token: RawToken) {
        match self.index.get(&token.name) {
            Some(&index) => self.tokens[index] = token,
            None => {
                self.index.insert(token.name.clone(), self.tokens.len());
                self.tokens.push(token);
            }
        }
    }

    /// The token that a reference names. Only a final `.value` may be dropped.
    pub fn find(&self, reference: &str) -> Option<usize> {
        let shorter = [".value", ".$value"].into_iter().filter_map(|ending| reference.strip_suffix(ending));
        let found = std::iter::once(reference).chain(shorter).find_map(|name| self.index.get(name));
        found.or_else(|| self.index.get(&format!("{reference}.$root"))).copied()
    }
}

struct Descent<'a> {
    raw: &'a mut Raw,
    modes: &'a [String],
    known_modes: &'a mut Vec<String>,
    /// Each group that extends another, with that other and the file that says so.
    extensions: Vec<(String, String, String)>,
}

pub fn layers(layers: &[Layer], modes: &[String], raw: &mut Raw, known_modes: &mut Vec<String>) -> Result<()> {
    let mut walk = Descent { raw, modes, known_modes, extensions: Vec::new() };
    for layer in layers {
        walk.group(
            layer.tree,
            &RawToken { file: layer.file.to_owned(), pointer: layer.pointer.clone(), ..RawToken::default() },
        )?;
    }
    extend(walk.extensions, raw)
}

impl Descent<'_> {
    fn group(&mut self, tree: &Value, at: &RawToken) -> Result<()> {
        let Some(members) = tree.as_object() else { return Ok(()) };
        let kind = tree["$type"].as_str().or(tree["type"].as_str()).map(str::to_owned);
        // In the old style, `value` may also be a group's child. A colour modifier has a `value` of its own, and a `space`.
        let is_token = |value: &&Value| {
            !value.is_object()
                || kind.is_some()
                || value.get("space").is_some_and(Value::is_string)
                || !holds_tokens(value)
        };
        let alias = tree
            .get("$ref")
            .filter(|_| members.keys().all(|key| key.starts_with('$')))
            .map(|to| serde_json::json!({"$ref": to}));
        let value = tree.get("$value").or(tree.get("value").filter(is_token)).or(alias.as_ref());
        if let Some(mut value) = value.filter(|_| !at.name.is_empty()) {
            if let Some(own) = tree["$extensions"]["mode"].as_object() {
                self.known_modes
                    .extend(own.keys().filter(|mode| !self.known_modes.contains(mode)).cloned().collect::<Vec<_>>());
                let asked = self.modes.iter().rev().find_map(|wanted| best_mode(own.keys(), wanted));
                value = asked.map_or(value, |mode| &own[mode]);
            }
            if let Some(other) = self.raw.index.get(&at.name).map(|&index| &self.raw.tokens[index])
                && other.file == at.file
                && other.pointer.replace('/', ".") == at.pointer.replace('/', ".")
                && other.pointer != at.pointer
            {
                let message = format!("{} and {} are both named {}", other.pointer, at.pointer, at.name);
                return Err(Diagnostic::error(Topic::Tokens, message)
                    .in_file(&at.file)
                    .hint("rename one; a key should not hold a dot"));
            }
            let modify = tree["$extensions"]["studio.tokens"].get("modify").cloned();
            self.raw.insert(RawToken { value: value.clone(), own_type: kind.clone(), modify, ..at.clone() });
            // Tokens within a token break the format's rule, and people write them all the same.
            let is_child = |(key, child): &(&String, &Value)| {
                !key.starts_with('$')
                    && !["value", "original", "attributes"].contains(&key.as_str())
                    && holds_tokens(child)
            };
            return members
                .iter()
                .filter(is_child)
                .try_for_each(|(key, child)| self.child(at, key, child, kind.as_ref()));
        }
        if let Some(base) = tree["$extends"].as_str().or(tree["$extends"]["$ref"].as_str()) {
            let base = base.trim_matches(['{', '}']).trim_start_matches("#/").replace('/', ".");
            self.extensions.push((at.name.clone(), base, at.file.clone()));
        }
        let mut children = members.iter().filter(|(key, _)| !key.starts_with('$') || *key == "$root");
        children.try_for_each(|(key, child)| self.child(at, key, child, kind.as_ref()))
    }

    fn child(&mut self, at: &RawToken, key: &str, tree: &Value, kind: Option<&String>) -> Result<()> {
        let name = if at.name.is_empty() { key.to_owned() } else { format!("{}.{key}", at.name) };
        let group_type = kind.or(at.group_type.as_ref()).cloned();
        self.group(tree, &RawToken { name, group_type, pointer: step(&at.pointer, key), ..at.clone() })
    }
}

fn holds_tokens(tree: &Value) -> bool {
    let is_token = tree.get("$value").is_some() || tree.get("value").is_some() && tree.get("unit").is_none();
    is_token || tree.as_object().is_some_and(|members| members.values().any(holds_tokens))
}

/// Copies inherited tokens into each extending group, bases first.
fn extend(mut pending: Vec<(String, String, String)>, raw: &mut Raw) -> Result<()> {
    let within = |inner: &str, outer: &str| inner == outer || inner.starts_with(&format!("{outer}."));
    while let Some((_, _, first_file)) = pending.first() {
        let is_ready = |base: &str| !pending.iter().any(|(group, _, _)| within(group, base));
        let Some(ready) = pending.iter().position(|(_, base, _)| is_ready(base)) else {
            let links: Vec<_> = pending.iter().take(8).map(|(group, base, _)| format!("{group} → {base}")).collect();
            let message = format!("`$extends` goes round in a cycle: {}", links.join(", "));
            return Err(Diagnostic::error(Topic::Tokens, message)
                .in_file(first_file)
                .hint("remove one of these `$extends`"));
        };
        let (group, base, file) = pending.remove(ready);
        let inherited = raw.tokens.iter().filter_map(|token| {
            Some(RawToken {
                name: format!("{group}.{}", token.name.strip_prefix(&base)?.strip_prefix('.')?),
                ..token.clone()
            })
        });
        let inherited: Vec<_> = inherited.collect();
        let fault =
            |message: String, hint: &str| Err(Diagnostic::error(Topic::Tokens, message).in_file(&file).hint(hint));
        if inherited.is_empty() {
            return fault(format!("{group} extends {base}, which is no group of tokens"), "correct the `$extends`");
        }
        if raw.tokens.len() + inherited.len() > MAX_TOKENS {
            return fault(format!("`$extends` makes more than {MAX_TOKENS} tokens"), "extend smaller groups");
        }
        for token in inherited {
            if !raw.index.contains_key(&token.name) {
                raw.insert(token);
            }
        }
    }
    Ok(())
}
