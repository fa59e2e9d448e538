//! The text of `design.lock`: a version, then one sorted record per agent node, with no times or machine paths.
//! It does no IO.

use std::{collections::BTreeMap, fmt::Write};

use serde::Deserialize;

use super::{node::NodeName, path::is_contained, record::Record};
use crate::{
    diagnostic::{Diagnostic, Result, Topic},
    text,
};

pub const FILE: &str = "design.lock";
const VERSION: u32 = 1;

/// Each node's record. A node has several only while the lock is in conflict over it.
pub type Records = BTreeMap<NodeName, Vec<Record>>;

pub fn write(records: &Records) -> String {
    let side = |index: usize| {
        let mut out = format!(
            "# Which result stands for each agent node. Written by `design`; commit it.\nversion = {VERSION}\n"
        );
        for (node, record) in records.iter().filter_map(|(node, all)| Some((node, all.get(index).or(all.first())?))) {
            write_record(&mut out, node, record);
        }
        // The last line shows that the file is whole.
        out + "\n[end]\n"
    };
    // A build that has not reached every node in conflict keeps both sides for the next one.
    if records.values().any(|all| all.len() > 1) {
        return format!("<<<<<<< ours\n{}=======\n{}>>>>>>> theirs\n", side(0), side(1));
    }
    side(0)
}

fn write_record(out: &mut String, node: &NodeName, record: &Record) {
    // A JSON string is a TOML one, but for the one control character that JSON leaves bare.
    let quoted = |text: &str| serde_json::Value::from(text).to_string().replace('\u{7f}', "\\u007f");
    let by = quoted(&record.by.to_string());
    let _ = write!(out, "\n[nodes.{}]\nkey = \"{}\"\nby = {by}\n", quoted(node.as_str()), record.key);
    if let Some(globs) = &record.globs {
        let _ = writeln!(out, "globs = [{}]", globs.iter().map(|glob| quoted(glob)).collect::<Vec<_>>().join(", "));
    }
    let inputs = record.inputs.iter().map(|(name, hash)| ("inputs", name.as_str(), hash));
    let outputs = record.outputs.iter().map(|(path, hash)| ("outputs", path.as_str(), hash));
    let input_forms = record.input_forms.iter().map(|(name, hash)| ("input_forms", name.as_str(), hash));
    let output_forms = record.output_forms.iter().map(|(path, hash)| ("output_forms", path.as_str(), hash));
    for (table, name, hash) in inputs.chain(outputs).chain(input_forms).chain(output_forms) {
        let _ = writeln!(out, "{table}.{} = \"{hash}\"", quoted(name));
    }
    if record.hand.is_on_a_draft {
        out.push_str("is_on_a_draft = true\n");
    }
    for (path, original) in &record.hand.originals {
        let _ = writeln!(out, "originals.{} = {}", quoted(path), quoted(original));
    }
}

pub fn parse(source: &str) -> Result<Records> {
    let mut records = Records::new();
    for side in sides(source) {
        for (node, record) in parse_side(&side).map_err(|fault| fault.in_file(FILE))? {
            let known = records.entry(node).or_default();
            if !known.contains(&record) {
                known.push(record);
            }
        }
    }
    Ok(records)
}

/// The file as each branch had it, if a merge left markers. Lines of the other side are blanked, to keep line numbers.
fn sides(source: &str) -> Vec<String> {
    let mut sides = [String::new(), String::new()];
    let mut taken = [true, true];
    for line in source.lines() {
        let marker = match line.get(..7) {
            Some("<<<<<<<") => Some([true, false]),
            Some("|||||||") => Some([false, false]),
            Some("=======") => Some([false, true]),
            Some(">>>>>>>") => Some([true, true]),
            _ => None,
        };
        taken = marker.unwrap_or(taken);
        for (side, taken) in sides.iter_mut().zip(taken) {
            side.extend([if taken && marker.is_none() { line } else { "" }, "\n"]);
        }
    }
    let mut sides = sides.to_vec();
    sides.dedup();
    sides
}

fn parse_side(source: &str) -> Result<BTreeMap<NodeName, Record>> {
    #[derive(Deserialize)]
    struct Body {
        #[serde(default)]
        nodes: BTreeMap<NodeName, Record>,
        end: Option<toml::Table>,
    }
    let damaged = |what: &str, offset| {
        Diagnostic::error(Topic::Lock, format!("the lock is damaged: {what}"))
            .on_line(text::line_at(source, offset))
            .hint("restore it from version control; or delete it, and every artifact is kept as your own")
    };
    // The version is read on its own, since a later format may not parse as this one.
    let version = source.lines().find_map(|line| line.replace(' ', "").strip_prefix("version=")?.parse::<u32>().ok());
    match version {
        None => return Err(damaged("it has no version", 0)),
        Some(version) if version > VERSION => {
            return Err(Diagnostic::error(
                Topic::Lock,
                format!("the lock has format {version}, newer than this `design` reads ({VERSION})"),
            )
            .on_line(text::line_at(source, source.find("version").unwrap_or(0)))
            .hint("upgrade `design`; nothing was changed"));
        }
        Some(_) => {}
    }
    let body: Body =
        toml::from_str(source).map_err(|error| damaged(error.message(), error.span().map_or(0, |span| span.start)))?;
    if let Some(path) = body.nodes.values().flat_map(|r| r.outputs.keys()).find(|path| !is_contained(path)) {
        return Err(damaged(&format!("{path} lies outside the project"), source.find(path.as_str()).unwrap_or(0)));
    }
    body.end.map(|_| body.nodes).ok_or_else(|| damaged("it is cut short", source.trim_end().len()))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::{
        content::Content,
        inputs::{Input, Inputs, Language, Slice},
        record::Maker,
    };

    fn record(seed: &str) -> Record {
        let file = Content::new("a \"b\".md", format!("# {seed}"));
        let input = Input::new(file.path.as_str(), Slice::whole(&file).unwrap()).written_in(Language::OfFile);
        let mut record =
            Record::new(&NodeName::new("a"), Maker::Model("x:y".into()), &Inputs(vec![input]), vec!["*".into()]);
        record.name(&file);
        record.hand.originals.insert(file.path.clone(), "=======\n\u{7f}\"\\".into());
        record
    }

    #[test]
    fn every_truncation_is_refused() {
        let records =
            Records::from([(NodeName::new("a"), vec![record("1")]), (NodeName::new("b/c"), vec![record("2")])]);
        let whole = write(&records);
        assert_eq!(parse(&whole).unwrap(), records);
        for end in 0..whole.trim_end().len() {
            assert!(parse(&whole[..end]).is_err(), "{end}");
        }
    }

    #[test]
    fn an_open_conflict_survives_a_rewrite() {
        let records = Records::from([
            (NodeName::new("a"), vec![record("1"), record("2")]),
            (NodeName::new("b"), vec![record("3")]),
        ]);
        assert_eq!(parse(&write(&records)).unwrap(), records);
    }
}
