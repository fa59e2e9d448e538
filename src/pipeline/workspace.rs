//! A workspace as it stands on disk: its rules, agents, schemas and projects.

use std::{
    collections::BTreeMap,
    path::{Path, PathBuf},
    sync::Arc,
};

use super::plan::Plan;
use crate::{
    check::{self, schema::Validator},
    designfile::{
        self, Action, Designfile, Rule,
        agent::{self, Agent},
    },
    diagnostic::{Diagnostic, Result},
    engine::{
        content::Content,
        disk,
        hash::Hash,
        inputs::{Input, Slice},
        path::stem,
        store::Store,
    },
    text,
};

pub const PROJECTS: &str = "projects";
pub const STORE: &str = ".design";
pub const PROMPT: &str = "prompt";
pub const SKILL: &str = "skill:";

pub struct Workspace {
    pub root: PathBuf,
    pub designfile: Designfile,
    pub plan: Plan,
    pub store: Store,
    /// Of the Designfile, and the agents and schemas that it names.
    pub digest: Hash,
    roles: BTreeMap<String, Arc<Role>>,
    schemas: BTreeMap<String, Arc<Validator>>,
}

/// An agent, with its prompt and skills as the inputs that they are.
pub struct Role {
    pub agent: Agent,
    pub inputs: Vec<Input>,
}

impl Workspace {
    /// The nearest folder at or above the current one that has a Designfile.
    pub fn find() -> Result<PathBuf> {
        let start =
            std::env::current_dir().map_err(|error| Diagnostic::io("read", Path::new("the current folder"), &error))?;
        start.ancestors().find(|folder| folder.join(designfile::FILE).is_file()).map(Path::to_owned).ok_or_else(|| {
            Diagnostic::usage(format!("there is no {} here or in any folder above", designfile::FILE))
                .hint("make a workspace with `design init`")
        })
    }

    pub fn open(root: &Path) -> Result<Arc<Self>> {
        let read = |path: &str| disk::read(&root.join(path)).map(|bytes| bytes.map(|bytes| Content::new(path, bytes)));
        let source = read(designfile::FILE)?.unwrap_or_else(|| Content::new("", ""));
        let designfile = Designfile::parse(source.text()?)?;
        let plan = Plan::new(&designfile.rules)?;
        let (mut roles, mut schemas) = (BTreeMap::new(), BTreeMap::new());
        let agents = agent::read_all(root);
        for rule in &designfile.rules {
            let author = if let Action::Agent(name) = &rule.action { Some(name) } else { None };
            for name in author.into_iter().chain(&rule.review) {
                if !roles.contains_key(name) {
                    roles.insert(
                        name.clone(),
                        Arc::new(role(root, &agents, name).map_err(|fault| at_rule(fault, rule))?),
                    );
                }
            }
            for (name, line) in rule.outputs.iter().filter_map(|output| Some((output.schema.as_ref()?, output.line))) {
                let validator = match Validator::builtin(name) {
                    Some(builtin) => builtin,
                    None => Validator::from_file(&*read(name)?.filter(|_| name.contains('.')).ok_or_else(|| {
                        let known = crate::artifact::SCHEMAS.map(|(name, _)| name).join(", ");
                        designfile::fault(line, format!("there is no schema `{name}`"))
                            .hint(format!("name a JSON Schema file, from the workspace's root, or one of: {known}"))
                    })?)?,
                };
                schemas.entry(name.clone()).or_insert_with(|| Arc::new(validator));
            }
        }
        let inputs =
            roles.values().flat_map(|role| &role.inputs).map(|input| Hash::of_named([(&input.name, &input.hash)]));
        let own_schemas = schemas
            .values()
            .filter(|schema| !schema.is_builtin())
            .map(|schema| Hash::of(schema.schema().accepted.to_string()));
        Ok(Arc::new(Self {
            digest: Hash::of_all(inputs.chain(own_schemas).chain([source.hash])),
            root: root.to_owned(),
            designfile,
            plan,
            store: Store::new(root.join(STORE)),
            roles,
            schemas,
        }))
    }

    pub fn rules(&self) -> &[Rule] {
        &self.designfile.rules
    }

    pub fn role(&self, name: &str) -> Result<Arc<Role>> {
        self.roles
            .get(name)
            .cloned()
            .map_or_else(|| role(&self.root, &agent::read_all(&self.root), name).map(Arc::new), Ok)
    }

    pub fn schema(&self, name: &str) -> &Arc<Validator> {
        &self.schemas[name]
    }

    pub fn project_root(&self, name: &str) -> PathBuf {
        self.root.join(PROJECTS).join(name)
    }

    /// The name of every folder in `projects/`.
    pub fn projects(&self) -> Vec<String> {
        let folders = disk::entries(&self.root.join(PROJECTS)).into_iter().filter(|path| path.is_dir());
        folders
            .filter_map(|path| Some(path.file_name()?.to_string_lossy().into_owned()))
            .filter(|name| !name.starts_with('.'))
            .collect()
    }

    /// Keeps the store out of git, and clears away what a killed build left. The caller holds the build lock.
    pub fn tidy(&self) -> Result<()> {
        let ignore = self.store.root().join(".gitignore");
        if !ignore.exists() {
            disk::replace(&ignore, b"*\n")?;
        }
        let is_mirror = |path: &PathBuf| {
            path.file_name().is_some_and(|name| name.to_string_lossy().starts_with(check::MIRROR_PREFIX))
        };
        // A `submit` may be using a young one.
        let is_old = |path: &PathBuf| {
            path.metadata()
                .and_then(|meta| meta.modified())
                .is_ok_and(|time| time.elapsed().unwrap_or_default().as_secs() > 3600)
        };
        for mirror in disk::entries(&self.root.join(PROJECTS)).into_iter().filter(is_mirror).filter(is_old) {
            let _ = std::fs::remove_dir_all(mirror);
        }
        Ok(())
    }
}

pub fn check_project_name(name: &str) -> Result<()> {
    if text::is_slug(&name.replace('_', "-").to_lowercase()) {
        return Ok(());
    }
    let better = Some(text::slug(name)).filter(|slug| !slug.is_empty()).unwrap_or_else(|| "my-app".to_owned());
    Err(Diagnostic::usage(format!("`{name}` cannot name a project"))
        .hint(format!("use letters, digits and hyphens, such as `{better}`")))
}

fn role(root: &Path, agents: &[Result<Agent>], name: &str) -> Result<Role> {
    if let Some(Err(fault)) =
        agents.iter().find(|agent| agent.as_ref().is_err_and(|fault| fault.file.as_deref().map(stem) == Some(name)))
    {
        return Err(fault.clone());
    }
    let by_file = agents.iter().flatten().find(|agent| stem(&agent.file) == name);
    let agent = by_file.or(agents.iter().flatten().find(|agent| agent.name == name)).cloned().ok_or_else(|| {
        Diagnostic::error("agents", format!("there is no agent `{name}`"))
            .hint(format!("write its prompt in {}/{name}.md, or correct the name", agent::FOLDER))
    })?;
    if agent.prompt.is_empty() {
        return Err(Diagnostic::error("agents", "this agent has no prompt")
            .in_file(&agent.file)
            .hint("write it below the front matter"));
    }
    let mut inputs = vec![Input::new(PROMPT, Slice::Text(agent.prompt.clone()))];
    for skill in &agent.skills {
        inputs.push(Input::new(format!("{SKILL}{skill}"), Slice::Text(agent.skill(root, skill)?)));
    }
    Ok(Role { agent, inputs })
}

fn at_rule(fault: Diagnostic, rule: &Rule) -> Diagnostic {
    if fault.file.is_some() { fault } else { fault.at(designfile::FILE, rule.action_line) }
}
