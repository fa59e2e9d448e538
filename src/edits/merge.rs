//! Merges two descendants of one text, line by line.

use similar::{Algorithm, DiffTag, MergeResolution, TextMerge, WhitespaceMode, capture_diff_slices};

pub struct Merged {
    /// With the user's side wherever the two conflict.
    pub text: String,
    /// Each conflict, between markers.
    pub conflicts: Vec<String>,
    /// The whole, with every conflict between markers.
    pub marked: String,
}

/// What the user was given, what they made of it, and what they would be given now.
pub struct Sides<'a> {
    /// What the markers call `base` and `theirs`.
    pub names: [&'a str; 2],
    pub base: &'a str,
    pub ours: &'a str,
    pub theirs: &'a str,
}

impl Sides<'_> {
    pub fn between_markers(&self) -> String {
        let [ours, base, theirs] = [self.ours, self.base, self.theirs].map(whole_lines);
        let [old, new] = self.names;
        format!("<<<<<<< yours\n{ours}||||||| {old}\n{base}=======\n{theirs}>>>>>>> {new}\n")
    }
}

fn whole_lines(text: &str) -> String {
    if text.is_empty() || text.ends_with('\n') { text.to_owned() } else { format!("{text}\n") }
}

pub fn merge(sides: &Sides<'_>) -> Merged {
    merge_with(sides, |_| None)
}

/// The same, where `settle` may say what is to stand for a conflict.
pub fn merge_with(sides: &Sides<'_>, settle: impl Fn(&Sides<'_>) -> Option<String>) -> Merged {
    let [base, ours, theirs] = [sides.base, sides.ours, sides.theirs].map(whole_lines);
    let [base_lines, our_lines, their_lines] =
        [&base, &ours, &theirs].map(|text| text.split_inclusive('\n').collect::<Vec<_>>());
    let mut merged = Merged { text: String::new(), conflicts: Vec::new(), marked: String::new() };
    // What an editor does to the ends of lines is no change of the user's.
    let mut config = TextMerge::configure();
    config.whitespace_mode(WhitespaceMode::IgnoreChanges);
    for region in config.merge_lines(base.as_str(), ours.as_str(), theirs.as_str()).regions() {
        let own = our_lines[region.ours_range()].concat();
        let new = their_lines[region.theirs_range()].concat();
        let old = base_lines[region.base_range()].concat();
        let here = Sides { names: sides.names, base: &old, ours: &own, theirs: &new };
        let taken = match region.resolution() {
            _ if region.is_conflict() => settle(&here),
            MergeResolution::Theirs => Some(new.clone()),
            _ => Some(own.clone()),
        };
        merged.text += taken.as_ref().unwrap_or(&own);
        merged.conflicts.extend(taken.is_none().then(|| here.between_markers()));
        merged.marked += &taken.unwrap_or_else(|| here.between_markers());
    }
    merged
}

/// Both sides' changes, where they only lie next to one another. Git would call that a conflict.
pub fn neighbours(sides: &Sides<'_>) -> Option<String> {
    let [base, ours, theirs] =
        [sides.base, sides.ours, sides.theirs].map(|text| text.split_inclusive('\n').collect::<Vec<_>>());
    let mut changes = Vec::new();
    for side in [&ours, &theirs] {
        let steps =
            capture_diff_slices(Algorithm::Myers, &base, side).into_iter().filter(|step| step.tag() != DiffTag::Equal);
        changes.extend(steps.map(|step| (step.old_range(), side[step.new_range()].concat())));
    }
    changes.sort_by_key(|(lines, _)| (lines.start, lines.end));
    // Of two insertions at one place, nothing says which comes first.
    if changes.windows(2).any(|pair| pair[0].0.end > pair[1].0.start || pair[0].0 == pair[1].0) {
        return None;
    }
    let (mut merged, mut done) = (String::new(), 0);
    for (lines, text) in changes {
        merged.extend([base[done..lines.start].concat(), text]);
        done = lines.end;
    }
    Some(merged + &base[done..].concat())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn spaces_at_the_end_of_a_line_make_no_conflict() {
        let merged =
            merge(&Sides { names: ["", ""], base: "one\ntwo\n", ours: "one  \ntwo\nmine\n", theirs: "first\ntwo\n" });
        assert_eq!((merged.text.as_str(), merged.conflicts.len()), ("first\ntwo\nmine\n", 0));
    }
}
