//! The one walk over a node's inputs. Its key, its request and `design why` are all made from the result.

use std::{cell::RefCell, sync::Arc};

use super::{json_slice, open::Project};
use crate::{
    designfile::{self, Edition, InputSpec},
    diagnostic::{Diagnostic, Findings, Result, Topic},
    engine::{
        content::{Content, FileSet},
        hash::Hash,
        inputs::{Input, Inputs, Language, Slice},
        node::NodeName,
        path::ProjectPath,
        pattern::{self, Pattern},
        size,
        source::{self, Halt, Read, Source},
        standing::Standing,
    },
    json,
    render::{bundle, photo},
    stages::{own_kit, references, sources, views},
    text,
    workspace::{PROJECTS, Task, instructions},
};

/// The names of inputs that no rule lists.
pub const NOTE: &str = "note";
pub const SCHEMA: &str = "schema:";

/// The folder of notes.
pub const NOTES: &str = "notes/";

/// In bytes, of what is sent to a model whole.
const MAX_NOTE: u64 = 1 << 20;
const MAX_TEXT: u64 = 4 << 20;
const MAX_PICTURE: u64 = 20 << 20;

/// All that an agent node reads.
pub struct Gathered {
    pub inputs: Arc<Inputs>,
    pub kept_copies: FileSet,
    pub warnings: Findings,
}

pub fn note_path(node: &NodeName) -> String {
    format!("{NOTES}{node}.md")
}

/// A file goes by its path, unless that is the name of an input which no rule lists.
fn name_of_file(path: &str) -> String {
    let is_taken = path == NOTE || path.starts_with(SCHEMA) || instructions::is_instruction(path);
    if is_taken { format!("./{path}") } else { path.to_owned() }
}

/// An agent node's inputs: its prompt and skills, the user's schemas, what the rule lists, and its note.
pub fn of_agent(project: &Project, task: &Task, source: &dyn Source) -> Read<Gathered> {
    let rule = project.rule(task);
    let agent = rule.agent().expect("only agent rules are gathered for a request");
    let instructions = project.workspace.instructions(agent)?;
    let mut inputs = instructions.inputs.clone();
    // A built-in schema is no input, so that a new `design` invalidates nothing.
    for (_, own) in project.schemas(task).iter().filter(|(_, validator)| !validator.is_builtin()) {
        inputs.push(Input::new(format!("{SCHEMA}{}", own.name), Slice::Json(own.schema().accepted.clone())));
    }
    let (listed, mut warnings) = Walk::new(project, task, source).slices()?;
    warnings.extend(instructions.warnings.iter().cloned());
    let mut kept_copies = FileSet::new();
    for (spec, slices) in rule.inputs.iter().zip(listed) {
        if let (Some(keep), [only]) = (&spec.keep, slices.as_slice()) {
            let copy =
                Content::new(&pattern::fill(keep, &task.item), [only.slice.canonical(), b"\n".to_vec()].concat());
            kept_copies.insert(copy.path.clone(), copy);
        }
        inputs.extend(slices);
    }
    let note = note_path(&project.name_of(task));
    check_size(project, &note, MAX_NOTE, "keep what is still to be followed; a specification belongs in the brief")?;
    if let Some(note) = source.read(&note)?
        && !note.text()?.trim().is_empty()
    {
        warnings.extend(text::encoding_warning(&note.bytes).map(|warning| warning.in_file(&note.path)));
        inputs.push(Input::new(NOTE, Slice::Text(note.text()?.to_owned())).written_in(Language::Markdown));
    }
    Ok(Gathered { inputs: Arc::new(Inputs(inputs)), kept_copies, warnings })
}

fn check_size(project: &Project, path: &str, most: u64, hint: &str) -> Result<()> {
    size::refuse_above(most, path, project.files.stamp(path)?.map_or(0, |stamp| stamp.size), hint)
}

/// What a rule lists, with its content.
pub fn slices(project: &Project, task: &Task, source: &dyn Source) -> Read<Vec<Input>> {
    Ok(Walk::new(project, task, source).slices()?.0.concat())
}

/// What a rule lists, by hash. A whole file counts by its exact bytes, and need not be read.
pub fn hashes(project: &Project, task: &Task, source: &dyn Source) -> Read<Vec<(String, Hash)>> {
    let whole = |path: &str| match source.version(path)? {
        Some(hash) => Ok((path.to_owned(), hash)),
        None => Err(Halt::Missing(path.to_owned())),
    };
    let listed = Walk::new(project, task, source).each(&whole, |input| (input.name, input.hash))?;
    Ok(listed.into_iter().flatten().collect())
}

/// An agent node with these inputs, beside what the lock and the disk hold for it.
pub fn standing(project: &Project, task: &Task, gathered: &Gathered) -> Result<Standing> {
    let mut standing =
        project.assets.standing(&project.name_of(task), &project.outputs(task), gathered.inputs.clone())?;
    standing.kept_copies = gathered.kept_copies.clone();
    if standing.inputs_changed() {
        standing.separate_namesakes();
        look_through_editions(project, task, &mut standing);
        let (now, files) = (standing.inputs.clone(), standing.present.clone());
        standing.overlook(|name| own_kit::is_unused(name, now.get(name), &files));
    }
    Ok(standing)
}

/// A record may be from an earlier edition, by way of a merge or a restore. Where that edition's view of the present
/// files is what the record has, the data are the same, and only the view was mended.
fn look_through_editions(project: &Project, task: &Task, standing: &mut Standing) {
    for edition in Edition::all().filter(|edition| *edition < project.workspace.edition()) {
        let walk = Walk { edition, ..Walk::new(project, task, &*project.files) };
        if let Ok((then, _)) = walk.slices() {
            standing.translate(&Inputs(then.concat()));
        }
    }
}

/// Turns a file that is not there into an error at the line of the Designfile that asks for it.
pub fn missing_at(line: u32, project: &Project, halt: Halt) -> Halt {
    let Halt::Missing(path) = halt else { return halt };
    designfile::fault(line, format!("{PROJECTS}/{}/{path} does not exist, and no rule writes it", project.name))
        .hint("create it, correct the path, or mark the input `optional = true`")
        .into()
}

struct Walk<'a> {
    project: &'a Project,
    task: &'a Task,
    source: &'a dyn Source,
    edition: Edition,
}

impl<'a> Walk<'a> {
    fn new(project: &'a Project, task: &'a Task, source: &'a dyn Source) -> Self {
        Self { project, task, source, edition: project.workspace.edition() }
    }

    fn slices(&self) -> Read<(Vec<Vec<Input>>, Findings)> {
        let warnings = RefCell::new(Findings::new());
        let whole = |path: &str| {
            let file = sources::read(path, self.source, self.project.files.root(), &mut warnings.borrow_mut())?;
            let slice = Slice::whole(&file)?;
            if self.project.rule(self.task).is_agent() {
                let most = if matches!(slice, Slice::Image { .. }) { MAX_PICTURE } else { MAX_TEXT };
                let hint = "no model can take that much: make it smaller, or give the rule a part of it";
                size::refuse_above(most, path, file.bytes.len() as u64, hint)?;
                if references::is_one(path) && photo::size(&file).is_none() {
                    let fault =
                        Diagnostic::error(Topic::Inputs, "this file is no picture that can be read").in_file(path);
                    return Err(fault.hint("save it again as a PNG or a JPEG, or remove it").into());
                }
            }
            Ok(Input::new(name_of_file(path), slice).written_in(Language::OfFile))
        };
        let listed = self.each(&whole, |input| input)?;
        Ok((listed, warnings.into_inner()))
    }

    /// For each entry of the rule's `inputs`, what it names: whole files by way of `whole`, and slices of `sliced`.
    fn each<T>(&self, whole: &dyn Fn(&str) -> Read<T>, sliced: fn(Input) -> T) -> Read<Vec<Vec<T>>> {
        let entry = |spec: &InputSpec| {
            if !spec.optional {
                return self.one(spec, whole, sliced).map_err(|halt| missing_at(spec.line, self.project, halt));
            }
            let mut found = Ok(Vec::new());
            self.source.optionally(&mut || found = self.one(spec, whole, sliced));
            if let Err(Halt::Missing(_)) = found { Ok(Vec::new()) } else { found }
        };
        source::all(self.project.rule(self.task).inputs.iter().map(entry))
    }

    fn one<T>(&self, spec: &InputSpec, whole: &dyn Fn(&str) -> Read<T>, sliced: fn(Input) -> T) -> Read<Vec<T>> {
        let item = &*self.task.item;
        let path = pattern::fill(&spec.path, item);
        if let Some(view) = &spec.view {
            // A picture that no page could import is not offered to one.
            if view == views::ASSET_NAMES {
                for picture in self.source.list(&Pattern::new(&path))?.iter().filter(|path| bundle::is_image(path)) {
                    size::check(picture, self.project.files.stamp(picture)?.map_or(0, |stamp| stamp.size))?;
                }
            }
            let at = views::At { source: self.source, path: &path, item, edition: self.edition };
            if view == own_kit::VIEW {
                return Ok(own_kit::inputs(self.source)?.into_iter().map(sliced).collect());
            }
            if views::lists_files(view) {
                let listed = views::cut_json(view, &at)?;
                return source::all(json::items(&listed).iter().filter_map(|path| path.as_str()).map(whole));
            }
            let slice = views::cut(view, &at)?;
            let is_offer = views::is_offer(view, self.edition);
            let input = slice.map(|slice| Input { is_offer, ..Input::new(format!("{path}:{view}"), slice) });
            return Ok(input.map(|input| sliced(input.written_in(views::language(view)))).into_iter().collect());
        }
        let paths =
            if path.contains('*') { self.source.list(&Pattern::new(&path))? } else { vec![ProjectPath::new(path)] };
        if spec.pointer.is_none() && spec.fields.is_none() {
            return source::all(paths.iter().map(|path| whole(path)));
        }
        let cut = |path: &ProjectPath| json_slice::cut(self.project, spec, item, &*self.source.require(path)?);
        Ok(source::all(paths.iter().map(cut))?.into_iter().flatten().map(sliced).collect())
    }
}
