//! Decides for each of an edition's files: replace it, merge it, add it, remove it, or leave it be.

use std::collections::{BTreeMap, BTreeSet};

use super::{
    changes::{Effect, FileChanges},
    tables,
};
use crate::{
    designfile::{self, Designfile, Edition, Rules, agent},
    diagnostic::Result,
    edits::{
        Edited,
        merge::{Merged, Sides},
    },
    engine::content::Content,
    stock,
    workspace::{Workspace, claude},
};

/// Returns the rules as they will be, and those that the new edition has renamed.
pub fn merge_designfile(from: Edition, changes: &mut FileChanges) -> Result<(Rules, Vec<(String, String)>)> {
    let ours = changes.text(designfile::FILE)?.unwrap_or_default();
    let sides = Sides {
        names: super::changes::SIDES,
        base: stock::designfile(from),
        ours: &ours,
        theirs: stock::designfile(Edition::LATEST),
    };
    let (merged, renamed) = tables::merge(&sides)?;
    let rules = Designfile::parse(&merged.text)?.rules;
    if is_same(designfile::FILE, &ours, sides.base) {
        changes.set_text(designfile::FILE, sides.theirs, Effect::Replaced)?;
    } else {
        take(designfile::FILE, merged, changes)?;
    }
    Ok((rules, renamed))
}

/// An agent or a skill that the workspace lacks is added only if the rules will need it.
pub fn merge_agents(from: Edition, rules: &Rules, changes: &mut FileChanges) -> Result<()> {
    let base: BTreeMap<_, _> = stock::agents(from).into_iter().collect();
    let theirs: BTreeMap<_, _> = stock::agents(Edition::LATEST).into_iter().collect();
    let all: BTreeSet<_> = base.keys().chain(theirs.keys()).collect();
    let (skills, agents): (Vec<_>, Vec<_>) = all.into_iter().partition(|path| path.contains("/skills/"));
    let merge = |path: &String, is_needed: bool, changes: &mut FileChanges| {
        merge_file(path, base.get(path).copied(), theirs.get(path).copied(), is_needed, changes)
    };
    let named: BTreeSet<_> = rules.iter().flat_map(|rule| rule.agents()).map(agent::file).collect();
    for path in agents {
        merge(path, named.contains(path), changes)?;
    }
    let merged = agent::read_all(&changes.applied());
    let listed: BTreeSet<_> =
        merged.iter().flatten().flat_map(|one| &one.skills).map(|name| agent::skill_file(name)).collect();
    for path in skills {
        merge(path, listed.contains(path), changes)?;
    }
    Ok(())
}

/// A workspace that has none of these files is given none, and one that was deleted stays so.
pub fn merge_claude_files(old: &Workspace, new: &Workspace, changes: &mut FileChanges) -> Result<()> {
    let base = claude::files(old)?;
    let theirs = claude::files(new)?;
    if !base.keys().any(|path| old.definitions.is_file(path)) {
        return Ok(());
    }
    for path in base.keys().chain(theirs.keys()).collect::<BTreeSet<_>>() {
        let [before, after] = [&base, &theirs].map(|files| files.get(path).map(String::as_str));
        merge_file(path, before, after, before.is_none(), changes)?;
    }
    Ok(())
}

fn merge_file(
    path: &str,
    base: Option<&str>,
    theirs: Option<&str>,
    is_needed: bool,
    changes: &mut FileChanges,
) -> Result<()> {
    let ours = changes.text(path)?;
    let is_untouched = |ours: &str| base.is_some_and(|base| is_same(path, ours, base));
    match (ours.as_deref(), theirs) {
        (None, Some(theirs)) if is_needed => changes.set_text(path, theirs, Effect::Added),
        (Some(ours), None) if is_untouched(ours) && !is_needed => changes.set(path, None, Effect::Removed),
        (None, _) | (_, None) => Ok(()),
        (Some(ours), Some(theirs)) if base == Some(theirs) || is_same(path, ours, theirs) => Ok(()),
        (Some(ours), Some(theirs)) if is_untouched(ours) => changes.set_text(path, theirs, Effect::Replaced),
        (Some(ours), Some(theirs)) => {
            let edited = Edited { path, original: base.unwrap_or_default(), present: ours };
            take(path, edited.onto(theirs, super::changes::SIDES), changes)
        }
    }
}

fn is_same(path: &str, a: &str, b: &str) -> bool {
    Content::new(path, a).says_the_same(&Content::new(path, b))
}

fn take(path: &str, merged: Merged, changes: &mut FileChanges) -> Result<()> {
    if merged.conflicts.is_empty() {
        return changes.set_text(path, &merged.text, Effect::Merged);
    }
    let marked = format!("{path}.conflict");
    changes.set_text(&marked, &merged.marked, Effect::Incidental)?;
    changes.set_text(path, &merged.text, Effect::Conflict { places: merged.conflicts, marked })
}
