//! Holds a journey's author to a test that is worth passing, and that a repair leaves no weaker.

use serde_json::Value;

use crate::{
    artifact::{
        journey::{Deed, Journey, Step},
        sitemap::Sitemap,
    },
    diagnostic::{Diagnostic, Findings, Topic},
    engine::content::Content,
    json::items,
};

/// A shorter value of a sample may well be a word of the product's own too.
const SHORTEST_VALUE: usize = 6;

fn fault(file: &Content, pointer: &str, message: String, hint: &str) -> Diagnostic {
    file.place(pointer, Diagnostic::error(Topic::Journey, message).hint(hint))
}

/// A phrase's words, and what its braces hold.
fn split(phrase: &str) -> (String, Vec<&str>) {
    let parts: Vec<_> = phrase.split(['{', '}']).collect();
    (parts.iter().step_by(2).copied().collect::<Vec<_>>().join(" "), parts.into_iter().skip(1).step_by(2).collect())
}

/// The entity and the record of each `entity.id.field` in a phrase.
fn records_in(phrase: &str) -> impl Iterator<Item = (&str, &str)> {
    let terms = split(phrase).1.into_iter().flat_map(|sum| sum.split([' ', '(', ')']));
    terms.filter_map(|term| {
        let (entity, rest) = term.split_once('.')?;
        Some((entity, rest.split_once('.')?.0))
    })
}

pub fn of_answer(file: &Content, journey: &Journey, samples: &Value, sitemap: &Sitemap) -> Findings {
    let mut findings = copied_values(file, journey, samples, sitemap);
    let presses = journey.steps.iter().flat_map(|step| [&step.name, &step.near]);
    let picked = presses.flat_map(|phrase| records_in(phrase)).filter(|(entity, _)| items(&samples[*entity]).len() > 1);
    let firsts: Vec<bool> = picked.map(|(entity, id)| samples[entity][0]["id"] == id).collect();
    if !firsts.is_empty() && firsts.iter().all(|is_first| *is_first) {
        let hint = "pick another: a page that ignores the choice shows the first record too";
        findings.push(fault(file, "/steps", "it picks only records that come first".to_owned(), hint));
    }
    if journey.steps.last().is_some_and(|step| step.see.is_empty() && step.absent.is_empty()) {
        let at = format!("/steps/{}", journey.steps.len() - 1);
        findings.push(fault(file, &at, "its last step looks for nothing".to_owned(), "give it the result to `see`"));
    }
    findings
}

/// Such a journey would fail when someone edits that sample.
fn copied_values(file: &Content, journey: &Journey, samples: &Value, sitemap: &Sitemap) -> Findings {
    let mut values: Vec<(&str, String)> = Vec::new();
    for (entity, records) in samples.as_object().into_iter().flatten() {
        for record in items(records) {
            let id = record["id"].as_str().unwrap_or_default();
            let fields = record.as_object().into_iter().flatten().filter(|(field, _)| *field != "id");
            values.extend(
                fields.filter_map(|(field, value)| Some((value.as_str()?, format!("{{{entity}.{id}.{field}}}")))),
            );
        }
    }
    // A value that several records share, or a bare word in lower case, is one of a closed set, such as a status.
    let is_particular = |value: &str| {
        value.chars().count() >= SHORTEST_VALUE
            && sitemap.screens.iter().all(|screen| screen.label != value && screen.name != value)
            && !value.chars().all(|c| c.is_lowercase() || c == '-')
            && values.iter().filter(|(other, _)| *other == value).count() == 1
    };
    let mut findings = Vec::new();
    for (index, step) in journey.steps.iter().enumerate() {
        let words: Vec<_> = step.phrases().map(|phrase| split(phrase).0).collect();
        let is_copied = |value: &str| words.iter().flat_map(|words| words.split('…')).any(|run| run.trim() == value);
        if let Some((value, reference)) = values.iter().find(|(value, _)| is_copied(value) && is_particular(value)) {
            let message = format!("step {} spells out the sample value \"{value}\"", index + 1);
            findings.push(fault(file, &format!("/steps/{index}"), message, &format!("write {reference}")));
        }
    }
    findings
}

/// One thing that a journey looks for, apart from its wording and from which record it picked.
struct Expectation<'a> {
    phrase: &'a str,
    screen: String,
    is_absence: bool,
    only: &'a str,
    /// Its sums and fields, and the numbers in its words.
    facts: Vec<String>,
    letters: usize,
}

fn expectations(journey: &Journey) -> Vec<Expectation<'_>> {
    let mut all = Vec::new();
    let mut screen = "";
    for step in &journey.steps {
        if !step.screen.is_empty() {
            screen = &step.screen;
        }
        let seen = step.see.iter().map(|phrase| (phrase, false));
        for (phrase, is_absence) in seen.chain(step.absent.iter().map(|phrase| (phrase, true))) {
            let (words, sums) = split(phrase);
            let blanked = |sum: &str| {
                let without_id =
                    |sum: String, (entity, id)| sum.replace(&format!("{entity}.{id}."), &format!("{entity}.."));
                records_in(phrase).fold(sum.to_owned(), without_id).replace(' ', "")
            };
            let numbers = words.split(|c: char| !c.is_ascii_digit()).filter(|digits| !digits.is_empty());
            let facts = sums.into_iter().map(blanked).chain(numbers.map(str::to_owned)).collect();
            let letters = words.chars().filter(|c| c.is_alphabetic()).count();
            all.push(Expectation { phrase, screen: screen.to_owned(), is_absence, only: &step.only, facts, letters });
        }
    }
    all
}

impl Expectation<'_> {
    fn is_kept_by(&self, later: &Self) -> bool {
        (&self.screen, self.is_absence) == (&later.screen, later.is_absence)
            && (later.only.is_empty() || later.only == self.only)
            && self.facts.iter().all(|fact| later.facts.contains(fact))
            && if self.facts.is_empty() {
                later.letters * 3 >= self.letters.min(12)
            } else {
                later.letters > 0 || self.letters == 0
            }
    }
}

/// A repair may reword, pick another record, and add or drop presses. All that was looked for must still be.
pub fn weakened(file: &Content, earlier: &Journey, later: &Journey) -> Findings {
    let hint = "keep it, in the product's present words; if the product is at fault, leave the step to fail";
    let mut left = expectations(later);
    let mut lost = expectations(earlier);
    // What stands word for word is paired first, so that it cannot stand in for another.
    for is_exact in [true, false] {
        lost.retain(|old| {
            let kept = left.iter().position(|new| old.is_kept_by(new) && (!is_exact || new.phrase == old.phrase));
            kept.map(|at| left.remove(at)).is_none()
        });
    }
    let dropped =
        lost.iter().map(|old| format!("the repair no longer looks for \"{}\" on `{}`", old.phrase, old.screen));
    let reloads = |journey: &Journey| journey.steps.iter().filter(|Step { deed, .. }| *deed == Deed::Reload).count();
    let unreloaded = (reloads(later) < reloads(earlier)).then(|| "the repair drops a reload".to_owned());
    dropped.chain(unreloaded).map(|message| fault(file, "/steps", message, hint)).collect()
}
