//! A brief that is a folder of specifications. They are read as one text, or, if that is too long for a request, each
//! in parts that are digested apart, so that an edit costs its own part's digest and a revision from that.

use serde_json::{Value, json};

use crate::{
    artifact::path,
    diagnostic::{Diagnostic, Topic},
    document,
    engine::{
        hash::Hash,
        path::stem,
        source::{self, Read, Source},
    },
    text,
};

/// In bytes: about 75,000 tokens, which leaves any model room to answer.
pub const ONE_REQUEST: usize = 300_000;
const LONGEST_PART: usize = 120_000;
/// A shorter part is passed on whole.
const WORTH_DIGESTING: usize = 3000;
const MAX_BYTES: usize = 8 << 20;

pub const FILES: &str = "specs/**/*.md";
pub const DIGESTS: &str = "brief/digests/*.md";

struct Part {
    id: String,
    file: String,
    text: String,
}

/// What introduces the rest comes first.
pub fn order(path: &str) -> (bool, String) {
    let opens =
        ["readme", "index", "overview", "brief", "intro", "introduction"].contains(&stem(path).to_lowercase().as_str());
    (!opens || path.trim_start_matches(path::SPECS).contains('/'), path.to_lowercase())
}

/// Each file whole, and whether together they are too long for that.
fn files(glob: &str, source: &dyn Source) -> Read<(Vec<Part>, bool)> {
    let mut files = source.read_glob(glob)?;
    files.sort_by_key(|file| order(&file.path));
    let mut parts = Vec::new();
    let mut size = 0;
    for file in &files {
        let text = document::without_embedded(file.text()?.trim());
        size += text.len();
        if size > MAX_BYTES {
            let fault = Diagnostic::error(Topic::Brief, "with this file the specifications are larger than 8 MB");
            return Err(fault.in_file(&file.path).hint("keep only what the design needs").into());
        }
        let id = format!("{}-{}", text::slug(stem(&file.path)), &Hash::of(&file.path).short()[..4]);
        parts.push(Part { id: id.trim_start_matches('-').to_owned(), file: file.path.to_string(), text });
    }
    Ok((parts, size > ONE_REQUEST))
}

/// Whether a part ends before a heading goes by that heading alone, so that an edit moves no other part's ends.
fn split(file: Part) -> Vec<Part> {
    let mut texts = vec![String::new()];
    for line in file.text.split_inclusive('\n') {
        let length = texts.last().map_or(0, String::len);
        let is_break = line.starts_with('#') && length > LONGEST_PART / 4 && Hash::of(line.trim()).as_ref()[0] < 32;
        if file.text.len() > LONGEST_PART && (is_break || length > LONGEST_PART) {
            texts.push(String::new());
        }
        texts.last_mut().into_iter().for_each(|text| *text += line);
    }
    let part = |(index, text)| Part {
        id: if index == 0 { file.id.clone() } else { format!("{}-{}", file.id, index + 1) },
        file: file.file.clone(),
        text,
    };
    texts.into_iter().enumerate().map(part).collect()
}

fn to_digest(glob: &str, source: &dyn Source) -> Read<Vec<Part>> {
    let (files, is_long) = files(glob, source)?;
    Ok(files.into_iter().filter(|_| is_long).flat_map(split).filter(|part| part.text.len() > WORTH_DIGESTING).collect())
}

/// The parts that need a digest.
pub fn long_parts(glob: &str, source: &dyn Source) -> Read<Value> {
    Ok(to_digest(glob, source)?.iter().map(|part| json!({"id": part.id})).collect())
}

pub fn part(glob: &str, id: &str, source: &dyn Source) -> Read<Value> {
    let part = to_digest(glob, source)?.into_iter().find(|part| part.id == id);
    Ok(part.map_or(Value::Null, |part| format!("<!-- {} -->\n\n{}", part.file, part.text).into()))
}

/// All that is specified, with digests in place of the parts that have them.
pub fn whole(glob: &str, source: &dyn Source) -> Read<Value> {
    let (mut parts, is_long) = files(glob, source)?;
    if is_long {
        parts = parts.into_iter().flat_map(split).collect();
    }
    let shown = parts.iter().map(|part| {
        let digest = match is_long && part.text.len() > WORTH_DIGESTING {
            true => source.read(&DIGESTS.replace('*', &part.id))?,
            false => None,
        };
        let text = digest.as_ref().map(|digest| digest.text()).transpose()?.unwrap_or(&part.text);
        Ok(format!("<!-- {} -->\n\n{}", part.file, text.trim()))
    });
    Ok(source::all(shown)?.join("\n\n").into())
}
