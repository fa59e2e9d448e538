//! Merges two descendants of one text, line by line.

use similar::{MergeResolution, TextMerge, WhitespaceMode};

pub struct Merged {
    /// With the user's side wherever the two conflict.
    pub text: String,
    /// Each conflict, between markers.
    pub conflicts: Vec<String>,
    /// The whole, with every conflict between markers.
    pub marked: String,
}

/// What the earlier edition had, what the user has, and what the new edition has.
pub struct Sides<'a> {
    pub base: &'a str,
    pub ours: &'a str,
    pub theirs: &'a str,
}

impl Sides<'_> {
    pub fn between_markers(&self) -> String {
        let [ours, base, theirs] = [self.ours, self.base, self.theirs].map(whole_lines);
        format!("<<<<<<< yours\n{ours}||||||| as it was released\n{base}=======\n{theirs}>>>>>>> the new edition\n")
    }
}

fn whole_lines(text: &str) -> String {
    if text.is_empty() || text.ends_with('\n') { text.to_owned() } else { format!("{text}\n") }
}

pub fn merge(sides: &Sides<'_>) -> Merged {
    let [base, ours, theirs] = [sides.base, sides.ours, sides.theirs].map(whole_lines);
    let part = |text: &str, lines: std::ops::Range<usize>| -> String {
        text.split_inclusive('\n').skip(lines.start).take(lines.len()).collect()
    };
    let mut merged = Merged { text: String::new(), conflicts: Vec::new(), marked: String::new() };
    // What an editor does to the ends of lines is no change of the user's.
    let mut config = TextMerge::configure();
    config.whitespace_mode(WhitespaceMode::IgnoreChanges);
    for region in config.merge_lines(base.as_str(), ours.as_str(), theirs.as_str()).regions() {
        let own = part(&ours, region.ours_range());
        let new = part(&theirs, region.theirs_range());
        let taken = if region.resolution() == MergeResolution::Theirs { &new } else { &own };
        merged.text += taken;
        if region.is_conflict() {
            let conflict =
                Sides { base: &part(&base, region.base_range()), ours: &own, theirs: &new }.between_markers();
            merged.marked += &conflict;
            merged.conflicts.push(conflict);
        } else {
            merged.marked += taken;
        }
    }
    merged
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn spaces_at_the_end_of_a_line_make_no_conflict() {
        let merged = merge(&Sides { base: "one\ntwo\n", ours: "one  \ntwo\nmine\n", theirs: "first\ntwo\n" });
        assert_eq!((merged.text.as_str(), merged.conflicts.len()), ("first\ntwo\nmine\n", 0));
    }
}
