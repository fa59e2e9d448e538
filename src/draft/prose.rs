//! Names in a brief that is only prose: the product's, and those of the things that it is about.
//! It knows a little English, and gives nothing where it is unsure.

use super::{outline, words::mentions};
use crate::text;

const MOST_TOPICS: usize = 4;
/// What any product may be called.
const KINDS: &str =
    "website site webpage app application platform system tool portal page software program project solution service";
const FLUFF: &str = "a an the their his her its our your my all any each some various different other multiple several new own \
    simple basic modern responsive beautiful comprehensive complete full detailed relevant related specific customized \
    personalized existing available latest main clear intuitive easy-to-use user-friendly interactive online web web-based \
    necessary following corresponding such small mobile desktop static single-page also both";
/// A phrase ends before one of these.
const JOINTS: &str = "to for of in on at by with from that which who where when so and or as via using based including like \
    about into through within between across per if while is are was be can should must will would may has have allows lets \
    helps enables provides called named whose they it them this these there between against according after before";
const VERBS: &str = "add allow analyze apply browse build buy calculate cancel change check choose compare complete configure \
    create customize define delete develop discover display download edit enable enter explore export fill filter find follow \
    generate get give handle implement import include input join keep leave list maintain make manage modify monitor offer \
    organize place plan play post present process promote provide publish purchase rate read receive record remove reserve \
    review run save schedule search see select sell send set share show showcase sort start store submit summarize support \
    take track update upload use view watch write access book learn obtain conduct perform feature contain introduce need";
/// Nouns that name no screen when they stand alone, and are dropped from the end of a name.
const VAGUE: &str = "information info functionality functionalities function functions feature features capability capabilities \
    ability content data detail details option options interface interfaces design experience user users visitor visitors \
    thing things way use access support page pages section sections module modules operation operations purpose purposes need \
    needs requirement requirements navigation process";
/// Words that ask for a product, and say nothing of it.
const ORDER: &str =
    "please build create implement develop make design i we need want would like something landing internal";
/// The next word is a verb.
const BEFORE_VERB: &str = "should must can will shall could to i we you they users visitors";
/// What people do that is a screen with no noun.
const DEEDS: [(&str, &str); 4] = [
    ("log in|login|sign in|logging in", "Sign in"),
    ("register|sign up|registration", "Sign up"),
    ("checkout|check out", "Checkout"),
    ("contact", "Contact"),
];

fn is(list: &str, word: &str) -> bool {
    list.split_whitespace().any(|known| known.eq_ignore_ascii_case(word))
}

/// In any of its forms but the plain plural, which is as often a noun.
fn is_verb(word: &str) -> bool {
    let word = word.to_lowercase();
    let stems = |stem: &str| {
        [stem.to_owned(), format!("{stem}e"), stem.chars().take(stem.chars().count().saturating_sub(1)).collect()]
    };
    is(VERBS, &word) || word.strip_suffix("ing").is_some_and(|stem| stems(stem).iter().any(|stem| is(VERBS, stem)))
}

/// The noun phrase that these words open with, after any verb, if it is a short one.
fn noun_phrase<'a>(words: &[&'a str]) -> Option<Vec<&'a str>> {
    let mut rest = words;
    while let [first, after @ ..] = rest
        && !after.is_empty()
        && (is(FLUFF, first)
            || first.ends_with("ly") && first.len() > 6
            || is_verb(first)
            || rest.len() < words.len() && is("and or for to", first))
    {
        rest = after;
    }
    let mut phrase: Vec<&str> = Vec::new();
    for word in rest.iter().take_while(|word| !is(JOINTS, word) && !word.starts_with('(')) {
        let bare = word.trim_end_matches([',', '.', ';', ':', '!']);
        phrase.extend((!is(FLUFF, bare)).then_some(bare));
        if bare.len() < word.len() {
            break;
        }
    }
    // `Patient details` is a screen, and `Patient` hardly.
    let is_record = phrase.len() == 2 && is("information details data", phrase[1]);
    while !is_record && phrase.pop_if(|last| is(VAGUE, last) || is(KINDS, last)).is_some() {}
    let is_word = |word: &&str| word.chars().all(|letter| letter.is_alphanumeric() || "-&".contains(letter));
    let is_action = |word: &&str| {
        is(VERBS, word) && phrase.len() == 1 && !is("search schedule", word)
            || word.ends_with("ed") && phrase.len() == 1
            || word.ends_with("ly") && word.len() > 6
    };
    ((1..=3).contains(&phrase.len())
        && phrase.iter().all(is_word)
        && !phrase.iter().any(is_action)
        && !is(VAGUE, phrase[0]) | (phrase.len() > 1))
        .then_some(phrase)
}

/// From a first sentence such as `Build a site for a ferry company`, or `Tidewatch is an app that…`.
pub fn product_name(sentence: &str) -> Option<String> {
    let words: Vec<_> = sentence.split_whitespace().collect();
    let bare = |word: &str| word.trim_matches(|letter: char| !letter.is_alphanumeric() && letter != '&').to_owned();
    let proper = |from: usize| {
        let run = words[from..]
            .iter()
            .take_while(|word| bare(word).chars().any(|letter| letter.is_uppercase() || letter == '&'));
        let end = run.clone().position(|word| word.ends_with([',', '.', ':', '"', '”'])).map_or(4, |last| last + 1);
        run.take(end).map(|word| bare(word)).collect::<Vec<_>>()
    };
    let called =
        words.iter().position(|word| is("called named", word)).map(|at| proper(at + 1)).filter(|name| !name.is_empty());
    // As in `a page for Lumen, an installer`.
    let called = called.or_else(|| {
        let at = words.iter().position(|word| *word == "for")?;
        let name = proper(at + 1);
        (!name.is_empty() && words[at + name.len()].ends_with([',', '.', ':'])).then_some(name)
    });
    let subject = Some(proper(0)).filter(|name| {
        let is_told = words.get(name.len()).is_some_and(|verb| is("is lets helps gives makes", verb));
        is_told && name.first().is_some_and(|first| !is("this it the there our my", first))
    });
    if let Some(name) = called.or(subject) {
        return Some(name.join(" "));
    }
    let start = words.iter().position(|word| is("a an", word)).map_or(0, |article| article + 1);
    let rest = &words[start..];
    let own = rest.iter().position(|word| is(JOINTS, word) || word.ends_with([',', '.', ':']));
    let own = &rest[..own.map_or(rest.len(), |end| end + usize::from(!is(JOINTS, rest[end])))];
    // Here a word such as `tracking` or `review` says what kind of product it is, and is no verb.
    let mut kind: Vec<_> =
        own.iter().map(|word| bare(word)).filter(|word| !is(FLUFF, word) && !is(ORDER, word)).collect();
    while kind.pop_if(|last| is(KINDS, last)).is_some() {}
    let purpose = || {
        let after = rest.iter().enumerate().skip(own.len()).filter(|(_, word)| is("for to of that about where", word));
        after.take(3).find_map(|(at, _)| noun_phrase(without_actor(&rest[at + 1..])))
    };
    let name = match kind.len() {
        1..=4 => kind,
        _ => purpose()?.into_iter().map(str::to_owned).collect(),
    };
    Some(name.iter().map(|word| text::capitalise(word)).collect::<Vec<_>>().join(" "))
}

/// What follows `users should be able to`, or `the site should have features for`.
fn without_actor<'a, 'b>(words: &'b [&'a str]) -> &'b [&'a str] {
    let is_lead = |word: &str| {
        let word = word.trim_end_matches([',', ':']);
        is(
            "should must can will shall could be able to for of like such as including have has allow allows let lets enable \
            enables provides offers supports includes features displays shows it they we i you want and or also with there is are",
            word,
        ) || is(VAGUE, word)
            || is(KINDS, word)
            || is(FLUFF, word)
            || is("provide offer support include additionally", word)
    };
    // Whoever it is that should or can do it comes before that word.
    let modal = words.iter().take(6).position(|word| is("should must can will shall", word));
    let words = &words[modal.unwrap_or(0)..];
    let actor =
        words.windows(3).take(4).position(|run| is("allow allows let lets enable enables", run[0]) && run[2] == "to");
    let words = &words[actor.map_or(0, |at| at + 3)..];
    &words[words.iter().take_while(|word| is_lead(word)).count()..]
}

/// Whether it says how something should be, as `it should be fast` does, and not what it has or does.
fn is_quality(statement: &str) -> bool {
    let words: Vec<_> = statement.split_whitespace().collect();
    let Some(modal) = words.iter().position(|word| is("should must will shall", word)) else { return false };
    let is_there = modal > 0 && is("there", words[modal - 1]);
    match &words[modal + 1..] {
        ["be", next, ..] | ["also", "be", next, ..] => !is_there && !is("able possible capable", next),
        [next, ..] => is("look feel work load really always never not", next),
        [] => false,
    }
}

/// A name that a screen for this statement could have.
pub fn topic(statement: &str) -> Option<String> {
    let words: Vec<_> = statement.split_whitespace().collect();
    let said = without_actor(&words);
    name_for(said, follows_actor(&words, said)).filter(|_| !is_quality(statement))
}

fn follows_actor(words: &[&str], said: &[&str]) -> bool {
    words[..words.len() - said.len()].last().is_some_and(|last| is(BEFORE_VERB, last))
}

/// `is_deed` says that the first word is a verb, whether or not it is a known one.
fn name_for(said: &[&str], is_deed: bool) -> Option<String> {
    let opening = said[..said.len().min(2)].join(" ");
    if let Some((_, name)) = DEEDS.iter().find(|(phrases, _)| mentions(&opening, phrases) && said.len() <= 4) {
        return Some((*name).to_owned());
    }
    let has_object = said.get(1).is_some_and(|second| is("a an the their our your", second));
    let object = match said {
        [_, joint, rest @ ..] if is_deed && is("and or for", joint) => rest,
        [_, rest @ ..] if is_deed || has_object => rest,
        _ => said,
    };
    Some(text::capitalise(&noun_phrase(object)?.join(" ")))
}

/// What an opening sentence says that the product is for, if it lists several things.
pub fn purposes(pitch: &str) -> Option<&str> {
    let start = [" that ", " which ", " where ", " to "].iter().filter_map(|joint| pitch.find(joint)).min()?;
    let tail = pitch[start + 1..].trim_start_matches("that ").trim_start_matches("which ").trim_start_matches("where ");
    (outline::enumeration(tail).len() > 1).then_some(tail)
}

/// A sentence's clauses without their leads, each with a name for its screen. In a list, all open as the first does.
fn clauses(sentence: &str) -> Vec<(String, Option<String>)> {
    let mut are_deeds = false;
    let mut clauses = Vec::new();
    for (index, clause) in outline::enumeration(sentence).iter().enumerate() {
        let words: Vec<_> = clause.split_whitespace().collect();
        let has_own_lead = index == 0 || words.iter().any(|word| is("should must can will shall", word));
        let mut said = &words[words.iter().take_while(|word| is("and or also", word)).count()..];
        if has_own_lead {
            said = without_actor(&words);
            are_deeds = follows_actor(&words, said);
            // As in `Customers book appointments`.
            if let [actor, verb, _, ..] = said
                && said.len() == words.len()
                && (actor.ends_with('s') && !is_verb(actor.trim_end_matches('s')) || is("staff people", actor))
                && !is(JOINTS, verb)
            {
                (said, are_deeds) = (&said[1..], true);
            }
        }
        let is_deed = are_deeds && said.first().is_some_and(|first| !is(FLUFF, first));
        let named = name_for(said, is_deed).filter(|_| !is_quality(clause));
        if said.len() > 1 || named.is_some() {
            clauses.push((text::capitalise(&said.join(" ")), named));
        }
    }
    clauses
}

pub fn is_about_looks(sentence: &str) -> bool {
    mentions(sentence, "colour*|color*|background*|palette|font*|typeface|theme|styl*") || sentence.contains(" #")
}

/// Each thing that the sentences ask for, without its lead, and the name of its screen if it is worth one.
pub fn wishes(sentences: &[&str]) -> Vec<(String, Option<String>)> {
    let clauses = sentences
        .iter()
        .filter(|sentence| !is_about_looks(sentence) && !is_quality(sentence))
        .flat_map(|sentence| clauses(sentence));
    let mut topics: Vec<String> = Vec::new();
    let mut wishes = Vec::new();
    for (wish, named) in clauses {
        // `Stock reports` and `Report formats` are one screen.
        let stem = |word: &str| word.to_lowercase().trim_end_matches('s').to_owned();
        let is_akin = |one: &str, other: &str| {
            !one.starts_with("Sign") && one.split(' ').any(|word| other.split(' ').any(|own| stem(own) == stem(word)))
                || one == other
        };
        let screen = named.and_then(|name| {
            topics
                .iter()
                .find(|known| is_akin(known, &name))
                .cloned()
                .or_else(|| (topics.len() < MOST_TOPICS).then(|| topics.push(name.clone())).map(|()| name))
        });
        wishes.push((wish, screen));
    }
    wishes
        .sort_by_key(|(_, screen)| screen.as_ref().and_then(|screen| topics.iter().position(|known| known == screen)));
    wishes
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_verb_is_known_by_its_place_and_is_in_no_name() {
        for (sentence, expected) in [
            ("Players can create rooms, invite friends, and view a leaderboard.", "Rooms|Friends|Leaderboard"),
            ("Admins approve new members.", "Members"),
            (
                "It should include job search, application tracking, and a messaging system.",
                "Job search|Application tracking|Messaging",
            ),
            (
                "The system should allow doctors to enter patient information and prescribe medication.",
                "Patient information|Medication",
            ),
            (
                purposes("A board for our team to monitor shipments and print packing slips.").unwrap(),
                "Shipments|Packing slips",
            ),
        ] {
            let names: Vec<_> = wishes(&[sentence]).into_iter().filter_map(|(_, name)| name).collect();
            assert_eq!(names.join("|"), expected);
        }
    }

    #[test]
    fn the_words_of_an_order_are_in_no_products_name() {
        assert_eq!(product_name("I need something for my dog grooming salon.").unwrap(), "Dog Grooming Salon");
        assert_eq!(product_name("Design a landing page for Lumen, a solar installer.").unwrap(), "Lumen");
    }
}
