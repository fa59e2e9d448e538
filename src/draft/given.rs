//! What a drafted stage is given, and what it gives back.

use serde::de::DeserializeOwned;

use crate::{
    designfile::Edition,
    engine::inputs::{Inputs, Slice},
};

/// Paths with their text. A stage with one file leaves its path to the rule.
pub type Drafted = Vec<(String, String)>;

pub struct Given<'a> {
    pub item: &'a str,
    pub inputs: &'a Inputs,
    pub edition: Edition,
}

impl Given<'_> {
    /// Whether the pipeline has a store, a kit and journeys.
    pub fn is_product(&self) -> bool {
        self.edition > Edition::FIRST
    }

    /// As `sole`, but for the first edition without the keys that came later. Each is `key`, or `list/key`.
    pub fn sole_without(&self, data: &impl serde::Serialize, later: &[&str]) -> Drafted {
        let mut value = crate::json::value(data);
        for path in later.iter().filter(|_| !self.is_product()) {
            let (holders, key) = match path.split_once('/') {
                Some((list, key)) => (value[list].as_array_mut().into_iter().flatten().collect(), key),
                None => (vec![&mut value], *path),
            };
            for holder in holders.into_iter().filter_map(serde_json::Value::as_object_mut) {
                holder.shift_remove(key);
            }
        }
        sole(&value)
    }

    fn slices<'a>(&'a self, named: &'a str) -> impl Iterator<Item = &'a Slice> {
        let is_named = move |name: &str| {
            if named.starts_with(':') { name.ends_with(named) } else { name.starts_with(named) && !name.contains(':') }
        };
        self.inputs.0.iter().filter(move |input| is_named(&input.name)).map(|input| &input.slice)
    }

    /// The input with this view (`:identity`) or whose path starts so, or else a default.
    pub fn json<T: DeserializeOwned + Default>(&self, named: &str) -> T {
        self.all(named).into_iter().next().unwrap_or_default()
    }

    pub fn all<T: DeserializeOwned>(&self, named: &str) -> Vec<T> {
        self.slices(named)
            .filter_map(|slice| if let Slice::Json(value) = slice { T::deserialize(value).ok() } else { None })
            .collect()
    }

    /// The first JSON input that was cut from this file, in whatever way.
    pub fn slice_of(&self, path: &str) -> &serde_json::Value {
        let mut own = self.inputs.0.iter().filter(|input| input.name.starts_with(path));
        let found = own.find_map(|input| if let Slice::Json(value) = &input.slice { Some(value) } else { None });
        found.unwrap_or(&serde_json::Value::Null)
    }

    /// Each file of the team's own kit: its specifier and its interface.
    pub fn own_kit(&self) -> impl Iterator<Item = (&str, &str)> + Clone {
        self.inputs.0.iter().filter_map(|input| {
            match (input.name.strip_prefix(crate::render::own_kit::INPUT), &input.slice) {
                (Some(specifier), Slice::Text(text)) => Some((specifier, text.as_str())),
                _ => None,
            }
        })
    }

    /// One string member of a JSON input.
    pub fn word(&self, named: &str, key: &str) -> String {
        self.json::<serde_json::Value>(named)[key].as_str().unwrap_or_default().to_owned()
    }

    pub fn text<'a>(&'a self, named: &'a str) -> &'a str {
        self.slices(named)
            .find_map(|slice| if let Slice::Text(text) = slice { Some(text.as_str()) } else { None })
            .unwrap_or_default()
    }
}

pub fn sole(data: &impl serde::Serialize) -> Drafted {
    vec![(String::new(), crate::json::pretty(data))]
}
