//! The bytes of one file, with its text, its JSON and its hashes worked out on first use.
//! It does not know where the bytes came from.

use std::{
    collections::BTreeMap,
    sync::{Arc, OnceLock},
};

use serde::de::DeserializeOwned;
use serde_json::Value;

use super::{hash::Hash, path::ProjectPath};
use crate::{
    diagnostic::{Diagnostic, Result, Topic},
    json, meaning, text,
};

/// Files by their path in the project.
pub type FileSet = BTreeMap<ProjectPath, Arc<Content>>;

#[derive(Debug)]
pub struct Content {
    pub path: ProjectPath,
    pub bytes: Vec<u8>,
    /// Of the exact bytes.
    pub hash: Hash,
    text: OnceLock<Result<String>>,
    json: OnceLock<Result<Value>>,
    canonical: OnceLock<Hash>,
    form: OnceLock<Hash>,
    places: OnceLock<json::Places>,
}

impl Content {
    pub fn new(path: &str, bytes: impl Into<Vec<u8>>) -> Arc<Self> {
        let bytes = bytes.into();
        let (text, json, canonical, form, places) = Default::default();
        Arc::new(Self {
            path: ProjectPath::new(path),
            hash: Hash::of(&bytes),
            bytes,
            text,
            json,
            canonical,
            form,
            places,
        })
    }

    pub fn text(&self) -> Result<&str> {
        let decoded = self.text.get_or_init(|| text::decode(&self.bytes).map_err(|fault| fault.in_file(&self.path)));
        decoded.as_deref().map_err(Clone::clone)
    }

    pub fn is_json(&self) -> bool {
        self.path.ends_with(".json")
    }

    pub fn json(&self) -> Result<&Value> {
        let parsed = self.json.get_or_init(|| json::parse(self.text()?).map_err(|fault| fault.in_file(&self.path)));
        parsed.as_ref().map_err(Clone::clone)
    }

    pub fn parse<T: DeserializeOwned>(&self) -> Result<T> {
        T::deserialize(self.json()?).map_err(|error| {
            Diagnostic::error(Topic::Schema, error.to_string())
                .in_file(&self.path)
                .hint("give the file the shape of its schema")
        })
    }

    /// Places a finding at the value that a JSON Pointer names.
    pub fn place(&self, pointer: &str, finding: Diagnostic) -> Diagnostic {
        let places = self.places.get_or_init(|| self.text().map(json::Places::of).unwrap_or_default());
        finding.at(&self.path, places.line(pointer))
    }

    /// The hash of what the file says, however it is formatted.
    pub fn form(&self) -> Hash {
        let normal = || meaning::of_file(&self.path, self.text().ok()?);
        *self.form.get_or_init(|| normal().map_or_else(|| self.canonical(), Hash::of))
    }

    pub fn says_the_same(&self, other: &Self) -> bool {
        self.hash == other.hash || self.form() == other.form()
    }

    /// The hash that a lock names it by: JSON by value, text whatever its encoding and line ends.
    pub fn canonical(&self) -> Hash {
        *self.canonical.get_or_init(|| match (self.is_json().then(|| self.json()), self.text()) {
            (Some(Ok(value)), _) => Hash::of(json::canonical(value).to_string()),
            (_, Ok(text)) => Hash::of(text.trim_end()),
            _ => self.hash,
        })
    }
}

pub fn file_set(files: impl IntoIterator<Item = Arc<Content>>) -> FileSet {
    files.into_iter().map(|file| (file.path.clone(), file)).collect()
}

pub fn canonical_hashes(files: &FileSet) -> BTreeMap<ProjectPath, Hash> {
    files.iter().map(|(path, file)| (path.clone(), file.canonical())).collect()
}

pub fn say_the_same(one: &FileSet, other: &FileSet) -> bool {
    one.keys().eq(other.keys()) && one.values().zip(other.values()).all(|(one, other)| one.says_the_same(other))
}

/// Names a set of files by what they say.
pub fn digest(files: &FileSet) -> Hash {
    Hash::of_named(&files.iter().map(|(path, file)| (path.clone(), file.form())).collect::<BTreeMap<_, _>>())
}

/// The first release took its digests of canonical hashes.
pub fn has_digest(files: &FileSet, wanted: Option<Hash>) -> bool {
    wanted.map_or(files.is_empty(), |wanted| {
        wanted == digest(files) || wanted == Hash::of_named(&canonical_hashes(files))
    })
}
