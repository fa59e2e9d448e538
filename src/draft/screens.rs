//! Finds the screens that a brief lists or names.

use super::{
    outline::{self, Block, Form},
    words::mentions,
};
use crate::text;

const MANY: &str = "screens|pages|views|routes|sitemap|site map|screen list|page list|screen inventory|telas|páginas|pantallas|écrans|seiten|ansichten|schermate|экраны|страницы|页面|頁面|画面|화면";
const ONE: &str = "page|pages|screen|screens|view|scene|tela|página|pantalla|écran|seite|schermata|экран|страница|页面|頁面|页|頁|画面|화면";
/// A phrase with one of these speaks about a screen, and does not name it.
const TALK: &str = "can|should|must|will|is|are|has|have|be|see|show|shows|include|includes|add|each|every|all|per|on|in the|to the|of the|for|from|with|this|that|any|single|one|full|multiple|cross|next|same|web|key|core|main screens|other";

pub struct Found<'a> {
    pub name: String,
    /// What its own line says of it.
    pub said: String,
    pub block: Option<&'a Block>,
}

/// The screens, and the blocks that are about them and so say nothing of the product as a whole.
pub fn find(root: &Block) -> (Vec<Found<'_>>, Vec<&Block>) {
    let all = root.all();
    let is_list = |block: &&&Block| {
        let title = outline::bare(if block.form == Form::Paragraph {
            outline::sentences(&block.text).pop().unwrap_or_default()
        } else {
            block.split().0
        });
        mentions(&title, MANY)
            && title.split_whitespace().count() <= if block.text.ends_with(':') { 12 } else { 4 }
            && !mentions(&title, "size*|reader*|api|backend|server")
    };
    let lists = all[1..].iter().filter(is_list).map(|list| (entries(list), *list));
    let inline = all.iter().filter_map(|block| Some((enumerated(block)?, *block)));
    let named: Vec<_> = all[1..].iter().filter(|block| names_a_screen(block)).copied().collect();
    // One entry is a list only under a heading that says nothing else.
    let is_plain = |list: &Block| !outline::bare(&list.text).contains(' ') && !list.children.is_empty();
    let best = lists
        .chain(inline)
        .filter(|(found, list)| found.len() >= 2 || found.len() == 1 && list.form == Form::Heading && is_plain(list))
        .min_by_key(|(found, _)| std::cmp::Reverse(found.len()));
    let named = outermost(if named.iter().filter(|block| block.form == Form::Heading).count() >= 2 {
        named.into_iter().filter(|b| b.form == Form::Heading).collect()
    } else {
        named
    });
    let (mut found, about) = match best {
        Some((found, list)) if found.len() >= named.len() => (found, vec![list]),
        _ if named.len() >= 2 => (named.iter().map(|block| of_block(block)).collect(), named),
        _ => (in_prose(&all), Vec::new()),
    };
    let mut seen = std::collections::HashSet::new();
    found.retain(|screen| !screen.name.is_empty() && seen.insert(screen.name.to_lowercase()));
    (found, about)
}

fn outermost(blocks: Vec<&Block>) -> Vec<&Block> {
    let inner: std::collections::HashSet<*const Block> =
        blocks.iter().flat_map(|block| block.all().into_iter().skip(1)).map(std::ptr::from_ref).collect();
    blocks.into_iter().filter(|block| !inner.contains(&std::ptr::from_ref(*block))).collect()
}

/// The entries under a heading such as `Screens`. An entry such as `Admin pages` is a group of them.
fn entries(list: &Block) -> Vec<Found<'_>> {
    let of_form = |form| list.children.iter().filter(move |child| child.form == form);
    let is_entry = |line: &&Block| line.split().0.split_whitespace().count() <= 5 && !line.text.ends_with(':');
    let introduced = list
        .children
        .iter()
        .filter(|child| child.form == Form::Paragraph && !is_entry(child))
        .flat_map(|child| &child.children);
    let choices: [Vec<&Block>; 3] = [
        of_form(Form::Heading).collect(),
        of_form(Form::Item).chain(introduced).collect(),
        of_form(Form::Paragraph).filter(|line| is_entry(line) || !line.children.is_empty()).collect(),
    ];
    let chosen = choices.iter().find(|blocks| blocks.len() >= 2).or(choices.iter().find(|blocks| !blocks.is_empty()));
    let found = chosen.into_iter().flatten().flat_map(|block| {
        let is_group = mentions(block.split().0, MANY) && !block.text.contains('/')
            || block.children.len() >= 2 && block.children.iter().all(names_a_screen);
        Some(entries(block)).filter(|inner| is_group && !inner.is_empty()).unwrap_or_else(|| vec![of_block(block)])
    });
    found.collect()
}

/// `Five screens: home, search and settings.`
fn enumerated(block: &Block) -> Option<Vec<Found<'static>>> {
    outline::sentences(&block.text).into_iter().find_map(|sentence| {
        let (lead, list) = sentence
            .split_once([':', '：'])
            .filter(|(lead, _)| lead.split_whitespace().rev().take(3).any(|word| mentions(word, MANY)))?;
        let parts = outline::enumeration(list);
        let said = |part: &str| part.split_once('(').map_or("", |(_, inside)| inside.trim_end_matches(')')).to_owned();
        let is_names =
            !lead.contains('(') && parts.iter().all(|part| outline::bare(part).split_whitespace().count() <= 6);
        is_names.then(|| parts.iter().map(|part| Found { name: tidy(part), said: said(part), block: None }).collect())
    })
}

/// How many of the title's words it takes to reach the one that means "screen".
fn words_to_noun(title: &str) -> Option<usize> {
    title.split_whitespace().position(|word| mentions(word, ONE) && !word.contains('-')).map(|index| index + 1)
}

fn names_a_screen(block: &Block) -> bool {
    let title = outline::bare(block.split().0);
    let words: Vec<_> = title.split_whitespace().collect();
    match words_to_noun(&title) {
        _ if block.form == Form::Paragraph && block.children.is_empty() && block.split().1.is_empty() => false,
        // `Screen 2: Cart` and `Tela de login`, but not `View orders`, `Page size` or a bare `Pages`.
        Some(1) if title.is_ascii() && mentions(words[0], "page|pages|screen|screens|view|scene") => {
            !mentions(words[0], MANY)
                && (words.len() == 1 && !block.split().1.is_empty()
                    || words.get(1).is_some_and(|word| word.starts_with(|c: char| c.is_ascii_digit())))
        }
        Some(1) => {
            words.len() <= 5 && title.chars().count() <= 30 && !MANY.split('|').any(|many| title.to_lowercase() == many)
        }
        Some(count) => {
            count <= 4
                && !mentions(&words[..count].join(" "), TALK)
                && (!mentions(words[count - 1], MANY) || title.contains('/'))
                && (words.len() == count || block.form == Form::Item)
        }
        None => false,
    }
}

fn of_block(block: &Block) -> Found<'_> {
    let (mut title, mut said) = block.split();
    // In `Screen 2: Cart` and `/cart: Cart`, the name comes second.
    if (title.starts_with('/')
        || words_to_noun(title) == Some(1)
            && title.split_whitespace().skip(1).all(|word| word.starts_with(|c: char| c.is_ascii_digit()))
            && title.is_ascii())
        && !said.is_empty()
    {
        (title, said) =
            [" - ", " – ", " — ", ": ", ". "].iter().find_map(|mark| said.split_once(mark)).unwrap_or((said, ""));
    }
    let whole = outline::bare(title);
    let words: Vec<_> = whole.split_whitespace().collect();
    let length =
        words_to_noun(&whole).filter(|count| *count > 1).unwrap_or(if words.len() > 7 { 3 } else { words.len() });
    let said = if length < words.len() { format!("{whole}. {said}") } else { said.to_owned() };
    Found { name: tidy(&words[..length].join(" ")), said: said.trim().to_owned(), block: Some(block) }
}

/// `a checkout page` and `the Orders screen`, wherever they stand.
fn in_prose<'a>(all: &[&Block]) -> Vec<Found<'a>> {
    let mut found = Vec::new();
    for sentence in all.iter().flat_map(|block| outline::sentences(&block.text)) {
        let words: Vec<_> = sentence.split_whitespace().collect();
        for end in (1..words.len()).filter(|end| mentions(words[*end], "page|screen") && !words[*end].contains('-')) {
            let article = (end.saturating_sub(3)..end - 1).rfind(|at| mentions(words[*at], "a|an|the"));
            let name = article
                .map(|at| words[at + 1..end].join(" "))
                .filter(|name| !mentions(name, TALK) && !name.contains([',', '.']) && !mentions(name, "of"));
            found.extend(name.map(|name| Found { name: tidy(&name), said: sentence.to_owned(), block: None }));
        }
    }
    found.dedup_by(|a, b| a.name.eq_ignore_ascii_case(&b.name));
    if (2..=12).contains(&found.len()) && all.len() < 40 { found } else { Vec::new() }
}

fn tidy(title: &str) -> String {
    let title = outline::bare(title);
    let mut words: Vec<_> = outline::without_article(&title).split_whitespace().collect();
    words.retain(|word| !word.starts_with('/') || word.len() == 1 || title.starts_with('/'));
    if words.len() > 1
        && words.last().is_some_and(|last| ["page", "pages", "screen"].contains(&last.to_lowercase().as_str()))
    {
        words.pop();
    }
    text::capitalise(&text::shorten(words.join(" ").trim_matches(['"', '\'', '“', '”', '/']), 60))
}
