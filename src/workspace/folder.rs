//! A workspace as it stands on disk: its rules, agents, schemas and projects.

use std::{
    collections::BTreeMap,
    path::{Path, PathBuf},
    sync::Arc,
    time::Duration,
};

use super::{graph::RuleGraph, instructions::Instructions};
use crate::{
    check::schema::Validator,
    designfile::{self, Definitions, Designfile, Edition, Rules, agent},
    diagnostic::{Diagnostic, Result, Topic},
    engine::{content::Content, disk, hash::Hash, mirror, path::beside, store::Store},
    stock, text,
};

pub const PROJECTS: &str = "projects";
/// A `submit` may still be using a copy of a project that is younger than this.
const OLDEST_MIRROR: Duration = Duration::from_secs(3600);

pub struct Workspace {
    pub root: PathBuf,
    pub definitions: Definitions,
    pub designfile: Designfile,
    pub graph: RuleGraph,
    pub store: Store,
    /// Of the Designfile, and the agents and schemas that it names.
    pub digest: Hash,
    instructions: BTreeMap<String, Arc<Instructions>>,
    schemas: BTreeMap<String, Arc<Validator>>,
}

impl Workspace {
    /// The nearest folder at or above the current one that has a Designfile.
    pub fn find() -> Result<PathBuf> {
        let start =
            std::env::current_dir().map_err(|error| Diagnostic::io("read", Path::new("the current folder"), &error))?;
        Self::above(&start).ok_or_else(|| {
            Diagnostic::usage(format!("there is no {} here or in any folder above", designfile::FILE))
                .hint("make a workspace with `design init`")
        })
    }

    pub fn above(start: &Path) -> Option<PathBuf> {
        start.ancestors().find(|folder| folder.join(designfile::FILE).is_file()).map(Path::to_owned)
    }

    pub fn open(root: &Path) -> Result<Arc<Self>> {
        Self::of(Definitions::on_disk(root))
    }

    /// What `init` would make there.
    pub fn stock(root: &Path) -> Result<Arc<Self>> {
        let designfile = (designfile::FILE.to_owned(), stock::designfile(Edition::LATEST));
        let files = stock::agents(Edition::LATEST).into_iter().chain([designfile]);
        let replaced = files.map(|(path, text)| (path, Some(text.into()))).collect();
        Self::of(Definitions { root: root.to_owned(), replaced })
    }

    pub fn of(definitions: Definitions) -> Result<Arc<Self>> {
        let root = &definitions.root;
        let source = Content::new(designfile::FILE, definitions.read(designfile::FILE)?.unwrap_or_default());
        let designfile = Designfile::parse(source.text()?)?;
        let graph = RuleGraph::new(&designfile.rules)?;
        let instructions = read_instructions(&definitions, &designfile)?;
        let schemas = read_schemas(root, &designfile)?;
        let mut parts = vec![source.hash];
        for input in instructions.values().flat_map(|instructions| &instructions.inputs) {
            parts.push(Hash::of_named([(&input.name, &input.hash)]));
        }
        for own in schemas.values().filter(|schema| !schema.is_builtin()) {
            parts.push(Hash::of(own.schema().accepted.to_string()));
        }
        Ok(Arc::new(Self {
            digest: Hash::of_all(parts),
            root: root.to_owned(),
            designfile,
            graph,
            store: Store::in_workspace(root),
            instructions,
            schemas,
            definitions,
        }))
    }

    pub fn edition(&self) -> Edition {
        self.designfile.edition
    }

    pub fn rules(&self) -> &Rules {
        &self.designfile.rules
    }

    pub fn instructions(&self, agent: &str) -> Result<Arc<Instructions>> {
        match self.instructions.get(agent) {
            Some(known) => Ok(known.clone()),
            None => Instructions::read(&self.definitions, &agent::read_all(&self.definitions), agent, self.edition())
                .map(Arc::new),
        }
    }

    pub fn schema(&self, name: &str) -> &Arc<Validator> {
        &self.schemas[name]
    }

    pub fn builtin_schema(&self, name: &str) -> Arc<Validator> {
        Arc::new(Validator::builtin(name, self.edition()).expect("the schema is built in"))
    }

    pub fn project_root(&self, name: &str) -> PathBuf {
        self.root.join(PROJECTS).join(name)
    }

    /// The name of every folder in `projects/`, but for those where git has left only the ignored `out/` behind.
    pub fn projects(&self) -> Vec<String> {
        let is_source =
            |path: &str| !path.contains(['*', '{']) && !path.starts_with("..") && !self.graph.has_writer(path);
        let mut inputs = self.rules().iter().flat_map(|rule| &rule.inputs);
        // Where no rule needs a file of the user's, such a folder is a whole project.
        let needs_a_source = inputs.any(|input| !input.optional && is_source(&input.path));
        let is_left_behind = |folder: &Path| needs_a_source && disk::entries(folder) == [folder.join("out")];
        let folders =
            disk::entries(&self.root.join(PROJECTS)).into_iter().filter(|path| path.is_dir() && !is_left_behind(path));
        folders
            .filter_map(|path| Some(path.file_name()?.to_string_lossy().into_owned()))
            .filter(|name| !name.starts_with('.'))
            .collect()
    }

    /// Keeps the store out of git, and clears away what a killed build left.
    pub fn tidy(&self) -> Result<()> {
        disk::create(&self.store.paths.gitignore(), b"*\n")?;
        for path in disk::entries(&self.root.join(PROJECTS)) {
            let is_mirror = path.file_name().is_some_and(|name| name.to_string_lossy().starts_with(mirror::PREFIX));
            let modified = || path.metadata().and_then(|metadata| metadata.modified());
            if is_mirror && modified().is_ok_and(|time| time.elapsed().unwrap_or_default() > OLDEST_MIRROR) {
                let _ = std::fs::remove_dir_all(path);
            }
        }
        Ok(())
    }

    /// Has a running `watch` build again, after a change that shows nowhere in a project.
    pub fn wake_watch(&self) -> Result<()> {
        self.tidy()?;
        disk::replace(&self.store.paths.wake(), fastrand::u64(..).to_string().as_bytes())
    }
}

fn read_instructions(files: &Definitions, designfile: &Designfile) -> Result<BTreeMap<String, Arc<Instructions>>> {
    let agents = agent::read_all(files);
    let mut all = BTreeMap::new();
    for rule in designfile.rules.iter() {
        for name in rule.agents() {
            if all.contains_key(name) {
                continue;
            }
            match Instructions::read(files, &agents, name, designfile.edition) {
                Ok(instructions) => all.insert(name.to_owned(), Arc::new(instructions)),
                Err(fault) if fault.file.is_some() => return Err(fault),
                Err(fault) => return Err(fault.at(designfile::FILE, rule.action_line)),
            };
        }
    }
    Ok(all)
}

fn read_schemas(root: &Path, designfile: &Designfile) -> Result<BTreeMap<String, Arc<Validator>>> {
    let mut all = BTreeMap::new();
    for output in designfile.rules.iter().flat_map(|rule| &rule.outputs) {
        let Some(name) = output.schema.as_ref().filter(|name| !all.contains_key(*name)) else { continue };
        let validator = match Validator::builtin(name, designfile.edition) {
            Some(builtin) => builtin,
            None => own_schema(root, name, output.line, designfile.edition)?,
        };
        all.insert(name.clone(), Arc::new(validator));
    }
    Ok(all)
}

fn own_schema(root: &Path, name: &str, line: u32, edition: Edition) -> Result<Validator> {
    if name.contains('.')
        && let Some(bytes) = disk::read(&root.join(name))?
    {
        return Validator::from_file(&Content::new(name, bytes));
    }
    let known = stock::schema_names(edition).collect::<Vec<_>>().join(", ");
    Err(designfile::fault(line, format!("there is no schema `{name}`"))
        .hint(format!("name a JSON Schema file, from the workspace's root, or one of: {known}")))
}

pub fn check_project_name(name: &str) -> Result<()> {
    if text::is_slug(&name.replace('_', "-").to_lowercase()) {
        return Ok(());
    }
    let better = Some(text::slug(name)).filter(|slug| !slug.is_empty()).unwrap_or_else(|| "my-app".to_owned());
    Err(Diagnostic::usage(format!("`{name}` cannot name a project"))
        .hint(format!("use letters, digits and hyphens, such as `{better}`")))
}

/// Gives a finding in a project its path from the workspace's root.
pub fn from_workspace(project: &str, mut finding: Diagnostic) -> Diagnostic {
    if let Some(file) = &mut finding.file {
        let is_agent = finding.check == Topic::Agents && file.starts_with(agent::FOLDER);
        if file != designfile::FILE && !is_agent && !file.starts_with('/') {
            *file = beside(&format!("{PROJECTS}/{project}/"), file);
        }
    }
    finding
}
