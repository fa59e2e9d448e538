//! Paths with holes: `*` and `**` match any name, and `{item}`, `{parent}` and `{name}` stand for a node's item.
//! It never looks at the disk.

use std::fmt;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pattern {
    text: String,
    parts: Vec<Segment>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
enum Segment {
    Literal(String),
    /// `*`, within one folder.
    Any,
    /// `**/`: any number of folders.
    Folders,
    Hole(&'static str),
}

const HOLES: [&str; 3] = ["{item}", "{parent}", "{name}"];

impl Pattern {
    pub fn new(text: &str) -> Self {
        let mut parts = Vec::new();
        let mut rest = text;
        while let Some(first) = rest.chars().next() {
            let (part, length) = match HOLES.into_iter().find(|hole| rest.starts_with(hole)) {
                Some(hole) => (Segment::Hole(hole), hole.len()),
                None if rest.starts_with("**/") => (Segment::Folders, 3),
                None if first == '*' => (Segment::Any, rest.len() - rest.trim_start_matches('*').len()),
                None => (Segment::Literal(first.to_string()), first.len_utf8()),
            };
            match (parts.last_mut(), part) {
                (Some(Segment::Literal(run)), Segment::Literal(more)) => run.push_str(&more),
                (_, part) => parts.push(part),
            }
            rest = &rest[length..];
        }
        Self { text: text.to_owned(), parts }
    }

    pub fn as_str(&self) -> &str {
        &self.text
    }

    pub fn is_glob(&self) -> bool {
        self.parts.iter().any(|part| matches!(part, Segment::Any | Segment::Folders))
    }

    pub fn has_holes(&self) -> bool {
        self.parts.iter().any(|part| matches!(part, Segment::Hole(_)))
    }

    /// The folder below which every match lies, with its final slash.
    pub fn base(&self) -> &str {
        let Some(Segment::Literal(start)) = self.parts.first() else { return "" };
        start.rfind('/').map_or("", |slash| &start[..=slash])
    }

    /// How many folders below `base` a match can lie.
    pub fn depth(&self) -> usize {
        if self.parts.contains(&Segment::Folders) {
            usize::MAX
        } else {
            self.text[self.base().len()..].matches('/').count()
        }
    }

    pub fn matches(&self, path: &str) -> bool {
        walk(&self.parts, path, &mut Vec::new())
    }

    /// The item for which this pattern names `path`: empty if it has no holes, `None` if it does not match.
    pub fn item_of(&self, path: &str) -> Option<String> {
        let mut filled = Vec::new();
        walk(&self.parts, path, &mut filled).then(|| {
            let value = |hole| filled.iter().find(|(name, _)| *name == hole).map(|(_, value)| *value);
            match (value("{item}"), value("{parent}"), value("{name}")) {
                (None, Some(parent), Some(name)) => format!("{parent}/{name}"),
                (item, _, name) => item.or(name).unwrap_or_default().to_owned(),
            }
        })
    }

    /// Whether some path could match both.
    pub fn overlaps(&self, other: &Self) -> bool {
        let spelled = |pattern: &Self| -> Vec<Symbol> {
            let steps = pattern.parts.iter().flat_map(|part| match part {
                Segment::Literal(run) => run.bytes().map(Symbol::Byte).collect(),
                Segment::Folders => vec![Symbol::Run { slashes: true }],
                _ => vec![Symbol::Run { slashes: false }],
            });
            steps.collect()
        };
        intersect(&spelled(self), &spelled(other))
    }
}

impl fmt::Display for Pattern {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

/// Puts an item into the holes of a path or an argument.
pub fn fill(template: &str, item: &str) -> String {
    let filled = template.replace("{item}", item);
    if !filled.contains('{') {
        return filled;
    }
    let (parent, name) = item.split_once('/').unwrap_or((item, item));
    filled.replace("{parent}", parent).replace("{name}", name)
}

fn walk<'a>(parts: &[Segment], path: &'a str, filled: &mut Vec<(&'static str, &'a str)>) -> bool {
    let Some((part, rest)) = parts.split_first() else { return path.is_empty() };
    let name = &path[..path.find('/').unwrap_or(path.len())];
    let mut ends = (0..=name.len()).rev().filter(|&end| name.is_char_boundary(end));
    match part {
        Segment::Literal(run) => path.strip_prefix(run.as_str()).is_some_and(|path| walk(rest, path, filled)),
        Segment::Any => ends.any(|end| walk(rest, &path[end..], filled)),
        Segment::Folders => {
            walk(rest, path, filled) || path.split_once('/').is_some_and(|(_, below)| walk(parts, below, filled))
        }
        Segment::Hole(hole) => ends.filter(|&end| end > 0).any(|end| {
            if filled.iter().any(|(earlier, value)| earlier == hole && *value != &path[..end]) {
                return false;
            }
            filled.push((hole, &path[..end]));
            walk(rest, &path[end..], filled) || filled.pop().is_none()
        }),
    }
}

#[derive(Clone, Copy)]
enum Symbol {
    Byte(u8),
    Run { slashes: bool },
}

/// `reached[i][j]` says that one text can bring the two patterns to their `i`th and `j`th steps.
fn intersect(a: &[Symbol], b: &[Symbol]) -> bool {
    let takes = |run: Option<&Symbol>, step: Option<&Symbol>| match (run, step) {
        (Some(Symbol::Run { slashes }), Some(Symbol::Byte(byte))) => *slashes || *byte != b'/',
        _ => false,
    };
    let mut reached = vec![vec![false; b.len() + 2]; a.len() + 2];
    reached[0][0] = true;
    for (i, j) in (0..=a.len()).flat_map(|i| (0..=b.len()).map(move |j| (i, j))) {
        if reached[i][j] {
            let (left, right) = (a.get(i), b.get(j));
            reached[i + 1][j] |= matches!(left, Some(Symbol::Run { .. })) || takes(right, left);
            reached[i][j + 1] |= matches!(right, Some(Symbol::Run { .. })) || takes(left, right);
            reached[i + 1][j + 1] |= matches!((left, right), (Some(Symbol::Byte(x)), Some(Symbol::Byte(y))) if x == y);
        }
    }
    reached[a.len()][b.len()]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_path_gives_back_its_item() {
        for (pattern, path, item) in [
            ("out/{item}.txt", "out/a.b.txt", Some("a.b")),
            ("out/{item}.txt", "out/a/b.txt", None),
            ("p/{parent}/c/{name}.tsx", "p/cart/c/row.tsx", Some("cart/row")),
            ("{item}/{item}.md", "a/b.md", None),
            ("m/{item}/*.png", "m/é/x.png", Some("é")),
            ("src/**/*.ts", "src/x.ts", Some("")),
            ("src/**/*.ts", "src/a/b/x.ts", Some("")),
        ] {
            assert_eq!(Pattern::new(pattern).item_of(path).as_deref(), item, "{pattern} {path}");
        }
    }

    #[test]
    fn overlap_needs_a_common_path() {
        for (a, b, expected) in [
            ("a/*.txt", "a/{item}.txt", true),
            ("a/*.txt", "a/{item}.md", false),
            ("a/*", "a/b/c", false),
            ("**/*.md", "a/b/{item}.md", true),
            ("a/x*", "a/*y", true),
        ] {
            assert_eq!(Pattern::new(a).overlaps(&Pattern::new(b)), expected, "{a} {b}");
        }
    }
}
