//! Why an agent node needs a new result, worded for before it has one and for after.

use crate::{
    engine::{
        inputs::{self, Change},
        record::Maker,
        standing::Standing,
    },
    project::pending::Redo,
};

pub enum Why<'a> {
    Reviewed,
    Repair,
    Redone,
    New,
    Changed(&'a [Change]),
    /// A model has been chosen, and the node is a draft.
    Draft,
    FileMissing,
}

impl<'a> Why<'a> {
    pub fn of(standing: &Standing, changes: &'a [Change], redo: Option<&Redo>, is_drafting: bool) -> Self {
        match (redo, &standing.record) {
            (Some(redo), _) if redo.is_repair => Self::Repair,
            (Some(redo), _) if redo.after_review => Self::Reviewed,
            (Some(_), _) => Self::Redone,
            (None, None) => Self::New,
            (None, Some(_)) if !changes.is_empty() => Self::Changed(changes),
            (None, Some(record)) if record.by == Maker::Draft && !is_drafting => Self::Draft,
            (None, Some(_)) => Self::FileMissing,
        }
    }

    pub fn before(&self) -> String {
        match self {
            Self::Reviewed => "the reviewer asks for a revision".to_owned(),
            Self::Repair => "a journey or a control failed because of it".to_owned(),
            Self::Redone => "it was asked for again".to_owned(),
            Self::New => "it has not been made yet".to_owned(),
            Self::Changed(changes) => inputs::describe(changes),
            Self::Draft => "it is a draft".to_owned(),
            Self::FileMissing => "a file is missing".to_owned(),
        }
    }

    pub fn after(&self) -> String {
        match self {
            Self::New => "new".to_owned(),
            Self::Draft => "replaced the draft".to_owned(),
            other => other.before(),
        }
    }
}
