//! The `draft` provider: offline, deterministic rules that turn any brief into a plain first draft in its own words.
//! It sees what a model would see, a node's inputs, and nothing else. Models do the real designing.

mod archetype;
mod code;
mod discovery;
mod fitting;
mod given;
mod journey;
mod kit;
mod look;
mod model;
mod outline;
mod prose;
mod screens;
mod structure;
mod words;

pub use discovery::language_of;
use given::{Drafted, Given};

use crate::{
    designfile::Edition,
    engine::{
        content::{Content, FileSet, file_set},
        inputs::Inputs,
        pattern::Pattern,
    },
};

type Drafter = fn(&Given<'_>) -> Drafted;

const STAGES: [(&str, Drafter); 17] = [
    ("frame", frame),
    ("digest", discovery::digest),
    ("discovery", discovery::answer),
    ("concept", look::concept),
    ("sitemap", structure::sitemap),
    ("data", model::data),
    ("story", model::story),
    ("sample", model::sample),
    ("inventory", structure::inventory),
    ("style", look::style),
    ("roles", look::roles),
    ("shared", structure::shared),
    ("kit", kit::kit),
    ("layout", structure::layout),
    ("component", code::component),
    ("assembly", code::page),
    ("journey", journey::journey),
];

/// In the first edition, an agent with one of these names is the user's own.
const SINCE_THE_SECOND: [&str; 7] = ["frame", "digest", "roles", "story", "sample", "kit", "journey"];

/// The conversion of a frame is its draft.
fn frame(given: &Given<'_>) -> Drafted {
    let skeleton = [":page-skeleton", ":section-skeleton", ":shared-skeleton"].map(|view| given.text(view)).concat();
    vec![(String::new(), crate::figma::plan::with_preview(&skeleton, given.text(":figma-preview")))]
}

/// How many screens a brief names.
pub fn count_screens(brief: &str) -> usize {
    screens::find(&outline::parse(brief)).0.len()
}

pub fn knows(agent: &str, edition: Edition) -> bool {
    STAGES.iter().any(|(name, _)| *name == agent) && (edition > Edition::FIRST || !SINCE_THE_SECOND.contains(&agent))
}

/// `None` if the rule's outputs are not the ones that this agent usually has.
pub fn answer(agent: &str, item: &str, inputs: &Inputs, outputs: &[Pattern], edition: Edition) -> Option<FileSet> {
    let (_, stage) = STAGES.iter().find(|(name, _)| *name == agent && knows(agent, edition))?;
    let sole = outputs.first().filter(|only| outputs.len() == 1 && !only.is_glob()).map_or("", Pattern::as_str);
    let given = Given { item, inputs, edition };
    let files = stage(&given).into_iter().map(|(path, text)| {
        let path = if path.is_empty() { sole } else { &path };
        Content::new(path, if path.ends_with(".tsx") { fitting::fitted(text, &given) } else { text })
    });
    let files = file_set(files.filter(|file| outputs.iter().any(|output| output.matches(&file.path))));
    outputs.iter().all(|output| output.is_glob() || files.contains_key(output.as_str())).then_some(files)
}
