//! The `draft` provider: offline, deterministic rules that turn any brief into a plain first draft in its own words.
//! It sees what a model would see, a node's inputs, and nothing else. Models do the real designing.

mod code;
mod discovery;
mod look;
mod outline;
mod screens;
mod structure;

use serde::de::DeserializeOwned;

use crate::{
    engine::{
        content::{Content, FileSet, file_set},
        inputs::{Inputs, Slice},
        pattern::Pattern,
    },
    text,
};

/// Paths with their text. A stage with one file leaves its path to the rule.
type Files = Vec<(String, String)>;
type Stage = fn(&Given<'_>) -> Files;

const STAGES: [(&str, Stage); 10] = [
    ("discovery", discovery::answer),
    ("concept", look::concept),
    ("sitemap", structure::sitemap),
    ("data", code::data),
    ("inventory", structure::inventory),
    ("style", look::style),
    ("shared", structure::shared),
    ("layout", structure::layout),
    ("component", code::component),
    ("assembly", code::page),
];

pub fn knows(agent: &str) -> bool {
    STAGES.iter().any(|(name, _)| *name == agent)
}

/// `None` if the rule's outputs are not the ones that this agent usually has.
pub fn answer(agent: &str, item: &str, inputs: &Inputs, outputs: &[Pattern]) -> Option<FileSet> {
    let (_, stage) = STAGES.iter().find(|(name, _)| *name == agent)?;
    let sole = outputs.first().filter(|only| outputs.len() == 1 && !only.is_glob()).map_or("", Pattern::as_str);
    let files = stage(&Given { item, inputs })
        .into_iter()
        .map(|(path, text)| Content::new(if path.is_empty() { sole } else { &path }, text));
    let files = file_set(files.filter(|file| outputs.iter().any(|output| output.matches(&file.path))));
    outputs.iter().all(|output| output.is_glob() || files.contains_key(output.as_str())).then_some(files)
}

struct Given<'a> {
    item: &'a str,
    inputs: &'a Inputs,
}

impl Given<'_> {
    fn slices<'a>(&'a self, named: &'a str) -> impl Iterator<Item = &'a Slice> {
        let is_named = move |name: &str| {
            if named.starts_with(':') { name.ends_with(named) } else { name.starts_with(named) && !name.contains(':') }
        };
        self.inputs.0.iter().filter(move |input| is_named(&input.name)).map(|input| &input.slice)
    }

    /// The input with this view (`:identity`) or whose path starts so, or else a default.
    fn json<T: DeserializeOwned + Default>(&self, named: &str) -> T {
        self.all(named).into_iter().next().unwrap_or_default()
    }

    fn all<T: DeserializeOwned>(&self, named: &str) -> Vec<T> {
        self.slices(named)
            .filter_map(|slice| if let Slice::Json(value) = slice { T::deserialize(value).ok() } else { None })
            .collect()
    }

    /// One string member of a JSON input.
    fn word(&self, named: &str, key: &str) -> String {
        self.json::<serde_json::Value>(named)[key].as_str().unwrap_or_default().to_owned()
    }

    fn text<'a>(&'a self, named: &'a str) -> &'a str {
        self.slices(named)
            .find_map(|slice| if let Slice::Text(text) = slice { Some(text.as_str()) } else { None })
            .unwrap_or_default()
    }
}

fn sole(data: &impl serde::Serialize) -> Files {
    vec![(String::new(), crate::json::pretty(data))]
}

/// Whether the text has one of the `|`-separated words or phrases. One that ends in `*` is a stem, and one in a
/// script without spaces may stand anywhere.
fn mentions(text: &str, words: &str) -> bool {
    let spaced = format!(" {} ", text.to_lowercase().replace(|c: char| !c.is_alphanumeric(), " "));
    words.split('|').any(|word| match word.strip_suffix('*') {
        Some(stem) => spaced.contains(&format!(" {stem}")),
        None => spaced.contains(&format!(" {word} ")) || word.starts_with(|c| c > '\u{2e80}') && spaced.contains(word),
    })
}

/// A slug that is not among `taken`, which it joins.
fn unique_id(name: &str, taken: &mut std::collections::HashSet<String>) -> String {
    let base = Some(text::slug(name)).filter(|slug| !slug.is_empty()).unwrap_or_else(|| "item".to_owned());
    (1..)
        .map(|count| if count == 1 { base.clone() } else { format!("{base}-{count}") })
        .find(|id| taken.insert(id.clone()))
        .unwrap_or(base)
}

/// A number that depends only on the text.
fn seed(text: &str) -> usize {
    let hash = crate::engine::hash::Hash::of(text);
    usize::from(hash.as_ref()[0]) << 8 | usize::from(hash.as_ref()[1])
}
