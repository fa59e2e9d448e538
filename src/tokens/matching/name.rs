//! A token's name as words of one vocabulary, and how well it answers to a phrase.

use crate::tokens::names::words;

/// Each word that stands for others.
const SYNONYMS: [(&str, &str); 15] = [
    ("background", "bg bkg backgrounds"),
    ("text", "fg foreground ink font content label txt copy texts fonts"),
    ("border", "stroke divider hairline separator borders line rule keyline"),
    ("destructive", "danger error critical negative alert"),
    ("success", "positive"),
    ("warning", "warn caution attention notice"),
    ("muted", "subtle subdued mute soft weak dimmed alt alternate alternative sunken inset mild"),
    ("strong", "bold emphasis solid filled fill intense loud"),
    ("card", "panel tile"),
    ("raised", "elevated"),
    ("button", "btn"),
    ("surface", "surfaces layer"),
    ("input", "field control form inputs"),
    ("chart", "charts categorical"),
    ("link", "links"),
];
/// Words that say nothing about a token's role.
const FILLER: &str = "color colors colour colours theme semantic sys system md root default base main neutral neutrals rest \
    normal plain regular standard global core alias palette palettes vars token tokens ui enabled value elevation";
/// Words that make a token a passing state, a variation, or no usable colour.
const STATES: &str = "hover hovered active pressed press down focus focused disabled selected visited dragged checked \
    placeholder inverse inverted invert alpha transparent translucent overlay shadow gradient rgb hsl static fixed dim \
    lighter lightest darker darkest dark light shade tint highlight selection contrast on variant";
/// Words that give it another role, or make it one component's.
const OTHERS: &str = "background text border outline surface icon primary secondary tertiary brand accent success warning \
    destructive info muted card popover sidebar chart input ring link code syntax button badge tag table nav navbar header \
    footer menu tooltip toast modal avatar tab tabs switch progress dropdown mark data diff scrollbar container";

fn is_among(list: &str, word: &str) -> bool {
    list.split_whitespace().any(|known| known == word)
}

pub fn in_vocabulary(word: &str) -> &str {
    SYNONYMS.iter().find(|(_, others)| is_among(others, word)).map_or(word, |(usual, _)| usual)
}

/// Whether the word could say anything of a role, and so is no mere prefix.
pub fn is_telling(word: &str) -> bool {
    let word = in_vocabulary(word);
    is_among(OTHERS, word)
        || is_among(STATES, word)
        || is_among("body page canvas radius rounded shadow space spacing", word)
}

/// The words of a name, with a number parted from the word before it: Fluent has `colorNeutralBackground1`.
pub fn spelled(name: &str) -> Vec<String> {
    let part = |word: String| match word.find(|letter: char| letter.is_ascii_digit()).filter(|at| *at > 2) {
        Some(at) => vec![word[..at].to_owned(), word[at..].to_owned()],
        None => vec![word],
    };
    let unpadded = |word: String| word.parse::<u32>().map_or(word, |number| number.to_string());
    words(name).into_iter().flat_map(part).map(unpadded).collect()
}

/// How many words open nearly every name and say nothing, as a company's prefix does.
pub fn common_prefix(names: &[Vec<String>]) -> Vec<String> {
    let mut prefix: Vec<String> = Vec::new();
    loop {
        let mut next: Vec<_> =
            names.iter().filter(|name| name.starts_with(&prefix)).filter_map(|name| name.get(prefix.len())).collect();
        next.sort();
        let most = next.chunk_by(|one, other| one == other).max_by_key(|run| run.len());
        match most.filter(|run| names.len() > 3 && run.len() * 10 >= names.len() * 6 && !is_telling(run[0])) {
            Some(run) => prefix.push(run[0].clone()),
            None => return prefix,
        }
    }
}

pub struct Name {
    /// As they are written, less any prefix.
    pub written: Vec<String>,
    pub words: Vec<String>,
}

impl Name {
    pub fn new(mut written: Vec<String>, prefix: &[String]) -> Self {
        written.drain(..written.iter().zip(prefix).take_while(|(own, common)| own == common).count());
        let mut words: Vec<String> = Vec::new();
        for word in written.iter().map(|word| in_vocabulary(word)) {
            words.extend((!words.iter().any(|known| known == word)).then(|| word.to_owned()));
        }
        Self { written, words }
    }

    pub fn has(&self, any_of: &str) -> bool {
        self.words.iter().any(|word| is_among(any_of, word))
    }

    /// Whether it is a step of a scale, as `blue 600` is.
    pub fn step(&self) -> Option<u32> {
        self.words.last()?.parse().ok()
    }

    /// What its other words cost, if it has all of the phrase's. The `harmless` ones cost next to nothing.
    pub fn distance(&self, phrase: &str, harmless: &str) -> Option<f32> {
        let has = |wanted: &str| self.words.iter().any(|word| word == wanted);
        let others = self.words.iter().enumerate().filter(|(_, word)| !is_among(phrase, word));
        let cost = |(index, word): (usize, &String)| match word.as_str() {
            word if is_among(FILLER, word) => 0.2,
            word if is_among(harmless, word) => 4.0,
            word if is_among(STATES, word) => 62.0,
            word if is_among(OTHERS, word) => 48.0,
            word if word.parse::<u32>().is_ok() => 6.0,
            // An unknown word at the start is more often a namespace than a use.
            _ if index == 0 => 8.0,
            _ => 24.0,
        };
        phrase.split(' ').all(has).then(|| others.map(cost).sum())
    }
}

/// Whether a token is named as the role `group.name` is, in JSON or as a custom property.
pub fn is_exactly(token: &str, role: &str) -> bool {
    let mut own = words(token);
    own.pop_if(|last| last == "default" || last == "root");
    let (group, name) = role.split_once('.').unwrap_or_default();
    let own = own.join("-");
    match group {
        "color" => {
            ["", "color-", "colors-", "colour-", "colours-"].iter().any(|prefix| own.strip_prefix(prefix) == Some(name))
        }
        "leading"
            if own == format!("text-{name}-line-height") || own == format!("typography-text-{name}-line-height") =>
        {
            true
        }
        "text" if own == format!("typography-text-{name}-font-size") => true,
        "radius" if own == format!("rounded-{name}") => true,
        "duration" if own == format!("transition-duration-{name}") => true,
        "spacing" if token == "--spacing" => true,
        _ => own == format!("{group}-{name}"),
    }
}
