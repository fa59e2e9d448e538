//! A style sheet as its rules and declarations, by the CSS syntax. It does not know what any of them means.

use cssparser::{ParseError, Parser, Token};

use crate::json::MAX_NESTING;

pub enum Item {
    Declaration {
        name: String,
        value: String,
        line: u32,
    },
    /// An at-rule with no block, such as `@import`.
    Statement {
        text: String,
        line: u32,
    },
    Rule {
        prelude: String,
        items: Vec<Item>,
    },
}

pub fn parse(source: &str) -> Vec<Item> {
    block(&mut Parser::new(source), 0)
}

fn block(parser: &mut Parser, depth: usize) -> Vec<Item> {
    let mut items = Vec::new();
    let (mut text, mut line) = (String::new(), 1);
    loop {
        let start = parser.position();
        let token = parser.next_including_whitespace_and_comments().ok().cloned();
        match token {
            Some(Token::Comment(_)) => {}
            // A custom property may hold a block of its own.
            Some(Token::CurlyBracketBlock) if !text.trim_start().starts_with("--") => {
                let inner = |parser: &mut Parser| {
                    Ok::<_, ParseError<()>>(if depth < MAX_NESTING { block(parser, depth + 1) } else { Vec::new() })
                };
                let inner = parser.parse_nested_block(inner).unwrap_or_default();
                items.push(Item::Rule { prelude: tidy(&std::mem::take(&mut text)), items: inner });
            }
            None | Some(Token::Semicolon) => {
                let text = tidy(&std::mem::take(&mut text).replace("!important", ""));
                if text.starts_with('@') {
                    items.push(Item::Statement { text, line });
                } else if let Some((name, value)) = text.split_once(':') {
                    items.push(Item::Declaration {
                        name: name.trim().to_owned(),
                        value: value.trim().to_owned(),
                        line,
                    });
                }
                if token.is_none() {
                    return items;
                }
            }
            Some(token) => {
                if text.trim_start().is_empty() {
                    line = parser.current_source_location().line + 1;
                }
                let opens = matches!(
                    token,
                    Token::Function(_) | Token::ParenthesisBlock | Token::SquareBracketBlock | Token::CurlyBracketBlock
                );
                if opens {
                    // The block is consumed even though nothing in it is read.
                    let _ = parser.parse_nested_block(|_| Ok::<_, ParseError<()>>(()));
                }
                let written = parser.slice_from(start);
                if opens { text += &without_comments(written) } else { text += written }
            }
        }
    }
}

fn without_comments(text: &str) -> String {
    let mut parts = text.split("/*");
    let first = parts.next().unwrap_or_default().to_owned();
    parts.fold(first, |whole, part| whole + part.split_once("*/").map_or(part, |(_, after)| after))
}

fn tidy(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

/// The address that an `@import` names, and the conditions after it.
pub fn imported(statement: &str) -> Option<(&str, &str)> {
    let rest = statement.strip_prefix("@import")?.trim_start();
    let rest = rest.strip_prefix("url(").unwrap_or(rest).trim_start().trim_start_matches(['"', '\'']);
    let (address, after) = rest.split_once(['"', '\'', ')'])?;
    Some((address, after.trim_start_matches([')', ' '])))
}
