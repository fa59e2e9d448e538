//! A temporary workspace with one project, `shop`. Paths are relative to that project.

use std::{
    collections::BTreeMap,
    fs,
    path::{Path, PathBuf},
    process::Command,
    sync::LazyLock,
};

use serde_json::Value;
use tempfile::TempDir;

use super::{Model, Ran, repository, tool};

pub const DESIGNFILE: &str = "../../Designfile.toml";
pub const KEY: &str = "dummy-key-5f1c09e2";
pub const BRIEF: &str = "# Corner Shop

Corner Shop lets a grocer see what is on the shelves and recieve deliveries.

## Screens

### Stock

What is on the shelves today.

- Apples: twelve crates by the door
- Bread: baked this morning

### Settings

- Low stock warnings: a message before a shelf is bare
- Weekly summary: sent on Sundays
";

/// Two agent nodes in a row, for tests that need no design: `idea` writes JSON, and `essay` text.
const WRITERS: &str = r#"
[providers.anthropic]
model = "claude-sonnet-5-5"
prices.claude-sonnet-5-5 = { input = 2, output = 10 }
retries = 2

[providers.openai]
model = "gpt-test"
retries = 2

[rules.idea]
agent = "writer"
inputs = ["brief.md"]
outputs = [{ path = "idea.json", schema = "idea.schema.json" }]

[rules.essay]
agent = "writer"
inputs = ["idea.json"]
outputs = ["essay.md"]
"#;

pub type Tree = BTreeMap<String, Vec<u8>>;

pub fn tree(folder: &Path) -> Tree {
    let mut files = Tree::new();
    for entry in fs::read_dir(folder).into_iter().flatten().flatten() {
        let name = entry.file_name().into_string().unwrap();
        if name == "node_modules" {
            continue;
        } else if entry.path().is_dir() {
            files.extend(tree(&entry.path()).into_iter().map(|(path, bytes)| (format!("{name}/{path}"), bytes)));
        } else {
            files.insert(name, fs::read(entry.path()).unwrap());
        }
    }
    files
}

pub fn copy_tree(files: &Tree, folder: &Path) {
    for (path, bytes) in files {
        let path = folder.join(path);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, bytes).unwrap();
    }
}

/// A brief with screens named `Aisle 1` and so on.
pub fn brief_of(screens: usize) -> String {
    let screen = |n| {
        format!(
            "### Aisle {n}\n\nWhat aisle {n} holds.\n\n- Top shelf: tins of kind {n}\n- Floor: sacks of kind {n}\n\n"
        )
    };
    format!(
        "# Corner Shop\n\nCorner Shop lets a grocer see what is on the shelves.\n\n## Screens\n\n{}",
        (1..=screens).map(screen).collect::<String>()
    )
}

pub struct Space {
    folder: TempDir,
    env: BTreeMap<String, String>,
    pub has_browser: bool,
}

impl Space {
    pub fn empty() -> Self {
        Self { folder: tempfile::tempdir().unwrap(), env: BTreeMap::new(), has_browser: false }
    }

    /// The first edition's pipeline, with nothing built. It is the smallest, and no release changes it.
    pub fn new(brief: &str) -> Self {
        let space = Self::empty();
        space.write(DESIGNFILE, fs::read(repository("editions/1/Designfile.toml")).unwrap());
        space.run("init").exits(0);
        space.write("brief.md", brief);
        space
    }

    /// The latest edition's pipeline, with nothing built.
    pub fn latest(brief: &str) -> Self {
        let space = Self::empty();
        space.run("init").exits(0);
        space.write("brief.md", brief);
        space
    }

    /// `BRIEF`, drafted and up to date.
    pub fn drafted() -> Self {
        static BUILT: LazyLock<Tree> = LazyLock::new(|| {
            let space = Space::new(BRIEF);
            space.build("").exits(0);
            tree(space.root())
        });
        let space = Self::empty();
        copy_tree(&BUILT, space.root());
        space
    }

    /// `BRIEF`, built by a model over HTTP. The model has forgotten those requests.
    pub fn modelled() -> (Self, Model) {
        let model = Model::start();
        let space = Self::new(BRIEF).asking(&model, "anthropic");
        space.build("").exits(0);
        model.take();
        (space, model)
    }

    /// A fresh clone of one of the repository's projects.
    pub fn example(name: &str) -> Self {
        let (space, mut files) = (Self::new(""), tree(&repository("projects").join(name)));
        files.retain(|path, _| !path.starts_with("out/"));
        copy_tree(&files, &space.path(""));
        space
    }

    /// A workspace as a release left it, which is never made again. There its hidden files have plain names.
    pub fn released(fixture: &str) -> Self {
        let space = Self::empty();
        copy_tree(&tree(&repository("tests/fixtures").join(fixture)), space.root());
        for (plain, hidden) in [("store", ".design"), ("claude", ".claude"), ("mcp.json", ".mcp.json")] {
            let _ = fs::rename(space.root().join(plain), space.root().join(hidden));
        }
        space
    }

    /// Takes the second edition's views and builtins, and keeps the first's rules.
    pub fn raise_edition_alone(&self) {
        self.write(DESIGNFILE, format!("edition = 2\n{}", self.read(DESIGNFILE)));
        self.edit(DESIGNFILE, "[\"out/routes.ts\"]", "[\"out/routes.ts\", \"out/router.ts\"]");
    }

    /// Every file that would be committed, by its path in the workspace.
    pub fn committed(&self) -> Tree {
        let mut files = tree(self.root());
        files.retain(|path, _| !path.starts_with(".design/") && !path.contains("/out/"));
        files
    }

    pub fn with_rules(designfile: &str) -> Self {
        let space = Self::empty();
        fs::create_dir_all(space.path("")).unwrap();
        space.write(DESIGNFILE, designfile);
        space
    }

    pub fn writers() -> Self {
        let space = Self::with_rules(WRITERS);
        let schema = r#"{"type": "object", "required": ["title"], "properties": {"title": {"type": "string", "minLength": 2}, "tag": {"type": "string"}}}"#;
        space.write("../../idea.schema.json", schema);
        space.write("../../agents/writer.md", "---\nname: writer\n---\nWrite briefly.\n");
        space.write("brief.md", "A shop.\n");
        space
    }

    pub fn env(mut self, name: &str, value: &str) -> Self {
        self.env.insert(name.to_owned(), value.to_owned());
        self
    }

    pub fn asking(self, model: &Model, provider: &str) -> Self {
        self.served_by(provider, &format!("{}{}", model.address, if provider == "openai" { "/v1" } else { "" }))
    }

    pub fn served_by(self, provider: &str, base: &str) -> Self {
        let prefix = provider.to_uppercase();
        self.env("DESIGN_PROVIDER", provider)
            .env(&format!("{prefix}_API_KEY"), KEY)
            .env(&format!("{prefix}_BASE_URL"), base)
    }

    /// With a browser, without which a build fails.
    pub fn in_browser(mut self) -> Self {
        self.edit(DESIGNFILE, "browser = \"optional\"", "browser = \"required\"");
        self.has_browser = true;
        self
    }

    /// What git would check out, in another folder, with no settings.
    pub fn cloned(&self) -> Self {
        let clone = Self::empty();
        copy_tree(&self.committed(), clone.root());
        clone
    }

    pub fn root(&self) -> &Path {
        self.folder.path()
    }

    pub fn path(&self, path: &str) -> PathBuf {
        path.strip_prefix("../../")
            .map_or_else(|| self.root().join("projects/shop").join(path), |path| self.root().join(path))
    }

    pub fn write(&self, path: &str, bytes: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(path).parent().unwrap()).unwrap();
        fs::write(self.path(path), bytes).unwrap();
    }

    #[track_caller]
    pub fn read(&self, path: &str) -> String {
        fs::read_to_string(self.path(path)).unwrap_or_else(|error| panic!("{path}: {error}"))
    }

    pub fn json(&self, path: &str) -> Value {
        serde_json::from_str(&self.read(path)).unwrap()
    }

    pub fn has(&self, path: &str) -> bool {
        self.path(path).exists()
    }

    pub fn remove(&self, path: &str) {
        fs::remove_file(self.path(path)).or_else(|_| fs::remove_dir_all(self.path(path))).unwrap();
    }

    pub fn append(&self, path: &str, text: &str) {
        self.write(path, self.read(path) + text);
    }

    #[track_caller]
    pub fn edit(&self, path: &str, old: &str, new: &str) {
        let text = self.read(path);
        assert!(text.contains(old), "no `{old}` in {path}");
        self.write(path, text.replacen(old, new, 1));
    }

    #[track_caller]
    pub fn set(&self, path: &str, pointer: &str, value: impl Into<Value>) {
        let mut whole = self.json(path);
        *whole.pointer_mut(pointer).expect(pointer) = value.into();
        self.write(path, format!("{whole:#}\n"));
    }

    /// The project's files that would be committed.
    pub fn tracked(&self) -> Tree {
        tree(&self.path("")).into_iter().filter(|(path, _)| !path.starts_with("out/")).collect()
    }

    /// The tracked files that are new, gone or different.
    pub fn changed_since(&self, before: &Tree) -> Vec<String> {
        let now = self.tracked();
        let paths: std::collections::BTreeSet<_> = now.keys().chain(before.keys()).collect();
        paths.into_iter().filter(|path| now.get(*path) != before.get(*path)).cloned().collect()
    }

    pub fn command(&self, words: &str) -> Command {
        let mut command = tool(env!("CARGO_BIN_EXE_design"));
        command.args(words.split_whitespace()).envs(&self.env).current_dir(self.root());
        command
    }

    pub fn run(&self, words: &str) -> Ran {
        Ran::of(&mut self.command(words))
    }

    /// A command that takes `build`'s flags, with its report as JSON.
    pub fn reporting(&self, words: &str) -> Command {
        self.command(&format!("{words} --json {}", if self.has_browser { "" } else { "--no-browser" }))
    }

    pub fn report(&self, words: &str) -> Ran {
        Ran::of(&mut self.reporting(words))
    }

    pub fn build(&self, flags: &str) -> Ran {
        self.report(&format!("build {flags}"))
    }

    /// Formats the whole workspace, as a team does on commit.
    pub fn prettier(&self, options: &str) {
        let mut command = tool(repository("tests/node_modules/.bin/prettier"));
        command.args(["--write", "--no-config", "projects", "agents", "!**/out/**"]).args(options.split_whitespace());
        Ran::of(command.current_dir(self.root())).exits(0);
    }

    /// A build, and the most memory that it held, in bytes.
    pub fn build_measured(&self, flags: &str) -> (Ran, u64) {
        let measure = "import resource, subprocess, sys
code = subprocess.call(sys.argv[2:])
open(sys.argv[1], 'w').write(str(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss))
sys.exit(code)";
        let (build, peak) = (self.reporting(&format!("build {flags}")), tempfile::NamedTempFile::new().unwrap());
        let mut command = tool("python3");
        command.args(["-c", measure]).arg(peak.path()).arg(build.get_program()).args(build.get_args());
        let ran = Ran::of(command.envs(&self.env).current_dir(self.root()));
        let unit = if cfg!(target_os = "macos") { 1 } else { 1024 };
        (ran, fs::read_to_string(peak.path()).unwrap().parse::<u64>().unwrap() * unit)
    }

    pub fn commit_all(&self) {
        for words in ["init", "add -A", "commit --allow-empty -m all"] {
            self.git(words).exits(0);
        }
    }

    pub fn git(&self, words: &str) -> Ran {
        let identity = "-c user.name=test -c user.email=test@example.invalid -c init.defaultBranch=main";
        Ran::of(
            tool("git")
                .args(identity.split(' '))
                .args(words.split(' '))
                .env("GIT_CONFIG_GLOBAL", "/dev/null")
                .current_dir(self.root()),
        )
    }
}
