//! The one walk over a node's inputs. Its key, its request and `design why` are all made from the result.

use std::sync::Arc;

use serde_json::Value;

use super::{listing, reader::Reader, run::Run, task::Task};
use crate::{
    designfile::{Action, InputSpec},
    diagnostic::{Diagnostic, Result},
    engine::{
        asset::Standing,
        content::{Content, FileSet},
        hash::Hash,
        inputs::{Input, Inputs, Slice},
        pattern::{self, Pattern},
        source::{self, Halt, Read, Source},
    },
    stages::{sources, views},
};

pub const NOTE: &str = "note";
pub const SCHEMA: &str = "schema:";

pub struct Gathered {
    pub inputs: Arc<Inputs>,
    pub kept_copies: FileSet,
}

pub fn note_path(node: &str) -> String {
    format!("notes/{node}.md")
}

/// An agent node's inputs: its prompt and skills, the user's schemas, what the rule lists, and its note.
pub fn for_agent(reader: &Reader<'_>) -> Read<Gathered> {
    let (run, task) = (reader.run, reader.task);
    let rule = &run.rules()[task.rule];
    let Action::Agent(agent) = &rule.action else { unreachable!("only agent rules are gathered for a request") };
    let mut inputs = run.workspace.role(agent)?.inputs.clone();
    // A built-in schema is no input, so that upgrading `design` invalidates nothing.
    for (_, validator) in run.schemas(task).iter().filter(|(_, validator)| !validator.is_builtin()) {
        inputs
            .push(Input::new(format!("{SCHEMA}{}", validator.name), Slice::Json(validator.schema().accepted.clone())));
    }
    let mut kept_copies = FileSet::new();
    for (spec, cut) in rule.inputs.iter().zip(source::all(rule.inputs.iter().map(|spec| slices(spec, reader)))?) {
        if let (Some(keep), [only]) = (&spec.keep, cut.as_slice()) {
            let path = pattern::fill(keep, &task.item);
            kept_copies.insert(path.clone(), Content::new(&path, [only.slice.canonical(), b"\n".to_vec()].concat()));
        }
        inputs.extend(cut);
    }
    if let Some(note) = reader
        .read(&note_path(&task.name(run.rules())))?
        .filter(|note| note.text().is_ok_and(|text| !text.trim().is_empty()) || note.text().is_err())
    {
        inputs.push(Input::new(NOTE, Slice::Text(note.text()?.to_owned())));
    }
    Ok(Gathered { inputs: Arc::new(Inputs(inputs)), kept_copies })
}

/// A local node's declared inputs. A whole file counts by its exact bytes, and need not be read.
pub fn for_local(reader: &Reader<'_>) -> Read<Vec<(String, Hash)>> {
    let one = |spec: &InputSpec| -> Read<Vec<(String, Hash)>> {
        let path = pattern::fill(&spec.path, &reader.task.item);
        if spec.view.is_some() || spec.pointer.is_some() {
            return Ok(slices(spec, reader)?.into_iter().map(|input| (input.name, input.hash)).collect());
        }
        let paths = if path.contains('*') { reader.list(&Pattern::new(&path))? } else { vec![path] };
        let hashed = paths.into_iter().filter_map(|path| match reader.hash(&path) {
            Ok(None) if spec.optional => None,
            Ok(None) => Some(Err(missing_input(Halt::Missing(path), reader, spec.line))),
            Ok(Some(hash)) => Some(Ok((path, hash))),
            Err(halt) => Some(Err(halt)),
        });
        source::all(hashed)
    };
    Ok(source::all(reader.run.rules()[reader.task.rule].inputs.iter().map(one))?.into_iter().flatten().collect())
}

pub fn slices(spec: &InputSpec, reader: &Reader<'_>) -> Read<Vec<Input>> {
    let item = &*reader.task.item;
    let path = pattern::fill(&spec.path, item);
    let cut = || match (&spec.view, &spec.pointer) {
        (Some(view), _) => Ok(views::cut(view, reader, &path, item)?
            .map(|slice| Input::new(format!("{path}:{view}"), slice))
            .into_iter()
            .collect()),
        (None, Some(pointer)) => {
            let (file, pointer) = (reader.require(&path)?, pattern::fill(pointer, item));
            let nothing = || {
                file.place(
                    &pointer,
                    Diagnostic::error("inputs", format!("there is nothing at {pointer}"))
                        .hint("add it, or correct the rule's input"),
                )
            };
            match follow(file.json()?, &pointer) {
                None if spec.optional => Ok(Vec::new()),
                value => {
                    Ok(vec![Input::new(format!("{path}#{pointer}"), Slice::Json(value.ok_or_else(nothing)?.clone()))])
                }
            }
        }
        (None, None) => {
            let files = if path.contains('*') { reader.read_glob(&path)? } else { vec![source_file(&path, reader)?] };
            files.iter().map(|file| Ok(Input::new(&file.path, Slice::whole(file)?))).collect()
        }
    };
    match cut() {
        Err(Halt::Missing(_)) if spec.optional => Ok(Vec::new()),
        result => result.map_err(|halt| missing_input(halt, reader, spec.line)),
    }
}

/// A JSON Pointer in which a step into a list may also be an entry's id.
fn follow<'a>(root: &'a Value, pointer: &str) -> Option<&'a Value> {
    pointer.split('/').skip(1).try_fold(root, |value, step| {
        crate::json::items(value)
            .iter()
            .find(|entry| entry["id"] == step)
            .or_else(|| value.pointer(&format!("/{step}")))
    })
}

fn source_file(path: &str, reader: &Reader<'_>) -> Read<Arc<Content>> {
    let mut warnings = Vec::new();
    let file = sources::read(path, reader, reader.run.files.root(), &mut warnings)?;
    for warning in warnings {
        reader.run.context.say_once(&reader.run.id(reader.task), &reader.run.locate(warning).to_string());
    }
    Ok(file)
}

pub fn missing_input(halt: Halt, reader: &Reader<'_>, line: u32) -> Halt {
    match halt {
        Halt::Missing(path) => Halt::Fault(listing::at_line(line, &reader.run.name, &path)),
        other => other,
    }
}

impl Run {
    pub fn standing(&self, task: &Task, gathered: &Gathered) -> Result<Standing> {
        let outputs = self.rules()[task.rule].outputs_of(&task.item);
        let mut standing = self.assets.standing(&task.name(self.rules()), &outputs, gathered.inputs.clone())?;
        standing.kept_copies = gathered.kept_copies.clone();
        Ok(standing)
    }

    /// Stores whatever on disk matches the lock, before any of it is replaced, so a fresh clone can revise and undo.
    pub fn seed(&self) -> Result<()> {
        for node in self.assets.ledger.nodes("") {
            let Some(record) = self.assets.ledger.get(&node).into_iter().find(|record| !self.assets.has_result(record))
            else {
                continue;
            };
            let Some(task) = Task::parse(&node, self.rules()).filter(|task| self.rules()[task.rule].is_agent()) else {
                continue;
            };
            let (rule, store) = (&self.rules()[task.rule], &self.assets.store);
            let gathered = for_agent(&Reader::as_is(self, &task)).map(|gathered| gathered.inputs).unwrap_or_default();
            let kept = rule
                .inputs
                .iter()
                .filter_map(|spec| self.files.read(&pattern::fill(spec.keep.as_ref()?, &task.item)).ok()?);
            let kept = kept.filter_map(|file| Some(file.text().ok()?.trim_end().as_bytes().to_vec()));
            for bytes in gathered.0.iter().map(|input| input.slice.canonical()).chain(kept) {
                if record.inputs.values().any(|hash| *hash == Hash::of(&bytes)) {
                    store.put(&bytes)?;
                }
            }
            self.assets.adopt_result(&node, &record, &self.files.read_all(&rule.outputs_of(&task.item))?)?;
        }
        Ok(())
    }
}
