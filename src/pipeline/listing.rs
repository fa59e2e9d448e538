//! Finds a rule's items, and clears away the nodes of items that have gone.

use std::sync::Arc;

use serde_json::Value;

use super::{
    context::Mode,
    plan,
    reader::Reader,
    run::Run,
    task::{Items, Part, Task},
};
use crate::{
    designfile::{self, Listing},
    diagnostic::{Diagnostic, Result},
    engine::{
        outcome::Event,
        path::stem,
        pattern::{self, Pattern},
        source::{Halt, Read, Source},
    },
    stages::views,
    sync::locked,
};

pub async fn settle(run: &Arc<Run>, task: &Task) -> Read<Items> {
    let (ordered, trace) = run.read(task, items).await?;
    let items = Items { set: ordered.iter().cloned().collect(), ordered, held_by: trace.held_by };
    let rule = &run.rules()[task.rule];
    if !rule.is_nested() || !task.item.is_empty() {
        claim_outputs(run, task.rule, &items)?;
    }
    // This happens before anyone hears of the list, so that no glob sees the files of a node that has gone.
    let is_gone = |other: &Task| match (task.item.is_empty(), other.item.split_once('/')) {
        (true, Some((parent, _))) => !items.set.contains(parent),
        _ => !items.set.contains(&other.item),
    };
    let under = |name: &str| name.strip_prefix(&rule.name).is_some_and(|rest| rest.starts_with(['/', '.']));
    let is_own = |other: &Task| {
        other.rule == task.rule && (task.item.is_empty() || other.item.split('/').next() == Some(&task.item))
    };
    let prefix = format!("{}/{}", rule.name, task.item);
    retire(
        run,
        &prefix,
        |name| {
            under(name)
                && name.contains(&*task.item)
                && Task::parse(name, run.rules()).is_some_and(|other| is_own(&other) && is_gone(&other))
        },
        |_| false,
    )?;
    Ok(items)
}

/// The items of the list that the reader's task names.
pub fn items(reader: &Reader<'_>) -> Read<Vec<Arc<str>>> {
    let (rule, parent) = (&reader.run.rules()[reader.task.rule], &*reader.task.item);
    let Some(foreach) = &rule.foreach else { return Ok(vec![Arc::from("")]) };
    let listing = foreach.nested.as_ref().filter(|_| !parent.is_empty()).unwrap_or(&foreach.listing);
    let path = pattern::fill(listing.path(), parent);
    let missing = |halt| super::gather::missing_input(halt, reader, foreach.line);
    let ids: Vec<(String, Diagnostic)> = match listing {
        Listing::Glob(_) => {
            let is_own =
                |path: &str| reader.run.workspace.plan.writers(path).any(|(writer, _)| writer == reader.task.rule);
            let paths = reader.foresee(&Pattern::new(&path))?.into_iter().filter(|path| !is_own(path));
            paths.map(|path| (stem(&path).to_owned(), Diagnostic::error("foreach", "").in_file(&path))).collect()
        }
        Listing::List { pointer, .. } => {
            let file = reader.require(&path).map_err(missing)?;
            let no_list = || {
                file.place(
                    pointer,
                    Diagnostic::error("foreach", format!("there is no list at {pointer}"))
                        .hint(format!("rule `{}` runs once for each entry there", rule.name)),
                )
            };
            match file.json()?.pointer(pointer) {
                Some(Value::Array(entries)) => ids_of(entries, &path),
                // A list that may be left out of a hand-written file is empty.
                None if !parent.is_empty() => Vec::new(),
                _ => return Err(no_list().into()),
            }
        }
        Listing::View { view, .. } => {
            ids_of(crate::json::items(&views::cut_json(view, reader, &path, parent).map_err(missing)?), &path)
        }
    };
    let mut seen = foldhash::HashSet::default();
    for (index, (id, place)) in ids.iter().enumerate() {
        let is_safe = id.starts_with(|c: char| c.is_alphanumeric() || c == '_')
            && id.len() <= 120
            && !id.contains("..")
            && id.chars().all(|c| c.is_alphanumeric() || "-_.".contains(c));
        let (message, hint) = match (is_safe, seen.insert(id)) {
            (false, _) => (
                format!("`{id}` cannot be an item of rule `{}`", rule.name),
                "an id has letters, digits, `-`, `_` and `.`, and starts with a letter or digit",
            ),
            (_, false) => (format!("rule `{}` has two items named `{id}`", rule.name), "give each its own id"),
            _ => continue,
        };
        let fault = Diagnostic { message, ..place.clone() }.hint(hint);
        return Err(Halt::Fault(match listing {
            Listing::List { pointer, .. } => reader.require(&path)?.place(&format!("{pointer}/{index}"), fault),
            _ => fault,
        }));
    }
    Ok(ids
        .into_iter()
        .map(|(id, _)| if parent.is_empty() { id.into() } else { format!("{parent}/{id}").into() })
        .collect())
}

fn ids_of(entries: &[Value], path: &str) -> Vec<(String, Diagnostic)> {
    let id = |entry: &Value| match entry.get("id").unwrap_or(entry) {
        Value::String(id) => id.clone(),
        Value::Number(id) => id.to_string(),
        _ => String::new(),
    };
    entries.iter().map(|entry| (id(entry), Diagnostic::error("foreach", "").in_file(path))).collect()
}

/// Every node of a rule, from the files as they are now. A list that cannot be read has none.
pub fn nodes_as_is(run: &Run, rule: usize) -> Vec<Task> {
    let list = |parent: &str| items(&Reader::as_is(run, &Task::new(rule, parent, Part::List))).unwrap_or_default();
    let all = if run.rules()[rule].is_nested() {
        list("").iter().flat_map(|parent| list(parent)).collect()
    } else {
        list("")
    };
    all.into_iter().map(|item| Task::new(rule, item, Part::Main)).collect()
}

/// Refuses an item whose output another rule writes too.
fn claim_outputs(run: &Run, index: usize, items: &Items) -> Result<()> {
    let (rule, plan) = (&run.rules()[index], &run.workspace.plan);
    for output in rule.outputs.iter().filter(|output| plan.writers_of(&rule.output_pattern(output)).len() > 1) {
        for path in items.ordered.iter().map(|item| pattern::fill(output.pattern.as_str(), item)) {
            let single = plan
                .writers(&path)
                .map(|(other, _)| other)
                .find(|other| *other != index && run.rules()[*other].foreach.is_none());
            let earlier = locked(&run.claims).insert(path.clone(), index).filter(|other| *other != index);
            if let Some(other) = single.or(earlier) {
                let fault = plan::two_writers(output.line, &path, &run.rules()[other].name, &rule.name);
                run.context.abort(fault.clone());
                return Err(fault);
            }
        }
    }
    Ok(())
}

/// Clears away the nodes of rules that have gone. Files that another rule reads or writes stay.
pub fn retire_unknown(run: &Run) -> Result<()> {
    let is_read = |path: &str| {
        run.rules().iter().flat_map(|rule| plan::reads(rule).unwrap_or_default()).any(|read| read.matches(path))
    };
    let is_unknown = |name: &str| {
        let head = name.split(['/', '.']).next().unwrap_or_default();
        let rule = run.rules().iter().position(|rule| rule.name == head);
        // A rule that this project goes without keeps its files, for the day when it is wanted again.
        rule.is_none_or(|rule| {
            name.matches('/').count()
                != usize::from(run.rules()[rule].foreach.is_some()) + usize::from(run.rules()[rule].is_nested())
        })
    };
    retire(run, "", is_unknown, |path| {
        run.workspace.plan.writers(path).next().is_some() || is_read(path) && !path.starts_with("out/")
    })
}

fn retire(run: &Run, prefix: &str, is_gone: impl Fn(&str) -> bool, spare: impl Fn(&str) -> bool) -> Result<()> {
    let mode = run.context.options.mode;
    let mut edited = Vec::new();
    for node in run.assets.ledger.nodes(prefix).into_iter().filter(|node| is_gone(node) && mode == Mode::Build) {
        edited.extend(run.assets.retire(&node, &spare)?);
        run.note_change(&node, "removed");
    }
    for node in run.derived.nodes(&is_gone) {
        let outputs = run.derived.get(&node).first().map(|last| last.outputs.clone()).unwrap_or_default();
        for (path, hash) in outputs.iter().filter(|(path, _)| !spare(path)) {
            match (run.files.hash(path)?, mode) {
                (None, _) => {}
                (Some(now), _) if now != *hash => edited.push(path.clone()),
                (_, Mode::DryRun) => run.files.pretend(path, None),
                (_, Mode::Frozen) if !path.starts_with("out/") => return Ok(()),
                _ => run.files.remove(path)?,
            }
        }
        run.derived.forget(&node);
    }
    for path in edited {
        run.context.emit(Event::Notice(&format!(
            "{}/{path} has no node any more, and is kept because it was edited",
            run.name
        )));
    }
    Ok(())
}

/// An error at the Designfile's line, for an input that is not there.
pub fn at_line(line: u32, project: &str, path: &str) -> Diagnostic {
    designfile::fault(line, format!("projects/{project}/{path} does not exist, and no rule writes it"))
        .hint("create it, correct the path, or mark the input `optional = true`")
}
