//! Merges two descendants of one Designfile key by key, so that a rule's place, its comments and its layout stay the
//! user's, and a list takes both sides' entries.

use std::collections::BTreeSet;

use serde_json::Value as Json;
use toml_edit::{Array, DocumentMut, InlineTable, Item, Key, Table, TableLike, Value};

use crate::edits::merge::{Merged, Sides};
use crate::{
    designfile::{self, Condition, Designfile, Rule, RuleId},
    diagnostic::Result,
    engine::pattern::Pattern,
    workspace::graph::RuleGraph,
};

/// The lists whose order means nothing.
const SETS: [&str; 3] = ["inputs", "outputs", "checks"];

/// Also returns each rule that the new edition has renamed, with its new name.
pub fn merge(sides: &Sides<'_>) -> Result<(Merged, Vec<(String, String)>)> {
    let parse = |text: &str| text.parse::<DocumentMut>().map_err(|error| designfile::fault(1, error.message()));
    let mut base = parse(sides.base)?;
    let mut ours = parse(sides.ours)?;
    let mut theirs = parse(sides.theirs)?;
    let new = Designfile::parse(sides.theirs)?;
    let mut renamed = renames(&Designfile::parse(sides.base)?, &new);
    renamed.retain(|(_, to)| !has_rule(&ours, to));
    for (from, to) in &renamed {
        rename(&mut base, from, to);
        rename(&mut ours, from, to);
    }
    leave_out_unfed_rules(&mut theirs, &new, &base, &ours)?;
    // Whatever the user has there is the edition that they are leaving.
    base.remove("edition");
    if let (Some(own), Some(latest)) = (ours.get_mut("edition"), theirs.get("edition")) {
        replace(own, latest);
    }
    let mut conflicts = Vec::new();
    merge_table(ours.as_table_mut(), Some(base.as_table()), theirs.as_table(), &[], &mut conflicts);
    Ok((Merged { text: ours.to_string(), marked: conflicts.join("\n"), conflicts }, renamed))
}

/// A rule that has gone, and a new one with the same outputs, are one rule.
fn renames(old: &Designfile, new: &Designfile) -> Vec<(String, String)> {
    let outputs = |rule: &Rule| rule.outputs.iter().map(|output| output.pattern.to_string()).collect::<BTreeSet<_>>();
    let mut renamed = Vec::new();
    for gone in old.rules.iter().filter(|rule| new.rules.named(&rule.name).is_none() && !rule.outputs.is_empty()) {
        let mut added = new.rules.iter().filter(|rule| old.rules.named(&rule.name).is_none());
        if let Some(heir) = added.find(|rule| outputs(rule) == outputs(gone)) {
            renamed.push((gone.name.clone(), heir.name.clone()));
        }
    }
    renamed
}

fn rules_of(document: &mut DocumentMut) -> Option<&mut dyn TableLike> {
    document.get_mut("rules")?.as_table_like_mut()
}

fn has_rule(document: &DocumentMut, name: &str) -> bool {
    document.get("rules").is_some_and(|rules| rules.get(name).is_some())
}

fn rename(document: &mut DocumentMut, from: &str, to: &str) {
    if let Some(rules) = rules_of(document)
        && let Some(rule) = rules.remove(from)
    {
        rules.insert(to, rule);
    }
}

/// Takes out each new rule that builds on one that the user has deleted, or only feeds such, and the inputs that read it.
fn leave_out_unfed_rules(
    theirs: &mut DocumentMut,
    new: &Designfile,
    base: &DocumentMut,
    ours: &DocumentMut,
) -> Result<()> {
    let graph = RuleGraph::new(&new.rules)?;
    let name = |id| new.rules[id].name.as_str();
    let mut absent: Vec<_> =
        new.rules.ids().filter(|id| has_rule(base, name(*id)) && !has_rule(ours, name(*id))).collect();
    let mut added: Vec<_> = new.rules.ids().filter(|id| !has_rule(base, name(*id))).collect();
    let mut unwritten: Vec<Pattern> = Vec::new();
    let Some(rules) = rules_of(theirs) else { return Ok(()) };
    // The rules for frames stand in for stock rules. They come together, and only where those are all still there.
    let of_frames: Vec<_> = added.extract_if(.., |id| new.rules[*id].only == Some(Condition::Figma)).collect();
    let outputs = |id: &RuleId| new.rules[*id].outputs.iter().map(|output| output.pattern.to_string());
    if of_frames.iter().flat_map(outputs).any(|own| absent.iter().flat_map(outputs).any(|other| other == own)) {
        of_frames.iter().for_each(|id| drop(rules.remove(name(*id))));
    }
    let is_useless = |id: &RuleId, absent: &[RuleId]| {
        let sources = graph.sources_of(*id);
        let readers: Vec<_> =
            new.rules.ids().filter(|other| other != id && graph.sources_of(*other).contains(id)).collect();
        let is_unread =
            sources.is_empty() && !readers.is_empty() && readers.iter().all(|reader| absent.contains(reader));
        is_unread || sources.iter().any(|source| absent.contains(source))
    };
    while let Some(place) = added.iter().position(|id| is_useless(id, &absent)) {
        let unfed = added.remove(place);
        rules.remove(name(unfed));
        unwritten.extend(new.rules[unfed].outputs.iter().map(|output| output.pattern.clone()));
        absent.push(unfed);
    }
    for (_, rule) in rules.iter_mut() {
        if let Some(inputs) = rule.as_table_like_mut().and_then(|rule| rule.get_mut("inputs")?.as_array_mut()) {
            inputs.retain(|input| !unwritten.iter().any(|output| output.overlaps(&Pattern::new(&subject(input).0))));
        }
    }
    Ok(())
}

fn merge_table(
    ours: &mut dyn TableLike,
    base: Option<&dyn TableLike>,
    theirs: &dyn TableLike,
    path: &[&str],
    conflicts: &mut Vec<String>,
) {
    let gone = base.into_iter().flat_map(TableLike::iter).filter(|(key, _)| !theirs.contains_key(key));
    let mut previous = None;
    for (key, _) in theirs.iter().chain(gone) {
        let before = base.and_then(|base| base.get(key));
        let after = theirs.get(key);
        let path = [path, &[key]].concat();
        match (ours.get_mut(key), after) {
            _ if meaning(before) == meaning(after) => {}
            (None, Some(new)) if before.is_none() => {
                add(ours, theirs.key(key).expect("it has this key"), new, previous)
            }
            // A table that the user has deleted stays deleted.
            (None, _) if before.is_some_and(Item::is_table_like) => {}
            (own, _) if meaning(own.as_deref()) == meaning(after) => {}
            (Some(own), None) if meaning(Some(own)) == meaning(before) => drop(ours.remove(key)),
            (Some(own), Some(new)) => merge_item(own, before, new, &path, conflicts),
            (own, _) => conflicts.push(conflict(&path, own.as_deref(), before, after)),
        }
        previous = ours.get(key).and_then(Item::as_table).and_then(Table::position).or(previous);
    }
}

fn merge_item(ours: &mut Item, base: Option<&Item>, theirs: &Item, path: &[&str], conflicts: &mut Vec<String>) {
    // A rule of the user's own that has a new rule's name is not that rule.
    let is_namesake = base.is_none() && matches!(path, ["rules", _]);
    if !is_namesake && let (Some(own), Some(new)) = (ours.as_table_like_mut(), theirs.as_table_like()) {
        merge_table(own, base.and_then(Item::as_table_like), new, path, conflicts);
        // The space before its closing brace would now stand before a comma.
        return ours.as_inline_table_mut().map_or((), InlineTable::fmt);
    }
    let is_set = matches!(path, ["rules", _, key] if SETS.contains(key));
    let is_untouched = base.is_some_and(|base| base.to_string() == ours.to_string());
    if is_set
        && !is_untouched
        && let (Some(own), Some(new)) = (ours.as_array_mut(), theirs.as_array())
    {
        return merge_set(own, base.and_then(Item::as_array).unwrap_or(&Array::new()), new, path, conflicts);
    }
    if meaning(Some(ours)) == meaning(base) {
        replace(ours, theirs);
    } else {
        conflicts.push(conflict(path, Some(ours), base, Some(theirs)));
    }
}

fn merge_set(ours: &mut Array, base: &Array, theirs: &Array, path: &[&str], conflicts: &mut Vec<String>) {
    let has = |list: &Array, entry: &Value| list.iter().any(|other| value_meaning(other) == value_meaning(entry));
    ours.retain(|entry| has(theirs, entry) || !has(base, entry));
    for (place, new) in theirs.iter().enumerate() {
        if has(base, new) || has(ours, new) {
            continue;
        }
        let rival = ours.iter().find(|own| subject(own) == subject(new) && !has(theirs, own));
        if let Some(rival) = rival {
            let before = base.iter().find(|old| subject(old) == subject(new)).cloned().map(Item::Value);
            let [own, new] = [rival, new].map(|entry| Item::Value(entry.clone()));
            conflicts.push(conflict(path, Some(&own), before.as_ref(), Some(&new)));
        } else {
            ours.insert_formatted(place.min(ours.len()), new.clone());
        }
    }
}

/// What an entry of a list is about: a file, and a view of it.
fn subject(entry: &Value) -> (String, Json) {
    let entry = value_meaning(entry);
    let path = entry.as_str().or(entry["path"].as_str()).unwrap_or_default();
    (path.split('#').next().unwrap_or_default().to_owned(), entry["view"].clone())
}

/// A new table goes after the one that it follows in the new edition.
fn add(ours: &mut dyn TableLike, key: &Key, item: &Item, previous: Option<isize>) {
    let mut item = item.clone();
    if let Some(table) = item.as_table_mut() {
        table.set_position(previous);
    }
    ours.entry_format(key).or_insert(item);
}

/// A comment at the end of the line stays.
fn replace(ours: &mut Item, theirs: &Item) {
    let decor = ours.as_value().map(|value| value.decor().clone());
    *ours = theirs.clone();
    if let (Some(value), Some(decor)) = (ours.as_value_mut(), decor) {
        *value.decor_mut() = decor;
    }
}

fn conflict(path: &[&str], ours: Option<&Item>, base: Option<&Item>, theirs: Option<&Item>) -> String {
    let [ours, base, theirs] = [ours, base, theirs].map(|item| item.map(Item::to_string).unwrap_or_default());
    let sides = Sides { names: super::changes::SIDES, ours: ours.trim(), base: base.trim(), theirs: theirs.trim() };
    format!("# {}\n{}", path.join("."), sides.between_markers())
}

/// The value, however it is written.
fn meaning(item: Option<&Item>) -> Option<Json> {
    item?.clone().into_value().ok().as_ref().map(value_meaning)
}

fn value_meaning(value: &Value) -> Json {
    match value {
        Value::Array(all) => all.iter().map(value_meaning).collect(),
        Value::InlineTable(all) => all.iter().map(|(key, value)| (key, value_meaning(value))).collect(),
        Value::String(text) => text.value().as_str().into(),
        Value::Integer(number) => (*number.value() as f64).into(),
        Value::Float(number) => (*number.value()).into(),
        Value::Boolean(truth) => (*truth.value()).into(),
        Value::Datetime(time) => time.value().to_string().into(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const BASE: &str = r#"[tolerances]
gap = 2
width = 4

[rules.idea]
agent = "a"
inputs = ["brief.md", "old.md"]
outputs = ["idea.md"]

[rules.essay]
agent = "a"
inputs = ["idea.md"]
outputs = ["essay.md"]
"#;

    /// Renames `essay`, adds `facts` between the two, and changes a list and a setting.
    const THEIRS: &str = r#"edition = 2

[tolerances]
gap = 3
width = 4

[rules.idea]
agent = "a"
inputs = ["brief.md"]
outputs = ["idea.md"]

[rules.facts]
agent = "a"
inputs = ["idea.md"]
outputs = ["facts.md"]

[rules.article]
agent = "a"
inputs = ["idea.md", "facts.md"]
outputs = ["essay.md"]
"#;

    fn merged(ours: &str) -> Merged {
        let (merged, renamed) = merge(&Sides { names: ["", ""], base: BASE, ours, theirs: THEIRS }).unwrap();
        assert_eq!(renamed, [("essay".to_owned(), "article".to_owned())]);
        merged
    }

    /// Blank lines aside.
    fn lines(text: &str) -> Vec<&str> {
        text.lines().filter(|line| !line.is_empty()).collect()
    }

    #[test]
    fn the_users_changes_follow_a_rule_that_is_renamed() {
        let edit = |text: &str| {
            text.replace("width = 4", "width = 9 # Ours.")
                .replace("outputs = [\"essay.md\"]", "outputs = [\"essay.md\"]\n# Worth it.\nmodel = \"opus\"")
                .replace("\"brief.md\"", "\"brief.md\", \"mine.md\"")
        };
        let result = merged(&edit(BASE));
        assert_eq!(lines(&result.text), lines(&edit(THEIRS)));
        assert!(result.conflicts.is_empty());
    }

    #[test]
    fn a_conflict_keeps_the_users_side_and_takes_all_else() {
        let result = merged(&format!("edition = 1\n{}", BASE.replace("gap = 2", "gap = 8")));
        assert_eq!(lines(&result.text), lines(&THEIRS.replace("gap = 3", "gap = 8")));
        let conflict =
            "# tolerances.gap\n<<<<<<< yours\n8\n||||||| as it was released\n2\n=======\n3\n>>>>>>> the new edition\n";
        assert_eq!(result.conflicts, [conflict]);
    }

    #[test]
    fn a_rule_of_the_users_own_is_not_mixed_with_its_namesake() {
        let own = "[rules.facts]\ncommand = [\"true\"]\n";
        let result = merged(&format!("{BASE}{own}"));
        assert!(result.text.ends_with(own), "{}", result.text);
        assert!(result.conflicts[0].starts_with("# rules.facts\n"));
    }

    #[test]
    fn nothing_is_added_on_top_of_a_rule_that_was_deleted() {
        let essay = &BASE[BASE.find("[rules.essay]").unwrap()..];
        let result = merged(essay);
        assert_eq!(
            lines(&result.text),
            lines(&format!("edition = 2\n{}", essay.replace("rules.essay", "rules.article")))
        );
    }
}
