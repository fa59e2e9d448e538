//! Lines up two texts that may be formatted differently, so that a diff of them shows only what was changed.

use similar::{Algorithm, DiffOp, capture_diff_slices};

/// Marks that formatters leave alone in code. Brackets, quotes and separators are not among them.
const OPERATORS: &str = "=!<>+-*/%&?:.#";

/// A text's words and operators, and the line of each.
pub struct Tokens<'a> {
    pub words: Vec<&'a str>,
    pub lines: Vec<usize>,
}

pub fn tokens<'a>(path: &str, text: &'a str) -> Tokens<'a> {
    let operators = if path.ends_with(".md") { "" } else { OPERATORS };
    let mut found = Tokens { words: Vec::new(), lines: Vec::new() };
    for (number, mut rest) in text.lines().enumerate() {
        while let Some(first) = rest.chars().next() {
            let length = rest.find(|letter: char| !letter.is_alphanumeric()).unwrap_or(rest.len());
            let (token, after) = rest.split_at(length.max(first.len_utf8()));
            if length > 0 || operators.contains(first) {
                found.words.push(token);
                found.lines.push(number);
            }
            rest = after;
        }
    }
    found
}

impl Tokens<'_> {
    fn starts_line(&self, index: usize) -> bool {
        index == 0 || self.lines[index - 1] != self.lines[index]
    }

    fn ends_line(&self, index: usize) -> bool {
        self.lines.get(index + 1) != Some(&self.lines[index])
    }
}

/// `text`, with the lines of `model` wherever those have the same tokens. A change of brackets alone is lost.
pub fn in_layout_of(path: &str, model: &str, text: &str) -> String {
    let [old_lines, new_lines] = [model, text].map(|text| text.lines().collect::<Vec<_>>());
    let [old, new] = [model, text].map(|text| tokens(path, text));
    // Where both texts break a line at the same token: each one's line, and each one's token.
    let mut breaks = vec![[0; 4]];
    for step in capture_diff_slices(Algorithm::Myers, &old.words, &new.words) {
        let DiffOp::Equal { old_index, new_index, len } = step else { continue };
        for (one, other) in (old_index..).zip(new_index..).take(len) {
            if old.starts_line(one) && new.starts_line(other) {
                breaks.push([old.lines[one], new.lines[other], one, other]);
            }
            if old.ends_line(one) && new.ends_line(other) {
                breaks.push([old.lines[one] + 1, new.lines[other] + 1, one + 1, other + 1]);
            }
        }
    }
    breaks.push([old_lines.len(), new_lines.len(), old.words.len(), new.words.len()]);
    let stretches = breaks.windows(2).flat_map(|pair| {
        let range = |field: usize| pair[0][field]..pair[1][field];
        if old.words[range(2)] == new.words[range(3)] { &old_lines[range(0)] } else { &new_lines[range(1)] }
    });
    stretches.flat_map(|line| [line, "\n"]).collect()
}
