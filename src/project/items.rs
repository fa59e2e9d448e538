//! Finds a rule's items: the entries of a list or a view, or the files that a glob matches.

use std::sync::Arc;

use serde_json::Value;

use super::{inputs, open::Project};
use crate::{
    designfile::{Listing, RuleId},
    diagnostic::{Diagnostic, Topic},
    engine::{
        path::{is_device, stem},
        pattern::{self, Pattern},
        source::{Read, Source},
    },
    json,
    stages::views,
    workspace::{Part, Task},
};

const LONGEST_ID: usize = 120;

/// An item's id, and the file that gives it.
struct Listed {
    id: String,
    file: String,
}

/// The items of the list that `task` names.
pub fn of(project: &Project, task: &Task, source: &dyn Source) -> Read<Vec<Arc<str>>> {
    let rule = project.rule(task);
    let parent = &*task.item;
    let Some(foreach) = &rule.foreach else { return Ok(vec![Arc::from("")]) };
    let listing = foreach.nested.as_ref().filter(|_| !parent.is_empty()).unwrap_or(&foreach.listing);
    let listed =
        list(project, task, listing, source).map_err(|halt| inputs::missing_at(foreach.line, project, halt))?;
    let mut seen = foldhash::HashSet::default();
    for (index, Listed { id, file }) in listed.iter().enumerate() {
        let fault = if !is_safe(id) {
            Diagnostic::error(Topic::Foreach, format!("`{id}` cannot be an item of rule `{}`", rule.name))
                .hint("an id has letters, digits, `-`, `_` and `.`, and starts with a letter or digit")
        } else if is_device(id) && (cfg!(windows) || !was_built(project, task, id)) {
            Diagnostic::error(Topic::Foreach, format!("`{id}` cannot be an item of rule `{}`", rule.name))
                .hint(format!("Windows can have no file of that name: call it `{id}-1`, for example"))
        } else if !seen.insert(id) {
            Diagnostic::error(Topic::Foreach, format!("rule `{}` has two items named `{id}`", rule.name))
                .hint("give each its own id")
        } else {
            continue;
        };
        return Err(match listing {
            Listing::List { pointer, .. } => source.require(file)?.place(&format!("{pointer}/{index}"), fault).into(),
            Listing::Glob(_) | Listing::View { .. } => fault.in_file(file).into(),
        });
    }
    let item = |Listed { id, .. }| if parent.is_empty() { id } else { format!("{parent}/{id}") };
    Ok(listed.into_iter().map(item).map(Arc::from).collect())
}

fn list(project: &Project, task: &Task, listing: &Listing, source: &dyn Source) -> Read<Vec<Listed>> {
    let parent = &*task.item;
    let path = pattern::fill(listing.path(), parent);
    match listing {
        Listing::Glob(_) => {
            let is_own = |path: &str| project.workspace.graph.writers(path).any(|(writer, _)| writer == task.rule);
            let paths = source.foresee(&Pattern::new(&path))?.into_iter().filter(|path| !is_own(path));
            Ok(paths.map(|path| Listed { id: stem(&path).to_owned(), file: path.to_string() }).collect())
        }
        Listing::View { view, .. } => {
            let at = views::At { source, path: &path, item: parent, edition: project.workspace.edition() };
            Ok(entries(json::items(&views::cut_json(view, &at)?), &path))
        }
        Listing::List { pointer, .. } => {
            let file = source.require(&path)?;
            match file.json()?.pointer(pointer) {
                Some(Value::Array(all)) => Ok(entries(all, &path)),
                // A list that may be left out of a hand-written file is empty.
                None if !parent.is_empty() => Ok(Vec::new()),
                _ => {
                    let fault = Diagnostic::error(Topic::Foreach, format!("there is no list at {pointer}"))
                        .hint(format!("rule `{}` runs once for each entry there", project.rule(task).name));
                    Err(file.place(pointer, fault).into())
                }
            }
        }
    }
}

fn entries(all: &[Value], file: &str) -> Vec<Listed> {
    let id = |entry: &Value| match entry.get("id").unwrap_or(entry) {
        Value::String(id) => id.clone(),
        Value::Number(id) => id.to_string(),
        _ => String::new(),
    };
    all.iter().map(|entry| Listed { id: id(entry), file: file.to_owned() }).collect()
}

/// What has been built under a name goes on being built.
fn was_built(project: &Project, list: &Task, id: &str) -> bool {
    let item = if list.item.is_empty() { id.to_owned() } else { format!("{}/{id}", list.item) };
    let task = Task::new(list.rule, item, Part::Main);
    let is_there =
        |output: &Pattern| project.files.read_all(std::slice::from_ref(output)).is_ok_and(|all| !all.is_empty());
    project.rule(list).is_nested() && list.item.is_empty() || project.outputs(&task).iter().any(is_there)
}

fn is_safe(id: &str) -> bool {
    id.starts_with(|c: char| c.is_alphanumeric() || c == '_')
        && id.len() <= LONGEST_ID
        && !id.contains("..")
        && id.chars().all(|c| c.is_alphanumeric() || "-_.".contains(c))
}

/// Every node of a rule, from the files as they are now. A list that cannot be read has none.
pub fn nodes_as_is(project: &Project, rule: RuleId) -> Vec<Task> {
    let list = |parent: &str| of(project, &Task::new(rule, parent, Part::List), &*project.files).unwrap_or_default();
    let mut items = list("");
    if project.rules()[rule].is_nested() {
        items = items.iter().flat_map(|parent| list(parent)).collect();
    }
    items.into_iter().map(|item| Task::new(rule, item, Part::Main)).collect()
}
