//! Whether a revision has kept one edit of a person's. Other words of their lines may change, so long as theirs stay.

use similar::{Algorithm, DiffTag, capture_diff_slices};

use super::layout::tokens;

pub struct Revision<'a> {
    pub path: &'a str,
    pub present: &'a str,
    pub revised: &'a str,
    /// Each stretch of lines that it changes, before and after.
    pub changes: Vec<(&'a str, &'a str)>,
}

impl Revision<'_> {
    /// `was` and `now` are the lines that the person found, and those that they left.
    pub fn drops(&self, was: &str, now: &str) -> bool {
        let [old, new] = [was, now].map(|text| tokens(self.path, text).words);
        if old == new {
            let count = |text: &str| text.matches(now.trim()).count();
            return count(self.revised) < count(self.present);
        }
        // Words that are put in a comment are as good as gone.
        let in_code = [self.present, self.revised].map(without_comments);
        self.loses(&old, &new, [self.present, self.revised])
            || self.loses(&old, &new, [&in_code[0], &in_code[1]])
            || self.brings_back(was, now)
    }

    fn loses(&self, old: &[&str], new: &[&str], texts: [&str; 2]) -> bool {
        let [present, revised] = texts.map(|text| tokens(self.path, text).words);
        let growth = |run: &[&str]| occurrences(run, &revised) - occurrences(run, &present);
        if growth(new) >= 0 && occurrences(new, &revised) > 0 {
            return false;
        }
        let steps = capture_diff_slices(Algorithm::Myers, old, new);
        let mut added = steps.iter().filter(|step| step.tag() != DiffTag::Equal).map(|step| &new[step.new_range()]);
        growth(old) > 0 || added.any(|run| growth(run) < 0)
    }

    /// Whether most of what they took out is put back in their line; or nearly all, anywhere, of lines that they removed.
    fn brings_back(&self, was: &str, now: &str) -> bool {
        let (removed, own) = (added(now, was), pieces(now));
        let is_back = |(before, after): &(&str, &str)| {
            let returned = added(before, after);
            let share = removed.iter().filter(|piece| returned.contains(piece)).count() as f32 / removed.len() as f32;
            if own.is_empty() {
                removed.len() > 3 && share >= 0.8
            } else {
                occurrences(&own, &pieces(before)) > 0 && share > 0.5
            }
        };
        self.changes.iter().any(is_back)
    }
}

/// Whole names and classes.
fn pieces(text: &str) -> Vec<&str> {
    let parts = text.split(|letter: char| letter.is_whitespace() || "\"'`<>{}(),;=".contains(letter));
    parts.filter(|piece| piece.contains(char::is_alphanumeric)).collect()
}

/// The pieces that `after` has more of.
fn added<'a>(before: &str, after: &'a str) -> Vec<&'a str> {
    let mut counts = std::collections::HashMap::<&str, usize>::new();
    pieces(before).into_iter().for_each(|piece| *counts.entry(piece).or_default() += 1);
    let mut is_known =
        |piece: &str| counts.get_mut(piece).filter(|count| **count > 0).map(|count| *count -= 1).is_some();
    pieces(after).into_iter().filter(|piece| !is_known(piece)).collect()
}

fn occurrences(run: &[&str], words: &[&str]) -> isize {
    if run.is_empty() { 0 } else { words.windows(run.len()).filter(|window| *window == run).count() as isize }
}

fn without_comments(text: &str) -> String {
    let mut blocks = text.split("/*");
    let first = blocks.next().unwrap_or_default().to_owned();
    let code = blocks.fold(first, |whole, part| whole + part.split_once("*/").map_or(part, |(_, after)| after));
    code.lines().filter(|line| !line.trim_start().starts_with("//")).flat_map(|line| [line, "\n"]).collect()
}
