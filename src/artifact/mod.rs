//! The typed form of every JSON artifact, and the JSON Schemas made from those types. It does no IO.
//! Doc comments on fields are sent to models as the schema's descriptions.
//!
//! A field with a default may be left out of a hand-written file; a model is asked for all of them.
//! Trees are flat lists with parent ids, because providers accept no recursive schema.

pub mod brief;
pub mod concept;
pub mod element_map;
pub mod inventory;
pub mod layout;
pub mod plan;
pub mod review;
pub mod sitemap;
pub mod skeleton;
pub mod style;

use schemars::{JsonSchema, generate::SchemaSettings};
use serde_json::Value;

/// Where the standard pipeline keeps the files that views and checks look across to.
pub mod path {
    pub const SOURCE: &str = "brief.md";
    pub const BRIEF: &str = "brief/brief.json";
    pub const FEATURES: &str = "brief/features.json";
    pub const FLOWS: &str = "brief/flows/*.json";
    pub const CONCEPT: &str = "concept/concept.json";
    pub const SITEMAP: &str = "ia/sitemap.json";
    pub const CHOICE: &str = "style/choice.json";
    pub const TOKENS: &str = "tokens.json";
    pub const PLAN: &str = "components/plan.json";
    pub const THEME: &str = "out/theme.css";
    pub const FONTS: &str = "out/fonts.css";
    pub const ROUTES: &str = "out/routes.ts";

    pub fn inventory(screen: &str) -> String {
        format!("ia/screens/{screen}.json")
    }

    pub fn layout(screen: &str) -> String {
        format!("layouts/{screen}.json")
    }

    pub fn page(screen: &str) -> String {
        format!("pages/{screen}/page.tsx")
    }

    pub fn candidates(round: &str) -> String {
        format!("style/{round}/candidates.json")
    }

    pub fn element_map(screen: &str) -> String {
        format!("out/maps/{screen}/map.json")
    }
}

#[derive(Clone, Debug)]
pub struct Schema {
    /// What a file on disk must satisfy.
    pub accepted: Value,
    /// What a model is asked for.
    pub asked: Value,
}

type MakeSchema = fn() -> Schema;

pub const SCHEMAS: [(&str, MakeSchema); 11] = [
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
];

fn schema<T: JsonSchema>() -> Schema {
    let make = |settings: SchemaSettings| settings.into_generator().into_root_schema_for::<T>().to_value();
    let settings = SchemaSettings::draft2020_12();
    Schema { accepted: make(settings.clone().for_deserialize()), asked: make(settings.for_serialize()) }
}

/// Ids reach paths and commands, so every one must match this.
const SLUG: &str = "^[a-z0-9]+(-[a-z0-9]+)*$";
