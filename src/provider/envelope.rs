//! The plain-text form of an answer: "unchanged", whole files, or search-and-replace edits.
//! It turns an answer into files, and knows nothing of what they mean.

use serde_json::Value;

use crate::{
    diagnostic::{Diagnostic, Result, Topic},
    engine::{
        content::{Content, FileSet},
        path::ProjectPath,
    },
    json, text,
};

pub const INSTRUCTIONS: &str = include_str!("envelope.md");

const SEARCH: &str = "<<<<<<< SEARCH";
const DIVIDER: &str = "=======";
const REPLACE: &str = ">>>>>>> REPLACE";

pub fn write(files: &FileSet) -> String {
    let section =
        |file: &Content| format!("=== file: {} ===\n{}\n", file.path, file.text().unwrap_or_default().trim_end());
    files.values().map(|file| section(file)).collect::<String>() + "=== end ===\n"
}

/// The verb and the path of a line such as `=== edit: a.tsx ===`.
fn header(line: &str) -> Option<(&str, &str)> {
    let inside = line.trim_end().strip_prefix("=== ")?.strip_suffix(" ===")?;
    let (verb, path) = inside.split_once(':').unwrap_or((inside, ""));
    ["file", "edit", "delete", "unchanged", "end"].contains(&verb).then(|| (verb, path.trim().trim_start_matches("./")))
}

pub fn is_envelope(answer: &str) -> bool {
    answer.lines().any(|line| header(line).is_some()) || is_unchanged(answer)
}

fn is_unchanged(answer: &str) -> bool {
    answer.trim().trim_matches(['"', '.', '`']).eq_ignore_ascii_case("unchanged")
}

fn fault(message: impl Into<String>, hint: &str) -> Diagnostic {
    Diagnostic::error(Topic::Answer, message).hint(hint)
}

/// The files as they would be after the answer, or all that is wrong with it. Chat around the envelope is ignored.
pub fn apply(answer: &str, present: &FileSet, owns: impl Fn(&str) -> bool) -> Result<FileSet, Vec<Diagnostic>> {
    let mut sections: Vec<(&str, &str, Vec<&str>)> = Vec::new();
    for line in answer.lines() {
        match (header(line), sections.last_mut()) {
            (Some((verb, path)), _) => sections.push((verb, path, Vec::new())),
            (None, Some((_, _, lines))) => lines.push(line),
            (None, None) => {}
        }
    }
    match sections.as_slice() {
        [] if is_unchanged(answer) => return Ok(present.clone()),
        [] => {
            return Err(vec![fault(
                "the answer is not in the form that was asked for",
                "open each file with a line `=== file: <path> ===`",
            )]);
        }
        [("unchanged", ..)] | [.., ("end", ..)] => {}
        _ => {
            return Err(vec![fault(
                "the answer is cut short: it has no `=== end ===`",
                "send it whole, and close it with that line",
            )]);
        }
    }
    let mut files = present.clone();
    let mut faults = Vec::new();
    for (verb, path, lines) in sections.into_iter().filter(|(verb, ..)| !matches!(*verb, "end" | "unchanged")) {
        let old = files.get(path).cloned();
        let new = match (verb, &old) {
            _ if !owns(path) => Err(fault(
                format!("`{}` is not among this node's outputs", text::shorten(path, 120)),
                "write only the files that the request lists",
            )),
            ("file", _) => Ok(Some(format!("{}\n", unfenced(&lines).join("\n").trim_matches('\n').trim_end()))),
            ("edit", Some(old)) => {
                old.text().and_then(|old| edit(old, &lines)).map(Some).map_err(|fault| fault.in_file(path))
            }
            ("edit", None) => Err(fault(format!("there is no {path} to edit"), "send it as a whole file")),
            _ => Ok(None),
        };
        match new {
            Ok(Some(new)) => drop(files.insert(
                ProjectPath::new(path),
                Content::new(path, text::encode_like(&new, old.as_ref().map_or(&[], |old| &old.bytes))),
            )),
            Ok(None) => drop(files.remove(path)),
            Err(fault) => faults.push(fault),
        }
    }
    if faults.is_empty() { Ok(files) } else { Err(faults) }
}

fn unfenced<'a, 'b>(lines: &'a [&'b str]) -> &'a [&'b str] {
    let is_blank = |line: &&&str| line.trim().is_empty();
    let trimmed = &lines[lines.iter().take_while(is_blank).count()..];
    match &trimmed[..trimmed.len() - trimmed.iter().rev().take_while(is_blank).count()] {
        [first, inside @ .., last]
            if first.starts_with("```")
                && last.trim() == "```"
                && !inside.iter().any(|line| line.starts_with("```")) =>
        {
            inside
        }
        _ => lines,
    }
}

fn edit(old: &str, lines: &[&str]) -> Result<String> {
    let malformed =
        || fault("an edit is malformed", "each has the three lines <<<<<<< SEARCH, ======= and >>>>>>> REPLACE");
    let mut new = old.to_owned();
    let mut rest = lines;
    let find = |lines: &[&str], marker: &str| lines.iter().position(|line| line.trim_end() == marker);
    find(rest, SEARCH).ok_or_else(malformed)?;
    while let Some(start) = find(rest, SEARCH) {
        let block = &rest[start + 1..];
        let end = find(block, REPLACE).ok_or_else(malformed)?;
        let middle = find(&block[..end], DIVIDER).ok_or_else(malformed)?;
        let range = locate(&new, &block[..middle].join("\n"))?;
        // Deleting whole lines takes their line end too.
        let is_whole = middle + 1 == end
            && new[range.end..].starts_with('\n')
            && new[..range.start].chars().last().is_none_or(|c| c == '\n');
        new.replace_range(range.start..range.end + usize::from(is_whole), &block[middle + 1..end].join("\n"));
        rest = &block[end + 1..];
    }
    Ok(new)
}

/// The one place that `search` names: exactly, or else line by line whatever the indentation.
fn locate(source: &str, search: &str) -> Result<std::ops::Range<usize>> {
    let mut found: Vec<_> =
        source.match_indices(search).map(|(start, _)| start..start + search.len()).take(2).collect();
    if found.is_empty() {
        let (lines, wanted): (Vec<_>, Vec<_>) = (source.lines().collect(), search.lines().map(str::trim).collect());
        let offset = |line: &str| line.as_ptr() as usize - source.as_ptr() as usize;
        let windows = lines
            .windows(wanted.len())
            .filter(|window| window.iter().map(|line| line.trim()).eq(wanted.iter().copied()));
        found = windows
            .map(|window| offset(window[0])..offset(window[wanted.len() - 1]) + window[wanted.len() - 1].len())
            .collect();
    }
    let first = text::shorten(search.trim().lines().next().unwrap_or_default(), 100);
    match found.as_slice() {
        [one] => Ok(one.clone()),
        [] => Err(fault(
            format!("an edit does not apply: the text that starts `{first}` is not in the file"),
            "copy the SEARCH text exactly from the present file",
        )),
        [one, ..] => Err(fault(
            format!("an edit does not apply: `{first}` occurs more than once"),
            "add lines around it until it is unique",
        )
        .on_line(text::line_at(source, one.start))),
    }
}

/// The JSON value in an answer that may be fenced, or have chat around it.
pub fn extract_json(answer: &str) -> Result<Value> {
    let whole = json::parse(answer);
    let fenced = || {
        answer
            .split("```")
            .skip(1)
            .step_by(2)
            .filter_map(|block| json::parse(block.trim_start_matches(char::is_alphabetic)).ok())
            .last()
    };
    // Only a value that starts a line or follows a colon is the answer; one nested in broken JSON is not.
    let embedded = || {
        let is_start = |at: &usize| {
            answer[..*at].ends_with('\n') || !answer[..*at].contains(['{', '[']) || !answer[..*at].contains('"')
        };
        let starts = answer.match_indices(['{', '[']).map(|(at, _)| at).filter(is_start).take(20);
        let values =
            starts.filter_map(|at| serde_json::Deserializer::from_str(&answer[at..]).into_iter::<Value>().next()?.ok());
        values.max_by_key(|value| value.to_string().len())
    };
    whole.or_else(|error| {
        let message = format!(
            "the answer is not the JSON that was asked for ({}, at its line {})",
            error.message,
            error.line.unwrap_or(1)
        );
        fenced().or_else(embedded).ok_or_else(|| fault(message, "answer with one complete JSON value"))
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::content::file_set;

    fn check(old: &str, answer: &str) -> Result<String, String> {
        let applied = apply(answer, &file_set([Content::new("a.txt", old)]), |path| path == "a.txt");
        applied
            .map(|files| String::from_utf8(files["a.txt"].bytes.clone()).unwrap())
            .map_err(|faults| faults[0].message.clone())
    }

    fn edit(search: &str, replace: &str) -> String {
        format!("Sure!\n=== edit: a.txt ===\n{SEARCH}\n{search}\n{DIVIDER}\n{replace}{REPLACE}\n=== end ===\nDone.")
    }

    #[test]
    fn edits_keep_every_other_byte() {
        assert_eq!(check("\u{feff}one\r\ntwo\r\n", &edit("two", "2\n")).unwrap(), "\u{feff}one\r\n2\r\n");
        assert_eq!(check("a\n    b\n    c\nd\n", &edit("b\nc", "  x\n")).unwrap(), "a\n  x\nd\n");
        assert_eq!(check("a\nb\nc\n", &edit("b", "")).unwrap(), "a\nc\n");
        assert_eq!(check("a", "=== unchanged ===").unwrap(), "a");
        assert_eq!(check("a", "=== file: a.txt ===\n```txt\nb\n```\n=== end ===").unwrap(), "b\n");
    }

    #[test]
    fn wrong_answers_say_why() {
        for (answer, expected) in [
            (edit("z", "y\n"), "not in the file"),
            (edit("a", "y\n"), "more than once"),
            (edit("", "y\n"), "more than once"),
            ("=== file: a.txt ===\nhalf".into(), "cut short"),
            ("=== file: ../a.txt ===\nx\n=== end ===".into(), "not among"),
            ("=== edit: a.txt ===\nx\n=== end ===".into(), "malformed"),
            ("I changed it.".into(), "not in the form"),
        ] {
            assert!(check("a\na\n", &answer).unwrap_err().contains(expected), "{answer}");
        }
    }

    #[test]
    fn json_is_found_in_chat() {
        for answer in ["{\"a\":1}", "Here [1]:\n```json\n{\"a\":1}\n```\nBye {x}", "Sure: {\"a\": 1} is it."] {
            assert_eq!(extract_json(answer).unwrap(), serde_json::json!({"a": 1}), "{answer}");
        }
        assert!(extract_json("{\"list\": [{\"a\": 1}, {\"a\"").is_err());
    }
}
