//! Drafts the identity, the features and one flow from a brief's outline.
//! What is said under one screen affects only that screen's features, so an edit there stays there.

use std::collections::HashSet;

use super::{
    given::{Drafted, Given},
    outline::{self, Block, Form},
    prose, screens,
    words::{mentions, unique_id},
};
use crate::{
    artifact::{
        brief::{Brief, Feature, Features, Flow, NamedScreen, Persona, Platform, Priority, Step},
        path,
        sitemap::MAX_SCREENS,
    },
    json, text,
};

const FEATURES: &str = "feature*|functional*|requirement*|stories|use cases|capabilit*|funcional*|fonctionnalités|funktionen|функци*|功能|機能|기능";
const ASIDE: &str = "tech*|stack|architect*|resources|links|references|non|out of scope|constraints|install*|licen*|deploy*|structure|status|assumptions|success|audience*|persona*|platform|test*|技術|技术";
const PITCH: &str = "pitch|one liner|tagline|idea|summary|overview|description|what is|about|vision|概述|描述";
const LOOK: &str = "tone|visual|style|look|feel|brand*|mood|colour*|color*|aesthetic*|視覺|视觉";
const PER_AREA: usize = 8;
const MOST_AREAS: usize = 5;

pub fn answer(given: &Given<'_>) -> Drafted {
    let source = &format!("{}\n\n{}", given.text(path::SOURCE), given.text(":specs"));
    let root = outline::parse(source);
    let (mut found, about) = screens::find(&root);
    // One more than the limit lets the sitemap's check refuse it in its own words.
    found.truncate(MAX_SCREENS + 1);
    let about: HashSet<*const Block> = about
        .iter()
        .filter(|block| block.form != Form::Paragraph || !block.children.is_empty())
        .flat_map(|block| block.all())
        .map(std::ptr::from_ref)
        .collect();
    let general: Vec<&Block> =
        root.all().into_iter().skip(1).filter(|block| !about.contains(&std::ptr::from_ref(*block))).collect();

    let mut features = Vec::new();
    let mut taken = HashSet::new();
    let mut screens = Vec::new();
    let mut add = |area: &str, statements: Vec<(String, String)>, priority| {
        for (name, description) in statements.into_iter().take(PER_AREA) {
            let id = unique_id(&format!("{} {name}", text::shorten(area, 18)), &mut taken);
            features.push(Feature { id, name, description, priority, area: area.to_owned() });
        }
    };
    for screen in &found {
        let below = screen.block.map_or(&[][..], |block| &block.children);
        let lead = below
            .first()
            .filter(|first| first.form == Form::Paragraph && first.children.is_empty())
            .map(|first| first.split());
        let purpose = Some(screen.said.as_str())
            .filter(|said| !said.is_empty())
            .or(lead.map(|(all, rest)| if rest.is_empty() { all } else { rest }))
            .unwrap_or_default();
        let mut listed = statements(below);
        if listed.len() < 2 {
            listed = [listed, clauses(purpose)].concat();
            listed.dedup();
        }
        add(&screen.name, listed, Priority::Must);
        screens
            .push(NamedScreen { name: screen.name.clone(), purpose: text::capitalise(&text::shorten(purpose, 240)) });
    }
    let mut brief = identity(&root, &general, source);
    for (area, listed) in areas(&general, found.is_empty()) {
        add(
            if found.is_empty() { &area } else { "" },
            listed,
            if found.is_empty() { Priority::Must } else { Priority::Should },
        );
    }
    brief.screens = screens;

    let mut seen = HashSet::new();
    let firsts = features.iter().filter(|feature| feature.priority == Priority::Must && seen.insert(&feature.area));
    let flow = Flow {
        id: "first-visit".to_owned(),
        name: "First visit".to_owned(),
        steps: firsts.map(|first| Step { feature: first.id.clone(), action: first.name.clone() }).collect(),
    };
    vec![
        (path::BRIEF.to_owned(), json::pretty(&brief)),
        (path::FLOWS.replace('*', &flow.id), json::pretty(&flow)),
        (path::FEATURES.to_owned(), json::pretty(&Features { features })),
    ]
}

/// The headings of a long specification, each with the first lines below it.
pub fn digest(given: &Given<'_>) -> Drafted {
    const LONGEST: usize = 12_000;
    let (mut digest, mut since_heading) = (String::new(), 0);
    for line in given.text(":long-spec").lines().filter(|line| !line.trim().is_empty() && !line.starts_with("<!--")) {
        since_heading = if line.starts_with('#') { 0 } else { since_heading + 1 };
        if since_heading <= 4 && digest.len() < LONGEST {
            digest += &format!("{}\n\n", text::shorten(line, 200));
        }
    }
    vec![(String::new(), digest)]
}

fn identity(root: &Block, general: &[&Block], source: &str) -> Brief {
    let under = |words: &str| -> Vec<&Block> {
        general.iter().filter(|block| is_titled(block, words)).flat_map(|block| &block.children).collect()
    };
    let lines =
        |words: &str| under(words).iter().take(6).map(|block| text::shorten(&block.text, 200)).collect::<Vec<_>>();
    let field = |words: &str| {
        general
            .iter()
            .map(|block| block.split())
            .find(|(key, value)| key.len() < 20 && mentions(key, words) && !value.is_empty())
            .map(|(_, value)| value)
    };
    let is_prose = |block: &&Block| {
        block.form == Form::Paragraph
            && (block.text.len() > 30 || block.text.ends_with('.'))
            && !block.text.ends_with(':')
    };
    let pitched = PITCH
        .split('|')
        .find_map(|title| under(title).into_iter().find(is_prose).map(|block| block.text.as_str()).or(field(title)));
    let pitch = pitched.or(general.iter().copied().find(is_prose).map(|block| block.text.as_str())).unwrap_or_default();
    let pitch = without_order(outline::sentences(pitch).first().copied().unwrap_or_default());
    let heading = root.children.iter().find(|block| {
        block.form == Form::Heading
            || block.text.len() < 40 && !block.text.ends_with('.') && std::ptr::eq(*block, &root.children[0])
    });
    let heading = heading
        .filter(|block| !is_titled(block, &format!("{FEATURES}|{ASIDE}|screens|pages|goals|overview|introduction")));
    let titles = [field("name"), Some(root.text.as_str()), heading.map(|block| block.split().0)];
    let name = titles
        .into_iter()
        .flatten()
        .map(product_name)
        .find(|name| !name.is_empty())
        .or_else(|| prose::product_name(&pitch))
        .or_else(|| pitch.split([',', '.', ':']).next().filter(|_| !pitch.is_ascii()).map(product_name))
        .unwrap_or_else(|| "Untitled".to_owned());
    let persona = |block: &&Block| Persona {
        name: outline::bare(block.split().0),
        description: text::shorten(block.children.first().map_or(block.split().1, |first| &first.text), 200),
    };
    Brief {
        one_liner: if pitch.is_empty() { name.clone() } else { text::shorten(&pitch, 220) },
        name,
        language: language_of(source),
        platform: if mentions(&format!("{pitch} {}", field("platform").unwrap_or_default()), "mobile|ios|android|phone")
        {
            Platform::Mobile
        } else {
            Platform::Desktop
        },
        register: Some(lines(LOOK).join(" "))
            .filter(|said| !said.is_empty())
            .or_else(|| {
                let sentences = general
                    .iter()
                    .filter(|block| is_prose(block))
                    .take(6)
                    .flat_map(|block| outline::sentences(&block.text));
                Some(sentences.filter(|sentence| prose::is_about_looks(sentence)).take(3).collect::<Vec<_>>().join(" "))
            })
            .filter(|said| !said.is_empty())
            .unwrap_or_else(|| "Plain, tidy and easy to read.".to_owned()),
        personas: under("audience*|persona*").iter().take(5).map(persona).collect(),
        non_goals: lines("non goals|out of scope"),
        constraints: lines("constraints"),
        screens: Vec::new(),
    }
}

/// By its script, which tells only some languages from English.
pub fn language_of(source: &str) -> String {
    let scripts = [
        ("ja", '\u{3040}'..='\u{30ff}'),
        ("ko", '\u{ac00}'..='\u{d7af}'),
        ("zh", '\u{4e00}'..='\u{9fff}'),
        ("ru", 'А'..='я'),
        ("ar", '\u{620}'..='\u{64a}'),
    ];
    let found =
        scripts.into_iter().find(|(_, letters)| source.chars().filter(|c| letters.contains(c)).nth(20).is_some());
    found.map_or("en", |(tag, _)| tag).to_owned()
}

fn is_titled(block: &Block, words: &str) -> bool {
    (!block.children.is_empty() || block.form == Form::Heading)
        && block.text.len() < 70
        && mentions(block.split().0, words)
}

/// `Build me a timer` as `A timer`.
fn without_order(sentence: &str) -> String {
    let is_order = |word: &&str| {
        mentions(word, "please|implement|build|develop|create|make|design|write|me|i|we|want|need|to|let|us")
    };
    let words: Vec<_> = sentence.split_whitespace().collect();
    let start = words.iter().take_while(|word| is_order(word)).count();
    text::capitalise(
        &words[if words.get(start).is_some_and(|word| mentions(word, "a|an|the")) { start } else { 0 }..].join(" "),
    )
}

fn product_name(title: &str) -> String {
    let title = outline::bare(title);
    let words = outline::without_article(&title).split_whitespace();
    let name = words.take_while(|word| {
        !mentions(
            word,
            "prd|brief|spec|specification|product|requirements|using|is|that|which|with|for|where|lets|helps",
        )
    });
    text::capitalise(&text::shorten(&name.take(5).collect::<Vec<_>>().join(" "), 40))
}

/// The areas of a brief's features, each with its statements. An area with no name holds loose ones.
/// A brief with no section on features has them guessed from its other words, if `must_guess`.
fn areas(general: &[&Block], must_guess: bool) -> Vec<(String, Vec<(String, String)>)> {
    let is_general = |block: &&Block| general.iter().any(|other| std::ptr::eq(*other, *block));
    let sections: Vec<&Block> = general
        .iter()
        .copied()
        .filter(|block| is_titled(block, FEATURES) && !is_titled(block, ASIDE))
        .take(12)
        .collect();
    let mut seen = HashSet::new();
    let inside = sections
        .iter()
        .flat_map(|section| kept(section))
        .filter(|block| seen.insert(std::ptr::from_ref(*block)))
        .take(400)
        .filter(is_general);
    let is_area = |block: &&Block| {
        block.form == Form::Heading
            && !is_titled(block, FEATURES)
            && block.children.iter().all(|child| child.form != Form::Heading)
    };
    let named = inside
        .filter(is_area)
        .map(|block| (outline::bare(&block.text), statements(&block.children)))
        .filter(|(_, listed)| !listed.is_empty());
    let named: Vec<_> = named.take(MOST_AREAS).collect();
    if named.len() >= 2 {
        return named;
    }
    let mut loose: Vec<_> = sections.iter().flat_map(|section| statements(&section.children)).collect();
    if loose.is_empty() && must_guess {
        let aside: HashSet<_> = general
            .iter()
            .filter(|block| is_titled(block, ASIDE))
            .flat_map(|block| block.all())
            .map(std::ptr::from_ref)
            .collect();
        let rest = general.iter().filter(|block| {
            block.form != Form::Heading && block.children.is_empty() && !aside.contains(&std::ptr::from_ref(**block))
        });
        let (items, paragraphs): (Vec<&Block>, Vec<&Block>) =
            rest.take(200).partition(|block| block.form == Form::Item);
        let told: Vec<_> = paragraphs.iter().flat_map(|block| outline::sentences(&block.text)).collect();
        if items.len() < 2 {
            let opening = told.first().and_then(|pitch| prose::purposes(pitch).or((told.len() == 1).then_some(pitch)));
            let wishes = prose::wishes(&opening.into_iter().chain(told.iter().skip(1).copied()).collect::<Vec<_>>());
            let area = |run: &[(String, Option<String>)]| {
                (run[0].1.clone().unwrap_or_default(), run.iter().map(|(wish, _)| self::named(wish, "")).collect())
            };
            return wishes.chunk_by(|one, other| one.1 == other.1).map(area).collect();
        }
        loose = items.into_iter().map(statement).collect();
    }
    vec![(String::new(), loose)]
}

/// The block and all below it, but for the parts on how the product is built.
fn kept(block: &Block) -> Vec<&Block> {
    [block].into_iter().chain(block.children.iter().filter(|child| !is_titled(child, ASIDE)).flat_map(kept)).collect()
}

/// A name and a description for each thing that these blocks say: their list items, or else their sentences.
fn statements(blocks: &[Block]) -> Vec<(String, String)> {
    let of = |block: &Block| {
        if block.form == Form::Item
            || block.form == Form::Heading && block.children.iter().all(|c| c.form == Form::Paragraph)
        {
            vec![statement(block)]
        } else {
            statements(&block.children)
        }
    };
    let mut listed: Vec<_> = blocks.iter().flat_map(of).collect();
    if listed.is_empty() {
        let paragraphs = blocks
            .iter()
            .filter(|block| block.form == Form::Paragraph && block.children.is_empty() && !block.text.contains("://"));
        listed.extend(paragraphs.flat_map(|block| {
            if block.split().1.is_empty() {
                outline::sentences(&block.text).into_iter().map(|one| named(one, "")).collect()
            } else {
                vec![statement(block)]
            }
        }));
    }
    listed.retain(|(name, _)| !name.is_empty());
    listed
}

fn statement(block: &Block) -> (String, String) {
    let (title, said) = block.split();
    let parts: Vec<_> = block.children.iter().take(6).map(|child| child.text.trim_end_matches(['.', '。'])).collect();
    let (name, description) = if title.chars().count() <= 60 { named(title, said) } else { named(&block.text, "") };
    let description = [description.trim_end_matches(':'), &parts.join("; ")]
        .into_iter()
        .filter(|part| !part.is_empty())
        .collect::<Vec<_>>()
        .join(": ");
    (name, text::shorten(&description, 320))
}

/// Each part of a sentence that lists several things.
fn clauses(text: &str) -> Vec<(String, String)> {
    let parts = outline::sentences(text).into_iter().flat_map(outline::enumeration);
    parts.map(|part| named(&part, "")).filter(|(name, _)| !name.is_empty()).collect()
}

/// A short name for a statement, with no "As a user, I want to" before it; and the rest as its description.
fn named(title: &str, said: &str) -> (String, String) {
    let story = title.split_once(", ").filter(|(role, _)| role.starts_with("As a")).map_or(title, |(_, wish)| wish);
    let lead =
        "i|want|to|be|able|user|users|can|should|must|allow|allows|let|lets|see|a|an|the|it|they|shows|show|with";
    let words: Vec<_> = story.split_whitespace().collect();
    let start = if said.is_empty() {
        words.iter().take_while(|word| mentions(word, lead) && word.chars().all(char::is_alphabetic)).count()
    } else {
        0
    };
    let whole = text::capitalise(&words[start.min(words.len().saturating_sub(1))..].join(" "));
    let short = outline::bare(&whole);
    let words: Vec<_> = short.split_whitespace().collect();
    let is_joint = |word: &&str| {
        mentions(word, "when|that|which|so|via|containing|where|if|by|with|from|to|for|in|on|at|and|or|into|is|are")
    };
    let end = if words.len() > 6 {
        words.iter().skip(2).take(6).position(is_joint).map_or(7, |at| at + 2)
    } else {
        words.len()
    };
    let name = text::shorten(words[..end].join(" ").trim_end_matches([',', ';', '.']), 60);
    let is_all = name == whole.trim_end_matches(['.', ':', '。', '：']);
    (name, text::capitalise(&text::shorten(if said.is_empty() && !is_all { &whole } else { said }, 320)))
}
