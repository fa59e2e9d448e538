//! What a person changed in a text that they were given: showing it, seeing that it is still there, and carrying it on.
//! It works on words, so that a formatter between any two steps makes no difference. It does no IO.

mod guard;
mod layout;
pub mod merge;

use merge::{Merged, Sides};
use similar::{Algorithm, DiffOp, capture_diff_slices};

use crate::{meaning, text};

/// A text as it was given to a person, and as they have it now.
pub struct Edited<'a> {
    pub path: &'a str,
    pub original: &'a str,
    pub present: &'a str,
}

/// One stretch of lines that they changed.
#[derive(Debug)]
pub struct Edit {
    pub was: String,
    pub now: String,
}

impl Edited<'_> {
    fn means_present(&self, text: &str) -> bool {
        let form = |text: &str| meaning::of_file(self.path, text).unwrap_or_else(|| text.trim_end().to_owned());
        form(text) == form(self.present)
    }

    /// The present text, as nearly as may be with nothing but its edits between it and the original.
    fn without_formatting(&self) -> String {
        let plain = layout::in_layout_of(self.path, self.original, self.present);
        // It may lack an edit of brackets or quotes. Where a formatter was at work, that hides less than its noise would.
        let count = |text: &str| stretches(self.original, text).len();
        let is_formatted = || count(self.present) > 2 * count(&plain) + 2 && count(&plain) > 0;
        if self.means_present(&plain) || is_formatted() { plain } else { self.present.to_owned() }
    }

    pub fn diff(&self) -> String {
        text::diff(self.original, &self.without_formatting())
    }

    pub fn edits(&self) -> Vec<Edit> {
        stretches(self.original, &self.without_formatting())
    }

    /// The edits that `revised`, a later form of the present text, has lost or undone.
    pub fn dropped_by(&self, revised: &str) -> Vec<Edit> {
        let changes = stretches(self.present, &layout::in_layout_of(self.path, self.present, revised));
        let changes = changes.iter().map(|change| (change.was.as_str(), change.now.as_str())).collect();
        let revision = guard::Revision { path: self.path, present: self.present, revised, changes };
        self.edits().into_iter().filter(|edit| revision.drops(&edit.was, &edit.now)).collect()
    }

    /// The person's edits, made to a newer original. A conflict's markers call the two originals by `names`.
    pub fn onto(&self, newer: &str, names: [&str; 2]) -> Merged {
        let plain = layout::in_layout_of(self.path, self.original, self.present);
        let ours = if self.means_present(&plain) { &plain } else { self.present };
        let settle = |sides: &Sides<'_>| {
            // A record of JSON may lie on one line, and its members have nothing to do with one another.
            let by_words =
                || Some(merge_words(sides)).filter(|(_, is_clean)| *is_clean && self.path.ends_with(".json"));
            merge::neighbours(sides).or_else(|| Some(by_words()?.0))
        };
        merge::merge_with(&Sides { names, base: self.original, ours, theirs: newer }, settle)
    }

    /// What `revised` would be without the person's edits, and so is its original.
    pub fn original_of(&self, revised: &str) -> String {
        let plain = self.without_formatting();
        let revised = layout::in_layout_of(self.path, &plain, revised);
        let sides = Sides { names: ["", ""], base: &plain, ours: self.original, theirs: &revised };
        merge::merge_with(&sides, |sides| merge::neighbours(sides).or_else(|| Some(merge_words(sides).0))).text
    }
}

/// The original of a text that two branches changed, given each one's: a line that either of those has is no person's.
pub fn original_of_merge(one: &str, other: &str, merged: &str) -> String {
    let [old, new, theirs] = [one, merged, other].map(|text| text.lines().collect::<Vec<_>>());
    let mut original = Vec::new();
    for step in capture_diff_slices(Algorithm::Myers, &old, &new) {
        let (was, now) = (&old[step.old_range()], &new[step.new_range()]);
        if matches!(step, DiffOp::Equal { .. }) {
            original.extend(was);
        } else {
            original.extend(now.iter().filter(|line| theirs.contains(line) && !old.contains(line)));
            original.extend(was.iter().filter(|line| theirs.contains(line)));
        }
    }
    original.into_iter().flat_map(|line: &&str| [*line, "\n"]).collect()
}

fn stretches(before: &str, after: &str) -> Vec<Edit> {
    let [old, new] = [before, after].map(|text| text.trim_end().lines().collect::<Vec<_>>());
    let steps = capture_diff_slices(Algorithm::Myers, &old, &new);
    let changed = steps.iter().filter(|step| !matches!(step, DiffOp::Equal { .. }));
    changed.map(|step| Edit { was: old[step.old_range()].join("\n"), now: new[step.new_range()].join("\n") }).collect()
}

/// Merges lines that both sides changed as if each word were a line, with `ours` where they changed the same word.
/// Says too whether they never did.
fn merge_words(sides: &Sides<'_>) -> (String, bool) {
    let spread = |text: &str| {
        let parts = text.split_inclusive(|letter: char| !letter.is_alphanumeric());
        let parts = parts.flat_map(|part| {
            <[_; 2]>::from(part.split_at(part.trim_end_matches(|c: char| !c.is_alphanumeric()).len()))
        });
        parts
            .filter(|part| !part.is_empty())
            .map(|part| format!("{}\n", serde_json::Value::from(part)))
            .collect::<String>()
    };
    let [base, ours, theirs] = [sides.base, sides.ours, sides.theirs].map(spread);
    let merged = merge::merge(&Sides { names: sides.names, base: &base, ours: &ours, theirs: &theirs });
    (merged.text.lines().flat_map(serde_json::from_str::<String>).collect(), merged.conflicts.is_empty())
}

#[cfg(test)]
mod tests {
    use super::*;

    const ORIGINAL: &str = "const a = f(1, 'x')\nconst b = <p className='p-4'>Apples</p>\nconst c = 3\nconst d = 4\n";
    /// With one class changed and one line removed, and then formatted.
    const PRESENT: &str =
        "const a = f(\n  1,\n  \"x\",\n);\nconst b = <p className=\"p-6\">Apples</p>;\nconst c = 3;\n";
    const EDITED: Edited = Edited { path: "a.tsx", original: ORIGINAL, present: PRESENT };

    #[test]
    fn formatting_is_not_among_the_edits() {
        let edits: Vec<_> = EDITED.edits().into_iter().map(|edit| edit.now).collect();
        assert_eq!(edits, ["const b = <p className=\"p-6\">Apples</p>;", ""]);
    }

    #[test]
    fn a_revision_may_change_anything_but_the_persons_own_words() {
        for kept in [PRESENT.replace("Apples", "Pears"), PRESENT.replace('"', "'"), format!("// new\n{PRESENT}")] {
            assert!(EDITED.dropped_by(&kept).is_empty(), "{kept}");
        }
        for lost in [PRESENT.replace("p-6", "p-4"), PRESENT.replace("p-6", "p-8"), format!("{PRESENT}const d = 4;")] {
            assert_eq!(EDITED.dropped_by(&lost).len(), 1, "{lost}");
        }
    }

    #[test]
    fn an_edit_is_undone_by_what_comes_back_beside_it_or_hides_it() {
        let original = "<a className=\"gap-7 p-5 hover:underline\">Go <Arrow aria-hidden /></a>\n<hr />\n<p className=\"mt-2 max-w-2xl text-sm\">Read all of this</p>\n";
        let (link, line) = (original.replace(" <Arrow aria-hidden />", ""), original.lines().last().unwrap());
        for (present, revised) in [
            (link.clone(), original.to_owned()),
            (original.replace(" hover:underline", ""), original.replace("p-5", "p-6")),
            (original.replace("gap-7", "gap-9"), original.replace("gap-7", "gap-9 gap-7")),
            (original.replace(line, ""), original.replace("mt-2", "mt-3")),
            (format!("{original}<b>Mine</b>\n"), format!("{original}{{/* <b>Mine</b> */}}\n")),
        ] {
            let edited = Edited { path: "a.txt", original, present: &present };
            assert_eq!(edited.dropped_by(&revised).len(), 1, "{revised}");
            assert!(
                edited
                    .dropped_by(&format!("<p className=\"mt-2 gap-7\">Other words</p>\n<br />\n{present}"))
                    .is_empty(),
                "{present}"
            );
        }
    }

    #[test]
    fn changes_to_neighbouring_lines_or_members_do_not_conflict() {
        for (path, original) in [("a.txt", "one\ntwo\n"), ("a.json", "{\"a\": \"one\", \"b\": \"two\"}\n")] {
            let present = original.replace("one", "mine");
            let merged = Edited { path, original, present: &present }.onto(&original.replace("two", "new"), ["", ""]);
            assert_eq!((merged.text, merged.conflicts.len()), (present.replace("two", "new"), 0));
        }
    }

    #[test]
    fn an_edit_of_punctuation_alone_is_kept_too() {
        let edited = Edited { path: "a.tsx", original: "<p>Well then</p>\n", present: "<p>Well, then</p>\n" };
        assert_eq!((edited.dropped_by(edited.original).len(), edited.dropped_by(edited.present).len()), (1, 0));
    }

    #[test]
    fn what_a_revision_changes_in_the_persons_line_does_not_become_theirs() {
        let revised = PRESENT.replace("Apples", "Pears");
        let original = EDITED.original_of(&revised);
        assert_eq!(original, ORIGINAL.replace("Apples", "Pears"));
        let later = Edited { path: "a.tsx", original: &original, present: &revised };
        assert!(later.dropped_by(&revised.replace("Pears", "Plums")).is_empty());
    }

    #[test]
    fn edits_are_merged_onto_a_newer_original_or_conflict() {
        let merged = EDITED.onto(&format!("// new\n{ORIGINAL}"), ["", ""]);
        assert!(merged.conflicts.is_empty() && merged.text.starts_with("// new") && merged.text.contains("p-6"));
        assert_eq!(EDITED.onto(&ORIGINAL.replace("p-4", "p-2"), ["", ""]).conflicts.len(), 1);
    }
}
