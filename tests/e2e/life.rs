//! A user's life, at random from a seed. `LIFE_SEEDS=0..50` lives more of them than the usual one for each provider.

use std::{
    collections::{BTreeMap, BTreeSet},
    process::Stdio,
    time::Duration,
};

use crate::rig::*;

const STEPS: usize = 40;
const BRANCHES: [&str; 3] = ["main", "left", "right"];
const SCREENS: [&str; 2] = ["stock", "settings"];

struct Life {
    space: Space,
    model: Option<Model>,
    dice: fastrand::Rng,
    /// What has been done, for the message of a failure.
    story: Vec<String>,
    /// Each word that the person has written, and its file. No two are alike, and the person deletes none.
    words: BTreeMap<String, String>,
    committed: BTreeSet<String>,
    branch: &'static str,
    /// The words that each branch was given, or was made with.
    belonging: BTreeMap<&'static str, BTreeSet<String>>,
}

fn has(bytes: &[u8], word: &str) -> bool {
    String::from_utf8_lossy(bytes).contains(word)
}

/// The files of every version and build that `design restore` could bring back whole.
fn restorable(space: &Space) -> Vec<(String, Vec<u8>)> {
    let store = tree(&space.path("../../.design"));
    let blob = |hash: &Value| hash.as_str().and_then(|hash| store.get(&format!("blobs/{}/{hash}", &hash[..1])));
    let logs = store.iter().filter(|(path, _)| path.contains("/history/") || path.ends_with("builds.jsonl"));
    let entries = logs.flat_map(|(_, log)| log.split(|byte| *byte == b'\n').flat_map(serde_json::from_slice::<Value>));
    let manifests = entries.filter_map(|entry| match entry.get("files") {
        Some(files) => Some(files.clone()),
        None => serde_json::from_slice(&blob(&entry["manifest"])?[65..]).ok(),
    });
    let whole = |manifest: Value| -> Option<Vec<_>> {
        manifest.as_object()?.iter().map(|(path, hash)| Some((path.clone(), blob(hash)?.clone()))).collect()
    };
    manifests.filter_map(whole).flatten().collect()
}

impl Life {
    fn new(seed: u64, has_model: bool) -> Self {
        let (space, model) = match has_model {
            true => Some(Space::modelled()).map(|(space, model)| (space, Some(model))).unwrap(),
            false => (Space::drafted(), None),
        };
        space.commit_all();
        let (words, committed) = Default::default();
        let story = vec![format!("seed {seed}, with a model: {has_model}")];
        let belonging = BTreeMap::from([("main", BTreeSet::new())]);
        Self { space, model, dice: fastrand::Rng::with_seed(seed), story, words, committed, branch: "main", belonging }
    }

    fn write(&mut self, path: &str, with: impl FnOnce(String, &str) -> String) {
        let word = format!("zq{}x", self.words.len());
        let text = if self.space.has(path) { self.space.read(path) } else { String::new() };
        self.space.write(path, with(text, &word));
        self.story.push(format!("write {word} in {path}"));
        self.belonging.get_mut(self.branch).unwrap().insert(word.clone());
        self.words.insert(word, path.to_owned());
    }

    fn run(&mut self, words: &str) {
        let ran = self.space.run(words);
        self.story.push(format!("design {words}: exit {}", ran.code));
        let has_no_other = words.starts_with("restore") && ran.err.contains(" has no ");
        assert!(matches!(ran.code, 0 | 3) || has_no_other, "{}\n{}", self.story.join("\n"), ran.err);
    }

    fn switch(&mut self, branch: &'static str) {
        self.space.commit_all();
        let files = self.space.tracked();
        let kept = self.words.iter().filter(|(word, path)| files.get(*path).is_some_and(|bytes| has(bytes, word)));
        self.committed.extend(kept.map(|(word, _)| word.clone()));
        let is_new = !self.belonging.contains_key(branch);
        self.space.git(&format!("checkout {}{branch}", if is_new { "-b " } else { "" })).exits(0);
        let inherited = self.belonging[self.branch].clone();
        self.belonging.entry(branch).or_insert(inherited);
        self.branch = branch;
        self.story.push(format!("commit, and check out {branch}"));
    }

    fn step(&mut self) {
        let screen = self.dice.choice(SCREENS).unwrap();
        let (page, node) = (format!("pages/{screen}/page.tsx"), format!("shop/page/{screen}"));
        let number = self.dice.usize(..1000);
        match self.dice.usize(..20) {
            0 | 1 => {
                let line = ["- Apples:", "- Weekly summary:"][number % 2];
                self.write("brief.md", |text, word| text.replace(line, &format!("{line} {word}")));
            }
            2 => self.write(&format!("notes/page/{screen}.md"), |text, word| format!("{text}Say {word}.\n")),
            3 => self.write(&format!("assets/{}.svg", number % 2), |text, word| format!("{text}<svg id='{word}'/>")),
            4 => self.write(&page, |text, word| format!("{text}// {word}\n")),
            5 => self.write(&page, |text, word| format!("// {word}\n{text}")),
            6 => self.write(&format!("ia/screens/{screen}.json"), |text, word| format!("// {word}\n{text}")),
            7 | 8 => self.run("build --no-browser"),
            9 => self.run("accept"),
            10 | 11 => {
                self.run(&format!("redo {node} --no-browser {}", if number.is_multiple_of(4) { "--fresh" } else { "" }))
            }
            12 => self.run(&format!("pick shop {}", 1 + number % 3)),
            13 => self.run(&format!("restore {node}")),
            14 => self.run("restore shop"),
            15 => self.run("gc --max-size 0"),
            16 | 17 => self.switch(BRANCHES[number % 3]),
            18 => {
                self.space.prettier(["", "--single-quote --print-width 60"][number % 2]);
                self.story.push("prettier".to_owned());
            }
            _ => {
                let build = Child::spawn(self.space.reporting("build").stdout(Stdio::null()).stderr(Stdio::null()));
                std::thread::sleep(Duration::from_millis(number as u64 / 3));
                drop(build);
                self.story.push("a build is killed".to_owned());
            }
        }
    }

    fn nothing_is_lost_or_foreign(&self, space: &Space) {
        let (files, stored, story) = (space.tracked(), restorable(space), self.story.join("\n"));
        for (word, path) in &self.words {
            let is_kept = self.committed.contains(word)
                || files.get(path).is_some_and(|bytes| has(bytes, word))
                || stored.iter().any(|(stored, bytes)| stored == path && has(bytes, word));
            assert!(is_kept, "{word} is lost:\n{story}");
            let found = files.iter().find(|(_, bytes)| has(bytes, word)).map(|(path, _)| path);
            assert!(self.belonging[self.branch].contains(word) || found.is_none(), "{word} is in {found:?}:\n{story}");
        }
    }

    /// It builds a copy, so that steps can follow one another with no build between them.
    fn a_build_keeps_every_word_and_a_clone_agrees(&self) {
        let asking = |space: Space| self.model.iter().fold(space, |space, model| space.asking(model, "anthropic"));
        let (copy, story) = (asking(Space::empty()), self.story.join("\n"));
        copy_tree(&tree(self.space.root()), copy.root());
        let before = copy.tracked();
        let built = copy.build("");
        self.nothing_is_lost_or_foreign(&copy);
        let after = copy.tracked();
        for (word, path) in
            self.words.iter().filter(|(word, path)| before.get(*path).is_some_and(|bytes| has(bytes, word)))
        {
            assert!(has(&after[path], word), "a build took {word} out:\n{story}");
        }
        let clone = asking(copy.cloned());
        let cloned = clone.build("");
        let standing = |ran: &Ran| -> Vec<_> {
            let unsettled = |node: &Value| matches!(node["status"].as_str(), Some("stale" | "waiting" | "failed"));
            ran.nodes().into_iter().filter(unsettled).map(|node| node["id"].clone()).collect()
        };
        assert!(matches!(built.code, 0 | 3), "{story}\n{}", built.err);
        assert_eq!((cloned.code, standing(&cloned)), (built.code, standing(&built)), "{story}");
        assert_eq!(clone.changed_since(&after), [] as [&str; 0], "{story}");
        assert!(built.code == 3 || cloned.json()["requests"] == 0, "{story}");
        assert!(tree(&clone.path("out/maps")) == tree(&copy.path("out/maps")), "{story}");
        assert_eq!(clone.read("out/theme.css"), copy.read("out/theme.css"), "{story}");
    }
}

fn live(has_model: bool) {
    let seeds = std::env::var("LIFE_SEEDS").unwrap_or("0..1".to_owned());
    let (from, to) = seeds.split_once("..").expect("a range, as 0..50");
    for seed in from.parse::<u64>().unwrap()..to.parse().unwrap() {
        let mut life = Life::new(2 * seed + u64::from(has_model), has_model);
        for _ in 0..STEPS {
            life.step();
            life.nothing_is_lost_or_foreign(&life.space);
            life.a_build_keeps_every_word_and_a_clone_agrees();
        }
    }
}

#[test]
fn a_life_with_drafts_loses_nothing() {
    live(false);
}

#[test]
fn a_life_with_a_model_loses_nothing() {
    live(true);
}
