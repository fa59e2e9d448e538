//! Findings about ids, each placed in its JSON file.

use std::collections::BTreeSet;

use crate::{
    diagnostic::{Diagnostic, Findings, Topic},
    engine::content::Content,
};

pub struct Complaints<'a> {
    pub file: &'a Content,
    pub findings: &'a mut Findings,
}

impl Complaints<'_> {
    pub fn add(&mut self, pointer: &str, finding: Diagnostic) {
        self.findings.push(self.file.place(pointer, finding));
    }

    pub fn error(&mut self, pointer: &str, message: String, hint: &str) {
        self.add(pointer, Diagnostic::error(Topic::References, message).hint(hint));
    }

    /// Reports ids that occur twice in the list at `pointer`, and returns them all.
    pub fn unique<'b>(&mut self, pointer: &str, ids: impl Iterator<Item = &'b String>) -> BTreeSet<&'b str> {
        let mut seen = BTreeSet::new();
        for (index, id) in ids.enumerate().filter(|(_, id)| !seen.insert(id.as_str())) {
            self.error(
                &format!("{pointer}/{index}/id"),
                format!("the id `{id}` is used twice"),
                "give each its own id",
            );
        }
        seen
    }

    pub fn known(&mut self, pointer: &str, what: &str, id: &str, known: &BTreeSet<&str>) {
        if !known.contains(id) {
            self.add(
                pointer,
                Diagnostic::error(Topic::References, format!("there is no {what} `{id}`")).suggest(id, known),
            );
        }
    }

    pub fn all_known(&mut self, pointer: &str, what: &str, ids: &[String], known: &BTreeSet<&str>) {
        for (index, id) in ids.iter().enumerate() {
            self.known(&format!("{pointer}/{index}"), what, id, known);
        }
    }
}

pub fn ids<'a, T>(items: &'a [T], id: impl Fn(&'a T) -> &'a String) -> BTreeSet<&'a str> {
    items.iter().map(|item| id(item).as_str()).collect()
}
