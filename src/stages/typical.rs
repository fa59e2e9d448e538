//! How large each stock agent's requests and answers are, and how many items its rule has, for a product of so many
//! screens. The figures for the first edition's agents are rounded from the two examples; the others are judged from those.

use super::specs;
use crate::{artifact::path, designfile::Edition, draft, engine::source::Source, json};

/// For a brief that names no screens.
const USUAL_SCREENS: usize = 5;
pub const MANY_SCREENS: usize = 12;

/// A number that grows with the screens: so much, and so much more for each.
#[derive(Clone, Copy)]
struct Growing(f64, f64);

impl Growing {
    fn at(self, screens: usize) -> f64 {
        self.0 + self.1 * screens as f64
    }
}

/// For each agent, in kB: its inputs, and a fresh answer.
const SIZES: [(&str, Growing, Growing); 18] = [
    ("frame", Growing(9.0, 0.0), Growing(4.0, 0.0)),
    ("digest", Growing(60.0, 0.0), Growing(10.0, 0.0)),
    ("discovery", Growing(5.0, 0.3), Growing(5.5, 1.3)),
    ("concept", Growing(5.0, 0.0), Growing(17.0, 0.0)),
    ("sitemap", Growing(9.0, 1.2), Growing(2.5, 1.2)),
    ("data", Growing(3.0, 0.7), Growing(4.0, 2.0)),
    ("story", Growing(4.0, 1.2), Growing(4.0, 0.5)),
    ("sample", Growing(6.0, 0.0), Growing(3.0, 0.5)),
    ("inventory", Growing(6.0, 0.0), Growing(4.0, 0.0)),
    ("style", Growing(12.0, 0.0), Growing(7.5, 0.0)),
    ("roles", Growing(15.0, 0.0), Growing(2.0, 0.0)),
    ("shared", Growing(6.0, 0.8), Growing(4.0, 1.0)),
    ("kit", Growing(10.0, 0.0), Growing(25.0, 0.0)),
    ("layout", Growing(24.0, 0.0), Growing(13.0, 0.0)),
    ("component", Growing(12.0, 0.0), Growing(8.5, 0.0)),
    ("assembly", Growing(20.0, 0.0), Growing(8.5, 0.0)),
    ("journey", Growing(14.0, 0.0), Growing(2.0, 0.0)),
    ("reviewer", Growing(8.0, 0.0), Growing(1.5, 0.0)),
];
/// In the first edition `data` writes the sample records too.
const FIRST_DATA: Growing = Growing(0.0, 8.0);
const UNKNOWN: Growing = Growing(8.0, 0.0);

fn sizes(agent: &str) -> (Growing, Growing) {
    SIZES.iter().find(|(name, ..)| *name == agent).map_or((UNKNOWN, UNKNOWN), |(_, inputs, answer)| (*inputs, *answer))
}

pub fn input_bytes(agent: &str, screens: usize) -> f64 {
    sizes(agent).0.at(screens) * 1000.0
}

pub fn answer_bytes(agent: &str, edition: Edition, screens: usize) -> f64 {
    let size = if agent == "data" && edition == Edition::FIRST { FIRST_DATA } else { sizes(agent).1 };
    size.at(screens) * 1000.0
}

pub fn pictures(agent: &str) -> u64 {
    if agent == "reviewer" { 2 } else { 0 }
}

/// How long a list is that an agent has yet to write, by where it will be. `None` for a list of the user's own making.
pub fn items(list: &str, screens: usize) -> Option<f64> {
    let length = match list {
        "ia/sitemap.json#/screens" => Growing(0.0, 1.0),
        "layouts/{parent}.json#/components" => Growing(3.4, 0.0),
        "components/plan.json#/components" => Growing(3.0, 0.25),
        "data/story.json#/casts" => Growing(3.0, 0.5),
        "brief/flows/*.json" => Growing(4.0, 0.0),
        _ => return None,
    };
    Some(length.at(screens))
}

/// As many as the sitemap has, if that will stand; else as many as the brief names; else the usual number.
pub fn screens(source: &dyn Source, is_to_be_replaced: impl Fn(&str) -> bool) -> usize {
    let read = |path: &str| source.read(path).ok().flatten();
    let sitemap = read(path::SITEMAP).filter(|_| !is_to_be_replaced(path::SITEMAP));
    if let Some(count) = sitemap.and_then(|file| Some(json::items(&file.json().ok()?["screens"]).len())) {
        return count;
    }
    let brief = read(path::SOURCE).and_then(|file| file.text().ok().map(str::to_owned)).unwrap_or_default();
    let specified = specs::whole(specs::FILES, source).unwrap_or_default();
    match draft::count_screens(&format!("{brief}\n\n{}", specified.as_str().unwrap_or_default())) {
        0 => USUAL_SCREENS,
        named => named,
    }
}
