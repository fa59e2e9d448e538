//! Drafts the kit.

use serde_json::json;

use super::given::{Drafted, Given};
use crate::{
    artifact::{path, plan::Primitive},
    render::template::fill,
};

pub const FORMAT: &str = include_str!("templates/kit/format.ts.tpl");
pub const PIECES: [(&str, &str, &str); 4] = [
    ("button", "A main and a quiet button.", include_str!("templates/kit/button.tsx.tpl")),
    ("field", "A labelled input of one line or several.", include_str!("templates/kit/field.tsx.tpl")),
    ("dialog", "A titled dialog.", include_str!("templates/kit/dialog.tsx.tpl")),
    ("record", "One entry in full, and the answer to an unknown one.", include_str!("templates/kit/record.tsx.tpl")),
];

pub fn planned() -> Vec<Primitive> {
    PIECES.map(|(id, description, _)| Primitive { id: id.to_owned(), description: description.to_owned() }).into()
}

/// Whether a stage can use these pieces: they are its kit, or will be fitted to the team's.
pub fn is_drafted(given: &Given<'_>) -> bool {
    given.is_product()
        && (given.text(":interface").contains("function RecordView(") || given.own_kit().next().is_some())
}

pub fn kit(given: &Given<'_>) -> Drafted {
    let planned: Vec<Primitive> = serde_json::from_value(given.slice_of(path::PLAN)["kit"].clone()).unwrap_or_default();
    let others = planned.iter().filter(|primitive| PIECES.iter().all(|(id, ..)| *id != primitive.id));
    let others = others
        .map(|other| (format!("{}.tsx", other.id), fill(include_str!("templates/kit/other.tsx.tpl"), &json!(other))));
    let pieces = PIECES.iter().map(|(id, _, code)| (format!("{id}.tsx"), (*code).to_owned()));
    let format = ("format.ts".to_owned(), FORMAT.to_owned());
    pieces.chain([format]).chain(others).map(|(name, code)| (format!("{}{name}", path::KIT), code)).collect()
}
