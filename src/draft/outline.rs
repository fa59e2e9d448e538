//! Reads Markdown or plain text as one tree of headings, list items and paragraphs, with the markup gone.

use pulldown_cmark::{Event, Options, Parser, Tag, TagEnd};

use crate::{frontmatter, json::MAX_NESTING};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Form {
    #[default]
    Heading,
    Item,
    Paragraph,
}

#[derive(Clone, Debug, Default)]
pub struct Block {
    pub form: Form,
    pub text: String,
    /// How much of the text is set in bold at its start.
    bold: usize,
    pub children: Vec<Block>,
}

impl Block {
    /// Itself and all below it, in reading order.
    pub fn all(&self) -> Vec<&Self> {
        [self].into_iter().chain(self.children.iter().flat_map(Self::all)).collect()
    }

    /// Its name and what is said of it, as in `Cart: what is about to be bought`.
    pub fn split(&self) -> (&str, &str) {
        let marks = [": ", "：", " - ", " – ", " — ", " -> ", " → "]
            .into_iter()
            .filter_map(|mark| self.text.find(mark).map(|at| (at, mark.len())));
        let outside_brackets =
            |(at, _): &(usize, usize)| self.text[..*at].matches('(').count() <= self.text[..*at].matches(')').count();
        let mark = marks.filter(outside_brackets).min().filter(|(at, _)| self.bold == 0 || *at < self.bold);
        let (at, length) = mark.unwrap_or((if self.bold > 0 { self.bold } else { self.text.len() }, 0));
        let trim = |c: char| c.is_whitespace() || ":：-–—".contains(c);
        (self.text[..at].trim_matches(trim), self.text[at + length..].trim_start_matches(trim))
    }
}

/// Levels: 1 to 6 are headings, then come labels such as `Screens:`, paragraphs, and list items by their depth.
const LABEL: usize = 7;
const PARAGRAPH: usize = 8;

pub fn parse(source: &str) -> Block {
    let (yaml, body) = frontmatter::split(source);
    let (keys, _) = frontmatter::parse(yaml.unwrap_or_default(), &["title", "name"]);
    let title = keys.get("title").or(keys.get("name")).and_then(|title| title.as_str()).unwrap_or_default();
    let mut flat = blocks(&as_markdown(body)).into_iter().peekable();
    Block { text: title.to_owned(), children: nest(&mut flat, 0), ..Block::default() }
}

/// Mends what plain text and hasty Markdown do differently.
fn as_markdown(source: &str) -> String {
    let mut out = String::new();
    let mut previous = "";
    for line in source.lines() {
        let (indent, text) = line.split_at(line.len() - line.trim_start().len());
        let after_hashes = text.trim_start_matches('#');
        // A short line that a capital follows is a statement of its own, not a wrapped one.
        let is_new = text.starts_with(|c: char| c.is_alphabetic() && !c.is_lowercase())
            && indent.is_empty()
            && !previous.starts_with('|')
            && (previous.chars().count() < 60 || previous.ends_with(['.', ':', '?', '!', '。']));
        out += &match text.strip_prefix(['•', '◦', '·', '–', '・', '▪']) {
            Some(item) => format!("{indent}- {}\n", item.trim_start()),
            None if after_hashes.len() < text.len()
                && after_hashes.starts_with(char::is_alphabetic)
                && indent.is_empty() =>
            {
                format!("{} {after_hashes}\n", &text[..text.len() - after_hashes.len()])
            }
            None => format!("{}{line}\n", if is_new { "\n" } else { "" }),
        };
        previous = text.trim_end();
    }
    out.replace('\u{a0}', " ")
}

fn blocks(markdown: &str) -> Vec<(usize, Block)> {
    let mut flat = Vec::<(usize, Block)>::new();
    let mut depth = 0;
    let mut is_skipped = false;
    let new = |form| Block { form, ..Block::default() };
    for event in
        Parser::new_ext(markdown, Options::ENABLE_TABLES | Options::ENABLE_TASKLISTS | Options::ENABLE_STRIKETHROUGH)
    {
        let is_open_item = flat.last().is_some_and(|(_, last)| last.form == Form::Item && last.text.is_empty());
        match (event, flat.last_mut().map(|(_, last)| last)) {
            (Event::Start(Tag::Heading { level, .. }), _) => flat.push((level as usize, new(Form::Heading))),
            (Event::Start(Tag::List(_)), _) => depth += 1,
            (Event::End(TagEnd::List(_)), _) => depth -= 1,
            (Event::Start(Tag::Item | Tag::TableRow), _) => {
                flat.push((PARAGRAPH + depth.clamp(1, MAX_NESTING), new(Form::Item)))
            }
            (Event::Start(Tag::Paragraph), _) if !is_open_item => {
                flat.push((PARAGRAPH + depth.min(MAX_NESTING) + usize::from(depth > 0), new(Form::Paragraph)))
            }
            (Event::Start(Tag::CodeBlock(_) | Tag::TableHead | Tag::Image { .. } | Tag::Strikethrough), _) => {
                is_skipped = true
            }
            (Event::End(TagEnd::CodeBlock | TagEnd::TableHead | TagEnd::Image | TagEnd::Strikethrough), _) => {
                is_skipped = false
            }
            (_, _) if is_skipped => {}
            (Event::Text(text) | Event::Code(text), Some(last)) => last.text += &text,
            (Event::SoftBreak | Event::HardBreak, Some(last)) => last.text.push(' '),
            (Event::Start(Tag::Strong), Some(last)) if last.text.is_empty() => last.bold = usize::MAX,
            (Event::End(TagEnd::Strong), Some(last)) if last.bold == usize::MAX => last.bold = last.text.len(),
            // A table's first column is often a row number or a path.
            (Event::End(TagEnd::TableCell), Some(last))
                if !last.text.contains(char::is_alphabetic) || last.text.starts_with('/') =>
            {
                (last.text, last.bold) = (String::new(), 0)
            }
            (Event::End(TagEnd::TableCell), Some(last)) => {
                last.text += if last.text.contains(": ") { ". " } else { ": " }
            }
            _ => {}
        }
    }
    flat.retain(|(_, block)| block.text.contains(char::is_alphanumeric));
    for (level, block) in &mut flat {
        block.text.truncate(block.text.trim_end().len());
        block.bold = block.bold.min(block.text.len());
        let is_short = block.text.chars().count() < 50;
        let is_label = block.text.ends_with([':', '：'])
            || block.bold == block.text.len()
            || block.text == block.text.to_uppercase() && block.text != block.text.to_lowercase();
        if *level == PARAGRAPH && is_short && is_label {
            *level = LABEL;
        }
    }
    flat
}

fn nest(flat: &mut std::iter::Peekable<std::vec::IntoIter<(usize, Block)>>, above: usize) -> Vec<Block> {
    let mut blocks = Vec::new();
    while let Some((level, mut block)) = flat.next_if(|(level, _)| *level > above) {
        // A list belongs to the paragraph before it only if that paragraph announces it.
        if level != PARAGRAPH || block.text.ends_with([':', '：']) || block.text.split_whitespace().count() < 4 {
            block.children = nest(flat, level);
        }
        blocks.push(block);
    }
    blocks
}

pub fn sentences(text: &str) -> Vec<&str> {
    let ends = text.char_indices().filter(|&(at, c)| {
        let next = text[at + c.len_utf8()..].strip_prefix(' ');
        "。！？".contains(c)
            || ".!?".contains(c)
                && next.is_some_and(|next| !next.starts_with(char::is_lowercase))
                && !text[..at].ends_with(|c: char| c.is_ascii_digit() && at < 3)
    });
    let mut start = 0;
    let cuts = ends.map(|(at, c)| at + c.len_utf8()).chain([text.len()]);
    cuts.map(|end| text[std::mem::replace(&mut start, end)..end].trim())
        .filter(|sentence| !sentence.is_empty())
        .collect()
}

/// The text with every `(…)` gone, and with no numbering or symbol before it.
pub fn bare(text: &str) -> String {
    let mut depth = 0_usize;
    let outside = text.chars().filter(|c| {
        let was_inside = depth > 0;
        depth = (depth + usize::from("(（".contains(*c))).saturating_sub(usize::from(")）".contains(*c)));
        !was_inside && depth == 0
    });
    let outside = outside.collect::<String>();
    let is_number = |word: &&str| {
        !word.contains(char::is_alphanumeric)
            || word.starts_with(|c: char| c.is_ascii_digit()) && word.contains(['.', ')']) && word.len() < 7
    };
    outside
        .split_whitespace()
        .skip_while(is_number)
        .collect::<Vec<_>>()
        .join(" ")
        .trim_end_matches(['.', ':', ',', ';', '。', '：'])
        .replace(" ,", ",")
}

/// `A` is no article in `A & E`, or in `A to Z`.
pub fn without_article(title: &str) -> &str {
    let is_letter =
        |rest: &str| rest.starts_with(['&', '+', '/']) || rest.starts_with("to Z") || rest.starts_with("and ");
    let rest = ["A ", "An ", "a ", "an ", "the "].iter().find_map(|article| title.strip_prefix(article));
    rest.filter(|rest| !is_letter(rest)).unwrap_or(title)
}

/// The parts of an enumeration such as `a, b (c, d) and e`.
pub fn enumeration(text: &str) -> Vec<String> {
    let text = text.trim_end_matches(['.', '。']).replace(['、', '，', ';'], ",");
    let mut parts: Vec<&str> = crate::tokens::color::split_outside_brackets(&text, ',');
    if let Some(last) = parts.pop() {
        let last = last.trim_start_matches("and ");
        parts.extend(
            last.split_once(" and ")
                .filter(|_| !text.contains(", and ") && !last.contains('('))
                .map_or(vec![last], |(a, b)| vec![a, b]),
        );
    }
    parts.into_iter().map(str::to_owned).collect()
}
