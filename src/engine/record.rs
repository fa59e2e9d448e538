//! What the lock says of one agent node: what it was made from, what its files are, and who made them.
//! Releases have keyed on the hashes of texts as they are spelled, so the hashes of their normal forms stand beside those.

use std::{collections::BTreeMap, fmt};

use serde::{Deserialize, Serialize};

use super::{
    content::{Content, FileSet},
    hand::Hand,
    hash::Hash,
    inputs::{self, Inputs},
    node::NodeName,
    path::ProjectPath,
};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Record {
    pub key: Hash,
    pub by: Maker,
    /// The globs among its rule's outputs. A record of the first release has no such list, and no forms.
    pub globs: Option<Vec<String>>,
    #[serde(default)]
    pub inputs: BTreeMap<String, Hash>,
    /// Canonical hashes. A file that the record does not name counts as edited.
    #[serde(default)]
    pub outputs: BTreeMap<ProjectPath, Hash>,
    /// These two hold only what differs from the hash above.
    #[serde(default)]
    pub input_forms: BTreeMap<String, Hash>,
    #[serde(default)]
    pub output_forms: BTreeMap<ProjectPath, Hash>,
    #[serde(flatten)]
    pub hand: Hand,
}

impl Record {
    /// It names no files yet.
    pub fn new(node: &NodeName, by: Maker, inputs: &Inputs, globs: Vec<String>) -> Self {
        let (outputs, input_forms, output_forms, hand) = Default::default();
        let hashes = inputs.hashes();
        let key = inputs::key(node, &hashes);
        let mut record = Self { key, by, globs: Some(globs), inputs: hashes, outputs, input_forms, output_forms, hand };
        record.learn_forms(inputs);
        record
    }

    pub fn name(&mut self, file: &Content) {
        self.outputs.insert(file.path.clone(), file.canonical());
        self.learn_form_of(file);
    }

    /// Notes the form of a file that it names.
    pub fn learn_form_of(&mut self, file: &Content) {
        if self.outputs.get(&file.path).is_some_and(|hash| *hash != file.form()) {
            self.output_forms.insert(file.path.clone(), file.form());
        }
    }

    fn learn_forms(&mut self, inputs: &Inputs) {
        let known = inputs.keyed().filter(|input| self.inputs.get(&input.name) == Some(&input.hash));
        self.input_forms.extend(known.filter(|input| input.form != input.hash).map(|i| (i.name.clone(), i.form)));
    }

    pub fn input_form(&self, name: &str) -> Option<Hash> {
        self.input_forms.get(name).or(self.inputs.get(name)).copied()
    }

    /// The key that its result is kept under, which formatting does not change.
    pub fn form_key(&self, node: &NodeName) -> Hash {
        inputs::key(node, &self.inputs.clone().into_iter().chain(self.input_forms.clone()).collect())
    }

    /// Tells its result from every other, of this key too.
    pub fn result_name(&self, node: &NodeName) -> Hash {
        let forms: BTreeMap<_, _> = self.outputs.iter().chain(&self.output_forms).collect();
        Hash::of_all([self.form_key(node), Hash::of_named(forms)])
    }

    /// JSON's canonical hash leaves out its comments, which are a person's words.
    pub fn names(&self, file: &Content) -> bool {
        self.outputs.get(&file.path).is_some_and(|hash| {
            !file.is_json() && file.canonical() == *hash
                || file.form() == *self.output_forms.get(&file.path).unwrap_or(hash)
        })
    }

    pub fn names_all(&self, files: &FileSet) -> bool {
        self.outputs.len() == files.len() && files.values().all(|file| self.names(file))
    }

    /// Takes each input that has only been formatted to be as it is in `now`.
    pub fn see_through_formatting(&mut self, node: &NodeName, now: &Inputs) {
        for input in now.keyed() {
            if self.inputs.get(&input.name) != Some(&input.hash) && self.input_form(&input.name) == Some(input.form) {
                self.inputs.insert(input.name.clone(), input.hash);
                self.input_forms.insert(input.name.clone(), input.form);
                self.key = inputs::key(node, &self.inputs);
            }
        }
    }

    /// Takes each input that is as in `then` to be as in `now`, which is the same data in other terms.
    pub fn translate(&mut self, node: &NodeName, then: &Inputs, now: &Inputs) {
        self.see_through_formatting(node, then);
        let translated = inputs::translate(&self.inputs, &then.hashes(), &now.hashes());
        self.input_forms.retain(|name, _| translated.get(name) == self.inputs.get(name));
        self.inputs = translated;
        self.learn_forms(now);
        self.key = inputs::key(node, &self.inputs);
    }
}

/// Provenance, which is never part of a key.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(from = "String", into = "String")]
pub enum Maker {
    Draft,
    Person,
    /// `provider`, or `provider:model`.
    Model(String),
}

impl Maker {
    pub fn provider(&self) -> String {
        self.to_string().split(':').next().unwrap_or_default().to_owned()
    }
}

impl fmt::Display for Maker {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Draft => "draft",
            Self::Person => "person",
            Self::Model(name) => name,
        })
    }
}

impl From<String> for Maker {
    fn from(name: String) -> Self {
        [Self::Draft, Self::Person].into_iter().find(|maker| maker.to_string() == name).unwrap_or(Self::Model(name))
    }
}

impl From<Maker> for String {
    fn from(maker: Maker) -> Self {
        maker.to_string()
    }
}
