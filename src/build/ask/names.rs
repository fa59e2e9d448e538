//! Refuses an answer that brings in a name which Windows can give no file, while its author can still change it.

use std::collections::BTreeSet;

use crate::{
    diagnostic::{Diagnostic, Findings, Topic},
    engine::{content::FileSet, path::is_device},
    json::items,
};

pub fn new_devices(present: &FileSet, answered: &FileSet) -> Findings {
    let known = devices(present);
    let fault = |(path, name): &(&str, &str)| {
        Diagnostic::error(Topic::Answer, format!("`{name}` can name no file on Windows"))
            .in_file(path)
            .hint("choose a longer id")
    };
    devices(answered).difference(&known).map(fault).collect()
}

/// Among the files' own names, and the ids in their lists, after which other files are named.
fn devices(files: &FileSet) -> BTreeSet<(&str, &str)> {
    let mut found = BTreeSet::new();
    for (path, file) in files {
        let members = path.ends_with(".json").then(|| file.json().ok()?.as_object()).flatten();
        let ids = members.into_iter().flat_map(|members| members.values()).flat_map(items);
        let names = path.split('/').chain(ids.filter_map(|entry| entry["id"].as_str()));
        found.extend(names.filter(|name| is_device(name)).map(|name| (path.as_str(), name)));
    }
    found
}
