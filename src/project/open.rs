//! A project as it is opened: what it holds, and who answers for it.

use std::sync::Arc;

use super::{
    pending::{Owed, Pending, Remarks},
    policy::Mode,
};
use crate::{
    check::schema::Validator,
    designfile::{
        Condition, Edition, Rule, RuleId, Rules,
        agent::Agent,
        settings::{PROJECT_FILE, ProjectSettings, Provider, ProviderSettings, Viewports},
    },
    diagnostic::{Diagnostic, Findings, Result},
    engine::{
        asset::Assets,
        content::{Content, has_digest},
        derived::Derived,
        files::{Files, Traffic},
        node::{NodeId, NodeName},
        pattern::Pattern,
        standing::Standing,
        store::NodeEntries,
        store_paths::ProjectPaths,
    },
    provider::models,
    stages::{figma, own_kit, views},
    workspace::{self, PROJECTS, Task, Workspace},
};

const PROVIDER_VARIABLE: &str = "DESIGN_PROVIDER";

/// What the command line says about every project, over their own settings.
#[derive(Clone, Debug, Default)]
pub struct Choices {
    pub mode: Mode,
    pub provider: Option<Provider>,
    pub model: Option<String>,
}

pub struct Project {
    pub name: Arc<str>,
    pub workspace: Arc<Workspace>,
    pub settings: ProjectSettings,
    pub mode: Mode,
    pub provider: Provider,
    pub files: Arc<Files>,
    pub assets: Assets,
    pub derived: Derived,
    pub pending: NodeEntries<Owed>,
    pub remarks: NodeEntries<Remarks>,
    /// How many repairs each newly written node may still be asked for.
    pub repairs: NodeEntries<u8>,
    chosen_model: Option<String>,
    has_frames: bool,
}

impl Project {
    /// Under `watch`, what it reads and writes is noted in `traffic`.
    pub fn open(
        workspace: &Arc<Workspace>,
        name: &str,
        choices: &Choices,
        traffic: Option<Arc<Traffic>>,
    ) -> Result<Self> {
        let locate = |fault| workspace::from_workspace(name, fault);
        let store = &workspace.store;
        let paths = store.paths.project(name);
        let (derived, stamps) = Derived::open(store, name);
        let mut files = Files::new(workspace.project_root(name), store.paths.scratch(), stamps);
        files.traffic = traffic;
        // The first edition's keys hold lists that passed over linked folders.
        let inputs =
            workspace.rules().iter().flat_map(|rule| &rule.inputs).filter(|_| workspace.edition() > Edition::FIRST);
        let pictures = inputs.filter(|input| {
            input.view.as_ref().is_some_and(|view| view == views::ASSET_NAMES || views::lists_files(view))
        });
        files.linked =
            pictures.map(|input| Pattern::new(&input.path).base().to_owned()).filter(|base| !base.is_empty()).collect();
        for (path, bytes) in &workspace.definitions.replaced {
            if let Some(own) = path.strip_prefix(&format!("{PROJECTS}/{name}/")) {
                files.pretend(own, bytes.clone().map(|bytes| Content::new(own, bytes)));
            }
        }
        let files = Arc::new(files);
        let settings = match files.read(PROJECT_FILE)? {
            Some(file) => file.text().and_then(ProjectSettings::parse).map_err(locate)?,
            None => ProjectSettings::default(),
        };
        if settings.kit.is_some() && !takes_a_kit(workspace) {
            let fault = Diagnostic::usage("no rule of this Designfile can use a kit of your own").in_file(PROJECT_FILE);
            return Err(locate(fault.hint("run `design upgrade`, or give a rule the view `own-kit`")));
        }
        let provider =
            choices.provider.or(provider_from_env()?).or(settings.provider).or(workspace.designfile.provider);
        Ok(Self {
            name: name.into(),
            workspace: workspace.clone(),
            mode: choices.mode,
            provider: provider.unwrap_or_default(),
            assets: Assets::open(files.clone(), store, name, choices.mode.may_save()).map_err(locate)?,
            pending: NodeEntries::new(store, paths.pending()),
            remarks: NodeEntries::new(store, paths.remarks()),
            repairs: NodeEntries::new(store, paths.repairs()),
            chosen_model: choices.model.clone(),
            has_frames: takes_frames(workspace) && files.stamp(figma::FILE)?.is_some(),
            settings,
            files,
            derived,
        })
    }

    pub fn rules(&self) -> &Rules {
        self.workspace.rules()
    }

    pub fn rule(&self, task: &Task) -> &Rule {
        &self.rules()[task.rule]
    }

    pub fn is_enabled(&self, rule: RuleId) -> bool {
        let rule = &self.rules()[rule];
        let holds = |condition| match condition {
            Condition::OwnTokens => self.settings.tokens.is_some(),
            Condition::OwnKit => self.settings.kit.is_some(),
            Condition::Brief => !self.has_frames,
            Condition::Figma => self.has_frames,
        };
        rule.only.is_none_or(holds) && !rule.unless.is_some_and(holds)
    }

    /// Each of its rules that could write `path`, with the item for which it would.
    pub fn writers(&self, path: &str) -> impl Iterator<Item = (RuleId, String)> {
        self.workspace.graph.writers(path).filter(|(rule, _)| self.is_enabled(*rule))
    }

    pub fn name_of(&self, task: &Task) -> NodeName {
        task.name(self.rules())
    }

    pub fn id(&self, task: &Task) -> NodeId {
        self.id_of(self.name_of(task))
    }

    pub fn id_of(&self, name: NodeName) -> NodeId {
        NodeId::new(self.name.clone(), name)
    }

    /// The task of that name, if an agent rule could have one.
    pub fn agent_task(&self, name: &NodeName) -> Option<Task> {
        Task::named(name, self.rules()).filter(|task| self.rule(task).is_agent())
    }

    pub fn outputs(&self, task: &Task) -> Vec<Pattern> {
        self.rule(task).outputs_of(&task.item)
    }

    pub fn schemas(&self, task: &Task) -> Vec<(Pattern, Arc<Validator>)> {
        let named = self.rule(task).outputs.iter().zip(self.outputs(task));
        named
            .filter_map(|(output, pattern)| Some((pattern, self.workspace.schema(output.schema.as_ref()?).clone())))
            .collect()
    }

    pub fn store_paths(&self) -> ProjectPaths {
        self.workspace.store.paths.project(&self.name)
    }

    pub fn viewports(&self) -> Viewports {
        self.settings.viewports.clone().or(self.workspace.designfile.viewports.clone()).unwrap_or_default()
    }

    pub fn is_drafting(&self) -> bool {
        self.provider == Provider::Draft
    }

    pub fn provider_settings(&self) -> ProviderSettings {
        self.workspace.designfile.providers.get(&self.provider).cloned().unwrap_or_default()
    }

    /// `--model`, else the project's, else the rule's, else the agent's, else the provider's own.
    /// `None` for a provider that has no models.
    pub fn model(&self, of_rule: Option<&str>, agent: &Agent) -> Result<Option<String>> {
        if !self.provider.is_service() {
            return Ok(None);
        }
        let name =
            self.chosen_model.as_deref().or(self.settings.model.as_deref()).or(of_rule).or(agent.model.as_deref());
        models::choose(self.provider, &self.provider_settings(), name)
    }

    /// The work that is owed to the files as they now are.
    pub fn owed(&self, standing: &Standing) -> Option<Pending> {
        self.pending.get(&standing.node).filter(|owed| owed.is_for(standing)).map(|owed| owed.work)
    }

    /// What the reviewer said of the files as they now are.
    pub fn remarks_on(&self, standing: &Standing) -> Findings {
        match self.remarks.get(&standing.node) {
            Some(remarks) if has_digest(&standing.present, remarks.digest) => remarks.findings,
            _ => Findings::new(),
        }
    }

    /// Gives a finding in this project its path from the workspace's root.
    pub fn locate(&self, finding: Diagnostic) -> Diagnostic {
        workspace::from_workspace(&self.name, finding)
    }
}

pub fn takes_frames(workspace: &Workspace) -> bool {
    workspace.rules().iter().any(|rule| rule.only == Some(Condition::Figma))
}

fn takes_a_kit(workspace: &Workspace) -> bool {
    workspace.rules().iter().flat_map(|rule| &rule.inputs).any(|input| input.view.as_deref() == Some(own_kit::VIEW))
}

fn provider_from_env() -> Result<Option<Provider>> {
    let Some(name) = std::env::var(PROVIDER_VARIABLE).ok().filter(|name| !name.is_empty()) else { return Ok(None) };
    clap::ValueEnum::from_str(&name, true).map(Some).map_err(|_| {
        Diagnostic::usage(format!("{PROVIDER_VARIABLE} is `{name}`, which is no provider"))
            .hint("use one of: draft, anthropic, openai, agent, command")
    })
}
