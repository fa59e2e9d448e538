//! One task's view of its project. A read waits for the node that writes the file, and is noted down.
//! This is where the graph's edges come from.

use std::{
    cell::{Cell, RefCell},
    sync::Arc,
};

use foldhash::HashSet;

use crate::{
    designfile::RuleId,
    engine::{
        content::Content,
        derived::Seen,
        hash::Hash,
        node::NodeId,
        outcome::Outcome,
        path::ProjectPath,
        pattern::Pattern,
        source::{self, Halt, Read, Source},
        tasks::Tasks,
    },
    project::Project,
    workspace::{Part, Task},
};

/// A file that is read again is noted again only if this many others have come between.
const REPEATS_WITHIN: usize = 64;

/// What a task ends with.
pub enum Done {
    List(Items),
    /// A node, or a list that could not be read.
    Node(Outcome),
}

pub struct Items {
    pub ordered: Vec<Arc<str>>,
    pub set: HashSet<Arc<str>>,
    pub held_by: Option<NodeId>,
}

pub struct Reader<'a> {
    project: &'a Project,
    task: &'a Task,
    /// `None` to take the disk as it is, waiting for nothing.
    tasks: Option<&'a Tasks<Task, Done>>,
    keeps: Keeps,
    is_optional: Cell<bool>,
    trace: RefCell<Trace>,
}

/// Which parts of a trace anyone will look at. The others would only cost time.
#[derive(Clone, Copy)]
pub struct Keeps {
    pub seen: bool,
    pub upstream: bool,
}

#[derive(Default)]
pub struct Trace {
    /// The tasks that must finish before the read can.
    pub unfinished: Vec<Task>,
    pub seen: Vec<Seen>,
    pub held_by: Option<NodeId>,
    pub upstream: Vec<NodeId>,
}

impl<'a> Reader<'a> {
    pub fn new(project: &'a Project, task: &'a Task, tasks: Option<&'a Tasks<Task, Done>>, keeps: Keeps) -> Self {
        Self { project, task, tasks, keeps, is_optional: Cell::new(false), trace: RefCell::default() }
    }

    pub fn into_trace(self) -> Trace {
        self.trace.into_inner()
    }

    fn result_of(&self, task: Task) -> Read<Arc<Done>> {
        let mut trace = self.trace.borrow_mut();
        let Some(done) = self.tasks.and_then(|tasks| tasks.finished(&task)) else {
            trace.unfinished.push(task);
            return Err(Halt::Unfinished);
        };
        let held_by = match &*done {
            Done::Node(outcome) if outcome.broken => return Err(Halt::Failed(outcome.cause())),
            Done::Node(outcome) => self.hold(&outcome.held_by),
            Done::List(items) => self.hold(&items.held_by),
        };
        if let Done::Node(outcome) = &*done {
            if let (Part::List, Some(awaited)) = (task.part, &held_by) {
                return Err(Halt::Awaits(awaited.clone()));
            }
            if self.keeps.upstream && !trace.upstream.contains(&outcome.id) {
                trace.upstream.push(outcome.id.clone());
            }
        }
        if trace.held_by.is_none() {
            trace.held_by = held_by;
        }
        Ok(done)
    }

    /// The node that holds another back, unless this read may go on without it.
    fn hold(&self, held_by: &Option<NodeId>) -> Option<NodeId> {
        let is_unknown_to_draft = |id: &NodeId| {
            let done = Task::named(&id.name, self.project.rules()).and_then(|task| self.tasks?.finished(&task));
            done.is_some_and(|done| matches!(&*done, Done::Node(outcome) if outcome.unknown_to_draft))
        };
        held_by.clone().filter(|id| !(self.is_optional.get() && is_unknown_to_draft(id)))
    }

    /// Waits for a node, and returns how it ended.
    pub fn outcome_of(&self, task: Task) -> Read<Outcome> {
        match &*self.result_of(task)? {
            Done::Node(outcome) => Ok(outcome.clone()),
            Done::List(_) => Ok(Outcome::default()),
        }
    }

    fn with_items<T: Default>(&self, rule: RuleId, parent: &str, look: impl FnOnce(&Items) -> T) -> Read<T> {
        match &*self.result_of(Task::new(rule, parent, Part::List))? {
            Done::List(items) => Ok(look(items)),
            Done::Node(_) => Ok(T::default()),
        }
    }

    fn has_item(&self, rule: RuleId, item: &str) -> Read<bool> {
        let lists = |parent: &str, item: &str| self.with_items(rule, parent, |items| items.set.contains(item));
        match item.split_once('/') {
            _ if self.project.rules()[rule].foreach.is_none() => Ok(true),
            Some((parent, _)) => Ok(lists("", parent)? && lists(parent, item)?),
            None => lists("", item),
        }
    }

    /// Whether this task may wait for that rule. An agent never waits for what is made from its own files.
    fn may_wait_for(&self, rule: RuleId) -> bool {
        if self.tasks.is_none() || !self.project.is_enabled(rule) {
            return false;
        }
        let own = self.task.rule;
        if rule == own {
            return self.task.part != Part::List;
        }
        let graph = &self.project.workspace.graph;
        !(self.project.rules()[own].is_agent() && graph.leads_to(own, rule) && !graph.leads_to(rule, own))
    }

    /// Waits for whichever node writes `path`. Returns the node that it still awaits an answer from, if any.
    fn wait_for_writer(&self, path: &str) -> Read<Option<NodeId>> {
        let mut awaited = None;
        for (rule, item) in self.project.workspace.graph.writers(path) {
            if !self.may_wait_for(rule) || !self.has_item(rule, &item)? {
                continue;
            }
            let writer = Task::new(rule, item, Part::Main);
            if writer != *self.task
                && let Done::Node(outcome) = &*self.result_of(writer)?
            {
                awaited = if outcome.status.is_up_to_date() { None } else { self.hold(&outcome.held_by) };
            }
        }
        Ok(awaited)
    }

    /// The nodes that may write something that `glob` matches, each with its outputs that do.
    fn writers_of(&self, glob: &Pattern) -> Read<Vec<(Task, Vec<Pattern>)>> {
        let rules = self.project.workspace.graph.writers_of(glob).into_iter().filter(|rule| self.may_wait_for(*rule));
        Ok(source::all(rules.map(|rule| self.nodes_writing(rule, glob)))?.concat())
    }

    fn nodes_writing(&self, id: RuleId, glob: &Pattern) -> Read<Vec<(Task, Vec<Pattern>)>> {
        let rule = &self.project.rules()[id];
        let listed = |parent: &str| self.with_items(id, parent, |items| items.ordered.clone());
        let mut items = if rule.foreach.is_some() { listed("")? } else { vec![Arc::from("")] };
        if rule.is_nested() {
            items.retain(|parent| rule.outputs_of(&format!("{parent}/*")).iter().any(|output| output.overlaps(glob)));
            items = source::all(items.iter().map(|parent| listed(parent)))?.concat();
        }
        let mut nodes = Vec::new();
        for item in items {
            let mut outputs = rule.outputs_of(&item);
            outputs
                .retain(|output| if output.is_glob() { output.overlaps(glob) } else { glob.matches(output.as_str()) });
            let task = Task::new(id, item, Part::Main);
            if !outputs.is_empty() && task != *self.task {
                nodes.push((task, outputs));
            }
        }
        Ok(nodes)
    }

    /// Whether everything that an earlier run saw is still the same.
    pub fn still_sees(&self, seen: &[Seen]) -> Read<bool> {
        for sighting in seen {
            let is_same = match sighting {
                Seen::File { path, hash } => self.version(path).map(|now| now == *hash),
                Seen::Listing { glob, paths } => {
                    self.list(&Pattern::new(glob)).map(|now| Some(Hash::of_all(now)) == *paths)
                }
            };
            match is_same {
                Ok(true) => {}
                Err(Halt::Unfinished) => return Err(Halt::Unfinished),
                Ok(false) | Err(_) => return Ok(false),
            }
        }
        Ok(true)
    }

    fn note(&self, sighting: impl FnOnce() -> Seen) {
        if !self.keeps.seen {
            return;
        }
        let sighting = sighting();
        let seen = &mut self.trace.borrow_mut().seen;
        if !seen.iter().rev().take(REPEATS_WITHIN).any(|earlier| *earlier == sighting) {
            seen.push(sighting);
        }
    }
}

impl Source for Reader<'_> {
    fn root(&self) -> Option<&std::path::Path> {
        Some(self.project.files.root())
    }

    fn read(&self, path: &str) -> Read<Option<Arc<Content>>> {
        let awaited = self.wait_for_writer(path)?;
        let file = self.project.files.read(path)?;
        self.note(|| Seen::File { path: ProjectPath::new(path), hash: file.as_ref().map(|file| file.hash) });
        match (awaited, file) {
            (Some(awaited), None) => Err(Halt::Awaits(awaited)),
            (_, file) => Ok(file),
        }
    }

    /// The file is read only if its stamp has changed.
    fn version(&self, path: &str) -> Read<Option<Hash>> {
        let awaited = self.wait_for_writer(path)?;
        let hash = self.project.files.hash(path)?;
        if let (Some(awaited), None) = (awaited, hash) {
            return Err(Halt::Awaits(awaited));
        }
        self.note(|| Seen::File { path: ProjectPath::new(path), hash });
        Ok(hash)
    }

    fn list(&self, glob: &Pattern) -> Read<Vec<ProjectPath>> {
        let outcomes = source::all(self.writers_of(glob)?.into_iter().map(|(task, _)| self.outcome_of(task)))?;
        let mut empty = outcomes.iter().filter(|outcome| outcome.has_made_nothing());
        if let Some(awaited) = empty.find_map(|outcome| self.hold(&outcome.held_by)) {
            return Err(Halt::Awaits(awaited));
        }
        let paths = self.project.files.list(glob);
        self.note(|| Seen::Listing { glob: glob.to_string(), paths: Some(Hash::of_all(&paths)) });
        Ok(paths)
    }

    fn optionally(&self, read: &mut dyn FnMut()) {
        self.is_optional.set(true);
        read();
        self.is_optional.set(false);
    }

    fn foresee(&self, glob: &Pattern) -> Read<Vec<ProjectPath>> {
        let (open, named): (Vec<_>, Vec<_>) =
            self.writers_of(glob)?.into_iter().partition(|(_, outputs)| outputs.iter().any(Pattern::is_glob));
        source::all(open.into_iter().map(|(task, _)| self.result_of(task)))?;
        let mut paths = self.project.files.list(glob);
        paths.extend(named.iter().flat_map(|(_, outputs)| outputs).map(|output| ProjectPath::new(output.as_str())));
        paths.sort_unstable();
        paths.dedup();
        Ok(paths)
    }
}
