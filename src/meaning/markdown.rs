//! Markdown as its words, and the blocks and emphasis that they stand in.

use pulldown_cmark::{CodeBlockKind, Event, Options, Parser, Tag, TagEnd};
use unicode_normalization::UnicodeNormalization;

use super::{code, markup, words::words};
use crate::json;

/// Around the name of a part. No decoded text holds it.
const MARK: char = '\u{1}';

pub fn of_markdown(source: &str) -> String {
    let is_invisible = |letter: &char| ['\u{200b}', '\u{feff}'].contains(letter);
    let plain_space = |letter: char| if letter.is_whitespace() && !letter.is_ascii() { ' ' } else { letter };
    let source: String = source.nfc().filter(|letter| !is_invisible(letter)).map(plain_space).collect();
    let options = Options::ENABLE_TABLES
        | Options::ENABLE_STRIKETHROUGH
        | Options::ENABLE_TASKLISTS
        | Options::ENABLE_YAML_STYLE_METADATA_BLOCKS;
    let parser = Parser::new_ext(&source, options);
    let mut definitions: Vec<_> =
        parser.reference_definitions().iter().map(|(name, link)| format!("{name} {}", link.dest)).collect();
    definitions.sort();
    let mut form = Form::default();
    parser.for_each(|event| form.take(event));
    form.end_block();
    [form.blocks, definitions].concat().join("\n")
}

#[derive(Default)]
struct Form {
    blocks: Vec<String>,
    /// Of the block that is being read.
    text: String,
    language: String,
}

impl Form {
    fn take(&mut self, event: Event<'_>) {
        match event {
            Event::Text(text) | Event::Html(text) | Event::InlineHtml(text) => self.text += &text,
            Event::Code(text) => self.inline(&format!("code {text}")),
            Event::TaskListMarker(is_done) => self.inline(if is_done { "done" } else { "to do" }),
            Event::Rule => self.block("rule"),
            Event::Start(tag) => self.start(tag),
            Event::End(tag) => self.end(tag),
            _ => self.text.push(' '),
        }
    }

    fn start(&mut self, tag: Tag<'_>) {
        match tag {
            Tag::Emphasis => self.inline("em"),
            Tag::Strong => self.inline("strong"),
            Tag::Strikethrough => self.inline("struck"),
            Tag::Link { dest_url, title, .. } => self.inline(&format!("link {dest_url} {title}")),
            Tag::Image { dest_url, title, .. } => self.inline(&format!("image {dest_url} {title}")),
            Tag::Heading { level, .. } => self.block(&level.to_string()),
            Tag::List(first) => self.block(&first.map_or("list".to_owned(), |number| format!("list {number}"))),
            Tag::Item => self.block("item"),
            Tag::BlockQuote(_) => self.block("quote"),
            Tag::TableHead | Tag::TableRow => self.block("row"),
            Tag::TableCell => self.block("cell"),
            Tag::CodeBlock(kind) => {
                self.language = if let CodeBlockKind::Fenced(name) = kind { words(&name) } else { String::new() };
                self.block(&format!("code {}", self.language));
            }
            _ => self.end_block(),
        }
    }

    fn end(&mut self, tag: TagEnd) {
        match tag {
            TagEnd::Emphasis | TagEnd::Strong | TagEnd::Strikethrough | TagEnd::Link | TagEnd::Image => {
                self.inline("/")
            }
            TagEnd::List(_) | TagEnd::BlockQuote(_) | TagEnd::Table => self.block("/"),
            TagEnd::CodeBlock => self.blocks.push(fenced(&self.language, &std::mem::take(&mut self.text))),
            TagEnd::MetadataBlock(_) => self.blocks.push(fenced("yaml", &std::mem::take(&mut self.text))),
            _ => self.end_block(),
        }
    }

    fn inline(&mut self, name: &str) {
        self.text += &format!("{MARK}{name}{MARK}");
    }

    fn block(&mut self, name: &str) {
        self.end_block();
        self.blocks.push(format!("{MARK}{name}"));
    }

    /// Chinese and Japanese put no space between words, so one there is only a wrapped line.
    fn end_block(&mut self) {
        let is_unspaced = |letter: char| matches!(letter, '\u{2e80}'..='\u{9fff}' | '\u{ff00}'..='\u{ffef}');
        let mut block = String::new();
        for word in std::mem::take(&mut self.text).split_whitespace() {
            let is_joined = block.is_empty() || block.ends_with(is_unspaced) && word.starts_with(is_unspaced);
            block.extend([if is_joined { "" } else { " " }, word]);
        }
        self.blocks.extend((!block.is_empty()).then_some(block));
    }
}

/// Formatters reach into the languages that they know.
fn fenced(language: &str, text: &str) -> String {
    let form = match language {
        "ts" | "typescript" => code::of_code(".ts", text),
        "tsx" | "js" | "jsx" | "javascript" => code::of_code(".tsx", text),
        "json" | "jsonc" if json::comments(text).is_empty() => json::parse(text).ok().map(|value| value.to_string()),
        "css" | "scss" | "html" | "yaml" | "yml" | "graphql" => Some(markup::of_markup(text)),
        _ => None,
    };
    form.unwrap_or_else(|| text.trim_end().lines().map(str::trim_end).collect::<Vec<_>>().join("\n"))
}
