//! The one description of what a node reads. The key, the request and `design why` are all made from it.
//! It does not know how a slice was cut.

use std::collections::{BTreeMap, BTreeSet};

use serde_json::Value;

use super::{content::Content, hash::Hash, node::NodeName};
use crate::{diagnostic::Result, edits::Edited, json, meaning, text};

#[derive(Clone, Debug)]
pub enum Slice {
    Json(Value),
    Text(String),
    Image { media_type: &'static str, bytes: Vec<u8> },
}

impl Slice {
    pub fn whole(file: &Content) -> Result<Self> {
        let image = |media_type| Self::Image { media_type, bytes: file.bytes.clone() };
        Ok(match file.path.rsplit('.').next().unwrap_or_default().to_lowercase().as_str() {
            "json" => Self::Json(file.json()?.clone()),
            "png" => image("image/png"),
            "jpg" | "jpeg" => image("image/jpeg"),
            "gif" => image("image/gif"),
            "webp" => image("image/webp"),
            _ => Self::Text(file.text()?.to_owned()),
        })
    }

    /// What is hashed and stored. Released locks hold these hashes, so the spelling never changes.
    pub fn canonical(&self) -> Vec<u8> {
        match self {
            Self::Json(value) => json::canonical(value).to_string().into_bytes(),
            Self::Text(text) => text.trim_end().into(),
            Self::Image { bytes, .. } => bytes.clone(),
        }
    }

    fn diff_from(&self, name: &str, earlier: &[u8]) -> Option<String> {
        match self {
            Self::Json(value) => {
                let earlier: Value = serde_json::from_slice(earlier).ok()?;
                Some(text::diff(&json::pretty(&earlier), &json::pretty(&json::canonical(value))))
            }
            Self::Text(text) => {
                Some(Edited { path: name, original: std::str::from_utf8(earlier).ok()?, present: text }.diff())
            }
            Self::Image { .. } => None,
        }
    }
}

/// What a text is written in, which decides what in it is only formatting.
#[derive(Clone, Copy, Debug)]
pub enum Language {
    /// Every character counts.
    Unknown,
    /// That of the file which the input is named after.
    OfFile,
    Markdown,
    Declarations,
}

impl Language {
    pub fn form(self, name: &str, text: &str) -> Option<Hash> {
        match self {
            Self::Unknown => None,
            Self::OfFile => meaning::of_file(name, text).map(Hash::of),
            Self::Markdown => Some(Hash::of(meaning::of_markdown(text))),
            Self::Declarations => Some(Hash::of(meaning::of_declarations(text))),
        }
    }
}

#[derive(Clone, Debug)]
pub struct Input {
    pub name: String,
    pub slice: Slice,
    pub hash: Hash,
    /// The hash of what it says, however it is formatted.
    pub form: Hash,
    pub language: Language,
    /// For a value that may be replaced by an equivalent: the hash that all of those go by, and the usual one.
    pub usual: Option<(Hash, &'static str)>,
    /// It is in the request whenever the node is asked, and is never a reason to ask.
    pub is_offer: bool,
}

impl Input {
    pub fn new(name: impl Into<String>, slice: Slice) -> Self {
        let hash = Hash::of(slice.canonical());
        Self { name: name.into(), hash, form: hash, language: Language::Unknown, slice, usual: None, is_offer: false }
    }

    pub fn written_in(self, language: Language) -> Self {
        let Slice::Text(text) = &self.slice else { return self };
        Self { form: language.form(&self.name, text).unwrap_or(self.hash), language, ..self }
    }
}

#[derive(Clone, Debug, Default)]
pub struct Inputs(pub Vec<Input>);

#[derive(Clone, Debug)]
pub struct Change {
    pub name: String,
    pub how: How,
}

#[derive(Clone, Debug, PartialEq)]
pub enum How {
    Added,
    Removed,
    /// With a diff, where the store still has the earlier value.
    Changed(Option<String>),
}

impl Inputs {
    pub fn get(&self, name: &str) -> Option<&Slice> {
        self.0.iter().find(|input| input.name == name).map(|input| &input.slice)
    }

    pub fn hashes(&self) -> BTreeMap<String, Hash> {
        self.keyed().map(|input| (input.name.clone(), input.hash)).collect()
    }

    pub fn forms(&self) -> BTreeMap<String, Hash> {
        self.keyed().map(|input| (input.name.clone(), input.form)).collect()
    }

    pub fn keyed(&self) -> impl Iterator<Item = &Input> {
        self.0.iter().filter(|input| !input.is_offer)
    }

    /// How these inputs differ from those of an earlier result.
    pub fn changes(&self, earlier: &BTreeMap<String, Hash>, value_of: impl Fn(&str) -> Option<Vec<u8>>) -> Vec<Change> {
        let mut changes = compare(earlier, self.keyed().map(|input| (input.name.as_str(), input.hash)));
        for change in &mut changes {
            let How::Changed(diff) = &mut change.how else { continue };
            let Some(now) = self.0.iter().find(|input| input.name == change.name) else { continue };
            let before = match now.usual {
                Some((hash, text)) if hash == earlier[&change.name] => Some(text.into()),
                _ => value_of(&change.name),
            };
            *diff = before.and_then(|bytes| now.slice.diff_from(&now.name, &bytes));
        }
        changes
    }
}

/// How named hashes differ from earlier ones: in their present order, and then those that have gone.
pub fn compare<'a>(earlier: &BTreeMap<String, Hash>, now: impl IntoIterator<Item = (&'a str, Hash)>) -> Vec<Change> {
    let mut changes = Vec::new();
    let mut gone: BTreeSet<&str> = earlier.keys().map(String::as_str).collect();
    for (name, hash) in now {
        gone.remove(name);
        let how = match earlier.get(name) {
            None => How::Added,
            Some(same) if *same == hash => continue,
            Some(_) => How::Changed(None),
        };
        changes.push(Change { name: name.to_owned(), how });
    }
    changes.extend(gone.into_iter().map(|name| Change { name: name.to_owned(), how: How::Removed }));
    changes
}

/// Says `recorded` in new terms, where `then` and `now` are the same data in the old terms and the new.
/// What differed from `then` stays as it was recorded, and so goes on differing; so does what only `now` has.
pub fn translate(
    recorded: &BTreeMap<String, Hash>,
    then: &BTreeMap<String, Hash>,
    now: &BTreeMap<String, Hash>,
) -> BTreeMap<String, Hash> {
    let mut translated = recorded.clone();
    for (name, hash) in then.iter().filter(|(name, hash)| recorded.get(*name) == Some(hash)) {
        translated.remove(name);
        let renamed = || now.iter().find(|(other, same)| *same == hash && !then.contains_key(*other));
        if let Some((name, hash)) = now.get_key_value(name).or_else(renamed) {
            translated.insert(name.clone(), *hash);
        }
    }
    translated
}

/// The key of `node` with these inputs. The node's name is part of it because it decides the output paths.
pub fn key(node: &NodeName, inputs: &BTreeMap<String, Hash>) -> Hash {
    Hash::of_all([node.as_str().as_bytes(), Hash::of_named(inputs).as_ref()])
}

/// `brief.md changed, note added`.
pub fn describe(changes: &[Change]) -> String {
    let verb = |how: &How| match how {
        How::Added => "added",
        How::Removed => "removed",
        How::Changed(_) => "changed",
    };
    changes.iter().map(|change| format!("{} {}", change.name, verb(&change.how))).collect::<Vec<_>>().join(", ")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_what_was_up_to_date_is_translated() {
        let hashes = |pairs: &str| -> BTreeMap<String, Hash> {
            pairs.split(' ').filter_map(|pair| pair.split_once('=')).map(|(k, v)| (k.to_owned(), Hash::of(v))).collect()
        };
        let recorded = hashes("mended=1 stale=0 dropped=3 old-name=4 note=5");
        let then = hashes("mended=1 stale=2 dropped=3 old-name=4");
        let now = hashes("mended=6 stale=7 new-name=4 added=8");
        assert_eq!(translate(&recorded, &then, &now), hashes("mended=6 stale=0 new-name=4 note=5"));
    }
}
