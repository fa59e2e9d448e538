//! The typed form of every JSON artifact, and the JSON Schemas made from those types. It does no IO.
//! Doc comments on fields are sent to models as the schema's descriptions.
//!
//! A field with a default may be left out of a hand-written file; a model is asked for all of them.
//! Trees are flat lists with parent ids, because providers accept no recursive schema.

pub mod brief;
pub mod concept;
pub mod element_map;
pub mod inventory;
pub mod journey;
pub mod layout;
pub mod path;
pub mod plan;
pub mod review;
pub mod roles;
pub mod sitemap;
pub mod skeleton;
pub mod story;
pub mod style;

use schemars::{JsonSchema, generate::SchemaSettings};
use serde::{Deserialize, Deserializer, de::DeserializeOwned};
use serde_json::Value;

#[derive(Clone, Debug)]
pub struct Schema {
    /// What a file on disk must satisfy.
    pub accepted: Value,
    /// What a model is asked for.
    pub asked: Value,
}

type MakeSchema = fn() -> Schema;

pub const SCHEMAS: [(&str, MakeSchema); 14] = [
    ("brief", schema::<brief::Brief>),
    ("features", schema::<brief::Features>),
    ("flow", schema::<brief::Flow>),
    ("questions", schema::<brief::Questions>),
    ("concept", schema::<concept::Concept>),
    ("sitemap", schema::<sitemap::Sitemap>),
    ("inventory", schema::<inventory::Inventory>),
    ("candidates", schema::<style::Candidates>),
    ("plan", schema::<plan::Plan>),
    ("layout", schema::<layout::Layout>),
    ("review", schema::<review::Review>),
    ("story", schema::<story::Story>),
    ("roles", schema::<roles::Roles>),
    ("journey", schema::<journey::Journey>),
];

/// For a key that the first edition did not have, where a file may therefore hold anything under its name.
fn lenient<'de, D: Deserializer<'de>, T: DeserializeOwned + Default>(given: D) -> Result<T, D::Error> {
    Ok(serde_json::from_value(Value::deserialize(given)?).unwrap_or_default())
}

fn schema<T: JsonSchema>() -> Schema {
    let make = |settings: SchemaSettings| settings.into_generator().into_root_schema_for::<T>().to_value();
    let settings = SchemaSettings::draft2020_12();
    Schema { accepted: make(settings.clone().for_deserialize()), asked: make(settings.for_serialize()) }
}
